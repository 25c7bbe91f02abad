"""A frequency range is judged at its worst point."""

from math import log10, pi, sqrt

import pytest
from products import mode, only_group, rows, spec
from pytest import approx


@pytest.mark.parametrize(
    ("rules", "written", "frequencies", "passes"),
    [
        ("fcc-v06", mode("2402-2480", 5, 1), [2402, 2480], [True, True]),
        ("fcc-v06", mode("700-2700", 200, 3000), [700, 2700], [False, True]),
        # The MPE limit is lowest from 30 to 300 MHz.
        ("fcc-v06", mode("10-1000", 200, 2000), [10, 30, 1000], [True, False, True]),
        # Step c) 2) falls to 237 mW just under 100 MHz, where step a) allows 474.
        ("fcc-v06", mode("50-150", 50, 250), [50, 99.999999, 150], [True, False, True]),
        ("fcc-v06", mode("5900-6100", 5, 1), [5900, 6100], [True, False]),
        # No exemption applies from 6 GHz until 7 mm is λ/2π, at 6816 MHz.
        ("fcc-2021", mode("5900-7000", 7, 1.2), [5900, 6000.000001, 7000], [True, False, True]),
        # Table 11 at 50 mm dips to 296 mW at 450 MHz.
        ("ised-6", mode("300-1900", 50, 297), [300, 450, 1900], [True, False, True]),
        ("ised-6", mode("5000-7000", 5, 0.95), [5000, 6000, 7000], [True, False, True]),
        # 1020 mW gives 2.03 W/m² and 27.66 V/m at 20 cm; E's limit dips to 27.5 at 400 MHz.
        ("eu", mode("380-470", 200, 1020), [380, 400, 470], [False, False, True]),
    ],
)
def test_rows_of_a_range(evaluate, rules, written, frequencies, passes):
    found = rows(evaluate(spec(rules, written)))
    assert [row.frequency_mhz for row in found] == frequencies
    assert [row.passes for row in found] == passes


def test_step_b_is_lowest_where_its_two_terms_balance(evaluate):
    limits = {mhz: 150 / sqrt(mhz / 1000) + 50 * mhz / 150 for mhz in range(150, 1501)}
    lowest_mhz = min(limits, key=limits.get)
    low, inside, high = rows(evaluate(spec("fcc-v06", mode("150-1500", 100, 380))))
    assert inside.frequency_mhz == approx(lowest_mhz, abs=1)
    assert inside.limit == approx(limits[lowest_mhz], rel=1e-5)
    assert (low.passes, inside.passes, high.passes) == (True, False, True)


def test_the_worst_term_can_lie_where_two_exemptions_cross(evaluate):
    def term(mhz):
        erp_20cm_mw = 2.04 * mhz
        p_th = erp_20cm_mw * (4 / 20) ** log10(erp_20cm_mw * sqrt(mhz / 1000) / 60)
        return min(100 / p_th, 10**1.2 / (0.0128 * mhz * 0.04**2 * 1000))

    worst = max(term(tenths / 10) for tenths in range(12_000, 15_001))
    assert worst > max(term(1200), term(1500)) * 1.001
    written = mode("1200-1500", 40, 100, gain="-8 dBd")
    group = only_group(evaluate(spec("fcc-2021", written, mode(2450, 200, 2))))
    assert group.terms[0].ratio == approx(worst, rel=1e-4)


def test_a_sum_adds_a_row_for_its_own_worst_point(evaluate):
    # The exemption is flat here, while the reference level dips to 49.95 W/m² at 150 GHz.
    written = mode("100000-200000", 200, 1000)
    alone = evaluate(spec("ised-6", written, exposure="occupational"))
    summed = evaluate(spec("ised-6", written, mode(2450, 5, 1), exposure="occupational"))
    assert [row.frequency_mhz for row in rows(alone)] == [100_000, 200_000]
    term = only_group(summed).terms[0]
    assert (term.frequency_mhz, term.ratio) == (150_000, approx(1 / (0.16 * pi) / 49.95))
    assert [row.frequency_mhz for row in rows(summed)[:3]] == [100_000, 150_000, 200_000]


def test_a_point_that_is_barely_worse_than_an_end_still_fails_the_sum(evaluate):
    # Each radio gives 0.500001 at 400 MHz, and 5 parts in a million less at 400.002 MHz.
    written = mode("399-400.002", 1000, 27.5**2 / 30 * 1000 * 0.500001)
    assert evaluate(spec("eu", written, written)).verdict == "fail"
