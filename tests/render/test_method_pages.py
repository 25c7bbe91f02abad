"""Averaging, stations, dishes, measured fields and Australia, as the exhibit prints them."""

import re

import pytest
from exhibits import ROOT, example, html_text, with_released_templates
from products import mode, radio, spec

import rfreport


@pytest.mark.parametrize("released", [False, True])
def test_each_chapter_averages_a_burst_over_its_own_window(evaluate, released):
    result = evaluate(spec(["fcc-2021", "eu"], mode(1880, 5, "23 dBm", duty_cycle="55 s / 3600 s")))
    text = html_text(with_released_templates(result) if released else result)
    assert "55 3600 1800 3.0556 23.00 6.10" in text  # 199.5 mW × 55/1800
    assert "55 3600 360 15.278 23.00 30.48" in text
    assert "3.05 " not in text  # 55/3600 of it


def test_a_bare_duty_cycle_names_its_window(evaluate):
    text = html_text(evaluate(spec(["fcc-v06", "eu"], mode(60_000, 200, 5, duty_cycle="10 %"))))
    assert "applies over any 30 minutes" in text
    assert "applies over any 55 seconds" in text  # 68 / 60^1.05 minutes


def test_a_far_field_formula_inside_the_near_field_is_flagged(evaluate):
    words = "For A, the separation distance is less than λ/2π (164.6 cm)."
    assert words in html_text(evaluate(spec("fcc-v06", mode(29, 1640, 100))))
    assert words not in html_text(evaluate(spec("fcc-v06", mode(29, 1650, 100))))


def test_a_fixed_source_does_not_cite_the_mobile_rule():
    text = html_text(example("earth-station"))
    assert "secured in place" in text
    assert "2.1091" not in text


def test_the_dish_has_the_filed_table_of_regions():
    text = html_text(example("earth-station"))
    assert "Near field 0.000 17.112 20.023 Exceeds Exceeds" in text
    assert "Far field 41.068 – 8.586" in text
    assert "Between reflector and ground – – 7.701" in text
    assert "Access to a region that exceeds a limit must be prevented" in text


def test_reflection_and_both_distances(evaluate):
    station = mode(460, 610, "45 W", reflection="ground")
    text = html_text(evaluate(spec("fcc-v06", station, exposure="occupational")))
    assert "2.56 for ground reflection" in text
    # √(2.56 × 45000 / (4π S)), for S = 460/1500 and 460/300
    assert "460 0.3067 1.73 1.533 0.774" in text


def test_a_charger_has_its_probe_readings_and_checklist():
    us, canada = html_text(example("charger")).split("Innovation, Science")
    assert "Field probe: Isotropic" in us
    assert "Full load 0.112–0.148 2.1 1.4 0.9 614 0.342 %" in us
    assert "Full load 0.112–0.148 0.2785 0.1751 0.1512 1.63 17.1 %" in us  # 0.35 µT / 1.2566
    assert "The output power of each coil does not exceed 15 W 15 W Yes" in us
    assert "0.1512 4.932 5.65 %" in canada  # 0.73 / 0.148
    assert "nerve stimulation must be assessed" in canada
    assert "inquiry" not in canada


def test_one_good_coil_does_not_clear_a_charger_of_its_inquiry(evaluate):
    reading = {"place": "Top", "distance": "20 cm", "e": "2 V/m", "h": "0.2 A/m"}
    coils = (
        radio(
            mode(0.12, 200, gain=None, fields=[reading]),
            charger={"coil_power": power, "contact": "yes"},
        )
        for power in ("15 W", "20 W")
    )
    text = html_text(evaluate(spec("fcc-v06", *coils, simultaneous="all")))
    assert "no KDB inquiry is required" not in text
    assert "A meets all conditions. The EUT as a whole does not" in text
    assert "A result with a ratio of 1 or less fails where" in text
    assert "ratio of 1 or less" not in html_text(example("charger"))


@pytest.mark.parametrize("rules", ["fcc-2021", "ised-6", "eu", "au"])
def test_a_product_with_no_power_at_all_has_a_summary(evaluate, rules):
    reading = {"place": "Top", "distance": "20 cm", "e": "8 V/m", "h": "0.2 A/m"}
    text = html_text(evaluate(spec(rules, mode(13.56, 200, gain=None, fields=[reading]), lab="L")))
    assert "A Mode 1, Top 13.56" in text
    assert ", fails" in text
    assert "dBm" not in text


def test_a_sum_that_fails_only_in_power_density_says_so(evaluate):
    # 12.8 W at 1 m: 1.0186 W/m² of 2, and 384 V²/m² of 784
    text = html_text(
        evaluate(spec("eu", mode(169, 1000, "12.8 W"), mode(170, 1000, "12.8 W"), lab="L"))
    )
    assert "by power density (limit 1): Fail 1.019" in text
    assert "the total is 0.980" in text
    assert "102 %, fails" in text


def test_a_pulse_is_explained(evaluate):
    radar = mode(9410, 1000, "2000 W", gain="25 dBi", duty_cycle="0.01 %")
    text = html_text(evaluate(spec("eu", radar)))
    assert "shall not exceed 1000 times the reference level" in text
    assert "5.099" in text  # 30 × 63.25 W / 61², over 1000 × 0.0001


def test_an_occupational_sum_shows_the_general_one_too(evaluate):
    radios = mode(460, 200, "2 W", gain="3 dBi"), mode(2440, 200, 2)
    text = html_text(evaluate(spec("fcc-2021", *radios, exposure="occupational")))
    assert "Total exposure ratio (limit 1): Pass 0.518" in text
    assert "the same time-averaged powers is 2.589" in text  # 0.7939 / 0.3067


@pytest.mark.parametrize("rules", ["fcc-v06", "fcc-2021", "ised-6"])
def test_an_implant_is_told_its_one_exemption(evaluate, rules):
    text = html_text(evaluate(spec(rules, mode(403.5, 0, 0.5, body="implant"))))
    assert "0 mm, implant" in text
    assert "applies to an implant" in text


def test_australia_has_its_limits(evaluate):
    text = html_text(evaluate(f"extends: {ROOT}/specs/gateway.yaml\nrules: au"))
    assert "10–6000 20 6000–30000 8" in text
    assert "400–2000 f/200" in text


def test_a_weak_dish_is_within_the_limit_at_any_distance(evaluate):
    dish = mode(14_250, 1000, "2 W", gain="43.2 dBi", aperture="1.2 m")
    text = html_text(evaluate(spec("fcc-v06", dish)))
    assert "14250 1 any 5 any" in text
    assert "4.1786 × 107" in text  # 2 W × 20893, in mW


@pytest.mark.parametrize("exposure", ["general", "occupational"])
def test_each_class_has_its_own_duty_cycle_and_curve(evaluate, exposure):
    station = mode(146, 2000, "30 W", duty_cycle="7 min / 14 min")
    result = evaluate(spec("fcc-v06", station, exposure=exposure, category="fixed"))
    # √(16000 / (4π 0.2)) = 79.8 cm, and √(30000 / 4π) = 48.9 cm
    assert "146 53.333 0.2 0.798 100 1 0.489" in html_text(result)
    own, other = re.findall(r'polyline points="[\d.]+,([\d.]+)', rfreport.render_html(result))
    assert (float(own) < float(other)) == (exposure == "occupational")  # y runs downwards


def test_an_occupational_product_in_a_u_nii_band_is_warned(evaluate):
    def text(mhz):
        return html_text(evaluate(spec("fcc-v06", mode(mhz, 200, 100), exposure="occupational")))

    assert "the occupational results of this report do not apply in 5150–5895 MHz." in text(5500)
    assert "U-NII" not in text(2440)


@pytest.mark.parametrize("rules", ["fcc-v06", "fcc-2021", "ised-6"])
def test_a_reported_power_density_has_its_source_box_and_legend(evaluate, rules):
    radar = radio(
        mode(60_000, 5, 10, power_density="4 W/m2"), positions=[{"name": "Front"}, {"name": "Back"}]
    )
    text = html_text(evaluate(spec(rules, radar, report={"sar_source": "Report 1"})))
    assert "Source of power density data Report 1" in text
    assert "☑ Reported power density" in text
    assert "☐ SAR evaluation" in text
    assert "Tested: the value from the test report is within the limit." in text


def test_a_mode_does_not_repeat_its_radios_name(evaluate):
    radios = (
        radio(mode(1880, 200, 10, name="LTE Band 2"), name="LTE"),
        radio(mode(915, 200, 10, name="LoRa"), mode(915, 200, 10, name="LoRaWAN"), name="LoRa"),
    )
    text = html_text(evaluate(spec("fcc-v06", *radios)))
    assert "LTE Band 2 1880" in text
    assert "LoRa LoRaWAN 915" in text
    assert "LTE LTE" not in text
    assert "LoRa LoRa " not in text
