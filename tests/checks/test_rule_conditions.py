"""Conditions of the rules that the checks look after, each on both sides of its boundary."""

from math import pi

import pytest
from exhibits import html_text
from products import asked, codes, mode, radio, readings, spec


@pytest.mark.parametrize(
    ("rules", "mm", "mw", "found"),
    [
        ("eu", 0, 200, set()),
        ("eu", 5, 200, {"sar-in-contact"}),
        ("eu", 5.1, 200, {"sar-distance"}),
        ("uk", 15, 200, {"sar-distance"}),
        ("eu", 15, 20, set()),  # the low-power exclusion passes it
        ("au", 15, 200, set()),
    ],
)
def test_the_distance_of_a_body_sar(evaluate, rules, mm, mw, found):
    result = evaluate(spec(rules, mode(1750, mm, mw, sar_10g="1.8 W/kg")))
    assert {"sar-distance", "sar-in-contact"} & set(codes(result)) == found
    assert result.verdict == ("partial" if "sar-distance" in found else "pass")


def test_the_distance_of_a_sar_that_only_a_sum_uses(evaluate):
    tested = mode(2450, 15, 15, sar_10g="0.2 W/kg")
    assert asked(evaluate(spec("eu", tested, mode(2450, 5, 15)))) == ["sar-distance"]


# 3.6 s gives 0.05 + 0.95 × 0.1 = 0.145, so the limit is 52.2 s × S_local.
@pytest.mark.parametrize(
    ("mhz", "exposure", "local_w_m2"),
    [
        (401, "general", 10.049),
        (1000, "general", 22.051),
        (2001, "general", 40),
        (6000, "general", 40),
        (60_000, "general", 26.646),
        (5800, "occupational", 200),
    ],
)
def test_a_burst_in_australia(evaluate, mhz, exposure, local_w_m2):
    limit_mw = 1000 * 4 * pi * 52.2 * local_w_m2 / 3.6  # at 1 m
    for factor, questions in ((0.999, []), (1.001, ["brief-exposure"])):
        written = mode(mhz, 1000, round(limit_mw * factor), duty_cycle="3.6 s / 6 min")
        assert asked(evaluate(spec("au", written, exposure=exposure))) == questions


@pytest.mark.parametrize(
    ("rules", "mhz", "duty_cycle", "is_asked"),
    [
        ("au", 400, "1 s / 6 min", False),
        ("au", "380-401", "1 s / 6 min", True),
        ("au", 401, "50 % x 1 s / 6 min", False),
        ("eu", 401, "1 s / 6 min", False),
    ],
)
def test_which_bursts_are_asked_about(evaluate, rules, mhz, duty_cycle, is_asked):
    # 8 kW gives 637 J/m² in a second at 1 m, against 362.
    result = evaluate(spec(rules, mode(mhz, 1000, "8 kW", duty_cycle=duty_cycle)))
    assert ("brief-exposure" in asked(result)) is is_asked
    assert ("brief exposure, over intervals" in html_text(result)) is (rules == "au")


def coil(h_a_m, **charger):
    charger = {"coil_power": "15 W", "contact": "yes", **charger}
    return radio(readings(0.13, 200, h_a_m=h_a_m), charger=charger)


# 0.489 and 0.652 A/m are 30 % and 40 % of 1.63, which together make 50 %.
@pytest.mark.parametrize("rules", ["fcc-v06", "fcc-2021"])
@pytest.mark.parametrize(
    ("coils", "simultaneous", "passes"),
    [
        ([coil(0.489), coil(0.651)], "all", True),
        ([coil(0.489), coil(0.652)], "all", False),
        ([coil(0.489), coil(0.652)], "none", True),
        ([coil(0.489, inquiry="123456"), coil(0.652)], "all", False),
        ([coil(0.489, inquiry="123456"), coil(0.652, inquiry="123456")], "all", True),
        ([coil(0.652), mode(2450, 200, 2000)], "all", True),
    ],
)
def test_coils_are_under_half_the_limit_together(evaluate, rules, coils, simultaneous, passes):
    result = evaluate(spec(rules, *coils, simultaneous=simultaneous))
    assert result.verdict == ("pass" if passes else "fail")
    assert all(checklist.passes for checklist in result.assessments[0].checklists) is passes


def test_the_margin_of_coils_is_to_half_the_limit_together(evaluate):
    # Two coils at 25 % each may double their power.
    result = evaluate(spec("fcc-v06", coil(0.4075), coil(0.4075), simultaneous="all"))
    assert result.assessments[0].spare_db == 3.01


# At 14.2 MHz, λ/2π is 3.360 m. Workers' 61 V/m is met there at an EIRP of 1400.3 W.
@pytest.mark.parametrize(
    ("mhz", "power", "cautioned"),
    [
        (14.2, "0.1 W", True),
        (14.2, "2 W", True),
        (14.2, "1399 W", True),
        (14.2, "1402 W", False),
        (238, "0.1 W", True),
        (239, "0.1 W", False),
    ],
)
def test_a_compliance_distance_in_the_near_field(evaluate, mhz, power, cautioned):
    result = evaluate(spec("eu", mode(mhz, 10_000, power)))
    assert codes(result).count("near-field") == cautioned
    assert ("a compliance distance is less than λ/2π" in html_text(result)) is cautioned


def test_the_near_field_warning_comes_once_for_a_radio(evaluate):
    station = radio(mode("7-14.35", 1000, 1000), mode(21, 3000, 1000))
    assert codes(evaluate(spec(["fcc-v06", "eu"], station))).count("near-field") == 1


@pytest.mark.parametrize(
    ("rules", "mm", "dbuv_m", "warns"),
    [
        # At 3 m, 85.2 dBµV/m is 0.1 mW.
        ("fcc-2021", 5, 85, False),
        ("fcc-2021", 5, 86, True),
        # At 20 cm, 84.9 dBµV/m gives a ratio of 1 / 15⁴.
        ("fcc-v06", 200, 84, False),
        ("fcc-v06", 200, 86, True),
    ],
)
def test_nfc_far_below_its_limit_draws_no_warning(evaluate, rules, mm, dbuv_m, warns):
    result = evaluate(spec(rules, mode(13.56, mm, field_strength=f"{dbuv_m} dBuV/m @ 3 m")))
    assert ("near-field" in codes(result)) is warns
