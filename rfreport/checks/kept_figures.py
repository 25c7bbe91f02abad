"""Finds a variant's measured figures that are lower than a base's would be in its conditions."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from rfreport.checks.base_modes import BaseModes, Transmitter, frequencies_outside
from rfreport.checks.context import CheckContext
from rfreport.checks.mode_changes import eirp_mw, with_fields
from rfreport.common.units import to_db
from rfreport.inputs import Mode, Radio
from rfreport.rules.sources import directional_dbi, maximum_mw, source_of
from rfreport.spec import precedence
from rfreport.spec.evidence import ResolvedBase, ResolvedSpec
from rfreport.spec.model import WrittenSpec
from rfreport.spec.modes import setting_fields
from rfreport.spec.reported_figures import REPORTED_KEYS
from rfreport.spec.section import Section

# What each kind of figure depends on, and does not follow by itself. A radiated power, for one, is
# raised by a larger tolerance, but a SAR stays as it was typed.
# The figure rises in step with these.
_SCALES_WITH = {
    "radiated": ("gain", "cable_loss", "peak_power"),
    "fields": ("gain", "cable_loss", "duty_cycle", "peak_power", "coil_power"),
    **dict.fromkeys(REPORTED_KEYS, ("tolerance", "duty_cycle", "power", "peak_power")),
}
# Only a test can tell what these do to it.
_NEEDS_TEST_WITH = {
    "radiated": (),
    "fields": ("separation",),
    **dict.fromkeys(REPORTED_KEYS, ("gain", "cable_loss", "separation", "body", "frequencies")),
}


class KeptFigure(NamedTuple):
    """A measured figure that may still be a base's, and one condition that is worse."""

    kind: str
    key: str  # of the condition
    before: Any
    after: Any
    base_mode: Mode
    is_at_top: bool  # the variant states it at the top, where a nearer setting may override it
    is_same: bool  # the figure equals the base's
    rise_db: float | None = None  # that the figure may lack for this condition; None if unknown

    @property
    def worsening(self) -> float:
        """By how many dB or mm the condition is worse."""
        before, after = (precedence.conservatism(self.key, at) for at in (self.before, self.after))
        return after - before


def _sections(top: WrittenSpec) -> Iterator[Section]:
    yield top
    for radio in top.radios or ():
        yield from (radio, *(radio.modes or ()), *(radio.antennas or ()), *(radio.positions or ()))


def _owner(key: str, transmitter: Transmitter) -> Section | None:
    """Find where a probe's setting is written: its mode lacks it, as readings are used as taken."""
    place = transmitter.mode.origin.keys.get(key)
    sections = _sections(transmitter.written)
    return next((part for part in sections if part.given(key) and part.place(key) == place), None)


def _condition(key: str, transmitter: Transmitter) -> Any:
    """Give a condition of a mode, with any power in dBm. None if it is not known."""
    top, radio, mode = transmitter
    if key == "power":
        source = source_of(mode, "general")
        power_mw: float | None = source.power_mw / source.duty / source.sar_scale
    elif key == "peak_power":
        power_mw = radio.peak_power_mw
    elif key == "coil_power":
        power_mw = radio.charger.coil_power_mw if radio.charger else None
    elif mode.fields and key != "separation" and key in mode.origin.keys:
        owner = _owner(key, transmitter)
        return owner and precedence.written_value(key, owner, top)
    else:
        return precedence.evaluated_value(key, mode)
    return to_db(power_mw) if power_mw else None


def _with_duty_cycle_of(owner: Any, mode: Mode) -> Mode:
    return with_fields(mode, **setting_fields("duty_cycle", owner.duty_cycle)) if owner else mode


def _timed_mode(transmitter: Transmitter) -> Mode:
    mode = transmitter.mode
    return _with_duty_cycle_of(_owner("duty_cycle", transmitter), mode) if mode.fields else mode


def _averaged_duty_cycles(context: CheckContext, before: Mode, after: Mode) -> tuple[float, float]:
    """Average two modes' duty cycles as the rule set does under which the second gains the most."""
    if not (before.burst or after.burst):
        return before.duty_cycle, after.duty_cycle
    old, new = (source_of(mode, context.spec.exposure) for mode in (before, after))
    pairs = [
        (run.rules.averaged(old.at(end_mhz)).duty, run.rules.averaged(new.at(end_mhz)).duty)
        for run in context.runs
        for span in after.frequencies_mhz
        for end_mhz in span
    ]
    return max(pairs, key=lambda pair: pair[1] / pair[0])


def _excess_db(kind: str, mode: Mode, base_mode: Mode) -> float:
    """Give the dB by which a mode's figure is above the base's.

    It is the lesser of two: with and without the tolerance, or of the E and the H field.
    """
    if kind == "radiated":
        highest = eirp_mw(mode), eirp_mw(base_mode)
        own, base = (eirp_mw(at) * at.level.nominal_mw / maximum_mw(at) for at in (mode, base_mode))
        pairs = [highest, (own, base)]
    elif kind == "fields":
        pairs = [
            (
                max(getattr(reading, field) for reading in mode.fields) ** 2,
                max(getattr(reading, field) for reading in base_mode.fields) ** 2,
            )
            for field in ("e_v_m", "h_a_m")
        ]
    else:
        pairs = [(mode.reported[kind], base_mode.reported[kind])]
    return min((to_db(own / base) for own, base in pairs if own and base), default=0)


class _Comparison(NamedTuple):
    """One kind of figure, in a variant's mode and in the base's mode that corresponds to it."""

    context: CheckContext
    base: ResolvedBase
    variant: Transmitter
    kind: str
    source: Transmitter
    is_same: bool

    def _is_stated_at_top(self, key: str) -> bool:
        """Tell whether the variant puts a setting at the top in place of the base's."""
        top = self.variant.written
        is_given = key in precedence.MEASURING_CONDITIONS and top.given(key)
        return is_given and top.place(key) not in self.base.places

    def _as_evaluated(self, key: str) -> tuple[Any, Any]:
        """Give a condition in the base and in the variant."""
        mode, base_mode = self.variant.mode, self.source.mode
        if key == "duty_cycle":
            timed = _timed_mode(self.source), _timed_mode(self.variant)
            return _averaged_duty_cycles(self.context, *timed)
        before = _condition(key, self.source)
        # A new power is compared with its tolerance in it: "22 dBm" is no more than "20 ± 2 dBm".
        has_new_power = mode.level.nominal_mw != base_mode.level.nominal_mw
        is_covered = key == ("tolerance" if has_new_power else "power")
        return before, before if is_covered else _condition(key, self.variant)

    def _as_stated_at_top(self, key: str) -> tuple[Any, Any]:
        top, _, mode = self.variant
        if key == "duty_cycle":
            timed = _timed_mode(self.source), _with_duty_cycle_of(top, mode)
            return _averaged_duty_cycles(self.context, *timed)
        before = _condition(key, self.source)
        if key == "gain" and top.gain:
            return before, directional_dbi(top.gain, top.mimo or mode.mimo or "correlated")
        return before, precedence.written_value(key, top)

    def _change_of(self, key: str) -> KeptFigure | None:
        """Compare one condition, which may be better or worse. None if it is not known."""
        base_mode, is_at_top = self.source.mode, False
        if key == "frequencies":
            outside_mhz = frequencies_outside(self.variant.mode, base_mode)
            before, after = base_mode.frequencies_mhz[0][0], max(outside_mhz, default=None)
        else:
            before, after = self._as_evaluated(key)
        # A setting that was copied with a radio or a mode may hide the one that the variant means.
        if self._is_stated_at_top(key):
            at_top = self._as_stated_at_top(key)
            used = _condition(key, self.variant) if key == "tolerance" else after
            is_at_top = used is None or precedence.is_more_conservative(key, at_top[1], used)
            if is_at_top:
                before, after = at_top
        if before is None or after is None:
            return None
        return KeptFigure(self.kind, key, before, after, base_mode, is_at_top, self.is_same)

    def _changes_of(self, keys: Sequence[str]) -> list[KeptFigure]:
        return [change for key in keys if (change := self._change_of(key))]

    def _shortfalls(self) -> Iterator[KeptFigure]:
        """Share out what the figure lacks among the worse conditions that it scales with."""
        changes = self._changes_of(_SCALES_WITH[self.kind])
        rises_db = {change.key: change.worsening for change in changes}
        if "peak_power" in rises_db:  # it counts only as far as it outgrows the mode's own power
            own_db = rises_db.get("power", 0) + rises_db.get("tolerance", 0)
            rises_db["peak_power"] -= max(own_db, 0)
        worse = [change for change in changes if rises_db[change.key] > precedence.ROUNDING]
        if not worse:
            return
        worse_db = sum(rises_db[change.key] for change in worse)
        # A lower power or duty cycle explains a lower figure. A lower peak power need not.
        better_db = sum(min(rise, 0) for key, rise in rises_db.items() if key != "peak_power")
        excess_db = _excess_db(self.kind, self.variant.mode, self.source.mode)
        lacking_db = worse_db - (min(excess_db, 0) if self.is_same else excess_db - better_db)
        for change in worse if lacking_db > precedence.ROUNDING else ():
            yield change._replace(rise_db=lacking_db * rises_db[change.key] / worse_db)

    def worse_conditions(self) -> Iterator[KeptFigure]:
        yield from self._shortfalls()
        for change in self._changes_of(_NEEDS_TEST_WITH[self.kind]):
            if change.key == "frequencies" or change.worsening > precedence.ROUNDING:
                yield change


def kept_figures(context: CheckContext) -> Iterator[tuple[Radio, Mode, KeptFigure]]:
    """Go through each figure that a mode may keep from a base, once for each worse condition."""
    for base in context.evidence(ResolvedBase):
        (resolved,) = context.evidence(ResolvedSpec)
        transmitters = [Transmitter(resolved.written, *pair) for pair in context.modes()]
        base_modes = BaseModes(base, transmitters)
        for variant in transmitters:
            for counterpart in base_modes.counterparts(variant):
                for kept in _Comparison(context, base, variant, *counterpart).worse_conditions():
                    yield variant.radio, variant.mode, kept
