"""Rule set `eu`: EN 62479 and EN 50663 for low power, EN IEC 62311 for the field."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from math import sqrt

from rfreport.common import printing
from rfreport.common.units import at_most
from rfreport.rules import wording
from rfreport.rules.base import (
    DISTANCE_MM,
    EIRP,
    GREATER,
    LIMIT,
    POWER,
    RATIO,
    Citation,
    ExposureRatio,
    FollowUp,
    Method,
    MethodOutcome,
    ResultColumn,
    RuleSet,
    SourceEvaluation,
    SumRule,
    Window,
    compare,
    is_known_by_power,
    outside,
    trimmed,
)
from rfreport.rules.exposure_ratios import lowest_ratio, permitted_ratios
from rfreport.rules.far_field import (
    REFLECTION,
    W_M2_PER_MW_CM2,
    far_field_method,
    power_density_mw_cm2,
)
from rfreport.rules.measured_density import measured_density_method
from rfreport.rules.measured_field import FieldLimits, measured_field_method
from rfreport.rules.measured_sar import LIMITS_10_G_W_KG, last_resort_sar_method
from rfreport.rules.sources import Source
from rfreport.rules.tables import Band, LimitTable

LOW_POWER_LEVELS = Citation("EN 62479, 4.2 and Annex A; EN 50663", "quoted", "low-power levels")
PUBLIC = Citation("EN IEC 62311; 1999/519/EC", "quoted", "reference levels for the public")
# `uk` shares these citations, so none names a directive.
WORKERS = Citation("EN IEC 62311", "quoted", "action levels for workers")
SUM = Citation("EN IEC 62311", "ours", "each source's lowest ratio as its term")
SAR_LIMITS = Citation("EN 50360, EN 50566", "quoted", "SAR limits and test distance")
WINDOW = Citation("1999/519/EC", "quoted", "averaging time")

LOWEST_MHZ = 10  # below this, the fields must be measured
BODY_SAR_WITHIN_MM = 5  # the greatest test distance that EN 50566 allows
PULSE_FACTOR = 1000  # on the reference level, for the power density during a pulse

# By exposure class: head and trunk, limbs.
LOW_POWER_MW = {"general": (20, 40), "occupational": (100, 200)}
# The limb levels rest on SAR, which ends here.
LIMB_TO_MHZ = {"general": 10_000, "occupational": 6000}

# The limit is E in V/m. The other cells are H in A/m and S in W/m².
GENERAL = LimitTable(
    PUBLIC,
    (
        Band(LOWEST_MHZ, 400, "28", ("0.073", "2")),
        Band(400, 2000, "1.375 √f", ("0.0037 √f", "f/200")),
        Band(2000, 300_000, "61", ("0.16", "10")),
    ),
)
OCCUPATIONAL = LimitTable(
    WORKERS,
    (Band(LOWEST_MHZ, 400, "61"), Band(400, 2000, "3 √f"), Band(2000, 300_000, "140")),
)
GENERAL_W_M2 = GENERAL.column(1, 300_000)
OCCUPATIONAL_W_M2 = LimitTable(WORKERS, (Band(6000, 300_000, "50"),))
# The public's levels are used for workers too.
FIELD_LIMITS = FieldLimits(
    e_v_m=(LimitTable(PUBLIC, (Band(0.003, 1, "87"), Band(1, 10, "87/√f"), Band(10, 30, "28"))),),
    h_a_m=(
        # The reference level is 5 A/m up to 150 kHz, but the sum for heating takes 0.73/f from
        # 100 kHz. That is the lower from 146 kHz.
        LimitTable(
            PUBLIC, (Band(0.003, 0.146, "5"), Band(0.146, 10, "0.73/f"), Band(10, 30, "0.073"))
        ),
    ),
)


def _window(source: Source) -> Window:
    """Return the averaging time: 6 minutes up to 10 GHz, and 68 / f^1.05 minutes above."""
    frequency_ghz = source.frequency_mhz / 1000
    return Window((6 if frequency_ghz <= 10 else 68 / frequency_ghz**1.05) * 60, WINDOW)


def _evaluate_low_power(source: Source) -> MethodOutcome:
    """Compare the greater of conducted power and EIRP with the low-power level."""
    exposure = "occupational" if source.occupational else "general"
    limb = source.extremity and source.frequency_mhz <= LIMB_TO_MHZ[exposure]
    greater_mw = max(source.power_mw, source.eirp_mw)
    return compare(greater_mw, LOW_POWER_MW[exposure][limb], "mW", LOW_POWER_LEVELS)


def _evaluate_field(source: Source, table: LimitTable) -> MethodOutcome:
    """E = √(30 EIRP) / R, in V/m, watts and metres. Powers add, so the ratio is squared.

    The power density must be within its level too, and so must the power during a pulse.
    """
    eirp_w = source.reflection * source.eirp_mw / 1000
    field_v_m = sqrt(30 * eirp_w) / (source.distance_mm / 1000)
    limit_v_m = table.limit(source.frequency_mhz)
    ratio = strictest = (field_v_m / limit_v_m) ** 2
    working = {"density_w_m2": power_density_mw_cm2(source) * W_M2_PER_MW_CM2}
    densities = OCCUPATIONAL_W_M2 if source.occupational else GENERAL_W_M2
    if not outside(source, *densities.range_mhz):
        working["density_limit_w_m2"] = limit_w_m2 = densities.limit(source.frequency_mhz)
        working["density_ratio"] = working["density_w_m2"] / limit_w_m2
        strictest = max(ratio, working["density_ratio"])
    deciding = strictest if at_most(ratio, 1) and not at_most(strictest, 1) else None
    if source.frequency_mhz > LOWEST_MHZ and ratio / source.duty / PULSE_FACTOR > strictest:
        deciding = strictest = working["pulse_ratio"] = ratio / source.duty / PULSE_FACTOR
    passes, citations = at_most(strictest, 1), (table.citation,)
    return MethodOutcome(
        field_v_m, limit_v_m, "V/m", ratio, passes, citations, working, deciding, strictest
    )


LOW_POWER = Method(
    name="low-power",
    title="Low-power exclusion",
    kind="exemption",
    offered=is_known_by_power,  # an implant counts as head and trunk
    restriction=lambda source: outside(source, *GENERAL.range_mhz),
    evaluate=_evaluate_low_power,
    columns=(POWER, EIRP, GREATER, DISTANCE_MM, LIMIT, RATIO),
    conducted=True,
    radiated="eirp_mw",
    edges_mhz=lambda source: (*GENERAL.range_mhz, *LIMB_TO_MHZ.values()),
)
_FIELD = far_field_method(
    "field",
    "Field strength assessment",
    GENERAL,
    OCCUPATIONAL,
    _evaluate_field,
    ResultColumn("Power density S", "W/m²", "density_w_m2"),
    ResultColumn("Limit of S", "W/m²", "density_limit_w_m2", trimmed),
    ResultColumn("Pulse ratio", "", "pulse_ratio", printing.ratio),
    ResultColumn("Field strength E", None, "value"),
)
# A row may fail by S or by its pulse alone, so the last column has the ratio that decides.
FIELD = replace(
    _FIELD,
    columns=(
        *(column for column in _FIELD.columns if column not in (LIMIT, RATIO)),
        LIMIT._replace(heading="Limit of E"),
        RATIO._replace(key="share"),
    ),
)
MEASURED_SAR = last_resort_sar_method(SAR_LIMITS, LOWEST_MHZ)
MEASURED_DENSITY = measured_density_method(GENERAL_W_M2, OCCUPATIONAL_W_M2, "W/m²")
MEASURED_FIELD = measured_field_method(FIELD_LIMITS, FIELD_LIMITS, squared_from_mhz=LOWEST_MHZ)
_CALCULATIONS = (LOW_POWER, FIELD)


def _exposure_ratio(
    evaluation: SourceEvaluation, also: tuple[Method, ...] = ()
) -> ExposureRatio | None:
    """Return the source's lowest ratio, by calculation or by one of the methods in `also`."""
    return lowest_ratio(permitted_ratios(evaluation, _CALCULATIONS, also))


def _density_exposure_ratio(
    evaluation: SourceEvaluation, also: tuple[Method, ...] = ()
) -> ExposureRatio | None:
    """Return the source's lowest ratio, with power density in place of field strength."""
    return lowest_ratio(
        exposure._replace(outcome=exposure.outcome._replace(ratio=float(ratio)))
        for exposure in permitted_ratios(evaluation, _CALCULATIONS, also)
        for ratio in [exposure.outcome.working.get("density_ratio", exposure.outcome.ratio)]
    )


def _needed(evaluation: SourceEvaluation) -> FollowUp:
    """Say which limit a failing source exceeds, or which assessment it needs next."""
    source, method, outcome, _ = evaluation
    if method and method.is_measurement:
        return FollowUp(wording.EXCEEDED[method.kind])
    if outcome is None:
        return wording.low_frequency(evaluation)
    if source.portable:
        in_sar_range = source.frequency_mhz <= 6000
        quantity = "SAR" if in_sar_range else "power density"
        return FollowUp(
            f"The low-power level is exceeded: a {quantity} assessment is required.",
            is_sar_evaluation=in_sar_range,
        )
    field = FIELD.evaluate(source)
    if field.passes:
        return FollowUp("The low-power level is exceeded: a field strength assessment is required.")
    if not at_most(field.ratio, 1):
        return FollowUp("The field strength limit is exceeded at the declared separation.")
    quantity = "limit for a pulse" if "pulse_ratio" in field.working else "power density limit"
    return FollowUp(f"The {quantity} is exceeded at the declared separation.")


def _passed(evaluations: Sequence[SourceEvaluation]) -> str:
    """Write the conclusion for a product that passes."""
    sentences = wording.measured(evaluations)
    if any(evaluation.method is FIELD for evaluation in evaluations):
        sentences.append("The exposure limits are met at the declared separation.")
    elif sentences and any(evaluation.method is LOW_POWER for evaluation in evaluations):
        sentences.append("The other modes meet the low-power exclusion.")
    exempt = "Each radio meets the low-power exclusion. No further assessment is required."
    return " ".join(sentences) or exempt


RULES = RuleSet(
    name="eu",
    regime="European Union",
    title="EN 62479, EN 50663 and EN IEC 62311",
    templates=("eu", "en"),
    methods=(*_CALCULATIONS, MEASURED_SAR, MEASURED_DENSITY, MEASURED_FIELD),
    window=_window,
    exposure_ratio=_exposure_ratio,
    density_exposure_ratio=_density_exposure_ratio,
    sum_citation=SUM,
    # Without this, a failing sum could pass at a higher power, once a row fell back on its SAR.
    second_sum=SumRule(
        SUM,
        partial(_exposure_ratio, also=(MEASURED_SAR,)),
        partial(_density_exposure_ratio, also=(MEASURED_SAR,)),
    ),
    needed=_needed,
    passed=_passed,
    citations=(LOW_POWER_LEVELS, PUBLIC, WORKERS, SUM, SAR_LIMITS, WINDOW, REFLECTION),
    tables={
        "low_power": LOW_POWER_MW,
        "general": GENERAL,
        "occupational": OCCUPATIONAL,
        "occupational_density": OCCUPATIONAL_W_M2,
        "sar": LIMITS_10_G_W_KG,
        "fields": {"general": FIELD_LIMITS, "occupational": FIELD_LIMITS},
        "pulse_factor": PULSE_FACTOR,
        "limb_to_mhz": LIMB_TO_MHZ,
        "workers_law": "Directive 2013/35/EU",
    },
    exposure_labels={"occupational": "Workers", "general": "General public"},
    evaluation_labels={
        "far-field": FIELD.title,
        "exemption": LOW_POWER.title,
        "sar": "SAR evaluation",
    },
    paper="a4",
)
