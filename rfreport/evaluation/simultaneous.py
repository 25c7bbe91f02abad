"""Simultaneous transmission: adds up the radios' worst exposure ratios, position by position."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from math import fsum, inf
from typing import NamedTuple

from rfreport.common.units import at_most
from rfreport.evaluation.rows import EvaluatedRow, evaluate_rows, without_repeats
from rfreport.inputs import Spec
from rfreport.rules.base import (
    Citation,
    ExposureRatio,
    ExposureRatioOf,
    GroupExemption,
    RuleSet,
    SumRule,
)
from rfreport.rules.fcc_fields import condition_together


class Contribution(NamedTuple):
    """One radio's part in a sum: its worst row, and that row's exposure ratio."""

    radio: str
    row: EvaluatedRow | None  # None for a radio that was not evaluated
    exposure_ratio: ExposureRatio | None


class RatioSum(NamedTuple):
    """The total exposure ratio of one simultaneous combination at one position.

    `ratio` is None if some radio has no exposure ratio, and the combination then fails.
    """

    contributions: list[Contribution]
    ratio: float | None
    exemption: GroupExemption | None
    citation: Citation
    position: str | None = None
    density_ratio: float | None = None
    general_ratio: float | None = None

    @property
    def worst_ratio(self) -> float:
        """The greater of the totals that must not exceed 1."""
        return inf if self.ratio is None else max(self.ratio, self.density_ratio or 0)

    @property
    def passes(self) -> bool:
        return at_most(self.worst_ratio, 1)


class RadioRows:
    """One radio's evaluated rows. It caches its worst ratios, since searches vary another radio."""

    def __init__(self, name: str, rows: Sequence[EvaluatedRow]) -> None:
        self.name, self._rows = name, rows
        self.positions: dict[str, list[EvaluatedRow]] = {}
        for row in rows:
            if row.mode.position:
                self.positions.setdefault(row.mode.position, []).append(row)
        self._worst: dict[tuple[str | None, ExposureRatioOf], Contribution] = {}

    def at(self, position: str | None) -> Sequence[EvaluatedRow]:
        """Return the rows at a position.

        A radio that does not declare it counts with all its rows.
        """
        return self.positions.get(position or "", self._rows)

    def worst(self, position: str | None, ratio_of: ExposureRatioOf) -> Contribution:
        """Return the greatest exposure ratio at a position. A row that has none is the worst."""
        key = position if position in self.positions else None, ratio_of
        if key not in self._worst:
            self._worst[key] = max(
                (
                    Contribution(self.name, row, ratio_of(row.evaluation))
                    for row in self.at(position)
                ),
                key=lambda part: part.exposure_ratio.outcome.ratio if part.exposure_ratio else inf,
                default=Contribution(self.name, None, None),
            )
        return self._worst[key]


def rows_by_radio(spec: Spec, rows: Iterable[EvaluatedRow]) -> dict[str, RadioRows]:
    by_radio = defaultdict(list)
    for row in rows:
        by_radio[row.radio.name].append(row)
    return {radio.name: RadioRows(radio.name, by_radio[radio.name]) for radio in spec.radios}


def _ratio_sum(
    spec: Spec, rules: RuleSet, radios: Sequence[RadioRows], position: str | None
) -> RatioSum:
    """Evaluate one combination at one position.

    An exemption for the whole combination is tried first, then the rule set's sum, and then its
    alternative sum if the first fails.
    """

    def added(ratio_of: ExposureRatioOf) -> tuple[list[Contribution], float | None]:
        parts = [radio.worst(position, ratio_of) for radio in radios]
        ratios = [part.exposure_ratio.outcome.ratio for part in parts if part.exposure_ratio]
        return parts, fsum(ratios) if len(ratios) == len(parts) else None

    sources = [[row.evaluation.source for row in radio.at(position)] for radio in radios]
    if all(sources) and (exemption := rules.exempt_group(sources, spec.antenna_spacing_mm)):
        parts, _ = added(exemption.exposure_ratio)
        return RatioSum(parts, exemption.ratio, exemption, exemption.citation, position)

    def summed(sum_rule: SumRule) -> RatioSum:
        density_ratio = (
            added(sum_rule.density_exposure_ratio)[1] if sum_rule.density_exposure_ratio else None
        )
        return RatioSum(
            *added(sum_rule.exposure_ratio), None, sum_rule.citation, position, density_ratio
        )

    first = summed(SumRule(rules.sum_citation, rules.exposure_ratio, rules.density_exposure_ratio))
    if (
        first.passes
        or not rules.second_sum
        or (second := summed(rules.second_sum)).worst_ratio >= first.worst_ratio
    ):
        return first
    return second._replace(general_ratio=first.ratio if second.citation != first.citation else None)


def ratio_sums_among(
    spec: Spec,
    rules: RuleSet,
    rows_of_radios: Mapping[str, RadioRows],
    groups: Iterable[Sequence[str]],
) -> list[RatioSum]:
    """Return a sum for each combination, at each position that any of its radios declares."""
    sums = []
    for names in groups:
        radios = [rows_of_radios[name] for name in names]
        positions: list[str | None] = [name for radio in radios for name in radio.positions]
        sums += [
            _ratio_sum(spec, rules, radios, position)
            for position in dict.fromkeys(positions or [None])
        ]
    return sums


class RuleSetRun(NamedTuple):
    """A product evaluated under one rule set: its rows and its sums of ratios."""

    rules: RuleSet
    rows: Sequence[EvaluatedRow]
    sums: Sequence[RatioSum]

    @property
    def passes(self) -> bool:
        rows_pass = all(row.evaluation.passes for row in self.rows)
        return rows_pass and all(total.passes for total in self.sums) and self.coils_pass

    def without_repeats(self) -> "RuleSetRun":
        """Return the run without the modes that differ from an earlier one only in their name."""
        return self._replace(rows=without_repeats(self.rows))

    def coils_together(self) -> Iterator[list[EvaluatedRow]]:
        """Yield the worst row of each charger's coil, for each combination that has several."""
        for total in self.sums if self.rules.checklist else ():
            coils = [row for _, row, _ in total.contributions if row and row.radio.charger]
            if len(coils) > 1:
                yield coils

    @property
    def coils_pass(self) -> bool:
        """Whether simultaneous coils meet their condition, or an inquiry covers them all."""
        return all(
            condition_together([row.evaluation for row in coils]).met
            or all(row.radio.charger and row.radio.charger.inquiry for row in coils)
            for coils in self.coils_together()
        )


def run_with_rows(spec: Spec, rules: RuleSet, rows: Sequence[EvaluatedRow]) -> RuleSetRun:
    """Complete a run from rows that are already evaluated, by adding their sums."""
    sums = ratio_sums_among(spec, rules, rows_by_radio(spec, rows), spec.groups)
    return RuleSetRun(rules, rows, sums)


def run_rule_set(spec: Spec, rules: RuleSet) -> RuleSetRun:
    """Evaluate every row and every simultaneous combination under one rule set."""
    return run_with_rows(spec, rules, evaluate_rows(spec, rules))
