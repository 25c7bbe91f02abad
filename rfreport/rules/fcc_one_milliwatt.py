"""The 1 mW exemption of 47 CFR 1.1307(b)(3), for one source and for simultaneous sources."""

from collections.abc import Sequence
from math import fsum

from rfreport.common.units import at_most
from rfreport.rules import fcc
from rfreport.rules.base import (
    DISTANCE_MM,
    LIMIT,
    POWER,
    RATIO,
    Citation,
    ExposureRatio,
    GroupExemption,
    Method,
    SourceEvaluation,
    compare,
    is_known_by_power,
    outside,
)
from rfreport.rules.exposure_ratios import lowest_ratio_by
from rfreport.rules.sources import Source

ONE_MW = Citation("47 CFR 1.1307(b)(3)(i)(A)", "rule", "1 mW exemption")
ONE_MW_GROUP = Citation("47 CFR 1.1307(b)(3)(ii)(A)", "rule", "1 mW exemption for several sources")

MIN_SPACING_MM = 20

ONE_MILLIWATT = Method(
    name="one-milliwatt",
    title="1 mW exemption",
    kind="exemption",
    offered=is_known_by_power,
    restriction=lambda source: outside(source, fcc.LOWEST_MHZ, 100_000),
    evaluate=lambda source: compare(source.power_mw, 1, "mW", ONE_MW),
    columns=(DISTANCE_MM, POWER._replace(key="value"), LIMIT, RATIO),
    conducted=True,
    edges_mhz=lambda source: (fcc.LOWEST_MHZ, 100_000),
)


def _exposure_ratio(evaluation: SourceEvaluation) -> ExposureRatio | None:
    return lowest_ratio_by(evaluation.source, [ONE_MILLIWATT])


def exempt_group(
    radios: Sequence[Sequence[Source]], antenna_spacing_mm: float | None
) -> GroupExemption | None:
    """Apply (ii)(A): under 1 mW in total, or at most 1 mW each with antennas 2 cm apart."""
    if any(
        not at_most(source.power_mw, 1) or source.reading or ONE_MILLIWATT.excludes(source)
        for sources in radios
        for source in sources
    ):
        return None
    maxima_mw = [max(source.power_mw for source in sources) for sources in radios]
    if not at_most(1, total_mw := fsum(maxima_mw)):
        return GroupExemption(ONE_MW_GROUP, "sum", total_mw, _exposure_ratio)
    if (antenna_spacing_mm or 0) >= MIN_SPACING_MM:
        return GroupExemption(ONE_MW_GROUP, "highest", max(maxima_mw), _exposure_ratio)
    return None
