"""SAR from an existing test report."""

from collections.abc import Callable, Mapping
from dataclasses import replace

from rfreport.common import printing
from rfreport.common.units import at_most
from rfreport.rules.base import (
    DISTANCE_MM,
    LIMIT,
    POWER,
    RATIO,
    Citation,
    Method,
    MethodOutcome,
    ResultColumn,
    compare,
    outside,
    trimmed,
)
from rfreport.rules.sources import Source

HIGHEST_MHZ = 6000

Limits = Mapping[str, tuple[float, float]]
# By exposure class: head and body, extremity. In the United States and Canada the first is over
# 1 g and the second over 10 g. In the ICNIRP guidelines both are over 10 g.
LIMITS_W_KG = {"general": (1.6, 4.0), "occupational": (8.0, 20.0)}
LIMITS_10_G_W_KG = {"general": (2.0, 4.0), "occupational": (10.0, 20.0)}


def limit_w_kg(source: Source, limits: Limits = LIMITS_W_KG) -> float:
    return limits["occupational" if source.occupational else "general"][source.extremity]


def _over_10_g(source: Source) -> float | None:
    """Return the 10-g SAR. A 1-g SAR is never lower, so it may stand in."""
    return source.sar_10g_w_kg or source.sar_w_kg


def _over_1_g_or_limb(source: Source) -> float | None:
    """Return the SAR that North America compares: over 10 g for a limb, and otherwise over 1 g."""
    return _over_10_g(source) if source.extremity else source.sar_w_kg


def measured_sar_method(
    citation: Citation,
    lowest_mhz: float,
    limits: Limits = LIMITS_W_KG,
    reported_w_kg: Callable[[Source], float | None] = _over_1_g_or_limb,
) -> Method:
    """Build the `measured-sar` method.

    A SAR is scaled up if the power exceeds the tune-up maximum.
    """

    def excludes(source: Source) -> str | None:
        if reported_w_kg(source) is None:
            return "needs the mode's `sar`"
        return outside(source, lowest_mhz, HIGHEST_MHZ)

    def evaluate(source: Source) -> MethodOutcome:
        sar_w_kg = reported_w_kg(source)
        assert sar_w_kg is not None
        working = {} if at_most(source.sar_scale, 1) else {"unscaled_w_kg": sar_w_kg}
        limit = limit_w_kg(source, limits)
        return compare(sar_w_kg * source.sar_scale, limit, "W/kg", citation, **working)

    unscaled = ResultColumn("SAR before scaling", None, "unscaled_w_kg", printing.plain)
    reported = ResultColumn("Reported SAR", None, "value", trimmed)
    return Method(
        name="measured-sar",
        title="Reported SAR",
        kind="sar",
        offered=lambda source: source.reading is None,
        restriction=excludes,
        evaluate=evaluate,
        columns=(POWER, DISTANCE_MM, unscaled, reported, LIMIT, RATIO),
        edges_mhz=lambda source: (lowest_mhz, HIGHEST_MHZ),
    )


def last_resort_sar_method(citation: Citation, lowest_mhz: float) -> Method:
    """Build a method for 10-g SAR that is used only if no calculation passes."""
    method = measured_sar_method(citation, lowest_mhz, LIMITS_10_G_W_KG, _over_10_g)
    return replace(method, offered=lambda source: bool(_over_10_g(source)), last_resort=True)
