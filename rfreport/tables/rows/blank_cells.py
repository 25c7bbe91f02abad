"""Decides what a blank cell stands for, while a table is read from top to bottom.

A blank is usually part of a merged cell, and so continues the cell above it or to its left. It is
never filled in where that could lower the exposure.
"""

import re
from collections.abc import Sequence

from rfreport.common.nodes import Text
from rfreport.errors import InputError, refusal
from rfreport.tables.cell_text import has_content, is_blank_or_ditto
from rfreport.tables.columns.column import Column
from rfreport.tables.columns.layout import ColumnGroup, Layout
from rfreport.tables.files.grid import Line
from rfreport.tables.rows.cell_reader import CellReader
from rfreport.tables.rows.records import RowSource
from rfreport.tables.structure.blocks import Block

# Measured for one row alone, so a blank means that there is none.
NEVER_FILLED_DOWN = ("measured_power", "sar", "sar_10g", "power_density")
# These lower the exposure, so another mode's figure is never assumed.
_FILLED_WITHIN_MODE = ("duty_cycle", "cable_loss")
_SAME_BAND_RATIO = 1.05


def columns_with_figures(line: Line, group: ColumnGroup) -> list[Column]:
    """List the columns whose cell is neither blank nor something like "N/A"."""
    return [column for column in group.columns if has_content(line.cell(column.position))]


def is_all_blank(line: Line, group: ColumnGroup) -> bool:
    if not is_blank_or_ditto(line.cell(group.first.position)):  # the usual case, and quick
        return False
    return all(is_blank_or_ditto(line.cell(column.position)) for column in group.columns)


def _in_same_band(one: Layout, other: Layout) -> bool:
    """Tell whether two columns are for channels of one band, like "CH 36" and "CH 48"."""
    points = [layout.frequency or layout.channel for layout in (one, other)]
    numbers = [re.match(r"\d*\.?\d+", point) for point in points]
    low, high = sorted(float(number[0]) if number else 0 for number in numbers)
    if one.variant != other.variant:
        return False
    if one.frequency:
        return high <= low * _SAME_BAND_RATIO
    # Wi-Fi channels: up to 14 at 2.4 GHz, and from 32 at 5 GHz.
    return high <= 14 or (low >= 32 and high <= low * 1.4)


class BlankCells:
    """Remembers the last filled cell of each column in one block of a table."""

    def __init__(self, block: Block, layouts: Sequence[Layout], cells: CellReader) -> None:
        self._block = block
        self._layouts = layouts
        self._cells = cells
        self._last_filled: dict[Column, Line] = {}
        self._mode_start: Line | None = None  # the line that named the current mode
        self._mode_start_of_last_filled: dict[Column, Line | None] = {}
        self._powers_in_band: dict[int, list[ColumnGroup]] = {}  # by the id of a layout

    def start_section(self, heading: Line | None) -> None:
        """Forget the cells above, since no merged cell crosses a section's heading."""
        self._last_filled = {}
        self._mode_start = heading

    def read_labels(self, line: Line, layout: Layout) -> dict[Column, Text]:
        """Read a row's mode, band, channel and other labels, taking blank ones from above."""
        labels = {}
        name_column = layout.label("name") or layout.label("technology", "band", "label")
        for column in layout.labels:
            cell = line.cell(column.position)
            if not is_blank_or_ditto(cell):
                above = self._last_filled.get(column)
                if column is name_column and (above is None or above.cell(column.position) != cell):
                    self._mode_start = line
                self._last_filled[column] = line
            elif column.role == "channel" and "frequencies" in layout.inputs:
                continue
            if filled := self._last_filled.get(column):
                labels[column] = self._label(filled, column, column is name_column)
        return labels

    def _label(self, line: Line, column: Column, is_name: bool) -> Text:
        if is_name:
            return self._cells.text(line, column)
        place = self._cells.grid.place(line, column.position, column.title)
        return Text(line.cell(column.position)[:200], place)

    def remember(self, line: Line, group: ColumnGroup) -> None:
        """Note a cell that is not blank, for the rows below it."""
        self._last_filled[group.first] = line
        self._mode_start_of_last_filled[group.first] = self._mode_start

    def power_to_the_left(self, line: Line, layout: Layout) -> ColumnGroup | None:
        """Find a power that is merged across the channels of a band, in a table that runs across.

        Under "CH 1 | CH 6 | CH 11", the cells "15 | | " give 15 for all three.
        """
        if not (layout.frequency or layout.channel):
            return None
        if id(layout) not in self._powers_in_band:
            self._powers_in_band[id(layout)] = [
                other.inputs[other.power_key]
                for other in self._layouts
                if _in_same_band(other, layout)
            ]
        first, *others = self._powers_in_band[id(layout)]
        if columns_with_figures(line, first) and all(is_all_blank(line, group) for group in others):
            return first
        return None

    def last_filled(self, group: ColumnGroup) -> Line | None:
        return self._last_filled.get(group.first)

    def _is_filled_in_this_mode(self, group: ColumnGroup) -> bool:
        return self._mode_start_of_last_filled.get(group.first) is self._mode_start

    def line_for_blank_power(self, source: RowSource) -> Line:
        """Find the power above, if the row's labels are merged with it too. Otherwise refuse."""
        group = source.power_columns
        above = self.last_filled(group)
        has_merged_label = any(is_blank_or_ditto(source.cell(column)) for column in source.labels)
        if above is None or not (has_merged_label and self._is_filled_in_this_mode(group)):
            message = 'this cell is empty; fill it in, or write "N/A" if there is no such figure'
            raise refusal(source.place(group.first), message)
        return above

    def line_for_blank_setting(self, source: RowSource, key: str, group: ColumnGroup) -> Line:
        """Find the line whose gain, separation or other setting a blank continues, or refuse."""
        if key in ("e", "h"):
            raise _continues_nothing(source, group)
        if key in _FILLED_WITHIN_MODE and not self._is_filled_in_this_mode(group):
            raise _continues_nothing(source, group)
        if above := self.last_filled(group):
            return above
        if key == "frequencies" or len(group.first.cells.texts) != 1:
            raise _continues_nothing(source, group)
        # A merged cell that was pasted from a PDF stands in the middle of its rows.
        lines = (entry.line for entry in self._block.body)
        below = next(line for line in lines if columns_with_figures(line, group))
        self._last_filled[group.first] = below
        return below


def _continues_nothing(source: RowSource, group: ColumnGroup) -> InputError:
    message = "this cell is empty, and it does not continue one above; fill it in"
    return refusal(source.place(group.first), message)
