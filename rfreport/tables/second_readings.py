"""Tries other readings of a sheet that cannot be read as it stands.

A sheet that can be read as it stands is not read in another way, unless that reading takes a
receiver's figure for a power.
"""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from enum import IntEnum
from typing import NamedTuple

from rfreport.common.context import ReadContext
from rfreport.common.nodes import Text
from rfreport.errors import InputError, refusal
from rfreport.tables.column_errors import RETYPE
from rfreport.tables.columns.named_roles import NamedRole
from rfreport.tables.columns.roles import POWERS
from rfreport.tables.files.aligned_text import is_spaced_text, split_aligned_text
from rfreport.tables.files.grid import Grid
from rfreport.tables.files.table_files import crop
from rfreport.tables.header_words import is_about_something_else
from rfreport.tables.read_sheet import identify_columns, read_cells, read_structure
from rfreport.tables.request import TableRequest
from rfreport.tables.rows.chains import parse_power
from rfreport.tables.rows.records import CellRow
from rfreport.tables.structure import repairs
from rfreport.tables.structure.blocks import SheetStructure
from rfreport.tables.structure.power_cells import POWER_WITH_UNIT
from rfreport.tables.structure.specifications import read_specifications

# A table in a document is short, and each reading that is tried takes time.
_MAX_LINES = 500
_MAX_CELLS = 5000
_MAX_TEXT_CHARACTERS = 100_000


class Reading(NamedTuple):
    """A sheet's cells, and their structure if that is already known."""

    grid: Grid
    shape: SheetStructure | None = None
    is_list: bool = False  # of specifications, one of which is a power


class _Outcome(IntEnum):
    """How far a reading gets."""

    NO_POWER = 0
    FAULTY = 1  # it finds a column of powers, and then an error
    MISREAD = 2  # it takes a line like "Sensitivity | -90 dBm" for a mode, or for the header
    READ = 3


def _is_about_something_else(row: CellRow) -> bool:
    """Whether a row, or the line taken for its header, is like "Sensitivity | -90 dBm"."""
    lines = (row.source.entry.line, row.source.block.header[0])
    return any(
        is_about_something_else(line.cell(0)) and POWER_WITH_UNIT.search(line.cell(1)[:200])
        for line in lines
    )


def _try_reading(
    reading: Reading, named: Mapping[str, NamedRole], request: TableRequest
) -> _Outcome:
    """Read a sheet without reporting anything."""
    context, outcome = ReadContext(), _Outcome.NO_POWER
    with suppress(InputError):
        shape = reading.shape or read_structure(reading.grid, named, context)
        blocks = identify_columns(reading.grid, shape, named, request.radio_has_separation)
        columns = [column for block in blocks for column in block.columns]
        if reading.is_list or any(column.role in POWERS and not column.doubt for column in columns):
            outcome = _Outcome.FAULTY
        rows = read_cells(reading.grid, shape, blocks, request, context).rows
        for row in rows:
            for key in ("power", "eirp", "erp"):
                if isinstance(text := row.figures.values.get(key), Text):
                    parse_power(text)
        if rows and not context.problems.count:
            is_misread = any(map(_is_about_something_else, rows))
            outcome = _Outcome.MISREAD if is_misread else _Outcome.READ
    return outcome


def _other_readings(grid: Grid, named: Mapping[str, NamedRole]) -> Iterator[Reading]:
    """Yield the sheet as a list of specifications, and as a table with its cells repaired."""
    if len(grid.rows) > _MAX_LINES or sum(len(line.cells) for line in grid.rows) > _MAX_CELLS:
        return
    if shape := read_specifications(grid.rows, named):
        yield Reading(grid, shape, is_list=True)
    lines = repairs.add_unit_to_frequencies_across(repairs.join_split_values(grid.rows))
    lines, notes = repairs.separate_words_from_powers(lines)
    if lines != grid.rows:
        repaired = grid._replace(rows=lines)
        with suppress(InputError):
            shape = read_structure(repaired, named, ReadContext())
            yield Reading(repaired, shape._replace(notes=[*shape.notes, *notes]))


def _furthest(
    readings: Sequence[Reading], named: Mapping[str, NamedRole], request: TableRequest
) -> tuple[Reading, _Outcome]:
    """Choose the first reading that gets furthest. The sheet as it stands comes first."""
    outcomes = [_try_reading(reading, named, request) for reading in readings]
    best = max(outcomes)
    # Of two faulty readings, the later one has fewer errors left for the user.
    start = 1 if best == _Outcome.FAULTY and best in outcomes[1:] else 0
    return readings[outcomes.index(best, start)], best


def _read_spaced_text(
    grid: Grid, text: str, named: Mapping[str, NamedRole], request: TableRequest
) -> Reading:
    """Read text whose columns are separated by spaces, or refuse it with that cause."""
    lines = split_aligned_text(text) if len(text) <= _MAX_TEXT_CHARACTERS else []
    aligned = grid._replace(rows=lines, delimiter=" ")
    if request.cell_range:
        aligned = crop(aligned, request.cell_range)
    readings = [Reading(aligned), *_other_readings(aligned, named)]
    reading, outcome = _furthest(readings, named, request)
    if outcome > _Outcome.NO_POWER:
        return reading
    message = (
        "the columns are separated by spaces, and do not line up under their headers; "
        f'put a tab between the cells, use "rfreport import" on the document itself, or {RETYPE}'
    )
    raise refusal(grid.row_place(grid.rows[0].number if grid.rows else 1), message)


def choose_reading(
    grid: Grid, text: str, named: Mapping[str, NamedRole], request: TableRequest
) -> Reading:
    """Choose the reading that gets furthest. `text` is the file's; a workbook has none."""
    as_it_stands = Reading(grid)
    if is_spaced_text(text[:_MAX_TEXT_CHARACTERS]):
        if _try_reading(as_it_stands, named, request) > _Outcome.FAULTY:
            return as_it_stands
        return _read_spaced_text(grid, text, named, request)
    others = list(_other_readings(grid, named))
    return _furthest([as_it_stands, *others], named, request)[0] if others else as_it_stands
