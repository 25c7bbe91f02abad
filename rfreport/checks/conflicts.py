"""Warnings that a spec gave two figures for one thing, and which of them was evaluated."""

from collections.abc import Iterator

from rfreport.checks.context import CheckContext
from rfreport.checks.observation import Observation
from rfreport.common import printing
from rfreport.errors import quoted
from rfreport.spec.evidence import SarConflict, SettingConflict, ToleranceConflict


def mode_antenna_position_disagree(context: CheckContext) -> Iterator[Observation]:
    """Warn when a mode, an antenna and a position give different figures for a setting."""
    for conflict in context.evidence(SettingConflict):
        setting = conflict.key.replace("_", " ")
        message = (
            f"{conflict.used_by} and {conflict.unused_by} each give a {setting}: "
            f"{quoted(conflict.used)} is evaluated, not {quoted(conflict.unused)}."
        )
        yield Observation(message, conflict.place)


def tolerances_disagree(context: CheckContext) -> Iterator[Observation]:
    """Warn when a mode's tolerance is larger than the ± in its power."""
    for conflict in context.evidence(ToleranceConflict):
        message = (
            f"{conflict.mode}: {conflict.power} has a tolerance of {conflict.tolerance} beside it, "
            f"which allows more. The tolerance of {conflict.tolerance} is evaluated."
        )
        yield Observation(message, conflict.place)


def sar_figures_disagree(context: CheckContext) -> Iterator[Observation]:
    """Warn when a SAR over 10 g is above the SAR over 1 g."""
    for conflict in context.evidence(SarConflict):
        message = (
            f"{conflict.mode}: SAR over 1 g is never below that over 10 g, so "
            f"{printing.plain(conflict.sar_10g_w_kg)} W/kg is evaluated, "
            f"not {printing.plain(conflict.sar_w_kg)}."
        )
        yield Observation(message, conflict.place)
