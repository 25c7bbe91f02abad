"""Tables without ruling: columns that are set apart by space alone."""

import re
from collections.abc import Iterator, Sequence

from rfreport.importing.layout import Cell, CellRows, PageParts
from rfreport.importing.vocabulary import is_figure
from rfreport.tables.files.aligned_text import Extent, column_extents, snap_to_columns


def find_aligned_tables(lines: Sequence[list[Cell]]) -> PageParts:
    """Turn each run of lines with figures in columns into a table. Other lines stay text."""
    parts: PageParts = []
    for run in _runs([_join_ranges(line) for line in lines if line]):
        columns = _columns(run)
        if columns:
            parts.append([snap_to_columns(line, columns) for line in run])
        else:
            parts += [" ".join(cell.text for cell in line) for line in run]
    return parts


def _join_ranges(line: list[Cell]) -> list[Cell]:
    """Join a range that is set out with wide spaces, as on a grant: "2412.0   -   2462.0"."""
    joined = line[:1]
    for cell in line[1:]:
        text = f"{joined[-1].text} {cell.text}"
        if re.fullmatch(r"\d{3,5}\.\d+ -( \d{3,5}\.\d+)?", text):
            joined[-1] = Cell(joined[-1].left, cell.right, text)
        else:
            joined.append(cell)
    return joined


def _runs(lines: CellRows) -> Iterator[CellRows]:
    """Group the lines of several cells. One short line between them, a section's name, joins in."""
    run: CellRows = []
    for index, line in enumerate(lines):
        is_section = bool(run) and len(line[0].text) < 40 and index + 1 < len(lines)
        if len(line) > 1 or (is_section and len(lines[index + 1]) > 1):
            run.append(line)
            continue
        if run:
            yield run
        yield [line]
        run = []
    if run:
        yield run


def _columns(run: CellRows) -> list[Extent]:
    """Find the columns' extents from the lines with figures; none if those do not line up."""
    body = [line for line in run if len(line) > 1 and any(is_figure(cell.text) for cell in line)]
    return column_extents(body)
