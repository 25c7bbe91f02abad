"""Nothing in or around a table may be worse than what is evaluated, unless it is asked about."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from table_cases import for_each_case, read_cases

import rfreport

TOP = "separation: 20 cm\n"
OTHER_RADIO = """\
  - name: Other
    separation: 20 cm
    gain: 0 dBi
    modes: [{{name: Data, frequencies: 2450 MHz, power: {power_mw:.2f} mW}}]
"""
NOTED_RADIO = "    gain: 2 dBi\n    duty_cycle: 50 %\n    cable_loss: 1 dB\n"


@pytest.fixture
def asked(table):
    """The ids of a table's open questions, at 20 cm. The tests expect those of release 0.2.0.

    If there are none, a second radio takes all the margin, so that any worse reading would fail.
    """

    def asked(text, options="", radio="    gain: 2 dBi\n    mimo: uncorrelated\n"):
        result = rfreport.evaluate(table(text, options=options, top=TOP, radio=radio))
        if not result.questions:
            spare = 1 - max(row.ratio for row in result.assessments[0].rows)
            radio += OTHER_RADIO.format(power_mw=spare * 5026)  # the limit is 5026.5 mW of EIRP
            result = rfreport.evaluate(table(text, options=options, top=TOP, radio=radio))
            assert result.verdict != "fail"
        return [question.id for question in result.questions]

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

    assert ids(noted("19 dBi")) == ids("A title\n" + noted("19 dBi")) != ids(noted("18 dBi"))


def findings_of(table, text, top="separation: 20 cm\ngain: 2 dBi\n", **keys):
    """A table's questions and warnings, as their codes; a question's ends in "?"."""
    warnings = rfreport.evaluate(table(text, top=top, **keys)).warnings
    return [warning.code + "?" * warning.open for warning in warnings]


# 21 dBm into 2 dBi is 14 dB below the limit of 37 dBm at 20 cm.
@pytest.mark.parametrize(
    ("notes", "expected"),
    [
        (["gain 9 dBi"], ["table-note"]),
        (["gain 17 dBi"], ["table-note?"]),
        (["tolerance not included", "values are ERP"], []),
        (["gain 3 dBi, and up to 36 dBm"], ["table-note?"]),
        (["gain 9 dBi", "add 6 dB"], ["table-note"] * 2),
        (["gain 9 dBi", "add 8 dB"], ["table-note?"] * 2),
        (["up to 30 dBm", "add 6 dB"], ["table-note?"] * 2),
        (["power per chain"], ["table-note?"]),  # 8 chains add 9 dB of power and 9 dB of gain
    ],
)
def test_notes_are_asked_about_only_if_they_fail_alone_or_together(table, notes, expected):
    text = "Mode,Frequency (MHz),Tune-up (dBm)\nHT20,2437,20±1\n"
    assert findings_of(table, text + "".join(f'"Note: {note}"\n' for note in notes)) == expected


def test_a_note_and_a_column_may_fail_only_together(table):
    text = "Mode,Frequency (MHz),Average power (dBm),Duty factor (dB)\nb,2412,30,3\n"
    assert findings_of(table, text) == ["table-doubtful"]
    assert findings_of(table, f"{text}Note: gain 5 dBi") == ["table-doubtful?", "table-note?"]


def test_past_the_limit_on_trials_a_doubt_stays_a_question(table, monkeypatch):
    monkeypatch.setattr("rfreport.checks.doubts._MOST_CHANGES", 1)
    monkeypatch.setattr("rfreport.checks.doubts._MORE_CHANGES_PER_MODE", 0)
    text = noted("gain 3 dBi") + "Note: gain 4 dBi"
    assert findings_of(table, text) == ["table-note?", "table-note"]


def test_a_remark_on_a_joined_row(table):
    text = "Mode,Frequency (MHz),Chain,Power (dBm),Remarks\nHT20,2412,0,9,\nHT20,2412,1,9,{}"
    options = "columns: {Chain: chain}"
    assert findings_of(table, text.format("boost 36 dBm"), options=options) == ["table-note?"]
    assert findings_of(table, text.format("boost 9 dBm"), options=options) == []


# At 2450 MHz and 5 mm the exclusion allows 9 mW. An EIRP of 8 dBm is 3.2 mW conducted with 3 dBi,
# and 12.6 mW with -3 dBi, or with 3 dBi after a loss of 6 dB.
@pytest.mark.parametrize(
    ("header", "cells", "radio"),
    [
        ("Gain (dBi)", "-3", "    gain: 3 dBi\n"),
        ("Gain (dBi)", "-3", "    antennas: [{name: Whip, gain: 3 dBi}]\n"),
        ("Gain (dBi),Directional gain (dBi)", "-3,3", ""),
        ("Gain (dBi),Directional gain (dBi)", "3,-3", ""),
        ("Gain (dBi),Cable loss (dB)", "3,6", "    cable_loss: 0 dB\n"),
    ],
)
@pytest.mark.parametrize(("eirp_dbm", "is_asked"), [(8, True), (2, False)])
def test_a_cell_that_loses_beside_an_eirp(table, header, cells, radio, eirp_dbm, is_asked):
    text = f"Mode,Frequency (MHz),EIRP (dBm),{header}\nData,2450,{eirp_dbm},{cells}"
    found = findings_of(table, text, top="separation: 5 mm\n", radio=radio)
    assert [code for code in found if "?" in code] == ["setting-unused?"] * is_asked


@pytest.mark.parametrize(("erp_dbm", "expected"), [(14, ["table-doubtful?"]), (-5, [])])
def test_the_gain_of_a_substitution_antenna(table, erp_dbm, expected):
    """At 462 MHz and 5 mm, 22 mW is allowed. With -15 dBi an ERP of -5 dBm needs 16 mW."""
    text = f"Frequency (MHz),Ant.Gain (dBi),ERP (dBm)\n462.65,6.6,{erp_dbm}"
    assert findings_of(table, text, top="separation: 5 mm\n") == expected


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
def test_a_worse_figure_anywhere_changes_the_result_or_is_reported(
    table, xlsx, figure, place, row, cell_count
):
    book = xlsx(**sheets_with(figure, place, row, cell_count))
    options = "sheet: S, " + PLACES[place].format(name=figure[0])
    result = rfreport.evaluate(table(book, "p.xlsx", options, top="separation: 20 cm\ngain: 2 dBi"))
    # Without the figure, each row is 21 dBm + 2 dBi = 199.5 mW at 200 mm.
    rows = result.assessments[0].rows
    is_reported = any(finding.code.startswith("table-") for finding in result.warnings)
    assert any(line.eirp_mw > 200 or line.distance_mm < 200 for line in rows) or is_reported


def test_a_listed_figure_with_a_remark_is_read_with_its_name(table):
    # 36 dBm and 2 dBi give 6310 mW of EIRP, and the limit at 20 cm is 5026.5 mW.
    text = "Frequency,2402-2480 MHz\nOutput power,4 dBm\nOutput power (dBm),36 (HP)"
    result = rfreport.evaluate(table(text, top=TOP, radio="    gain: 2 dBi\n"))
    assert result.verdict == "partial"
    assert [finding.line for finding in result.findings if finding.open] == [3]


def test_chains_in_rows_for_both_siso_and_mimo_may_transmit_together(table):
    # Each chain has 3162 mW of EIRP, so only the two together exceed the 5026.5 mW.
    rows = [f"11n SISO/MIMO,2412,Ant {chain},33" for chain in (1, 2)]
    text = "\n".join(["Mode,Frequency (MHz),Antenna,Power (dBm)", *rows])
    result = rfreport.evaluate(table(text, top=TOP, radio="    gain: 2 dBi\n"))
    assert [finding.code for finding in result.findings if finding.open] == ["table-doubtful"]
