"""A power table's own computed cells against ours."""

import pytest
from products import codes, only_row, spec
from pytest import approx


@pytest.fixture
def with_column(write, evaluate):
    """8.5 ± 1 dBm at 2437 MHz into 3 dBi, with one more column."""

    def with_column(rules, mm, header, cell):
        headers = f"Mode,Frequency (MHz),Tune-up (dBm),Gain (dBi),{header}"
        write(f"{headers}\nb,2437,8.5±1,3,{cell}\n", "specs/power.csv")
        return evaluate(spec(rules, {"modes_from": "power.csv"}, separation=f"{mm} mm"))

    return with_column


@pytest.mark.parametrize(
    ("rules", "mm", "header", "right", "wrong"),
    [
        ("fcc-v06", 5, "Max. tune-up power (dBm)", "9.5", "8.5"),
        ("fcc-v06", 5, "Max. tune-up power (mW)", "8.91", "8.19"),
        ("fcc-v06", 5, "Result", "2.782", "2.768"),
        ("fcc-v06", 5, "Result", "2.783", "0.278"),  # from the unrounded power
        ("fcc-v06", 5, "Result", "2.8", "3"),  # by the rule
        ("fcc-v06", 5, "Result", "Pass", "Fail"),
        ("fcc-2021", 5, "Result", "Fail", "Pass"),
        ("fcc-v06", 5, "Result", "2.78", "see note"),
        ("fcc-v06", 5, "Limit", "3", "7.5"),
        ("fcc-v06", 5, "Threshold (mW)", "9.61", "9.53"),
        ("fcc-v06", 5, "Gain (numeric)", "2.00", "3.00"),
        ("fcc-v06", 200, "EIRP (dBm)", "12.5", "10.35"),
        # 12.5 dBm of EIRP is 107.73 dBµV/m at 3 m.
        ("fcc-v06", 200, "Field strength (dBuV/m @ 3 m)", "107.8", "108 dBuV/m @ 3 m"),
        ("fcc-v06", 200, "Field strength (dBuV/m @ 3 m)", "90", "98 dBuV/m @ 10 m"),
        ("fcc-v06", 200, "ERP (dBm)", "10.35", "12.5"),
        ("fcc-v06", 200, "Power density (mW/cm2)", "0.00354", "0.0354"),
        ("fcc-v06", 200, "Power density (W/m2)", "0.0354", "0.00354"),
        ("fcc-v06", 200, "Ratio (%)", "0.354", "0.00354"),
        # The lab may have gone straight to MPE, where we stop at an exemption.
        ("fcc-2021", 200, "Power density (mW/cm2)", "0.00354", "0.00177"),
        ("ised-6", 200, "Limit (W)", "2.70", "2.68"),
    ],
)
def test_a_cell_is_compared_within_its_rounding(with_column, rules, mm, header, right, wrong):
    assert with_column(rules, mm, header, right).warnings == []
    (warning,) = with_column(rules, mm, header, wrong).warnings
    assert (warning.code, warning.line) == ("table-disagrees", 2)
    assert warning.file.endswith("power.csv")
    assert f'"{wrong}"' in warning.message


def test_a_higher_maximum_is_evaluated_where_the_power_has_no_tolerance(write, evaluate):
    write("Mode,Frequency (MHz),Power (dBm),Max. power (dBm)\nb,2437,9,10\n", "specs/power.csv")
    result = evaluate(spec("fcc-v06", {"modes_from": "power.csv"}, separation="5 mm"))
    assert "table-disagrees" in codes(result)
    assert (only_row(result).power_mw, result.verdict) == (approx(10), "fail")


@pytest.mark.parametrize(
    ("rules", "mm", "header", "cell"),
    [
        ("fcc-v06", 200, "Limit (dBm)", "30"),
        ("fcc-v06", 5, "Limit", "≤30"),
        ("ised-6", 200, "Limit (W)", "1"),
        ("fcc-2021", 5, "Limit (dBm),Result", "30,Pass"),
        # 17.78 mW of EIRP gives √(30 × 0.01778) / 0.2 V/m.
        ("eu", 200, "E-field strength (V/m),E-field limit (V/m)", "3.65,61"),
        ("fcc-v06", 200, "E-field (V/m)", "3.65"),
        ("fcc-v06", 200, "FCC limit (mW/cm2),IC limit (W/m2)", "1,5.4"),
        ("fcc-v06", 200, "Safe distance (cm)", "1.19"),
        ("fcc-v06", 200, "Max. power (W)", "0"),
        ("fcc-v06", 200, "Max. power", "9.5"),
        ("fcc-v06", 200, "Measured (dBm),EIRP (dBm)", "8,11"),
    ],
)
def test_a_right_figure_is_no_alarm(with_column, rules, mm, header, cell):
    assert "table-disagrees" not in codes(with_column(rules, mm, header, cell))


@pytest.mark.parametrize(
    ("header", "worse", "kinder"),
    [
        ("Power density (mW/cm2)", "0.0354", "0.000354"),
        ("Limit (mW/cm2)", "0.2", "5"),
        ("Safe distance (cm)", "25", "5"),
        ("Result", "Fail", "Pass"),
    ],
)
def test_a_labs_figure_that_is_worse_than_ours_is_a_question(with_column, header, worse, kinder):
    assert with_column("fcc-v06", 200, header, worse).verdict == "partial"
    assert with_column("fcc-v06", 200, header, kinder).verdict == "pass"


def test_a_labs_figure_may_be_for_any_of_the_antennas(write, evaluate):
    write("Mode,Frequency (MHz),Tune-up (dBm),EIRP (dBm)\nb,2437,9±1,12\n", "specs/power.csv")
    antennas = [{"name": "Chip", "gain": "0 dBi"}, {"name": "Rod", "gain": "2 dBi"}]
    radio = {"modes_from": "power.csv", "antennas": antennas}
    assert evaluate(spec("fcc-v06", radio, separation="20 cm")).warnings == []
