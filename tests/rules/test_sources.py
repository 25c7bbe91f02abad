"""From what a mode declares to conducted power, EIRP and ERP."""

import pytest
from products import mode, spec
from pytest import approx

import rfreport
from rfreport.common.units import at_most, near_field_mm
from rfreport.rules.sources import gain_dbi, source_of


@pytest.fixture
def loaded(write):
    return lambda **keys: rfreport.load(write(spec("fcc-v06", mode(2450, 5, **keys)))).modes[0]


@pytest.mark.parametrize(
    ("keys", "power_mw", "eirp_mw"),
    [
        ({"power": 10, "gain": "10 dBi"}, 10, 100),
        ({"power": 10, "gain": "13 dBi", "cable_loss": "3 dB"}, 10, 100),
        ({"power": 10, "gain": "0 dBd"}, 10, 16.4059),
        ({"power": "9 ± 1 dBm", "duty_cycle": "25 %"}, 2.5, 2.5),
        ({"power": 10, "tolerance": "20 %"}, 12, 12),
        ({"eirp": "100 mW", "gain": "13 dBi", "cable_loss": "3 dB"}, 10, 100),
        ({"eirp": "100 mW", "gain": "-10 dBi", "duty_cycle": "10 %"}, 100, 10),
        ({"eirp": "100 mW", "gain": None}, 100, 100),
        ({"erp": "100 mW", "gain": "0 dBd"}, 100, 164.059),
        ({"erp": "100 mW", "gain": None}, 164.059, 164.059),
        # (1 V/m × 3 m)² / 30 = 0.3 W
        ({"field_strength": "120 dBuV/m @ 3 m", "gain": "10 dBi"}, 30, 300),
        ({"field_strength": "1 V/m @ 3 m", "duty_cycle": "50 %"}, 150, 150),
        ({"power": 10, "measured_power": "9 mW"}, 10, 10),
        ({"power": 10, "measured_power": "12 mW", "duty_cycle": "50 %"}, 6, 6),
        ({"eirp": "10 mW", "measured_power": "20 mW", "gain": "10 dBi"}, 2, 20),
    ],
)
def test_powers(loaded, keys, power_mw, eirp_mw):
    source = source_of(loaded(**keys), "general")
    assert (source.power_mw, source.eirp_mw) == approx((power_mw, eirp_mw), rel=1e-5)


def test_erp_is_2_15_db_under_eirp(loaded):
    assert source_of(loaded(eirp="12.15 dBm"), "general").erp_mw == approx(10)


def test_an_unknown_gain_is_never_taken_for_0_dbi(loaded):
    source = source_of(loaded(power=10, gain=None), "general").scaled(2)
    assert (source.power_mw, source.known_eirp_mw) == (20, None)
    with pytest.raises(ValueError, match="gain"):
        source.erp_mw  # noqa: B018


@pytest.mark.parametrize(
    ("gains", "mimo", "dbi"),
    [
        ("1.41, 1.41, 1.41, 0.86 dBi", "correlated", 7.30),  # published
        ("2.66, 2.76 dBi", "uncorrelated", 2.71),  # published
        ("3, 3 dBi", "correlated", 6.01),
        ("3, 3, 3, 3 dBi", "uncorrelated", 3),
        ("0, 20 dBi", "correlated", 17.82),  # 11² / 2
        ("0, 20 dBi", "uncorrelated", 17.03),  # 101 / 2
    ],
)
def test_directional_gain(loaded, gains, mimo, dbi):
    found = loaded(power=1, gain=gains, mimo=mimo)
    assert gain_dbi(found) == approx(dbi, abs=0.005)
    assert source_of(found, "general").eirp_mw == approx(10 ** (dbi / 10), rel=0.002)


def test_noise_is_forgiven_and_nothing_more():
    assert at_most(0.1 + 0.2, 0.3)
    assert not at_most(0.30000001, 0.3)


def test_the_near_field_ends_at_a_wavelength_over_two_pi():
    assert near_field_mm(299.792458) == approx(159.1549)
