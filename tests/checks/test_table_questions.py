"""Nothing in or around a table may be worse than what is evaluated, unless it is asked about."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from table_cases import for_each_case, read_cases

import rfreport

NOTED_RADIO = "    gain: 2 dBi\n    duty_cycle: 50 %\n    cable_loss: 1 dB\n"


@pytest.fixture
def asked(table):
    """The ids of a table's open questions, at 20 cm. The tests expect those of release 0.2.0."""

    def asked(text, options="", radio="    gain: 2 dBi\n"):
        spec = table(text, options=options, top="separation: 20 cm\n", radio=radio)
        return [question.id for question in rfreport.evaluate(spec).questions]

    return asked


def noted(text):
    return f'Mode,Frequency (MHz),Tune-up (dBm)\nHT20,2437,20±1\n"Note: {text}"\n'


@for_each_case("worse_notes")
def test_a_note_that_may_be_worse(asked, case):
    assert asked(noted(case.title), radio=NOTED_RADIO) == [case.question]


@pytest.mark.parametrize("text", read_cases("harmless_notes"))
def test_a_note_that_agrees_or_is_harmless(asked, text):
    assert asked(noted(text), radio=NOTED_RADIO) == []


@for_each_case("doubtful")
def test_a_doubtful_table(asked, case):
    assert asked(case.table, case.options) == [case.question]


@for_each_case("not_doubtful")
def test_a_table_that_settles_the_doubt_itself(asked, case):
    assert asked(case.table) == []


@for_each_case("unread")
def test_what_is_left_out_is_asked_about(asked, case):
    assert asked(case.table, case.options) == [case.question]


def test_a_channel_outside_the_radios_band(asked):
    radio = "    gain: 2 dBi\n    band: 2412-2462 MHz\n"
    assert asked("Mode,Channel,Power (dBm)\nHT20,11,9", radio=radio) == []
    assert asked("Mode,Channel,Power (dBm)\nHT20,149,9", radio=radio) == ["table-doubtful-ea90ca"]


@for_each_case("radio_is_worse")
def test_the_radios_figure_counts_if_it_is_worse_than_every_rows(table, case):
    spec = table(case.table, radio=case.radio)
    ((attribute, value),) = case.evaluated.items()
    expected = tuple(value) if isinstance(value, list) else value
    assert getattr(spec.modes[0], attribute) == expected
    assert [warning.code for warning in rfreport.evaluate(spec).warnings] == ["worse-figure"]


@for_each_case("row_disagrees")
def test_the_worse_of_two_figures_in_a_row(table, case):
    spec = table(case.table, radio="    gain: 2 dBi\n")
    assert spec.modes[0].level.maximum_mw == approx(case.power_mw)
    assert case.warning in [warning.code for warning in rfreport.evaluate(spec).warnings]


def test_a_question_keeps_its_id_until_what_is_doubted_changes(table):
    def ids(text):
        spec = table(text, top="separation: 20 cm\ngain: 2 dBi\n")
        return [question.id for question in rfreport.evaluate(spec).questions]

    assert ids(noted("9 dBi")) == ids("A title\n" + noted("9 dBi")) != ids(noted("8 dBi"))


@st.composite
def worse_figures(draw):
    """Beside 20 ± 1 dBm into 2 dBi at 20 cm: a header, and a figure with its unit."""
    more = draw(st.integers(1, 150)) / 10
    return draw(
        st.sampled_from(
            [
                ("Antenna gain", f"{2 + more:g}", "dBi"),
                ("Max. power", f"{21 + more:g}", "dBm"),
                ("Max. power", f"{10 ** (2.11 + more / 10):.0f}", "mW"),
                ("EIRP", f"{23.1 + more:g}", "dBm"),
                ("Tolerance", f"{1 + more / 3:.2f}", "dB"),
                ("Separation", f"{19 - more:g}", "cm"),
            ]
        )
    )


# Each place where a figure may stand, with the keys of modes_from that it needs.
PLACES = {
    "title": "",
    "note": "",
    "heading": "",
    "mode's name": "",
    "label": "",
    "remark": "",
    "column": "",
    "ignored column": "ignore: [{name}]",
    "right of the range": "range: 'A1:C3'",
    "below the range": "range: 'A1:C3'",
    "other sheet": "",
}


def sheets_with(figure, place, row, cell_count):
    """A table of two modes on sheet S, with a figure in one place, spread over 1 to 3 cells."""
    name, number, unit = figure
    text = f"{name} {number} {unit}"
    cells = {1: [text], 2: [f"{name} ({unit})", number], 3: [name, number, unit]}[cell_count]
    titles, other_sheets = [], {}
    header = ["Mode", "Frequency (MHz)", "Tune-up (dBm)"]
    body = [["b", 2412, "20±1"], ["g", 2437, "20±1"]]
    match place:
        case "title":
            titles.append(cells)
        case "note":
            body.append([f"Note: {text}"])
        case "heading":
            body.insert(row, [text])
        case "mode's name":
            body[row][0] += f" ({text})"
        case "label" | "remark":
            header.append("Type" if place == "label" else "Remarks")
            body[row].append(text)
        case "column" | "ignored column":
            header.append(f"{name} ({unit})")
            body = [[*mode, number] for mode in body]
        case "right of the range":
            body[row] += ["", *cells]
        case "below the range":
            body.append(cells)
        case "other sheet":
            other_sheets["Other"] = [cells]
    return {"S": [*titles, header, *body], **other_sheets}


@settings(max_examples=120)
@given(worse_figures(), st.sampled_from([*PLACES]), st.sampled_from([0, 1]), st.integers(1, 3))
def test_a_worse_figure_anywhere_changes_the_result_or_is_asked_about(
    table, xlsx, figure, place, row, cell_count
):
    book = xlsx(**sheets_with(figure, place, row, cell_count))
    options = "sheet: S, " + PLACES[place].format(name=figure[0])
    result = rfreport.evaluate(table(book, "p.xlsx", options, top="separation: 20 cm\ngain: 2 dBi"))
    # Without the figure, each row is 21 dBm + 2 dBi = 199.5 mW at 200 mm.
    rows = result.assessments[0].rows
    assert any(line.eirp_mw > 200 or line.distance_mm < 200 for line in rows) or result.questions
