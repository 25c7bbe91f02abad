"""Headroom of a row and of the product, with the margin and the conclusion."""

from math import log10, pi, sqrt

import pytest
from products import mode, only_row, radio, spec
from pytest import approx

AT_20_CM = 1600 * pi  # the EIRP in mW that gives 1 mW/cm²


def db(ratio):
    return 10 * log10(ratio)


# fmt: off
ROWS = [
    # Rule set, mode, then the highest power in mW, the highest gain in dBi and the least mm.
    ("fcc-v06", mode(1000, 5, 10), 15.5, None, None),
    ("fcc-v06", mode(1000, 20, 61), 60.5, None, 20.5),
    ("fcc-v06", mode(1000, 5, 40, duty_cycle="50 %"), 31, None, 6.5),
    ("fcc-v06", mode(1000, 5, eirp="200 mW", gain="10 dBi"), 155, None, 6.5),
    ("fcc-v06", mode(4000, 5, 175), 7.5, None, 60),
    ("fcc-v06", mode(4000, 80, 19), 375, None, 12.5),
    ("fcc-v06", mode(4000, 60, 1600), 175, None, None),
    ("fcc-v06", mode(10, 5, 500), 150 / sqrt(0.1), None, 50),
    ("fcc-v06", mode(2450, 200, AT_20_CM / 100), AT_20_CM, 20, 20),
    ("fcc-v06", mode(2450, 200, AT_20_CM, gain="23 dBi", cable_loss="3 dB"), 16 * pi, 3, 2000),
    ("fcc-v06", mode(2450, 5, 200, sar="1 W/kg"), None, None, None),
    ("fcc-v06", mode(7000, 5, 1), None, None, None),
    ("fcc-2021", mode(2450, 5, 0.5), 1, None, None),
    ("fcc-2021", mode(4000, 20, 30), 30, 2.15, 20),
    ("fcc-2021", mode(4000, 200, 30), 3060, 2.15 + db(102), 20),
    ("fcc-2021", mode(4000, 20, 75, body="extremity"), 75, 2.15, 20),
    ("fcc-2021", mode(4000, 20, 3060, method="sar-exemption"), 30, None, 200),
    ("fcc-2021", mode(4000, 20, 3061, method="sar-exemption"), 30, None, None),
    # 2.5 × 3060 mW would pass only at 20 cm itself, where the factor no longer applies.
    ("fcc-2021", mode(4000, 20, 7650, body="extremity", method="sar-exemption"), 75, None, None),
    ("fcc-2021", mode(7000, 1000, 192, gain="0 dBd"), 19_200, 22.15, 100),
    ("fcc-2021", mode(100, 1000, 383, gain="0 dBd"), 3830, 12.15, 477.1345),
    ("ised-6", mode(2450, 20, 16), 32, db(2), 15),
    ("ised-6", mode(2450, 5, 16.1), 3, None, 20),
    ("ised-6", mode(2450, 5, 3), 3, 0, None),
    ("ised-6", mode(2450, 5, 246), 3, None, None),
    ("ised-6", mode(150, 200, 60), 600, 10, None),
    ("eu", mode(2450, 5, 2, gain="-3 dBi"), 20, 10, None),
    ("eu", mode(2450, 30_000, "1116.3 W"), 111_630_000, 20, 3000),
]
# fmt: on


@pytest.mark.parametrize(("rules", "written", "mw", "dbi", "mm"), ROWS)
def test_headroom_of_a_row(evaluate, rules, written, mw, dbi, mm):
    found = only_row(evaluate(spec(rules, written)))
    figures = found.max_power_dbm, found.max_gain_dbi, found.min_distance_mm
    assert figures == approx((mw and db(mw), dbi, mm), abs=1e-4)


@pytest.mark.parametrize(
    ("rules", "radios", "separation_mm"),
    [
        ("fcc-v06", [mode(2450, 5, 1)], None),
        ("fcc-v06", [mode(2450, 200, 1)], 200),
        ("fcc-v06", [mode(2450, 205, 1), mode(2450, 300, 1), mode(2450, 5, 1)], 300),
        ("fcc-v06", [mode(2450, 200, AT_20_CM * 4)], 400),
        ("fcc-v06", [mode(2450, 200, AT_20_CM * 4.001)], 410),
        ("fcc-v06", [mode(2450, 200, AT_20_CM * 0.72)] * 2, 240),
        # The portable radio keeps its 0.25 of the sum.
        ("fcc-v06", [mode(2450, 200, AT_20_CM * 3), mode(1000, 5, 15)], 400),
        ("fcc-v06", [mode(0.2, 200, 1)], None),
        ("ised-6", [mode(24_000, 200, AT_20_CM * 9)], 600),
        ("eu", [mode(2450, 200, "1116.3 W")], 3000),
        # The pinned radio keeps its half, though its method ends at 40 cm.
        (
            "fcc-2021",
            [mode(2450, 200, 1530, method="sar-exemption"), mode(2450, 200, AT_20_CM * 4.5)],
            600,
        ),
    ],
)
def test_the_manuals_separation(evaluate, rules, radios, separation_mm):
    assert evaluate(spec(rules, *radios)).assessments[0].separation_mm == separation_mm


@pytest.mark.parametrize(
    ("rules", "radios", "cut_db"),
    [
        ("eu", [mode(2450, 5, 10)] * 2, None),
        ("eu", [mode(2450, 5, 20)] * 2, 3.1),  # 3.01 dB
        ("eu", [mode(2450, 5, 100)] * 2, 10),
        ("eu", [mode(2450, 5, 1), mode(5, 5, 1)], None),
        ("fcc-2021", [mode(2450, 5, 2), mode(13.56, 5, 0.5)], 4),  # to under 1 mW in all
    ],
)
def test_the_power_cut_that_passes_every_group(evaluate, rules, radios, cut_db):
    assert evaluate(spec(rules, *radios)).assessments[0].power_cut_db == cut_db


@pytest.mark.parametrize(
    ("mw", "mm", "ratio", "share"),
    [(12, 5, 0.8, 0.8), (15.3, 5, 1.02, 1), (15.6, 5.4, 15.6 / 16.2, 3.2 / 3)],
)
def test_share_and_margin_follow_the_figure_that_decides(evaluate, mw, mm, ratio, share):
    result = evaluate(spec("fcc-v06", mode(1000, mm, mw)))
    assert (only_row(result).ratio, only_row(result).share) == approx((ratio, share))
    assert result.assessments[0].margin_db == approx(-db(share))


def test_the_margin_counts_groups_and_is_unknown_beside_an_uncovered_row(evaluate):
    summed = evaluate(spec("eu", mode(2450, 5, 1), mode(2450, 5, 1)))
    uncovered = evaluate(spec("eu", radio(mode(2450, 5, 1), mode(5, 5, 1))))
    assert summed.assessments[0].margin_db == approx(10)
    assert uncovered.assessments[0].margin_db is None


def test_a_partial_conclusion_names_what_it_covers(evaluate):
    result = evaluate(spec("fcc-v06", mode(2450, 5, 1), {"not_evaluated": "No data."}))
    assert result.assessments[0].conclusion == (
        "No SAR is required. This covers A only: B was not evaluated."
    )


def test_nothing_is_concluded_when_nothing_is_evaluated(evaluate):
    result = evaluate(spec("fcc-v06", {"not_evaluated": "No data."}))
    assert result.verdict == "partial"
    assert "nothing is concluded" in result.assessments[0].conclusion
