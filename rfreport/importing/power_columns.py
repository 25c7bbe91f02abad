"""Tells whether a table has columns of a transmitter's power, and not of another test."""

import re
from collections.abc import Collection, Sequence
from typing import NamedTuple

from rfreport.errors import quoted
from rfreport.importing.layout import Cell
from rfreport.importing.repair import Table, row_text
from rfreport.importing.vocabulary import (
    FIELD_UNIT,
    FUNDAMENTAL,
    NOT_OUTPUT_POWER,
    OTHER_TEST,
    OUTPUT_POWER,
    POWER,
    POWER_UNIT,
    POWER_WITH_REMARK,
    figure_dbm,
    figure_maximum,
    is_figure,
    is_prose,
    words,
)

_LONGEST_HEADER = 200  # characters; more is a sentence
# Up to this, figures in dBm are emissions or a receiver's levels.
_WEAKEST_TRANSMITTER_DBM = -30
# A header that does not say what was measured, and leaves that to the title.
_MEASURED = words(r"result|level|value|measur|reading|total|peak|average|\bavg?\b|\bant|conducted")
_SERIES = words(r"\d ?[mg]hz|\bch|low|mid|high|temp|°|[vt] ?(nor|nom|min|max)|mbps|mcs|psk|qam")
_NOT_A_LEVEL = words(r"gain|loss|factor|duty|volt|number|\bno\b|\((dB|dBi|[kmg]hz|%|V|[cm]?m|ms)\)")
_NOT_A_MODE = words(r"limit|threshold|uncertaint|margin|densit|sensitivit")
_LIMIT_TITLE = words(r"(table)?[\W\d]*(test |applicable )?limits?( (of|for) .*)?\W*")


class PowerColumn(NamedTuple):
    header: str
    unit: str
    maximum_dbm: float


def _header_over(table: Table, cell: Cell) -> str:
    """Join the texts of the header's cells that stand over a cell."""
    middle = (cell.left + cell.right) / 2
    over = [top.text for row in table.header for top in row if top.left <= middle <= top.right]
    return " ".join(dict.fromkeys(over))


def power_title(table: Table) -> str:
    """Find the nearest title or heading that names a power."""
    titles = [table.section, *table.titles]
    return next(
        (text for text in reversed(titles) if POWER.search(text) and not is_prose(text)), ""
    )


def power_columns(table: Table) -> list[PowerColumn]:
    """Find the columns of output powers: "EIRP (dBm)", or "CH 1" under the title "Power (dBm)"."""
    if _is_list(table):
        return []
    title = power_title(table)
    if title:
        title = " ".join([title, *filter(words(r"\W*units?\b").match, table.titles)])
    maxima: dict[tuple[str, str], float] = {}
    for row in table.body:
        if _NOT_A_MODE.search(row[0].text):
            continue
        for cell in row:
            header = _header_over(table, cell) if is_figure(cell.text) else ""
            unit = header and _power_unit(header, cell.text, title, row)
            # The table reader settles a "1,250" here by the table's other figures, or refuses it.
            if unit and (dbm := figure_dbm(cell.text, unit, choose=min)) is not None:
                maxima[header, unit] = max(dbm, maxima.get((header, unit), dbm))
    return [PowerColumn(header, unit, dbm) for (header, unit), dbm in maxima.items()]


def _is_list(table: Table) -> bool:
    """Recognise names and values, where "Output power | 2 dBm (...)" is no header of "40" below."""
    return any(
        len(row) == 2 and POWER.search(row[0].text) and POWER_WITH_REMARK.fullmatch(row[1].text)
        for row in table.header
    )


def _power_unit(header: str, cell: str, title: str, row: Sequence[Cell]) -> str:
    """Return the unit of a figure under this header, if it is an output power."""
    if NOT_OUTPUT_POWER.search(header) or FIELD_UNIT.search(header) or header[_LONGEST_HEADER:]:
        return ""
    unit = POWER_UNIT.search(f"{cell} {header}")
    if not unit and _NOT_A_LEVEL.search(header):
        return ""
    if POWER.search(header):
        own_units = [other.text for other in row if POWER_UNIT.fullmatch(other.text)]
        unit = unit or POWER_UNIT.search(" ".join([*own_units, title]))
    elif not title or NOT_OUTPUT_POWER.search(title):
        return ""
    elif not unit:
        unit = POWER_UNIT.search(title) if _is_bare_level(header, cell, row) else None
    return unit[0] if unit else ""


def _is_bare_level(header: str, cell: str, row: Sequence[Cell]) -> bool:
    """Recognise "17.5" under "Result" or "CH 6", but not a row's name or a frequency."""
    is_level_header = _MEASURED.search(header) or _SERIES.search(header)
    return bool(is_level_header) and cell != row[0].text and not re.match(r"\d{3}", cell)


def reason_to_leave_out(table: Table, columns: Collection[PowerColumn]) -> str:
    """Recognise another test by its title or header, unless the table says "output power"."""
    if max(column.maximum_dbm for column in columns) <= _WEAKEST_TRANSMITTER_DBM:
        return f"none of its levels is above {_WEAKEST_TRANSMITTER_DBM} dBm"
    titles = [title for title in reversed(table.titles) if not is_prose(title)]
    headers = [row_text(row) for row in table.header]
    # Measured powers have their limit beside them; a table of limits has it only in its title.
    if any(map(_LIMIT_TITLE.fullmatch, titles[:1])) and "limit" not in " ".join(headers).lower():
        return "it gives limits"
    if any(OUTPUT_POWER.search(column.header) for column in columns):
        return ""
    for text in [*headers, *titles, table.section]:
        if subject := OTHER_TEST.search(text):
            return f"it is about {quoted(subject[0].lower())}"
        if OUTPUT_POWER.search(text):
            break
    return ""


def fundamental_dbuv_m(table: Table) -> float | None:
    """Give the highest level in a table of the carrier's field strength, or None for any other."""
    header = " ".join(map(row_text, table.header))
    subject = " ".join([table.section, *table.titles[-3:], header])
    if not FUNDAMENTAL.search(subject) or OTHER_TEST.search(subject):
        return None
    levels = [
        figure_maximum(cell.text, "dbuv/m")
        for row in table.body
        for cell in row
        if is_figure(cell.text) and _is_field_level(_header_over(table, cell))
    ]
    return max(levels, default=None)


def _is_field_level(header: str) -> bool:
    is_limit = "limit" in header.lower()
    return bool(FIELD_UNIT.search(header) and _MEASURED.search(header)) and not is_limit
