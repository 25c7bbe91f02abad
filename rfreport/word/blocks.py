"""What a Word document is made of, before its styles are known. Lengths are in points."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from rfreport.word.computed_style import SIDES, Border, Style
from rfreport.word.ooxml import Properties, Xml, w


class Run(NamedTuple):
    content: Xml
    look: Properties
    link: tuple[str, str] | None = None  # an attribute of a hyperlink, and its value
    text: str = ""  # if the content is just that


class Tab(NamedTuple):
    side: str
    position: float
    leader: str = "none"


@dataclass(kw_only=True)
class Spaced:
    before: float = 0
    after: float = 0
    left: float = 0
    new_page: bool = False
    page_ends: bool = False
    keep_previous: bool = False


@dataclass
class Paragraph(Spaced):
    name: str  # of its Word style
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
    more: Properties = field(default_factory=dict)


@dataclass
class Cell:
    blocks: list["Block"]
    properties: Properties


@dataclass
class Row:
    cells: list[Cell]
    heads: bool = False
    whole: bool = True
    height: float = 0


@dataclass
class Table(Spaced):
    widths: list[float]
    rows: list[Row]
    centred: bool = False


Block = Paragraph | Table


def paragraphs(blocks: Iterable[Block | Row]) -> Iterator[Paragraph]:
    for block in blocks:
        if isinstance(block, Paragraph):
            yield block
        elif isinstance(block, Table):
            yield from paragraphs(block.rows)
        else:
            yield from paragraphs(each for cell in block.cells for each in cell.blocks)


def keep_with_next(block: Block | Row) -> None:
    for paragraph in paragraphs(block.rows[-1:] if isinstance(block, Table) else [block]):
        paragraph.keep_next = True


def keep_together(blocks: list[Block]) -> None:
    last = blocks[-1]
    for paragraph in paragraphs(
        [*blocks[:-1], *(last.rows[:-1] if isinstance(last, Table) else [])]
    ):
        paragraph.keep_next = True
    for block in blocks:
        if isinstance(block, Paragraph):
            block.keep_lines = True


def line(side: str, border: Border, padding_pt: float = 0) -> Xml:
    eighths = min(max(round(border.width_pt * 8), 2), 96)
    space = min(max(round(padding_pt), 0), 31)
    return w(side, val=border.line, sz=eighths, space=space, color=border.colour)


def around(name: str, sides: dict[str, Xml]) -> Properties:
    return {name: w(name, *(sides[each] for each in SIDES if each in sides))} if sides else {}


def shading(colour: str | None) -> Properties:
    return {"shd": w("shd", val="clear", color="auto", fill=colour)} if colour else {}
