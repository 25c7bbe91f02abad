"""Converts channel numbers to frequencies."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from rfreport.inputs import SpanMhz
from rfreport.spectrum.band_names import bands_in, nicknames_in
from rfreport.spectrum.lookup import data, in_spans
from rfreport.spectrum.technologies import Technology, technologies_in

# A wide channel may straddle its band's edge, as 163 does that of U-NII-4.
_STRADDLE = 0.007
_EARFCN_STEP_MHZ = 0.1
_SIX_GHZ_PLAN = "Wi-Fi 6 GHz"
UWB = "UWB"  # the name of both the technology and its plan
UWB_WIDTH_MHZ = 499.2


class _ChannelRun(NamedTuple):
    """Evenly spaced channels of one channel plan."""

    numbers: range
    first_mhz: float
    step_mhz: float
    rare: bool = False


@cache
def _plans() -> dict[str, list[_ChannelRun]]:
    """Load the channel plans by name. That of LTE is built from the bands' uplink EARFCNs."""
    plans = {
        name: [
            _ChannelRun(
                numbers=range(run["from"], run["to"] + 1, run.get("every", 1)),
                first_mhz=run["mhz"],
                step_mhz=run["step"],
                rare=run.get("rare", False),
            )
            for run in runs
        ]
        for name, runs in data("technologies")["channels"].items()
    }
    plans["LTE"] = []
    for band in data("bands")["cellular"].values():
        if first := band.get("earfcn"):
            low, high = band["uplink"]
            numbers = range(first, first + round((high - low) / _EARFCN_STEP_MHZ))
            plans["LTE"].append(_ChannelRun(numbers, low, _EARFCN_STEP_MHZ))
    return plans


def _stated_spans_mhz(context: str, loosely: bool) -> list[SpanMhz]:
    """Return the ranges of the bands that the text names, or else of its nicknames."""
    spans = [span for band in bands_in(context) for span in band.spans_mhz]
    return spans or [
        nickname.loose_mhz if loosely else nickname.span_mhz for nickname in nicknames_in(context)
    ]


def _technologies(context: str) -> Sequence[Technology]:
    """Return the technologies that the text names. A bare cellular band implies cellular."""
    named = technologies_in(context)
    if not named and any(band.cellular for band in bands_in(context)):
        return technologies_in("cellular")
    return named


def _readings_mhz(
    context: str, channel: int, rare_runs: bool, rare_spans: bool = False
) -> dict[str, float]:
    """Look a channel up in the usual or the rare runs of each plan that the context allows."""
    # "5 GHz" is said of the rare channels at 4.9 GHz too.
    stated = _stated_spans_mhz(context, loosely=rare_runs)
    frequencies_mhz = {}
    for technology in _technologies(context):
        possible = technology.spans_mhz + (technology.rare_mhz if stated or rare_spans else ())
        runs = ((plan, run) for plan in technology.plans for run in _plans()[plan])
        for plan, run in runs:
            if run.rare == rare_runs and channel in run.numbers:
                mhz = float(round(run.first_mhz + run.step_mhz * (channel - run.numbers[0]), 3))
                if in_spans(mhz, possible) and in_spans(mhz, stated or possible, _STRADDLE):
                    frequencies_mhz[plan] = mhz
    return frequencies_mhz


def usual_readings_mhz(context: str, channel: int) -> dict[str, float]:
    """Return the channel's frequency under each usual channel plan that the context allows.

    `context` is text such as "Wi-Fi 2.4 GHz".
    """
    return _readings_mhz(context, channel, rare_runs=False)


def all_readings_mhz(context: str, channel: int) -> dict[str, float]:
    """Return the channel's frequency under each plan, even where it is seldom used."""
    usual, rare = (_readings_mhz(context, channel, runs, rare_spans=True) for runs in (False, True))
    return usual | rare


def _likely_readings_mhz(context: str, channel: int) -> dict[str, float]:
    return usual_readings_mhz(context, channel) or _readings_mhz(context, channel, rare_runs=True)


def channel_mhz(context: str, channel: int) -> tuple[float, ...]:
    """Return every frequency that a channel number is likely to mean, lowest first."""
    return tuple(sorted(set(_likely_readings_mhz(context, channel).values())))


def are_uwb_channels(context: str, channels: Sequence[int]) -> bool:
    """Tell whether the context names UWB, as "802.15.4 UWB" does, and UWB has these channels."""
    names_uwb = any(technology.name == UWB for technology in technologies_in(context))
    return names_uwb and all(channel_mhz(UWB, channel) for channel in channels)


def _shared_plans(readings: Sequence[dict[str, float]]) -> list[str]:
    return [
        plan for plan in next(iter(readings), ()) if all(plan in by_plan for by_plan in readings)
    ]


def _without_needless_6_ghz(readings: list[dict[str, float]]) -> list[dict[str, float]]:
    """Read a list such as "1-11, 149-165" as the 2.4 and 5 GHz channels that it also names.

    The 6 GHz plan has every odd number, so its fitting a whole list is no sign that it is meant.
    A list that one lower plan fits, such as "149-165", stays ambiguous.
    """
    lower = [
        {plan: mhz for plan, mhz in by_plan.items() if plan != _SIX_GHZ_PLAN}
        for by_plan in readings
    ]
    return lower if all(lower) and not _shared_plans(lower) else readings


def channels_mhz(context: str, channels: Sequence[int]) -> list[tuple[float, ...]]:
    """Return the possible frequencies of several channels, assuming one plan for all if any fits.

    If one such plan reaches as low and as high as every other, only its frequencies are returned.
    """
    context = UWB if are_uwb_channels(context, channels) else context
    readings = _without_needless_6_ghz(
        [_likely_readings_mhz(context, channel) for channel in channels]
    )
    shared = _shared_plans(readings)
    candidates = [[by_plan[plan] for plan in shared or by_plan] for by_plan in readings]
    for column in zip(*candidates, strict=True) if shared else ():
        if min(column) == min(map(min, candidates)) and max(column) == max(map(max, candidates)):
            return [(mhz,) for mhz in column]
    return [tuple(sorted(set(frequencies))) for frequencies in candidates]


def lower_wifi_range_mhz(context: str, first: int, last: int) -> list[SpanMhz]:
    """Return what a range such as 1-11 means below 6 GHz, if it fits the 6 GHz plan too."""
    ends = [usual_readings_mhz(context, channel) for channel in (first, last)]
    plans = _shared_plans(ends)
    if _SIX_GHZ_PLAN not in plans:
        return []
    return [(ends[0][plan], ends[1][plan]) for plan in plans if plan != _SIX_GHZ_PLAN]
