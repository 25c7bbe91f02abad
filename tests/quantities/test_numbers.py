"""The one number parser."""

import random
from decimal import Decimal

import pytest

from rfreport.quantities.numbers import (
    Ambiguous,
    decimal_marks_in,
    number_readings,
    parse_number,
    plain_number,
)


@pytest.mark.parametrize(
    ("digits", "unit", "expected"),
    [
        ("20,37", "mw", "20.37"),
        ("0,125", "mw", "0.125"),
        ("1.250", "mw", "1.25"),
        ("1,250", "dbm", "1.25"),
        ("2,412", "ghz", "2.412"),
        ("1,234.5", "mw", "1234.5"),
        ("1.234,5", "mw", "1234.5"),
        ("1,250,000", "mw", "1250000"),
        ("2 480", "mhz", "2480"),
    ],
)
def test_a_number_with_one_reading(digits, unit, expected):
    assert parse_number(digits, unit) == Decimal(expected)


def test_an_ambiguous_number_gives_both_readings():
    generator = random.Random(19)
    for number in (generator.randrange(1000, 1_000_000) for _ in range(200)):
        both = Ambiguous(Decimal(number) / 1000, Decimal(number))
        assert parse_number(f"{number:,}", "mw") == both
        assert parse_number(f"{number:,}".replace(",", "."), among_decimal_commas=True) == both


@pytest.mark.parametrize(
    ("cell", "expected"),
    [("2412", 2412), (" −2,5 ", -2.5), ("+.5", 0.5), ("0", 0)]
    + [(cell, None) for cell in ("", ".", "1,250", "1.2.3", "5 mm", "8±1", "nan", "1e3", "²")],
)
def test_a_cell_is_a_plain_number_or_none(cell, expected):
    assert plain_number(cell) == expected


def test_a_number_in_prose_has_its_sign_and_every_reading():
    assert number_readings("– 0,68") == [-0.68]
    assert number_readings("+1,250", "mw") == [1.25, 1250]
    assert number_readings("-1,250", "dbm") == [-1.25]


def test_only_a_mark_that_cannot_group_thousands_is_decimal():
    assert decimal_marks_in("1,250 2.412 1,250,000") == set()
    assert decimal_marks_in("20,37") == {","}
    assert decimal_marks_in("1,234.5") == {"."}
