from pathlib import Path

import pytest
import yaml
from jsonschema import Draft202012Validator

from rfreport.spec.schema import json_schema

ROOT = Path(__file__).parents[2]
EXAMPLES = [*sorted((ROOT / "specs").rglob("*.yaml")), ROOT / "rfreport/starter/example.yaml"]


@pytest.fixture(scope="module")
def validator():
    return Draft202012Validator(json_schema())


def faults(validator, text):
    return [error.message for error in validator.iter_errors(yaml.safe_load(text))]


def test_it_is_a_valid_schema(validator):
    meta = Draft202012Validator(Draft202012Validator.META_SCHEMA)
    assert list(meta.iter_errors(validator.schema)) == []


def test_every_key_has_help(validator):
    sections = [validator.schema, *validator.schema["$defs"].values()]
    mappings = [section.get("anyOf", [section])[0] for section in sections]
    keys = [item for mapping in mappings for item in mapping["properties"].items()]
    assert {"rules", "power", "logo", "sheet"} <= {key for key, _ in keys}
    assert [key for key, schema in keys if not schema.get("description")] == []


@pytest.mark.parametrize(
    "keys",
    [
        {"duty_cylce": "50 %"},
        {"power": "8.5"},
        {"body": "foot"},
        {"more": "    colour: red"},
        {"more": "colour: red"},
        {"more": "lab: {name: L, colour: red}"},
        {"more": "report: {prepared_by: {name: T, colour: red}}"},
    ],
)
def test_it_rejects_an_unknown_key_or_value(validator, spec_text, keys):
    assert faults(validator, spec_text(**keys))


@pytest.mark.parametrize(
    "keys",
    [
        {"name": "802.10", "frequencies": "[2402, 2480 MHz]", "duty_cycle": "1/4"},
        {"name": "NO", "body": "Head/Body", "gain": "[1, 2 dBi]", "mimo": "Correlated"},
        {"more": "report: {date: 2026-03-04, revision: 1, draft: yes, approved_by: Tester}"},
        {"more": "format: 1\nsimultaneous: None\nlab: Example Lab"},
    ],
)
def test_it_accepts_what_the_reader_accepts(validator, load, spec_text, keys):
    text = spec_text(**keys)
    assert len(load(text).modes) == 1
    assert faults(validator, text) == []


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: str(path.relative_to(ROOT)))
def test_it_accepts_every_example(validator, path):
    assert faults(validator, path.read_bytes()) == []
