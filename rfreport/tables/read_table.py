"""Reads a power table. `read_table` shows the whole sequence."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from rfreport.common.context import ReadContext
from rfreport.common.problems import Problems
from rfreport.errors import InputError, Problem, quoted
from rfreport.tables.columns.column import names_found
from rfreport.tables.columns.named_roles import NamedRole, parse_named_role
from rfreport.tables.files.table_files import OpenFiles, TableFile, open_table_file, select_grids
from rfreport.tables.header_words import header_key
from rfreport.tables.read_sheet import Sheet, identify_columns, read_cells, read_structure
from rfreport.tables.report_builder import TableReportBuilder
from rfreport.tables.request import CellRange, TableRequest
from rfreport.tables.rows.frequencies import find_frequencies
from rfreport.tables.rows.joining import join_rows
from rfreport.tables.rows.names import name_rows
from rfreport.tables.rows.records import TableRow
from rfreport.tables.second_readings import choose_reading


class ParsedTable(NamedTuple):
    """A table's rows, and the sheets and cells that they came from."""

    file: TableFile
    cell_range: CellRange | None
    sheets: Sequence[Sheet]
    rows: Sequence[TableRow]


def read_table(
    request: TableRequest,
    open_files: OpenFiles,
    report_builder: TableReportBuilder,
    context: ReadContext,
) -> ParsedTable:
    """Read a file into rows: file, grids, structure, columns, cells, frequencies, joins, names.

    A fault in a sheet or a row goes to `context.problems`, and the rest is still read.
    """
    problems, problems_before = context.problems, context.problems.count
    file = open_table_file(request, open_files, context)
    named = _parse_roles(request)
    report_builder.add_file(file)

    sheets = []
    for selected in select_grids(file, request, named):
        with report_builder.reading_sheet(selected, problems):
            grid, known_shape, _ = choose_reading(selected, file.text, named, request)
            shape = read_structure(grid, named, context, known_shape)
            blocks = identify_columns(grid, shape, named, request.radio_has_separation)
            report_builder.add_columns(blocks)
            sheet = read_cells(grid, shape, blocks, request, context)
            report_builder.add_sheet(sheet)
            sheets.append(sheet)
    if request.column_roles and problems.count == problems_before:
        _refuse_unknown_headers(request, named, sheets, report_builder, problems)

    cell_rows = [row for sheet in sheets for row in sheet.rows]
    frequency_rows = list(find_frequencies(cell_rows, request, problems))
    joined_rows = join_rows(frequency_rows, problems)
    rows = name_rows(joined_rows, request.radio_name or "Radio", problems)
    return ParsedTable(file, request.cell_range, sheets, rows)


def _parse_roles(request: TableRequest) -> dict[str, NamedRole]:
    """Read the roles that the user gave to headers, such as "power in dBm"."""
    roles = {header_key(header): NamedRole("ignore", "") for header in request.ignored_headers}
    problems = []
    for header, text in request.column_roles.items():
        try:
            roles[header_key(header)] = parse_named_role(text)
        except ValueError as error:
            problems.append(Problem(text.place, f"{quoted(text)} {error}"))
    if problems:
        raise InputError(problems)
    return roles


def _refuse_unknown_headers(
    request: TableRequest,
    named: Mapping[str, NamedRole],
    sheets: Sequence[Sheet],
    report_builder: TableReportBuilder,
    problems: Problems,
) -> None:
    """Refuse a role that was given to a header which no sheet has."""
    found = {
        name
        for sheet in sheets
        for block in sheet.shape.blocks
        for name in names_found(sheet.grid, block, named)
    }
    keys = dict.fromkeys(
        column.key for report in report_builder.reports for column in report.columns
    )
    for header, role in request.column_roles.items():
        if header_key(header) not in found:
            message = f"no column is headed {quoted(header)}; there are: {', '.join(keys)}"
            problems.add(role.place, message)
