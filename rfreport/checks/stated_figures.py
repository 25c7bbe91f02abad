"""Tries a figure that prose states, such as "gain 9 dBi", on the modes that it may be about."""

from collections.abc import Callable, Sequence

from rfreport.checks import mode_changes
from rfreport.checks.context import CheckContext
from rfreport.checks.observation import Effect
from rfreport.common.units import DIPOLE_GAIN_DBI, to_db
from rfreport.inputs import Mode
from rfreport.rules.sources import source_of
from rfreport.tables.prose_figures import Statement


def _with_power(mode: Mode, power_dbm: float) -> Mode:
    """Raise a mode to this conducted power, unless it has that much already."""
    if mode.fields:
        return mode
    rise_db = power_dbm - to_db(source_of(mode, "general").power_mw / mode.duty_cycle)
    return mode_changes.with_power_raised(mode, rise_db) if rise_db > 0 else mode


def _with_eirp(mode: Mode, eirp_dbm: float) -> Mode:
    """Raise a mode to this EIRP, unless it has that much already."""
    if mode.fields:
        return mode
    source = source_of(mode, "general")
    rise_db = eirp_dbm - to_db((source.known_eirp_mw or source.power_mw) / mode.duty_cycle)
    return mode_changes.with_power_raised(mode, rise_db) if rise_db > 0 else mode


def _with_sar(mode: Mode, sar_w_kg: float) -> Mode:
    if mode.sar_10g_w_kg and not mode.sar_w_kg:
        return mode_changes.with_fields(mode, sar_10g_w_kg=sar_w_kg)
    return mode if mode.fields else mode_changes.with_fields(mode, sar_w_kg=sar_w_kg)


def _with_separation(mode: Mode, separation_mm: float) -> Mode:
    return mode_changes.with_fields(mode, separation_mm=min(separation_mm, mode.separation_mm))


# For each kind of statement that has a figure: the mode as it would be with that figure.
_WITH_FIGURE: dict[str, Callable[[Mode, float], Mode]] = {
    "power": _with_power,
    "eirp": _with_eirp,
    "erp": lambda mode, erp_dbm: _with_eirp(mode, erp_dbm + DIPOLE_GAIN_DBI),
    "gain": mode_changes.with_gain,
    "tolerance": mode_changes.with_tolerance,
    "duty": mode_changes.with_duty_cycle,
    "loss": lambda mode, loss_db: mode_changes.with_fields(mode, cable_loss_db=loss_db),
    "distance": _with_separation,
    "sar": _with_sar,
}


def effect_of_statement(
    context: CheckContext, statement: Statement, modes: Sequence[Mode]
) -> Effect | None:
    """Evaluate these modes with a stated figure. None if the statement has no figure to try."""
    with_figure = _WITH_FIGURE.get(statement.kind)
    if with_figure is None or (statement.kind in ("duty", "sar") and statement.value <= 0):
        return None
    return context.effect_of(modes, lambda mode: with_figure(mode, statement.value))
