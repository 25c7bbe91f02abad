"""The text in and around a table that gave no figure: listed for the user, and checked."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rfreport import spectrum
from rfreport.checks.tables.notes import EvaluatedFigures, Note, extremes, loose_notes
from rfreport.common import limits
from rfreport.errors import quoted
from rfreport.inputs import Mode, Remark
from rfreport.tables.cell_text import dimension_of, is_figure, own_units, shown
from rfreport.tables.columns.column import Column
from rfreport.tables.columns.roles import CONDUCTED, POWERS
from rfreport.tables.files.grid import Grid, Line
from rfreport.tables.header_words import heading, tags_of
from rfreport.tables.prose_figures import WORD_HINTS
from rfreport.tables.rows.row import TableRow
from rfreport.tables.structure.blocks import Block, Shape, text_of
from rfreport.tables.table_report import Unused

# Up to here each cell of an unread column is held against its own row; then only the extremes.
_ROWS_ONE_BY_ONE = 500
# What a header's words say of their own column is no note.
_OF_HEADERS = {*WORD_HINTS, "frequency", "sar"}
_LAB = {"limit", "threshold", "margin", "unrelated", "safe", "density", "ratio"}


class Sheet(NamedTuple):
    """All that was made of one grid."""

    grid: Grid
    shape: Shape
    columns: list[tuple[Block, Column]]
    rows: list[TableRow]
    skipped: list[Line]  # they have no power


def _note(column: Column, cell: str) -> str:
    """A cell with as much of its header as it needs."""
    if not is_figure(cell):
        return cell
    unit = "" if own_units(cell) else shown(column.unit.partition(" ")[0])
    return f"{column.title}: {cell} {unit}".strip()


def _speaks(column: Column) -> bool:
    """Whether the bare figures of an unread column could be inputs."""
    tags = column.said.tags
    is_labs = tags & _LAB and "tune-up" not in tags
    is_peak = "peak" in tags and "gain" not in tags
    is_count = tags & {"detail", "channel"} and not (column.unit or column.cells.dimension)
    if is_labs or is_peak or is_count or column.role == "correction":
        return False
    return bool(column.unit or tags & tags_of("quantity") or column.cells.dimension)


def _of_columns(sheet: Sheet, whole: EvaluatedFigures) -> Iterator[tuple[Note, EvaluatedFigures]]:
    modes = defaultdict[int, list[Mode]](list)
    for row in sheet.rows:
        modes[id(row.entry.line)] += row.modes
    by_line = {line: EvaluatedFigures(own, whole.settled) for line, own in modes.items()}
    powers = [each for _, each in sheet.columns if each.role in POWERS and each.use != "unused"]
    adds_chains = any(each.said.chain for each in powers) and not any(e.is_total for e in powers)
    for block, column in sheet.columns:
        if column.role in POWERS and column.use != "unused":
            # Its own words may say that it is no conducted power of all chains.
            told = {"says-chain"} if "each" in column.said.tags else set()
            told |= {"says-erp"} if column.given and column.role in CONDUCTED else set()
            if told:
                yield (
                    Note(column.title, column.place),
                    EvaluatedFigures(whole.modes, _OF_HEADERS - told),
                )
            if column.said.dimension == "spectral":
                text = f"{column.title}, a spectral density,"
                yield Note(text, column.place), EvaluatedFigures(whole.modes)
        if column.use == "evaluated":
            continue
        if column.use == "compared":  # its figures are, but not any words beside them
            beside = EvaluatedFigures(whole.modes, _OF_HEADERS)
            for cell in (cell for cell in column.cells.texts if not is_figure(cell)):
                yield Note(f"{column.title}: {cell}", column.place, column.key), beside
            # A row without a power has nothing to compare its result with.
            for line in sheet.skipped if column.role == "result" else ():
                if is_figure(cell := line.cell(column.position)):
                    place = sheet.grid.place(line, column.position, column.title)
                    yield Note(_note(column, cell), place, column.key), beside
            continue
        if (
            column.said.chain
            and column.given
            and dimension_of(column.unit) == "power"
            and adds_chains
        ):
            yield (
                Note(f"{column.title}, for one chain,", column.place),
                EvaluatedFigures(whole.modes),
            )
        speaks, ends = _speaks(column), extremes(column.cells.texts)
        if not speaks and len(column.cells.figures) == len(column.cells.texts):
            continue
        for number, entry in enumerate(block.body):
            cell = entry.line.cell(column.position)
            if not cell or (number > _ROWS_ONE_BY_ONE and cell not in ends):
                continue
            if speaks or not is_figure(cell):
                place = sheet.grid.place(entry.line, column.position, column.title)
                yield (
                    Note(_note(column, cell), place, column.key),
                    by_line.get(id(entry.line), whole),
                )


def settled_by(sheets: Sequence[Sheet]) -> set[str]:
    """What the columns make plain, so that no note need raise it."""
    used = [column for sheet in sheets for _, column in sheet.columns if column.use != "unused"]
    roles, found = {column.role for column in used}, set()
    if any(row.is_sum for sheet in sheets for row in sheet.rows) or any(
        column.role in POWERS and (column.said.chain or column.is_total) for column in used
    ):
        found.add("says-chain")
    if any(column.role in POWERS and "conducted" in column.title.lower() for column in used):
        found |= {"says-eirp", "says-erp", "says-density"}
    if roles & {"eirp", "erp", "field_strength"} and roles & {*CONDUCTED}:
        found |= {"says-eirp", "says-erp"}
    if any(
        re.search(r"(?<![a-z])(db|k)?w", f"{each.unit} {each.cells.texts[:1]}".lower())
        for each in used
    ):
        found.add("says-watts")
    gains = [column for column in used if column.role == "gain"]
    if all(each.unit == "dbd" or "dbi" in each.said.units for each in gains):
        found.add("says-dbd")
    if "erp" in roles:
        found.add("says-erp")
    if any(
        column.unit.endswith("hz") and "/" in column.unit for s in sheets for _, column in s.columns
    ):
        found.add("says-density")
    return found


def notes_of(sheet: Sheet, whole: EvaluatedFigures) -> Iterator[tuple[Note, EvaluatedFigures]]:
    """Each with the modes that it may speak of."""
    grid, shape = sheet.grid, sheet.shape
    own = EvaluatedFigures([mode for row in sheet.rows for mode in row.modes], whole.settled)
    if grid.sheet:
        yield Note(grid.sheet, grid.whole(1)), own
    for lines in (shape.titles, shape.notes):
        yield from ((note, whole) for note in loose_notes(grid, lines))
    for line in shape.notes:  # the figures of a row like "Maximum" stand under the table's headers
        said = heading(line.filled[0])
        if not (said.units or said.tags & (_LAB | tags_of("quantity") - {"power"})):
            for _, column in sheet.columns[: limits.COLUMNS]:
                if is_figure(cell := line.cell(column.position)) and _speaks(column):
                    place = grid.place(line, column.position, column.title)
                    yield Note(_note(column, cell), place), whole
    # A header may hold a figure too: "Power ±1 dB", "Result at 5 mm".
    for line in (line for block in shape.blocks for line in block.header):
        beside = EvaluatedFigures(own.modes, _OF_HEADERS)
        for at, cell in enumerate(line.cells):
            if cell and not is_figure(cell):
                yield Note(cell, grid.place(line, at)), beside
    under: dict[int, list[Mode]] = {}
    for row in sheet.rows:
        under.setdefault(id(row.entry.section), []).extend(row.modes)
    for line in shape.sections:
        modes = under.get(id(line))
        section = EvaluatedFigures(modes, whole.settled) if modes else whole
        yield Note(text_of(line), grid.whole(line.number)), section
    yield from _of_columns(sheet, own)


def modes_without_figures(sheet: Sheet, who: str) -> Iterator[Remark]:
    """A mode's name alone in its row reads as a heading, though its figures may be missing."""
    places = {column.position for _, column in sheet.columns if column.role == "name"}
    heads = {id(row.entry.section) for row in sheet.rows if row.entry.section and _unnamed(row)}
    alone = [
        (line, found)
        for line in (*sheet.shape.sections, *sheet.shape.notes)
        if len(line.filled) == 1 and re.fullmatch(r"[^:*#]{,24}", line.filled[0])
        if (0 in places or not line.cells[0]) and id(line) not in heads
        if (found := spectrum.technology_in(line.filled[0])) and found.name != found.family
    ]
    names = {str(row.node["name"]) for row in sheet.rows if row.modes} if alone else ()
    evaluated = set(map(spectrum.technology_in, names))
    for line, found in alone:
        if found not in evaluated:
            message = (
                f"{who}: {quoted(line.filled[0])} has no figures, so it is not evaluated. Is it a "
                'mode? Then give its power, or "N/A" if it is never used.'
            )
            place = sheet.grid.whole(line.number)
            yield Remark("table-note", message, place, f"{who}|{line.filled[0]}")


def _unnamed(row: TableRow) -> bool:
    return not spectrum.technology_in(row.label("name"))


def unused_in(sheet: Sheet) -> Iterator[Unused]:
    grid, shape = sheet.grid, sheet.shape
    for kind, lines in (("title", shape.titles), ("note", shape.notes), ("row", sheet.skipped)):
        yield from (Unused(" ".join(line.filled), grid.whole(line.number), kind) for line in lines)
    for block, column in sheet.columns:
        if column.role == "remark" and len(block.body) <= _ROWS_ONE_BY_ONE:
            for line in (entry.line for entry in block.body if entry.line.cell(column.position)):
                place = grid.place(line, column.position, column.title)
                yield Unused(line.cell(column.position), place, "remark")
        elif column.use == "unused":
            cells = ", ".join(cell[:60] for cell in column.cells.texts[:20])
            more = ", ..." * (len(column.cells.texts) > 20)
            yield Unused(f"{column.key}: {cells}{more}", column.place, "column")
