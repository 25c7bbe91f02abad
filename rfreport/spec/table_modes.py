"""Power tables, in three stages: a grid's shape, its columns' meaning, and its rows as modes."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

from rfreport import inputs
from rfreport.checks.tables.columns import doubts_of
from rfreport.checks.tables.notes import EvaluatedFigures, questions
from rfreport.checks.tables.unread_cells import (
    Sheet,
    modes_without_figures,
    notes_of,
    settled_by,
    unused_in,
)
from rfreport.common.nodes import Map, Seq
from rfreport.errors import InputError, Problem, quoted, refusal
from rfreport.spec import model
from rfreport.spec.context import LoadContext
from rfreport.spec.table_model import Table
from rfreport.spec.table_rows import resolve_rows
from rfreport.tables.cell_text import shown
from rfreport.tables.columns.column import names_found
from rfreport.tables.columns.named_roles import NamedRole, named_role
from rfreport.tables.files.table_files import grids_of, open_table_file
from rfreport.tables.header_words import bare
from rfreport.tables.read_sheet import read_sheet
from rfreport.tables.rows.frequencies import place_rows
from rfreport.tables.rows.joining import with_chains_added, with_readings_joined
from rfreport.tables.rows.names import name_rows
from rfreport.tables.rows.row import TableRow
from rfreport.tables.table_report import RowReading, TableReading


def _named(table: Table) -> dict[str, NamedRole]:
    roles, problems = dict.fromkeys(map(bare, table.ignore or ()), NamedRole("ignore", "")), []
    for header, text in (table.columns or {}).items():
        try:
            roles[bare(header)] = named_role(text)
        except ValueError as error:
            problems.append(Problem(text.place, f"{quoted(text)} {error}"))
    if problems:
        raise InputError(problems)
    return roles


def _sheets(
    radio: model.WrittenRadio,
    document: model.WrittenSpec,
    accounts: list[TableReading],
    reading: LoadContext,
) -> list[Sheet]:
    assert radio.modes_from
    table, sheets, faults = radio.modes_from, [], reading.problems.count
    book, named = open_table_file(table, reading), _named(table)
    book.radios.add(radio.name or "")
    accounts[0].file, accounts[0].sheets = book.file, tuple(filter(None, book.names))
    has_separation = any(each.given("separation") for each in (radio, document))
    for number, grid in enumerate(grids_of(book, table, named)):
        if number:
            accounts.append(TableReading(accounts[0].radio, book.file, sheets=accounts[0].sheets))
        accounts[-1].sheet = grid.sheet
        with reading.problems.gathering():
            sheets.append(read_sheet(grid, named, has_separation, accounts[-1], reading))
            accounts[-1].unused = list(unused_in(sheets[-1]))
    if table.columns and reading.problems.count == faults:
        blocks = [(sheet.grid, block) for sheet in sheets for block in sheet.shape.blocks]
        found = {name for grid, block in blocks for name in names_found(grid, block, named)}
        keys = ", ".join(dict.fromkeys(each.key for one in accounts for each in one.columns))
        for header, role in table.columns.items():
            if bare(header) not in found:
                reading.problems.add(
                    role.place, f"no column is headed {quoted(header)}; there are: {keys}"
                )
    return sheets


def _values(row: TableRow) -> Iterator[tuple[str, str]]:
    yield "name", str(row.node["name"])
    for key, node in row.node.items():
        if key == "name":
            continue
        if isinstance(node, Seq):
            readings = [each.values() for each in node if isinstance(each, Map)]
            yield key, "; ".join(", ".join(map(str, each)) for each in readings)
        elif row.modes and key == row.modes[0].level.kind:
            yield key, row.modes[0].level.text
        else:
            yield key, shown(str(node))


def _modes(
    radio: model.WrittenRadio,
    document: model.WrittenSpec,
    accounts: list[TableReading],
    reading: LoadContext,
) -> list[inputs.Mode]:
    name, faults = radio.name or "Radio", reading.problems.count
    sheets = _sheets(radio, document, accounts, reading)
    rows = list(place_rows([row for sheet in sheets for row in sheet.rows], radio, reading))
    order = {row: number for number, row in enumerate(rows)}
    rows = list(with_readings_joined(list(with_chains_added(rows, reading)), reading))
    rows = list(name_rows(sorted(rows, key=order.__getitem__), name, reading))
    resolve_rows(rows, radio, document, reading)
    by_sheet = {account.sheet: account for account in accounts}
    for row in rows:
        by_sheet[row.grid.sheet].rows.append(RowReading(row.entry.line.number, dict(_values(row))))
    modes = [mode for row in rows for mode in row.modes]
    if reading.problems.count > faults:
        return modes
    if not rows:
        raise refusal(sheets[0].grid.whole(1), "no row of the table has a power")
    settled = settled_by(sheets)
    groups = document.simultaneous
    if any(name in each for each in groups) if groups is not None else (document.radios or [])[1:]:
        settled.add("says-together")
    whole = EvaluatedFigures(modes, settled)
    reading.evidence += doubts_of(rows, name)
    reading.evidence += [each for sheet in sheets for each in modes_without_figures(sheet, name)]
    reading.evidence += questions(
        name, (pair for sheet in sheets for pair in notes_of(sheet, whole))
    )
    return modes


@contextmanager
def _without_collection() -> Iterator[None]:
    """Rows make no cycles, and looking for some takes a third of a long table's time."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


def table_modes(
    radio: model.WrittenRadio, document: model.WrittenSpec, reading: LoadContext
) -> list[inputs.Mode]:
    """How the table was read goes to `reading.tables`, even if it is refused."""
    assert radio.modes_from
    if any(getattr(radio.modes_from, key, True) is None for key in radio.modes_from.node):
        return []  # it has had its error
    accounts = [TableReading(radio.name or "", str(radio.modes_from.file))]
    known = len(reading.problems.found)
    raised = []
    try:
        with _without_collection():
            return _modes(radio, document, accounts, reading)
    except InputError as error:
        raised = error.problems
        raise
    finally:
        for problem in (*list(reading.problems.found)[known:], *raised):
            own = (each for each in accounts if problem.place.field.partition("!")[0] == each.sheet)
            next(own, accounts[0]).errors.append(problem)
        reading.tables += accounts
