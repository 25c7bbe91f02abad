"""The gains for an integration manual. A host may use all of them at once."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from rfreport.common import printing
from rfreport.common.units import MOBILE_FROM_MM
from rfreport.inputs import Mode, Radio, SpanMhz, Spec
from rfreport.result import GainLimit
from rfreport.rules.sources import gain_dbi


class Allowed(NamedTuple):
    """A sentence, for one radio with one of its antennas."""

    radio: str
    antenna: str | None
    bands: list[tuple[str, list[str]]]  # a gain in dBi, and the ranges in MHz that it holds for
    cable_loss_db: float | None  # None where the modes differ
    distance_mm: float | None  # None too where more than a distance is a condition of use
    directional: bool
    held: bool  # to its evaluated gain


def _held(spec: Spec, limits: Sequence[GainLimit]) -> set[str]:
    """Each bound takes the other radios as evaluated, so one radio of a group may use its own."""
    if spec.exposure == "occupational":
        # The public's distance rests on the evaluated gains.
        return {radio.name for radio in spec.radios}
    serviced = {each.radio for each in limits if each.service_dbi is not None}

    def claim(radio: Radio) -> tuple[bool, bool]:
        return any(mode.highest_gain for mode in radio.modes), radio.name in serviced

    held: set[str] = set()
    for radio in sorted(spec.evaluated, key=claim, reverse=True):
        if radio.name not in held and any(each.radio == radio.name for each in limits):
            partners = {name for group in spec.groups if radio.name in group for name in group}
            held |= partners - {radio.name}
    return held


def _evaluated(limit: GainLimit, modes: Iterable[Mode]) -> Iterator[tuple[SpanMhz, float]]:
    """The reach of each gain that the mode was evaluated with."""
    low, high = limit.frequencies_mhz
    found: dict[float, list[float]] = defaultdict(list)
    for mode in modes:
        if mode.name == limit.mode and (gain := gain_dbi(mode)) is not None:
            found[gain] += (
                mhz for span in mode.frequencies_mhz for mhz in span if low <= mhz <= high
            )
    for gain, mhz in found.items():
        if mhz:
            most = gain if limit.max_gain_dbi is None else min(gain, limit.max_gain_dbi)
            yield (min(mhz), max(mhz)), most


def _bands(bounds: set[tuple[SpanMhz, float]]) -> list[tuple[str, list[str]]]:
    """One antenna serves ranges that overlap, so the least of their gains holds for them all."""
    joined: list[tuple[float, float, float]] = []
    for (low, high), gain in sorted(bounds):
        if joined and (low < joined[-1][1] or low == joined[-1][0] or high == joined[-1][1]):
            low, end, other = joined.pop()
            high, gain = max(high, end), min(gain, other)
        joined.append((low, high, gain))
    spans = defaultdict(list)
    for low, high, gain in joined:
        spans[printing.down(gain, 2)].append(printing.span(low, high))
    return list(spans.items())


def allowed_gains(spec: Spec, limits: Sequence[GainLimit]) -> Iterator[Allowed]:
    held, by_antenna = _held(spec, limits), defaultdict(list)
    for each in limits:
        by_antenna[each.radio, each.antenna].append(each)
    for (name, antenna), same in by_antenna.items():
        radio = next(each for each in spec.radios if each.name == name)
        modes = [mode for mode in radio.modes if mode.antenna == antenna]
        bounds = {(e.frequencies_mhz, e.max_gain_dbi) for e in same if e.max_gain_dbi is not None}
        if name in held:
            bounds = {bound for each in same for bound in _evaluated(each, modes)}
        losses = {mode.cable_loss_db for mode in modes}
        distances = {mode.separation_mm for mode in modes}
        for_anyone = spec.exposure == "general" and min(distances) >= MOBILE_FROM_MM
        if bounds and all(each.attainable for each in same):
            yield Allowed(
                radio=name,
                antenna=antenna,
                bands=_bands(bounds),
                cable_loss_db=losses.pop() if len(losses) == 1 else None,
                distance_mm=distances.pop() if len(distances) == 1 and for_anyone else None,
                directional=any(len(mode.gains_dbi) > 1 for mode in modes),
                held=name in held,
            )
