"""The page's blocks as paragraphs and tables. It goes by CSS, so a house's own markup works too."""

import itertools
from typing import NamedTuple
from xml.etree.ElementTree import Element

from rfreport.word import boxes, contents, numbering, omml, tabular
from rfreport.word.blocks import Block, Paragraph, keep_with_next, paragraphs
from rfreport.word.column_widths import extent, shared
from rfreport.word.html_tree import Node
from rfreport.word.ooxml import Xml
from rfreport.word.run_style import look_of
from rfreport.word.runs import Line, words
from rfreport.word.story import Story

_NAMES = {
    **{f"h{level + 1}": f"Heading {level}" for level in range(1, 6)},
    "h1": "Heading 1",
    "caption": "Caption",
    "figcaption": "Caption",
    "blockquote": "Quote",
    "li": "List Continue",
    "pre": "HTML Preformatted",
}
_NARROWEST_PT = 36
_MOST_BESIDE = 6


class Room(NamedTuple):
    width_pt: float
    name: str = "Body Text"  # of the Word style for plain text here
    depth: int = 0  # of lists


def _is_block(node: Node | str) -> bool:
    if isinstance(node, str) or omml.is_part(node):
        return False
    if node.style["display"].startswith("inline") or not node.style["display"]:
        return node.tag != "svg" and any(map(_is_block, node.children))
    return True


def _is_column(node: Node | str) -> bool:
    if isinstance(node, str):
        return False
    display = node.style["display"]
    return display == "table-cell" or (display == "inline-block" and _is_block(node))


def _holder(children: list[Node | str], parent: Node) -> Node:
    """A block for children that have none of their own."""
    style = parent.style.child([("display", "block")])
    return Node("div", Element("div"), style, parent.language, children)


def _shift(blocks: list[Block], left: float, right: float) -> None:
    for block in blocks:
        block.left += left
        if isinstance(block, Paragraph):
            block.right += right
            block.tabs = [each._replace(position=each.position + left) for each in block.tabs]


class Flow:
    def __init__(self, story: Story, title: Node | None = None) -> None:
        self.story, self.title = story, title

    def block(self, node: Node, room: Room, sized: bool = False) -> list[Block]:
        """`sized` says that the room was made for this node."""
        style, whole = node.style, room.width_pt
        name = "Title" if node is self.title else _NAMES.get(node.tag, room.name)
        left, right = (max(style.length(f"margin-{x}", whole), 0) for x in ("left", "right"))
        outer = max(whole - left - right, min(whole, _NARROWEST_PT))
        if node.tag in ("table", "img", "svg"):
            if node.tag == "table":
                inside = self._table(node, room._replace(width_pt=outer))
            else:
                inside = self._paragraph([node], _holder([], node), room._replace(width_pt=outer))
        else:
            if not sized and _NARROWEST_PT < (given := style.length("width", whole)) < outer:
                right, outer = right + outer - given, given
            insets = [boxes.inset(style, side, whole) for side in ("left", "right")]
            inner = max(outer - sum(insets), min(outer, _NARROWEST_PT))
            inside = self._inside(node, Room(inner, name, room.depth))
            if not inside and (style.borders() or style.length("height")):
                inside = [Paragraph(name, style)]
            if inside and boxes.is_framed(style):
                inside = boxes.frame(inside, style, outer)
            elif inside:
                _shift(inside, *insets)
                if isinstance(inside[0], Paragraph) and len(inside) == 1:
                    inside[0].height = style.length("height") or inside[0].height
                boxes.ruled(inside, style)
        if not inside and (node.get("id") in self.story.bookmarks or boxes.breaks_page(style)):
            inside = [Paragraph(name, style)]
        if inside:
            _shift(inside, left, right)
            boxes.space(inside, style)
        return self._marked(inside, node)

    def _marked(self, inside: list[Block], node: Node) -> list[Block]:
        if first := next(paragraphs(inside), None):
            first.pieces[:0] = self.story.target(node)
        return inside

    def _inside(self, node: Node, room: Room) -> list[Block]:
        if node.is_a("formula") and not any(x.tag in ("img", "svg") for x in node.walk()):
            return self._formula(node, room)
        if columns := self._columns(node):
            return self._beside(columns, room)
        made: list[Block] = []
        number = 0
        for kind, children in self._groups(node):
            if kind == "line":
                made += self._paragraph(children, node, room)
                continue
            elements = [each for each in children if isinstance(each, Node)]
            if kind == "columns":
                made += self._beside(elements, room)
                continue
            for child in elements:
                if (
                    child.style["display"] != "list-item"
                    or child.style["list-style-type"] == "none"
                ):
                    made += self.block(child, room)
                    continue
                if not number or child.get("value"):
                    start = child.get("value") or node.get("start")
                    number = numbering.new_list(self.story, child, start)
                made += self._item(child, room, number)
        if node.tag == "nav":
            contents.make(made, self.story)
        return made

    def _formula(self, node: Node, room: Room) -> list[Block]:
        look, gap = look_of(node.style, node.language), node.style.size_pt / 2
        made: list[Block] = []
        for parts in omml.displayed(node, room.width_pt):
            pieces = [x if isinstance(x, Xml) else words(x, look) for x in parts if x]
            made.append(Paragraph("Formula", node.style, pieces, before=gap if made else 0))
        return made

    def _groups(self, node: Node) -> list[tuple[str, list[Node | str]]]:
        groups: list[tuple[str, list[Node | str]]] = []
        for child in node.children:
            kind = "columns" if _is_column(child) else "blocks" if _is_block(child) else "line"
            blank = isinstance(child, str) and not child.strip(" \t\r\n")
            if groups and (blank or kind == groups[-1][0]):
                groups[-1][1].append(child)
            else:
                groups.append((kind, [child]))
        return groups

    def _columns(self, node: Node) -> list[Node]:
        """The parts of a flex row, or a float and what stands beside it."""
        shown = node.shown
        if len(shown) < 2 or node.tag in ("body", "main"):
            return []
        if node.style["display"] == "flex" and "column" not in node.style["flex-direction"]:
            return [x if isinstance(x, Node) else _holder([x], node) for x in shown]
        first = shown[0]
        if isinstance(first, Node) and first.style["float"] in ("left", "right") and len(shown) < 5:
            rest = _holder(node.children[node.children.index(first) + 1 :], node)
            return [first, rest][:: 1 if first.style["float"] == "left" else -1]
        return []

    def _beside(self, columns: list[Node], room: Room) -> list[Block]:
        def content(node: Node, width_pt: float, _: bool) -> list[Block]:
            return self.block(node, room._replace(width_pt=width_pt), sized=True)

        def width(node: Node) -> float:
            names = "width", "margin-left", "margin-right"
            given, *margins = (node.style.length(name, room.width_pt) for name in names)
            given = given or node.style.length("max-width")
            return given and given + sum(margins)

        rows: list[list[Node]] = [[]]
        for node in columns:
            full = sum(map(width, [*rows[-1], node])) > room.width_pt + 1
            if rows[-1] and (full or len(rows[-1]) == _MOST_BESIDE):
                rows.append([])
            rows[-1].append(node)
        tables: list[Block] = []
        for row in rows:
            given = list(map(width, row))
            least, most = map(list, zip(*map(extent, row), strict=True))
            total = min(sum(given), room.width_pt) if all(given) else room.width_pt
            widths = shared(given, least, most, total)
            tables.append(tabular.side_by_side(list(zip(row, widths, strict=True)), content))
        return tables

    def _item(self, item: Node, room: Room, number: int) -> list[Block]:
        inside = self.block(item, room._replace(depth=room.depth + 1))
        first = inside[0] if inside else None
        if not isinstance(first, Paragraph) or "numPr" in first.more:
            first = Paragraph("List Continue", item.style)
            inside.insert(0, first)
        numbering.mark(first, item, number, room.depth)
        return inside

    def _table(self, node: Node, room: Room) -> list[Block]:
        def content(cell: Node, width_pt: float, heads: bool) -> list[Block]:
            inner = Room(width_pt, "Table Heading" if heads else "Table Text")
            inside = self._inside(cell, inner) or [Paragraph(inner.name, cell.style)]
            return self._marked(inside, cell)

        captions = (self.block(each, room) for each in node.elements if each.tag == "caption")
        made = list(itertools.chain.from_iterable(captions))
        for each in made:
            keep_with_next(each)
        return made + tabular.table_of(node, room.width_pt, content)

    def _paragraph(self, children: list[Node | str], parent: Node, room: Room) -> list[Block]:
        paragraph = Paragraph(room.name, parent.style)
        line = Line(self.story, paragraph, room.width_pt)
        line.add(children, parent)
        line.close()
        return [paragraph] if paragraph.pieces else []
