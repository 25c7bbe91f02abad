"""Rewrites cells that a document sets out for the eye, so that each holds one whole value."""

import re
from collections.abc import Sequence

from rfreport.quantities import numbers, powers
from rfreport.tables.cell_text import (
    dimension_of,
    is_common_mhz,
    is_figure,
    unit_of,
    units_in_cell,
)
from rfreport.tables.files.grid import Line
from rfreport.tables.header_words import parse_header
from rfreport.tables.structure.column_headers import figure_positions
from rfreport.tables.structure.power_cells import POWER_WITH_UNIT, has_words, split_powers

_JOINING_SIGN = re.compile(r"[-–—~～±]|\+/-|to")
_STARTS_WITH_SIGN = re.compile(r"(?:[~～±]|\+/-) ?\d")
_ENDS_WITH_SIGN = re.compile(r"\d ?(?:[-–—~～±]|\+/-|to)$")


def _continuation(left: str, cell: str, header: str) -> str | None:
    """Join a cell to the one on its left, if the two are parts of one value."""
    if _ENDS_WITH_SIGN.search(left):
        return f"{left} {cell}" if is_figure(cell) else None
    if not is_figure(left):
        return None
    if _JOINING_SIGN.fullmatch(cell) or _STARTS_WITH_SIGN.match(cell) or unit_of(cell):
        return f"{left} {cell}"
    is_upper_end = parse_header(header).has("frequency") and "range" in header.lower()
    return f"{left} to {cell}" if is_upper_end and is_figure(cell) else None


def join_split_values(lines: Sequence[Line]) -> list[Line]:
    """Join "2402 | ~ | 2480" and "2 | ±1", where only the first of the cells has a header."""
    headers: dict[int, str] = {}
    joined = []
    for line in lines:
        if all(map(_JOINING_SIGN.fullmatch, line.filled)):
            continue  # a blank form's unused row
        cells = list(line.cells)
        start = 0
        for position, cell in enumerate(line.cells):
            is_headless = position not in headers and start in headers
            value = _continuation(cells[start], cell, headers[start]) if is_headless else None
            if value:
                cells[start], cells[position] = value, ""
            elif cell:
                start = position
        if not figure_positions(line):
            for position, cell in enumerate(line.cells):
                if cell:
                    headers[position] = f"{headers.get(position, '')} {cell}"[-100:]
        joined.append(Line(line.number, cells))
    return joined


def _maximum_power(cell: str) -> str | None:
    """Return the highest power of a cell with words, or None if they cannot all be read."""
    figures = [labelled.power for labelled in split_powers(cell)]
    if len(figures) < 2:
        return figures[0] if figures else None
    # Bare numbers are compared as if in dBm, where "4,250" could only be 4.25.
    bare = " ".join(text for text in figures if not units_in_cell(text))
    if numbers.numbers_like_thousands(bare, ","):
        return None
    try:
        return max(
            figures,
            key=lambda text: powers.single_power_mw(text if units_in_cell(text) else f"{text} dBm"),
        )
    except ValueError:
        return None


def separate_words_from_powers(lines: Sequence[Line]) -> tuple[list[Line], list[Line]]:
    """Reduce "12 (default)" or "b: 17 dBm; g: 14 dBm" to its highest power.

    Return the lines, and the cells as they were, which are still to be checked as notes.
    """
    power_positions: set[int] = set()
    repaired, notes = [], []
    for line in lines:
        cells = list(line.cells)
        for position, cell in enumerate(line.cells):
            if not cell or not has_words(cell):
                continue
            may_be_power = position in power_positions or POWER_WITH_UNIT.search(cell[:1000])
            if may_be_power and len(line.filled) > 1 and (power := _maximum_power(cell)):
                cells[position] = power
                notes.append(Line(line.number, [*[""] * position, cell]))
            elif parse_header(cell).is_power:
                power_positions.add(position)
        repaired.append(Line(line.number, cells))
    return repaired, notes


def _is_common_ghz(cell: str) -> bool:
    """Whether a number is like 2.412, which is a licence-free frequency if it is in GHz."""
    return bool(re.fullmatch(r"\d\.\d{3}", cell)) and is_common_mhz(cell.replace(".", ""))


def _unit_of_frequencies_across(titles: Sequence[Line], figures: Sequence[str]) -> str:
    """Find the unit of a header's bare numbers, if the titles or the numbers leave only one."""
    if any(numbers.plain_number(cell) is None for cell in figures):
        return ""
    title_units = {unit for line in titles for unit in parse_header(line.filled[0]).units}
    units = [unit for unit in title_units if dimension_of(unit) == "frequency"]
    if units:
        return units[0] if len(units) == 1 else ""
    return "ghz" if all(map(_is_common_ghz, figures)) else ""


def add_unit_to_frequencies_across(lines: Sequence[Line]) -> list[Line]:
    """Under the title "Power (GHz - dBm)", add GHz to the numbers of "Rate | 2.412 | 2.472"."""
    index = next((index for index, line in enumerate(lines) if len(line.filled) > 1), 0)
    if not index:
        return list(lines)
    header = lines[index]
    figures = list(filter(is_figure, header.cells))
    unit = _unit_of_frequencies_across(lines[:index], figures)
    if not unit or not all(
        is_figure(cell) or parse_header(cell).is_known for cell in header.filled
    ):
        return list(lines)
    cells = [f"{cell} {unit}" if is_figure(cell) else cell for cell in header.cells]
    return [*lines[:index], Line(header.number, cells), *lines[index + 1 :]]
