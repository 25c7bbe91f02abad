"""Tells which fonts PlutoPrint used. It passes over a broken font or a missing glyph in silence."""

import base64
import re
from functools import lru_cache
from typing import NamedTuple

import uharfbuzz as hb

from rfreport.page.cid_fonts import without_aliases
from rfreport.pdf.syntax import Document, stream, string, text_of

_FACE = re.compile(r"""@font-face\s*{([^}]*)}""")
_FAMILY = re.compile(r"""font-family\s*:\s*["']?([^"';]+)""")
_POSTSCRIPT_NAME = 6


class Face(NamedTuple):
    family: str  # as the page names it
    style: str
    postscript_name: str | None  # None if the font cannot be read


@lru_cache(maxsize=16)
def _face(rule: str) -> Face | None:
    family, source = _FAMILY.search(rule), re.search(r"base64,([^\"')]*)", rule)
    if not (family and source):
        return None
    data = base64.b64decode(source[1] + "==")
    bold = "-Bold" if re.search(r"font-weight\s*:\s*(700|bold)", rule) else ""
    style = bold + ("-Italic" if re.search(r"font-style\s*:\s*italic", rule) else "")
    face = hb.Face(data)
    readable = face.glyph_count or data.startswith(b"wOF")
    return Face(family[1], style, (face.get_name(_POSTSCRIPT_NAME) or "") if readable else None)


def faces_of(html: str) -> list[Face]:
    return list(filter(None, map(_face, _FACE.findall(html))))


def name_fonts(document: Document, faces: list[Face]) -> set[str]:
    """Give the page's own fonts the names that it has for them, and tell the other families."""
    own = {face.postscript_name: face for face in faces}
    borrowed = set()
    for node in document.nodes:
        key = "/FontName" if "/FontName" in node else "/BaseFont"
        tag, _, name = node.get(key, "").partition("+")
        if face := own.get(name) if name else None:
            node[key] = f"{tag}+{re.sub('[^A-Za-z0-9]', '-', face.family)}{face.style}"
            node.update({"/FontFamily": string(face.family)} if "/FontFamily" in node else {})
        elif "/FontFamily" in node and "" not in own:  # an own font with no name could be any
            borrowed.add(text_of(node["/FontFamily"]))
    return borrowed


def restore_characters(document: Document) -> None:
    for font in document.nodes:
        if any(each["/Subtype"] == "/CIDFontType0" for each in font.get("/DescendantFonts", ())):
            font["/ToUnicode"] = stream(without_aliases(font["/ToUnicode"].content), {})


def characters_in(document: Document) -> set[str]:
    """Those that have a glyph in the PDF."""
    maps = (node["/ToUnicode"].content for node in document.nodes if "/ToUnicode" in node)
    codes = (
        code for each in maps for code in re.findall(rb"> <(\w+)>", each.partition(b"bfchar")[2])
    )
    return {each for code in codes for each in text_of(f"<FEFF{code.decode()}>")}
