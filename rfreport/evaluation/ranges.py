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

Badness = tuple[bool, float]


def _fullest_windows_mhz(rules: RuleSet, source: Source, ends_mhz: list[float]) -> list[float]:
    """Where the averaging time shrinks with frequency, the duty peaks as it ends with a burst."""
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


def probes_mhz(rules: RuleSet, source: Source, low_mhz: float, high_mhz: float) -> list[float]:
    """The range's ends, then the methods' edges inside it, then the points beside those."""
    if low_mhz == high_mhz:
        return [low_mhz]
    offered = (method for method in rules.methods if method.offered(source))
    found = [mhz for method in offered for mhz in method.edges_mhz(source)]
    found += _fullest_windows_mhz(rules, source, [low_mhz, high_mhz, *found])
    edges = sorted({round(mhz, 6) for mhz in found if low_mhz - 1 < mhz < high_mhz + 1})
    beside = [round(mhz + step, 6) for mhz in edges for step in (-_STEP_MHZ, _STEP_MHZ)]
    return [low_mhz, high_mhz, *(mhz for mhz in edges + beside if low_mhz < mhz < high_mhz)]


def _crossings_mhz(rules: RuleSet, source: Source, probes: Iterable[float]) -> list[float]:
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


def _row_badness(evaluation: SourceEvaluation) -> Badness:
    return evaluation.badness


def _worse(one: Badness, other: Badness) -> bool:
    return one > (other[0], other[1] * (1 + NOISE))


# Rows, antennas and trials repeat the same figures many times over.
@lru_cache(maxsize=2048)
def judge_range(
    rules: RuleSet, source: Source, low_mhz: float, high_mhz: float, summed: bool
) -> Sequence[SourceEvaluation]:
    """Both ends, and a point between them if it is worse alone or, when `summed`, in a sum."""
    probes = probes_mhz(rules, source, low_mhz, high_mhz)
    if len(probes) > 1:
        probes += _crossings_mhz(rules, source, probes)
    evaluations = [evaluate_source(rules, source.at(mhz)) for mhz in probes]
    kept, inside = evaluations[:2], evaluations[2:]
    if not inside:
        return kept

    def term_badness(evaluation: SourceEvaluation) -> Badness:
        term = rules.term(evaluation)
        return term is None, term.outcome.ratio if term else 0

    for badness in (_row_badness, term_badness) if summed else (_row_badness,):
        worst, most = None, max(map(badness, kept))
        for evaluation in inside:
            if _worse(found := badness(evaluation), most):
                worst, most = evaluation, found
        if worst:
            kept.append(worst)
    return sorted(kept, key=lambda evaluation: evaluation.source.frequency_mhz)
