"""Great Britain has the EU's figures under its own law."""

import pytest
from exhibits import ROOT, html_text
from hypothesis import given, settings
from products import mode, products, spec

from rfreport.api import for_rule_set


@settings(max_examples=15)
@given(products("eu", most=2))
def test_the_figures_are_those_of_the_eu(evaluate, product):
    eu, uk = evaluate(product._replace(rules=["eu", "uk"]).text()).assessments
    assert uk.model_copy(update={"rules": "eu"}) == eu


@pytest.mark.parametrize("exposure", ["general", "occupational"])
@pytest.mark.parametrize("workspace", [None, ROOT / "tests/released/1/0.2.0/house"])
def test_a_split_file_names_only_its_own_law(evaluate, exposure, workspace):
    modes = mode(2437, 200, 500), mode(2437, 5, 500, sar_10g="0.5 W/kg"), mode(2437, 5, 1)
    result = evaluate(spec(["eu", "uk"], *modes, exposure=exposure))
    result = result.model_copy(update={"workspace": workspace})
    eu, uk = (html_text(for_rule_set(result, rules)) for rules in ("eu", "uk"))
    assert "2014/53/EU" in eu and "2017/1206" not in eu
    assert "regulation 6(1)(a)" in uk and "1999/519/EC" in uk and "EN 50566" in uk
    assert ("SI 2016/588" in uk) is (exposure == "occupational")
    for word in ("Directive", "/EU", "European", "designated", "harmonised"):
        assert word not in uk
