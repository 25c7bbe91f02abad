"""Gains, antennas, positions and margins, as the exhibit prints them."""

import re

import pytest
from exhibits import HOUSES, example, html_text, in_house, including
from products import mode, radio, spec

from rfreport.api import for_rule_set

MODULE = {"name": "Sample", "module": "yes"}


def band(name, dbm, dbi=2):
    keys = {"frequencies": f"LTE {name}", "power": f"{dbm} dBm", "gain": f"{dbi} dBi"}
    return {"name": name, "separation": "20 cm", **keys}


def test_the_gain_table_says_which_bound_decides(evaluate):
    text = html_text(
        evaluate(spec("fcc-v06", radio(band("B66", 24), band("B13", 24)), product=MODULE))
    )
    # 10 log(5026.5) - 24 = 13.01, and 30 - 24; 10 log(5026.5 × 0.518) - 24, and 36.92 - 24
    assert "B66 1710–1780 24.00 2.00 13.01 6.00 6.00 Service" in text
    assert "B13 777–787 24.00 2.00 10.15 12.92 10.15 Standalone" in text
    assert "B66 47 CFR 27.50(d)(4) 1 W EIRP 30.00" in text
    assert "must not exceed 10.15 dBi at 777–787 MHz; 6.00 dBi at 1710–1780 MHz." in text
    assert "No service limit" not in text


def test_the_manuals_gains_pass_when_all_are_used_at_once(evaluate):
    def product(wlan_dbi, lte_dbi):
        wlan = mode(2437, 200, "25 dBm", gain=f"{wlan_dbi} dBi")
        return evaluate(
            spec("fcc-v06", wlan, band("B12", 25, lte_dbi), simultaneous="all", product=MODULE)
        )

    text = html_text(product(3, 2))
    assert "No service limit was applied to A" in text
    assert "first divided by (1 − the sum of the other radios’ ratios)" in text
    assert "Worst-case exposure at" not in text  # it follows from the results
    gains = re.findall(r"gain for [AB] must not exceed (\S+) dBi", text)
    assert gains == ["3.00", "8.11"]
    assert product(*gains).verdict == "pass"


def test_overlapping_ranges_take_the_lower_gain():
    text = html_text(example("mobile-module"))
    # 10 log(5026.5 × 0.6015) - 22 + 0.5
    assert "must not exceed 13.30 dBi at 902.3–927.5 MHz. This applies at 20 cm" in text
    assert "cable loss of at least 0.5 dB" in text
    assert "No service limit was applied" in text


def test_a_host_may_not_raise_the_gain_of_a_mode_that_was_tested_for_sar(evaluate):
    tested = band("B66", 23) | {"separation": "5 mm", "sar": "1.2 W/kg"}
    text = html_text(evaluate(spec("fcc-v06", tested, product=MODULE)))
    assert "7.00 2.00 Tested antenna" in text
    assert "must not exceed 2.00 dBi" in text


def test_the_integration_manual_clears_nothing_that_the_user_manual_does_not(evaluate):
    watch = band("B66", 5) | {"separation": "5 mm", "body": "extremity"}
    trained = spec("fcc-v06", band("B66", 24), exposure="occupational", product=MODULE)
    for product in (spec("fcc-2021", watch, product=MODULE), trained):
        text = html_text(evaluate(product))
        assert "This applies at the evaluated separation or more (" in text
        assert "from the body" not in text.partition("Integration Manual")[2]
    assert "must not exceed 2.00 dBi" in text


def test_a_finished_product_has_no_maximum_gain():
    for name in ("e-reader", "thermostat", "charger", "gateway"):
        assert "Maximum Antenna Gain" not in html_text(example(name))


@pytest.mark.parametrize("house", HOUSES)
def test_only_a_module_has_an_integration_statement(evaluate, house):
    def text(dbi=2, **top):
        return html_text(in_house(evaluate(spec("fcc-v06", band("B66", 24, dbi), **top)), house))

    assert "must not exceed 6.00 dBi" in text(product=MODULE)
    assert "Antenna Gain" not in text(product=MODULE, report={"omit": ["gains"]})
    for finished in (text(report={"include": ["gains"]}), text(dbi=7)):
        assert "Antenna Gain" in finished
        assert "Integration Manual" not in finished
    assert "Antenna Gain" not in text()


def test_a_split_file_states_the_gain_that_it_evaluates(evaluate):
    lte = band("B12", 24) | {"gain": "highest"}
    result = for_rule_set(evaluate(spec(["fcc-v06", "ised-6"], lte)), "fcc-v06")
    # Canada: 0.02619 × 699^0.6834 = 2.302 W/m², or 6.63 dBi. The US alone would allow 9.69.
    text = html_text(result)
    assert "6.60 9.69 12.92 6.60 Evaluated gain" in text
    assert re.findall(r"must not exceed (\S+) dBi", text) == ["6.60"]


def test_alternatives_are_listed_once_and_stand_side_by_side(evaluate):
    antennas = [
        {"name": "Dipole", "gain": "2 dBi"},
        {"name": "Dish", "gain": "19 dBi", "cable_loss": "1 dB", "separation": "1 m"},
    ]
    link = radio({"frequencies": "2437 MHz", "power": "30 dBm"}, antennas=antennas)
    report = {"antennas": [{"name": "Dish", "type": "Grid", "gain": "19 dBi"}]}
    text = html_text(evaluate(spec("fcc-v06", link, separation="20 cm", report=report)))
    assert "(mm) Dipole – A 2.00 0 200 Dish Grid A 19.00 1 1000 The antennas" in text
    # 1585 / 5026.5, and 63096 / 125664
    assert "Dipole (20 cm) Dish (100 cm) Mode 1 31.5 % 50.2 %" in text


def test_the_grid_shows_where_sar_is_needed_and_sums_go_by_face():
    text = html_text(example("tablet"))
    # 31.62 mW × √2.462 / 3, over 5 and 32 mm
    assert "802.11b SAR 331 % SAR 331 % 51.7 %" in text
    assert "WLAN + Bluetooth, Left edge: KDB" in text
    assert (
        "Back. The total exposure ratio cannot be established without an evaluation of WLAN" in text
    )


def test_many_positions_and_failures_are_set_as_tables(evaluate):
    faces = [{"name": f"Face {n}", "separation": f"{5 * n} mm"} for n in range(1, 10)]
    modes = [{"frequencies": f"{2400 + n} MHz", "power": "12 mW"} for n in range(10)]
    wlan = radio(*modes, positions=faces, gain="0 dBi")
    text = html_text(evaluate(spec("fcc-v06", wlan, report={"include": ["headroom"]})))
    assert text.count("A by position") == 2
    assert "Modes that do not pass" in text
    assert "All except Face 1" in text
    assert "It would pass at" not in text


def test_the_summary_has_the_margin_on_request(evaluate):
    report = {"include": ["headroom"]}
    # E reaches 61 V/m at 20 cm with 4961 mW, which is 26.16 dB above 12 mW.
    text = html_text(evaluate(spec("eu", mode(2405, 200, 12), lab="L", report=report)))
    assert "Power margin: 26.16 dB" in text.partition("EUT Specification EUT")[0]
    assert "Reference levels for the general public" in text
    assert "must be reduced by 6.38 dB" in html_text(including(example("needs-sar"), "headroom"))


def test_a_gain_above_the_service_limit_is_said_plainly_even_without_headroom(evaluate):
    def text(dbi):
        product = spec("fcc-v06", band("B4", 24, dbi), report={"omit": ["headroom"]})
        return html_text(evaluate(product))

    assert "The evaluated gain exceeds the service limit for A, B4." in text(6.1)
    assert "service limit" not in text(6)


def test_a_bound_that_the_results_do_not_give_has_its_working(evaluate):
    """In Canada the row is exempt by its EIRP, and its term in the sum is a power density."""
    radios = mode(2437, 200, "20 dBm", gain="highest"), mode(2437, 200, "20 dBm")
    text = html_text(evaluate(spec("ised-6", *radios, simultaneous="all")))
    # 100 mW at 20 cm is 0.1989 W/m², or 0.03681 of 5.404.
    assert re.search(
        r"With B 2437 Power density evaluation 5.\d+ 5.404 W/m² 0.96\d\d 0.03681", text
    )
