"""Whatever is typed or saved gives a value or a located error, never a traceback."""

import math
import re
from decimal import Decimal
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import rfreport
from rfreport.quantities import dates, duty_cycles, parsing, powers
from rfreport.spec import model, report_model

WORDS = "dBm dB dBW mW W MHz GHz kHz mm cm in dBi dBd numeric % ms W/kg dBuV/m V/m to and at Mar"
NUMBERS = "0 1 5 8.5 2412 2,412 902,30 2026 1e30 1e-30 9e999 000 999999999999"
TOKENS = [*WORDS.split(), *NUMBERS.split(), *"   +-−±~/()@<>,.;e²\"'[]{}:#&*!|\t\n", "+/-"]
soup = st.lists(st.sampled_from(TOKENS), max_size=8).map("".join)
number, word = st.sampled_from(NUMBERS.split()), st.sampled_from(["", *WORDS.split()])
joint = st.sampled_from(["±", " + ", " to ", "-", "/", ", ", " @ ", " (", "+1/-"])
sign = st.sampled_from(["", "", "-"])
near_misses = st.tuples(sign, number, word, joint, sign, number, word).map("".join)
typed = soup | near_misses | st.tuples(number, word).map(" ".join) | st.text(max_size=20)

READERS = [
    *(powers.power, powers.field_strength, powers.tolerance, dates.date),
    *(parsing.frequencies_mhz, parsing.distance_mm, parsing.gains_dbi),
    *(duty_cycles.duty, parsing.loss_db, parsing.sar_w_kg),
]


def finite(value):
    if isinstance(value, tuple):
        return all(map(finite, value))
    return not isinstance(value, float) or math.isfinite(value)


@settings(max_examples=800)
@given(typed)
def test_any_text_as_a_quantity(text):
    for read in READERS:
        try:
            assert finite(read(text))
        except ValueError as error:
            # Ours end a sentence about the text. Python's own, like "math domain error", do not.
            assert re.match("(is|has|reads|does|gives|needs|disagrees) ", str(error))


@given(
    st.decimals(-40, 40, places=2),
    st.decimals(0, 5, places=1),
    st.sampled_from(["{}±{} dBm", "{} dBm +/- {} dB", "{}dBm (± {}dB)", "{} ㏈m +{}/-9 dB"]),
    st.sampled_from("-−–—－"),
    st.sampled_from(".,"),
)
def test_spelling_never_changes_a_power(dbm, spread, form, minus, mark):
    text = form.format(dbm, spread).replace("-", minus).replace(".", mark)
    assert powers.single_power_mw(text) == approx(float(Decimal(10) ** ((dbm + spread) / 10)))


@given(st.lists(st.integers(100, 6000), min_size=2, max_size=5), st.sampled_from([",", ", ", "/"]))
def test_a_list_of_channels_is_read_whole_or_refused(channels, separator):
    try:
        spans = parsing.frequencies_mhz(separator.join(map(str, channels)) + " MHz")
    except ValueError:
        assert separator == ","
    else:
        assert [low for low, _ in spans] == channels


def check(call, *arguments):
    try:
        spec = call(*arguments)
    except rfreport.InputError as error:
        assert error.problems
        for place, message in error.problems:
            assert Path(place.file).is_file() and place.line >= 1 and place.field and message
        assert len(str(error).splitlines()) == len(error.problems)
    else:
        assert all(0 < mode.level.maximum_mw < math.inf for mode in spec.modes)
        assert rfreport.evaluate(spec).verdict in ("pass", "partial", "fail")


edits = st.lists(
    st.tuples(
        st.integers(0, 9999), st.integers(0, 6), typed.map(str.encode) | st.binary(max_size=3)
    ),
    min_size=1,
    max_size=3,
)


def edited(data, changes):
    for at, length, new in changes:
        at %= len(data) + 1
        data = data[:at] + new + data[at + length :]
    return data


@given(st.binary() | st.text().map(str.encode) | soup.map(str.encode))
def test_any_bytes_as_a_spec_or_table(load, table, data):
    check(load, data)
    check(table, data)


@settings(max_examples=200)
@given(edits)
def test_a_damaged_spec(load, spec_text, changes):
    check(load, edited(spec_text("simultaneous: none\n").encode(), changes))


PLACES = {
    "KEY": model.WrittenSpec,
    "    KEY": model.WrittenRadio,
    "        KEY": model.WrittenMode,
    "report:\n  KEY": report_model.WrittenReport,
    "lab:\n  name: L\n  KEY": report_model.WrittenLab,
    "  - name: R\n    modes_from:\n      KEY": model.WrittenTable,
}
SLOTS = [form.replace("KEY", key) for form, each in PLACES.items() for key in each.known_keys()]
SHAPES = ["", "[]", "{}", "[[]]", "[{}]", "{a: b}", "[a, [b]]", "[[a, {}]]", '"\\0"', '"\\ud800"']


@pytest.mark.parametrize("shape", SHAPES)
def test_any_shape_under_any_key(load, shape):
    for slot in SLOTS:
        check(load, f"radios:\n  - name: A\n    modes:\n      - power: 1 mW\n{slot}: {shape}\n")


@settings(max_examples=200)
@given(st.sampled_from(model.WrittenMode.known_keys()), typed)
def test_any_text_under_a_modes_key(load, spec_text, key, text):
    check(load, spec_text(**{key: "'" + text.replace("'", "''") + "'"}))


TITLES = [
    "Tune-up (dBm)",
    "Max. power (mW)",
    "Tolerance",
    "Gain (dBi)",
    "Gain",
    "f (GHz)",
    "Result",
]
TITLES += ["Distance (mm)", "Limit (mW/cm2)", "EIRP (dBm)", "Measured (W)", "Duty (%)", "", "Band"]


@settings(max_examples=200)
@given(
    st.lists(st.tuples(st.sampled_from(TITLES), number | typed), max_size=3), edits | st.just([])
)
def test_any_columns_and_cells(table, columns, changes):
    columns = [("Mode", "b"), ("Freq (MHz)", "2412"), ("Power (dBm)", "4"), *columns]
    text = "\n".join("\t".join(row) for row in zip(*columns, strict=True))
    check(table, edited(text.encode(), changes))


@settings(max_examples=60)
@given(
    st.sampled_from([b"2412", b't="n"', b'r="B2"', b"A2:A3", b'r="2"', b"General"]), typed, edits
)
def test_a_damaged_workbook(table, xlsx, before, after, changes):
    rows = [["Mode", "Freq (MHz)", "Power (mW)"], ["b", 2412, 4], [None, 2462, 4]]
    data = xlsx(S=rows, merge=["A2:A3"], patch=[(before, after.encode())])
    check(table, data, "power.xlsx")
    check(table, edited(data, changes), "power.xlsx")
