import pytest
from products import mode, only_group, only_row, spec


def implant(mw, **keys):
    return mode(403.5, 0, mw, body="implant", **keys)


@pytest.mark.parametrize("rules", ["fcc-v06", "fcc-2021", "ised-6"])
def test_only_one_milliwatt_or_a_sar_passes(evaluate, rules):
    at, over, tested = (
        only_row(evaluate(spec(rules, each)))
        for each in (implant(1), implant(1.01), implant(9, sar="1.6 W/kg"))
    )
    assert (at.method, at.passes) == ("one-milliwatt", True)
    assert (over.passes, over.needed) == (False, "SAR evaluation is required.")
    assert (tested.method, tested.passes) == ("measured-sar", True)


@pytest.mark.parametrize("rules", ["fcc-v06", "fcc-2021", "ised-6"])
@pytest.mark.parametrize("keys", [{"separation": "30 cm"}, {"method": "mpe"}])
def test_no_distance_or_pin_lets_an_implant_by(evaluate, rules, keys):
    assert evaluate(spec(rules, implant(2) | keys)).verdict == "fail"


@pytest.mark.parametrize("rules", ["fcc-v06", "fcc-2021", "ised-6"])
@pytest.mark.parametrize(("mw", "passes"), [(0.49, True), (0.51, False)])
def test_two_implanted_radios_share_the_milliwatt(evaluate, rules, mw, passes):
    assert only_group(evaluate(spec(rules, implant(mw), implant(mw)))).passes is passes


def test_canada_takes_the_eirp_too(evaluate):
    assert evaluate(spec("ised-6", implant(0.9, gain="1 dBi"))).verdict == "fail"


def test_the_eu_takes_it_as_head_and_trunk_and_australia_needs_sar(evaluate):
    assert only_row(evaluate(spec("eu", implant(20)))).limit == 20
    assert (
        only_row(evaluate(spec("au", implant(0.1)))).needed
        == "SAR evaluation is required for an implant."
    )
