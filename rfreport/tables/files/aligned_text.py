"""Splits text whose columns are set apart by spaces alone, as when it is copied from a PDF."""

import re
from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from rfreport.common import limits
from rfreport.tables.cell_text import is_figure, is_not_applicable
from rfreport.tables.files.grid import Line

# A comma between digits may be a decimal comma.
_DELIMITER = re.compile(r"[\t;|]|,(?![\d ])|(?<!\d),(?! )")
_MIN_SPACES_IN_TITLE = 3  # a shorter text over one column is part of its header
_MIN_WRAPPED_LINES = 5  # a shorter header is read row by row, as in a sheet
_RF_FIGURE = re.compile(r"\d ?(dB|[mk]?W|[kMG]Hz|%)|: ?[-+]?\d", re.IGNORECASE)
_PLAIN_NUMBER = re.compile(r"[-+−]?\d+([.,]\d+)?")


class Cell(NamedTuple):
    """A piece of text, and how far it reaches across its line."""

    left: float
    right: float
    text: str


Extent = tuple[float, float]


def split_at_gaps(line: str) -> list[Cell]:
    """Split a line of plain text wherever two or more spaces stand together."""
    return [
        Cell(found.start(), found.end(), found[0]) for found in re.finditer(r"\S+( \S+)*", line)
    ]


def column_extents(rows: Sequence[Sequence[Cell]]) -> list[Extent]:
    """Find the columns in which these rows' cells stand. There are none if they do not line up."""
    columns: list[Extent] = []
    for left, right, _ in sorted(cell for row in rows for cell in row):
        if columns and left < columns[-1][1]:
            columns[-1] = (columns[-1][0], max(right, columns[-1][1]))
        else:
            columns.append((left, right))
    if len(columns) > limits.COLUMNS:
        return []
    return columns if all(len(snap_to_columns(row, columns)) == len(row) for row in rows) else []


def snap_to_columns(row: Sequence[Cell], columns: Sequence[Extent]) -> list[Cell]:
    """Move each cell to the column that it overlaps most. One that overlaps none stays."""
    texts: dict[Extent, list[str]] = {}
    for cell in row:
        overlaps = [min(right, cell.right) - max(left, cell.left) for left, right in columns]
        best = max(overlaps)
        extent = columns[overlaps.index(best)] if best > 0 else (cell.left, cell.right)
        texts.setdefault(extent, []).append(cell.text)
    return [Cell(*extent, " ".join(words)) for extent, words in texts.items()]


def _is_spaced_row(line: str) -> bool:
    """Whether a line is like "802.11b 2412 17", and is neither one figure nor "Gain: 2 dBi"."""
    words = line.split()
    numbers = len([word for word in words if _PLAIN_NUMBER.fullmatch(word)])
    if len(split_at_gaps(line)) > 1 or numbers == len(words) > 1:
        return True
    return numbers > 0 and ":" not in line and not is_figure(line.strip())


def is_spaced_text(text: str) -> bool:
    """Whether most lines have no delimiter, and some have figures with spaces between them."""
    unquoted = re.sub('"[^"]*"', "text", text)  # a quoted cell may have several lines
    lines = [line for line in unquoted.split("\n") if line.strip()]
    plain = [line for line in lines if not _DELIMITER.search(line) and line.count(", ") < 2]
    return len(plain) > len(lines) / 2 and any(map(_is_spaced_row, plain))


def _widen_narrow_gaps(lines: Sequence[str]) -> list[str]:
    """Add a space before each column that starts at one place in every row.

    A table that is padded to its widest cell has only one space after that cell.
    """
    rows = [line for line in lines if len(split_at_gaps(line)) > 1]
    word_starts = [{found.start() for found in re.finditer(r"(?<= )[^ (\[]", row)} for row in rows]
    cell_starts = {int(cell.left) for row in rows for cell in split_at_gaps(row)}
    starts = sorted(cell_starts.intersection(*word_starts))
    # In "Max. power", the second word may happen to start above the figures.
    for previous, start in reversed(list(zip([0, *starts], starts, strict=False))):
        if all(row[previous:start].strip() for row in rows):
            lines = [
                f"{line[:start]} {line[start:]}" if line[start - 1 : start] == " " else line
                for line in lines
            ]
    return list(lines)


def _hides_two_figures(cell: Cell) -> bool:
    """Whether a cell is like "2412 17". Read as one number, "5 100" would be 5100."""
    words = cell.text.split()
    return len(words) > 1 and all(map(_PLAIN_NUMBER.fullmatch, words))


def _is_data(row: Sequence[Cell]) -> bool:
    return len(row) > 1 and any(is_figure(cell.text) for cell in row)


def split_aligned_text(text: str) -> list[Line]:
    """Split text into cells by the columns of its figures. No lines if these do not line up."""
    lines = _widen_narrow_gaps([line.rstrip() for line in text.split("\n")])
    rows = {number: split_at_gaps(line) for number, line in enumerate(lines, 1) if line}
    if any(len(row) > limits.COLUMNS or any(map(_hides_two_figures, row)) for row in rows.values()):
        return []
    columns = column_extents(list(filter(_is_data, rows.values())))
    if not columns:
        return []
    # A header may stand over an empty column, which it then has to itself.
    snapped = [snap_to_columns(row, columns) for row in rows.values() if len(row) > 1]
    columns = column_extents(snapped)
    if not columns:
        return []
    lines_of_cells = [Line(number, _cells_of(row, columns)) for number, row in rows.items()]
    return _join_wrapped_headers(lines_of_cells)


def _join_wrapped_headers(lines: Sequence[Line]) -> list[Line]:
    """Make one row of a header whose narrow cells wrap over many lines."""
    joined: list[Line] = []
    for may_be_header, group in groupby(lines, _may_be_in_header):
        run = list(group)
        if may_be_header and len(run) >= _MIN_WRAPPED_LINES:
            columns = zip(*(line.cells for line in run), strict=True)
            header = [" ".join(filter(None, column)) for column in columns]
            # Full rows of words are a list. A column with no header may be under a wider one.
            if all(header) and not all(all(line.cells) for line in run[1:]):
                run = [Line(run[0].number, header)]
        joined += run
    return joined


def _may_be_in_header(line: Line) -> bool:
    """Whether a line is neither a title, a section's name, a setting nor a row of figures."""
    if not any(line.cells[1:]) or line.cells[0].endswith(":"):
        return False
    if any(map(_RF_FIGURE.search, line.cells)):
        return False
    figures = [cell for cell in line.cells if is_figure(cell)]
    # A header may end in "at 20 cm".
    return all(cell.endswith("cm") for cell in figures) and not any(
        map(is_not_applicable, line.cells)
    )


def _cells_of(row: Sequence[Cell], columns: Sequence[Extent]) -> list[str]:
    """Give a row a text for each column. A title or a note goes into the first, as in a sheet."""
    spanned = [left for left, right in columns if left < row[0].right and row[0].left < right]
    is_sentence = row[0].text.count(" ") >= _MIN_SPACES_IN_TITLE
    if len(row) == 1 and (len(spanned) != 1 or (is_sentence and not is_figure(row[0].text))):
        return [row[0].text]
    texts = {(cell.left, cell.right): cell.text for cell in snap_to_columns(row, columns)}
    return [texts.get(extent, "") for extent in columns]
