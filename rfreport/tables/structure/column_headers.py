"""Gives each column its own header, from a table header with several rows and merged cells.

Some headers have a row of bare numbers. A nearby cell, the axis, says what they are:

    Mode    | Channel          <- the axis
            | 1   | 6   | 11
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

from rfreport.tables.cell_text import (
    is_common_mhz,
    is_figure,
    is_not_applicable,
    unit_of,
    units_in_cell,
)
from rfreport.tables.files.grid import Line
from rfreport.tables.header_words import (
    POWER_TAGS,
    ParsedHeader,
    header_key,
    merge_headings,
    parse_header,
    without_unit,
)

# How many rows under a header are examined to see what its columns hold.
SAMPLE_ROWS = 8
_AXIS_TAGS = ("frequency", "channel", "antenna", "detail", "condition")
_CHANNEL_AND_MHZ = re.compile(r"(\d+) ?/ ?(\d{3}[\d.]*)")  # "6/2437"
_TOO_HIGH_FOR_DBM = re.compile(r"\d{3,6}")
_CHAIN_LETTERS = ("A", "B", "C", "D")


class ColumnHeader(NamedTuple):
    """The header cells over one column."""

    parts: tuple[str, ...]  # their texts, from the top down
    heading: ParsedHeader  # what they mean together

    @property
    def full_text(self) -> str:
        """All the parts on one line."""
        return " ".join(" ".join(self.parts).split())

    @property
    def title(self) -> str:
        """The parts on one line, without a unit that has a row to itself."""
        words = [part for part in self.parts if not unit_of(part)]
        return " ".join(" ".join(words or self.parts).split())

    @property
    def names(self) -> set[str]:
        """Every name by which the spec's `columns` and `ignore` may refer to the column."""
        texts = [self.title, " ".join(self.parts), *self.parts[:1], *self.parts[-1:]]
        texts += [part for part in self.parts if not unit_of(part)]
        texts += [f"{without_unit(self.title)} {unit}" for unit in self.heading.units]
        texts += [without_unit(text) for text in texts]
        return {header_key(text) for text in texts} - {""}


def figure_positions(line: Line) -> list[int]:
    """Return the positions of the line's cells that are figures."""
    return [position for position, cell in enumerate(line.cells) if is_figure(cell)]


def _axis_tag(text: str) -> str | None:
    """Return what the numbers under or beside this text are: "channel" for "Channel No."."""
    parsed = parse_header(text)
    if parsed.unknown or parsed.chain or parsed.variant or parsed.has("gain", "limit"):
        return None
    return next((tag for tag in _AXIS_TAGS if tag in parsed.tags), None)


def _has_text(lines: Sequence[Line], position: int) -> bool:
    """Whether any of the lines has text in this column."""
    return any(line.cell(position) for line in lines)


def _continues_merged_cell(header: Sequence[Line], level: int, position: int) -> bool:
    """Whether a header cell is empty only because the one on its left is merged across it."""
    if _has_text(header[: level + 1], position):
        return False
    below = header[level + 1 :]
    return _has_text(below, position - 1) and _has_text(below, position)


def _fill_merged_power_unit(rows: list[list[str]], top_line: Line) -> None:
    """Repeat a "(dBm)" in the last row that is merged under a run of rates or channels."""
    numbers, last_row = rows[-2:]
    for position in range(1, len(last_row)):
        if last_row[position] or top_line.cell(position):
            continue
        is_in_run = is_figure(numbers[position - 1]) and is_figure(numbers[position])
        if is_in_run and parse_header(last_row[position - 1]).dimension == "power":
            last_row[position] = last_row[position - 1]


def fill_merged_cells(header: Sequence[Line]) -> list[list[str]]:
    """Return the header's rows, with each merged cell repeated over all of its columns."""
    width = max(len(line.cells) for line in header)
    rows = [[line.cell(position) for position in range(width)] for line in header]
    for level, row in enumerate(rows[:-1]):
        for position in range(1, width):
            if _continues_merged_cell(header, level, position):
                row[position] = row[position - 1]
    if len(header) > 2:
        _fill_merged_power_unit(rows, header[0])
    return rows


def find_left_axis(line: Line, body: Sequence[Line]) -> int | None:
    """Return the position of the cell that names a row of numbers, as in "Channel | 1 | 6 | 11"."""
    first_figure = min(figure_positions(line), default=0)
    filled = [position for position in range(first_figure) if line.cells[position]]
    if not filled or _axis_tag(line.cells[filled[-1]]) not in ("frequency", "channel"):
        return None
    axis = filled[-1]
    empty_cells_between = first_figure - axis - 1
    cells_below = [row.cell(axis) for row in body]
    heads_own_column = any(is_figure(cell) or parse_header(cell).channel for cell in cells_below)
    return None if heads_own_column and empty_cells_between < 2 else axis


def _frequency_heading(number: str, axis_tag: str | None, axis_unit: str) -> ParsedHeader | None:
    """Read a number in a header as a frequency, if it is one: "2412", or "1/2412" on channel 1."""
    pair = _CHANNEL_AND_MHZ.fullmatch(number)
    if pair and axis_tag in ("frequency", "channel"):
        return ParsedHeader(channel=pair[1], frequency=f"{pair[2]} MHz")
    if axis_tag == "frequency" and axis_unit:
        return ParsedHeader(frequency=f"{number} {axis_unit}")
    if axis_tag in (None, "frequency", "channel") and is_common_mhz(number):
        return ParsedHeader(frequency=f"{number} MHz")
    return None


def _number_heading(number: str, axis_text: str) -> ParsedHeader:
    """Read a bare number in a header by its axis: "6" under "Channel" is channel 6."""
    axis_tag, axis = _axis_tag(axis_text), parse_header(axis_text)
    frequency = _frequency_heading(number, axis_tag, axis.unit)
    if frequency is not None:
        return frequency
    if axis_tag == "channel":
        return ParsedHeader(channel=number)
    if axis_tag == "antenna":
        return ParsedHeader(chain=number)
    if axis_tag in ("detail", "condition"):
        return ParsedHeader(variant=f"{without_unit(axis_text).strip()} {number}")
    if axis_tag is None and axis.units == ("dbm",) and _TOO_HIGH_FOR_DBM.fullmatch(number):
        return ParsedHeader(channel=number)  # "128" under "Power (dBm)"
    return ParsedHeader(unknown=(number,))


def _without_axis_words(parsed: ParsedHeader) -> ParsedHeader:
    """Drop what describes the axis: "Frequency (MHz)" over "2412" heads powers, not frequencies."""
    if parsed.dimension == "gain":
        return parsed
    tags = parsed.tags.difference(_AXIS_TAGS)
    if not tags & POWER_TAGS:
        tags -= {"min", "max"}  # as in "Max. channel"
    units = tuple(unit for unit in parsed.units if "hz" not in unit and "bps" not in unit)
    return parsed._replace(tags=tags, units=units)


def _names_point_or_variant(parsed: ParsedHeader) -> bool:
    """Whether a header cell is like "CH 6" or "MCS7". "F low (MHz)" heads frequencies instead."""
    return parsed.is_point or (bool(parsed.variant) and parsed.dimension != "frequency")


def _axis_level(texts_above: Sequence[str]) -> int | None:
    """Return the level of the lowest of these header cells that is an axis."""
    levels = [level for level, text in enumerate(texts_above) if _axis_tag(text)]
    return max(levels, default=None)


def _text_above(texts: Sequence[str], level: int, axis_level: int | None) -> str:
    """Return the axis above a header cell, or else the cell directly above it."""
    if axis_level is not None:
        return texts[axis_level]
    return texts[level - 1] if level > 0 else ""


def _parse_parts(left_axes: dict[str, str]) -> list[ParsedHeader]:
    """Parse the cells over a column. `left_axes` maps each, top first, to its row's axis or ""."""
    texts = list(left_axes)
    parsed = [parse_header(text) for text in texts]
    for level, text in enumerate(texts):
        if level > 0 and text in _CHAIN_LETTERS:
            parsed[level] = ParsedHeader(chain=text.lower())
        is_number = is_figure(text) and not units_in_cell(text)
        if not is_number and not _names_point_or_variant(parsed[level]):
            continue
        axis_level = _axis_level(texts[:level])
        if is_number:
            axis_text = left_axes[text] or _text_above(texts, level, axis_level)
            parsed[level] = _number_heading(text, axis_text)
        if not parsed[level].unknown:
            parsed[level] = _without_axis_words(parsed[level])
            if axis_level is not None:
                parsed[axis_level] = _without_axis_words(parsed[axis_level])
    return parsed


def split_header(header: Sequence[Line], body: Sequence[Line]) -> list[ColumnHeader]:
    """Return the header of each column. `body` is the rows under the table's header."""
    rows = fill_merged_cells(header)
    row_axes = []
    for line, row in zip(header, rows, strict=True):
        position = find_left_axis(line, body[:SAMPLE_ROWS])
        if position is None:
            row_axes.append("")
        else:
            row_axes.append(line.cells[position])
            row[position] = ""  # it heads its row, and not its column
    headers = []
    for texts in zip(*rows, strict=True):
        pairs = zip(texts, row_axes, strict=True)
        left_axes = {text: axis for text, axis in pairs if text and not is_not_applicable(text)}
        headers.append(ColumnHeader(tuple(left_axes), merge_headings(_parse_parts(left_axes))))
    return headers
