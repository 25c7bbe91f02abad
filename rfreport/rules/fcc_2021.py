"""Rule set `fcc-2021`: the exemptions of 47 CFR 1.1307(b)(3), then MPE."""

from math import log10, sqrt

from rfreport.common import printing
from rfreport.common.units import MOBILE_FROM_MM, at_most, near_field_mm
from rfreport.rules import fcc, fcc_fields
from rfreport.rules.base import (
    DISTANCE_CM,
    ERP,
    GREATER,
    LIMIT,
    POWER,
    RATIO,
    Citation,
    ExposureRatio,
    Method,
    MethodOutcome,
    ResultColumn,
    RuleSet,
    SourceEvaluation,
    SumRule,
    compare,
    outside,
)
from rfreport.rules.exposure_ratios import lowest_ratio, permitted_ratios
from rfreport.rules.fcc_one_milliwatt import ONE_MILLIWATT, ONE_MW, ONE_MW_GROUP, exempt_group
from rfreport.rules.sources import Source
from rfreport.rules.tables import Band, LimitTable

CFR = "47 CFR 1.1307(b)(3)"
SAR_BASED = Citation(f"{CFR}(i)(B)", "rule", "SAR-based exemption")
ERP_BASED = Citation(f"{CFR}(i)(C)", "rule", "ERP-based exemption")
SUM = Citation(f"{CFR}(ii)(B)", "rule", "sum over several sources")
EVALUATED_SUM = Citation("47 CFR 2.1091(c)(2)", "rule", "sum against the occupational limits")
MIN_DISTANCE = Citation("KDB 447498 D04", "quoted", "5 mm as the least distance")
EXTREMITY = Citation("KDB 447498 D04", "unchecked", "factor of 2.5 for an extremity")

EXTREMITY_FACTOR = 2.5
MIN_DISTANCE_MM = 5

# The threshold ERP in watts, to be multiplied by R² in square metres.
ERP_THRESHOLDS = LimitTable(
    ERP_BASED,
    (
        Band(0.3, 1.34, "1920"),
        Band(1.34, 30, "3450/f²"),
        Band(30, 300, "3.83"),
        Band(300, 1500, "0.0128 f"),
        Band(1500, 100_000, "19.2"),
    ),
)


def _curve(frequency_mhz: float) -> tuple[float, float]:
    """Return the threshold ERP at 20 cm in mW, and the exponent x, of (i)(B)."""
    frequency_ghz = frequency_mhz / 1000
    erp_20cm_mw = 2040 * frequency_ghz if frequency_ghz < 1.5 else 3060
    return erp_20cm_mw, -log10(60 / (erp_20cm_mw * sqrt(frequency_ghz)))


def _evaluate_sar_based(source: Source) -> MethodOutcome:
    """Compare the greater of power and ERP with the threshold of (i)(B): ERP₂₀ (d / 20 cm)^x."""
    erp_20cm_mw, exponent = _curve(source.frequency_mhz)
    distance_mm = max(source.distance_mm, MIN_DISTANCE_MM)
    threshold_mw = erp_20cm_mw * min(distance_mm / MOBILE_FROM_MM, 1) ** exponent
    citations = [SAR_BASED, MIN_DISTANCE] if source.distance_mm < MIN_DISTANCE_MM else [SAR_BASED]
    working = {"used_mm": distance_mm, "erp_20cm_mw": erp_20cm_mw}
    if source.portable:
        working["exponent"] = exponent
    if source.extremity and source.portable:
        threshold_mw *= EXTREMITY_FACTOR
        working["factor"] = EXTREMITY_FACTOR
        citations.append(EXTREMITY)
    return compare(max(source.power_mw, source.erp_mw), threshold_mw, "mW", *citations, **working)


def _sar_based_distance_mm(source: Source) -> float | None:
    """Solve (i)(B) for the minimum distance. Return None if every distance passes, or none does."""
    erp_20cm_mw, exponent = _curve(source.frequency_mhz)
    value_mw = max(source.power_mw, source.erp_mw)
    if not source.portable and not at_most(value_mw, erp_20cm_mw):
        return None  # the threshold is flat from 20 cm on
    share = value_mw / erp_20cm_mw / (EXTREMITY_FACTOR if source.extremity else 1)
    if not at_most(share, 1):
        return None
    distance_mm: float = MOBILE_FROM_MM * share ** (1 / exponent)
    if source.extremity and at_most(MOBILE_FROM_MM, distance_mm):
        return None  # the factor ends just short of 20 cm
    return distance_mm if distance_mm > MIN_DISTANCE_MM else None


SAR_EXEMPTION = Method(
    name="sar-exemption",
    title="SAR-based exemption",
    kind="exemption",
    restriction=lambda source: (
        outside(source, 300, 6000)
        or ("applies only up to 40 cm" if source.distance_mm > 400 else None)
    ),
    evaluate=_evaluate_sar_based,
    columns=(
        POWER,
        ERP,
        GREATER,
        DISTANCE_CM._replace(key="used_mm"),
        ResultColumn("Exponent x", "", "exponent"),
        ResultColumn("Extremity factor", "", "factor", printing.plain),
        LIMIT._replace(heading="Threshold"),
        RATIO,
    ),
    conducted=True,
    radiated="erp_mw",
    edges_mhz=lambda source: (300, 1500, 6000),
    min_distance_mm=_sar_based_distance_mm,
)


def _excludes_erp_based(source: Source) -> str | None:
    """Return why (i)(C) does not apply: the frequency is out of range, or R is under λ/2π."""
    edge_mm = near_field_mm(source.frequency_mhz)
    if reason := outside(source, *ERP_THRESHOLDS.range_mhz):
        return reason
    if not at_most(edge_mm, source.distance_mm):
        return f"applies only from λ/2π = {printing.up(edge_mm, 1)} mm"
    return None


def _erp_threshold_mw(frequency_mhz: float, distance_mm: float) -> float:
    return ERP_THRESHOLDS.limit(frequency_mhz) * (distance_mm / 1000) ** 2 * 1000


ERP_EXEMPTION = Method(
    name="erp-exemption",
    title="ERP-based exemption",
    kind="exemption",
    restriction=_excludes_erp_based,
    evaluate=lambda source: compare(
        source.erp_mw,
        _erp_threshold_mw(source.frequency_mhz, source.distance_mm),
        "mW",
        ERP_BASED,
        near_field_mm=near_field_mm(source.frequency_mhz),
    ),
    columns=(
        DISTANCE_CM,
        ResultColumn("λ/2π", "cm", "near_field_mm", lambda mm: printing.significant(mm / 10, 3)),
        ERP._replace(key="value"),
        LIMIT._replace(heading="Threshold"),
        RATIO,
    ),
    radiated="erp_mw",
    edges_mhz=lambda source: [
        *ERP_THRESHOLDS.edges_mhz,
        *([near_field_mm(1) / source.distance_mm] if source.distance_mm else []),
    ],
    min_distance_mm=lambda source: max(
        sqrt(source.erp_mw / _erp_threshold_mw(source.frequency_mhz, 1)),
        near_field_mm(source.frequency_mhz),
    ),
)

_SUMMED = (SAR_EXEMPTION, ERP_EXEMPTION, fcc.MPE, fcc.APERTURE)


def _evaluated_ratio(evaluation: SourceEvaluation) -> ExposureRatio | None:
    """Return the lowest ratio under the source's own exposure class.

    The 1 mW exemption cannot be used in a sum.
    """
    if evaluation.method is None:
        return None
    ratio = lowest_ratio(permitted_ratios(evaluation, _SUMMED))
    return None if ratio and ratio.method is ONE_MILLIWATT else ratio


def _exposure_ratio(evaluation: SourceEvaluation) -> ExposureRatio | None:
    """Return the ratio for the sum of (ii)(B).

    That is an exemption, so the general limits apply.
    """
    if evaluation.source.occupational:
        evaluation = evaluation._replace(source=evaluation.source._replace(occupational=False))
    return _evaluated_ratio(evaluation)


RULES = RuleSet(
    name="fcc-2021",
    regime=fcc.REGIME,
    title=f"{CFR} and 1.1310",
    templates=("fcc-2021", "fcc"),
    methods=(fcc.MEASURED_SAR, fcc.MEASURED_DENSITY, ONE_MILLIWATT, *_SUMMED, fcc.MEASURED_FIELD),
    window=fcc.window,
    exposure_ratio=_exposure_ratio,
    sum_citation=SUM,
    exempt_group=exempt_group,
    second_sum=SumRule(EVALUATED_SUM, _evaluated_ratio),
    checklist=fcc_fields.checklist,
    needed=fcc.needed,
    passed=fcc.passed,
    citations=(
        *(*fcc.CITATIONS, ONE_MW, SAR_BASED, ERP_BASED),
        *(ONE_MW_GROUP, SUM, EVALUATED_SUM, MIN_DISTANCE, EXTREMITY),
    ),
    tables={**fcc.TABLES, "erp": ERP_THRESHOLDS, "extremity_factor": EXTREMITY_FACTOR},
    identifiers=fcc.IDENTIFIERS,
    exposure_labels=fcc.EXPOSURE_LABELS,
    evaluation_labels=fcc.EVALUATION_LABELS,
)
