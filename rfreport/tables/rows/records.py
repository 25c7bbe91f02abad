"""The records that the stages of row reading hand on. No stage changes the record it is given.

row_reader    a line of cells   -> CellRow
frequencies   CellRow           -> FrequencyRow
joining       FrequencyRows     -> fewer FrequencyRows
names         FrequencyRow      -> TableRow
"""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from rfreport.common.nodes import Map, Text
from rfreport.errors import Place
from rfreport.inputs import LabFigure
from rfreport.quantities.powers import Power
from rfreport.tables.columns.column import Column
from rfreport.tables.columns.layout import ColumnGroup, Layout
from rfreport.tables.files.grid import Grid
from rfreport.tables.structure.blocks import Block, DataLine, row_text


@dataclass(eq=False, frozen=True, slots=True)
class RowSource:
    """Where a row stands, and the labels that describe it. It is the same in every stage."""

    grid: Grid
    block: Block
    entry: DataLine
    layout: Layout
    labels: Mapping[Column, Text]

    @property
    def power_columns(self) -> ColumnGroup:
        """The columns of the power that is evaluated. A table of measured fields has none."""
        return self.layout.inputs[self.layout.power_key]

    @property
    def section_title(self) -> str:
        """The heading over this row. In a table with sections, its title heads the first."""
        block, section = self.block, self.entry.section
        if section is None and block.titles and (block.body[-1].section or block.is_one_of_several):
            section = block.titles[-1]
        return row_text(section)[:120] if section else ""

    def label(self, *roles: str) -> str:
        """Give the first label that has one of these roles, or ""."""
        return next((text for column, text in self.labels.items() if column.role in roles), "")

    def cell(self, column: Column) -> str:
        return self.entry.line.cell(column.position)

    def place(self, column: Column) -> Place:
        return self.grid.place(self.entry.line, column.position, column.title)


class ComparedCell(NamedTuple):
    """A figure that is not an input, but is compared with what we evaluate."""

    figure: LabFigure
    column: Column
    may_be_lower: bool  # than ours, as a measured power may be; it must still not be higher


class RowFigures(NamedTuple):
    """What a row's cells hold."""

    values: Map  # by the keys of a mode, as a spec would have them: {"power": "8 dBm"}
    chain_sums: Mapping[str, Power]  # exact, for the keys whose value is a rounded sum
    measured_chains: Sequence[Power]  # the chains beside a single declared power
    compared: Sequence[ComparedCell]
    filled_down: Collection[str]  # the keys whose cell was blank, and continues another
    joins_chain_rows: bool = False  # the table has a row for each chain, and this is their sum

    @property
    def frequency_text(self) -> str:
        """The frequencies as typed, for telling rows apart. "None" if the row has none."""
        return str(self.values.get("frequencies"))


class NamedSpectrum(NamedTuple):
    """The technology and the band that the text nearest to a row names."""

    technology: str = ""
    band: str = ""
    is_cellular: bool = False
    is_near: bool = True  # both stand in the row or its section, and not in a title


class RowSpectrum(NamedTuple):
    """What was learnt while a row's frequencies were looked for."""

    named: NamedSpectrum
    channel: int | None
    band_for_name: str = ""  # a band that belongs in the mode's name
    is_from_band_column: bool = False  # the frequencies stand under a header like "Band (MHz)"


class CellRow(NamedTuple):
    """A row whose cells have been read."""

    source: RowSource
    figures: RowFigures


class FrequencyRow(NamedTuple):
    """A row that has its frequencies among its values, unless it takes the radio's band."""

    source: RowSource
    figures: RowFigures
    spectrum: RowSpectrum


class TableRow(NamedTuple):
    """A finished row, which stands for one mode."""

    name: Text
    source: RowSource
    figures: RowFigures
    spectrum: RowSpectrum


def with_values(values: Map, **changed: Text) -> Map:
    """Copy a row's values, with some added or replaced."""
    return Map(values.place, (values | changed).items())


def without_values(values: Map, *keys: str) -> Map:
    """Copy a row's values, with some left out."""
    return Map(values.place, [(key, node) for key, node in values.items() if key not in keys])
