"""Every row of a product under one rule set, judged."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from rfreport.evaluation.method_choice import outcomes
from rfreport.evaluation.ranges import judge_range
from rfreport.inputs import Mode, Radio, Spec
from rfreport.rules.base import RuleSet, SourceEvaluation
from rfreport.rules.sources import Source, sources_of

SourceChange = Callable[[Source], Source]


class EvaluatedRow(NamedTuple):
    radio: Radio
    mode: Mode
    evaluation: SourceEvaluation


def evaluate_rows(
    spec: Spec,
    rules: RuleSet,
    change: SourceChange = lambda source: source,
    modes: Iterable[tuple[Radio, Mode]] | None = None,
) -> list[EvaluatedRow]:
    """In the spec's order, or of just these modes.

    `change` asks what would happen at another power, gain or distance.
    """
    summed = {name for group in spec.groups for name in group}
    if modes is None:
        modes = ((radio, mode) for radio in spec.radios for mode in radio.modes)
    return [
        EvaluatedRow(radio, mode, evaluation)
        for radio, mode in modes
        for source in map(change, sources_of(mode, spec.exposure, radio.charger))
        for low_mhz, high_mhz in mode.frequencies_mhz
        for evaluation in judge_range(rules, source, low_mhz, high_mhz, radio.name in summed)
    ]


def modes_in(entries: Iterable[EvaluatedRow]) -> list[tuple[Radio, Mode]]:
    return list({id(entry.mode): (entry.radio, entry.mode) for entry in entries}.values())


def nearest_its_limit(rules: RuleSet, entries: Iterable[EvaluatedRow]) -> EvaluatedRow:
    """Of rows that pass. One that has a method to fall back on is as far as that method's limit."""

    def load(entry: EvaluatedRow) -> float:
        found = outcomes(rules, entry.evaluation.source).values()
        return min(max(each.load, each.share) for each in found)

    return max(entries, key=load)
