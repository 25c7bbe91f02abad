"""Solves the SAR test exclusion for the maximum power and the minimum distance.

The KDB rounds its inputs and its result, so these bounds are not in proportion to the ratio.
"""

from math import ceil, floor, sqrt

from rfreport.common.printing import round_half_up
from rfreport.common.units import MOBILE_FROM_MM, at_most
from rfreport.rules.sar_exclusion import (
    MIN_DISTANCE_MM,
    NEAR_MM,
    NUMERIC_THRESHOLD,
    evaluate_exclusion,
    far_line,
    step_of,
)
from rfreport.rules.sources import Source

# An open bound is given as a figure just inside it, so that the figure itself passes.
_INSIDE = 1e-7


def _failing_mw_mm(source: Source) -> float:
    """Return the minimum P/d whose result rounds to more than the numeric threshold."""
    return (NUMERIC_THRESHOLD[source.extremity] + 0.05) / sqrt(source.frequency_mhz / 1000)


def max_power_mw(source: Source) -> float:
    """Return the maximum time-averaged power that is still excluded."""
    if step_of(source) != "a)":
        return evaluate_exclusion(source).limit
    failing_mw = _failing_mw_mm(source) * round_half_up(max(source.distance_mm, MIN_DISTANCE_MM))
    return (ceil(round_half_up(failing_mw, 8)) - 0.5) * (1 - _INSIDE)


def min_distance_mm(source: Source) -> float | None:
    """Return the minimum excluded distance. It is None if all under 20 cm pass, or none does."""
    at_50_mw, slope = far_line(source)
    far_mm = NEAR_MM + (source.power_mw - at_50_mw) / slope
    if source.distance_mm <= NEAR_MM or far_mm <= NEAR_MM:
        if source.frequency_mhz >= 100:
            failing_mm = round_half_up(source.power_mw) / _failing_mw_mm(source)
            whole_mm = floor(round_half_up(failing_mm, 8)) + 1
            if whole_mm <= NEAR_MM:
                return whole_mm - 0.5 if whole_mm > MIN_DISTANCE_MM else None
        elif at_most(source.power_mw, at_50_mw / 2):
            return None
    return max(far_mm, NEAR_MM * (1 + _INSIDE)) if far_mm < MOBILE_FROM_MM else None
