"""Everything that a check may look at."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from math import inf
from typing import Any, TypeVar

from rfreport.checks.what_if import TrialChange, WhatIf
from rfreport.evaluation.rows import EvaluatedRow, modes_in
from rfreport.evaluation.service_bounds import service_limit_of
from rfreport.evaluation.simultaneous import RuleSetRun
from rfreport.inputs import Mode, Radio, Spec
from rfreport.rules.base import RuleSet
from rfreport.spectrum import Service

Evidence = TypeVar("Evidence")


class CheckContext:
    """A Spec, its evaluation under each rule set, and the evidence that its readers kept."""

    def __init__(self, spec: Spec, runs: Sequence[RuleSetRun]) -> None:
        self.spec = spec
        self.runs = runs
        self.what_ifs = [(run.rules, WhatIf(spec, run)) for run in runs]
        self._evidence: dict[type, list[Any]] = defaultdict(list)
        for record in spec.origin.evidence:
            self._evidence[type(record)].append(record)

    @cached_property
    def distinct_runs(self) -> list[RuleSetRun]:
        """The runs without the modes that repeat another's figures, for checks that name none."""
        return [run.without_repeats() for run in self.runs]

    @cached_property
    def has_reported_figure(self) -> bool:
        """Whether any mode has a SAR or a power density from a test report."""
        return any(row.mode.reported for run in self.distinct_runs for row in run.rows)

    @cached_property
    def service_limited_modes(self) -> list[tuple[RuleSet, Radio, Mode, Service]]:
        """Each mode that has a radio service's limit, under each rule set."""
        return [
            (run.rules, radio, mode, service)
            for run in self.runs
            for radio, mode in self.modes()
            if not mode.fields and (service := service_limit_of(run.rules, radio, mode))
        ]

    def evidence(self, kind: type[Evidence]) -> list[Evidence]:
        """List the records of one kind that were kept while the spec was read."""
        return self._evidence[kind]

    def rise_with(self, *changes: TrialChange) -> float:
        """Try changes under every rule set, as `WhatIf.rise_with` does under one.

        This is for notes and for wording. A check that asks a question yields a `Doubt`, so that
        it is tried together with the others.
        """
        return max(what_if.rise_with(changes) for _, what_if in self.what_ifs)

    def fails_with(self, *changes: TrialChange) -> bool:
        return self.rise_with(*changes) == inf

    def modes(self) -> Iterator[tuple[Radio, Mode]]:
        """Go through every mode, with its radio."""
        for radio in self.spec.radios:
            for mode in radio.modes:
                yield radio, mode

    def radio_named(self, name: str) -> Radio:
        return next(radio for radio in self.spec.radios if radio.name == name)

    def radio_of(self, mode: Mode) -> Radio:
        """Find the radio of a mode, or of any copy of that mode."""
        return next(radio for radio, own in self.modes() if own.origin is mode.origin)

    def rows(self) -> Iterator[EvaluatedRow]:
        """Go through every row of every rule set."""
        for run in self.runs:
            yield from run.rows


def passing_rows(
    run: RuleSetRun,
    where: Callable[[EvaluatedRow], object],
    grouped_by: Callable[[EvaluatedRow], object],
) -> Iterable[list[EvaluatedRow]]:
    """Select among the rows that pass, and group them, usually by radio or by mode."""
    groups = defaultdict(list)
    for row in run.rows:
        if row.evaluation.passes and where(row):
            groups[grouped_by(row)].append(row)
    return groups.values()


def modes_of(rows: Iterable[EvaluatedRow]) -> list[Mode]:
    return [mode for _, mode in modes_in(rows)]
