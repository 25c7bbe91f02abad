"""Finds the modes of a base that correspond to a variant's mode.

A variant may inherit the base's radios, or list them again in another order and under other names.
Either file's figure may have been corrected since it was copied. So a base's mode is looked for in
two ways: among those with the same figure, and among all that have that kind of figure.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from math import log
from typing import NamedTuple

from rfreport.checks.mode_changes import eirp_mw
from rfreport.common.units import to_db
from rfreport.inputs import Mode, Radio
from rfreport.spec.evidence import ResolvedBase
from rfreport.spec.model import WrittenSpec

_SAME_BAND_RATIO = 1.05  # 2402 and 2480 MHz are in one band, but 5200 and 5800 MHz are not

# Its kind ("radiated", "fields", or the key of a reported figure) and its value. None is any value.
_Figure = tuple[str, object]


class Transmitter(NamedTuple):
    """A mode, with its radio and the spec that it was resolved from."""

    written: WrittenSpec
    radio: Radio
    mode: Mode


def _names(transmitter: Transmitter) -> tuple[object, ...]:
    _, radio, mode = transmitter
    return radio.name, mode.name, mode.frequencies_mhz, mode.antenna, mode.position


def _radio(transmitter: Transmitter) -> object:
    return transmitter.radio.name


def _radio_and_mode(transmitter: Transmitter) -> object:
    return transmitter.radio.name, transmitter.mode.name


def _radio_and_rough_frequencies(transmitter: Transmitter) -> object:
    """Group channels in steps of 1 %, so that a long table is not searched row by row."""
    spans = transmitter.mode.frequencies_mhz
    return transmitter.radio.name, *(round(log(end, 1.01)) for span in spans for end in span)


_Likeness = Callable[[Transmitter], object]
# Ways to recognise a base's mode, from the surest to the least sure.
_LIKENESSES: tuple[_Likeness, ...] = (
    lambda sender: (sender.mode.origin.place, _names(sender)),  # it is inherited
    _names,
    lambda sender: _names(sender)[1:],  # its radio was renamed
    lambda sender: (sender.radio.name, *_names(sender)[2:]),  # it was renamed itself
    lambda sender: _names(sender)[:3],  # its antenna or position is another
    lambda sender: sender.mode.frequencies_mhz,
)


def _figures(mode: Mode) -> Iterator[_Figure]:
    yield from mode.reported.items()
    for reading in mode.fields:
        yield "fields", (reading.e_v_m, reading.h_a_m)
    if mode.level.kind not in ("power", "fields") and mode.level.nominal_mw:
        yield "radiated", round(to_db(mode.level.nominal_mw), 1)  # so that 2 W is 33 dBm


def frequencies_outside(mode: Mode, other: Mode) -> list[float]:
    """List the ends of a mode's frequency ranges that are in none of another mode's bands."""
    return [
        end_mhz
        for span in mode.frequencies_mhz
        for end_mhz in span
        if not any(
            low / _SAME_BAND_RATIO <= end_mhz <= high * _SAME_BAND_RATIO
            for low, high in other.frequencies_mhz
        )
    ]


def _share_band(one: Mode, other: Mode) -> bool:
    return any(
        low / _SAME_BAND_RATIO <= other_high and other_low <= high * _SAME_BAND_RATIO
        for low, high in one.frequencies_mhz
        for other_low, other_high in other.frequencies_mhz
    )


def _strongest(kind: str, transmitters: Sequence[Transmitter]) -> list[Transmitter]:
    """Of the many channels that a table has under the same conditions, keep the highest figure."""
    if kind == "fields" or len(transmitters) < 2:
        return list(transmitters)

    def figure(transmitter: Transmitter) -> float:
        return transmitter.mode.reported.get(kind) or eirp_mw(transmitter.mode)

    strongest = {}
    for transmitter in sorted(transmitters, key=figure):
        _, radio, mode = transmitter
        settings = mode.gains_dbi, mode.mimo, mode.cable_loss_db, mode.separation_mm, mode.body
        power = None if kind == "radiated" else mode.level.maximum_mw
        strongest[radio.name, settings, mode.duty_cycle, mode.burst, power] = transmitter
    return list(strongest.values())


class BaseModes:
    """A base's modes, to be looked up for those of a variant."""

    def __init__(self, base: ResolvedBase, variant: Sequence[Transmitter]) -> None:
        self._by_figure: dict[_Figure, list[Transmitter]] = defaultdict(list)
        self._indexes: dict[object, dict[object, list[Transmitter]]] = {}
        self._names_in_variant = set(map(_names, variant))
        for radio in base.radios:
            for mode in radio.modes:
                figures = set(_figures(mode))
                for figure in figures | {(kind, None) for kind, _ in figures}:
                    self._by_figure[figure].append(Transmitter(base.written, radio, mode))

    def _choose(self, kind: str, alike: Sequence[Transmitter]) -> list[Transmitter]:
        """Prefer the modes that the variant does not have under their own names."""
        renamed = [found for found in alike if _names(found) not in self._names_in_variant]
        return _strongest(kind, renamed or alike)

    def _index(self, figure: _Figure, likeness: _Likeness) -> dict[object, list[Transmitter]]:
        if (index := self._indexes.get((figure, likeness))) is None:
            groups = defaultdict(list)
            for candidate in self._by_figure[figure]:
                groups[likeness(candidate)].append(candidate)
            index = {key: self._choose(figure[0], alike) for key, alike in groups.items()}
            self._indexes[figure, likeness] = index
        return index

    def _at_other_frequencies(self, figure: _Figure, transmitter: Transmitter) -> list[Transmitter]:
        """Look in the mode's band. In another band, only the same figure or name tells a copy."""
        (kind, value), (_, radio, mode) = figure, transmitter
        in_band = [
            found
            for neighbours in self._index(figure, _radio_and_rough_frequencies).values()
            if _share_band(neighbours[0].mode, mode)
            for found in neighbours
        ]
        if own_in_band := [found for found in in_band if found.radio.name == radio.name]:
            return self._choose(kind, own_in_band)
        if value is None:
            named = self._index(figure, _radio_and_mode).get(_radio_and_mode(transmitter), [])
            copied = [found for found in named if _names(found) not in self._names_in_variant]
        else:
            copied = self._index(figure, _radio).get(radio.name, [])
        return copied or self._choose(kind, in_band)

    def _most_alike(self, figure: _Figure, transmitter: Transmitter) -> list[Transmitter]:
        if figure not in self._by_figure:
            return []
        for likeness in _LIKENESSES:
            if found := self._index(figure, likeness).get(likeness(transmitter)):
                return found
        return self._at_other_frequencies(figure, transmitter)

    def counterparts(self, transmitter: Transmitter) -> Iterator[tuple[str, Transmitter, bool]]:
        """Go through the base's modes to compare each kind of a mode's measured figures with.

        Each comes after that kind, and before whether it has the same figure.
        """
        figures = list(_figures(transmitter.mode))
        seen = set()
        for kind, value in dict.fromkeys([*figures, *((kind, None) for kind, _ in figures)]):
            for found in self._most_alike((kind, value), transmitter):
                if (kind, id(found.mode)) not in seen:
                    seen.add((kind, id(found.mode)))
                    yield kind, found, value is not None
