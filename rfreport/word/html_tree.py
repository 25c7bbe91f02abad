"""Parses the page into a tree of elements, each with the style that it has on paper."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any
from xml.etree.ElementTree import Element

import cssselect2
import tinycss2
import tinyhtml5

from rfreport.page import stylesheets
from rfreport.page.stylesheets import Cascade, Declarations, Priority, StyleRule
from rfreport.word.computed_style import Style

# A browser's default stylesheet, as far as Word has a place for it.
_DEFAULT_CSS = """
address, article, aside, blockquote, body, center, dd, details, div, dl, dt, fieldset, figcaption,
figure, footer, form, h1, h2, h3, h4, h5, h6, header, hgroup, hr, html, legend, main, menu, nav, ol,
p, pre, section, summary, ul { display: block }
head, script, style, template, [hidden] { display: none }
li { display: list-item } table { display: table } caption { display: table-caption }
thead { display: table-header-group } tbody, tfoot { display: table-row-group }
tr { display: table-row } td, th { display: table-cell; padding: 1px }
colgroup, col { display: table-column }
table[border]:not([border="0"]) :is(td, th) { border: 1px solid }
b, strong, th, h1, h2, h3, h4, h5, h6 { font-weight: bold }
i, em, cite, dfn, var, address { font-style: italic }
u, ins, a[href] { text-decoration: underline } s, del, strike { text-decoration: line-through }
sub { -word-script: subscript } sup { -word-script: superscript }
small { font-size: smaller } big { font-size: larger } mark { background: yellow }
code, kbd, pre, samp, tt { font-family: monospace } pre { white-space: pre }
h1 { font-size: 2em } h2 { font-size: 1.5em } h3 { font-size: 1.17em }
h1, h2, h3, h4, h5, h6 { break-after: avoid }
p, dl, ol, ul, pre, h1, h2, h3, h4, h5, h6 { margin: 1em 0 }
blockquote, figure { margin: 1em 40px } dd { margin-left: 40px }
ol, ul { padding-left: 40px } ol { list-style-type: decimal } ul { list-style-type: disc }
ol[type=a s] { list-style-type: lower-alpha } ol[type=A s] { list-style-type: upper-alpha }
ol[type=i s] { list-style-type: lower-roman } ol[type=I s] { list-style-type: upper-roman }
hr { border-top: 1px solid gray; margin: 0.5em 0 }
center, caption, th { text-align: center }
q::before { content: "“" } q::after { content: "”" }
input[value]::before { content: attr(value) }
input:is([type=checkbox], [type=radio])::before { content: "☐" }
input[checked]:is([type=checkbox], [type=radio])::before { content: "☑" }
"""
_PROPERTY_OF_ATTRIBUTE = {
    "align": "text-align",
    "valign": "vertical-align",
    "bgcolor": "background",
} | {name: name for name in ("width", "height", "color")}


@dataclass(eq=False)
class Node:
    """An element, or a ::before or ::after pseudo-element, which has its element's attributes."""

    tag: str
    element: Element
    style: Style
    language: str = ""
    children: list["Node | str"] = field(default_factory=list)

    def get(self, attribute: str) -> str:
        return self.element.get(attribute, "")

    def span(self, attribute: str) -> int:
        """Read a `colspan`, a `rowspan` or a <col>'s `span`."""
        return int(self.get(attribute)) if self.get(attribute).isdecimal() else 1

    def has_class(self, name: str) -> bool:
        return name in self.get("class").split() and not self.tag.startswith("::")

    @property
    def elements(self) -> list["Node"]:
        """The children that are not text."""
        return [child for child in self.children if isinstance(child, Node)]

    @property
    def non_blank_children(self) -> list["Node | str"]:
        """The children, without the white space between them."""
        return [child for child in self.children if isinstance(child, Node) or child.strip()]

    @property
    def text(self) -> str:
        """All the text within this node. A <br> counts as a line end."""
        parts = (child if isinstance(child, str) else child.text for child in self.children)
        return "\n" if self.tag == "br" else "".join(parts)

    def walk(self) -> Iterator["Node"]:
        """Yield this node and all its descendants, in reading order."""
        yield self
        for child in self.elements:
            yield from child.walk()


class StyledPage:
    """A parsed HTML page: its styled `html` and `body`, and its @page rules."""

    def __init__(self, html: str) -> None:
        self.root: Element = tinyhtml5.parse(html, namespace_html_elements=False)
        # The key is the selector of an @page rule, and the name of a margin box or else "".
        self.page_rules: dict[tuple[str, str], Declarations] = {}
        self._cascade = Cascade()
        self._styles: dict[tuple[Style, Declarations], Style] = {}
        self._add_stylesheet(_DEFAULT_CSS, Priority.BROWSER_DEFAULT)
        for sheet in self.root.iter("style"):
            if stylesheets.is_for_print(sheet.get("media", "")):
                self._add_stylesheet(sheet.text or "", Priority.STYLESHEET)
        root = cssselect2.ElementWrapper.from_html_root(self.root)
        self.html = self._build_node(root, Style(), "")
        self.body = next((node for node in self.html.elements if node.tag == "body"), self.html)

    def _add_stylesheet(self, css: str, priority: Priority) -> None:
        for rule in stylesheets.print_rules(css):
            if isinstance(rule, StyleRule):
                self._cascade.add(rule, priority)
            elif rule.type == "at-rule" and rule.lower_at_keyword == "page" and rule.content:
                self._add_page_rule(rule)

    def _add_page_rule(self, rule: Any) -> None:
        """Record an @page rule and its margin boxes, such as @top-left."""
        selector = tinycss2.serialize(rule.prelude).strip()
        body = stylesheets.parse_body(rule.content)
        margin_boxes = [
            (item.lower_at_keyword, stylesheets.parse_body(item.content or ""))
            for item in body
            if item.type == "at-rule"
        ]
        for name, items in [("", body), *margin_boxes]:
            self.page_rules[selector, name] = (
                *self.page_rules.get((selector, name), ()),
                *stylesheets.declarations_in(items, important=False),
                *stylesheets.declarations_in(items, important=True),
            )

    def _computed_style(self, parent: Style, declarations: Declarations) -> Style:
        """Compute a style, or reuse that of an earlier element that is styled alike."""
        if (parent, declarations) not in self._styles:
            self._styles[parent, declarations] = parent.child(declarations)
        return self._styles[parent, declarations]

    def _build_node(self, wrapper: Any, parent: Style, language: str) -> Node:
        """Build the Node of an element and of all in it, leaving out what is not displayed."""
        element = wrapper.etree_element
        matched = self._cascade.match(wrapper, _style_from_attributes(wrapper))
        style = self._computed_style(parent, matched[None])
        node = Node(wrapper.local_name, element, style, element.get("lang", language))

        def pseudo_element(name: str) -> Iterator[Node]:
            if name in matched:
                own_style = self._computed_style(style, matched[name])
                yield Node(f"::{name}", element, own_style, language)

        children: list[Node | str] = [*pseudo_element("before"), element.text or ""]
        wrappers = wrapper.iter_children()
        for child in element:
            if isinstance(child.tag, str):  # not a comment
                children.append(self._build_node(next(wrappers), style, node.language))
            children.append(child.tail or "")
        children += pseudo_element("after")
        node.children = list(filter(_is_displayed, children))
        return node


def _is_displayed(child: Node | str) -> bool:
    return bool(child) if isinstance(child, str) else child.style["display"] != "none"


def _style_from_attributes(wrapper: Any) -> Declarations:
    """Turn attributes such as align="center" into CSS. Within an SVG they mean something else."""
    element = wrapper.etree_element
    if element.tag != wrapper.local_name and wrapper.local_name != "svg":
        return ()
    return tuple(
        (_PROPERTY_OF_ATTRIBUTE[name], value)
        for name, value in element.items()
        if name in _PROPERTY_OF_ATTRIBUTE
    )
