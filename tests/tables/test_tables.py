import pytest
from pytest import approx

import rfreport

HEADER = "Mode,Frequency (MHz),Power (dBm)\n"
# 8.5 dBm is 7.07946 mW, and 10 dBm is 10 mW.
TWO_ROWS = [("b", 2412, approx(7.07946)), ("b", 2462, approx(10))]


def rows(spec):
    return [(mode.name, mode.frequencies_mhz[0][0], mode.level.maximum_mw) for mode in spec.modes]


def findings(spec):
    return [(each.code, each.line) for each in rfreport.evaluate(spec).warnings]


@pytest.mark.parametrize(
    "text",
    [
        HEADER + "b,2412,7.5±1\n,2462,9±1",
        "Operating Mode\tFreq.\tTune up\n\t(MHz)\tdBm\nb\t2412\t7.5±1\n\t2462\t9±1\n",
        "Mode,Frequency,Power\nb,2.412 GHz,8.5 dBm\nb,2462MHz,10 mW\n",
        "Mode,Frequency (MHz),Power (dBm)\nb,2.412 GHz,8.5\nb,2462,0.01 W\n",
        "Powers;;\n;;\nMode;Frequency [MHz];Tune-up (dBm)\nb;2412;7,5±1\n\n;2462;10\n;;\n",
        "sep=;\nMODE ; freq_mhz ; power in dBm\nb ; 2412 ; 8,5\nb ; 2462 ; 10\n",
        'Mode,"Frequency\n(GHz)",Max. tune-up power (dBm)\nb,"2,412","8,5"\nb,"2,462",10\n',
        "| Mode | Freq (MHz) | Power (dBm) |\n|---|--:|---|\n| b | 2412 | 8.5 |\n| | 2462 | 10 |\n",
        HEADER + "b,2412,8.5\n" + HEADER + "b,2462,10\nNote: at 25 °C\n",
        HEADER + "b,2412,8.5,,\nb,2462,10,,\n",
        "Power (dBm),Ch,Mode,Freq (MHz),Gain (dBi)\n8.5,1,b,2412,\n10,11,b,2462,\n",
        "Mode,Freq,Power,Remarks\n,MHz,dBm,if any\nb,2412,8.5,\nb,2462,10,new\n",
        "Mode,Channel (MHz),Power (dBm)\nb,2412,8.5\nb,2462,10\n",
        "Mode,Band,Power\n,MHz,dBm\nb,2412,8.5\nb,2462,10\n",
        "Mode,Band,Channel (MHz),Freq (MHz),Power (dBm)\nb,ISM,1,2412,8.5\nb,ISM,2,2462,10\n",
        "Mode,f (GHz),f (MHz),Power (dBm)\nb,2.41,2412,8.5\nb,2.462,2462,10\n",
        "Mode,Freq (MHz),Power (dBm),Tolerance (dB)\nb,2412,7.5,1\nb,2462,8,+2/-3\n",
        "Mode,Freq (MHz),Power (dBm),Tune-up tolerance (dBm)\nb,2412,7.5,±1\nb,2462,8,±2\n",
        "Mode,Freq (MHz),Power (dBm),Tune-up tolerance\nb,2412,7.5,1 dB\nb,2462,8,2 dB\n",
        "Mode,Freq (MHz),Power (dBm),Max. tolerance (dB)\nb,2412,7.5,1\nb,2462,8,2\n",
        "Mode,Freq (MHz),Tune-up (dBm)\nb,2412,7.5 ± 1 dB\nb,2462,9 +1/-2 dB\n",
    ],
)
def test_one_table_in_many_forms(table, text):
    assert rows(table(text)) == TWO_ROWS


FILED = """\
Operating Mode|Frequency|Tune up tolerance (AV)|Max. Tune up Power (AV)|Max. Tune up Power (AV)\
|(min. test separation distance)|Result|Limit
|(MHz)|(dBm)|(dBm)|(mW)|mm||
802.11b|2412|8.5±1|9.5|8.91|5|2.768|3
|2437|8.5±1|9.5|8.91|5|2.782|3
802.11n (HT40)|2422|5±1|6.0|3.98|5|1.239|3
""".replace("|", "\t")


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


@pytest.mark.parametrize(("right", "wrong"), [("1.239", "0.124"), ("3.98", "3.16")])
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


@pytest.mark.parametrize(
    ("columns", "cells", "mw"),
    [
        ("Power (dBm),Max. tune-up power (dBm)", "8,10", 10),
        ("Power (dBm),Max. power (dBm),Max. tune-up power (mW)", "8,9,10", 10),
        ("Max. power (dBm),Max. tune-up power (mW)", "8,10", 10),
        ("Power (dBm),Max. power (mW)", '29.5,"1,259"', 1259),
        ("Power (dBm),Max. power (dBm)", "10,8", 10),
        ("Power (dBm),Max. power (dBm)", "9±1,12", 15.84893),
    ],
)
def test_a_higher_maximum_counts(table, columns, cells, mw):
    spec = table(f"Mode,Freq (MHz),{columns}\nb,2412,{cells}\n")
    assert rows(spec) == [("b", 2412, approx(mw))]
    assert ("table-disagrees", 2) in findings(spec)


def test_an_inherited_tolerance_does_not_hide_a_higher_maximum(table):
    text = "Mode,Freq (MHz),Target power (dBm),Max. power (dBm)\nb,2412,8,10\n"
    spec = table(text, top="separation: 5 mm\ntolerance: 1 dB\n")
    assert rows(spec) == [("b", 2412, approx(10))]
    assert spec.modes[0].level.text == "8 dBm + 2 dB"


@pytest.mark.parametrize(
    ("columns", "cells", "start"),
    [
        ("Field strength (dBuV/m @ 3 m),Distance (m)", "115,3", "1: Distance (m): this column may"),
        ("EIRP (dBm),Test distance (m)", "20,3", "1: Test distance (m): this column may"),
        ("Mode,Power (dBm),Average gain (dBi)", "b,9,-2", "1: Average gain (dBi): this column"),
    ],
)
def test_what_may_mean_something_worse_is_refused(table, error, columns, cells, start):
    message = error(table, f"{columns}\n{cells}\n", radio="    band: 2412-2462 MHz\n")
    assert message.startswith(f"power.csv:{start}")


MIMO = "    gain: [3, 3 dBi]\n    mimo: correlated\n"


@pytest.mark.parametrize(
    ("text", "radio", "codes"),
    [
        ("Power (dBm),Separation (m)\n4,3", "    gain: 0 dBi\n", ["table-doubtful"]),
        ("Power (dBm),Test distance (mm)\n4,5", "", []),
        ("Mode,Power (dBm)\nb,4\nNote: tune-up tolerance is +2 dB", "", ["table-note"]),
        ("Tolerance ±2dB\nMode,Power (dBm)\nb,4", "", ["table-note"]),
        ("Mode,Power (dBm)\nb,4\nNote: with a 2 dBi antenna", "", []),
        ("Power (dBm),Duty cycle (%)\n4,0.98", "", ["table-doubtful"]),
        ("Power (dBm),Duty cycle (%)\n4,1", "", ["table-doubtful"]),
        ("Power (dBm),Duty cycle (%)\n4,0.98 %\n4,1.5\n4,100", "", []),
        ("Power (dBm),Gain (dBi)\n4,3", MIMO, ["worse-figure"]),
        ("Mode,Channel,Tune-up (dBm),Tolerance (dB)\nb,11,4±1,1", MIMO, []),
    ],
)
def test_what_may_not_be_meant_draws_a_warning(table, text, radio, codes):
    spec = table(text, radio=f"    band: 2412-2462 MHz\n{radio}")
    assert [code for code, _ in findings(spec)] == codes


def test_other_cells_settle_a_decimal_comma(table):
    spec = table("Mode;Freq (MHz);Power (mW)\nb;2412;1,250\nb;2462;2,5\n")
    assert rows(spec) == [("b", 2412, 1.25), ("b", 2462, 2.5)]


def test_ignored_columns(table):
    text = "Mode,Freq,Power,Power,Tester\n,MHz,dBm,mW,\nb,2412,10,99,T1\n"
    spec = table(text, options="ignore: [tester, Power (mW)]")
    assert rows(spec) == [("b", 2412, approx(10))]
    assert spec.modes[0].origin.claims == ()


@pytest.mark.parametrize(
    ("text", "start"),
    [
        ("", "1: table: no header"),
        (HEADER, "1: table: the table has a header and no rows"),
        ("Mode,Freq (MHz)\nb,2412", "1: table: no column gives a power"),
        ("Mode,Power (dBm)\nb,4", "1: table: no column gives a frequency"),
        ("Mode,Freq (MHz),Power\nb,2402,4\nb,2480,4", "1: Power: this column has no unit"),
        ("Mode,Freq (MHz),Power (mW),Ant 2 (mW)\nb,2402,4,4", "1: Ant 2 (mW): this column"),
        ("Mode,Freq (MHz),Power (dBm/MHz)\nb,2402,4", "1: table: no column gives a power"),
        ("Mode,Freq (MHz),,Power (mW)\nb,2402,4,4", "1: column 3: this column has no header"),
        ("Mode,f (MHz),Power (mW),Power (mW)\nb,2402,4,5", "1: Power (mW): this column gives"),
        ("Mode,f (MHz),P (mW),Tol (dB),Tol (%)\nb,2402,4,1,90", "1: Tol (%): this column"),
        ("Mode,f (MHz),P (dBm),Tune-up tolerance (dBm)\nb,2402,20,1", "1: Tune-up tolerance (dBm)"),
        ("Mode,f (MHz),f (GHz),P (mW)\nb,2402,5.18,4", '2: f (GHz): "5.18 ghz" is not the same'),
        (HEADER + ",GHz,\nb,2.4,4", "1: Frequency (MHz): this column has two"),
        ("b,2402,9\n" + HEADER + "b,2480,4", "1: table: this row has figures"),
        (HEADER + ",2402,4\nb,2480,4", "2: Mode: the first row needs a mode"),
        (HEADER + "b,2402,4\nb,2480,", "3: Power (dBm): this cell is empty"),
        (HEADER + "b,2402,4\nb,2480", "3: Power (dBm): this cell is empty"),
        (HEADER + "b,2402,4,5", "2: column 4: this row has more cells"),
        ("Mode,f (MHz),P (dBm),Note\nb,2402,4,5,", "2: column 5: this row has more cells"),
        (HEADER + '"b,2402,4\nb,2480,9', "2: table: this row cannot be read"),
        (HEADER + '"b,2402,9\nb",2480,4', "2: column 1: this cell seems to hold whole rows"),
        (HEADER + 'b,"2,402",4', '2: Frequency (MHz): "2,402 mhz" reads two ways'),
        ("Mode;f (MHz);P (mW)\nb;2.412;1.250,5", '2: f (MHz): "2.412" reads two ways'),
        ("Mode\tf (MHz)\tP (mW)\nb\t902,3\t1.000\nb\t915\t0.5", '2: P (mW): "1.000" reads two'),
        ("b,2402 MHz,9 dBm\n" + HEADER + "b,2480,4", "1: table: this row has figures"),
        ("Mode;f (MHz);P (mW)\nb;2402;1.000", '2: P (mW): "1.000" reads two ways'),
    ],
)
def test_a_faulty_table(table, error, text, start):
    assert error(table, text).startswith(f"power.csv:{start}")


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
