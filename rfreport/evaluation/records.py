"""Converts evaluated rows and sums of ratios to the Rows and Groups of the Result."""

from collections.abc import Iterator, Sequence
from typing import Any

from rfreport.common import printing
from rfreport.common.units import at_most
from rfreport.evaluation import row_bounds
from rfreport.evaluation.rows import EvaluatedRow
from rfreport.evaluation.simultaneous import Contribution, RatioSum
from rfreport.result import Group, GroupTerm, PassedOver, Row
from rfreport.rules.base import MethodOutcome, RuleSet, trimmed


def passed_over_record(method_name: str, answer: str | MethodOutcome) -> PassedOver:
    """Record why a method was not used: it does not apply, or its limit is exceeded."""
    if isinstance(answer, str):
        return PassedOver(method=method_name, reason=answer, tried=False)
    show = printing.power if answer.unit == "mW" else printing.significant
    value, limit = printing.format_value_and_limit(answer.value, answer.limit, show, trimmed)
    reason = f"{value} {answer.unit} exceeds {limit} {answer.unit}"
    if at_most(answer.ratio, 1):
        reason = f"its most restrictive condition gives a ratio of {printing.ratio(answer.share)}"
    return PassedOver(method=method_name, reason=reason, tried=True)


def row_of(rules: RuleSet, row: EvaluatedRow) -> Row:
    """Build the Result's Row, with the bounds on power, gain and distance under its method."""
    radio, mode, evaluation, _ = row
    source, method, outcome, passed_over = evaluation
    figures: dict[str, Any] = {}
    if method and outcome:
        working = dict(outcome.working)
        figures = {
            "clause": outcome.citations[0].clause,
            "value": outcome.value,
            "limit": outcome.limit,
            "unit": outcome.unit,
            "ratio": outcome.ratio,
            "share": outcome.share,
            "max_power_dbm": row_bounds.max_power_dbm(mode, source, method, outcome),
            "max_gain_dbi": row_bounds.max_gain_dbi(mode, source, method, outcome),
            "min_distance_mm": method.min_distance_mm(source),
            "rule_value": working.pop("rule_value", None),
            "threshold_mw": working.pop("threshold_mw", None),
            "working": working,
        }
    return Row(
        radio=radio.name,
        mode=mode.name,
        antenna=mode.antenna,
        position=mode.position,
        channel=mode.channel,
        place=source.reading.place if source.reading else None,
        frequency_mhz=source.frequency_mhz,
        distance_mm=source.distance_mm,
        duty_cycle=source.duty,
        window_s=rules.window(source).seconds if mode.duty_cycle < 1 else None,
        power_mw=None if source.reading else source.power_mw,
        eirp_mw=source.known_eirp_mw,
        erp_mw=None if source.known_eirp_mw is None else source.erp_mw,
        method=method.name if method else "none",
        passes=evaluation.passes,
        kind=mode.level.kind,
        declared=mode.level.text,
        body=mode.body,
        pinned=method is not None and method.is_pinned(source),
        passed_over=tuple(passed_over_record(tried.name, answer) for tried, answer in passed_over),
        needed=None if evaluation.passes else rules.needed(evaluation).sentence,
        **figures,
    )


def rows_of(rules: RuleSet, rows: Sequence[EvaluatedRow]) -> Iterator[Row]:
    """Build all of the Result's Rows. One that differs from another only in its name is a copy."""
    built: dict[object, Row] = {}
    for row in rows:
        key = id(row.declared), id(row.evaluation)
        if alike := built.get(key):
            yield alike.copy_with(mode=row.mode.name)
        else:
            yield built.setdefault(key, row_of(rules, row))


def _group_term(part: Contribution) -> GroupTerm:
    """Record one radio's exposure ratio, and the row that it comes from."""
    figures: dict[str, Any] = {}
    if part.row:
        mode = part.row.mode
        figures = {"mode": mode.name, "antenna": mode.antenna, "position": mode.position}
        figures["frequency_mhz"] = part.row.evaluation.source.frequency_mhz
    if part.exposure_ratio:
        method, outcome, basis = part.exposure_ratio
        figures |= {"method": method.name, "basis": basis, "unit": outcome.unit}
        figures |= {"value": outcome.value, "limit": outcome.limit, "ratio": outcome.ratio}
    return GroupTerm(radio=part.radio, **figures)


def group_of(total: RatioSum) -> Group:
    """Build the Result's Group for one simultaneous combination."""
    return Group(
        radios=tuple(part.radio for part in total.contributions),
        terms=tuple(map(_group_term, total.contributions)),
        ratio=total.ratio,
        passes=total.passes,
        clause=total.citation.clause,
        combined=total.exemption.combined if total.exemption else "sum",
        exempt=total.exemption is not None,
        position=total.position,
        density_ratio=total.density_ratio,
        general_ratio=total.general_ratio,
    )
