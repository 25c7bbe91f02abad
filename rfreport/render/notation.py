"""Formats the figures that several tables share: bounds, extreme values and limits' formulas."""

import re
from decimal import ROUND_HALF_UP, Context, Decimal
from functools import lru_cache

from markupsafe import Markup, escape

from rfreport.common import printing
from rfreport.common.units import MOBILE_FROM_MM

# What `printing` gives for them: 9.93E-8, 0.0000897 or 83571845.23.
_EXTREME = re.compile(r"(?<![\w.])(?:\d(?:\.\d+)?E[-+]\d+|0\.0000+[1-9]\d*|\d{7,}\.\d\d)(?![\w.])")
_FIVE_DIGITS = Context(prec=5, rounding=ROUND_HALF_UP)
_SMALL_UNITS = ((1e-3, "µW"), (1e-6, "nW"), (1e-9, "pW"), (1e-12, "fW"))


def _power_of_ten(found: re.Match[str]) -> str:
    number = Decimal(found[0])
    if number > 1:
        number = _FIVE_DIGITS.plus(number)
    exponent = number.adjusted()
    return f"{number.scaleb(-exponent)}\xa0×\xa010<sup>{exponent}</sup>".replace("-", "−")


def typeset(text: str) -> str:
    """Rewrite figures such as 9.93E-8 with a power of ten. Other text is returned unchanged."""
    if isinstance(text, Markup) or not _EXTREME.search(text):
        return text
    return Markup(_EXTREME.sub(_power_of_ten, str(escape(text))))


@lru_cache(maxsize=4096, typed=True)  # stripping is slow, and most cells recur
def visible_text(cell: str) -> str:
    """Return a cell's text without its HTML tags."""
    return cell.striptags() if isinstance(cell, Markup) else cell


def format_maximum(decibels: float | None) -> str:
    """Format a margin or a maximum, rounded down so that the printed figure still passes."""
    return "" if decibels is None else printing.down(decibels, 2)


def format_minimum_mm(distance_mm: float | None) -> str:
    """Format a minimum distance, rounded up, but never onto 20 cm, where the method changes."""
    if distance_mm is None:
        return ""
    return printing.up(distance_mm, 6 if 0 < MOBILE_FROM_MM - distance_mm < 0.1 else 1)


def metres(distance_mm: float) -> str:
    """Format a minimum distance in metres, rounded up."""
    return printing.up(distance_mm / 1000, 3 if distance_mm < 1000 else 2)


def unbroken_distance(distance_mm: float) -> str:
    """Format a distance so that it stays on one line with its unit."""
    return printing.distance(distance_mm).replace(" ", "\xa0")


def watts(power_mw: float) -> str:
    """Format a power in watts or, under 0.1 mW, in a unit that needs no leading zeros."""
    if power_mw >= 0.1:
        return f"{printing.significant(power_mw / 1000, 3)} W"
    unit_mw, unit = next(
        (small_unit for small_unit in _SMALL_UNITS if power_mw >= small_unit[0]), _SMALL_UNITS[-1]
    )
    return f"{printing.significant(power_mw / unit_mw, 3)} {unit}"


@lru_cache(maxsize=256)  # every exhibit prints the same few limit tables
def formula(cell: str) -> Markup:
    """Format a limit table's cell, with its variable in italics and its exponent raised."""
    html = re.sub(r"\^([\d.]+)", r"<sup>\1</sup>", str(escape(cell)))
    return Markup(html.replace("f", "<i>f</i>"))
