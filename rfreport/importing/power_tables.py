"""Chooses the tables that give a transmitter's power, among the dozens in a report."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from rfreport.common.units import to_db
from rfreport.errors import quoted
from rfreport.importing.layout import Cell, SourceDocument
from rfreport.importing.outline import Outline
from rfreport.importing.page_search import has_power_rows, read_pages
from rfreport.importing.power_columns import (
    PowerColumn,
    fundamental_dbuv_m,
    power_columns,
    reason_to_leave_out,
)
from rfreport.importing.records import Progress, name_pages
from rfreport.importing.repair import Table, assemble_tables, row_text
from rfreport.importing.vocabulary import (
    NOT_OUTPUT_POWER,
    OTHER_TEST,
    POWER,
    POWER_UNIT,
    POWER_WITH_REMARK,
    figure_dbm,
    is_figure,
    words,
)
from rfreport.quantities.powers import field_eirp_mw

ROUNDING_DB = 0.06
_LIST_ROW = words(
    r"frequency( range| band)?\b|gain|distance|duty cycle|tolerance|cable loss|^mode\b"
)


class PowerTable(NamedTuple):
    table: Table
    columns: list[PowerColumn]  # empty in a table of field strengths

    @property
    def maximum_dbm(self) -> float:
        return max((column.maximum_dbm for column in self.columns), default=-math.inf)


class Selection(NamedTuple):
    tables: list[PowerTable]
    notes: list[str]  # on tables with powers that were left out


class _SortedTables(NamedTuple):
    grids: list[PowerTable]  # with a column of powers
    lists: list[PowerTable]  # with a row of powers, among other names and values
    fields: list[PowerTable]  # with the carrier's field strength
    left_out: dict[str, list[int]]  # the pages of the others with powers, by the reason

    @property
    def pages(self) -> set[int]:
        return _pages_of(self.grids + self.lists + self.fields).union(*self.left_out.values())


def select_tables(
    document: SourceDocument, pages: Sequence[int] | None, progress: Progress
) -> Selection:
    """Find the power tables. On pages that the user names, no title rules a table out."""
    outline = Outline(document.texts)
    layouts = read_pages(document, pages, outline, progress)
    tables = assemble_tables(layouts, outline)
    found = _sort_tables(tables, take_all=pages is not None)
    # A list of names and values, or a field strength, as a rule repeats what the grids give.
    chosen = found.grids or found.lists or found.fields

    notes = [
        f"Left out a table on {name_pages(numbers)}: {reason}."
        for reason, numbers in found.left_out.items()
    ]
    notes += _higher_lists(found.lists, chosen)
    if found.fields and chosen is not found.fields:
        notes.append(_unused_fields(found.fields))
    unexplained = layouts.keys() - found.pages
    unread = [page for page in unexplained if has_power_rows(outline.own_text(page))]
    if unread := unread + _loose_rows(tables, found.grids):
        notes.append(
            f"There may be more powers on {name_pages(unread)}, in rows that could not be read as "
            "a table. Check, and add any that are missing."
        )
    return Selection(chosen, notes)


def _sort_tables(tables: Sequence[Table], take_all: bool) -> _SortedTables:
    found = _SortedTables([], [], [], {})
    for table in tables:
        columns = power_columns(table)
        if columns and not take_all and (reason := reason_to_leave_out(table, columns)):
            found.left_out.setdefault(reason, []).extend(table.pages)
        elif columns:
            found.grids.append(PowerTable(table, columns))
        elif fundamental_dbuv_m(table) is not None:
            found.fields.append(PowerTable(table, []))
        elif listed := _as_list(table):
            found.lists.append(listed)
    return found


def _pages_of(tables: Sequence[PowerTable]) -> set[int]:
    return {page for found in tables for page in found.table.pages}


def _unused_fields(fields: Sequence[PowerTable]) -> str:
    level = max(fundamental_dbuv_m(found.table) or 0 for found in fields)
    eirp_dbm = to_db(field_eirp_mw(level, "dbuv/m", at_mm=3000))
    return (
        f"Left out the carrier's field strength on {name_pages(_pages_of(fields))}. Its highest, "
        f"{level:g} dBuV/m, is {eirp_dbm:.2f} dBm EIRP if it was measured "
        "at 3 m. To import it instead, name its pages with --pages."
    )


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


def _as_list(table: Table) -> PowerTable | None:
    """Keep the rows that matter in a list of names and values, such as a data sheet's."""
    subject = " ".join([table.section, *table.titles[-1:], *map(row_text, table.header)])
    if words("limit|requirement").search(subject) or OTHER_TEST.search(subject):
        return None
    table = _remarks_to_notes(table)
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


def _remarks_to_notes(table: Table) -> Table:
    """Move a long remark beside a power into the notes, which the table reader searches."""
    rows, notes = [], list(table.notes)
    for row in table.header + table.body:
        found = POWER_WITH_REMARK.fullmatch(row[1].text) if len(row) == 2 else None
        rows.append([row[0], row[1]._replace(text=found[1])] if found else row)
        notes += [f"Note: {found[2]}"] if found else []
    if notes == table.notes:
        return table
    return replace(table, header=[], body=rows, notes=notes)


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
