"""Settings that were typed and that no mode took, where that could hide a fail."""

from collections.abc import Iterator, Sequence
from typing import Any

from rfreport import inputs, printing
from rfreport.inputs import Remark
from rfreport.sources import directional_dbi, gain_dbi
from rfreport.spec import model


def _mimo(owner: Any, modes: Sequence[inputs.Mode]) -> Iterator[Remark]:
    place = owner.place("mimo")
    takers = [mode for mode in modes if mode.origin.keys.get("mimo") == place]
    if len(owner.gain or ()) > 1 or not takers or any(len(each.gains_dbi) != 1 for each in takers):
        return
    if owner.mimo == "uncorrelated":
        message = "mimo has no effect on one gain. List each chain's, if they differ."
        yield Remark("mimo-unused", message, place)
        return
    gains = sorted({mode.gains_dbi[0] for mode in takers})
    shown = printing.listed(printing.plain(gain, 2) for gain in gains)
    name = getattr(owner, "name", None) or "The product"
    message = (
        f"{name} has correlated chains, but a single gain of {shown} dBi. Is that already the "
        "directional gain? If it is one antenna's, list it once for each chain."
    )
    yield Remark("mimo-unused", message, place, f"{name}|{shown}")


def _overruled(
    owner: model.Settings, radio: inputs.Radio, every: Sequence[inputs.Mode]
) -> Iterator[Remark]:
    """A gain or separation that is worse than any of a radio's antennas or positions gives."""
    gains = [gain for mode in radio.modes if (gain := gain_dbi(mode)) is not None]
    own_dbi = directional_dbi(owner.gain or (), owner.mimo)
    nearest_mm = min(mode.separation_mm for mode in radio.modes)
    pairs = {}
    if gains and own_dbi is not None and own_dbi > max(gains) + 0.005:
        pairs["gain"] = [f"{printing.plain(each, 2)} dBi" for each in (own_dbi, max(gains))]
    if owner.separation is not None and owner.separation < nearest_mm:
        pairs["separation"] = [printing.distance(each) for each in (owner.separation, nearest_mm)]
    for key, (typed, used) in pairs.items():
        if all(mode.origin.keys.get(key) != owner.place(key) for mode in every):
            message = (
                f"A {key} of {typed} is given, but the worst that {radio.name} is evaluated at is "
                f"{used}. Can {typed} occur? If so, give it an antenna or a position."
            )
            yield Remark(
                "setting-unused", message, owner.place(key), f"{radio.name}|{typed}|{used}"
            )


def review_unused(document: model.Document, radios: Sequence[inputs.Radio]) -> Iterator[Remark]:
    every = [mode for radio in radios for mode in radio.modes]
    if document.mimo:
        yield from _mimo(document, every)
    for written, radio in zip(document.radios or (), radios, strict=True):
        for owner in (written, *(written.antennas or ()), *(written.modes or ())):
            if owner.mimo:
                yield from _mimo(owner, radio.modes)
        if radio.modes and (written.antennas or written.positions) and not written.modes_from:
            yield from _overruled(document, radio, every)
            yield from _overruled(written, radio, every)
