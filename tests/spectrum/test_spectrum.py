"""Expected values: IEEE 802.11 (2407, 5000 or 5950 + 5 n), the Bluetooth core specification,
IEEE 802.15.4, and the low, middle and high test channels of 3GPP's bands."""

import pytest
from pytest import approx

from rfreport import spectrum
from rfreport.spectrum.lookup import data

NAMES = {
    "Band 2": "LTE band 2|LTE B2|B2|lte_b02|LTEB2|WCDMA Band II|WCDMA II|UMTS FDD II|LTE 2"
    "|ＬＴＥ Ｂ２|LTE Band 2, 20 MHz|LTE B2 (QPSK)|Band: 2|LTE-FDD B2|LTE B2/1.4MHz",
    "Band 66": "B66|Cat-M1 band 66",
    "n78": "n78|5G NR n78|5G n78|NR band 78|Band n78|Band 78",
    "n40": "NR n40",
    "GSM850": "GSM850|GSM 850|GPRS 850 (4 slots)|GSM-850",
    "GSM850,GSM1900": "GSM 850/1900|GSM850, PCS1900",
    "Band 2,Band 4,Band 12": "LTE B2/4/12|LTE bands 2, 4 and 12|B2, B4, B12",
    "Band 66,n77": "EN-DC LTE B66 + n77",
    "U-NII-1": "U-NII-1|UNII 1|802.11a U‑NII‑1|U-NII band 1",
    "U-NII-2A,U-NII-2C": "U-NII-2A/2C|UNII-2A, UNII-2 Extended",
    "": "802.11n|802.11b|HT20|Wi-Fi band 1|802.11n20|11N40|802.11 n40|n20|802.11a Band 4|5G B1"
    "|5.8G band 4|Band 20 m|Band 2.4 GHz|BLE B1|LTE 20 MHz|LTE 5MHz|RB1|Band 999|Wristband 2|bi",
}


@pytest.mark.parametrize(
    ("text", "names"), [(text, names) for names in NAMES for text in NAMES[names].split("|")]
)
def test_the_bands_in_a_text(text, names):
    assert ",".join(band.name for band in spectrum.bands_in(text)) == names


def test_a_name_stands_for_its_uplink():
    assert spectrum.band_named("Band 13")[:3] == ("Band 13", ((777, 787),), True)
    assert spectrum.band_named("U-NII-3")[:3] == ("U-NII-3", ((5725, 5850),), False)
    assert spectrum.band_named("Band 999") is None


def test_every_band_is_found_by_its_own_name():
    names = [*data("bands")["named"], *(f"NR n{number}" for number in data("bands")["cellular"])]
    for name in names:
        assert spectrum.bands_in(name) == [spectrum.band_named(name.removeprefix("NR "))]


def limit_of(name, regime, portable):
    band = spectrum.band_named(name)
    return spectrum.service_limit(band.spans_mhz, [band], regime, portable)


@pytest.mark.parametrize(
    ("band", "regime", "portable", "eirp_mw", "status"),
    [
        ("n66", "United States", False, 1000, "quoted"),
        ("GSM850", "United States", True, 11484.1, "quoted"),  # 7 W x 10^0.215
        ("GSM850", "Canada", False, 11484.1, "unchecked"),
        ("Band 26", "Canada", True, 4921.77, "unchecked"),
        ("Band 30", "United States", True, 250, "quoted"),
        ("Band 48", "United States", True, 199.526, "quoted"),
        ("n77", "United States", True, 199.526, "quoted"),
        ("n77", "Canada", True, 1000, "unchecked"),
        ("n260", "United States", False, 19952.6, "quoted"),
    ],
)
def test_service_limits(band, regime, portable, eirp_mw, status):
    limit = limit_of(band, regime, portable)
    assert (limit.eirp_mw, limit.status) == (approx(eirp_mw, rel=1e-5), status)


@pytest.mark.parametrize(
    ("band", "regime"),
    [("n260", "Canada"), ("Band 1", "Canada"), ("U-NII-1", "Canada"), ("Band 2", "Australia")],
)
def test_no_service_limit_is_made_up(band, regime):
    assert limit_of(band, regime, False) is None


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("WLAN 802.11 b Mode", "802.11b"),
        ("11AC80", "802.11ac"),
        ("2.4GWiFi", "Wi-Fi"),
        ("BT(BLE)", "Bluetooth LE"),
        ("3-DH5", "Bluetooth BR/EDR"),
        *((text, None) for text in ("Table", "Top edge", "GFSK", "Mode 11 a", "Threaded")),
    ],
)
def test_the_technology_in_a_text(text, name):
    assert getattr(spectrum.technology_in(text), "name", None) == name


@pytest.mark.parametrize(
    ("context", "channel", "mhz"),
    [
        ("802.11b", 14, [2484]),
        ("802.11b", 36, []),
        ("802.11a", 149, [5745]),
        ("802.11a U-NII-7", 149, [6695]),
        ("802.11b/g/n", 1, [2412]),
        ("802.11ax", 1, [2412, 5955]),
        ("802.11ax 6 GHz", 233, [7115]),
        ("Wi-Fi 5G HE20", 165, [5825]),
        ("BLE", 37, [2402, 2474, 2476]),
        ("EDR", 78, [2479, 2480]),
        ("Zigbee", 11, [2405]),
        ("Zigbee", 1, [906, 2405]),
        ("GSM850", 190, [836.6]),
        ("GSM", 661, [1740, 1880]),
        ("PCS1900", 810, [1909.8]),
        ("WCDMA IV", 1413, [1732.6]),
        ("LTE", 23230, [782]),
        ("B66", 132322, [1745]),
        ("n77", 650000, [3750]),
        ("GFSK", 1, []),
    ],
)
def test_what_a_channel_can_mean(context, channel, mhz):
    assert list(spectrum.channel_mhz(context, channel)) == mhz


@pytest.mark.parametrize(
    ("text", "mhz", "why"),
    [
        ("802.11b", 2.412, "2.412 GHz would fit"),
        ("802.11a", 36, "channel 36 is 5180 MHz"),
        ("802.11a", 2437, "802.11a lies at"),
        ("2.4 GHz link", 2.44, "2.4 GHz lies at"),
        ("2.4G WIFI", 5180, "2.4 GHz lies at"),
        ("LTE B13", 1880, "777–787"),
        ("802.11n CH149", 2412, "channel 149 is 5745 MHz"),
        ("NFC", 0.01356, "NFC lies at"),
    ],
)
def test_what_does_not_fit(text, mhz, why):
    assert why in spectrum.misfit(text, [(mhz, mhz)])


@pytest.mark.parametrize(
    ("text", "mhz"),
    [
        ("802.11a/b/g", 2412),
        ("802.11abgn", 5180),
        ("802.11a", 5955),
        ("VHT80 ch 36", 5210),
        ("BLE CH20", 2440),
        ("Zigbee CH16", 2480),
        ("Band 1", 5180),
        ("GSM850", 850),
        ("LTE B2", 1960),
        ("5G", 3500),
        ("NR sub-6 GHz", 3500),
        ("2.4/5 GHz", 2437),
        ("BLE + 915 MHz", 903),
        ("LoRa 125 kHz", 903),
        ("Mode", 36),
    ],
)
def test_what_fits(text, mhz):
    assert spectrum.misfit(text, [(mhz, mhz)]) is None
