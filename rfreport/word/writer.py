"""Blocks as XML. Each style is what most of its paragraphs have, so editing a style works."""

import itertools
from collections import Counter, defaultdict
from collections.abc import Iterator

from rfreport.word import blocks
from rfreport.word.blocks import Block, Paragraph, Row, Run, Table
from rfreport.word.ooxml import Properties, Xml, joined, ordered, tag, twips, values, w
from rfreport.word.run_style import look_of

_ALIGNED = {"center": "center", "right": "right", "end": "right", "justify": "both"}
_OF_A_STYLE = {"rFonts", "b", "bCs", "i", "iCs", "caps", "color", "sz", "szCs"}
_OUR_OWN = ("Table Text", "Table Heading", "Formula")
_LOWER_CASE = ("Heading", "TOC", "Caption", "Header", "Footer")  # as Word stores these names
_LEADING = 0.94  # the type is smaller than the PDF's, and a full cover must still fit its page
_TINY = values(sz=2, szCs=2)


def _identifier(name: str) -> str:
    return name.replace(" ", "")


def _layout(paragraph: Paragraph) -> Properties:
    has_text = any(isinstance(each, Run) and each.text for each in paragraph.pieces)
    line = paragraph.height or (paragraph.style.line_pt * _LEADING if has_text else 0)
    before, after = (twips(max(each, 0)) for each in (paragraph.before, paragraph.after))
    height = (
        {"line": twips(line), "lineRule": "atLeast"}
        if line > 0
        else {"line": 240, "lineRule": "auto"}
    )
    left, right, hanging = map(twips, (paragraph.left, paragraph.right, paragraph.hanging))
    return {
        **values(keepNext=int(paragraph.keep_next), keepLines=int(paragraph.keep_lines)),
        **values(jc=_ALIGNED.get(paragraph.style["text-align"], "left")),
        "spacing": w("spacing", before=before, after=after, **height),
        "ind": w("ind", left=left, right=right, hanging=hanging),
    }


def _tabs(paragraph: Paragraph) -> Properties:
    stops = [w("tab", val=x.side, leader=x.leader, pos=twips(x.position)) for x in paragraph.tabs]
    return {"tabs": w("tabs", *stops)} if stops else {}


def _commonest(sets: list[Properties]) -> Properties:
    return {name: Counter(x[name] for x in sets).most_common(1)[0][0] for name in sets[0]}


def _beyond(given: Properties, base: Properties) -> Properties:
    return {name: value for name, value in given.items() if base.get(name) != value}


def _gap(height_pt: float = 0, new_page: bool = False, keep_next: bool = False) -> Xml:
    """Word joins two tables that touch, and ends every cell with a paragraph."""
    spacing = w("spacing", before=0, after=0, line=max(twips(height_pt), 20), lineRule="exact")
    breaks = values(pageBreakBefore=int(new_page), keepNext=int(keep_next))
    return w("p", ordered("pPr", {**breaks, "spacing": spacing, "rPr": ordered("rPr", _TINY)}))


def settle(run: list[Block]) -> None:
    """Carry out what each block asks of its neighbours."""
    for above, below in itertools.pairwise(run):
        below.new_page |= above.page_ends
        if below.keep_previous and not below.new_page:
            blocks.keep_with_next(above)
        if isinstance(above, Table):
            below.before = max(below.before, above.after)
        elif isinstance(below, Table):
            above.after = max(below.before, above.after)
        elif above.borders and above.borders == below.borders and below.starts_box:
            below.right = above.right + 0.05  # or Word would draw one box round both
        elif above.borders and above.borders == below.borders:
            below.right = above.right
    for table in (each for each in run if isinstance(each, Table)):
        for cell in (cell for row in table.rows for cell in row.cells):
            settle(cell.blocks)


class Writer:
    def __init__(self, normal: Properties, everything: list[Block]) -> None:
        self.normal = {k: v for k, v in normal.items() if k in {*_OF_A_STYLE, "lang"}}
        named: dict[str, list[Paragraph]] = defaultdict(list)
        for paragraph in blocks.paragraphs(everything):
            named[paragraph.name].append(paragraph)
        self.layouts = {name: _commonest(list(map(_layout, each))) for name, each in named.items()}
        self.looks: dict[str, Properties] = {}
        for name, users in named.items():
            looks = [{key: look_of(each.style)[key] for key in _OF_A_STYLE} for each in users]
            self.looks[name] = self.normal | _commonest(looks)
            if name.startswith("TOC"):  # for the entries that Word writes when it renews them
                self.layouts[name] |= _tabs(users[0])

    def styles(self, default: Properties) -> Iterator[Xml]:
        layout = w("pPrDefault", ordered("pPr", values(widowControl=1)))
        yield w(
            "docDefaults",
            w("rPrDefault", ordered("rPr", {k: default[k] for k in self.normal})),
            layout,
        )
        normal = w("name", val="Normal"), w("qFormat")
        yield w("style", *normal, type="paragraph", default=1, styleId="Normal")
        yield w(
            "style", w("name", val="Normal Table"), type="table", default=1, styleId="TableNormal"
        )
        for name, layout_of in self.layouts.items():
            heading = name.startswith("Heading")
            level = values(outlineLvl=int(name[-1]) - 1) if heading else {}
            yield w(
                "style",
                w("name", val=name.lower() if name.startswith(_LOWER_CASE) else name),
                w("basedOn", val="Normal"),
                w("next", val="BodyText") if heading and "Body Text" in self.layouts else Xml(),
                w("qFormat"),
                ordered("pPr", layout_of | level),
                ordered("rPr", _beyond(self.looks[name], self.normal)),
                type="paragraph",
                **({"customStyle": 1} if name in _OUR_OWN else {}),
                styleId=_identifier(name),
            )

    def write(self, run: list[Block]) -> Xml:
        parts = []
        for above, block in zip([None, *run], run, strict=False):
            if isinstance(block, Paragraph):
                parts.append(self._paragraph(block))
                continue
            if block.new_page or isinstance(above, Table):
                kept = isinstance(above, Table) and all(
                    x.keep_next for x in blocks.paragraphs(above.rows[-1:])
                )
                parts.append(_gap(block.before, block.new_page, kept))
            parts.append(self._table(block))
        return joined(*parts, *([] if run and isinstance(run[-1], Paragraph) else [_gap()]))

    def _paragraph(self, paragraph: Paragraph) -> Xml:
        look, layout = self.looks[paragraph.name], _layout(paragraph)
        layout |= _tabs(paragraph)
        own = _beyond(layout, self.layouts[paragraph.name]) | paragraph.more
        own |= values(pStyle=_identifier(paragraph.name)) | blocks.around("pBdr", paragraph.borders)
        own |= values(pageBreakBefore=1) if paragraph.new_page else {}
        own |= {"ind": layout["ind"]} if "numPr" in own else {}  # or the list's own would count
        if mark := _beyond(look_of(paragraph.style), look):
            own["rPr"] = ordered("rPr", mark)
        parts = [ordered("pPr", own)]
        for link, pieces in itertools.groupby(paragraph.pieces, lambda x: getattr(x, "link", None)):
            runs = [
                w("r", ordered("rPr", _beyond(x.look, look)), x.content)
                if isinstance(x, Run)
                else x
                for x in pieces
            ]
            parts += [tag("w:hyperlink", dict([link]), *runs)] if link else runs
        return w("p", *parts)

    def _row(self, row: Row) -> Xml:
        height = w("trHeight", val=twips(row.height)) if row.height > 0 else Xml()
        flags = [w(name) for name, on in (("cantSplit", row.whole), ("tblHeader", row.heads)) if on]
        cells = (w("tc", ordered("tcPr", x.properties), self.write(x.blocks)) for x in row.cells)
        return w("tr", w("trPr", *flags, height) if flags or height else Xml(), *cells)

    def _table(self, table: Table) -> Xml:
        properties = w(
            "tblPr",
            w("tblW", w=sum(map(twips, table.widths)), type="dxa"),
            w("jc", val="center")
            if table.centred
            else w("tblInd", w=twips(table.left), type="dxa"),
            w("tblLayout", type="fixed"),
            w("tblCellMar", *(w(side, w=0, type="dxa") for side in ("left", "right"))),
        )
        grid = w("tblGrid", *(w("gridCol", w=twips(width)) for width in table.widths))
        return w("tbl", properties, grid, *map(self._row, table.rows))
