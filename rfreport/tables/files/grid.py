"""A sheet as rows of text, whatever kind of file it came from."""

from functools import lru_cache
from string import ascii_uppercase
from typing import NamedTuple

from rfreport.errors import Place, quoted

# How many rows of titles and notes may stand above the header.
MAX_ROWS_ABOVE_HEADER = 30

# Placeholders for a workbook's cells: a formula that was never calculated, and a date or time.
UNCALCULATED = "\0"
DATE = "\1"


class Number(str):
    """The text of a workbook's numeric cell. A point in it is certainly a decimal point."""


class SavedZero(Number):
    """A formula whose saved value is 0. Some programs save that in place of calculating it."""


class Line(NamedTuple):
    """One row of a sheet."""

    number: int  # in the file, from 1
    cells: list[str]
    # Only for a list that was transposed: the row number and column that each cell came from.
    origins: tuple[tuple[int, int], ...] = ()

    def cell(self, index: int) -> str:
        """Return the text of a cell, or "" past the end of the row."""
        return self.cells[index] if index < len(self.cells) else ""

    @property
    def filled(self) -> list[str]:
        """The cells that are not empty."""
        return [cell for cell in self.cells if cell]


def letters(index: int) -> str:
    """Return a column's name in a spreadsheet: "A" for 0, "AA" for 26."""
    rounds, remainder = divmod(index, len(ascii_uppercase))
    prefix = letters(rounds - 1) if rounds else ""
    return prefix + ascii_uppercase[remainder]


@lru_cache(maxsize=1024)
def _header_for_message(header: str) -> str:
    """Return a header on one line, shortened and escaped as in a quotation but with no quotes."""
    return quoted(" ".join(header.split()))[1:-1]


class Grid(NamedTuple):
    """The rows of one worksheet or text file."""

    file: str
    rows: list[Line]  # without the empty ones
    sheet: str | None = None  # only for a workbook
    delimiter: str | None = None  # only for a text file
    first_column: int = 0  # the sheet's column at which the spec's `range` starts

    def place(self, line: Line, index: int, header: str = "") -> Place:
        """Return where a cell is, for a message: "Sheet1!C4 (Power)" in a workbook."""
        number = line.number
        if index < len(line.origins):
            number, index = line.origins[index]
        column = self.first_column + index
        name = _header_for_message(header)
        if self.sheet is None:
            return Place(self.file, number, name or f"column {column + 1}")
        cell = f"{self.sheet}!{letters(column)}{number}"
        return Place(self.file, number, f"{cell} ({name})" if name else cell)

    def row_place(self, number: int, otherwise: str = "table") -> Place:
        """Return where a whole row is. `otherwise` stands for the sheet's name in a text file."""
        return Place(self.file, number, self.sheet or otherwise)
