"""A duty cycle is averaged only within the rule's window."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from products import codes, mode, only_row, rows, spec
from pytest import approx


@pytest.mark.parametrize(
    ("rules", "exposure", "mhz", "times", "duty"),
    [
        # OET Bulletin 65, Supplement B.
        ("fcc-v06", "general", 146, "7 min / 14 min", 16 / 30),
        ("fcc-v06", "occupational", 146, "7 min / 14 min", 1),
        ("fcc-2021", "general", 1880, "55 s / 3600 s", 55 / 1800),
        ("ised-6", "general", 15_000, "3 min / 30 min", 0.5),
        ("ised-6", "general", 60_000, "10 s / 30 min", 10 / 68.2257),
        ("eu", "general", 10_000, "55 s / 3600 s", 55 / 360),
        ("eu", "general", 60_000, "10 s / 30 min", 10 / 55.4120),
        ("au", "general", 60_000, "10 s / 30 min", 10 / 360),
        ("eu", "general", 900, "0.1 s / 0.7 s", 1 / 7),
        ("eu", "general", 900, "1 s / 7 s", 52 / 360),
    ],
)
def test_the_worst_window(evaluate, rules, exposure, mhz, times, duty):
    written = mode(mhz, 2000, 1000, duty_cycle=times)
    row = only_row(evaluate(spec(rules, written, exposure=exposure)))
    assert (row.duty_cycle, row.power_mw, row.eirp_mw) == approx((duty, *[1000 * duty] * 2), 1e-4)


def test_times_change_the_digest_only_where_they_change_a_figure(evaluate):
    def digest(rules, duty_cycle):
        return evaluate(spec(rules, mode(900, 200, 1, duty_cycle=duty_cycle))).digest

    assert digest("fcc-v06", "1 min / 10 min") == digest("fcc-v06", "10 %")
    assert digest("eu", "1 min / 10 min") != digest("eu", "10 %")


@pytest.mark.parametrize(("mhz", "unchecked"), [(15_000, False), (15_001, True)])
def test_canadas_window_above_15_ghz_is_unchecked(evaluate, mhz, unchecked):
    written = mode(mhz, 200, 1, duty_cycle="1 s / 7 s", method="mpe")
    assert ("unchecked-source" in codes(evaluate(spec("ised-6", written)))) is unchecked


@settings(max_examples=15)
@given(st.sampled_from(["eu", "ised-6"]), st.integers(1, 9), st.integers(10, 40))
def test_a_range_holds_its_fullest_window(evaluate, rules, on_s, period_s):
    def highest_mw(frequencies):
        written = mode(frequencies, 200, 4000, duty_cycle=f"{on_s} s / {period_s} s")
        return max(row.power_mw for row in rows(evaluate(spec(rules, written))))

    grid = ", ".join(map(str, range(57_000, 71_001, 250)))
    assert highest_mw("57000-71000") >= highest_mw(grid) * (1 - 1e-7)


@pytest.mark.parametrize(
    ("exposure", "duty_cycle", "watts"),
    [
        # OET Bulletin 65, Supplement B.
        ("occupational", "20 % x 7 min / 14 min", 300),
        ("general", "20 % x 7 min / 14 min", 160),
        ("occupational", "0.2 s / 1 s x 7 min / 14 min", 300),
        ("occupational", "2 ms x 100 Hz x 7 min / 14 min", 300),
        ("occupational", "2 x 1 ms / 10 ms x 7 min / 14 min", 300),
        # All of a slower factor's time on may come at once: 84 s of 360.
        ("occupational", "1 min / 5 min x 7 min / 14 min", 350),
        ("occupational", "2 x 42 s / 14 min", 350),
        ("occupational", "42 s x 0.001 Hz x 50 %", 87.5),
    ],
)
def test_a_modes_duty_factor_stays_outside_the_window(evaluate, exposure, duty_cycle, watts):
    written = mode(14.2, 10_000, "1500 W", duty_cycle=duty_cycle)
    row = only_row(evaluate(spec("fcc-2021", written, exposure=exposure)))
    assert row.power_mw == approx(watts * 1000)


@pytest.mark.parametrize(("minutes", "is_same"), [(6, True), (7, False)])
def test_a_duty_factor_changes_the_digest_only_where_it_changes_a_figure(
    evaluate, minutes, is_same
):
    apart, folded = (
        evaluate(spec("eu", mode(900, 200, 1, duty_cycle=f"{on} / 14 min")))
        for on in (f"50 % x {minutes} min", f"{minutes / 2} min")
    )
    assert (apart.digest == folded.digest) is is_same
    assert (only_row(apart).power_mw == approx(only_row(folded).power_mw)) is is_same
