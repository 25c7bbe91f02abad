"""Checks where a table's SARs were measured, and which of its columns could be named."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import partial
from math import inf

from rfreport.checks import mode_changes, options, question_ids
from rfreport.checks.context import CheckContext
from rfreport.checks.doubts import Doubt
from rfreport.checks.observation import Declaration, Observation
from rfreport.checks.what_if import Step, TrialChange
from rfreport.common import printing
from rfreport.common.units import MOBILE_FROM_MM, at_most
from rfreport.errors import quoted
from rfreport.inputs import Mode
from rfreport.rules.measured_sar import HIGHEST_MHZ
from rfreport.spec.evidence import ResolvedSpec
from rfreport.spec.reported_figures import REPORTED_KEYS
from rfreport.spec.sar_table_columns import PositionsNotRead, is_absorbed_density
from rfreport.spec.table_evidence import RadioTable, ResolvedRow
from rfreport.spec.table_positions import split_into_bands
from rfreport.tables.cell_text import dimension_of
from rfreport.tables.columns.column import Column
from rfreport.tables.columns.named_roles import columns_line

_FACES = {"front", "back", "top", "bottom", "left", "right", "cheek", "tilt"}


def _rows_with_sar_and_place(table: RadioTable) -> list[ResolvedRow]:
    """Find the rows whose SAR stands for all positions, though they name one."""
    return [
        row
        for row in table.rows
        if any(mode.position and (mode.sar_w_kg or mode.sar_10g_w_kg) for mode in row.modes)
        if row.source.label("place") and not row.source.label("position")
    ]


def _place_column(row: ResolvedRow) -> Column:
    column = row.source.layout.label("place")
    assert column
    return column


def _words(text: str) -> set[str]:
    return set(re.findall(r"\w+", text.casefold().replace("rear", "back")))


def _names_position(text: str, position: str) -> bool:
    """Tell whether a heading such as "Top SAR (W/kg)" names a position such as "Top edge"."""
    return (_words(position) - {"edge", "side", "face"} or _words(position)) <= _words(text)


def _face_heading(row: ResolvedRow) -> str:
    """Give the header or section heading that ties a row's figure to a face, if there is one."""
    inputs = row.source.layout.inputs
    headers = [inputs[key].first.title for key in REPORTED_KEYS if key in inputs]
    positions = {mode.position for mode in row.modes if mode.position}
    for text in (*headers, row.source.section_title) if positions else ():
        if _words(text) & _FACES or any(_names_position(text, name) for name in positions):
            return text
    return ""


def _is_at_position(row: ResolvedRow, position: str | None) -> bool:
    """Tell whether a row's figure is for this position, or else for no particular one."""
    if position and (place := row.source.label("place")):
        return place.casefold() == position.casefold()
    heading = _face_heading(row)
    return not (position and heading) or _names_position(heading, position or "")


def _mode_bands(table: RadioTable) -> Iterator[list[ResolvedRow]]:
    """Group by mode and band the rows that have a reported figure, and are not read by position."""
    by_mode = defaultdict(list)
    for row in table.rows:
        if not row.source.label("position") and any(mode.reported for mode in row.modes):
            labels = row.source.labels.items()
            key = tuple(text for column, text in labels if column.role not in ("place", "channel"))
            by_mode[key].append(row)
    for rows in by_mode.values():
        yield from split_into_bands(rows, lambda row: max(map(max, row.modes[0].frequencies_mhz)))


def _nearest_use_mm(mode: Mode, stated_mm: float | None) -> float:
    """Give a mode's separation, or the spec's smaller one that a row's test distance overrides."""
    is_overridden = stated_mm is not None and not mode.position
    return min(mode.separation_mm, stated_mm or 0) if is_overridden else mode.separation_mm


def _untested(table: RadioTable, stated_mm: float | None) -> Iterator[tuple[ResolvedRow, Mode]]:
    """Find the modes for which no row of the same mode and band has a test there, near enough."""
    for rows in _mode_bands(table):
        positions = {mode.position for row in rows for mode in row.modes}
        nearest_test_mm = {
            position: min(
                (row.written.separation or 0 for row in rows if _is_at_position(row, position)),
                default=inf,
            )
            for position in positions
        }
        for row in rows:
            for mode in row.modes:
                if not at_most(nearest_test_mm[mode.position], _nearest_use_mm(mode, stated_mm)):
                    yield row, mode


def _calculated(mode: Mode, stated_mm: float | None) -> Mode:
    nearest = mode_changes.with_fields(mode, separation_mm=_nearest_use_mm(mode, stated_mm))
    return mode_changes.without_reported(nearest)


def _stated_separation_mm(context: CheckContext, name: str) -> float | None:
    """Give the separation that the spec states on a radio, or else at the top."""
    (resolved,) = context.evidence(ResolvedSpec)
    radios = [radio for radio in resolved.written.radios or () if radio.name == name]
    owner = next((radio for radio in radios if radio.given("separation")), resolved.written)
    return owner.separation


def _why_not_by_position(context: CheckContext, radio: str) -> str:
    for name, problem in context.evidence(PositionsNotRead):
        if name == radio:
            return f" It cannot be read by position (line {problem.place.line}: {problem.message})."
    return ""


def _position_question(
    context: CheckContext, radio: str, row: ResolvedRow, modes: Sequence[Mode]
) -> Observation:
    if row.source.label("place"):
        heading, place = _place_column(row).title, _place_column(row).place
        label = "Yes. Give each row the name and the separation of one of the radio's positions"
    else:
        heading, place = _face_heading(row), row.values.place
        label = 'Yes. Give each position a row, and name it in a column "Position"'
    return Observation(
        f"{radio}: each SAR in the table is used for every position, whatever {quoted(heading)} "
        f"says.{_why_not_by_position(context, radio)} By calculation, a position with no test of "
        "its own would fail.",
        place,
        id_key=question_ids.key_for_modes(f"{radio}|SAR by position", modes),
        question="Is each SAR valid only where it was measured?",
        edits=[options.edit_table(label, place)],
        declaration=Declaration(
            "No",
            f"The SAR stated for {radio} is the highest at any of its positions.",
            is_printed=True,
        ),
        modes=modes,
    )


def _distance_question(
    radio: str, row: ResolvedRow, modes: Sequence[Mode], use_mm: float
) -> Observation:
    tested, used = printing.distance(row.written.separation or 0), printing.distance(use_mm)
    place = row.written.place("separation")
    return Observation(
        f"{radio}: the table's figure is from a test at {tested}, but the spec gives a separation "
        f"of {used}. By calculation, the product would fail there.",
        place,
        id_key=question_ids.key_for_modes(f"{radio}|tested at {tested}, used at {used}", modes),
        question=f"Can the body be closer than {tested}?",
        edits=[options.edit_table(f"Yes: give the result of a test at {used}", place)],
        declaration=Declaration(
            "No",
            f"{radio} is used no closer to the body than the distance at which it was tested.",
            is_printed=True,
        ),
        modes=modes,
    )


def untested_position_would_fail(context: CheckContext) -> Iterator[Doubt]:
    """Ask when a mode passes only by a test at another position, or at a greater distance."""
    for table in context.evidence(RadioTable) if context.has_reported_figure else ():
        stated_mm = _stated_separation_mm(context, table.radio)
        if not (untested := list(_untested(table, stated_mm))):
            continue
        modes, (row, mode) = [mode for _, mode in untested], untested[0]
        if mode.position and (row.source.label("place") or _face_heading(row)):
            ask = partial(_position_question, context, table.radio, row, modes)
        else:
            use_mm = _nearest_use_mm(mode, stated_mm)
            ask = partial(_distance_question, table.radio, row, modes, use_mm)
        calculated = partial(_calculated, stated_mm=stated_mm)
        yield Doubt(ask, [TrialChange(modes, calculated, Step.DERIVE)])


def _density_columns(row: ResolvedRow) -> list[Column]:
    """Find the lab's power densities in a row that needs a reported one and has none."""
    columns = [cell.column for cell in row.figures.compared if cell.column.role == "result"]
    needs_density = columns and any(
        mode.separation_mm < MOBILE_FROM_MM
        and not mode.power_density_w_m2
        and max(high for _, high in mode.frequencies_mhz) > HIGHEST_MHZ
        for mode in row.modes
    )
    return [
        column
        for column in columns
        if needs_density and dimension_of(column.unit) == "density"
        if not is_absorbed_density(column)
    ]


def _advice(column: Column, role: str, holds: str) -> Observation:
    line = columns_line({column.key: role})
    message = f'If {quoted(column.title)} holds {holds}, add this under "modes_from": {line}'
    return Observation(message, column.place)


def column_could_be_named(context: CheckContext) -> Iterator[Observation]:
    """Say how to read a column as the position of each SAR, or as a reported power density."""
    for table in context.evidence(RadioTable):
        rows_with_sar = _rows_with_sar_and_place(table) if context.has_reported_figure else ()
        for column in set(map(_place_column, rows_with_sar)):
            yield _advice(column, "position", "the position at which each SAR was measured")
        comparing = (row for row in table.rows if row.figures.compared)
        for column in {column for row in comparing for column in _density_columns(row)}:
            yield _advice(column, "power_density", "the incident power density from a test report")
