"""Modes that differ only in their name share work, but each keeps its own results."""

import pytest
from products import RULES, mode, radio, rows, spec
from pytest import approx

USUAL = {"power": "20 dBm", "gain": "3 dBi"}


def wlan(**changed):
    return mode(2437, 200, **USUAL | changed)


def test_a_repeated_mode_has_its_own_name_in_its_rows_and_bounds(evaluate):
    result = evaluate(spec("fcc-v06", radio(wlan(), wlan()), wlan(power="30 dBm")))
    assert [(row.radio, row.mode) for row in rows(result)] == [
        ("A", "Mode 1"),
        ("A", "Mode 2"),
        ("B", "Mode 1"),
    ]
    second = result.assessments[0].gains[1]
    assert (second.mode, second.alone_row.mode) == ("Mode 2", "Mode 2")
    assert [(term.radio, term.mode) for term in second.together_group.terms] == [
        ("A", "Mode 2"),
        ("B", "Mode 1"),
    ]
    # 1 mW/cm² at 20 cm is 5026.5 mW of EIRP, of which B takes 1995.3 mW.
    assert (second.alone_dbi, second.together_dbi) == (17.01, 14.81)


def test_a_repeated_mode_has_the_service_limit_that_its_own_name_implies(evaluate):
    modes = [mode(1710, 200, "24 dBm", name=name) for name in ("Link", "LTE band 66")]
    gains = evaluate(spec("fcc-v06", radio(*modes))).assessments[0].gains
    assert [limit.max_gain_dbi for limit in gains] == [13.01, 6]


@pytest.mark.parametrize("rules", RULES)
@pytest.mark.parametrize(
    "changed",
    [
        {"power": "36 dBm"},
        {"power": "19 ± 1 dBm"},
        {"gain": "20 dBi"},
        {"gain": "4 dBi", "cable_loss": "1 dB"},
        {"duty_cycle": "50 %"},
        {"measured_power": "21 dBm"},
        {"separation": "5 mm"},
        {"frequencies": "900 MHz"},
        {"body": "extremity"},
        {"reflection": "full"},
    ],
)
def test_a_mode_that_differs_in_one_key_is_evaluated_as_if_alone(evaluate, rules, changed):
    other = wlan(name="Other", **changed)
    (alone,) = evaluate(spec(rules, radio(other))).assessments
    (beside,) = evaluate(spec(rules, radio(wlan(), wlan(), other))).assessments
    assert beside.rows[2:] == alone.rows
    assert beside.gains[2:] == alone.gains


def test_each_repeated_mode_gets_its_compliance_distance(evaluate):
    loud = wlan(power="40 dBm")
    reaches = evaluate(spec("fcc-v06", radio(wlan(), loud, loud))).assessments[0].reaches
    # √(19953 mW / 4π / 1 mW/cm²) = 39.85 cm
    assert {reach.mode: reach.general_mm for reach in reaches} == {
        "Mode 2": approx(398.5, abs=0.1),
        "Mode 3": approx(398.5, abs=0.1),
    }


def test_a_repeated_mode_has_its_own_place_and_can_be_changed_alone(evaluate):
    first, second = evaluate(spec("fcc-v06", radio(wlan(), wlan()))).inputs.modes
    assert second.origin.place.field == "radios[0].modes[1]"
    assert second.model_dump() == first.model_dump() | {"name": "Mode 2"}
    assert second.model_copy(update={"channel": "6"}).channel == "6"
    assert "channel" not in first.model_fields_set
