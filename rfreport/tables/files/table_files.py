"""A table's file: which of its sheets and cells are read, and which are left."""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache

from rfreport.common import limits
from rfreport.common.problems import past_limit, suggestion
from rfreport.errors import InputError, Place, quoted, refusal
from rfreport.spec.context import LoadContext
from rfreport.spec.file_reader import path_beside
from rfreport.spec.table_model import CellRange, Table
from rfreport.tables.cell_text import is_figure
from rfreport.tables.files.delimited import read_delimited
from rfreport.tables.files.grid import HEADER_WITHIN, Grid, Line
from rfreport.tables.structure.header_rows import find_header, has_power
from rfreport.tables.structure.name_value_lists import turned


@dataclass
class TableFile:
    """A workbook; or a text file, as one sheet with no name. All radios that read it share it."""

    file: str
    names: Sequence[str | None]
    grid: Callable[[str | None], Grid]
    comments: Sequence[str] = ()
    taken: dict[str | None, list[CellRange | None]] = field(default_factory=dict)
    radios: set[str] = field(default_factory=set)

    def left(self) -> Iterator[Grid]:
        """Each sheet that has cells which no radio reads. The others are there as headers."""
        for name in self.names:
            if None not in self.taken.get(name, ()):
                try:
                    yield self.grid(name)
                except InputError:
                    continue  # a sheet that nobody reads may be damaged


def open_table_file(table: Table, reading: LoadContext) -> TableFile:
    place = table.place("file")
    if not table.file.isprintable():
        raise refusal(place, "this is not the name of a file")
    path = path_beside(place.file, table.file)
    data, file = reading.files.read(path, place), str(path)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise refusal(place, "this is an old or encrypted Excel file; save it as xlsx or CSV")
    key = f"{file}\0{table.encoding}".encode(errors="replace")
    if key in reading.workbooks:
        book: TableFile = reading.workbooks[key]
    elif data.startswith(b"PK\x03\x04") or path.suffix.lower() in (".xlsx", ".xlsm"):
        from rfreport.tables.files.workbook import Workbook

        workbook = Workbook(data, Place(file, 1, "workbook"), reading)
        sheet = cache(lambda name: Grid(file, workbook.lines(name), name))
        book = TableFile(file, list(workbook.sheets), sheet, workbook.comments)
    else:
        grid = read_delimited(reading.text_of(data, path, table.encoding), file)
        book = TableFile(file, [None], lambda _: grid)
    reading.workbooks[key] = book
    return book


def _within(grid: Grid, cells: CellRange | None) -> Grid:
    rows = grid.rows
    if cells:
        start, stop = cells.columns.start, cells.columns.stop
        rows = [line for line in rows if line.number in cells.rows and any(line.cells[start:stop])]
        rows = [Line(line.number, line.cells[start:stop]) for line in rows]
        grid = grid._replace(rows=rows, first_column=start)
    for count, line in enumerate(rows):
        if any(line.cells[max(limits.COLUMNS - grid.first_column, 0) :]):
            raise past_limit(grid.whole(line.number), "too many columns", limits.COLUMNS)
        if count >= limits.ROWS + HEADER_WITHIN:
            raise past_limit(grid.whole(line.number), "too many rows", limits.ROWS)
    return grid


def _likelihood(grid: Grid, named: Collection[str]) -> int:
    """How much a sheet looks like a table of powers: 0 for a cover or a list of antennas."""
    rows = grid.rows[: 2 * HEADER_WITHIN]
    figures = [sum(map(is_figure, line.cells[: limits.COLUMNS])) for line in rows]
    if not any(figures):
        return 0
    rows = [Line(line.number, line.cells[: limits.COLUMNS]) for line in rows]
    if turned(rows, named):
        return 1
    header = find_header(rows, 0, named)
    if header is None:
        return 2 if max(figures) > 1 else 0
    return min(max(figures), 2) if has_power(rows[header], rows[header.stop :], named) else 0


def _names(book: TableFile, table: Table, named: Collection[str]) -> Sequence[str | None]:
    place = table.place("sheet")
    if table.sheet:
        if book.names == [None]:
            raise refusal(place, "only a workbook has sheets; remove this line")
        for name in table.sheet:
            if name not in book.names:
                advice = suggestion(name, filter(None, book.names))
                raise refusal(place, f"no sheet is named {quoted(name)}; {advice}")
        return list(dict.fromkeys(table.sheet))
    if len(book.names) < 2:
        return book.names
    likely = {name: _likelihood(book.grid(name), named) for name in book.names}
    if not (most := max(likely.values())):
        return [max(book.names, key=lambda name: len(book.grid(name).rows))]
    found = [name or "" for name in book.names if likely[name] == most]
    if len(found) > 1:
        message = (
            f"the workbook has several sheets ({', '.join(found)}); list those of this radio, "
            f'like "sheet: [{", ".join(found[:2])}]", but give bands that transmit at the same '
            "time a radio each"
        )
        raise refusal(place, message)
    return found


def grids_of(book: TableFile, table: Table, named: Collection[str]) -> Iterator[Grid]:
    for name in _names(book, table, named):
        book.taken.setdefault(name, []).append(table.range)
        yield _within(book.grid(name), table.range)
