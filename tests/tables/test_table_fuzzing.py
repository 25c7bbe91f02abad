"""Damaged tables and quantities give a result or an InputError, and never a traceback."""

import random
from contextlib import suppress

import pytest
from table_cases import read_cases

import rfreport
from rfreport.quantities import duty_cycles, parsing, powers

CASE_FILES = ("layouts", "documents", "data_sheets", "frequency_cells", "dead_ends", "faulty")
FRAGMENTS = [
    *',;\t|"\n ():/@~-±+<>.*%0²٣½\f',
    *("", "   ", ",,", "N/A", "dBm", "mW", "GHz", "dB", "TX:", "RX", "Min", "Max", "Ant 1", "CH 6"),
    *("1e999", "9" * 40, "1,250", "1.2.3", "nan", "-0", "Total", "Band 5", " to ", "(LE)", "功率"),
]
QUANTITIES = [
    *("8.5 ± 1 dBm", "12.76 dBm (0.0189 W)", "0 to 5 dBm", "+1/-2 dB", "96.7 dBuV/m @ 3 m"),
    *("2412, 2437 MHz", "LTE B66 (1710-1755 MHz)", "802.11a ch 36, 149-165", "20 cm (7.87 in)"),
    *("50.0 (17 dBi)", "2, 3 dBi", "12.5 %", "1 ms / 10 ms", "0.62 W/kg", "7 W ERP", "1.2×10⁻³ W"),
]
PARSERS = [
    *(powers.power, powers.tolerance, powers.field_strength, powers.service_limit),
    *(parsing.frequencies_mhz, parsing.distance_mm, parsing.gains_dbi, parsing.loss_db),
    *(parsing.sar_w_kg, parsing.share, duty_cycles.duty),
]


def damage(text, rng):
    """Replace a few stretches of a text by fragments, or by other stretches of itself."""
    for _ in range(rng.randint(1, 4)):
        start, other = rng.randint(0, len(text)), rng.randint(0, len(text))
        new = rng.choice(FRAGMENTS) if rng.random() < 0.7 else text[other : other + 25]
        text = text[:start] + new + text[start + rng.choice((0, 0, 1, 3, 12)) :]
    return text


@pytest.mark.parametrize("name", CASE_FILES)
def test_a_damaged_table_is_read_or_refused_with_its_place(table, name):
    rng = random.Random(name)
    tables = [case["table"] for case in read_cases(name).values()]
    for _ in range(40):
        text = damage(rng.choice(tables), rng)
        try:
            spec = table(text, top="separation: 20 cm\ngain: 2 dBi\n")
        except rfreport.InputError as error:
            problems = error.problems
        else:
            problems = []
            assert all(mode.frequencies_mhz for mode in spec.modes), text
        assert all(problem.place.line > 0 and problem.message for problem in problems), text


def test_a_damaged_quantity_is_parsed_to_finite_numbers_or_refused():
    rng = random.Random(1)
    for _ in range(1000):
        text = damage(rng.choice(QUANTITIES), rng)
        for parse in PARSERS:
            with suppress(ValueError):
                parsed = repr(parse(text))
                assert "inf" not in parsed, text
                assert "nan" not in parsed, text
