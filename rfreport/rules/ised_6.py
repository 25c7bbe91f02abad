"""Rule set `ised-6`: RSS-102 Issue 6, for Canada."""

from bisect import bisect_left, bisect_right

from rfreport.common import printing
from rfreport.common.units import at_most
from rfreport.rules import wording
from rfreport.rules.base import (
    DISTANCE_CM,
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
    Window,
    compare,
    is_known_by_power,
    outside,
)
from rfreport.rules.exposure_ratios import lowest_ratio_by, own_ratio
from rfreport.rules.far_field import REFLECTION, density_method
from rfreport.rules.ised_levels import (
    FIELD_LIMITS,
    FIELDS,
    GENERAL_W_M2,
    LEVELS,
    LOWEST_MHZ,
    OCCUPATIONAL_W_M2,
    RSS,
)
from rfreport.rules.measured_density import measured_density_method
from rfreport.rules.measured_field import measured_field_method
from rfreport.rules.measured_sar import HIGHEST_MHZ, LIMITS_W_KG, measured_sar_method
from rfreport.rules.sources import Source
from rfreport.rules.tables import Band, LimitTable

TABLE_11 = Citation(f"{RSS}, 6.3, Table 11", "unchecked", "SAR exemption limits and factors")
TABLE_11_QUOTED = Citation(TABLE_11.clause, "quoted", "SAR exemption limits at 2450 and 5800 MHz")
ONE_MW = Citation("Notice 2021-DRS0005", "rule", "1 mW exemption from 6 to 30 GHz")
EIRP_LIMITS = Citation(f"{RSS}, 6.6", "unchecked", "EIRP exemption limits, as in Issue 5")
SAR_LIMITS = Citation(f"{RSS}, SAR limits", "quoted", "SAR limits")
SUM = Citation(f"{RSS} and Notice 2016-DRS001", "rule", "simultaneous transmission")
WEIGHT = Citation("Notice 2016-DRS001", "unchecked", "weight of 0.25 in a sum, as for Issue 5")
IMPLANT = Citation(f"{RSS}, 6.3", "unchecked", "1 mW exemption for an implant")
WINDOW = Citation(f"{RSS}, reference period", "quoted", "averaging time")
HIGH_WINDOW = Citation(f"{RSS}, reference period", "unchecked", "averaging time above 15 GHz")


# Table 11, in mW, laid out to be compared with the standard line by line.
# The first row stands for 300 MHz or less, the first column for 5 mm or less,
# and the last column for 50 mm or more.
# fmt: off
TABLE_11_MM = ( 5,  10,  15,  20,  25,  30,  35,  40,  45,  50)
TABLE_11_MW = {
    300:      (45, 116, 139, 163, 189, 216, 246, 280, 319, 362),
    450:      (32,  71,  87, 104, 124, 147, 175, 208, 248, 296),
    835:      (21,  32,  41,  54,  72,  96, 129, 172, 228, 298),
    1900:     ( 6,  10,  18,  33,  57,  92, 138, 194, 257, 323),
    2450:     ( 3,   7,  16,  32,  56,  89, 128, 170, 209, 245),
    3500:     ( 2,   6,  15,  29,  50,  72,  94, 114, 134, 158),
    5800:     ( 1,   5,  13,  23,  32,  41,  54,  74, 102, 128),
}
# fmt: on
# The ten cells that a published design note quotes from the regulator's page.
QUOTED_MHZ, QUOTED_TO_MM = (2450, 5800), 25
EXTREMITY_FACTOR = 2.5
OCCUPATIONAL_FACTOR = 5  # also for an occupational extremity: the factors are not compounded

# What a source at its exemption limit adds to a simultaneous sum.
SUM_WEIGHTS = {"sar-exemption": 0.25, "one-milliwatt": 0.1}

EIRP_LIMITS_W = LimitTable(
    EIRP_LIMITS,
    (
        Band(LOWEST_MHZ, 20, "1"),
        Band(20, 48, "4.49/√f"),
        Band(48, 300, "0.6"),
        Band(300, 6000, "0.0131 f^0.6834"),
        Band(6000, 300_000, "5"),
    ),
    half_open=True,
)


def _window(source: Source) -> Window:
    """Return the reference period: 6 minutes up to 15 GHz, and 616000 / f^1.2 minutes above."""
    if source.frequency_mhz <= 15_000:
        return Window(6 * 60, WINDOW)
    return Window(616_000 / source.frequency_mhz**1.2 * 60, HIGH_WINDOW)


def _table_11_mw(frequency_mhz: float, column: int) -> float:
    """Interpolate a column of Table 11 linearly in frequency. The last segment extends to 6 GHz."""
    rows = list(TABLE_11_MW)
    frequency_mhz = max(frequency_mhz, rows[0])
    above = min(max(bisect_left(rows, frequency_mhz), 1), len(rows) - 1)
    low_mhz, high_mhz = rows[above - 1], rows[above]
    low_mw, high_mw = TABLE_11_MW[low_mhz][column], TABLE_11_MW[high_mhz][column]
    return low_mw + (high_mw - low_mw) * (frequency_mhz - low_mhz) / (high_mhz - low_mhz)


def _factor(source: Source) -> float:
    """Return the factor on Table 11 for controlled use or for a limb."""
    if source.occupational:
        return OCCUPATIONAL_FACTOR
    return EXTREMITY_FACTOR if source.extremity else 1


def _greater_mw(source: Source) -> float:
    return max(source.power_mw, source.eirp_mw)


def _evaluate_sar_exemption(source: Source) -> MethodOutcome:
    """Compare the greater of conducted power and EIRP with Table 11."""
    # Between columns the smaller distance applies.
    column = max(bisect_right(TABLE_11_MM, source.distance_mm) - 1, 0)
    working: dict[str, float] = {"column_mm": TABLE_11_MM[column]}
    if (factor := _factor(source)) != 1:
        working["factor"] = factor
    limit_mw = _table_11_mw(source.frequency_mhz, column) * factor
    is_quoted = source.frequency_mhz in QUOTED_MHZ and TABLE_11_MM[column] <= QUOTED_TO_MM
    citation = TABLE_11_QUOTED if is_quoted and factor == 1 else TABLE_11
    return compare(_greater_mw(source), limit_mw, "mW", citation, **working)


def _sar_exemption_distance_mm(source: Source) -> float | None:
    """Return the first distance in Table 11 that passes, or None if all do or none does."""
    for column, distance_mm in enumerate(TABLE_11_MM):
        limit_mw = _table_11_mw(source.frequency_mhz, column) * _factor(source)
        if at_most(_greater_mw(source), limit_mw):
            return distance_mm if column else None
    return None


SAR_EXEMPTION = Method(
    name="sar-exemption",
    title="SAR exemption",
    kind="exemption",
    category="portable",
    restriction=lambda source: outside(source, LOWEST_MHZ, HIGHEST_MHZ),
    evaluate=_evaluate_sar_exemption,
    columns=(
        POWER,
        EIRP,
        GREATER,
        DISTANCE_MM,
        ResultColumn("Table column", "mm", "column_mm", printing.plain),
        ResultColumn("Factor", "", "factor", printing.plain),
        LIMIT,
        RATIO,
    ),
    conducted=True,
    radiated="eirp_mw",
    edges_mhz=lambda source: (LOWEST_MHZ, *TABLE_11_MW, HIGHEST_MHZ),
    min_distance_mm=_sar_exemption_distance_mm,
)


def _excludes_one_milliwatt(source: Source) -> str | None:
    """Limit the exemption to 6–30 GHz. For an implant it starts at 10 MHz."""
    if source.implant:
        return outside(source, LOWEST_MHZ, 30_000)
    if source.frequency_mhz <= HIGHEST_MHZ:
        return "applies only above 6000 MHz"
    return outside(source, HIGHEST_MHZ, 30_000)


ONE_MILLIWATT = Method(
    name="one-milliwatt",
    title="1 mW exemption",
    kind="exemption",
    offered=is_known_by_power,
    category="portable",
    restriction=_excludes_one_milliwatt,
    evaluate=lambda source: compare(
        _greater_mw(source), 1, "mW", IMPLANT if source.implant else ONE_MW
    ),
    columns=(POWER, EIRP, GREATER, DISTANCE_MM, LIMIT, RATIO),
    conducted=True,
    radiated="eirp_mw",
    edges_mhz=lambda source: (LOWEST_MHZ, HIGHEST_MHZ, 30_000),
)
EIRP_EXEMPTION = Method(
    name="eirp-exemption",
    title="EIRP exemption",
    kind="exemption",
    category="mobile",
    restriction=lambda source: outside(source, *EIRP_LIMITS_W.range_mhz),
    evaluate=lambda source: compare(
        source.eirp_mw, EIRP_LIMITS_W.limit(source.frequency_mhz) * 1000, "mW", EIRP_LIMITS
    ),
    columns=(DISTANCE_CM, EIRP._replace(key="value"), LIMIT, RATIO),
    radiated="eirp_mw",
    edges_mhz=lambda source: EIRP_LIMITS_W.edges_mhz,
)
MPE = density_method("Power density evaluation", GENERAL_W_M2, OCCUPATIONAL_W_M2, "W/m²")
MEASURED_FIELD = measured_field_method(
    FIELD_LIMITS["general"], FIELD_LIMITS["occupational"], squared_from_mhz=LOWEST_MHZ
)
MEASURED_SAR = measured_sar_method(SAR_LIMITS, LOWEST_MHZ)
MEASURED_DENSITY = measured_density_method(GENERAL_W_M2, OCCUPATIONAL_W_M2, "W/m²")


def _exposure_ratio(evaluation: SourceEvaluation) -> ExposureRatio | None:
    """Return what a source adds to a sum.

    A measurement adds its own ratio, a mobile source that of its power density, and an exempt
    portable source a weighted ratio.
    """
    ratio = own_ratio(evaluation)
    if ratio is None or ratio.method.is_measurement:
        return ratio
    if not evaluation.source.portable:
        return lowest_ratio_by(evaluation.source, [MPE])
    if not evaluation.passes:
        return None
    if evaluation.source.implant:
        return ratio  # no weight is known, so the powers add up to 1 mW
    if ratio.method is SAR_EXEMPTION:
        ratio = ratio.citing(WEIGHT)
    weight = SUM_WEIGHTS[ratio.method.name]
    weighted = ratio.outcome._replace(ratio=weight * ratio.outcome.ratio)
    return ExposureRatio(ratio.method, weighted, f"{ratio.basis}, {weight} × ratio")


def _needed(evaluation: SourceEvaluation) -> FollowUp:
    """Say what a failing source needs next."""
    if evaluation.source.frequency_mhz < LOWEST_MHZ and not evaluation.outcome:
        return wording.low_frequency(evaluation)
    return wording.needed(evaluation, MPE, "reference level")


RULES = RuleSet(
    name="ised-6",
    regime="Canada",
    title=f"ISED {RSS}",
    templates=("ised-6",),
    methods=(
        *(MEASURED_SAR, MEASURED_DENSITY, SAR_EXEMPTION, ONE_MILLIWATT),
        *(EIRP_EXEMPTION, MPE, MEASURED_FIELD),
    ),
    window=_window,
    exposure_ratio=_exposure_ratio,
    sum_citation=SUM,
    needed=_needed,
    passed=lambda evaluations: wording.passed(evaluations, "reference level"),
    citations=(
        *(TABLE_11, TABLE_11_QUOTED, ONE_MW, EIRP_LIMITS, LEVELS, SAR_LIMITS, SUM, WEIGHT),
        *(IMPLANT, FIELDS, WINDOW, HIGH_WINDOW, REFLECTION),
    ),
    tables={
        "table_11_mm": TABLE_11_MM,
        "table_11_mw": TABLE_11_MW,
        "extremity_factor": EXTREMITY_FACTOR,
        "occupational_factor": OCCUPATIONAL_FACTOR,
        "weights": SUM_WEIGHTS,
        "eirp": EIRP_LIMITS_W,
        "general": GENERAL_W_M2,
        "occupational": OCCUPATIONAL_W_M2,
        "sar": LIMITS_W_KG,
        "fields": FIELD_LIMITS,
    },
    identifiers={"ic_id": "IC", "pmn": "PMN", "hvin": "HVIN", "fvin": "FVIN", "hmn": "HMN"},
    exposure_labels={
        "occupational": "Controlled environment",
        "general": "General public (uncontrolled environment)",
    },
    evaluation_labels={
        "far-field": "Power density evaluation",
        "exemption": "Exemption from routine evaluation",
        "sar": "SAR evaluation",
    },
)
