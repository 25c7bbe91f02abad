"""The section "Conditions of this evaluation"."""

import pytest
from exhibits import HOUSES, example, html_text, in_house
from products import mode, radio, spec

import rfreport
from rfreport.audit.verify import verify_exhibit
from rfreport.result import Declared

HEADING = "Conditions of this evaluation"
BLE = mode(2440, 5, 2)
STATION = mode(146, 5000, "10 W")
CASES = {
    "The duty cycle of the EUT does not exceed 50 % (talk time).": spec(
        "fcc-v06", mode(462, 25, 100, duty_cycle="50 %", name="PTT")
    ),
    "The duty cycle of the EUT does not exceed 50 %.": spec(
        "fcc-v06", mode(462, 25, 100, duty_cycle="50 %")
    ),
    "The duty cycle of A does not exceed 55 s in every 3600 s in Mode 2.": spec(
        "fcc-v06", radio(BLE, BLE | {"duty_cycle": "55 s / 3600 s"}), BLE
    ),
    "does not exceed 55 s in every 3600 s at a duty factor of 40 %.": spec(
        "fcc-v06", BLE | {"duty_cycle": "40 % x 55 s / 3600 s"}
    ),
    "No two radios transmit simultaneously.": spec("eu", BLE, BLE, simultaneous="none"),
    "Simultaneous transmission is limited to A + B; A + C.": spec(
        "eu", BLE, BLE, BLE, simultaneous=[["A", "B"], ["A", "C"]]
    ),
    "In use, only an extremity (hand, wrist, foot or ankle) is exposed.": spec(
        "ised-6", BLE, body="extremity"
    ),
    "When B transmits, only an extremity": spec("fcc-v06", BLE, BLE | {"body": "extremity"}),
    "The separation distance of A at Back is that from the antenna to the surface": spec(
        "eu", radio(BLE, positions=[{"name": "Back", "separation": "5 mm", "contact": "yes"}]), BLE
    ),
    "Free-space propagation is assumed for the EUT": spec("fcc-v06", STATION, category="fixed"),
    "The users are fully aware of their exposure": spec("au", STATION, exposure="occupational"),
}


def conditions(result):
    return html_text(result).partition(HEADING)[2].partition("Conclusion")[0]


@pytest.mark.parametrize("house", HOUSES)
@pytest.mark.parametrize("sentence", CASES)
def test_a_condition_is_printed_once_before_the_conclusion(evaluate, sentence, house):
    text = html_text(in_house(evaluate(CASES[sentence]), house))
    assert text.count(HEADING) == 1
    assert text.index(HEADING) < text.index(sentence) < text.index("Conclusion")


@pytest.mark.parametrize("name", ["e-reader", "gateway"])
def test_there_is_no_section_without_a_condition(name):
    assert HEADING not in html_text(example(name))


def test_reflection_is_not_free_space(evaluate):
    station = spec("fcc-v06", STATION | {"reflection": "ground"}, category="fixed")
    assert conditions(evaluate(station)).strip() == "The EUT is secured in place."


def test_a_declaration_is_printed_for_its_own_regime(evaluate):
    declarations = Declared(text="For all.", regime=None), Declared(text="Ours.", regime="Canada")
    result = evaluate(spec(["fcc-v06", "ised-6"], BLE))
    text = html_text(result.model_copy(update={"declarations": declarations}))
    united_states, canada = text.split("Innovation, Science")
    assert f"{HEADING} For all. Conclusion" in united_states
    assert f"{HEADING} For all. Ours. Conclusion" in canada


def test_verify_notices_a_hidden_condition_or_declaration(write, evaluate):
    declarations = (Declared(text="This device is not implanted.", regime=None),)
    result = evaluate(spec("fcc-v06", BLE, duty_cycle="10 %"))
    result = result.model_copy(update={"declarations": declarations})

    def verify():
        return verify_exhibit(write(rfreport.render_pdf(result), "exhibit.pdf"))

    assert verify()[0]
    write("", "templates/conditions.html")
    is_valid, messages = verify()
    assert not is_valid
    assert messages[1:] == [
        "The pages lack the condition: The duty cycle of the EUT does not exceed 10\xa0%.",
        "The pages lack the condition: This device is not implanted.",
    ]
