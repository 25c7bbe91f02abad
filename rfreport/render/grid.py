"""Lays out a table for printing: its cells as text, its lines in blocks, and its column widths."""

from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import NamedTuple

from rfreport.page.fonts import width
from rfreport.render.notation import typeset, visible_text

EMPTY = "–"
# A block never breaks across pages, so it must be short.
_BLOCK_LINES = 6
_WHOLE_LINES = 12
# In widths of a digit: a page's line, a cell's padding, and the widest column of words.
_LINE, _PADDING, _WORDS = 108, 2, 40
_TIGHT_LINE = 124  # in the smaller type of a wide table


class ColumnHeading(NamedTuple):
    """The heading of a column."""

    text: str
    unit: str = ""
    words: bool = False  # set flush left, and wrapped if need be


class LineLabel(NamedTuple):
    """The first cell of a line. Equal labels on consecutive lines are merged."""

    radio: str
    mode: str

    @property
    def mode_after_radio(self) -> str:
        """The mode without a repeat of the radio's name: "Band 2" for "LTE Band 2" of "LTE"."""
        return f"{self.mode} ".removeprefix(f"{self.radio} ").strip()


class TableLine(NamedTuple):
    """One line of a table. A stressed line, such as a fail, stands out in print."""

    cells: Sequence[str]
    label: LineLabel | None = None
    stressed: bool = False


class PrintedTable(NamedTuple):
    """A table that the `table` macro can print."""

    headings: Sequence[ColumnHeading]
    widths_percent: Sequence[float]
    blocks: Sequence[Sequence[TableLine]]
    whole: bool  # short enough to keep on one page
    fit: str  # CSS classes for a table that is much narrower, or wider, than the page


def _wrapped_width(cells: Sequence[str]) -> float:
    """Return the narrowest that a column of words may be. Ordinary words are never broken."""
    texts = [visible_text(cell) for cell in set(cells)]
    longest_word = max(width(word) for text in texts for word in text.split(" "))
    return max(min(max(map(width, texts)), 10), min(longest_word, 15))


def _widths(headings: Sequence[ColumnHeading], columns: Sequence[Sequence[str]]) -> list[float]:
    """Return each column's width in digits: its minimum, plus a share of the room that is left.

    Fixed widths save WeasyPrint from laying out every cell twice.
    """
    minimum, wanted = [], []
    for heading, cells in zip(headings, columns, strict=True):
        longest = max(width(visible_text(cell)) for cell in set(cells))
        title = max(map(width, [*heading.text.split(" "), f"({heading.unit})"]))
        padding = _PADDING * (2 if heading.words else 1)
        minimum.append(max(title, _wrapped_width(cells) if heading.words else longest) + padding)
        preferred = max(width(heading.text) * 0.6, min(longest, _WORDS) if heading.words else 0)
        wanted.append(max(minimum[-1], preferred + padding))
    stretch = min(max(_LINE - sum(minimum), 0) / (sum(wanted) - sum(minimum) or 1), 1)
    return [low + (high - low) * stretch for low, high in zip(minimum, wanted, strict=True)]


def _blocks(lines: Sequence[TableLine]) -> list[list[TableLine]]:
    """Split the lines into blocks of one label each, short enough to stay on one page."""
    blocks = []
    for label, run in groupby(lines, key=lambda line: line.label):
        same = list(run)
        count = -(-len(same) // _BLOCK_LINES) if label else 1
        blocks += [
            same[len(same) * at // count : len(same) * (at + 1) // count] for at in range(count)
        ]
    return blocks


def _fit(widths: Sequence[float]) -> str:
    """Return the CSS classes for a table that is much narrower, or wider, than the page."""
    if sum(widths) > _LINE + 1:
        return "tight" if sum(widths) <= _TIGHT_LINE else "tight tighter"
    return "narrow" if len(widths) < 5 and sum(widths) < _LINE * 0.45 else ""


def _format_cell(heading: ColumnHeading, cell: str) -> str:
    """Typeset a figure, leave words as they were typed, and mark an empty cell."""
    return (cell if heading.words else typeset(cell)) or EMPTY


def _drop_empty_columns(
    headings: Sequence[ColumnHeading], lines: Sequence[TableLine]
) -> tuple[list[ColumnHeading], list[TableLine]]:
    """Return the columns that have something in them, with their cells formatted."""
    used = [at for at in range(len(headings)) if any(line.cells[at] for line in lines)]
    formatted = [
        line._replace(cells=[_format_cell(headings[at], line.cells[at]) for at in used])
        for line in lines
    ]
    return [headings[at] for at in used], formatted


def grid(
    headings: Sequence[ColumnHeading], lines: Sequence[TableLine], label: str = ""
) -> PrintedTable | None:
    """Lay out a table, or return None if it has no lines.

    Empty columns are left out. `label` is the heading over the lines' labels.
    """
    if not lines:
        return None
    headings, lines = _drop_empty_columns(headings, lines)
    columns = [[line.cells[at] for line in lines] for at in range(len(headings))]
    if label:
        headings.insert(0, ColumnHeading(label, words=True))
        columns.insert(0, [" ".join(line.label or ()).strip() for line in lines])
    widths = _widths(headings, columns)
    return PrintedTable(
        headings=headings,
        widths_percent=[round(100 * column / sum(widths), 1) for column in widths],
        blocks=_blocks(lines),
        whole=len(lines) <= _WHOLE_LINES,
        fit=_fit(widths),
    )


def plain_grid(
    headings: Iterable[str | tuple[str, str]], rows: Iterable[Iterable[str | None]], words: int = 1
) -> PrintedTable | None:
    """Lay out a table for a template.

    A heading is a text or (text, unit), and the first `words` columns hold words.
    """
    pairs = [(heading, "") if isinstance(heading, str) else heading for heading in headings]
    return grid(
        [ColumnHeading(text, unit, at < words) for at, (text, unit) in enumerate(pairs)],
        [TableLine([cell or "" for cell in row]) for row in rows],
    )
