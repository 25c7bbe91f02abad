"""Which radio a table's rows belong to, and the rows as they go into that radio's file.

The modes of one radio never add up. So a table that lists LTE and Bluetooth is divided in two.
"""

from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

from rfreport.importing.layout import to_grid
from rfreport.importing.power_columns import PowerColumn, power_title
from rfreport.importing.power_tables import PowerTable
from rfreport.importing.repair import Table, row_text
from rfreport.importing.vocabulary import POWER, is_figure, is_prose, words
from rfreport.spectrum import technology_in

UNNAMED = "Radio"
_SAYS_NOTHING = words(
    r"[\W\d]*((test|measurement) )?(results?|data|configuration|pass(ed)?)\W*|.*[☒☐].*|.*not appl.*"
)
_BEARS_ON_POWER = words(r"\d ?(dB|[MG]Hz|[cm]m\b|m?W\b|%)|antenna|chain|unit")


class Excerpt(NamedTuple):
    """The part of a power table that is about one radio."""

    radio: str
    pages: list[int]
    rows: list[list[str]]
    columns: list[PowerColumn]  # of the whole table


def whole_table(found: PowerTable) -> Excerpt:
    table = found.table
    names = set(_radios_of_rows(table))
    radio = names.pop() if len(names) == 1 else UNNAMED
    return _excerpt(found, radio, range(len(table.body)))


def divide_by_radio(found: PowerTable) -> list[Excerpt]:
    radios = _radios_of_rows(found.table)
    return [
        _excerpt(found, radio, [index for index, name in enumerate(radios) if name == radio])
        for radio in dict.fromkeys(radios)
    ]


def families_in(texts: Iterable[str]) -> list[str]:
    """List the families of technologies that these texts name, such as Wi-Fi for "802.11b"."""
    found = (technology_in(text[:200]) for text in texts if not is_figure(text))
    return list(dict.fromkeys(technology.family for technology in found if technology))


def _radios_of_rows(table: Table) -> list[str]:
    """Name each row's radio. A row that names no technology goes with the one above it."""
    across = families_in(cell.text for row in table.header for cell in row)
    titled = [] if across[1:] else across or families_in(reversed(_titles(table)))
    radios = [*titled, UNNAMED][:1]
    for row in table.body:
        radios.append([*families_in(cell.text for cell in row), radios[-1]][0])
    return radios[1:]


def _titles(table: Table) -> list[str]:
    """Keep the lines above a table that are about it. The last may become its modes' name."""
    titles = [
        title
        for title in table.titles
        if not (_SAYS_NOTHING.fullmatch(title) or is_prose(title) or title[:1].islower())
        and (title == table.titles[-1] or _BEARS_ON_POWER.search(title) or technology_in(title))
    ]
    subject = power_title(table)
    is_needed = not any(POWER.search(row_text(row)) for row in table.header) or "(" in subject
    return [subject, *titles] if subject and is_needed and subject not in titles else titles


def _excerpt(found: PowerTable, radio: str, kept: Iterable[int]) -> Excerpt:
    table = found.table
    cells = {(cell.left, cell.right) for row in table.body if row[1:] for cell in row}
    # The header of an empty column could only be misread.
    used_header = [
        [top for top in row if any(left < top.right and top.left < right for left, right in cells)]
        for row in table.header
    ]
    grid = to_grid(used_header + table.body)
    header, body = grid[: len(table.header)], grid[len(table.header) :]
    # A cell that is merged down the header's rows is needed once.
    for upper, lower in reversed(list(pairwise(header))):
        lower[:] = ["" if text == above else text for above, text in zip(upper, lower, strict=True)]
    rows = [
        *([title] for title in _titles(table)),
        *filter(any, header),
        *(body[index] for index in kept),
        *([note] for note in table.notes),
    ]
    return Excerpt(radio, table.pages, rows, found.columns)
