"""The second stage: a role and a unit for each column, or the reason why it is unclear."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from rfreport.errors import Place
from rfreport.tables.cell_text import dimension_of, folded, is_common_mhz, own_units, says_something
from rfreport.tables.columns.named_roles import NamedRole
from rfreport.tables.columns.roles import (
    CONDUCTED,
    DIMENSION,
    POWERS,
    UNCLEAR,
    Cells,
    cells_of,
    role_of,
)
from rfreport.tables.files.grid import Grid, letters
from rfreport.tables.header_words import Heading, bare, heading, merged, tags_of
from rfreport.tables.structure.blocks import Block, text_of
from rfreport.tables.structure.column_headers import POWER_TAGS, ColumnHeader, tops
from rfreport.tables.table_report import Use

# Under a title that gives a power's unit, these words need no "power".
_SUMMARIES = {"average", "peak", "total", "measured", "max", "min", "filler"}
_WHOLE_OR_SPREAD = "may hold the tolerance or the whole power"


@dataclass(eq=False)
class Column:
    position: int
    title: str
    key: str  # names it alone under `columns`
    place: Place  # of its header
    said: Heading
    cells: Cells
    role: str
    unit: str
    given: bool = False  # by `columns` or `ignore`
    doubt: str = ""  # why it is unclear; `role` is then a guess
    in_megawatts: bool = False  # or so its header's capitals say
    use: Use = "unused"

    @property
    def is_total(self) -> bool:
        return not self.said.chain and bool(self.said.tags & {"total", "mimo"})


def _keys(above: Sequence[ColumnHeader], first: int) -> list[str]:
    counts = Counter(name for top in above for name in top.names)
    keys = []
    for at, top in enumerate(above):
        texts = [top.title, " ".join(" ".join(top.parts).split())]
        own = [text for text in texts if counts[bare(text)] == 1 and len(text) < 200]
        own = [text for text in own if text.isprintable()]
        keys.append(own[0] if own else f"column {letters(first + at)}")
    return keys


def _given(at: int, top: ColumnHeader, named: Mapping[str, NamedRole]) -> list[str]:
    """The names in the spec that fit this column, the most exact first."""
    exact = [f"column{letters(at).lower()}", f"column{at + 1}", bare(" ".join(top.parts))]
    return [name for name in (*exact, bare(top.title), *sorted(top.names)) if name in named]


def _from_title(said: Heading, cells: Cells, titles: Sequence[Heading]) -> Heading:
    """A column of bare figures takes its unit, and what it holds, from a title that says so."""
    if said.units or cells.dimension or not (cells.figures or said.is_point):
        return said
    across = said.runs_across and not said.tags & (tags_of("quantity") | tags_of("lab"))
    role = "power" if across else role_of(said, cells)
    wanted = DIMENSION.get(role) or ("power" if said.tags & _SUMMARIES else "")
    fitting = {
        (unit, title.tags & (POWER_TAGS | {"measured", "max", "peak", "each", "radiated"}))
        for title in titles
        for unit in title.units
        if dimension_of(unit) == wanted or (across and dimension_of(unit) == "field")
        if not title.tags & {"limit", "threshold", "unrelated", "other", "density"}
    }
    if len(fitting) != 1:
        return said
    ((unit, tags),) = fitting
    plain = role == "power" or not role
    return merged([said, Heading(tags if plain else frozenset(), (unit,))])


def _units(block: Block) -> list[str]:
    """What a column headed "Unit" holds, if that is the same in every row."""
    if not block.body:
        return []
    places = [
        at for at, cell in enumerate(block.header[-1].cells) if heading(cell).tags == {"unit"}
    ]
    units = {entry.line.cell(at) for entry in block.body for at in places} - {""}
    if not places and "(" in block.body[0].line.cell(0):  # or each row's name: "HSDPA (dBm)"
        units = {"".join(heading(entry.line.cell(0)).units) for entry in block.body[:100]}
    return list(units) if len(units) == 1 else []


def _column(
    grid: Grid, block: Block, at: int, top: ColumnHeader, key: str, given: NamedRole | None
) -> Column:
    texts = dict.fromkeys([line.cells[at] for line, _ in block.body if at < len(line.cells)])
    cells = cells_of(list(filter(says_something, texts)))
    said = top.heading
    if not (given and given.unit) and not said.units and not said.tags & {"detail"}:
        # A unit beside a figure, as in "Gain: 2 dBi", is that figure's alone.
        titles = [re.sub(r"\d ?[a-zA-Z%]+", " ", text_of(line)[:200]) for line in block.titles]
        said = _from_title(said, cells, [heading(title) for title in (*titles, *_units(block))])
    unit = said.units[0] if said.units else ""
    if said.distance and unit.startswith(("db", "uv", "mv")) and unit.endswith("/m"):
        unit = f"{unit} @ {said.distance}"
    head = next((line for line in block.header if line.cell(at)), block.header[0])
    place = grid.place(head, at, top.title)
    if given is None:
        return Column(at, top.title, key, place, said, cells, role_of(said, cells), unit)
    role = {"mode": "name", "chain power": "power"}.get(given.role, given.role)
    chain = (said.chain or key) if given.role == "chain power" else ""
    if role in POWERS:
        said = said._replace(unknown=(), chain=chain)
    return Column(at, top.title, key, place, said, cells, role, given.unit or unit, True)


def _is_bare(column: Column) -> bool:
    return any(re.fullmatch(r"[-+−±.,\d ]+", cell) for cell in column.cells.figures)


def _doubt(column: Column, others: Sequence[Column]) -> str:
    """Why a column's role or unit is not certain; empty if both are."""
    role, said, unit = column.role, column.said, column.unit
    if role == UNCLEAR:
        return "has figures that are not understood" if column.title else "has no header"
    if role not in DIMENSION:
        return ""
    if len(said.units) > 1 and not (column.given and unit):
        return "has two units in its header"
    if not unit and _is_bare(column) and not any(each.role == "unit" for each in others):
        # Beside another of its kind, it is only compared.
        kind = [each for each in others if DIMENSION.get(each.role) == DIMENSION[role]]
        lesser = role in ("gain", "maximum", "eirp", "erp", "field_strength", "peak")
        compared = lesser and any(each.unit or not _is_bare(each) for each in kind)
        return "" if compared else "has no unit"
    unplaced = role == "field_strength" and " " not in unit and _is_bare(column)
    if unplaced and not any(each.role in (*CONDUCTED, "eirp", "erp") for each in others):
        return "does not say at what distance the field was measured"
    if column.given:
        return ""
    if role == "gain" and unit == "db" and _is_bare(column):
        return "does not say whether its gain is in dBi or dBd"
    powers = [each for each in others if each.role in POWERS]
    if said.unknown and any(DIMENSION.get(each.role) == DIMENSION[role] for each in others):
        return "is not understood beside another of its kind"
    diverse = said.chain.startswith(("main", "aux")) and "mimo" not in said.tags
    if diverse and role in POWERS and any(each.said.chain for each in powers):
        return "" if any(each.is_total for each in powers) else "may be a chain or an alternative"
    if said.chain and role in POWERS and not any(each.said.chain for each in powers):
        plain = any(each.role == role and not each.is_total for each in powers)
        return "may be one chain among several" if plain else ""
    if role == "tune-up" and re.search(r"tol\w*(?!.*power)", column.title.lower()):
        small = [
            re.fullmatch(r"\+?[0-3]([.,]\d+)? ?(dbm)?", folded(c)) for c in column.cells.figures
        ]
        if all(small) and any(
            each.role in ("tune-up", "power", "measured_power") for each in powers
        ):
            return _WHOLE_OR_SPREAD
    return ""


def _guess(column: Column) -> str:
    """The role to offer first. It is the worse reading, where there are two."""
    if column.doubt == _WHOLE_OR_SPREAD:
        return "tolerance"
    if column.said.chain and column.role in (UNCLEAR, *CONDUCTED):
        return "chain power"
    by_dimension = {"power": "power", "gain": "gain", "frequency": "frequencies", "sar": "sar"}
    by_dimension |= {"db": "tolerance", "distance": "separation", "field": "field_strength"}
    dimension = dimension_of(column.unit) or column.cells.dimension
    guess = "erp" if column.said.tags & {"radiated", "erp"} and dimension == "power" else ""
    guess = guess or ("power" if column.said.runs_across and not dimension else "")
    return column.role or guess or by_dimension.get(dimension, "")


def _is_counter(column: Column) -> bool:
    texts = column.cells.texts
    return column.position == 0 and list(texts) == [str(n + 1) for n in range(len(texts))]


def columns_of(grid: Grid, block: Block, named: Mapping[str, NamedRole]) -> Iterator[Column]:
    """Those with anything under their header."""
    above = tops(block.header, [entry.line for entry in block.body[:8]])
    for at, (top, key) in enumerate(zip(above, _keys(above, grid.first_column), strict=True)):
        given = next((named[name] for name in _given(at + grid.first_column, top, named)), None)
        column = _column(grid, block, at, top, key, given)
        if column.role == UNCLEAR and not column.unit and _is_counter(column):
            column.role = "detail"
        if column.role == "gain" and column.unit == "db" and "array" in column.said.tags:
            column.unit = "dbi"  # over one element's, so relative to nothing else
        if column.role == "frequencies" and not column.unit:
            bare_cells = [cell for cell in column.cells.figures if not own_units(cell)]
            column.unit = "mhz" if bare_cells and all(map(is_common_mhz, bare_cells)) else ""
        header = " ".join(top.parts)
        column.in_megawatts = bool(re.search(r"\bMW\b", header) and re.search("[a-z]", header))
        # Even with no figure, these tell how the columns beside them are to be read.
        telling = column.is_total or column.role == "measured_power"
        telling = telling and any(line.cell(at) for line, _ in block.body)
        if column.cells.texts or (
            column.role in POWERS and (telling or given or top.heading.is_point)
        ):
            yield column


def names_found(grid: Grid, block: Block, named: Mapping[str, NamedRole]) -> set[str]:
    above = tops(block.header, [entry.line for entry in block.body[:8]])
    numbered = enumerate(above, grid.first_column)
    return {name for at, top in numbered for name in _given(at, top, named)}


def mark_unclear(columns: Sequence[Column]) -> None:
    for column in columns:
        others = [each for each in columns if each is not column]
        column.doubt = column.doubt or _doubt(column, others)
    for column in columns:
        if column.doubt:
            column.role, column.use = _guess(column), "unclear"
    # Side by side, unknown powers may be chains, which is the worse reading.
    powers = [each for each in columns if each.doubt and each.said.unknown and each.role == "power"]
    for column in powers if powers[1:] else ():
        column.role = "chain power"
