"""Users answer a question under its id, so an id that changes reopens their answer."""

import hashlib

import pytest
from question_cases import QUESTION_CASES

import rfreport

REASON = "The design team has checked this against the product."

every_case = pytest.mark.parametrize("case", QUESTION_CASES, ids=lambda case: case.name)


def open_ids(result):
    return [question.id for question in result.questions]


@every_case
def test_a_question_has_its_released_id_and_an_answer_closes_it(case, tmp_path):
    digest = hashlib.sha256(case.hashed.encode()).hexdigest()
    assert case.id == f"{case.code}-{digest[:6]}"

    draft = rfreport.evaluate(rfreport.load(case.write(tmp_path)))
    assert case.id in open_ids(draft)
    assert draft.verdict != "pass"

    answer = f"confirmed:\n  {case.id}: {REASON}\n"
    answered = rfreport.evaluate(rfreport.load(case.write(tmp_path, answer)))
    assert case.id not in open_ids(answered)
    assert [finding.answer for finding in answered.findings if finding.id == case.id] == [REASON]


def test_the_id_of_the_question_about_too_much_text(table):
    """This table is too long for the file of cases: 1,000 notes of 1,000 characters each."""
    notes = "".join(f"Note {number:04}: {'text ' * 198}\n" for number in range(1000))
    spec = table(f"Mode,Frequency (MHz),Power (dBm)\nb,2412,9\n{notes}")
    assert open_ids(rfreport.evaluate(spec)) == ["table-note-82e3b6"]
