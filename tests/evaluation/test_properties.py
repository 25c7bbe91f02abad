"""What must hold for any product, under each rule set."""

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from products import RULES, Transmitter, mode, only_row, products, radio, rows, spec
from pytest import approx

import rfreport
from rfreport.rules import RULE_SETS

pytestmark = pytest.mark.parametrize("rules", RULES)
examples = settings(max_examples=25)

STEP = 1.0001
FIGURES = {"method", "passes", "value", "limit", "rule_value", "power_mw", "eirp_mw"}
FIGURES |= {"max_power_dbm", "max_gain_dbi", "min_distance_mm", "frequency_mhz"}


def passing(result):
    """Whether each radio passes, then each group."""
    (assessment,) = result.assessments
    radios = {row.radio: True for row in assessment.rows}
    radios |= {row.radio: False for row in assessment.rows if not row.passes}
    return [*radios.values(), *(group.passes for group in assessment.groups)]


def assert_same(result, other):
    ours, theirs = (sorted(rows(each), key=lambda row: row.radio) for each in (result, other))
    for row, twin in zip(ours, theirs, strict=True):
        assert row.model_dump(include=FIGURES) == approx(twin.model_dump(include=FIGURES), abs=1e-5)
    (one,), (two,) = result.assessments, other.assessments
    assert [group.ratio for group in one.groups] == approx([group.ratio for group in two.groups])
    for key in ("verdict", "separation_mm", "power_cut_db", "spare_db"):
        assert getattr(one, key) == getattr(two, key)


@examples
@given(data=st.data(), factor=st.sampled_from((1.01, 1.2, 2, 10)))
def test_more_power_duty_cycle_or_gain_never_turns_a_fail_into_a_pass(
    evaluate, rules, data, factor
):
    product = data.draw(products(rules))
    first, before = product.transmitters[0], passing(evaluate(product.text()))
    for change in (
        {"mw": first.mw * factor},
        {"duty_percent": min(first.duty_percent * factor, 100)},
        {"dbi": first.dbi + factor - 1},
    ):
        after = passing(evaluate(product.changed(**change).text()))
        assert all(was or not now for was, now in zip(before, after, strict=True))


@examples
@given(data=st.data())
def test_units_and_the_order_of_radios_change_nothing(evaluate, rules, data):
    product = data.draw(products(rules))
    result = evaluate(product.text())
    assert_same(result, evaluate(product.text(Transmitter.in_other_units)))
    named = [
        radio(each.written(), name=name)
        for name, each in zip("ABC", product.transmitters, strict=False)
    ]
    top = {"exposure": product.exposure, "antenna_spacing": f"{product.spacing_mm} mm"}
    assert_same(result, evaluate(spec(rules, *data.draw(st.permutations(named)), **top)))


@settings(max_examples=40)
@given(data=st.data())
def test_each_headroom_figure_passes_and_a_step_beyond_fails(evaluate, rules, data):
    product = data.draw(products(rules, most=1, ranges=False)).changed(sar=None)
    row = only_row(evaluate(product.text()))
    assume(row.method != "none")

    def passes(**change):
        try:
            return only_row(evaluate(product.changed(method=row.method, **change).text())).passes
        except rfreport.InputError as error:
            assert "does not cover" in str(error)
            return False

    highest_mw = 10 ** (row.max_power_dbm / 10)
    assume(highest_mw < 1e11)
    assert (passes(mw=highest_mw), passes(mw=highest_mw * STEP)) == (True, False)
    if row.max_gain_dbi is not None and row.max_gain_dbi < 99:
        assert (passes(dbi=row.max_gain_dbi), passes(dbi=row.max_gain_dbi + 0.001)) == (True, False)
    least_mm = row.min_distance_mm
    if least_mm is None:
        # The distance makes no difference, within the method's reach.
        assert passes(mm=200 if row.method == "eirp-exemption" else 0) == row.passes
    elif row.method in ("mpe", "field") and least_mm < 200 * STEP:
        assert passes(mm=max(least_mm, 200))
        strictest = max(row.ratio, row.working.get("density_ratio", 0))
        assert strictest * (row.distance_mm / least_mm) ** 2 == approx(1)
    else:
        assert (passes(mm=least_mm), passes(mm=least_mm / STEP)) == (True, False)


@examples
@given(data=st.data())
def test_a_range_is_never_better_than_a_frequency_inside_it(evaluate, rules, data):
    product = data.draw(products(rules, most=2))
    first = product.transmitters[0]
    low, high = first.low_mhz, first.high_mhz
    assume(low < high)
    grid = ", ".join(f"{low * (high / low) ** (step / 40):.6f}" for step in range(41))

    def listed(each):
        return each.written() | ({"frequencies": f"{grid} MHz"} if each is first else {})

    whole, points = evaluate(product.text()), evaluate(product.text(listed))
    assert all(
        inside or not span for span, inside in zip(passing(whole), passing(points), strict=True)
    )
    for span, inside in zip(whole.assessments[0].groups, points.assessments[0].groups, strict=True):
        assert span.ratio is None or span.ratio >= inside.ratio * (1 - 1e-8)


@settings(max_examples=25)
@given(data=st.data())
def test_the_stated_separation_and_power_cut_pass(evaluate, rules, data):
    product = data.draw(products(rules, ranges=False))
    (assessment,) = evaluate(product.text()).assessments

    def remade(change):
        changed = tuple(each._replace(**change(each)) for each in product.transmitters)
        return evaluate(product._replace(transmitters=changed).text())

    mobile = [each.mm >= 200 for each in product.transmitters]
    assume(assessment.power_cut_db or assessment.separation_mm)
    if cut_db := assessment.power_cut_db:
        assert passing(remade(lambda each: {"mw": each.mw / 10 ** (cut_db / 10)}))[-1]
        assert not passing(remade(lambda each: {"mw": each.mw / 10 ** (cut_db / 10 - 0.01)}))[-1]
    if stated_mm := assessment.separation_mm:
        found = passing(remade(lambda each: {"mm": stated_mm} if each.mm >= 200 else {}))
        assert all(passes for passes, moved in zip(found, [*mobile, True], strict=False) if moved)


def test_any_pin_with_no_gain_is_judged_or_refused(evaluate, rules):
    for method in RULE_SETS[rules].methods:
        for mhz, mm in ((13.56, 5), (2450, 5), (2450, 300), (24_000, 5), ("5000-7000", 300)):
            written = mode(mhz, mm, "100 W", gain=None, method=method.name)
            try:
                assert evaluate(spec(rules, written, written)).verdict == "fail"
            except rfreport.InputError as error:
                assert {each.place.field.split(".")[-1] for each in error.problems} <= {
                    "gain",
                    "method",
                }
