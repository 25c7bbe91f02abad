"""Opens a table's file, chooses its sheets, and crops them to the requested range."""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from rfreport.common import limits
from rfreport.common.context import ReadContext
from rfreport.common.problems import past_limit, suggestion
from rfreport.errors import Place, quoted, refusal
from rfreport.tables.cell_text import is_figure
from rfreport.tables.files.delimited import read_delimited
from rfreport.tables.files.grid import MAX_ROWS_ABOVE_HEADER, Grid, Line
from rfreport.tables.request import CellRange, TableRequest
from rfreport.tables.structure.header_rows import find_header, has_power
from rfreport.tables.structure.name_value_lists import transpose_lists

OLE_SIGNATURE = b"\xd0\xcf\x11\xe0"  # of an old or encrypted Office file
PDF_SIGNATURE = b"%PDF-"
RTF_SIGNATURE = b"{\\rtf"
ZIP_SIGNATURE = b"PK\x03\x04"


@dataclass(eq=False, frozen=True)
class TableFile:
    """A workbook, or a text file as one sheet with no name."""

    name: str
    sheet_names: Sequence[str | None]
    grid: Callable[[str | None], Grid]  # gives a whole sheet, by its name
    comments: Sequence[str] = ()  # a workbook's comments and text boxes
    text: str = ""  # all of a text file


# By path and encoding. A file is opened once, however many radios read it.
OpenFiles = dict[tuple[Path, str | None], TableFile]


def _open_workbook(request: TableRequest, context: ReadContext) -> TableFile:
    # openpyxl is slow to import, and most specs do not need it.
    from rfreport.tables.files.workbook import Workbook

    name = str(request.path)
    workbook = Workbook(request.data, Place(name, 1, "workbook"), context)
    grid = cache(lambda sheet: Grid(name, workbook.lines(sheet), sheet))
    return TableFile(name, list(workbook.sheets), grid, workbook.comments)


def _open_text_file(request: TableRequest, context: ReadContext) -> TableFile:
    name = str(request.path)
    data = request.data
    if b"\0" not in data:  # it is not UTF-16, so this byte is the page break that a PDF leaves
        data = data.replace(b"\f", b"")
    text = context.text_of(data, request.path, request.encoding)
    grid = read_delimited(text, name)
    return TableFile(name, [None], lambda _: grid, text=text)


def _refuse_document(request: TableRequest) -> None:
    """Refuse a PDF or a Word file, whatever its name."""
    data, suffix = request.data, request.path.suffix.lower()
    is_docx = data.startswith(ZIP_SIGNATURE) and b"word/document.xml" in data
    if data.startswith(PDF_SIGNATURE):
        kind, first_step = "a PDF", ""
    elif is_docx and b"xl/workbook.xml" not in data:
        kind, first_step = "a Word document", ""
    elif data.startswith(RTF_SIGNATURE) or (
        data.startswith(OLE_SIGNATURE) and suffix in (".doc", ".docx")
    ):
        kind, first_step = "an old or encrypted Word document", "save it as docx, and then "
    else:
        return
    message = (
        f'this is {kind}, not a table; {first_step}run "rfreport import" on it, which writes '
        "a draft spec and saves the power tables as TSV files"
    )
    raise refusal(request.file_place, message)


def open_table_file(
    request: TableRequest, open_files: OpenFiles, context: ReadContext
) -> TableFile:
    """Open the file as a workbook or as delimited text, unless it is open already."""
    _refuse_document(request)
    if request.data.startswith(OLE_SIGNATURE):
        message = "this is an old or encrypted Excel file; save it as xlsx or CSV"
        raise refusal(request.file_place, message)
    key = request.path, request.encoding
    if key not in open_files:
        is_zip = request.data.startswith(ZIP_SIGNATURE)
        if is_zip or request.path.suffix.lower() in (".xlsx", ".xlsm"):
            open_files[key] = _open_workbook(request, context)
        else:
            open_files[key] = _open_text_file(request, context)
    return open_files[key]


def crop(grid: Grid, cells: CellRange) -> Grid:
    """Keep only the cells in a range."""
    start, stop = cells.columns.start, cells.columns.stop
    rows = [
        Line(line.number, line.cells[start:stop])
        for line in grid.rows
        if line.number in cells.rows and any(line.cells[start:stop])
    ]
    return grid._replace(rows=rows, first_column=start)


def _refuse_oversize(grid: Grid) -> None:
    for count, line in enumerate(grid.rows):
        if any(line.cells[max(limits.COLUMNS - grid.first_column, 0) :]):
            raise past_limit(grid.row_place(line.number), "too many columns", limits.COLUMNS)
        if count >= limits.ROWS + MAX_ROWS_ABOVE_HEADER:
            raise past_limit(grid.row_place(line.number), "too many rows", limits.ROWS)


def _power_table_score(grid: Grid, named_headers: Collection[str]) -> int:
    """Score how much a sheet looks like a table of powers.

    A cover or a list of antennas scores 0, a list like "Power | 8 dBm" scores 1, and a table with
    several figures in a row scores 2.
    """
    rows = grid.rows[: 2 * MAX_ROWS_ABOVE_HEADER]
    rows = [Line(line.number, line.cells[: limits.COLUMNS]) for line in rows]
    most_figures = max((sum(map(is_figure, line.cells)) for line in rows), default=0)
    if not most_figures:
        return 0
    if transpose_lists(rows, named_headers):
        return 1
    header = find_header(rows, 0, named_headers)
    if header is None:
        return 2 if most_figures > 1 else 0
    has_powers = has_power(rows[header], rows[header.stop :], named_headers)
    return min(most_figures, 2) if has_powers else 0


def _requested_sheets(file: TableFile, request: TableRequest) -> Sequence[str]:
    if file.sheet_names == [None]:
        raise refusal(request.sheet_place, "only a workbook has sheets; remove this line")
    for name in request.sheets:
        if name not in file.sheet_names:
            advice = suggestion(name, filter(None, file.sheet_names))
            raise refusal(request.sheet_place, f"no sheet is named {quoted(name)}; {advice}")
    return list(dict.fromkeys(request.sheets))


def _likeliest_sheet(
    file: TableFile, named_headers: Collection[str], place: Place
) -> Sequence[str | None]:
    """Choose the one sheet that looks most like a table of powers. Refuse a tie."""
    if len(file.sheet_names) < 2:
        return file.sheet_names
    scores = {name: _power_table_score(file.grid(name), named_headers) for name in file.sheet_names}
    best_score = max(scores.values())
    if not best_score:
        return [max(file.sheet_names, key=lambda name: len(file.grid(name).rows))]
    best = [name or "" for name, score in scores.items() if score == best_score]
    if len(best) > 1:
        message = (
            f"the workbook has several sheets ({', '.join(best)}); list those of this radio, "
            f'like "sheet: [{", ".join(best[:2])}]", but give bands that transmit at the same '
            "time a radio each"
        )
        raise refusal(place, message)
    return best


def select_grids(
    file: TableFile, request: TableRequest, named_headers: Collection[str]
) -> Iterator[Grid]:
    """Give the cells to read from each requested sheet, or else from the likeliest one."""
    names: Sequence[str | None]
    if request.sheets:
        names = _requested_sheets(file, request)
    else:
        names = _likeliest_sheet(file, named_headers, request.sheet_place)
    for name in names:
        grid = file.grid(name)
        if request.cell_range:
            grid = crop(grid, request.cell_range)
        _refuse_oversize(grid)
        yield grid
