"""Checks on the text in and around a table that gave no figure: titles, notes and other columns."""

import re
from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Sequence
from functools import cache

from rfreport import spectrum
from rfreport.checks import options
from rfreport.checks.context import CheckContext
from rfreport.checks.doubts import Doubt
from rfreport.checks.observation import Declaration, Observation
from rfreport.checks.prose.antenna_counts import counts_antennas
from rfreport.checks.prose.discrepancies import EvaluatedFigures
from rfreport.checks.tables.unread_text import (
    TextOnModes,
    UnreadText,
    doubts_about_texts,
    texts_in_loose_cells,
    without_middle_numbers,
)
from rfreport.common import limits
from rfreport.errors import Place, quoted
from rfreport.inputs import Mode
from rfreport.spec.evidence import ResolvedSpec
from rfreport.spec.table_evidence import RadioTable, ResolvedRow
from rfreport.tables.cell_text import capitalise_units, dimension_of, is_figure, units_in_cell
from rfreport.tables.columns.column import Column
from rfreport.tables.columns.roles import CONDUCTED, POWERS, RADIATED
from rfreport.tables.files.grid import Grid, Line
from rfreport.tables.header_words import parse_header, tags_in_group
from rfreport.tables.prose_figures import WORD_STATEMENT_KINDS, may_have_statement
from rfreport.tables.read_sheet import Sheet
from rfreport.tables.rows.records import CellRow
from rfreport.tables.structure.blocks import Block, row_text

# Up to here each cell of an unread column is compared with its own row; then only the extremes.
_ROWS_ONE_BY_ONE = 500
# In a header, such statements describe the column, and say nothing new.
_SETTLED_IN_HEADERS = {*WORD_STATEMENT_KINDS, "frequency", "sar"}
# Words for what a lab works out, which is no input.
_RESULT_TAGS = {"limit", "threshold", "margin", "unrelated", "safe", "density", "ratio"}


def _cell_text(grid: Grid, line: Line, column: Column, topic: str = "") -> UnreadText:
    """Give the text of a cell. A bare figure gets its header and unit: "Gain: 5 dBi"."""
    text = line.cell(column.position)
    if is_figure(text):
        unit = "" if units_in_cell(text) else capitalise_units(column.unit.partition(" ")[0])
        text = f"{column.title}: {text} {unit}".strip()
    return UnreadText(text, grid.place(line, column.position, column.title), topic)


def _may_hold_inputs(column: Column) -> bool:
    """Tell whether a column's bare figures could be inputs, unlike those of "Limit" or "No."."""
    tags = column.heading.tags
    has_unit = bool(column.unit or column.cells.dimension)
    is_result = tags & _RESULT_TAGS and "tune-up" not in tags
    is_peak_power = "peak" in tags and "gain" not in tags
    is_count = tags & {"detail", "channel"} and not has_unit
    if is_result or is_peak_power or is_count or column.role == "correction":
        return False
    return has_unit or bool(tags & tags_in_group("quantity"))


def _texts_in_power_header(column: Column, modes: Sequence[Mode]) -> Iterator[TextOnModes]:
    """Find words like "per chain" which say that a column is no conducted power of all chains."""
    open_kinds = set()
    if "each" in column.heading.tags:
        open_kinds.add("says-chain")
    if column.has_named_role and column.role in CONDUCTED:
        open_kinds.add("says-erp")
    if open_kinds:
        evaluated = EvaluatedFigures(modes, _SETTLED_IN_HEADERS - open_kinds)
        yield UnreadText(column.title, column.place), evaluated
    if column.heading.dimension == "spectral":
        yield (
            UnreadText(f"{column.title}, a spectral density,", column.place),
            EvaluatedFigures(modes),
        )


def _texts_in_compared_column(sheet: Sheet, column: Column) -> Iterator[UnreadText]:
    """Find what was not compared: words among the figures, and results of rows with no power."""
    for cell in column.cells.texts:
        if not is_figure(cell):
            yield UnreadText(f"{column.title}: {cell}", column.place, column.key)
    if column.role == "result":
        for line in sheet.lines_without_power:
            if is_figure(line.cell(column.position)):
                yield _cell_text(sheet.grid, line, column, column.key)


def _lines_worth_noting(block: Block, column: Column) -> Iterator[Line]:
    """Go through the lines in which an unread column has words, or a figure that may matter."""
    figures_matter = _may_hold_inputs(column)
    if not figures_matter and len(column.cells.figures) == len(column.cells.texts):
        return
    noted_in_any_row = without_middle_numbers(column.cells.texts)
    for number, entry in enumerate(block.body):
        cell = entry.line.cell(column.position)
        is_selected = number <= _ROWS_ONE_BY_ONE or cell in noted_in_any_row
        if cell and is_selected and (figures_matter or not is_figure(cell)):
            yield entry.line


def _is_used_power(column: Column) -> bool:
    return column.role in POWERS and column.use != "unused"


def _adds_chains(sheet: Sheet) -> bool:
    powers = [column for _, column in sheet.columns if _is_used_power(column)]
    has_total = any(column.is_total for column in powers)
    return not has_total and any(column.heading.chain for column in powers)


def _is_ignored_chain(column: Column) -> bool:
    return (
        bool(column.heading.chain)
        and column.has_named_role
        and dimension_of(column.unit) == "power"
    )


def _joining_key(row: CellRow) -> tuple[object, ...]:
    """Give what the rows of one mode's chains, or of its probe's places, have in common."""
    source = row.source
    labels = (
        text for column, text in source.labels.items() if column.role not in ("chain", "place")
    )
    return *labels, id(source.entry.section), id(source.layout), row.figures.frequency_text


def _modes_by_line(
    sheet: Sheet, rows: Sequence[ResolvedRow]
) -> tuple[dict[int, list[Mode]], set[int]]:
    """Gather the modes of each line, by its id; and the lines joined to an earlier one."""
    modes: dict[int, list[Mode]] = defaultdict(list)
    for row in rows:
        modes[id(row.source.entry.line)] += row.modes
    joined = {id(row.source.entry.line) for row in sheet.rows} - modes.keys()
    if joined:
        modes_by_source = {row.source: row.modes for row in rows}
        modes_by_key: dict[object, list[Mode]] = defaultdict(list)
        for cells in sheet.rows:
            modes_by_key[_joining_key(cells)] += modes_by_source.get(cells.source, ())
        for cells in sheet.rows:
            if id(cells.source.entry.line) in joined:
                modes[id(cells.source.entry.line)] += modes_by_key[_joining_key(cells)]
    return modes, joined


def _texts_in_cells(
    sheet: Sheet,
    block: Block,
    column: Column,
    figures_of: Callable[[int], EvaluatedFigures],
    joined: Collection[int],
) -> Iterator[TextOnModes]:
    plain_cells = set()  # that state nothing, in whichever row they stand
    for line in _lines_worth_noting(block, column):
        if (cell := line.cell(column.position)) in plain_cells:
            continue
        # Joined lines have a topic of their own, so that they change no other question's id.
        topic = f"{column.key} (joined)" if id(line) in joined else column.key
        unread, evaluated = _cell_text(sheet.grid, line, column, topic), figures_of(id(line))
        if column.role == "name" and counts_antennas(unread.text):
            evaluated = EvaluatedFigures(evaluated.modes, {*evaluated.settled, "says-chain"})
        yield unread, evaluated
        if not may_have_statement(unread.text):
            plain_cells.add(cell)


def _texts_in_columns(
    sheet: Sheet, rows: Sequence[ResolvedRow], of_sheet: EvaluatedFigures
) -> Iterator[TextOnModes]:
    modes_by_line, joined = _modes_by_line(sheet, rows)

    @cache
    def figures_of(line_id: int) -> EvaluatedFigures:
        modes = modes_by_line.get(line_id)
        return EvaluatedFigures(modes, of_sheet.settled) if modes else of_sheet

    beside_figures = EvaluatedFigures(of_sheet.modes, _SETTLED_IN_HEADERS)
    adds_chains = _adds_chains(sheet)
    for block, column in sheet.columns:
        if _is_used_power(column):
            yield from _texts_in_power_header(column, of_sheet.modes)
        if column.use == "compared":
            yield from (
                (unread, beside_figures) for unread in _texts_in_compared_column(sheet, column)
            )
        elif column.use != "evaluated":
            if adds_chains and _is_ignored_chain(column):
                unread = UnreadText(f"{column.title}, for one chain,", column.place)
                yield unread, EvaluatedFigures(of_sheet.modes)
            yield from _texts_in_cells(sheet, block, column, figures_of, joined)


def _texts_outside_table(sheet: Sheet) -> Iterator[UnreadText]:
    yield from texts_in_loose_cells(sheet.grid, sheet.shape.titles)
    yield from texts_in_loose_cells(sheet.grid, sheet.shape.notes)
    # The figures of a closing row like "Maximum" stand under the table's headers.
    for line in sheet.shape.notes:
        label = parse_header(line.filled[0])
        if label.units or label.tags & (_RESULT_TAGS | tags_in_group("quantity") - {"power"}):
            continue
        for _, column in sheet.columns[: limits.COLUMNS]:
            if is_figure(line.cell(column.position)) and _may_hold_inputs(column):
                yield _cell_text(sheet.grid, line, column)


def _texts_in_headers(sheet: Sheet) -> Iterator[UnreadText]:
    """Gather the text of headers, which may hold a figure too: "Power ±1 dB", "Result at 5 mm"."""
    for line in (line for block in sheet.shape.blocks for line in block.header):
        for index, cell in enumerate(line.cells):
            if cell and not is_figure(cell):
                yield UnreadText(cell, sheet.grid.place(line, index))


def _texts_in_sections(
    sheet: Sheet, rows: Sequence[ResolvedRow], of_table: EvaluatedFigures
) -> Iterator[TextOnModes]:
    modes_by_section: dict[int, list[Mode]] = defaultdict(list)
    for row in rows:
        modes_by_section[id(row.source.entry.section)] += row.modes
    for line in sheet.shape.sections:
        modes = modes_by_section.get(id(line))
        evaluated = EvaluatedFigures(modes, of_table.settled) if modes else of_table
        yield UnreadText(row_text(line), sheet.grid.row_place(line.number)), evaluated


def _rows_of_sheet(table: RadioTable, sheet: Sheet) -> list[ResolvedRow]:
    return [row for row in table.rows if row.source.grid is sheet.grid]


def _texts_of_table(table: RadioTable, settled: Collection[str]) -> Iterator[TextOnModes]:
    """Go through all of a table's unread text, each piece with the modes that it may speak of."""
    of_table = EvaluatedFigures(table.modes, settled)
    for sheet in table.table.sheets:
        rows = _rows_of_sheet(table, sheet)
        of_sheet = EvaluatedFigures([mode for row in rows for mode in row.modes], settled)
        in_headers = EvaluatedFigures(of_sheet.modes, _SETTLED_IN_HEADERS)
        if sheet.grid.sheet:
            yield UnreadText(sheet.grid.sheet, sheet.grid.row_place(1)), of_sheet
        yield from ((unread, of_table) for unread in _texts_outside_table(sheet))
        yield from ((unread, in_headers) for unread in _texts_in_headers(sheet))
        yield from _texts_in_sections(sheet, rows, of_table)
        yield from _texts_in_columns(sheet, rows, of_sheet)


def _settled_by_power_columns(used: Sequence[Column]) -> set[str]:
    roles = {column.role for column in used}
    powers = [column for column in used if column.role in POWERS]
    settled = set()
    if any(column.heading.chain or column.is_total for column in powers):
        settled.add("says-chain")
    if any("conducted" in column.title.lower() for column in powers):
        settled |= {"says-eirp", "says-erp", "says-density"}
    if roles & {*RADIATED} and roles & {*CONDUCTED}:
        settled |= {"says-eirp", "says-erp"}
    if "erp" in roles:
        settled.add("says-erp")
    return settled


def _is_in_watts(column: Column) -> bool:
    return bool(re.search(r"(?<![a-z])(db|k)?w", f"{column.unit} {column.cells.texts[:1]}".lower()))


def _settled_by_columns(table: RadioTable) -> set[str]:
    """List the kinds of statement that the columns explain, as "Ant 1" explains "per chain"."""
    columns = [column for sheet in table.table.sheets for _, column in sheet.columns]
    used = [column for column in columns if column.use != "unused"]
    gains = (column for column in used if column.role == "gain")
    is_settled = {
        "says-chain": any(row.figures.joins_chain_rows for row in table.rows),
        "says-watts": any(map(_is_in_watts, used)),
        "says-dbd": all(gain.unit == "dbd" or "dbi" in gain.heading.units for gain in gains),
        "says-density": any(re.search("/.*hz$", column.unit) for column in columns),
    }
    return _settled_by_power_columns(used) | set(filter(is_settled.get, is_settled))


def _transmits_with_others(radio: str, resolved: ResolvedSpec) -> bool:
    combinations = resolved.written.simultaneous
    if combinations is None:
        return len(resolved.radios) > 1
    return any(radio in names for names in combinations)


def unread_text_is_worse(context: CheckContext) -> Iterator[Doubt]:
    """Ask about text in or around a table, like "Antenna gain: 5 dBi", that is not evaluated."""
    for resolved in context.evidence(ResolvedSpec):
        for table in context.evidence(RadioTable):
            settled = _settled_by_columns(table)
            if _transmits_with_others(table.radio, resolved):
                settled.add("says-together")
            radios = [context.radio_named(table.radio)]
            yield from doubts_about_texts(context, radios, _texts_of_table(table, settled))


def _lone_mode_names(sheet: Sheet) -> Iterator[Line]:
    """Find lines that hold only a name like "802.11g", and do not head rows that need it."""
    names_come_first = any(
        column.role == "name" and column.position == 0 for _, column in sheet.columns
    )
    headings = {
        id(source.entry.section)
        for source, _ in sheet.rows
        if source.entry.section and not spectrum.technology_in(source.label("name"))
    }
    for line in (*sheet.shape.sections, *sheet.shape.notes):
        is_short_name = len(line.filled) == 1 and re.fullmatch(r"[^:*#]{,24}", line.filled[0])
        if is_short_name and (names_come_first or not line.cells[0]) and id(line) not in headings:
            yield line


def _ask_about_lone_name(radio: str, name: str, place: Place) -> Observation:
    return Observation(
        f"{radio}: the row {quoted(name)} has no figures, so it is not evaluated.",
        place,
        id_key=f"{radio}|{name}",
        question="Does the radio transmit in that mode?",
        edits=[options.edit_table("Yes: fill in its power", place)],
        declaration=Declaration("No", f"The row {quoted(name)} is no further mode of {radio}."),
    )


def mode_without_figures(context: CheckContext) -> Iterator[Observation]:
    """Ask about a mode's name alone in its row: it reads as a heading, but may lack its figures."""
    for table in context.evidence(RadioTable):
        for sheet in table.table.sheets:
            lines = list(_lone_mode_names(sheet))
            if not lines:
                continue
            names = {str(row.values["name"]) for row in _rows_of_sheet(table, sheet)}
            evaluated = set(map(spectrum.technology_in, names))
            for line in lines:
                name = line.filled[0]
                technology = spectrum.technology_in(name)
                if (
                    not technology
                    or technology.name == technology.family
                    or technology in evaluated
                ):
                    continue
                yield _ask_about_lone_name(table.radio, name, sheet.grid.row_place(line.number))
