"""A mode's powers, and ways to give it other figures so that they can be tried."""

from collections.abc import Sequence
from functools import partial
from math import log10

from rfreport.checks.what_if import Step, TrialChange
from rfreport.common.units import from_db
from rfreport.inputs import Mode, SpanMhz, Spec
from rfreport.rules.sources import gain_dbi, maximum_mw, source_of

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
