"""A Spec to its Result: evaluated, reviewed, and held back while a question is open."""

from collections.abc import Sequence

from rfreport.evaluation.assessment import assess
from rfreport.evaluation.entries import entries_of
from rfreport.evaluation.gains import with_highest_gains
from rfreport.evaluation.groups import work_of
from rfreport.inputs import Spec
from rfreport.result import Question, Result, Verdict
from rfreport.review import review
from rfreport.review.questions import settled
from rfreport.rules import RULE_SETS, foreign_identifiers
from rfreport.version import VERSION

_WORST_FIRST: tuple[Verdict, ...] = ("fail", "partial", "pass")


def evaluate(spec: Spec, questions: Sequence[Question] | None = None) -> Result:
    """Judge every row and group under each rule set, and review the whole.

    Saved inputs lack the files that were doubted and the answers, so they come with the
    `questions` that were open. They are not reviewed again.
    """
    rule_sets = [RULE_SETS[name] for name in spec.rules]
    if questions is None:
        spec = with_highest_gains(spec, rule_sets)
    works = [work_of(spec, rules, entries_of(spec, rules)) for rules in rule_sets]
    findings, asked = settled(review(spec, works) if questions is None else (), spec.origin.answers)
    questions = asked if questions is None else questions
    assessments = tuple(assess(spec, work, len(questions)) for work in works)
    return Result(
        version=VERSION,
        digest=spec.digest,
        verdict=min((each.verdict for each in assessments), key=_WORST_FIRST.index),
        assessments=assessments,
        findings=findings,
        questions=tuple(questions),
        inputs=spec,
        images=dict(spec.origin.images),
        workspace=spec.origin.workspace,
    )


def narrowed(result: Result, rules: str) -> Result:
    """The same product under one of its rule sets, with no trace of the others."""
    spec, own = result.inputs, RULE_SETS[rules]
    product = spec.product.model_copy(update=dict.fromkeys(foreign_identifiers([rules])))
    alone = spec.model_copy(update={"rules": (rules,), "product": product}).with_modes(
        lambda _, mode: (
            mode if own.method(mode.method) else mode.model_copy(update={"method": None})
        )
    )
    kept = {key: getattr(result, key) for key in ("findings", "images", "workspace")}
    return evaluate(alone, result.questions).model_copy(update=kept)
