"""Turns a list of names and values into a table with a header."""

import re
from collections.abc import Collection, Sequence

from rfreport.spec import limits
from rfreport.spec.tables.figures import is_figure, is_nothing, unit_of
from rfreport.spec.tables.grid import HEADER_WITHIN, Line
from rfreport.spec.tables.header_rows import POWER_TAGS, is_header, is_named
from rfreport.spec.tables.headers import heading, tags_of

_NAMING = {"mode", "technology", "band", "channel", "frequency", "body"}


def _split(line: Line) -> Line:
    """A line of plain text, "Gain: 2 dBi", as two cells."""
    parts = re.split(" ?[:=：] ?", line.filled[0], maxsplit=1) if len(line.filled) == 1 else []
    return Line(line.number, parts) if len(parts) == 2 and is_figure(parts[1]) else line


def _name_at(line: Line) -> int:
    """The last cell before the values that is neither a unit nor a mere symbol."""
    first = next((at for at, cell in enumerate(line.cells) if is_figure(cell)), 1)
    words = [at for at in range(first) if line.cells[at] and not unit_of(line.cells[at])]
    return max(words, key=lambda at: len(line.cells[at]), default=0)


def _is_list(lines: Sequence[Line], named: Collection[str]) -> bool:
    if len(lines) > limits.COLUMNS or any(map(is_header, lines[:HEADER_WITHIN])):
        return False
    names = [line.cells[_name_at(line)] for line in lines if any(map(is_figure, line.cells))]
    given = [name for name in names if is_named(name, named)]
    kinds = [heading(name).tags & (tags_of("quantity") | POWER_TAGS) for name in names]
    known = [kind for kind in kinds if kind]
    has_power = given or any(kind & POWER_TAGS for kind in known)
    several = len(given) + len(set(known)) > 1
    return bool(has_power) and several and 2 * (len(given) + len(known)) > len(names)


def turned(lines: Sequence[Line], named: Collection[str]) -> tuple[list[Line], list[Line]] | None:
    """The table, with a row for each column of values, and the text that is left; if a list."""
    lines = [_split(line) for line in lines[: limits.COLUMNS + 1]]
    if not _is_list(lines, named):
        return None
    places = sorted({at for line in lines for at, cell in enumerate(line.cells) if is_figure(cell)})
    entries, left = [], []
    for line in lines:
        at = _name_at(line)
        name, values = line.cells[at], [line.cell(each) for each in places]
        said = heading(name)
        naming = is_named(name, named) or (said.is_known and said.tags & _NAMING)
        if not entries and len(places) > 1 and all(values) and not any(map(is_figure, values)):
            name, naming = name if naming else "Mode", True
        if at in places or not (any(map(is_figure, values)) or (naming and any(values))):
            left.append(line)
            continue
        others = [cell for each, cell in enumerate(line.cells) if each not in (at, *places)]
        units = [f"({cell.strip('()[]')})" for cell in others if unit_of(cell)]
        entries.append((line, at, " ".join([name.rstrip(":：= "), *units])))
        if rest := [cell for cell in others if cell and not (unit_of(cell) or is_nothing(cell))]:
            left.append(Line(line.number, rest))
    if not entries:
        return None
    number = entries[0][0].number
    origins = tuple((line.number, at) for line, at, _ in entries)
    table = [Line(number, [name for _, _, name in entries], origins)]
    for at in places:
        origins = tuple((line.number, at) for line, _, _ in entries)
        table.append(Line(number, [line.cell(at) for line, _, _ in entries], origins))
    return table, left
