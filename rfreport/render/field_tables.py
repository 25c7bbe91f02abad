"""Measured fields: their limits, and a table each for E and H by load and place."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from rfreport.common import printing
from rfreport.inputs import Spec
from rfreport.render import labels
from rfreport.render.grid import Grid, Heading, Line, grid
from rfreport.render.notation import formula
from rfreport.render.side_by_side import in_parts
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
    radio: str
    quantity: str
    unit: str
    grid: Grid | None


def _place(row: Row) -> tuple[str, float]:
    return row.place or "", float(row.working["reading_mm"])


def _line(rows: Sequence[Row], places: Sequence[tuple[str, float]], *keys: str) -> Line:
    """A mode's readings against the lowest limit of its frequencies."""
    value_key, limit_key = keys
    limit = min(float(row.working[limit_key]) for row in rows)
    highest: dict[tuple[str, float], float] = defaultdict(float)
    for row in rows:
        highest[_place(row)] = max(highest[_place(row)], float(row.working[value_key]))
    share = max((highest[each] for each in places if each in highest), default=0) / limit
    cells = [
        labels.reach(row.frequency_mhz for row in rows),
        *(trimmed(highest[each]) if each in highest else "" for each in places),
        trimmed(limit),
        printing.percent(share),
    ]
    return Line(cells, labels.label("", rows[0].mode, rows[0].position), stressed=share > 1)


def field_tables(spec: Spec, rows: Sequence[Row]) -> Iterator[FieldTable]:
    for radio in spec.evaluated:
        own = [row for row in rows if row.radio == radio.name and row.method == "measured-field"]
        by_mode = defaultdict(list)
        for row in own:
            by_mode[row.mode, row.position].append(row)
        for quantity, unit, *keys in _QUANTITIES:
            for places in in_parts(list(dict.fromkeys(map(_place, own)))):
                headings = [
                    labels.FREQUENCY,
                    *(Heading(name, f"{printing.plain(mm / 10)} cm") for name, mm in places),
                    Heading("Limit"),
                    Heading("Share of the limit"),
                ]
                lines = [_line(same, places, *keys) for same in by_mode.values()]
                yield FieldTable(radio.name, quantity, unit, grid(headings, lines, "Load or mode"))


def limits_table(limits: FieldLimits) -> Grid | None:
    """E and H side by side, with a line for each range in which neither changes its formula."""
    fields = [[band for table in tables for band in table.bands] for tables in limits]
    edges = sorted(
        {mhz for bands in fields for band in bands for mhz in (band.low_mhz, band.high_mhz)}
    )
    lines = [
        Line([printing.span(low, high), *(_limit(bands, low, high) for bands in fields)])
        for low, high in pairwise(edges)
    ]
    headings = [Heading("Electric field E", "V/m"), Heading("Magnetic field H", "A/m")]
    return grid([Heading("Frequency range", "MHz", words=True), *headings], lines)


def _limit(bands: Sequence[Band], low_mhz: float, high_mhz: float) -> str:
    return formula(next(b.limit for b in bands if b.low_mhz <= low_mhz and high_mhz <= b.high_mhz))


def checklist_table(checklist: Checklist) -> Grid | None:
    headings = [Heading(text, words=True) for text in ("Condition", "This product", "Met")]
    lines = [
        Line([each.text, each.found, "Yes" if each.met else "No"], stressed=not each.met)
        for each in checklist.conditions
    ]
    return grid(headings, lines)
