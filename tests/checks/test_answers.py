"""Which reasons under `confirmed` close a question, and what the exhibit is told of them."""

import pytest
from products import asked, mode, radio, readings, spec

from rfreport.api import for_rule_set

MAY_BE_IMPLANT = mode(403, 5, 10)
# 5 mW of EIRP at 2480 MHz and 5 mm gives 1.6. With -6 dBi it is 20 mW conducted, and gives 6.3.
GAIN_UNKNOWN = mode(2480, 5, eirp="7 dBm", gain=None)
MAY_BE_CHARGER = radio(readings(0.128, 200, h_a_m=1.2))
# 1 W at 20 cm is 0.199 mW/cm² with 0 dBi, and 1.58 with 9 dBi; at 80 % of the time, 1.26.
GAIN_UNUSED = radio(mode(2437, 200, 1000), gain="9 dBi")
SEPARATION_UNUSED = radio(mode(2437, 200, 1000), separation="10 cm")
DUTY_UNUSED = radio(mode(2437, 200, 1000, gain="9 dBi", duty_cycle="10 %"), duty_cycle="100 %")
# 16 mW at 5 mm gives 5.0: within 7.5 for an extremity, but not within 3.
BODY_UNUSED = radio(mode(2437, 5, 16, body="extremity"), body="head-body")


@pytest.fixture
def answered(evaluate):
    def answered(transmitter, reason, rules="fcc-v06", **top):
        (question,) = evaluate(spec(rules, transmitter, **top)).questions
        return evaluate(spec(rules, transmitter, confirmed={question.id: reason}, **top))

    return answered


@pytest.mark.parametrize(
    ("transmitter", "reason", "why"),
    [
        (MAY_BE_CHARGER, "Yes, it is a 15 W charger", '"yes"'),
        (MAY_BE_CHARGER, "YES", '"yes"'),
        (MAY_BE_CHARGER, "It is a 15 W wireless charger.", "opposite"),
        (MAY_BE_IMPLANT, "It is implanted in the chest.", "opposite"),
        (MAY_BE_IMPLANT, "Not sure, ask the customer", "doubt"),
        (MAY_BE_IMPLANT, "I don't know", "doubt"),
        (MAY_BE_IMPLANT, "Probably worn on the skin", "doubt"),
        (MAY_BE_IMPLANT, "Worn on the skin (to be confirmed)", "doubt"),
        (MAY_BE_IMPLANT, "Worn on the skin?", "doubt"),
        (MAY_BE_IMPLANT, "Your reason.", "of your own"),
        (GAIN_UNKNOWN, "The antenna gain is -6 dBi.", "fails"),
        (GAIN_UNKNOWN, "No, the gain is -6 dBi", "fails"),
        (GAIN_UNKNOWN, "The gain is no less than -6 dBi", "fails"),
        (GAIN_UNKNOWN, "The conducted power is 13 dBm.", "fails"),
        (GAIN_UNUSED, "It does apply.", '"yes"'),
        (GAIN_UNUSED, "y", '"yes"'),
        (GAIN_UNUSED, "The 9 dBi antenna is not the default.", "fails"),
        (MAY_BE_CHARGER, "It charges phones.", "opposite"),
        (MAY_BE_IMPLANT, "It is a pacemaker.", "opposite"),
        (SEPARATION_UNUSED, "It is worn on the belt.", "opposite"),
        (SEPARATION_UNUSED, "Closer than 20 cm only briefly.", "opposite"),
        (SEPARATION_UNUSED, 'Users stay 4" away.', "fails"),
        (BODY_UNUSED, "Worn on the wrist; held to the ear for calls", "opposite"),
        (DUTY_UNUSED, "It transmits continuously during updates.", "opposite"),
        (DUTY_UNUSED, "Up to 80% in a firmware update.", "fails"),
        (DUTY_UNUSED, "800 ms every second", "fails"),
        (DUTY_UNUSED, "Duty cycle 0.8", "fails"),
        (DUTY_UNUSED, "Duty cycle 0,8", "fails"),
        (DUTY_UNUSED, "Up to 80,5 % in a firmware update.", "fails"),
        (DUTY_UNUSED, "1,600 ms every 2 s", "fails"),
        # 0.50 mW/cm² with this gain, 0.79 with this power, and 1.99 with both.
        (GAIN_UNUSED, "The gain is 4 dBi; the conducted power is 36 dBm.", "fails"),
    ],
)
def test_a_reason_that_leaves_the_question_open(answered, transmitter, reason, why):
    result = answered(transmitter, reason)
    (finding,) = (finding for finding in result.findings if finding.open)
    assert result.verdict == "partial" and result.declarations == ()
    assert why in finding.refusal and finding.refusal in finding.message


@pytest.mark.parametrize(
    ("transmitter", "reason"),
    [
        (MAY_BE_IMPLANT, "It is worn on the skin."),
        (MAY_BE_IMPLANT, "No, it is not implanted."),
        (MAY_BE_IMPLANT, "ok"),  # as in answers that were stored with 0.2.0
        (MAY_BE_IMPLANT, "n/a"),
        (MAY_BE_IMPLANT, "It is the external controller for an implant."),
        (MAY_BE_IMPLANT, "Yesterday's design review settled that it stays outside the body."),
        (MAY_BE_CHARGER, "It is a tag reader, and not a charger."),
        (GAIN_UNKNOWN, "The antenna gain is 1 dBi."),
        (GAIN_UNKNOWN, "The -6 dBi antenna is not fitted."),
        (GAIN_UNKNOWN, "The -6 dBi antenna belongs to another product."),
        (MAY_BE_IMPLANT, "It is worn on the belt."),
        (MAY_BE_IMPLANT, "Bedside monitor for a pacemaker."),
        (GAIN_UNUSED, "It does not apply."),
        (GAIN_UNUSED, "9 dBi is a typo."),
        (GAIN_UNUSED, "The 9 dBi antenna is receive-only."),
        (GAIN_UNUSED, "The chip antenna is 5 cm from the PCB edge."),
        (SEPARATION_UNUSED, "The sensors are worn on the body."),
        (SEPARATION_UNUSED, "It is held in the hand, and its antenna is 1 m up a mast."),
        (SEPARATION_UNUSED, "Never closer than 20 cm."),
        (BODY_UNUSED, "It is worn on the wrist."),
        (DUTY_UNUSED, "100 % is for the test mode only."),
        (DUTY_UNUSED, "It sends for 1 ms in 10 ms."),
        (DUTY_UNUSED, "It sends for 100 ms in 1,000 ms."),
        (DUTY_UNUSED, "It sends 2,75 % of the time."),
        (GAIN_UNUSED, "The EIRP is 34 dBm; the gain is 4 dBi."),
    ],
)
def test_a_reason_that_closes_the_question(answered, transmitter, reason):
    assert answered(transmitter, reason).verdict == "pass"


def test_a_figure_in_a_reason_is_tried_with_the_other_doubts(evaluate):
    """29 dBm and 4 dBi give 0.397 mW/cm². The limit is 0.6 at 900 MHz, but 0.267 at 400 MHz."""
    transmitter = radio(mode(900, 200, "29 dBm"), gain="9 dBi", band="400-900 MHz")
    (gain,) = evaluate(spec("fcc-v06", transmitter)).questions
    answers = {gain.id: "The antenna that we ship is 4 dBi"}
    result = evaluate(spec("fcc-v06", transmitter, confirmed=answers))
    assert sorted(asked(result)) == ["band-edge-worse", "setting-unused"]

    (edge,) = (question for question in result.questions if question.id != gain.id)
    answers[edge.id] = "It has one channel."
    assert evaluate(spec("fcc-v06", transmitter, confirmed=answers)).verdict == "pass"


@pytest.mark.parametrize(
    ("about_gain", "about_power", "verdict"),
    [
        ("The antenna gain is 4 dBi", None, "partial"),
        (None, "The power is 34 dBm", "partial"),
        ("The antenna gain is 4 dBi", "The power is 34 dBm", "partial"),
        ("The antenna gain is 2 dBi", None, "pass"),
        ("The antenna gain is 4 dBi", "That is a slip.", "pass"),
    ],
)
def test_a_reason_that_confirms_its_doubt_clears_no_other(
    evaluate, about_gain, about_power, verdict
):
    """34 dBm and 4 dBi each pass, but together they exceed the EIRP of 37 dBm that is allowed."""
    transmitter = radio(mode(2437, 200, "30 dBm"), gain="4 dBi")
    product = {"name": "X", "description": "The conducted power is 34 dBm"}
    questions = evaluate(spec("fcc-v06", transmitter, product=product)).questions
    names = sorted(question.id for question in questions)  # setting-unused, text-disagrees
    answers = {name: why for name, why in zip(names, (about_gain, about_power), strict=True) if why}
    result = evaluate(spec("fcc-v06", transmitter, product=product, confirmed=answers))
    assert result.verdict == verdict


def test_the_result_has_the_declaration_and_not_the_reason(answered):
    result = answered(MAY_BE_IMPLANT, "It is worn on the skin.")
    assert [made.text for made in result.declarations] == ["This device is not implanted."]
    assert for_rule_set(result, "fcc-v06").declarations == result.declarations


def test_a_declaration_for_one_regulator_stays_out_of_the_others_files(answered):
    """6 W at 20 cm is 1.19 mW/cm²: within the FCC's occupational limit only."""
    top = {"rules": ["fcc-v06", "au"], "exposure": "occupational"}
    result = answered(mode(5180, 200, 6000), "It is a licensed radar.", **top)
    assert len(for_rule_set(result, "fcc-v06").declarations) == 1
    assert for_rule_set(result, "au").declarations == ()


def test_an_answer_to_a_doubt_that_cannot_fail_is_still_accepted(evaluate):
    """0.2.0 asked about this antenna under this id, though the product passes with it."""
    top = {"report": {"antennas": [{"name": "Whip", "gain": "2 dBi"}]}}
    unanswered = evaluate(spec("fcc-v06", mode(2450, 200, "1 ± 1 dBm"), **top))
    assert (unanswered.verdict, len(unanswered.warnings)) == ("pass", 1)
    top["confirmed"] = {"antenna-gain-higher-056b56": "It only receives."}
    assert evaluate(spec("fcc-v06", mode(2450, 200, "1 ± 1 dBm"), **top)).warnings == []
