"""Divides a sheet into tables, and sorts its rows into titles, headers, sections, data, notes."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from rfreport.errors import refusal
from rfreport.tables.files.grid import MAX_ROWS_ABOVE_HEADER, Grid, Line
from rfreport.tables.header_words import parse_header
from rfreport.tables.structure import row_kinds
from rfreport.tables.structure.column_headers import SAMPLE_ROWS, figure_positions
from rfreport.tables.structure.header_rows import find_header, is_header
from rfreport.tables.structure.name_value_lists import TransposedList, transpose_lists

_MAX_SECTION_ROWS = 3
_MAX_TITLE_ROWS_BETWEEN_TABLES = MAX_ROWS_ABOVE_HEADER // 2


class DataLine(NamedTuple):
    """A row of data, with the section that it is in."""

    line: Line
    section: Line | None  # the nearest section heading above it, such as "5 GHz band"


@dataclass
class Block:
    """One table: a header and the data rows under it. A sheet may hold several."""

    header: list[Line]
    titles: list[Line]  # the rows above the header
    body: list[DataLine] = field(default_factory=list)
    is_one_of_several: bool = False  # whether the sheet has other tables with data


class SheetStructure(NamedTuple):
    """The structure of a sheet: its tables, and all the rows that are neither header nor data."""

    blocks: list[Block]
    titles: list[Line]
    sections: list[Line]
    notes: list[Line]  # footnotes, summaries and any other text


def row_text(line: Line) -> str:
    """Join a row's cells into one text, with each merged cell once."""
    return " ".join(dict.fromkeys(line.filled))


def _has_captions_on_left(line: Line, positions: Sequence[int]) -> bool:
    """Whether each figure follows a text, as in "Temperature | 23 | Humidity | 50"."""
    return all(
        position > 0 and line.cells[position - 1] and position - 1 not in positions
        for position in positions
    )


def _refuse_data_above_header(grid: Grid, titles: Sequence[Line]) -> None:
    """Refuse a title row with several figures that have no caption beside or above them."""
    captions = Line(0, [])
    for line in titles:
        positions = figure_positions(line)
        if not positions:
            captions = line
        if len(positions) < 2 or _has_captions_on_left(line, positions):
            continue
        if not all(parse_header(captions.cell(position)).is_known for position in positions):
            message = "this row has figures and stands above the header; move it below"
            raise refusal(grid.row_place(line.number), message)


class _BodyReader:
    """Sorts the rows under the last header of a `SheetStructure`, and adds them to it."""

    def __init__(
        self,
        lines: Sequence[Line],
        start: int,
        shape: SheetStructure,
        count: Callable[[Block], None],
    ) -> None:
        """Prepare to read from the index `start`. `count` is called with each new block."""
        self.lines = lines
        self.start = start
        self.shape = shape
        self.count = count
        self.block = shape.blocks[-1]
        sample = lines[start : start + SAMPLE_ROWS]
        self.inputs = row_kinds.find_input_positions(self.block.header, sample)
        self.runs_across = any(map(row_kinds.point_positions, self.block.header))
        self.section: Line | None = None
        # Rows of text that become a section heading if data follows, and notes if none does.
        self.pending_text: list[Line] = []
        self.is_in_footnote = False
        self.end_of_data = start  # the index after the last data row

    def read(self) -> int:
        """Read up to the next table or the end of the sheet, and return the index of that."""
        follows_header = False
        for index in range(self.start, len(self.lines)):
            line = self.lines[index]
            if self._repeats_header(line) or self._take_new_points(line, follows_header):
                follows_header = True
                continue
            follows_header = False
            if self._starts_next_table(line):
                return self._leave_titles_to_next_table(index)
            self._add_row(line, index)
        self.shape.notes.extend(self.pending_text)
        return len(self.lines)

    def _repeats_header(self, line: Line) -> bool:
        """Whether the row is a header row again, as at the top of each pasted page."""
        filled = line.filled
        return any(filled == row.filled for row in self.block.header if filled[0] in row.cells)

    def _take_new_points(self, line: Line, follows_header: bool) -> bool:
        """Start a new block if the row gives the columns new channels. Return whether it does."""
        if not self.runs_across or row_kinds.is_single_text(line, self.inputs):
            return False
        level = row_kinds.find_replaced_level(line, self.block.header, follows_header)
        if level is None:
            return False
        header = list(self.block.header)
        header[level] = line
        self.block = Block(header, self.block.titles)
        self.shape.blocks.append(self.block)
        self.count(self.block)
        return True

    def _starts_next_table(self, line: Line) -> bool:
        """Whether the row is a different header, below this table's data."""
        if not self.block.body or not is_header(line):
            return False
        return not row_kinds.FOOTNOTE.match(line.filled[0])

    def _leave_titles_to_next_table(self, header_index: int) -> int:
        """Give up the text between two tables, which titles the second. Return where it starts."""
        start = max(self.end_of_data, header_index - _MAX_TITLE_ROWS_BETWEEN_TABLES)
        first_number = self.lines[start].number
        notes = self.shape.notes
        while notes and notes[-1].number >= first_number:
            notes.pop()
        notes.extend(line for line in self.pending_text if line.number < first_number)
        return start

    def _add_row(self, line: Line, index: int) -> None:
        """File a row as a note, a possible section heading, or data."""
        is_single_text = row_kinds.is_single_text(line, self.inputs)
        is_text = is_single_text or row_kinds.has_no_values(line, self.inputs)
        has_footnote_mark = row_kinds.FOOTNOTE.match(line.filled[0])
        starts_footnote = has_footnote_mark and (is_single_text or not figure_positions(line))
        if starts_footnote or (is_text and self.is_in_footnote):
            self.shape.notes.append(line)
            self.is_in_footnote = True
        elif row_kinds.is_summary_row(line, self.block.header[0], self.inputs, self.runs_across):
            self.shape.notes.append(line)
            self.is_in_footnote = False
        elif is_text and self.inputs:
            self.pending_text.append(line)
        else:
            if self.pending_text:
                self._start_section()
            self.block.body.append(DataLine(line, self.section))
            self.is_in_footnote = False
            self.end_of_data = index + 1

    def _start_section(self) -> None:
        """Make the last rows of pending text the section heading, and any before them notes."""
        rows = self.pending_text[-_MAX_SECTION_ROWS:]
        self.section = Line(rows[-1].number, [row_text(row) for row in rows])
        self.shape.sections.append(self.section)
        self.shape.notes.extend(self.pending_text[:-_MAX_SECTION_ROWS])
        self.pending_text = []


def _shape_of_lists(
    lists: Sequence[TransposedList], count: Callable[[Block], None]
) -> SheetStructure:
    """Return the shape of a sheet that holds lists of names and values."""
    shape = SheetStructure(blocks=[], titles=[], sections=[], notes=[])
    for header, rows, other_text in lists:
        body = [DataLine(row, section=None) for row in rows]
        block = Block([header], other_text, body, is_one_of_several=len(lists) > 1)
        count(block)
        shape.blocks.append(block)
        shape.titles.extend(other_text)
    return shape


def find_structure(
    grid: Grid, named: Collection[str], count: Callable[[Block], None]
) -> SheetStructure:
    """Find the tables of a sheet. The shape has no blocks if no header is found.

    `named` holds the headers that the spec lists under `columns` or `ignore`. `count` is called
    with each block as soon as it is found, so that it can refuse a sheet that has too many.
    """
    lists = transpose_lists(grid.rows, named)
    if lists:
        return _shape_of_lists(lists, count)
    shape = SheetStructure(blocks=[], titles=[], sections=[], notes=[])
    start = 0
    while start < len(grid.rows):
        header = find_header(grid.rows, start, named)
        if header is None:
            shape.notes.extend(grid.rows[start:])
            break
        block = Block(grid.rows[header], titles=grid.rows[start : header.start])
        shape.titles.extend(block.titles)
        shape.blocks.append(block)
        count(block)
        _refuse_data_above_header(grid, block.titles)
        start = _BodyReader(grid.rows, header.stop, shape, count).read()
    blocks_with_data = [block for block in shape.blocks if block.body]
    for block in blocks_with_data:
        block.is_one_of_several = len(blocks_with_data) > 1
    return shape._replace(blocks=blocks_with_data or shape.blocks[:1])
