"""Transposes a list of names and values into a table with a header.

Frequency | 2412 | MHz      becomes      Frequency (MHz) | Power (dBm)
Power     | 17   | dBm                   2412            | 17
"""

import re
from collections.abc import Collection, Sequence
from typing import NamedTuple

from rfreport.common import limits
from rfreport.tables.cell_text import is_figure, is_not_applicable, unit_of
from rfreport.tables.files.grid import MAX_ROWS_ABOVE_HEADER, Line
from rfreport.tables.header_words import POWER_TAGS, parse_header
from rfreport.tables.structure.column_headers import figure_positions
from rfreport.tables.structure.data_sheets import collapse_min_typ_max
from rfreport.tables.structure.header_rows import is_header, is_named

# Items with these names are kept even if their values are words, as in "Mode | 802.11b".
_LABEL_TAGS = ("mode", "technology", "band", "channel", "frequency", "body")
_MAX_LIST_LINES = 1000
_NAME_SEPARATOR = re.compile(" ?[:=：] ?")


class _Item(NamedTuple):
    """One line of a list, which becomes one column of the table."""

    line: Line
    name_position: int
    header: str  # its name and unit
    remarks: list[str]  # its cells that are not the name, a unit or a value


class TransposedList(NamedTuple):
    """A list as a table."""

    header: Line
    rows: list[Line]  # one for each column of values
    other_text: list[Line]  # whatever is neither a name nor a value


def _split_plain_text(line: Line) -> Line:
    """Split a line of plain text, such as "Gain: 2 dBi", into two cells."""
    if len(line.filled) == 1:
        parts = _NAME_SEPARATOR.split(line.filled[0], maxsplit=1)
        if len(parts) == 2 and is_figure(parts[1]):
            return Line(line.number, parts)
    return line


def _name_position(line: Line) -> int:
    """Find a line's name: the longest text before its values, in "Output power | Po | dBm | 17"."""
    figures = figure_positions(line)
    if not figures:
        return line.cells.index(line.filled[0])
    before = enumerate(line.cells[: figures[0]])
    candidates = [position for position, cell in before if cell and not unit_of(cell)]
    return max(candidates, key=lambda position: len(line.cells[position]), default=0)


def _is_list(lines: Sequence[Line], named: Collection[str]) -> bool:
    """Whether most lines with figures are named after quantities, and one after a power."""
    if any(map(is_header, lines[:MAX_ROWS_ABOVE_HEADER])):
        return False
    names = [line.cells[_name_position(line)] for line in lines if figure_positions(line)]
    named_count = len([name for name in names if is_named(name, named)])
    quantities = list(filter(None, (parse_header(name).quantities for name in names)))
    has_power = named_count > 0 or any(tags & POWER_TAGS for tags in quantities)
    has_several_quantities = named_count + len(set(quantities)) > 1
    return has_power and has_several_quantities and named_count + len(quantities) > len(names) / 2


def _are_mode_names(values: Sequence[str]) -> bool:
    """Whether the values are different words, like "802.11b | 802.11g"."""
    return len(set(values)) > 1 and all(values) and not any(map(is_figure, values))


def _item_name(
    name: str, values: Sequence[str], named: Collection[str], is_first: bool
) -> str | None:
    """Return the name under which a line becomes a column, or None if it is only text."""
    if any(map(is_figure, values)):
        return name
    parsed = parse_header(name)
    if is_named(name, named) or (parsed.is_known and parsed.has(*_LABEL_TAGS)):
        return name if any(values) else None
    return "Mode" if is_first and _are_mode_names(values) else None


def _read_item(
    line: Line, value_positions: Sequence[int], named: Collection[str], is_first: bool
) -> _Item | None:
    """Read one line of a list, or return None if it is only text."""
    name_position = _name_position(line)
    values = [line.cell(position) for position in value_positions]
    name = _item_name(line.cells[name_position], values, named, is_first)
    if name is None or name_position in value_positions:
        return None
    header_parts = [name.rstrip(":：= ")]
    remarks = []
    for position, cell in enumerate(line.cells):
        if position == name_position or position in value_positions:
            continue
        if unit_of(cell):
            header_parts.append(f"({cell.strip('()[]')})")
        elif cell and not is_not_applicable(cell):
            remarks.append(cell)
    return _Item(line, name_position, " ".join(header_parts), remarks)


def _transpose(
    items: Sequence[_Item], other_text: list[Line], value_positions: Sequence[int]
) -> TransposedList:
    """Build the table. Each cell remembers where it came from, for error messages."""
    number = items[0].line.number
    name_origins = tuple((item.line.number, item.name_position) for item in items)
    header = Line(number, [item.header for item in items], name_origins)
    rows = []
    for position in value_positions:
        cells = [item.line.cell(position) for item in items]
        if any(cells):
            rows.append(Line(number, cells, tuple((item.line.number, position) for item in items)))
    return TransposedList(header, rows, other_text)


def _starts_next_list(item: _Item, items: Sequence[_Item]) -> bool:
    """Whether the list's first name has come round again, or the list is full."""
    return len(items) > 1 and (item.header == items[0].header or len(items) == limits.COLUMNS)


def _transpose_lists(lines: Sequence[Line], named: Collection[str]) -> list[TransposedList]:
    """Transpose each list in the lines. Text between two lists goes with the second."""
    value_positions = sorted({position for line in lines for position in figure_positions(line)})
    tables = []
    items: list[_Item] = []
    other_text: list[Line] = []
    text_since_last_item: list[Line] = []
    for line in lines:
        item = _read_item(line, value_positions, named, is_first=not items)
        if item is None:
            text_since_last_item.append(line)
            continue
        if _starts_next_list(item, items):
            tables.append(_transpose(items, other_text, value_positions))
            items, other_text = [], []
        items.append(item)
        other_text += text_since_last_item
        text_since_last_item = []
        if item.remarks:
            other_text.append(Line(line.number, item.remarks))
    if items:
        tables.append(_transpose(items, other_text + text_since_last_item, value_positions))
    return tables


def transpose_lists(lines: Sequence[Line], named: Collection[str]) -> list[TransposedList]:
    """Return a sheet's lists as tables, or nothing if it is not a list of names and values."""
    if len(lines) > _MAX_LIST_LINES:
        return []
    lines = collapse_min_typ_max([_split_plain_text(line) for line in lines])
    return _transpose_lists(lines, named) if _is_list(lines, named) else []
