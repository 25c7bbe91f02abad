"""Raises a row's power to a higher figure in the same row, such as its maximum or its EIRP.

Such a figure may hold a tolerance or a gain that the row's other cells lack.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

from rfreport.common import printing
from rfreport.common.context import ReadContext
from rfreport.common.nodes import Text
from rfreport.common.units import DIPOLE_GAIN_DBI, from_db, to_db
from rfreport.inputs import Mode
from rfreport.quantities.powers import Power
from rfreport.rules.sources import maximum_mw, source_of
from rfreport.spec.table_evidence import PowerConflict, PowerOrLimit
from rfreport.spec.table_settings import WrittenRow
from rfreport.tables.columns.column import Column
from rfreport.tables.header_words import header_key, without_unit
from rfreport.tables.rows.chains import format_dbm
from rfreport.tables.rows.lab_figures import RoundedLevel, stated_power
from rfreport.tables.rows.records import ComparedCell, RowSource

# So far above the rest of its row, a figure may be a limit under a misleading header.
LIKELY_LIMIT_DB = 10
# How far a power printed to one decimal place may be from the figure that the lab worked with.
_ONE_DECIMAL_DB = 0.051
# The radiated quantities, and how far each lies below the EIRP.
_BELOW_EIRP_DB = {"eirp": 0, "field_strength": 0, "erp": DIPOLE_GAIN_DBI}
_POWER_ROLES = ("maximum", "declared", "measured_power", *_BELOW_EIRP_DB)


class _Excess(NamedTuple):
    """By how much a cell is above our figure for the same quantity."""

    role: str
    stated_dbm: float
    excess_db: float


def _evaluated_dbm(role: str, mode: Mode) -> float | None:
    """Give our figure for the quantity that a column of this role holds."""
    if role == "measured_power":
        return to_db(maximum_mw(mode))
    if role not in _BELOW_EIRP_DB:
        return to_db(mode.level.maximum_mw)
    eirp_mw = source_of(mode, "general").known_eirp_mw
    return None if eirp_mw is None else to_db(eirp_mw / mode.duty_cycle) - _BELOW_EIRP_DB[role]


def _excess_db(
    role: str, stated: RoundedLevel, modes: Sequence[Mode], restates_nominal: bool
) -> float:
    """Work out how far a stated figure is above ours; 0 if only by its own rounding."""
    evaluated = [dbm for mode in modes if (dbm := _evaluated_dbm(role, mode)) is not None]
    if not evaluated or stated.agrees(max(evaluated)):
        return 0
    nominal_dbm = to_db(modes[0].level.nominal_mw)
    if restates_nominal and not stated.agrees(nominal_dbm):
        return max(stated.value - nominal_dbm, 0)  # the tolerance belongs on top of either
    return max(stated.value - max(evaluated), 0)


def _compared_as(cell: ComparedCell, kind: str) -> str:
    role = cell.figure.role
    if role == "declared" and kind != "power":
        return kind
    return "measured_power" if role == "maximum" and cell.may_be_lower else role


def _find_excess(
    cell: ComparedCell, power: Power, power_column: Column, modes: Sequence[Mode]
) -> _Excess | None:
    role = _compared_as(cell, modes[0].level.kind)
    stated = stated_power(cell.figure._replace(role=role), power_column.unit)
    if not stated:
        return None
    has_own_tolerance = power.tolerance_db is not None
    if cell.figure.role == "maximum" and not has_own_tolerance:
        stated = stated.exact()
    restates_nominal = (
        cell.figure.role == "declared"
        and not (cell.may_be_lower or has_own_tolerance)
        and power_column.role in ("power", "peak", "measured_power")
    )
    excess_db = _excess_db(role, stated, modes, restates_nominal)
    # The top of a range, or a sum with a gain, is only as exact as the power's last digit.
    is_sum = has_own_tolerance or role in _BELOW_EIRP_DB
    rounding_db = _ONE_DECIMAL_DB if is_sum and re.search(r"\.\d\b.*dBm", power.text) else 0
    return _Excess(role, stated.value, excess_db) if excess_db > rounding_db else None


def _raise_power(mode: Mode, power: Power, excess: _Excess) -> Mode:
    level = mode.level
    counts_measured = excess.role in (*_BELOW_EIRP_DB, "measured_power")
    current_mw = maximum_mw(mode) if counts_measured else level.maximum_mw
    raised_mw = current_mw * from_db(excess.excess_db)
    if power.tolerance_db is not None and level.kind != "field_strength":
        update = {"tolerance_db": 0, "text": format_dbm(raised_mw), "nominal_mw": raised_mw}
    else:
        tolerance_db = to_db(raised_mw / level.nominal_mw)
        text = f"{power.text} + {printing.plain(tolerance_db, 2)} dB"
        update = {"tolerance_db": tolerance_db, "text": text}
    return mode.model_copy(update={"level": level.model_copy(update=update)})


def _may_be_limit(cell: ComparedCell, power_column: Column, excess: _Excess) -> bool:
    """Tell whether a second power, as under "Max power (dBm)", is too high to be believed."""
    if cell.figure.role != "declared" or excess.excess_db <= LIKELY_LIMIT_DB:
        return False
    return header_key(without_unit(cell.column.title)) != header_key(
        without_unit(power_column.title)
    )


def _is_expected_higher(column: Column, source: RowSource, power: Power) -> bool:
    """Tell a tune-up maximum beside a measured average, or a data sheet's beside its typical."""
    is_measured = "average" in source.power_columns.first.heading.tags
    is_tune_up = is_measured and "tune-up" in column.heading.tags
    is_data_sheet = any("min" in other.heading.tags for other in source.layout.unused)
    return power.tolerance_db is None and column.role == "maximum" and (is_tune_up or is_data_sheet)


def _conflict(cell: ComparedCell, excess: _Excess, mode: Mode) -> PowerConflict:
    is_derived = excess.role in _BELOW_EIRP_DB and excess.role != mode.level.kind
    radiated_dbm = excess.stated_dbm - excess.excess_db if is_derived else None
    return PowerConflict(cell.figure, excess.role, mode.level.text, radiated_dbm)


def with_highest_power(
    written: WrittenRow, modes: Sequence[Mode], radio: str, context: ReadContext
) -> Sequence[Mode]:
    """Raise a row's modes to each higher figure in the row, and keep evidence of it."""
    if not modes or written.mode.fields:
        return modes
    source, power = written.row.source, getattr(written.mode, modes[0].level.kind)
    for cell in written.compared:
        if cell.figure.role not in _POWER_ROLES:
            continue
        power_column = source.power_columns.first
        excess = _find_excess(cell, power, power_column, modes)
        if not excess:
            continue
        if _may_be_limit(cell, power_column, excess):
            header, place = cell.column.title, cell.figure.place
            context.evidence.append(
                PowerOrLimit(radio, header, power_column, place, modes, excess.excess_db)
            )
            continue
        if not _is_expected_higher(cell.column, source, power):
            context.evidence.append(_conflict(cell, excess, modes[0]))
        modes = [_raise_power(mode, power, excess) for mode in modes]
    return modes


def implied_gain(written: WrittenRow) -> Text | None:
    """Work out the gain between a row's measured power and its EIRP: 2 dBi for 8 and 10 dBm."""
    if not written.mode.power:
        return None
    power_column = written.row.source.power_columns.first
    is_declared = power_column.role in ("tune-up", "maximum")
    measured_mw = written.mode.measured_power if is_declared else written.mode.power.nominal_mw
    if not measured_mw:
        return None
    for figure, *_ in written.compared:
        if figure.role not in _BELOW_EIRP_DB:
            continue
        stated = stated_power(figure, power_column.unit, at_3_m=True)
        if stated and figure.role != "field_strength":
            gain_dbi = stated.value + _BELOW_EIRP_DB[figure.role] - to_db(measured_mw)
            return Text(f"{printing.fixed(gain_dbi, 2)} dBi", figure.place)
        if stated and stated.agrees(to_db(measured_mw)):  # the power was worked out from the field
            return Text("0 dBi", figure.place)
    return None
