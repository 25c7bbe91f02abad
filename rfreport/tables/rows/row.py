"""A row of a table, as the third stage fills it in."""

from dataclasses import dataclass, field
from typing import NamedTuple

from rfreport import inputs
from rfreport.common.nodes import Map, Text
from rfreport.errors import Place
from rfreport.inputs import LabFigure
from rfreport.quantities.powers import Power
from rfreport.tables.columns.column import Column
from rfreport.tables.columns.layout import Layout
from rfreport.tables.files.grid import Grid
from rfreport.tables.rows.chains import dbm, top_mw
from rfreport.tables.structure.blocks import Block, DataLine

# Its topic, what is doubted, the question, and its place.
Doubt = tuple[str, str, str, Place]


class RowContext(NamedTuple):
    """The nearest text that names a row's technology, and the nearest that names its band."""

    technology: str = ""
    band: str = ""
    is_cellular: bool = False
    is_near: bool = True  # both stand in the row or its section, and not in a title


@dataclass(eq=False, slots=True)
class TableRow:
    grid: Grid
    block: Block
    entry: DataLine
    layout: Layout
    node: Map
    labels: dict[Column, Text] = field(default_factory=dict)
    sums: dict[str, Power] = field(default_factory=dict)  # by key; `node` has them rounded
    chains: list[Power] = field(default_factory=list)  # measured, beside one declared figure
    claims: list[LabFigure] = field(default_factory=list)
    floors: list[LabFigure] = field(
        default_factory=list
    )  # may lie under our figure, but not over it
    sources: dict[LabFigure, Column] = field(default_factory=dict)  # of the claims and the floors
    carried: set[str] = field(default_factory=set)  # keys whose cell was blank
    channel: int | None = None
    context: RowContext = field(default_factory=RowContext)
    is_sum: bool = False  # of a row for each chain
    band: str = ""  # belongs in its name
    modes: list[inputs.Mode] = field(default_factory=list)

    def label(self, *roles: str) -> str:
        return next((text for each, text in self.labels.items() if each.role in roles), "")

    def place(self, column: Column) -> Place:
        return self.grid.place(self.entry.line, column.position, column.title)

    def put(self, key: str, power: Power, first: Text) -> None:
        self.node[key], self.sums[key] = Text(dbm(top_mw(power)), first.place), power
