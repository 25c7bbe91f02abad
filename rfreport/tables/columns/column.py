"""Builds a `Column`, with a first role and unit, for each column of a table."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from rfreport.errors import Place
from rfreport.tables.cell_text import is_common_mhz, units_in_cell
from rfreport.tables.columns.cells import Cells, summarise_cells
from rfreport.tables.columns.doubts import ColumnDoubt
from rfreport.tables.columns.named_roles import NamedRole
from rfreport.tables.columns.recognise_role import recognise_role
from rfreport.tables.columns.roles import POWERS, UNCLEAR
from rfreport.tables.columns.title_units import add_unit_from_title
from rfreport.tables.files.grid import Grid, letters
from rfreport.tables.header_words import MAX_HEADER_CHARACTERS, ParsedHeader, header_key
from rfreport.tables.structure.blocks import Block
from rfreport.tables.structure.column_headers import SAMPLE_ROWS, ColumnHeader, split_header
from rfreport.tables.table_report import Use

# The roles that are spelt differently under the spec's `columns`.
_ROLE_BY_SPEC_NAME = {"mode": "name", "chain power": "power"}
_REGISTER_HEADER = re.compile(r"\b(hex|hexadecimal|register|reg|code|dac)\b")


@dataclass(eq=False)
class Column:
    """One column of a table, and what the reader takes it to hold."""

    position: int  # its index among a line's cells
    title: str  # its header, for messages
    key: str  # the name that picks out this column alone under the spec's `columns`
    place: Place  # of its header
    heading: ParsedHeader  # its parsed header
    cells: Cells
    role: str  # see roles.py
    unit: str  # in lower case; empty if the header has none
    has_named_role: bool = False  # whether the spec sets its role, under `columns` or `ignore`
    doubt: ColumnDoubt = ColumnDoubt.NONE  # why it is unclear; `role` is then only a suggestion
    in_megawatts: bool = False  # whether the header has "MW", probably a slip for "mW"
    use: Use = "unused"  # what became of it, for the report of `rfreport table`

    @property
    def is_total(self) -> bool:
        """Whether it holds the sum of all chains, as "Total power" and "MIMO" do."""
        return not self.heading.chain and self.heading.has("total", "mimo")

    @property
    def unit_has_distance(self) -> bool:
        """Whether its unit includes a measuring distance, as "dbuv/m @ 3 m" does."""
        return " " in self.unit


def _column_headers(block: Block) -> list[ColumnHeader]:
    """Return the header of each column of the block."""
    return split_header(block.header, [line for line, _ in block.body[:SAMPLE_ROWS]])


def _unique_keys(headers: Sequence[ColumnHeader], first_column: int) -> list[str]:
    """Name each column by its header if no other shares it, or else like "column C"."""
    name_counts = Counter(name for header in headers for name in header.names)

    def is_usable(text: str) -> bool:
        """Whether the text names one column only, and can be pasted into a spec."""
        is_unique = name_counts[header_key(text)] == 1
        return is_unique and len(text) < MAX_HEADER_CHARACTERS and text.isprintable()

    keys = []
    for index, header in enumerate(headers, first_column):
        candidates = filter(is_usable, (header.title, header.full_text))
        keys.append(next(candidates, f"column {letters(index)}"))
    return keys


def _matching_names(index: int, header: ColumnHeader, named: Mapping[str, NamedRole]) -> list[str]:
    """Return the names in the spec that fit a sheet's column, the most exact first."""
    names = [
        f"column{letters(index).lower()}",
        f"column{index + 1}",
        header_key(" ".join(header.parts)),
        header_key(header.title),
        *sorted(header.names),
    ]
    return [name for name in names if name in named]


def _unit_with_distance(header: ParsedHeader) -> str:
    """Return the header's unit. For "Level at 3 m (dBuV/m)" that is "dbuv/m @ 3 m"."""
    is_emission = header.unit.startswith(("db", "uv", "mv")) and header.unit.endswith("/m")
    if is_emission and header.distance:
        return f"{header.unit} @ {header.distance}"
    return header.unit


def _apply_named_role(column: Column, named_role: NamedRole) -> None:
    """Give the column the role, and any unit, that the spec states for it."""
    column.has_named_role = True
    column.role = _ROLE_BY_SPEC_NAME.get(named_role.role, named_role.role)
    column.unit = named_role.unit or column.unit
    if column.role in POWERS:
        is_chain = named_role.role == "chain power"
        chain = (column.heading.chain or column.key) if is_chain else ""
        column.heading = column.heading._replace(unknown=(), chain=chain)


def _build_column(
    grid: Grid,
    block: Block,
    position: int,
    header: ColumnHeader,
    key: str,
    named_role: NamedRole | None,
) -> Column:
    """Build a column, with the role that the spec names or else the one that is recognised."""
    texts = [line.cells[position] for line, _ in block.body if position < len(line.cells)]
    cells = summarise_cells(texts)
    parsed = header.heading
    if not (named_role and named_role.unit):
        parsed = add_unit_from_title(parsed, cells, block)
    header_line = next((line for line in block.header if line.cell(position)), block.header[0])
    column = Column(
        position=position,
        title=header.title,
        key=key,
        place=grid.place(header_line, position, header.title),
        heading=parsed,
        cells=cells,
        role=UNCLEAR,
        unit=_unit_with_distance(parsed),
        in_megawatts=_says_megawatts(header.full_text),
    )
    if named_role:
        _apply_named_role(column, named_role)
    else:
        column.role = recognise_role(parsed, cells)
    return column


def _says_megawatts(header: str) -> bool:
    """Whether a header has "MW" and is not all in capitals, as in "Power (MW)"."""
    return bool(re.search(r"\bMW\b", header) and re.search("[a-z]", header))


def _is_row_counter(column: Column) -> bool:
    """Whether an unrecognised first column just counts 1, 2, 3..."""
    if column.role != UNCLEAR or column.unit or column.position != 0:
        return False
    return all(text == str(number) for number, text in enumerate(column.cells.texts, 1))


def _is_register_value(column: Column) -> bool:
    """Whether an unrecognised column with no unit holds a chip's codes, like "FFE8" and "0004"."""
    if column.role != UNCLEAR or column.unit or column.cells.unit:
        return False
    return bool(_REGISTER_HEADER.search(column.title.lower()))


def _implied_unit(column: Column) -> str:
    """Return the column's unit, completed where only one reading is possible."""
    if column.role == "gain" and column.unit == "db" and column.heading.has("array"):
        return "dbi"  # an array gain adds to an element's gain, so dBi or dBd does not arise
    if column.role == "frequencies" and not column.unit:
        bare_numbers = [cell for cell in column.cells.figures if not units_in_cell(cell)]
        if bare_numbers and all(map(is_common_mhz, bare_numbers)):
            return "mhz"
    return column.unit


def _matters_when_empty(column: Column, block: Block) -> bool:
    """Whether a power column with no values still affects how the table is read.

    A "Total" column full of "N/A" shows that the chains beside it do not transmit together.
    """
    if column.role not in POWERS:
        return False
    if column.has_named_role or column.heading.is_point:
        return True
    if column.is_total or column.role == "measured_power":
        return any(line.cell(column.position) for line, _ in block.body)
    return False


def build_columns(grid: Grid, block: Block, named: Mapping[str, NamedRole]) -> Iterator[Column]:
    """Yield the block's columns, except empty ones. `named` has the roles that the spec sets."""
    headers = _column_headers(block)
    keys = _unique_keys(headers, grid.first_column)
    for position, header in enumerate(headers):
        names = _matching_names(grid.first_column + position, header, named)
        named_role = named[names[0]] if names else None
        column = _build_column(grid, block, position, header, keys[position], named_role)
        if _is_row_counter(column) or _is_register_value(column):
            column.role = "detail"
        column.unit = _implied_unit(column)
        if column.cells.texts or _matters_when_empty(column, block):
            yield column


def names_found(grid: Grid, block: Block, named: Mapping[str, NamedRole]) -> set[str]:
    """Return the names under the spec's `columns` and `ignore` that fit a column of the block."""
    found = set()
    for index, header in enumerate(_column_headers(block), grid.first_column):
        found.update(_matching_names(index, header, named))
    return found
