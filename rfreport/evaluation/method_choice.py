"""Chooses the method by which a source is evaluated."""

from collections.abc import Mapping
from functools import lru_cache

from rfreport.rules.base import Method, MethodOutcome, RuleSet, SourceEvaluation, attempt
from rfreport.rules.sources import Source


def candidates(rules: RuleSet, source: Source) -> list[Method]:
    """Return the methods that may be tried for a source, in order.

    A reported SAR or power density overrides every other method, even one that the spec pins,
    unless the rule set treats it as a last resort.
    """
    offered = [method for method in rules.methods if method.offered(source)]
    for method in filter(_overrides_calculation, offered):
        if method.excludes(source) is None:
            return [method]
    if source.pinned and any(method.is_pinned(source) for method in offered):
        return [method for method in offered if method.is_pinned(source) or method.last_resort]
    return [method for method in offered if not _overrides_calculation(method)]


def _overrides_calculation(method: Method) -> bool:
    return method.is_reported and not method.last_resort


def why_not_applicable(method: Method, source: Source) -> str | None:
    """Return why the method cannot evaluate this source, or None if it can."""
    return (
        method.why_unusable(source) if method.offered(source) else "is for another kind of source"
    )


# Cached, because it depends on its arguments alone, and rows repeat the same figures many times.
@lru_cache(maxsize=1024)
def outcomes(rules: RuleSet, source: Source) -> Mapping[Method, MethodOutcome]:
    """Evaluate the source by every candidate method that applies to it."""
    source = rules.averaged(source)
    return {
        method: outcome
        for method in candidates(rules, source)
        if isinstance(outcome := attempt(method, source), MethodOutcome)
    }


def evaluate_source(rules: RuleSet, source: Source) -> SourceEvaluation:
    """Evaluate a source by the first method that applies and passes.

    If none passes, the method with the lowest ratio is reported. If none applies, there is no
    method and the source fails.
    """
    source = rules.averaged(source)
    seen: dict[Method, str | MethodOutcome] = {}
    for method in candidates(rules, source):
        answer = attempt(method, source)
        if isinstance(answer, MethodOutcome) and answer.passes:
            return SourceEvaluation(source, method, answer, tuple(seen.items()))
        seen[method] = answer
    tried = {method: answer for method, answer in seen.items() if isinstance(answer, MethodOutcome)}
    best = min(tried, key=lambda method: tried[method].ratio, default=None)
    others = tuple((method, answer) for method, answer in seen.items() if method is not best)
    return SourceEvaluation(source, best, tried[best] if best else None, others)
