"""Chooses the tables that give a transmitter's power, among the dozens in a report."""

import math
import re
from collections.abc import Collection, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from rfreport.errors import quoted
from rfreport.importing.layout import Cell, Document, PageParts
from rfreport.importing.outline import Outline, is_heading
from rfreport.importing.records import Progress, name_pages
from rfreport.importing.repair import Table, assemble_tables, row_text
from rfreport.importing.vocabulary import (
    FIELD_UNIT,
    FUNDAMENTAL,
    NOT_OUTPUT_POWER,
    OTHER_TEST,
    OUTPUT_POWER,
    POWER,
    POWER_UNIT,
    RADIATED,
    figure_dbm,
    is_figure,
    is_prose,
    words,
)

ROUNDING_DB = 0.06
_LONGEST_HEADER = 200  # characters; more is a sentence
_PLAIN_POWER = words(rf".{{0,30}}({RADIATED.pattern}|rf power).{{0,12}}")
# Up to this, figures in dBm are emissions or a receiver's levels.
_WEAKEST_TRANSMITTER_DBM = -30
# A header that does not say what was measured, and leaves that to the title.
_MEASURED = words(r"result|level|value|measur|reading|total|peak|average|\bavg?\b|\bant|conducted")
_SERIES = words(r"\d ?[mg]hz|\bch|low|mid|high|temp|°|[vt] ?(nor|nom|min|max)|mbps|mcs|psk|qam")
_NOT_A_LEVEL = words(r"gain|loss|factor|duty|volt|number|\bno\b|\((dB|dBi|[kmg]hz|%|V|[cm]?m|ms)\)")
_NOT_A_MODE = words(r"limit|threshold|uncertaint|margin|densit|sensitivit")
_LIMIT_TITLE = words(r"(table)?[\W\d]*(test |applicable )?limits?( (of|for) .*)?\W*")
_LIST_ROW = words(
    r"frequency( range| band)?\b|gain|distance|duty cycle|tolerance|cable loss|^mode\b"
)


class PowerColumn(NamedTuple):
    header: str
    unit: str
    maximum_dbm: float


class PowerTable(NamedTuple):
    table: Table
    columns: list[PowerColumn]  # empty in a table of field strengths

    @property
    def maximum_dbm(self) -> float:
        return max((column.maximum_dbm for column in self.columns), default=-math.inf)


class Selection(NamedTuple):
    tables: list[PowerTable]
    notes: list[str]  # on tables with powers that were left out


def select_tables(document: Document, pages: Sequence[int] | None, progress: Progress) -> Selection:
    """Find the power tables. On pages that the user names, no title rules a table out."""
    outline = Outline(document.texts)
    grids, lists, fields = [], [], []
    left_out: dict[str, list[int]] = {}
    layouts = _read_pages(document, pages, outline, progress)
    tables = assemble_tables(layouts, outline)
    for table in tables:
        columns = power_columns(table)
        if columns and pages is None and (reason := _reason_to_leave_out(table, columns)):
            left_out.setdefault(reason, []).extend(table.pages)
        elif columns:
            grids.append(PowerTable(table, columns))
        elif _has_fundamental(table):
            fields.append(PowerTable(table, []))
        elif listed := _as_list(table):
            lists.append(listed)
    notes = [
        f"Left out a table on {name_pages(numbers)}: {reason}."
        for reason, numbers in left_out.items()
    ]
    # A list of names and values, or a field strength, as a rule repeats what the grids give.
    chosen = grids or lists or fields
    notes += _higher_lists(lists, chosen)
    if fields and chosen is not fields:
        numbers = [page for found in fields for page in found.table.pages]
        notes.append(f"Left out the carrier's field strength on {name_pages(numbers)}.")
    explained = {page for found in [*grids, *lists, *fields] for page in found.table.pages}
    explained |= {page for numbers in left_out.values() for page in numbers}
    unread = [
        page for page in layouts if page not in explained and has_power_rows(outline.own_text(page))
    ]
    if unread := unread + _loose_rows(tables, grids):
        notes.append(
            f"There may be more powers on {name_pages(unread)}, in rows that could not be read as "
            "a table. Check, and add any that are missing."
        )
    return Selection(chosen, notes)


def _higher_lists(lists: Sequence[PowerTable], chosen: Sequence[PowerTable]) -> Iterator[str]:
    maximum_dbm = max((found.maximum_dbm for found in chosen), default=0)
    for found in lists:
        if found.maximum_dbm > maximum_dbm + ROUNDING_DB:
            column = max(found.columns, key=lambda column: column.maximum_dbm)
            yield (
                f"Left out {quoted(column.header)} on {name_pages(found.table.pages)}. At "
                f"{column.maximum_dbm:.2f} dBm it is higher than any power in the tables: check "
                "whether it should be evaluated."
            )


def _loose_rows(tables: Sequence[Table], grids: Sequence[PowerTable]) -> list[int]:
    """Find the pages on which rows without a header follow a power table, but do not fit it."""
    chosen = {id(found.table) for found in grids}
    return [
        table.pages[0]
        for above, table in pairwise(table for table in tables if table.body)
        if id(above) in chosen
        and not table.header
        and table.section == above.section
        and table.pages[0] - above.pages[-1] <= 1
        and any(len(row) > 2 for row in table.body)
    ]


def has_power_rows(text: str) -> bool:
    """Look in plain text for a header of output powers, with rows of figures close under it."""
    lines = [line for line in text.split("\n") if line and not is_prose(line)]
    for index, line in enumerate(lines):
        header = " ".join(lines[max(0, index - 2) : index + 1])
        is_output = OUTPUT_POWER.search(header) or RADIATED.search(header)
        if is_output and re.search(r"\((dBm|m?W)\)", line) and not OTHER_TEST.search(header):
            rows = [row.split() for row in lines[index + 1 : index + 12]]
            if any(_is_row_of_powers(row) for row in rows):
                return True
    return False


def _is_row_of_powers(row: Sequence[str]) -> bool:
    figures = [word for word in row if is_figure(word)]
    has_level = any(re.fullmatch(r"-?[0-3]?\d[.,]\d+", word) for word in row[1:])
    return has_level and len(figures) > 1 and len(row) < 4 * len(figures)


def _may_have_powers(text: str, section: str) -> bool:
    """Tell from its text whether a page is worth the slow search for tables."""
    if FUNDAMENTAL.search(f"{section} {text}") and FIELD_UNIT.search(text):
        return True
    lines = text.split("\n")
    labels = "\n".join(line for line in lines if not is_prose(line))
    subjects = [section, *filter(is_heading, lines)]
    if not (POWER_UNIT.search(labels) and POWER.search(f"{section} {labels}")):
        return False
    if all(map(OTHER_TEST.search, subjects)) and not OUTPUT_POWER.search(labels):
        # Only a title or a header that is about power alone could outweigh the section's heading.
        return has_power_rows(text) or any(map(_PLAIN_POWER.fullmatch, labels.split("\n")))
    return True


def _read_pages(
    document: Document, pages: Sequence[int] | None, outline: Outline, progress: Progress
) -> dict[int, PageParts]:
    """Lay out the likely pages, and each page on which a power table may go on."""
    layouts: dict[int, PageParts] = {}
    numbers = pages or range(1, len(document.texts) + 1)
    is_open = False
    for done, number in enumerate(numbers):
        text = outline.own_text(number)
        is_open = is_open and _has_figures(text)
        if not (pages or is_open or _may_have_powers(text, outline.section_above(number))):
            continue
        progress("Looking for tables", done, len(numbers))
        for parts in document.layouts(number):
            layouts.setdefault(number, parts)
            tables = assemble_tables({number: parts}, outline)
            if (is_open and _has_rest(tables)) or any(map(power_columns, tables)):
                layouts[number] = parts
                break
        is_open = _may_go_on(assemble_tables({number: layouts[number]}, outline), text, is_open)
    return layouts


def _has_figures(text: str) -> bool:
    rows = [line.split() for line in text.split("\n") if not (is_prose(line) or is_heading(line))]
    return any(is_figure(word) for row in rows for word in row)


def _has_rest(tables: Sequence[Table]) -> bool:
    """Tell whether a page has rows without a header, which go on from the page before."""
    return any(table.body and not table.header for table in tables)


def _may_go_on(tables: Sequence[Table], text: str, was_open: bool) -> bool:
    """Tell whether the next page may have powers that only this page's words explain."""
    found = [(table, columns) for table in tables if (columns := power_columns(table))]
    if was_open and _has_rest(tables):
        return True
    if found:
        return any(not _reason_to_leave_out(table, columns) for table, columns in found)
    ending = " ".join(line for line in text.strip().split("\n")[-8:] if not is_prose(line))
    return bool(POWER.search(ending) and POWER_UNIT.search(ending))


def header_over(table: Table, cell: Cell) -> str:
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
    title = power_title(table)
    if title:
        title = " ".join([title, *filter(words(r"\W*units?\b").match, table.titles)])
    maxima: dict[tuple[str, str], float] = {}
    for row in table.body:
        if _NOT_A_MODE.search(row[0].text):
            continue
        for cell in row:
            header = header_over(table, cell) if is_figure(cell.text) else ""
            unit = header and _power_unit(header, cell.text, title, row)
            if unit and (dbm := figure_dbm(cell.text, unit)) is not None:
                maxima[header, unit] = max(dbm, maxima.get((header, unit), dbm))
    return [PowerColumn(header, unit, dbm) for (header, unit), dbm in maxima.items()]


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
        is_level = (_MEASURED.search(header) or _SERIES.search(header)) and cell != row[0].text
        unit = POWER_UNIT.search(title) if is_level and not re.match(r"\d{3}", cell) else None
    return unit[0] if unit else ""


def _reason_to_leave_out(table: Table, columns: Collection[PowerColumn]) -> str:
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


def _has_fundamental(table: Table) -> bool:
    """Tell whether a table gives the field strength of the carrier, and not of other emissions."""
    header = " ".join(map(row_text, table.header))
    subject = " ".join([table.section, *table.titles[-2:], header])
    if not (FUNDAMENTAL.search(subject) and FIELD_UNIT.search(header)):
        return False
    headers = [
        header_over(table, cell) for row in table.body for cell in row if is_figure(cell.text)
    ]
    has_level = any(FIELD_UNIT.search(text) and _MEASURED.search(text) for text in headers)
    return has_level and not OTHER_TEST.search(subject)


def _as_list(table: Table) -> PowerTable | None:
    """Keep the rows that matter in a list of names and values, such as a data sheet's."""
    subject = " ".join([table.section, *table.titles[-1:], *map(row_text, table.header)])
    if words("limit|requirement").search(subject) or OTHER_TEST.search(subject):
        return None
    columns = [column for row in table.body for column in _listed_powers(row)]
    if not columns:
        return None
    # Over a single column of values, the rows above the first figure are more names and values.
    has_header = any(len(row) > 2 for row in table.header) and any(
        len(row) > 2 for row in table.body if any(_listed_powers(row))
    )
    rows = table.body if has_header else table.header + table.body
    body = [row for row in rows if any(_listed_powers(row)) or _is_listed_setting(row)]
    header = table.header if has_header else []
    return PowerTable(Table(table.pages, header=header, body=body, notes=table.notes), columns)


def _is_listed_setting(row: Sequence[Cell]) -> bool:
    has_value = any(re.match(r"[-+]?\d", cell.text) for cell in row[1:])
    return has_value and bool(_LIST_ROW.search(row[0].text))


def _listed_powers(row: Sequence[Cell]) -> Iterator[PowerColumn]:
    label = " ".join(cell.text for cell in row if not is_figure(cell.text))
    unit = POWER_UNIT.search(row_text(row))
    is_other = NOT_OUTPUT_POWER.search(label) or OTHER_TEST.search(label)
    # A bare "Power" in watts is as likely to be the supply's.
    is_rf = words(r"output|transmit|\btx\b|\brf\b|conducted|e\.?i?\.?r\.?p|antenna|dBm")
    if unit and POWER.search(label) and is_rf.search(row_text(row)) and not is_other:
        for cell in row[1:]:
            if (dbm := figure_dbm(cell.text, unit[0])) is not None:
                yield PowerColumn(row[0].text, unit[0], dbm)
