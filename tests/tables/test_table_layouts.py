"""Tables as labs lay them out. The sums are by hand: two equal chains are 3.01 dB more."""

import csv
import io
import re
from math import log10

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from table_cases import for_each_case

import rfreport
from rfreport.spec.table_explanation import describe_tables, table_reports_of

MOBILE = "separation: 20 cm\ngain: 2 dBi\n"
MODE_AND_FREQUENCY = "Mode,Frequency (MHz)"


def rows(spec):
    """Each mode's maximum power and highest frequency, like "17 dBm at 2412 MHz"."""
    found = []
    for mode in spec.modes:
        power_dbm = round(10 * log10(mode.level.maximum_mw), 2)
        found.append(f"{power_dbm:zg} dBm at {mode.frequencies_mhz[0][-1]:.10g} MHz")
    return found


@for_each_case("layouts")
def test_a_layout_is_read_with_no_question(table, case):
    spec = table(case.table, top=MOBILE)
    assert rows(spec) == case.reads
    assert rfreport.evaluate(spec).questions == ()


def test_a_blank_gain_is_the_one_above_or_the_specs_whichever_is_worse(table):
    text = """\
Mode,Frequency (MHz),Power (dBm),Gain (dBi)
b,2412,9,1
g,2412,9,
a,5180,9,4
n,5180,9,"""
    assert [mode.gains_dbi for mode in table(text, top=MOBILE).modes] == [(1,), (2,), (4,), (4,)]


def test_another_modes_duty_cycle_is_never_assumed(table, error):
    text = f"{MODE_AND_FREQUENCY},Power (dBm),Duty cycle (%)\nb,2412,9,10\n,2437,9,\ng,2412,9,"
    assert error(table, text).startswith("power.csv:4: Duty cycle (%): this cell is empty")


def test_a_cell_may_say_which_power_it_is(table):
    spec = table(
        f"{MODE_AND_FREQUENCY},Max. power\nb,2412,9 dBm EIRP\nOOK,868,9 dBm (e.r.p.)\nLTE,836,9 dBm"
    )
    assert [mode.level.kind for mode in spec.modes] == ["eirp", "erp", "power"]


def test_a_probes_reading_is_never_taken_from_above(table, error):
    text = "f (kHz),Side,Distance (cm),E (V/m),H (A/m)\n128,Top,15,1.2,1\n,Left,15,,2"
    assert error(table, text, top=MOBILE).startswith("power.csv:3: E (V/m): this cell is empty")


def test_a_line_break_never_joins_two_figures(table, error):
    assert "not understood" in error(table, f'{MODE_AND_FREQUENCY},Power (mW)\nb,2412,"2\n300"')


def test_the_gain_follows_from_an_eirp_only_where_it_is_needed(table):
    text = f"{MODE_AND_FREQUENCY},Power (dBm),EIRP (dBm)\nb,2412,10,13"
    assert table(text, top="separation: 20 cm").modes[0].gains_dbi == (3,)
    assert table(text, top="separation: 5 mm").modes[0].gains_dbi == ()


def test_rows_of_chains_add_up_when_the_spec_says_so(table):
    text = """\
Mode,Frequency (MHz),Rate,Port,Power (dBm)
n,2412,6,1,17
n,2412,6,2,17
n,2412,54,1,10
n,2412,54,2,10
"""
    spec = table(text, options="columns: {Port: chain}")
    assert rows(spec) == ["20.01 dBm at 2412 MHz", "13.01 dBm at 2412 MHz"]


def test_measured_fields(table):
    text = (
        "Load,f (kHz),Side,Distance (cm),E (V/m),H (µT)\nFull,128,Top,15,1.2,1.2566\n,,Left,10,3,0"
    )
    (mode,) = table(text, top="separation: 15 cm").modes
    readings = [(field.place, field.distance_mm, field.e_v_m, field.h_a_m) for field in mode.fields]
    assert readings == [("Top", 150, 1.2, approx(1)), ("Left", 100, 3, 0)]


def test_sar_over_one_and_ten_grams(table):
    header = "Power (dBm),Measured SAR (W/kg),Reported SAR 1g (W/kg),Reported SAR 10g (W/kg)"
    (mode,) = table(f"{MODE_AND_FREQUENCY},{header}\nb,2437,16,0.5,0.56,0.25").modes
    assert (mode.sar_w_kg, mode.sar_10g_w_kg) == (0.56, 0.25)


@for_each_case("suggested_columns")
def test_the_line_in_an_error_can_be_pasted_and_gives_the_worse_reading(table, errors, case):
    (line,) = {re.search("columns: {.*?}", message)[0] for message in errors(table, case.table)}
    assert rows(table(case.table, options=line)) == case.reads


@pytest.mark.parametrize(
    ("columns", "why"),
    [
        ("{Pavg: powr in dBm}", 'did you mean "power"?'),
        ("{Pavg: power in MHz}", "does not fit the role"),
        ("{Pavg: power in dBm, Pav: gain}", 'no column is headed "Pav"'),
        ("{Pavg: chain power in dBm}", "no other is"),
    ],
    ids=["a misspelt role", "a unit of another kind", "an unknown header", "a single chain"],
)
def test_a_faulty_line_of_columns(table, error, columns, why):
    assert why in error(
        table, f"{MODE_AND_FREQUENCY},Pavg\nb,2412,20", options=f"columns: {columns}"
    )


def test_columns_outrank_every_guess(table):
    text = "X,Gain (dBi),Limit (dBm),\nb,2412,20,3"
    roles = "{X: mode, Gain: frequencies in MHz, Limit: power, column D: gain in dBd}"
    spec = table(text, options=f"columns: {roles}")
    assert (rows(spec), spec.modes[0].gains_dbi) == (["20 dBm at 2412 MHz"], (5.15,))


def test_the_table_command_tells_how_a_table_was_read(table, errors, tmp_path):
    path = tmp_path / "specs/product.yaml"
    table(f"Title\n{MODE_AND_FREQUENCY},Power (dBm),Remarks\nb,2412,4,new\nb,2467,N/A,")
    text, loaded = describe_tables(path)
    lines = [line.split() for line in text.splitlines()]
    assert loaded
    assert ["Power", "(dBm)", "power", "dBm", "evaluated"] in lines
    assert ["3", "b", "4", "dBm", "2412", "MHz"] in lines
    assert [line[:2] for line in lines[-3:]] == [["1", "title"], ["4", "row"], ["3", "remark"]]

    (message,) = errors(table, f"{MODE_AND_FREQUENCY},Boost (dBm)\nb,2412,4")
    (read,) = table_reports_of(path)
    assert [column.unclear for column in read.columns] == [False, False, True]
    assert read.columns[2].choices[0] == "power in dBm"
    assert str(read.errors[0]).endswith(message)
    assert describe_tables(path)[1] is False


CHANNELS = {1: 2412, 6: 2437, 11: 2462}
NAMES = ["802.11b", "802.11g", "802.11n HT20"]


def layouts_of(modes):
    """The same powers in each layout, by its name. `modes` is like {"802.11b": {channel: dBm}}."""
    header = ["Mode", "Channel", "Frequency (MHz)", "Power (dBm)"]
    plain, name_once, by_channel, across, two_chains, under_headings = [], [], [], [], [], []
    for name, powers_dbm in modes.items():
        across.append([name, *(powers_dbm.get(channel, "/") for channel in CHANNELS)])
        under_headings.append([name])
        for channel, dbm in powers_dbm.items():
            mhz, half_mw = CHANNELS[channel], 10 ** (dbm / 10) / 2
            plain.append([name, channel, mhz, dbm])
            name_once.append([name if channel == min(powers_dbm) else "", channel, mhz, dbm])
            by_channel.append([name, channel, dbm])
            two_chains.append([name, mhz, half_mw, half_mw])
            under_headings.append([mhz, dbm])
    return {
        "plain": [header, *plain],
        "Chinese, with merged names and a limit": [
            ["模式", "信道", "频率(MHz)", "输出功率(dBm)"],
            *name_once,
            ["Limit", "", "", 30],
        ],
        "three header rows": [
            ["Test", "", "Test", "Conducted"],
            ["Mode", "CH", "Frequency", "power"],
            ["", "", "MHz", "dBm"],
            *plain,
        ],
        "channel numbers only": [["Mode", "Channel", "Tune-up (dBm)"], *by_channel],
        "frequencies across": [
            ["Output power (dBm)"],
            ["Mode", "2412 MHz", "2437 MHz", "2462 MHz"],
            *across,
        ],
        "channels across": [["Mode", "Power (dBm)", "", ""], ["Channel", 1, 6, 11], *across],
        "two chains": [
            ["Mode", "Frequency (MHz)", "Power (mW)", ""],
            ["", "", "Ant 0", "Ant 1"],
            *two_chains,
        ],
        "modes as headings": [["Frequency (MHz)", "Power (dBm)"], *under_headings],
        "on its side": list(zip(header, *plain, strict=True)),
    }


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
    books = {}
    for layout, cells in layouts_of(modes).items():
        text = io.StringIO()
        csv.writer(text).writerows(cells)
        books[layout] = (text.getvalue(), "power.csv", "")
    sheets = {name: [["f (MHz)", "Mode", "P (dBm)"]] for name in modes}
    for name, own in modes.items():
        sheets[name] += [[CHANNELS[ch], name, dbm] for ch, dbm in own.items()]
    books["a sheet for each mode"] = (xlsx(**sheets), "power.xlsx", f"sheet: [{', '.join(sheets)}]")
    for layout, book in books.items():
        result = rfreport.evaluate(table(*book, top=MOBILE))
        found = [(row.mode, row.frequency_mhz, row.ratio) for row in result.assessments[0].rows]
        assert (found, result.questions) == (expected, ()), layout


@for_each_case("documents")
def test_wordings_of_reports_manuals_and_declarations(table, case):
    assert rows(table(case.table, top=MOBILE)) == case.reads


def test_a_data_sheet_gives_the_whole_band_and_the_least_distance(table):
    text = """\
Parameter,Condition,Min,Typ,Max,Unit
Frequency range,,902,915,928,MHz
Power,,10,12,14,dBm
Separation,,10,20,,mm"""
    (mode,) = table(text, top="").modes
    assert (mode.frequencies_mhz, mode.separation_mm) == (((902, 928),), 10)


@for_each_case("unsafe_bounds")
def test_a_bound_on_the_harmless_side_is_refused(table, errors, case):
    places = [": ".join(message.split(": ")[:2]) for message in errors(table, case.table)]
    assert places == case.errors_at


def test_past_the_limit_on_labels_a_row_needs_its_frequency(table, error, monkeypatch):
    monkeypatch.setattr("rfreport.tables.rows.frequencies._MOST_CHECKED", 1)
    body = "\nLTE B5 QPSK,2450,20\nLTE B5 16QAM,2450,19"
    refused = error(table, f"Mode,Channel,Power (dBm){body}")
    assert refused.startswith("power.csv:3:")
    assert 'add a column "Frequency (MHz)"' in refused
    spec = table(f"{MODE_AND_FREQUENCY},Power (dBm){body.replace('2450', '829')}")
    assert rows(spec) == ["20 dBm at 829 MHz", "19 dBm at 829 MHz"]
