"""Converts HTML tables, and blocks that stand side by side, to Word's tables."""

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from rfreport.word import blocks
from rfreport.word.blocks import Block, CellLook, TableBlock, TableCell, WordRow
from rfreport.word.column_widths import GridCell, column_widths, content_widths, share_width
from rfreport.word.computed_style import SIDES, Style
from rfreport.word.html_tree import Node
from rfreport.word.ooxml import Properties, twips, values, w

# A cell's content, given its width and whether it heads the table.
CellConverter = Callable[[Node, float, bool], list[Block]]
# The style of something behind a cell, and whether the cell touches each of its SIDES.
_Layer = tuple[Style, tuple[bool, bool, bool, bool]]

_MAX_COLUMNS = 63  # Word's limit
_MAX_UNSPLIT_LINES = 25  # Word cuts off a row that may not split and is taller than the page
_VERTICAL_ALIGNMENTS = {"middle": "center", "bottom": "bottom"}


class _SourceRow(NamedTuple):
    """A <tr>, with the <thead>, <tbody> or <tfoot> that it is in."""

    row: Node
    group: Node
    rows: list[Node]  # of its group


def _source_rows(table: Node) -> list[_SourceRow]:
    """List a table's rows as they are shown: the head first, and the foot last."""
    source_rows = []
    order = {"thead": 0, "tfoot": 2}
    for group in sorted(table.elements, key=lambda child: order.get(child.tag, 1)):
        rows = [row for row in group.elements if row.tag == "tr" and row.elements]
        source_rows += [_SourceRow(row, group, rows) for row in rows]
    return source_rows


def _place_cells(source_rows: list[_SourceRow]) -> list[GridCell]:
    """Find each cell's row and column, allowing for the spans of the cells before it."""
    grid: list[GridCell] = []
    taken: set[tuple[int, int]] = set()
    for top, (row, _, rows) in enumerate(source_rows):
        left, below = 0, len(rows) - rows.index(row)
        for cell in (child for child in row.elements if child.tag in ("td", "th")):
            while (top, left) in taken:
                left += 1
            wanted = range(min(max(cell.span("colspan"), 1), _MAX_COLUMNS))
            column_span = next(
                (offset for offset in wanted if (top, left + offset) in taken), len(wanted)
            )
            row_span = min(cell.span("rowspan") or below, below)
            grid.append(GridCell(cell, top, left, row_span, column_span))
            taken.update((top + y, left + x) for y in range(row_span) for x in range(column_span))
    return grid


@lru_cache(maxsize=512)  # most cells of a table are styled alike
def _cell_look(style: Style, behind: tuple[_Layer, ...] = ()) -> CellLook:
    """Find a cell's borders, background, padding and alignment.

    Its own style wins over those of the table, row group and row that lie `behind` it.
    """
    borders = {}
    colour = None
    for layer, touches in [*behind, (style, (True, True, True, True))]:
        for side, border in layer.borders().items():
            if touches[SIDES.index(side)]:
                borders[side] = border
        colour = layer.background or colour
    padding = {side: twips(max(style.length(f"padding-{side}"), 0)) for side in SIDES}
    alignment = _VERTICAL_ALIGNMENTS.get(style["vertical-align"], "top")
    return CellLook(borders, padding, colour, alignment)


def _width_property(width_pt: float) -> Properties:
    return {"tcW": w("tcW", w=twips(width_pt), type="dxa")}


def _build_cell(node: Node, width_pt: float, content: CellConverter, is_header: bool) -> TableCell:
    """Convert a cell's content at the width that its padding leaves."""
    inner_pt = width_pt - node.style.length("padding-left") - node.style.length("padding-right")
    return TableCell(content(node, max(inner_pt, 6), is_header), _width_property(width_pt))


def _is_short(node: Node, width_pt: float) -> bool:
    """Estimate whether a cell is short enough that its row need never split over two pages."""
    lines = len(node.text) * node.style.size_pt / 2 / max(width_pt, 1)
    return (
        lines + sum(inner.tag in ("br", "p", "li", "div", "tr") for inner in node.walk())
        < _MAX_UNSPLIT_LINES
    )


def _keep_rows_together(rows: list[WordRow], source_rows: list[_SourceRow]) -> None:
    """Apply `break-*: avoid` on rows and row groups, and keep a header with the next row."""
    for index, (row, group, group_rows) in enumerate(source_rows):
        first, last = row is group_rows[0], row is group_rows[-1]
        before = row.style["break-before"], group.style["break-before"] if first else ""
        after = row.style["break-after"], group.style["break-after" if last else "break-inside"]
        if "avoid" in before and index:
            blocks.keep_with_next(rows[index - 1])
        if "avoid" in after or rows[index].is_header:
            blocks.keep_with_next(rows[index])


def build_table(table: Node, room_pt: float, content: CellConverter) -> list[Block]:
    """Convert a <table>. One with more columns than Word allows becomes its cells' content."""
    source_rows = _source_rows(table)
    if not (grid := _place_cells(source_rows)):
        return []
    widths = column_widths(table, grid, room_pt)
    rows = [_empty_row(source, is_first=index == 0) for index, source in enumerate(source_rows)]
    # For each row: the cells by their first column, each with the number of columns that it spans.
    placed: list[dict[int, tuple[int, TableCell]]] = [{} for _ in rows]
    for place in grid:
        node, first_row = place.cell, rows[place.top]
        width = sum(widths[place.left : place.left + place.column_span])
        for index in range(place.top, place.top + place.row_span):
            layers = _layers_behind(place, index, table, source_rows, len(widths))
            # Word needs an empty cell in each further row that a merged cell covers.
            shown = node if index == place.top else Node(node.tag, node.element, node.style)
            cell = _build_cell(shown, width, content, rows[index].is_header)
            cell.properties |= _merge_properties(place, index)
            cell.look = _cell_look(node.style, layers)
            placed[index][place.left] = place.column_span, cell
        first_row.cannot_split &= _is_short(node, width)
        first_row.height = max(first_row.height, node.style.length("height") / place.row_span)
    for row, cells, source in zip(rows, placed, source_rows, strict=True):
        row.cells = _cells_without_gaps(cells, source.row, widths, content)
    _keep_rows_together(rows, source_rows)
    if len(widths) > _MAX_COLUMNS:
        return [block for row in rows for cell in row.cells for block in cell.blocks]
    has_labels = not rows[0].is_header and all(
        place.cell.tag == "th" for place in grid if place.left == 0
    )
    centred = table.style["margin-left"] == "auto"
    return [
        TableBlock(
            _style_name(table, rows[0].is_header, has_labels), widths, rows, centred, has_labels
        )
    ]


def _style_name(table: Node, has_header: bool, has_labels: bool) -> str:
    """Choose a table's style. A bar chart is a table with drawings in its cells."""
    if any(node.tag == "svg" for node in table.walk()):
        return "Exhibit Chart"
    if has_header:
        return "Exhibit Table"
    return "Exhibit Facts" if has_labels else "Exhibit Plain Table"


def _empty_row(source: _SourceRow, is_first: bool) -> WordRow:
    """Start a row. It is a header if it is in <thead>, or is the first and has only <th>."""
    only_headings = all(cell.tag == "th" for cell in source.row.elements)
    is_header = source.group.tag == "thead" or (is_first and only_headings)
    return WordRow([], is_header, height=source.row.style.length("height"))


def _layers_behind(
    place: GridCell, row_index: int, table: Node, source_rows: list[_SourceRow], column_count: int
) -> tuple[_Layer, ...]:
    """List the table, row group and row behind a cell, with the edges of each that it touches."""
    row, group, group_rows = source_rows[row_index]
    left, right = place.left == 0, place.left + place.column_span == column_count
    last_index = place.top + place.row_span - 1
    return (
        (table.style, (row_index == 0, left, row_index == len(source_rows) - 1, right)),
        (group.style, (row is group_rows[0], left, row is group_rows[-1], right)),
        (row.style, (row_index == place.top, left, row_index == last_index, right)),
    )


def _merge_properties(place: GridCell, row_index: int) -> Properties:
    """Write how a cell is merged across columns and down rows."""
    properties = values(gridSpan=place.column_span) if place.column_span > 1 else {}
    if place.row_span > 1:
        properties |= values(vMerge="restart" if row_index == place.top else "continue")
    return properties


def _cells_without_gaps(
    placed: dict[int, tuple[int, TableCell]], row: Node, widths: list[float], content: CellConverter
) -> list[TableCell]:
    """Put a row's cells in order, with blank ones where it has none: Word allows no gaps."""
    cells = []
    column = 0
    while column < len(widths):
        blank = Node("td", row.element, row.style)
        span, cell = placed.get(column) or (
            1,
            _build_cell(blank, widths[column], content, False),
        )
        cells.append(cell)
        column += span
    return cells


def side_by_side(
    columns: list[Node],
    given_pt: list[float],
    total_pt: float,
    content: Callable[[Node, float], list[Block]],
) -> TableBlock:
    """Make one borderless row of nodes, each in its own box. A given width of 0 is left open."""
    minimum, maximum = map(list, zip(*map(content_widths, columns), strict=True))
    widths = share_width(given_pt, minimum, maximum, total_pt)
    sized = list(zip(columns, widths, strict=True))
    cells = [TableCell(content(node, width), _width_property(width)) for node, width in sized]
    cannot_split = all(_is_short(node, width) for node, width in sized)
    return TableBlock("Exhibit Columns", widths, [WordRow(cells, cannot_split=cannot_split)])


def framed(inside: list[Block], style: Style, width_pt: float) -> TableBlock:
    """Make a table of one cell, for a border or background around more than plain paragraphs."""
    cannot_split = (
        style["break-inside"] == "avoid" and sum(1 for _ in blocks.paragraphs(inside)) < 8
    )
    cell = TableCell(inside, _width_property(width_pt), _cell_look(style))
    return TableBlock("Exhibit Frame", [width_pt], [WordRow([cell], cannot_split=cannot_split)])
