"""Ways in which a source gives its term to a simultaneous sum."""

from collections.abc import Iterable

from rfreport.rules.base import ExposureRatio, Method, SourceEvaluation
from rfreport.rules.sources import Source


def own_term(evaluation: SourceEvaluation) -> ExposureRatio | None:
    """The term of a source that is summed by the method that judged it."""
    if evaluation.method is None or evaluation.outcome is None:
        return None
    return ExposureRatio(evaluation.method, evaluation.outcome, evaluation.method.title)


def terms_by(source: Source, methods: Iterable[Method]) -> list[ExposureRatio]:
    return [
        ExposureRatio(method, method.evaluate(source), method.title)
        for method in methods
        if method.offered(source) and method.objection(source) is None
    ]


def lowest(terms: Iterable[ExposureRatio]) -> ExposureRatio | None:
    return min(terms, key=lambda term: term.outcome.ratio, default=None)


def lowest_term(source: Source, methods: Iterable[Method]) -> ExposureRatio | None:
    return lowest(terms_by(source, methods))


def open_terms(
    evaluation: SourceEvaluation, calculations: Iterable[Method], also: Iterable[Method] = ()
) -> list[ExposureRatio]:
    """A source that was measured, or whose method is pinned, keeps its method in a sum."""
    method = evaluation.method
    if method and (method.kind in ("sar", "measured") or method.is_pinned(evaluation.source)):
        calculations = [method]
    return terms_by(evaluation.source, [*calculations, *also])
