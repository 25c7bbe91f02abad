"""Evaluates a product again as if some doubts were true."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Sequence
from enum import IntEnum
from functools import cached_property
from math import inf
from typing import NamedTuple

from rfreport.common.units import NOISE, at_most
from rfreport.evaluation.rows import EvaluatedRow, evaluate_rows
from rfreport.evaluation.simultaneous import (
    Contribution,
    RadioRows,
    RatioSum,
    RuleSetRun,
    ratio_sums_among,
    rows_by_radio,
)
from rfreport.inputs import Mode, Spec
from rfreport.rules.base import ExposureRatioOf

ModeChange = Callable[[Mode], Mode]


class Step(IntEnum):
    """How a change acts. Several changes of one mode are made in this order."""

    REPLACE = 0  # puts in a figure that may be better or worse
    DERIVE = 1  # works out figures, which may be better or worse, from those that the mode has
    BOUND = 2  # puts in a figure only where it is worse
    MEASURE = 3  # as BOUND, but the measured figures follow it, including those just put in
    ADD = 4  # adds decibels or chains to whatever the mode has by then


class TrialChange(NamedTuple):
    """What would be different about some modes if a doubt were true."""

    modes: Sequence[Mode]
    apply: ModeChange | None = None
    step: Step = Step.ADD
    # Changes that share this name are tried in turn on a mode, which has only one "frequency".
    one_of: str = ""
    # For what is no part of a mode, such as a charger. These modes are evaluated again with it.
    apply_to_spec: Callable[[Spec], Spec] | None = None

    @property
    def key(self) -> tuple[object, ...]:
        """What is equal for two notes that state one thing about the same modes."""
        return id(self.modes), self.apply, self.apply_to_spec

    @property
    def is_optional(self) -> bool:
        """Whether a mode is also tried without this change, which could offset another."""
        return self.step < Step.BOUND or bool(self.one_of)


class Allowance:
    """How many more times a mode may be changed, so that no table takes too long."""

    def __init__(self, changes: float = inf) -> None:
        self._left = changes
        self.was_refused = False

    def spend(self, changes: int) -> bool:
        """Take so many changes from the allowance, unless fewer are left."""
        if changes > self._left:
            self.was_refused = True
            return False
        self._left -= changes
        return True


def _changes_by_mode(changes: Iterable[TrialChange]) -> dict[int, dict[object, TrialChange]]:
    """Put each mode's changes in order. Two notes that both say "per chain" count once."""
    by_origin: dict[int, dict[object, TrialChange]] = defaultdict(dict)
    for change in sorted(changes, key=lambda change: change.step):
        for mode in change.modes:
            by_origin[id(mode.origin)][change.apply] = change
    return by_origin


def _versions_of(
    mode: Mode, changes: Iterable[TrialChange], allowance: Allowance
) -> list[Mode] | None:
    """List all that a mode may become, with and without each optional change. None if too many."""
    versions: list[tuple[Mode, tuple[str, ...]]] = [(mode, ())]  # each with the `one_of`s it has
    for change in changes:
        if change.apply is None:
            continue
        if not allowance.spend(len(versions) - 1):  # the caller has paid for one version
            return None
        if not change.is_optional:
            versions = [(change.apply(version), chosen) for version, chosen in versions]
            continue
        versions += [
            (changed, (*chosen, change.one_of))
            for version, chosen in versions
            if not (change.one_of and change.one_of in chosen)
            if (changed := change.apply(version)) is not version
        ]
    return [version for version, _ in versions]


def _passes(rows: Iterable[EvaluatedRow]) -> bool:
    return all(row.evaluation.passes for row in rows)


def _worst_ratio(rows: Iterable[EvaluatedRow]) -> float:
    return max((row.evaluation.outcome.ratio for row in rows if row.evaluation.outcome), default=0)


def _rise(before: Sequence[EvaluatedRow], after: Sequence[EvaluatedRow]) -> float:
    """Give the factor by which a mode's exposure ratio has grown; infinite if it now fails."""
    old, new = before[0].mode, after[0].mode
    if new.separation_mm > old.separation_mm and after[0].evaluation.source.known_eirp_mw is None:
        return 1  # farther away it could fail only for want of a gain
    # Fields that were measured farther away than the separation say nothing about it.
    is_unmeasured = any(not at_most(at.distance_mm, new.separation_mm) for at in new.fields)
    if _passes(before) and (is_unmeasured or not _passes(after)):
        return inf
    return _worst_ratio(after) / (_worst_ratio(before) or NOISE)


class _RadioWithTrialRows(RadioRows):
    """A radio's rows and some more. It does not search the former again, as there may be many."""

    def __init__(self, evaluated: RadioRows, trial_rows: Sequence[EvaluatedRow]) -> None:
        self.name = evaluated.name
        self.positions = evaluated.positions
        self._evaluated, self._trial = evaluated, RadioRows(evaluated.name, trial_rows)

    def _parts_at(self, position: str | None) -> tuple[RadioRows, ...]:
        if position in self.positions and position not in self._trial.positions:
            return (self._evaluated,)
        return self._trial, self._evaluated  # of equal rows the trial's counts: it may be a coil's

    def at(self, position: str | None) -> Sequence[EvaluatedRow]:
        return [row for part in self._parts_at(position) for row in part.at(position)]

    def worst(self, position: str | None, ratio_of: ExposureRatioOf) -> Contribution:
        return max(
            (part.worst(position, ratio_of) for part in self._parts_at(position)),
            key=lambda part: part.exposure_ratio.outcome.ratio if part.exposure_ratio else inf,
        )


class WhatIf:
    """A product under one rule set, on which changes can be tried."""

    def __init__(self, spec: Spec, run: RuleSetRun) -> None:
        self._spec, self._run = spec, run

    @cached_property
    def _rows_by_mode(self) -> dict[int, list[EvaluatedRow]]:
        """Index the rows by their mode's origin, which every copy of a mode shares."""
        rows = defaultdict(list)
        for row in self._run.rows:
            rows[id(row.mode.origin)].append(row)
        return rows

    @cached_property
    def _rows_by_radio(self) -> dict[str, RadioRows]:
        return rows_by_radio(self._spec, self._run.rows)

    def _sums_pass(self, sums: Sequence[RatioSum]) -> bool:
        return self._run._replace(rows=(), sums=sums).passes

    @cached_property
    def _passing_combinations(self) -> list[tuple[str, ...]]:
        failing = {
            tuple(part.radio for part in total.contributions)
            for total in self._run.sums
            if not self._sums_pass([total])
        }
        return [names for names in self._spec.groups if names not in failing]

    def _added_combinations(self, spec: Spec) -> list[tuple[str, ...]]:
        """List the combinations that only a changed spec has, of the radios that pass alone."""
        added = [names for names in spec.groups if names not in self._spec.groups]
        passing = {
            name
            for name, rows in (self._rows_by_radio.items() if added else ())
            if rows.at(None) and _passes(rows.at(None))
        }
        groups = (tuple(name for name in names if name in passing) for names in added)
        return [names for names in groups if len(names) > 1 and names not in self._spec.groups]

    def _combination_fails(self, spec: Spec, trial_rows: Iterable[EvaluatedRow]) -> bool:
        """Tell whether a combination that does not fail now would fail with these rows as well."""
        by_radio = defaultdict(list)
        for row in trial_rows:
            if row.evaluation.outcome:
                by_radio[row.radio.name].append(row)
        groups = [names for names in self._passing_combinations if by_radio.keys() & names]
        groups += self._added_combinations(spec)
        if not groups:
            return False
        radios = self._rows_by_radio | {
            name: _RadioWithTrialRows(self._rows_by_radio[name], rows)
            for name, rows in by_radio.items()
        }
        return not self._sums_pass(ratio_sums_among(spec, self._run.rules, radios, groups))

    def _changed_spec(self, changes: Iterable[TrialChange]) -> Spec:
        spec = self._spec
        for change in changes:
            spec = change.apply_to_spec(spec) if change.apply_to_spec else spec
        return spec

    def rise_with(
        self, changes: Collection[TrialChange], allowance: Allowance | None = None
    ) -> float:
        """Make some changes, and give the greatest factor by which a mode's exposure ratio grows.

        It is infinite if a mode or a combination that passes now would fail, or if the trial would
        take more than the allowance.
        """
        allowance = allowance or Allowance()
        changes = {change.key: change for change in changes}.values()
        if not allowance.spend(sum(len(change.modes) for change in changes)):
            return inf
        spec = self._changed_spec(changes)
        radios = {radio.name: radio for radio in spec.radios}
        rise, trial_rows = 1.0, []
        for origin, own_changes in _changes_by_mode(changes).items():
            if not (rows := self._rows_by_mode.get(origin)):
                return inf  # what was not evaluated cannot be shown to pass
            radio, mode = radios[rows[0].radio.name], rows[0].mode
            if (versions := _versions_of(mode, own_changes.values(), allowance)) is None:
                return inf
            for version in versions:
                if version is mode and spec is self._spec:
                    continue
                new_rows = evaluate_rows(spec, self._run.rules, modes=[(radio, version)])
                if (rise := max(rise, _rise(rows, new_rows))) == inf:
                    return inf
                trial_rows += new_rows
        return inf if self._combination_fails(spec, trial_rows) else rise
