"""One page of a PDF as lines and tables, without watermarks and footnote marks."""

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from statistics import median
from typing import Any, NamedTuple

from pdfplumber.table import TableFinder

from rfreport.importing.aligned_text import find_aligned_tables
from rfreport.importing.layout import Cell, CellRows, PageParts, clean, superscript_text

# A thicker rectangle is a cell's shading, and not a border.
_BORDER_PT = 2.5
# Gaps between letters, as shares of the font's size.
_WORD_GAP = 0.15
_COLUMN_GAP = 0.8

Box = tuple[float, float, float, float]  # left, top, right, bottom


class _Letter(NamedTuple):
    left: float
    right: float
    middle: float  # down from the top of the page
    size: float
    text: str

    def is_in(self, box: Box) -> bool:
        return box[1] <= self.middle < box[3] and box[0] <= (self.left + self.right) / 2 < box[2]


def read_layouts(page: Any) -> Iterator[PageParts]:
    """Read the page by its borders; then by its shading too; then by alignment alone.

    Word's shading makes columns that are not there, but some data sheets have no other ruling.
    """
    letters = _letters(page)
    unshaded = page.filter(lambda shape: not _is_shading(shape))
    yield _parts(letters, _find_tables(unshaded))
    if len(unshaded.rects) < len(page.rects):
        yield _parts(letters, _find_tables(page))
    yield _parts(letters, [])


def _is_shading(shape: dict[str, Any]) -> bool:
    is_filled_box = shape["object_type"] == "rect" and not shape["stroke"]
    return is_filled_box and min(shape["width"], shape["height"]) > _BORDER_PT


def _find_tables(page: Any) -> list[Any]:
    """Find ruled tables. One without borders at its sides gets them where its rules end."""
    tables = TableFinder(page).tables
    sides = []
    for left, top, right, bottom in (table.bbox for table in tables):
        rules = [edge for edge in page.horizontal_edges if top - 1 <= edge["top"] <= bottom + 1]
        ends = [rule["x0"] for rule in rules if rule["x0"] < left - 20 and rule["x1"] > left - 2]
        ends += [rule["x1"] for rule in rules if rule["x1"] > right + 20 and rule["x0"] < right + 2]
        for x in {round(end) for end in ends}:
            box = {"x0": x, "x1": x, "top": top, "bottom": bottom}
            sides.append({"object_type": "line", "width": 0, "height": bottom - top, **box})
    return TableFinder(page, {"explicit_vertical_lines": sides}).tables if sides else tables


def _letters(page: Any) -> list[_Letter]:
    """List the page's letters. A watermark's are slanted or huge; false bold prints each twice."""
    letters = {}
    for char in page.chars:
        along, rise = char["matrix"][:2]
        if abs(rise) <= abs(along) / 20:
            middle = (char["top"] + char["bottom"]) / 2
            letter = _Letter(char["x0"], char["x1"], middle, char["size"], char["text"])
            letters[letter.text, round(letter.left), round(middle)] = letter
    usual_size = median([letter.size for letter in letters.values()] or [0])
    return [letter for letter in letters.values() if letter.size <= 3 * usual_size]


def _parts(letters: list[_Letter], tables: Sequence[Any]) -> PageParts:
    placed: list[tuple[float, CellRows | None, list[Cell]]] = []
    # Smallest first, so that a table inside a frame keeps its letters.
    for table in sorted(tables, key=lambda table: table.bbox[3] - table.bbox[1]):
        if len({box[0] for box in table.cells}) < 2:
            continue  # a frame round some text
        box = table.bbox
        inside = [letter for letter in letters if letter.is_in(box)]
        letters = [letter for letter in letters if not letter.is_in(box)]
        placed.append((box[1], _table_rows(table.cells, inside), []))
    placed += [(line[0].middle, None, _pieces(line)) for line in _lines(letters)]
    placed.sort(key=lambda item: item[0])

    parts: PageParts = []
    for is_text, items in groupby(placed, lambda item: item[1] is None):
        if is_text:
            parts += find_aligned_tables([pieces for _, _, pieces in items])
        else:
            parts += [rows for _, rows, _ in items if rows]
    return parts


def _table_rows(boxes: Sequence[Box], letters: Sequence[_Letter]) -> CellRows:
    cells = {}
    for box in sorted(boxes):
        lines = _lines([letter for letter in letters if letter.is_in(box)])
        texts = [" ".join(piece.text for piece in _pieces(line)) for line in lines]
        cells[box] = Cell(box[0], box[2], "\n".join(filter(None, texts)))
    # Only a cell with text starts a row, so that a sliver does not repeat its neighbours.
    tops = sorted({box[1] for box, cell in cells.items() if cell.text})
    return [[cell for box, cell in cells.items() if box[1] <= top < box[3]] for top in tops]


def _lines(letters: Sequence[_Letter]) -> list[list[_Letter]]:
    lines: list[list[_Letter]] = []
    for letter in sorted(letters, key=lambda letter: letter.middle):
        last = lines[-1][-1] if lines else None
        if last and letter.middle - last.middle < max(letter.size, last.size) * 0.45:
            lines[-1].append(letter)
        elif letter.text.strip():
            lines.append([letter])
    return [sorted(line) for line in lines]


def _pieces(line: Sequence[_Letter]) -> list[Cell]:
    """Split a line at gaps that are wider than a space between words."""
    ink = [letter for letter in line if letter.text.strip()]
    groups = [[ink[0]]]
    for previous, letter in pairwise(ink):
        if letter.left - previous.right > max(letter.size, previous.size) * _COLUMN_GAP:
            groups.append([])
        groups[-1].append(letter)
    pieces = [Cell(group[0].left, group[-1].right, _text(group)) for group in groups]
    return [piece for piece in pieces if piece.text]


def _text(letters: Sequence[_Letter]) -> str:
    tallest = max(letters, key=lambda letter: letter.size)

    def is_raised(letter: _Letter) -> bool:
        is_small = letter.size < tallest.size * 0.87
        return is_small and letter.middle < tallest.middle - tallest.size * 0.15

    spaced = [letters[0]]
    for previous, letter in pairwise(letters):
        has_gap = letter.left - previous.right > letter.size * _WORD_GAP
        spaced.append(letter._replace(text=" " + letter.text) if has_gap else letter)
    runs = [
        (raised, "".join(letter.text for letter in run))
        for raised, run in groupby(spaced, is_raised)
    ]
    text = ""
    for (raised, run), (_, after) in pairwise([*runs, (False, "")]):
        text += superscript_text(text, run, after) if raised else run
    return clean(text)
