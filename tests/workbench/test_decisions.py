"""Answers, tables, sheets and roles, as the page writes them."""

import html
import io
import re

import openpyxl
import pytest
import yaml

import rfreport

TOP = "# Ours.\nproduct: Example tag\nrules: fcc-v06\nseparation: 5 mm\n"
UNCLEAR = "Mode\tFrequency (MHz)\tStep 2 (dBm)\nGFSK\t2480\t3\n"


def question_of(page):
    return re.search(r'name="question" value="([^"]+)"', page.follow()["parts"]["notes"])[1]


@pytest.fixture
def doubtful(tag):
    return tag.replace("    gain", "    band: 902-928 MHz  # sic\n    gain")


def test_an_answer_closes_its_question(page, write, doubtful):
    path = write(doubtful.replace("\n", "\r\n").encode("utf-16"))
    before = page.follow()
    assert ("question", 12) in [(mark["kind"], mark["line"]) for mark in before["marks"]]
    assert "Partial" in before["parts"]["status"] and "draft PDF" in before["parts"]["status"]
    question = question_of(page)
    assert page.decide("answer", question=question, reason=' See: "R #2"\n').status_code == 204
    added = f'confirmed:\n  {question}: "See: \\"R #2\\""\n'
    assert path.read_bytes() == (doubtful + added).replace("\n", "\r\n").encode("utf-16")
    assert "Pass" in page.follow()["parts"]["status"]


def options_of(path):
    return {
        option.label: option
        for option in rfreport.evaluate(rfreport.load(path)).questions[0].options
    }


def test_an_option_with_a_value_is_written_to_the_variant_alone(page, write, tag):
    base = write(
        text := tag.replace("2480 MHz", "403 MHz").replace("BLE", "Link"), "specs/_base.yaml"
    )
    path = write("extends: _base.yaml\n")
    [label] = [label for label, option in options_of(path).items() if option.set]
    assert label in page.follow()["parts"]["notes"]
    assert page.decide("choose", question=question_of(page), option="Other").status_code == 400
    assert page.decide("choose", question=question_of(page), option=label).status_code == 204
    assert [mode.body for mode in rfreport.load(path).modes] == ["implant"]
    assert base.read_text() == text


def test_an_option_without_a_value_takes_a_figure_or_leads_to_its_field(page, write, doubtful):
    path = write(doubtful)
    [label] = [
        label
        for label, option in options_of(path).items()
        if option.set and option.set.key == "radios[0].band"
    ]
    choice = {"question": question_of(page), "option": label}
    assert page.decide("choose", **choice).json()["go"].endswith("#radios[0].band")
    assert path.read_text() == doubtful
    page.decide("choose", **choice, figure="2402-2480 MHz")
    assert path.read_text() == doubtful.replace("902-928", "2402-2480")


def test_an_option_adds_a_mode_to_radios_that_the_variants_code_page_cannot_hold(page, write, tag):
    with_band = tag.replace("BLE", "示例").replace(
        "    gain", "    band: [2400-2483.5 MHz, 5150-5250 MHz]\n    gain"
    )
    write(with_band.replace("3 ± 1 dBm", "8 dBm"), "specs/_base.yaml")
    path = write("extends: _base.yaml  # Société\n".encode("cp1252"))
    [label] = [
        label
        for label, option in options_of(path).items()
        if option.set and option.set.action == "append"
    ]
    chosen = page.decide("choose", question=question_of(page), option=label)
    assert chosen.json()["go"].endswith("#radios[0].modes[1]")
    [radio] = yaml.safe_load(path.read_text("cp1252"))["radios"]
    assert (radio["name"], radio["modes"][1]) == ("示例", {"name": ""})


def test_a_reason_that_does_not_close_its_question_says_why(page, write, doubtful):
    path = write(doubtful)
    page.decide("answer", question=question_of(page), reason="Not sure.")
    [refusal] = [f.refusal for f in rfreport.evaluate(rfreport.load(path)).findings if f.open]
    assert refusal in html.unescape(page.follow()["parts"]["notes"])


def test_an_answer_goes_to_the_product_and_keeps_its_code_page(page, write, doubtful):
    base = write(doubtful, "specs/_base.yaml")
    path = write("extends: _base.yaml  # Société\n".encode("cp1252"))
    page.decide("answer", question=question_of(page), reason="示例")
    assert base.read_text() == doubtful and path.read_bytes().count(b"Soci\xe9t\xe9") == 1
    assert [each.reason for each in rfreport.load(path).origin.answers.values()] == ["示例"]


def test_an_answer_needs_a_reason_and_the_question_that_was_shown(page, write, doubtful):
    path = write(doubtful)
    question = question_of(page)
    assert page.decide("answer", question=question, reason=" ").status_code == 400
    write(changed := doubtful.replace("2480", "2402"))
    assert "no longer open" in page.decide("answer", question=question, reason="Yes.").text
    assert path.read_text() == changed


@pytest.mark.parametrize("included", [False, True])
@pytest.mark.parametrize(
    "radios",
    [
        "radios:\n  - name: BLE  # the only one\n    gain: 1 dBi\n",
        "radios: [{name: BLE, gain: 1 dBi}]  # the only one\n",
        "radios:\n- gain: 1 dBi\n  modes: [{name: Old, power: 1 mW}]  # the only one\n  name: BLE",
    ],
)
def test_a_pasted_table_and_the_role_of_its_unclear_column(page, write, radios, included):
    path = write(TOP + ("extends: _parts/radios.yaml\n" if included else radios))
    base = write(radios, "specs/_parts/radios.yaml")
    assert page.upload(UNCLEAR, "BLE").status_code == 204
    assert [each.read_text() for each in path.parent.glob("*.tsv")] == [UNCLEAR]
    reply = page.follow(None)
    assert not reply["exhibit"] and reply["parts"]["tables"].count('<tr class="unclear">') == 1
    assert "Choose what it holds" in reply["parts"]["notes"]
    assert "columns" not in reply["parts"]["notes"] and "Unfinished" in reply["parts"]["status"]
    [mark] = page.follow()["marks"]
    assert "modes_from" in path.read_text().split("\n")[mark["line"] - 1]
    column = re.findall(r'name="column" value="([^"]+)"', reply["parts"]["tables"])[2]
    assert page.decide("role", radio="BLE", column=column, role="eirp in dBm").status_code == 204
    [mode] = rfreport.load(path).modes
    assert (mode.name, mode.level.kind) == ("GFSK", "eirp")
    assert mode.level.maximum_mw == pytest.approx(10**0.3)
    assert included or "# the only one" in path.read_text()
    assert path.read_text().startswith(TOP) and base.read_text() == radios


def test_a_new_table_inherits_no_role_and_replaces_no_file(page, write):
    old = write(UNCLEAR, "specs/powers.tsv")
    table = "{file: powers.tsv, columns: {Step 2: ignore}}"
    path = write(f"{TOP}radios:\n  - name: BLE\n    modes_from: {table}\n")
    page.upload(b"a,b\n", "BLE", "Powers.tsv")
    assert yaml.safe_load(path.read_text())["radios"] == [
        {"name": "BLE", "modes_from": "powers-2.tsv"}
    ]
    assert old.read_text() == UNCLEAR and f"# modes_from: {table}" in path.read_text()


def test_a_table_that_cannot_be_placed_leaves_no_file(page, write, tmp_path):
    text = f"{TOP}radios:\n  - &a {{name: A, modes: []}}\n  - {{<<: *a, name: B}}\n"
    path = write(text)
    assert [page.upload(UNCLEAR, radio).status_code for radio in "ABC"] == [400] * 3
    assert list(path.parent.iterdir()) == [path] and path.read_text() == text


def test_a_dropped_workbook_offers_its_sheets(page, write):
    book, data = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, frequency_mhz in (("2.4", 2412), ("5G", 5180), ("Old", 2437)):
        sheet = book.create_sheet(name)
        sheet.append(["Mode", "Frequency (MHz)", "Tune-up (dBm)"])
        sheet.append([name, frequency_mhz, 3])
    book.save(data)
    path = write(f"{TOP}radios:\n  - name: WLAN\n    gain: 1 dBi\n")
    page.upload(data.getvalue(), "WLAN", "Powers.xlsx")
    offered = re.findall(
        r'name="sheet" value="([^"]+)"( checked)?', page.follow(None)["parts"]["tables"]
    )
    assert offered == [("2.4", ""), ("5G", ""), ("Old", "")]
    assert "Tick those that are for WLAN" in page.follow(None)["parts"]["notes"]
    assert page.decide("sheets", radio="WLAN", sheet=["2.4", "5G"]).status_code == 204
    assert [mode.frequencies_mhz[0][0] for mode in rfreport.load(path).modes] == [2412, 5180]
    assert path.with_name("powers.xlsx").read_bytes() == data.getvalue()


@pytest.mark.parametrize(
    ("header", "is_open"), [("Pavg", True), ("Pavg (dBm)", True), ("Pavg (mW)", False)]
)
def test_a_unit_that_the_user_gave_can_be_corrected(page, write, header, is_open):
    write(f"{TOP}radios:\n  - name: BLE\n    gain: 1 dBi\n")
    page.upload(f"Mode\tFrequency (MHz)\t{header}\nA\t2402\t15\n", "BLE")
    page.decide("role", radio="BLE", column=header, role="power in mW")
    last_list = page.follow(None)["parts"]["tables"].rpartition("<select")[2]
    offered = set(re.findall(r'<option value="([^"]+)"', last_list))
    assert {"power in mW", "eirp in mW"} <= offered
    assert {each in offered for each in ("power in dBm", "eirp in W", "gain in dBi")} == {is_open}
