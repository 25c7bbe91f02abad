"""Text, and the elements that stand in a line, as the runs of one paragraph."""

import itertools
import re
from collections.abc import Iterable

from rfreport.word import bitmaps, omml
from rfreport.word.blocks import Paragraph, Run, Tab
from rfreport.word.html_tree import Node
from rfreport.word.ooxml import FIELD_END, Properties, Xml, field_start, text_of, values, w
from rfreport.word.run_style import look_of
from rfreport.word.story import Story

_SPACES = re.compile(r"[ \t\r\n\f]+")
_RIGHT_TO_LEFT = "\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc"
_PARTS = re.compile(f"(\n|\t|[{_RIGHT_TO_LEFT}](?:[{_RIGHT_TO_LEFT} ]*[{_RIGHT_TO_LEFT}])?)")
_CONTROLS = {"\n": w("br"), "\t": w("tab")}


def _field(code: str, look: Properties, link: tuple[str, str] | None = None) -> list[Run]:
    """With no value: only Word's own layout knows a page's number."""
    return [Run(each, look, link) for each in (*field_start(code), FIELD_END)]


def words(text: str, look: Properties, link: tuple[str, str] | None = None) -> Run:
    return Run(text_of(text), look, link, text)


class Line:
    """Gathers a paragraph's runs, and collapses white space as HTML does."""

    def __init__(self, story: Story, paragraph: Paragraph, width_pt: float) -> None:
        self.story, self.paragraph, self.width_pt = story, paragraph, width_pt
        self.pieces = paragraph.pieces
        self.link: tuple[str, str] | None = None
        self.started = False
        self.gap: Run | None = None  # a space that is written only if something follows it

    def add(self, children: Iterable[Node | str], parent: Node) -> None:
        outer = self.link
        if parent.tag == "a":
            self.link = self.story.link(parent.get("href"))
        look = look_of(parent.style, parent.language)
        for child, following in itertools.pairwise([*children, ""]):
            if isinstance(child, Node):
                self._element(child, look)
            elif isinstance(following, Node) and following.is_a("root"):
                self._text(child.removesuffix("√"), parent, look)
            else:
                self._text(child, parent, look)
        self.link = outer

    def _put(self, *pieces: Run | Xml) -> None:
        for piece in [self.gap, *pieces] if self.gap else pieces:
            last = self.pieces[-1] if self.pieces else None
            if (
                isinstance(last, Run)
                and isinstance(piece, Run)
                and last.text
                and piece.text
                and (last.look, last.link) == (piece.look, piece.link)
            ):
                self.pieces[-1] = words(last.text + piece.text, last.look, last.link)
            else:
                self.pieces.append(piece)
        self.started, self.gap = True, None

    def _space(self, look: Properties, space: str = " ") -> None:
        if self.started and not self.gap:
            self.gap = words(space, look, self.link)

    def _control(self, sign: str, look: Properties) -> None:
        self.pieces.append(Run(_CONTROLS[sign], look, self.link))
        self.started, self.gap = False, None

    def _text(self, text: str, parent: Node, look: Properties) -> None:
        core, spacing = text, parent.style["white-space"]
        if not spacing.startswith("pre"):
            text = _SPACES.sub(" ", text)
            core = text.strip(" ")
        if text != core and text.startswith(" "):
            self._space(look)
        for index, part in enumerate(_PARTS.split(core)):
            if part in _CONTROLS:
                self._control(part, look)
            elif part:
                turned = look | values(rtl=1) if index % 2 else look
                self._put(words(part, turned, self.link))
        if text != core and text.endswith(" "):
            self._space(look)

    def _element(self, node: Node, look: Properties) -> None:
        style = node.style
        self.pieces += self.story.target(node)
        if style["position"] == "absolute" and style["left"]:
            self._place(node, look)
        elif style.length("margin-left") > 2:
            self._space(look)
        if node.tag == "br":
            self._control("\n", look)
        elif node.tag == "::field":
            self._put(*_field(node.get("code"), look))
        elif node.tag == "::page":
            if (link := self.story.link(node.get("href"))) and link[0] == "w:anchor":
                self._put(*_field(f"PAGEREF {link[1]} \\h", look, self.link))
        elif node.tag == "::leader":
            self.paragraph.tabs.append(Tab("right", self.width_pt, "dot"))
            self._control("\t", look)
        elif node.tag in ("img", "svg"):
            self._picture(node, look)
        elif omml.is_part(node):
            self._put(omml.in_line(node))
        else:
            first = not self.pieces
            self.add(node.children, node)
            if first and self.started and (least := style.length("min-width")):
                self.paragraph.hanging = least  # a label, such as a number in the contents
                self.paragraph.left += least
                self.paragraph.tabs.append(Tab("left", least))
                self._control("\t", look)
        if (margin := style.length("margin-right")) > 2:
            self.gap = None
            self._space(look, "   " if margin > 6 else " ")

    def _place(self, node: Node, look: Properties) -> None:
        """A label at a given point of the line, as on a chart's axis."""
        side = node.style["text-align"]
        share = {"center": 0.5, "right": 1}.get(side, 0)
        left, width = (node.style.length(name, self.width_pt) for name in ("left", "width"))
        self.paragraph.tabs.append(Tab(side if share else "left", left + share * width))
        self._control("\t", look)

    def _picture(self, node: Node, look: Properties) -> None:
        if node.tag == "img" and not node.get("src").startswith("data:"):
            self._text(node.get("alt"), node, look)
            return
        source = bitmaps.picture_of(node)
        self._put(Run(self.story.drawing(node, source, self.width_pt), look, self.link))

    def close(self) -> None:
        """HTML makes no line of a last break, but Word would."""
        if self.pieces and isinstance(last := self.pieces[-1], Run) and last.content == w("br"):
            self.pieces[-1] = last._replace(content=text_of(""))
