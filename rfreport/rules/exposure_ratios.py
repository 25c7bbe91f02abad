"""Helpers for choosing the exposure ratio that a source adds to a simultaneous sum."""

from collections.abc import Iterable

from rfreport.rules.base import ExposureRatio, Method, MethodOutcome, SourceEvaluation, attempt
from rfreport.rules.sources import Source


def own_ratio(evaluation: SourceEvaluation) -> ExposureRatio | None:
    """Return the ratio by the method that evaluated the source standalone."""
    if evaluation.method is None or evaluation.outcome is None:
        return None
    return ExposureRatio(evaluation.method, evaluation.outcome, evaluation.method.title)


def ratios_by(source: Source, methods: Iterable[Method]) -> list[ExposureRatio]:
    """Return the source's ratio by each of these methods that applies to it."""
    return [
        ExposureRatio(method, outcome, method.title)
        for method in methods
        if method.offered(source) and isinstance(outcome := attempt(method, source), MethodOutcome)
    ]


def lowest_ratio(ratios: Iterable[ExposureRatio]) -> ExposureRatio | None:
    return min(ratios, key=lambda ratio: ratio.outcome.ratio, default=None)


def lowest_ratio_by(source: Source, methods: Iterable[Method]) -> ExposureRatio | None:
    return lowest_ratio(ratios_by(source, methods))


def permitted_ratios(
    evaluation: SourceEvaluation, calculations: Iterable[Method], also: Iterable[Method] = ()
) -> list[ExposureRatio]:
    """Return the ratios that a source may use in a sum.

    A source that was measured, or whose method is pinned, keeps that method in place of the
    `calculations`. The methods in `also` are permitted either way.
    """
    method = evaluation.method
    if method and (method.is_measurement or method.is_pinned(evaluation.source)):
        calculations = [method]
    return ratios_by(evaluation.source, [*calculations, *also])
