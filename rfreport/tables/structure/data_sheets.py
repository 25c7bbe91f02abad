"""Reduces a data sheet's "Min | Typ | Max" columns to one column of worst-case values.

If they were read as three modes, the maximum power would be evaluated only at the top frequency.
"""

import re
from collections.abc import Mapping, Sequence

from rfreport.tables.cell_text import has_content, normalise_text, unit_of
from rfreport.tables.files.grid import MAX_ROWS_ABOVE_HEADER, Line
from rfreport.tables.header_words import POWER_TAGS, ParsedHeader, parse_header

_MIN_TYP_OR_MAX = re.compile(r"(min|typ|max)(?:imum|ical|\.)?")
_PLAIN_NUMBER = re.compile(r"[-+]?\d{1,9}(\.\d+)?")
_MINIMUM_IS_WORST_TAGS = ("distance", "separation", "loss")


def _worst_case(parameter: ParsedHeader, values: Mapping[str, str]) -> str:
    """Return the cell to evaluate, from a parameter's values under "min", "typ" and "max".

    If only the less conservative end is given, the result is like "> 17", which is refused later.
    """
    ordered = sorted(values.values(), key=float)
    minimum, maximum = ordered[0], ordered[-1]
    if parameter.has("frequency"):
        return minimum if minimum == maximum else f"{minimum} to {maximum}"
    if parameter.has(*_MINIMUM_IS_WORST_TAGS):
        return f"< {minimum}" if values.keys() == {"max"} else minimum
    return f"> {maximum}" if values.keys() == {"min"} else maximum


def _move_modes_into_name(cells: list[str], name: str, conditions: Sequence[str]) -> list[str]:
    """Turn "Output power | 802.11b" into "Output power 802.11b", so each mode has its own name."""
    modes = [condition for condition in conditions if parse_header(condition).variant]
    if not modes:
        return cells
    cells = ["" if cell in modes else cell for cell in cells]
    cells[cells.index(name)] = " ".join([name, *modes])
    return cells


def _plain_values(line: Line, positions: Mapping[str, int]) -> dict[str, str]:
    """Return the line's values by "min", "typ" and "max"; none unless all are plain numbers."""
    cells = {kind: line.cell(position) for kind, position in positions.items()}
    values = {kind: cell for kind, cell in cells.items() if has_content(cell)}
    return values if all(map(_PLAIN_NUMBER.fullmatch, values.values())) else {}


def _collapse_line(line: Line, positions: Mapping[str, int]) -> Line:
    """Put a line's worst-case value in the "Max" column, and empty the other two."""
    values = _plain_values(line, positions)
    if not values:
        return line
    width = max(len(line.cells), positions["max"] + 1)
    cells = [line.cell(position) for position in range(width)]
    texts = [cell for cell in cells[: positions["min"]] if not unit_of(cell)]
    name = texts[0] if texts else ""
    if parse_header(name).has(*POWER_TAGS):
        cells = _move_modes_into_name(cells, name, conditions=texts[1:])
    for position in positions.values():
        cells[position] = ""
    cells[positions["max"]] = _worst_case(parse_header(name), values)
    return Line(line.number, cells)


def worst_case_cell(parameter: ParsedHeader, line: Line, positions: Mapping[str, int]) -> str:
    """Return the value to evaluate, from a line whose cells may have units or words."""
    if values := _plain_values(line, positions):
        return _worst_case(parameter, values)
    cells = {kind: line.cell(position) for kind, position in positions.items()}
    given = {kind: cell for kind, cell in cells.items() if has_content(cell)}
    first, last = next(iter(given.values())), next(reversed(given.values()))
    if parameter.has("frequency"):
        return last if first == last else f"{first} to {last}"
    if parameter.has(*_MINIMUM_IS_WORST_TAGS):
        return f"< {first}" if given.keys() == {"max"} else first
    return f"> {last}" if given.keys() == {"min"} else last


def bound_positions(line: Line) -> dict[str, int]:
    """Return the columns of any of "min", "typ" and "max" that the line heads, in that order."""
    found = []
    for position, cell in enumerate(line.cells):
        match = _MIN_TYP_OR_MAX.fullmatch(normalise_text(cell))
        if match:
            found.append((match[1], position))
    kinds = [kind for kind, _ in found]
    return dict(found) if kinds == [kind for kind in ("min", "typ", "max") if kind in kinds] else {}


def collapse_min_typ_max(lines: Sequence[Line]) -> list[Line]:
    """Return the lines with one value each under a "Min | Typ | Max" header, if there is one."""
    for body_start, line in enumerate(lines[:MAX_ROWS_ABOVE_HEADER], 1):
        positions = bound_positions(line)
        if positions.keys() >= {"min", "max"}:
            body = [_collapse_line(row, positions) for row in lines[body_start:]]
            return [*lines[:body_start], *body]
    return list(lines)
