"""Reads CSV, TSV and Markdown tables, with the delimiter that gives most headers and figures."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice

from rfreport.common import limits
from rfreport.common.problems import past_limit
from rfreport.errors import Place, refusal
from rfreport.tables.cell_text import is_figure
from rfreport.tables.files.grid import MAX_ROWS_ABOVE_HEADER, Grid, Line
from rfreport.tables.header_words import parse_header

_DELIMITERS = "\t;,|"  # in order of preference
# The line that Markdown draws under a header.
_HORIZONTAL_RULE = re.compile(r"[ :]*+---[-: ]*")
# How much of a file is examined to choose its delimiter.
_SAMPLE_CHARACTERS = 50_000
_SAMPLE_LINES = 2 * MAX_ROWS_ABOVE_HEADER
# With this many known headers in one row, a delimiter is plausible, and the figures decide.
_ENOUGH_HEADERS = 2


def _parse_lines(text: str, file: str, delimiter: str, strict: bool) -> Iterator[Line]:
    """Yield the rows that have content. With `strict`, refuse faulty quotation marks."""
    reader = csv.reader(
        io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=strict
    )
    number = 1
    try:
        for cells in reader:
            content = "".join(cells)
            if content.strip() and not _HORIZONTAL_RULE.fullmatch(content):
                yield Line(number, [cell.strip() for cell in cells])
            number = reader.line_num + 1
    except csv.Error as error:
        message = f"this row cannot be read ({error}); check its quotation marks"
        raise refusal(Place(file, number, "table"), message) from None


def _count_known_headers(cells: list[str]) -> int:
    """Count the cells of a row that are recognised as headers."""
    return len([cell for cell in cells if not is_figure(cell) and parse_header(cell).is_known])


def _score_delimiter(sample: str, file: str, delimiter: str) -> tuple[int, int]:
    """Sort key: first whether the delimiter gives a header, then how many cells it makes clear."""
    lines = islice(_parse_lines(sample, file, delimiter, strict=False), _SAMPLE_LINES)
    rows = [line.cells[: limits.COLUMNS] for line in lines if len(line.filled) > 1]
    figure_count = len([cell for cells in rows for cell in cells if is_figure(cell)])
    header_count = max(map(_count_known_headers, rows[:MAX_ROWS_ABOVE_HEADER]), default=0)
    return min(header_count, _ENOUGH_HEADERS), figure_count + header_count


def _choose_delimiter(text: str, file: str) -> str:
    """Return the delimiter that makes the most sense of the start of the file."""
    sample = text.lstrip(f"\n {_DELIMITERS}")[:_SAMPLE_CHARACTERS]
    return max(_DELIMITERS, key=lambda delimiter: _score_delimiter(sample, file, delimiter))


def _refuse_swallowed_rows(line: Line, file: str, delimiter: str) -> None:
    """Refuse a cell that holds whole rows, as happens between two stray quotation marks."""
    for column_number, cell in enumerate(line.cells, 1):
        if "\n" not in cell or cell.count(delimiter) < 2:
            continue
        if re.search(rf"\w[{delimiter}]-?\d+[^\n]*\n", cell):  # a name, then a figure
            advice = "check its quotation marks, or put it on one line"
            message = f"this cell seems to hold whole rows; {advice}"
            raise refusal(Place(file, line.number, f"column {column_number}"), message)


def read_delimited(text: str, file: str) -> Grid:
    """Read the text of a delimited file. `file` is its name, for messages."""
    delimiter = _choose_delimiter(text, file)
    rows = []
    # Strict, since a quotation mark that is left open would swallow the rows after it.
    for line in _parse_lines(text, file, delimiter, strict=True):
        place = Place(file, line.number, "table")
        if any(line.cells[limits.COLUMNS :]):
            raise past_limit(place, "too many columns", limits.COLUMNS)
        _refuse_swallowed_rows(line, file, delimiter)
        rows.append(line)
        if len(rows) > limits.ROWS + MAX_ROWS_ABOVE_HEADER:
            raise past_limit(place, "too many rows", limits.ROWS)
    return Grid(file, rows, delimiter=delimiter)
