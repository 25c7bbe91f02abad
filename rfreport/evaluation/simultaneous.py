"""Radios that transmit together: each gives its worst row's term, position by position."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from math import fsum, inf
from typing import NamedTuple

from rfreport.common.units import at_most
from rfreport.evaluation.rows import EvaluatedRow, evaluate_rows
from rfreport.inputs import Spec
from rfreport.rules.base import (
    Citation,
    ExposureRatio,
    ExposureRatioOf,
    GroupExemption,
    RuleSet,
    Summing,
)


class Contribution(NamedTuple):
    radio: str
    entry: EvaluatedRow | None  # None for a radio that was not evaluated
    term: ExposureRatio | None


class RatioSum(NamedTuple):
    parts: list[Contribution]
    ratio: float | None
    exemption: GroupExemption | None
    citation: Citation
    position: str | None = None
    density_ratio: float | None = None
    general_ratio: float | None = None

    @property
    def load(self) -> float:
        return inf if self.ratio is None else max(self.ratio, self.density_ratio or 0)

    @property
    def passes(self) -> bool:
        return at_most(self.load, 1)


class Contributor:
    """One radio's rows. It remembers its worst terms, since many trials change another radio."""

    def __init__(self, name: str, entries: Sequence[EvaluatedRow]) -> None:
        self.name, self._entries = name, entries
        self.positions: dict[str, list[EvaluatedRow]] = {}
        for entry in entries:
            if entry.mode.position:
                self.positions.setdefault(entry.mode.position, []).append(entry)
        self._worst: dict[tuple[str | None, ExposureRatioOf], Contribution] = {}

    def at(self, position: str | None) -> Sequence[EvaluatedRow]:
        """A radio that lacks the position could be at its worst there."""
        return self.positions.get(position or "", self._entries)

    def worst(self, position: str | None, term_of: ExposureRatioOf) -> Contribution:
        key = position if position in self.positions else None, term_of
        if key not in self._worst:
            self._worst[key] = max(
                (
                    Contribution(self.name, each, term_of(each.evaluation))
                    for each in self.at(position)
                ),
                key=lambda part: part.term.outcome.ratio if part.term else inf,
                default=Contribution(self.name, None, None),
            )
        return self._worst[key]


def contributors_of(spec: Spec, entries: Iterable[EvaluatedRow]) -> dict[str, Contributor]:
    by_radio = defaultdict(list)
    for entry in entries:
        by_radio[entry.radio.name].append(entry)
    return {radio.name: Contributor(radio.name, by_radio[radio.name]) for radio in spec.radios}


def _sum(
    spec: Spec, rules: RuleSet, radios: Sequence[Contributor], position: str | None
) -> RatioSum:
    def added(term_of: ExposureRatioOf) -> tuple[list[Contribution], float | None]:
        parts = [radio.worst(position, term_of) for radio in radios]
        ratios = [part.term.outcome.ratio for part in parts if part.term]
        return parts, fsum(ratios) if len(ratios) == len(parts) else None

    sources = [[entry.evaluation.source for entry in radio.at(position)] for radio in radios]
    if all(sources) and (exemption := rules.exempt_group(sources, spec.antenna_spacing_mm)):
        parts, _ = added(exemption.term)
        return RatioSum(parts, exemption.ratio, exemption, exemption.citation, position)

    def summed(way: Summing) -> RatioSum:
        density_ratio = added(way.density_term)[1] if way.density_term else None
        return RatioSum(*added(way.term), None, way.citation, position, density_ratio)

    first = summed(Summing(rules.sum_citation, rules.term, rules.density_term))
    if (
        first.passes
        or not rules.second_sum
        or (second := summed(rules.second_sum)).load >= first.load
    ):
        return first
    return second._replace(general_ratio=first.ratio if second.citation != first.citation else None)


def ratio_sums_among(
    spec: Spec,
    rules: RuleSet,
    contributors: Mapping[str, Contributor],
    groups: Iterable[Sequence[str]],
) -> list[RatioSum]:
    sums = []
    for names in groups:
        radios = [contributors[name] for name in names]
        positions: list[str | None] = [name for radio in radios for name in radio.positions]
        sums += [_sum(spec, rules, radios, each) for each in dict.fromkeys(positions or [None])]
    return sums


def ratio_sums(spec: Spec, rules: RuleSet, entries: Sequence[EvaluatedRow]) -> list[RatioSum]:
    return ratio_sums_among(spec, rules, contributors_of(spec, entries), spec.groups)


class RuleSetRun(NamedTuple):
    """A product under one rule set."""

    rules: RuleSet
    rows: Sequence[EvaluatedRow]
    sums: Sequence[RatioSum]

    @property
    def passes(self) -> bool:
        rows_pass = all(entry.evaluation.passes for entry in self.rows)
        return rows_pass and all(total.passes for total in self.sums)


def run_with_rows(spec: Spec, rules: RuleSet, entries: Sequence[EvaluatedRow]) -> RuleSetRun:
    return RuleSetRun(rules, entries, ratio_sums(spec, rules, entries))


def run_rule_set(spec: Spec, rules: RuleSet) -> RuleSetRun:
    """Evaluate every row and every simultaneous combination under one rule set."""
    return run_with_rows(spec, rules, evaluate_rows(spec, rules))
