"""Tables as data sheets and manuals print them, and documents that are no table at all."""

import io

import docx
import pytest
from table_cases import for_each_case, summarise_modes

import rfreport

MOBILE = "separation: 20 cm\ngain: 2 dBi\n"


@for_each_case("data_sheets")
def test_a_data_sheet_is_read_with_no_question(table, case):
    spec = table(case.table, top=MOBILE, radio=f"{case.radio}\n")
    assert summarise_modes(spec) == case.reads
    assert {mode.separation_mm for mode in spec.modes} == {200}
    assert rfreport.evaluate(spec).questions == ()


@for_each_case("frequency_cells")
def test_frequencies_in_figures_outrank_a_bands_name(table, case):
    assert summarise_modes(table(case.table, top=MOBILE)) == case.reads


@pytest.mark.parametrize(
    ("band", "evaluated"), [("824-849 MHz", "703-748"), ("699-787 MHz", "699-787")]
)
def test_the_radios_band_serves_only_if_it_covers_the_frequency_column(table, band, evaluated):
    text = "Mode,Frequency (TX),Power\nFDD,F_min: 703 MHz F_max: 748 MHz,23 dBm"
    spec = table(text, top=MOBILE, radio=f"    band: {band}\n")
    assert summarise_modes(spec) == [f"23 dBm at {evaluated} MHz"]


@pytest.mark.parametrize(
    "line",
    ["Antenna,PCB antenna with a gain of 6 dBi", "Distance to the user,5 cm (worn)"],
)
def test_a_worse_figure_in_an_unread_line_is_asked_about(table, line):
    # 33 dBm with 2 dBi at 20 cm is 0.63 mW/cm², and the limit is 1. With 6 dBi it is 1.58.
    spec = table(f"Frequency,2402-2480 MHz\nOutput power,33 dBm\n{line}", top=MOBILE)
    assert [question.id[:10] for question in rfreport.evaluate(spec).questions] == ["table-note"]

    # At 4 dBm the product passes either way, so a warning is enough.
    spec = table(f"Frequency,2402-2480 MHz\nOutput power,4 dBm (LE)\n{line}", top=MOBILE)
    result = rfreport.evaluate(spec)
    assert not result.questions
    assert "table-note" in [finding.code for finding in result.findings]


def test_a_lists_gain_and_unknown_powers_are_not_dropped(table, error):
    text = "Frequency,2402-2480 MHz\nOutput power,4 dBm (LE)\nAntenna gain,5 dBi"
    assert table(text, top=MOBILE).modes[0].gains_dbi == (5,)
    assert "Boost: this column" in error(table, f"{text}\nBoost,20 dBm", top=MOBILE)


def word_document():
    saved = io.BytesIO()
    docx.Document().save(saved)
    return saved.getvalue()


@pytest.mark.parametrize(
    ("content", "name", "kind"),
    [
        (b"%PDF-1.7\n\xe2\xe3\xcf\xd3", "report.pdf", "a PDF"),
        (b"%PDF-1.7\n", "power.csv", "a PDF"),
        (word_document(), "report.docx", "a Word document"),
        (b"\xd0\xcf\x11\xe0", "report.doc", "an old or encrypted Word document"),
    ],
    ids=["pdf", "pdf by another name", "docx", "doc"],
)
def test_a_document_is_referred_to_the_import_command(table, error, content, name, kind):
    message = error(table, content, name)
    assert f"this is {kind}, not a table" in message
    assert '"rfreport import"' in message


def test_of_several_powers_in_a_cell_an_ambiguous_one_is_not_passed_over(table, error):
    text = "Mode\tFrequency (MHz)\tPower (mW)\nWLAN\t2412\tb: 4,250; g: 100"
    assert "power.csv:2: Power (mW)" in error(table, text, top=MOBILE)


def test_a_channel_that_is_no_number_is_an_input_error(table):
    with pytest.raises(rfreport.InputError):
        table("Mode,Channel,,\n,1.2.3,6,11\n,dBm,dBm,dBm\n802.11b,15,,", top=MOBILE)
