"""Writes blocks as XML. Their formatting goes into styles, so that Word can restyle them."""

import itertools
from collections.abc import Iterator

from rfreport.word import blocks
from rfreport.word.blocks import Block, Paragraph, Run, TableBlock, WordRow
from rfreport.word.computed_style import Style
from rfreport.word.ooxml import (
    Properties,
    Xml,
    is_off,
    joined,
    ordered,
    style_id,
    tag,
    twips,
    values,
    w,
)
from rfreport.word.run_style import run_properties
from rfreport.word.table_styles import table_styles
from rfreport.word.text_styles import TextStyles

_TINY = Style(size_pt=1)
_GAP_PT = 6
# The bits of tblLook that turn on a style's conditional formatting, and turn off its banding.
_FIRST_ROW, _FIRST_COLUMN, _NO_BANDS = 0x20, 0x80, 0x600


def _separator(above: Block | None, below: Block) -> Paragraph | None:
    """Make the empty paragraph, if any, that must stand between two blocks."""
    if below.new_page:
        # In a paragraph of its own, the break needs no override on the heading that follows it.
        below.new_page = False
        return Paragraph("Page Break", _TINY, new_page=True, keep_next=True)
    # Word joins tables that touch, and draws one frame around paragraphs with the same borders.
    if isinstance(above, TableBlock) and isinstance(below, TableBlock):
        is_kept = all(paragraph.keep_next for paragraph in blocks.paragraphs(above.rows[-1:]))
        return Paragraph("Spacer", _TINY, height=_GAP_PT, keep_next=is_kept)
    if isinstance(above, Paragraph) and isinstance(below, Paragraph):
        is_joined = below.starts_box and above.borders and above.borders == below.borders
        return Paragraph("Spacer", _TINY, height=_GAP_PT) if is_joined else None
    return None


def _resolve_pair(above: Block, below: Block) -> None:
    """Settle the page break and the spacing between two neighbouring blocks."""
    below.new_page |= above.page_ends
    if below.keep_previous and not below.new_page:
        blocks.keep_with_next(above)
    # A table has no spacing of its own, so its neighbour takes it.
    if isinstance(above, TableBlock):
        below.before = max(below.before, above.after)
    elif isinstance(below, TableBlock):
        above.after = max(below.before, above.after)


def _resolve_row(row: WordRow) -> None:
    """Settle the blocks in each cell. Word keeps a row with the next by its first cell alone."""
    for cell in row.cells:
        resolve_neighbours(cell.blocks)
    for cell in [] if row.is_header else row.cells[1:]:
        for paragraph in blocks.paragraphs(cell.blocks):
            paragraph.keep_next = False


def resolve_neighbours(sequence: list[Block]) -> None:
    """Apply the breaks and spacing that each block asks of its neighbours, also within tables."""
    for upper, lower in itertools.pairwise(sequence):
        _resolve_pair(upper, lower)
    separated: list[Block] = []
    for above, block in zip([None, *sequence], sequence, strict=False):
        separated += filter(None, [_separator(above, block), block])
    if not separated or isinstance(separated[-1], TableBlock):
        separated.append(Paragraph("Table End", _TINY))  # Word must end a cell with a paragraph
    sequence[:] = separated
    for block in sequence:
        for row in block.rows if isinstance(block, TableBlock) else ():
            _resolve_row(row)


class Writer:
    """Writes one document. `normal` is the body's formatting; `all_blocks` decide the styles."""

    def __init__(self, normal: Properties, all_blocks: list[Block]) -> None:
        self.language = {"lang": normal["lang"]}
        self.text_styles = TextStyles(normal, blocks.paragraphs(all_blocks))
        self.table_styles = table_styles(blocks.tables(all_blocks))

    def styles(self, default: Properties) -> Iterator[Xml]:
        """Write the contents of styles.xml, once all the blocks have been written."""
        layout = w("pPrDefault", ordered("pPr", values(widowControl=1)))
        # In a table, LibreOffice lets a default of "not bold" beat a character style.
        default = {key: value for key, value in default.items() if not is_off(value)}
        yield w("docDefaults", w("rPrDefault", ordered("rPr", default)), layout)
        normal = w("name", val="Normal"), w("qFormat")
        yield w("style", *normal, type="paragraph", default=1, styleId="Normal")
        yield w(
            "style", w("name", val="Normal Table"), type="table", default=1, styleId="TableNormal"
        )
        yield from self.text_styles.definitions()
        yield from (style.definition() for style in self.table_styles.values())

    def write(self, sequence: list[Block]) -> Xml:
        """Write the blocks of the body, a header, a footer or a cell."""
        return joined(
            *(
                self._write_table(block)
                if isinstance(block, TableBlock)
                else self._write_paragraph(block)
                for block in sequence
            )
        )

    def _write_run(self, run: Run, around: Properties) -> Xml:
        return w("r", ordered("rPr", self.text_styles.for_run(run.formatting, around)), run.content)

    def _write_paragraph(self, paragraph: Paragraph) -> Xml:
        """Write a paragraph with its style and, if it is a list item, its list."""
        own = values(pStyle=self.text_styles.for_paragraph(paragraph))
        if "numPr" in paragraph.extra_properties:
            own["numPr"] = paragraph.extra_properties["numPr"]
        around = run_properties(paragraph.style) | self.language
        # No paragraph style holds these, so each run must.
        around = {key: around[key] for key in around.keys() - {"u", "strike", "smallCaps", "shd"}}
        parts = [ordered("pPr", own)]
        for link, pieces in itertools.groupby(
            paragraph.pieces, lambda piece: getattr(piece, "link", None)
        ):
            runs = [
                self._write_run(piece, around) if isinstance(piece, Run) else piece
                for piece in pieces
            ]
            parts += [tag("w:hyperlink", dict([link]), *runs)] if link else runs
        return w("p", *parts)

    def _write_row(self, row: WordRow, cell_properties: Iterator[Properties]) -> Xml:
        """Write a row. Each of its cells takes the next of `cell_properties`."""
        height = w("trHeight", val=twips(row.height)) if row.height > 0 else Xml()
        flags = [
            w(name)
            for name, on in (("cantSplit", row.cannot_split), ("tblHeader", row.is_header))
            if on
        ]
        cells = (
            w("tc", ordered("tcPr", next(cell_properties)), self.write(cell.blocks))
            for cell in row.cells
        )
        return w("tr", w("trPr", *flags, height) if flags or height else Xml(), *cells)

    def _write_table(self, table: TableBlock) -> Xml:
        """Write a table with its style, and with fixed column widths."""
        style = self.table_styles[table.name]
        first_row, first_column = int(table.rows[0].is_header), int(table.has_label_column)
        look = first_row * _FIRST_ROW + first_column * _FIRST_COLUMN + _NO_BANDS
        regions = {"firstRow": first_row, "firstColumn": first_column, "noHBand": 1, "noVBand": 1}
        properties = w(
            "tblPr",
            w("tblStyle", val=style_id(style.name)),
            w("tblW", w=sum(map(twips, table.widths)), type="dxa"),
            w("jc", val="center")
            if table.centred
            else w("tblInd", w=twips(table.left), type="dxa"),
            w("tblLayout", type="fixed"),
            style.own_padding(table),
            w("tblLook", val=f"{look:04X}", **regions),
        )
        grid = w("tblGrid", *(w("gridCol", w=twips(width)) for width in table.widths))
        cell_properties = style.cell_properties(table)
        return w(
            "tbl", properties, grid, *(self._write_row(row, cell_properties) for row in table.rows)
        )
