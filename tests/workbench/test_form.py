"""The form of a spec, and what its edits write."""

import html
import random
import re

import pytest

import rfreport
from rfreport.spec.model import WrittenSpec
from rfreport.spec.schema import json_schema
from rfreport.workbench import product_status
from rfreport.workbench.form_edits import FormEdit, apply_edit
from rfreport.workbench.form_fields import fields_of, path_name
from rfreport.workbench.form_view import FormBuilder
from rfreport.workbench.written_keys import read_written
from rfreport.workbench.yaml_edits import new_document, parse_nodes, to_plain_data
from rfreport.workspace import EXAMPLES

MODE = ["radios", 0, "modes", 0]
TABLE = "Mode,Frequency (MHz),Power (dBm)\nGFSK,2480,1\n"


def words(page_html):
    return " ".join(html.unescape(re.sub("<[^>]*>", " ", page_html)).split())


def about(form, name):
    """Give the text that stands under a field."""
    field_id = name.replace("[", "%5B").replace("]", "%5D")
    return words(re.search(f'(?s)id="f-{re.escape(field_id)}-about">(.*?)</div>', form)[1])


def schema_paths(schema, definitions, key_path=()):
    """List every key of the JSON Schema, which is made apart from the form."""
    if "$ref" in schema:
        schema = definitions[schema["$ref"].rpartition("/")[2]]
    for option in schema.get("anyOf", ()):
        yield from schema_paths(option, definitions, key_path)
    if "items" in schema:
        yield from schema_paths(schema["items"], definitions, (*key_path, 0))
    for key, inner in schema.get("properties", {}).items():
        yield (*key_path, key)
        yield from schema_paths(inner, definitions, (*key_path, key))


def blank_section(section):
    inner = {key: field for key, field in fields_of(section).items() if field.section}
    return dict.fromkeys(fields_of(section), "") | {
        key: [blank_section(field.section)]
        if field.control == "list"
        else blank_section(field.section)
        for key, field in inner.items()
    }


def test_every_key_of_the_model_has_a_control(page, write):
    blank = blank_section(WrittenSpec) | {"confirmed": {"q": ""}}
    blank["radios"][0]["modes_from"]["columns"] = {"A": ""}
    del blank["extends"]
    write(new_document(blank))
    form, schema = page.form("+"), json_schema()
    controls = re.findall(r'<(?:input|select|textarea|fieldset)[^>]* data-name="([^"]+)"', form)
    paths = list(schema_paths(schema, schema["$defs"]))
    assert len(paths) > 150
    for name in map(path_name, paths):
        assert any(re.match(re.escape(name) + r"($|[.\[])", control) for control in controls), name


@pytest.mark.parametrize("spec", sorted(EXAMPLES.glob("*.yaml")), ids=lambda path: path.stem)
def test_an_example_fits_the_form_and_random_edits_change_only_their_key(spec):
    root, text, chance = EXAMPLES.resolve(), spec.read_text(encoding="utf-8"), random.Random(24)
    entries = [FormBuilder(root, [], []).form(read_written(root, spec, text))]
    for entry in entries:
        entries += entry.entries
    assert not [entry.name for entry in entries if entry.is_unreadable]
    typed = [entry for entry in entries if entry.field.control in ("text", "quantities")]
    typed = [entry for entry in typed if entry.value and entry.path[-1] != "name"]
    for entry in chance.sample(typed, min(5, len(typed))):
        value = chance.choice(
            ["NO", "a: b #1", "[1,5]", "> 20 cm", "'", "示例", "- x", "*a", "0510"]
        )
        changed = apply_edit(root, spec, text, FormEdit(path=entry.path, value=value))
        assert read_written(root, spec, changed).at(entry.path).own == value
        assert re.findall("# .*", changed) == re.findall("# .*", text)
        back = apply_edit(root, spec, changed, FormEdit(path=entry.path, value=entry.value))
        files = {spec: back.encode()}
        reread = rfreport.api.load(spec, product_status.ConfinedFileReader(root, files))
        assert reread.digest == rfreport.load(spec).digest
    for entry in entries:
        if entry.path[-1:] == [0] and entry.path[0] in parse_nodes(text):
            added = apply_edit(root, spec, text, FormEdit(action="add", path=entry.path[:-1]))
            count = len(read_written(root, spec, added).at(entry.path[:-1]).own)
            removal = FormEdit(action="remove", path=[*entry.path[:-1], count - 1])
            assert apply_edit(root, spec, added, removal) == text


@pytest.mark.parametrize(
    ("path", "value", "old", "new"),
    [
        (["product", "name"], "Tag 2", "Example tag ", "Tag 2 "),
        (["radios", 0, "duty_cycle"], " 50 % ", "1 dBi\n", "1 dBi\n    duty_cycle: 50 %\n"),
        (["radios", 0, "gain"], "", "    gain: 1 dBi\n", ""),
        ([*MODE, "name"], "", "GFSK", '""'),
        (["rules"], ["eu", "fcc-v06"], "fcc-v06", "[fcc-v06, eu]"),
        (["product", "variants"], "A, B\n\nC\n", "label\n", 'label\n  variants: ["A, B", C]\n'),
        (["lab", "name"], "Ours", "1 dBm\n", "1 dBm\nlab:\n  name: Ours\n"),
    ],
)
def test_an_edit_changes_its_own_line_only(page, write, tag, path, value, old, new):
    spec = write(tag)
    page.edit(path, value)
    assert spec.read_text(encoding="utf-8") == tag.replace(old, new)


def test_a_shorthand_is_written_out_and_an_emptied_section_goes(page, write, tag):
    spec = write(tag + "lab: Ours\n")
    page.edit(["lab", "address"], "1 Way\nTown")
    assert (rfreport.load(spec).lab.name, rfreport.load(spec).lab.address) == (
        "Ours",
        "1 Way\nTown",
    )
    page.edit(["lab"], action="remove")
    page.edit(["report", "number"], "1")
    page.edit(["report", "number"])
    assert spec.read_text(encoding="utf-8") == tag


@pytest.mark.parametrize("dish", ["1 m", "{diameter: 1 m}"])
def test_a_dish_without_its_diameter_stays_an_unfinished_dish(page, write, tag, dish):
    write(f"{tag}aperture: {dish}\n")
    reply = page.edit(["aperture", "diameter"])
    assert not reply["exhibit"] and "Fill this in" in reply["parts"]["form"]
    assert "2 m" in page.edit(["aperture", "diameter"], "2 m")["text"]


def test_a_radio_is_followed_by_its_mentions(page, write):
    radios = "".join(f"  - {{name: {name}, not_evaluated: Off}}\n" for name in "ABC")
    report = "report: {antennas: [{name: One, radios: A}]}\n"
    spec = write(f"radios:\n{radios}simultaneous: [[A, B], [A, B, C]]\n{report}")
    page.edit(["radios", 0, "name"], "WLAN")
    page.edit(["radios", 1], action="remove")
    written = to_plain_data(parse_nodes(spec.read_text()))
    assert [radio["name"] for radio in written["radios"]] == ["WLAN", "C"]
    assert written["simultaneous"] == [["WLAN", "C"]]
    assert written["report"]["antennas"][0]["radios"] == ["WLAN"]


def second_radio(tag, simultaneous):
    mode = "{name: OOK, frequencies: 915 MHz, power: 1 mW}"
    return f"{tag}  - {{name: Remote, gain: 0 dBi, modes: [{mode}]}}\n{simultaneous}"


def test_a_variants_own_radios_keep_their_combination(page, write, tag):
    write(second_radio(tag, "simultaneous: [[BLE, Remote]]\n"))
    variant = write("extends: product.yaml\n", "specs/variant.yaml")
    page.edit(["radios", 0, "gain"], "2 dBi", spec="specs/variant.yaml")
    page.edit(["simultaneous"], "none")
    page.edit(["radios", 1], action="remove")
    assert [list(group) for group in rfreport.load(variant).groups] == [["BLE", "Remote"]]


@pytest.mark.parametrize("simultaneous", ["[[BLE, Remote]]", "none"])
def test_removing_the_second_radio_says_nothing_of_the_next(page, write, tag, simultaneous):
    write(second_radio(tag, f"simultaneous: {simultaneous}\n"))
    assert page.edit(["radios", 1], action="remove")["text"] == tag


def test_a_second_radio_counts_as_simultaneous_until_the_user_chooses(page, write, tag):
    write(f"{tag}simultaneous: none\n")
    write("extends: product.yaml\n", "specs/variant.yaml")
    variant_text = page.edit(["radios"], action="add", spec="specs/variant.yaml")["text"]
    assert "simultaneous: all" in variant_text
    assert "simultaneous" not in page.edit(["radios"], action="add")["text"]


@pytest.mark.parametrize(
    ("simultaneous", "alone"), [("all", []), ("none", [0, 1, 2]), ("[[BLE, Remote]]", [2])]
)
def test_a_radio_in_no_combination_says_so(page, write, tag, simultaneous, alone):
    write(second_radio(tag, f"  - name: New\nsimultaneous: {simultaneous}\n"))
    form = page.form()
    remarks = [about(form, f"radios[{index}].name") for index in range(3)]
    assert [index for index, remark in enumerate(remarks) if "Never transmits" in remark] == alone


@pytest.mark.parametrize("written", ["", "simultaneous: []\n", "simultaneous: [[BLE]]\n"])
def test_the_form_asks_for_combinations_without_yaml(page, write, tag, written):
    write(second_radio(tag, written))
    parts = page.follow(view="form")["parts"]
    assert '#simultaneous"' in parts["notes"] and 'write "' not in words(parts["notes"])
    assert ("Unfinished" in parts["status"]) == bool(written)


def test_a_variants_radio_takes_effect_and_leaves_the_base_alone(page, write):
    write(TABLE, "specs/_base/powers.csv")
    radios = """
  - {name: BLE, gain: 1 dBi, modes_from: powers.csv}
  - {name: Remote, band: [433.92 MHz], gain: 0 dBi, modes: [{name: OOK, power: 1 mW}]}
"""
    text = f"product: Tag\nrules: fcc-v06\nseparation: 5 mm\nlab: Ours\nradios:{radios}"
    base = write(text, "specs/_base/tag.yaml")
    spec = write("extends: _base/tag.yaml\n")
    assert "5 mm, from tag.yaml" in about(page.form(), "separation")
    page.edit(["radios", 0, "gain"], "6 dBi")
    page.edit(["lab", "address"], "Town")
    loaded = rfreport.load(spec)
    assert [(mode.gains_dbi, mode.frequencies_mhz[0][0]) for mode in loaded.modes] == [
        ((6,), 2480),
        ((0,), 433.92),
    ]
    assert (loaded.lab.name, loaded.lab.address) == ("Ours", "Town")
    assert "Overridden on BLE, Remote" in about(
        page.edit(["gain"], "9 dBi")["parts"]["form"], "gain"
    )

    assert "for this product only" in page.follow("specs/_base/powers.csv")["parts"]["tabs"]
    page.decide("copy-table", file="specs/_base/powers.csv")
    assert "modes_from: product-powers.csv" in spec.read_text()
    for _ in range(2):
        page.edit(["radios", 0], action="remove")
    assert "radios: []" in spec.read_text()
    assert base.read_text() == text and base.with_name("powers.csv").read_text() == TABLE


def test_a_doubtful_comma_is_copied_into_a_variant_as_it_was_typed(page, write, tag):
    write(tag.replace("2480 MHz", "[433,92 MHz]"), "specs/_base.yaml")
    write("extends: _base.yaml\n")
    assert "frequencies: [433,92 MHz]" in page.edit(["radios", 0, "gain"], "6 dBi")["text"]


@pytest.mark.parametrize(("tolerance", "maximum_dbm"), [("2 dB", 5), ("0.5 dB", 4)])
def test_a_tolerance_counts_beside_a_power_with_its_own(page, write, tag, tolerance, maximum_dbm):
    spec = write(tag)
    assert re.findall(r'data-name="([^"]*tolerance)"', page.form()) == [
        "radios[0].modes[0].tolerance"
    ]
    page.edit([*MODE, "tolerance"], tolerance)
    assert rfreport.load(spec).modes[0].level.maximum_mw == pytest.approx(10 ** (maximum_dbm / 10))


def test_a_radios_tolerance_that_a_power_overrides_is_pointed_out(page, write, tag):
    write(tag)
    form = page.edit(["radios", 0, "tolerance"], "2 dB")["parts"]["form"]
    assert "2 dB, from the radio It is not applied" in about(form, "radios[0].modes[0].tolerance")
    assert "Not applied to GFSK" in about(form, "radios[0].tolerance")


def test_an_error_stands_beside_its_field_even_one_that_is_not_usual(page, write, tag):
    write(
        tag.replace("separation: 5 mm", "logo: a.png").replace("1 dBi", "1 dBi\n    cable_loss: 1")
    )
    form = page.form()
    assert "no unit" in about(form, "radios[0].cable_loss")
    assert about(form, "separation").startswith("Fill this in.")
    assert 'belongs under "lab"' in about(form, "logo")
    assert "logo" not in page.edit(["logo"], action="remove")["text"]


@pytest.mark.parametrize(
    ("gain", "mode", "link"),
    [
        ("1", "power: 1 mW", "Radio 2 (Remote): Antenna gain"),  # an error
        ("0 dBi", "power: ''", "Radio 2 (Remote): Mode 1: Conducted power"),  # a blank
    ],
)
def test_an_error_names_its_radio(page, write, tag, gain, mode, link):
    write(second_radio(tag, "").replace("0 dBi", gain).replace("power: 1 mW", mode))
    assert f">{link}</a>" in page.follow(view="form")["parts"]["notes"]
    assert (link in page.get("list").text) == ("Mode" in link)  # which names only blanks


def test_a_radio_without_a_name_goes_by_its_number(page, write, tag):
    write(second_radio(tag, "").replace("Remote", "''"))
    assert ">Radio 2: Radio name</a>" in page.follow(view="form")["parts"]["notes"]


def test_a_long_list_comes_a_page_at_a_time(page, write, tag):
    modes = (f"      - {{name: M{n}, frequencies: 2480 MHz, power: 1 mW}}\n" for n in range(1, 95))
    write(tag + "".join(modes))
    assert page.form().count(">Mode name<") == 10
    assert re.findall(r'value="M(\d+)"', page.form("radios[0].modes[93].power")) == [
        str(number) for number in range(90, 95)
    ]


def test_an_edit_merges_with_another_editors_or_is_kept_unsaved(page, write, tag):
    spec = write("# Theirs\n" + tag)
    sent = {"view": "form", "base": tag, "text": tag}
    edit = {"path": ["separation"], "value": "8 mm"}
    assert page.follow(**sent, edit=edit)["text"] == "# Theirs\n" + tag.replace("5 mm", "8 mm")
    write(theirs := tag.replace("5 mm", "3 mm"))
    reply = page.follow(**sent, edit=edit)
    assert spec.read_text(encoding="utf-8") == theirs and not reply["exhibit"]
    assert 'value="8 mm"' in reply["parts"]["form"] and "3 mm" in reply["parts"]["trouble"]


def test_an_edit_that_an_anchor_would_spread_is_refused(page, write, tag):
    spec = write(text := tag.replace("5 mm", "&near 5 mm") + "antenna_spacing: *near\n")
    reply = page.edit(["separation"], "8 mm")
    assert "Give up this change" in reply["parts"]["trouble"] and not reply["exhibit"]
    assert spec.read_text(encoding="utf-8") == text


@pytest.mark.parametrize("gain", ["1 dBi", "1"])
def test_a_product_is_loaded_once_for_each_change(page, write, tag, monkeypatch, gain):
    loads = []
    load = product_status.load
    monkeypatch.setattr(product_status, "load", lambda *how: loads.append(how) or load(*how))
    write(tag.replace("1 dBi", gain))
    for shown in ("+", "lab"):
        page.form(shown)
    page.get("list")
    page.download("docx")
    assert len(loads) == 1


def test_a_users_text_stays_text_in_the_form(page, write):
    mark = "<x-y z='{{7*7}}'>"
    radio = {"name": mark, "positions": [{"name": mark}], "modes": [{"sar": {mark: mark}}]}
    keys = {
        "rules": mark,
        "body": mark,
        mark: mark,
        "simultaneous": [[mark]],
        "radios": [radio] * 2,
    }
    write(new_document(keys | {"confirmed": {mark: mark}, "lab": {"address": mark, "logo": mark}}))
    parts = "".join(page.follow(view="form")["parts"].values())
    assert "<x-y" not in parts and "z='" not in parts and html.unescape(parts).count(mark) > 10
