"""Tables as labs lay them out. The sums are by hand: two equal chains are 3.01 dB more."""

import csv
import io
import re
from math import log10

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import rfreport
from rfreport.spec.table_explanation import describe, tables_of

MOBILE = "separation: 20 cm\ngain: 2 dBi\n"
F = "Mode,Frequency (MHz)"


def rows(spec):
    return [
        (mode.frequencies_mhz[0][-1], round(10 * log10(mode.level.maximum_mw), 2))
        for mode in spec.modes
    ]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("TestMode,Antenna,Channel,Result[dBm],Limit[dBm]\n11B,Ant1,2412,15,<=30", [(2412, 15)]),
        (f"{F},Power (dBm),Duty Factor (dB),Total (dBm)\nb,2412,14,0.5,14.5", [(2412, 14.5)]),
        ("Freq (MHz),Reading (dBm),Cable Loss (dB),Result (dBm)\n2402,-5,10,5", [(2402, 5)]),
        ("Mode,Frequency/MHz,Power/dBm\nb,2412,17*", [(2412, 17)]),
        ("Mode,Frequency,Conducted\n,,Power\n,MHz,dBm\nb,2412,17", [(2412, 17)]),
        (f",,Results\n{F},Power (dBm)\nMax power,2412,17\nStatus,2437,9", [(2412, 17), (2437, 9)]),
        ("测试模式,频率(MHz),天线1功率(dBm),天线2功率(dBm)\n11n,2412,15,15", [(2412, 18.01)]),
        (f"{F},Power (dBm),\n,,A,B\nHT20,2412,17,17", [(2412, 20.01)]),
        (f"{F},Ant 1 (dBm),Ant 2 (dBm)\nHT20,2412,17±1,17±1", [(2412, 21.01)]),
        (f"{F},Ant 1 (dBm),Ant 2 (dBm)\n11b SISO,2412,17,18", [(2412, 18)]),
        (f"{F},ANT1 (dBm),ANT2 (dBm),ANT1+2 (dBm)\nHT20,2412,20,20,23.01", [(2412, 23.01)]),
        (
            f"{F},SISO (dBm),,MIMO (dBm),\n,,Ant 1,Ant 2,Ant 1,Ant 2\nHT20,2437,18,17,16,16",
            [(2437, 18), (2437, 17), (2437, 19.01)],
        ),
        (
            "Mode,2412 MHz,,2437 MHz,\n,Ant 0 (dBm),Ant 1 (dBm),Ant 0 (dBm),Ant 1 (dBm)\n"
            "HT20,17,17,18,18",
            [(2412, 20.01), (2437, 21.01)],
        ),
        (f"{F},Power (dBm),\n,,1Mbps,2Mbps\nb,2412,16,15", [(2412, 16), (2412, 15)]),
        (
            "Mode,Power (dBm),\n,CH 1,CH 6\n802.11b,17,18\n,CH 36,CH 48\n802.11a,14,N/A",
            [(2412, 17), (2437, 18), (5180, 14)],
        ),
        (
            "Mode,Power (dBm),,\n,2412 MHz,2462 MHz,5180 MHz\n11b,17,,\n11a,,,12",
            [(2412, 17), (2462, 17), (5180, 12)],
        ),
        (
            "GSM850,Burst power (dBm),\nChannel,128,251\nFrequency (MHz),824.2,848.8\nGPRS,32,31",
            [(824.2, 32), (848.8, 31)],
        ),
        # Uplink channel 18607 is 0.7 MHz above the start of band 2.
        ("Band,Modulation,Channel,Power (dBm)\nBand2,QPSK,18607,23", [(1850.7, 23)]),
        ("LTE Band,Max power (dBm)\n13,24", [(787, 24)]),
        ("Mode,Band,Power (dBm)\n802.11a,U-NII-1,15\n,5745-5825 MHz,9", [(5250, 15), (5825, 9)]),
        ("Mode,Channel,Power (dBm)\nBLE,Low (2402 MHz),3\n,39/2480,4", [(2402, 3), (2480, 4)]),
        ("Mode,Start Freq (MHz),Stop Freq (MHz),Pout (dBm)\nLoRa,902,915,20", [(915, 20)]),
        ("Band,Uplink (MHz),Downlink (MHz),Target (dBm)\nB2,1850-1910,1930-1990,23", [(1910, 23)]),
        ("Condition,Freq (MHz),Min,Typ,Max,Unit\n11b,2412,15,17,19,dBm", [(2412, 19)]),
        ("Peak power (dBm): 20.5\nPrediction frequency (MHz): 2437", [(2437, 20.5)]),
        (
            "802.11b\nChannel,Channel 1,Channel 6\nTarget (dBm),2,3\nTolerance ±(dB),1,1\n"
            "802.11a\nChannel,Channel 36,Channel 48\nTarget (dBm),4,5\nTolerance ±(dB),2,2",
            [(2412, 3), (2437, 4), (5180, 6), (5240, 7)],
        ),
        (
            f"{F},Power (dBm)\n802.11b,2412,17\n5 GHz\nMode,Channel,Ant 0 (dBm),Ant 1 (dBm)\n"
            "802.11a,36,12,12\nAntenna,Gain (dBi)\nPCB,2",
            [(2412, 17), (5180, 15.01)],
        ),
        (f"{F},Power (dBm),Tune-up (dBm)\nGFSK,2402,3,3±1\n,2480,2,", [(2402, 4), (2480, 4)]),
        (f"{F},Power (dBm),Tune-up (dBm)\nGFSK,2402,3,3±1\nLE,2480,2,/", [(2402, 4), (2480, 2)]),
        (f"{F},Target (dBm),Low limit (dBm),High limit (dBm)\nb,2412,9,7,11", [(2412, 11)]),
        (f"{F},Measured (dBm),Spec (dBm)\nb,2412,9,9±2", [(2412, 11)]),
        (f"{F},Ant 0 (dBm),Ant 1 (dBm),Total (dBm)\n802.11b,2412,16,17,/", [(2412, 17)]),
        (f"{F},Ant 0 (dBm),Ant 1 (dBm),Total (dBm)\n802.11n,2412,17,17,/", [(2412, 20.01)]),
        ("Modulaton,Frequecy(MHz),Conduct ed Power(dBm)\nGFSK,2402,4", [(2402, 4)]),
        ("f (MHz),Power (dBm),\n,π/4-DQPSK,8DPSK\n2402,6,7", [(2402, 6), (2402, 7)]),
        ("Band,F low (MHz),F high (MHz),Power (dBm)\nFDD V,824,849,24", [(849, 24)]),
        ("Channel,9262,9538\nFrequency (MHz),1852,1907\nRMC (dBm),22,23", [(1852, 22), (1907, 23)]),
        (f"{F},Power (dBm),Ratio\nBT,2402,8,0.002\nTotal,,,0.002", [(2402, 8)]),
        (f"{F},Power (dBm)\nLimited,2412,9\nMax gain,2437,8\nLimit,,30", [(2412, 9), (2437, 8)]),
        (f"{F},Burst power (dBm),Tune-up limit (dBm)\nGSM,836,32.6,33", [(836, 33)]),
    ],
)
def test_a_layout_is_read_with_no_question(table, text, expected):
    spec = table(text, top=MOBILE)
    assert rows(spec) == expected
    assert rfreport.evaluate(spec).questions == ()


def test_a_blank_gain_is_the_one_above_or_the_specs_whichever_is_worse(table):
    text = f"{F},Power (dBm),Gain (dBi)\nb,2412,9,1\ng,2412,9,\na,5180,9,4\nn,5180,9,"
    assert [mode.gains_dbi for mode in table(text, top=MOBILE).modes] == [(1,), (2,), (4,), (4,)]


def test_another_modes_duty_cycle_is_never_assumed(table, error):
    text = f"{F},Power (dBm),Duty cycle (%)\nb,2412,9,10\n,2437,9,\ng,2412,9,"
    assert error(table, text).startswith("power.csv:4: Duty cycle (%): this cell is empty")


def test_a_cell_may_say_which_power_it_is(table):
    spec = table(f"{F},Max. power\nb,2412,9 dBm EIRP\nOOK,868,9 dBm (e.r.p.)\nLTE,836,9 dBm")
    assert [mode.level.kind for mode in spec.modes] == ["eirp", "erp", "power"]


def test_a_probes_reading_is_never_taken_from_above(table, error):
    text = "f (kHz),Side,Distance (cm),E (V/m),H (A/m)\n128,Top,15,1.2,1\n,Left,15,,2"
    assert error(table, text, top=MOBILE).startswith("power.csv:3: E (V/m): this cell is empty")


def test_a_line_break_never_joins_two_figures(table, error):
    assert "not understood" in error(table, f'{F},Power (mW)\nb,2412,"2\n300"')


def test_the_gain_follows_from_an_eirp_only_where_it_is_needed(table):
    text = f"{F},Power (dBm),EIRP (dBm)\nb,2412,10,13"
    assert table(text, top="separation: 20 cm").modes[0].gains_dbi == (3,)
    assert table(text, top="separation: 5 mm").modes[0].gains_dbi == ()


def test_rows_of_chains_add_up_when_the_spec_says_so(table):
    text = f"{F},Rate,Port,Power (dBm)\n" + f"n,2412,{6},1,{17}\nn,2412,{6},2,{17}\n"
    text += f"n,2412,{54},1,{10}\nn,2412,{54},2,{10}\n"
    assert rows(table(text, options="columns: {Port: chain}")) == [(2412, 20.01), (2412, 13.01)]


def test_measured_fields(table):
    text = (
        "Load,f (kHz),Side,Distance (cm),E (V/m),H (µT)\nFull,128,Top,15,1.2,1.2566\n,,Left,10,3,0"
    )
    (mode,) = table(text, top="separation: 15 cm").modes
    readings = [(each.place, each.distance_mm, each.e_v_m, each.h_a_m) for each in mode.fields]
    assert readings == [("Top", 150, 1.2, approx(1)), ("Left", 100, 3, 0)]


def test_sar_over_one_and_ten_grams(table):
    header = "Power (dBm),Measured SAR (W/kg),Reported SAR 1g (W/kg),Reported SAR 10g (W/kg)"
    (mode,) = table(f"{F},{header}\nb,2437,16,0.5,0.56,0.25").modes
    assert (mode.sar_w_kg, mode.sar_10g_w_kg) == (0.56, 0.25)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (f"{F},Power\nb,2412,20", [(2412, 20)]),
        (f"{F},Boost (dBm)\nb,2412,20", [(2412, 20)]),
        (f"{F},Power (dBm),Power (dBm)\nb,2412,20,20", [(2412, 23.01)]),
        (f"{F},Left (dBm),Right (dBm)\nb,2412,20,20", [(2412, 23.01)]),
        (f"{F},Power (dBm),Tune-up tolerance (dBm)\nb,2412,20,1", [(2412, 21)]),
        (f"{F},Target (dBm),Tune-up tolerance (dBm)\nb,2412,20,1", [(2412, 21)]),
        (f"{F},Main (dBm),Aux (dBm)\nb,2412,20,20", [(2412, 23.01)]),
        ("Mode,Frequenz (MHz),Power (dBm)\nb,2412,20", [(2412, 20)]),
        # 95.23 dBµV/m at 3 m is 1 mW.
        (f"{F},Level (dBuV/m)\nb,2412,95.23", [(2412, 0)]),
    ],
)
def test_the_line_in_an_error_can_be_pasted_and_gives_the_worse_reading(
    table, errors, text, expected
):
    (line,) = {re.search("columns: {.*?}", each)[0] for each in errors(table, text)}
    assert rows(table(text, options=line)) == expected


@pytest.mark.parametrize(
    ("columns", "why"),
    [
        ("{Pavg: powr in dBm}", 'did you mean "power"?'),
        ("{Pavg: power in MHz}", "does not fit the role"),
        ("{Pavg: power in dBm, Pav: gain}", 'no column is headed "Pav"'),
        ("{Pavg: chain power in dBm}", "no other is"),
    ],
)
def test_a_faulty_line_of_columns(table, error, columns, why):
    assert why in error(table, f"{F},Pavg\nb,2412,20", options=f"columns: {columns}")


def test_columns_outrank_every_guess(table):
    text = "X,Gain (dBi),Limit (dBm),\nb,2412,20,3"
    roles = "{X: mode, Gain: frequencies in MHz, Limit: power, column D: gain in dBd}"
    spec = table(text, options=f"columns: {roles}")
    assert (rows(spec), spec.modes[0].gains_dbi) == ([(2412, 20)], (5.15,))


def test_the_table_command_tells_how_a_table_was_read(table, errors, tmp_path):
    path = tmp_path / "specs/product.yaml"
    table(f"Title\n{F},Power (dBm),Remarks\nb,2412,4,new\nb,2467,N/A,")
    text, loaded = describe(path)
    lines = [line.split() for line in text.splitlines()]
    assert loaded
    assert ["Power", "(dBm)", "power", "dBm", "evaluated"] in lines
    assert ["3", "b", "4", "dBm", "2412", "MHz"] in lines
    assert [line[:2] for line in lines[-3:]] == [["1", "title"], ["4", "row"], ["3", "remark"]]

    (message,) = errors(table, f"{F},Boost (dBm)\nb,2412,4")
    (read,) = tables_of(path)
    assert [each.unclear for each in read.columns] == [False, False, True]
    assert read.columns[2].choices[0] == "power in dBm"
    assert str(read.errors[0]).endswith(message)
    assert describe(path)[1] is False


CHANNELS = {1: 2412, 6: 2437, 11: 2462}
NAMES = ["802.11b", "802.11g", "802.11n HT20"]


def shapes(modes):
    """The same powers, by mode and channel, in each layout."""
    flat = [(name, ch, CHANNELS[ch], dbm) for name, own in modes.items() for ch, dbm in own.items()]
    merged = [(name * (ch == min(modes[name])), *rest) for name, *rest in flat for ch in rest[:1]]
    across = [[name, *(own.get(ch, "/") for ch in CHANNELS)] for name, own in modes.items()]
    half = [(name, mhz, 10 ** (dbm / 10) / 2) for name, _, mhz, dbm in flat]
    head = ["Mode", "Channel", "Frequency (MHz)", "Power (dBm)"]
    yield [head, *flat]
    yield [["模式", "信道", "频率(MHz)", "输出功率(dBm)"], *merged, ["Limit", "", "", 30]]
    yield [
        ["Test", "", "Test", "Conducted"],
        ["Mode", "CH", "Frequency", "power"],
        ["", "", "MHz", "dBm"],
        *flat,
    ]
    yield [["Mode", "Channel", "Tune-up (dBm)"], *((name, ch, dbm) for name, ch, _, dbm in flat)]
    yield [["Output power (dBm)"], ["Mode", *(f"{mhz} MHz" for mhz in CHANNELS.values())], *across]
    yield [["Mode", "Power (dBm)", "", ""], ["Channel", *CHANNELS], *across]
    yield [[*head[::2], "Power (mW)", ""], ["", "", "Ant 0", "Ant 1"], *((*r, r[-1]) for r in half)]
    yield [head[2:], *(r for n in modes for r in ([n], *(f[2:] for f in flat if f[0] == n)))]
    yield [*zip(head, *flat, strict=True)]


@settings(max_examples=12)
@given(
    st.dictionaries(
        st.sampled_from(NAMES),
        st.dictionaries(st.sampled_from([*CHANNELS]), st.integers(-100, 380), min_size=1),
        min_size=1,
    )
)
def test_one_set_of_modes_in_every_shape(table, xlsx, drawn):
    modes = {name: {ch: own[ch] / 10 for ch in sorted(own)} for name, own in drawn.items()}
    # 2 dBi at 20 cm, against 1 mW/cm².
    expected = [
        (name, CHANNELS[ch], approx(10 ** ((dbm + 2) / 10) / 5026.548))
        for name, own in modes.items()
        for ch, dbm in own.items()
    ]
    books = []
    for cells in shapes(modes):
        text = io.StringIO()
        csv.writer(text).writerows(cells)
        books.append((text.getvalue(), "power.csv", ""))
    sheets = {name: [["f (MHz)", "Mode", "P (dBm)"]] for name in modes}
    for name, own in modes.items():
        sheets[name] += [[CHANNELS[ch], name, dbm] for ch, dbm in own.items()]
    books.append((xlsx(**sheets), "power.xlsx", f"sheet: [{', '.join(sheets)}]"))
    for book in books:
        result = rfreport.evaluate(table(*book, top=MOBILE))
        found = [(row.mode, row.frequency_mhz, row.ratio) for row in result.assessments[0].rows]
        assert (found, result.questions) == (expected, ()), book[0]


SHEET = "Parameter,Condition,Min,Typ,Max,Unit\nFrequency range,,902,915,928,MHz\n"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Frequency band(s),Power(s) (dBm)\n2402-2480 MHz,8", [(2480, 8)]),
        ("Item,Value\nFrequency,915 MHz\nTransmit power,Up to +14 dBm", [(915, 14)]),
        (',Value,Limit\n"High channel, 927.5 MHz",100 mW,1 W', [(927.5, 20)]),
        (f"{F},Peak power (dBm),Limit max (dBm),Result\nLE,2402,4,30,Pass", [(2402, 4)]),
        (f"{F},Measured (dBm),Limit max (dBm),Result\nLE,2402,4,7,Pass", [(2402, 7)]),
        (f"{F},Measured (dBm),Limit max (dBm)\nLE,2402,4,12", [(2402, 12)]),
        (
            "Power (dBm)\nMode,Low CH 1,High CH 11\n,2412 MHz,2462 MHz\nb,9,8",
            [(2412, 9), (2462, 8)],
        ),
        (
            "Frequency (MHz),Power at different data rate (Mbps),\n,6,54\n,Level (dBm),\n5180,9,8",
            [(5180, 9), (5180, 8)],
        ),
        (f"{SHEET}Output power,,10,12,14,dBm", [(928, 14)]),
        (f"{SHEET}Output power,,10,15,14,dBm", [(928, 15)]),
        (f"{SHEET}Power,GFSK 1 Mbps,,12,,dBm\nPower,QPSK,,9,10,dBm", [(928, 12), (928, 10)]),
    ],
)
def test_wordings_of_reports_manuals_and_declarations(table, text, expected):
    assert rows(table(text, top=MOBILE)) == expected


def test_a_data_sheet_gives_the_whole_band_and_the_least_distance(table):
    (mode,) = table(f"{SHEET}Power,,10,12,14,dBm\nSeparation,,10,20,,mm", top="").modes
    assert (mode.frequencies_mhz, mode.separation_mm) == (((902, 928),), 10)


@pytest.mark.parametrize(
    "text",
    [
        f"{SHEET}Output power,,10,,,dBm",
        f"{SHEET}Output power,,,,10,dBm\nSeparation,,,,20,mm",
        f"{F},Power (dBm),Distance (cm)\nb,2412,17,up to 30",
    ],
)
def test_a_bound_on_the_kinder_side_is_refused(table, errors, text):
    assert errors(table, text)


def test_past_the_limit_on_labels_a_row_needs_its_frequency(table, error, monkeypatch):
    monkeypatch.setattr("rfreport.tables.rows.frequencies._MOST_CHECKED", 1)
    body = "\nLTE B5 QPSK,2450,20\nLTE B5 16QAM,2450,19"
    refused = error(table, f"Mode,Channel,Power (dBm){body}")
    assert refused.startswith("power.csv:3:")
    assert 'add a column "Frequency (MHz)"' in refused
    assert rows(table(f"{F},Power (dBm){body.replace('2450', '829')}")) == [(829, 20), (829, 19)]
