import pytest
from pytest import approx
from table_cases import for_each_case

import rfreport

HEADER = "Mode,Frequency (MHz),Power (dBm)\n"
# 8.5 dBm is 7.07946 mW, and 10 dBm is 10 mW.
TWO_ROWS = [("b", 2412, approx(7.07946)), ("b", 2462, approx(10))]


def rows(spec):
    return [(mode.name, mode.frequencies_mhz[0][0], mode.level.maximum_mw) for mode in spec.modes]


def findings(spec):
    return [(warning.code, warning.line) for warning in rfreport.evaluate(spec).warnings]


@for_each_case("same_rows")
def test_one_table_in_many_forms(table, case):
    assert rows(table(case.table)) == TWO_ROWS


# From a filed exhibit. A table that is copied from a document has tabs between its cells.
FILED_ROWS = [
    [
        "Operating Mode",
        "Frequency",
        "Tune up tolerance (AV)",
        "Max. Tune up Power (AV)",
        "Max. Tune up Power (AV)",
        "(min. test separation distance)",
        "Result",
        "Limit",
    ],
    ["", "(MHz)", "(dBm)", "(dBm)", "(mW)", "mm", "", ""],
    ["802.11b", "2412", "8.5±1", "9.5", "8.91", "5", "2.768", "3"],
    ["", "2437", "8.5±1", "9.5", "8.91", "5", "2.782", "3"],
    ["802.11n (HT40)", "2422", "5±1", "6.0", "3.98", "5", "1.239", "3"],
]
FILED = "".join("\t".join(row) + "\n" for row in FILED_ROWS)


def test_an_exhibits_table_is_pasted_as_it_is(table):
    spec = table(FILED, top="")
    assert rows(spec) == [
        ("802.11b", 2412, approx(8.91251)),
        ("802.11b", 2437, approx(8.91251)),
        ("802.11n (HT40)", 2422, approx(3.98107)),
    ]
    assert {mode.separation_mm for mode in spec.modes} == {5}
    assert findings(spec) == []


def test_a_result_with_a_decimal_comma(table):
    assert findings(table(FILED.replace("2.768", "2,768"))) == []


@pytest.mark.parametrize(
    ("right", "wrong"), [("1.239", "0.124"), ("3.98", "3.16")], ids=["result", "power in mW"]
)
def test_the_labs_own_figures_are_checked(table, right, wrong):
    assert findings(table(FILED.replace(right, wrong))) == [("table-disagrees", 5)]


def test_columns_stand_for_a_modes_keys(table):
    (mode,) = table(
        "Mode,Freq (MHz),Power (W),Gain (dBd),Distance (cm),Duty cycle (%),Loss (dB),Body\n"
        "FM,150,2,0,30,50,1.5,Extremity\n"
    ).modes
    assert (mode.level.maximum_mw, mode.gains_dbi, mode.separation_mm) == (2000, (2.15,), 300)
    assert (mode.duty_cycle, mode.cable_loss_db, mode.body) == (0.5, 1.5, "extremity")


@pytest.mark.parametrize("cell", ["90", "90 dBuV/m"])
def test_a_field_strength_column(table, cell):
    spec = table(f"Mode,Freq (MHz),Field strength (dBuV/m @ 3 m)\nOOK,433.92,{cell}\n")
    assert rows(spec) == [("OOK", 433.92, approx(0.3))]


def test_the_radio_gives_the_name_and_the_band(table):
    (mode,) = table("Power (mW),Gain (dBi)\n4,0\n", radio="    band: 902-928 MHz\n").modes
    assert (mode.name, mode.frequencies_mhz) == ("Radio", ((902, 928),))


def test_power_beside_tune_up_is_measured(table):
    spec = table("Mode,Freq (MHz),Power (mW),Tune-up (mW)\nb,2412,3,4\nb,2462,N/A,4\n")
    assert [(mode.level.maximum_mw, mode.measured_mw) for mode in spec.modes] == [(4, 3), (4, None)]


@for_each_case("higher_maximum")
def test_a_higher_maximum_counts(table, case):
    spec = table(case.table)
    assert rows(spec) == [("b", 2412, approx(case.power_mw))]
    assert ("table-disagrees", 2) in findings(spec)


def test_an_inherited_tolerance_does_not_hide_a_higher_maximum(table):
    text = "Mode,Freq (MHz),Target power (dBm),Max. power (dBm)\nb,2412,8,10\n"
    spec = table(text, top="separation: 5 mm\ntolerance: 1 dB\n")
    assert rows(spec) == [("b", 2412, approx(10))]
    assert spec.modes[0].level.text == "8 dBm + 2 dB"


@for_each_case("unclear_columns")
def test_what_may_mean_something_worse_is_refused(table, error, case):
    assert error(table, case.table, radio="    band: 2412-2462 MHz\n").startswith(case.error)


@for_each_case("warnings")
def test_what_may_not_be_meant_draws_a_warning(table, case):
    spec = table(case.table, radio=f"    band: 2412-2462 MHz\n{case.radio}")
    warnings = rfreport.evaluate(spec).warnings
    assert [warning.id or warning.code for warning in warnings] == case.warnings


def test_other_cells_settle_a_decimal_comma(table):
    spec = table("Mode;Freq (MHz);Power (mW)\nb;2412;1,250\nb;2462;2,5\n")
    assert rows(spec) == [("b", 2412, 1.25), ("b", 2462, 2.5)]


def test_ignored_columns(table):
    text = "Mode,Freq,Power,Power,Tester\n,MHz,dBm,mW,\nb,2412,10,99,T1\n"
    spec = table(text, options="ignore: [tester, Power (mW)]")
    assert rows(spec) == [("b", 2412, approx(10))]
    assert spec.modes[0].origin.lab_figures == ()


@for_each_case("faulty")
def test_a_faulty_table(table, error, case):
    assert error(table, case.table).startswith(case.error)


def test_every_faulty_cell_comes_in_one_pass(table, errors):
    lines = errors(table, HEADER + "b,x,4\nb,2440,4\nb,2480,y\n", top="separation: 5\n")
    assert [line.split(": ")[:2] for line in lines] == [
        ["power.csv:2", "Frequency (MHz)"],
        ["power.csv:4", "Power (dBm)"],
        ["product.yaml:6", "separation"],
    ]


@pytest.mark.parametrize(("top", "key"), [("", "separation"), ("separation: 20 cm", "gain")])
def test_what_every_row_lacks_is_said_once(table, error, top, key):
    message = error(table, HEADER + "b,2402,4\nb,2480,4\n", top=top)
    assert message.startswith(f"product.yaml:4: radios[0].{key}: is missing")
