"""Numbers such as 6,250 in the cells that are only compared, and in notes."""

import pytest
from products import only_row, spec
from pytest import approx

from rfreport.tables.prose_figures import statements_in


@pytest.fixture
def with_cell(write, evaluate):
    """One mode at 20 cm, with a gain of 2 dBi and one computed cell."""

    def with_cell(power_dbm, header, cell):
        headers = f"Mode\tFrequency (MHz)\tTune-up (dBm)\tGain (dBi)\t{header}"
        write(f"{headers}\nb\t2412\t{power_dbm}\t2\t{cell}\n", "specs/power.tsv")
        return evaluate(spec("fcc-v06", {"modes_from": "power.tsv"}, separation="20 cm"))

    return with_cell


# 6250 mW at 20 cm is 1.24 mW/cm², over the limit of 1.
@pytest.mark.parametrize(
    ("power_dbm", "header", "cell"),
    [
        ("19±1", "EIRP (mW)", "6,250"),
        ("19±1", "EIRP", "6,250 mW"),
        ("19±1", "ERP (mW)", "6,250"),
        ("19±1", "Max. tune-up power (mW)", "6,250"),
        ("19±1", "Gain (numeric)", "1,250"),
        ("19±1", "Field strength (mV/m @ 3 m)", "5,000"),  # 7.5 W of EIRP
        ("19.5±1", "EIRP (mW)", "6,250"),
        ("19,5±1", "EIRP (mW)", "6.250"),
    ],
)
def test_an_unsettled_power_or_gain_is_read_as_the_higher(with_cell, power_dbm, header, cell):
    assert with_cell(power_dbm, header, cell).verdict != "pass"


@pytest.mark.parametrize(
    ("power_dbm", "header", "cell", "power_mw"),
    [
        ("5±1", "EIRP (mW)", "6,310", 3.981),  # 6 dBm + 2 dBi
        ("5±1", "Max. tune-up power (mW)", "3,981", 3.981),
        ("5±1", "Gain (numeric)", "1,585", 3.981),
        ("5,0±1", "EIRP (mW)", "6.310", 3.981),
        ("29±1", "EIRP (mW)", "1,585", 1000),
        ("29±1", "EIRP (W)", "1,585", 1000),
        ("29±1", "Limit (mW/cm2)", "1,000", 1000),
        ("29±1", "Limit (uW/cm2)", "1,000", 1000),
    ],
)
def test_the_rows_own_figures_settle_it(with_cell, power_dbm, header, cell, power_mw):
    result = with_cell(power_dbm, header, cell)
    assert (result.verdict, result.warnings) == ("pass", [])
    assert only_row(result).power_mw == approx(power_mw, rel=1e-3)


@pytest.mark.parametrize("power_dbm", ["19,5±1", "19,500±1"])
def test_decimal_commas_in_other_cells_settle_it(with_cell, power_dbm):
    assert with_cell(power_dbm, "EIRP (mW)", "6,250").verdict == "pass"


# Ours are 31.5 µW/cm², 3.15 % and a compliance distance of 35.5 mm.
@pytest.mark.parametrize(
    ("header", "cell"),
    [
        ("Power density (uW/cm2)", "1,250"),
        ("Ratio (%)", "1,250"),
        ("Safe distance (mm)", "1,250"),
        ("Limit (uW/cm2)", "1,250"),
    ],
)
def test_another_unsettled_figure_draws_a_question(with_cell, header, cell):
    result = with_cell("19±1", header, cell)
    assert result.verdict != "pass"
    assert [warning.code for warning in result.warnings] == ["table-disagrees"]


@pytest.mark.parametrize(
    ("note", "kind", "value"),
    [
        ("Power is 1,250 mW", "power", 30.969),
        ("Power is 1,250.5 mW", "power", 30.971),
        ("Power is 1.250,5 mW", "power", 30.971),
        ("Power is 1.250 mW", "power", 0.969),
        ("Power is 1.250 mW into 2,5 dBi", "power", 30.969),
        ("Power is 1,250 dBm", "power", 1.25),
        ("Separation is 1,250 cm", "distance", 12.5),
        ("Separation is 1,250 mm with 2.5 dBi", "distance", 1250),
        ("Safe distance is 1,250 mm", "safe", 1250),
    ],
)
def test_a_note_is_read_in_the_more_conservative_way(note, kind, value):
    statement = statements_in(note)[0]
    assert (statement.kind, statement.value) == (kind, approx(value, abs=1e-3))
