"""Tries every doubt that can be tried: each alone, and then those that pass all together."""

from bisect import bisect_left
from collections.abc import Callable, Collection, Sequence
from math import inf
from typing import NamedTuple

from rfreport.checks.context import CheckContext
from rfreport.checks.observation import Effect, Observation
from rfreport.checks.what_if import Allowance, TrialChange, WhatIf
from rfreport.rules.base import RuleSet

# How often a mode may be changed under one rule set. Any further doubt stays a question.
_MOST_CHANGES = 40_000
_MORE_CHANGES_PER_MODE = 10
_MANY_DOUBTS = 20

# A doubt that cannot fail the product is a warning if it raises an exposure ratio by this factor.
NEVER_WARN = inf
WARN_IF_WORSE = 1.002  # about 0.01 dB, which a figure gains by being rounded
ALWAYS_WARN = 0


class Doubt(NamedTuple):
    """A possible question, with its worst plausible reading. With no changes it is always asked."""

    # Most doubts come to nothing, so their words and their id are made only on demand.
    describe: Callable[[], Observation]
    changes: Sequence[TrialChange]
    warns_from: float = NEVER_WARN
    rules: RuleSet | None = None  # if it is about the rows of one rule set

    def applies_to(self, rules: RuleSet) -> bool:
        return self.rules is None or self.rules is rules


def _allowance(context: CheckContext) -> Allowance:
    return Allowance(_MOST_CHANGES + _MORE_CHANGES_PER_MODE * len(context.spec.modes))


def _passing_at_once(what_if: WhatIf, doubts: dict[int, Doubt], allowance: Allowance) -> set[int]:
    """Clear many small doubts, such as a long table's band edges, with one set of sums.

    A trial of optional changes includes each of them alone, so if it passes then they all do.
    """
    optional = {
        index: doubt.changes
        for index, doubt in doubts.items()
        if doubt.warns_from == NEVER_WARN and all(change.is_optional for change in doubt.changes)
    }
    changes = [change for own in optional.values() for change in own]
    passes = len(optional) >= _MANY_DOUBTS and what_if.rise_with(changes, allowance) < inf
    return set(optional) if passes else set()


def _effects_alone(context: CheckContext, doubts: Sequence[Doubt]) -> list[Effect]:
    rises = [1.0 if doubt.changes else inf for doubt in doubts]
    for rules, what_if in context.what_ifs:
        untried = {
            index: doubt
            for index, doubt in enumerate(doubts)
            if rises[index] < inf and doubt.applies_to(rules)
        }
        for index in _passing_at_once(what_if, untried, _allowance(context)):
            del untried[index]
        allowance = _allowance(context)
        tried: dict[object, float] = {}
        for index, doubt in untried.items():
            key = tuple(change.key for change in doubt.changes)
            if key not in tried:
                tried[key] = what_if.rise_with(doubt.changes, allowance)
            rises[index] = max(rises[index], tried[key])
    return [
        Effect.FAILS if rise == inf else Effect(rise >= doubt.warns_from)
        for doubt, rise in zip(doubts, rises, strict=True)
    ]


def _needed_to_fail(indexes: list[int], fails: Callable[[list[int]], bool]) -> list[int]:
    """From doubts that fail together, pick some that still do, and of which none can be spared."""
    needed: list[int] = []
    while indexes and not fails(needed):
        # The shortest run of doubts that fails beside those found so far ends with a needed one.
        last = bisect_left(
            range(len(indexes) - 1), True, key=lambda end: fails([*needed, *indexes[: end + 1]])
        )
        needed.append(indexes[last])
        del indexes[last:]
    return needed


def _failing_together(
    what_if: WhatIf,
    pool: dict[int, Doubt],
    allowance: Allowance,
    ruled_out: Collection[int],
) -> set[int]:
    """Find doubts that fail only together, until the product would pass with all the others."""

    def fails(indexes: list[int]) -> bool:
        changes = [change for index in indexes for change in pool[index].changes]
        return len(indexes) > 1 and what_if.rise_with(changes, allowance) == inf

    if not fails(list(pool)):
        return set()
    failing: set[int] = set()
    rest = [index for index in pool if index not in ruled_out]
    while fails(rest):
        failing.update(rest if allowance.was_refused else _needed_to_fail(rest.copy(), fails))
        rest = [index for index in rest if index not in failing]
    return failing


def try_doubts(
    context: CheckContext, doubts: Sequence[Doubt], ruled_out: Collection[int]
) -> list[Effect]:
    """Give the effect of each doubt, in order.

    `ruled_out` has the indexes of the doubts that the user has declared untrue. They add to no
    other.
    """
    effects = _effects_alone(context, doubts)
    passing = {index: doubt for index, doubt in enumerate(doubts) if effects[index] < Effect.FAILS}
    for rules, what_if in context.what_ifs:
        pool = {index: doubt for index, doubt in passing.items() if doubt.applies_to(rules)}
        for index in _failing_together(what_if, pool, _allowance(context), ruled_out):
            effects[index] = Effect.FAILS_WITH_OTHERS
    return effects
