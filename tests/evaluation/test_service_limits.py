"""Service limits follow a cellular mode's frequencies.

At 24 dBm, 23 dBm EIRP leaves -1 dBi, 1 W leaves 6, 2 W 9.01, 3 W ERP 12.92 and 7 W ERP 16.60.
"""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from products import codes, mode, radio, spec

import rfreport


def product(name, frequencies, rules="fcc-v06", radio_name="Radio", **radio_keys):
    written = mode(0, 200, "24 dBm", name=name, frequencies=frequencies, gain="highest")
    return spec(rules, radio(written, name=radio_name, **radio_keys))


def service_dbi(result):
    return result.assessments[0].gains[0].service_dbi


@pytest.mark.parametrize(
    ("name", "frequencies", "dbi"),
    [
        ("Data", "n70", 6),
        ("Data", "LTE B42", -1),
        ("Data", "n77", -1),
        ("Data", "LTE B106", 12.92),
        ("Data", "n261", 19),
        ("Data", "LTE ch 20175", 6),
        ("Data", "1710-1755 MHz", 6),
        ("LTE B8", "897.5 MHz", 12.92),
        ("LTE B8", "897.4 MHz", None),
        ("LTE B43", "3600-3700 MHz", -1),
        # A range that straddles an edge, and one that only ends there.
        ("n77", "3699-3980 MHz", -1),
        ("n77", "3700-3980 MHz", 6),
        ("n77", "3450-3551 MHz", -1),
        ("n77", "3450-3550 MHz", 6),
        ("LTE B2", "1800-1910 MHz", 9.01),
        # 1 % of slack: 1850 MHz reaches down to 1831.5, and 3700 MHz up to 3737.
        ("LTE B2", "1831.6 MHz", 9.01),
        ("LTE B2", "1831.4 MHz", None),
        ("LTE", "850 MHz", 16.6),
        ("LTE B48", "3736 MHz", -1),
        ("LTE B48", "3738 MHz", 6),
        ("n77", "3710 MHz", 6),
        ("LTE B1", "1922.5 MHz", None),
        # A technology with no band, a wrong band, and several services.
        ("LTE QPSK", "1732.5 MHz", 6),
        ("CDMA BC1", "1880 MHz", 9.01),
        ("5G", "3600 MHz", -1),
        ("LTE B2", "1732.5 MHz", 6),
        ("NB-IoT", "782, 1732.5, 1880 MHz", 6),
        # Not user equipment, or not cellular.
        ("LTE B7", "2620-2690 MHz", None),
        ("802.11b", "2400-2500 MHz", None),
        ("2.4G", "2484 MHz", None),
        ("P25", "806-824 MHz", None),
        ("Voice", "806-824 MHz", None),
        ("Data", "824.2 MHz", 16.6),
        ("Data", "2400-2500 MHz", None),
        ("Uplink", "28 GHz", None),
        ("Voice", "896-901 MHz", None),
    ],
)
def test_the_limit_at_a_modes_frequencies(evaluate, name, frequencies, dbi):
    assert service_dbi(evaluate(product(name, frequencies))) == dbi


@pytest.mark.parametrize(
    ("radio_name", "name", "mhz", "dbi"),
    [
        ("WWAN", "QPSK", 1732.5, 6),
        ("LTE + Wi-Fi", "QPSK", 1732.5, 6),
        ("LTE + Wi-Fi", "Top channel", 2484, None),
        ("LTE B41", "802.11b", 2484, None),
        ("LTE/P25", "P25", 820, None),
    ],
)
def test_the_radios_name_counts_after_the_modes(evaluate, radio_name, name, mhz, dbi):
    assert service_dbi(evaluate(product(name, f"{mhz} MHz", radio_name=radio_name))) == dbi


def test_the_radios_band_counts(evaluate):
    assert service_dbi(evaluate(product("QPSK", "1732.5 MHz", band="LTE B4"))) == 6


@pytest.mark.parametrize(
    "rows",
    [
        "Band,Mode,Frequency (MHz),Power (dBm)\nLTE B4,QPSK,1700,24\n",
        "Mode,Frequency (MHz),Power (dBm)\nLTE,1880,24\nLTE,1732.5,24\n",
        "Mode,Channel,Power (dBm)\nLTE,20175,24\n",
    ],
)
def test_a_tables_rows(write, rows):
    write(rows, "specs/power.csv")
    text = spec("fcc-v06", {"modes_from": "power.csv", "gain": "highest"}, separation="20 cm")
    assert {
        mode.gains_dbi for mode in rfreport.evaluate(rfreport.load(write(text))).inputs.modes
    } == {(6,)}


@pytest.mark.parametrize(
    ("name", "frequencies", "rules", "warns"),
    [
        ("Data", "LTE B1", "fcc-v06", True),
        ("Data", "LTE B4", "eu", True),
        ("Data", "LTE B4", ["eu", "fcc-v06"], False),
        ("Data", "820 MHz", "fcc-v06", True),
        ("Data", "915 MHz", "fcc-v06", False),
        ("P25", "820 MHz", "fcc-v06", False),
        ("5G", "5180 MHz", "fcc-v06", False),
    ],
)
def test_a_maximum_gain_with_no_known_limit_warns(evaluate, name, frequencies, rules, warns):
    assert ("service-unknown" in codes(evaluate(product(name, frequencies, rules)))) is warns


@settings(max_examples=20)
@given(st.integers(3300, 3699), st.integers(3551, 4200), st.sampled_from(["LTE", "NR", "n78"]))
def test_no_range_that_reaches_into_cbrs_exceeds_its_limit(evaluate, one, other, name):
    low, high = sorted((one, other))
    result = evaluate(product(name, f"{low}-{high} MHz"))
    assert result.inputs.modes[0].gains_dbi == (-1,)
