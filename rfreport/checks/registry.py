"""What a certification reviewer would say or ask."""

from collections.abc import Sequence

from rfreport.checks.antennas import review_antennas
from rfreport.checks.assumptions import review_margins
from rfreport.checks.codes import NOTES, WARNINGS
from rfreport.checks.declarations import review_declarations
from rfreport.checks.free_text import review_free_text
from rfreport.checks.frequencies import review_frequencies
from rfreport.checks.outcomes import review_outcomes
from rfreport.checks.scope import review_scope
from rfreport.checks.tables.lab_comparison import review_claims
from rfreport.checks.units import without_plain_milliwatts
from rfreport.checks.uses import review_uses
from rfreport.checks.what_if import WhatIf
from rfreport.evaluation.simultaneous import RuleSetRun
from rfreport.inputs import Remark, Spec

__all__ = ["NOTES", "WARNINGS", "run_checks"]


def run_checks(spec: Spec, runs: Sequence[RuleSetRun]) -> list[Remark]:
    remarks = [
        *without_plain_milliwatts(spec),
        *review_declarations(spec),
        *review_frequencies(spec),
        *review_free_text(spec),
        *review_antennas(spec),
    ]
    for run in runs:
        trials = WhatIf(spec, run)
        remarks += [
            *review_outcomes(spec, run),
            *review_margins(trials),
            *review_scope(trials),
            *review_uses(trials),
        ]
    return [*remarks, *review_claims([(run.rules, run.rows) for run in runs])]
