"""Words the top of the design summary: what limits a product, and what would make it pass."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rfreport.common import printing
from rfreport.evaluation.design_advice import (
    distance_fixes_failure,
    gains_that_fix_failure,
    is_movable,
    limiting_record,
)
from rfreport.evaluation.mode_bounds import ModeBounds
from rfreport.evaluation.worst_cases import severity
from rfreport.inputs import Spec
from rfreport.render.design_tables import (
    decibels,
    megahertz,
    method_title,
    minimum_distance,
    term_name,
    worst_groups_first,
)
from rfreport.render.labels import QUANTITIES, joined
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


def _limiter(rules: RuleSet, assessment: Assessment) -> Remark | None:
    """Name what decides the margin or, if there is no margin, the worst case."""
    record = limiting_record(assessment)
    if record is None:
        return None
    if isinstance(record, Row):
        distance = printing.distance(record.distance_mm)
        return Remark(_name(record), f"{method_title(rules, record.method)}, at {distance}")
    term = max(record.terms, key=lambda term: severity(True, term.ratio))
    lead = "No exposure ratio for" if term.ratio is None else "The greatest exposure ratio is from"
    return Remark(_name(record), f"{lead} {term_name(term)}")


def _remedies(spec: Spec, assessment: Assessment) -> Iterator[str]:
    if assessment.spare_db is not None:
        whose = "every radio’s" if len(spec.evaluated) > 1 else "the"
        yield f"Reduce {whose} power by {decibels(-assessment.spare_db)}."
    if not all(checklist.passes for checklist in assessment.checklists):
        return
    if assessment.separation_mm and distance_fixes_failure(assessment):
        scope = (
            "" if all(map(is_movable, assessment.rows)) else ", wherever it is now 20\xa0cm or more"
        )
        yield f"Increase the separation to {printing.distance(assessment.separation_mm)}{scope}."
    for radio, gain_dbi in gains_that_fix_failure(assessment).items():
        gain = decibels(gain_dbi, "dBi")
        yield f"Limit the antenna gain of {radio} to {gain}, at the same conducted power."


def _mode_failure(spec: Spec, mode: ModeBounds) -> Remark:
    """Say what a failing mode needs as it stands, and with which figures it would pass."""
    row = mode.rows[0]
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
