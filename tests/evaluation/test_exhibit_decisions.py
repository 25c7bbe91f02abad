"""The decisions that evaluation/ makes for the exhibit, apart from their wording."""

import pytest
from products import mode, only_row, radio, readings, spec

from rfreport.evaluation.manual_statements import Separation, UseCondition, manual_statements
from rfreport.evaluation.row_facts import needs_sar_evaluation
from rfreport.evaluation.stated_gains import allowed_gains, stated_limits
from rfreport.evaluation.worst_cases import limit_shares
from rfreport.rules import RULE_SETS


@pytest.mark.parametrize(
    ("rules", "failing_mode", "expected"),
    [
        pytest.param("fcc-v06", mode(2440, 5, 500), True, id="over the exclusion"),
        pytest.param("eu", mode(2440, 5, 500), True, id="over the low-power level"),
        pytest.param("fcc-v06", mode(2440, 200, 50_000), False, id="mobile"),
        pytest.param("fcc-v06", mode(28_000, 5, 500), False, id="above 6 GHz"),
        pytest.param("fcc-v06", mode(0.05, 5, 500), False, id="no SAR limit below 100 kHz"),
        pytest.param("ised-6", mode(5, 5, 500), False, id="nerve stimulation below 10 MHz"),
        pytest.param("eu", readings(13.56, 100, e_v_m=100), False, id="measured field"),
    ],
)
def test_which_failures_need_a_sar_evaluation(evaluate, rules, failing_mode, expected):
    result = evaluate(spec(rules, failing_mode))
    inputs, row = result.inputs, only_row(result)
    assert not row.passes
    assert needs_sar_evaluation(inputs, RULE_SETS[rules], inputs.radios[0], row) is expected


@pytest.mark.parametrize(
    ("declared", "separations", "conditions"),
    [
        pytest.param(mode(2440, 5, 1), [Separation(5, [], False)], [], id="contact"),
        pytest.param(mode(2440, 15, 1), [], [UseCondition("distance", 15)], id="portable"),
        pytest.param(
            mode(2440, 5, 50, sar="1 W/kg"), [], [UseCondition("distance", 5)], id="tested at 5 mm"
        ),
        pytest.param(mode(2440, 0, 1, body="extremity"), [], [UseCondition("limb")], id="limb"),
        # √(10,000 mW / (4π × 1 mW/cm²)) = 28.2 cm, which rounds up to 29.
        pytest.param(mode(2440, 200, 10_000), [Separation(290, [], True)], [], id="moved away"),
    ],
)
def test_what_the_manual_must_state(evaluate, declared, separations, conditions):
    result = evaluate(spec("fcc-v06", declared))
    manual = manual_statements(result.inputs, RULE_SETS["fcc-v06"], result.assessments[0])
    assert (manual.separations, manual.uses) == (separations, conditions)


def test_only_one_radio_of_a_combination_takes_its_maximum_gain(evaluate):
    radios = mode(2440, 200, 100), mode(5500, 200, 100)
    module = {"name": "Sample", "module": "yes"}
    result = evaluate(spec("fcc-v06", *radios, simultaneous=[["A", "B"]], product=module))
    first, second = allowed_gains(
        result.inputs, stated_limits(result.inputs, result.assessments[0])
    )
    # The limit is 4π × 400 = 5026.5 mW of EIRP. B takes 100, so A may have 49.265-fold: 16.925 dB.
    assert (first.ranges, first.kept_at_evaluated_gain) == ([(2440, 2440, 16.92)], False)
    assert (second.ranges, second.kept_at_evaluated_gain) == ([(5500, 5500, 0)], True)


def test_a_radio_named_like_a_combination_keeps_its_own_share(evaluate):
    radios = mode(2440, 200, 100), mode(2440, 200, 100), radio(mode(2440, 200, 1000), name="A + B")
    result = evaluate(spec("fcc-v06", *radios, simultaneous=[["A", "B"]]))
    shares = limit_shares(RULE_SETS["fcc-v06"], result.assessments[0])
    eirps_mw = {("A",): 100, ("B",): 100, ("A + B",): 1000, ("A", "B"): 200}
    expected = {names: eirp_mw / 5026.55 for names, eirp_mw in eirps_mw.items()}
    assert {share.radios: share.total for share in shares} == pytest.approx(expected, rel=1e-5)
