"""The page as a tree of elements, each with the style that it has on paper."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any
from xml.etree.ElementTree import Element

import cssselect2
import tinycss2
import tinyhtml5

from rfreport.page.css_values import Style

Declarations = tuple[tuple[str, str], ...]

# What a browser does unasked.
_DEFAULTS = """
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
_HINTS = {"align": "text-align", "valign": "vertical-align", "bgcolor": "background"} | {
    name: name for name in ("width", "height", "color")
}


@dataclass(eq=False)
class Node:
    """An element, or what CSS puts before or after one: that has its element's attributes."""

    tag: str
    element: Element
    style: Style
    language: str = ""
    children: list["Node | str"] = field(default_factory=list)

    def get(self, attribute: str) -> str:
        return self.element.get(attribute, "")

    def is_a(self, name: str) -> bool:
        return name in self.get("class").split() and not self.tag.startswith("::")

    @property
    def elements(self) -> list["Node"]:
        return [each for each in self.children if isinstance(each, Node)]

    @property
    def shown(self) -> list["Node | str"]:
        """The children, without the white space between them."""
        return [each for each in self.children if isinstance(each, Node) or each.strip()]

    @property
    def text(self) -> str:
        parts = (each if isinstance(each, str) else each.text for each in self.children)
        return "\n" if self.tag == "br" else "".join(parts)

    def walk(self) -> Iterator["Node"]:
        yield self
        for each in self.elements:
            yield from each.walk()


def _declarations(content: Any, important: bool) -> Declarations:
    return tuple(
        (each.name if each.name[:2] == "--" else each.lower_name, tinycss2.serialize(each.value))
        for each in tinycss2.parse_blocks_contents(content)
        if each.type == "declaration" and each.important == important
    )


def _prints(media: str) -> bool:
    return any(each.split()[:1] in ([], ["all"], ["print"]) for each in media.lower().split(","))


class Page:
    def __init__(self, html: str) -> None:
        self.root: Element = tinyhtml5.parse(html, namespace_html_elements=False)
        # By the selector of an @page rule, and the name of a margin box or else "".
        self.paper: dict[tuple[str, str], Declarations] = {}
        self._matcher = cssselect2.Matcher()
        self._styles: dict[tuple[Style, Declarations], Style] = {}
        self._read(_DEFAULTS, 0)
        for sheet in self.root.iter("style"):
            if _prints(sheet.get("media", "")):
                self._read(sheet.text or "", 2)
        self.html = self._node(cssselect2.ElementWrapper.from_html_root(self.root), Style(), "")
        self.body = next((x for x in self.html.elements if x.tag == "body"), self.html)

    def _read(self, css: Any, rank: int) -> None:
        for rule in tinycss2.parse_stylesheet(css, skip_comments=True, skip_whitespace=True):
            if rule.type == "qualified-rule":
                self._add(rule, rank)
            elif rule.type == "at-rule" and rule.content:
                prelude = tinycss2.serialize(rule.prelude).strip()
                if rule.lower_at_keyword == "media" and _prints(prelude):
                    self._read(rule.content, rank)
                elif rule.lower_at_keyword == "page":
                    inner = tinycss2.parse_blocks_contents(rule.content)
                    boxes = [(x.lower_at_keyword, x) for x in inner if x.type == "at-rule"]
                    for name, box in [("", rule), *boxes]:
                        given = [_declarations(box.content or "", x) for x in (False, True)]
                        self.paper[prelude, name] = sum(given, self.paper.get((prelude, name), ()))

    def _add(self, rule: Any, rank: int) -> None:
        try:
            selectors = cssselect2.compile_selector_list(rule.prelude)
        except cssselect2.SelectorError:
            return  # as CSS prescribes
        for important in (False, True):
            if declarations := _declarations(rule.content, important):
                for selector in selectors:
                    self._matcher.add_selector(selector, (4 if important else rank, declarations))

    def _style(self, parent: Style, ranked: list[tuple[int, Declarations]]) -> Style:
        ranked.sort(key=lambda each: each[0])
        key = parent, tuple(each for _, declarations in ranked for each in declarations)
        if key not in self._styles:
            self._styles[key] = parent.child(key[1])
        return self._styles[key]

    def _node(self, wrapper: Any, parent: Style, language: str) -> Node:
        element = wrapper.etree_element
        matched: dict[str | None, list[tuple[int, Declarations]]] = {None: []}
        for _, _, pseudo, payload in self._matcher.match(wrapper):
            matched.setdefault(pseudo, []).append(payload)
        if element.tag == wrapper.local_name or wrapper.local_name == "svg":
            matched[None].append(
                (1, tuple((_HINTS[k], v) for k, v in element.items() if k in _HINTS))
            )
        if inline := element.get("style"):
            matched[None] += [(3, _declarations(inline, False)), (5, _declarations(inline, True))]
        style = self._style(parent, matched[None])
        node = Node(wrapper.local_name, element, style, element.get("lang", language))

        def generated(pseudo: str) -> Iterator[Node]:
            if pseudo in matched:
                yield Node(f"::{pseudo}", element, self._style(style, matched[pseudo]), language)

        children: list[Node | str] = [*generated("before"), element.text or ""]
        wrappers = wrapper.iter_children()
        for child in element:
            if isinstance(child.tag, str):  # not a comment
                children.append(self._node(next(wrappers), style, node.language))
            children.append(child.tail or "")
        node.children = [
            each
            for each in (*children, *generated("after"))
            if (each if isinstance(each, str) else each.style["display"] != "none")
        ]
        return node
