"""SAR from an existing test report."""

from collections.abc import Mapping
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
    is_known_by_power,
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


def _limit_mass_g(source: Source, limits: Limits) -> int:
    """Return the mass of tissue over which the source's limit is averaged."""
    return 10 if source.extremity or limits is LIMITS_10_G_W_KG else 1


def _reported_sar(source: Source, limit_mass_g: int) -> tuple[float, int] | None:
    """Return the SAR in W/kg for a limit over this mass, with the mass that it was averaged over.

    A 1-g SAR is never lower than the 10-g SAR, so it may stand in for it.
    """
    if limit_mass_g == 10 and source.sar_10g_w_kg:
        return source.sar_10g_w_kg, 10
    return (source.sar_w_kg, 1) if source.sar_w_kg else None


def measured_sar_method(
    citation: Citation, lowest_mhz: float, limits: Limits = LIMITS_W_KG
) -> Method:
    """Build the `measured-sar` method.

    A SAR is scaled up if the power exceeds the tune-up maximum.
    """

    def excludes(source: Source) -> str | None:
        if _reported_sar(source, _limit_mass_g(source, limits)) is None:
            return "needs the mode's `sar`"
        return outside(source, lowest_mhz, HIGHEST_MHZ)

    def evaluate(source: Source) -> MethodOutcome:
        limit_mass_g = _limit_mass_g(source, limits)
        found = _reported_sar(source, limit_mass_g)
        assert found
        sar_w_kg, mass_g = found
        working: dict[str, float] = {"mass_g": mass_g}
        if limit_mass_g != mass_g:
            working["limit_mass_g"] = limit_mass_g
        if not at_most(source.sar_scale, 1):
            working["unscaled_w_kg"] = sar_w_kg
        limit = limit_w_kg(source, limits)
        return compare(sar_w_kg * source.sar_scale, limit, "W/kg", citation, **working)

    unscaled = ResultColumn("SAR before scaling", None, "unscaled_w_kg", printing.plain)
    reported = ResultColumn("Reported SAR", None, "value", trimmed)
    mass = ResultColumn("SAR over", "g", "mass_g", printing.plain)
    limit_mass = ResultColumn("Limit over", "g", "limit_mass_g", printing.plain)
    return Method(
        name="measured-sar",
        title="Reported SAR",
        kind="sar",
        offered=is_known_by_power,
        restriction=excludes,
        evaluate=evaluate,
        columns=(POWER, DISTANCE_MM, unscaled, reported, mass, LIMIT, limit_mass, RATIO),
        edges_mhz=lambda source: (lowest_mhz, HIGHEST_MHZ),
    )


def last_resort_sar_method(citation: Citation, lowest_mhz: float) -> Method:
    """Build a method for 10-g SAR that is used only if no calculation passes."""
    method = measured_sar_method(citation, lowest_mhz, LIMITS_10_G_W_KG)
    return replace(method, offered=lambda source: bool(_reported_sar(source, 10)), last_resort=True)
