"""Checks on columns that read without an error, but may not mean what they were read as."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache, partial
from itertools import pairwise

from rfreport.checks import mode_changes
from rfreport.checks.context import CheckContext
from rfreport.checks.doubts import Doubt
from rfreport.checks.prose.stated_figures import change_to, fitting_small_antenna
from rfreport.checks.tables.edits import Edit, for_modes, give_role, in_table
from rfreport.checks.tables.row_questions import (
    RowQuestion,
    doubts_by_topic,
    for_each_table,
    rows_with_power,
)
from rfreport.checks.what_if import Step, TrialChange
from rfreport.common import printing
from rfreport.common.units import from_db, to_db
from rfreport.errors import quoted
from rfreport.inputs import Mode
from rfreport.quantities import numbers
from rfreport.rules.sources import gain_dbi, maximum_mw
from rfreport.spec.table_evidence import RadioTable, ResolvedRow
from rfreport.tables.cell_text import dimension_of, normalise_text
from rfreport.tables.columns.column import Column
from rfreport.tables.columns.layout import Layout
from rfreport.tables.columns.roles import POWERS, WORST_CASE
from rfreport.tables.files.grid import SavedZero
from rfreport.tables.rows.cell_reader import RECALCULATE

# A lab adds its figures before it rounds them.
_SUM_ROUNDING_DB = 0.1
_CONTINUOUS_DUTY_CYCLE = 0.98  # from here up, a test counts as continuous (ANSI C63.10)
_SAME_BAND_RATIO = 1.25
_SUBSTITUTION = re.compile(r"\bs\.? ?g\b|generator|substitut", re.IGNORECASE)


@lru_cache(maxsize=4096)
def _small_number(cell: str) -> float | None:
    """Read a cell like "0,98" or "3.01 dB". None unless it is from 0 to under 1000."""
    try:
        number, _ = numbers.with_unit(numbers.normalised(cell), ("db",), "", bare_unit="db")
    except ValueError:
        return None
    return float(number) if 0 <= number < 1000 else None


def _power_columns(layout: Layout) -> list[Column]:
    return [group.first for group in layout.inputs.values() if group.first.role in POWERS]


@for_each_table
def formula_saved_as_zero(rows: Sequence[ResolvedRow]) -> Iterator[RowQuestion]:
    """Ask about a formula whose value is 0, unless 0 is the worst case anyway."""
    for row in rows:
        if row.source.grid.sheet is None:
            continue  # only a workbook has formulas
        layout = row.source.layout
        groups = [
            group for key, group in layout.inputs.items() if key not in ("separation", "cable_loss")
        ]
        groups += [check.group for check in layout.compared if check.group.first.role in POWERS]
        for column in (column for group in groups for column in group.columns):
            if isinstance(row.source.cell(column), SavedZero):
                place = row.source.place(column)
                yield RowQuestion(
                    f"zero {column.title}",
                    str(row.values["name"]),
                    place,
                    f"a formula under {quoted(column.title)} is saved with the value 0, which may "
                    "mean that it was never calculated.",
                    "Should it have another value?",
                    [in_table(f"Yes: {RECALCULATE}", place)],
                    f"The formulas under {quoted(column.title)} that are saved as 0 do give 0.",
                )


def _without_duty_cycle(label: str, row: ResolvedRow) -> Edit:
    if "duty_cycle" in row.values:
        return give_role(label, row.source.layout.inputs["duty_cycle"].first, "ignore")
    return for_modes(label, row.modes, "duty_cycle", "100 %")


@for_each_table
def power_averaged_twice(rows: Sequence[ResolvedRow]) -> Iterator[RowQuestion]:
    """Ask when a duty cycle lowers a power like "Frame-averaged power (dBm)"."""
    for row in rows_with_power(rows):
        column = row.source.power_columns.first
        is_averaged = column.role == "time-averaged" or "time-averaged" in column.heading.tags
        if is_averaged and row.modes[0].duty_cycle != 1:
            yield RowQuestion(
                "averaged twice",
                column.title,
                column.place,
                f"{quoted(column.title)} is already averaged over time, and a duty cycle lowers it "
                "again.",
                "Does that power include the duty cycle?",
                [_without_duty_cycle("Yes", row)],
                f"The duty cycle is not included in {quoted(column.title)}.",
                TrialChange(row.modes, mode_changes.with_full_duty_cycle, Step.BOUND),
            )


def _rows_with_duty_cycle(rows: Sequence[ResolvedRow]) -> Iterator[tuple[ResolvedRow, Column]]:
    """Go through the rows whose power is lowered by a duty cycle from the table."""
    for row in rows_with_power(rows):
        if "duty_cycle" in row.values and row.modes[0].duty_cycle != 1:
            yield row, row.source.layout.inputs["duty_cycle"].first


@for_each_table
def duty_cycle_may_be_fraction(rows: Sequence[ResolvedRow]) -> Iterator[RowQuestion]:
    """Ask about a cell like "0.98" under "Duty cycle (%)"."""
    for row, column in _rows_with_duty_cycle(rows):
        cell = row.source.cell(column)
        number = _small_number(cell)
        if column.unit == "%" and number is not None and number <= 1:
            place = row.source.place(column)
            yield RowQuestion(
                "fraction",
                cell,
                place,
                f"a duty cycle of {quoted(cell)} is read as {cell} %.",
                f"Does it mean {printing.percent(number)}?",
                [in_table("Yes: write the duty cycles in percent", place)],
                f"The figures under {quoted(column.title)} are percentages.",
                change_to(row.modes, "duty_cycle", number),
            )


def _is_measured_average(column: Column) -> bool:
    tags = column.heading.tags
    is_average = "average" in tags and not tags & {"tune-up", "including"}
    return (is_average or "measured" in tags) and "peak" not in tags


def _without_test_duty_cycle(mode: Mode) -> Mode:
    """Transmit all the time, at the power of the bursts that a test has averaged."""
    raised = mode_changes.with_power_raised(mode, -to_db(mode.duty_cycle))
    return mode_changes.with_full_duty_cycle(raised)


@for_each_table
def duty_cycle_may_be_of_test(rows: Sequence[ResolvedRow]) -> Iterator[RowQuestion]:
    """Ask about a duty cycle beside a measured average power, where it describes the test."""
    for row, column in _rows_with_duty_cycle(rows):
        measured = next(filter(_is_measured_average, _power_columns(row.source.layout)), None)
        if measured and row.modes[0].duty_cycle < _CONTINUOUS_DUTY_CYCLE:
            place = row.source.place(column)
            yield RowQuestion(
                "test's duty cycle",
                row.source.cell(column),
                place,
                f"{quoted(measured.title)} is lowered by {quoted(column.title)}, as if that were "
                "the most that the product can ever transmit.",
                "Is it only the duty cycle of the test signal?",
                [
                    give_role("Yes, and the power is that during a burst", column, "ignore"),
                    in_table(
                        "Yes: add the duty factor to the powers, and delete the column", place
                    ),
                ],
                f"The product cannot exceed the duty cycles under {quoted(column.title)}.",
                TrialChange(row.modes, _without_test_duty_cycle, Step.DERIVE),
            )


def _missing_correction_db(row: ResolvedRow, power: Column, correction_db: float) -> float:
    """Work out how far a measured power, once corrected, would be above what is evaluated."""
    mode = row.modes[0]
    if power.heading.tags & {"including", "total", "result", "duty"} or "corr" in normalise_text(
        power.title
    ):
        return 0
    if power.role in ("tune-up", "maximum") and not mode.measured_mw:
        return 0
    corrected_mw = (mode.measured_mw or mode.level.nominal_mw) * from_db(correction_db)
    return to_db(corrected_mw / maximum_mw(mode))


@for_each_table
def correction_not_added(rows: Sequence[ResolvedRow]) -> Iterator[RowQuestion]:
    """Ask about a column like "Duty factor (dB)" that no column adds to the power beside it."""
    for row in rows_with_power(rows):
        for column in row.source.layout.unused:
            if column.role != "correction" or column.unit not in ("db", ""):
                continue
            cell, power = row.source.cell(column), _power_columns(row.source.layout)[0]
            correction_db = _small_number(cell)
            if correction_db is None or row.modes[0].fields:
                continue
            if _missing_correction_db(row, power, correction_db) > _SUM_ROUNDING_DB:
                place = row.source.place(column)
                yield RowQuestion(
                    f"correction {column.title}",
                    cell.lower().removesuffix("db").strip().replace(",", "."),
                    place,
                    f"{quoted(column.title)} is not added to {quoted(power.title)}.",
                    "Must it still be added?",
                    [in_table("Yes: add a column with their sum", place)],
                    f"{quoted(power.title)} already includes {quoted(column.title)}.",
                    TrialChange(
                        row.modes, partial(mode_changes.with_power_raised, rise_db=correction_db)
                    ),
                    states_figure=True,
                )


def _without_test_cable(mode: Mode) -> Mode:
    """Add the loss to the power that was read through the cable, and take the cable away."""
    raised = mode_changes.with_power_raised(mode, mode.cable_loss_db)
    return (
        mode_changes.with_fields(raised, cable_loss_db=0) if mode.level.kind == "power" else raised
    )


@for_each_table
def cable_loss_may_be_of_test(rows: Sequence[ResolvedRow]) -> Iterator[RowQuestion]:
    """Ask about a cable loss in a test report, where it lowers only the reading."""
    for row in rows_with_power(rows):
        layout, loss_db = row.source.layout, row.modes[0].cable_loss_db
        if not loss_db or "cable_loss" not in layout.inputs or "gain" in layout.inputs:
            continue
        column, power = layout.inputs["cable_loss"].first, row.source.power_columns.first
        is_test_report = power.heading.tags & {"measured", "peak"} or any(
            check.role == "limit" and dimension_of(check.group.first.unit) == "power"
            for check in layout.compared
        )
        if is_test_report and not column.has_named_role:
            place = row.source.place(column)
            yield RowQuestion(
                "test's cable",
                str(loss_db),
                place,
                f"{quoted(column.title)} is taken off {quoted(power.title)}, as if the cable were "
                "part of the product.",
                "Is it the cable of the test set-up?",
                [
                    give_role("Yes, and the powers are corrected for it", column, "ignore"),
                    in_table("Yes: add its loss to the powers, and delete the column", place),
                ],
                f"The loss under {quoted(column.title)} is that of the product's own cable.",
                TrialChange(row.modes, _without_test_cable, Step.DERIVE),
            )


@for_each_table
def average_used_as_worst_case(rows: Sequence[ResolvedRow]) -> Iterator[RowQuestion]:
    """Ask about a column like "Average gain (dBi)" to which the user has given a role."""
    layouts = {id(row.source.layout): row.source.layout for row in rows_with_power(rows)}
    for layout in layouts.values():
        for key, group in layout.inputs.items():
            column, tags = group.first, group.first.heading.tags
            if key in WORST_CASE and "average" in tags and not tags & {"max", "peak"}:
                yield RowQuestion(
                    f"average {column.title}",
                    column.title,
                    column.place,
                    f"{quoted(column.title)} is an average, but the rules ask for the worst case.",
                    "Can the figure be worse than that?",
                    [in_table("Yes: give the worst case in its place", column.place)],
                    f"The figures under {quoted(column.title)} are the worst case.",
                )


def _gains_of_row(row: ResolvedRow) -> list[tuple[Column, float]]:
    columns = [row.source.layout.inputs["gain"].first]
    columns += [cell.column for cell in row.figures.compared if cell.column.role == "gain"]
    gains = [(column, _small_number(row.source.cell(column))) for column in columns]
    return [(column, gain) for column, gain in gains if gain is not None]


def _array_gain_question(
    row: ResolvedRow, column: Column, array_db: float, own_dbi: Sequence[float]
) -> RowQuestion:
    place = row.source.place(column)
    return RowQuestion(
        "array gain",
        str(array_db),
        place,
        f"{quoted(column.title)} is not added to the antenna's own gain.",
        "Must it still be added?",
        [in_table('Yes: add a column "Directional gain (dBi)" with their sum', place)],
        f"The gain that is evaluated already includes {quoted(column.title)}.",
        change_to(row.modes, "gain", max(own_dbi) + array_db) if own_dbi else None,
        states_figure=True,
    )


@for_each_table
def array_gain_not_added(rows: Sequence[ResolvedRow]) -> Iterator[RowQuestion]:
    """Ask about "Beamforming gain": it adds to the antenna's own, but some labs print the sum."""
    for row in rows_with_power(rows):
        if "gain" not in row.source.layout.inputs:
            continue
        gains = _gains_of_row(row)
        own_dbi = [dbi for column, dbi in gains if "array" not in column.heading.tags]
        for column, array_db in gains:
            if "array" not in column.heading.tags or not array_db:
                continue
            # With no antenna gain beside it, any positive one would raise the sum.
            sum_dbi = min(own_dbi, default=1) + array_db
            if sum_dbi > (gain_dbi(row.modes[0]) or 0) + _SUM_ROUNDING_DB:
                yield _array_gain_question(row, column, array_db, own_dbi)


@for_each_table
def gain_filled_from_other_band(rows: Sequence[ResolvedRow]) -> Iterator[RowQuestion]:
    """Ask about a blank gain at 5 GHz that continues one at 2.4 GHz, if the gains vary."""
    for above, row in pairwise(rows):
        if "gain" not in row.figures.filled_down:
            continue
        gains_vary = len(row.source.layout.inputs["gain"].first.cells.texts) > 1
        low_mhz, high_mhz = sorted(one.modes[0].frequencies_mhz[0][0] for one in (above, row))
        if gains_vary and high_mhz > low_mhz * _SAME_BAND_RATIO:
            name = row.modes[0].name
            yield RowQuestion(
                "gain carried",
                name,
                row.values.place,
                f"the gain of {quoted(name)} is blank, so that of the row above is used, although "
                "that is in another band.",
                "Is the gain different in this band?",
                [in_table("Yes: fill it in", row.values.place)],
                "Each blank gain is the same as the one above it.",
            )


def _may_be_substitution_test(row: ResolvedRow) -> bool:
    """Tell a row of ERP, or of EIRP beside a column such as "S.G. level (dBm)"."""
    layout, kind = row.source.layout, row.modes[0].level.kind
    if "gain" not in row.values or "gain" not in layout.inputs or kind not in ("erp", "eirp"):
        return False
    columns = (*layout.unused, layout.inputs["gain"].first)
    return kind == "erp" or any(_SUBSTITUTION.search(column.title) for column in columns)


def _substitution_questions(rows: Sequence[ResolvedRow]) -> Iterator[RowQuestion]:
    for row in filter(_may_be_substitution_test, rows_with_power(rows)):
        column = row.source.layout.inputs["gain"].first
        if column.has_named_role:
            continue
        yield RowQuestion(
            "substitution antenna",
            f"{row.values['gain']} {row.modes[0].level.text}",
            column.place,
            f"the conducted power is worked out from the radiated power and {quoted(column.title)}."
            " In a test by substitution, that gain is the lab's antenna's and not the product's.",
            "Is it the gain of the lab's antenna?",
            [give_role("Yes", column, "ignore")],
            f"The gain under {quoted(column.title)} is that of the product's own antenna.",
            fitting_small_antenna(row.modes),
        )


def gain_may_be_of_test_antenna(context: CheckContext) -> Iterator[Doubt]:
    """Ask about a table's gain beside a radiated power, if the spec has no gain to try instead."""
    for table in context.evidence(RadioTable):
        keys = context.radio_named(table.radio).origin.keys
        if "gain" in context.spec.origin.keys or "gain" in keys or "antennas" in keys:
            continue
        yield from doubts_by_topic(context, table, _substitution_questions(table.rows))
