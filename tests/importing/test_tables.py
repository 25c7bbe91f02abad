"""Finding, choosing and repairing a document's power tables."""

import math

import pytest

from rfreport.importing.drafting import make_draft

HEADER = "Mode|Frequency (MHz)|Output power (dBm)"


def html_table(*rows):
    cells = ("".join(f"<td>{cell}</td>" for cell in row.split("|")) for row in rows)
    return "<table>" + "".join(f"<tr>{row}</tr>" for row in cells) + "</table>"


def text_draft(*lines, **options):
    return make_draft("\n".join(lines).replace("|", "\t").encode(), "report.txt", **options)


def powers_dbm(spec):
    return [round(10 * math.log10(mode.level.maximum_mw), 2) for mode in spec.modes]


@pytest.fixture
def report(make_pdf):
    return make_pdf(
        "<p>Product Name: Example tag</p><p>Antenna gain: 2 dBi</p>"
        "<h2>5.1 RF output power</h2><p>Limit</p>"
        + html_table("Band (MHz)|Maximum output power (dBm)", "2400-2483.5|30")
        + "<p>Test results</p>"
        + html_table(f"{HEADER}|Limit (dBm)", "802.11b|2412|17.25|30", "802.11g|2462|-1.50|30")
        + "<p>Note: The results include the cable loss.</p>"
        + "<h2>5.2 Power spectral density</h2>"
        + html_table("Mode|Frequency (MHz)|Power density (dBm/MHz)", "802.11b|2412|19.50")
        + "<h2>5.3 Spurious emissions</h2><p>Test results</p><p>Horizontal</p>"
        + html_table("Frequency (MHz)|ERP (dBm)|Limit (dBm)", "4824|-21.40|-13")
    )


def test_the_power_table_is_chosen_among_limits_densities_and_emissions(report, load_draft):
    draft = make_draft(report, "report.pdf")
    assert [(table.pages, table.maximum) for table in draft.tables] == [((2,), "17.25 dBm")]
    assert "Note: The results include the cable loss." in draft.tables[0].text
    assert draft.notes == (
        "Left out a table on page 2: it gives limits.",
        'Left out a table on page 4: it is about "spurious".',
    )
    spec = load_draft(draft)
    assert powers_dbm(spec) == [17.25, -1.5]
    assert spec.report.power_source == "report.pdf, page 2"


def test_named_pages_override_the_choice(report):
    draft = make_draft(report, "report.pdf", pages=[4])
    assert [(table.pages, table.maximum) for table in draft.tables] == [((4,), "-21.40 dBm ERP")]


def test_progress_is_reported(report):
    steps = []
    make_draft(report, "report.pdf", progress=lambda *step: steps.append(step))
    assert ("Reading the text", 3, 4) in steps
    assert ("Looking for tables", 1, 4) in steps


def test_a_table_goes_on_overleaf_without_its_header(make_pdf, load_draft):
    levels = [10 + step / 10 for step in range(90)]
    rows = [f"Setting {step}|2412|{level:.1f}" for step, level in enumerate(levels)]
    draft = make_draft(make_pdf(html_table(HEADER, *rows)), "long.pdf")
    assert len(draft.tables[0].pages) >= 3
    assert powers_dbm(load_draft(draft)) == pytest.approx(levels)


@pytest.mark.parametrize(
    "style",
    [
        "td { border: none; padding: 3pt 12pt }",
        "td { border-left: none; border-right: none; padding: 3pt 12pt }",
        "td:first-child { border-left: none } td:last-child { border-right: none }",
        "td { padding: 0 } td div { background: silver; margin: 0 5pt; padding: 3pt }",
    ],
    ids=["no ruling", "rules across only", "open sides", "shading inside the cells"],
)
def test_any_ruling_gives_the_same_cells(style, make_pdf):
    table = html_table(HEADER, "802.11b|2412|17.25", "802.11g|2462|15.00")
    html = table.replace("<td>", "<td><div>").replace("</td>", "</div></td>")
    text = make_draft(make_pdf(html, style), "report.pdf").tables[0].text
    assert text.replace("\t", "|") == f"{HEADER}\n802.11b|2412|17.25\n802.11g|2462|15.00\n"


def test_watermarks_footnote_marks_and_broken_words_stay_out_of_the_cells(make_pdf):
    html = html_table(
        "Mode|Output power (dBm)|Separa<br>tion (cm)",
        "LTE Band 28<sup>1)</sup>|23.5<sup>2</sup>|20",
    )
    mark = "position: absolute; top: 10pt; left: 20pt; transform: rotate(-20deg)"
    pdf = make_pdf(f'{html}<p style="{mark}">COPY 1234567890 COPY 1234567890</p>')
    rows = make_draft(pdf, "report.pdf").tables[0].text.splitlines()
    assert rows == ["Mode\tOutput power (dBm)\tSeparation (cm)", "LTE Band 28\t23.5\t20"]


def test_rows_with_no_rule_between_them_are_taken_apart(make_pdf, load_draft):
    pdf = make_pdf(html_table(HEADER, "GFSK|2402<br>2480|3.1<br>4.2"))
    assert powers_dbm(load_draft(make_draft(pdf, "report.pdf"))) == [3.1, 4.2]


def test_a_word_table_with_merged_cells_and_a_footnote_mark(make_word, load_draft):
    def edit(document):
        table = document.tables[0]
        table.cell(1, 0).merge(table.cell(2, 0))
        table.cell(2, 2).paragraphs[0].add_run("1").font.superscript = True
        document.paragraphs[1].runs[0]._r.insert(0, document.add_page_break().runs[0]._r[0])

    rows = [HEADER.split("|"), ["BLE", "2402", "-2.5"], ["", "2480", "4"]]
    word = make_word("Product name: Example tag", "Test results", rows, edit=edit)
    draft = make_draft(word, "exhibit.docx")
    assert draft.tables[0].pages == (2,)
    spec = load_draft(draft)
    assert powers_dbm(spec) == [-2.5, 4]
    assert spec.product.name == "Example tag"


def test_columns_that_spaces_align(load_draft):
    draft = text_draft(
        "Mode        Frequency    Output power",
        "              (MHz)         (dBm)",
        "802.11b       2412          17.25",
        "              2462          18.5",
        "\fPage 2",
        "802.11g   2412   19.0",
    )
    assert powers_dbm(load_draft(draft)) == [17.25, 18.5, 19]


def test_the_tables_of_one_technology_are_one_radio_and_others_add_up(load_draft):
    draft = text_draft(
        *("802.11b", "Frequency (MHz)|Output power (dBm)", "2412|17"),
        *("802.11a", "Frequency (MHz)|Output power (dBm)", "5180|14"),
        *("Other radios", HEADER, "BLE|2402|4", "|2480|5", "LoRa|915|20"),
    )
    maxima = [(table.radio, table.maximum) for table in draft.tables]
    assert maxima == [("Wi-Fi", "17.00 dBm"), ("Bluetooth", "5.00 dBm"), ("LoRa", "20.00 dBm")]
    spec = load_draft(draft)
    assert powers_dbm(spec) == [17, 14, 4, 5, 20]
    assert spec.groups == (("Wi-Fi", "Bluetooth", "LoRa"),)


def test_a_table_is_not_divided_if_a_radio_would_lose_a_setting(load_draft):
    draft = text_draft(f"{HEADER}|Gain (dBi)", "BLE|2402|4|6", "802.11b|2412|15|")
    assert "give each a radio of its own" in draft.notes[0]
    assert [mode.gains_dbi for mode in load_draft(draft).modes] == [(6,), (6,)]


def test_the_title_may_say_what_was_measured(load_draft):
    draft = text_draft(
        "Appendix A: Conducted output power",
        "Test result",
        "Band|Modulation|Frequency (MHz)|Result (dBm)|Verdict",
        "LTE Band 13|QPSK|782|22.9|Pass",
    )
    assert powers_dbm(load_draft(draft)) == [22.9]


def test_the_unit_may_have_a_line_of_its_own(load_draft):
    draft = text_draft("Conducted output power", "Unit: dBm", "Mode|CH 1|CH 6", "802.11b|17.1|17.5")
    assert powers_dbm(load_draft(draft)) == [17.1, 17.5]


def test_the_gain_of_a_substitution_antenna_is_not_the_products(load_draft):
    draft = text_draft(
        "Frequency (MHz)|SG level (dBm)|Cable loss (dB)|Antenna gain (dBd)|ERP (dBm)",
        "824.7|18.2|0.5|4.1|21.8",
    )
    spec = load_draft(draft)
    assert (powers_dbm(spec), spec.modes[0].gains_dbi) == ([21.8], ())


def test_technologies_side_by_side_are_named():
    draft = text_draft("Mode|802.11b|BLE", "Frequency (MHz)|2412|2402", "Output power (dBm)|17|4")
    assert "names Wi-Fi and Bluetooth" in draft.notes[0]


def test_the_next_heading_is_not_a_numbered_note():
    draft = text_draft(HEADER, "b|2412|15", "Note: 1. Worst case.", "2. Power spectral density")
    assert draft.tables[0].text.endswith("15\nNote: 1. Worst case.\n")


def test_a_data_sheet(load_draft):
    draft = text_draft(
        "Parameter|Min|Typ|Max|Unit",
        "Frequency range|902||928|MHz",
        "Power consumption||400|500|mW",
        "Output power|18|20|22|dBm",
        "Receiver sensitivity||-130||dBm",
    )
    spec = load_draft(draft)
    assert powers_dbm(spec) == [22]
    assert spec.modes[0].frequencies_mhz == ((902, 928),)


def test_the_field_strength_of_the_fundamental(load_draft):
    draft = text_draft(
        "Field strength of the fundamental",
        "Frequency (MHz)|Level (dBuV/m @ 3 m)|Limit (dBuV/m)",
        "2402|95.23|114",
    )
    # EIRP in dBm = E in dBuV/m - 95.23, at 3 m.
    assert powers_dbm(load_draft(draft)) == pytest.approx([0], abs=0.01)


def test_the_stated_band_serves_a_table_without_frequencies(load_draft):
    draft = text_draft(
        "Operation frequency: 2402MHz~2480MHz", "Channel|Output power (dBm)", "Low|1.5", "High|2"
    )
    assert {mode.frequencies_mhz for mode in load_draft(draft).modes} == {((2402, 2480),)}


@pytest.mark.parametrize(
    ("lines", "named"),
    [
        (["Mode|Frequency (MHz)|Average power (dBm)|Peak power (dBm)", "b|2412|15|21"], "Peak"),
        (["Maximum output power is 21 dBm", HEADER, "b|2412|15"], "21 dBm"),
        (["Tune-up power|21 dBm", "Results", HEADER, "b|2412|15"], "Tune-up power"),
        ([HEADER, "b|2412|15", "\fFrequency Power (dBm) EIRP (dBm)", "5180 21.0 23.0"], "page 2"),
        ([HEADER, "b|2412|15", "\fg|6 Mbps|Low|2412|21"], "page 2"),
    ],
    ids=["a peak column", "a sentence", "a list", "ragged rows", "rows that do not fit"],
)
def test_a_higher_power_that_is_left_out_is_named(lines, named):
    draft = text_draft(*lines)
    assert draft.tables[0].maximum == "15.00 dBm"
    assert [note for note in draft.notes if named in note]
    assert named.split()[0] in draft.text.partition("imported_from")[0]
