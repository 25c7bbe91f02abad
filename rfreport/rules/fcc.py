"""What both FCC rule sets share: 47 CFR 1.1310."""

from collections.abc import Sequence

from rfreport.common.units import at_most
from rfreport.rules import aperture, fcc_fields, wording
from rfreport.rules.base import Citation, FollowUp, SourceEvaluation, Window, radiates_outside
from rfreport.rules.far_field import REFLECTION, density_method
from rfreport.rules.measured_density import measured_density_method
from rfreport.rules.measured_sar import LIMITS_W_KG, measured_sar_method
from rfreport.rules.sources import Source
from rfreport.rules.tables import Band, LimitTable

REGIME = "United States"
LOWEST_MHZ = 0.1  # no SAR limit or exemption reaches lower
# Unlicensed PCS and U-NII, which take the general limits (47 CFR 2.1091(d)(1), 2.1093(d)(1)).
UNLICENSED_MHZ = ((1920, 1930), (5150, 5895), (5925, 7125))

TABLE_1 = Citation("47 CFR 1.1310(e)(1), Table 1", "rule", "MPE limits")
SAR_LIMITS = Citation("47 CFR 1.1310(b), (c)", "rule", "SAR limits")
AVERAGING = Citation("47 CFR 1.1307(b)(2), 1.1310 and 2.1093(d)(4)", "rule", "averaging times")

# The limit is S in mW/cm². The other cells are E in V/m, H in A/m and the averaging minutes.
OCCUPATIONAL = LimitTable(
    TABLE_1,
    (
        Band(0.3, 3, "100*", ("614", "1.63", "6")),
        Band(3, 30, "900/f²*", ("1842/f", "4.89/f", "6")),
        Band(30, 300, "1.0", ("61.4", "0.163", "6")),
        Band(300, 1500, "f/300", ("", "", "6")),
        Band(1500, 100_000, "5", ("", "", "6")),
    ),
)
GENERAL = LimitTable(
    TABLE_1,
    (
        Band(0.3, 1.34, "100*", ("614", "1.63", "30")),
        Band(1.34, 30, "180/f²*", ("824/f", "2.19/f", "30")),
        Band(30, 300, "0.2", ("27.5", "0.073", "30")),
        Band(300, 1500, "f/1500", ("", "", "30")),
        Band(1500, 100_000, "1.0", ("", "", "30")),
    ),
)

MPE = density_method(
    "MPE evaluation",
    GENERAL,
    OCCUPATIONAL,
    "mW/cm²",
    offered=lambda source: radiates_outside(source) and source.dish is None,
)
APERTURE = aperture.aperture_method(GENERAL, OCCUPATIONAL)
MEASURED_FIELD = fcc_fields.method_for(GENERAL, OCCUPATIONAL)
MEASURED_SAR = measured_sar_method(SAR_LIMITS, LOWEST_MHZ)
MEASURED_DENSITY = measured_density_method(GENERAL, OCCUPATIONAL, "mW/cm²")

CITATIONS = (
    *(TABLE_1, SAR_LIMITS, AVERAGING, REFLECTION, *aperture.CITATIONS),
    *(fcc_fields.LOW_LIMITS, fcc_fields.CHARGER, fcc_fields.HALF),
)
TABLES = {
    "occupational": OCCUPATIONAL,
    "general": GENERAL,
    "sar": LIMITS_W_KG,
    "unlicensed_mhz": UNLICENSED_MHZ,
    "fields": {
        "general": fcc_fields.field_limits(GENERAL),
        "occupational": fcc_fields.field_limits(OCCUPATIONAL),
    },
}
IDENTIFIERS = {"fcc_id": "FCC ID"}
EXPOSURE_LABELS = {
    "occupational": "Occupational/Controlled exposure",
    "general": "General Population/Uncontrolled exposure",
}
EVALUATION_LABELS = {
    "far-field": "MPE evaluation",
    "exemption": "SAR test exclusion or exemption",
    "sar": "SAR evaluation",
}


def window(source: Source) -> Window:
    """Return the averaging time: 6 minutes for occupational exposure, and otherwise 30."""
    return Window((6 if source.occupational else 30) * 60, AVERAGING)


def needed(evaluation: SourceEvaluation) -> FollowUp:
    """Say what a failing source needs next."""
    source, outcome = evaluation.source, evaluation.outcome
    if source.charger and (outcome is None or at_most(outcome.ratio, 1)):
        return FollowUp(
            f"The charger misses a condition of {fcc_fields.KDB}: a KDB inquiry is required."
        )
    if source.frequency_mhz < LOWEST_MHZ and not outcome:
        return FollowUp(
            "Below 100 kHz no SAR limit exists: the fields must be measured or simulated."
        )
    return wording.needed(evaluation, MPE, "MPE limit")


def passed(evaluations: Sequence[SourceEvaluation]) -> str:
    """Write the conclusion for a product that passes."""
    return wording.passed(evaluations, "MPE limit")
