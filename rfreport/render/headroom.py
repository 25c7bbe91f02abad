"""Formats each mode's maximum power, maximum gain and minimum distance."""

from collections.abc import Sequence
from typing import NamedTuple

from rfreport.evaluation.mode_bounds import ModeBounds
from rfreport.inputs import Spec
from rfreport.render import labels
from rfreport.render.grid import ColumnHeading, LineLabel, PrintedTable, TableLine
from rfreport.render.notation import format_maximum, format_minimum_mm
from rfreport.rules.base import RuleSet

_MOST_LISTED = 8
_FIGURES = [
    ColumnHeading("Maximum power", "dBm"),
    ColumnHeading("Quantity", words=True),
    ColumnHeading("Maximum gain", "dBi"),
    ColumnHeading("Minimum distance", "mm"),
]


class PrintedBounds(NamedTuple):
    """One line of the table of margins, or one failure with its remedies."""

    label: LineLabel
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


def format_bounds(spec: Spec, rules: RuleSet, bounds: ModeBounds) -> PrintedBounds:
    """Format a mode's bounds, each rounded so that the printed figure still passes."""
    first = bounds.rows[0]
    method = rules.method(first.method)
    positions = [row.position for row in bounds.rows]
    modes = dict.fromkeys(row.mode for row in bounds.rows)
    antennas = dict.fromkeys(row.antenna for row in bounds.rows)
    return PrintedBounds(
        label=labels.label(first.radio, *modes, *antennas),
        positions=labels.positions(spec, first.radio, positions),
        frequencies=labels.frequency_range(row.frequency_mhz for row in bounds.rows),
        method=method.title if method else "",
        needed=first.needed,
        quantity=labels.QUANTITIES[first.kind],
        power_dbm=format_maximum(bounds.max_power_dbm),
        gain_dbi=format_maximum(bounds.max_gain_dbi),
        distance_mm=format_minimum_mm(bounds.min_distance_mm),
        every_position=labels.is_every_position(spec, first.radio, positions),
        conducted=first.kind == "power",
    )


def failures_in(bounds: Sequence[PrintedBounds]) -> list[PrintedBounds]:
    """Return the bounds of the failing modes, each with its positions added to its label."""

    def with_positions(failure: PrintedBounds) -> PrintedBounds:
        where = "every position" if failure.every_position else failure.positions
        name = f"{failure.label.mode} ({where})" if where else failure.label.mode
        return failure._replace(label=failure.label._replace(mode=name))

    return [with_positions(mode) for mode in bounds if mode.needed]


def _table(
    spec: Spec,
    bounds: Sequence[PrintedBounds],
    words: ColumnHeading,
    texts: list[str],
    stress_failures: bool,
) -> PrintedTable | None:
    """Build a table of bounds, with one more column that is headed `words` and holds `texts`."""
    conducted = all(mode.conducted for mode in bounds)
    lines = [
        TableLine(
            [
                *(mode.positions, mode.frequencies, text, mode.power_dbm),
                *("" if conducted else mode.quantity, mode.gain_dbi, mode.distance_mm),
            ],
            mode.label,
            stressed=mode.needed is not None and stress_failures,
        )
        for mode, text in zip(bounds, texts, strict=True)
    ]
    return labels.mode_grid(spec, [labels.POSITION, labels.FREQUENCY, words, *_FIGURES], lines)


def headroom_table(
    spec: Spec, bounds: Sequence[PrintedBounds], radios_with_gain_table: set[str]
) -> PrintedTable | None:
    """Build the table of margins. Gains that have a table of their own are left out."""
    bounds = [
        mode._replace(gain_dbi="") if mode.label.radio in radios_with_gain_table else mode
        for mode in bounds
        if mode.power_dbm
    ]
    several = len({mode.method for mode in bounds}) > 1
    methods = [mode.method if several else "" for mode in bounds]
    return _table(spec, bounds, labels.METHOD, methods, stress_failures=True)


def remedies_table(spec: Spec, bounds: Sequence[PrintedBounds]) -> PrintedTable | None:
    """Build a table of the failures, or return None if they are few enough for a list."""
    failing = [mode for mode in bounds if mode.needed]
    if len(failing) <= _MOST_LISTED:
        return None
    several = len({mode.needed for mode in failing}) > 1
    needs = [(mode.needed or "") if several else "" for mode in failing]
    return _table(spec, failing, ColumnHeading("Finding", words=True), needs, stress_failures=False)
