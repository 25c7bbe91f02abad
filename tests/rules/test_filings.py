"""Figures as public filings printed them."""

from decimal import Decimal

import pytest
from products import mode, only_row, radio, rows, spec
from pytest import approx

from rfreport.common import printing


def printed(text):
    """Within the last digit, and the 0.5 % that a lab's rounded steps carry."""
    half_digit = 10.0 ** Decimal(text).as_tuple().exponent / 2
    return approx(float(text), abs=half_digit + 0.005 * float(text))


# fmt: off
FILED = {
    "fcc-v06": [
        (mode(2412, 5, "9 dBm"), {"power_mw": "7.94", "value": "2.467"}),
        (mode(2402, 5, "4.64 dBm"), {"power_mw": "2.911", "value": "0.902"}),
        (mode(2441, 5, "5.62 dBm"), {"power_mw": "3.648", "value": "1.140"}),
        (mode(2480, 5, "6.41 dBm"), {"power_mw": "4.375", "value": "1.378"}),
        (mode(595.9, 5, "12.12 dBm"), {"power_mw": "16.29", "value": "2.51"}),
        (mode(2480, 5, "-1 dBm"), {"power_mw": "0.794", "value": "0.250"}),
        (mode(2480, 0, "5 dBm"), {"threshold_mw": "9.525"}),
        (mode(2480, 5, eirp="5 dBm", gain="2 dBi"), {"power_mw": "2", "threshold_mw": "9.53"}),
        (mode(2406, 5, field_strength="96.72 dBuV/m @ 3 m"), {"power_mw": "1.41", "value": "0.44"}),
        (mode(2460, 5, field_strength="96.2 dBuV/m @ 3 m"), {"power_mw": "1.251"}),
        (mode(2405, 200, "20.37 dBm", gain="2 dBi"), {"value": "0.034334", "limit": "1"}),
        (mode(2452, 200, "26.09 dBm", gain="3 dBi"), {"value": "0.16"}),
        (mode(2400, 200, "16 dBm"), {"value": "0.007920"}),
        (mode(824.7, 200, eirp="23.95 dBm"), {"value": "0.0494", "limit": "0.5498"}),
        (mode(902.3, 200, eirp="-22.03 dBm"), {"value": "1.25E-06", "limit": "0.602"}),
        (mode(915, 250, "30 dBm", cable_loss="1 dB"), {"value": "0.101", "limit": "0.610"}),
        (mode(2620, 200, eirp="1483 mW"), {"value": "0.2950"}),
        (mode(5725, 200, "29.88 dBm", gain="16 dBi"), {"min_distance_mm": "555.3"}),
        (mode(698, 200, 100, gain="2.15 dBi"), {"min_distance_mm": "53", "limit": "0.47"}),
        (mode(150, 200, "30 W", gain="8 dBi"), {"min_distance_mm": "2.75E+3"}),
        (mode(407, 200, "30 W", gain="8 dBi"), {"min_distance_mm": "2.36E+3"}),
        (mode(806, 200, "30 W", gain="8 dBi"), {"min_distance_mm": "1.67E+3"}),
        (mode(4900, 200, "1 W", gain="27 dBi", cable_loss="1 dB"), {"min_distance_mm": "1.78E+3"}),
    ],
    "fcc-2021": [
        (mode(2480, 5, "2.16 dBm", gain="-0.68 dBi"), {"erp_mw": "0.86", "limit": "2.72"}),
    ],
    "ised-6": [
        (mode(2437, 200, "16.9 dBm", gain="1 dBi", method="mpe"), {"value": "0.122"}),
        (mode(2437, 200, "16.9 dBm", method="mpe"), {"value": "0.098", "limit": "5.404"}),
        (mode(5775, 200, "12.7 dBm", method="mpe"), {"value": "0.037", "limit": "9.744"}),
        (mode(2412, 250, eirp="14.5 dBm"), {"eirp_mw": "28.18", "limit": "2684.03"}),
        (mode(5180, 250, eirp="6 dBm"), {"eirp_mw": "3.98", "limit": "4525.27"}),
        (mode(5700, 250, eirp="4.5 dBm"), {"eirp_mw": "2.82", "limit": "4830.99"}),
    ],
}
# fmt: on


@pytest.mark.parametrize(
    ("rules", "written", "figures"),
    [(rules, *filing) for rules, filings in FILED.items() for filing in filings],
)
def test_a_filed_row(evaluate, rules, written, figures):
    found = only_row(evaluate(spec(rules, written)))
    assert {key: getattr(found, key) for key in figures} == {
        key: printed(text) for key, text in figures.items()
    }


def test_a_filed_vehicle_radio(evaluate):
    written = mode(440, 200, "25 W", gain="2.14 dBi", duty_cycle="50 %")
    found = only_row(evaluate(spec("fcc-v06", written, exposure="occupational")))
    assert (found.limit, found.min_distance_mm) == (printed("1.47"), printed("333"))
    assert not found.passes


def test_a_filed_e_reader_digit_for_digit(evaluate):
    wlan = radio(
        mode("2412, 2437, 2462", 5, "8.5 ± 1 dBm"),
        mode("2412, 2437, 2462", 5, "7 ± 1 dBm"),
        mode("2422, 2437, 2452", 5, "5 ± 1 dBm"),
    )
    result = evaluate(spec("fcc-v06", wlan))
    shown = " ".join(printing.result(row.value) for row in rows(result))
    assert shown == "2.768 2.782 2.796 1.960 1.970 1.980 1.239 1.243 1.246"
    assert result.assessments[0].conclusion == "No SAR is required."
