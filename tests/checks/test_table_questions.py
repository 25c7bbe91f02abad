"""Nothing in or around a table may be worse than what is evaluated, unless it is asked about."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import rfreport

F = "Mode,Frequency (MHz)"
RADIO = "    gain: 2 dBi\n    duty_cycle: 50 %\n    cable_loss: 1 dB\n"


@pytest.fixture
def asked(table):
    def asked(*arguments, top="separation: 20 cm\n", radio="    gain: 2 dBi\n", **keys):
        result = rfreport.evaluate(table(*arguments, top=top, radio=radio, **keys))
        return [finding.code for finding in result.findings if finding.open]

    return asked


def noted(text):
    return f'{F},Tune-up (dBm)\nHT20,2437,20±1\n"Note: {text}"\n'


WORSE = """\
gain=9dBi|Ant gain (dBi): 9|gain 3 dBd|numeric gain 4|天线增益：9 dBi|Gain is 9,5 dBi|2~9 dBi
up to 30 dBm|Max power: 1W|36 dBm EIRP|ERP: 2 W|Tune-up: 25|28 dBm (limit 30 dBm)|1,000 mW
tolerance ±2 dB|+3/-1 dB|Tolerance 50 %|add 3 dB|plus 10log(2)|Beamforming gain 1.5 dB not included
at 5mm from body|0.05 m|worn on the body|The exemption was checked at 5 mm|safe distance 50 cm
per antenna port|2 x 21 dBm|values are ERP|All values in dBW|duty cycle 100%|cable loss 0.2 dB
also 5.8 GHz|10 dB attenuator not included|modes may transmit simultaneously
both antennas radiate this level|the modes work together|two inches from the user|half a watt"""
HARMLESS = """\
Antenna gain 2 dBi|gain 1.5 dBi|numeric gain 1.58|Limit = 1 W (30 dBm)|Max power 21 dBm|EIRP 22 dBm
20±1 dBm|at 20 cm|3 m chamber|Tested at 25 °C, 55 % RH|HT40, MCS0, 40 MHz|2.4 GHz WLAN|BLE 1M and 2M
RBW 1 MHz|6 dB bandwidth|Uncertainty ±1.5 dB|10 dB attenuator|a cable loss of 0.5 dB is included
reduced by 3 dB on channel 11|Model: AP-500W|Adapter 12 W|Duty cycle 50 %|EIRP = P + G|Margin 9 dB
cannot transmit simultaneously|Power setting 45|Directional gain < 6 dBi|Antenna spacing 5 cm
for 100 MHz to 6 GHz|a tolerance of ±2 dB is included|gains in dBd are converted
at twenty centimetres|ten milliwatts"""


@pytest.mark.parametrize("text", WORSE.replace("\n", "|").split("|"))
def test_a_note_that_may_be_worse(asked, text):
    assert asked(noted(text), radio=RADIO) == ["table-note"]


@pytest.mark.parametrize("text", HARMLESS.replace("\n", "|").split("|"))
def test_a_note_that_agrees_or_is_kinder(asked, text):
    assert asked(noted(text), radio=RADIO) == []


@pytest.mark.parametrize(
    "text",
    [
        f"{F},Antenna,Power (dBm)\nHT20,2412,Ant 0,17\nHT20,2412,Ant 1,17",
        f"{F},Port,Power (dBm)\nHT20,2412,1,17\n,,2,17",
        f"{F},Power (dBm)\nHT20 chain A,2412,17\nHT20 chain B,2412,17",
        f"{F},Power (dBm)\nAnt 0\nHT20,2412,17\nAnt 1\nHT20,2412,17",
        f"{F},Ant 0 (dBm),Ant 1 (dBm),Tune-up (dBm)\nHT20,2412,17,17,17±1",
        f"{F},Ant 0 (dBm),Ant 1 (dBm),Total (dBm),Tune-up (dBm)\nHT20,2412,17,17,20.01,18",
        f"{F},Ant 0 (dBm),Ant 1 (dBm)\nHT20,2412,17,17\n,2437,17,",
        f"{F},Ant 1 power (dBm)\nHT20 MIMO,2412,17",
        f"{F},Power (dBm),Antenna gain (dBi),Beamforming gain (dB)\nVHT20,5180,17,5,3",
        f"{F},Power (dBm),Gain (dBi)\nb,2412,17,2\na,5180,17,\nn,5180,17,9",
        f"{F},Average power (dBm),Duty factor (dB)\nb,2412,17,3",
        f"{F},Time-averaged power (dBm),Duty cycle (%)\nb,2412,17,50",
        f"{F},Channel,Power (dBm)\n802.11b,2412,11,17",
        f"{F},Band,Power (dBm)\nQPSK,836,LTE B2,17",
        f"{F},Power (dBm),Distance (cm)\nb,2412,17,30",
        f"{F},Feed,Power (dBm)\nHT20,2412,Port H,17\nHT20,2412,Port V,17",
        f"{F},Measured (dBm),Cable loss (dB)\nb,2412,17,2",
        f"{F},Power (dBm),Cable loss (dB),Limit (dBm)\nb,2412,17,2,30",
    ],
)
def test_a_doubtful_table(asked, text):
    assert asked(text) == ["table-doubtful"]


@pytest.mark.parametrize(
    "text",
    [
        f"{F},Antenna,Power (dBm)\nHT20,2412,Ant 0,17\n,,Ant 1,17\n,,Total,20.01",
        f"{F},Antenna,Power (dBm)\nHT20 SISO,2412,Ant 0,17\n,,Ant 1,17",
        f"{F},Antenna,Power (dBm)\nHT20,2412,PCB,17\n,,Dipole,17",
        f"{F},Ant 0 (dBm),Ant 1 (dBm),Tune-up (dBm)\nHT20,2412,17,17,20±1",
        f"Power per chain\n{F},Ant 0 (dBm),Ant 1 (dBm)\nHT20,2412,17,17",
        f"{F},Average power (dBm),Duty cycle (%)\nb,2412,17,99.2",
        f"{F},Power (dBm),Gain (dBi),Array gain (dB),Directional gain (dBi)\na,5180,17,5,3,8",
        f"{F},Tune-up (dBm),Duty cycle (%)\nb,2412,17,50",
        f"{F},Channel,Power (dBm)\n802.11b,2462,11,17",
    ],
)
def test_a_table_that_settles_the_doubt_itself(asked, text):
    assert asked(text) == []


@pytest.mark.parametrize(
    ("text", "options"),
    [
        (f"{F},Power (dBm),,Ant. gain: 9 dBi\nb,2412,17,,", ""),
        (f"{F},Power (dBm),Result\nb,2412,17,Pass\ng,2412,-,21 dBm", ""),
        (f"{F},Power (dBm/MHz)\ng,2412,9", "columns: {Power: power in dBm}"),
        (
            f"{F},Power (dBm),Gain (dB)\nb,2412,17,4\nNote: gain over a dipole",
            "columns: {Gain: gain in dBi}",
        ),
        (f"{F},Target power (±1 dBm)\nb,2412,17", ""),
        (f"{F},ERP/EIRP (dBm)\nb,2412,17", "columns: {ERP/EIRP: power}"),
        (f"{F},Field strength (dBuV/m @ 3 m)\nOOK,915,100\nNote: measured at 10 m", ""),
        ("Power (dBm)\nMode,2412 MHz,2437 MHz\nb,17,18\nTolerance,2,2", ""),
        ("Power (dBm)\nMode,2412 MHz,2437 MHz\nb,17,18\nAntenna gain,2,6", ""),
        (f"{F},Power (dBm),Limit (dBm)\nb,2412,17,27 (gain 9 dBi)", ""),
        (f"No.,{F},Power (dBm)\n30 dBm,b,2412,17", ""),
        (f"{F},Power per chain (dBm)\nHT20,2412,17", ""),
        (f"{F},Power (dBm)\n802.11b,2412,17\n802.11g,,", ""),
        (f"{F},Power (dBm),Density at 5 cm (mW/cm2)\nb,2412,17,-\nb,2437,17,0.0158", ""),
        (f"{F},Ant 0 (dBm),Ant 1 (dBm)\nHT20,2412,17,17", "ignore: [Ant 1]"),
        (f"{F},Power (dBm),Boost (dBm)\nHT20,2412,17,30", "columns: {Boost: label}"),
        (f"{F},Power (dBm)\nb,2412,17\nb,2437,30", "range: 'A1:C2'"),
    ],
)
def test_what_is_left_out_is_asked_about(asked, text, options):
    assert asked(text, options=options) == ["table-note"]


def test_a_channel_outside_the_radios_band(asked):
    radio = "    gain: 2 dBi\n    band: 2412-2462 MHz\n"
    assert asked("Mode,Channel,Power (dBm)\nHT20,11,9", radio=radio) == []
    assert asked("Mode,Channel,Power (dBm)\nHT20,149,9", radio=radio) == ["table-doubtful"]


@pytest.mark.parametrize(
    ("radio", "header", "cell", "key", "value"),
    [
        ("gain: 9 dBi", "Gain (dBi)", 2, "gains_dbi", (9,)),
        ("gain: [3, 3 dBi]\n    mimo: correlated", "Gain (dBi)", 3, "gains_dbi", (3, 3)),
        ("separation: 3 mm", "Distance (mm)", 15, "separation_mm", 3),
        ("duty_cycle: 80 %", "Duty cycle (%)", 20, "duty_cycle", 0.8),
        ("body: head-body", "Body", "extremity", "body", "head-body"),
    ],
)
def test_the_radios_figure_counts_if_it_is_worse_than_every_rows(
    table, radio, header, cell, key, value
):
    spec = table(f"{F},Tune-up (dBm),{header}\nb,2412,4,{cell}", radio=f"    {radio}\n")
    assert getattr(spec.modes[0], key) == value
    assert [each.code for each in rfreport.evaluate(spec).warnings] == ["worse-figure"]


@pytest.mark.parametrize(
    ("header", "cells", "mw"),
    [
        ("Tune-up (dBm),Tolerance (dB)", "7±1,3", 10),
        ("Power (dBm),EIRP (dBm)", "5,12", 10),
        ("Power (dBm),ERP (dBm)", "5,9.85", 10),
        ("Power (dBm),Power (mW),Tolerance (dB)", "5,10,10", 100),
        ("Ant 0 (mW),Ant 1 (mW),Total (mW)", "5,5,5", 10),
        ("Ant 0 (mW),Ant 1 (mW),Total (mW)", "2,2,10", 10),
    ],
)
def test_the_worse_of_two_figures_in_a_row(table, header, cells, mw):
    spec = table(f"{F},{header}\nb,2412,{cells}", radio="    gain: 2 dBi\n")
    assert spec.modes[0].level.maximum_mw == approx(mw)
    assert {"worse-figure", "table-disagrees"} & {each.code for each in spec.origin.remarks}


def test_a_question_keeps_its_id_until_what_is_doubted_changes(table):
    def ids(text):
        spec = table(text, top="separation: 20 cm\ngain: 2 dBi\n")
        return [question.id for question in rfreport.evaluate(spec).questions]

    assert ids(noted("9 dBi")) == ids("A title\n" + noted("9 dBi")) != ids(noted("8 dBi"))


@st.composite
def worse_figures(draw):
    """Beside 20 ± 1 dBm into 2 dBi at 20 cm: a header, and a figure with its unit."""
    more = draw(st.integers(1, 150)) / 10
    return draw(
        st.sampled_from(
            [
                ("Antenna gain", f"{2 + more:g}", "dBi"),
                ("Max. power", f"{21 + more:g}", "dBm"),
                ("Max. power", f"{10 ** (2.11 + more / 10):.0f}", "mW"),
                ("EIRP", f"{23.1 + more:g}", "dBm"),
                ("Tolerance", f"{1 + more / 3:.2f}", "dB"),
                ("Separation", f"{19 - more:g}", "cm"),
            ]
        )
    )


PLACES = "title note section name label remark column ignored right below sheet".split()  # noqa: SIM905


@settings(max_examples=120)
@given(worse_figures(), st.sampled_from(PLACES), st.sampled_from([0, 1]), st.integers(0, 2))
def test_a_worse_figure_anywhere_changes_the_result_or_is_asked_about(
    table, xlsx, figure, place, row, form
):
    name, number, unit = figure
    forms = [[f"{name} {number} {unit}"], [f"{name} ({unit})", number], [name, number, unit]]
    text, cells = forms[0][0], forms[form]
    head = ["Mode", "Frequency (MHz)", "Tune-up (dBm)"]
    body, before, sheets = [["b", 2412, "20±1"], ["g", 2437, "20±1"]], [], {}
    options = "sheet: S, " + {"ignored": f"ignore: [{name}]", "right": "range: 'A1:C3'"}.get(
        place, ""
    )
    options += "range: 'A1:C3'" * (place == "below")
    if place == "title":
        before = [cells]
    elif place in ("note", "below"):
        body.append(["Note: " + text] if place == "note" else cells)
    elif place == "section":
        body.insert(row, [text])
    elif place == "name":
        body[row][0] += f" ({text})"
    elif place in ("label", "remark"):
        head.append("Type" if place == "label" else "Remarks")
        body[row].append(text)
    elif place in ("column", "ignored"):
        head.append(f"{name} ({unit})")
        body = [[*each, number] for each in body]
    elif place == "right":
        body[row] += ["", *cells]
    else:
        sheets["Other"] = [cells]
    book = xlsx(S=[*before, head, *body], **sheets)
    result = rfreport.evaluate(table(book, "p.xlsx", options, top="separation: 20 cm\ngain: 2 dBi"))
    worse = any(each.eirp_mw > 200 or each.distance_mm < 200 for each in result.assessments[0].rows)
    assert worse or result.questions


def test_an_average_that_is_named_as_the_gain_is_still_asked_about(asked):
    text = f"{F},Power (dBm),Average gain (dBi)\nb,2412,17,2"
    assert asked(text, options="columns: {Average gain: gain}") == ["table-doubtful"]
