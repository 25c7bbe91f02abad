"""Revises the roles that depend on which other columns the table has."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from rfreport.tables.cell_text import dimension_of
from rfreport.tables.columns.cells import SAMPLE_CELLS
from rfreport.tables.columns.column import Column
from rfreport.tables.columns.distance_roles import mentions_distance, settle_distances
from rfreport.tables.columns.roles import POWERS, POWERS_IN_WATTS
from rfreport.tables.prose_figures import MAXIMUM_TOLERANCE_DB

# Above this, a number means more power in dBm than in mW, so dBm is the conservative reading.
_DBM_EXCEEDS_MW_ABOVE = 10
_MAX_GAP_TO_DECLARED_DB = 3
# A survey has probe readings of E and H, and no power. These roles change in one, or out of one.
_ROLE_IN_SURVEY = {
    "field_strength": "e",
    "separation": "distance",
    "limit": "unused",
    "ratio": "unused",
}
_ROLE_OUTSIDE_SURVEY = {"e": "result", "distance": "separation"}


class _Table(NamedTuple):
    """What the rules below know about the table."""

    columns: Sequence[Column]
    first_roles: frozenset[str]  # the roles before any was revised

    @property
    def has_power_in_watts(self) -> bool:
        """Whether there is a power other than a field strength."""
        return not self.first_roles.isdisjoint(POWERS_IN_WATTS)

    @property
    def has_raw_reading(self) -> bool:
        """Whether a column holds an instrument's reading before correction."""
        return any(column.heading.has("reading") for column in self.columns)


def _numbers(column: Column) -> list[float]:
    """Return the column's values, or an empty list unless every cell is a plain number."""
    try:
        return [float(cell) for cell in column.cells.texts]
    except ValueError:
        return []


def _is_unitless_dbm(column: Column, table: _Table) -> bool:
    """Whether a power with no unit lies just under a declared one in dBm: 16.4 beside 17 dBm."""
    if column.unit or column.role not in ("power", "measured_power"):
        return False
    for declared in table.columns:
        if declared.role in ("tune-up", "maximum") and declared.unit == "dbm":
            values, declared_dbm = _numbers(column), _numbers(declared)
            if not values or not declared_dbm or min(values) <= _DBM_EXCEEDS_MW_ABOVE:
                return False
            return 0 <= max(declared_dbm) - max(values) <= _MAX_GAP_TO_DECLARED_DB
    return False


def _result_as_power(column: Column, table: _Table) -> str | None:
    """Read "Result (dBm)" as the power, if the table has no other or only a raw reading."""
    if column.role != "result" or dimension_of(column.unit) != "power":
        return None
    powers = table.first_roles.intersection(POWERS)
    is_corrected = "correction" in table.first_roles or table.has_raw_reading
    if not powers or (powers == {"measured_power"} and is_corrected):
        return "power"
    return "result"


def _is_far_above(column: Column, powers: Sequence[Column]) -> bool:
    """Whether all are plain numbers in dBm, and the column exceeds them by over any tolerance."""
    if not all(other.unit == "dbm" and _numbers(other) for other in (column, *powers)):
        return False
    maximum_power_dbm = max(max(_numbers(power)) for power in powers)
    return min(_numbers(column)) - maximum_power_dbm > MAXIMUM_TOLERANCE_DB


def _maximum_as_limit(column: Column, table: _Table) -> str | None:
    """Read "Max. limit" as the regulator's if it is 30 dBm beside 17 dBm and a "Pass" column."""
    if column.role != "maximum" or column.heading.tags - {"filler"} != {"limit", "max"}:
        return None
    powers = [other for other in table.columns if other.role in POWERS and other is not column]
    has_verdict = any(other.role == "result" and not other.cells.figures for other in table.columns)
    return "limit" if has_verdict and powers and _is_far_above(column, powers) else None


def _field_as_result(column: Column, table: _Table) -> str | None:
    """Beside a power, "E (V/m)" is the lab's result, unless its cells give a measuring distance."""
    if column.role == "field_strength" and column.unit == "v/m" and table.has_power_in_watts:
        is_measured = mentions_distance(column.cells.texts[:SAMPLE_CELLS])
        return "field_strength" if is_measured else "result"
    return None


def _magnetic_field_unused(column: Column, table: _Table) -> str | None:
    """Beside a power, "H (A/m)" is not evaluated."""
    return "unused" if column.role == "h" else None


def _loss_as_correction(column: Column, table: _Table) -> str | None:
    """Beside "Reading (dBm)", "Cable loss" is that of the test cable, and not the product's."""
    return "correction" if column.role == "cable_loss" and table.has_raw_reading else None


def _per_chain_unused(column: Column, table: _Table) -> str | None:
    """Beside "Total power", "Power per chain" is not evaluated."""
    if not column.heading.has("each"):
        return None
    has_total = any(other.is_total and other.role == column.role for other in table.columns)
    return "unused" if has_total else None


def _label_as_frequency(column: Column, table: _Table) -> str | None:
    """Read "Band (MHz)" or "Channel (MHz)" as the frequency, if no other column gives it."""
    if column.role in ("band", "channel") and dimension_of(column.unit) == "frequency":
        return "band" if "frequencies" in table.first_roles else "frequencies"
    return None


# Each rule returns the column's role, or None to leave the decision to the next rule.
_RULES: tuple[Callable[[Column, _Table], str | None], ...] = (
    _result_as_power,
    _maximum_as_limit,
    _field_as_result,
    _magnetic_field_unused,
    _loss_as_correction,
    _per_chain_unused,
    _label_as_frequency,
)


def _revise_column(column: Column, table: _Table) -> None:
    """Revise one column of a table of powers."""
    column.role = _ROLE_OUTSIDE_SURVEY.get(column.role, column.role)
    if column.has_named_role and column.role != "h":
        return
    if _is_unitless_dbm(column, table):
        column.unit = "dbm"
    for rule in _RULES:
        role = rule(column, table)
        if role is not None:
            column.role = role
            return


def settle_roles(columns: Sequence[Column], has_separation: bool) -> None:
    """Revise the columns in place. `has_separation` says whether the spec gives one."""
    table = _Table(columns, frozenset(column.role for column in columns))
    is_survey = table.first_roles & {"e", "h"} and not table.has_power_in_watts
    if is_survey:
        for column in columns:
            if not column.has_named_role:
                column.role = _ROLE_IN_SURVEY.get(column.role, column.role)
        return
    for column in columns:
        _revise_column(column, table)
    settle_distances(columns, has_separation)
