"""Finds the maximum antenna gain of each mode, and resolves `gain: highest` to a figure.

There are three bounds: standalone exposure, simultaneous exposure, and the radio service's limit on
EIRP. The Result calls them `alone`, `together` and `service`.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, partial
from math import inf
from typing import Any

from rfreport.common import printing
from rfreport.common.units import at_most, to_db
from rfreport.evaluation import row_bounds, service_bounds
from rfreport.evaluation.method_choice import outcomes
from rfreport.evaluation.records import group_of, row_of
from rfreport.evaluation.rows import (
    EvaluatedRow,
    RowChange,
    distinct_sources,
    evaluate_again,
    evaluate_rows,
    modes_in,
    nearest_its_limit,
)
from rfreport.evaluation.search import greatest
from rfreport.evaluation.simultaneous import (
    RadioRows,
    RatioSum,
    ratio_sums_among,
    rows_by_radio,
)
from rfreport.inputs import Mode, Radio, Spec
from rfreport.result import GainLimit
from rfreport.rules.base import RuleSet
from rfreport.rules.sources import Source, gain_dbi
from rfreport.spectrum import Service

# In hundredths of a dBi: the range of gains that a spec may give.
_LOWEST, _HIGHEST = -15_000, 10_000

Key = tuple[str, str, str | None, tuple[str, ...]]


def _gain_key(radio: Radio, mode: Mode) -> Key:
    """Return what identifies one gain. A mode's channels and positions share one antenna."""
    return radio.name, mode.name, mode.antenna, service_bounds.bands_of(radio, mode)


def _guess_standalone_dbi(rules: RuleSet, rows: Iterable[EvaluatedRow]) -> float:
    """Estimate the standalone bound from the rows' ratios, as a start for the search."""

    def by_any_method(row: EvaluatedRow) -> Iterator[float]:
        for method, outcome in outcomes(rules, row.evaluation.source).items():
            bound = row_bounds.max_gain_dbi(row.mode, row.evaluation.source, method, outcome)
            if bound is not None or outcome.passes:
                yield inf if bound is None else bound

    return min(max(by_any_method(row), default=-inf) for row in rows)


def _guess_rise_db(radio: str, total: RatioSum) -> float:
    """Estimate how far a radio's gain may rise before this sum reaches 1."""
    own = next(part.exposure_ratio for part in total.contributions if part.radio == radio)
    if total.ratio is None or own is None or own.method.radiated is None:
        return inf if total.passes else -inf
    allowed_ratio = 1 - total.worst_ratio + own.outcome.ratio
    return to_db(allowed_ratio / own.outcome.ratio) if allowed_ratio > 0 else -inf


def _gain_change(rows: Sequence[EvaluatedRow]) -> Callable[[int], RowChange]:
    """Return a function from a gain in hundredths of a dBi to the change that gives it to a mode.

    A SAR is valid only up to the gain that it was measured with, so above that no row may fall back
    on one. If a row rests on a reported figure already, `stated_gains.py` caps the whole mode.
    """
    is_capped = any(row.evaluation.method and row.evaluation.method.is_reported for row in rows)

    def with_gain(hundredths: int, row: EvaluatedRow) -> Source:
        source = row.declared.with_gain(hundredths / 100 - row.mode.cable_loss_db)
        if is_capped or not (source.sar_w_kg or source.sar_10g_w_kg):
            return source
        is_covered = at_most(source.eirp_mw, row.declared.eirp_mw)
        return source if is_covered else source._replace(sar_w_kg=None, sar_10g_w_kg=None)

    return lambda hundredths: partial(with_gain, hundredths)


def _standalone_bound(
    spec: Spec,
    rules: RuleSet,
    rows: Sequence[EvaluatedRow],
    change: Callable[[int], RowChange],
    rows_at: Callable[[int], list[EvaluatedRow]],
) -> int | None:
    """Return the greatest gain at which all of a mode's rows pass, in hundredths of a dBi.

    Only the worst channel is searched. Any others that fail at its bound are searched next.
    """
    limiting, high = [max(rows, key=lambda row: row.evaluation.severity)], _HIGHEST

    def limiting_rows_pass(hundredths: int) -> bool:
        changed = evaluate_again(spec, rules, distinct_sources(limiting), change(hundredths))
        return all(row.evaluation.passes for row in changed)

    while True:
        guess = 100 * _guess_standalone_dbi(rules, limiting)
        if (found := greatest(limiting_rows_pass, _LOWEST, high, guess)) is None:
            return None
        failing = {id(row.mode) for row in rows_at(found) if not row.evaluation.passes}
        if not failing:
            return found
        limiting, high = [row for row in rows if id(row.mode) in failing], found - 1


def _exposure_bounds(
    spec: Spec, rules: RuleSet, rows: Sequence[EvaluatedRow], others: dict[str, RadioRows]
) -> dict[str, Any]:
    """Search for one mode's standalone and simultaneous bounds, as fields of its GainLimit.

    The search runs in hundredths of a dBi. `others` holds the radios' rows as evaluated.
    """
    radio = rows[0].radio.name
    groups = [group for group in spec.groups if radio in group]
    sources, change = distinct_sources(rows), _gain_change(rows)

    @cache
    def rows_at(hundredths: int) -> list[EvaluatedRow]:
        return evaluate_again(spec, rules, sources, change(hundredths))

    @cache
    def sums_at(hundredths: int) -> list[RatioSum]:
        radios = others | {radio: RadioRows(radio, rows_at(hundredths))}
        return ratio_sums_among(spec, rules, radios, groups)

    def all_pass(hundredths: int) -> bool:
        rows_pass = all(row.evaluation.passes for row in rows_at(hundredths))
        return rows_pass and all(total.passes for total in sums_at(hundredths))

    standalone = simultaneous = _standalone_bound(spec, rules, rows, change, rows_at)
    if groups and standalone is not None:
        guess = standalone + 100 * min(
            _guess_rise_db(radio, total) for total in sums_at(standalone)
        )
        simultaneous = greatest(all_pass, _LOWEST, standalone, guess)
    bounds: dict[str, Any] = {"alone_dbi": None, "together_dbi": None}
    bounds["attainable"] = simultaneous is not None
    if standalone is not None and standalone < _HIGHEST:
        worst = nearest_its_limit(rules, rows_at(standalone))
        bounds |= {"alone_dbi": standalone / 100, "alone_row": row_of(rules, worst)}
    if groups and simultaneous is not None and simultaneous < _HIGHEST:
        worst_sum = max(sums_at(simultaneous), key=lambda total: total.worst_ratio)
        bounds |= {"together_dbi": simultaneous / 100, "together_group": group_of(worst_sum)}
    return bounds


def _renamed(bounds: dict[str, Any], radio: str, mode: str) -> dict[str, Any]:
    """Return one mode's exposure bounds as those of another that differs only in its name."""
    renamed = bounds.copy()
    if row := bounds.get("alone_row"):
        renamed["alone_row"] = row.copy_with(mode=mode)
    if group := bounds.get("together_group"):
        terms = tuple(
            term.copy_with(mode=mode) if term.radio == radio else term for term in group.terms
        )
        renamed["together_group"] = group.copy_with(terms=terms)
    return renamed


def _strictest_service(rules: RuleSet, rows: Sequence[EvaluatedRow]) -> tuple[Service | None, Mode]:
    """Return the service limit that allows the lowest gain, and its mode.

    With no service limit, the mode is the one that delivers the most power to the antenna.
    """

    def delivered_dbm(row: EvaluatedRow) -> float:
        return to_db(row.declared.power_mw / row.declared.duty) - row.mode.cable_loss_db

    limited = [
        (service, mode)
        for radio, mode in modes_in(rows)
        if (service := service_bounds.service_limit_of(rules, radio, mode))
    ]
    if limited:
        return min(limited, key=lambda pair: service_bounds.service_dbi(*pair))
    return None, max(rows, key=delivered_dbm).mode


def _gain_limit(
    rules: RuleSet, rows: Sequence[EvaluatedRow], exposure_bounds: dict[str, Any]
) -> GainLimit:
    """Add the service's bound on one mode's gain to the other two. The lowest is its maximum."""
    radio = rows[0].radio
    service, mode = _strictest_service(rules, rows)
    service_dbi = service and float(printing.down(service_bounds.service_dbi(service, mode), 2))
    bounds: dict[str, Any] = exposure_bounds | {"service_dbi": service_dbi}
    names = [name for name in ("alone", "together", "service") if bounds[f"{name}_dbi"] is not None]
    deciding: Any = min(names, key=lambda name: bounds[f"{name}_dbi"], default=None)
    deciding = deciding if bounds["attainable"] else None
    frequencies_mhz = [row.evaluation.source.frequency_mhz for row in rows]
    return GainLimit(
        radio=radio.name,
        mode=mode.name,
        antenna=mode.antenna,
        bands=service_bounds.bands_of(radio, mode),
        frequencies_mhz=(min(frequencies_mhz), max(frequencies_mhz)),
        gain_dbi=max(gain_dbi(row.mode) or 0 for row in rows),
        burst_dbm=service_bounds.burst_dbm(mode),
        cable_loss_db=mode.cable_loss_db,
        max_gain_dbi=deciding and bounds[f"{deciding}_dbi"],
        decided_by=deciding,
        service_limit=service.text if service else None,
        service_eirp_dbm=to_db(service.eirp_mw) if service else None,
        service_clause=service.clause if service else None,
        **bounds,
    )


def gain_limits(
    spec: Spec, rules: RuleSet, rows: Sequence[EvaluatedRow], only_requested: bool = False
) -> dict[Key, GainLimit]:
    """Return the maximum gain of each mode that has a gain.

    In its sums, a mode stands for its whole radio. `only_requested` keeps to the modes with `gain:
    highest`.
    """
    by_key = defaultdict(list)
    for row in rows:
        if row.mode.highest_gain if only_requested else row.mode.gains_dbi:
            by_key[_gain_key(row.radio, row.mode)].append(row)
    contributors = rows_by_radio(spec, rows)
    limits = {}
    searched: dict[object, dict[str, Any]] = {}  # modes that differ only in name share a search
    for key, own in by_key.items():
        sources = tuple(id(row.declared) for row in own)
        if sources in searched:
            bounds = _renamed(searched[sources], own[0].radio.name, own[0].mode.name)
        else:
            bounds = searched[sources] = _exposure_bounds(spec, rules, own, contributors)
        limits[key] = _gain_limit(rules, own, bounds)
    return limits


def _with_gains(spec: Spec, gains_dbi: dict[Key, tuple[float, ...]]) -> Spec:
    """Return the spec with these gains, or else 0 dBi, for the modes with `gain: highest`."""

    def changed(radio: Radio, mode: Mode) -> Mode:
        if not mode.highest_gain:
            return mode
        return mode.model_copy(update={"gains_dbi": gains_dbi.get(_gain_key(radio, mode), (0.0,))})

    return spec.with_modes(changed)


def with_maximum_gains(spec: Spec, rule_sets: Sequence[RuleSet]) -> Spec:
    """Replace `gain: highest` with the maximum that passes every rule set, rounded down to 0.1 dB.

    A gain that nothing limits stays unknown.
    """
    requested = [mode for mode in spec.modes if mode.highest_gain]
    if not requested or any(mode.gains_dbi for mode in requested):
        return spec
    trial, limits = _with_gains(spec, {}), defaultdict(list)
    for rules in rule_sets:
        for key, limit in gain_limits(
            trial, rules, evaluate_rows(trial, rules), only_requested=True
        ).items():
            limits[key].append(limit)

    def gain(found: list[GainLimit]) -> tuple[float, ...]:
        bounds = [
            bound
            for limit in found
            for bound in (limit.alone_dbi, limit.together_dbi, limit.service_dbi)
        ]
        if known := [bound for bound in bounds if bound is not None]:
            return (float(printing.down(min(known), 1)),)
        # A mode that fails with any antenna still needs a gain, to be shown failing.
        return () if all(limit.attainable for limit in found) else (0.0,)

    return _with_gains(spec, {key: gain(found) for key, found in limits.items()})
