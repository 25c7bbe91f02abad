"""What the table reader hands to the checks is data, and never depends on a message or a place."""

import io

import openpyxl
import pytest
from pytest import approx

import rfreport
from rfreport.checks.prose.discrepancies import EvaluatedFigures
from rfreport.spec.table_explanation import table_reports_of
from rfreport.tables.prose_figures import statements_in

HEADER = ["Mode", "Frequency (MHz)", "Power (dBm)"]


@pytest.fixture
def spec_path(write):
    """Write a workbook of these sheets, and a spec at 20 cm whose one radio reads them all."""

    def spec_path(sheets, setting="gain: 0 dBi"):
        book = openpyxl.Workbook()
        book.remove(book.active)
        for name, rows in sheets.items():
            sheet = book.create_sheet(name)
            for row in rows:
                sheet.append(row)
        saved = io.BytesIO()
        book.save(saved)
        write(saved.getvalue(), "specs/power.xlsx")
        return write(
            "product: {name: Example}\nrules: [fcc-v06]\nseparation: 20 cm\nradios:\n"
            f"  - name: Radio\n    modes_from: {{file: power.xlsx, sheet: {list(sheets)}}}\n"
            f"    {setting}\n"
        )

    return spec_path


def open_codes(spec):
    return [finding.code for finding in rfreport.evaluate(spec).findings if finding.open]


@pytest.mark.parametrize("sheet", ["Powers", "Broadband"])
@pytest.mark.parametrize(("header", "is_band"), [("Frequency (MHz)", False), ("Band (MHz)", True)])
def test_only_the_header_says_that_frequencies_are_bands(spec_path, sheet, header, is_band):
    spec = rfreport.load(spec_path({sheet: [["Mode", header, "Power (dBm)"], ["A", 2400, 10]]}))
    assert spec.modes[0].origin.frequencies_are_band is is_band


@pytest.mark.parametrize("name", ["Second", "New!"])
@pytest.mark.parametrize("bad_row", [["B", 2412, None], ["B", "2412 parsecs", 9]])
def test_an_error_is_reported_on_its_own_sheet(spec_path, name, bad_row):
    good_row = ["A", 2412, 10]
    path = spec_path({"First": [HEADER, good_row], name: [HEADER, good_row, bad_row]})
    assert {report.sheet: len(report.errors) for report in table_reports_of(path)} == {
        "First": 0,
        name: 1,
    }


# 1 mW/cm² at 20 cm is an EIRP of 4π · 400 = 5027 mW, or 37.013 dBm. So 34.49 dBm passes with
# 2.5 dBi and fails with 2.54 dBi, while 34.4 dBm passes with both.
@pytest.mark.parametrize(("power_dbm", "is_asked"), [(34.49, True), (34.4, False)])
@pytest.mark.parametrize("stated_in", ["radio", "column"])
def test_a_gain_rounded_down_is_questioned_if_it_decides(spec_path, stated_in, power_dbm, is_asked):
    header, row = [*HEADER, "Gain (dBi)"], ["A", 2412, power_dbm, 2.5]
    if stated_in == "radio":
        path = spec_path({"Powers": [header, row]}, "gain: 2.54 dBi")
    else:
        path = spec_path({"Powers": [[*header, "Directional gain (dBi)"], [*row, 2.54]]}, "")
    spec = rfreport.load(path)
    assert spec.modes[0].gains_dbi == (2.5,)
    assert open_codes(spec) == (["setting-unused"] if is_asked else [])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Antenna gain 5 dBi", ("gain", 5, 2.52)),
        ("Antenna gain 2.54 dBi", ("gain", 2.54, 2.52)),
        ("Separation distance 5 mm", ("separation", 5, 200)),
        ("Power 100 mW", ("power", 20, 10)),
        ("Antenna gain 2.5 dBi", None),
        ("Antenna gain 1 dBi", None),
    ],
)
def test_unread_text_is_compared_as_figures(spec_path, text, expected):
    spec = rfreport.load(spec_path({"Powers": [HEADER, ["A", 2412, 10]]}, "gain: 2.52 dBi"))
    (statement,) = statements_in(text)
    found = EvaluatedFigures(spec.modes).discrepancy(statement)
    assert (found and (found.setting, found.stated, found.evaluated)) == approx(expected)
