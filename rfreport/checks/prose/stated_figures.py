"""Gives a mode a figure that is stated elsewhere, such as "gain 9 dBi", if it is the worse."""

from collections.abc import Callable, Sequence
from functools import lru_cache, partial

from rfreport.checks import mode_changes
from rfreport.checks.what_if import ModeChange, Step, TrialChange
from rfreport.common.units import DIPOLE_GAIN_DBI, to_db
from rfreport.evaluation.service_bounds import burst_dbm
from rfreport.inputs import Mode
from rfreport.rules.sources import gain_dbi
from rfreport.spec.precedence import SettingValue, exceeds
from rfreport.tables.prose_figures import Statement

# The key in a spec for each kind of statement that has a figure.
SETTING_BY_KIND = {
    "power": "power",
    "eirp": "eirp",
    "sar": "sar",
    "gain": "gain",
    "tolerance": "tolerance",
    "duty": "duty_cycle",
    "loss": "cable_loss",
    "distance": "separation",
}
# With a worse figure for one of these, a mode may pass by a method that did not apply before.
_BRING_OTHER_METHODS = ("sar", "separation", "body")


def _with_power(mode: Mode, power_dbm: float) -> Mode:
    rise_db = power_dbm - burst_dbm(mode)
    return mode_changes.with_power_raised(mode, rise_db) if rise_db > 0 else mode


def with_eirp(mode: Mode, eirp_dbm: float) -> Mode:
    """Raise a mode to this EIRP, unless it has that much already."""
    rise_db = eirp_dbm - to_db(mode_changes.eirp_mw(mode))
    return mode_changes.with_power_raised(mode, rise_db) if rise_db > 0 else mode


def _with_gain(mode: Mode, stated_dbi: float) -> Mode:
    """Beside a conducted power the higher gain is the worse, and beside a radiated the lower."""
    if mode.level.kind != "power":
        is_lower = stated_dbi < (gain_dbi(mode) or 0)
        return mode_changes.with_gain(mode, stated_dbi) if is_lower else mode
    if not mode.gains_dbi:
        return mode_changes.with_gain(mode, stated_dbi)
    if stated_dbi <= (gain_dbi(mode) or 0):
        return mode
    # It may be the gain of each chain's antenna.
    return mode_changes.with_fields(mode, gains_dbi=(stated_dbi,) * len(mode.gains_dbi))


def _with_cable_loss(mode: Mode, loss_db: float) -> Mode:
    worse = min if mode.level.kind == "power" else max
    return mode_changes.with_fields(mode, cable_loss_db=worse(loss_db, mode.cable_loss_db))


def _with_tolerance(mode: Mode, tolerance_db: float) -> Mode:
    rise_db = tolerance_db - (mode.level.tolerance_db or 0)
    return mode_changes.with_power_raised(mode, rise_db) if rise_db > 0 else mode


def _with_duty_cycle(mode: Mode, share: float) -> Mode:
    if share <= mode.duty_cycle:
        return mode
    # A longer burst may fill the whole of a rule's averaging time.
    return mode_changes.with_duty_cycle(mode, 1 if mode.burst else min(share, 1))


def _with_sar(mode: Mode, sar_w_kg: float) -> Mode:
    if mode.sar_10g_w_kg and not mode.sar_w_kg:
        return mode_changes.with_fields(mode, sar_10g_w_kg=max(sar_w_kg, mode.sar_10g_w_kg))
    return mode_changes.with_fields(mode, sar_w_kg=max(sar_w_kg, mode.sar_w_kg or 0) or None)


def _with_separation(mode: Mode, separation_mm: float) -> Mode:
    return mode_changes.with_fields(mode, separation_mm=min(separation_mm, mode.separation_mm))


_WITH_FIGURE: dict[str, Callable[[Mode, float], Mode]] = {
    "power": _with_power,
    "eirp": with_eirp,
    "gain": _with_gain,
    "tolerance": _with_tolerance,
    "duty_cycle": _with_duty_cycle,
    "cable_loss": _with_cable_loss,
    "separation": _with_separation,
    "sar": _with_sar,
}


def with_setting(mode: Mode, key: str, value: SettingValue) -> Mode:
    """Give a mode this figure for a key of the spec, unless its own is worse."""
    if isinstance(value, str):
        is_worse = exceeds(key, value, getattr(mode, key))
        return mode_changes.with_fields(mode, **{key: value}) if is_worse else mode
    if mode.fields and key not in ("separation", "tolerance"):
        return mode  # nothing else changes a probe's reading
    return _WITH_FIGURE[key](mode, value)


@lru_cache(maxsize=1024)
def _setter(key: str, value: SettingValue) -> ModeChange:
    """Give one function for one figure, so that it is tried once however often it is stated."""
    return partial(with_setting, key=key, value=value)


def change_to(modes: Sequence[Mode], key: str, value: SettingValue) -> TrialChange:
    """Try a figure for a key of the spec, in each of these modes whose own is not worse."""
    step = Step.ADD if key == "tolerance" else Step.BOUND
    return TrialChange(
        modes, _setter(key, value), step, one_of=key if key in _BRING_OTHER_METHODS else ""
    )


def _with_higher_gain(mode: Mode, stated_dbi: float) -> Mode:
    gain = gain_dbi(mode)
    is_higher = mode.level.kind != "power" and gain is not None and stated_dbi > gain
    return mode_changes.with_gain(mode, stated_dbi) if is_higher else mode


def fitting_antenna(modes: Sequence[Mode], gain_dbi: float) -> TrialChange:
    """Try a higher gain than that with which these modes' radiated powers were measured."""
    change = TrialChange(modes, partial(_with_higher_gain, stated_dbi=gain_dbi), Step.BOUND)
    return mode_changes.measuring_again(change)


def _with_small_antenna(mode: Mode) -> Mode:
    small_antenna_dbi = -5 if min(mode.frequencies_mhz)[0] >= 1000 else -15
    return with_setting(mode, "gain", small_antenna_dbi)


def fitting_small_antenna(modes: Sequence[Mode]) -> TrialChange:
    """Try the conducted power that a radiated power needs with a small built-in antenna."""
    return TrialChange(modes, _with_small_antenna, Step.BOUND)


def change_for_statement(modes: Sequence[Mode], statement: Statement) -> TrialChange | None:
    """Try a stated figure on these modes. None if the statement has no figure to try."""
    kind, value = statement.kind, statement.value
    if kind == "erp":
        kind, value = "eirp", value + DIPOLE_GAIN_DBI
    return change_to(modes, SETTING_BY_KIND[kind], value) if kind in SETTING_BY_KIND else None
