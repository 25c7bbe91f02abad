"""An element's computed style: as much of CSS as Word has a place for. Lengths are in points."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

import tinycss2
from tinycss2.color3 import parse_color

SIDES = ("top", "left", "bottom", "right")  # in the order of Word's schema
_POINTS = {"pt": 1, "px": 0.75, "": 0.75, "pc": 12, "in": 72, "cm": 72 / 2.54, "mm": 72 / 25.4}
_LENGTH = re.compile(r"([-+]?\d*\.?\d+)([a-z%]*)")
_VARIABLE = re.compile(r"var\(\s*(--[\w-]+)\s*(?:,([^()]*(?:\([^()]*\))?))?\)")
_INHERITED = re.compile(
    "--|color|font-|line-height|list-style-type|text-(align|transform|decoration)|white-space"
)
_LINES = {"solid": "single", "double": "double", "dashed": "dashed", "dotted": "dotted"}
_SIZES = {"smaller": "83%", "larger": "120%", "small": "10pt", "medium": "12pt", "large": "13.5pt"}
_ALIASES = {"text-decoration-line": "text-decoration", "list-style": "list-style-type"}


class Border(NamedTuple):
    line: str
    width_pt: float
    colour: str


@lru_cache(maxsize=1024)
def words(value: str) -> tuple[str, ...]:
    tokens = tinycss2.parse_component_value_list(value, skip_comments=True)
    return tuple(each.serialize() for each in tokens if each.type != "whitespace")


@lru_cache(maxsize=256)
def colour_of(value: str) -> str | None:
    """As RRGGBB on white paper. None if it is clear, or no colour."""
    colour = parse_color(value)
    if not isinstance(colour, tuple) or not colour[3]:
        return None
    shades = (min(max(each, 0), 1) * colour[3] + 1 - colour[3] for each in colour[:3])
    return "".join(f"{round(255 * each):02X}" for each in shades)


def points(value: str, whole: float = 0, em: float = 12, rem: float = 12) -> float | None:
    """`whole` is what a percentage is of."""
    found = _LENGTH.fullmatch(value.strip().lower())
    units = {**_POINTS, "%": whole / 100, "em": em, "rem": rem, "ex": em / 2, "ch": em / 2}
    return float(found[1]) * units[found[2]] if found and found[2] in units else None


def _longhands(name: str, value: str) -> Iterator[tuple[str, str]]:
    parts = words(value)
    if box := re.fullmatch("(margin|padding|border(?=-))(-width|-style|-color)?", name):
        top, right, bottom, left = (*parts, parts[1]) if len(parts) == 3 else (parts * 4)[:4]
        for side, part in zip(SIDES, (top, left, bottom, right), strict=True):
            yield f"{box[1]}-{side}{box[2] or ''}", part
    elif edge := re.fullmatch("border(?:-(top|left|bottom|right))?", name):
        for side in [edge[1]] if edge[1] else SIDES:
            yield f"border-{side}-width", next(filter(_LENGTH.fullmatch, parts), "1px")
            yield f"border-{side}-style", next((x for x in parts if x in _LINES), "none")
            yield f"border-{side}-color", next(filter(parse_color, parts), "currentColor")
    elif name == "background":
        yield "background-color", next(filter(colour_of, parts), "transparent")
    elif name == "font":
        yield "font-weight", next((x for x in parts if re.fullmatch(r"bold|\d00", x)), "normal")
        yield "font-style", "italic" if "italic" in parts else "normal"
        yield "font-size", next((x for x in parts if re.fullmatch(r"[\d.]+[a-z%]+", x)), "1em")
    else:
        yield _ALIASES.get(name, name.removeprefix("page-")), value


@dataclass(eq=False)
class Style:
    """Elements that are styled alike share one, so it can be the key of a cache."""

    values: dict[str, str] = field(default_factory=dict)
    own: dict[str, str] = field(default_factory=dict)  # as declared, without what it inherits
    size_pt: float = 12
    root_pt: float = 0
    script: str = ""  # subscript or superscript, here or on the way up to the block
    highlight: str | None = None  # the background of an inline element

    def __getitem__(self, name: str) -> str:
        return self.values.get(name, "")

    def given(self, name: str, whole: float = 0) -> float | None:
        value = self.values.get(name)
        return points(value, whole, self.size_pt, self.root_pt) if value else None

    def length(self, name: str, whole: float = 0) -> float:
        return self.given(name, whole) or 0

    @property
    def colour(self) -> str:
        return colour_of(self["color"]) or "000000"

    @property
    def background(self) -> str | None:
        return colour_of(self["background-color"])

    @property
    def line_pt(self) -> float:
        if re.fullmatch(r"\d*\.?\d+", self["line-height"]):
            return float(self["line-height"]) * self.size_pt
        return self.length("line-height", self.size_pt)

    def borders(self) -> dict[str, Border]:
        found = {}
        for side in SIDES:
            line = _LINES.get(self[f"border-{side}-style"])
            if line and (width := self.given(f"border-{side}-width")) != 0:
                colour = colour_of(self[f"border-{side}-color"]) or self.colour
                found[side] = Border(line, width or 0.75, colour)
        return found

    def child(self, declarations: Iterable[tuple[str, str]]) -> "Style":
        """`declarations` are in the cascade's order, the strongest last."""
        declarations = list(declarations)
        values = {name: value for name, value in self.values.items() if _INHERITED.match(name)}
        own: dict[str, str] = {}
        values.update(each for each in declarations if each[0].startswith("--"))
        for name, value in declarations:
            for _ in range(4):  # a variable may name another
                value = _VARIABLE.sub(lambda use: values.get(use[1], use[2] or ""), value).strip()
            if words(value):
                own.update(_longhands(name, value))
        values.update((k, self[k] if v == "inherit" else v) for k, v in own.items())
        size = own.get("font-size", "")
        size_pt = points(_SIZES.get(size, size), self.size_pt, self.size_pt, self.root_pt or 12)
        style = Style(values, own, size_pt or self.size_pt, self.root_pt or size_pt or 12)
        if style["display"] in ("", "inline", "inline-block"):
            style.script = style["-word-script"] or self.script
            style.highlight = style.background or self.highlight
            if style.script:
                style.size_pt = self.size_pt  # Word makes it smaller itself
        return style
