"""Evaluates every mode of a product, at each of its frequencies, under one rule set."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from rfreport.evaluation.method_choice import outcomes
from rfreport.evaluation.ranges import evaluate_range
from rfreport.inputs import Mode, Radio, Spec
from rfreport.rules.base import RuleSet, SourceEvaluation
from rfreport.rules.sources import Source, sources_of

SourceChange = Callable[[Source], Source]


class EvaluatedRow(NamedTuple):
    """One mode at one frequency, with its evaluation."""

    radio: Radio
    mode: Mode
    evaluation: SourceEvaluation


def evaluate_rows(
    spec: Spec,
    rules: RuleSet,
    change: SourceChange = lambda source: source,
    modes: Iterable[tuple[Radio, Mode]] | None = None,
) -> list[EvaluatedRow]:
    """Evaluate the given modes, or all of the spec's, in order.

    `change` is applied to each source first, to see what happens at another power, gain or
    distance.
    """
    summed = {name for group in spec.groups for name in group}
    if modes is None:
        modes = ((radio, mode) for radio in spec.radios for mode in radio.modes)
    return [
        EvaluatedRow(radio, mode, evaluation)
        for radio, mode in modes
        for source in map(change, sources_of(mode, spec.exposure, radio.charger))
        for low_mhz, high_mhz in mode.frequencies_mhz
        for evaluation in evaluate_range(rules, source, low_mhz, high_mhz, radio.name in summed)
    ]


def modes_in(rows: Iterable[EvaluatedRow]) -> list[tuple[Radio, Mode]]:
    """Return the modes that the rows come from, once each."""
    return list({id(row.mode): (row.radio, row.mode) for row in rows}.values())


def nearest_its_limit(rules: RuleSet, rows: Iterable[EvaluatedRow]) -> EvaluatedRow:
    """Return the passing row with the smallest margin, each by its most favourable method."""

    def best_ratio(row: EvaluatedRow) -> float:
        found = outcomes(rules, row.evaluation.source).values()
        return min(max(outcome.worst_ratio, outcome.share) for outcome in found)

    return max(rows, key=best_ratio)
