"""Everything that a check may look at."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any, TypeVar

from rfreport.checks.observation import Effect
from rfreport.checks.what_if import ModeChange, WhatIf
from rfreport.evaluation.rows import EvaluatedRow
from rfreport.evaluation.simultaneous import RuleSetRun
from rfreport.inputs import Mode, Radio, Spec

Evidence = TypeVar("Evidence")


class CheckContext:
    """A Spec, its evaluation under each rule set, and the evidence that its readers kept."""

    def __init__(self, spec: Spec, runs: Sequence[RuleSetRun]) -> None:
        self.spec = spec
        self.runs = runs
        self._evidence: dict[type, list[Any]] = defaultdict(list)
        for record in spec.origin.evidence:
            self._evidence[type(record)].append(record)

    def evidence(self, kind: type[Evidence]) -> list[Evidence]:
        """List the records of one kind that were kept while the spec was read."""
        return self._evidence[kind]

    @cached_property
    def what_ifs(self) -> list[WhatIf]:
        """For each rule set, a way to evaluate the product again with something changed."""
        return [WhatIf(self.spec, run) for run in self.runs]

    def effect_of(self, modes: Sequence[Mode], change: ModeChange) -> Effect:
        """Try a change to these modes under every rule set, and give its most serious effect."""
        return max(what_if.effect_of(modes, change) for what_if in self.what_ifs)

    def modes(self) -> Iterator[tuple[Radio, Mode]]:
        """Go through every mode, with its radio."""
        for radio in self.spec.radios:
            for mode in radio.modes:
                yield radio, mode

    def radio_of(self, mode: Mode) -> Radio:
        """Find the radio of a mode, or of any copy of that mode."""
        return next(radio for radio, own in self.modes() if own.origin is mode.origin)

    def rows(self) -> Iterator[EvaluatedRow]:
        """Go through every row of every rule set."""
        for run in self.runs:
            yield from run.rows
