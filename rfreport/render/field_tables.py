"""Builds the tables of measured fields: E and H by load and place, their limits, and checklists."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from rfreport.common import printing
from rfreport.evaluation.row_facts import ProbePlace, field_readings, probe_place
from rfreport.inputs import Spec
from rfreport.render import labels
from rfreport.render.grid import ColumnHeading, PrintedTable, TableLine, grid
from rfreport.render.notation import formula
from rfreport.render.side_by_side import split_columns
from rfreport.result import Checklist, Row
from rfreport.rules.base import trimmed
from rfreport.rules.measured_field import FieldLimits
from rfreport.rules.tables import Band

# The name and unit of each field, and its keys in a row's working.
_QUANTITIES = (
    ("electric field E", "V/m", "e_v_m", "e_limit_v_m"),
    ("magnetic field H", "A/m", "h_a_m", "h_limit_a_m"),
)


class FieldTable(NamedTuple):
    """One radio's readings of E, or of H."""

    radio: str
    quantity: str
    unit: str
    grid: PrintedTable | None


def _line(rows: Sequence[Row], places: Sequence[ProbePlace], *keys: str) -> TableLine:
    """Format a mode's readings against the lowest limit over its frequencies."""
    maxima, limit, share = field_readings(rows, places, *keys)
    cells = [
        labels.frequency_range(row.frequency_mhz for row in rows),
        *(trimmed(maxima[place]) if place in maxima else "" for place in places),
        trimmed(limit),
        printing.percent(share),
    ]
    return TableLine(cells, labels.label("", rows[0].mode, rows[0].position), stressed=share > 1)


def field_tables(spec: Spec, rows: Sequence[Row]) -> Iterator[FieldTable]:
    """Yield each radio's tables of readings, split where there are too many places for a page."""
    for radio in spec.evaluated:
        own = [row for row in rows if row.radio == radio.name and row.method == "measured-field"]
        by_mode = defaultdict(list)
        for row in own:
            by_mode[row.mode, row.position].append(row)
        for quantity, unit, *keys in _QUANTITIES:
            for places in split_columns(list(dict.fromkeys(map(probe_place, own)))):
                headings = [
                    labels.FREQUENCY,
                    *(ColumnHeading(name, f"{printing.plain(mm / 10)} cm") for name, mm in places),
                    ColumnHeading("Limit"),
                    ColumnHeading("Percent of limit"),
                ]
                lines = [_line(same, places, *keys) for same in by_mode.values()]
                yield FieldTable(radio.name, quantity, unit, grid(headings, lines, "Load or mode"))


def limits_table(limits: FieldLimits) -> PrintedTable | None:
    """Build the table of E and H limits, with a new line wherever either formula changes."""
    fields = [[band for table in tables for band in table.bands] for tables in limits]
    edges = sorted(
        {mhz for bands in fields for band in bands for mhz in (band.low_mhz, band.high_mhz)}
    )
    lines = [
        TableLine(
            [printing.span(low, high), *(_limit_formula(bands, low, high) for bands in fields)]
        )
        for low, high in pairwise(edges)
    ]
    headings = [ColumnHeading("Electric field E", "V/m"), ColumnHeading("Magnetic field H", "A/m")]
    return grid([ColumnHeading("Frequency range", "MHz", words=True), *headings], lines)


def _limit_formula(bands: Sequence[Band], low_mhz: float, high_mhz: float) -> str:
    return formula(
        next(band.limit for band in bands if band.low_mhz <= low_mhz and high_mhz <= band.high_mhz)
    )


def checklist_table(checklist: Checklist) -> PrintedTable | None:
    """Build the table of a charger's conditions."""
    headings = [ColumnHeading(text, words=True) for text in ("Condition", "EUT", "Met")]
    lines = [
        TableLine(
            [condition.text, condition.found, "Yes" if condition.met else "No"],
            stressed=not condition.met,
        )
        for condition in checklist.conditions
    ]
    return grid(headings, lines)
