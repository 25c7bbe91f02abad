"""The paper, its running heads and the draft mark, from the page's @page rules."""

from xml.etree.ElementTree import Element

from rfreport.word import tabular
from rfreport.word.blocks import Block, Paragraph
from rfreport.word.column_widths import extent, shared
from rfreport.word.computed_style import SIDES, points, words
from rfreport.word.flow import Flow, Room
from rfreport.word.generated import Generated
from rfreport.word.html_tree import Node, Page
from rfreport.word.ooxml import Xml, tag, twips, w

_PAPERS = {
    "letter": ("8.5in", "11in"),
    "legal": ("8.5in", "14in"),
    "ledger": ("11in", "17in"),
    "a3": ("297mm", "420mm"),
    "a4": ("210mm", "297mm"),
    "a5": ("148mm", "210mm"),
    "b5": ("176mm", "250mm"),
}
_EDGE_PT = 26  # from the paper's edge to a running head


class Sheet:
    def __init__(self, page: Page, generated: Generated) -> None:
        self.page, self.generated = page, generated
        self.style = page.html.style.child(page.page_rules.get(("", ""), ()))
        size = words(self.style["size"].lower())
        named = next((_PAPERS[each] for each in size if each in _PAPERS), size)
        lengths = [x for x in map(points, named) if x] or [points(x) or 0 for x in _PAPERS["a4"]]
        across, down = lengths[0], lengths[-1]
        self.size_pt = (down, across) if "landscape" in size and down > across else (across, down)
        given = {side: self.style.given(f"margin-{side}", across) for side in SIDES}
        self.margins_pt = {side: 56 if each is None else each for side, each in given.items()}
        self.width_pt = self.size_pt[0] - self.margins_pt["left"] - self.margins_pt["right"]
        self.height_pt = self.size_pt[1] - self.margins_pt["top"] - self.margins_pt["bottom"]
        self.first_differs = any(selector == ":first" and box for selector, box in page.page_rules)

    def properties(self) -> list[Xml]:
        across, down = map(twips, self.size_pt)
        margins = {side: twips(each) for side, each in self.margins_pt.items()}
        edge = twips(_EDGE_PT)
        return [
            w("pgSz", w=across, h=down, orient="landscape" if across > down else "portrait"),
            w("pgMar", **margins, header=edge, footer=edge, gutter=0),
            *([w("titlePg")] if self.first_differs else []),
        ]

    def note(self, text: str, side: str) -> Node:
        """A line in the small type of the running heads."""
        return Node(
            "p",
            Element("p"),
            self.style.child([("text-align", side), ("margin-top", "6pt")]),
            children=[text],
        )

    def running(self, edge: str, first: bool, flow: Flow, name: str) -> list[Block]:
        """The boxes along the top or the bottom, side by side."""
        boxes = []
        for side in ("left", "center", "right"):
            keys = [(selector, f"{edge}-{side}") for selector in ("", ":first")[: 1 + first]]
            rules = [each for key in keys for each in self.page.page_rules.get(key, ())]
            style = self.style.child([("text-align", side), *rules, ("padding", "0")])
            boxes.append(Node("div", Element("div"), style))
            self.generated.fill(boxes[-1])
        if not (boxes := [box for box in boxes if any(box.children)]):
            return []

        def content(node: Node, width_pt: float, _: bool) -> list[Block]:
            return flow.block(node, Room(width_pt, name), sized=True)

        given = [box.style.length("width", self.width_pt) for box in boxes]
        least, most = map(list, zip(*map(extent, boxes), strict=True))
        widths = shared(given, least, most, self.width_pt)
        return [tabular.side_by_side(list(zip(boxes, widths, strict=True)), content)]

    def watermark(self, text: str, number: int) -> Paragraph:
        """In the form that Word's own Design > Watermark writes, so that it can remove it."""
        across = self.width_pt * 0.85
        place = (
            f"position:absolute;margin-left:0;margin-top:0;width:{across:.0f}pt;"
            f"height:{across * 1.4 / max(len(text), 4):.0f}pt;rotation:322;z-index:-251658240;"
            "mso-position-horizontal:center;mso-position-horizontal-relative:margin;"
            "mso-position-vertical:center;mso-position-vertical-relative:margin"
        )
        plain_text = tag(
            "v:shapetype",
            {"id": "_x0000_t136", "coordsize": "21600,21600", "o:spt": 136, "adj": 10800}
            | {"path": "m@7,l@8,m@5,21600l@6,21600e"},
            tag("v:formulas", {}, *(tag("v:f", {"eqn": each}) for each in _PLAIN_TEXT.split(";"))),
            tag("v:path", {"textpathok": "t"}),
            tag("v:textpath", {"on": "t", "fitshape": "t"}),
        )
        shape = tag(
            "v:shape",
            {"id": f"PowerPlusWaterMarkObject{number}", "type": "#_x0000_t136", "style": place}
            | {"o:allowincell": "f", "fillcolor": "silver", "stroked": "f"},
            tag("v:fill", {"opacity": ".4"}),
            tag("v:textpath", {"style": 'font-family:"Arial";font-size:1pt', "string": text}),
        )
        return Paragraph("Header", self.style, [w("r", w("pict", plain_text, shape))])


# The guides of VML's shape 136, "plain text".
_PLAIN_TEXT = (
    "sum #0 0 10800;prod #0 2 1;sum 21600 0 @1;sum 0 0 @2;sum 21600 0 @3;if @0 @3 0;"
    "if @0 21600 @1;if @0 0 @2;if @0 @4 21600"
)
