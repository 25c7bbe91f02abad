"""How far every radio's power may rise, or must fall."""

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


def _raised(steps_per_db: int) -> Callable[[int], SourceChange]:
    return lambda steps: lambda source: source.scaled(from_db(steps / steps_per_db))


def _guess_db(loads: list[float]) -> float:
    return -to_db(max((load for load in loads if 0 < load < inf), default=1))


def spare_of(spec: Spec, run: RuleSetRun) -> dict[str, Any]:
    """By any method, sums included. Empty if no power passes, or nothing bounds it."""
    loads = [entry.evaluation.outcome.load for entry in run.rows if entry.evaluation.outcome]
    if not loads or len(loads) < len(run.rows):
        return {}
    guess = 100 * _guess_db([*loads, *(total.load for total in run.sums)])
    bounds = (0, _WIDEST_HUNDREDTHS_DB) if run.passes else (-_WIDEST_HUNDREDTHS_DB, -1)
    found = greatest_for(spec, run, _raised(100), lambda trial: trial.passes, bounds, guess)
    if found is None or found[0] == _WIDEST_HUNDREDTHS_DB:
        return {}
    hundredths, raised = found
    fullest = max(raised.sums, key=lambda total: total.load, default=None)
    return {
        "spare_db": hundredths / 100,
        "spare_row": row_of(run.rules, nearest_its_limit(run.rules, raised.rows)),
        "spare_group": fullest and group_of(fullest),
    }


def power_cut_db(spec: Spec, run: RuleSetRun) -> float | None:
    """The least cut, in tenths of a decibel, that passes every group."""

    def holds(trial: RuleSetRun) -> bool:
        return all(total.passes for total in trial.sums)

    if holds(run):
        return None
    guess = 10 * _guess_db([total.load for total in run.sums])
    found = greatest_for(spec, run, _raised(10), holds, (-_DEEPEST_CUT_TENTHS_DB, -1), guess)
    return None if found is None else -found[0] / 10
