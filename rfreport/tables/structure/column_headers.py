"""Gives each column its part of a header that has several rows and merged cells."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from rfreport.tables.cell_text import is_common_mhz, is_figure, is_nothing, own_units, unit_of
from rfreport.tables.files.grid import Line
from rfreport.tables.header_words import Heading, bare, heading, merged, without_unit

SAMPLE_ROWS = 8
POWER_TAGS = frozenset({"power", "eirp", "erp", "field", "magnetic", "tune-up"})
_AXES = ("frequency", "channel", "antenna", "detail", "condition")


class ColumnHeader(NamedTuple):
    """What stands over one column."""

    parts: tuple[str, ...]
    heading: Heading

    @property
    def title(self) -> str:
        """A unit that has a row to itself is left out."""
        words = [part for part in self.parts if not unit_of(part)]
        return " ".join(" ".join(words or self.parts).split())

    @property
    def names(self) -> set[str]:
        """Each way in which `columns` and `ignore` may name it."""
        texts = [self.title, " ".join(self.parts), *self.parts[:1], *self.parts[-1:]]
        texts += [part for part in self.parts if not unit_of(part)]
        texts += [f"{without_unit(self.title)} {unit}" for unit in self.heading.units]
        return {bare(each) for text in texts for each in (text, without_unit(text))} - {""}


def _axis(text: str) -> str | None:
    """What the bare numbers under or beside this text are."""
    said = heading(text)
    if said.unknown or said.chain or said.variant or said.tags & {"gain", "limit"}:
        return None
    return next((tag for tag in _AXES if tag in said.tags), None)


def spread(header: Sequence[Line]) -> list[list[str]]:
    """The header's rows, with a cell that is merged across repeated over each of its columns."""
    width = max(len(line.cells) for line in header)
    rows = [[line.cell(at) for at in range(width)] for line in header]
    for level, row in enumerate(rows[:-1]):
        for at in range(1, width):
            below = all(
                any(line.cell(each) for line in header[level + 1 :]) for each in (at - 1, at)
            )
            if below and not any(line.cell(at) for line in header[: level + 1]):
                row[at] = row[at - 1]
    # Under a run of rates or channels, the last row may be merged too.
    for at in range(1, width) if header[2:] else ():
        run = all(map(is_figure, rows[-2][at - 1 : at + 1])) and not header[0].cell(at)
        if run and not rows[-1][at] and heading(rows[-1][at - 1]).dimension == "power":
            rows[-1][at] = rows[-1][at - 1]
    return rows


def left_axis(line: Line, body: Sequence[Line]) -> int | None:
    """The cell that names a row of numbers, as "Channel" does in "Channel, 1, 6, 11"."""
    first = next((at for at, cell in enumerate(line.cells) if is_figure(cell)), 0)
    at = next((at for at in reversed(range(first)) if line.cells[at]), None)
    if at is None or _axis(line.cells[at]) not in ("frequency", "channel"):
        return None
    is_column = any(is_figure(each.cell(at)) or heading(each.cell(at)).channel for each in body)
    apart = first > at + 2
    return None if is_column and not apart else at


def _point(number: str, axis_text: str) -> Heading:
    axis, units = _axis(axis_text), heading(axis_text).units
    if axis in ("frequency", "channel") and (
        pair := re.fullmatch(r"(\d+) ?/ ?(\d{3}[\d.]*)", number)
    ):
        return Heading(channel=pair[1], frequency=f"{pair[2]} MHz")
    if axis == "frequency" and units:
        return Heading(frequency=f"{number} {units[0]}")
    if axis in (None, "frequency", "channel") and is_common_mhz(number):
        return Heading(frequency=f"{number} MHz")
    # No power is a hundred dBm.
    if axis == "channel" or (
        axis is None and units == ("dbm",) and re.fullmatch(r"\d{3,6}", number)
    ):
        return Heading(channel=number)
    if axis == "antenna":
        return Heading(chain=number)
    if axis in ("detail", "condition"):
        return Heading(variant=f"{without_unit(axis_text).strip()} {number}")
    return Heading(unknown=(number,))


def _top(cells: Sequence[tuple[str, str]]) -> ColumnHeader:
    """From each row's text over the column, with the axis that is named at that row's left."""
    parts = list({text: axis for text, axis in cells if text and not is_nothing(text)}.items())
    said = [heading(text) for text, _ in parts]
    for level, (text, axis_text) in enumerate(parts):
        if level and text in ("A", "B", "C", "D"):
            said[level] = Heading(chain=text.lower())
        numbered = is_figure(text) and not own_units(text)
        if said[level].dimension == "frequency" and not said[level].is_point:
            continue  # as in "F low (MHz)"
        if numbered or said[level].frequency or said[level].channel or said[level].variant:
            above = next((at for at in reversed(range(level)) if _axis(parts[at][0])), None)
            if numbered:
                over = parts[level - 1 if above is None else above][0] if level else ""
                said[level] = _point(text, axis_text or over)
            for at in (level, above):
                if at is not None and not said[level].unknown and said[at].dimension != "gain":
                    units = tuple(unit for unit in said[at].units if not re.search("hz|bps", unit))
                    tags = said[at].tags - {*_AXES}
                    tags -= set() if tags & POWER_TAGS else {"min", "max"}
                    said[at] = said[at]._replace(tags=tags, units=units)
    return ColumnHeader(tuple(text for text, _ in parts), merged(said))


def tops(header: Sequence[Line], body: Sequence[Line]) -> list[ColumnHeader]:
    rows, axes = spread(header), []
    for line, row in zip(header, rows, strict=True):
        at = left_axis(line, body[:SAMPLE_ROWS])
        axes.append("" if at is None else line.cells[at])
        if at is not None:
            row[at] = ""
    return [_top(list(zip(cells, axes, strict=True))) for cells in zip(*rows, strict=True)]
