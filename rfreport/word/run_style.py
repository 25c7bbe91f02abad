"""Converts a CSS style and a language to the properties of a run of text."""

from functools import lru_cache

from rfreport.word.blocks import shading
from rfreport.word.computed_style import Style
from rfreport.word.ooxml import Properties, values, w

# The exhibit's own face is on few machines. Arial, or a face with its widths, is on all.
_SUBSTITUTE_FONT = "Arial"
_SUBSTITUTE_SCALE = 0.9  # at this size its words are as wide, so that columns still fit
_GENERIC = {"serif": "Times New Roman", "monospace": "Courier New"}
# Word's name for the language, and the face that Windows and Office have for it.
CHINESE = "zh-CN", "Microsoft YaHei"
_EAST_ASIAN = {
    "zh-hant": ("zh-TW", "Microsoft JhengHei"),
    "zh-tw": ("zh-TW", "Microsoft JhengHei"),
    "zh-hk": ("zh-HK", "Microsoft JhengHei"),
    "zh": CHINESE,
    "ja": ("ja-JP", "Yu Gothic"),
    "ko": ("ko-KR", "Malgun Gothic"),
}
_REGIONS = {"": "en-US", "en": "en-US", "fr": "fr-CA"}


def _font_family(style: Style) -> str:
    """Choose the font that Word should use for a style."""
    family = style["font-family"].split(",")[0].strip(" \"'")
    if family in ("", "sans-serif", "system-ui") or family.startswith("Exhibit "):
        return _SUBSTITUTE_FONT
    return _GENERIC.get(family, family[:31])


def east_asian_language(language: str) -> tuple[str, str] | None:
    """Return Word's code and usual font for an East Asian language, or None for any other."""
    code = language.lower() + "-"
    return next(
        (found for prefix, found in _EAST_ASIAN.items() if code.startswith(prefix + "-")), None
    )


def default_run_properties(style: Style, language: str, cjk: tuple[str, str] | None) -> Properties:
    """Make the document's default formatting. `cjk` is the embedded family and its language."""
    face, formatting = _font_family(style), run_properties(style, language)
    if not cjk:
        return formatting
    return formatting | {
        "rFonts": w("rFonts", ascii=face, hAnsi=face, cs=face, eastAsia=cjk[0]),
        "lang": w("lang", val=_REGIONS.get(language, language), eastAsia=cjk[1]),
    }


@lru_cache(maxsize=512)
def run_properties(style: Style, language: str = "") -> Properties:
    """Convert a style to a run's font, size, colour, emphasis and language."""
    face, weight, decoration = _font_family(style), style["font-weight"], style["text-decoration"]
    bold = int(weight.startswith("bold") or (weight.isdecimal() and int(weight) >= 600))
    italic = int(style["font-style"] in ("italic", "oblique"))
    half_points = min(max(round(2 * style.size_pt * _SUBSTITUTE_SCALE), 2), 400)
    formatting = values(b=bold, bCs=bold, i=italic, iCs=italic, sz=half_points, szCs=half_points)
    formatting |= values(color=style.colour, caps=int(style["text-transform"] == "uppercase"))
    formatting |= values(u="single") if "underline" in decoration else {}
    formatting |= values(strike=1) if "line-through" in decoration else {}
    formatting |= values(smallCaps=1) if style["font-variant"] == "small-caps" else {}
    formatting |= values(vertAlign=style.script) if style.script else {}
    faces = {"ascii": face, "hAnsi": face, "cs": face}
    if asian := east_asian_language(language):
        faces["hint"] = "eastAsia"
        formatting["lang"] = w("lang", eastAsia=asian[0])
    else:
        formatting |= values(lang=_REGIONS.get(language, language))
    return formatting | shading(style.highlight) | {"rFonts": w("rFonts", **faces)}
