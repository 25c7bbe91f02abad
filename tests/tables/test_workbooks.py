import datetime

import pytest
from pytest import approx
from spec_fixtures import CALCULATED_AS_ZERO

import rfreport

HEADER = ["Mode", "Frequency (MHz)", "Power (mW)"]


@pytest.fixture
def book(table, xlsx):
    return lambda options="", **keys: table(xlsx(**keys), "power.xlsx", options)


def powers_mw(spec):
    return [mode.level.maximum_mw for mode in spec.modes]


def test_merged_cells_a_title_and_two_header_rows(book):
    rows = [
        ["Conducted power"],
        [],
        ["Mode", "Frequency", "Max. power", None],
        [None, "MHz", "dBm", "mW"],
        ["b", 2412, 10, 10],
        [None, 2462, None, None],
        [802.11, "2 437", "0", 1],
    ]
    spec = book(WLAN=rows, merge=["A1:D1", "A3:A4", "C3:D3", "A5:A6", "C5:C6"])
    assert [mode.name for mode in spec.modes] == ["b", "b", "802.11"]
    assert [mode.frequencies_mhz[0][0] for mode in spec.modes] == [2412, 2462, 2437]
    assert powers_mw(spec) == approx([10, 10, 1])


def test_one_of_several_sheets_is_named(book, error):
    sheets = {"WLAN": [HEADER, ["b", 2412, 4]], "BT": [HEADER, ["LE", 2402, 2]]}
    assert powers_mw(book("sheet: BT", **sheets)) == [2]
    assert "several sheets (WLAN, BT)" in error(book, **sheets)
    assert 'did you mean "WLAN"?' in error(book, "sheet: WLN", **sheets)


def test_a_sheet_is_passed_over_only_if_it_has_no_figures(book, error):
    rows = [HEADER, ["b", 2412, 4]]
    assert powers_mw(book(Empty=[], Notes=[["Read me"]], WLAN=rows)) == [4]
    assert "several sheets" in error(book, WLAN=rows, More=[["a", 5180, 90]])


def test_only_a_text_cells_point_can_be_in_doubt(book, error):
    assert powers_mw(book(S=[HEADER, ["b", "902,3", 1.259]])) == [1.259]
    assert "reads two ways" in error(book, S=[HEADER, ["b", "902,3", "1.259"]])


def test_two_radios_share_a_workbook(write, load, xlsx):
    write(xlsx(A=[HEADER, ["b", 2412, 4]], B=[HEADER, ["LE", 2402, 2]]), "specs/p.xlsx")
    radios = [f"  - {{name: {name}, modes_from: {{file: p.xlsx, sheet: {name}}}}}" for name in "AB"]
    spec = load("\n".join(["product: X", "rules: fcc-v06", "separation: 5 mm", "radios:", *radios]))
    assert powers_mw(spec) == [4, 2]


def test_a_formula_gives_its_cached_value(book):
    spec = book(S=[HEADER, ["b", 2412, "=2+2"]], patch=[(b"<v></v>", b"<v>4</v>")])
    assert powers_mw(spec) == [4]


@pytest.mark.parametrize(
    "cached", [b"<v></v>", b"", b"<v>0</v>"], ids=["an empty value", "no value", "a placeholder 0"]
)
def test_a_formula_that_was_never_calculated(book, error, cached):
    rows = [["Mode", "Freq (MHz)", "Power (dBm)"], ["b", 2412, "=20+1"]]
    message = error(book, S=rows, patch=[(b"<v></v>", cached)])
    assert message.startswith("power.xlsx:2: S!C2 (Power (dBm)): this formula has no cached value")


def test_a_calculated_zero_is_read(book):
    rows = [["Mode", "Freq (MHz)", "Power (dBm)"], ["b", 2412, "=1-1"]]
    assert powers_mw(book(S=rows, patch=CALCULATED_AS_ZERO)) == [1]


@pytest.mark.parametrize(
    ("value", "number_format"),
    [(0.25, "0%"), (0.25, "0.0 %"), (25, '0"%"'), (25, "0.00"), (0.25, "# ?/?"), (0.25, "?/8")],
)
def test_a_duty_cycle_is_read_as_it_is_shown(book, value, number_format):
    rows = [[*HEADER, "Duty cycle (%)"], ["b", 2412, 4, value]]
    assert book(S=rows, formats={"D2": number_format}).modes[0].duty_cycle == 0.25


def test_a_unit_or_sign_in_a_cells_format_counts(book):
    rows = [[*HEADER, "Tune-up tolerance (dBm)"], ["b", 2412, 20, 10]]
    spec = book(S=rows, formats={"C2": '0.0" dBm"', "D2": '"±"0'})
    assert powers_mw(spec) == approx([1000])


@pytest.mark.parametrize(
    ("value", "why"),
    [(datetime.date(2026, 2, 5), "made a date"), ("#REF!", "not understood"), (None, "empty")],
    ids=["a date", "an Excel error", "an empty cell"],
)
def test_a_faulty_cell_is_named_by_sheet_and_cell(book, error, value, why):
    message = error(book, WLAN=[HEADER, ["b", 2412, 4], ["b", 2462, value]])
    assert message.startswith("power.xlsx:3: WLAN!C3 (Power (mW)):")
    assert why in message


@pytest.mark.parametrize(
    ("data", "why"),
    [(b"PK\x03\x04cut", "not a readable"), (b"\xd0\xcf\x11\xe0", "old or encr")],
    ids=["a file that is cut short", "an xls file"],
)
def test_a_file_that_is_no_workbook(table, error, data, why):
    assert why in error(table, data, "power.xlsx")


def test_a_csv_file_has_no_sheets(table, error):
    assert "only a workbook has sheets" in error(table, "Mode", options="sheet: A")


def questions(spec):
    """The ids of the open questions. The tests expect those that release 0.2.0 gave."""
    return [question.id for question in rfreport.evaluate(spec).questions]


def test_a_formula_saved_as_zero_is_asked_about(book):
    """LibreOffice keeps a placeholder's 0 when it saves, and drops the flag that gave it away."""
    rows = [["Mode", "Freq (MHz)", "Power (dBm)"], ["b", 2412, "=20+1"], ["b", 2462, 0]]
    assert questions(book(S=rows, patch=CALCULATED_AS_ZERO)) == ["table-doubtful-d9126e"]
    assert questions(book(S=rows[::2])) == []


def test_a_list_of_sheets_and_a_range(book):
    sheets = {
        name: [["x"], ["", *HEADER], ["", name, 2412, mw]] for name, mw in (("A", 4), ("B", 2))
    }
    assert powers_mw(book("sheet: [B, A], range: 'B2:D9'", **sheets)) == [2, 4]


def test_a_cell_in_a_range_keeps_its_own_name(book, error):
    rows = [["x"], ["", *HEADER], ["", "b", 2412, 4], ["", "b", 2412, "?"]]
    assert error(book, "range: 'B2:D4'", S=rows).startswith("power.xlsx:4: S!D4")
    assert "not a range of cells" in error(book, "range: 'D4:B2'", S=rows)


@pytest.mark.parametrize(
    ("other_sheet", "expected"),
    [
        pytest.param([HEADER, ["b", 2437, 3]], [], id="a lower power"),
        pytest.param([HEADER, ["b", 2437, 15]], ["table-note-6cc1b3"], id="a higher power"),
        pytest.param([HEADER, ["a", 5180, 3]], ["table-note-9b57a9"], id="another band"),
        pytest.param([HEADER, ["BLE", 2440, 3]], ["table-note-aaf3af"], id="another radio"),
        pytest.param([["Distance", 2, "mm"]], [], id="a smaller distance that passes too"),
        pytest.param([[f"Column {number}" for number in range(150)]], [], id="many headers"),
    ],
)
def test_a_sheet_that_no_radio_reads(book, other_sheet, expected):
    spec = book("sheet: S", S=[HEADER, ["802.11b", 2412, 4]], Other=other_sheet)
    assert questions(spec) == expected


def test_a_comment_is_looked_through(book):
    spec = book(Sheet=[HEADER, ["b", 2412, 4]], comments={"C2": "18 mW in boost mode"})
    assert questions(spec) == ["table-note-1745fd"]


def test_an_escaped_line_break_and_a_unit_in_a_currency_format(book):
    rows = [
        ["Mode", "Freq_x000D_\n(MHz)", "Power (mW)", "Distance"],
        ["b_x000D_\nlong", 2412, 4, 3],
    ]
    (mode,) = book(S=rows, formats={"D2": "0 [$mm]"}).modes
    assert (mode.name, mode.separation_mm) == ("b long", 3)


def test_a_tolerance_in_a_cells_format(book):
    rows = [["Mode", "Freq (MHz)", "Power (dBm)"], ["b", 2412, 8]]
    assert powers_mw(book(S=rows, formats={"C2": '0.0"±2"'})) == approx([10])


def test_strict_ooxml(book):
    usual, strict = b"http://schemas.openxmlformats.org/", b"http://purl.oclc.org/ooxml/"
    parts = (b"spreadsheetml/", b"officeDocument/")
    patch = [(usual + part + b"2006/", strict + part) for part in parts]
    assert powers_mw(book(S=[HEADER, ["b", 2412, 4]], patch=patch)) == [4]
