"""Evaluates a product again as if a doubt were true, so that a check asks only when it matters."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property

from rfreport.checks.observation import Effect
from rfreport.common.units import at_most
from rfreport.evaluation.rows import EvaluatedRow, SourceChange, evaluate_rows, modes_in
from rfreport.evaluation.simultaneous import (
    RadioRows,
    RuleSetRun,
    ratio_sums_among,
    rows_by_radio,
)
from rfreport.inputs import Mode, Spec

ModeChange = Callable[[Mode], Mode]

_SAME_RATIO = 1.002  # about 0.01 dB, which a figure gains by being rounded


class WhatIf:
    """A product under one rule set, on which changes can be tried."""

    def __init__(self, spec: Spec, run: RuleSetRun) -> None:
        self.spec, self.rules, self.rows = spec, run.rules, run.rows
        self._contributors = rows_by_radio(spec, run.rows)
        failing = {
            tuple(part.radio for part in total.contributions)
            for total in run.sums
            if not total.passes
        }
        self._passing_combinations = [names for names in spec.groups if names not in failing]

    def passing_rows(
        self,
        where: Callable[[EvaluatedRow], object],
        grouped_by: Callable[[EvaluatedRow], object],
    ) -> Iterable[list[EvaluatedRow]]:
        """Select among the rows that pass now, and group them, usually by radio or by mode."""
        groups = defaultdict(list)
        for row in self.rows:
            if row.evaluation.passes and where(row):
                groups[grouped_by(row)].append(row)
        return groups.values()

    def fails(
        self,
        rows: Sequence[EvaluatedRow],
        change: SourceChange = lambda source: source,
        **mode_fields: object,
    ) -> bool:
        """Tell whether these rows would fail, standalone or in a combination that passes now.

        `change` alters each of their sources, and `mode_fields` replace fields of their modes.
        """
        modes = [(radio, mode.model_copy(update=mode_fields)) for radio, mode in modes_in(rows)]
        changed_rows = evaluate_rows(self.spec, self.rules, change, modes)
        if not all(row.evaluation.passes for row in changed_rows):
            return True
        changed = {
            name: RadioRows(name, [row for row in changed_rows if row.radio.name == name])
            for name in {row.radio.name for row in changed_rows}
        }
        affected = [names for names in self._passing_combinations if changed.keys() & names]
        sums = ratio_sums_among(self.spec, self.rules, self._contributors | changed, affected)
        return not all(total.passes for total in sums)

    def fails_together(self, combinations: Iterable[Sequence[str]]) -> bool:
        """Tell whether any of these radios, which pass alone, would fail if they sent together."""
        failing = {row.radio.name for row in self.rows if not row.evaluation.passes}
        passing = {row.radio.name for row in self.rows} - failing
        groups = [tuple(name for name in names if name in passing) for names in combinations]
        groups = [names for names in groups if len(names) > 1 and names not in self.spec.groups]
        sums = ratio_sums_among(self.spec, self.rules, self._contributors, groups)
        return not all(total.passes for total in sums)

    @cached_property
    def _rows_by_mode(self) -> dict[int, list[EvaluatedRow]]:
        """Index the rows by their mode's origin, which every copy of a mode shares."""
        rows = defaultdict(list)
        for row in self.rows:
            rows[id(row.mode.origin)].append(row)
        return rows

    def _combination_fails(self, changed_rows: Sequence[EvaluatedRow]) -> bool:
        """Tell whether a combination that passes now would fail with these rows in it as well."""
        radios = {row.radio.name for row in changed_rows}
        affected = [names for names in self._passing_combinations if radios.intersection(names)]
        if not affected:
            return False
        contributors = rows_by_radio(self.spec, [*self.rows, *changed_rows])
        sums = ratio_sums_among(self.spec, self.rules, contributors, affected)
        return not all(total.passes for total in sums)

    def effect_of(self, modes: Iterable[Mode], change: ModeChange) -> Effect:
        """Evaluate these modes with a change, and compare them with what they are now."""
        effect, changed_rows = Effect.NONE, []
        for origin in {id(mode.origin) for mode in modes}:
            rows = self._rows_by_mode.get(origin)
            if not rows or (changed := change(rows[0].mode)) is rows[0].mode:
                continue
            new_rows = evaluate_rows(self.spec, self.rules, modes=[(rows[0].radio, changed)])
            effect = max(effect, _compare(rows, new_rows))
            if effect is Effect.FAILS:
                return effect
            changed_rows += [row for row in new_rows if row.evaluation.outcome]
        return Effect.FAILS if self._combination_fails(changed_rows) else effect


def _passes(rows: Iterable[EvaluatedRow]) -> bool:
    return all(row.evaluation.passes for row in rows)


def _worst_ratio(rows: Iterable[EvaluatedRow]) -> float:
    return max((row.evaluation.outcome.ratio for row in rows if row.evaluation.outcome), default=0)


def _compare(before: Sequence[EvaluatedRow], after: Sequence[EvaluatedRow]) -> Effect:
    """Compare the rows of one mode before and after a change."""
    old, new = before[0].mode, after[0].mode
    if new.separation_mm > old.separation_mm and after[0].evaluation.source.known_eirp_mw is None:
        return Effect.NONE  # farther away it could fail only for want of a gain
    # Fields that were measured farther away than the separation say nothing about it.
    is_unmeasured = any(not at_most(at.distance_mm, new.separation_mm) for at in new.fields)
    if _passes(before) and (is_unmeasured or not _passes(after)):
        return Effect.FAILS
    is_worse = _worst_ratio(after) > _worst_ratio(before) * _SAME_RATIO
    return Effect.LESS_MARGIN if is_worse else Effect.NONE


def radio_name(row: EvaluatedRow) -> str:
    return row.radio.name
