"""What a certification reviewer would say or ask. docs/findings.md lists the codes."""

from collections.abc import Sequence

from rfreport.evaluation.entries import Entry
from rfreport.evaluation.groups import Sum
from rfreport.inputs import Remark, Spec
from rfreport.review.claims import review_claims
from rfreport.review.declarations import review_declarations
from rfreport.review.outcomes import review_outcomes
from rfreport.rules.base import RuleSet


def review(
    spec: Spec, work: Sequence[tuple[RuleSet, Sequence[Entry], Sequence[Sum]]]
) -> list[Remark]:
    remarks = [*spec.origin.remarks, *review_declarations(spec)]
    for rules, entries, sums in work:
        remarks += review_outcomes(spec, rules, entries, sums)
    return [*remarks, *review_claims([(rules, entries) for rules, entries, _ in work])]
