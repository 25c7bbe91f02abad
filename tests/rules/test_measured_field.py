"""Chargers and readers. The readings are made up; the limits are those of docs/methods.md."""

from math import sqrt

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from products import codes, mode, only_group, only_row, radio, readings, rows, spec
from pytest import approx

import rfreport

COIL = {"coil_power": "15 W", "contact": "yes"}


@pytest.mark.parametrize(
    ("rules", "exposure", "mhz", "e_v_m", "h_a_m"),
    [
        ("fcc-v06", "general", 0.003, 83, 90),
        ("fcc-v06", "general", 0.099, 83, 90),
        ("fcc-v06", "general", 0.1, 83, 1.63),
        ("fcc-2021", "general", 0.101, 614, 1.63),
        ("fcc-2021", "general", 13.56, 824 / 13.56, 2.19 / 13.56),
        ("fcc-v06", "general", 30, 824 / 30, 0.073),
        ("fcc-v06", "occupational", 13.56, 1842 / 13.56, 4.89 / 13.56),
        ("ised-6", "general", 0.099, 83, 90),
        ("ised-6", "general", 0.1, 83, 7.3),
        ("ised-6", "general", 1.09, 83, 0.73 / 1.09),
        ("ised-6", "general", 4, 43.5, 0.1825),
        ("ised-6", "general", 13.56, sqrt(754), sqrt(2 / 377)),
        ("ised-6", "general", 25, sqrt(377 * 1.7888), sqrt(1.7888 / 377)),
        ("ised-6", "occupational", 0.099, 170, 180),
        ("ised-6", "occupational", 1.28, 170, 1.25),
        ("ised-6", "occupational", 4, 96.5, 0.4),
        ("ised-6", "occupational", 13.56, sqrt(3770), sqrt(10 / 377)),
        ("eu", "general", 0.145, 87, 5),
        ("eu", "general", 0.15, 87, 0.73 / 0.15),
        ("eu", "general", 4, 43.5, 0.1825),
        ("eu", "general", 10, 87 / sqrt(10), 0.073),
        ("eu", "occupational", 13.56, 28, 0.073),
    ],
)
def test_each_field_passes_at_its_limit_and_fails_above(
    evaluate, rules, exposure, mhz, e_v_m, h_a_m
):
    def row(e, h):
        return only_row(evaluate(spec(rules, readings(mhz, 200, e, h), exposure=exposure)))

    assert row(e_v_m, h_a_m).passes
    high_e, high_h = row(e_v_m * 1.001, h_a_m), row(e_v_m, h_a_m * 1.001)
    assert (high_e.passes, high_e.unit, high_e.limit) == (False, "V/m", approx(e_v_m))
    assert (high_h.passes, high_h.unit, high_h.limit) == (False, "A/m", approx(h_a_m))


@pytest.mark.parametrize(
    ("rules", "mhz", "h_a_m", "ratio"),
    [
        ("fcc-v06", 1, 0.815, 0.25),
        ("ised-6", 1, 0.365, 0.5),
        ("eu", 7.3, 0.05, 0.5),
        ("eu", 10, 0.0365, 0.25),
    ],
)
def test_the_ratio_is_squared_except_below_10_mhz_outside_the_us(
    evaluate, rules, mhz, h_a_m, ratio
):
    assert only_row(evaluate(spec(rules, readings(mhz, 200, 0, h_a_m)))).ratio == approx(ratio)


@pytest.mark.parametrize(
    ("written", "charger", "missed"),
    [
        (readings(0.128, 200, 1, 0.814), COIL, None),
        (readings(0.999, 200, 1, 0.1), COIL, None),
        (readings(1, 200, 1, 0.1), COIL, 0),
        (readings(0.128, 200, 1, 0.1), COIL | {"coil_power": "15.1 W"}, 1),
        (readings(0.128, 200, 1, 0.1), COIL | {"contact": "no"}, 2),
        (readings(0.128, 199, 1, 0.1), COIL, 3),
        (readings(0.128, 200, 1, 0.815), COIL, 4),
        (readings(0.128, 200, 307, 0.1), COIL, 4),
    ],
)
def test_a_charger_that_misses_a_condition_needs_an_inquiry(evaluate, written, charger, missed):
    (found,) = evaluate(spec("fcc-v06", radio(written, charger=charger))).assessments
    unmet = [at for at, each in enumerate(found.checklists[0].conditions) if not each.met]
    assert (found.verdict, unmet[:1]) == (("pass", []) if missed is None else ("fail", [missed]))
    assert missed is None or "inquiry" in found.conclusion
    cleared = radio(written, charger=charger | {"inquiry": "000000"})
    assert evaluate(spec("fcc-v06", cleared)).verdict == "pass"


def test_an_inquiry_does_not_lift_the_limit(evaluate):
    written = radio(readings(0.128, 200, 1, 1.64), charger=COIL | {"inquiry": "000000"})
    assert evaluate(spec("fcc-v06", written)).verdict == "fail"


@pytest.mark.parametrize(
    ("rules", "mm", "method"),
    [("fcc-2021", 199, "none"), ("eu", 0, "measured-field"), ("au", 200, "none")],
)
def test_where_readings_serve(evaluate, rules, mm, method):
    assert only_row(evaluate(spec(rules, readings(13.56, mm)))).method == method


@pytest.mark.parametrize(
    ("rules", "total"),
    # 0.05 A/m at 13.56 MHz, and 0.5 mW at 20 cm, which the 1 mW rule must not exempt together.
    [("fcc-v06", 0.095945), ("fcc-2021", 0.095945), ("ised-6", 0.471433), ("eu", 0.469232)],
)
def test_readings_join_a_sum(evaluate, rules, total):
    result = evaluate(spec(rules, readings(13.56, 200, 0, 0.05), mode(2450, 200, 0.5)))
    assert only_group(result).ratio == approx(total, rel=1e-4)


def test_a_tolerance_raises_a_reading_and_nothing_lowers_it(evaluate):
    top = {"tolerance": "20 dB", "duty_cycle": "1 %", "cable_loss": "3 dB", "gain": "-9 dBi"}
    result = evaluate(spec("eu", readings(13.56, 200, 1), **top))
    assert (only_row(result).value, only_row(result).power_mw) == (approx(10), None)


def test_limits_from_third_party_code_are_marked(evaluate):
    found = [codes(evaluate(spec("fcc-v06", readings(mhz, 200)))) for mhz in (0.128, 13.56)]
    assert ["unchecked-source" in each for each in found] == [True, False]


@pytest.mark.parametrize(
    ("written", "words"),
    [
        (readings(0.128, 200) | {"separation": "199 mm"}, "distance: this distance is beyond"),
        (readings(30.1, 200), "up to 30 MHz"),
        (readings(13.56, 200, sar="1 W/kg"), "a mode of its own"),
        (readings(13.56, 200) | {"power": "1 mW"}, "exactly one of"),
        (radio(mode(0.128, 200, 1), charger=COIL), "evaluated by measurement"),
        (radio(readings(0.128, 200), charger=COIL | {"inquiry": "no"}), "not an inquiry's number"),
        (
            mode(1, 200, fields=[{"place": "Top", "distance": "1 cm", "e": "1 V/m"}]),
            "h: is missing",
        ),
    ],
)
def test_what_is_refused(evaluate, written, words):
    with pytest.raises(rfreport.InputError, match=words):
        evaluate(spec("eu", written))


@settings(max_examples=30)
@given(
    st.sampled_from(["fcc-v06", "fcc-2021", "ised-6", "eu"]),
    st.lists(st.integers(3, 30_000), min_size=2, max_size=2, unique=True).map(sorted),
    st.integers(1, 900),
    st.integers(1, 900),
    st.booleans(),
)
def test_spare_power_and_ranges_hold_for_readings(evaluate, rules, khz, e, h, charging):
    def product(decibels=0, frequencies=f"{khz[0] / 1000}-{khz[1] / 1000}"):
        factor = 10 ** (decibels / 20)
        written = readings(frequencies, 200, e / 10 * factor, h / 1000 * factor)
        return evaluate(spec(rules, radio(written, **{"charger": COIL} if charging else {})))

    whole = product()
    grid = ", ".join(f"{(khz[0] + (khz[1] - khz[0]) * n / 10) / 1000:.4f}" for n in range(11))
    highest = max(row.ratio for row in rows(product(0, grid)))
    assert max(row.ratio for row in rows(whole)) >= highest * (1 - 1e-7)
    if (spare_db := whole.assessments[0].spare_db) is None:
        assert charging and khz[1] >= 1000
    else:
        assert [product(spare_db + more).verdict for more in (0, 0.011)] == ["pass", "fail"]


@pytest.mark.parametrize(("rules", "words"), [("ised-6", "are exempt"), ("eu", "low-power")])
def test_the_conclusion_covers_the_other_radios(evaluate, rules, words):
    (found,) = evaluate(spec(rules, readings(13.56, 200), mode(2450, 200, 1))).assessments
    assert "measured fields" in found.headline
    assert words in found.headline
