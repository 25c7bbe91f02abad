"""The Word copy of an exhibit, and a PDF made from it, have no attachment: their pages are read."""

import pytest

import rfreport
from rfreport.importing.drafting import make_draft
from rfreport.importing.facts import find_facts


def test_a_power_table_with_a_negative_gain_and_its_results_are_one_radio(make_word, load_draft):
    powers = [
        ["Mode", "Frequency (MHz)", "Power (mW)", "Gain (dBi)"],
        ["ASK", "433.92", "0.789", "-12.00"],
    ]
    results = [
        ["Mode", "Frequency (MHz)", "Power (mW)", "Separation distance (mm)"],
        ["ASK", "433.92", "0.789", "5"],
    ]
    data = make_word("Antenna gain: -12 dBi", "Output power", powers, "SAR exclusion", results)
    (radio,) = load_draft(make_draft(data, "fob.docx")).radios
    assert {(mode.level.nominal_mw, mode.gains_dbi) for mode in radio.modes} == {(0.789, (-12,))}


def test_a_header_whose_words_a_narrow_column_broke_is_mended(make_pdf, load_draft):
    rows = [
        ["", "Frequenc", "Tune-up", "Separation", "", ""],
        ["Operating", "y", "power", "distance", "Resul", "Limi"],
        ["mode", "(MHz)", "(dBm)", "(mm)", "t", "t"],
        ["802.11b", "2412", "8.5±1", "5", "2.768", "3"],
        ["802.11b", "2462", "8.5±1", "5", "2.796", "3"],
    ]
    lines = ["".join(f"{cell:13}" for cell in row) for row in rows]
    draft = make_draft(make_pdf("<pre>" + "\n".join(lines) + "</pre>"), "filed.pdf")
    assert "Separation distance (mm)\tResult\tLimit" in draft.tables[0].text
    values = [row.value for row in rfreport.evaluate(load_draft(draft)).assessments[0].rows]
    assert values == pytest.approx([2.768, 2.796], abs=0.001)


def test_eut_is_a_label_only_under_its_heading():
    assert find_facts(["EUT Specification\nEUT E-reader"]).product["name"].text == "E-reader"
    assert "name" not in find_facts(["Contents\nEUT Setup"]).product


def test_an_unticked_band_is_not_the_products():
    text = "Frequency band (operating)\t☐ 2412-2462 MHz\n☐ 5150-5250 MHz\n☑ 2402-2480 MHz"
    assert [band.text for band in find_facts([text]).bands] == ["2402-2480 MHz"]
