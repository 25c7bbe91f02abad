"""Channel numbers to frequencies."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from rfreport.spectrum.band_names import bands_in, nicknames_in
from rfreport.spectrum.lookup import data, inside
from rfreport.spectrum.technologies import technologies_in

# A wide channel may straddle its band's edge, as 163 does that of U-NII-4.
_STRADDLE = 0.007
_EARFCN_STEP_MHZ = 0.1


class _Run(NamedTuple):
    numbers: range
    first_mhz: float
    step_mhz: float
    rare: bool = False


@cache
def _plans() -> dict[str, list[_Run]]:
    plans = {
        name: [
            _Run(
                range(run["from"], run["to"] + 1, run.get("every", 1)),
                *(run["mhz"], run["step"], run.get("rare", False)),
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
            plans["LTE"].append(_Run(numbers, low, _EARFCN_STEP_MHZ))
    return plans


def readings_mhz(context: str, channel: int, rare: bool = False) -> dict[str, float]:
    """The channel's frequency under each numbering that the context allows."""
    bands = bands_in(context)
    named = technologies_in(context)
    if not named and any(band.cellular for band in bands):
        named = technologies_in("cellular")
    stated = [span for band in bands for span in band.spans_mhz]
    stated = stated or [each.span_mhz for each in nicknames_in(context)]
    found = {}
    for technology in named:
        possible = technology.spans_mhz + (technology.rare_mhz if stated or rare else ())
        for plan in technology.plans:
            for run in _plans()[plan]:
                if channel in run.numbers and (rare or not run.rare):
                    mhz = round(run.first_mhz + run.step_mhz * (channel - run.numbers[0]), 3)
                    if inside(mhz, possible) and inside(mhz, stated or possible, _STRADDLE):
                        found[plan] = float(mhz)
    return found


def channel_mhz(context: str, channel: int) -> tuple[float, ...]:
    """Every frequency that the number can mean, lowest first."""
    return tuple(sorted(set(readings_mhz(context, channel).values())))


def channels_mhz(context: str, channels: Sequence[int]) -> list[tuple[float, ...]]:
    """The same for each of several channels, which are taken to share a numbering if they can.

    Where one such numbering reaches as low and as high as every other, it alone is given.
    """
    readings = [readings_mhz(context, channel) for channel in channels]
    shared = [plan for plan in next(iter(readings), ()) if all(plan in one for one in readings)]
    meant = [[one[plan] for plan in shared or one] for one in readings]
    for column in zip(*meant, strict=True) if shared else ():
        if min(column) == min(map(min, meant)) and max(column) == max(map(max, meant)):
            return [(mhz,) for mhz in column]
    return [tuple(sorted(set(each))) for each in meant]
