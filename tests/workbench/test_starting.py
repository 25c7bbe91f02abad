"""A new product, from the short form or from an example."""

import re

import pytest
import yaml

import rfreport
from rfreport.workbench.examples import examples
from rfreport.workspace import EXAMPLES

RADIO = {"name": "BLE", "kind": "power", "power": "3 dBm", "tolerance": "1 dB"}
RADIO |= {"frequencies": "2402-2480 MHz", "gain": "1 dBi", "mimo": ""}
FORM = {"name": "Example tag", "rules": "fcc-2021", "separation": "5 mm", "body": "head-body"}
FORM |= {f"0.{key}": value for key, value in RADIO.items()}
SECOND = {f"1.{key}": value for key, value in RADIO.items()} | {"1.name": "Thread"}


def marked(response):
    assert response.status_code == 400
    return set(re.findall(r'class="fault" id="(.*)-fault"', response.text))


def test_the_form_starts_with_nothing_filled_in(page):
    form = page.get("new").text
    assert not re.search(r" (checked|selected)\b", form)
    assert set(re.findall(r'<input id="[^"]+" name="[^"]+" value="([^"]*)"', form)) == {""}


def test_the_form_makes_the_spec_that_was_described(page, tmp_path):
    response = page.post("new", data=FORM | SECOND | {"simultaneous": "all", "1.kind": "eirp"})
    assert response.url.params["spec"] == "specs/example-tag.yaml"
    spec = rfreport.load(tmp_path / "specs/example-tag.yaml")
    assert [(mode.level.kind, mode.separation_mm, mode.gains_dbi) for mode in spec.modes] == [
        ("power", 5, (1,)),
        ("eirp", 5, (1,)),
    ]
    assert spec.modes[0].level.maximum_mw == pytest.approx(10**0.4)
    assert spec.groups == (("BLE", "Thread"),)


@pytest.mark.parametrize("name", [name for name in FORM if name != "0.mimo"])
def test_nothing_that_bears_on_the_verdict_may_be_left_out(page, tmp_path, name):
    assert marked(page.post("new", data=FORM | {name: ""})) == {name}
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("change", "name"),
    [
        ({"separation": "5"}, "separation"),
        ({"0.kind": "erp", "0.power": "3"}, "0.power"),
        ({"0.gain": "2 dBi, 3 dBi"}, "0.gain"),
        ({"0.kind": "table"}, "0.power"),
        ({"0.kind": "name: x\nsar"}, "0.kind"),
        ({"rules": ["fcc-v06", "fcc-2021"]}, "rules"),
        (SECOND, "simultaneous"),
        (SECOND | {"simultaneous": "none", "1.frequencies": "2405"}, "1.frequencies"),
    ],
)
def test_a_fault_stands_at_its_field_and_the_rest_is_kept(page, change, name):
    response = page.post("new", data=FORM | change)
    assert marked(response) == {name}
    assert 'value="Example tag"' in response.text


def test_a_radio_with_a_table_waits_for_it(page):
    response = page.post("new", data=FORM | {"0.kind": "table", "0.power": "", "0.tolerance": ""})
    assert response.url.path.endswith("/tables")
    parts = page.follow(None, response.url.params["spec"])["parts"]
    assert "BLE has no powers yet" in parts["notes"] and "Unfinished" in parts["status"]


@pytest.mark.parametrize(
    "name", ["NO", "a: b #1", "../../index", "{{ 7 * 7 }} <b>", "示例 & *x", "_"]
)
def test_a_name_stays_text_and_no_spec_is_written_over(page, tmp_path, name):
    for _ in range(2):
        page.post("new", data=FORM | {"name": name})
    paths = list(tmp_path.rglob("*.yaml"))
    assert [path.parent for path in paths] == [tmp_path / "specs"] * 2
    assert {yaml.safe_load(path.read_bytes())["product"]["name"] for path in paths} == {name}
    assert page.get("").text.count("state pass") + page.get("").text.count("state fail") == 2


def test_every_example_comes_whole_even_beside_the_others(page, tmp_path):
    assert {*examples()} == {path.stem for path in EXAMPLES.glob("[!_]*.yaml")}
    for name in examples():
        copy = page.post("examples", data={"example": name}).url.params["spec"]
        assert (
            rfreport.load(tmp_path / copy).digest == rfreport.load(EXAMPLES / f"{name}.yaml").digest
        )


def test_an_example_neither_uses_nor_replaces_a_file_of_the_users(page, write):
    mine = write("lab: Our own\n", "specs/_shared/lab.yaml")
    response = page.post("examples", data={"example": "thermostat", "name": "Wall unit"})
    assert response.url.params["spec"] == "specs/wall-unit/wall-unit.yaml"
    assert mine.read_text() == "lab: Our own\n"
