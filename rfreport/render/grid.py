"""Lays out a table for printing: its cells as text, its lines in blocks, and its column widths."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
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


@dataclass(frozen=True)
class PrintedTable:
    """A table that the `table` macro can print. Its columns are measured only if it is printed."""

    headings: Sequence[ColumnHeading]
    blocks: Sequence[Sequence[TableLine]]
    whole: bool  # short enough to keep on one page
    columns: Sequence[Sequence[str]]  # the text under each heading

    @cached_property
    def _digit_widths(self) -> list[float]:
        return _widths(self.headings, self.columns)

    @cached_property
    def widths_percent(self) -> list[float]:
        total = sum(self._digit_widths)
        return [round(100 * column / total, 1) for column in self._digit_widths]

    @property
    def fit(self) -> str:
        """The CSS classes for a table that is much narrower, or wider, than the page."""
        total = sum(self._digit_widths)
        if total > _LINE + 1:
            return "tight" if total <= _TIGHT_LINE else "tight tighter"
        return "narrow" if len(self.headings) < 5 and total < _LINE * 0.45 else ""


def _wrapped_width(texts: Collection[str]) -> float:
    """Return the narrowest that a column of words may be. Ordinary words are never broken."""
    longest_word = max(width(word) for text in texts for word in text.split(" "))
    return max(min(max(map(width, texts)), 10), min(longest_word, 15))


@lru_cache(maxsize=256)  # limit tables, and many other columns, are the same in most exhibits
def _minimum_and_wanted_width(heading: ColumnHeading, texts: frozenset[str]) -> tuple[float, float]:
    """Measure a column, in digits and with its padding."""
    longest = max(map(width, texts))
    title = max(map(width, [*heading.text.split(" "), f"({heading.unit})"]))
    padding = _PADDING * (2 if heading.words else 1)
    minimum = max(title, _wrapped_width(texts) if heading.words else longest) + padding
    preferred = max(width(heading.text) * 0.6, min(longest, _WORDS) if heading.words else 0)
    return minimum, max(minimum, preferred + padding)


def _widths(headings: Sequence[ColumnHeading], columns: Sequence[Sequence[str]]) -> list[float]:
    """Return each column's width in digits: its minimum, plus a share of the room that is left.

    Fixed widths save WeasyPrint from laying out every cell twice.
    """
    measured = [
        _minimum_and_wanted_width(heading, frozenset(map(visible_text, cells)))
        for heading, cells in zip(headings, columns, strict=True)
    ]
    minimum, wanted = [low for low, _ in measured], [high for _, high in measured]
    stretch = min(max(_LINE - sum(minimum), 0) / (sum(wanted) - sum(minimum) or 1), 1)
    return [low + (high - low) * stretch for low, high in measured]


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


def _format_column(heading: ColumnHeading, cells: Sequence[str]) -> list[str]:
    """Typeset figures, leave words as they were typed, and mark the empty cells."""
    return [(cell if heading.words else typeset(cell)) or EMPTY for cell in cells]


def grid(
    headings: Sequence[ColumnHeading], lines: Sequence[TableLine], label: str = ""
) -> PrintedTable | None:
    """Lay out a table, or return None if it has no lines.

    Empty columns are left out. `label` is the heading over the lines' labels.
    """
    if not lines:
        return None
    kept_headings, columns = [], []
    for at, heading in enumerate(headings):
        cells = [line.cells[at] for line in lines]
        if any(cells):
            kept_headings.append(heading)
            columns.append(_format_column(heading, cells))
    lines = [
        TableLine([column[at] for column in columns], line.label, line.stressed)
        for at, line in enumerate(lines)
    ]
    if label:
        kept_headings.insert(0, ColumnHeading(label, words=True))
        columns.insert(0, [" ".join(line.label or ()).strip() for line in lines])
    return PrintedTable(kept_headings, _blocks(lines), len(lines) <= _WHOLE_LINES, columns)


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
