"""The highest antenna gain for each mode, and the modes that ask to be evaluated there."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, partial
from math import floor, inf
from typing import Any

from rfreport.common.units import to_db
from rfreport.evaluation import row_bounds, service_bounds
from rfreport.evaluation.method_choice import outcomes
from rfreport.evaluation.records import group_of, row_of
from rfreport.evaluation.rows import EvaluatedRow, evaluate_rows, modes_in, nearest_its_limit
from rfreport.evaluation.search import greatest
from rfreport.evaluation.simultaneous import (
    Contributor,
    RatioSum,
    contributors_of,
    ratio_sums_among,
)
from rfreport.inputs import Mode, Radio, Spec
from rfreport.result import GainLimit
from rfreport.rules.base import RuleSet
from rfreport.rules.sources import Source, gain_dbi

# In hundredths of a dBi: the range of gains that a spec may give.
_LOWEST, _HIGHEST = -15_000, 10_000

Key = tuple[str, str, str | None, tuple[str, ...]]


def _key(radio: Radio, mode: Mode) -> Key:
    """A table's rows of one mode, and a mode's positions, share one antenna."""
    return radio.name, mode.name, mode.antenna, service_bounds.bands_of(radio, mode)


def _down(decibels: float, places: int) -> float:
    return float(floor(decibels * 10**places + 1e-9) / 10**places)


def _guess_alone_dbi(rules: RuleSet, entries: Iterable[EvaluatedRow]) -> float:
    def by_any_method(entry: EvaluatedRow) -> Iterator[float]:
        for method, outcome in outcomes(rules, entry.evaluation.source).items():
            bound = row_bounds.max_gain_dbi(entry.mode, entry.evaluation.source, method, outcome)
            if bound is not None or outcome.passes:
                yield inf if bound is None else bound

    return min(max(by_any_method(entry), default=-inf) for entry in entries)


def _guess_rise_db(radio: str, total: RatioSum) -> float:
    own = next(part.term for part in total.parts if part.radio == radio)
    if total.ratio is None or own is None or own.method.radiated is None:
        return inf if total.passes else -inf
    room = 1 - total.load + own.outcome.ratio
    return to_db(room / own.outcome.ratio) if room > 0 else -inf


def _exposure_bounds(
    spec: Spec, rules: RuleSet, entries: Sequence[EvaluatedRow], others: dict[str, Contributor]
) -> dict[str, Any]:
    radio = entries[0].radio.name
    groups = [group for group in spec.groups if radio in group]

    @cache
    def rows_at(hundredths: int) -> list[EvaluatedRow]:
        rows = []
        for each in modes_in(entries):
            net_dbi = hundredths / 100 - each[1].cable_loss_db
            rows += evaluate_rows(spec, rules, partial(Source.with_gain, net_dbi=net_dbi), [each])
        return rows

    @cache
    def sums_at(hundredths: int) -> list[RatioSum]:
        radios = others | {radio: Contributor(radio, rows_at(hundredths))}
        return ratio_sums_among(spec, rules, radios, groups)

    def rows_pass(hundredths: int) -> bool:
        return all(entry.evaluation.passes for entry in rows_at(hundredths))

    def all_pass(hundredths: int) -> bool:
        return rows_pass(hundredths) and all(total.passes for total in sums_at(hundredths))

    alone = together = greatest(
        rows_pass, _LOWEST, _HIGHEST, 100 * _guess_alone_dbi(rules, entries)
    )
    if groups and alone is not None:
        guess = alone + 100 * min(_guess_rise_db(radio, total) for total in sums_at(alone))
        together = greatest(all_pass, _LOWEST, alone, guess)
    bounds: dict[str, Any] = {"alone_dbi": None, "together_dbi": None}
    bounds["attainable"] = together is not None
    if alone is not None and alone < _HIGHEST:
        worst = nearest_its_limit(rules, rows_at(alone))
        bounds |= {"alone_dbi": alone / 100, "alone_row": row_of(rules, worst)}
    if groups and together is not None and together < _HIGHEST:
        fullest = max(sums_at(together), key=lambda total: total.load)
        bounds |= {"together_dbi": together / 100, "together_group": group_of(fullest)}
    return bounds


def _limit(
    spec: Spec, rules: RuleSet, entries: Sequence[EvaluatedRow], others: dict[str, Contributor]
) -> GainLimit:
    radio, modes = entries[0].radio, [mode for _, mode in modes_in(entries)]
    bounds = _exposure_bounds(spec, rules, entries, others)
    limited = [
        (s, mode) for mode in modes if (s := service_bounds.service_limit_of(rules, radio, mode))
    ]
    service, mode = min(
        limited,
        key=lambda pair: service_bounds.service_dbi(*pair),
        default=(
            None,
            max(modes, key=lambda each: service_bounds.burst_dbm(each) - each.cable_loss_db),
        ),
    )
    bounds["service_dbi"] = service and _down(service_bounds.service_dbi(service, mode), 2)
    names = [n for n in ("alone", "together", "service") if bounds[f"{n}_dbi"] is not None]
    least: Any = min(names, key=lambda name: bounds[f"{name}_dbi"], default=None)
    least = least if bounds["attainable"] else None
    frequencies_mhz = [entry.evaluation.source.frequency_mhz for entry in entries]
    return GainLimit(
        radio=radio.name,
        mode=mode.name,
        antenna=mode.antenna,
        bands=service_bounds.bands_of(radio, mode),
        frequencies_mhz=(min(frequencies_mhz), max(frequencies_mhz)),
        gain_dbi=max(gain_dbi(each) or 0 for each in modes),
        burst_dbm=service_bounds.burst_dbm(mode),
        cable_loss_db=mode.cable_loss_db,
        max_gain_dbi=least and bounds[f"{least}_dbi"],
        decided_by=least,
        service_limit=service.text if service else None,
        service_eirp_dbm=to_db(service.eirp_mw) if service else None,
        service_clause=service.clause if service else None,
        **bounds,
    )


def gain_limits(
    spec: Spec, rules: RuleSet, entries: Sequence[EvaluatedRow], only_highest: bool = False
) -> dict[Key, GainLimit]:
    """For each mode that has a gain, with the radio's other modes left out of its sums."""
    by_key = defaultdict(list)
    for entry in entries:
        if entry.mode.highest_gain if only_highest else entry.mode.gains_dbi:
            by_key[_key(entry.radio, entry.mode)].append(entry)
    contributors = contributors_of(spec, entries)
    return {key: _limit(spec, rules, same, contributors) for key, same in by_key.items()}


def _with_gains(spec: Spec, gains_dbi: dict[Key, tuple[float, ...]]) -> Spec:
    def changed(radio: Radio, mode: Mode) -> Mode:
        if not mode.highest_gain:
            return mode
        return mode.model_copy(update={"gains_dbi": gains_dbi.get(_key(radio, mode), (0.0,))})

    return spec.with_modes(changed)


def with_maximum_gains(spec: Spec, rule_sets: Sequence[RuleSet]) -> Spec:
    """`gain: highest` as a figure, to 0.1 dB. A gain that nothing bounds stays unknown."""
    highest = [mode for mode in spec.modes if mode.highest_gain]
    if not highest or any(mode.gains_dbi for mode in highest):
        return spec
    trial, limits = _with_gains(spec, {}), defaultdict(list)
    for rules in rule_sets:
        for key, limit in gain_limits(trial, rules, evaluate_rows(trial, rules), True).items():
            limits[key].append(limit)

    def gain(found: list[GainLimit]) -> tuple[float, ...]:
        bounds = [b for e in found for b in (e.alone_dbi, e.together_dbi, e.service_dbi)]
        if known := [bound for bound in bounds if bound is not None]:
            return (_down(min(known), 1),)
        # One that fails with any antenna needs some gain to show that it does.
        return () if all(each.attainable for each in found) else (0.0,)

    return _with_gains(spec, {key: gain(found) for key, found in limits.items()})
