"""Converts text and inline elements to the runs of one paragraph."""

import itertools
import re
from collections.abc import Iterable

from rfreport.word import equations, pictures
from rfreport.word.blocks import Paragraph, Run, Tab
from rfreport.word.html_tree import Node
from rfreport.word.ooxml import FIELD_END, Properties, Xml, field_start, text_element, values, w
from rfreport.word.run_style import run_properties
from rfreport.word.story import Story

_SPACES = re.compile(r"[ \t\r\n\f]+")
_RIGHT_TO_LEFT = "\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc"
_PARTS = re.compile(f"(\n|\t|[{_RIGHT_TO_LEFT}](?:[{_RIGHT_TO_LEFT} ]*[{_RIGHT_TO_LEFT}])?)")
_CONTROLS = {"\n": w("br"), "\t": w("tab")}


def _field_runs(
    code: str, formatting: Properties, link: tuple[str, str] | None = None, value: str = ""
) -> list[Run]:
    """Make the runs of a field. A page's number has no `value`: only Word's own layout knows it."""
    shown = [text_element(value)] if value else []
    return [Run(part, formatting, link) for part in (*field_start(code), *shown, FIELD_END)]


def text_run(text: str, formatting: Properties, link: tuple[str, str] | None = None) -> Run:
    """Make a run of plain text."""
    return Run(text_element(text), formatting, link, text)


class RunBuilder:
    """Gathers a paragraph's runs, and collapses white space as HTML does."""

    def __init__(self, story: Story, paragraph: Paragraph, width_pt: float) -> None:
        self.story, self.paragraph, self.width_pt = story, paragraph, width_pt
        self.pieces = paragraph.pieces
        self.link: tuple[str, str] | None = None
        self.started = False
        self.pending_space: Run | None = None  # written only if something follows it

    def add(self, children: Iterable[Node | str], parent: Node) -> None:
        """Add the text and the inline elements that are children of `parent`."""
        outer = self.link
        if parent.tag == "a":
            self.link = self.story.link(parent.get("href"))
        formatting = run_properties(parent.style, parent.language)
        for child, following in itertools.pairwise([*children, ""]):
            if isinstance(child, Node):
                self._add_element(child, formatting)
            elif isinstance(following, Node) and following.has_class("root"):
                self._add_text(child.removesuffix("√"), parent, formatting)
            else:
                self._add_text(child, parent, formatting)
        self.link = outer

    def _append(self, *pieces: Run | Xml) -> None:
        """Append runs after any pending space, and merge neighbours that are formatted alike."""
        for piece in [self.pending_space, *pieces] if self.pending_space else pieces:
            last = self.pieces[-1] if self.pieces else None
            if (
                isinstance(last, Run)
                and isinstance(piece, Run)
                and last.text
                and piece.text
                and (last.formatting, last.link) == (piece.formatting, piece.link)
            ):
                self.pieces[-1] = text_run(last.text + piece.text, last.formatting, last.link)
            else:
                self.pieces.append(piece)
        self.started, self.pending_space = True, None

    def _queue_space(self, formatting: Properties, space: str = " ") -> None:
        if self.started and not self.pending_space:
            self.pending_space = text_run(space, formatting, self.link)

    def _add_control(self, sign: str, formatting: Properties) -> None:
        """Add a line break or a tab."""
        self.pieces.append(Run(_CONTROLS[sign], formatting, self.link))
        self.started, self.pending_space = False, None

    def _add_text(self, text: str, parent: Node, formatting: Properties) -> None:
        """Add text, with its white space collapsed and its right-to-left parts marked."""
        core, spacing = text, parent.style["white-space"]
        if not spacing.startswith("pre"):
            text = _SPACES.sub(" ", text)
            core = text.strip(" ")
        if text != core and text.startswith(" "):
            self._queue_space(formatting)
        for index, part in enumerate(_PARTS.split(core)):
            if part in _CONTROLS:
                self._add_control(part, formatting)
            elif part:
                directed = formatting | values(rtl=1) if index % 2 else formatting
                self._append(text_run(part, directed, self.link))
        if text != core and text.endswith(" "):
            self._queue_space(formatting)

    def _add_element(self, node: Node, formatting: Properties) -> None:
        """Add an inline element, with its bookmark and with spaces for its margins."""
        style = node.style
        self.pieces += self.story.bookmark_for(node)
        if style["position"] == "absolute" and style["left"]:
            self._tab_to_position(node, formatting)
        elif style.length("margin-left") > 2:
            self._queue_space(formatting)
        self._add_element_content(node, formatting)
        if (margin := style.length("margin-right")) > 2:
            self.pending_space = None
            self._queue_space(formatting, "   " if margin > 6 else " ")

    def _add_element_content(self, node: Node, formatting: Properties) -> None:
        """Add what an element shows. The tags that start with "::" are generated content."""
        if node.tag == "br":
            self._add_control("\n", formatting)
        elif node.tag == "::field":
            self._append(*_field_runs(node.get("code"), formatting, value=node.get("value")))
        elif node.tag == "::page":
            if (link := self.story.link(node.get("href"))) and link[0] == "w:anchor":
                self._append(*_field_runs(f"PAGEREF {link[1]} \\h", formatting, self.link))
        elif node.tag == "::leader":
            self.paragraph.tabs.append(Tab("right", self.width_pt, "dot"))
            self._add_control("\t", formatting)
        elif node.tag in ("img", "svg"):
            self._add_picture(node, formatting)
        elif equations.is_math(node):
            self._append(equations.inline_equation(node))
        else:
            starts_paragraph = not self.pieces
            self.add(node.children, node)
            if starts_paragraph and self.started and (label_pt := node.style.length("min-width")):
                self.paragraph.hanging = label_pt  # a label, such as a number in the contents
                self.paragraph.left += label_pt
                self.paragraph.tabs.append(Tab("left", label_pt))
                self._add_control("\t", formatting)

    def _tab_to_position(self, node: Node, formatting: Properties) -> None:
        """Move to an absolutely positioned label, as on a chart's axis, by means of a tab stop."""
        side = node.style["text-align"]
        share = {"center": 0.5, "right": 1}.get(side, 0)
        left, width = (node.style.length(name, self.width_pt) for name in ("left", "width"))
        self.paragraph.tabs.append(Tab(side if share else "left", left + share * width))
        self._add_control("\t", formatting)

    def _add_picture(self, node: Node, formatting: Properties) -> None:
        """Add an image. One that is not embedded is never fetched: its alt text stands in."""
        if node.tag == "img" and not node.get("src").startswith("data:"):
            self._add_text(node.get("alt"), node, formatting)
            return
        source = pictures.read_picture(node)
        self._append(Run(self.story.drawing(node, source, self.width_pt), formatting, self.link))

    def close(self) -> None:
        """Drop a final line break. HTML makes no line of it, but Word would."""
        if self.pieces and isinstance(last := self.pieces[-1], Run) and last.content == w("br"):
            self.pieces[-1] = last._replace(content=text_element(""))
