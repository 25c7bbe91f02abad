"""Checks on a SAR report's table whose columns of positions or power densities are not named."""

from collections import defaultdict
from collections.abc import Iterator

from rfreport.checks import mode_changes, options, question_ids
from rfreport.checks.context import CheckContext
from rfreport.checks.observation import Declaration, Effect, Observation
from rfreport.common.units import MOBILE_FROM_MM
from rfreport.errors import quoted
from rfreport.inputs import Mode
from rfreport.rules.measured_sar import HIGHEST_MHZ
from rfreport.spec.table_evidence import RadioTable, ResolvedRow
from rfreport.tables.cell_text import dimension_of
from rfreport.tables.columns.column import Column
from rfreport.tables.columns.named_roles import line_to_paste


def _rows_with_sar_and_place(table: RadioTable) -> list[ResolvedRow]:
    """Find the rows whose SAR stands for all positions, though they name one."""
    return [
        row
        for row in table.rows
        if row.source.label("place") and not row.source.label("position")
        if any(mode.position and (mode.sar_w_kg or mode.sar_10g_w_kg) for mode in row.modes)
    ]


def _place_column(row: ResolvedRow) -> Column:
    column = row.source.layout.label("place")
    assert column
    return column


def _untested_modes(rows: list[ResolvedRow]) -> list[Mode]:
    """Find the modes at those positions that no row of the same mode and band names."""
    by_mode = defaultdict(list)
    for row in rows:
        labels = row.source.labels.items()
        key = tuple(text for column, text in labels if column.role not in ("place", "channel"))
        by_mode[key].append(row)
    untested: list[Mode] = []
    for own_rows in by_mode.values():
        tested = {row.source.label("place").casefold() for row in own_rows}
        modes = (mode for row in own_rows for mode in row.modes)
        untested += (mode for mode in modes if (mode.position or "").casefold() not in tested)
    return untested


def _without_sar(mode: Mode) -> Mode:
    return mode_changes.with_fields(mode, sar_w_kg=None, sar_10g_w_kg=None)


def untested_position_would_fail(context: CheckContext) -> Iterator[Observation]:
    """Ask when a position passes only by a SAR that the table lists for another position."""
    for table in context.evidence(RadioTable):
        rows = _rows_with_sar_and_place(table)
        modes = _untested_modes(rows)
        if not modes or context.effect_of(modes, _without_sar) is not Effect.FAILS:
            continue
        column, radio = _place_column(rows[0]), context.radio_of(modes[0])
        label = "Yes. Give each row the name and the separation of one of the radio's positions"
        yield Observation(
            f"{radio.name}: each SAR in the table is used for every position, whatever "
            f"{quoted(column.title)} says. By calculation, a position with no row would fail.",
            column.place,
            id_key=question_ids.key_for_modes(f"{radio.name}|SAR by position", modes),
            question="Is each SAR valid only at the position in its row?",
            edits=[options.edit_table(label, column.place)],
            declaration=Declaration(
                "No",
                f"The SAR stated for {radio.name} is the highest at any of its positions.",
                is_printed=True,
            ),
            modes=modes,
        )


def _density_columns(row: ResolvedRow) -> list[Column]:
    """Find the lab's power densities in a row that needs a reported one and has none."""
    needs_density = any(
        mode.separation_mm < MOBILE_FROM_MM
        and not mode.power_density_w_m2
        and max(high for _, high in mode.frequencies_mhz) > HIGHEST_MHZ
        for mode in row.modes
    )
    columns = [cell.column for cell in row.figures.compared if cell.column.role == "result"]
    return [
        column for column in columns if needs_density and dimension_of(column.unit) == "density"
    ]


def _advice(column: Column, role: str, holds: str) -> Observation:
    line = line_to_paste([column.key], role)
    message = f'If {quoted(column.title)} holds {holds}, add this under "modes_from": {line}'
    return Observation(message, column.place)


def column_could_be_named(context: CheckContext) -> Iterator[Observation]:
    """Say how to read a column as the position of each SAR, or as a reported power density."""
    for table in context.evidence(RadioTable):
        for column in {_place_column(row) for row in _rows_with_sar_and_place(table)}:
            yield _advice(column, "position", "the position at which each SAR was measured")
        for column in {column for row in table.rows for column in _density_columns(row)}:
            yield _advice(column, "power_density", "the power density from a test report")
