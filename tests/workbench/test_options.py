"""Every kind of question, answered by its buttons in a variant that is in another folder."""

import html

import pytest
from question_cases import QUESTION_CASES

import rfreport

# What a user might type where an option asks for a figure.
FIGURES = {
    "eirp": "2 W",
    "field_strength": "120 dBuV/m @ 3 m",
    "gain": "9 dBi",
    "peak_power": "1 mW",
    "power": "40 W",
    "separation": "25 cm",
}


def figure_for(edit):
    if "minimum distance to the body>" in edit.hint:
        return "5 mm"
    return "9 dBi, 9 dBi" if edit.hint.startswith("[") else FIGURES[edit.key.rpartition(".")[2]]


def open_questions(spec):
    return {question.id: question for question in rfreport.evaluate(rfreport.load(spec)).questions}


@pytest.mark.parametrize("case", QUESTION_CASES, ids=lambda case: case.name)
def test_each_option_has_a_button_that_leaves_the_base_alone(page, write, tmp_path, case):
    base = case.write(tmp_path)
    before = {path: path.read_bytes() for path in base.parent.iterdir()}
    name, text = "specs/variants/mini.yaml", "extends: ../product.yaml\n"
    variant = write(text, name)
    notes = html.unescape(page.follow(name, name, view="form")["parts"]["notes"])
    for question in open_questions(variant).values():
        for number, option in enumerate(question.options, 1):
            assert f">{option.label}" in notes
            if not option.set or option.set.action == "table":
                continue
            write(text, name)
            has_box = f'id="option-{question.id}-{number}-figure"' in notes
            typed = {"figure": figure_for(option.set)} if has_box else {}
            chosen = page.decide("choose", name, question=question.id, option=option.label, **typed)
            assert chosen.is_success, chosen.text
            if option.set.value is None and not has_box:
                shown = [chosen.json()["go"].partition("#")[2]]
                assert f'data-name="{shown[0]}' in page.form(*shown, spec=name)
            else:
                assert question.id not in open_questions(variant), option.label
    assert {path: path.read_bytes() for path in before} == before


@pytest.mark.parametrize(
    "edits",
    [
        [(["gain"], "9 dBi"), (["radios", 0, "modes", 0, "name"], "Renamed")],
        [(["radios", 0, "gain"], "9 dBi")],
    ],
)
def test_an_eirp_that_the_form_copies_stays_in_doubt_until_it_is_corrected(page, write, edits):
    """With 6 dB more gain, 33 dBm could be 39 dBm. At 20 cm, 37 dBm meets the limit."""
    radios = "[{name: WLAN, modes: [{name: Data, frequencies: 2437 MHz, eirp: 33 dBm}]}]"
    top = "product: Sample\nrules: fcc-v06\nseparation: 20 cm\ngain: 3 dBi\n"
    base = write(f"{top}radios: {radios}\n", "specs/_base.yaml")
    variant = write("extends: _base.yaml\n")
    for key_path, value in edits:
        page.edit(key_path, value)
    (question,) = open_questions(variant)
    assert question.startswith("variant-doubtful")

    assert page.decide("choose", question=question, option="Yes", figure="36 dBm").is_success
    (question,) = open_questions(variant)  # it is still below 39 dBm, so it needs a declaration
    assert page.decide("answer", question=question, reason="Measured again.").is_success
    assert rfreport.evaluate(rfreport.load(variant)).verdict == "pass"
    assert "36 dBm" in variant.read_text() and "33 dBm" in base.read_text()
