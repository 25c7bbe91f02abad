"""Checks and names the fonts in PlutoPrint's PDF. It does not report a broken font by itself."""

import base64
import ctypes
import os
import re
import sys
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

import uharfbuzz as hb
from pypdf import PdfReader, PdfWriter

from rfreport.page.cid_fonts import without_aliases
from rfreport.pdf.objects import resource_dictionaries, set_entries, text

_FONT_FACE_RULE = re.compile(r"""@font-face\s*{([^}]*)}""")
_FAMILY = re.compile(r"""font-family\s*:\s*["']?([^"';]+)""")
_POSTSCRIPT_NAME = 6


class Face(NamedTuple):
    """A font that the page embeds with @font-face."""

    family: str  # as the page names it
    style: str
    postscript_name: str | None  # None if the font cannot be read


def _short_path(path: str) -> str:
    """Give Windows's short name for a path, like C:\\Users\\UYTKOW~1, if the drive keeps one."""
    buffer = ctypes.create_unicode_buffer(32768)  # the longest path there can be
    if sys.platform == "win32":
        ctypes.windll.kernel32.GetShortPathNameW(path, buffer, len(buffer))
    return buffer.value or path


def locate_fontconfig(plutoprint_folder: Path) -> None:
    """On Windows, name Fontconfig's settings in a way that it can read, before its first use.

    PlutoPrint names them in UTF-8, but Fontconfig reads the legacy code page. Under a folder like
    C:\\Users\\José it would complain, and find none of the machine's fonts. Python sets a variable
    in that code page, and the short name serves for letters that the code page lacks.
    """
    folders = [os.environ.get("FONTCONFIG_PATH"), str(plutoprint_folder / "fontconfig")]
    named = list(filter(None, folders))
    if sys.platform == "win32" and not all(map(str.isascii, named)):
        os.environ["FONTCONFIG_PATH"] = os.pathsep.join(map(_short_path, named))


@lru_cache(maxsize=16)
def _read_face(rule: str) -> Face | None:
    """Read the body of an @font-face rule, or return None if it embeds no font."""
    family, source = _FAMILY.search(rule), re.search(r"base64,([^\"')]*)", rule)
    if not (family and source):
        return None
    data = base64.b64decode(source[1] + "==")
    bold = "-Bold" if re.search(r"font-weight\s*:\s*(700|bold)", rule) else ""
    style = bold + ("-Italic" if re.search(r"font-style\s*:\s*italic", rule) else "")
    face = hb.Face(data)
    readable = face.glyph_count or data.startswith(b"wOF")
    return Face(family[1], style, (face.get_name(_POSTSCRIPT_NAME) or "") if readable else None)


def embedded_faces(html: str) -> list[Face]:
    """List the fonts that the page embeds."""
    return list(filter(None, map(_read_face, _FONT_FACE_RULE.findall(html))))


def rename_fonts(document: PdfWriter, faces: list[Face]) -> set[str]:
    """Give the page's fonts their CSS names in the PDF, and return the families of all others."""
    embedded = {face.postscript_name: face for face in faces}
    system_fonts = set()
    for font in resource_dictionaries(document):
        key = "/FontName" if "/FontName" in font else "/BaseFont"
        subset_tag, _, name = font.get(key, "").partition("+")
        if name and (face := embedded.get(name)):
            family = re.sub("[^A-Za-z0-9]", "-", face.family)
            set_entries(font, {key: f"{subset_tag}+{family}{face.style}"})
            if "/FontFamily" in font:
                set_entries(font, {"/FontFamily": text(face.family)})
        elif "/FontFamily" in font and "" not in embedded:  # a nameless font could be any of them
            system_fonts.add(str(font["/FontFamily"]))
    return system_fonts


def restore_characters(document: PdfWriter) -> None:
    """Make copied CJK text give the true characters, not the aliases that `cid_fonts` added."""
    for font in resource_dictionaries(document):
        descendants = font.get("/DescendantFonts", ())
        if any(descendant["/Subtype"] == "/CIDFontType0" for descendant in descendants):
            to_unicode = font["/ToUnicode"]
            to_unicode.set_data(without_aliases(to_unicode.get_data()))


def characters_in(document: PdfReader) -> set[str]:
    """Collect the characters that have a glyph in the PDF."""
    characters: set[str] = set()
    for font in resource_dictionaries(document):
        if "/ToUnicode" in font:
            mappings = font["/ToUnicode"].get_data().partition(b"bfchar")[2]
            for code in re.findall(rb"> <(\w+)>", mappings):
                characters.update(bytes.fromhex(code.decode()).decode("utf-16-be"))
    return characters
