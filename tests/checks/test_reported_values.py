"""Every SAR or power density in a table is evaluated, or tried.

18 dBm at 2437 MHz and 5 mm is not excluded from testing, so each pass rests on the table's figure.
The limits are 1.6 W/kg and 10 W/m².
"""

import pytest
from products import asked, rows

FACES = "positions: [{name: Back, separation: 5 mm}, {name: Top edge, separation: 5 mm}], "
START = "Mode,Frequency (MHz),Tune-up (dBm),"
BY_FACE = "Mode,Frequency (MHz),Position,Tune-up (dBm),"


@pytest.fixture
def read(write, evaluate):
    def read(table, radio="", rules="fcc-v06"):
        write(table, "specs/sar.csv")
        keys = f"name: WLAN, gain: 2 dBi, {radio}modes_from: sar.csv"
        return evaluate(f"product: Sample\nrules: {rules}\nseparation: 5 mm\nradios: [{{{keys}}}]")

    return read


def assert_asks(result, is_asked, words=""):
    expected = ("partial", ["table-doubtful"]) if is_asked else ("pass", [])
    assert (result.verdict, asked(result)) == expected
    assert all(words in question.text for question in result.questions)


@pytest.mark.parametrize("power", ["-", "/", "N/A"])
@pytest.mark.parametrize(("sar", "is_asked"), [(1.6, False), (1.61, True)])
def test_a_row_with_no_power(read, power, sar, is_asked):
    table = f"{START}Reported SAR (W/kg)\n802.11b,2437,18,1.2\n802.11b,2462,{power},{sar}\n"
    assert_asks(read(table), is_asked, "has no power")


def test_a_row_with_no_power_counts_though_the_others_are_excluded(read):
    table = f"{START}Reported SAR (W/kg)\n802.11b,2437,3,0.1\n802.11b,2462,-,1.7\n"
    assert_asks(read(table), True, "has no power")


@pytest.mark.parametrize("face", ["Back", "Back (repeat)"])
def test_a_row_with_a_position_and_no_power(read, face):
    table = f"{BY_FACE}Reported SAR (W/kg)\nb,2437,Back,18,1.2\nb,2437,Top edge,18,0.3\n"
    assert_asks(read(f"{table}b,2437,{face},-,1.7\n", FACES), True, "has no power")


@pytest.mark.parametrize(
    ("headers", "cells", "is_asked"),
    [
        ("SAR 1g (W/kg),Scaling factor", "1.4,1.15", True),  # 1.61
        ("SAR 1g (W/kg),Scaling factor", "1.4,1.14", False),  # 1.596
        ("Reported SAR (W/kg),Scaling factor", "1.4,1.41", False),
        ("Measured power (dBm),SAR (W/kg)", "17.4,1.4", True),  # 0.6 dB more is 1.607
        ("Measured power (dBm),SAR (W/kg)", "17.5,1.4", False),  # 1.571
        ("Measured power (dBm),Measured SAR (W/kg),Reported SAR (W/kg)", "16.5,1.4,1.45", True),
        ("Measured power (dBm),Measured SAR (W/kg),Reported SAR (W/kg)", "16.5,1.1,1.55", False),
    ],
)
def test_a_sar_that_is_not_scaled(read, headers, cells, is_asked):
    assert_asks(read(f"{START}{headers}\n802.11b,2437,18,{cells}\n"), is_asked, "scaling")


def test_a_plain_power_beside_a_tune_up_limit_is_the_tested_one(read):
    header = "Mode,Frequency (MHz),Conducted power (dBm),Tune-up limit (dBm),SAR (W/kg)\n"
    assert_asks(read(f"{header}802.11b,2437,16.5,18,1.4\n"), True, "1.978 W/kg")


def test_the_question_says_why_positions_were_not_read(read):
    table = f"{BY_FACE}Gap (mm),Reported SAR (W/kg)\nb,2437,Back,18,10,1\nb,2437,Top edge,18,5,1\n"
    assert_asks(read(table, FACES), True, "line 2: Back has a separation of 5 mm")


def test_a_face_that_is_tested_only_in_another_band(read):
    cells = "n,2437,Back,18,1\nn,5500,Top edge,18,1\nn,5500,Hinge,18,1\n"
    assert_asks(read(f"{BY_FACE}Reported SAR (W/kg)\n{cells}", FACES), True, '"Hinge"')


@pytest.mark.parametrize(("gaps", "is_asked"), [([15], True), ([5], False), ([5, 15], False)])
def test_a_test_beyond_the_specs_separation(read, gaps, is_asked):
    cells = "".join(f"802.11b,2437,18,{gap},1.2\n" for gap in gaps)
    assert_asks(read(f"{START}Gap (mm),Reported SAR (W/kg)\n{cells}"), is_asked, "a test at 15 mm")


@pytest.mark.parametrize(("top_mm", "is_asked"), [(5, True), (150, False)])
def test_a_column_for_one_face(read, top_mm, is_asked):
    faces = FACES.replace("edge, separation: 5", f"edge, separation: {top_mm}")
    result = read(f"{START}Back SAR (W/kg)\n802.11b,2437,18,1.2\n", faces)
    assert_asks(result, is_asked, "Back SAR")


@pytest.mark.parametrize(
    "headers",
    [
        "Reported APD (W/m2),iPD (W/m2)",
        "Reported APD (W/m2),Reported psPD (W/m2)",
        "Scaled normal PD (W/m2),Scaled total PD (W/m2)",
    ],
)
@pytest.mark.parametrize(("density", "verdict"), [(9, "pass"), (11, "fail")])
def test_the_highest_incident_density_is_evaluated(read, headers, density, verdict):
    result = read(f"{START}{headers}\n802.11ax,6525,13,6,{density}\n", FACES)
    assert (result.verdict, {round(row.ratio * 10) for row in rows(result)}) == (verdict, {density})


@pytest.mark.parametrize("header", ["Reported APD", "Reported absorbed power density"])
def test_an_absorbed_density_alone(read, header):
    assert_asks(read(f"{START}{header} (W/m2)\n802.11ax,6525,13,6\n", FACES), True, "absorbed")


def test_a_higher_density_beside_the_evaluated_one(read):
    table = f"{START}Reported PD (W/m2),Total PD (mW/cm2)\n802.11ax,6525,13,6,1.1\n"
    assert any("has 11 W/m²" in question.text for question in read(table, FACES).questions)


@pytest.mark.parametrize(
    ("table", "is_asked"),
    [
        (f"10-g SAR results\n{START}SAR (W/kg)\nb,2437,18,1.2\n", True),
        (f"{START}SAR (W/kg)\nb,2437,18,1.2\nNote: SAR values are averaged over 10 g\n", True),
        (f"{START}SAR (W/kg),Mass\nb,2437,18,1.2,10g\n", True),
        (f"{START}SAR (W/kg),Mass\nb,2437,18,1.2,1g\n", False),
        (f"{START}SAR 1g (W/kg)\nb,2437,18,1.2\nNote: limbs are averaged over 10 g\n", False),
    ],
)
def test_a_sar_that_may_be_over_10_g(read, table, is_asked):
    assert_asks(read(table), is_asked, "over 10 g")
    assert_asks(read(table, rules="eu"), False)


def test_a_header_with_the_mass_joined_to_sar(read):
    result = read(f"{START}Reported SAR1g (W/kg),Reported SAR10g (W/kg)\nb,2437,18,1.2,0.5\n")
    assert result.inputs.modes[0].reported == {"sar": 1.2, "sar_10g": 0.5}
