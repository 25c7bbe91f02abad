"""Finds a bound by trying the rules forwards, so that every figure given has itself passed."""

from collections.abc import Callable
from functools import cache
from math import floor

from rfreport.evaluation.rows import EvaluatedRow, SourceChange, evaluate_rows, modes_in
from rfreport.evaluation.simultaneous import RuleSetRun, run_with_rows
from rfreport.inputs import Spec


def greatest(passes: Callable[[int], bool], low: int, high: int, guess: float) -> int | None:
    """The greatest whole number in the range that passes. A right guess takes two trials."""
    good, bad = low - 1, high + 1
    trial, stride = floor(min(max(guess + 1e-6, low), high)), 1
    while bad - good > 1:
        good, bad = (trial, bad) if passes(trial) else (good, trial)
        if good < low:
            trial = max(bad - stride, low)
        else:
            trial = min(good + stride, high) if bad > high else (good + bad) // 2
        stride *= 8
    return good if good >= low else None


def _worst(run: RuleSetRun) -> list[EvaluatedRow]:
    """Each radio's worst row at each position, and the rows that gave a term."""
    ranked = sorted(run.rows, key=lambda entry: entry.evaluation.badness)
    rows = {(entry.radio.name, entry.mode.position): entry for entry in ranked}
    return [*rows.values(), *(part.entry for s in run.sums for part in s.parts if part.entry)]


def greatest_for(
    spec: Spec,
    run: RuleSetRun,
    change: Callable[[int], SourceChange],
    holds: Callable[[RuleSetRun], bool],
    bounds: tuple[int, int],
    guess: float,
) -> tuple[int, RuleSetRun] | None:
    """The greatest change at which the whole product holds, and the product with that change.

    The worst few modes are searched, and the answer is then tried on all. If it fails there, the
    modes that were worst in that trial join in.
    """
    (low, high), every = bounds, modes_in(run.rows)
    few = modes_in(_worst(run))

    @cache
    def trial(step: int, count: int) -> RuleSetRun:
        modes = every if count == len(every) else few
        return run_with_rows(spec, run.rules, evaluate_rows(spec, run.rules, change(step), modes))

    def few_hold(step: int) -> bool:
        return holds(trial(step, len(few)))

    while (found := greatest(few_hold, low, high, guess)) is not None:
        if holds(whole := trial(found, len(every))):
            return found, whole
        more = {id(mode): (radio, mode) for radio, mode in (*few, *modes_in(_worst(whole)))}
        few = list(more.values()) if len(more) > len(few) else every
        high = guess = found - 1
    return None
