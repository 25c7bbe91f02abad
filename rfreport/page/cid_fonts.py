"""Repairs a subset of a CID-keyed font, such as the CJK one, so that a PDF draws and copies it."""

import io
import re
from collections.abc import Iterator
from typing import Any

import uharfbuzz as hb

# A language-specific form of a glyph has no character of its own, so PlutoPrint's text would have
# U+FFFD for it. We give it an alias: the private-use character this far beyond the true one.
_ALIAS_PLANES = {"zh-Hans": 0xF0000, "ko": 0x100000}
_ALIAS = re.compile(rb"> <(db[89a-f][0-9a-f]d[c-f][0-9a-f]{2})>")


def _language_aliases(data: bytes) -> Iterator[tuple[int, int]]:
    """Yield an alias character and its glyph for each language-specific form in the font."""
    face = hb.Face(data)
    font = hb.Font(face)
    for language, plane in _ALIAS_PLANES.items():
        for character in (code for code in face.unicodes if code <= 0xFFFF):
            text = hb.Buffer()
            text.add_codepoints([character])
            text.language = language
            text.guess_segment_properties()
            hb.shape(font, text)
            if (glyph := text.glyph_infos[0].codepoint) != font.get_nominal_glyph(character):
                yield plane + character, glyph


def _add_aliases(font: Any, data: bytes) -> None:
    """Add the aliases to the font's character map."""
    from fontTools.ttLib.tables._c_m_a_p import CmapSubtable

    full_range = CmapSubtable.newSubtable(12)  # the format that reaches past U+FFFF
    full_range.platformID, full_range.platEncID, full_range.language = 3, 10, 0
    full_range.cmap = font.getBestCmap() | {
        code: font.getGlyphName(glyph) for code, glyph in _language_aliases(data)
    }
    font["cmap"].tables = [
        *(table for table in font["cmap"].tables if table.format != 12),
        full_range,
    ]


def renumber_cids(data: bytes) -> bytes:
    """Make each CID equal its glyph's index. Other kinds of font are returned as they are.

    A PDF's text gives only the index. A subset keeps the old CIDs, and Ghostscript and MuPDF then
    draw nothing.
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
    """Replace the aliases in a PDF font's /ToUnicode map with the true characters."""

    def true_character(alias: re.Match[bytes]) -> bytes:
        return b"> <%04x>" % (ord(bytes.fromhex(alias[1].decode()).decode("utf-16-be")) & 0xFFFF)

    return _ALIAS.sub(true_character, to_unicode)
