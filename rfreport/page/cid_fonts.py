"""Mends a cut of a CID-keyed font, such as the CJK one, so that a PDF draws and copies its text."""

import io
import re
from collections.abc import Iterator
from typing import Any

import uharfbuzz as hb

# A glyph that only a language's rules lead to has no character, and PlutoPrint's text would have
# U+FFFD for it. So it gets the private one that lies this far beyond the true one.
_ALIAS_PLANES = {"zh-Hans": 0xF0000, "ko": 0x100000}
_ALIAS = re.compile(rb"> <(db[89a-f][0-9a-f]d[c-f][0-9a-f]{2})>")


def _aliases(data: bytes) -> Iterator[tuple[int, int]]:
    """Each alias, and its glyph."""
    face = hb.Face(data)
    font = hb.Font(face)
    for language, plane in _ALIAS_PLANES.items():
        for character in (each for each in face.unicodes if each <= 0xFFFF):
            text = hb.Buffer()
            text.add_codepoints([character])
            text.language = language
            text.guess_segment_properties()
            hb.shape(font, text)
            if (glyph := text.glyph_infos[0].codepoint) != font.get_nominal_glyph(character):
                yield plane + character, glyph


def _add_aliases(font: Any, data: bytes) -> None:
    from fontTools.ttLib.tables._c_m_a_p import CmapSubtable

    whole = CmapSubtable.newSubtable(12)  # the format that reaches past U+FFFF
    whole.platformID, whole.platEncID, whole.language = 3, 10, 0
    whole.cmap = font.getBestCmap() | {code: font.getGlyphName(at) for code, at in _aliases(data)}
    font["cmap"].tables = [*(each for each in font["cmap"].tables if each.format != 12), whole]


def mended(data: bytes) -> bytes:
    """Make each CID its glyph's index, which is all that a PDF's text gives.

    A cut keeps the old CIDs, and Ghostscript and MuPDF then draw nothing.
    """
    if not data.startswith(b"OTTO"):
        return data
    from fontTools.ttLib import TTFont

    font = TTFont(io.BytesIO(data), recalcBBoxes=False, recalcTimestamp=False)
    top: Any = font["CFF "].cff.topDictIndex[0] if "CFF " in font else None
    if not hasattr(top, "ROS") or "cmap" not in font:
        return data
    top.CharStrings.charStrings = {
        f"cid{index:05}" if index else ".notdef": index for index in range(len(top.charset))
    }
    top.charset = list(top.CharStrings.charStrings)
    font.setGlyphOrder(top.charset)
    _add_aliases(font, data)
    font.save(saved := io.BytesIO())
    return saved.getvalue()


def without_aliases(to_unicode: bytes) -> bytes:
    """A PDF font's map from glyphs to characters, with the true characters."""

    def true(alias: re.Match[bytes]) -> bytes:
        return b"> <%04x>" % (ord(bytes.fromhex(alias[1].decode()).decode("utf-16-be")) & 0xFFFF)

    return _ALIAS.sub(true, to_unicode)
