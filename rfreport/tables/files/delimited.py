"""CSV and TSV, with whichever delimiter gives the most headers and figures."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice

from rfreport.common import limits
from rfreport.common.problems import past_limit
from rfreport.errors import Place, refusal
from rfreport.tables.cell_text import is_figure
from rfreport.tables.files.grid import HEADER_WITHIN, Grid, Line
from rfreport.tables.header_words import heading

# A line drawn under the header, as in Markdown.
_RULE = re.compile(r"[ :]*+---[-: ]*")


def _lines(text: str, file: str, delimiter: str, strict: bool) -> Iterator[Line]:
    reader = csv.reader(
        io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=strict
    )
    number = 1
    try:
        for cells in reader:
            if "".join(cells).strip() and not _RULE.fullmatch("".join(cells)):
                yield Line(number, [cell.strip() for cell in cells])
            number = reader.line_num + 1
    except csv.Error as error:
        message = f"this row cannot be read ({error}); check its quotation marks"
        raise refusal(Place(file, number, "table"), message) from None


def _delimiter(text: str, file: str) -> str:
    start = text.lstrip("\n\t;,| ")[:50_000]

    def score(delimiter: str) -> tuple[int, int]:
        lines = islice(_lines(start, file, delimiter, strict=False), 2 * HEADER_WITHIN)
        rows = [line.cells[: limits.COLUMNS] for line in lines if len(line.filled) > 1]
        figures = sum(is_figure(cell) for cells in rows for cell in cells)
        words = ([cell for cell in cells if not is_figure(cell)] for cells in rows[:HEADER_WITHIN])
        known = max((sum(heading(cell).is_known for cell in cells) for cells in words), default=0)
        return min(known, 2), figures + known

    return max("\t;,|", key=score)


def read_delimited(text: str, file: str) -> Grid:
    delimiter = _delimiter(text, file)
    rows = []
    # Strictly, since a quotation mark left open would swallow the rows after it.
    for line in _lines(text, file, delimiter, strict=True):
        place = Place(file, line.number, "table")
        if any(line.cells[limits.COLUMNS :]):
            raise past_limit(place, "too many columns", limits.COLUMNS)
        for at, cell in enumerate(line.cells if "\n" in "".join(line.cells) else ()):
            if (
                cell.count(delimiter) > 1
                and "\n" in cell
                and re.search(rf"\w[{delimiter}]-?\d+[^\n]*\n", cell)
            ):
                message = "this cell seems to hold whole rows; check its quotation marks"
                raise refusal(place._replace(field=f"column {at + 1}"), message)
        rows.append(line)
        if len(rows) > limits.ROWS + HEADER_WITHIN:
            raise past_limit(place, "too many rows", limits.ROWS)
    return Grid(file, rows, delimiter=delimiter)
