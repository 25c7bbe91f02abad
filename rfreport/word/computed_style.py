"""An element's computed style: as much of CSS as Word has a place for. Lengths are in points."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, NamedTuple

import tinycss2
from tinycss2.color3 import parse_color

SIDES = ("top", "left", "bottom", "right")  # in the order of Word's schema
_POINTS_PER_UNIT = {
    "pt": 1,
    "px": 0.75,
    "": 0.75,
    "pc": 12,
    "in": 72,
    "cm": 72 / 2.54,
    "mm": 72 / 25.4,
}
_LENGTH = re.compile(r"([-+]?\d*\.?\d+)([a-z%]*)")
_FONT_WEIGHT = re.compile(r"bold|\d00")
_FONT_SIZE = re.compile(r"[\d.]+[a-z%]+")
_VARIABLE = re.compile(r"var\(\s*(--[\w-]+)\s*(?:,([^()]*(?:\([^()]*\))?))?\)")
_INHERITED = re.compile(
    "--|color|font-|line-height|list-style-type|text-(align|transform|decoration)|white-space"
)
_WORD_LINE_STYLES = {"solid": "single", "double": "double", "dashed": "dashed", "dotted": "dotted"}
_FONT_SIZE_KEYWORDS = {
    "smaller": "83%",
    "larger": "120%",
    "small": "10pt",
    "medium": "12pt",
    "large": "13.5pt",
}
_ALIASES = {"text-decoration-line": "text-decoration", "list-style": "list-style-type"}


class Border(NamedTuple):
    """One side of a border. `line` is Word's name for its style."""

    line: str
    width_pt: float
    colour: str


def tokens_of(value: str) -> list[Any]:
    """Parse a CSS value, and leave out its spaces and comments."""
    tokens = tinycss2.parse_component_value_list(value, skip_comments=True)
    return [token for token in tokens if token.type != "whitespace"]


@lru_cache(maxsize=1024)
def split_value(value: str) -> tuple[str, ...]:
    """Split a CSS value at its spaces, but not within brackets or quotes."""
    return tuple(token.serialize() for token in tokens_of(value))


@lru_cache(maxsize=256)
def colour_of(value: str) -> str | None:
    """Convert a CSS colour to RRGGBB on white paper; None if it is transparent or no colour."""
    colour = parse_color(value)
    if not isinstance(colour, tuple) or not colour[3]:
        return None
    shades = (min(max(channel, 0), 1) * colour[3] + 1 - colour[3] for channel in colour[:3])
    return "".join(f"{round(255 * channel):02X}" for channel in shades)


def points(value: str, percent_of: float = 0, em: float = 12, rem: float = 12) -> float | None:
    """Convert a CSS length such as "2.5mm" to points, or return None if it is no length."""
    found = _LENGTH.fullmatch(value.strip().lower())
    units = {
        **_POINTS_PER_UNIT,
        "%": percent_of / 100,
        "em": em,
        "rem": rem,
        "ex": em / 2,
        "ch": em / 2,
    }
    return float(found[1]) * units[found[2]] if found and found[2] in units else None


def _longhands(name: str, value: str) -> dict[str, str]:
    """Expand a shorthand such as `margin: 1em 0`. Other properties only get their usual name."""
    parts = split_value(value)
    if box := re.fullmatch("(margin|padding|border(?=-))(-width|-style|-color)?", name):
        top, right, bottom, left = (*parts, parts[1]) if len(parts) == 3 else (parts * 4)[:4]
        sides = zip(SIDES, (top, left, bottom, right), strict=True)
        return {f"{box[1]}-{side}{box[2] or ''}": part for side, part in sides}
    if edge := re.fullmatch("border(?:-(top|left|bottom|right))?", name):
        return _border_longhands([edge[1]] if edge[1] else SIDES, parts)
    if name == "background":
        return {"background-color": next(filter(colour_of, parts), "transparent")}
    if name == "font":
        return {
            "font-weight": next(filter(_FONT_WEIGHT.fullmatch, parts), "normal"),
            "font-style": "italic" if "italic" in parts else "normal",
            "font-size": next(filter(_FONT_SIZE.fullmatch, parts), "1em"),
        }
    return {_ALIASES.get(name, name.removeprefix("page-")): value}


def _border_longhands(sides: Iterable[str], parts: tuple[str, ...]) -> dict[str, str]:
    """Expand a border such as `1px solid gray`, whose parts may come in any order."""
    found = {
        "width": next(filter(_LENGTH.fullmatch, parts), "1px"),
        "style": next((part for part in parts if part in _WORD_LINE_STYLES), "none"),
        "color": next(filter(parse_color, parts), "currentColor"),
    }
    return {f"border-{side}-{aspect}": part for side in sides for aspect, part in found.items()}


def _declared_values(
    declarations: Iterable[tuple[str, str]], variables: dict[str, str]
) -> dict[str, str]:
    """Substitute each var(), and expand the shorthands. A later declaration wins."""
    declared: dict[str, str] = {}
    for name, value in declarations:
        for _ in range(4):  # a variable may name another
            value = _VARIABLE.sub(lambda use: variables.get(use[1], use[2] or ""), value).strip()
        if split_value(value):
            declared.update(_longhands(name, value))
    return declared


@dataclass(eq=False)
class Style:
    """An element's CSS values. Elements that are styled alike share one, so it can key a cache."""

    values: dict[str, str] = field(default_factory=dict)
    own: dict[str, str] = field(default_factory=dict)  # as declared, without what it inherits
    size_pt: float = 12
    root_pt: float = 0
    script: str = ""  # subscript or superscript, here or on the way up to the block
    highlight: str | None = None  # the background of an inline element

    def __getitem__(self, name: str) -> str:
        return self.values.get(name, "")

    def optional_length(self, name: str, percent_of: float = 0) -> float | None:
        """Return a property in points, or None if it is not set to a length."""
        value = self.values.get(name)
        return points(value, percent_of, self.size_pt, self.root_pt) if value else None

    def length(self, name: str, percent_of: float = 0) -> float:
        """Return a property in points, or 0 if it is not set to a length."""
        return self.optional_length(name, percent_of) or 0

    @property
    def colour(self) -> str:
        return colour_of(self["color"]) or "000000"

    @property
    def background(self) -> str | None:
        return colour_of(self["background-color"])

    @property
    def line_pt(self) -> float:
        """The line height, or 0 if it is left to the font."""
        if re.fullmatch(r"\d*\.?\d+", self["line-height"]):
            return float(self["line-height"]) * self.size_pt
        return self.length("line-height", self.size_pt)

    def borders(self) -> dict[str, Border]:
        """Return the visible borders, by side."""
        found = {}
        for side in SIDES:
            line = _WORD_LINE_STYLES.get(self[f"border-{side}-style"])
            if line and (width := self.optional_length(f"border-{side}-width")) != 0:
                colour = colour_of(self[f"border-{side}-color"]) or self.colour
                found[side] = Border(line, width or 0.75, colour)
        return found

    def child(self, declarations: Iterable[tuple[str, str]]) -> "Style":
        """Compute a child element's style. `declarations` are in cascade order, strongest last."""
        declarations = list(declarations)
        values = {name: value for name, value in self.values.items() if _INHERITED.match(name)}
        values.update((name, value) for name, value in declarations if name.startswith("--"))
        own = _declared_values(declarations, values)
        for name, value in own.items():
            values[name] = self[name] if value == "inherit" else value
        size = own.get("font-size", "")
        size_pt = points(
            _FONT_SIZE_KEYWORDS.get(size, size), self.size_pt, self.size_pt, self.root_pt or 12
        )
        style = Style(values, own, size_pt or self.size_pt, self.root_pt or size_pt or 12)
        if style["display"] in ("", "inline", "inline-block"):
            style._continue_inline(self)
        return style

    def _continue_inline(self, parent: "Style") -> None:
        """Carry over what CSS does not inherit, but Word must repeat on each run of text."""
        self.script = self["-word-script"] or parent.script
        self.highlight = self.background or parent.highlight
        if self.script:
            self.size_pt = parent.size_pt  # Word makes it smaller itself
