"""The highest gain, and spare power."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from products import RULES, mode, products, radio, rows, spec
from pytest import approx

import rfreport

WIFI = mode(2437, 200, "25 dBm", gain="3 dBi")


def lte(band, power="24 dBm", **keys):
    return mode(0, 200, power, **{"frequencies": f"LTE B{band}"} | keys)


def bounds(result):
    first = result.assessments[0].gains[0]
    return first.alone_dbi, first.together_dbi, first.service_dbi, first.max_gain_dbi


# At 20 cm, 1 mW/cm² is 37.013 dBm of EIRP.
@pytest.mark.parametrize(
    ("radios", "expected", "decided_by"),
    [
        # A filed module.
        (
            [mode(824, 200, "32.13 dBm", duty_cycle="1/4", service_limit="7 W ERP")],
            (8.30, None, 8.47, 8.30),
            "alone",
        ),
        ([lte(66)], (13.01, None, 6, 6), "service"),
        ([lte(66, cable_loss="1 dB")], (14.01, None, 7, 7), "service"),
        ([lte(66, service_limit="2 W EIRP")], (13.01, None, 9.01, 9.01), "service"),
        ([mode(1710, 200, "24 dBm", name="LTE band 66")], (13.01, None, 6, 6), "service"),
        ([mode(1710, 200, "24 dBm")], (13.01, None, None, 13.01), "alone"),
        ([lte(12, "25 dBm"), WIFI], (8.69, 8.11, 11.92, 8.11), "together"),
        ([mode(2450, 5, 1)], (None, None, None, None), None),
    ],
)
def test_the_least_of_three_bounds_decides(evaluate, radios, expected, decided_by):
    result = evaluate(spec("fcc-v06", *radios))
    assert bounds(result) == expected
    assert result.assessments[0].gains[0].decided_by == decided_by


def test_a_gain_may_use_any_method(evaluate):
    # The 1 mW exemption is passed over, and MPE allows more than P_th does.
    assert bounds(evaluate(spec("fcc-2021", mode(915, 200, 100))))[0] == 14.86
    assert bounds(evaluate(spec("fcc-2021", mode(2450, 200, 1))))[0] is None


@pytest.mark.parametrize(
    "radios", [[lte(66, separation="5 mm")], [lte(66), mode(2437, 200, "38 dBm")]]
)
def test_no_gain_is_offered_where_none_would_pass(evaluate, radios):
    first = evaluate(spec("fcc-v06", *radios)).assessments[0].gains[0]
    assert (first.attainable, first.max_gain_dbi, first.service_dbi) == (False, None, 6)


def test_highest_is_the_least_over_the_rule_sets(evaluate):
    # Canada allows 0.02619 × 699^0.6834 = 2.302 W/m², which is 30.63 dBm at 20 cm.
    written = lte(12, "25 dBm", gain="highest")
    assert evaluate(spec("fcc-v06", written)).inputs.modes[0].gains_dbi == (8.6,)
    result = evaluate(spec(["fcc-v06", "ised-6"], written))
    assert (result.inputs.modes[0].gains_dbi, result.verdict) == ((5.6,), "pass")
    assert rows(result)[0].eirp_mw == approx(10**3.06)


def test_highest_shows_a_fail_where_no_gain_passes(evaluate):
    assert evaluate(spec("eu", mode(2450, 5, 100, gain="highest"))).verdict == "fail"


@pytest.mark.parametrize(
    ("radios", "words"),
    [
        ([lte(12, gain="highest")] * 2, 'only one can have "highest"'),
        ([mode(900, 200, eirp="1 W", gain="highest")], "needs the conducted power"),
        ([mode(900, 5, 99, sar="1 W/kg", gain="highest")], "is valid only for the antenna"),
    ],
)
def test_where_highest_has_no_answer(evaluate, radios, words):
    with pytest.raises(rfreport.InputError, match=words):
        evaluate(spec("fcc-v06", *radios))


@pytest.mark.parametrize(
    ("radios", "expected"),
    [
        # 10 mW reaches the low-power level of 20 mW at 3.01 dBi.
        ([mode(2440, 5, 10, gain="0 dBi", sar_10g="0.5 W/kg")], (3.01, None, None, 3.01)),
        # Without its SAR, a radio adds 15 / 20 to the other's 0.6 / 2, which is over 1.
        ([mode(2440, 5, 15, gain="0 dBi", sar_10g="0.6 W/kg")] * 2, (1.24, 0, None, 0)),
    ],
)
def test_a_higher_gain_cannot_fall_back_on_the_reported_sar(evaluate, radios, expected):
    assert bounds(evaluate(spec("eu", *radios))) == expected


@pytest.mark.parametrize(
    ("rules", "radios", "spare_db"),
    [
        ("eu", [mode(2405, 200, 12)], 26.16),  # 61 V/m is 4961 mW
        ("fcc-v06", [mode(2437, 200, "35 dBm")] * 2, -1),
        ("fcc-v06", [mode(2450, 5, 1)], 9.77),  # 9.5 mW rounds to 10
        ("fcc-v06", [mode(2450, 5, 100, sar="0.8 W/kg")], 3.01),
        ("fcc-v06", [mode(2450, 5, 100, sar="1.7 W/kg")], None),
        ("fcc-v06", [mode(7000, 5, 1)], None),
        ("fcc-v06", [radio(*(mode(2450, 200, 10 * n) for n in range(1, 30)))], 12.38),
    ],
)
def test_spare_power(evaluate, rules, radios, spare_db):
    assert evaluate(spec(rules, *radios)).assessments[0].spare_db == spare_db


@pytest.mark.parametrize("rules", RULES)
@settings(max_examples=25)
@given(data=st.data())
def test_spare_power_typed_back_in_passes_and_a_step_more_does_not(evaluate, rules, data):
    product = data.draw(products(rules))
    (found,) = evaluate(product.text()).assessments

    def fails(decibels):
        factor = 10 ** (decibels / 10)
        raised = [
            each._replace(mw=each.mw * factor, sar=each.sar and each.sar * max(factor, 1))
            for each in product.transmitters
        ]
        return evaluate(product._replace(transmitters=raised).text()).verdict == "fail"

    if found.spare_db is None:
        assert fails(-60)
    else:
        assert (found.spare_db >= 0) == (found.verdict != "fail")
        assert not fails(found.spare_db)
        # A SAR that was not needed is no input, and may allow more.
        idle_sar = rules in ("eu", "au") and any(each.sar for each in product.transmitters)
        assert idle_sar or (fails(found.spare_db + 0.011) and fails(found.spare_db + 0.1))


@pytest.mark.parametrize("rules", RULES)
@settings(max_examples=25)
@given(data=st.data())
def test_each_gain_typed_back_in_passes_and_a_step_more_does_not(evaluate, rules, data):
    product = data.draw(products(rules)).changed(sar=None)
    first = evaluate(product.text()).assessments[0].gains[0]

    def passes(dbi):
        (found,) = evaluate(product.changed(dbi=round(dbi, 2)).text()).assessments
        alone = all(row.passes for row in found.rows if row.radio == "A")
        return alone, alone and all(group.passes for group in found.groups)

    for which, dbi in enumerate((first.alone_dbi, first.together_dbi)):
        if dbi is not None and dbi < 99:
            assert [passes(dbi + more)[which] for more in (0, 0.01, 0.1)] == [True, False, False]
    if first.max_gain_dbi is None:
        assert passes(99 if first.attainable else -99)[1] is first.attainable
