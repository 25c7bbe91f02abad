"""Chooses the widths of a table's columns: as the page gives them, or else by their content."""

import re
from functools import lru_cache
from typing import NamedTuple

from rfreport.page import fonts
from rfreport.word.html_tree import Node

_EM_PER_DIGIT = 0.53  # of the bold face, with a little to spare
_LONGEST_WORD_PT = 110  # a longer one is broken, so that it does not squeeze the other columns
_PICTURE_PT = 120
_BREAKS = re.compile("[ \t\r\n]+|(?<=[\u2e80-\U0003ffff])")


class GridCell(NamedTuple):
    """A cell, and the rows and columns of the table that it covers."""

    cell: Node
    top: int
    left: int
    row_span: int
    column_span: int


@lru_cache(maxsize=4096)
def _widths_in_digits(text: str) -> tuple[float, float]:
    """Measure the longest word and the longest line of a text."""
    longest_word = max(map(fonts.width, _BREAKS.split(text)))
    return longest_word, max(fonts.width(" ".join(line.split())) for line in text.split("\n"))


def content_widths(node: Node) -> tuple[float, float]:
    """Return the minimum width that splits no word, and the width that wraps no line, in points."""
    padding = node.style.length("padding-left") + node.style.length("padding-right")
    word, line = (
        digits * _EM_PER_DIGIT * node.style.size_pt for digits in _widths_in_digits(node.text)
    )
    if any(inner.tag in ("img", "svg") for inner in node.walk()):
        word, line = max(word, _PICTURE_PT / 4), max(line, _PICTURE_PT)
    return min(word, _LONGEST_WORD_PT) + padding + 1, line + padding + 1


def share_width(
    given: list[float], minimum: list[float], maximum: list[float], total: float
) -> list[float]:
    """Fit the columns to `total`. Those with no given width (0) share what the others leave."""
    free = [index for index, width in enumerate(given) if not width]
    widths = [width or narrowest for width, narrowest in zip(given, minimum, strict=True)]
    wants = [maximum[index] - minimum[index] for index in free]
    spare = max(total - sum(widths), 0)
    for index, want in zip(free, wants, strict=True):
        if spare < sum(wants):
            widths[index] += spare * want / sum(wants)
        else:
            widths[index] += want + (spare - sum(wants)) / len(free)
    # A column that would break a word takes from those with room to spare.
    widths = [max(width, narrowest) for width, narrowest in zip(widths, minimum, strict=True)]
    slack = sum(widths) - sum(minimum)
    if slack > 0 and sum(widths) > total:
        kept = max(total - sum(minimum), 0) / slack
        widths = [
            narrowest + (width - narrowest) * kept
            for width, narrowest in zip(widths, minimum, strict=True)
        ]
    return [width * total / sum(widths) for width in widths]


def column_widths(table: Node, grid: list[GridCell], room_pt: float) -> list[float]:
    """Choose each column's width from the <col> elements, the cells' CSS and their content."""
    count = max(slot.left + slot.column_span for slot in grid)
    minimum, maximum, given = [4.0] * count, [4.0] * count, [0.0] * count
    total = min(table.style.length("width", room_pt), room_pt)
    declared = [
        column.style.length("width", total or room_pt)
        for group in table.elements
        for column in group.elements
        if column.tag == "col"
        for _ in range(min(column.span("span"), count))
    ]
    given[: len(declared)] = declared[:count]
    for cell, _, left, _, column_span in sorted(grid, key=lambda slot: slot.column_span):
        narrowest, widest = content_widths(cell)
        columns = slice(left, left + column_span)
        shortfall = max(narrowest - sum(minimum[columns]), 0) / column_span
        minimum[columns] = [width + shortfall for width in minimum[columns]]
        maximum[columns] = map(
            max, maximum[columns], minimum[columns], [widest * (column_span == 1)] * column_span
        )
        if not any(given[columns]):
            given[columns] = [
                cell.style.length("width", total or room_pt) / column_span
            ] * column_span
    natural = sum(width or widest for width, widest in zip(given, maximum, strict=True))
    return share_width(given, minimum, maximum, min(max(total or natural, sum(minimum)), room_pt))
