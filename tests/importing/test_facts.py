"""What a document says in words, and how it is written into the draft."""

import csv
import io

import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

from rfreport.errors import InputError
from rfreport.importing.drafting import make_draft
from rfreport.importing.facts import find_facts
from rfreport.importing.tsv import tsv_text

TABLE = "Mode\tFrequency (MHz)\tOutput power (dBm)\nGFSK\t2402\t4\n"


def draft_of(text):
    return make_draft(text.encode(), "report.txt")


def test_each_fact_has_its_page():
    draft = draft_of(
        "Report No.: EX-26-001\nProduct Name ........ : Example tag\nFCC ID: EXAMPLE-T1\n"
        "\fModel No.\tT1\nIC: 00000-T1\nAntenna gain: Internal: 1 dBi\nExternal: 2.5dBi\n"
        f"\fEvaluated to EN 62311, with a separation distance of at least 20 cm.\n{TABLE}"
    )
    lines = [line.strip() for line in draft.text.splitlines()]
    assert {
        "name: Example tag  # page 1",
        "fcc_id: EXAMPLE-T1  # page 1",
        "model: T1  # page 2",
        "ic_id: 00000-T1  # page 2",
        "gain: 2.5 dBi  # page 2; it also states 1 dBi (page 2)",
        "rules: eu  # page 3",
        "separation: 20 cm  # page 3",
        "power_source: Report EX-26-001, page 3",
    } <= set(lines)
    assert draft.problems == ()


def test_what_is_not_stated_is_left_out_and_named():
    draft = draft_of(TABLE)
    spec = yaml.safe_load(draft.text)
    assert set(spec) == {"imported_from", "radios", "report"}
    assert set(spec["radios"][0]) == {"name", "modes_from"}
    for key in ("name", "rules", "separation", "gain"):
        assert f"# {key}:  # not found" in draft.text
    assert {"product", "rules"} <= {problem.place.field for problem in draft.problems}


@pytest.mark.parametrize(
    "line",
    [
        "If the directional gain of the antenna exceeds 6 dBi, reduce the power.",
        "The levels are given assuming an antenna gain of 0 dBi.",
        "When the minimum test separation distance is < 5 mm, a distance of 5 mm is applied.",
        "If the separation distance is 20 cm or more, the device is mobile.",
        "Channel separation: 2 MHz",
        "Equipment\tManufacturer\tModel No.\tSerial No.",
        "Trade Mark: N/A",
        "IC Registration No.: 0000A-1",
        "LTE: refer to the module with FCC ID: EXAMPLE-M1",
        "Frequency range: 30 MHz to 1000 MHz",
        "The maximum output power shall be 20 dBm.",
    ],
)
def test_words_that_are_not_about_the_product_give_no_fact(line):
    assert not any(find_facts([line]))


def test_beside_an_eirp_the_lowest_gain_is_taken():
    table = TABLE.replace("Output power", "EIRP")
    draft = draft_of(f"Antenna gain: 1 dBi or 5 dBi\n{table}")
    assert yaml.safe_load(draft.text)["radios"][0]["gain"] == "1 dBi"


def test_two_fcc_rule_sets_leave_the_choice_open():
    draft = draft_of(f"KDB 447498 D01 v06 and KDB 447498 D04\n{TABLE}")
    assert "rules" not in yaml.safe_load(draft.text)


@pytest.mark.parametrize(
    "name",
    ["a: b # c", "!!python/object x", "*x &y", 'Tag "1" \\n', "[x, {y}]", "- x", "Größe 标签"],
)
def test_a_name_stays_text_in_the_spec(name, load_draft):
    assert load_draft(draft_of(f"Product name: {name}\n{TABLE}")).product.name == name


def test_a_file_name_cannot_add_keys_or_leave_the_folder():
    draft = make_draft(TABLE.encode(), "../x\nconfirmed: {a: b}\u2028rules: eu.txt")
    assert set(yaml.safe_load(draft.text)) == {"imported_from", "radios", "report"}
    assert draft.file == "x-confirmed-a-b-rules-eu.yaml"


def test_signed_figures_are_text_to_a_spreadsheet_and_figures_to_us(load_draft):
    draft = draft_of(f"{TABLE}=1+1\t2440\t-2.5\n@SUM(A1)\t2480\t+8 dBm\n")
    assert draft.tables[0].text.endswith("'=1+1\t2440\t -2.5\n'@SUM(A1)\t2480\t +8 dBm\n")
    powers_mw = [mode.level.maximum_mw for mode in load_draft(draft).modes]
    assert powers_mw == pytest.approx([2.512, 0.5623, 6.310], rel=1e-3)


@given(st.lists(st.text("=+-@ \t\r\n\",;'1a(", max_size=8), min_size=1, max_size=4))
def test_no_cell_starts_a_formula(cells):
    text = tsv_text([cells])
    assert text.count("\n") == 1
    for cell in next(csv.reader(io.StringIO(text), delimiter="\t")):
        assert not cell.startswith(("=", "+", "-", "@"))


CELLS = ["", "Mode", "BLE", "LTE B13", "Power (dBm)", "EIRP (mW)", "Gain (dBi)", "Frequency (MHz)"]
CELLS += ["2402", "-3.5", "0", "8±1", "1,250", "9" * 9, "N/A", '"', "=A1", "Note:", "Limit", "\f"]


@settings(max_examples=100)
@given(
    st.lists(st.lists(st.sampled_from(CELLS), max_size=4), max_size=5),
    st.sampled_from(["\t", "   ", " | "]),
)
def test_any_table_gives_a_draft_or_a_reason(rows, separator):
    text = "\n".join(map(separator.join, [["Mode", "Power (dBm)"], *rows]))
    try:
        assert yaml.safe_load(draft_of(text).text)["radios"]
    except InputError as error:
        assert str(error).startswith("report.txt:1: document: no table of powers")
