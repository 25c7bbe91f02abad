"""How a table was read, as plain records for the user to see."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from rfreport.errors import Place, Problem

Use = Literal["evaluated", "compared", "label", "unused", "unclear"]


class ColumnReport(NamedTuple):
    """What a column was taken to hold, and how it was used."""

    header: str  # as printed, over all of the header's rows
    key: str  # names this column, and no other, under `columns`
    role: str  # empty if it is unclear
    unit: str
    use: Use
    choices: tuple[str, ...]  # what `columns` may say of it, like "power in dBm"; likeliest first
    place: Place  # of its header, and of its error
    doubt: str = ""  # why it is unclear: it goes on from "This column"
    samples: tuple[str, ...] = ()  # its first few cells

    @property
    def unclear(self) -> bool:
        return self.use == "unclear"


class RowReport(NamedTuple):
    """The mode that a line of the table gave."""

    line: int
    values: dict[str, str]  # by a mode's keys, as they would stand in a spec


class Unused(NamedTuple):
    """Text in or around the table that gave no figure."""

    text: str
    place: Place
    kind: str  # title, note, remark, column, row or sheet


@dataclass
class TableReport:
    """How one text file or sheet was read. The parts after an error stay empty."""

    radio: str
    file: str
    sheet: str | None = None
    sheets: tuple[str, ...] = ()  # all of the workbook's
    columns: list[ColumnReport] = field(default_factory=list)
    rows: list[RowReport] = field(default_factory=list)
    unused: list[Unused] = field(default_factory=list)
    errors: list[Problem] = field(default_factory=list)
