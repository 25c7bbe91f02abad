"""Decides which maximum antenna gains an exhibit states, and which a host's manual may allow.

`gains.py` finds the maximum for every mode, with all other radios at their evaluated gains.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from rfreport.common.units import MOBILE_FROM_MM
from rfreport.inputs import Mode, Radio, Spec
from rfreport.result import Assessment, GainLimit, Reach, Row
from rfreport.rules.sources import gain_dbi

ModeKey = tuple[str, str, str | None]  # radio, mode and antenna


class GainRange(NamedTuple):
    """A gain that is allowed over a range of frequencies."""

    low_mhz: float
    high_mhz: float
    gain_dbi: float


class AllowedGain(NamedTuple):
    """What an integration manual may allow for one radio with one of its antennas."""

    radio: str
    antenna: str | None
    ranges: list[GainRange]
    cable_loss_db: float | None  # None where the modes differ
    distance_mm: float | None  # None too where a distance is not the only condition of use
    directional: bool
    kept_at_evaluated_gain: bool


def mode_key(record: Row | GainLimit | Reach) -> ModeKey:
    return record.radio, record.mode, record.antenna


def exceeds_service_limit(limit: GainLimit) -> bool:
    """Return whether the evaluated gain is above what the radio service's EIRP limit allows."""
    # `service_dbi` was rounded down to 0.01 dB.
    return limit.service_dbi is not None and (limit.gain_dbi or 0) >= limit.service_dbi + 0.01


def stated_limits(spec: Spec, assessment: Assessment) -> list[GainLimit]:
    """Return the gain limits that the exhibit states: a module's, or all if the report asks.

    A radio that asks for `gain: highest`, or exceeds its service limit, cannot be omitted. The list
    is empty if none of these radios has a maximum gain.
    """
    report = spec.report
    omitted = "gains" in report.omit or "headroom" in report.omit
    every_radio = report.includes("gains") or (spec.is_module and not omitted)
    radios = {radio.name for radio in spec.evaluated if every_radio or asks_for_maximum_gain(radio)}
    radios |= {limit.radio for limit in assessment.gains if exceeds_service_limit(limit)}
    if not radios:
        return []
    limits = [
        limit
        for limit in _cap_at_requested_gain(spec, _cap_at_sar_test(assessment))
        if limit.radio in radios
    ]
    return limits if any(limit.max_gain_dbi is not None for limit in limits) else []


def maximum_gain_by_mode(assessment: Assessment) -> dict[ModeKey, float | None]:
    """Return the gain that each mode may have with the other radios transmitting.

    The gain is None if the mode fails with any antenna. A mode that nothing limits is left out.
    """
    gains_dbi: dict[ModeKey, float | None] = {}
    for limit in _cap_at_sar_test(assessment):
        key = mode_key(limit)
        if not limit.attainable:
            gains_dbi[key] = None
        elif limit.max_gain_dbi is not None:
            so_far_dbi = gains_dbi.get(key, limit.max_gain_dbi)
            gains_dbi[key] = None if so_far_dbi is None else min(so_far_dbi, limit.max_gain_dbi)
    return gains_dbi


def allowed_gains(spec: Spec, limits: Sequence[GainLimit]) -> Iterator[AllowedGain]:
    """Yield the gains for an integration manual. A host may use all of them at once."""
    kept_radios = _radios_kept_at_evaluated_gain(spec, limits)
    radios = {radio.name: radio for radio in spec.radios}
    limits_by_antenna = defaultdict(list)
    for limit in limits:
        limits_by_antenna[limit.radio, limit.antenna].append(limit)
    for (name, antenna), antenna_limits in limits_by_antenna.items():
        modes = [mode for mode in radios[name].modes if mode.antenna == antenna]
        is_kept = name in kept_radios
        ranges = _evaluated_ranges(antenna_limits, modes) if is_kept else _ranges(antenna_limits)
        if ranges and all(limit.attainable for limit in antenna_limits):
            losses_db = {mode.cable_loss_db for mode in modes}
            yield AllowedGain(
                radio=name,
                antenna=antenna,
                ranges=_merge_overlapping(ranges),
                cable_loss_db=losses_db.pop() if len(losses_db) == 1 else None,
                distance_mm=_common_distance_mm(spec, modes),
                directional=any(len(mode.gains_dbi) > 1 for mode in modes),
                kept_at_evaluated_gain=is_kept,
            )


def asks_for_maximum_gain(radio: Radio) -> bool:
    return any(mode.highest_gain for mode in radio.modes)


def _cap_at_requested_gain(spec: Spec, limits: Iterable[GainLimit]) -> Iterator[GainLimit]:
    """Yield the gain limits, capped at the evaluated gain for modes with `gain: highest`.

    That gain is rounded down, and may come from another rule set. It is the one to state.
    """
    requested = {
        (radio.name, mode.name, mode.antenna)
        for radio in spec.radios
        for mode in radio.modes
        if mode.highest_gain
    }
    for limit in limits:
        gains_dbi = [gain for gain in (limit.gain_dbi, limit.max_gain_dbi) if gain is not None]
        if mode_key(limit) in requested and len(gains_dbi) == 2:
            yield limit.model_copy(update={"max_gain_dbi": min(gains_dbi)})
        else:
            yield limit


def _cap_at_sar_test(assessment: Assessment) -> Iterator[GainLimit]:
    """Yield the gain limits, capped at the evaluated gain where a mode rests on a reported SAR.

    A SAR, like a reported power density, is valid only for the antenna that it was measured with.
    """
    reported = ("measured-sar", "measured-density")
    tested = {mode_key(row) for row in assessment.rows if row.method in reported}
    for limit in assessment.gains:
        allows_more = (
            limit.gain_dbi is not None
            and limit.attainable
            and (limit.max_gain_dbi is None or limit.max_gain_dbi > limit.gain_dbi)
        )
        if allows_more and mode_key(limit) in tested:
            yield limit.model_copy(update={"max_gain_dbi": limit.gain_dbi, "decided_by": None})
        else:
            yield limit


def _radios_kept_at_evaluated_gain(spec: Spec, limits: Sequence[GainLimit]) -> set[str]:
    """Return the radios that may not take their maximum gain.

    Each maximum assumes that the other radios stay as evaluated, so only one radio of a
    simultaneous combination may take it. One with `gain: highest` comes first, then one with a
    service limit.
    """
    if spec.exposure == "occupational":
        # The distance for the public was found with the evaluated gains.
        return {radio.name for radio in spec.radios}
    with_limit = {limit.radio for limit in limits}
    with_service_limit = {limit.radio for limit in limits if limit.service_dbi is not None}

    def priority(radio: Radio) -> tuple[bool, bool]:
        return asks_for_maximum_gain(radio), radio.name in with_service_limit

    kept: set[str] = set()
    for radio in sorted(spec.evaluated, key=priority, reverse=True):
        if radio.name in with_limit and radio.name not in kept:
            partners = {name for group in spec.groups if radio.name in group for name in group}
            kept |= partners - {radio.name}
    return kept


def _ranges(limits: Sequence[GainLimit]) -> set[GainRange]:
    return {
        GainRange(*limit.frequencies_mhz, limit.max_gain_dbi)
        for limit in limits
        if limit.max_gain_dbi is not None
    }


def _evaluated_ranges(limits: Sequence[GainLimit], modes: Sequence[Mode]) -> set[GainRange]:
    """Return each evaluated gain with its frequencies, lowered to the maximum if it is above."""
    ranges = set()
    for limit in limits:
        low_mhz, high_mhz = limit.frequencies_mhz
        frequencies_by_gain: dict[float, list[float]] = defaultdict(list)
        for mode in modes:
            if mode.name == limit.mode and (gain := gain_dbi(mode)) is not None:
                edges_mhz = (mhz for span in mode.frequencies_mhz for mhz in span)
                frequencies_by_gain[gain] += (f for f in edges_mhz if low_mhz <= f <= high_mhz)
        for gain, frequencies_mhz in frequencies_by_gain.items():
            if frequencies_mhz:
                allowed_dbi = gain if limit.max_gain_dbi is None else min(gain, limit.max_gain_dbi)
                ranges.add(GainRange(min(frequencies_mhz), max(frequencies_mhz), allowed_dbi))
    return ranges


def _merge_overlapping(ranges: set[GainRange]) -> list[GainRange]:
    """Merge ranges that overlap, at the lowest of their gains: one antenna covers them all."""
    merged: list[GainRange] = []
    for low_mhz, high_mhz, gain in sorted(ranges):
        last = merged[-1] if merged else None
        if last and (
            low_mhz < last.high_mhz or low_mhz == last.low_mhz or high_mhz == last.high_mhz
        ):
            merged[-1] = GainRange(
                last.low_mhz, max(high_mhz, last.high_mhz), min(gain, last.gain_dbi)
            )
        else:
            merged.append(GainRange(low_mhz, high_mhz, gain))
    return merged


def _common_distance_mm(spec: Spec, modes: Sequence[Mode]) -> float | None:
    """Return the distance that the modes share, if it is a mobile one for the general public."""
    distances_mm = {mode.separation_mm for mode in modes}
    for_anyone = spec.exposure == "general" and min(distances_mm) >= MOBILE_FROM_MM
    return distances_mm.pop() if for_anyone and len(distances_mm) == 1 else None
