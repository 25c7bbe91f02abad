"""Finds the columns whose role or unit is uncertain, and suggests a role for each."""

import re
from collections import Counter
from collections.abc import Callable, Sequence

from rfreport.quantities.parsing import MHZ_PER_UNIT
from rfreport.tables.cell_text import dimension_of, normalise_text
from rfreport.tables.columns.cells import SAMPLE_CELLS
from rfreport.tables.columns.column import Column
from rfreport.tables.columns.doubts import ColumnDoubt
from rfreport.tables.columns.roles import (
    CONDUCTED,
    DIMENSION_BY_ROLE,
    POWERS,
    POWERS_IN_WATTS,
    UNCLEAR,
)
from rfreport.tables.header_words import is_about_something_else

_FIRST_NUMBER = re.compile(r"[-+−]?[0-9]{1,9}(\.[0-9]{1,9})?")
_BARE_NUMBER = re.compile(r"[-+−±.,\d ]+")
# "Tune-up tolerance", but not "Tolerance of power".
_TOLERANCE_HEADER = re.compile(r"tol\w*(?!.*power)")
# Under 4, a number may as well be a tolerance in dB as a power in dBm.
_SMALL_NUMBER = re.compile(r"\+?[0-3]([.,]\d+)? ?(dbm)?")
# Beside another column of the same dimension, these are only compared with it.
_COMPARED_ROLES = ("gain", "maximum", "eirp", "erp", "field_strength", "peak")
# These units are evidence enough for a role. A figure in dB, % or metres may be anything.
_SUGGESTED_ROLE_BY_DIMENSION = {"gain": "gain", "sar": "sar", "field": "field_strength"}
_SUGGESTED_ROLE_BY_TAG = {
    "gain": "gain",
    "tolerance": "tolerance",
    "loss": "cable_loss",
    "duty": "duty_cycle",
    "separation": "separation",
}
_MIN_TRANSMIT_POWER_DBM = -40  # a receiver's levels are lower
_SAR_THRESHOLDS = {3.0, 7.5}  # of the test exclusion, which labs list under "1-g SAR"
_LAB_WORD = re.compile("limit|threshold|result")
_MAX_BANDWIDTH_MHZ = 320

# Looks at a column beside the table's other columns. It returns a doubt, or ColumnDoubt.NONE to
# accept the column, or None to leave the decision to the next rule.
_Rule = Callable[[Column, Sequence[Column]], ColumnDoubt | None]


def _has_bare_numbers(column: Column) -> bool:
    """Whether any cell is a number with no unit of its own."""
    return any(map(_BARE_NUMBER.fullmatch, column.cells.figures))


def _same_dimension(column: Column, others: Sequence[Column]) -> list[Column]:
    """Return the other inputs that have this column's dimension."""
    return [
        other
        for other in others
        if DIMENSION_BY_ROLE.get(other.role) == DIMENSION_BY_ROLE[column.role]
    ]


def _two_units(column: Column, others: Sequence[Column]) -> ColumnDoubt | None:
    """Doubt "Power (dBm) (mW)", unless the spec names the column."""
    if len(column.heading.units) > 1 and not (column.has_named_role and column.unit):
        return ColumnDoubt.TWO_UNITS
    return None


def _no_unit(column: Column, others: Sequence[Column]) -> ColumnDoubt | None:
    """Doubt "Power" over "17". Accept "EIRP" with no unit beside "Power (dBm)"."""
    if column.unit or not _has_bare_numbers(column):
        return None
    if any(other.role == "unit" for other in others):
        return None
    if column.role in _COMPARED_ROLES:
        for other in _same_dimension(column, others):
            if other.unit or not _has_bare_numbers(other):
                return ColumnDoubt.NONE
    return ColumnDoubt.NO_UNIT


def _no_measuring_distance(column: Column, others: Sequence[Column]) -> ColumnDoubt | None:
    """Doubt "Level (dBuV/m)" with no distance, if the power has to be computed from it."""
    if column.role != "field_strength" or column.unit_has_distance:
        return None
    if _has_bare_numbers(column) and not any(other.role in POWERS_IN_WATTS for other in others):
        return ColumnDoubt.NO_MEASURING_DISTANCE
    return None


def _named_in_spec(column: Column, others: Sequence[Column]) -> ColumnDoubt | None:
    """Accept a column whose role the spec sets. The rules after this one are about roles."""
    return ColumnDoubt.NONE if column.has_named_role else None


def _gain_in_db(column: Column, others: Sequence[Column]) -> ColumnDoubt | None:
    """Doubt "Gain (dB)", since dBi and dBd differ by 2.15 dB."""
    if column.role == "gain" and column.unit == "db" and _has_bare_numbers(column):
        return ColumnDoubt.DBI_OR_DBD
    return None


def _unknown_words(column: Column, others: Sequence[Column]) -> ColumnDoubt | None:
    """Doubt "Boost power (dBm)" beside "Power (dBm)": the unknown word is what sets them apart."""
    if column.heading.unknown and _same_dimension(column, others):
        return ColumnDoubt.UNKNOWN_WORDS
    return None


def _main_and_aux(column: Column, others: Sequence[Column]) -> ColumnDoubt | None:
    """Doubt "Main (dBm)" and "Aux (dBm)" with no total: they may not transmit together."""
    is_main_or_aux = column.heading.chain.startswith(("main", "aux"))
    if column.role not in POWERS or not is_main_or_aux or column.heading.has("mimo"):
        return None
    powers = [other for other in others if other.role in POWERS]
    if not any(power.heading.chain for power in powers):
        return None
    return (
        ColumnDoubt.NONE
        if any(power.is_total for power in powers)
        else ColumnDoubt.CHAIN_OR_ALTERNATIVE
    )


def _single_chain(column: Column, others: Sequence[Column]) -> ColumnDoubt | None:
    """Doubt "Ant 2 power" beside a plain "Power", which may be antenna 1 or the total."""
    if column.role not in POWERS or not column.heading.chain:
        return None
    if any(other.role in POWERS and other.heading.chain for other in others):
        return None
    has_plain_power = any(other.role == column.role and not other.is_total for other in others)
    return ColumnDoubt.ONE_CHAIN_OF_SEVERAL if has_plain_power else ColumnDoubt.NONE


def _tolerance_or_power(column: Column, others: Sequence[Column]) -> ColumnDoubt | None:
    """Doubt "Tune-up tolerance (dBm)" over small numbers such as "1.5", beside another power."""
    if column.role != "tune-up" or not _TOLERANCE_HEADER.search(column.title.lower()):
        return None
    all_small = all(_SMALL_NUMBER.fullmatch(normalise_text(cell)) for cell in column.cells.figures)
    has_power = any(other.role in ("tune-up", "power", "measured_power") for other in others)
    return ColumnDoubt.TOLERANCE_OR_POWER if all_small and has_power else None


_RULES: tuple[_Rule, ...] = (
    _two_units,
    _no_unit,
    _no_measuring_distance,
    _named_in_spec,
    _gain_in_db,
    _unknown_words,
    _main_and_aux,
    _single_chain,
    _tolerance_or_power,
)


def _find_doubt(column: Column, others: Sequence[Column]) -> ColumnDoubt:
    """Return the answer of the first rule that has one. Only inputs need to be certain."""
    if column.role == UNCLEAR:
        return ColumnDoubt.NOT_UNDERSTOOD if column.title else ColumnDoubt.NO_HEADER
    if column.role in DIMENSION_BY_ROLE:
        for rule in _RULES:
            doubt = rule(column, others)
            if doubt is not None:
                return doubt
    return ColumnDoubt.NONE


def _first_numbers(column: Column) -> list[float]:
    """Return the number that each of the first few cells starts with."""
    found = [_FIRST_NUMBER.match(cell) for cell in column.cells.figures[:SAMPLE_CELLS]]
    return [float(match[0].replace("−", "-")) for match in found if match]


def _role_in_words(column: Column) -> str:
    roles = (role for tag, role in _SUGGESTED_ROLE_BY_TAG.items() if tag in column.heading.tags)
    return next(roles, UNCLEAR)


def _power_role(column: Column, values: Sequence[float]) -> str:
    """Return the role of a column of powers, unless they look like corrections or gains."""
    is_too_low = max(values, default=0) < _MIN_TRANSMIT_POWER_DBM
    if is_too_low or column.heading.has("correction", "loss", "gain"):
        return UNCLEAR
    return "erp" if column.heading.has("radiated", "erp") else "power"


def _role_with_evidence(column: Column) -> str:
    """Return the role that an unrecognised column's unit, words and figures point to, if any."""
    header, unit = column.heading, column.unit or column.cells.unit
    dimension, values = dimension_of(unit), _first_numbers(column)
    # A figure in V/m is as often the lab's result as a measurement.
    if header.has("other") or _LAB_WORD.search(column.title.lower()) or unit == "v/m":
        return UNCLEAR
    if dimension == "power" or (not dimension and header.runs_across):
        return _power_role(column, values)
    if dimension == "frequency":
        lowest_mhz = min(values, default=0) * float(MHZ_PER_UNIT[unit])
        return "frequencies" if lowest_mhz > _MAX_BANDWIDTH_MHZ else UNCLEAR
    if dimension == "sar" and re.search(r"10[ -]?g(?!hz)", column.title.lower()):
        return "sar_10g"
    return _SUGGESTED_ROLE_BY_DIMENSION.get(dimension) or _role_in_words(column)


def _suggest_role(column: Column) -> str:
    """Return the role to offer the user, if any. Of two readings, it is the more conservative."""
    if column.doubt is ColumnDoubt.TOLERANCE_OR_POWER:
        return "tolerance"
    if is_about_something_else(column.title) and not column.has_named_role:
        return UNCLEAR if column.heading.has("power", "eirp", "erp") else "ignore"
    if column.doubt is ColumnDoubt.NO_UNIT and column.title.lower() == "power level":
        return UNCLEAR  # as often the number of a setting
    if column.role == "sar" and set(_first_numbers(column)) <= _SAR_THRESHOLDS:
        return "limit"
    if column.heading.chain and column.role in (UNCLEAR, *CONDUCTED):
        return "chain power"
    return column.role or _role_with_evidence(column)


def mark_unclear(columns: Sequence[Column]) -> None:
    """Set `doubt` on each uncertain column, and replace its role by the one to suggest."""
    for column in columns:
        if not column.doubt:
            others = [other for other in columns if other is not column]
            column.doubt = _find_doubt(column, others)
    unclear = [column for column in columns if column.doubt]
    for column in unclear:
        column.role = _suggest_role(column)
        column.use = "unclear"
    _suggest_chains(unclear)


def _suggest_chains(unclear: Sequence[Column]) -> None:
    """Suggest adding up several unknown powers side by side, which is the worst case."""
    powers = [column for column in unclear if column.heading.unknown and column.role == "power"]
    units = Counter(column.unit for column in powers)
    for column in powers:
        if units[column.unit] > 1:  # in two units, it is one power
            column.role = "chain power"
