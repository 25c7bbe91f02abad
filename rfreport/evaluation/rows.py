"""Evaluates every mode of a product, at each of its frequencies, under one rule set."""

from collections.abc import Callable, Iterable
from functools import lru_cache
from operator import itemgetter
from typing import NamedTuple

from rfreport.evaluation.method_choice import outcomes
from rfreport.evaluation.ranges import evaluate_range
from rfreport.inputs import Mode, Radio, Spec
from rfreport.rules.base import RuleSet, SourceEvaluation
from rfreport.rules.sources import Source, sources_of

SourceChange = Callable[[Source], Source]

# All that a mode's results may depend on but its level, which is slow to hash.
_figures_of = itemgetter(*(Mode.model_fields.keys() - {"name", "origin", "level"}))


class EvaluatedRow(NamedTuple):
    """One mode at one frequency, with its evaluation.

    A long table has many modes that differ only in their name. The rows of such modes, and no
    others, share one `declared` object. So its id tells cheaply which work has been done already.
    """

    radio: Radio
    mode: Mode
    evaluation: SourceEvaluation
    declared: Source  # as the mode gives it: at its first frequency, and before any change


RowChange = Callable[[EvaluatedRow], Source]


def evaluate_rows(
    spec: Spec, rules: RuleSet, modes: Iterable[tuple[Radio, Mode]] | None = None
) -> list[EvaluatedRow]:
    """Evaluate the given modes, or all of the spec's, in order."""
    if modes is None:
        modes = ((radio, mode) for radio in spec.radios for mode in radio.modes)
    summed, rows = _summed_radios(spec), []
    known: dict[object, list[tuple[SourceEvaluation, Source]]] = {}
    for radio, mode in modes:
        key = id(radio), id(mode.level), _figures_of(vars(mode))
        if (results := known.get(key)) is None:
            results = known[key] = [
                (evaluation, declared)
                for declared in sources_of(mode, spec.exposure, radio.charger)
                for span in mode.frequencies_mhz
                for evaluation in evaluate_range(rules, declared, *span, radio.name in summed)
            ]
        for evaluation, declared in results:
            rows.append(EvaluatedRow(radio, mode, evaluation, declared))
    return rows


def evaluate_again(
    spec: Spec, rules: RuleSet, rows: Iterable[EvaluatedRow], change: RowChange
) -> list[EvaluatedRow]:
    """Evaluate each row's source with a change, at all the frequencies of the row's mode."""
    summed = _summed_radios(spec)
    return [
        EvaluatedRow(row.radio, row.mode, evaluation, row.declared)
        for row, changed in ((row, change(row)) for row in rows)
        for span in row.mode.frequencies_mhz
        for evaluation in evaluate_range(rules, changed, *span, row.radio.name in summed)
    ]


def _summed_radios(spec: Spec) -> set[str]:
    return {name for group in spec.groups for name in group}


def without_repeats(rows: Iterable[EvaluatedRow]) -> list[EvaluatedRow]:
    """Leave out the rows of each mode that differs from an earlier one only in its name."""
    first_modes: dict[int, Mode] = {}
    return [row for row in rows if first_modes.setdefault(id(row.declared), row.mode) is row.mode]


def modes_in(rows: Iterable[EvaluatedRow]) -> list[tuple[Radio, Mode]]:
    """Return the modes that the rows come from, once each."""
    return list({id(row.mode): (row.radio, row.mode) for row in rows}.values())


def distinct_sources(rows: Iterable[EvaluatedRow]) -> list[EvaluatedRow]:
    """Keep the first row of each source. Modes that differ only in name pass or fail together."""
    first: dict[object, EvaluatedRow] = {}
    for row in without_repeats(rows):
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
