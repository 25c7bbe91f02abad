"""The widths of a table's columns: as the page gives them, or else by what they hold."""

import re
from functools import lru_cache
from typing import NamedTuple

from rfreport.page import fonts
from rfreport.word.html_tree import Node

_EM_PER_DIGIT = 0.53  # of the bold face, with a little to spare
_LONGEST_WORD_PT = 110  # a longer one is broken, so that it does not squeeze the other columns
_PICTURE_PT = 120
_BREAKS = re.compile("[ \t\r\n]+|(?<=[\u2e80-\U0003ffff])")


class Slot(NamedTuple):
    cell: Node
    top: int
    left: int
    down: int
    across: int


@lru_cache(maxsize=4096)
def _digits(text: str) -> tuple[float, float]:
    longest_word = max(map(fonts.width, _BREAKS.split(text)))
    return longest_word, max(fonts.width(" ".join(each.split())) for each in text.split("\n"))


def extent(node: Node) -> tuple[float, float]:
    """The least width that breaks no word, and the width that breaks no line."""
    padding = node.style.length("padding-left") + node.style.length("padding-right")
    word, line = (each * _EM_PER_DIGIT * node.style.size_pt for each in _digits(node.text))
    if any(each.tag in ("img", "svg") for each in node.walk()):
        word, line = max(word, _PICTURE_PT / 4), max(line, _PICTURE_PT)
    return min(word, _LONGEST_WORD_PT) + padding + 1, line + padding + 1


def shared(given: list[float], least: list[float], most: list[float], total: float) -> list[float]:
    """Columns that are given no width (0) share what is left."""
    free = [index for index, width in enumerate(given) if not width]
    widths = [width or low for width, low in zip(given, least, strict=True)]
    wants = [most[index] - least[index] for index in free]
    spare = max(total - sum(widths), 0)
    for index, want in zip(free, wants, strict=True):
        if spare < sum(wants):
            widths[index] += spare * want / sum(wants)
        else:
            widths[index] += want + (spare - sum(wants)) / len(free)
    # A column that would break a word takes from those with room to spare.
    widths = [max(width, low) for width, low in zip(widths, least, strict=True)]
    slack = sum(widths) - sum(least)
    if slack > 0 and sum(widths) > total:
        kept = max(total - sum(least), 0) / slack
        widths = [low + (width - low) * kept for width, low in zip(widths, least, strict=True)]
    return [width * total / sum(widths) for width in widths]


def widths_of(table: Node, slots: list[Slot], room_pt: float) -> list[float]:
    count = max(slot.left + slot.across for slot in slots)
    least, most, given = [4.0] * count, [4.0] * count, [0.0] * count
    total = min(table.style.length("width", room_pt), room_pt)
    declared = [
        column.style.length("width", total or room_pt)
        for group in table.elements
        for column in group.elements
        if column.tag == "col"
        for _ in range(min(int(column.get("span")), count) if column.get("span").isdecimal() else 1)
    ]
    given[: len(declared)] = declared[:count]
    for cell, _, left, _, across in sorted(slots, key=lambda slot: slot.across):
        low, high = extent(cell)
        columns = slice(left, left + across)
        lacking = max(low - sum(least[columns]), 0) / across
        least[columns] = [each + lacking for each in least[columns]]
        most[columns] = map(max, most[columns], least[columns], [high * (across == 1)] * across)
        if not any(given[columns]):
            given[columns] = [cell.style.length("width", total or room_pt) / across] * across
    natural = sum(width or high for width, high in zip(given, most, strict=True))
    return shared(given, least, most, min(max(total or natural, sum(least)), room_pt))
