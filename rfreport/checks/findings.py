"""Remarks as findings. A question is open until `confirmed` has an answer under its id."""

import hashlib
import re
from collections.abc import Iterable, Iterator, Mapping

from rfreport.checks.codes import NOTES
from rfreport.errors import quoted
from rfreport.inputs import Answer, Remark
from rfreport.result import Finding, Question

_NO_REASON = re.compile(r"(your reason|todo|tbd|tbc)?\W*", re.IGNORECASE)


def id_of(remark: Remark) -> str | None:
    if remark.doubt is None:
        return None
    digest = hashlib.sha256(remark.doubt.encode(errors="replace")).hexdigest()
    return f"{remark.code}-{digest[:6]}"


def _finding(remark: Remark, answers: Mapping[str, Answer]) -> Finding:
    name, message = id_of(remark), remark.message
    answer = answers.get(name) if name else None
    if answer and _NO_REASON.fullmatch(answer.reason):
        message += (
            f" Give a reason of your own under confirmed, in place of {quoted(answer.reason)}."
        )
        answer, is_open = None, True
    elif is_open := bool(name and not answer):
        message += (
            " If the input is right as it stands, say why at the end of the spec:\n"
            f"confirmed:\n  {name}: Your reason."
        )
    return Finding(
        code=remark.code,
        severity="note" if answer or (remark.code in NOTES and not name) else "warning",
        message=message,
        open=is_open,
        id=name,
        answer=answer.reason if answer else None,
        **remark.place._asdict(),
    )


def _unasked(asked: set[str | None], answers: Mapping[str, Answer]) -> Iterator[Remark]:
    for name, answer in answers.items():
        if name not in asked:
            message = "This answers no question: what was doubted has changed. Remove the line."
            yield Remark("answer-unused", message, answer.place)


def findings_and_questions(
    remarks: Iterable[Remark], answers: Mapping[str, Answer]
) -> tuple[tuple[Finding, ...], tuple[Question, ...]]:
    """The findings, with open questions first and notes last; and those questions for the draft."""
    # The rows of one mode in a table would each say the same.
    first: dict[object, Remark] = {}
    for each in remarks:
        first.setdefault(id_of(each) or (each.code, each.message, each.place.file), each)
    kept = [*first.values(), *_unasked(set(map(id_of, first.values())), answers)]
    pairs = sorted(
        ((_finding(each, answers), each) for each in kept),
        key=lambda pair: (not pair[0].open, pair[0].severity == "note", pair[1].place, pair[1][:2]),
    )
    return (
        tuple(finding for finding, _ in pairs),
        tuple(Question(id=one.id, text=each.message) for one, each in pairs if one.open and one.id),
    )
