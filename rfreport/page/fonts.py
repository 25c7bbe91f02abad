"""The fonts that come with the package: loading, measuring and subsetting them."""

from functools import cache, lru_cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import uharfbuzz as hb

from rfreport.page.cid_fonts import renumber_cids

Face = Any  # a uharfbuzz.Face; the library has no type annotations

# The styles of the text font, and how CSS describes each.
TEXT_STYLES = {"Regular": "", "Semibold": "font-weight:700;", "It": "font-style:italic;"}
# Most exhibits need no more than these, so they all embed the same subset of each style.
COMMON_CHARACTERS = frozenset([*range(32, 127), *map(ord, "\xa0§°±²µ·×éèàÉ–’“”…•−√≤≥Σλπ☐☑")])


def _packaged_file(package: str, file_name: str) -> Path:
    spec = find_spec(package)
    assert spec and spec.origin, f"{package} is not installed"
    return Path(spec.origin).parent / file_name


def text_file(style: str) -> Path:
    """Find the font for Latin and Greek text, in a style such as "Regular", "Semibold" or "It"."""
    return _packaged_file("font_source_sans_pro", f"files/SourceSansPro-{style}.ttf")


def cjk_file() -> Path:
    """Find the font for Chinese, Japanese and Korean text."""
    return _packaged_file("noto_cjk_sans_jp_regular", "NotoSansCJKjp-Regular.otf")


@cache
def text_face(style: str) -> Face:
    return hb.Face(hb.Blob.from_file_path(text_file(style)))


@cache
def cjk_face() -> Face:
    return hb.Face(hb.Blob.from_file_path(cjk_file()))


def read_face(data: bytes) -> Face | None:
    """Read a TrueType or OpenType file, or return None if `data` is neither."""
    face = hb.Face(data)
    return face if face.glyph_count else None


@cache
def _character_width(character: str) -> float:
    """Measure one character, in units of a digit's width."""
    font = hb.Font(text_face("Semibold"))
    glyph = font.get_nominal_glyph(ord(character))
    if not glyph:
        return 2
    digit = font.get_nominal_glyph(ord("0"))
    return float(font.get_glyph_h_advance(glyph) / font.get_glyph_h_advance(digit))


@lru_cache(maxsize=4096)  # the font is the package's own, so only the text matters
def width(text: str) -> float:
    """Measure `text` in bold, in units of one digit's width.

    A character that the text font lacks is taken to be full-width, which is two digits.
    """
    return sum(map(_character_width, text))


def missing_from(face: Face, code_points: frozenset[int]) -> frozenset[int]:
    """Return those of `code_points` for which the font has no glyph."""
    font = hb.Font(face)
    return frozenset(code for code in code_points if not font.get_nominal_glyph(code))


@lru_cache(maxsize=24)
def text_subset(style: str, code_points: frozenset[int]) -> bytes:
    """Subset one style of the text font."""
    return subset(text_face(style), code_points)


def subset(face: Face, code_points: frozenset[int]) -> bytes:
    """Make a font file that has only the glyphs for `code_points`."""
    request = hb.SubsetInput()
    request.unicode_set.update(hb.Set(code_points))
    request.flags = hb.SubsetFlags.NO_HINTING | hb.SubsetFlags.DESUBROUTINIZE
    # With no ligatures, a search of the PDF finds every word.
    for feature in (b"liga", b"frac", b"numr", b"dnom"):
        request.layout_feature_tag_set.discard(int.from_bytes(feature))
    return renumber_cids(hb.subset(face, request).blob.data)
