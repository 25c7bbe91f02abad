"""Settings that were typed and that no mode took in full, where that could hide a fail."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

from rfreport import inputs
from rfreport.common import printing
from rfreport.errors import quoted
from rfreport.inputs import Remark
from rfreport.rules.sources import directional_dbi, gain_dbi
from rfreport.spec import model

# A ratio whose second figure is as many seconds or minutes as an hour or a day has.
_SECONDS_OR_MINUTES = re.compile(r"[\d. ]+/ *(60|600|900|1 ?440|1 ?800|3 ?600|86 ?400)")


def _mimo(owner: Any, modes: Sequence[inputs.Mode]) -> Iterator[Remark]:
    """A mode may use one chain of several, but an antenna that is fitted to them all may not."""
    place = owner.place("mimo")
    takers = [mode for mode in modes if mode.origin.keys.get("mimo") == place]
    has_chains = len(owner.gain or ()) > 1 or any(mode.mimo for mode in takers)
    single = [
        mode
        for mode in takers
        if len(mode.gains_dbi) == 1 or mode.highest_gain
        if not has_chains or "antennas" in mode.origin.of("gain").field
    ]
    if single and owner.mimo == "uncorrelated" and not has_chains:
        message = "mimo has no effect on one gain. List each chain's, if they differ."
        yield Remark("mimo-unused", message, place)
    elif single and owner.mimo == "correlated":
        gains = (mode.gains_dbi for mode in single)
        shown = (f"{printing.plain(each[0], 2)} dBi" if each else "the highest" for each in gains)
        message = (
            f"{getattr(owner, 'name', None) or 'The product'} has correlated chains, but a single "
            f"gain: {printing.listed(sorted(set(shown)))}. Is that the directional gain? "
            "If it is one antenna's, list it once for each chain."
        )
        yield Remark("mimo-unused", message, place, message)


def _overruled(owner: model.Settings, modes: Sequence[inputs.Mode], who: str) -> Iterator[Remark]:
    """A setting that is worse than any that the antennas and positions under it give."""
    gains = [gain for mode in modes if (gain := gain_dbi(mode)) is not None]
    own_dbi = directional_dbi(owner.gain or (), owner.mimo)
    nearest_mm = min(mode.separation_mm for mode in modes)
    pairs = {}
    if gains and own_dbi is not None and own_dbi > max(gains) + 0.005:
        pairs["gain"] = [f"{printing.plain(each, 2)} dBi" for each in (own_dbi, max(gains))]
    if owner.separation is not None and owner.separation < nearest_mm:
        pairs["separation"] = [printing.distance(each) for each in (owner.separation, nearest_mm)]
    if owner.body in ("implant", "head-body") and all(m.body == "extremity" for m in modes):
        pairs["body"] = [owner.body, "extremity"]
    elif owner.body == "implant" and all(mode.body != "implant" for mode in modes):
        pairs["body"] = [owner.body, "head-body"]
    for key, (typed, used) in pairs.items():
        message = (
            f'"{key}: {typed}" is given, but the worst that {who} is evaluated with is {used}. '
            "Can it occur? If so, give it an antenna or a position."
        )
        yield Remark("setting-unused", message, owner.place(key), message)


def _bare_periods(owner: model.Settings) -> Iterator[Remark]:
    typed = owner.node.get("duty_cycle")
    if isinstance(typed, str) and _SECONDS_OR_MINUTES.fullmatch(typed):
        message = (
            f"Is the duty cycle {quoted(typed)} in seconds or minutes? If so, write the units, "
            "since a long period cannot be averaged as a whole."
        )
        yield Remark("unit-doubtful", message, owner.place("duty_cycle"), message)


def review_unused(document: model.WrittenSpec, radios: Sequence[inputs.Radio]) -> Iterator[Remark]:
    every = [mode for radio in radios for mode in radio.modes]
    owners: list[tuple[Any, Sequence[inputs.Mode]]] = [(document, every)]
    for written, radio in zip(document.radios or (), radios, strict=True):
        nearer = (written, *(written.antennas or ()), *(written.modes or ()))
        owners += [(owner, radio.modes) for owner in nearer]
        if radio.modes and (written.antennas or written.positions) and not written.modes_from:
            yield from _overruled(document, every, "the product")
            yield from _overruled(written, radio.modes, radio.name)
    for owner, modes in owners:
        yield from _bare_periods(owner)
        if owner.mimo:
            yield from _mimo(owner, modes)
