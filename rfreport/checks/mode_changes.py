"""A mode's powers, and ways to give it other figures so that they can be tried."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from math import log10

from rfreport.checks.what_if import ModeChange, Step, TrialChange
from rfreport.common.units import from_db
from rfreport.inputs import Mode, SpanMhz, Spec
from rfreport.rules.sources import gain_dbi, maximum_mw, source_of
from rfreport.spec.precedence import evaluated_value, is_more_conservative

TOUCHING_MM = 5  # the least separation that the exemptions distinguish
MOST_CHAINS = 8  # in Wi-Fi; it is tried when nothing says how many there are
# By a mode's key: its field, its method, and the lowest limit of any rule set in W/kg or W/m².
_REPORTED = {
    "sar": ("sar_w_kg", "measured-sar", 1.6),
    "sar_10g": ("sar_10g_w_kg", "measured-sar", 1.6),
    "power_density": ("power_density_w_m2", "measured-density", 10),
}


def eirp_mw(mode: Mode) -> float:
    """Give the EIRP, before the duty cycle. With no gain, the conducted power stands in for it."""
    source = source_of(mode, "general")
    return (source.known_eirp_mw or source.power_mw) / mode.duty_cycle


def highest_power_mw(mode: Mode) -> float:
    """Give the declared or the conducted power, whichever is higher, before the duty cycle."""
    return max(maximum_mw(mode), source_of(mode, "general").power_mw / mode.duty_cycle)


def with_fields(mode: Mode, **fields: object) -> Mode:
    return mode.model_copy(update=fields)


def with_reported_at_least(mode: Mode, key: str, figure: float) -> Mode:
    """Raise the mode's `sar`, `sar_10g` or `power_density` to a figure from a test.

    One that may be over its limit decides, even if the mode passes by calculation.
    """
    if figure <= mode.reported.get(key, 0):
        return mode
    field, method, lowest_limit = _REPORTED[key]
    changed = with_fields(mode, **{field: figure})
    if key == "sar_10g" and mode.sar_w_kg and mode.sar_w_kg < figure:
        changed = with_fields(changed, sar_w_kg=figure)
    return with_fields(changed, method=method) if figure > lowest_limit else changed


def with_reported_scaled(mode: Mode, key: str, factor: float | None) -> Mode:
    """Scale the mode's `sar`, `sar_10g` or `power_density`. With no factor, leave it out."""
    field = _REPORTED[key][0]
    figure = getattr(mode, field)
    return with_fields(mode, **{field: factor and figure and figure * factor})


def without_reported(mode: Mode) -> Mode:
    return with_fields(mode, sar_w_kg=None, sar_10g_w_kg=None, power_density_w_m2=None)


def with_gain(mode: Mode, new_gain_dbi: float) -> Mode:
    """Put one antenna, or one directional gain, in place of the mode's."""
    if mode.fields:
        return mode
    return with_fields(mode, gains_dbi=(new_gain_dbi,), mimo=None, highest_gain=False)


def with_array_gain(mode: Mode, chains: int) -> Mode:
    """Add the gain of correlated chains: 10 log N (KDB 662911)."""
    gain = gain_dbi(mode)
    return mode if gain is None else with_gain(mode, gain + 10 * log10(chains))


def with_tolerance(mode: Mode, tolerance_db: float) -> Mode:
    return with_fields(mode, level=mode.level.model_copy(update={"tolerance_db": tolerance_db}))


def with_power_raised(mode: Mode, rise_db: float) -> Mode:
    """Raise the power. It counts as a measured one, so that a reported SAR is scaled up with it."""
    if mode.fields:
        return with_tolerance(mode, (mode.level.tolerance_db or 0) + rise_db)
    return with_fields(mode, measured_mw=maximum_mw(mode) * from_db(rise_db))


def with_duty_cycle(mode: Mode, share: float) -> Mode:
    return mode if mode.fields else with_fields(mode, duty_cycle=share, burst=None)


def with_full_duty_cycle(mode: Mode) -> Mode:
    return with_duty_cycle(mode, 1)


def with_more_chains(mode: Mode, rise_db: float, chains: int) -> Mode:
    """Add the power of chains that were left out, and their array gain."""
    if mode.level.kind != "power" and not mode.fields:
        rise_db += 10 * log10(chains)  # correlated fields add up in voltage
    raised = with_power_raised(mode, rise_db)
    has_one_gain = len(mode.gains_dbi) == 1 and mode.level.kind == "power"
    return with_array_gain(raised, chains) if has_one_gain else raised


def with_power_per_chain(mode: Mode, chains: int = 0) -> Mode:
    """Take the power as one chain's. By default there is one for each gain, or else 8."""
    chains = chains or (len(mode.gains_dbi) if len(mode.gains_dbi) > 1 else MOST_CHAINS)
    return with_more_chains(mode, 10 * log10(chains), chains)


def _with_measurements_following(before: Mode, after: Mode) -> Mode:
    """Give a mode whose conditions were changed the figures that a test might then find."""

    def is_worse(key: str) -> bool:
        return is_more_conservative(key, evaluated_value(key, after), evaluated_value(key, before))

    if after is before or before.fields:
        return after
    if is_worse("gain") and before.level.kind != "power":
        after = with_power_raised(after, (gain_dbi(after) or 0) - (gain_dbi(before) or 0))
    if any(map(is_worse, ("gain", "separation", "body"))):
        return without_reported(after)  # only a test can tell what these do to it
    for key in before.reported if is_worse("duty_cycle") else ():
        after = with_reported_scaled(after, key, after.duty_cycle / before.duty_cycle)
    return after


@dataclass(frozen=True)
class _MeasuredAgain:
    """Two of these are equal for one change, so it is made once however often it is stated."""

    change: ModeChange

    def __call__(self, mode: Mode) -> Mode:
        return _with_measurements_following(mode, self.change(mode))


def measuring_again(change: TrialChange) -> TrialChange:
    """Let a radiated power, a SAR or a power density follow the conditions that a change worsens.

    This is for a doubt about the product. One about a table is about the conditions of that
    table's own figures, which therefore stay as they are.
    """
    if change.apply is None:
        return change
    step = Step.MEASURE if change.step is Step.BOUND else change.step
    return change._replace(apply=_MeasuredAgain(change.apply), step=step)


def with_gain_added(mode: Mode, added_db: float) -> Mode:
    """Add a beamforming gain, unless the mode has the directional gain of correlated chains."""
    gain = gain_dbi(mode)
    return mode if gain is None or mode.mimo == "correlated" else with_gain(mode, gain + added_db)


def replacing(modes: Sequence[Mode], **fields: object) -> TrialChange:
    """Try other values for some fields of these modes."""
    return TrialChange(modes, lambda mode: with_fields(mode, **fields), Step.REPLACE)


def moving(modes: Sequence[Mode], spans_mhz: Sequence[SpanMhz]) -> TrialChange:
    """Try these modes at other frequencies."""
    return replacing(modes, frequencies_mhz=tuple(spans_mhz))._replace(one_of="frequency")


def adding_array_gain(modes: Sequence[Mode], chains: int) -> TrialChange:
    """Try the array gain of correlated chains. Several doubts about it add it only once."""
    return TrialChange(modes, partial(with_array_gain, chains=chains), one_of="array gain")


def _with_general_exposure(spec: Spec) -> Spec:
    return spec.model_copy(update={"exposure": "general"})


def applying_general_limits(modes: Sequence[Mode]) -> TrialChange:
    """Try these modes against the limits for the general population."""
    return TrialChange(modes, apply_to_spec=_with_general_exposure)
