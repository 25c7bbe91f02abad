"""The low-power exclusion and the field strength."""

from math import pi

import pytest
from exhibits import html_text
from products import mode, only_group, only_row, readings, spec
from pytest import approx


@pytest.mark.parametrize(
    ("body", "exposure", "limit_mw"),
    [
        ("head-body", "general", 20),
        ("extremity", "general", 40),
        ("head-body", "occupational", 100),
        ("extremity", "occupational", 200),
    ],
)
def test_low_power_levels(evaluate, body, exposure, limit_mw):
    for mw, verdict in ((limit_mw, "pass"), (limit_mw + 0.001, "fail")):
        result = evaluate(spec("eu", mode(2450, 5, mw, body=body), exposure=exposure))
        assert (result.verdict, only_row(result).limit) == (verdict, limit_mw)


@pytest.mark.parametrize(("gain", "value_mw"), [("-10 dBi", 5), ("10 dBi", 50)])
def test_the_greater_of_power_and_eirp_counts(evaluate, gain, value_mw):
    assert only_row(evaluate(spec("eu", mode(2450, 5, 5, gain=gain)))).value == approx(value_mw)


def test_the_field_ratio_is_squared(evaluate):
    found = only_row(evaluate(spec("eu", mode(2450, 1000, "30 W"))))
    assert (found.method, found.value, found.unit) == ("field", approx(30), "V/m")
    assert found.ratio == approx(900 / 3721)
    assert found.working["density_w_m2"] == approx(30 / (4 * pi))


@pytest.mark.parametrize(
    ("mhz", "exposure", "most_w"),
    [
        (2450, "general", 1116.3),  # √(30 × 1116.3) / 3 = 61 V/m
        (150, "general", 2 * 36 * pi),  # 2 W/m², where E is 27.46 of 28 V/m
        (900, "general", 4.5 * 36 * pi),
        (5999, "occupational", 5880),  # 140 V/m, with no level for S
        (6000, "occupational", 50 * 36 * pi),
    ],
)
def test_both_the_field_and_the_power_density_must_hold(evaluate, mhz, exposure, most_w):
    at, over = (
        only_row(evaluate(spec("eu", mode(mhz, 3000, watts * 1000), exposure=exposure)))
        for watts in (most_w, most_w * 1.0001)
    )
    assert (at.passes, over.passes, over.unit) == (True, False, "V/m")
    assert over.share > 1


def test_a_sum_must_hold_in_power_density_too(evaluate):
    # 115 W at 3 m is 1.0168 W/m² of 2, and 19.58 V/m of 28.
    group = only_group(evaluate(spec("eu", *[mode(150, 3000, "115 W")] * 2)))
    assert (group.ratio, group.density_ratio) == approx((0.97789, 1.01682), rel=1e-4)
    assert not group.passes


@pytest.mark.parametrize(("power", "passes"), [("1116.3 kW", True), ("1116.4 kW", False)])
def test_a_pulse_may_be_a_thousand_times_the_level(evaluate, power, passes):
    row = only_row(evaluate(spec("eu", mode(9410, 3000, power, duty_cycle="0.01 %"))))
    assert (row.passes, row.ratio, row.share) == (passes, approx(0.1, 1e-3), approx(1, 1e-3))
    assert passes or "pulse" in row.needed


@pytest.mark.parametrize(
    ("exposure", "mhz", "limit_mw"),
    [
        ("general", 10_000, 40),
        ("general", 10_001, 20),
        ("occupational", 6000, 200),
        ("occupational", 6001, 100),
    ],
)
def test_the_limb_level_ends_with_sar(evaluate, exposure, mhz, limit_mw):
    written = mode(mhz, 0, 1, body="extremity")
    assert only_row(evaluate(spec("eu", written, exposure=exposure))).limit == limit_mw


@pytest.mark.parametrize("rules", ["eu", "au"])
@pytest.mark.parametrize(
    ("exposure", "body", "limit"),
    [
        ("general", "head-body", 2),
        ("general", "extremity", 4),
        ("occupational", "head-body", 10),
        ("occupational", "extremity", 20),
    ],
)
def test_a_reported_sar_serves_where_no_calculation_passes(evaluate, rules, exposure, body, limit):
    def row(mw, mhz=880, **sar):
        written = mode(mhz, 5, mw, body=body, **{key: f"{x} W/kg" for key, x in sar.items()})
        return only_row(evaluate(spec(rules, written, exposure=exposure)))

    assert row(1, sar=1).method == "low-power"
    assert (row(500, sar=limit).method, row(500, sar=limit).passes) == ("measured-sar", True)
    assert not row(500, sar_10g=limit + 0.01).passes
    assert row(500, sar=limit * 2, sar_10g=limit).passes
    assert not row(500, 6001, sar=0.1).passes


def test_a_sar_that_is_not_needed_is_no_input(evaluate):
    digests = {evaluate(spec("eu", mode(880, 5, 1, sar=sar))).digest for sar in (None, "1 W/kg")}
    assert len(digests) == 1


def test_a_reported_sar_serves_in_a_sum_that_fails_without_it(evaluate):
    other = mode(2450, 5, 10)
    assert only_group(evaluate(spec("eu", mode(880, 5, 8, sar="0.2 W/kg"), other))).ratio == 0.9
    assert only_group(evaluate(spec("eu", mode(880, 5, 16, sar="0.2 W/kg"), other))).ratio == 0.6


@pytest.mark.parametrize(
    ("mhz", "limit_a_m"), [(0.1, 5), (0.146, 5), (0.148, 4.93243), (0.15, 4.86667)]
)
def test_h_is_held_to_the_heating_limit_below_150_khz(evaluate, mhz, limit_a_m):
    for factor, passes in ((0.9999, True), (1.0001, False)):
        row = only_row(evaluate(spec("eu", readings(mhz, 200, h_a_m=round(limit_a_m * factor, 6)))))
        assert row.passes is passes


def test_a_row_that_fails_by_its_power_density_shows_that_ratio(evaluate):
    # 26.13 W gives 28 V/m at 1 m, and 2.079 W/m² against 2.
    text = html_text(evaluate(spec("eu", mode(150, 1000, "26.13 W"))))
    assert "2.079 2 28.00 28 1.040" in text
