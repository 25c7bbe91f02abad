"""A draft must not lose a radio, a sum or the worse of two figures without saying so."""

import io

import pypdf
import pytest

from rfreport.importing.drafting import make_draft
from rfreport.importing.facts import find_facts

HEADER = "Mode|Frequency (MHz)|Output power (dBm)"


def text_draft(*lines):
    return make_draft("\n".join(lines).replace("|", "\t").encode(), "report.txt")


def maxima(draft):
    return {table.radio: table.maximum for table in draft.tables}


@pytest.mark.parametrize("label", ["2.4G", "2.4 GHz", "Remote link"])
def test_a_row_with_another_name_is_another_radio(label, load_draft):
    draft = text_draft(HEADER, "BT|2402|3", "BLE|2402|1", f"{label}|2412|13", "|2462|14")
    assert maxima(draft) == {"Bluetooth": "3.00 dBm", "Radio": "14.00 dBm"}
    assert load_draft(draft).groups == (("Bluetooth", "Radio"),)


@pytest.mark.parametrize(
    "rows",
    [
        ("LTE Band 2|1880|23", "Band 4|1732|24"),
        ("BT|2402|3", "8DPSK|2402|24"),
        ("802.11n HT20|2412|3", "HT40|2422|24"),
        ("WLAN 2.4G|2412|3", "5.2G|5180|24"),
    ],
)
def test_a_band_or_a_modulation_stays_with_its_radio(rows):
    assert list(maxima(text_draft(HEADER, *rows)).values()) == ["24.00 dBm"]


def test_each_module_has_its_own_radios():
    draft = text_draft(
        *("Module 1", HEADER, "BLE|2402|3"),
        *("External antenna", HEADER, "BLE|2402|4"),
        *("Module 2 (FCC ID: EXAMPLE)", HEADER, "BLE|2402|8"),
    )
    assert maxima(draft) == {"Bluetooth (module 1)": "4.00 dBm", "Bluetooth (module 2)": "8.00 dBm"}


def test_unnamed_tables_are_joined_only_within_a_band():
    draft = text_draft(
        *("Link", HEADER, "FSK|903|26"),
        *("Remote", HEADER, "ASK|433.92|10"),
        *("Link, fast", HEADER, "GFSK|927|27"),
    )
    assert maxima(draft) == {"Radio": "27.00 dBm", "Radio #2": "10.00 dBm"}


@pytest.mark.parametrize(
    ("lines", "note"),
    [
        (["BLE output power: 4 dBm", HEADER, "802.11b|2412|15"], "named Bluetooth"),
        (
            ["Operating frequency: 2412-2462 MHz, 5745-5825 MHz", HEADER, "b|2412|15"],
            "in 5745-5825",
        ),
        ([HEADER, "802.11b|2412|15", "802.11a|5180|12"], "at 2412 and 5180 MHz"),
        (["Gain: 6 dBi", f"{HEADER}|Gain (dBi)", "BLE|2402|4|1", "LoRa|915|9|2"], "gain of 6 dBi"),
    ],
)
def test_what_may_be_missing_is_named(lines, note):
    (only,) = text_draft(*lines).notes
    assert note in only


@pytest.mark.parametrize(("power", "duty_cycle"), [("Output power", 1), ("Tune-up power", 0.3)])
def test_only_a_declared_duty_cycle_lowers_the_power(power, duty_cycle, load_draft):
    draft = text_draft(f"Mode|Frequency (MHz)|{power} (dBm)|Duty cycle (%)", "802.11b|2412|20|30")
    assert load_draft(draft).modes[0].duty_cycle == duty_cycle
    assert len(draft.notes) == (duty_cycle == 1)


@pytest.mark.parametrize(
    ("line", "gains_dbi"),
    [
        ("Antenna gain: 3.5/2.0 dBi", {3.5, 2}),
        ("Antenna gain: -1/-2 dBi", {-1, -2}),
        ("Antenna gain: 2-3.5 dBi", {3.5}),
        ("Antenna gain - 3 dBi", {3}),
        ("Antenna gain: - 3 dBi", {-3}),
        ("Gain of antenna 2 -3.5 dBi", {-3.5}),
        ("Antenna gain: 2450, 2 dBi", {2}),
        ("Antenna gain (dBi): 5", {5}),
        ("Antenna Gain > 6 dBi", set()),
    ],
)
def test_every_stated_gain_is_found_with_its_sign(line, gains_dbi):
    assert {gain.value for gain in find_facts([line]).gains} == gains_dbi


def test_a_second_separation_in_the_sentence_counts():
    facts = find_facts(["Minimum separation: 20 cm from the body, 5 mm when held."])
    assert [fact.value for fact in facts.separations] == [200, 5]


def test_a_listed_power_with_a_long_remark_and_the_field_behind_it(load_draft):
    draft = text_draft(
        "Operation frequency|2402 MHz to 2480 MHz",
        "RF output power|4.8dBm(EIRP from highest field strength)",
        "Number of channels|40",
        *("\fField strength of the fundamental", "Fast rate:", "Peak value"),
        "Frequency (MHz)|Level (dBuV/m)|Limit (dBuV/m)",
        "2402|100|114",
    )
    assert load_draft(draft).modes[0].level.maximum_mw == pytest.approx(3.02, abs=0.01)
    assert "Note: EIRP from" in draft.tables[0].text
    # 100 dBuV/m is 0.1 V/m, and (0.1 * 3)² / 30 is 3 mW.
    assert "is 4.77 dBm EIRP" in draft.notes[0]


def test_naming_pages_passes_over_our_attachment(make_pdf):
    table = "<pre>Mode    Frequency (MHz)    Output power (dBm)\nBLE     2402               3</pre>"
    writer, stream = pypdf.PdfWriter(clone_from=io.BytesIO(make_pdf(table))), io.BytesIO()
    writer.add_attachment("rfreport.json", b"{}")
    writer.write(stream)
    draft = make_draft(stream.getvalue(), "filed.pdf", pages=[1])
    assert maxima(draft) == {"Bluetooth": "3.00 dBm"}
    assert "attached" not in draft.text


@pytest.mark.parametrize(
    ("title", "maximum"),
    [
        ("Effective radiated power (ERP)", "13.00 dBm ERP"),
        ("Maximum e.i.r.p.", "13.00 dBm EIRP"),
        ("Conducted power and EIRP", "13.00 dBm"),
    ],
)
def test_a_result_is_the_power_that_its_title_names(title, maximum):
    draft = text_draft(title, "Mode|Frequency (MHz)|Result (dBm)|Limit (dBm)", "LoRa|868|13|14")
    assert maxima(draft) == {"LoRa": maximum}


@pytest.mark.parametrize(
    ("stated", "bands"),
    [
        ("2,402 - 2,480 MHz", ["2402-2480 MHz"]),
        ("2,402 - 2,480 GHz", ["2402-2480 MHz"]),
        ("868,000 MHz to 868,600 MHz", ["868-868.6 MHz"]),
        ("446,000 - 446,200 MHz", ["446-446.2 MHz"]),  # 446 GHz is out of range
        ("880 - 1,000 MHz", ["880-1000 MHz"]),
        ("1,850 - 1,910 MHz", ["1.85-1.91 MHz", "1850-1910 MHz"]),
    ],
)
def test_a_band_whose_commas_may_group_thousands(stated, bands):
    assert [band.text for band in find_facts([f"Operating frequency: {stated}"]).bands] == bands


def test_a_stated_power_whose_comma_may_group_thousands_is_named():
    (note,) = text_draft("Max. output power: 1,250 mW", HEADER, "FSK|915|20").notes
    assert '"Max. output power: 1,250 mW", which is higher' in note


@pytest.mark.parametrize("header", ["Tol.", "容差"])
def test_a_tolerance_with_no_unit_is_left_for_the_engineer(header):
    draft = text_draft("Antenna gain: 2 dBi", f"{HEADER}|{header}", "FSK|915|20|2")
    assert "columns:" not in draft.text


@pytest.mark.parametrize("header", ["Duty cycle (%)", "占空比 (%)"])
def test_a_test_signals_duty_cycle_is_ignored_but_not_its_correction(header, load_draft):
    draft = text_draft(f"{HEADER}|{header}|Duty factor (dB)", "802.11b|2412|20|30|5.23")
    assert load_draft(draft).modes[0].duty_cycle == 1
    (note,) = draft.notes
    assert header in note
    assert "Duty factor" not in draft.text


def test_a_test_signals_duty_cycle_is_ignored_in_a_table_that_needs_the_band(load_draft):
    header = "Mode|Output power (dBm)|Duty cycle (%)"
    draft = text_draft("Operating frequency: 902-928 MHz", header, "FSK|20|30")
    assert load_draft(draft).modes[0].duty_cycle == 1
