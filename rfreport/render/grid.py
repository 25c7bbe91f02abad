"""A table, ready to print: its cells as text, its rows in blocks, its columns' widths."""

from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import NamedTuple

from rfreport.page.fonts import width
from rfreport.render.notation import typeset, words_of

EMPTY = "–"
# A block never breaks across pages, so it must be short.
_BLOCK_LINES = 6
_WHOLE_LINES = 12
# In widths of a digit: a page's line, a cell's padding, and the most that words ask for.
_LINE, _PADDING, _WORDS = 108, 2, 40
_TIGHT_LINE = 124  # in the smaller type of a wide table


class Heading(NamedTuple):
    text: str
    unit: str = ""
    words: bool = False  # set flush left, and wrapped if need be


class Label(NamedTuple):
    """The first cell of a line. Equal ones in a row are merged."""

    radio: str
    mode: str


class Line(NamedTuple):
    cells: Sequence[str]
    label: Label | None = None
    stressed: bool = False


class Grid(NamedTuple):
    headings: Sequence[Heading]
    widths_percent: Sequence[float]
    blocks: Sequence[Sequence[Line]]
    whole: bool  # short enough to keep on one page
    fit: str  # a class for a table that has far too much room, or too little


def _widths(headings: Sequence[Heading], columns: Sequence[Sequence[str]]) -> list[float]:
    """Widths worked out here spare WeasyPrint from laying out every cell twice."""
    least, wanted = [], []
    for heading, cells in zip(headings, columns, strict=True):
        longest = max(width(words_of(cell)) for cell in set(cells))
        title = max(map(width, [*heading.text.split(" "), f"({heading.unit})"]))
        padding = _PADDING * (2 if heading.words else 1)
        least.append(max(title, min(longest, 10) if heading.words else longest) + padding)
        most = max(width(heading.text) * 0.6, min(longest, _WORDS) if heading.words else 0)
        wanted.append(max(least[-1], most + padding))
    spare = min(max(_LINE - sum(least), 0) / (sum(wanted) - sum(least) or 1), 1)
    return [low + (high - low) * spare for low, high in zip(least, wanted, strict=True)]


def _blocks(lines: Sequence[Line]) -> list[list[Line]]:
    blocks = []
    for label, run in groupby(lines, key=lambda line: line.label):
        same = list(run)
        count = -(-len(same) // _BLOCK_LINES) if label else 1
        blocks += [
            same[len(same) * n // count : len(same) * (n + 1) // count] for n in range(count)
        ]
    return blocks


def _fit(widths: Sequence[float]) -> str:
    if sum(widths) > _LINE + 1:
        return "tight" if sum(widths) <= _TIGHT_LINE else "tight tighter"
    return "narrow" if len(widths) < 5 and sum(widths) < _LINE * 0.45 else ""


def _as_typed(cell: str) -> str:
    return cell


def grid(headings: Sequence[Heading], lines: Sequence[Line], label: str = "") -> Grid | None:
    """Columns with nothing in them are left out. `label` heads the lines' labels."""
    if not lines:
        return None
    kept = [n for n in range(len(headings)) if any(line.cells[n] for line in lines)]
    shows = [(n, _as_typed if headings[n].words else typeset) for n in kept]
    lines = [
        line._replace(cells=[show(line.cells[n]) or EMPTY for n, show in shows]) for line in lines
    ]
    headings = [headings[n] for n in kept]
    columns = [[line.cells[n] for line in lines] for n in range(len(kept))]
    if label:
        headings.insert(0, Heading(label, words=True))
        columns.insert(0, [" ".join(line.label or ()).strip() for line in lines])
    widths = _widths(headings, columns)
    return Grid(
        headings=headings,
        widths_percent=[round(100 * each / sum(widths), 1) for each in widths],
        blocks=_blocks(lines),
        whole=len(lines) <= _WHOLE_LINES,
        fit=_fit(widths),
    )


def plain_grid(
    headings: Iterable[str | tuple[str, str]], rows: Iterable[Iterable[str | None]], words: int = 1
) -> Grid | None:
    """For templates: a heading is a text or (text, unit); the first `words` columns hold words."""
    pairs = [(each, "") if isinstance(each, str) else each for each in headings]
    return grid(
        [Heading(text, unit, n < words) for n, (text, unit) in enumerate(pairs)],
        [Line([cell or "" for cell in row]) for row in rows],
    )
