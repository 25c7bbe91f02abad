import re

import pytest
from exhibits import EXAMPLES, HOUSES, ROOT, TAG, example, html_text, in_house, including
from products import mode, only_row, spec

import rfreport
from rfreport.api import for_rule_set

HOSTILE = '<script>x</script> {{ 7*7 }} {% if %} *a* _b_ [c](d) `e` &amp; \\ | # 1. " </style>'


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_page_stands_alone(name):
    page = rfreport.render_html(example(name))
    targets = re.findall(r'(?:src=|href=|url\()"([^"]{0,5})', page)
    assert targets
    assert all(each.startswith(("data:", "#")) for each in targets)


def test_a_mobile_product_shows_power_density_and_its_separation():
    text = html_text(example("mobile-module"))
    # 22 dBm + 5.8 dBi - 0.5 dB = 537.03 mW; / (4π 400) = 0.1068; 902.3/1500 = 0.6015; R = 8.429 cm
    assert "902.3 537.03 20 0.1068 0.6015 0.178 Pass" in text
    assert "at least 20 cm between its antenna and" in text
    assert "SAR Test Exclusion Thresholds" not in text


def test_a_field_strength_can_be_followed_to_its_power():
    # 82.2 dBµV/m = 12.88 mV/m; (E × 3)²/30 = 0.0498 mW; 12 dB more is 0.789 mW
    assert "-13.03 -12.00 0.789 0.0498" in html_text(example("key-fob"))


def test_a_failing_product_is_told_what_would_pass_on_request():
    text = html_text(including(example("needs-sar"), "headroom"))
    # 3.05 × 5/√5.24 = 6.66, so up to 6.5 mW = 8.129 dBm; 28 √5.24/3.05 = 21.01, so 22 mm, from 21.5
    assert "It would pass at 8.12 dBm conducted or less, or at a separation of 21.5 mm" in text
    assert "No SAR is required" not in text


def test_a_group_shows_each_term_its_row_and_the_sum():
    text = html_text(including(example("gateway"), "chart"))
    assert "correlated chains of 4.10 and 3.80 dBi give 6.96 dBi" in text
    # 26.2 dBm = 416.87 mW; / 5026.5 = 0.08293; 699/1500 = 0.466; 0.1780 + 0.1109 + 0.0018
    assert "Cellular LTE band 12 699 MPE evaluation 0.08293 0.466 mW/cm² 0.178" in text
    assert "Total exposure ratio (limit 1): Pass 0.291" in text
    assert "Cellular + Wi-Fi + BLE 29.1 %" in text
    assert "☑ Others: Cellular, 699–716, 1850–1910 MHz" in text


def test_only_the_methods_used_are_set_out_with_those_tried_first():
    text = html_text(including(example("wrist-device"), "passed-over"))
    assert "1 mW exemption 3.55 mW exceeds 1 mW" in text  # 5.5 dBm
    assert "SAR-Based Exemption" in text
    assert "ERP-Based Exemption" not in text


def test_nfc_beside_another_radio_is_told_that_it_needs_sar(evaluate):
    nfc = "  - {name: NFC, gain: 0 dBi, modes: [{name: A, frequencies: 13.56 MHz, power: 0.5 mW}]}"
    text = html_text(evaluate(TAG.replace("fcc-v06", "fcc-2021") + nfc))
    assert "All radios are assumed to transmit simultaneously" in text
    assert "without an evaluation of NFC" in text
    assert "requires SAR evaluation" in text


def test_a_row_that_no_method_covers_says_what_is_needed(evaluate):
    text = html_text(evaluate(TAG.replace("2480 MHz", "60 GHz")))
    assert "GFSK 60000 5 Power density must be measured or simulated." in text


def test_a_product_with_nothing_evaluated_concludes_nothing(evaluate):
    spec = "product: X\nrules: [fcc-v06, eu]\nradios: [{name: A, not_evaluated: Later.}]"
    text = html_text(evaluate(spec))
    assert "nothing is concluded" in text
    assert "Pass" not in text


WORDS = {
    "fcc-v06": r"FCC|CFR|KDB|OET|United States",
    "ised-6": r"ISED|RSS|Canad|HVIN|PMN|\bIC\b",
    "eu": r"\bEN\b|Europe|\bEU\b|/EC",
    "au": r"ARPANSA|Australia|NZS",
}


@pytest.mark.parametrize("base", ["earbud", "gateway", "charger", "cellular-module", "tablet"])
def test_one_regime_has_no_word_of_the_others(evaluate, base):
    result = evaluate(f"extends: {ROOT}/specs/{base}.yaml\nrules: [{', '.join(WORDS)}]")
    for rules in WORDS:
        page = re.sub(r"base64,[^\"]*", "", rfreport.render_html(for_rule_set(result, rules)))
        assert [name for name, words in WORDS.items() if re.search(words, page)] == [rules]


def test_canada_alone_has_a_worksheet(evaluate):
    names = "Example tag, ic_id: 1-T, pmn: Tag One, hvin: T1, fvin: v2, hmn: Host"
    result = evaluate(TAG.replace("fcc-v06", "[fcc-v06, ised-6]").replace("Example tag", names))
    assert "Worksheet" not in html_text(result)
    sheet = html_text(for_rule_set(result, "ised-6")).partition("Worksheet for the Cover Sheet")[2]
    for words in ("(IC) 1-T", "(PMN) Tag One", "(HVIN) T1", "(FVIN) v2", "(HMN) Host"):
        assert words in sheet
    # 4 dBm is 2.51 mW; Table 11 gives 3 - 30/1050 at 2480 MHz
    assert "2480 5 100 SAR exemption 2.51 2.971 mW Pass" in sheet
    assert "supports a declaration" in sheet
    assert "Annex" not in sheet
    assert "does not support a declaration" in html_text(example("earbud-canada"))


def test_canada_has_its_identifiers_and_both_languages():
    text = html_text(example("earbud-canada"))
    assert "IC 00000-EB7 HVIN EB-7A" in text
    assert "at least 5 mm between its antenna" in text
    assert "au moins 5 mm entre son antenne" in text


def test_names_are_printed_as_typed(evaluate):
    spec = f"""
product: {{name: &x '{HOSTILE}', model: *x, description: *x, applicant: *x, fcc_id: *x}}
lab: {{name: *x, address: *x}}
report:
  number: *x
  approved_by: *x
  revisions: [{{revision: *x, description: *x}}]
  antennas: [{{name: *x}}]
rules: [fcc-v06, ised-6]
separation: 20 cm
radios:
  - name: *x
    gain: [1 dBi, 2 dBi]
    mimo: correlated
    modes: [{{name: *x, frequencies: 2480 MHz, power: 50 dBm}}]
  - {{name: B, band: 1 GHz, gain: 0 dBi, separation: 5 mm, modes: [{{name: *x, power: 1 mW}}]}}
  - {{name: C, not_evaluated: *x}}
"""
    result = evaluate(spec)
    assert "<script" not in rfreport.render_html(result)
    text = html_text(result)
    assert text.count(HOSTILE) == text.count("7*7") > 30


def test_a_justification_is_markdown_without_html_images_or_local_links(evaluate):
    prose = "**Firm** <b>raw</b> ![x](/etc/passwd) [a](file:///x) [b](https://example.com) {{ 1 }}"
    page = rfreport.render_html(
        evaluate(TAG + f"report: {{justifications: {{separation: '{prose}'}}}}")
    )
    assert "<strong>Firm</strong> &lt;b&gt;raw&lt;/b&gt;" in page
    assert "{{ 1 }}" in page
    assert "<img" not in page
    assert re.findall('href="([^"]*)', page) == ["https://example.com"]


def test_a_missing_glyph_names_its_line_and_the_remedy(evaluate):
    with pytest.raises(rfreport.InputError, match=r"yaml:5: radios\[0\].name: .*U\+0E01.*fonts/"):
        rfreport.render_html(evaluate(TAG.replace("BLE", "ก")))


def test_the_manual_gets_no_statement_that_leaves_out_a_radio(evaluate):
    far = "  - {name: Far, gain: 0 dBi, separation: 25 cm, modes: [MODE]}"
    spec = TAG.replace("fcc-v06", "ised-6") + far.replace(
        "MODE", "{name: Link, frequencies: 915 MHz, power: 10 ± 1 dBm}"
    )
    # Table 11 allows 3 mW here: 2.5 mW passes, and 25 mW leaves the sum without a term.
    assert "at least 25 cm between the antenna of Far" in html_text(evaluate(spec))
    assert "Install and operate" not in html_text(evaluate(spec.replace("3 ±", "13 ±")))


@pytest.mark.filterwarnings("error:The font")
def test_a_latin_exhibit_does_not_pay_for_the_cjk_font(evaluate):
    report = 'report: {number: R-1, justifications: {separation: "- a\\n  - b\\n    - c"}}'
    result = evaluate(TAG + report)
    assert "Exhibit CJK" not in rfreport.render_html(result)
    assert rfreport.render_pdf(result).startswith(b"%PDF")


def test_a_band_that_spans_the_usual_ones_ticks_them(evaluate):
    text = html_text(evaluate(TAG.replace("BLE", "WLAN").replace("2480 MHz", "5180-5825 MHz")))
    assert "☑ WLAN: 5.180–5.825 GHz ☐ BT" in text
    assert "5.250" not in text


def test_channels_with_no_band_are_listed_by_band_as_typed(evaluate):
    channels = "5180, 5240, 5260, 5320, 5500, 5700, 5745, 5825, 5955, 6415 MHz"
    text = html_text(evaluate(TAG.replace("GFSK", "HE20").replace("2480 MHz", f"[{channels}]")))
    assert "☐ WLAN: 2.412–2.462 GHz ☑ WLAN: 5.180–5.240 GHz ☑ WLAN: 5.745–5.825 GHz" in text
    assert "☑ Others: BLE, 5260–5320, 5500–5700, 5955–6415 MHz" in text


def test_directional_gain_is_not_called_the_antenna_gain():
    text = html_text(example("gateway"))
    assert "Wi-Fi: 4.10 dBi BLE: 1.50 dBi Directional gain (max.) Wi-Fi: 6.96 dBi" in text


def test_an_extremity_gets_the_10_g_thresholds(evaluate):
    text = html_text(evaluate(TAG + "body: extremity"))
    assert "2450 24 48 72 96 120" in text  # 7.5 d / √2.45
    assert "Approximate 1-g" not in text


def test_tiny_figures_are_typeset(evaluate):
    result = evaluate(TAG.replace("3 ± 1 dBm", "0.0000993 mW").replace("v06", "2021") + "lab: L")
    text = html_text(result)
    assert "(99.3 nW)" in text
    assert "9.93\xa0×\xa010<sup>−5</sup>" in rfreport.render_html(result)
    assert "< 0.01 %" in text
    assert not re.search(r"\dE-\d|0\.0000", text.replace("0.0000993 mW", "as declared", 1))


OPTIONAL_PARTS = {
    "headroom": "It would pass at|Headroom|Spare power|Power margin|Minimum distance",
    "chart": "(Share|Percent) of the limit",
    "passed-over": "1 mW exemption 2.51 mW",
}


@pytest.mark.parametrize("house", HOUSES)
@pytest.mark.parametrize(
    ("report", "printed"),
    [
        ("{}", []),
        ("{include: headroom}", ["headroom"]),
        ("{include: [chart, passed-over]}", ["chart", "passed-over"]),
        ("{include: [headroom, chart, passed-over], omit: [headroom, passed-over]}", ["chart"]),
        ("{number: R-1}", ["chart"]),
        ("{number: R-1, omit: chart}", []),
    ],
)
def test_design_advice_is_printed_only_on_request(evaluate, report, printed, house):
    loud = "  - {name: B, gain: 0 dBi, modes: [{name: M, frequencies: 900 MHz, power: 1 W}]}\n"
    result = evaluate(TAG.replace("v06", "2021") + loud + f"report: {report}")
    text = html_text(in_house(result, house))
    assert [part for part, words in OPTIONAL_PARTS.items() if re.search(words, text)] == printed
    assert ("would pass" in text) == ("headroom" in printed)
    assert "B, M, 900 MHz. SAR evaluation is required." in text


def test_a_sum_of_sars_is_also_stated_in_watts_per_kilogram(evaluate):
    def text(limb):
        body = {"body": "extremity"} if limb else {}
        tested = mode(2437, 5, 50, sar="0.35 W/kg"), mode(5500, 5, 50, sar="0.2 W/kg")
        return html_text(evaluate(spec("fcc-v06", *tested, **body)))

    assert "(limit 1): Pass 0.344 The sum of 1-g SAR is 0.55 W/kg, against a limit of 1.6" in text(
        0
    )
    assert "10-g SAR is 0.55 W/kg, against a limit of 4 W/kg" in text(1)


def test_a_portable_fails_against_the_sar_based_threshold(evaluate):
    result = evaluate(spec("fcc-2021", mode(2480, 5, 63, gain="9 dBi")))
    assert only_row(result).method == "one-milliwatt"
    text = html_text(result)
    # 3060 × (0.5 / 20)^1.905 = 2.717 mW
    assert re.search(r"SAR-based exemption: 47 CFR .* 2480 63.00 .* 2.717 \S+ Fail", text)
    assert "1 mW Exemption" not in text


def test_rows_that_differ_only_in_power_are_told_apart_by_their_channel(write, evaluate):
    table = "Mode,Channel,Tune-up (dBm)\nGFSK,Low,3±1\nGFSK,High,2±1"
    write(table, "specs/power.csv")
    ble = {"band": "2402-2480 MHz", "gain": "0 dBi", "modes_from": "power.csv"}
    result = evaluate(spec("fcc-v06", ble, separation="5 mm"))
    text = html_text(result)
    assert re.search(r"GFSK Low 2402 3±1 .* High 2480 2±1", text)
    unlabelled = result.inputs.with_modes(lambda _, own: own.model_copy(update={"channel": None}))
    assert unlabelled.digest == result.digest


@pytest.mark.parametrize("name", EXAMPLES)
def test_sentences_are_spaced(name):
    assert not re.findall(r".{9}(?:[a-z]\.[A-Z][a-z]| [,.] |\.\.)", html_text(example(name)))


def test_a_maximum_that_comes_from_a_field_strength_is_headed_as_an_eirp():
    text = html_text(example("key-fob"))
    assert "Max. EIRP" in text and "Max. power (dBm)" not in text
