"""The SAR test exclusion of KDB 447498 D01 v06, 4.3.1."""

from math import log10, sqrt

from rfreport.common import printing
from rfreport.common.printing import round_half_up
from rfreport.rules import fcc
from rfreport.rules.base import Citation, MethodOutcome, compare
from rfreport.rules.measured_sar import HIGHEST_MHZ
from rfreport.rules.sources import Source

KDB = "KDB 447498 D01 v06"
STEPS = {
    step: Citation(f"{KDB}, 4.3.1 {step}", "quoted", "SAR test exclusion")
    for step in ("a)", "b) 1)", "b) 2)", "c) 1)", "c) 2)")
}

NUMERIC_THRESHOLD = (3.0, 7.5)  # for head and body (1-g SAR), then for an extremity (10-g SAR)
MIN_DISTANCE_MM = 5
NEAR_MM = 50


def threshold_mw(frequency_mhz: float, distance_mm: float, numeric: float) -> float:
    """Return the power at which step a) reaches its numeric threshold."""
    return numeric * distance_mm / sqrt(frequency_mhz / 1000)


def _slope_mw_mm(frequency_mhz: float) -> float:
    """Return the power that step b) adds for each millimetre beyond 50."""
    return frequency_mhz / 150 if frequency_mhz <= 1500 else 10


def far_line(source: Source) -> tuple[float, float]:
    """Return the threshold at 50 mm and its slope beyond: step b), or c) 1) under 100 MHz."""
    frequency_mhz = max(source.frequency_mhz, 100)
    factor = 1 + log10(frequency_mhz / source.frequency_mhz)
    at_50_mw = threshold_mw(frequency_mhz, NEAR_MM, NUMERIC_THRESHOLD[source.extremity])
    return at_50_mw * factor, _slope_mw_mm(frequency_mhz) * factor


def step_of(source: Source) -> str:
    """Return the step of 4.3.1 that covers the source's frequency and distance."""
    near = source.distance_mm <= NEAR_MM
    if source.frequency_mhz < 100:
        return "c) 2)" if near else "c) 1)"
    if near:
        return "a)"
    return "b) 1)" if source.frequency_mhz <= 1500 else "b) 2)"


def _step_a(source: Source) -> MethodOutcome:
    """Compare (P / d) √f with the numeric threshold.

    The KDB's rounded result decides the verdict.
    """
    numeric = NUMERIC_THRESHOLD[source.extremity]
    distance_mm = max(source.distance_mm, MIN_DISTANCE_MM)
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


def evaluate_exclusion(source: Source) -> MethodOutcome:
    """Evaluate a source by the step that covers it."""
    step = step_of(source)
    if step == "a)":
        return _step_a(source)
    at_50_mw, slope = far_line(source)
    limit_mw = (
        at_50_mw / 2 if step == "c) 2)" else at_50_mw + (source.distance_mm - NEAR_MM) * slope
    )
    return compare(
        source.power_mw,
        limit_mw,
        "mW",
        STEPS[step],
        step=step,
        used_mm=max(source.distance_mm, MIN_DISTANCE_MM),
        threshold_mw=limit_mw,
    )


def edges_mhz(source: Source) -> list[float]:
    """Return the frequencies between which the ratio only rises or only falls."""
    edges = [fcc.LOWEST_MHZ, 100, 1500, HIGHEST_MHZ]
    if source.distance_mm > NEAR_MM:
        # One term of step b) 1) falls with frequency and one rises: this is where they balance.
        at_1_mhz = threshold_mw(1, NEAR_MM, NUMERIC_THRESHOLD[source.extremity])
        edges.append(round((75 * at_1_mhz / (source.distance_mm - NEAR_MM)) ** (2 / 3), 3))
    return edges
