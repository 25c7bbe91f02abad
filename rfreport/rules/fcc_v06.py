"""Rule set `fcc-v06`: the SAR test exclusion of KDB 447498 D01 v06, and MPE."""

from collections.abc import Sequence
from dataclasses import replace
from math import ceil, floor, log10, sqrt

from rfreport import printing
from rfreport.printing import round_half_up
from rfreport.rules import fcc, fcc_fields
from rfreport.rules.base import (
    LIMIT,
    Citation,
    Column,
    GroupExemption,
    Judgement,
    Method,
    Outcome,
    RuleSet,
    Term,
    compare,
    outside,
    too_far,
)
from rfreport.rules.fcc_one_milliwatt import ONE_MILLIWATT, exempt_group
from rfreport.rules.measured_sar import HIGHEST_MHZ, limit_w_kg
from rfreport.rules.terms import own_term
from rfreport.sources import Source
from rfreport.units import MOBILE_FROM_MM, at_most

KDB = "KDB 447498 D01 v06"
STEPS = {
    step: Citation(f"{KDB}, 4.3.1 {step}", "quoted", "SAR test exclusion")
    for step in ("a)", "b) 1)", "b) 2)", "c) 1)", "c) 2)")
}
SUM = Citation(f"{KDB}, 4.3.2 and 7.2", "quoted", "simultaneous transmission")
ESTIMATE = Citation(f"{KDB}, 4.3.2 b)", "unchecked", "estimated SAR of an excluded transmitter")
LOW_ESTIMATE = Citation(f"{KDB}, 4.3.2", "ours", "estimated SAR under step c) 2)")
IMPLANT = Citation(f"{KDB}, 4.2.4", "unchecked", "1 mW exclusion for an implant")

# Each pair is for head and body (1-g SAR), then for an extremity (10-g SAR).
NUMERIC_THRESHOLD = (3.0, 7.5)
ESTIMATE_DIVISOR = (7.5, 18.75)
ESTIMATE_W_KG = (0.4, 1.0)

LEAST_MM = 5
NEAR_MM = 50
# An open bound is given as a figure just inside it, so that the figure itself passes.
_INSIDE = 1e-7


def threshold_mw(frequency_mhz: float, distance_mm: float, numeric: float) -> float:
    """The power at which step a) reaches its numeric threshold."""
    return numeric * distance_mm / sqrt(frequency_mhz / 1000)


def _slope_mw_mm(frequency_mhz: float) -> float:
    """What step b) allows for each millimetre beyond 50."""
    return frequency_mhz / 150 if frequency_mhz <= 1500 else 10


def _far_line(source: Source) -> tuple[float, float]:
    """The threshold at 50 mm and its slope beyond: step b), or c) 1) under 100 MHz."""
    frequency_mhz = max(source.frequency_mhz, 100)
    factor = 1 + log10(frequency_mhz / source.frequency_mhz)
    at_50_mw = threshold_mw(frequency_mhz, NEAR_MM, NUMERIC_THRESHOLD[source.extremity])
    return at_50_mw * factor, _slope_mw_mm(frequency_mhz) * factor


def _step(source: Source) -> str:
    near = source.distance_mm <= NEAR_MM
    if source.frequency_mhz < 100:
        return "c) 2)" if near else "c) 1)"
    if near:
        return "a)"
    return "b) 1)" if source.frequency_mhz <= 1500 else "b) 2)"


def _step_a(source: Source) -> Outcome:
    numeric = NUMERIC_THRESHOLD[source.extremity]
    distance_mm = max(source.distance_mm, LEAST_MM)
    root_ghz = sqrt(source.frequency_mhz / 1000)
    # From the power as printed, so that a reviewer's calculator gives the same digits.
    value = float(printing.power(source.power_mw)) / distance_mm * root_ghz
    # Power and distance go to the nearest mW and mm, and the result to one decimal.
    rule_value = round_half_up(
        round_half_up(source.power_mw) / round_half_up(distance_mm) * root_ghz, 1
    )
    outcome = compare(
        value,
        numeric,
        "",
        STEPS["a)"],
        used_mm=distance_mm,
        rule_value=rule_value,
        exact_value=source.power_mw / distance_mm * root_ghz,
        threshold_mw=threshold_mw(source.frequency_mhz, distance_mm, numeric),
    )
    if outcome.passes == (rule_value <= numeric):
        return outcome
    return outcome._replace(passes=not outcome.passes, deciding=rule_value / numeric)


def _judge(source: Source) -> Outcome:
    step = _step(source)
    if step == "a)":
        return _step_a(source)
    at_50_mw, slope = _far_line(source)
    limit_mw = (
        at_50_mw / 2 if step == "c) 2)" else at_50_mw + (source.distance_mm - NEAR_MM) * slope
    )
    return compare(
        source.power_mw,
        limit_mw,
        "mW",
        STEPS[step],
        step=step,
        used_mm=max(source.distance_mm, LEAST_MM),
        threshold_mw=limit_mw,
    )


def _failing_mw_mm(source: Source) -> float:
    """The least P/d whose result rounds to more than the numeric threshold."""
    return (NUMERIC_THRESHOLD[source.extremity] + 0.05) / sqrt(source.frequency_mhz / 1000)


def _max_power_mw(source: Source) -> float:
    if _step(source) != "a)":
        return _judge(source).limit
    failing_mw = _failing_mw_mm(source) * round_half_up(max(source.distance_mm, LEAST_MM))
    return (ceil(round_half_up(failing_mw, 8)) - 0.5) * (1 - _INSIDE)


def _min_distance_mm(source: Source) -> float | None:
    at_50_mw, slope = _far_line(source)
    far_mm = NEAR_MM + (source.power_mw - at_50_mw) / slope
    if source.distance_mm <= NEAR_MM or far_mm <= NEAR_MM:
        if source.frequency_mhz >= 100:
            failing_mm = round_half_up(source.power_mw) / _failing_mw_mm(source)
            whole_mm = floor(round_half_up(failing_mm, 8)) + 1
            if whole_mm <= NEAR_MM:
                return whole_mm - 0.5 if whole_mm > LEAST_MM else None
        elif at_most(source.power_mw, at_50_mw / 2):
            return None
    return max(far_mm, NEAR_MM * (1 + _INSIDE)) if far_mm < MOBILE_FROM_MM else None


def _edges_mhz(source: Source) -> list[float]:
    edges = [fcc.LOWEST_MHZ, 100, 1500, HIGHEST_MHZ]
    if source.distance_mm > NEAR_MM:
        # One term of step b) 1) falls with frequency and one rises: this is where they balance.
        at_1_mhz = threshold_mw(1, NEAR_MM, NUMERIC_THRESHOLD[source.extremity])
        edges.append(round((75 * at_1_mhz / (source.distance_mm - NEAR_MM)) ** (2 / 3), 3))
    return edges


SAR_EXCLUSION = Method(
    name="sar-exclusion",
    title="SAR test exclusion",
    kind="exemption",
    excludes=lambda source: too_far(source) or outside(source, fcc.LOWEST_MHZ, HIGHEST_MHZ),
    judge=_judge,
    columns=(
        Column("Tune-up tolerance", "dBm", "declared"),
        Column("Max. tune-up power", "dBm", "power_dbm", printing.level),
        Column("Max. tune-up power", "mW", "power_mw", printing.power),
        Column("Min. test separation distance", "mm", "used_mm", printing.plain),
        Column("Step", "", "step"),
        Column("Result", None, "value", printing.result),
        Column("Result by the rule", "", "rule_value", lambda value: printing.fixed(value, 1)),
        LIMIT,
    ),
    conducted=True,
    edges_mhz=_edges_mhz,
    min_distance_mm=_min_distance_mm,
    max_power_mw=_max_power_mw,
)


IMPLANT_EXCLUSION = replace(
    ONE_MILLIWATT,
    offered=lambda source: source.implant and source.reading is None,
    judge=lambda source: compare(source.power_mw, 1, "mW", IMPLANT),
)


def _exempt_group(
    radios: Sequence[Sequence[Source]], antenna_spacing_mm: float | None
) -> GroupExemption | None:
    if not any(source.implant for sources in radios for source in sources):
        return None
    exemption = exempt_group(radios, antenna_spacing_mm)
    return exemption and exemption._replace(citation=IMPLANT)


def _term(judgement: Judgement) -> Term | None:
    source, outcome = judgement.source, judgement.outcome
    if judgement.method is IMPLANT_EXCLUSION:
        return None
    if judgement.method is not SAR_EXCLUSION or outcome is None:
        return own_term(judgement)
    if not outcome.passes:
        return None
    step, citations = _step(source), [ESTIMATE]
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
    return Term(SAR_EXCLUSION, estimate, f"Estimated SAR, {how}")


_GUIDE_MM = (5, 10, 15, 20, 25)
_GUIDE_MHZ = (150, 300, 450, 835, 900, 1500, 1900, 2450, 3600, 5200, 5400, 5800)


def _guide_mw(numeric: float) -> dict[int, list[float]]:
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
        *(fcc.MEASURED_SAR, IMPLANT_EXCLUSION, SAR_EXCLUSION),
        *(fcc.MPE, fcc.APERTURE, fcc.MEASURED_FIELD),
    ),
    window=fcc.window,
    exempt_group=_exempt_group,
    checklist=fcc_fields.checklist,
    term=_term,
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
