"""Canada's exemptions."""

from math import sqrt

import pytest
from products import codes, mode, only_row, radio, rows, spec
from pytest import approx

# A second copy of Table 11, by column, against a slip in editing. Neither is checked at source.
ROWS_MHZ = "300, 450, 835, 1900, 2450, 3500, 5800"
COLUMNS = {
    5: (45, 32, 21, 6, 3, 2, 1),
    10: (116, 71, 32, 10, 7, 6, 5),
    15: (139, 87, 41, 18, 16, 15, 13),
    20: (163, 104, 54, 33, 32, 29, 23),
    25: (189, 124, 72, 57, 56, 50, 32),
    30: (216, 147, 96, 92, 89, 72, 41),
    35: (246, 175, 129, 138, 128, 94, 54),
    40: (280, 208, 172, 194, 170, 114, 74),
    45: (319, 248, 228, 257, 209, 134, 102),
    50: (362, 296, 298, 323, 245, 158, 128),
}


@pytest.fixture
def row(evaluate):
    def row(*args, exposure="general", **keys):
        return only_row(evaluate(spec("ised-6", mode(*args, **keys), exposure=exposure)))

    return row


@pytest.mark.parametrize(("mm", "cells"), COLUMNS.items())
def test_a_column_of_table_11_holds_until_the_next(evaluate, mm, cells):
    least, most = (0 if mm == 5 else mm), (199.9 if mm == 50 else mm + 4.99)
    modes = [mode(ROWS_MHZ, distance_mm, 1) for distance_mm in (least, mm, most)]
    found = rows(evaluate(spec("ised-6", radio(*modes))))
    assert [each.limit for each in found] == approx(cells * 3)


@pytest.mark.parametrize(
    ("mhz", "limit_mw"),
    [
        (10, 116),
        (299, 116),
        (301, 115.7),
        (449, 71.3),
        (451, 71 - 39 / 385),
        (834, 32 + 39 / 385),
        (836, 32 - 22 / 1065),
        (1899, 10 + 22 / 1065),
        (1901, 10 - 3 / 550),
        (2449, 7 + 3 / 550),
        (2451, 7 - 1 / 1050),
        (3499, 6 + 1 / 1050),
        (3501, 6 - 1 / 2300),
        (5799, 5 + 1 / 2300),
        (5801, 5 - 1 / 2300),
        (6000, 5 - 200 / 2300),
    ],
)
def test_table_11_is_linear_between_rows(row, mhz, limit_mw):
    assert row(mhz, 10, 1).limit == approx(limit_mw)


@pytest.mark.parametrize(
    ("body", "exposure", "limit_mw"),
    [
        ("head-body", "general", 3),
        ("extremity", "general", 7.5),
        ("head-body", "occupational", 15),
        ("extremity", "occupational", 15),
    ],
)
def test_factors_are_not_compounded(row, body, exposure, limit_mw):
    assert row(2450, 5, limit_mw, body=body, exposure=exposure).passes
    assert not row(2450, 5, limit_mw + 0.001, body=body, exposure=exposure).passes


@pytest.mark.parametrize(("mhz", "limit_mw"), [(2450, 3), (24_000, 1)])
@pytest.mark.parametrize(("gain", "value_mw"), [("-10 dBi", 0.5), ("10 dBi", 5)])
def test_the_greater_of_power_and_eirp_counts(row, mhz, limit_mw, gain, value_mw):
    found = row(mhz, 5, 0.5, gain=gain)
    assert (found.value, found.limit) == approx((value_mw, limit_mw))


@pytest.mark.parametrize(
    ("mhz", "watts"),
    [
        (10, 1),
        (19.99, 1),
        (20, 4.49 / sqrt(20)),
        (47.99, 4.49 / sqrt(47.99)),
        (48, 0.6),
        (299.99, 0.6),
        (300, 0.0131 * 300**0.6834),
        (5999.99, 0.0131 * 5999.99**0.6834),
        (6000, 5),
        (300_000, 5),
    ],
)
def test_the_eirp_table_is_half_open(row, mhz, watts):
    found = row(mhz, 200, 1)
    assert (found.method, found.limit) == ("eirp-exemption", approx(watts * 1000))


@pytest.mark.parametrize(("mw", "method"), [(600, "eirp-exemption"), (601, "mpe")])
def test_power_density_follows_the_eirp_exemption(row, mw, method):
    found = row(150, 1000, mw)
    assert (found.method, found.passes) == (method, True)


@pytest.mark.parametrize(
    ("mhz", "mm", "body", "unchecked"),
    [
        (2450, 29, "head-body", False),
        (5800, 5, "head-body", False),
        (2450, 30, "head-body", True),
        (2451, 5, "head-body", True),
        (2450, 5, "extremity", True),
    ],
)
def test_ten_cells_of_table_11_are_quoted(evaluate, mhz, mm, body, unchecked):
    result = evaluate(spec("ised-6", mode(mhz, mm, 0.5, body=body)))
    assert ("unchecked-source" in codes(result)) is unchecked
