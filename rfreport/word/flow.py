"""Converts the page's blocks to paragraphs and tables. It goes by CSS, so any markup works."""

import itertools
from typing import NamedTuple
from xml.etree.ElementTree import Element

from rfreport.word import boxes, contents, equations, numbering, tables
from rfreport.word.blocks import Block, Paragraph, keep_with_next, paragraphs
from rfreport.word.html_tree import Node
from rfreport.word.ooxml import Xml
from rfreport.word.run_style import run_properties
from rfreport.word.runs import RunBuilder, text_run
from rfreport.word.story import Story

_STYLE_OF_TAG = {
    **{f"h{level + 1}": f"Heading {level}" for level in range(1, 6)},
    "h1": "Heading 1",
    "caption": "Caption",
    "figcaption": "Caption",
    "blockquote": "Quote",
    "li": "List Continue",
    "pre": "HTML Preformatted",
    "figure": "Figure",
    "footer": "Small Print",
}
_STYLE_OF_CLASS = {
    "note": "Note",
    "outcome": "Outcome",
    "cover": "Cover Text",
    "lab": "Letterhead",
    "signer": "Sign-off",
    "end": "End Mark",
}
_NARROWEST_PT = 36
_MAX_COLUMNS = 6
_LEFT_RIGHT = ("left", "right")


class Context(NamedTuple):
    """What an element's surroundings decide about it."""

    width_pt: float
    name: str = "Body Text"  # of the Word style for plain text here
    depth: int = 0  # of lists


def _style_name(node: Node, context: Context) -> str:
    """Name the Word style for an element's text: by its tag, its class or its surroundings."""
    by_class = (name for css_class, name in _STYLE_OF_CLASS.items() if node.has_class(css_class))
    return _STYLE_OF_TAG.get(node.tag) or next(by_class, context.name)


def _is_block(node: Node | str) -> bool:
    """Tell whether a node is a block, or an inline element that holds one."""
    if isinstance(node, str) or equations.is_math(node):
        return False
    if node.style["display"].startswith("inline") or not node.style["display"]:
        return node.tag != "svg" and any(map(_is_block, node.children))
    return True


def _is_column(node: Node | str) -> bool:
    """Tell whether a node stands beside its neighbours, like a table cell."""
    if isinstance(node, str):
        return False
    display = node.style["display"]
    return display == "table-cell" or (display == "inline-block" and _is_block(node))


def _is_formula(node: Node) -> bool:
    return node.has_class("formula") and not any(part.tag in ("img", "svg") for part in node.walk())


def _has_list_marker(node: Node) -> bool:
    return node.style["display"] == "list-item" and node.style["list-style-type"] != "none"


def _anonymous_block(children: list[Node | str], parent: Node) -> Node:
    """Wrap children that have no block of their own in one."""
    style = parent.style.child([("display", "block")])
    return Node("div", Element("div"), style, parent.language, children)


def _indent(blocks: list[Block], left: float, right: float) -> None:
    """Move blocks in from the left and the right, with their tab stops."""
    for block in blocks:
        block.left += left
        if isinstance(block, Paragraph):
            block.right += right
            block.tabs = [tab._replace(position=tab.position + left) for tab in block.tabs]


class Flow:
    """Converts the elements of one story. `title` is the element that gets the Title style."""

    def __init__(self, story: Story, title: Node | None = None) -> None:
        self.story, self.title = story, title

    def convert_block(self, node: Node, context: Context, sized: bool = False) -> list[Block]:
        """Convert a block element. `sized` says that the context's width already is the node's."""
        style, available = node.style, context.width_pt
        name = "Title" if node is self.title else _style_name(node, context)
        left, right = (max(style.length(f"margin-{side}", available), 0) for side in _LEFT_RIGHT)
        width = max(available - left - right, min(available, _NARROWEST_PT))
        if node.tag == "table":
            inside = self._convert_table(node, context._replace(width_pt=width))
        elif node.tag in ("img", "svg"):
            inside = self._convert_inline(
                [node], _anonymous_block([], node), context._replace(width_pt=width)
            )
        else:
            if not sized and _NARROWEST_PT < (given := style.length("width", available)) < width:
                right, width = right + width - given, given
            inside = self._convert_box(node, context._replace(name=name), width)
        if not inside and (node.get("id") in self.story.bookmarks or boxes.breaks_page(style)):
            inside = [Paragraph(name, style)]
        if inside:
            _indent(inside, left, right)
            boxes.apply_margins_and_breaks(inside, style)
        return self._with_bookmark(inside, node)

    def _convert_box(self, node: Node, context: Context, width_pt: float) -> list[Block]:
        """Convert an element's children, and put its padding, borders and background on them."""
        style = node.style
        insets = [boxes.inset(style, side, context.width_pt) for side in _LEFT_RIGHT]
        inner_pt = max(width_pt - sum(insets), min(width_pt, _NARROWEST_PT))
        inside = self._convert_children(node, context._replace(width_pt=inner_pt))
        if not inside:
            if not (style.borders() or style.length("height")):
                return []
            inside = [Paragraph(context.name, style)]
        if boxes.needs_frame(style):
            return boxes.add_frame(inside, style, width_pt)
        _indent(inside, *insets)
        if isinstance(inside[0], Paragraph) and len(inside) == 1:
            inside[0].height = style.length("height") or inside[0].height
        boxes.add_top_and_bottom(inside, style)
        return inside

    def _with_bookmark(self, inside: list[Block], node: Node) -> list[Block]:
        """Put the element's bookmark, if it needs one, in the first of its paragraphs."""
        if first := next(paragraphs(inside), None):
            first.pieces[:0] = self.story.bookmark_for(node)
        return inside

    def _convert_children(self, node: Node, context: Context) -> list[Block]:
        """Convert what an element holds: a formula, columns, or a mix of text and blocks."""
        if _is_formula(node):
            return self._convert_formula(node, context)
        if columns := self._find_columns(node):
            return self._convert_columns(columns, context)
        converted: list[Block] = []
        list_number = 0
        for kind, children in self._group_children(node):
            elements = [child for child in children if isinstance(child, Node)]
            if kind == "line":
                converted += self._convert_inline(children, node, context)
            elif kind == "columns":
                converted += self._convert_columns(elements, context)
            else:
                for child in elements:
                    if _has_list_marker(child):
                        list_number = self._list_for(child, node, list_number)
                        converted += self._convert_list_item(child, context, list_number)
                    else:
                        converted += self.convert_block(child, context)
        if node.tag == "nav":
            contents.make_table_of_contents(converted, self.story)
        return converted

    def _list_for(self, item: Node, parent: Node, current: int) -> int:
        """Return the number of an item's list. A first item, or one with a `value`, starts one."""
        if current and not item.get("value"):
            return current
        return numbering.new_list(self.story, item, item.get("value") or parent.get("start"))

    def _convert_formula(self, node: Node, context: Context) -> list[Block]:
        """Make one paragraph of each equation in a formula."""
        formatting, gap = run_properties(node.style, node.language), node.style.size_pt / 2
        converted: list[Block] = []
        for parts in equations.display_equations(node, context.width_pt):
            pieces = [
                part if isinstance(part, Xml) else text_run(part, formatting)
                for part in parts
                if part
            ]
            converted.append(
                Paragraph("Formula", node.style, pieces, before=gap if converted else 0)
            )
        return converted

    def _group_children(self, node: Node) -> list[tuple[str, list[Node | str]]]:
        """Split the children into consecutive groups of one kind: "line", "blocks" or "columns"."""
        groups: list[tuple[str, list[Node | str]]] = []
        for child in node.children:
            kind = "columns" if _is_column(child) else "blocks" if _is_block(child) else "line"
            blank = isinstance(child, str) and not child.strip(" \t\r\n")
            if groups and (blank or kind == groups[-1][0]):
                groups[-1][1].append(child)
            else:
                groups.append((kind, [child]))
        return groups

    def _find_columns(self, node: Node) -> list[Node]:
        """Return the items of a flex row, or a float and what stands beside it; else nothing."""
        shown = node.non_blank_children
        if len(shown) < 2 or node.tag in ("body", "main"):
            return []
        if node.style["display"] == "flex" and "column" not in node.style["flex-direction"]:
            return [
                child if isinstance(child, Node) else _anonymous_block([child], node)
                for child in shown
            ]
        first = shown[0]
        if isinstance(first, Node) and first.style["float"] in ("left", "right") and len(shown) < 5:
            rest = _anonymous_block(node.children[node.children.index(first) + 1 :], node)
            return [first, rest][:: 1 if first.style["float"] == "left" else -1]
        return []

    def _convert_columns(self, columns: list[Node], context: Context) -> list[Block]:
        """Put elements side by side in borderless tables, with a new one when a row is full."""

        def content(node: Node, width_pt: float) -> list[Block]:
            return self.convert_block(node, context._replace(width_pt=width_pt), sized=True)

        def width(node: Node) -> float:
            names = "width", "margin-left", "margin-right"
            given, *margins = (node.style.length(name, context.width_pt) for name in names)
            given = given or node.style.length("max-width")
            return given and given + sum(margins)

        rows: list[list[Node]] = [[]]
        for node in columns:
            full = sum(map(width, [*rows[-1], node])) > context.width_pt + 1
            if rows[-1] and (full or len(rows[-1]) == _MAX_COLUMNS):
                rows.append([])
            rows[-1].append(node)
        converted: list[Block] = []
        for row in rows:
            given = list(map(width, row))
            total = min(sum(given), context.width_pt) if all(given) else context.width_pt
            converted.append(tables.side_by_side(row, given, total, content))
        return converted

    def _convert_list_item(self, item: Node, context: Context, number: int) -> list[Block]:
        """Convert a list item, and give its first paragraph the bullet or number."""
        inside = self.convert_block(item, context._replace(depth=context.depth + 1))
        first = inside[0] if inside else None
        if not isinstance(first, Paragraph) or "numPr" in first.extra_properties:
            first = Paragraph("List Continue", item.style)
            inside.insert(0, first)
        numbering.make_list_item(first, item, number, context.depth)
        return inside

    def _convert_table(self, node: Node, context: Context) -> list[Block]:
        """Convert a table, with its caption kept above it."""

        def content(cell: Node, width_pt: float, is_header: bool) -> list[Block]:
            name = "Table Number" if cell.style["text-align"] in ("right", "end") else "Table Text"
            inner = Context(width_pt, "Table Heading" if is_header else name)
            inside = self._convert_children(cell, inner) or [Paragraph(inner.name, cell.style)]
            return self._with_bookmark(inside, cell)

        captions = (
            self.convert_block(child, context) for child in node.elements if child.tag == "caption"
        )
        converted = list(itertools.chain.from_iterable(captions))
        for block in converted:
            keep_with_next(block)
        return converted + tables.build_table(node, context.width_pt, content)

    def _convert_inline(
        self, children: list[Node | str], parent: Node, context: Context
    ) -> list[Block]:
        """Make one paragraph of text and inline elements, or none if they show nothing."""
        paragraph = Paragraph(context.name, parent.style)
        line = RunBuilder(self.story, paragraph, context.width_pt)
        line.add(children, parent)
        line.close()
        return [paragraph] if paragraph.pieces else []
