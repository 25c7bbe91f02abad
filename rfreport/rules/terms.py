"""Ways in which a source gives its term to a simultaneous sum."""

from collections.abc import Iterable

from rfreport.rules.base import Judgement, Method, Term
from rfreport.sources import Source


def own_term(judgement: Judgement) -> Term | None:
    """The term of a source that is summed by the method that judged it."""
    if judgement.method is None or judgement.outcome is None:
        return None
    return Term(judgement.method, judgement.outcome, judgement.method.title)


def terms_by(source: Source, methods: Iterable[Method]) -> list[Term]:
    return [
        Term(method, method.judge(source), method.title)
        for method in methods
        if method.offered(source) and method.objection(source) is None
    ]


def lowest(terms: Iterable[Term]) -> Term | None:
    return min(terms, key=lambda term: term.outcome.ratio, default=None)


def lowest_term(source: Source, methods: Iterable[Method]) -> Term | None:
    return lowest(terms_by(source, methods))


def open_terms(
    judgement: Judgement, calculations: Iterable[Method], also: Iterable[Method] = ()
) -> list[Term]:
    """A source that was measured, or whose method is pinned, keeps its method in a sum."""
    method = judgement.method
    if method and (method.kind in ("sar", "measured") or method.is_pinned(judgement.source)):
        calculations = [method]
    return terms_by(judgement.source, [*calculations, *also])
