"""Compares a radio's modes across its positions and across its antennas."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple, TypeVar

from markupsafe import Markup

from rfreport.common import printing
from rfreport.evaluation.row_facts import needs_sar_evaluation
from rfreport.evaluation.worst_cases import worst_row
from rfreport.inputs import Radio, Spec
from rfreport.render import labels
from rfreport.render.grid import ColumnHeading, LineLabel, PrintedTable, TableLine, grid
from rfreport.result import Row
from rfreport.rules.base import RuleSet

T = TypeVar("T")

_MOST_COLUMNS = 7
_REPORTED = ("measured-sar", "measured-density")
_FAILING = Markup('<b class="verdict fail">{}</b>')


class Comparison(NamedTuple):
    """One radio's table of modes against positions, or against antennas."""

    radio: str
    grid: PrintedTable | None


class Comparisons(NamedTuple):
    """All such tables of a chapter."""

    positions: list[Comparison]
    antennas: list[Comparison]
    marks: set[str]  # the words that stand in the cells


def _mark(spec: Spec, rules: RuleSet, radio: Radio, row: Row) -> str:
    """Return the word before a cell's percentage, which the template's legend explains."""
    if row.method in _REPORTED:
        return "Tested" if row.passes else "Fail"
    if row.passes:
        return ""
    return "SAR" if needs_sar_evaluation(spec, rules, radio, row) else "Fail"


def _recorded_mark(marks: set[str], spec: Spec, rules: RuleSet, radio: Radio, row: Row) -> str:
    """Return a cell's word, and add it to the `marks` that the legend must explain."""
    marks.add(mark := _mark(spec, rules, radio, row))
    return mark


def _cell(rows: Sequence[Row], mark_of: Callable[[Row], str]) -> str:
    """Format the worst of the rows as a percentage of its limit."""
    if not rows:
        return ""
    row = worst_row(rows)
    text = f"{mark_of(row)} {'' if row.share is None else printing.percent(row.share)}".strip()
    return text if row.passes else _FAILING.format(text)


def _heading(name: str, rows: Sequence[Row]) -> ColumnHeading:
    """Head a column with its name, and its distance if all its rows share one."""
    distances_mm = {row.distance_mm for row in rows}
    return ColumnHeading(name, printing.distance(*distances_mm) if len(distances_mm) == 1 else "")


def _comparison_tables(
    rows: Sequence[Row],
    title: str,
    line_of: Callable[[Row], LineLabel],
    column_of: Callable[[Row], str | None],
    mark_of: Callable[[Row], str],
) -> Iterator[Comparison]:
    """Yield tables that sort the rows into lines and columns, split to fit the page."""
    cells: dict[LineLabel, dict[str, list[Row]]] = defaultdict(lambda: defaultdict(list))
    columns = defaultdict(list)
    for row in rows:
        if name := column_of(row):
            cells[line_of(row)][name].append(row)
            columns[name].append(row)
    for names in split_columns(list(columns)):
        headings = [_heading(name, columns[name]) for name in names]
        lines = [
            TableLine([_cell(found[name], mark_of) for name in names], at)
            for at, found in cells.items()
        ]
        yield Comparison(rows[0].radio, grid(headings, lines, title))


def split_columns(names: Sequence[T]) -> list[Sequence[T]]:
    """Split columns into even parts, each of which fits across a page."""
    count = -(-len(names) // _MOST_COLUMNS)
    return [names[len(names) * n // count : len(names) * (n + 1) // count] for n in range(count)]


def comparisons_of(
    spec: Spec, rules: RuleSet, rows: Sequence[Row], shortened: bool = False
) -> Comparisons:
    """Build the tables by position and by antenna, for each radio that has either.

    If the exhibit is `shortened`, a position's cell is the worst case of all antennas. The tables
    then repeat the results, and are kept only to show where a radio fails or was tested.
    """
    comparisons = Comparisons([], [], set())
    for radio in spec.evaluated:
        own = [row for row in rows if row.radio == radio.name and (row.position or row.antenna)]
        if shortened and all(row.passes and row.method not in _REPORTED for row in own):
            continue
        mark_of = partial(_recorded_mark, comparisons.marks, spec, rules, radio)
        by_position = _comparison_tables(
            own,
            title="Mode and antenna" if radio.antennas and not shortened else "Operating mode",
            line_of=lambda row: labels.label("", row.mode, None if shortened else row.antenna),
            column_of=lambda row: row.position,
            mark_of=mark_of,
        )
        by_antenna = _comparison_tables(
            own,
            title="Operating mode",
            line_of=lambda row: LineLabel("", row.mode),
            column_of=lambda row: row.antenna,
            mark_of=mark_of,
        )
        comparisons.positions.extend(by_position)
        comparisons.antennas.extend(by_antenna)
    return comparisons
