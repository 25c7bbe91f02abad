"""Converts channel numbers to frequencies."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from rfreport.inputs import SpanMhz
from rfreport.spectrum.band_names import bands_in, nicknames_in
from rfreport.spectrum.lookup import data, in_spans
from rfreport.spectrum.technologies import Technology, technologies_in

# A wide channel may straddle its band's edge, as 163 does that of U-NII-4.
_STRADDLE = 0.007
_EARFCN_STEP_MHZ = 0.1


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


def _stated_spans_mhz(context: str) -> list[SpanMhz]:
    """Return the ranges of the bands that the text names, or else of its nicknames."""
    spans = [span for band in bands_in(context) for span in band.spans_mhz]
    return spans or [nickname.span_mhz for nickname in nicknames_in(context)]


def _technologies(context: str) -> Sequence[Technology]:
    """Return the technologies that the text names. A bare cellular band implies cellular."""
    named = technologies_in(context)
    if not named and any(band.cellular for band in bands_in(context)):
        return technologies_in("cellular")
    return named


def _frequencies_in_plan(plan: str, channel: int, rare: bool) -> Iterator[float]:
    for run in _plans()[plan]:
        if channel in run.numbers and (rare or not run.rare):
            yield float(round(run.first_mhz + run.step_mhz * (channel - run.numbers[0]), 3))


def readings_mhz(context: str, channel: int, rare: bool = False) -> dict[str, float]:
    """Return the channel's frequency under each channel plan that the context allows.

    `context` is text such as "Wi-Fi 2.4 GHz". `rare` includes channels that are seldom used.
    """
    stated = _stated_spans_mhz(context)
    frequencies_mhz = {}
    for technology in _technologies(context):
        possible = technology.spans_mhz + (technology.rare_mhz if stated or rare else ())
        for plan in technology.plans:
            for mhz in _frequencies_in_plan(plan, channel, rare):
                if in_spans(mhz, possible) and in_spans(mhz, stated or possible, _STRADDLE):
                    frequencies_mhz[plan] = mhz
    return frequencies_mhz


def channel_mhz(context: str, channel: int) -> tuple[float, ...]:
    """Return every frequency that a channel number can mean, lowest first."""
    return tuple(sorted(set(readings_mhz(context, channel).values())))


def channels_mhz(context: str, channels: Sequence[int]) -> list[tuple[float, ...]]:
    """Return the possible frequencies of several channels, assuming one plan for all if any fits.

    If one such plan reaches as low and as high as every other, only its frequencies are returned.
    """
    readings = [readings_mhz(context, channel) for channel in channels]
    shared = [
        plan for plan in next(iter(readings), ()) if all(plan in by_plan for by_plan in readings)
    ]
    candidates = [[by_plan[plan] for plan in shared or by_plan] for by_plan in readings]
    for column in zip(*candidates, strict=True) if shared else ():
        if min(column) == min(map(min, candidates)) and max(column) == max(map(max, candidates)):
            return [(mhz,) for mhz in column]
    return [tuple(sorted(set(frequencies))) for frequencies in candidates]
