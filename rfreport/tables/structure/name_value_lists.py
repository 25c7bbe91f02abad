"""Turns a list of names and values into a table with a header."""

import re
from collections.abc import Collection, Sequence
from typing import NamedTuple

from rfreport.common import limits
from rfreport.tables.cell_text import is_figure, is_nothing, unit_of
from rfreport.tables.files.grid import HEADER_WITHIN, Line
from rfreport.tables.header_words import heading, tags_of
from rfreport.tables.structure.column_headers import POWER_TAGS
from rfreport.tables.structure.data_sheets import with_worse_ends
from rfreport.tables.structure.header_rows import is_header, is_named

_NAMING = {"mode", "technology", "band", "channel", "frequency", "body"}
_MOST_LINES = 1000


class _Item(NamedTuple):
    line: Line
    at: int  # of its name
    header: str


class Turned(NamedTuple):
    header: Line
    rows: list[Line]  # one for each column of values
    left: list[Line]  # the text that is neither a name nor a value


def _split(line: Line) -> Line:
    """A line of plain text, "Gain: 2 dBi", as two cells."""
    parts = re.split(" ?[:=：] ?", line.filled[0], maxsplit=1) if len(line.filled) == 1 else []
    return Line(line.number, parts) if len(parts) == 2 and is_figure(parts[1]) else line


def _name_at(line: Line) -> int:
    """Of the cells before the values, the longest that is no unit: the others are symbols."""
    first = next((at for at, cell in enumerate(line.cells) if is_figure(cell)), None)
    if first is None:
        return line.cells.index(line.filled[0])
    words = [at for at in range(first) if line.cells[at] and not unit_of(line.cells[at])]
    return max(words, key=lambda at: len(line.cells[at]), default=0)


def _is_list(lines: Sequence[Line], named: Collection[str]) -> bool:
    if any(map(is_header, lines[:HEADER_WITHIN])):
        return False
    names = [line.cells[_name_at(line)] for line in lines if any(map(is_figure, line.cells))]
    given = [name for name in names if is_named(name, named)]
    kinds = [heading(name).tags & (tags_of("quantity") | POWER_TAGS) for name in names]
    known = [kind for kind in kinds if kind]
    has_power = given or any(kind & POWER_TAGS for kind in known)
    several = len(given) + len(set(known)) > 1
    return bool(has_power) and several and 2 * (len(given) + len(known)) > len(names)


def _table(items: Sequence[_Item], left: list[Line], places: Sequence[int]) -> Turned:
    number = items[0].line.number
    origins = tuple((item.line.number, item.at) for item in items)
    header, rows = Line(number, [item.header for item in items], origins), []
    for at in places:
        origins = tuple((item.line.number, at) for item in items)
        rows.append(Line(number, [item.line.cell(at) for item in items], origins))
    return Turned(header, [row for row in rows if row.filled], left)


def turned(lines: Sequence[Line], named: Collection[str]) -> list[Turned]:
    """Empty if the lines are no list. Where the first name comes again, another list starts."""
    if len(lines) > _MOST_LINES:
        return []
    if not _is_list(lines := with_worse_ends(list(map(_split, lines))), named):
        return []
    places = sorted({at for line in lines for at, cell in enumerate(line.cells) if is_figure(cell)})
    tables, items, left, since = [], list[_Item](), list[Line](), 0
    for line in lines:
        at = _name_at(line)
        name, values = line.cells[at], [line.cell(each) for each in places]
        said = heading(name)
        naming = is_named(name, named) or (said.is_known and said.tags & _NAMING)
        if not items and len(set(values)) > 1 and all(values) and not any(map(is_figure, values)):
            name, naming = name if naming else "Mode", True
        if at in places or not (any(map(is_figure, values)) or (naming and any(values))):
            left.append(line)
            continue
        others = [cell for each, cell in enumerate(line.cells) if each not in (at, *places)]
        units = [f"({cell.strip('()[]')})" for cell in others if unit_of(cell)]
        header = " ".join([name.rstrip(":：= "), *units])
        if items[1:] and (header == items[0].header or len(items) == limits.COLUMNS):
            tables.append(_table(items, left[:since], places))
            items, left = [], left[since:]
        items.append(_Item(line, at, header))
        if rest := [cell for cell in others if cell and not (unit_of(cell) or is_nothing(cell))]:
            left.append(Line(line.number, rest))
        since = len(left)
    return [*tables, _table(items, left, places)] if items else []
