"""Finds the measured figures that a variant keeps from a base, though its conditions are worse.

A variant may inherit the base's radios, or list them again in another order and under other names.
So a figure is known by its value, and names only choose among the base's modes that have it.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

from rfreport.checks.context import CheckContext
from rfreport.common.units import to_db
from rfreport.inputs import Mode, Radio
from rfreport.rules.sources import directional_dbi, source_of
from rfreport.spec import precedence
from rfreport.spec.evidence import ResolvedBase, ResolvedSpec
from rfreport.spec.model import WrittenSpec
from rfreport.spec.section import Section

# What each kind of figure depends on, and does not follow by itself. A radiated power, for one, is
# raised by a larger tolerance, but a SAR stays as it was typed.
_OF_REPORTED = ("gain", "cable_loss", "separation", "tolerance", "duty_cycle", "body", "power")
_CONDITIONS = {
    "radiated": ("gain", "cable_loss", "peak_power"),
    "fields": ("gain", "cable_loss", "separation", "duty_cycle", "peak_power", "coil_power"),
    **dict.fromkeys(("sar", "sar_10g", "power_density"), _OF_REPORTED),
}

_Figure = tuple[str, object]  # its kind, as in _CONDITIONS, and its value


class KeptFigure(NamedTuple):
    """A measured figure that is the same as in a base, and one condition that is worse."""

    kind: str
    key: str  # of the condition
    before: Any
    after: Any
    base_mode: Mode
    is_at_top: bool  # the variant states it at the top, where a nearer setting may override it

    @property
    def worsening(self) -> float:
        """By how many dB or mm the condition is worse."""
        before, after = (precedence.conservatism(self.key, at) for at in (self.before, self.after))
        return after - before


class _Transmitter(NamedTuple):
    written: WrittenSpec
    radio: Radio
    mode: Mode


def _names(transmitter: _Transmitter) -> tuple[object, ...]:
    _, radio, mode = transmitter
    return radio.name, mode.name, mode.frequencies_mhz, mode.antenna, mode.position


# Ways to recognise a base's mode, from the surest to the least sure.
_LIKENESSES: tuple[Callable[[_Transmitter], object], ...] = (
    lambda sender: (sender.mode.origin.place, _names(sender)),  # it is inherited
    _names,
    lambda sender: _names(sender)[1:],  # its radio was renamed
    lambda sender: (sender.radio.name, *_names(sender)[2:]),  # it was renamed itself
    lambda sender: _names(sender)[:3],  # its antenna or position is another
    lambda sender: sender.mode.frequencies_mhz,
    lambda sender: sender.radio.name,
)


def _figures(mode: Mode) -> Iterator[_Figure]:
    yield from mode.reported.items()
    for reading in mode.fields:
        yield "fields", (reading.e_v_m, reading.h_a_m)
    if mode.level.kind not in ("power", "fields") and mode.level.nominal_mw:
        yield "radiated", round(to_db(mode.level.nominal_mw), 1)  # so that 2 W is 33 dBm


def _overlap(one: Mode, other: Mode) -> bool:
    return any(
        low <= other_high and other_low <= high
        for low, high in one.frequencies_mhz
        for other_low, other_high in other.frequencies_mhz
    )


class _BaseModes:
    """A base's modes, to be looked up by their measured figures."""

    def __init__(self, base: ResolvedBase, variant: Sequence[_Transmitter]) -> None:
        self._by_figure: dict[_Figure, list[_Transmitter]] = defaultdict(list)
        self._indexes: dict[object, dict[object, list[_Transmitter]]] = {}
        self._names_in_variant = set(map(_names, variant))
        for radio in base.radios:
            for mode in radio.modes:
                for figure in _figures(mode):
                    self._by_figure[figure].append(_Transmitter(base.written, radio, mode))

    def _most_alike(self, figure: _Figure, transmitter: _Transmitter) -> list[_Transmitter]:
        candidates = self._by_figure.get(figure, [])
        for likeness in _LIKENESSES if candidates else ():
            if (index := self._indexes.get((figure, likeness))) is None:
                index = self._indexes[figure, likeness] = defaultdict(list)
                for candidate in candidates:
                    index[likeness(candidate)].append(candidate)
            if found := index.get(likeness(transmitter)):
                return found
        return [found for found in candidates if _overlap(found.mode, transmitter.mode)]

    def sources_of(self, figure: _Figure, transmitter: _Transmitter) -> list[_Transmitter]:
        """List the modes from which a variant's mode may have this figure."""
        alike = self._most_alike(figure, transmitter)
        renamed = [found for found in alike if _names(found) not in self._names_in_variant]
        return renamed or alike


def _sections(top: WrittenSpec) -> Iterator[Section]:
    yield top
    for radio in top.radios or ():
        yield from (radio, *(radio.modes or ()), *(radio.antennas or ()), *(radio.positions or ()))


def _condition(key: str, transmitter: _Transmitter) -> Any:
    """Give a condition of a mode, with any power in dBm. None if it is not known."""
    top, radio, mode = transmitter
    if key == "power":
        source = source_of(mode, "general")
        power_mw: float | None = source.power_mw / source.duty / source.sar_scale
    elif key == "peak_power":
        power_mw = radio.peak_power_mw
    elif key == "coil_power":
        power_mw = radio.charger.coil_power_mw if radio.charger else None
    elif mode.fields and key != "separation" and (place := mode.origin.keys.get(key)):
        # A probe's readings are evaluated as they were taken, so the mode lacks these settings.
        owners = (part for part in _sections(top) if part.given(key) and part.place(key) == place)
        return next((precedence.written_value(key, owner, top) for owner in owners), None)
    else:
        return precedence.evaluated_value(key, mode)
    return to_db(power_mw) if power_mw else None


def _stated_at_top(key: str, variant: _Transmitter, base: ResolvedBase) -> Any:
    """Give a setting that the variant puts at the top in place of the base's, if it has one."""
    top, _, mode = variant
    if key not in precedence.MEASURING_CONDITIONS or not top.given(key):
        return None
    if top.place(key) in base.places:
        return None
    if key == "gain" and top.gain:
        return directional_dbi(top.gain, top.mimo or mode.mimo or "correlated")
    return precedence.written_value(key, top)


def _worse_conditions(
    kind: str, variant: _Transmitter, source: _Transmitter, base: ResolvedBase
) -> Iterator[KeptFigure]:
    # A new power is compared with its tolerance in it: "22 dBm" is no more than "20 ± 2 dBm".
    has_new_power = variant.mode.level.nominal_mw != source.mode.level.nominal_mw
    for key in _CONDITIONS[kind]:
        before = after = _condition(key, source)
        if key != ("tolerance" if has_new_power else "power"):
            after = _condition(key, variant)
        # The base's own setting on a radio or a mode may hide the one that the variant means.
        at_top = _stated_at_top(key, variant, base) if after == before else None
        after = after if at_top is None else at_top
        is_worse = precedence.is_more_conservative(key, after, before)
        if is_worse and (key != "body" or before == "extremity"):
            yield KeptFigure(kind, key, before, after, source.mode, at_top is not None)


def kept_figures(context: CheckContext) -> Iterator[tuple[Radio, Mode, KeptFigure]]:
    """Go through each figure that a mode keeps from a base, once for each worse condition."""
    for base in context.evidence(ResolvedBase):
        (resolved,) = context.evidence(ResolvedSpec)
        transmitters = [_Transmitter(resolved.written, *pair) for pair in context.modes()]
        base_modes = _BaseModes(base, transmitters)
        for transmitter in transmitters:
            for figure in _figures(transmitter.mode):
                for source in base_modes.sources_of(figure, transmitter):
                    for kept in _worse_conditions(figure[0], transmitter, source, base):
                        yield transmitter.radio, transmitter.mode, kept
