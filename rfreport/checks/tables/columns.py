"""Checks on columns that read without an error, but may not mean what they were read as."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise

from rfreport.checks.tables.row_questions import RowQuestion, for_each_table, rows_with_power
from rfreport.common.units import from_db, to_db
from rfreport.errors import quoted
from rfreport.quantities import numbers
from rfreport.rules.sources import gain_dbi, maximum_mw
from rfreport.spec.table_evidence import ResolvedRow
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
                message = (
                    f"a formula under {quoted(column.title)} was saved as 0, as one is that was "
                    f"never calculated. Is 0 its true value? To be sure, {RECALCULATE}."
                )
                name, place = str(row.values["name"]), row.source.place(column)
                yield RowQuestion(f"zero {column.title}", name, message, place)


@for_each_table
def power_averaged_twice(rows: Sequence[ResolvedRow]) -> Iterator[RowQuestion]:
    """Ask when a duty cycle lowers a power like "Frame-averaged power (dBm)"."""
    for row in rows_with_power(rows):
        column = row.source.power_columns.first
        is_averaged = column.role == "time-averaged" or "time-averaged" in column.heading.tags
        if is_averaged and row.modes[0].duty_cycle != 1:
            message = (
                f"{quoted(column.title)} is already averaged over time, and a duty cycle lowers it "
                "again. Is that meant? If not, remove the duty cycle."
            )
            yield RowQuestion("averaged twice", column.title, message, column.place)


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
            message = (
                f"a duty cycle of {quoted(cell)} is read as {cell} %. Is it a share of 1? Then "
                "write it in percent: 0.98 is 98."
            )
            yield RowQuestion("fraction", cell, message, row.source.place(column))


def _is_measured_average(column: Column) -> bool:
    tags = column.heading.tags
    is_average = "average" in tags and not tags & {"tune-up", "including"}
    return (is_average or "measured" in tags) and "peak" not in tags


@for_each_table
def duty_cycle_may_be_of_test(rows: Sequence[ResolvedRow]) -> Iterator[RowQuestion]:
    """Ask about a duty cycle beside a measured average power, where it describes the test."""
    for row, column in _rows_with_duty_cycle(rows):
        measured = next(filter(_is_measured_average, _power_columns(row.source.layout)), None)
        if measured and row.modes[0].duty_cycle < _CONTINUOUS_DUTY_CYCLE:
            message = (
                f"the duty cycle lowers {quoted(measured.title)}. Is it the most that the product "
                "can ever transmit, and not the test's? A test's belongs under \"ignore\", and its "
                "duty factor is added to an average that was measured over the pauses too."
            )
            cell, place = row.source.cell(column), row.source.place(column)
            yield RowQuestion("test's duty cycle", cell, message, place)


def _lacks_correction(row: ResolvedRow, power: Column, correction_db: float) -> bool:
    """Tell whether a measured power, once corrected, would be above what is evaluated."""
    mode = row.modes[0]
    if power.heading.tags & {"including", "total", "result", "duty"} or "corr" in normalise_text(
        power.title
    ):
        return False
    if power.role in ("tune-up", "maximum") and not mode.measured_mw:
        return False
    corrected_mw = (mode.measured_mw or mode.level.nominal_mw) * from_db(correction_db)
    return to_db(corrected_mw / maximum_mw(mode)) > _SUM_ROUNDING_DB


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
            if _lacks_correction(row, power, correction_db):
                message = (
                    f"{quoted(column.title)} is not added to {quoted(power.title)}. Is it in that "
                    "power already? If not, add a column with their sum."
                )
                detail = cell.lower().removesuffix("db").strip().replace(",", ".")
                place = row.source.place(column)
                yield RowQuestion(f"correction {column.title}", detail, message, place)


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
            message = (
                f"{quoted(column.title)} is taken off {quoted(power.title)}. Is that cable part of "
                "the product, and not the test's? A test's belongs under \"ignore\", once its loss "
                "has been added to the powers."
            )
            yield RowQuestion("test's cable", str(loss_db), message, row.source.place(column))


@for_each_table
def average_used_as_worst_case(rows: Sequence[ResolvedRow]) -> Iterator[RowQuestion]:
    """Ask about a column like "Average gain (dBi)" to which the user has given a role."""
    layouts = {id(row.source.layout): row.source.layout for row in rows_with_power(rows)}
    for layout in layouts.values():
        for key, group in layout.inputs.items():
            column, tags = group.first, group.first.heading.tags
            if key in WORST_CASE and "average" in tags and not tags & {"max", "peak"}:
                message = (
                    f"{quoted(column.title)} is an average, and the rules ask for the worst case. "
                    "Can the figure be worse? Then give the worst in its place."
                )
                yield RowQuestion(f"average {column.title}", column.title, message, column.place)


def _gains_of_row(row: ResolvedRow) -> list[tuple[Column, float]]:
    columns = [row.source.layout.inputs["gain"].first]
    columns += [cell.column for cell in row.figures.compared if cell.column.role == "gain"]
    gains = [(column, _small_number(row.source.cell(column))) for column in columns]
    return [(column, gain) for column, gain in gains if gain is not None]


@for_each_table
def array_gain_not_added(rows: Sequence[ResolvedRow]) -> Iterator[RowQuestion]:
    """Ask about "Beamforming gain": it adds to the antenna's own, but some labs print the sum."""
    for row in rows_with_power(rows):
        if "gain" not in row.source.layout.inputs:
            continue
        gains = _gains_of_row(row)
        # With no antenna gain beside it, any positive one would raise the sum.
        own_dbi = min(
            (dbi for column, dbi in gains if "array" not in column.heading.tags), default=1
        )
        for column, array_db in gains:
            if "array" not in column.heading.tags or not array_db:
                continue
            if own_dbi + array_db > (gain_dbi(row.modes[0]) or 0) + _SUM_ROUNDING_DB:
                message = (
                    f"{quoted(column.title)} is not added to the antenna's own gain. Is that in it "
                    'already? If not, add a column "Directional gain (dBi)" with their sum.'
                )
                yield RowQuestion("array gain", str(array_db), message, row.source.place(column))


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
            message = (
                f"the gain of {quoted(name)} is blank, and is taken from another "
                "band's row above. Is it the same? Please fill it in."
            )
            yield RowQuestion("gain carried", name, message, row.values.place)
