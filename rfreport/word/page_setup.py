"""Reads the paper size, margins and running heads from the @page rules; draws the draft mark."""

from xml.etree.ElementTree import Element

from rfreport.word import tables
from rfreport.word.blocks import Block, Paragraph
from rfreport.word.computed_style import SIDES, points, split_value
from rfreport.word.flow import Context, Flow
from rfreport.word.generated_content import GeneratedContent
from rfreport.word.html_tree import Node, StyledPage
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
_DEFAULT_MARGIN_PT = 56


def _paper_size_pt(css_size: str) -> tuple[float, float]:
    """Convert a `size` such as "letter landscape" or "148mm 210mm". The default is A4."""
    parts = split_value(css_size.lower())
    lengths = next((_PAPERS[part] for part in parts if part in _PAPERS), parts)
    lengths_pt = list(filter(None, map(points, lengths))) or [
        points(length) or 0 for length in _PAPERS["a4"]
    ]
    width, height = lengths_pt[0], lengths_pt[-1]
    return (height, width) if "landscape" in parts and height > width else (width, height)


class PageSetup:
    """The page's geometry. `width_pt` and `height_pt` are those within the margins."""

    def __init__(self, page: StyledPage, generated: GeneratedContent) -> None:
        self.page, self.generated = page, generated
        self.style = page.html.style.child(page.page_rules.get(("", ""), ()))
        self.size_pt = _paper_size_pt(self.style["size"])
        self.margins_pt = {}
        for side in SIDES:
            margin = self.style.optional_length(f"margin-{side}", self.size_pt[0])
            self.margins_pt[side] = _DEFAULT_MARGIN_PT if margin is None else margin
        self.width_pt = self.size_pt[0] - self.margins_pt["left"] - self.margins_pt["right"]
        self.height_pt = self.size_pt[1] - self.margins_pt["top"] - self.margins_pt["bottom"]
        self.first_differs = any(selector == ":first" and box for selector, box in page.page_rules)

    def section_properties(self) -> list[Xml]:
        """Write the paper size and the margins."""
        width, height = map(twips, self.size_pt)
        margins = {side: twips(margin) for side, margin in self.margins_pt.items()}
        edge = twips(_EDGE_PT)
        return [
            w("pgSz", w=width, h=height, orient="landscape" if width > height else "portrait"),
            w("pgMar", **margins, header=edge, footer=edge, gutter=0),
            *([w("titlePg")] if self.first_differs else []),
        ]

    def small_print(self, text: str, side: str) -> Node:
        """Make a paragraph in the small type of the running heads."""
        return Node(
            "p",
            Element("p"),
            self.style.child([("text-align", side), ("margin-top", "6pt")]),
            children=[text],
        )

    def margin_boxes(self, edge: str, first: bool, flow: Flow, name: str) -> list[Block]:
        """Lay out the running heads of the "top" or "bottom" edge side by side, in style `name`."""
        boxes = []
        for side in ("left", "center", "right"):
            keys = [(selector, f"{edge}-{side}") for selector in ("", ":first")[: 1 + first]]
            rules = [rule for key in keys for rule in self.page.page_rules.get(key, ())]
            style = self.style.child([("text-align", side), *rules, ("padding", "0")])
            boxes.append(Node("div", Element("div"), style))
            self.generated.fill(boxes[-1])
        if not (boxes := [box for box in boxes if any(box.children)]):
            return []

        def content(node: Node, width_pt: float) -> list[Block]:
            return flow.convert_block(node, Context(width_pt, name), sized=True)

        given = [box.style.length("width", self.width_pt) for box in boxes]
        return [tables.side_by_side(boxes, given, self.width_pt, content)]

    def watermark(self, text: str, number: int) -> Paragraph:
        """Draw a watermark as Word's Design > Watermark does, so that Word can remove it."""
        width = self.width_pt * 0.85
        place = (
            f"position:absolute;margin-left:0;margin-top:0;width:{width:.0f}pt;"
            f"height:{width * 1.4 / max(len(text), 4):.0f}pt;rotation:322;z-index:-251658240;"
            "mso-position-horizontal:center;mso-position-horizontal-relative:margin;"
            "mso-position-vertical:center;mso-position-vertical-relative:margin"
        )
        plain_text = tag(
            "v:shapetype",
            {"id": "_x0000_t136", "coordsize": "21600,21600", "o:spt": 136, "adj": 10800}
            | {"path": "m@7,l@8,m@5,21600l@6,21600e"},
            tag(
                "v:formulas",
                {},
                *(tag("v:f", {"eqn": formula}) for formula in _PLAIN_TEXT.split(";")),
            ),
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
