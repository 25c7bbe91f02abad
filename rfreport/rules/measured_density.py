"""Incident power density from an existing test report, above 6 GHz."""

from rfreport.common import printing
from rfreport.common.units import at_most
from rfreport.rules.base import (
    DISTANCE_MM,
    LIMIT,
    POWER,
    RATIO,
    Method,
    MethodOutcome,
    ResultColumn,
    compare,
    radiates_outside,
    trimmed,
)
from rfreport.rules.far_field import PER_MW_CM2, W_M2_PER_MW_CM2
from rfreport.rules.measured_sar import HIGHEST_MHZ
from rfreport.rules.sources import Source
from rfreport.rules.tables import LimitTable


def measured_density_method(general: LimitTable, occupational: LimitTable, unit: str) -> Method:
    """Build the `measured-density` method for a pair of power density tables that are in `unit`.

    It starts where SAR ends (47 CFR 2.1093(d)(1)). Like a SAR, the figure is scaled up if the power
    exceeds the tune-up maximum.
    """
    highest_mhz = general.range_mhz[1]

    def excludes(source: Source) -> str | None:
        if HIGHEST_MHZ < source.frequency_mhz <= highest_mhz:
            return None
        return f"applies only above {HIGHEST_MHZ} MHz, up to {printing.plain(highest_mhz)} MHz"

    def evaluate(source: Source) -> MethodOutcome:
        assert source.power_density_w_m2 is not None
        table = occupational if source.occupational else general
        reported = source.power_density_w_m2 / (W_M2_PER_MW_CM2 / PER_MW_CM2[unit])
        working = {} if at_most(source.sar_scale, 1) else {"unscaled_density": reported}
        limit = table.limit(source.frequency_mhz)
        return compare(reported * source.sar_scale, limit, unit, table.citation, **working)

    edges_mhz = [mhz for mhz in general.edges_mhz + occupational.edges_mhz if mhz > HIGHEST_MHZ]
    return Method(
        name="measured-density",
        title="Reported power density",
        kind="density",
        offered=lambda source: radiates_outside(source) and source.power_density_w_m2 is not None,
        restriction=excludes,
        evaluate=evaluate,
        columns=(
            POWER,
            DISTANCE_MM,
            ResultColumn("Before scaling", None, "unscaled_density", printing.plain),
            ResultColumn("Reported power density", None, "value", trimmed),
            LIMIT,
            RATIO,
        ),
        edges_mhz=lambda source: (HIGHEST_MHZ, *edges_mhz),
    )
