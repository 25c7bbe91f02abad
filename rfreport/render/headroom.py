"""Headroom as it is printed: for each mode's worst channel, and rounded to the safe side."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from math import inf
from typing import NamedTuple

from rfreport.common import printing
from rfreport.common.units import MOBILE_FROM_MM
from rfreport.inputs import Spec
from rfreport.render import labels
from rfreport.render.grid import Grid, Heading, Label, Line
from rfreport.result import Row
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


def _least_mm(distance_mm: float) -> str:
    """Rounded up, but never onto 20 cm, where another method takes over."""
    return printing.up(distance_mm, 6 if 0 < MOBILE_FROM_MM - distance_mm < 0.1 else 1)


def _bounds(spec: Spec, rules: RuleSet, rows: Sequence[Row], safe_dbi: float | None) -> Bounds:
    first = rows[0]
    method = rules.method(first.method)
    powers = [row.max_power_dbm for row in rows if row.max_power_dbm is not None]
    gains = [row.max_gain_dbi for row in rows if row.max_gain_dbi is not None]
    distances = [row.min_distance_mm for row in rows if row.min_distance_mm is not None]
    if not first.passes:
        # A remedy must mend every channel.
        gains, distances = (each if len(each) == len(rows) else [] for each in (gains, distances))
    return Bounds(
        label=labels.label_of(first),
        positions=labels.positions(spec, first.radio, (row.position for row in rows)),
        frequencies=labels.reach(row.frequency_mhz for row in rows),
        method=method.title if method else "",
        needed=first.needed,
        quantity=labels.QUANTITIES[first.kind],
        power_dbm=printing.down(min(powers), 2) if powers else "",
        gain_dbi=printing.down(min(safe_dbi, *gains), 2) if gains and safe_dbi is not None else "",
        distance_mm=_least_mm(max(distances)) if distances else "",
    )


def bounds_of(
    spec: Spec, rules: RuleSet, rows: Sequence[Row], safe_gains: Mapping[Label, float | None]
) -> list[Bounds]:
    """A gain is kept within `safe_gains`, so that it holds with the other radios on."""
    alike = defaultdict(list)
    for row in rows:
        use = row.body if row.position else row.distance_mm
        alike[labels.label_of(row), row.method, row.needed, row.kind, use].append(row)
    return [_bounds(spec, rules, same, safe_gains.get(key[0], inf)) for key, same in alike.items()]


def failures_in(bounds: Sequence[Bounds]) -> list[Bounds]:
    """Each with its positions in its label."""

    def named(each: Bounds) -> Bounds:
        where = "every position" if each.positions == "All" else each.positions
        mode = f"{each.label.mode} ({where})" if where else each.label.mode
        return each._replace(label=each.label._replace(mode=mode))

    return [named(each) for each in bounds if each.needed]


def _table(spec: Spec, bounds: Sequence[Bounds], words: Heading, texts: list[str]) -> Grid | None:
    conducted = all(each.quantity == "conducted" for each in bounds)
    lines = [
        Line(
            [
                *(each.positions, each.frequencies, text, each.power_dbm),
                *("" if conducted else each.quantity, each.gain_dbi, each.distance_mm),
            ],
            each.label,
            stressed=each.needed is not None and words is labels.METHOD,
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
    return _table(spec, bounds, labels.METHOD, [each.method * several for each in bounds])


def remedies_table(spec: Spec, bounds: Sequence[Bounds]) -> Grid | None:
    failing = [each for each in bounds if each.needed]
    if len(failing) <= _MOST_LISTED:
        return None
    several = len({each.needed for each in failing}) > 1
    needs = [(each.needed or "") * several for each in failing]
    return _table(spec, failing, Heading("What is needed", words=True), needs)
