"""Rule set `fcc-v06`: the SAR test exclusion of KDB 447498 D01 v06, and MPE."""

from collections.abc import Sequence
from dataclasses import replace

from rfreport.common import printing
from rfreport.common.printing import round_half_up
from rfreport.rules import fcc, fcc_fields
from rfreport.rules.base import (
    LIMIT,
    Citation,
    ExposureRatio,
    GroupExemption,
    Method,
    ResultColumn,
    RuleSet,
    SourceEvaluation,
    compare,
    outside,
)
from rfreport.rules.exposure_ratios import own_ratio
from rfreport.rules.fcc_one_milliwatt import ONE_MILLIWATT, exempt_group
from rfreport.rules.measured_sar import HIGHEST_MHZ, limit_w_kg
from rfreport.rules.sar_exclusion import (
    KDB,
    NUMERIC_THRESHOLD,
    STEPS,
    edges_mhz,
    evaluate_exclusion,
    step_of,
    threshold_mw,
)
from rfreport.rules.sar_exclusion_bounds import max_power_mw, min_distance_mm
from rfreport.rules.sources import Source

SUM = Citation(f"{KDB}, 4.3.2 and 7.2", "quoted", "simultaneous transmission")
ESTIMATE = Citation(f"{KDB}, 4.3.2 b)", "unchecked", "estimated SAR of an excluded transmitter")
LOW_ESTIMATE = Citation(f"{KDB}, 4.3.2", "ours", "estimated SAR under step c) 2)")
IMPLANT = Citation(f"{KDB}, 4.2.4", "unchecked", "1 mW exclusion for an implant")

# Each pair is for head and body (1-g SAR), then for an extremity (10-g SAR).
ESTIMATE_DIVISOR = (7.5, 18.75)
ESTIMATE_W_KG = (0.4, 1.0)

SAR_EXCLUSION = Method(
    name="sar-exclusion",
    title="SAR test exclusion",
    kind="exemption",
    category="portable",
    restriction=lambda source: outside(source, fcc.LOWEST_MHZ, HIGHEST_MHZ),
    evaluate=evaluate_exclusion,
    columns=(
        ResultColumn("Tune-up tolerance", "dBm", "declared"),
        ResultColumn("Max. tune-up power", "dBm", "power_dbm", printing.level),
        ResultColumn("Max. tune-up power", "mW", "power_mw", printing.power),
        ResultColumn("Min. test separation distance", "mm", "used_mm", printing.plain),
        ResultColumn("Step", "", "step"),
        ResultColumn("Result", None, "value", printing.result),
        ResultColumn(
            "Result by the rule", "", "rule_value", lambda value: printing.fixed(value, 1)
        ),
        LIMIT,
    ),
    conducted=True,
    edges_mhz=edges_mhz,
    min_distance_mm=min_distance_mm,
    max_power_mw=max_power_mw,
)


IMPLANT_EXCLUSION = replace(
    ONE_MILLIWATT,
    offered=lambda source: source.implant and source.reading is None,
    evaluate=lambda source: compare(source.power_mw, 1, "mW", IMPLANT),
)


def _exempt_group(
    radios: Sequence[Sequence[Source]], antenna_spacing_mm: float | None
) -> GroupExemption | None:
    """Apply the 1 mW exemption to a combination, but only to one that includes an implant."""
    if not any(source.implant for sources in radios for source in sources):
        return None
    exemption = exempt_group(radios, antenna_spacing_mm)
    return exemption and exemption._replace(citation=IMPLANT)


def _exposure_ratio(evaluation: SourceEvaluation) -> ExposureRatio | None:
    """Return what a source adds to a sum.

    For an excluded one, that is its estimated SAR (4.3.2).
    """
    source, outcome = evaluation.source, evaluation.outcome
    if evaluation.method is IMPLANT_EXCLUSION:
        return None
    if evaluation.method is not SAR_EXCLUSION or outcome is None:
        return own_ratio(evaluation)
    if not outcome.passes:
        return None
    step, citations = step_of(source), [ESTIMATE]
    estimate_w_kg, how = ESTIMATE_W_KG[source.extremity], "beyond 50 mm"
    if step == "a)":
        divisor = ESTIMATE_DIVISOR[source.extremity]
        estimate_w_kg = outcome.value / divisor
        how = f"{printing.result(outcome.value)} / {divisor}"
    elif step == "c) 2)":
        power_mw, limit_mw = printing.power(outcome.value), printing.significant(outcome.limit)
        how = f"{estimate_w_kg} × {power_mw} / {limit_mw}"
        estimate_w_kg *= outcome.ratio
        citations.append(LOW_ESTIMATE)
    general_w_kg = limit_w_kg(source._replace(occupational=False))
    estimate = compare(estimate_w_kg, general_w_kg, "W/kg", *citations)
    return ExposureRatio(SAR_EXCLUSION, estimate, f"Estimated SAR, {how}")


_GUIDE_MM = (5, 10, 15, 20, 25)
_GUIDE_MHZ = (150, 300, 450, 835, 900, 1500, 1900, 2450, 3600, 5200, 5400, 5800)


def _guide_mw(numeric: float) -> dict[int, list[float]]:
    """Work out the table of exclusion thresholds, in mW, that the exhibit prints as a guide."""
    return {
        mhz: [round_half_up(threshold_mw(mhz, mm, numeric)) for mm in _GUIDE_MM]
        for mhz in _GUIDE_MHZ
    }


RULES = RuleSet(
    name="fcc-v06",
    regime=fcc.REGIME,
    title=f"47 CFR 1.1310 and {KDB}",
    templates=("fcc-v06", "fcc"),
    methods=(
        *(fcc.MEASURED_SAR, fcc.MEASURED_DENSITY, IMPLANT_EXCLUSION, SAR_EXCLUSION),
        *(fcc.MPE, fcc.APERTURE, fcc.MEASURED_FIELD),
    ),
    window=fcc.window,
    exempt_group=_exempt_group,
    checklist=fcc_fields.checklist,
    exposure_ratio=_exposure_ratio,
    sum_citation=SUM,
    needed=fcc.needed,
    passed=fcc.passed,
    citations=(*fcc.CITATIONS, *STEPS.values(), SUM, ESTIMATE, LOW_ESTIMATE, IMPLANT),
    tables={
        **fcc.TABLES,
        "numeric": NUMERIC_THRESHOLD,
        "estimate_divisor": ESTIMATE_DIVISOR,
        "estimate_w_kg": ESTIMATE_W_KG,
        "guide_mm": _GUIDE_MM,
        "guide_mw": _guide_mw(NUMERIC_THRESHOLD[0]),
        "guide_10g_mw": _guide_mw(NUMERIC_THRESHOLD[1]),
    },
    identifiers=fcc.IDENTIFIERS,
    exposure_labels=fcc.EXPOSURE_LABELS,
    evaluation_labels=fcc.EVALUATION_LABELS,
)
