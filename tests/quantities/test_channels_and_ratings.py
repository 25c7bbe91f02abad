"""Channel lists (IEEE 802.11 and 802.15.4), flux densities in gauss, and chargers' ratings."""

import pytest
from products import mode, radio, readings, spec
from pytest import approx

import rfreport
from rfreport import spectrum
from rfreport.quantities import field_levels, parsing, powers


@pytest.mark.parametrize(
    ("name", "typed", "mhz"),
    [
        ("802.11ax", "ch 1-11, 149-165", "2412-2462, 5745-5825"),
        ("Wi-Fi", "ch 1, 11, 149, 165", "2412, 2462, 5745, 5825"),
        ("802.11be", "ch 1-13, 36-48", "2412-2472, 5180-5240"),
        ("802.11ax", "ch 1-165", "2412-5825"),
        ("802.11ax 6 GHz", "ch 1-11, 149-165", "5955-6005, 6695-6775"),
        ("802.11ax", "ch 1, 45, 93", "5955, 6175, 6415"),
        ("802.11ax", "ch 1-11, 1-233", "5955-6005, 5955-7115, 2412-2462"),
        ("802.11a", "ch 180, 182, 183, 196", "5900, 4910, 4915, 4980"),
        ("Wi-Fi 5 GHz", "ch 184", "4920"),
        ("802.11a", "ch 36-196", "4910-5900"),
        ("802.11p", "ch 172-184", "5860-5920"),
        ("802.11ax", "ch 185", "6875"),
        ("802.15.4 UWB", "ch 5, 9", "6240-6739.2, 7737.6-8236.8"),
        ("UWB", "ch 6-8", "6739.2-7737.6"),
        ("NTN", "n254, n256", "1610-1626.5, 1980-2010"),
    ],
)
def test_what_names_and_channels_mean(name, typed, mhz):
    assert parsing.frequencies_mhz(typed, name) == parsing.frequencies_mhz(f"{mhz} MHz")


@pytest.mark.parametrize("typed", ["ch 149-165", "ch 1, 5, 9", "ch 197, 36, 1"])
def test_a_list_that_may_be_either_band_is_refused(typed):
    with pytest.raises(ValueError, match="reads two ways"):
        parsing.frequencies_mhz(typed, "802.11ax")


def test_a_tables_channels_in_two_bands(table):
    read = table("Mode,Channel,Power (dBm)\n802.11ax,1,9\n802.11ax,11,9\n802.11ax,149,9\n")
    assert [span[0] for mode in read.modes for span in mode.frequencies_mhz] == [2412, 2462, 5745]


@pytest.mark.parametrize(
    ("name", "mhz", "why"),
    [
        ("802.15.4 UWB CH9", 8236, None),
        ("802.15.4z CH5", 6489.6, None),
        ("UWB CH9", 8240, "channel 9 is 7987.2 MHz, not 8240 MHz"),
        # As release 0.2.0 worded them, since a question's id hashes the sentence.
        ("802.15.4 UWB CH9", 6489.6, "channel 9 is 922 or 2445 MHz, not 6489.6 MHz"),
        ("LTE B2/B46", 900, "Band 2 lies at 1850–1910 MHz, not at 900 MHz"),
        ("LTE B2/B46", 5200, None),
    ],
)
def test_newer_channels_and_bands_fit(name, mhz, why):
    assert spectrum.misfit(name, [(mhz, mhz)]) == why


@pytest.mark.parametrize(
    "typed", ["3.5 mG", "3.5 milligauss", "<3.5mGs", "0.0035 G", "0.0035 gauss"]
)
def test_gauss(typed):
    assert field_levels.magnetic_a_m(typed) == approx(0.27852, rel=1e-4)


@pytest.mark.parametrize(
    "typed",
    [
        *("5/7.5/10/15 W", "5W/7.5W/10W/15W", "15W / 10W / 7,5W", "5, 10 or 15 W", "5W 10W 15W"),
        *("5W/15W (Max)", "15W(MAX)", "Max. 15 W", "5W/15Wmax", "up to 15 W", "5-15 W", "5W | 15W"),
        "2500 mW; 15 W",
    ],
)
def test_a_chargers_highest_rating_counts(typed):
    assert powers.rated_power_mw(typed) == approx(15_000)


@pytest.mark.parametrize("typed", ["5/10/15", "9V/1.67A", "15 W/20", "5/0 W", "max", ""])
def test_a_rating_that_is_no_power_is_refused(typed):
    with pytest.raises(ValueError, match=r"unit|not"):
        powers.rated_power_mw(typed)


@pytest.mark.parametrize(
    ("rating", "verdict"), [(["5 W", "15 W"], "pass"), ("5/15.1/10 W", "fail")]
)
def test_a_rating_in_a_spec(evaluate, rating, verdict):
    coil = radio(readings(0.13, 200, h_a_m=0.1), charger={"coil_power": rating, "contact": "yes"})
    assert evaluate(spec("fcc-v06", coil)).verdict == verdict


def test_a_power_still_takes_one_figure(evaluate):
    with pytest.raises(rfreport.InputError):
        evaluate(spec("fcc-v06", mode(2450, 200, "5/10 W")))
