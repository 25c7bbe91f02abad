"""Embeds the fonts in the page, so that it looks the same on every machine."""

import base64
import html
import re
import sys
import unicodedata
from collections.abc import Mapping
from functools import cache, lru_cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import uharfbuzz as hb

from rfreport.errors import InputError, Place, Problem, refusal
from rfreport.page.cid_fonts import mended
from rfreport.render.markup import with_languages
from rfreport.render.template_files import TemplateFiles, place_of

TEXT, CJK = "Exhibit Sans", "Exhibit CJK"
_FACES = {"Regular": "", "Semibold": "font-weight:700;", "It": "font-style:italic;"}
# Most exhibits need no more than these, so they share one cut of each face.
_USUAL = frozenset(map(ord, "\xa0§°±²µ·×éèàÉ–’“”…•−√≤≥Σλπ☐☑")) | frozenset(range(32, 127))
_UNSEEN = re.compile("[\ufe00-\ufe0f\U000e0100-\U000e01ef]")  # variation selectors
_STYLE = re.compile(r"<style>[^<]*")
_CSS_ESCAPE = re.compile(r"\\([0-9a-fA-F]{1,6})")


def _packaged(package: str, name: str) -> Any:
    spec = find_spec(package)
    assert spec and spec.origin, f"{package} is not installed"
    return hb.Face(hb.Blob.from_file_path(Path(spec.origin).parent / name))


@cache
def _text_face(style: str) -> Any:
    return _packaged("font_source_sans_pro", f"files/SourceSansPro-{style}.ttf")


@cache
def _cjk_face() -> Any:
    return _packaged("noto_cjk_sans_jp_regular", "NotoSansCJKjp-Regular.otf")


@cache
def _advance(character: str) -> float:
    font = hb.Font(_text_face("Semibold"))
    glyph, digit = (font.get_nominal_glyph(ord(each)) for each in (character, "0"))
    return float(font.get_glyph_h_advance(glyph) / font.get_glyph_h_advance(digit)) if glyph else 2


def width(text: str) -> float:
    """In bold, counted in digits. A character of another font is taken to be full-width."""
    return sum(map(_advance, text))


def _lacking(face: Any, characters: frozenset[int]) -> frozenset[int]:
    font = hb.Font(face)
    return frozenset(each for each in characters if not font.get_nominal_glyph(each))


def _rule(face: Any, family: str, descriptors: str, characters: frozenset[int]) -> str:
    wanted = hb.SubsetInput()
    wanted.unicode_set.update(hb.Set(characters))
    wanted.flags = hb.SubsetFlags.NO_HINTING | hb.SubsetFlags.DESUBROUTINIZE
    # With no ligatures, a search of the PDF finds every word.
    for tag in (b"liga", b"frac", b"numr", b"dnom"):
        wanted.layout_feature_tag_set.discard(int.from_bytes(tag))
    data = base64.b64encode(mended(hb.subset(face, wanted).blob.data)).decode()
    return (
        f'@font-face{{font-family:"{family}";{descriptors}src:url("data:font/sfnt;base64,{data}")}}'
    )


@lru_cache(maxsize=8)
def _text_rules(characters: frozenset[int]) -> list[str]:
    return [_rule(_text_face(style), TEXT, css, characters) for style, css in _FACES.items()]


def _house_font(library: TemplateFiles, path: Path) -> tuple[Any, str, str]:
    """A font of templates/fonts: NAME-Bold.ttf is the bold of the family NAME."""
    face = hb.Face(library.read(path))
    if not face.glyph_count:
        raise refusal(place_of(path), "this is not a readable TrueType or OpenType font")
    family, _, style = re.sub(r"[^\w -]", "", path.stem).partition("-")
    descriptors = "font-weight:700;" if "bold" in style.lower() else ""
    return face, family, descriptors + ("font-style:italic;" if "italic" in style.lower() else "")


def _refuse(missing: frozenset[int], places: Mapping[str, Place], otherwise: Place) -> None:
    names: dict[Place, list[str]] = {}
    for character in map(chr, sorted(missing)):
        category = unicodedata.category(character)
        if category[0] != "Z" and category not in ("Cc", "Cf") and not _UNSEEN.match(character):
            name = f"U+{ord(character):04X} {unicodedata.name(character, '')}".strip()
            names.setdefault(places.get(character, otherwise), []).append(name)
    advice = "remove it, or put a .ttf or .otf font that has it in templates/fonts/"
    if names:
        raise InputError(
            Problem(place, f"no font has a glyph for {', '.join(found[:3])}; {advice}")
            for place, found in names.items()
        )


def _characters(page: str) -> frozenset[int]:
    """Those of the text, and those that the CSS spells by number."""
    codes = (code for css in _STYLE.findall(page) for code in _CSS_ESCAPE.findall(css))
    escaped = {min(int(code, 16), sys.maxunicode) for code in codes}
    return frozenset(map(ord, set(html.unescape(page)))) | escaped


def _head_language(page: str) -> list[str]:
    """The running heads are outside the text, so they cannot be marked run by run as it is."""
    body = re.search("<body([^>]*)>", page)
    found = re.search('<span lang="([^"]*)"', with_languages(body[1] if body else ""))
    return [f'@page{{-weasy-lang:"{found[1]}";-pluto-lang:{found[1]}}}'] if found else []


def with_fonts(
    page: str, library: TemplateFiles, places: Mapping[str, Place], otherwise: Place
) -> str:
    """Add the glyphs that the page uses. `places` tells where each character was typed."""
    used = _USUAL | _characters(page)
    missing = _lacking(_text_face("Regular"), used)
    rules, families = [*_text_rules(used - missing)], [TEXT]
    if any(each > 0x2000 for each in missing) and (
        found := missing - _lacking(_cjk_face(), missing)
    ):
        rules.append(_rule(_cjk_face(), CJK, "", found | {ord(" ")}))
        rules += _head_language(page)
        families.append(CJK)
        missing -= found
    for path in library.fonts():
        face, family, descriptors = _house_font(library, path)
        rules.append(_rule(face, family, descriptors, used))
        families.append(family)
        missing = _lacking(face, missing)
    _refuse(missing, places, otherwise)
    names = ",".join(f'"{family}"' for family in dict.fromkeys(families))
    style = "\n".join(['<style id="fonts">', *rules, f"html{{font-family:{names}}}", "</style>"])
    return page.replace("</title>", f"</title>\n{style}", 1)
