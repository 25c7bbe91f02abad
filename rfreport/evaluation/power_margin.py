"""Finds how far the power of all radios may rise, or must fall, for the product to pass."""

from collections.abc import Callable
from math import inf
from typing import Any

from rfreport.common.units import from_db, to_db
from rfreport.evaluation.records import group_of, row_of
from rfreport.evaluation.rows import SourceChange, nearest_its_limit
from rfreport.evaluation.search import greatest_for
from rfreport.evaluation.simultaneous import RuleSetRun
from rfreport.inputs import Spec

_WIDEST_HUNDREDTHS_DB = 30_000
_DEEPEST_CUT_TENTHS_DB = 600


def _power_change(steps_per_db: int) -> Callable[[int], SourceChange]:
    """Return a function from a number of steps to the change that raises the power by as many."""
    return lambda steps: lambda source: source.scaled(from_db(steps / steps_per_db))


def _guess_db(ratios: list[float]) -> float:
    """Estimate the margin from the worst ratio, as a start for the search."""
    return -to_db(max((ratio for ratio in ratios if 0 < ratio < inf), default=1))


def margin_fields(spec: Spec, run: RuleSetRun) -> dict[str, Any]:
    """Return the power margin and what limits it, as fields of the Assessment.

    Sums count, and a row may change its method. There are no fields if no power passes, or if
    nothing limits the power.
    """
    ratios = [row.evaluation.outcome.worst_ratio for row in run.rows if row.evaluation.outcome]
    if not ratios or len(ratios) < len(run.rows):
        return {}
    guess = 100 * _guess_db([*ratios, *(total.worst_ratio for total in run.sums)])
    bounds = (0, _WIDEST_HUNDREDTHS_DB) if run.passes else (-_WIDEST_HUNDREDTHS_DB, -1)
    found = greatest_for(spec, run, _power_change(100), lambda trial: trial.passes, bounds, guess)
    if found is None or found[0] == _WIDEST_HUNDREDTHS_DB:
        return {}
    hundredths, raised = found
    worst_sum = max(raised.sums, key=lambda total: total.worst_ratio, default=None)
    return {
        "spare_db": hundredths / 100,
        "spare_row": row_of(run.rules, nearest_its_limit(run.rules, raised.rows)),
        "spare_group": worst_sum and group_of(worst_sum),
    }


def power_cut_db(spec: Spec, run: RuleSetRun) -> float | None:
    """Return the minimum power reduction, to 0.1 dB, at which every failing sum passes."""

    def sums_pass(trial: RuleSetRun) -> bool:
        return all(total.passes for total in trial.sums)

    if sums_pass(run):
        return None
    guess = 10 * _guess_db([total.worst_ratio for total in run.sums])
    found = greatest_for(
        spec, run, _power_change(10), sums_pass, (-_DEEPEST_CUT_TENTHS_DB, -1), guess
    )
    return None if found is None else -found[0] / 10
