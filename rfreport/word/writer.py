"""Writes blocks as XML, and derives the document's styles from them.

Each style gets the formatting that most of its paragraphs have, so editing a style in Word works.
"""

import itertools
from collections import Counter, defaultdict
from collections.abc import Iterator

from rfreport.word import blocks
from rfreport.word.blocks import Block, Paragraph, Run, Table, WordRow
from rfreport.word.ooxml import Properties, Xml, joined, ordered, tag, twips, values, w
from rfreport.word.run_style import run_properties

_ALIGNMENTS = {"center": "center", "right": "right", "end": "right", "justify": "both"}
_STYLE_RUN_PROPERTIES = {"rFonts", "b", "bCs", "i", "iCs", "caps", "color", "sz", "szCs"}
_CUSTOM_STYLES = ("Table Text", "Table Heading", "Formula")
_LOWER_CASE = ("Heading", "TOC", "Caption", "Header", "Footer")  # as Word stores these names
_LEADING = 0.94  # the type is smaller than the PDF's, and a full cover must still fit its page
_TINY_FONT = values(sz=2, szCs=2)


def _style_id(name: str) -> str:
    return name.replace(" ", "")


def _paragraph_properties(paragraph: Paragraph) -> Properties:
    """Write a paragraph's alignment, spacing, indents and keep flags."""
    has_text = any(isinstance(piece, Run) and piece.text for piece in paragraph.pieces)
    line = paragraph.height or (paragraph.style.line_pt * _LEADING if has_text else 0)
    before, after = (twips(max(space, 0)) for space in (paragraph.before, paragraph.after))
    height = (
        {"line": twips(line), "lineRule": "atLeast"}
        if line > 0
        else {"line": 240, "lineRule": "auto"}
    )
    left, right, hanging = map(twips, (paragraph.left, paragraph.right, paragraph.hanging))
    return {
        **values(keepNext=int(paragraph.keep_next), keepLines=int(paragraph.keep_lines)),
        **values(jc=_ALIGNMENTS.get(paragraph.style["text-align"], "left")),
        "spacing": w("spacing", before=before, after=after, **height),
        "ind": w("ind", left=left, right=right, hanging=hanging),
    }


def _tabs(paragraph: Paragraph) -> Properties:
    stops = [
        w("tab", val=tab.side, leader=tab.leader, pos=twips(tab.position)) for tab in paragraph.tabs
    ]
    return {"tabs": w("tabs", *stops)} if stops else {}


def _most_common(sets: list[Properties]) -> Properties:
    """Take, for each property, the value that most of the sets have."""
    return {
        name: Counter(properties[name] for properties in sets).most_common(1)[0][0]
        for name in sets[0]
    }


def _differences(given: Properties, base: Properties) -> Properties:
    """Keep only the properties that differ from `base`."""
    return {name: value for name, value in given.items() if base.get(name) != value}


def _spacer(height_pt: float = 0, new_page: bool = False, keep_next: bool = False) -> Xml:
    """Write an empty paragraph. Word joins tables that touch, and must end a cell with one."""
    spacing = w("spacing", before=0, after=0, line=max(twips(height_pt), 20), lineRule="exact")
    breaks = values(pageBreakBefore=int(new_page), keepNext=int(keep_next))
    return w("p", ordered("pPr", {**breaks, "spacing": spacing, "rPr": ordered("rPr", _TINY_FONT)}))


def resolve_neighbours(sequence: list[Block]) -> None:
    """Apply the breaks and spacing that each block asks of its neighbours, also within tables."""
    for above, below in itertools.pairwise(sequence):
        _resolve_pair(above, below)
    for table in (block for block in sequence if isinstance(block, Table)):
        for cell in (cell for row in table.rows for cell in row.cells):
            resolve_neighbours(cell.blocks)


def _resolve_pair(above: Block, below: Block) -> None:
    """Settle the page break, spacing and frames between two neighbouring blocks."""
    below.new_page |= above.page_ends
    if below.keep_previous and not below.new_page:
        blocks.keep_with_next(above)
    # A table has no spacing of its own, so its neighbour takes it.
    if isinstance(above, Table):
        below.before = max(below.before, above.after)
    elif isinstance(below, Table):
        above.after = max(below.before, above.after)
    elif above.borders and above.borders == below.borders:
        # Word draws one frame around paragraphs unless their indents differ.
        below.right = above.right + 0.05 if below.starts_box else above.right


class Writer:
    """Writes one document. `normal` is the body's formatting; `all_blocks` decide the styles."""

    def __init__(self, normal: Properties, all_blocks: list[Block]) -> None:
        self.normal = {
            key: value for key, value in normal.items() if key in {*_STYLE_RUN_PROPERTIES, "lang"}
        }
        named: dict[str, list[Paragraph]] = defaultdict(list)
        for paragraph in blocks.paragraphs(all_blocks):
            named[paragraph.name].append(paragraph)
        self.layouts = {
            name: _most_common(list(map(_paragraph_properties, users)))
            for name, users in named.items()
        }
        self.formattings: dict[str, Properties] = {}
        for name, users in named.items():
            formattings = [
                {key: run_properties(paragraph.style)[key] for key in _STYLE_RUN_PROPERTIES}
                for paragraph in users
            ]
            self.formattings[name] = self.normal | _most_common(formattings)
            if name.startswith("TOC"):  # for the entries that Word writes when it renews them
                self.layouts[name] |= _tabs(users[0])

    def styles(self, default: Properties) -> Iterator[Xml]:
        """Write the contents of styles.xml."""
        layout = w("pPrDefault", ordered("pPr", values(widowControl=1)))
        yield w(
            "docDefaults",
            w("rPrDefault", ordered("rPr", {key: default[key] for key in self.normal})),
            layout,
        )
        normal = w("name", val="Normal"), w("qFormat")
        yield w("style", *normal, type="paragraph", default=1, styleId="Normal")
        yield w(
            "style", w("name", val="Normal Table"), type="table", default=1, styleId="TableNormal"
        )
        for name, style_layout in self.layouts.items():
            heading = name.startswith("Heading")
            level = values(outlineLvl=int(name[-1]) - 1) if heading else {}
            yield w(
                "style",
                w("name", val=name.lower() if name.startswith(_LOWER_CASE) else name),
                w("basedOn", val="Normal"),
                w("next", val="BodyText") if heading and "Body Text" in self.layouts else Xml(),
                w("qFormat"),
                ordered("pPr", style_layout | level),
                ordered("rPr", _differences(self.formattings[name], self.normal)),
                type="paragraph",
                **({"customStyle": 1} if name in _CUSTOM_STYLES else {}),
                styleId=_style_id(name),
            )

    def write(self, sequence: list[Block]) -> Xml:
        """Write the blocks of the body, a header, a footer or a cell."""
        parts = []
        for above, block in zip([None, *sequence], sequence, strict=False):
            if isinstance(block, Paragraph):
                parts.append(self._write_paragraph(block))
                continue
            if block.new_page or isinstance(above, Table):
                kept = isinstance(above, Table) and all(
                    paragraph.keep_next for paragraph in blocks.paragraphs(above.rows[-1:])
                )
                parts.append(_spacer(block.before, block.new_page, kept))
            parts.append(self._write_table(block))
        return joined(
            *parts, *([] if sequence and isinstance(sequence[-1], Paragraph) else [_spacer()])
        )

    def _write_paragraph(self, paragraph: Paragraph) -> Xml:
        """Write a paragraph, with only the formatting in which it differs from its style."""
        formatting, layout = self.formattings[paragraph.name], _paragraph_properties(paragraph)
        layout |= _tabs(paragraph)
        own = _differences(layout, self.layouts[paragraph.name]) | paragraph.extra_properties
        own |= values(pStyle=_style_id(paragraph.name)) | blocks.sides_property(
            "pBdr", paragraph.borders
        )
        own |= values(pageBreakBefore=1) if paragraph.new_page else {}
        own |= {"ind": layout["ind"]} if "numPr" in own else {}  # or the list's own would count
        if mark := _differences(run_properties(paragraph.style), formatting):
            own["rPr"] = ordered("rPr", mark)
        parts = [ordered("pPr", own)]
        for link, pieces in itertools.groupby(
            paragraph.pieces, lambda piece: getattr(piece, "link", None)
        ):
            runs = [
                w("r", ordered("rPr", _differences(piece.formatting, formatting)), piece.content)
                if isinstance(piece, Run)
                else piece
                for piece in pieces
            ]
            parts += [tag("w:hyperlink", dict([link]), *runs)] if link else runs
        return w("p", *parts)

    def _write_row(self, row: WordRow) -> Xml:
        """Write a row and its cells."""
        height = w("trHeight", val=twips(row.height)) if row.height > 0 else Xml()
        flags = [
            w(name)
            for name, on in (("cantSplit", row.cannot_split), ("tblHeader", row.is_header))
            if on
        ]
        cells = (
            w("tc", ordered("tcPr", cell.properties), self.write(cell.blocks)) for cell in row.cells
        )
        return w("tr", w("trPr", *flags, height) if flags or height else Xml(), *cells)

    def _write_table(self, table: Table) -> Xml:
        """Write a table with fixed column widths."""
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
        return w("tbl", properties, grid, *map(self._write_row, table.rows))
