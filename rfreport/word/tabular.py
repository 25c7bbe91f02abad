"""HTML tables, and blocks that stand side by side, as Word's tables."""

from collections.abc import Callable
from typing import NamedTuple

from rfreport.word import blocks
from rfreport.word.blocks import Block, Cell, Paragraph, Row, Table
from rfreport.word.column_widths import Slot, widths_of
from rfreport.word.computed_style import SIDES, Style
from rfreport.word.html_tree import Node
from rfreport.word.ooxml import Properties, twips, values, w

# A cell's content, given its width and whether it heads the table.
Content = Callable[[Node, float, bool], list[Block]]

_MOST_COLUMNS = 63  # Word's limit
_MOST_LINES = 25  # Word cuts off a row that may not split and is taller than the page
_UPRIGHT = {"middle": "center", "bottom": "bottom"}


class _Line(NamedTuple):
    row: Node
    group: Node
    rows: list[Node]  # of its group


def _lines(table: Node) -> list[_Line]:
    lines = []
    order = {"thead": 0, "tfoot": 2}
    for group in sorted(table.elements, key=lambda each: order.get(each.tag, 1)):
        rows = [each for each in group.elements if each.tag == "tr" and each.elements]
        lines += [_Line(row, group, rows) for row in rows]
    return lines


def _span(cell: Node, name: str) -> int:
    return int(cell.get(name)) if cell.get(name).isdecimal() else 1


def _slots(lines: list[_Line]) -> list[Slot]:
    slots: list[Slot] = []
    taken: set[tuple[int, int]] = set()
    for top, (row, _, rows) in enumerate(lines):
        left, below = 0, len(rows) - rows.index(row)
        for cell in (each for each in row.elements if each.tag in ("td", "th")):
            while (top, left) in taken:
                left += 1
            wanted = range(min(max(_span(cell, "colspan"), 1), _MOST_COLUMNS))
            across = next((each for each in wanted if (top, left + each) in taken), len(wanted))
            down = min(_span(cell, "rowspan") or below, below)
            slots.append(Slot(cell, top, left, down, across))
            taken.update((top + y, left + x) for y in range(down) for x in range(across))
    return slots


def _dress(style: Style, behind: list[tuple[Style, set[str]]]) -> Properties:
    """`behind` has the cell's table, group and row, each with the edges that the cell is on."""
    borders: Properties = {}
    colour = None
    for each, edges in [*behind, (style, set(SIDES))]:
        borders |= {k: blocks.line(k, v) for k, v in each.borders().items() if k in edges}
        colour = each.background or colour
    padding = {side: twips(max(style.length(f"padding-{side}"), 0)) for side in SIDES}
    return {
        **blocks.around("tcBorders", borders),
        **blocks.shading(colour),
        **blocks.around("tcMar", {k: w(k, w=v, type="dxa") for k, v in padding.items()}),
        **values(vAlign=_UPRIGHT.get(style["vertical-align"], "top")),
    }


def _cell(node: Node, width_pt: float, content: Content, heads: bool, more: Properties) -> Cell:
    room = width_pt - node.style.length("padding-left") - node.style.length("padding-right")
    inside = content(node, max(room, 6), heads)
    return Cell(inside, more | {"tcW": w("tcW", w=twips(width_pt), type="dxa")})


def _is_short(node: Node, width_pt: float) -> bool:
    lines = len(node.text) * node.style.size_pt / 2 / max(width_pt, 1)
    return lines + sum(x.tag in ("br", "p", "li", "div", "tr") for x in node.walk()) < _MOST_LINES


def _keep(rows: list[Row], lines: list[_Line]) -> None:
    for index, (row, group, others) in enumerate(lines):
        first, last = row is others[0], row is others[-1]
        before = row.style["break-before"], group.style["break-before"] if first else ""
        after = row.style["break-after"], group.style["break-after" if last else "break-inside"]
        if "avoid" in before and index:
            blocks.keep_with_next(rows[index - 1])
        if "avoid" in after or rows[index].heads:
            blocks.keep_with_next(rows[index])


def table_of(table: Node, room_pt: float, content: Content) -> list[Block]:
    lines = _lines(table)
    if not (slots := _slots(lines)):
        return []
    widths = widths_of(table, slots, room_pt)
    rows: list[Row] = []
    for row, group, _ in lines:
        heads = group.tag == "thead" or (not rows and all(x.tag == "th" for x in row.elements))
        rows.append(Row([], heads, height=row.style.length("height")))
    placed: list[dict[int, tuple[int, Cell]]] = [{} for _ in rows]
    dressed: dict[object, Properties] = {}
    for node, top, left, down, across in slots:
        width = sum(widths[left : left + across])
        for y in range(top, top + down):
            row, group, others = lines[y]
            ends = left == 0, left + across == len(widths)
            of_row = (y == top, ends[0], y == top + down - 1, ends[1])
            of_group = (row is others[0], ends[0], row is others[-1], ends[1])
            of_table = (y == 0, ends[0], y == len(rows) - 1, ends[1])
            layers = ((table.style, of_table), (group.style, of_group), (row.style, of_row))
            if (key := (node.style, layers)) not in dressed:
                behind = [(k, {x for x, on in zip(SIDES, v, strict=True) if on}) for k, v in layers]
                dressed[key] = _dress(node.style, behind)
            more = dressed[key] | (values(gridSpan=across) if across > 1 else {})
            more |= values(vMerge="restart" if y == top else "continue") if down > 1 else {}
            shown = node if y == top else Node(node.tag, node.element, node.style)
            placed[y][left] = across, _cell(shown, width, content, rows[y].heads, more)
        rows[top].whole &= _is_short(node, width)
        rows[top].height = max(rows[top].height, node.style.length("height") / down)
    for each, cells, source in zip(rows, placed, lines, strict=True):
        left = 0
        while left < len(widths):  # a short row is filled, since Word has no holes
            blank = Node("td", source.row.element, source.row.style)
            across, cell = cells.get(left) or (1, _cell(blank, widths[left], content, False, {}))
            each.cells.append(cell)
            left += across
    _keep(rows, lines)
    if len(widths) > _MOST_COLUMNS:
        return [block for row in rows for cell in row.cells for block in cell.blocks]
    return [Table(widths, rows, centred=table.style["margin-left"] == "auto")]


def side_by_side(columns: list[tuple[Node, float]], content: Content) -> Table:
    """One row with no lines. Each node's own margins and borders are its content's."""
    cells = [
        Cell(content(node, width, False), {"tcW": w("tcW", w=twips(width), type="dxa")})
        for node, width in columns
    ]
    whole = all(_is_short(node, width) for node, width in columns)
    return Table([width for _, width in columns], [Row(cells, whole=whole)])


def framed(inside: list[Block], style: Style, width_pt: float) -> Table:
    """One cell, for a border or shade around more than plain paragraphs."""
    size = {"tcW": w("tcW", w=twips(width_pt), type="dxa")}
    whole = style["break-inside"] == "avoid" and sum(1 for _ in blocks.paragraphs(inside)) < 8
    cell = Cell(inside or [Paragraph("Table Text", style)], _dress(style, []) | size)
    return Table([width_pt], [Row([cell], whole=whole)])
