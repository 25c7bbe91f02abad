"""Checks and names the fonts in PlutoPrint's PDF. It does not report a broken font by itself."""

import base64
import re
from functools import lru_cache
from typing import NamedTuple

import uharfbuzz as hb
from pikepdf import Dictionary, Name, Pdf

from rfreport.page.cid_fonts import without_aliases
from rfreport.pdf.objects import fonts_of

_FONT_FACE_RULE = re.compile(r"""@font-face\s*{([^}]*)}""")
_FAMILY = re.compile(r"""font-family\s*:\s*["']?([^"';]+)""")
_POSTSCRIPT_NAME = 6


class Face(NamedTuple):
    """A font that the page embeds with @font-face."""

    family: str  # as the page names it
    style: str
    postscript_name: str | None  # None if the font cannot be read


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


def rename_fonts(fonts: list[Dictionary], faces: list[Face]) -> set[str]:
    """Give the page's fonts their CSS names in the PDF, and return the families of all others."""
    embedded = {face.postscript_name: face for face in faces}
    system_fonts = set()
    for font in fonts:
        key = "/FontName" if "/FontName" in font else "/BaseFont"
        subset_tag, _, name = str(font.get(key, "")).partition("+")
        if name and (face := embedded.get(name)):
            family = re.sub("[^A-Za-z0-9]", "-", face.family)
            font[key] = Name(f"{subset_tag}+{family}{face.style}")
            if "/FontFamily" in font:
                font.FontFamily = face.family
        elif "/FontFamily" in font and "" not in embedded:  # a nameless font could be any of them
            system_fonts.add(str(font.FontFamily))
    return system_fonts


def restore_characters(fonts: list[Dictionary]) -> None:
    """Make copied CJK text give the true characters, not the aliases that `cid_fonts` added."""
    for font in fonts:
        descendants = font.get("/DescendantFonts", ())
        if any(descendant.Subtype == Name.CIDFontType0 for descendant in descendants):
            font.ToUnicode.write(without_aliases(font.ToUnicode.read_bytes()))


def characters_in(document: Pdf) -> set[str]:
    """Collect the characters that have a glyph in the PDF."""
    characters: set[str] = set()
    for font in fonts_of(document):
        if "/ToUnicode" in font:
            mappings = font.ToUnicode.read_bytes().partition(b"bfchar")[2]
            for code in re.findall(rb"> <(\w+)>", mappings):
                characters.update(bytes.fromhex(code.decode()).decode("utf-16-be"))
    return characters
