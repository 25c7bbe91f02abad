"""The gain of a mode that uses one chain, and of chains whose powers are summed.

At 2437 MHz and 20 cm the limit is an EIRP of 37.0 dBm. Chains of 2 and 8 dBi, uncorrelated, have
a directional gain of 5.96 dBi.
"""

import pytest
from products import asked, mode, radio, spec
from pytest import approx

import rfreport
from rfreport.rules.sources import gain_dbi

UNEQUAL = {"gain": ["2 dBi", "8 dBi"], "mimo": "uncorrelated"}
UNEQUAL_KEYS = "    gain: [2 dBi, 8 dBi]\n    mimo: uncorrelated\n"
COLUMNS = "Mode,Frequency (MHz),Ant 1 (dBm),Ant 2 (dBm)\n"
TOP = "separation: 20 cm\n"


def gains(loaded):
    return [gain_dbi(one) for one in loaded.modes]


def named(name, power="30 dBm", **keys):
    return mode(2437, 200, power, gain=None, name=name, **keys)


@pytest.mark.parametrize(
    ("names", "keys", "expected"),
    [
        (["HT20 SISO", "HT20 MIMO"], {}, [8, 5.96]),
        (["HT20 1TX", "HT20 2TX", "HT20 1x1"], {}, [8, 5.96, 8]),
        (["b Ant 1", "b Ant 2", "n Ant 1+2"], {}, [5.96, 8, 5.96]),
        (["b Main", "b Aux"], {}, [5.96, 8]),
        (["b Ant 1"], {}, [8]),  # the first, or the second after Ant 0
        (["b", "n MIMO"], {"diversity": "tx"}, [8, 5.96]),
        (["b"], {"diversity": "rx"}, [8]),
        (["b"], {"diversity": "multiple"}, [5.96]),
        (["SISO"], {"mimo": "correlated"}, [8.52]),  # never lowered
        (["SISO"], {"mimo": "correlated", "gain": ["-10 dBi", "8 dBi"]}, [8]),  # not 6.02
    ],
)
def test_written_modes_on_one_chain(load, names, keys, expected):
    product = spec("fcc-v06", radio(*map(named, names), **UNEQUAL | keys))
    assert gains(load(product)) == approx(expected, abs=0.01)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (f"{COLUMNS}b,2437,/,30\ng,2437,30,/\nn,2437,24,24", [8, 5.96, 5.96]),
        (f"{COLUMNS}n SISO,2437,24,23", [8]),
        ("Mode,Frequency (MHz),Antenna,Power (dBm)\nb,2437,A,20\nb,2437,B,20", [5.96, 8]),
        ("Mode,Frequency (MHz),Power (dBm)\nSISO\nb,2437,20\nMIMO\nn,2437,20", [8, 5.96]),
    ],
)
def test_rows_on_one_chain(table, text, expected):
    assert gains(table(text, top=TOP, radio=UNEQUAL_KEYS)) == approx(expected, abs=0.01)


@pytest.mark.parametrize(
    ("name", "power", "is_asked"),
    [("b", "30 dBm", True), ("b", "28.9 dBm", False), ("n MIMO", "30 dBm", False)],
)
def test_a_mode_that_may_use_one_chain(evaluate, name, power, is_asked):
    result = evaluate(spec("fcc-v06", radio(named(name, power), **UNEQUAL)))
    assert [warning.code for warning in result.warnings] == ["chains-doubtful"] * is_asked


def test_beside_an_eirp_the_gain_is_not_raised_and_the_lowest_is_tried(load):
    """At 5 mm, 9 mW is allowed. 14 dBm of EIRP needs 6.4 mW with 5.96 dBi, and 16 with 2 dBi."""
    loaded = load(spec("fcc-v06", mode(2450, 5, eirp="14 dBm", name="SISO", **UNEQUAL)))
    assert loaded.modes[0].gains_dbi == (2, 8)
    assert asked(rfreport.evaluate(loaded)) == ["chains-doubtful"]


CHAIN_ANTENNAS = "    antennas: [{name: Chain 0, gain: 5 dBi}, {name: Chain 1, gain: 5 dBi}]\n"


@pytest.mark.parametrize(
    ("text", "keys", "is_asked"),
    [
        (f"{COLUMNS}n,2437,27,27", "    gain: 5 dBi\n", True),  # 30 + 5 + 3 dB
        (f"{COLUMNS}n,2437,25.9,25.9", "    gain: 5 dBi\n", False),
        (f"{COLUMNS}n,2437,27,27", CHAIN_ANTENNAS, True),
        (f"{COLUMNS}n,2437,27,27", "    gain: 5 dBi\n    mimo: uncorrelated\n", False),
        (f"{COLUMNS}n SISO,2437,30,30", "    gain: 5 dBi\n", False),
        (f"{COLUMNS[:-1]},Gain (dBi)\nn,2437,27,27,5", "", True),
        (f"{COLUMNS[:-1]},Directional gain (dBi)\nn,2437,27,27,5", "", False),
        ("Mode,Frequency (MHz),Power (dBm)\nn,2437,30", CHAIN_ANTENNAS, True),
    ],
)
def test_summed_chains_beside_a_single_gain(table, text, keys, is_asked):
    result = rfreport.evaluate(table(text, top=TOP, radio=keys))
    assert [warning.code for warning in result.warnings] == ["chains-doubtful"] * is_asked


@pytest.mark.parametrize(("gain_dbi", "is_asked"), [(1, True), (0.9, False)])
def test_four_joined_rows_are_tried_as_four_chains(table, gain_dbi, is_asked):
    """Four chains of 24 dBm give 30.02 dBm, and 6.02 dB of array gain."""
    text = "Mode,Frequency (MHz),Chain,Power (dBm)\n" + "".join(f"n,2437,{n},24\n" for n in "0123")
    joined = table(text, options="columns: {Chain: chain}", top=f"{TOP}gain: {gain_dbi} dBi\n")
    assert asked(rfreport.evaluate(joined)) == ["chains-doubtful"] * is_asked
