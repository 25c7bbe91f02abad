"""Derives a Word table style for each kind of table, from the look that most of its cells have.

A cell keeps only what its table's style does not give it, such as the rule above a total.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple, TypeVar

from rfreport.word.blocks import CellLook, TableBlock, TableCell, border_line, shading
from rfreport.word.computed_style import SIDES, Border
from rfreport.word.ooxml import Properties, Xml, ordered, style_id, values, w

_Value = TypeVar("_Value")
_EDGES = (*SIDES, "insideH", "insideV")  # in the order of Word's schema
_UNSEEN_TWIPS = 40  # padding that differs by less is left to the style


class CellPosition(NamedTuple):
    """Where a cell stands in its table."""

    region: str  # "firstRow" or "firstCol" if it is a heading there, or else "body"
    edges: dict[str, str]  # for each side, the table's edge or inner line that it lies on


def _positions(table: TableBlock) -> Iterator[tuple[TableCell, CellPosition]]:
    """Yield every cell of a table with its position."""
    last_row = len(table.rows) - 1
    for row_index, row in enumerate(table.rows):
        for index, cell in enumerate(row.cells):
            region = "firstCol" if table.has_label_column and index == 0 else "body"
            edges = {
                "top": "top" if row_index == 0 else "insideH",
                "left": "left" if index == 0 else "insideV",
                "bottom": "bottom" if row_index == last_row else "insideH",
                "right": "right" if index == len(row.cells) - 1 else "insideV",
            }
            yield (
                cell,
                CellPosition("firstRow" if row_index == 0 and row.is_header else region, edges),
            )


def _most_common(found: Iterable[_Value]) -> _Value:
    return Counter(found).most_common(1)[0][0]


def _padding_xml(name: str, padding: dict[str, int]) -> Properties:
    sides = [w(side, w=padding[side], type="dxa") for side in SIDES if side in padding]
    return {name: w(name, *sides)} if sides else {}


def _borders_xml(name: str, borders: dict[str, Border]) -> Properties:
    lines = [border_line(edge, borders[edge]) for edge in _EDGES if edge in borders]
    return {name: w(name, *lines)} if lines else {}


def _usual_padding(looks: list[CellLook]) -> dict[str, int]:
    return {side: _most_common(look.padding.get(side, 0) for look in looks) for side in SIDES}


def _usual_borders(cells: list[tuple[TableCell, CellPosition]]) -> dict[str, Border]:
    """Find the line that most cells have on each edge. If some rows are ruled, all will be."""
    found: dict[str, list[Border | None]] = defaultdict(list)
    for cell, position in cells:
        for side, edge in position.edges.items():
            border = cell.look.borders.get(side)
            # The rules under a header and above a total are their own.
            is_own = position.region == "firstRow" or position.edges["bottom"] == "bottom"
            if edge != "insideH" or (border and not is_own):
                found[edge].append(border)
    return {edge: border for edge in found if (border := _most_common(found[edge]))}


class TableStyle:
    """The style of all tables of one kind."""

    def __init__(self, name: str, tables: list[TableBlock]) -> None:
        self.name = name
        cells = [placed for table in tables for placed in _positions(table)]
        self.borders = _usual_borders(cells)
        self.padding = _usual_padding([cell.look for cell, _ in cells])
        looks: dict[str, list[CellLook]] = defaultdict(list)
        for cell, position in cells:
            looks[position.region].append(cell.look)
        self.regions = {
            region: CellLook(
                borders={},
                padding={},
                colour=_most_common(look.colour for look in found),
                alignment=_most_common(look.alignment for look in found),
            )
            for region, found in looks.items()
        }
        for side in ("top", "bottom") if "firstRow" in looks else ():
            if border := _most_common(look.borders.get(side) for look in looks["firstRow"]):
                self.regions["firstRow"].borders[side] = border

    def _region_xml(self, region: str) -> Xml:
        if not (look := self.regions.get(region)):
            return Xml()
        # A heading with no colour of its own must not take the body's.
        is_tinted = "body" in self.regions and self.regions["body"].colour
        colour = shading(look.colour or ("auto" if is_tinted else None))
        alignment = values(vAlign=look.alignment)
        return ordered("tcPr", _borders_xml("tcBorders", look.borders) | colour | alignment)

    def definition(self) -> Xml:
        """Write the style, with conditional formatting for a header row and a label column."""
        frame = _borders_xml("tblBorders", self.borders) | _padding_xml("tblCellMar", self.padding)
        return w(
            "style",
            w("name", val=self.name),
            w("basedOn", val="TableNormal"),
            w("tblPr", *frame.values()),
            self._region_xml("body"),
            *(
                w("tblStylePr", self._region_xml(region), type=region)
                for region in ("firstRow", "firstCol")
                if region in self.regions
            ),
            type="table",
            customStyle=1,
            styleId=style_id(self.name),
        )

    def own_padding(self, table: TableBlock) -> Xml:
        """Write a table's padding if it is not its style's, as in a wide table with small type."""
        padding = _usual_padding([cell.look for row in table.rows for cell in row.cells])
        return (
            Xml() if padding == self.padding else _padding_xml("tblCellMar", padding)["tblCellMar"]
        )

    def cell_properties(self, table: TableBlock) -> Iterator[Properties]:
        """Yield each cell's properties in reading order, without those that the style gives."""
        usual_padding = _usual_padding([cell.look for row in table.rows for cell in row.cells])
        for cell, position in _positions(table):
            look, usual = cell.look, self.regions[position.region]
            borders = {
                side: border
                for side, border in look.borders.items()
                if border != usual.borders.get(side, self.borders.get(position.edges[side]))
            }
            padding = {
                side: length
                for side, length in look.padding.items()
                if abs(length - usual_padding[side]) >= _UNSEEN_TWIPS
            }
            own = _borders_xml("tcBorders", borders) | _padding_xml("tcMar", padding)
            if look.colour != usual.colour:
                own |= shading(look.colour or "auto")
            if look.alignment != usual.alignment:
                own |= values(vAlign=look.alignment)
            yield cell.properties | own


def table_styles(tables: Iterable[TableBlock]) -> dict[str, TableStyle]:
    """Make the style of each kind of table, by its name."""
    by_name: dict[str, list[TableBlock]] = defaultdict(list)
    for table in tables:
        by_name[table.name].append(table)
    return {name: TableStyle(name, alike) for name, alike in by_name.items()}
