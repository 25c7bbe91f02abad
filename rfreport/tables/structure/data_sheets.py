"""Reduces a data sheet's "Min | Typ | Max" columns to one column of worst-case values.

If they were read as three modes, the maximum power would be evaluated only at the top frequency.
"""

import re
from collections.abc import Collection, Mapping, Sequence

from rfreport.quantities import numbers
from rfreport.tables.cell_text import has_content, normalise_text, unit_of
from rfreport.tables.files.grid import MAX_ROWS_ABOVE_HEADER, Line
from rfreport.tables.header_words import POWER_TAGS, ParsedHeader, parse_header

_MIN_TYP_OR_MAX = re.compile(r"(min|typ|max)(?:imum|ical|\.)?")
_PLAIN_NUMBER = re.compile(r"[-+]?\d{1,9}(\.\d+)?")
_MINIMUM_IS_WORST_TAGS = ("distance", "separation", "loss")


def _given_values(line: Line, positions: Mapping[str, int]) -> dict[str, str]:
    """Return the line's cells that have content, by "min", "typ" and "max"."""
    cells = {kind: line.cell(position) for kind, position in positions.items()}
    return {kind: cell for kind, cell in cells.items() if has_content(cell)}


def _lowest_first(cells: Collection[str]) -> list[str]:
    """Sort numbers of one unit, since "Typ" may exceed "Max". Other cells keep their order."""
    try:
        amounts = {cell: numbers.amount(numbers.normalised(cell), "") for cell in cells}
    except ValueError:
        return list(cells)
    if len({amount.unit for amount in amounts.values()} - {""}) > 1:
        return list(cells)
    return sorted(cells, key=lambda cell: amounts[cell].number)


def worst_case_cell(parameter: ParsedHeader, line: Line, positions: Mapping[str, int]) -> str:
    """Return the cell to evaluate, from a parameter's values under "min", "typ" and "max".

    If only the less conservative end is given, the result is like "> 17", which is refused later.
    """
    values = _given_values(line, positions)
    ordered = _lowest_first(values.values())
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


def _collapse_line(line: Line, positions: Mapping[str, int]) -> Line:
    """Put the worst of a line's plain numbers in the "Max" column, and empty the other two."""
    values = _given_values(line, positions).values()
    if not values or not all(map(_PLAIN_NUMBER.fullmatch, values)):
        return line
    width = max(len(line.cells), positions["max"] + 1)
    cells = [line.cell(position) for position in range(width)]
    texts = [cell for cell in cells[: positions["min"]] if not unit_of(cell)]
    name = texts[0] if texts else ""
    if parse_header(name).has(*POWER_TAGS):
        cells = _move_modes_into_name(cells, name, conditions=texts[1:])
    for position in positions.values():
        cells[position] = ""
    cells[positions["max"]] = worst_case_cell(parse_header(name), line, positions)
    return Line(line.number, cells)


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
