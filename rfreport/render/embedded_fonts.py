"""Embeds the fonts in the page, so that it looks the same on every machine."""

import base64
import html
import re
import sys
import unicodedata
from collections.abc import Mapping
from functools import lru_cache
from pathlib import Path

from rfreport.errors import InputError, Place, Problem, refusal
from rfreport.page import fonts
from rfreport.render.markup import with_languages
from rfreport.render.template_files import TemplateFiles, place_of

TEXT_FAMILY, CJK_FAMILY = "Exhibit Sans", "Exhibit CJK"
_VARIATION_SELECTOR = re.compile("[\ufe00-\ufe0f\U000e0100-\U000e01ef]")
_PRINTABLE_ASCII = re.compile("[ -~]+")
_STYLE_ELEMENT = re.compile(r"<style>[^<]*")
_CSS_ESCAPE = re.compile(r"\\([0-9a-fA-F]{1,6})")


def with_fonts(
    page: str, library: TemplateFiles, places: Mapping[str, Place], otherwise: Place
) -> str:
    """Add a stylesheet with the glyphs that the page uses, or raise InputError if one has no font.

    `places` tells where each character was typed. `otherwise` is the place for all the rest.
    """
    used = fonts.COMMON_CHARACTERS | _code_points_in(page)
    missing = fonts.missing_from(fonts.text_face("Regular"), used)
    rules, families = [*_text_font_rules(used - missing)], [TEXT_FAMILY]
    if any(code > 0x2000 for code in missing) and (
        cjk := missing - fonts.missing_from(fonts.cjk_face(), missing)
    ):
        cjk_file = fonts.subset(fonts.cjk_face(), cjk | {ord(" ")})
        rules.append(_font_face_rule(cjk_file, CJK_FAMILY, ""))
        rules += _running_head_language(page)
        families.append(CJK_FAMILY)
        missing -= cjk
    for path in library.fonts():
        face, family, descriptors = _read_workspace_font(library, path)
        rules.append(_font_face_rule(fonts.subset(face, used), family, descriptors))
        families.append(family)
        missing = fonts.missing_from(face, missing)
    _refuse_missing_glyphs(missing, places, otherwise)
    names = ",".join(f'"{family}"' for family in dict.fromkeys(families))
    style = "\n".join(['<style id="fonts">', *rules, f"html{{font-family:{names}}}", "</style>"])
    return page.replace("</title>", f"</title>\n{style}", 1)


def _code_points_in(page: str) -> frozenset[int]:
    """Collect the characters of the text, and those that the CSS spells by number.

    Printable ASCII, which is most of a page and is always embedded, may be left out.
    """
    codes = (code for css in _STYLE_ELEMENT.findall(page) for code in _CSS_ESCAPE.findall(css))
    escaped = {min(int(code, 16), sys.maxunicode) for code in codes}
    return frozenset(map(ord, set(_PRINTABLE_ASCII.sub("", html.unescape(page))))) | escaped


def _font_face_rule(font_file: bytes, family: str, descriptors: str) -> str:
    data = base64.b64encode(font_file).decode()
    return (
        f'@font-face{{font-family:"{family}";{descriptors}src:url("data:font/sfnt;base64,{data}")}}'
    )


@lru_cache(maxsize=8)
def _text_font_rules(code_points: frozenset[int]) -> list[str]:
    return [
        _font_face_rule(fonts.text_subset(style, code_points), TEXT_FAMILY, descriptors)
        for style, descriptors in fonts.TEXT_STYLES.items()
    ]


def _read_workspace_font(library: TemplateFiles, path: Path) -> tuple[fonts.Face, str, str]:
    """Read a file of templates/fonts/, and return its face, family and CSS descriptors.

    The file's name gives the last two: NAME-Bold.ttf is the bold of the family NAME.
    """
    face = fonts.read_face(library.read(path))
    if face is None:
        raise refusal(place_of(path), "this is not a readable TrueType or OpenType font")
    family, _, style = re.sub(r"[^\w -]", "", path.stem).partition("-")
    descriptors = "font-weight:700;" if "bold" in style.lower() else ""
    return face, family, descriptors + ("font-style:italic;" if "italic" in style.lower() else "")


def _running_head_language(page: str) -> list[str]:
    """Give the running heads a language. They are outside the text, so no <span> can mark them."""
    body = re.search("<body([^>]*)>", page)
    found = re.search('<span lang="([^"]*)"', with_languages(body[1] if body else ""))
    return [f'@page{{-weasy-lang:"{found[1]}";-pluto-lang:{found[1]}}}'] if found else []


def _refuse_missing_glyphs(
    missing: frozenset[int], places: Mapping[str, Place], otherwise: Place
) -> None:
    """Raise InputError for visible characters that no font has. Spaces and controls need none."""
    names: dict[Place, list[str]] = {}
    for character in map(chr, sorted(missing)):
        category = unicodedata.category(character)
        if category[0] == "Z" or category in ("Cc", "Cf") or _VARIATION_SELECTOR.match(character):
            continue
        name = f"U+{ord(character):04X} {unicodedata.name(character, '')}".strip()
        names.setdefault(places.get(character, otherwise), []).append(name)
    advice = "remove it, or put a .ttf or .otf font that has it in templates/fonts/"
    if names:
        raise InputError(
            Problem(place, f"no font has a glyph for {', '.join(found[:3])}; {advice}")
            for place, found in names.items()
        )
