"""Headers as a lab prints them: wrapped over many lines, or misspelt."""

import pytest

import rfreport

SPEC = "product: Sample\nrules: eu\nseparation: 20 cm\nradios: [{name: BLE, modes_from: power.txt}]"
WRAPPED = """\
               Minimum
   Test                     Maximum       Antenna
              Separation
Frequency                    Power          Gain
               Distance
  (MHz)                      (dBm)         (dBi)
                 (cm)
   2402           20          10.0          1.5
   2480           20          20.0          1.5
"""


def read_modes(write, table):
    write(table, "power.txt")
    return rfreport.load(write(SPEC, "spec.yaml")).modes


def test_a_header_that_wraps_over_many_lines(write):
    modes = read_modes(write, WRAPPED)
    assert [mode.level.maximum_mw for mode in modes] == pytest.approx([10, 100])
    assert {(mode.gains_dbi, mode.separation_mm) for mode in modes} == {((1.5,), 200)}


@pytest.mark.parametrize("unit", ["Nemeric", "numberic", "Numric"])
def test_a_misspelt_numeric_gain(unit, write):
    (mode,) = read_modes(write, f"Frequency (MHz)\tPower (dBm)\tGain ({unit})\n2402\t3\t100\n")
    assert mode.gains_dbi == pytest.approx((20,))
