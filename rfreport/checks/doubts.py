"""Tries the doubts about tables, chains and prose: each alone, and then the rest all together."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from enum import IntEnum
from typing import NamedTuple
from weakref import WeakKeyDictionary

from rfreport.checks.context import CheckContext
from rfreport.checks.observation import Effect, Observation
from rfreport.checks.what_if import ModeChange
from rfreport.inputs import Mode

# How many changes of one mode are tried in all. Any further doubt stays a question.
_MOST_CHANGES = 40_000


class Step(IntEnum):
    """How a change acts. Several changes of one mode are made in this order."""

    REPLACE = 0  # puts in a figure that may be better or worse
    BOUND = 1  # puts in a figure only where it is worse
    ADD = 2  # adds decibels or chains to whatever the mode has by then


class TrialChange(NamedTuple):
    """What would be different about some modes if a doubt were true."""

    modes: Sequence[Mode]
    apply: ModeChange
    step: Step = Step.ADD

    @property
    def key(self) -> tuple[int, ModeChange]:
        """What is equal for two notes that state one thing about the same modes."""
        return id(self.modes), self.apply


class Doubt(NamedTuple):
    """A possible question, with its worst plausible reading. With no changes it is always asked."""

    observation: Observation
    changes: Sequence[TrialChange] = ()
    states_figure: bool = False  # if so it is a warning when the product would still pass


FindDoubts = Callable[[CheckContext], Iterable[Doubt]]


def _effect_of(context: CheckContext, changes: Iterable[TrialChange]) -> Effect:
    modes: list[Mode] = []
    # The keys of a dict, so that two notes which both say "per chain" count once.
    by_origin: dict[int, dict[ModeChange, None]] = defaultdict(dict)
    distinct = {change.key: change for change in changes}.values()
    for change in sorted(distinct, key=lambda change: change.step):
        modes += change.modes
        for mode in change.modes:
            by_origin[id(mode.origin)][change.apply] = None

    def apply_all(mode: Mode) -> Mode:
        for apply in by_origin[id(mode.origin)]:
            mode = apply(mode)
        return mode

    return context.effect_of(modes, apply_all)


def _effects_alone(context: CheckContext, doubts: Sequence[Doubt]) -> Iterator[Effect]:
    evaluated = {id(mode.origin) for _, mode in context.modes()}
    allowance = _MOST_CHANGES
    effects: dict[object, Effect] = {}
    for doubt in doubts:
        key = tuple(change.key for change in doubt.changes)
        cost = sum(len(change.modes) for change in doubt.changes)
        modes = (mode for change in doubt.changes for mode in change.modes)
        is_affordable = key not in effects and 0 < cost <= allowance
        if is_affordable and all(id(mode.origin) in evaluated for mode in modes):
            allowance -= cost
            effects[key] = _effect_of(context, doubt.changes)
        yield effects.get(key, Effect.FAILS)


def _may_add_to_others(doubt: Doubt, effect: Effect) -> bool:
    if effect is Effect.NONE:  # a better figure would offset the others
        return all(change.step is not Step.REPLACE for change in doubt.changes)
    return effect is Effect.LESS_MARGIN


def try_doubts(context: CheckContext, doubts: Sequence[Doubt]) -> Iterator[Observation]:
    """Give each doubt's observation, in order, with the effect that its trial had."""
    effects = list(_effects_alone(context, doubts))
    is_pooled = list(map(_may_add_to_others, doubts, effects))
    pooled = [doubt for doubt, is_in in zip(doubts, is_pooled, strict=True) if is_in]
    changes = (change for doubt in pooled for change in doubt.changes)
    fail_together = len(pooled) > 1 and _effect_of(context, changes) is Effect.FAILS
    for doubt, effect, is_in in zip(doubts, effects, is_pooled, strict=True):
        if is_in and fail_together:
            effect = Effect.FAILS
        elif effect is Effect.LESS_MARGIN and not doubt.states_figure:
            effect = Effect.NONE
        yield doubt.observation._replace(effect=effect)


class DoubtPool:
    """Makes checks of functions that find doubts, which may fail a product only together."""

    def __init__(self) -> None:
        self._finders: list[FindDoubts] = []
        self._results: WeakKeyDictionary[CheckContext, dict[FindDoubts, list[Observation]]]
        self._results = WeakKeyDictionary()

    def _try_all(self, context: CheckContext) -> dict[FindDoubts, list[Observation]]:
        found = [(find, doubt) for find in self._finders for doubt in find(context)]
        observations = try_doubts(context, [doubt for _, doubt in found])
        results = defaultdict(list)
        for (find, _), observation in zip(found, observations, strict=True):
            results[find].append(observation)
        return results

    def __call__(self, find: FindDoubts) -> Callable[[CheckContext], list[Observation]]:
        self._finders.append(find)

        def check(context: CheckContext) -> list[Observation]:
            if context not in self._results:
                self._results[context] = self._try_all(context)
            return self._results[context][find]

        return check
