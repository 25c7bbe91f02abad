"""SAR by position, and reported power density with the total exposure ratio."""

import pytest
from exhibits import html_text
from hypothesis import given, settings
from hypothesis import strategies as st
from products import asked, codes, mode, only_group, only_row, radio, rows, spec
from pytest import approx

import rfreport
from rfreport.rules import RULE_SETS

FACES = [{"name": "Back", "separation": "5 mm"}, {"name": "Bottom edge", "separation": "150 mm"}]
# The power density limits in W/m², which are the same in every rule set from 6 to 100 GHz.
LIMITS_W_M2 = {"general": 10, "occupational": 50}


def at_faces(mhz, power, faces=FACES, **keys):
    return radio(mode(mhz, 5, power, separation=None, **keys), positions=faces)


def by_position(result):
    return {row.position: row for row in rows(result)}


@pytest.fixture
def refused(evaluate):
    def refused(text):
        with pytest.raises(rfreport.InputError) as caught:
            evaluate(text)
        (problem,) = caught.value.problems
        return problem

    return refused


@pytest.mark.parametrize("rules", RULE_SETS)
@pytest.mark.parametrize("exposure", LIMITS_W_M2)
@pytest.mark.parametrize(("share", "passes"), [(1, True), (1.001, False)])
def test_power_density_on_both_sides_of_its_limit(evaluate, rules, exposure, share, passes):
    density = f"{LIMITS_W_M2[exposure] * share} W/m2"
    # At 0.5 mW an exemption would pass, but the measurement decides.
    row = only_row(
        evaluate(spec(rules, mode(28_000, 5, 0.5, power_density=density), exposure=exposure))
    )
    assert (row.method, row.passes, row.ratio) == ("measured-density", passes, approx(share))
    assert row.needed == (None if passes else "The reported power density exceeds the limit.")


@pytest.mark.parametrize("typed", ["4.5 W/m2", "4,5 W/m²", "0.45 mW/cm^2", "0.45 (mW/cm2)"])
def test_units_of_power_density(evaluate, typed):
    row = only_row(evaluate(spec("fcc-v06", mode(7000, 5, 10, power_density=typed))))
    assert (row.value, row.limit, row.unit) == (approx(0.45), 1, "mW/cm²")


@pytest.mark.parametrize("typed", ["4.5", "4.5 W/kg", "4.5 W/m", "4.5 mW/m2", "0 W/m2", "-1 W/m2"])
def test_a_power_density_that_cannot_be_read(refused, typed):
    problem = refused(spec("fcc-v06", mode(7000, 5, 10, power_density=typed)))
    assert problem.place.field.endswith("power_density")


@pytest.mark.parametrize("rules", RULE_SETS)
def test_power_density_starts_above_6_ghz(evaluate, refused, rules):
    above = only_row(evaluate(spec(rules, mode(6000.001, 5, 200, power_density="4 W/m2"))))
    assert above.passes
    problem = refused(spec(rules, mode(6000, 5, 200, power_density="4 W/m2")))
    assert "only above 6 GHz" in problem.message
    assert problem.place.field.endswith("power_density")


@pytest.mark.parametrize(("mhz", "method"), [(100_000, "measured-density"), (100_001, "none")])
def test_the_fcc_limit_ends_at_100_ghz(evaluate, mhz, method):
    text = spec("fcc-v06", mode(mhz, 5, 10, power_density="4 W/m2"))
    assert only_row(evaluate(text)).method == method


@pytest.mark.parametrize("rules", RULE_SETS)
@pytest.mark.parametrize("mhz", ["5925-7125", "5955, 7115", "6000-6425"])
def test_a_mode_on_both_sides_of_6_ghz_needs_both_figures(evaluate, rules, mhz):
    def verdict(**figures):
        return evaluate(spec(rules, mode(mhz, 5, 40, **figures))).verdict

    assert verdict(sar="1 W/kg") == "fail"
    assert verdict(power_density="4 W/m2") == "fail"
    assert verdict(sar="1 W/kg", power_density="4 W/m2") == "pass"


def test_the_part_below_6_ghz_may_be_calculated(evaluate, refused):
    wifi = mode("5925-7125", 5, 5, power_density="4 W/m2")  # 5 / 5 × √6 = 2.4, within 3
    result = evaluate(spec("fcc-v06", wifi))
    assert result.verdict == "pass"
    assert {row.method for row in rows(result) if row.frequency_mhz <= 6000} == {"sar-exclusion"}
    problem = refused(spec("fcc-v06", wifi | {"method": "measured-density"}))
    assert "for 5925 MHz, give the reported SAR too" in problem.message


@pytest.mark.parametrize("rules", RULE_SETS)
def test_a_higher_measured_power_scales_both_figures(evaluate, rules):
    figures = {"sar": {"Back": "0.5 W/kg"}, "power_density": {"Back": "6 W/m2"}}
    wifi = at_faces("5955, 7115", 100, measured_power="200 mW", duty_cycle="50 %", **figures)
    below, above = (row for row in rows(evaluate(spec(rules, wifi))) if row.position == "Back")
    assert (below.value, above.ratio, above.passes) == (approx(1), approx(1.2), False)


@pytest.mark.parametrize("rules", RULE_SETS)
@pytest.mark.parametrize(("density", "passes"), [(6, True), (6.01, False)])
def test_total_exposure_ratio(evaluate, rules, density, passes):
    sar = "0.64 W/kg" if rules.startswith(("fcc", "ised")) else "0.8 W/kg"  # 0.4 of the limit
    radios = mode(1880, 5, 250, sar=sar), mode(7000, 5, 12, power_density=f"{density} W/m2")
    group = only_group(evaluate(spec(rules, *radios)))
    assert (group.ratio, group.passes) == (approx(0.4 + density / 10), passes)


def test_a_face_without_a_figure_is_calculated_and_may_fail(evaluate):
    def evaluated(face):
        return evaluate(spec("fcc-v06", at_faces(2437, 40, sar={face: "1.1 W/kg"})))

    faces = by_position(result := evaluated("Back"))
    assert (faces["Back"].value, faces["Bottom edge"].method) == (1.1, "sar-exclusion")
    assert result.verdict == "pass"
    assert evaluated("Bottom edge").verdict == "fail"  # 40 / 5 × √2.437 = 12.5 at the back
    dense = by_position(
        evaluate(spec("fcc-v06", at_faces(7000, 10, power_density={"Back": "4 W/m2"})))
    )
    assert (dense["Back"].passes, dense["Bottom edge"].passes) == (True, False)


def test_each_face_has_its_sum_and_a_radio_without_it_counts_at_its_worst(evaluate):
    first = at_faces(2437, 40, sar={"Back": "1.2 W/kg", "Bottom edge": "0.2 W/kg"})
    faces = [FACES[1], {"name": "Front", "separation": "5 mm"}]
    second = at_faces(1880, 200, faces, sar={"Bottom edge": "0.8 W/kg", "Front": "0.1 W/kg"})
    groups = evaluate(spec("fcc-v06", first, second)).assessments[0].groups
    sums_w_kg = {group.position: group.ratio * 1.6 for group in groups}
    assert sums_w_kg == approx({"Back": 2.0, "Bottom edge": 1.0, "Front": 1.3})


HEAD_AND_HAND = [
    {"name": "Head", "separation": "0 mm"},
    {"name": "Hand", "separation": "0 mm", "body": "extremity"},
]


@pytest.mark.parametrize(
    ("rules", "exposure", "limits"),
    [
        ("fcc-2021", "general", (1.6, 4)),
        ("ised-6", "occupational", (8, 20)),
        ("eu", "general", (2, 4)),
    ],
)
def test_a_limb_has_its_own_limit_and_mass(evaluate, rules, exposure, limits):
    figures = {"sar": {"Head": "1 W/kg"}, "sar_10g": {"Hand": "3 W/kg"}}
    text = spec(rules, at_faces(900, 500, HEAD_AND_HAND, **figures), exposure=exposure)
    head, hand = rows(evaluate(text))
    assert (head.limit, hand.limit) == limits
    assert [(row.value, row.working["mass_g"]) for row in (head, hand)] == [(1, 1), (3, 10)]


def test_a_10_g_sar_at_the_head_raises_a_lower_1_g_sar_and_never_replaces_it(evaluate):
    def head(**figures):
        return rows(evaluate(spec("fcc-v06", at_faces(900, 500, HEAD_AND_HAND, **figures))))[0]

    assert head(sar="1 W/kg", sar_10g={"Head": "1.7 W/kg"}).value == 1.7
    assert not head(sar_10g={"Head": "0.5 W/kg"}).passes


@pytest.mark.parametrize(
    ("written", "field", "words"),
    [
        (at_faces(2437, 40, sar={"Bakc": "1 W/kg"}), "sar.Bakc", 'did you mean "Back"?'),
        (at_faces(2437, 40, sar={"Back": "1 W/m2"}), "sar.Back", "write it like"),
        (at_faces(2437, 40, sar={"A B": "1 W/kg", "A  B": "2 W/kg"}), "B", "twice"),
        (at_faces(2437, 40, sar={}), "sar", "has no value"),
        (mode(2437, 5, 40, sar_10g={"Back": "1 W/kg"}), "sar_10g", 'has no "positions"'),
        (mode(7000, 5, 9, power_density="4 W/m2", gain="highest"), "gain", "only for the antenna"),
        (mode(7000, 5, 9, power_density="4 W/m2", body="implant"), "power_density", "implant"),
        (mode(7000, 5, 9, method="measured-density"), "method", 'needs "power_density:"'),
        (
            at_faces(7000, 9, method="measured-density", power_density={"Back": "4 W/m2"}),
            "method",
            "for Bottom edge too",
        ),
    ],
)
def test_bad_input(refused, written, field, words):
    problem = refused(spec("fcc-2021", written))
    assert problem.place.field.endswith(field)
    assert words in problem.message


def test_a_bystander_is_not_covered_by_the_users_power_density(evaluate):
    text = spec("fcc-v06", mode(28_000, 5, "20 W", power_density="4 W/m2"), exposure="occupational")
    # √(20,000 mW / 4π / 1 mW/cm²) = 39.9 cm
    assert evaluate(text).assessments[0].public_separation_mm == 400


@settings(max_examples=20)
@given(
    rules=st.sampled_from(list(RULE_SETS)),
    sar=st.integers(5, 150),
    density=st.integers(5, 120),
    other_mw=st.sampled_from((0.5, 2, 30)),
)
def test_the_margin_is_true_when_typed_back(evaluate, rules, sar, density, other_mw):
    def product(rise_db):
        def measured(mw):
            return f"{mw * 10 ** (rise_db / 10):.9f} mW"

        figures = {"sar": {"Back": f"{sar / 100} W/kg"}, "power_density": f"{density / 10} W/m2"}
        wifi = at_faces("5925-7125", 30, measured_power=measured(30), **figures)
        return evaluate(spec(rules, wifi, mode(2440, 10, measured(other_mw)), simultaneous="all"))

    result = product(0)
    if result.verdict != "fail":
        margin_db = result.assessments[0].spare_db
        assert product(margin_db).verdict != "fail"
        assert product(margin_db + 0.011).verdict == "fail"


def test_the_feed_and_off_axis_levels_do_not_decide(evaluate, refused):
    def dish(**feed):
        aperture = {"diameter": "1.2 m", "efficiency": "65 %", **feed}
        return spec("fcc-v06", mode(14_250, 125_000, "87.1 W", gain="43.2 dBi", aperture=aperture))

    result = evaluate(dish(feed_diameter="12 cm"))
    *_, off_axis, feed = result.assessments[0].reaches[0].regions
    # S_nf = 16 × 0.65 × 87,100 / (π 120²) = 20.023, and 4 × 87,100 / (π 6²) = 3080.5 mW/cm².
    assert (off_axis.density, off_axis.general_passes) == (approx(0.20023, rel=1e-4), True)
    assert (feed.density, feed.occupational_passes) == (approx(3080.5, rel=1e-4), False)
    assert (result.verdict, asked(result)) == ("pass", [])
    assert evaluate(dish(feed_diameter="1.19 m")).verdict == "pass"
    for wrong in ("0 cm", "1.2 m"):
        assert refused(dish(feed_diameter=wrong)).place.field.endswith("feed_diameter")


def test_a_power_density_for_several_antennas_is_asked_about_anew_when_it_changes(evaluate):
    def question(density):
        antennas = [{"name": "Chip", "gain": "0 dBi"}, {"name": "Patch", "gain": "5 dBi"}]
        wifi = radio(mode(7000, 5, 10, gain=None, power_density=density), antennas=antennas)
        (only,) = evaluate(spec("fcc-v06", wifi)).questions
        return only

    assert "one power density for all of them" in question("4 W/m2").text
    assert question("4 W/m2").id != question("5 W/m2").id


def test_a_sar_beside_a_power_density_is_unused_only_if_the_mode_is_all_above_6_ghz(evaluate):
    def evaluated(mhz, sar="1 W/kg"):
        return evaluate(spec("fcc-v06", mode(mhz, 5, 10, sar=sar, power_density="4 W/m2")))

    assert "sar-unused" not in codes(evaluated("6000-7125"))
    assert "sar-unused" in codes(evaluated("6001-7125"))
    assert asked(evaluated("6001-7125", "1.7 W/kg")) == ["sar-unused"]


def test_a_power_density_at_20_cm_that_the_calculation_exceeds_is_asked_about(evaluate):
    def evaluated(power):  # 1 mW/cm² at 20 cm is an EIRP of 5.027 W
        return evaluate(spec("fcc-v06", mode(28_000, 200, power, power_density="4 W/m2")))

    assert asked(evaluated("5 W")) == []
    assert asked(evaluated("5.1 W")) == ["exempt-over-limit"]


def test_the_exhibit_takes_an_unknown_feed_to_exceed_the_limits(evaluate):
    dish = mode(14_250, 1000, "0.1 W", gain="43.2 dBi", aperture="1.2 m")
    text = html_text(evaluate(spec("fcc-v06", dish)))
    assert "is taken to exceed both limits" in text
    assert "All regions meet both limits" not in text
