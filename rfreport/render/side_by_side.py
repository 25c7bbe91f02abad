"""A radio's modes by its positions, and by its antennas: the worst row of each pair."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple, TypeVar

from markupsafe import Markup

from rfreport.common import printing
from rfreport.common.units import MOBILE_FROM_MM
from rfreport.inputs import Spec
from rfreport.render import labels
from rfreport.render.grid import Grid, Heading, Label, Line, grid
from rfreport.render.summary import worst_row
from rfreport.result import Row
from rfreport.rules.measured_sar import HIGHEST_MHZ

T = TypeVar("T")

_MOST_COLUMNS = 7
_FAILING = Markup('<b class="verdict fail">{}</b>')


class Comparison(NamedTuple):
    radio: str
    grid: Grid | None


class Comparisons(NamedTuple):
    positions: list[Comparison]
    antennas: list[Comparison]
    marks: set[str]  # the words that stand in the cells


def _mark(row: Row) -> str:
    if row.method == "measured-sar":
        return "Tested" if row.passes else "Fail"
    if row.passes:
        return ""
    near = row.distance_mm < MOBILE_FROM_MM and "SAR" in (row.needed or "")
    return "SAR" if near and row.frequency_mhz <= HIGHEST_MHZ else "Fail"


def _cell(rows: Sequence[Row]) -> str:
    if not rows:
        return ""
    row = worst_row(rows)
    text = f"{_mark(row)} {'' if row.share is None else printing.percent(row.share)}".strip()
    return text if row.passes else _FAILING.format(text)


def _heading(name: str, rows: Sequence[Row]) -> Heading:
    distances_mm = {row.distance_mm for row in rows}
    return Heading(name, printing.distance(*distances_mm) if len(distances_mm) == 1 else "")


def _grids(
    rows: Sequence[Row],
    title: str,
    line_of: Callable[[Row], Label],
    column_of: Callable[[Row], str | None],
) -> Iterator[Comparison]:
    cells: dict[Label, dict[str, list[Row]]] = defaultdict(lambda: defaultdict(list))
    columns = defaultdict(list)
    for row in rows:
        if name := column_of(row):
            cells[line_of(row)][name].append(row)
            columns[name].append(row)
    for names in in_parts(list(columns)):
        headings = [_heading(name, columns[name]) for name in names]
        lines = [Line([_cell(found[name]) for name in names], at) for at, found in cells.items()]
        yield Comparison(rows[0].radio, grid(headings, lines, title))


def in_parts(names: Sequence[T]) -> list[Sequence[T]]:
    """Even parts, each of which fits across a page."""
    count = -(-len(names) // _MOST_COLUMNS)
    return [names[len(names) * n // count : len(names) * (n + 1) // count] for n in range(count)]


def comparisons_of(spec: Spec, rows: Sequence[Row]) -> Comparisons:
    found = Comparisons([], [], set())
    for radio in spec.evaluated:
        own = [row for row in rows if row.radio == radio.name and (row.position or row.antenna)]
        found.positions.extend(
            _grids(
                own,
                "Mode and antenna" if radio.antennas else "Operating mode",
                lambda row: labels.label("", row.mode, row.antenna),
                lambda row: row.position,
            )
        )
        found.antennas.extend(
            _grids(own, "Operating mode", lambda row: Label("", row.mode), lambda row: row.antenna)
        )
        found.marks.update(map(_mark, own))
    return found
