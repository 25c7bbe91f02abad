"""Searches for a bound by evaluating trial values, so that every bound given has itself passed."""

from collections.abc import Callable
from functools import cache
from math import floor

from rfreport.evaluation.rows import EvaluatedRow, SourceChange, distinct_sources, evaluate_again
from rfreport.evaluation.simultaneous import RuleSetRun, run_with_rows
from rfreport.inputs import Spec


def greatest(passes: Callable[[int], bool], low: int, high: int, guess: float) -> int | None:
    """Return the greatest whole number from `low` to `high` that passes, or None.

    The search steps away from the guess in growing strides until it has seen both a pass and a
    fail, and then bisects. A correct guess takes two trials.
    """
    passing, failing = low - 1, high + 1
    trial, stride = floor(min(max(guess + 1e-6, low), high)), 1
    while failing - passing > 1:
        if passes(trial):
            passing = trial
        else:
            failing = trial
        if passing < low:  # no pass yet
            trial = max(failing - stride, low)
        elif failing > high:  # no fail yet
            trial = min(passing + stride, high)
        else:
            trial = (passing + failing) // 2
        stride *= 8
    return passing if passing >= low else None


def _worst_rows(run: RuleSetRun) -> list[EvaluatedRow]:
    """Return each radio's worst row at each position, and the rows that are used in a sum."""
    ranked = sorted(run.rows, key=lambda row: row.evaluation.severity)
    rows = {(row.radio.name, row.mode.position): row for row in ranked}
    return [
        *rows.values(),
        *(part.row for total in run.sums for part in total.contributions if part.row),
    ]


def greatest_for(
    spec: Spec,
    run: RuleSetRun,
    change: Callable[[int], SourceChange],
    is_acceptable: Callable[[RuleSetRun], bool],
    bounds: tuple[int, int],
    guess: float,
) -> tuple[int, RuleSetRun] | None:
    """Return the greatest step of `change` that is acceptable, and the product evaluated there.

    For speed only the worst sources are searched, and the answer is then tried on all of them. If
    it fails, the worst sources of that trial join the search.
    """
    (low, high), all_sources = bounds, distinct_sources(run.rows)
    worst_sources = distinct_sources(_worst_rows(run))

    @cache
    def trial(step: int, count: int) -> RuleSetRun:
        sources = all_sources if count == len(all_sources) else worst_sources
        changed = change(step)
        rows = evaluate_again(spec, run.rules, sources, lambda row: changed(row.declared))
        return run_with_rows(spec, run.rules, rows)

    def worst_sources_pass(step: int) -> bool:
        return is_acceptable(trial(step, len(worst_sources)))

    while (found := greatest(worst_sources_pass, low, high, guess)) is not None:
        if is_acceptable(whole := trial(found, len(all_sources))):
            return found, whole
        more = distinct_sources([*worst_sources, *_worst_rows(whole)])
        worst_sources = more if len(more) > len(worst_sources) else all_sources
        high = guess = found - 1
    return None
