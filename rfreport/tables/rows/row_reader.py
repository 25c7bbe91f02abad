"""The first stage for rows: reads a line's cells as the values of a mode."""

import dataclasses
import re
from collections.abc import Sequence

from rfreport.common.context import ReadContext
from rfreport.common.nodes import Map, Text
from rfreport.common.units import to_db
from rfreport.errors import refusal
from rfreport.inputs import LabFigure
from rfreport.quantities.powers import Power
from rfreport.tables.cell_text import POWER_KIND_SUFFIX
from rfreport.tables.columns.column import Column
from rfreport.tables.columns.layout import ColumnGroup, Layout
from rfreport.tables.columns.roles import POWERS, RADIATED
from rfreport.tables.files.grid import Grid, Line
from rfreport.tables.rows.blank_cells import (
    NEVER_FILLED_DOWN,
    BlankCells,
    columns_with_figures,
    is_all_blank,
)
from rfreport.tables.rows.cell_reader import CellReader
from rfreport.tables.rows.chains import (
    TOTAL_ROUNDING_DB,
    ChainTotalConflict,
    add_chains,
    parse_power,
    sum_as_text,
)
from rfreport.tables.rows.records import CellRow, ComparedCell, RowFigures, RowSource
from rfreport.tables.structure.blocks import Block


def _chains_are_alternatives(source: RowSource, has_total_column: bool) -> bool:
    """Tell whether one chain transmits at a time: in "SISO", or in "802.11b" with a blank total."""
    labels = " ".join(source.labels.values()).lower()
    if re.search("mimo|cdd", labels):  # "SISO/MIMO" too
        return False
    if "siso" in labels:
        return True
    is_legacy = re.search(r"(802\.)?11 ?[abg](?![a-z])", labels)
    return bool(has_total_column and is_legacy and "tx" not in labels)


def _other_power(line: Line, layout: Layout) -> ColumnGroup | None:
    """Find a measured, compared or peak power, which stands in if the declared one is missing."""
    groups = [layout.inputs["measured_power"]] if "measured_power" in layout.inputs else []
    groups += [check.group for check in layout.compared if check.group.first.role in POWERS]
    groups += [ColumnGroup(column) for column in layout.unused if column.role == "peak"]
    return next((group for group in groups if columns_with_figures(line, group)), None)


class _RowReader:
    """Reads one row, and gathers its figures."""

    def __init__(
        self, source: RowSource, cells: CellReader, blanks: BlankCells, context: ReadContext
    ) -> None:
        self.source = source
        self.line = source.entry.line
        self.cells = cells
        self.blanks = blanks
        self.context = context
        self.values = Map(source.grid.row_place(self.line.number, "row"))
        self.chain_sums: dict[str, Power] = {}
        self.measured_chains: Sequence[Power] = ()
        self.filled_down: tuple[str, ...] = ()

    def read(self, runs_across: bool) -> CellRow | None:
        """Read the row. None if it has no power, as for a channel that is not used."""
        layout = self.source.layout
        settings = {key: group for key, group in layout.inputs.items() if key != layout.power_key}
        if layout.power_key and not self._read_power(runs_across):
            for group in settings.values():
                if not is_all_blank(self.line, group):
                    self.blanks.remember(self.line, group)
            return None
        for key, group in settings.items():
            with self.context.problems.gathering():
                if line := self._line_with_setting(key, group):
                    self._read_value(key, line, group)
        compared = self._compared_cells()
        for column in layout.in_second_unit:
            if isinstance(text := self.values.get(column.role), Text):
                self.cells.check_same_in_both_units(self.line, column, text)
        figures = RowFigures(
            self.values, self.chain_sums, self.measured_chains, compared, self.filled_down
        )
        return CellRow(self.source, figures)

    def _read_power(self, runs_across: bool) -> bool:
        """Read the declared power, or else any other in the row. False if there is none."""
        other = _other_power(self.line, self.source.layout)
        line = self._line_with_power(bool(other), runs_across)
        if line and columns_with_figures(line, self.source.power_columns):
            self._read_value(self.source.layout.power_key, line, self.source.power_columns)
        elif other:
            role = other.first.role
            self._read_value(role if role in RADIATED else "power", self.line, other)
        else:
            return False
        return True

    def _line_with_power(self, has_other_power: bool, runs_across: bool) -> Line | None:
        layout, group = self.source.layout, self.source.power_columns
        if not is_all_blank(self.line, group):
            self.blanks.remember(self.line, group)
            return self.line
        if has_other_power:
            return self.blanks.last_filled(group)
        if left := self.blanks.power_to_the_left(self.line, layout):
            layout = dataclasses.replace(layout, inputs=layout.inputs | {layout.power_key: left})
            self.source = dataclasses.replace(self.source, layout=layout)
            return self.line
        return None if runs_across else self.blanks.line_for_blank_power(self.source)

    def _line_with_setting(self, key: str, group: ColumnGroup) -> Line | None:
        """Find the line that holds this row's figure for a key. None if it has no such figure."""
        if not is_all_blank(self.line, group):
            self.blanks.remember(self.line, group)
            line = self.line
        elif key in NEVER_FILLED_DOWN or (key == "frequencies" and self._has_own_channel()):
            return None
        else:
            line = self.blanks.line_for_blank_setting(self.source, key, group)
            self.filled_down += (key,)
        return line if columns_with_figures(line, group) else None

    def _has_own_channel(self) -> bool:
        column = self.source.layout.label("channel")
        return bool(column and self.source.cell(column))

    def _read_value(self, key: str, line: Line, group: ColumnGroup) -> None:
        if not group.chains:
            text = self.cells.evaluated_text(line, group.first)
            # A cell like "20 dBm EIRP" overrides its header.
            if key in ("power", "eirp", "erp") and (kind := POWER_KIND_SUFFIX.search(text)):
                word = kind[1].lower().replace(".", "")
                key = word if word in ("eirp", "erp") else "power"
                text = Text(text[: kind.start()], text.place)
            self.values[key] = text
        elif key in ("gain", "frequencies"):
            columns = self._of_transmitting_chains(columns_with_figures(line, group))
            texts = [self.cells.evaluated_text(line, column) for column in columns]
            separator = ", " if key == "gain" else " to "
            self.values[key] = Text(separator.join(texts), texts[0].place)
        else:
            self.values[key], total = self._power_of_chains(line, group)
            if total:
                self.chain_sums[key] = total

    def _of_transmitting_chains(self, columns: list[Column]) -> list[Column]:
        """Keep the columns of the chains that have a power in this row; all, if none has."""
        if not self.source.layout.power_key:
            return columns
        powers = columns_with_figures(self.line, self.source.power_columns)
        chains = {column.heading.chain for column in powers} - {""}
        return [column for column in columns if column.heading.chain in chains] or columns

    def _power_of_chains(self, line: Line, group: ColumnGroup) -> tuple[Text, Power | None]:
        """Give the higher of the stated total and the chains' sum; and the sum, if it is that."""
        texts = {
            column: self.cells.evaluated_text(line, column)
            for column in columns_with_figures(line, group)
        }
        total_text = texts.pop(group.main, None) if group.main else None
        chain_texts = list(texts.values())
        if not chain_texts or (len(chain_texts) == 1 and not total_text):
            return total_text or chain_texts[0], None
        chains = [parse_power(text) for text in chain_texts]
        if not total_text and _chains_are_alternatives(self.source, bool(group.main)):
            return max(chain_texts, key=lambda text: (parse_power(text).maximum_mw, text)), None
        if group.first.role != self.source.power_columns.first.role:
            self.measured_chains = chains
        total, place = add_chains(chains), chain_texts[0].place
        if total_text:
            if self._total_covers_sum(total_text, total.maximum_mw):
                return total_text, None
        elif group.main:
            self.context.evidence.append(ChainTotalConflict(total.maximum_mw, None, place))
        return sum_as_text(total, place), total

    def _total_covers_sum(self, total_text: Text, sum_mw: float) -> bool:
        """Tell whether a stated total reaches the chains' sum. Keep evidence if the two differ."""
        stated = parse_power(total_text)
        excess_db = to_db(sum_mw / stated.maximum_mw)
        # A total may also hold a duty factor that has a column of its own.
        is_corrected = any(column.role == "correction" for column in self.source.layout.unused)
        if excess_db > TOTAL_ROUNDING_DB or (excess_db < -TOTAL_ROUNDING_DB and not is_corrected):
            self.context.evidence.append(ChainTotalConflict(sum_mw, stated.text, total_text.place))
        return excess_db <= TOTAL_ROUNDING_DB

    def _compared_cells(self) -> Sequence[ComparedCell]:
        compared: list[ComparedCell] = []
        for role, group, may_be_lower in self.source.layout.compared:
            with self.context.problems.gathering():
                compared += [
                    ComparedCell(figure, group.first, may_be_lower or bool(group.chains))
                    for figure in self._lab_figures(role, group)
                    if figure
                ]
        return tuple(compared)

    def _lab_figures(self, role: str, group: ColumnGroup) -> list[LabFigure | None]:
        if not group.chains:
            return [self.cells.lab_figure(self.line, group.first, role)]
        if role == "gain":
            return [self.cells.lab_figure(self.line, column, role) for column in group.chains]
        if not columns_with_figures(self.line, group):
            return []
        text, _ = self._power_of_chains(self.line, group)
        return [LabFigure(role, text, "", text.place, group.first.title)]


def _most_cells(grid: Grid, block: Block, columns: Sequence[Column], width: int) -> int | None:
    """Count the cells, even empty ones, that a row may have where a decimal comma would add one."""
    if grid.delimiter != ",":
        return None
    last = columns[-1]
    # Commas at the end of every row are harmless only if a shifted cell would show past the header.
    if (
        last.position == width - 1
        and last.use == "evaluated"
        and last.role not in NEVER_FILLED_DOWN
    ):
        return max(width, min(len(entry.line.cells) for entry in block.body))
    return width


def _refuse_extra_cells(grid: Grid, line: Line, width: int, most_cells: int | None) -> None:
    """Refuse a row with more cells than its header, since its figures may have shifted."""
    if any(line.cells[width:]) or (most_cells and len(line.cells) > most_cells):
        is_comma = grid.delimiter == ","
        advice = (
            "a decimal comma may need quotes" if is_comma else "give each column its own header"
        )
        raise refusal(grid.place(line, width), f"this row has more cells than the header; {advice}")


def read_rows(
    grid: Grid,
    block: Block,
    columns: Sequence[Column],
    layouts: Sequence[Layout],
    context: ReadContext,
) -> tuple[list[CellRow], list[Line]]:
    """Read a block's rows, and list the lines that have no power. A faulty line is in neither.

    A table that runs across, with a column for each channel, gives several rows for one line.
    """
    cells = CellReader(grid, columns)
    blanks = BlankCells(block, layouts, cells)
    width = max(len(line.cells) for line in block.header)
    most_cells = _most_cells(grid, block, columns, width)
    problems, section = context.problems, None
    rows: list[CellRow] = []
    lines_without_power = []
    for entry in block.body:
        if entry.section is not section:
            section = entry.section
            blanks.start_section(section)
        problems_before, rows_of_line = problems.count, []
        with problems.gathering():
            _refuse_extra_cells(grid, entry.line, width, most_cells)
        if problems.count > problems_before:
            continue
        for layout in layouts:
            with problems.gathering():
                labels = blanks.read_labels(entry.line, layout)
                source = RowSource(grid, block, entry, layout, labels)
                if row := _RowReader(source, cells, blanks, context).read(len(layouts) > 1):
                    rows_of_line.append(row)
        if problems.count == problems_before:
            rows += rows_of_line
            if not rows_of_line:
                lines_without_power.append(entry.line)
    return rows, lines_without_power
