"""Finds the unit of a column whose header has none, in the table's title or a "Unit" column."""

import re
from collections.abc import Iterator

from rfreport.tables.cell_text import dimension_of
from rfreport.tables.columns.cells import Cells
from rfreport.tables.columns.recognise_role import recognise_role
from rfreport.tables.columns.roles import DIMENSION_BY_ROLE, UNCLEAR
from rfreport.tables.header_words import (
    MAX_HEADER_CHARACTERS,
    POWER_TAGS,
    ParsedHeader,
    merge_headings,
    parse_header,
    tags_in_group,
)
from rfreport.tables.structure.blocks import Block, row_text

# Under the title "Output power (dBm)", a header such as "Average" is a power too.
_IMPLIED_POWER_TAGS = ("average", "peak", "total", "measured", "max", "min", "filler")
# What a title can say about the kind of power below it.
_INHERITED_TAGS = POWER_TAGS | {"measured", "max", "peak", "each", "radiated"}
# A title with one of these tags gives the unit of something else.
_OTHER_SUBJECT_TAGS = ("limit", "threshold", "unrelated", "other", "density")
# The unit in "Gain: 2 dBi" belongs to that figure alone.
_UNIT_AFTER_FIGURE = re.compile(r"\d ?[a-zA-Z%]+")
_MAX_ROW_NAMES = 100


def _unit_shared_by_rows(block: Block) -> str:
    """Return the unit that all rows give in a "Unit" column, or in names like "HSDPA (dBm)"."""
    if not block.body:
        return ""
    header_cells = enumerate(block.header[-1].cells)
    positions = [position for position, cell in header_cells if parse_header(cell).tags == {"unit"}]
    units = set()
    for position in positions:
        units |= {line.cell(position) for line, _ in block.body} - {""}
    if not positions and "(" in block.body[0].line.cell(0):
        units = {
            "".join(parse_header(line.cell(0)).units) for line, _ in block.body[:_MAX_ROW_NAMES]
        }
    return units.pop() if len(units) == 1 else ""


def _unit_sources(block: Block) -> Iterator[ParsedHeader]:
    """Yield each text outside the header that may give the columns a unit."""
    for line in block.titles:
        title = parse_header(_UNIT_AFTER_FIGURE.sub(" ", row_text(line)[:MAX_HEADER_CHARACTERS]))
        if not title.has(*_OTHER_SUBJECT_TAGS):
            yield title
    shared = parse_header(_unit_shared_by_rows(block))
    if not shared.has(*_OTHER_SUBJECT_TAGS):
        yield shared


def _expected_role(header: ParsedHeader, cells: Cells) -> tuple[str, set[str]]:
    """Return the role that a column with no unit seems to have, and the dimensions that fit."""
    if header.runs_across and not header.has(*tags_in_group("quantity"), *tags_in_group("lab")):
        return "power", {"power", "field"}  # as under "CH 6"
    role = recognise_role(header, cells)
    if role in DIMENSION_BY_ROLE:
        return role, {DIMENSION_BY_ROLE[role]}
    return role, {"power" if header.has(*_IMPLIED_POWER_TAGS) else ""}


def add_unit_from_title(header: ParsedHeader, cells: Cells, block: Block) -> ParsedHeader:
    """Give a column of bare numbers the unit of a title, if exactly one unit fits.

    Under the title "EIRP (dBm)", the header "CH 6" becomes an EIRP in dBm.
    """
    if header.units or cells.dimension or header.has("detail"):
        return header
    if not (cells.figures or header.is_point):
        return header
    role, dimensions = _expected_role(header, cells)
    candidates = set()
    for source in _unit_sources(block):
        units = [unit for unit in source.units if dimension_of(unit) in dimensions]
        candidates.update({(unit, source.tags & _INHERITED_TAGS) for unit in units})
    if len(candidates) != 1:
        return header
    unit, tags = candidates.pop()
    if role not in ("power", UNCLEAR):
        tags = frozenset()  # the header itself already says what the column holds
    return merge_headings([header, ParsedHeader(tags, (unit,))])
