"""What is noted while a power table becomes modes, for the checks to examine afterwards."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from rfreport.common.nodes import Map
from rfreport.errors import Place
from rfreport.inputs import LabFigure, Mode
from rfreport.spec.chain_gains import ChainUse
from rfreport.spec.model import WrittenMode

if TYPE_CHECKING:
    from rfreport.tables.columns.column import Column
    from rfreport.tables.read_table import ParsedTable
    from rfreport.tables.rows.records import RowFigures, RowSource, RowSpectrum


class ResolvedRow(NamedTuple):
    """A row of a table, with the modes that it gave."""

    source: "RowSource"
    figures: "RowFigures"
    spectrum: "RowSpectrum"
    values: Map  # the row's name, and those of its values that were evaluated
    modes: Sequence[Mode]  # one for each antenna and position; none after an error
    written: WrittenMode  # as it was before the radio overruled any of its settings
    chains: ChainUse


class RadioTable(NamedTuple):
    """The table from which one radio takes its modes."""

    radio: str
    table: "ParsedTable"
    rows: Sequence[ResolvedRow]

    @property
    def modes(self) -> list[Mode]:
        """Each mode once, though the rows of several positions may share it."""
        return list({id(mode): mode for row in self.rows for mode in row.modes}.values())


class RadioOverrulesTable(NamedTuple):
    """A radio's setting that is more conservative than every row's, and replaces them all."""

    radio: str
    key: str
    radio_text: str
    table_text: str  # the most conservative of the rows'
    place: Place


class GainConflict(NamedTuple):
    """A row whose second column of gains is higher than its first, and is evaluated."""

    first_dbi: float
    higher_dbi: float
    higher: LabFigure
    should_agree: bool  # the two columns give one figure in two units


class PowerConflict(NamedTuple):
    """A row's maximum, EIRP, ERP or field strength that is above its power, and is evaluated."""

    higher: LabFigure
    role: str  # what `higher` was compared as
    power_text: str
    radiated_dbm: float | None  # what the power gives, if `higher` is another, radiated quantity


class PowerOrLimit(NamedTuple):
    """A second column of powers so far above the first that it may be a limit. It is not used."""

    radio: str
    header: str
    evaluated_column: "Column"
    place: Place
    modes: Sequence[Mode]
    excess_db: float
