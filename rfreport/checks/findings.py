"""Turns what the checks observed into the Result's findings, and applies the user's answers."""

import re
from collections.abc import Iterable, Mapping

from rfreport.checks.observation import Observation
from rfreport.checks.question_ids import question_id
from rfreport.checks.registry import UNUSED_ANSWER, Check
from rfreport.errors import quoted
from rfreport.inputs import Answer
from rfreport.result import Finding, Question

_PLACEHOLDER = re.compile(r"(your reason|todo|tbd|tbc)?\W*", re.IGNORECASE)

Observed = tuple[Check, Observation]


def _id_of(check: Check, observation: Observation) -> str | None:
    return None if observation.id_key is None else question_id(check.code, observation.id_key)


def _without_repeats(observed: Iterable[Observed]) -> list[Observed]:
    """Keep the first of each question or message, which every row of a mode may have raised."""
    first: dict[object, Observed] = {}
    for check, observation in observed:
        same_message = check.code, observation.message, observation.place.file
        first.setdefault(_id_of(check, observation) or same_message, (check, observation))
    return list(first.values())


def _unused_answers(observed: Iterable[Observed], answers: Mapping[str, Answer]) -> list[Observed]:
    asked = {_id_of(check, observation) for check, observation in observed}
    message = "This answers no question: what was doubted has changed. Remove the line."
    return [
        (UNUSED_ANSWER, Observation(message, answer.place))
        for name, answer in answers.items()
        if name not in asked
    ]


def _finding(check: Check, observation: Observation, answers: Mapping[str, Answer]) -> Finding:
    name = _id_of(check, observation)
    finding = Finding(
        code=check.code,
        severity="note" if check.severity == "note" else "warning",
        message=observation.message,
        id=name,
        **observation.place._asdict(),
    )
    if name is None:
        return finding
    answer = answers.get(name)
    if answer is None:
        advice = (
            "If the input is right as it stands, say why at the end of the spec:\n"
            f"confirmed:\n  {name}: Your reason."
        )
    elif _PLACEHOLDER.fullmatch(answer.reason):
        advice = f"Give a reason of your own under confirmed, in place of {quoted(answer.reason)}."
    else:
        return finding.model_copy(update={"severity": "note", "answer": answer.reason})
    return finding.model_copy(update={"open": True, "message": f"{finding.message} {advice}"})


def findings_and_questions(
    observed: Iterable[Observed], answers: Mapping[str, Answer]
) -> tuple[tuple[Finding, ...], tuple[Question, ...]]:
    """Make the findings, open questions first and notes last, and the questions for the draft."""
    observed = _without_repeats(observed)
    observed += _unused_answers(observed, answers)
    pairs = [(_finding(check, seen, answers), seen) for check, seen in observed]

    def order(pair: tuple[Finding, Observation]) -> tuple[object, ...]:
        finding, seen = pair
        return not finding.open, finding.severity == "note", seen.place, finding.code, seen.message

    pairs.sort(key=order)
    questions = [
        Question(id=finding.id, text=seen.message)
        for finding, seen in pairs
        if finding.open and finding.id
    ]
    return tuple(finding for finding, _ in pairs), tuple(questions)
