"""Turns what the checks observed into the Result's findings, and applies the user's answers."""

from collections.abc import Iterable, Iterator, Sequence
from copy import copy
from functools import partial
from typing import NamedTuple

from rfreport.checks.answers import FAILS_WITH_OTHERS, changes_stated, why_not_accepted
from rfreport.checks.context import CheckContext
from rfreport.checks.doubts import Doubt, try_doubts
from rfreport.checks.observation import Effect, Observation
from rfreport.checks.options import lines_to_paste
from rfreport.checks.question_ids import code_of, question_id
from rfreport.checks.registry import CHECKS, UNUSED_ANSWER, Check, all_checks
from rfreport.result import Declared, Finding, Option, Question
from rfreport.spec.table_evidence import RadioTable


class Review(NamedTuple):
    """What the checks add to a Result."""

    findings: tuple[Finding, ...]  # open questions first, and notes last
    questions: tuple[Question, ...]  # those that are open
    declarations: tuple[Declared, ...]  # those that the exhibit prints


class _Observed(NamedTuple):
    check: Check
    observation: Observation
    id: str | None
    refusal: str | None = None  # why the user's answer, if there is one, leaves it open


def _observed(context: CheckContext, check: Check, observation: Observation) -> _Observed:
    id_key = observation.id_key
    name = None if id_key is None else question_id(check.code, id_key)
    answer = context.spec.origin.answers.get(name or "")
    refusal = why_not_accepted(context, observation, answer.reason) if answer else None
    return _Observed(check, observation, name, refusal)


def _with_effect(item: _Observed, effect: Effect) -> _Observed:
    return item._replace(observation=item.observation._replace(effect=effect))


def _reasons_to_try(context: CheckContext, items: Iterable[_Observed]) -> dict[str, Doubt]:
    """Make a doubt of the figures in each accepted reason, by the id of its question."""
    answers, reasons = context.spec.origin.answers, {}
    for _, observation, name, refusal in items:
        if name and name in answers and not refusal:
            changes = changes_stated(context, observation, answers[name].reason)
            if changes:
                reasons[name] = Doubt(partial(copy, observation), changes)
    return reasons


def _tried(
    context: CheckContext, observed: Sequence[_Observed], doubts: Sequence[tuple[Check, Doubt]]
) -> Iterator[_Observed]:
    """Add the doubts that have an effect or that the user may have answered to what was observed.

    An accepted reason rules its doubt out, but the figures that it states are tried in its place.
    """
    answers = context.spec.origin.answers
    answered_codes = set(map(code_of, answers))
    described = {
        index: _observed(context, check, doubt.describe())
        for index, (check, doubt) in enumerate(doubts)
        if check.code in answered_codes
    }
    ruled_out = {
        index for index, item in described.items() if item.id in answers and not item.refusal
    }
    reasons = _reasons_to_try(context, (*observed, *described.values()))
    effects = try_doubts(context, [*(doubt for _, doubt in doubts), *reasons.values()], ruled_out)
    failing_reasons = {
        name
        for name, effect in zip(reasons, effects[len(doubts) :], strict=True)
        if effect >= Effect.FAILS_WITH_OTHERS
    }
    items = list(observed)
    for index, (check, doubt) in enumerate(doubts):
        if effects[index] or index in described:
            item = described.get(index) or _observed(context, check, doubt.describe())
            items.append(_with_effect(item, effects[index]))
    return (_reopened(item) if item.id in failing_reasons else item for item in items)


def _reopened(item: _Observed) -> _Observed:
    effect = max(item.observation.effect, Effect.FAILS_WITH_OTHERS)
    return _with_effect(item, effect)._replace(refusal=FAILS_WITH_OTHERS)


def _run_checks(context: CheckContext) -> list[_Observed]:
    """Run every check, and keep one of each question or message: many rows may raise the same."""
    observed, doubts = [], []
    for check in all_checks() if context.evidence(RadioTable) else CHECKS:
        for found in check.find(context):
            if isinstance(found, Doubt):
                doubts.append((check, found))
            else:
                observed.append(_observed(context, check, found))
    kept: dict[object, _Observed] = {}
    for item in _tried(context, observed, doubts):
        check, observation, name, _ = item
        key = name or (check.code, observation.message, observation.place.file)
        if key not in kept or observation.effect > kept[key].observation.effect:
            kept[key] = item
    return list(kept.values())


def _unused_answers(context: CheckContext, observed: Iterable[_Observed]) -> Iterator[_Observed]:
    asked = {item.id for item in observed}
    message = (
        "This answers no question. Either the figures in question have changed, or rfreport no "
        "longer asks it. Remove the line."
    )
    for name, answer in context.spec.origin.answers.items():
        if name not in asked:
            # Earlier releases asked more about prose. An upgrade should not fail a strict build.
            is_retired = code_of(name) == "text-disagrees"
            check = UNUSED_ANSWER._replace(severity="note") if is_retired else UNUSED_ANSWER
            yield _Observed(check, Observation(message, answer.place), None)


def _options(observation: Observation) -> tuple[Option, ...]:
    options = tuple(observation.edits)
    if declaration := observation.declaration:
        options += (Option(label=declaration.label, declaration=declaration.sentence),)
    return options


def _question_text(observation: Observation) -> str:
    sentences = [observation.message, observation.question]
    if observation.effect is Effect.FAILS_WITH_OTHERS:
        sentences.insert(1, "The product could fail only if other doubts were true as well.")
    return " ".join(sentences).strip()


def _finding(context: CheckContext, observed: _Observed) -> Finding | None:
    """Make a finding, unless it is a doubt that would change nothing."""
    check, observation, name, refusal = observed
    finding = Finding(
        code=check.code,
        severity="note" if check.severity == "note" else "warning",
        message=observation.message,
        **observation.place._asdict(),
    )
    if name is None:
        return finding

    text = _question_text(observation)
    answer = context.spec.origin.answers.get(name)
    if answer and not refusal:
        answered = {"severity": "note", "message": text, "id": name, "answer": answer.reason}
        return finding.model_copy(update=answered)
    if observation.effect >= Effect.FAILS_WITH_OTHERS:
        options = _options(observation)
        lines = [text, *filter(None, [refusal]), lines_to_paste(name, options)]
        asked = {"open": True, "id": name, "options": options, "refusal": refusal}
        return finding.model_copy(update=asked | {"message": "\n".join(lines)})
    if observation.effect is Effect.LESS_MARGIN:
        message = f"{observation.message} The verdict does not depend on it."
        return finding.model_copy(update={"message": message})
    return None


def review(context: CheckContext) -> Review:
    """Run every check on an evaluated product, and apply the answers under `confirmed`."""
    observed = _run_checks(context)
    observed += _unused_answers(context, observed)
    pairs = [(found, item.observation) for item in observed if (found := _finding(context, item))]

    def order(pair: tuple[Finding, Observation]) -> tuple[object, ...]:
        finding, seen = pair
        return not finding.open, finding.severity == "note", seen.place, finding.code, seen.message

    questions, declarations = [], []
    pairs.sort(key=order)
    for finding, observation in pairs:
        declaration = observation.declaration
        if finding.open and finding.id:
            text = _question_text(observation)
            questions.append(Question(id=finding.id, text=text, options=finding.options))
        elif finding.answer and declaration and declaration.is_printed:
            declarations.append(Declared(text=declaration.sentence, regime=declaration.regime))
    findings = tuple(finding for finding, _ in pairs)
    return Review(findings, tuple(questions), tuple(dict.fromkeys(declarations)))
