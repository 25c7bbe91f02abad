"""Which method a source takes."""

from rfreport.rules.base import Method, Outcome, RuleSet, SourceEvaluation
from rfreport.rules.sources import Source


def candidates(rules: RuleSet, source: Source) -> list[Method]:
    """The methods open to a source. A SAR outranks even a pin, unless it is a last resort."""
    offered = [method for method in rules.methods if method.offered(source)]
    for method in offered:
        if method.kind == "sar" and not method.last_resort and method.excludes(source) is None:
            return [method]
    if source.pinned and any(method.is_pinned(source) for method in offered):
        return [method for method in offered if method.is_pinned(source) or method.last_resort]
    return [method for method in offered if method.kind != "sar" or method.last_resort]


def why_not_applicable(method: Method, source: Source) -> str | None:
    """Why the method cannot judge this source."""
    return method.objection(source) if method.offered(source) else "is for another kind of source"


def outcomes(rules: RuleSet, source: Source) -> dict[Method, Outcome]:
    source = rules.averaged(source)
    return {
        method: method.evaluate(source)
        for method in candidates(rules, source)
        if method.objection(source) is None
    }


def evaluate_source(rules: RuleSet, source: Source) -> SourceEvaluation:
    """The first method that applies and passes; if none passes, the one with the lowest ratio."""
    source = rules.averaged(source)
    seen: dict[Method, str | Outcome] = {}
    for method in candidates(rules, source):
        answer = method.objection(source) or method.evaluate(source)
        if isinstance(answer, Outcome) and answer.passes:
            return SourceEvaluation(source, method, answer, tuple(seen.items()))
        seen[method] = answer
    tried = {method: answer for method, answer in seen.items() if isinstance(answer, Outcome)}
    best = min(tried, key=lambda method: tried[method].ratio, default=None)
    others = tuple((method, answer) for method, answer in seen.items() if method is not best)
    return SourceEvaluation(source, best, tried[best] if best else None, others)
