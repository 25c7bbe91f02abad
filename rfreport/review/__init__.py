"""What a certification reviewer would say or ask."""

from collections.abc import Sequence

from rfreport.evaluation.groups import Work
from rfreport.inputs import Remark, Spec
from rfreport.review.antennas import review_antennas
from rfreport.review.claims import review_claims
from rfreport.review.codes import NOTES, WARNINGS
from rfreport.review.declarations import review_declarations
from rfreport.review.free_text import review_free_text
from rfreport.review.frequencies import review_frequencies
from rfreport.review.margins import review_margins
from rfreport.review.outcomes import review_outcomes
from rfreport.review.scope import review_scope
from rfreport.review.trials import Trials
from rfreport.review.uses import review_uses
from rfreport.spec.magnitudes import without_plain_milliwatts

__all__ = ["NOTES", "WARNINGS", "review"]


def review(spec: Spec, works: Sequence[Work]) -> list[Remark]:
    remarks = [
        *without_plain_milliwatts(spec),
        *review_declarations(spec),
        *review_frequencies(spec),
        *review_free_text(spec),
        *review_antennas(spec),
    ]
    for work in works:
        trials = Trials(spec, work)
        remarks += [
            *review_outcomes(spec, work),
            *review_margins(trials),
            *review_scope(trials),
            *review_uses(trials),
        ]
    return [*remarks, *review_claims([(work.rules, work.entries) for work in works])]
