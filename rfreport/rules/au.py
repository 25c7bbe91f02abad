"""Rule set `au`: ARPANSA RPS S-1 with AS/NZS 2772.2, for Australia. Not for New Zealand."""

from functools import partial
from math import sqrt

from rfreport.rules import wording
from rfreport.rules.base import (
    DISTANCE_MM,
    LIMIT,
    POWER,
    RATIO,
    Citation,
    ExposureRatio,
    FollowUp,
    Method,
    MethodOutcome,
    RuleSet,
    SourceEvaluation,
    SumRule,
    Window,
    compare,
    outside,
)
from rfreport.rules.exposure_ratios import lowest_ratio, permitted_ratios
from rfreport.rules.far_field import REFLECTION, density_method
from rfreport.rules.measured_density import measured_density_method
from rfreport.rules.measured_sar import LIMITS_10_G_W_KG, last_resort_sar_method
from rfreport.rules.sources import Source
from rfreport.rules.tables import Band, LimitTable

RPS = "ARPANSA RPS S-1"
PUBLIC_POWER = Citation(RPS, "unchecked", "low-power levels for the public")
WORKERS_POWER = Citation(RPS, "rule", "low-power levels for workers")
LEVELS = Citation(f"{RPS}; ICNIRP 2020", "quoted", "power density reference levels")
SAR_LIMITS = Citation(RPS, "unchecked", "SAR limits, as in the ICNIRP guidelines")
SUM = Citation("AS/NZS 2772.2", "unchecked", "sum of each source's lowest ratio")
WINDOW = Citation(RPS, "ours", "6 minutes as the averaging time")
BRIEF = Citation("ICNIRP 2020", "unchecked", "limit on the energy of a burst")

LOWEST_MHZ = 10
WINDOW_S = 6 * 60
BRIEF_ABOVE_MHZ = 400

PUBLIC_MW = LimitTable(
    PUBLIC_POWER,
    (Band(LOWEST_MHZ, 6000, "20"), Band(6000, 30_000, "8"), Band(30_000, 300_000, "4")),
)
WORKERS_MW = LimitTable(
    WORKERS_POWER,
    (Band(LOWEST_MHZ, 6000, "100"), Band(6000, 30_000, "40"), Band(30_000, 300_000, "20")),
)
GENERAL_W_M2 = LimitTable(
    LEVELS, (Band(30, 400, "2"), Band(400, 2000, "f/200"), Band(2000, 300_000, "10"))
)
OCCUPATIONAL_W_M2 = LimitTable(
    LEVELS, (Band(30, 400, "10"), Band(400, 2000, "f/40"), Band(2000, 300_000, "50"))
)


def brief_limit_j_m2(frequency_mhz: float, on_s: float, occupational: bool) -> float:
    """Return the energy density that one burst of under 6 minutes may give, above 400 MHz.

    ICNIRP 2020: 0.36 S_local (0.05 + 0.95 √(t/360)) kJ/m², with the local reference level in W/m².
    """
    if frequency_mhz <= 2000:
        local_w_m2 = 0.058 * frequency_mhz**0.86
    else:
        local_w_m2 = 40 if frequency_mhz <= 6000 else 55 / (frequency_mhz / 1000) ** 0.177
    local_w_m2 *= 5 if occupational else 1
    return float(WINDOW_S * local_w_m2 * (0.05 + 0.95 * sqrt(on_s / WINDOW_S)))


def _evaluate_low_power(source: Source) -> MethodOutcome:
    """Compare the time-averaged power with the low-power level."""
    table = WORKERS_MW if source.occupational else PUBLIC_MW
    return compare(source.power_mw, table.limit(source.frequency_mhz), "mW", table.citation)


LOW_POWER = Method(
    name="low-power",
    title="Low-power exclusion",
    kind="exemption",
    restriction=lambda source: outside(source, *PUBLIC_MW.range_mhz),
    evaluate=_evaluate_low_power,
    columns=(DISTANCE_MM, POWER._replace(key="value"), LIMIT, RATIO),
    conducted=True,
    edges_mhz=lambda source: PUBLIC_MW.edges_mhz,
)
MPE = density_method("Power density evaluation", GENERAL_W_M2, OCCUPATIONAL_W_M2, "W/m²")
MEASURED_SAR = last_resort_sar_method(SAR_LIMITS, LOWEST_MHZ)
MEASURED_DENSITY = measured_density_method(GENERAL_W_M2, OCCUPATIONAL_W_M2, "W/m²")


def _exposure_ratio(
    evaluation: SourceEvaluation, also: tuple[Method, ...] = ()
) -> ExposureRatio | None:
    """Return the source's lowest ratio, by calculation or by one of the methods in `also`."""
    ratio = lowest_ratio(permitted_ratios(evaluation, (LOW_POWER, MPE), also))
    return ratio and ratio.citing(SUM)


def _needed(evaluation: SourceEvaluation) -> FollowUp:
    """Say what a failing source needs next."""
    source = evaluation.source
    if source.reading or source.frequency_mhz < LOWEST_MHZ:
        return FollowUp(f"The fields must be assessed against the reference levels of {RPS}.")
    if source.implant and evaluation.method is None:
        return FollowUp("SAR evaluation is required for an implant.", is_sar_evaluation=True)
    return wording.needed(evaluation, MPE, "reference level")


RULES = RuleSet(
    name="au",
    regime="Australia",
    title=f"{RPS} and AS/NZS 2772.2",
    templates=("au",),
    methods=(LOW_POWER, MPE, MEASURED_SAR, MEASURED_DENSITY),
    window=lambda source: Window(WINDOW_S, WINDOW),
    exposure_ratio=_exposure_ratio,
    sum_citation=SUM,
    second_sum=SumRule(SUM, partial(_exposure_ratio, also=(MEASURED_SAR,))),
    needed=_needed,
    passed=lambda evaluations: wording.passed(evaluations, "reference level"),
    citations=(PUBLIC_POWER, WORKERS_POWER, LEVELS, SAR_LIMITS, SUM, WINDOW, BRIEF, REFLECTION),
    tables={
        "low_power": {"general": PUBLIC_MW, "occupational": WORKERS_MW},
        "general": GENERAL_W_M2,
        "occupational": OCCUPATIONAL_W_M2,
        "sar": LIMITS_10_G_W_KG,
    },
    exposure_labels={"occupational": "Occupational exposure", "general": "General public"},
    evaluation_labels={
        "far-field": MPE.title,
        "exemption": LOW_POWER.title,
        "sar": "SAR evaluation",
    },
    paper="a4",
)
