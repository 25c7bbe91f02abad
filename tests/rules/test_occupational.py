import pytest
from products import mode, only_group, spec
from pytest import approx


def assessed(evaluate, rules, *radios, exposure="occupational"):
    return evaluate(spec(rules, *radios, exposure=exposure)).assessments[0]


def test_a_2021_sum_above_1_is_formed_again_with_the_occupational_limits(evaluate):
    # 4 W at 20 cm is 0.7958 mW/cm²: 2.595 of 460/1500, and 0.5190 of 460/300.
    radios = mode(460, 200, 4000), mode(2440, 200, 2)
    group = only_group(evaluate(spec("fcc-2021", *radios, exposure="occupational")))
    assert (group.general_ratio, group.ratio) == approx((2.5953, 0.51906), rel=1e-4)
    assert (group.passes, group.clause) == (True, "47 CFR 2.1091(c)(2)")


def test_a_2021_sum_within_1_stays_an_exemption(evaluate):
    (group,) = assessed(evaluate, "fcc-2021", *[mode(2440, 200, 1000)] * 2).groups
    assert (group.ratio, group.general_ratio) == (approx(0.39789, rel=1e-4), None)


# 0.2 mW/cm² is met at √(EIRP / 0.8π) cm.
@pytest.mark.parametrize(
    ("radios", "public_mm"),
    [
        ([mode(156, 600, "20 W")], 900),  # 89.2 cm
        ([mode(156, 900, "20 W")] * 2, 1270),  # 126.2 cm
        ([mode(156, 5000, "0.1 W")], 200),
        ([mode(156, 25, "5 W", sar="4 W/kg")], 450),  # 44.6 cm
        # Half the time over 6 minutes, and a tenth over 30.
        ([mode(156, 900, "200 W", duty_cycle="3 min / 30 min")], 900),
        ([mode(156, 25, "0.1 W", gain=None)], None),
    ],
)
def test_the_publics_distance(evaluate, radios, public_mm):
    assert assessed(evaluate, "fcc-v06", *radios).public_separation_mm == public_mm


def test_a_general_product_has_no_second_distance(evaluate):
    found = assessed(evaluate, "fcc-v06", mode(156, 900, "20 W"), exposure="general")
    assert found.public_separation_mm is None
