"""Works out the design summary's advice: each result's margin, and what would make a fail pass."""

from collections.abc import Sequence
from math import inf, isclose

from rfreport.common.units import MOBILE_FROM_MM, at_most, to_db
from rfreport.evaluation.stated_gains import exceeds_service_limit, maximum_gain_by_mode, mode_key
from rfreport.evaluation.worst_cases import margin_limiter, severity
from rfreport.result import Assessment, GainLimit, Group, GroupTerm, Row


def deciding_share(record: Row | Group) -> float | None:
    """Return how much of its limit a row or a combination takes. 1 is the limit."""
    return record.share if isinstance(record, Row) else record.deciding_ratio


def record_severity(record: Row | Group) -> tuple[bool, float]:
    """Rank a row or a combination. The worst case ranks highest."""
    return severity(record.passes, deciding_share(record))


def limiting_record(assessment: Assessment) -> Row | Group | None:
    """Return what decides the power margin or, if there is no margin, the worst case."""
    # A sum has no figure if one of its rows has none, so on a tie the row is the cause.
    records: list[Row | Group] = [*assessment.rows, *assessment.groups]
    return margin_limiter(assessment) or max(records, key=record_severity, default=None)


def share_explains_verdict(record: Row | Group) -> bool:
    """Return whether the share of the limit decided, and not a rule's rounding or a condition."""
    share = deciding_share(record)
    return bool(share) and at_most(share or 0, 1) == record.passes


def margin_db(record: Row | Group) -> float | None:
    """Return the margin to the limit, or None if the ratio is not proportional to the power."""
    share = deciding_share(record)
    parts: Sequence[Row | GroupTerm] = [record] if isinstance(record, Row) else record.terms
    return None if not share or any(map(_is_field_ratio, parts)) else -to_db(share)


def _is_field_ratio(record: Row | GroupTerm) -> bool:
    """Return whether its ratio is of fields and not of their squares, as for stimulation."""
    if record.unit not in ("V/m", "A/m") or not (record.ratio and record.value and record.limit):
        return False
    return isclose(record.ratio, record.value / record.limit)


def gain_margin_db(limit: GainLimit) -> float:
    """Return how far the gain may rise. It is infinite if nothing limits it, or if none passes."""
    if limit.max_gain_dbi is None:
        return inf if limit.attainable else -inf
    return limit.max_gain_dbi - (limit.gain_dbi or 0)


def exceeds_maximum_gain(limit: GainLimit) -> bool:
    # The maximum was rounded down to 0.01 dB.
    return exceeds_service_limit(limit) or gain_margin_db(limit) <= -0.01


def is_movable(row: Row) -> bool:
    """Return whether the row is used at 20 cm or more, so that a greater separation can help."""
    return row.distance_mm >= MOBILE_FROM_MM and row.body != "implant"


def distance_fixes_failure(assessment: Assessment) -> bool:
    """Return whether the product fails, and each failure involves a radio that can be moved."""
    if assessment.verdict != "fail":
        return False
    movable_radios = {row.radio for row in assessment.rows if is_movable(row)}
    return all(row.passes or is_movable(row) for row in assessment.rows) and all(
        group.passes or movable_radios & set(group.radios) for group in assessment.groups
    )


def gains_that_fix_failure(assessment: Assessment) -> dict[str, float]:
    """Return the gain in dBi that passes, for each radio that has a part in every failure."""
    gains_dbi = maximum_gain_by_mode(assessment)
    involved = [{row.radio} for row in assessment.rows if not row.passes]
    involved += [set(group.radios) for group in assessment.groups if not group.passes]
    remedies = {}
    for radio in dict.fromkeys(row.radio for row in assessment.rows):
        limits = [gains_dbi.get(mode_key(row)) for row in assessment.rows if row.radio == radio]
        known = [gain_dbi for gain_dbi in limits if gain_dbi is not None]
        if len(known) == len(limits) and all(radio in radios for radios in involved):
            remedies[radio] = min(known)
    return remedies
