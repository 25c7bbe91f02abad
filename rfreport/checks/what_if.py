"""Evaluates a product again as if a doubt were true, so that a check asks only when it matters."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence

from rfreport.evaluation.rows import EvaluatedRow, SourceChange, evaluate_rows, modes_in
from rfreport.evaluation.simultaneous import (
    RadioRows,
    RuleSetRun,
    ratio_sums_among,
    rows_by_radio,
)
from rfreport.inputs import Spec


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


def radio_name(row: EvaluatedRow) -> str:
    return row.radio.name
