"""A data sheet's "Min, Typ, Max" as one column of values."""

import re
from collections.abc import Mapping, Sequence

from rfreport.tables.cell_text import folded, says_something, unit_of
from rfreport.tables.files.grid import HEADER_WITHIN, Line
from rfreport.tables.header_words import heading
from rfreport.tables.structure.column_headers import POWER_TAGS

_END = re.compile(r"(min|typ|max)(?:imum|ical|\.)?")
_PLAIN = re.compile(r"[-+]?\d{1,9}(\.\d+)?")
_LESS_IS_WORSE = {"distance", "separation", "loss"}


def _value(tags: frozenset[str], values: Mapping[str, str]) -> str:
    ordered = sorted(values.values(), key=float)
    if "frequency" in tags:
        return " to ".join(dict.fromkeys([ordered[0], ordered[-1]]))
    # The kinder end alone bounds nothing, and is refused as such.
    if tags & _LESS_IS_WORSE:
        return "< " * (values.keys() == {"max"}) + ordered[0]
    return "> " * (values.keys() == {"min"}) + ordered[-1]


def _with_one_value(line: Line, places: Mapping[str, int]) -> Line:
    values = {end: line.cell(at) for end, at in places.items() if says_something(line.cell(at))}
    if not values or not all(map(_PLAIN.fullmatch, values.values())):
        return line
    cells = [line.cell(at) for at in range(max(len(line.cells), places["max"] + 1))]
    name, *conditions = [cell for cell in cells[: places["min"]] if not unit_of(cell)] or [""]
    tags = heading(name).tags
    if tags & POWER_TAGS and (modes := [each for each in conditions if heading(each).variant]):
        cells = ["" if cell in modes else cell for cell in cells]
        cells[cells.index(name)] = " ".join([name, *modes])
    for at in places.values():
        cells[at] = ""
    cells[places["max"]] = _value(tags, values)
    return Line(line.number, cells)


def with_worse_ends(lines: Sequence[Line]) -> list[Line]:
    """Read as three rows, the highest power would meet only the highest frequency."""
    for count, head in enumerate(lines[:HEADER_WITHIN], 1):
        found = [(_END.fullmatch(folded(cell)), at) for at, cell in enumerate(head.cells)]
        ends = [(end[1], at) for end, at in found if end]
        if [end for end, _ in ends] in (["min", "typ", "max"], ["min", "max"]):
            return [*lines[:count], *(_with_one_value(line, dict(ends)) for line in lines[count:])]
    return list(lines)
