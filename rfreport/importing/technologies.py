"""Which radio a table's rows belong to, and the rows as they go into that radio's file.

The modes of one radio never add up. So a table that lists LTE and Bluetooth is divided in two.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from rfreport.importing.layout import Cell, to_grid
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
# "Module 2 (FCC ID: ...)", but not "Radio 2.4 GHz".
_MODULE = words(r"[\W\d]*((?:module|radio|chip(?:set)?) ?#?(?:\d|(?-i: [A-D])))\b(?!\.\d| ?G)")
_WIFI_BAND = words(r"(2\.4|[56](\.\d)?) ?G(Hz)?\b")
# Under "LTE Band 2" or "BT", a label with such words is more of the same radio.
_SAME_RADIO = words(
    r"^(band|b|n) ?\d|[pfa]sk|msk|qam|ofdm|dsss|cck|(ht|he|dh|sf|mcs|bw) ?\d|bps|\d ?[km](hz)?\b"
    r"|\b([be]dr|br|le|coded|mimo|siso|ant(enna)?|chain|ch(annel)?|low|mid(dle)?|high|ditto)\d*\b"
    r"|slot|subtest|^(total|sum|max|limit|result|verdict|margin|note|remark)|^\W*$"
)


class Excerpt(NamedTuple):
    """The part of a power table that is about one radio."""

    radio: str
    pages: list[int]
    rows: list[list[str]]
    columns: list[PowerColumn]  # of the whole table
    subject: str  # the nearest title that names a power


def whole_table(found: PowerTable, module: str) -> Excerpt:
    table = found.table
    names = set(_radios_of_rows(table, module))
    radio = names.pop() if len(names) == 1 else _with_module(UNNAMED, module)
    return _excerpt(found, radio, range(len(table.body)))


def divide_by_radio(found: PowerTable, module: str) -> list[Excerpt]:
    radios = _radios_of_rows(found.table, module)
    return [
        _excerpt(found, radio, [index for index, name in enumerate(radios) if name == radio])
        for radio in dict.fromkeys(radios)
    ]


def module_in(texts: Iterable[str]) -> str:
    """Find the first text that names one of a product's transmitters, such as "Module 2"."""
    return next((found[1].lower() for found in map(_MODULE.match, texts) if found), "")


def _with_module(family: str, module: str) -> str:
    return f"{family} ({module})" if module else family


def families_in(texts: Iterable[str]) -> list[str]:
    """List the families of technologies that these texts name, such as Wi-Fi for "802.11b"."""
    found = (technology_in(text[:200]) for text in texts if not is_figure(text))
    return list(dict.fromkeys(technology.family for technology in found if technology))


def _radios_of_rows(table: Table, module: str) -> list[str]:
    """Name each row's radio. One technology in two modules is two radios."""
    radios = []
    for row, family in zip(table.body, _families_of_rows(table), strict=True):
        module = module_in(cell.text for cell in row) or module
        radios.append(_with_module(family, module))
    return radios


def _families_of_rows(table: Table) -> Iterator[str]:
    """Name each row's technology. A row that names none goes with the one above, if it can."""
    across = families_in(cell.text for row in table.header for cell in row)
    titled = [] if across[1:] else across or families_in(reversed(_titles(table)))
    family = [*titled, UNNAMED][0]
    naming_row: Sequence[Cell] = ()
    for row in table.body:
        if named := families_in(cell.text for cell in row):
            family, naming_row = named[0], row
        elif naming_row and _is_another_radio(row, naming_row, family):
            family = UNNAMED
        yield family


def _is_another_radio(row: Sequence[Cell], naming_row: Sequence[Cell], family: str) -> bool:
    """Recognise a label such as "2.4G" or "Remote link" in the place where "BLE" stood above."""
    name = next(cell for cell in naming_row if families_in([cell.text]))
    middle = (name.left + name.right) / 2
    label = next((cell.text for cell in row if cell.left <= middle <= cell.right), "")
    if _WIFI_BAND.match(label):
        return family != "Wi-Fi" and (len(row) > 1) == (len(naming_row) > 1)
    are_data = len(row) > 1 and len(naming_row) > 1
    return are_data and not (is_figure(label) or _SAME_RADIO.search(label))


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
    return Excerpt(radio, table.pages, rows, found.columns, power_title(table))
