"""The steps of reading one sheet: its structure, its columns, and its rows' cells."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from rfreport.common import limits
from rfreport.common.context import ReadContext
from rfreport.errors import InputError, Problem, refusal
from rfreport.tables.column_errors import RETYPE, missing_parts, unclear_columns
from rfreport.tables.columns.column import Column, build_columns
from rfreport.tables.columns.layout import Layout, build_layouts
from rfreport.tables.columns.named_roles import NamedRole
from rfreport.tables.files.grid import Grid, Line
from rfreport.tables.request import TableRequest
from rfreport.tables.rows.records import CellRow
from rfreport.tables.rows.row_reader import read_rows
from rfreport.tables.structure.blocks import Block, SheetStructure, find_structure
from rfreport.tables.table_report import Use

# Labels that cost little to read, and so do not count towards the limit on cells.
_UNCOUNTED_ROLES = ("technology", "band", "channel")


class BlockColumns(NamedTuple):
    """One header of a sheet, with the meaning of its columns."""

    block: Block
    columns: list[Column]
    layouts: list[Layout]  # empty if a column is unclear


class Sheet(NamedTuple):
    """All that was read from one sheet or text file."""

    grid: Grid
    shape: SheetStructure
    columns: list[tuple[Block, Column]]
    rows: list[CellRow]
    lines_without_power: list[Line]


def read_structure(
    grid: Grid,
    named: Mapping[str, NamedRole],
    context: ReadContext,
    known_shape: SheetStructure | None = None,
) -> SheetStructure:
    """Sort a grid's lines into headers, data, sections and notes. Refuse one with no header."""
    place = grid.row_place(grid.rows[0].number if grid.rows else 1)
    context.budget.spend(place, 0, sum(len(cell) for line in grid.rows for cell in line.cells))

    def count_header(block: Block) -> None:
        tens_of_columns = -(-max(len(line.cells) for line in block.header) // 10)
        header_place = grid.row_place(block.header[0].number)
        context.count(header_place, "table headers", tens_of_columns, limits.HEADERS)

    if known_shape:
        for block in known_shape.blocks:
            count_header(block)
        return known_shape
    shape = find_structure(grid, named, count_header)
    if not shape.blocks:
        raise refusal(place, f"no header row was found; {RETYPE}")
    return shape


def _mark_uses(layout: Layout) -> None:
    compared = [column for check in layout.compared for column in check.group.columns]
    uses: dict[Use, list[Column]] = {
        "label": layout.labels,
        "compared": [*compared, *layout.in_second_unit],
        "evaluated": [column for group in layout.inputs.values() for column in group.columns],
    }
    for use, columns in uses.items():
        for column in columns:
            column.use = use


def identify_columns(
    grid: Grid, shape: SheetStructure, named: Mapping[str, NamedRole], has_separation: bool
) -> list[BlockColumns]:
    """Work out what each column under each header holds, and how it is used."""
    blocks = []
    for block in shape.blocks:
        columns = list(build_columns(grid, block, named))
        layouts = build_layouts(columns, has_separation)
        for layout in layouts:
            _mark_uses(layout)
        blocks.append(BlockColumns(block, columns, layouts))
    return blocks


def _power_tables(
    grid: Grid, blocks: Sequence[BlockColumns], request: TableRequest
) -> tuple[list[BlockColumns], list[Block]]:
    """Separate the tables of powers from others, as of antennas or limits. Refuse faulty ones."""
    power_tables, other_tables = [], []
    problems = list(unclear_columns([table.columns for table in blocks], request))
    missing: list[Problem] = []
    for table in blocks:
        missing = list(missing_parts(grid, table.block, table.layouts)) if table.layouts else []
        if missing and len(blocks) > 1 and not any(layout.power_key for layout in table.layouts):
            other_tables.append(table.block)
        else:
            problems += missing
            power_tables.append(table)
    if problems or not power_tables:
        raise InputError(problems or missing)
    return power_tables, other_tables


def _count_cells(grid: Grid, table: BlockColumns, context: ReadContext) -> None:
    body = table.block.body
    end = grid.row_place(body[-1].line.number)
    width = sum(
        column.use != "unused" and column.role not in _UNCOUNTED_ROLES for column in table.columns
    )
    context.count(end, "table rows", len(body) * len(table.layouts), limits.ROWS)
    context.count(end, "table cells", len(body) * width, limits.CELLS)


def read_cells(
    grid: Grid,
    shape: SheetStructure,
    blocks: Sequence[BlockColumns],
    request: TableRequest,
    context: ReadContext,
) -> Sheet:
    """Read the rows of each table of powers. The lines of any other table become notes."""
    power_tables, other_tables = _power_tables(grid, blocks, request)
    notes = list(shape.notes)
    for block in other_tables:
        notes += [*block.header, *(entry.line for entry in block.body)]
    sheet = Sheet(grid, shape._replace(notes=notes), [], [], [])
    for table in power_tables:
        _count_cells(grid, table, context)
        rows, lines_without_power = read_rows(grid, *table, context)
        sheet.columns.extend((table.block, column) for column in table.columns)
        sheet.rows.extend(rows)
        sheet.lines_without_power.extend(lines_without_power)
    return sheet
