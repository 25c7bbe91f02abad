"""A question's id, and what an answer does."""

import pytest
from products import asked, codes, mode, spec

from rfreport.api import for_rule_set

DOUBTED = mode(403.5, 5, 5)


def ids(result):
    return [question.id for question in result.questions]


def test_the_lines_of_the_message_answer_it(evaluate):
    text = "product: Tag\nrules: [fcc-2021, ised-6, eu]\nseparation: 5 mm\nradios:\n"
    text += "  - {name: A, gain: 0 dBi, modes: [{name: M, frequencies: 403 MHz, power: 5 mW}]}\n"
    result = evaluate(text)
    assert [each.verdict for each in result.assessments] == ["partial"] * 3
    assert "No SAR" not in result.assessments[0].conclusion
    (finding,) = result.warnings
    lines = finding.message[finding.message.index("confirmed:") :]
    assert evaluate(text + lines).verdict == "partial"
    answered = evaluate(text + lines.replace("Your reason", "It is worn"))
    assert (answered.verdict, answered.warnings, answered.questions) == ("pass", [], ())


def test_an_id_survives_edits_elsewhere(evaluate):
    failing = mode(2450, 5, 500)
    others = spec(["eu", "fcc-v06"], DOUBTED, failing, simultaneous="none", lab="A lab")
    assert ids(evaluate(others)) == ids(evaluate(spec("fcc-v06", DOUBTED))) != []


@pytest.mark.parametrize(
    "change",
    [
        {"power": "6 mW"},
        {"frequencies": "404 MHz"},
        {"measured_power": "12 mW"},
        {"power": None, "erp": "5 mW"},
    ],
)
def test_an_answer_lapses_when_what_was_doubted_changes(evaluate, change):
    answers = dict.fromkeys(ids(evaluate(spec("fcc-v06", DOUBTED))), "It is worn.")
    result = evaluate(
        spec("fcc-v06", {key: x for key, x in (DOUBTED | change).items() if x}, confirmed=answers)
    )
    assert (result.verdict, asked(result)) == ("partial", ["maybe-implant"])
    assert "answer-unused" in codes(result)


def test_an_answer_needs_a_reason(evaluate):
    (name,) = ids(evaluate(spec("fcc-v06", DOUBTED)))
    with pytest.raises(Exception, match=f"confirmed.{name}: has no value"):
        evaluate(spec("fcc-v06", DOUBTED, confirmed={name: ""}))


def test_each_answer_may_come_with_its_own_confirmed(evaluate):
    text = "product: Tag\nrules: fcc-v06\nseparation: 5 mm\nsimultaneous: none\nradios:\n"
    for name in "AB":
        text += f"  - {{name: {name}, modes: [{{name: M, frequencies: 403 MHz, power: 5 mW}}]}}\n"
    first, second = (f"confirmed:\n  {name}: It is worn.\n" for name in ids(evaluate(text)))
    assert [evaluate(text + each).verdict for each in (first, first + second)] == [
        "partial",
        "pass",
    ]


def test_an_answer_does_not_cover_a_frequency_that_is_added(evaluate):
    one, two = (spec("fcc-v06", mode(f, 5, 1, name="802.11b")) for f in ("2300", "2300, 2.412"))
    assert ids(evaluate(one)) != ids(evaluate(two))


def test_a_fail_stays_a_fail(evaluate):
    result = evaluate(spec("fcc-v06", DOUBTED, mode(2450, 5, 500), simultaneous="none"))
    assert (result.verdict, asked(result)) == ("fail", ["maybe-implant"])


def test_one_rule_set_alone_keeps_the_questions_and_loses_the_others(evaluate):
    product = {"name": "Tag", "fcc_id": "X-1", "ic_id": "0-1"}
    whole = evaluate(spec(["fcc-v06", "eu"], DOUBTED, product=product, method="sar-exclusion"))
    alone = for_rule_set(whole, "eu")
    assert (alone.verdict, alone.questions) == ("partial", whole.questions)
    assert alone.digest == evaluate(spec("eu", DOUBTED, product=product)).digest
