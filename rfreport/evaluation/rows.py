"""Evaluates every mode of a product, at each of its frequencies, under one rule set."""

from collections.abc import Callable, Iterable
from functools import lru_cache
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
    declared: Source  # as the mode gives it: at its first frequency, and before any change


RowChange = Callable[[EvaluatedRow], Source]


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
    if modes is None:
        modes = ((radio, mode) for radio in spec.radios for mode in radio.modes)
    exposure = spec.exposure
    sources = (
        (radio, mode, declared, change(declared))
        for radio, mode in modes
        for declared in sources_of(mode, exposure, radio.charger)
    )
    return _evaluate_sources(spec, rules, sources)


def evaluate_again(
    spec: Spec, rules: RuleSet, rows: Iterable[EvaluatedRow], change: RowChange
) -> list[EvaluatedRow]:
    """Evaluate each row's source with a change, at all the frequencies of the row's mode."""
    sources = ((row.radio, row.mode, row.declared, change(row)) for row in rows)
    return _evaluate_sources(spec, rules, sources)


def _evaluate_sources(
    spec: Spec, rules: RuleSet, sources: Iterable[tuple[Radio, Mode, Source, Source]]
) -> list[EvaluatedRow]:
    """Evaluate each mode's changed source, which comes after its declared one."""
    summed = {name for group in spec.groups for name in group}
    return [
        EvaluatedRow(radio, mode, evaluation, declared)
        for radio, mode, declared, changed in sources
        for low_mhz, high_mhz in mode.frequencies_mhz
        for evaluation in evaluate_range(rules, changed, low_mhz, high_mhz, radio.name in summed)
    ]


def modes_in(rows: Iterable[EvaluatedRow]) -> list[tuple[Radio, Mode]]:
    """Return the modes that the rows come from, once each."""
    return list({id(row.mode): (row.radio, row.mode) for row in rows}.values())


def distinct_sources(rows: Iterable[EvaluatedRow]) -> list[EvaluatedRow]:
    """Keep the first row of each source. Modes that differ only in name pass or fail together."""
    first: dict[object, EvaluatedRow] = {}
    for row in rows:
        radio, mode, _, declared = row
        key = radio.name, mode.position, mode.frequencies_mhz, mode.cable_loss_db, declared
        first.setdefault(key, row)
    return list(first.values())


@lru_cache(maxsize=2048)
def _most_favourable_ratio(rules: RuleSet, source: Source) -> float:
    found = outcomes(rules, source).values()
    return min(max(outcome.worst_ratio, outcome.share) for outcome in found)


def nearest_its_limit(rules: RuleSet, rows: Iterable[EvaluatedRow]) -> EvaluatedRow:
    """Return the passing row with the smallest margin, each by its most favourable method."""
    return max(rows, key=lambda row: _most_favourable_ratio(rules, row.evaluation.source))
