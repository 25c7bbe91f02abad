"""The runs, paragraphs and tables of a Word document, before it is XML. Lengths are in points."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from rfreport.word.computed_style import Border, Style
from rfreport.word.ooxml import Properties, Xml, w


class Run(NamedTuple):
    """A stretch of text, or one picture or field part, with one formatting."""

    content: Xml
    formatting: Properties
    link: tuple[str, str] | None = None  # an attribute of a hyperlink, and its value
    text: str = ""  # if the content is just that


class Tab(NamedTuple):
    """A tab stop."""

    side: str
    position: float
    leader: str = "none"


@dataclass(kw_only=True)
class BlockLayout:
    """The spacing and page breaks that paragraphs and tables both have."""

    before: float = 0
    after: float = 0
    left: float = 0
    new_page: bool = False
    page_ends: bool = False
    keep_previous: bool = False


@dataclass
class Paragraph(BlockLayout):
    """A paragraph. `pieces` holds its runs, and other XML such as bookmarks and equations."""

    name: str  # of its role, and of that role's Word style
    style: Style
    pieces: list[Run | Xml] = field(default_factory=list)
    right: float = 0
    hanging: float = 0
    height: float = 0
    keep_next: bool = False
    keep_lines: bool = False
    starts_box: bool = False
    borders: dict[str, Xml] = field(default_factory=dict)
    tabs: list[Tab] = field(default_factory=list)
    extra_properties: Properties = field(default_factory=dict)


class CellLook(NamedTuple):
    """A cell's borders and padding by side, its background, and its vertical alignment."""

    borders: dict[str, Border]
    padding: dict[str, int]  # in twips
    colour: str | None = None
    alignment: str = "top"


@dataclass
class TableCell:
    """A table cell, which holds blocks of its own."""

    blocks: list["Block"]
    properties: Properties  # its width, and how it is merged
    look: CellLook = field(default_factory=lambda: CellLook({}, {}))


@dataclass
class WordRow:
    """A table row. A header row is repeated on each page."""

    cells: list[TableCell]
    is_header: bool = False
    cannot_split: bool = True
    height: float = 0


@dataclass
class TableBlock(BlockLayout):
    """A table with fixed column widths."""

    name: str  # of its Word style
    widths: list[float]
    rows: list[WordRow]
    centred: bool = False
    has_label_column: bool = False


Block = Paragraph | TableBlock


def paragraphs(blocks: Iterable[Block | WordRow]) -> Iterator[Paragraph]:
    """Yield every paragraph in the blocks, including those within tables."""
    for block in blocks:
        if isinstance(block, Paragraph):
            yield block
        elif isinstance(block, TableBlock):
            yield from paragraphs(block.rows)
        else:
            yield from paragraphs(inner for cell in block.cells for inner in cell.blocks)


def tables(blocks: Iterable[Block]) -> Iterator[TableBlock]:
    """Yield every table in the blocks, including those within tables."""
    for block in blocks:
        if isinstance(block, TableBlock):
            yield block
            yield from tables(
                inner for row in block.rows for cell in row.cells for inner in cell.blocks
            )


def keep_with_next(block: Block | WordRow) -> None:
    """Keep a block, or a table's last row, on the same page as what follows it."""
    for paragraph in paragraphs(block.rows[-1:] if isinstance(block, TableBlock) else [block]):
        paragraph.keep_next = True


def keep_together(blocks: list[Block]) -> None:
    """Keep all the blocks on one page."""
    last = blocks[-1]
    for paragraph in paragraphs(
        [*blocks[:-1], *(last.rows[:-1] if isinstance(last, TableBlock) else [])]
    ):
        paragraph.keep_next = True
    for block in blocks:
        if isinstance(block, Paragraph):
            block.keep_lines = True


def border_line(side: str, border: Border, padding_pt: float = 0) -> Xml:
    """Write one side of a border, within the widths and paddings that Word allows."""
    eighths = min(max(round(border.width_pt * 8), 2), 96)
    space = min(max(round(padding_pt), 0), 31)
    return w(side, val=border.line, sz=eighths, space=space, color=border.colour)


def shading(colour: str | None) -> Properties:
    """Write a background colour as a property, if there is one."""
    return {"shd": w("shd", val="clear", color="auto", fill=colour)} if colour else {}
