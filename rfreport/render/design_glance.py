"""Words the top of the design summary: what limits a product, and what would make it pass."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rfreport.common import printing
from rfreport.common.units import MOBILE_FROM_MM
from rfreport.evaluation.mode_bounds import ModeBounds
from rfreport.evaluation.stated_gains import maximum_gain_by_mode, mode_key
from rfreport.evaluation.worst_cases import margin_limiter, severity, worst_row
from rfreport.inputs import Spec
from rfreport.render.design_tables import (
    decibels,
    joined,
    megahertz,
    method_title,
    minimum_distance,
    term_name,
    worst_groups_first,
)
from rfreport.render.labels import QUANTITIES
from rfreport.result import Assessment, Group, Row
from rfreport.rules.base import RuleSet


class Remark(NamedTuple):
    """What is said about one mode or one simultaneous combination."""

    subject: str
    text: str


class Glance(NamedTuple):
    """One rule set's card."""

    margin: str
    limiter: Remark | None
    remedies: list[str]  # each of them, by itself, makes everything pass
    failures: list[Remark]


def _name(record: Row | Group) -> str:
    if isinstance(record, Group):
        return joined(" + ".join(record.radios) + " simultaneously", record.position)
    source = joined(record.radio, record.mode, record.antenna)
    return joined(f"{source} at {megahertz(record.frequency_mhz)}", record.position, record.place)


def _worst_case(assessment: Assessment) -> Row | Group | None:
    """Return the row or the combination with the greatest share of its limit."""

    def rank(record: Row | Group) -> tuple[bool, float]:
        share = record.share if isinstance(record, Row) else record.deciding_ratio
        return severity(record.passes, share)

    # A sum has no figure if one of its rows has none, so on a tie the row is the cause.
    records: list[Row | Group] = [*assessment.rows, *assessment.groups]
    return max(records, key=rank, default=None)


def _limiter(rules: RuleSet, assessment: Assessment) -> Remark | None:
    """Name what decides the margin or, if there is no margin, the worst case."""
    record = margin_limiter(assessment) or _worst_case(assessment)
    if record is None:
        return None
    if isinstance(record, Row):
        distance = printing.distance(record.distance_mm)
        return Remark(_name(record), f"{method_title(rules, record.method)}, at {distance}")
    term = max(record.terms, key=lambda term: severity(True, term.ratio))
    lead = "No exposure ratio for" if term.ratio is None else "The greatest exposure ratio is from"
    return Remark(_name(record), f"{lead} {term_name(term)}")


def _distance_remedy(assessment: Assessment) -> Iterator[str]:
    """Yield the separation that passes, if every failure involves a radio that may be moved."""
    mobile_rows = [
        row
        for row in assessment.rows
        if row.distance_mm >= MOBILE_FROM_MM and row.body != "implant"
    ]
    mobile_radios = {row.radio for row in mobile_rows}
    failures = sum(not row.passes for row in assessment.rows)
    if (
        assessment.separation_mm
        and failures == sum(not row.passes for row in mobile_rows)
        and all(group.passes or mobile_radios & set(group.radios) for group in assessment.groups)
    ):
        is_all = len(mobile_rows) == len(assessment.rows)
        scope = "" if is_all else ", wherever it is now 20\xa0cm or more"
        yield f"Increase the separation to {printing.distance(assessment.separation_mm)}{scope}."


def _gain_remedies(spec: Spec, assessment: Assessment) -> Iterator[str]:
    """Yield the gain that passes, for each radio that has a part in every failure."""
    gains_dbi = maximum_gain_by_mode(assessment)
    involved = [{row.radio} for row in assessment.rows if not row.passes]
    involved += [set(group.radios) for group in assessment.groups if not group.passes]
    for radio in spec.evaluated:
        if not all(radio.name in radios for radios in involved):
            continue
        limits = [
            gains_dbi.get(mode_key(row)) for row in assessment.rows if row.radio == radio.name
        ]
        known = [gain_dbi for gain_dbi in limits if gain_dbi is not None]
        if len(known) == len(limits):
            gain = decibels(min(known), "dBi")
            yield f"Limit the antenna gain of {radio.name} to {gain}, at the same conducted power."


def _remedies(spec: Spec, assessment: Assessment) -> Iterator[str]:
    if assessment.spare_db is not None:
        whose = "every radio’s" if len(spec.evaluated) > 1 else "the"
        yield f"Reduce {whose} power by {decibels(-assessment.spare_db)}."
    if all(checklist.passes for checklist in assessment.checklists):
        yield from _distance_remedy(assessment)
        yield from _gain_remedies(spec, assessment)


def _mode_failure(spec: Spec, mode: ModeBounds) -> Remark:
    """Say what a failing mode needs as it stands, and with which figures it would pass."""
    row = worst_row(mode.rows)
    bounds = [
        (decibels(mode.max_power_dbm, "dBm"), f"{QUANTITIES[row.kind]} or less"),
        (decibels(mode.max_gain_dbi, "dBi"), "or less"),
        (minimum_distance(mode.min_distance_mm), "or more"),
    ]
    changes = ", or at ".join(f"{figure} {words}" for figure, words in bounds if figure)
    standalone = " standalone" if spec.groups else ""
    remedy = f" It would pass{standalone} at {changes}." if changes else ""
    return Remark(_name(row), f"{row.needed}{remedy}")


def _group_failure(group: Group) -> Remark:
    if (ratio := group.deciding_ratio) is not None:
        text = f"The total exposure ratio is {printing.ratio(ratio)}, against a limit of 1."
        return Remark(_name(group), text)
    lacking = printing.listed(term.radio for term in group.terms if term.ratio is None)
    return Remark(_name(group), f"No sum can be formed: there is no exposure ratio for {lacking}.")


def _failures(spec: Spec, assessment: Assessment, bounds: Sequence[ModeBounds]) -> Iterator[Remark]:
    yield from (_mode_failure(spec, mode) for mode in bounds if not mode.rows[0].passes)
    yield from (
        _group_failure(group) for group in worst_groups_first(assessment) if not group.passes
    )
    for checklist in assessment.checklists:
        for condition in checklist.conditions:
            if not (checklist.passes or condition.met):
                yield Remark(checklist.radio, f"Not met: {condition.text} ({condition.found})")


def glance_of(
    spec: Spec, rules: RuleSet, assessment: Assessment, bounds: Sequence[ModeBounds]
) -> Glance:
    """Word one rule set's card. `bounds` are those of its modes, worst first."""
    fails = assessment.verdict == "fail"
    return Glance(
        margin=decibels(assessment.spare_db),
        limiter=_limiter(rules, assessment),
        remedies=list(_remedies(spec, assessment)) if fails else [],
        failures=list(_failures(spec, assessment, bounds)),
    )
