"""A new product, from the short form or from an example."""

import re

import pytest
import yaml

import rfreport
from rfreport.workbench.examples import examples
from rfreport.workspace import EXAMPLES

FORM = {"name": "Example tag", "rules": "fcc-2021", "separation": "20 cm", "kind": "body"}


def marked(response):
    assert response.status_code == 400
    return set(re.findall(r'class="fault" id="(.*)-fault"', response.text))


def test_the_form_starts_with_nothing_filled_in(page):
    form = page.get("new").text
    assert not re.search(r" (checked|selected)\b", form)
    assert set(re.findall(r'<input id="[^"]+" name="[^"]+" value="([^"]*)"', form)) == {""}


@pytest.mark.parametrize(
    ("kind", "keys"),
    [
        ("body", {"body": "head-body"}),
        ("limb", {"body": "extremity"}),
        ("implant", {"body": "implant"}),
        ("mobile", {"category": "mobile"}),
        ("fixed", {"category": "fixed"}),
        ("module", {"product": {"name": "Example tag", "module": "yes"}}),
        ("dish", {"category": "fixed", "radios": [{"name": "", "aperture": {"diameter": ""}}]}),
    ],
)
def test_what_the_product_is_gives_its_keys_and_no_figure(page, tmp_path, kind, keys):
    spec = page.post("new", data=FORM | {"kind": kind}).url.params["spec"]
    common = {"product": {"name": "Example tag"}, "rules": "fcc-2021", "separation": "20 cm"}
    assert (
        yaml.safe_load((tmp_path / spec).read_bytes()) == common | {"radios": [{"name": ""}]} | keys
    )
    assert "Unfinished" in page.follow(spec, spec)["parts"]["status"]


@pytest.mark.parametrize("name", FORM)
def test_nothing_that_bears_on_the_verdict_may_be_left_out(page, tmp_path, name):
    assert marked(page.post("new", data=FORM | {name: ""})) == {name}
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("change", "name"),
    [
        ({"separation": "5"}, "separation"),
        ({"kind": "mobile", "separation": "19 cm"}, "separation"),
        ({"kind": "name: x\nsar"}, "kind"),
        ({"rules": ["fcc-v06", "fcc-2021"]}, "rules"),
    ],
)
def test_a_fault_stands_at_its_field_and_the_rest_is_kept(page, change, name):
    response = page.post("new", data=FORM | change)
    assert marked(response) == {name}
    assert 'value="Example tag"' in response.text


@pytest.mark.parametrize(
    ("name", "stem"),
    [
        ("CON", "con-product"),
        ("LPT¹", "lpt1-product"),
        ("nul.", "nul-product"),
        ("Czujnik ciśnienia Łódź", "czujnik-cisnienia-lodz"),
        ('Größe: a/b\\c*?"', "grosse-a-b-c"),
    ],
)
def test_a_file_name_is_safe_on_windows(page, name, stem):
    assert page.post("new", data=FORM | {"name": name}).url.params["spec"] == f"specs/{stem}.yaml"


@pytest.mark.parametrize(
    "name", ["NO", "a: b #1", "../../index", "{{ 7 * 7 }} <b>", "示例 & *x", "_"]
)
def test_a_name_stays_text_and_no_spec_is_written_over(page, tmp_path, name):
    for _ in range(2):
        page.post("new", data=FORM | {"name": name})
    paths = list(tmp_path.rglob("*.yaml"))
    assert [path.parent for path in paths] == [tmp_path / "specs"] * 2
    assert {yaml.safe_load(path.read_bytes())["product"]["name"] for path in paths} == {name}
    assert page.get("").text.count("state unfinished") == 2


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
