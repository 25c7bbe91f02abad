import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

from rfreport.workbench.confined_files import RequestRefused
from rfreport.workbench.yaml_edits import set_value

TABLE = ["radios", 0, "modes_from"]
ROLE = [*TABLE, "columns", "Pavg"]


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("a: 1  # one\n\n# The end.\n", "a: 1  # one\n\n# The end.\nconfirmed:\n  q-1: Sure.\n"),
        ("a: 1", "a: 1\nconfirmed:\n  q-1: Sure."),
        ("---\na: 1\n...\n", "---\na: 1\nconfirmed:\n  q-1: Sure.\n...\n"),
        ("  a: 1\n", "  a: 1\n  confirmed:\n    q-1: Sure.\n"),
        ("a: |\n  # text\n\n", "a: |\n  # text\nconfirmed:\n  q-1: Sure.\n\n"),
        ("a: 示例 😀\nb: [é, ü]\n", "a: 示例 😀\nb: [é, ü]\nconfirmed:\n  q-1: Sure.\n"),
        ("confirmed:  # none yet\na: 1\n", "confirmed:  # none yet\n  q-1: Sure.\na: 1\n"),
        (
            "confirmed:\n    q-0: >\n      Old.\n\n# Radios\na: 1\n",
            "confirmed:\n    q-0: >\n      Old.\n    q-1: Sure.\n\n# Radios\na: 1\n",
        ),
        ("confirmed: {}\n", "confirmed: {q-1: Sure.}\n"),
        ("confirmed: { q-0: 示例, }  # so\n", "confirmed: { q-0: 示例, q-1: Sure., }  # so\n"),
        ("confirmed:\n  q-1:\n", "confirmed:\n  q-1: Sure.\n"),
        ('{"a": "1"}\n', '{"a": "1", confirmed: {q-1: Sure.}}\n'),
        (
            "{a: 1,  # one\n b: 2  # two\n}",
            "{a: 1,  # one\n b: 2, confirmed: {q-1: Sure.}  # two\n}",
        ),
    ],
)
def test_an_answer_changes_nothing_else(before, after):
    assert set_value(before, ["confirmed", "q-1"], "Sure.") == after


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (
            "radios:\n- modes_from:\n    file: a.csv # ours\n  name: A\n",
            "radios:\n- modes_from:\n    file: a.csv # ours\n"
            "    columns:\n      Pavg: eirp\n  name: A\n",
        ),
        (
            "radios: [{name: A, modes_from: {file: a.csv}}]\n",
            "radios: [{name: A, modes_from: {file: a.csv, columns: {Pavg: eirp}}}]\n",
        ),
        (
            "radios:\n  - modes_from: {file: a.csv, columns: {Pavg: power}} # ours\n",
            "radios:\n  - modes_from: {file: a.csv, columns: {Pavg: eirp}} # ours\n",
        ),
        (
            "radios:\n  - modes_from:\n      columns:\n        'Pavg':   power # ours\n",
            "radios:\n  - modes_from:\n      columns:\n        'Pavg':   eirp # ours\n",
        ),
    ],
)
def test_a_role_is_written_in_the_style_of_its_table(before, after):
    assert set_value(before, ROLE, "eirp") == after


def test_a_file_name_grows_into_a_mapping_and_keeps_its_comment():
    before = "radios:\n  - modes_from: a.csv  # from the lab\n    name: A\n"
    assert set_value(before, TABLE, {"file": "a.csv", "sheet": ["2.4", "5G"]}) == (
        "radios:\n  - modes_from:  # from the lab\n      file: a.csv\n"
        '      sheet: ["2.4", 5G]\n    name: A\n'
    )


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (
            "radios:\n  - name: A\n    modes:  # typed\n    - name: x\n\n"
            "      power: 1 mW\n  - name: B\n",
            "radios:\n  - name: A\n    # modes:  # typed\n    # - name: x\n\n    #   power: 1 mW\n"
            "    modes_from: a.tsv\n  - name: B\n",
        ),
        (
            "radios:\n  - modes:\n      - name: x\n    name: A\n",
            "radios:\n  - # modes:\n    #   - name: x\n    modes_from: a.tsv\n    name: A\n",
        ),
        (
            "radios:\n  - {name: A, modes: [{name: x}], gain: 1 dBi}\n",
            "radios:\n  # modes: [{name: x}]\n  - {name: A, modes_from: a.tsv, gain: 1 dBi}\n",
        ),
    ],
)
def test_modes_that_a_table_replaces_stay_as_a_comment(before, after):
    assert set_value(before, TABLE, "a.tsv", instead_of="modes") == after


SHARED = "radios:\n  - &a\n    name: A\n    modes_from: {file: a.csv}\n  - <<: *a\n    name: B\n"


def test_a_role_for_a_merged_radio_is_written_on_that_radio():
    after = set_value(SHARED, ["radios", 1, *ROLE[2:]], "eirp", shared=True)
    assert (
        after == SHARED + "    modes_from:\n      file: a.csv\n      columns:\n        Pavg: eirp\n"
    )


def test_a_table_is_not_swapped_under_another_radio():
    with pytest.raises(RequestRefused, match=r"Type it: modes_from: b\.csv"):
        set_value(SHARED, TABLE, "b.csv", instead_of="modes_from")


@pytest.mark.parametrize("text", ["a: [", "", "a: 1\na: 2\n", "confirmed: [a]\n", "confirmed: a\n"])
def test_a_broken_spec_is_left_alone(text):
    with pytest.raises(RequestRefused):
        set_value(text, ["confirmed", "q-1"], "Sure.")


WORDS = [
    "no",
    "1.10",
    "0510",
    "~",
    "a: b",
    "Suite #200",
    "*x",
    "[1, 2]",
    "'",
    '"',
    "- a",
    "{{ 7 }}",
]
TEXTS = st.sampled_from(WORDS) | st.text(min_size=1, max_size=12).map(str.strip).filter(bool)


@settings(max_examples=150)
@given(key=TEXTS, value=TEXTS, flow=st.booleans(), escaped=st.booleans())
def test_text_stays_text_to_any_yaml_reader(key, value, flow, escaped):
    before = "a: {b: {}}  # kept\n" if flow else "a:  # kept\n  b:\n"
    after = set_value(before, ["a", "b", key], value, escaped=escaped)
    assert yaml.safe_load(after) == {"a": {"b": {key: value}}}
    assert "  # kept\n" in after
    assert after.isascii() or not escaped
