"""Fills in the reports that show the user how a table was read, even if it is refused."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace

from rfreport.common.problems import Problems
from rfreport.errors import InputError, Place, Problem
from rfreport.tables.cell_text import capitalise_units
from rfreport.tables.column_errors import role_in_spec
from rfreport.tables.columns.column import Column
from rfreport.tables.columns.layout import Layout
from rfreport.tables.columns.named_roles import choices
from rfreport.tables.files.grid import Grid
from rfreport.tables.files.table_files import TableFile
from rfreport.tables.read_sheet import BlockColumns, Sheet
from rfreport.tables.table_report import ColumnReport, RowReport, TableReport, Unused

_MOST_REMARKS_LISTED = 500
_MOST_CELLS_QUOTED = 20
# The user has no name for these roles, and calls them "label" or "ignore".
_INTERNAL_ROLES = ("condition", "detail", "remark", "unit", "unused", "correction")


def _reported_role(column: Column, layouts: Sequence[Layout]) -> str:
    if column.doubt:
        return ""
    if column.use == "compared" and column.role == "maximum":
        return "maximum"
    role = role_in_spec(column)
    if role in _INTERNAL_ROLES:
        return "label" if column.use == "label" else "ignore"
    measured = filter(None, (layout.inputs.get("measured_power") for layout in layouts))
    if role == "power" and any(column in group.columns for group in measured):
        return "measured_power"
    return role


def _describe_column(column: Column, layouts: Sequence[Layout]) -> ColumnReport:
    return ColumnReport(
        header=column.title,
        key=column.key,
        role=_reported_role(column, layouts),
        unit=capitalise_units(column.unit),
        use=column.use,
        choices=choices(role_in_spec(column), column.unit),
        place=column.place,
        doubt=column.doubt,
        samples=tuple(cell[:60] for cell in column.cells.texts[:3]),
    )


def _unused_lines(sheet: Sheet) -> Iterator[Unused]:
    shape = sheet.shape
    lines_by_kind = {"title": shape.titles, "note": shape.notes, "row": sheet.lines_without_power}
    for kind, lines in lines_by_kind.items():
        for line in lines:
            yield Unused(" ".join(line.filled), sheet.grid.row_place(line.number), kind)


def _unused_columns(sheet: Sheet) -> Iterator[Unused]:
    for block, column in sheet.columns:
        if column.role == "remark" and len(block.body) <= _MOST_REMARKS_LISTED:
            for entry in block.body:
                if remark := entry.line.cell(column.position):
                    place = sheet.grid.place(entry.line, column.position, column.title)
                    yield Unused(remark, place, "remark")
        elif column.use == "unused":
            cells = ", ".join(cell[:60] for cell in column.cells.texts[:_MOST_CELLS_QUOTED])
            more = ", ..." if len(column.cells.texts) > _MOST_CELLS_QUOTED else ""
            yield Unused(f"{column.key}: {cells}{more}", column.place, "column")


def _places_in(sheet: Sheet) -> Iterator[Place]:
    """Go through the places of a sheet's headers, rows and used cells."""
    grid = sheet.grid
    yield from (grid.row_place(line.number) for line in grid.rows)
    for block, column in sheet.columns:
        if column.use != "unused":
            yield column.place
            for entry in block.body:
                yield grid.place(entry.line, column.position, column.title)


class TableReportBuilder:
    """Keeps a report for each sheet of one radio's table. There is always at least one."""

    def __init__(self, radio_name: str, file_name: str) -> None:
        self.reports = [TableReport(radio_name, file_name)]
        self._by_sheet: dict[str | None, TableReport] = {}
        self._by_place: dict[Place, TableReport] = {}
        self._sheets: list[Sheet] = []

    def continue_from(self, other: "TableReportBuilder") -> None:
        """Take over what another builder has of a table's sheets, but not its rows or errors."""
        self.reports = [replace(report, rows=[], errors=[]) for report in other.reports]
        self._by_sheet = {report.sheet: report for report in self.reports}
        self._by_place = {
            place: self._by_sheet[report.sheet] for place, report in other._by_place.items()
        }
        self._sheets = list(other._sheets)

    def add_file(self, file: TableFile) -> None:
        self.reports[0].file = file.name
        self.reports[0].sheets = tuple(filter(None, file.sheet_names))

    @contextmanager
    def reading_sheet(self, grid: Grid, problems: Problems) -> Iterator[None]:
        """Start a sheet's report. Errors inside the block are gathered, and belong to the sheet."""
        if self._by_sheet:
            first = self.reports[0]
            self.reports.append(TableReport(first.radio, first.file, sheets=first.sheets))
        report = self._by_sheet[grid.sheet] = self.reports[-1]
        report.sheet = grid.sheet
        found_before, raised = len(problems.found), []
        try:
            with problems.gathering():
                yield
        except InputError as error:
            raised = error.problems
            raise
        finally:
            for problem in (*list(problems.found)[found_before:], *raised):
                self._by_place[problem.place] = report

    def add_columns(self, blocks: Sequence[BlockColumns]) -> None:
        """Describe the current sheet's columns. A header that is repeated is described once."""
        described = self.reports[-1].columns
        for _, columns, layouts in blocks:
            known = {column.key for column in described}
            described += [
                _describe_column(column, layouts) for column in columns if column.key not in known
            ]

    def add_sheet(self, sheet: Sheet) -> None:
        """List what was not used of the current sheet."""
        self._sheets.append(sheet)
        self.reports[-1].unused = [*_unused_lines(sheet), *_unused_columns(sheet)]

    def add_row(self, grid: Grid, row: RowReport) -> None:
        self._by_sheet[grid.sheet].rows.append(row)

    def add_errors(self, errors: Iterable[Problem]) -> None:
        """Give each error to the sheet that has its place. Any other goes to the first."""
        errors = list(errors)
        if errors and len(self.reports) > 1:
            for sheet in self._sheets:
                self._by_place |= dict.fromkeys(_places_in(sheet), self._by_sheet[sheet.grid.sheet])
        for error in errors:
            self._by_place.get(error.place, self.reports[0]).errors.append(error)
