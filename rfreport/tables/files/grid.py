"""A table as rows of text, whatever file it came from."""

from functools import lru_cache
from typing import NamedTuple

from rfreport.errors import Place, quoted

# How many rows of titles and notes may stand above the header.
HEADER_WITHIN = 30

# Stand for a workbook's cells: a formula that was never calculated, and a date or time.
UNCALCULATED = "\0"
DATE = "\1"


class Number(str):
    """A workbook's numeric cell, whose point is surely a decimal one."""


class SavedZero(Number):
    """A formula whose saved value is 0, which it also is if it was never calculated."""


class Line(NamedTuple):
    number: int
    cells: list[str]
    # In a list that was turned into a table: each cell's own row and column.
    origins: tuple[tuple[int, int], ...] = ()

    def cell(self, index: int) -> str:
        return self.cells[index] if index < len(self.cells) else ""

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]


def letters(index: int) -> str:
    """A column's name in a spreadsheet: A for 0, AA for 26."""
    return (letters(index // 26 - 1) if index >= 26 else "") + chr(65 + index % 26)


@lru_cache(maxsize=1024)
def _short(header: str) -> str:
    return quoted(" ".join(header.split()))[1:-1]


class Grid(NamedTuple):
    file: str
    rows: list[Line]  # none of them empty
    sheet: str | None = None
    delimiter: str | None = None
    first_column: int = 0  # of the sheet, where `range` starts

    def place(self, line: Line, index: int, header: str = "") -> Place:
        number, index = line.origins[index] if index < len(line.origins) else (line.number, index)
        name, index = _short(header), index + self.first_column
        if self.sheet is None:
            return Place(self.file, number, name or f"column {index + 1}")
        cell = f"{self.sheet}!{letters(index)}{number}"
        return Place(self.file, number, f"{cell} ({name})" if name else cell)

    def whole(self, number: int, otherwise: str = "table") -> Place:
        """The place of a row, or of the table that starts there."""
        return Place(self.file, number, self.sheet or otherwise)
