"""Questions raised in reading, and advice that must not lead to a kinder figure."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import rfreport
from rfreport.quantities import duty_cycles, parsing, powers


@pytest.fixture
def questions(evaluate):
    def questions(text):
        codes = ("unit-doubtful", "radios-replaced")
        return [found for found in evaluate(text).findings if found.open and found.code in codes]

    return questions


@pytest.mark.parametrize("power", ["1 MW", "1MW ± 1 dB", "1 Mw", "1 ㎿"])
def test_mw_in_capitals_is_milliwatts_with_a_question(load, questions, spec_text, power):
    assert load(spec_text(power=power)).modes[0].level.nominal_mw == 1
    (finding,) = questions(spec_text(power=power))
    assert finding.code == "unit-doubtful" and "megawatts" in finding.options[0].set.value


@pytest.mark.parametrize(
    "keys",
    [
        {"power": "1 mW"},
        {"power": "1 megawatt"},
        {"power": "250 MW"},
        {"power": "1 MW (0 dBm)"},
        {"power": "1 MW", "separation": "5 mm"},
        {"power": "1 MW", "name": "BLE"},
        {"power": "1.000 mW", "gain": "2.5 dBi"},
        {"frequencies": "433.920 MHz", "gain": "2,5 dBi"},
    ],
)
def test_a_plain_figure_draws_no_question(questions, spec_text, keys):
    assert questions(spec_text(**keys)) == []


def test_a_megawatt_in_a_cell(table):
    text = "Mode,Frequency (MHz),Power\nPulse,3000,1 MW\n"
    result = rfreport.evaluate(table(text, top="separation: 1 m\ngain: 0 dBi\n"))
    assert [finding.line for finding in result.findings if finding.code == "unit-doubtful"] == [2]


def test_a_point_among_decimal_commas_may_mark_thousands(questions, spec_text):
    (finding,) = questions(spec_text(power="1.000 mW", gain="2,5 dBi"))
    assert finding.options[0].set.value == "1000 mW"
    assert questions(spec_text(power="1.0000 mW", gain="2,5 dBi")) == []


def test_radios_that_a_later_base_replaces_are_asked_about(write, questions, spec_text):
    write(spec_text().replace("Radio", "WLAN"), "specs/_a.yaml")
    write(spec_text(), "specs/_b.yaml")
    (finding,) = questions("extends: [_a.yaml, _b.yaml]\n")
    assert finding.code == "radios-replaced" and '"WLAN"' in finding.message
    assert questions("extends: [_b.yaml, _b.yaml]\n") == []


@pytest.mark.parametrize(
    ("keys", "advice"),
    [
        ({"sar": "[0.4, 0.9 W/kg]"}, "give the maximum"),
        ({"sar": "0.4, 0.9 W/kg"}, "give the maximum"),
        ({"power": "[17 dBm, 17 dBm]"}, "the sum of chains"),
        ({"power": "17/17 dBm"}, "the sum of chains"),
        ({"separation": "5-25 cm"}, "give the minimum"),
        ({"tolerance": ""}, "has no value; fill it in"),
        ({"sar_1g": "1.9 W/kg"}, "use one of"),
        ({"cable_gain": "3 dB"}, "use one of"),
        ({"mimo": "non-correlated"}, 'did you mean "uncorrelated"?'),
        ({"body": "non-extremity"}, "use one of"),
        ({"more": "        gain: 9 dBi\n"}, "keep the worse value"),
        ({"name": "802.11a", "frequencies": "Band 4"}, '"U-NII-1"'),
        ({"name": "5G OFDM", "frequencies": "Band 4"}, '"U-NII-1"'),
        ({"more": "```\n"}, "backticks"),
    ],
)
def test_advice_leads_to_the_worse_figure(errors, load, spec_text, keys, advice):
    assert advice in errors(load, spec_text(**keys))[0]


def test_channels_take_the_technology_in_the_modes_name(load, spec_text):
    (mode,) = load(spec_text(name="802.11a", frequencies="[ch 36, 149]")).modes
    assert mode.frequencies_mhz == ((5180, 5180), (5745, 5745))


def test_a_band_may_be_a_list_of_names(load, spec_text):
    text = spec_text(frequencies=None).replace("    modes:", "    band: [LTE B13, n78]\n    modes:")
    assert load(text).radios[0].bands_mhz == ((777, 787), (3300, 3800))


@given(st.floats(-20, 40), st.integers(1, 3))
def test_a_restated_figure_is_never_below_either_statement(decibels, places):
    level, linear = f"{decibels:.{places}f}", f"{10 ** (decibels / 10):.4g}"
    least = max(10 ** (float(level) / 10), float(linear)) * (1 - 1e-9)
    assert powers.power(f"{linear} mW / {level} dBm").nominal_mw >= least
    assert powers.power(f"{level} dBm / {linear} mW").nominal_mw >= least
    assert 10 ** (parsing.single_gain_dbi(f"{linear} ({level} dBi)") / 10) >= least


@given(st.lists(st.integers(1, 100), min_size=1, max_size=4))
def test_a_product_of_duty_cycles(percents):
    expected = 1.0
    for each in percents:
        expected *= each / 100
    text = " x ".join(f"{each} %" for each in percents)
    assert duty_cycles.duty(text).share == pytest.approx(expected)
