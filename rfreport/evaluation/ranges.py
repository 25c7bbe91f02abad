"""The worst point of a frequency range.

Each method names the frequencies between which its ratio is monotonic. The worst point is then at
one of those, just beside one where a limit steps, or where two methods' ratios cross.
"""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import pairwise
from math import ceil

from rfreport.common.units import NOISE
from rfreport.evaluation.method_choice import evaluate_source, outcomes
from rfreport.rules.base import Method, RuleSet, SourceEvaluation
from rfreport.rules.sources import Source

_STEP_MHZ = 1e-6

Severity = tuple[bool, float]


def _duty_peaks_mhz(rules: RuleSet, source: Source, ends_mhz: list[float]) -> list[float]:
    """Return the frequencies at which the time-averaged duty cycle peaks.

    Where the averaging time shrinks with frequency, the duty cycle peaks wherever the window ends
    exactly at the end of a burst.
    """
    if source.burst is None:
        return []

    def window_s(mhz: float) -> float:
        return rules.window(source.at(mhz)).seconds

    on_s, period_s, peaks = source.burst.on_s, source.burst.period_s, []
    for low, high in pairwise(sorted(ends_mhz)):
        peak_s = on_s + period_s * max(ceil((window_s(high) - on_s) / period_s), 0)
        if window_s(high) < peak_s < window_s(low):
            while high - low > _STEP_MHZ:
                middle = (low + high) / 2
                low, high = (middle, high) if window_s(middle) > peak_s else (low, middle)
            peaks.append(low)
    return peaks


def trial_frequencies_mhz(
    rules: RuleSet, source: Source, low_mhz: float, high_mhz: float
) -> list[float]:
    """Return the frequencies to try: the ends, each method's edges, and points beside those."""
    if low_mhz == high_mhz:
        return [low_mhz]
    offered = (method for method in rules.methods if method.offered(source))
    found = [mhz for method in offered for mhz in method.edges_mhz(source)]
    found += _duty_peaks_mhz(rules, source, [low_mhz, high_mhz, *found])
    edges = sorted({round(mhz, 6) for mhz in found if low_mhz - 1 < mhz < high_mhz + 1})
    beside = [round(mhz + step, 6) for mhz in edges for step in (-_STEP_MHZ, _STEP_MHZ)]
    return [low_mhz, high_mhz, *(mhz for mhz in edges + beside if low_mhz < mhz < high_mhz)]


def _crossings_mhz(rules: RuleSet, source: Source, probes: Iterable[float]) -> list[float]:
    """Bisect for the frequencies at which the method with the lowest ratio changes."""

    def best(frequency_mhz: float) -> Method | None:
        found = outcomes(rules, source.at(frequency_mhz))
        return min(found, key=lambda method: found[method].ratio, default=None)

    crossings = []
    for (low, first), (high, last) in pairwise((mhz, best(mhz)) for mhz in sorted(probes)):
        while first is not last and high - low > 2 * _STEP_MHZ:
            below, above = low, high
            while above - below > 1.5 * _STEP_MHZ:
                middle = round((below + above) / 2, 6)
                below, above = (middle, above) if best(middle) is first else (below, middle)
            crossings += [below, above]
            low, first = above, best(above)
    return crossings


def _row_severity(evaluation: SourceEvaluation) -> Severity:
    return evaluation.severity


def _is_worse(one: Severity, other: Severity) -> bool:
    """Return whether the first is worse by more than floating-point noise."""
    return one > (other[0], other[1] * (1 + NOISE))


# Cached, because rows, antennas and searches repeat the same figures many times.
@lru_cache(maxsize=2048)
def evaluate_range(
    rules: RuleSet, source: Source, low_mhz: float, high_mhz: float, summed: bool
) -> Sequence[SourceEvaluation]:
    """Evaluate both ends of a range, and any point between them that is worse.

    If the source is `summed` with others, a point that is worse only in the sum is returned too.
    """
    probes = trial_frequencies_mhz(rules, source, low_mhz, high_mhz)
    if len(probes) > 1:
        probes += _crossings_mhz(rules, source, probes)
    evaluations = [evaluate_source(rules, source.at(mhz)) for mhz in probes]
    reported, inside = evaluations[:2], evaluations[2:]
    if not inside:
        return reported

    def severity_in_sum(evaluation: SourceEvaluation) -> Severity:
        term = rules.exposure_ratio(evaluation)
        return term is None, term.outcome.ratio if term else 0

    for severity in (_row_severity, severity_in_sum) if summed else (_row_severity,):
        worst, worst_severity = None, max(map(severity, reported))
        for evaluation in inside:
            if _is_worse(found := severity(evaluation), worst_severity):
                worst, worst_severity = evaluation, found
        if worst:
            reported.append(worst)
    return sorted(reported, key=lambda evaluation: evaluation.source.frequency_mhz)
