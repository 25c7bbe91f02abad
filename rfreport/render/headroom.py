"""Headroom as it is printed: for each mode's worst channel, and rounded to the safe side."""

from collections.abc import Sequence
from typing import NamedTuple

from rfreport.common import printing
from rfreport.common.units import MOBILE_FROM_MM
from rfreport.evaluation.mode_bounds import ModeBounds
from rfreport.inputs import Spec
from rfreport.render import labels
from rfreport.render.grid import Grid, Heading, Label, Line
from rfreport.rules.base import RuleSet

_MOST_LISTED = 8
_FIGURES = [
    Heading("Highest power", "dBm"),
    Heading("Stated as", words=True),
    Heading("Highest gain", "dBi"),
    Heading("Least distance", "mm"),
]


class Bounds(NamedTuple):
    label: Label
    positions: str
    frequencies: str
    method: str
    needed: str | None  # None if these channels pass
    quantity: str
    power_dbm: str
    gain_dbi: str
    distance_mm: str
    every_position: bool
    conducted: bool  # the power is declared as conducted, not radiated


def _least_mm(distance_mm: float) -> str:
    """Rounded up, but never onto 20 cm, where another method takes over."""
    return printing.up(distance_mm, 6 if 0 < MOBILE_FROM_MM - distance_mm < 0.1 else 1)


def _rounded_down(decibels: float | None) -> str:
    return "" if decibels is None else printing.down(decibels, 2)


def format_bounds(spec: Spec, rules: RuleSet, bounds: ModeBounds) -> Bounds:
    """Format a mode's bounds, each rounded so that the printed figure still passes."""
    first = bounds.rows[0]
    method = rules.method(first.method)
    positions = [row.position for row in bounds.rows]
    return Bounds(
        label=labels.label_of(first),
        positions=labels.positions(spec, first.radio, positions),
        frequencies=labels.reach(row.frequency_mhz for row in bounds.rows),
        method=method.title if method else "",
        needed=first.needed,
        quantity=labels.QUANTITIES[first.kind],
        power_dbm=_rounded_down(bounds.max_power_dbm),
        gain_dbi=_rounded_down(bounds.max_gain_dbi),
        distance_mm="" if bounds.min_distance_mm is None else _least_mm(bounds.min_distance_mm),
        every_position=labels.is_every_position(spec, first.radio, positions),
        conducted=first.kind == "power",
    )


def failures_in(bounds: Sequence[Bounds]) -> list[Bounds]:
    """Each with its positions in its label."""

    def named(each: Bounds) -> Bounds:
        where = "every position" if each.every_position else each.positions
        mode = f"{each.label.mode} ({where})" if where else each.label.mode
        return each._replace(label=each.label._replace(mode=mode))

    return [named(each) for each in bounds if each.needed]


def _table(
    spec: Spec, bounds: Sequence[Bounds], words: Heading, texts: list[str], stress_failures: bool
) -> Grid | None:
    conducted = all(each.conducted for each in bounds)
    lines = [
        Line(
            [
                *(each.positions, each.frequencies, text, each.power_dbm),
                *("" if conducted else each.quantity, each.gain_dbi, each.distance_mm),
            ],
            each.label,
            stressed=each.needed is not None and stress_failures,
        )
        for each, text in zip(bounds, texts, strict=True)
    ]
    return labels.mode_grid(spec, [labels.POSITION, labels.FREQUENCY, words, *_FIGURES], lines)


def headroom_table(spec: Spec, bounds: Sequence[Bounds], tabled: set[str]) -> Grid | None:
    """The radios in `tabled` have their gains in a table of their own."""
    bounds = [
        each._replace(gain_dbi="") if each.label.radio in tabled else each
        for each in bounds
        if each.power_dbm
    ]
    several = len({each.method for each in bounds}) > 1
    methods = [each.method if several else "" for each in bounds]
    return _table(spec, bounds, labels.METHOD, methods, stress_failures=True)


def remedies_table(spec: Spec, bounds: Sequence[Bounds]) -> Grid | None:
    failing = [each for each in bounds if each.needed]
    if len(failing) <= _MOST_LISTED:
        return None
    several = len({each.needed for each in failing}) > 1
    needs = [(each.needed or "") if several else "" for each in failing]
    return _table(
        spec, failing, Heading("What is needed", words=True), needs, stress_failures=False
    )
