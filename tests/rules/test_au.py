from math import pi

import pytest
from products import codes, mode, only_group, only_row, spec
from pytest import approx


@pytest.mark.parametrize(
    ("mhz", "public_mw", "workers_mw"),
    [(10, 20, 100), (5999, 20, 100), (6000, 8, 40), (29_999, 8, 40), (30_000, 4, 20)],
)
def test_the_low_power_level_is_on_the_conducted_power(evaluate, mhz, public_mw, workers_mw):
    for exposure, mw in (("general", public_mw), ("occupational", workers_mw)):
        found = [
            evaluate(spec("au", mode(mhz, 5, each, gain="3 dBi"), exposure=exposure))
            for each in (mw, mw * 1.001)
        ]
        assert [each.verdict for each in found] == ["pass", "fail"]
        assert ("unchecked-source" in codes(found[0])) is (exposure == "general")


@pytest.mark.parametrize(
    ("mhz", "public", "workers"), [(30, 2, 10), (400, 2, 10), (900, 4.5, 22.5), (2001, 10, 50)]
)
def test_the_reference_levels(evaluate, mhz, public, workers):
    for exposure, level in (("general", public), ("occupational", workers)):
        at, over = (
            only_row(evaluate(spec("au", mode(mhz, 1000, mw), exposure=exposure)))
            for mw in (4000 * pi * level, 4001 * pi * level)
        )
        assert (at.method, at.limit, at.passes, over.passes) == ("mpe", approx(level), True, False)


@pytest.mark.parametrize("written", [mode(9.9, 5, 1), mode(29.9, 1000, 21), mode(900, 199, 21)])
def test_what_no_method_passes(evaluate, written):
    assert evaluate(spec("au", written)).verdict == "fail"


def test_a_sum_takes_each_sources_lowest_ratio(evaluate):
    result = evaluate(spec("au", mode(2450, 5, 10), mode(2450, 200, 10)))
    assert only_group(result).ratio == approx(0.5 + 0.01 / (4 * pi * 0.04) / 10)
