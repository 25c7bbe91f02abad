"""A document as pages of lines and tables, whatever kind of file it came from."""

import re
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from rfreport.tables.files.aligned_text import Cell as Cell

# A cell that is merged downwards is in every row.
CellRows = list[list[Cell]]
# A page, from top to bottom: lines of text, and tables.
PageParts = list[str | CellRows]


class SourceDocument(NamedTuple):
    """The text of every page, and a way to get one page's tables, which is slow in a PDF.

    `layouts` gives the possible readings of a page, likeliest first. Pages count from 1.
    """

    texts: Sequence[str]
    layouts: Callable[[int], Iterable[PageParts]]
    has_pictures: Callable[[int], bool]
    is_our_exhibit: bool = False


# Word keeps the signs of the Symbol font as private-use characters.
_SIGNS = str.maketrans("\uf0b1\uf02d\uf02b\uf0a3\uf0b3\uf06d\uf0b0\uf070‐‑−", "±-+≤≥µ°π---")
_FOOTNOTE_MARK = re.compile(r"(?:note ?)?[(\[#*]*\d?\d?(?:, ?\d)*[)\]*]*|[a-z]\)?", re.IGNORECASE)


def clean(text: str) -> str:
    """Put text on one line, without control characters."""
    text = text.translate(_SIGNS)
    if not text.isprintable():
        text = "".join(char if char.isprintable() else " " for char in text)
    return " ".join(text.split())


def superscript_text(before: str, raised: str, after: str) -> str:
    """Decide what a superscript becomes, so that band 28 with footnote "1)" is not band 281."""
    mark = raised.strip()
    if mark == "2" and before.rstrip().endswith("m"):
        return "2"
    if mark in ("0", "o", "O") and after.lstrip().startswith("C"):
        return "°"
    if re.search(r"[x×*] ?10$", before):
        return f"^{mark}"
    return " " if _FOOTNOTE_MARK.fullmatch(mark) else f" {raised} "


def to_grid(rows: CellRows) -> list[list[str]]:
    """Put cells into the fewest columns that keep each row's cells apart.

    Borders that are nearly in line, and empty slivers between them, make no columns of their own.
    """
    columns: list[float] = []
    filled = [cell for row in rows for cell in row if cell.text]
    for left, right in sorted(map(_inner_span, filled), key=lambda span: span[1]):
        if not columns or columns[-1] < left:
            columns.append(right)
    grid = []
    for row in rows:
        texts = [""] * len(columns)
        for cell in row:
            if cell.text:
                left = _inner_span(cell)[0]
                index = next(index for index, column in enumerate(columns) if column >= left)
                texts[index] = f"{texts[index]} {cell.text}".strip()
        grid.append(texts)
    return grid


def _inner_span(cell: Cell) -> tuple[float, float]:
    margin = min(3, (cell.right - cell.left) / 4)
    return cell.left + margin, cell.right - margin
