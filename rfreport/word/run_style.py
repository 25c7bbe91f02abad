"""A CSS style and a language as the properties of a run of text."""

from functools import lru_cache

from rfreport.word.blocks import shading
from rfreport.word.computed_style import Style
from rfreport.word.ooxml import Properties, values, w

# The exhibit's own face is on few machines. Arial, or a face with its widths, is on all.
_STAND_IN = "Arial"
_STAND_IN_SCALE = 0.9  # at this size its words are as wide, so that columns still fit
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


def _face(style: Style) -> str:
    family = style["font-family"].split(",")[0].strip(" \"'")
    if family in ("", "sans-serif", "system-ui") or family.startswith("Exhibit "):
        return _STAND_IN
    return _GENERIC.get(family, family[:31])


def east_asian(language: str) -> tuple[str, str] | None:
    code = language.lower() + "-"
    return next((v for k, v in _EAST_ASIAN.items() if code.startswith(k + "-")), None)


def default_look(style: Style, language: str, cjk: tuple[str, str] | None) -> Properties:
    """`cjk` is the family and the language for East Asian text."""
    face, look = _face(style), look_of(style, language)
    if not cjk:
        return look
    return look | {
        "rFonts": w("rFonts", ascii=face, hAnsi=face, cs=face, eastAsia=cjk[0]),
        "lang": w("lang", val=_REGIONS.get(language, language), eastAsia=cjk[1]),
    }


@lru_cache(maxsize=512)
def look_of(style: Style, language: str = "") -> Properties:
    face, weight, lines = _face(style), style["font-weight"], style["text-decoration"]
    bold = int(weight.startswith("bold") or (weight.isdecimal() and int(weight) >= 600))
    italic = int(style["font-style"] in ("italic", "oblique"))
    half_points = min(max(round(2 * style.size_pt * _STAND_IN_SCALE), 2), 400)
    look = values(b=bold, bCs=bold, i=italic, iCs=italic, sz=half_points, szCs=half_points)
    look |= values(color=style.colour, caps=int(style["text-transform"] == "uppercase"))
    look |= values(u="single") if "underline" in lines else {}
    look |= values(strike=1) if "line-through" in lines else {}
    look |= values(smallCaps=1) if style["font-variant"] == "small-caps" else {}
    look |= values(vertAlign=style.script) if style.script else {}
    faces = {"ascii": face, "hAnsi": face, "cs": face}
    if asian := east_asian(language):
        faces["hint"] = "eastAsia"
        look["lang"] = w("lang", eastAsia=asian[0])
    else:
        look |= values(lang=_REGIONS.get(language, language))
    return look | shading(style.highlight) | {"rFonts": w("rFonts", **faces)}
