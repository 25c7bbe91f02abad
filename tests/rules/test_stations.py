"""Reflection, dishes, and power density against distance."""

from itertools import pairwise
from math import pi

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from products import RULES, codes, mode, only_row, rows, spec
from pytest import approx

import rfreport


def dish(mm, mhz=14_250, efficiency="65 %", **keys):
    """A filed earth station."""
    aperture = {"diameter": "1.2 m"} | ({"efficiency": efficiency} if efficiency else {})
    return mode(mhz, mm, **{"power": "87.10 W", "gain": "43.2 dBi", "aperture": aperture} | keys)


@pytest.mark.parametrize("rules", RULES)
@pytest.mark.parametrize(("reflection", "factor"), [("none", 1), ("ground", 2.56), ("full", 4)])
def test_reflection_multiplies_the_power_density_and_not_the_eirp(
    evaluate, rules, reflection, factor
):
    method = "field" if rules == "eu" else "mpe"
    free, reflected = (
        only_row(evaluate(spec(rules, mode(2450, 1000, "100 W", reflection=each), method=method)))
        for each in (None, reflection)
    )
    assert reflected.ratio == approx(free.ratio * factor)
    assert reflected.min_distance_mm == approx(free.min_distance_mm * factor**0.5)
    assert reflected.eirp_mw == 100_000


def test_reflection_leaves_an_exemption_alone(evaluate):
    row = only_row(evaluate(spec("fcc-2021", mode(2440, 200, 3060, reflection="full"))))
    assert (row.method, row.passes) == ("sar-exemption", True)


def test_a_fixed_source_may_be_close(evaluate):
    assert evaluate(spec("fcc-2021", mode(2440, 50, 2), category="fixed")).verdict == "pass"


def test_a_station_has_a_distance_for_each_class(evaluate):
    written = mode(146, 5000, "100 W", reflection="ground")
    (reach,) = evaluate(spec("fcc-v06", written)).assessments[0].reaches
    assert (reach.general_limit, reach.occupational_limit) == approx((0.2, 1))
    assert (reach.general_mm, reach.occupational_mm) == approx((3191.54, 1427.30))
    assert [s * 4 * pi * (mm / 10) ** 2 for mm, s in reach.curve] == approx([256_000] * 2)


@pytest.mark.parametrize(("mw", "count"), [(5026, 0), (5027, 1)])
def test_any_product_has_a_reach_if_its_distance_is_beyond_20_cm(evaluate, mw, count):
    assert len(evaluate(spec("fcc-v06", mode(2450, 300, mw))).assessments[0].reaches) == count


@pytest.mark.parametrize("rules", ["fcc-v06", "fcc-2021"])
@pytest.mark.parametrize(
    ("metres", "region", "density"),
    [
        (17.1, "Near field", 20.023),
        (17.2, "Transition region", 20.023 * 17.112 / 17.2),
        (39.9, "Transition region", 20.023 * 17.112 / 39.9),
        (40, "Far field", 8.586),  # the curve steps up at 41.068 m
        (41.1, "Far field", 8.586 * (41.068 / 41.1) ** 2),
    ],
)
def test_a_filed_dish(evaluate, rules, metres, region, density):
    row = only_row(evaluate(spec(rules, dish(metres * 1000, method="mpe"))))
    assert (row.method, row.working["region"]) == ("aperture", region)
    assert (row.value, row.min_distance_mm) == approx((density, 120_340), rel=2e-4)


def test_the_regions_of_a_filed_dish(evaluate):
    (reach,) = evaluate(spec("fcc-v06", dish(200_000))).assessments[0].reaches
    densities = [region.density for region in reach.regions]
    assert densities == approx([20.023, 20.023, 8.586, 30.805, 7.701, 0.20023], rel=2e-4)
    assert (reach.regions[1].from_mm, reach.regions[1].to_mm) == approx((17_112, 41_068), 1e-4)
    assert all(near < far for (near, _), (far, _) in pairwise(reach.curve))


def test_each_region_is_held_against_both_classes(evaluate):
    (reach,) = evaluate(spec("fcc-v06", dish(200_000, power="10 W"))).assessments[0].reaches
    assert [each.general_passes for each in reach.regions] == [
        False,
        False,
        True,
        False,
        True,
        True,
    ]
    assert all(each.occupational_passes for each in reach.regions)


def test_the_feed_has_the_power_after_the_cable_and_the_duty_cycle(evaluate):
    written = dish(1000, cable_loss="10 dB", duty_cycle="50 %")
    assert only_row(evaluate(spec("fcc-v06", written))).value == approx(20.023 / 20, rel=1e-4)


def test_an_efficiency_from_the_gain_is_unchecked(evaluate):
    result = evaluate(spec("fcc-v06", dish(1000, efficiency=None)))
    assert only_row(result).working["efficiency"] == approx(0.6506, rel=1e-3)
    assert "unchecked-source" in codes(result)


def test_a_dish_needs_its_gain_even_with_an_eirp(evaluate):
    with pytest.raises(rfreport.InputError, match="gain: is missing"):
        evaluate(spec("fcc-v06", dish(1000, gain=None, power=None, eirp="62 dBW")))


def test_elsewhere_a_dish_is_a_point_source(evaluate):
    assert only_row(evaluate(spec("au", dish(10_000)))).value == approx(1448.1, rel=1e-4)


@settings(max_examples=25)
@given(st.integers(1, 150), st.integers(1, 200), st.sampled_from(["65 %", "55 %", None]))
def test_a_dish_never_gets_worse_with_distance_or_inside_its_range(
    evaluate, metres, watts, efficiency
):
    def found(mm, mhz=14_250):
        return rows(evaluate(spec("fcc-v06", dish(mm, mhz, efficiency, power=f"{watts} W"))))

    (row,) = found(metres * 1000)
    assert found(metres * 1100)[0].value <= row.value * (1 + 1e-9)
    if least_mm := row.min_distance_mm:
        assert [found(least_mm * step)[0].passes for step in (1, 0.999)] == [True, False]
    points = found(metres * 1000, ", ".join(map(str, range(12_000, 16_001, 200))))
    whole = found(metres * 1000, "12000-16000")
    assert max(each.ratio for each in whole) >= max(each.ratio for each in points) * (1 - 1e-7)
