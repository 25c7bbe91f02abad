"""Bands, service limits and chargers' conditions that a spec implies but does not state."""

import pytest
from products import asked, mode, radio, readings, spec

HIGHEST = (
    "product: Sample\nrules: fcc-v06\nseparation: 20 cm\nradios:\n- {name: Modem, gain: highest, "
)
COIL = {"coil_power": "15 W", "contact": "yes"}


def modem(name, frequencies, gain="highest"):
    return spec("fcc-v06", radio(mode(frequencies, 200, "23 dBm", name=name, gain=gain)))


@pytest.mark.parametrize(
    ("name", "frequencies", "gain", "is_asked"),
    [
        # At 699 MHz and 20 cm the limit is 0.466 mW/cm², or an EIRP of 33.7 dBm.
        ("LTE B2/B12", "1880", "10.8 dBi", True),
        ("LTE B2/B12", "1880", "10.6 dBi", False),
        # Band 2 allows 33 dBm EIRP, and band 4 only 30.
        ("LTE B2/B4", "1880", "highest", True),
        ("LTE B2/B4", "1732", "highest", False),
        ("LTE B2/B4/B12", "707, 1732, 1880", "highest", False),
    ],
)
def test_a_named_band_with_no_frequency(evaluate, name, frequencies, gain, is_asked):
    assert asked(evaluate(modem(name, frequencies, gain))) == ["band-unused"] * is_asked


@pytest.mark.parametrize(
    ("frequencies", "is_asked"),
    [("3300, 3800", True), ("3700, 3800", False), ("3450-3550, 3700-3800", False)],
)
def test_a_lower_limit_between_two_channels(evaluate, frequencies, is_asked):
    assert asked(evaluate(modem("NR n78", frequencies))) == ["service-doubtful"] * is_asked


def test_a_mode_for_another_band_does_not_stand_for_a_named_one(evaluate):
    both = mode(1880, 200, "23 dBm", name="LTE B2/B4", gain="highest")
    for other, expected in (("LTE B66", ["band-unused"]), ("LTE B4", [])):
        second = mode(1732, 200, "10 dBm", name=other, gain="highest")
        assert asked(evaluate(spec("fcc-v06", radio(both, second)))) == expected


def test_a_downlink_frequency_is_pointed_out(evaluate):
    findings = evaluate(modem("LTE B13", "750")).findings
    (warning,) = (finding for finding in findings if finding.code == "service-unknown")
    assert "downlink of Band 13: user equipment transmits at 777–787 MHz" in warning.message


@pytest.mark.parametrize(
    ("headers", "cells", "is_asked"),
    [
        ("Time-averaged power (dBm)", "21", True),
        ("Burst power (dBm),Time-averaged power (dBm)", "30,21", False),
        ("Tune-up (dBm),EIRP limit (dBm)", "24,32.9", True),  # the band allows 33 dBm
        ("Tune-up (dBm),EIRP limit (dBm)", "24,33", False),
        ("Tune-up (dBm),ERP limit (W)", "24,1", True),  # 32.15 dBm EIRP
    ],
)
def test_a_tables_power_and_limit_beside_the_highest_gain(
    write, evaluate, headers, cells, is_asked
):
    write(f"Mode,Frequency (MHz),{headers}\nGSM1900,1880,{cells}\n", "specs/t.csv")
    result = evaluate(HIGHEST + "modes_from: t.csv}")
    assert asked(result) == ["service-doubtful"] * is_asked


@pytest.mark.parametrize(
    ("inquiry", "coil_power", "is_asked"),
    [
        ("KDB 680106", "50 W", True),
        ("to be submitted in 2027", "50 W", True),
        ("123456, pending", "50 W", True),
        ("123456, under KDB 680106", "50 W", False),
        ("KDB 680106", "15 W", False),
    ],
)
def test_an_inquiry_that_may_not_exist(evaluate, inquiry, coil_power, is_asked):
    charger = COIL | {"coil_power": coil_power, "inquiry": inquiry}
    result = evaluate(spec("fcc-v06", radio(readings(0.128, 200, 2, 0.3), charger=charger)))
    assert asked(result) == ["inquiry-doubtful"] * is_asked


@pytest.mark.parametrize(("h_a_m", "is_asked"), [(0.57, False), (0.58, True)])
@pytest.mark.parametrize("first", [{"charger": COIL}, {}])
def test_a_coil_that_is_not_called_a_charger(evaluate, first, h_a_m, is_asked):
    """Two coils reach half of 1.63 A/m at 0.576 A/m each."""
    coil = readings(0.128, 200, 2, h_a_m)
    result = evaluate(spec("fcc-v06", radio(coil, **first), radio(coil)))
    assert asked(result) == ["maybe-charger"] * is_asked * (2 - len(first))


@pytest.mark.parametrize(
    ("name", "channels", "keys", "mm", "is_asked"),
    [
        ("802.11ax", "ch 1, 149", {}, 5, True),
        ("Wi-Fi", "ch 1-11, 149-165", {}, 5, True),
        ("Data", "802.11be ch 1, 149", {}, 5, True),
        ("802.11ax", "ch 1, 149", {}, 200, False),
        ("802.11ax", "ch 1, 36", {}, 5, False),
        ("Wi-Fi 802.11n", "ch 1, 149", {}, 5, False),
        ("802.11ax 2.4/5 GHz", "ch 1, 149", {}, 5, False),
        ("802.11ax", "ch 1, 149", {"band": "2400-2483.5, 5725-5850 MHz"}, 5, False),
    ],
)
def test_channels_that_may_be_at_6_ghz(evaluate, name, channels, keys, mm, is_asked):
    written = mode(0, mm, 4, name=name) | {"frequencies": channels}
    result = evaluate(spec("fcc-v06", radio(written, **keys)))
    assert asked(result) == ["frequency-doubtful"] * is_asked
