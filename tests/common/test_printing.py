import pytest
from hypothesis import given
from hypothesis import strategies as st

from rfreport.common import printing


@pytest.mark.parametrize(
    ("show", "arguments", "text"),
    [
        (printing.fixed, (2.5, 0), "3"),
        (printing.fixed, (2.675, 2), "2.68"),
        (printing.fixed, (61 / 20, 1), "3.1"),
        (printing.fixed, (-0.001, 2), "0.00"),
        (printing.down, (9.779, 2), "9.77"),
        (printing.down, (-9.771, 2), "-9.78"),
        (printing.down, (0.7 + 0.1, 1), "0.8"),
        (printing.up, (50.000005, 1), "50.1"),
        (printing.up, (0.1 + 0.2, 1), "0.3"),
        (printing.significant, (0,), "0"),
        (printing.significant, (0.0343341,), "0.03433"),
        (printing.significant, (9.9996,), "10.00"),
        (printing.significant, (123456.7,), "123457"),
        (printing.significant, (9.68e-7, 3), "9.68E-7"),
        (printing.significant, (2.5e12,), "2.500E+12"),
        (printing.plain, (2400.0,), "2400"),
        (printing.plain, (99.999999,), "99.999999"),
        (printing.power, (8.9125,), "8.91"),
        (printing.power, (0.79433,), "0.794"),
        (printing.power, (0.9996,), "1.00"),
        (printing.power, (0.0000336,), "0.0000336"),
        (printing.level, (8,), "8.0"),
        (printing.level, (12.756,), "12.76"),
        (printing.result, (1.95996,), "1.960"),
        (printing.result, (0.0197131,), "0.0197"),
        (printing.ratio, (1,), "1.000"),
        (printing.ratio, (1.00004,), "1.00004"),
        (printing.percent, (0.27352,), "27.4 %"),
        (printing.percent, (1.0004,), "100.04 %"),
        (printing.distance, (199.5,), "199.5 mm"),
        (printing.distance, (200,), "20 cm"),
        (printing.span, (2402, 2480), "2402–2480"),
        (printing.span, (13.56, 13.56), "13.56"),
        (printing.listed, ([],), ""),
        (printing.listed, (["A"],), "A"),
        (printing.listed, (["A", "B", "C"], "or"), "A, B or C"),
    ],
)
def test_text(show, arguments, text):
    assert show(*arguments) == text


@pytest.mark.parametrize(
    ("number", "whole"), [(0.5, 1), (2.5, 3), (6.499999999999999, 7), (6.4999, 6)]
)
def test_halves_round_up(number, whole):
    assert printing.round_half_up(number) == whole


@given(st.integers(-(10**9), 10**9), st.integers(0, 3))
def test_bounds_round_to_the_safe_side(millionths, places):
    number = millionths / 10**6
    low, high = float(printing.down(number, places)), float(printing.up(number, places))
    assert low <= number <= high
    assert high - low < 1.001 * 10**-places


@given(st.floats(1e-6, 1e6), st.sampled_from((-1e-2, -1e-5, -1e-8, 0, 1e-8, 1e-5, 1e-2)))
def test_a_printed_pair_shows_whether_the_limit_is_exceeded(limit, excess):
    value, shown_limit = printing.format_value_and_limit(
        limit * (1 + excess), limit, printing.power
    )
    assert (float(value) > float(shown_limit)) == (excess > 0)
