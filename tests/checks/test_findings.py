"""Each finding is raised where it should be, and cleared as docs/findings.md says."""

import json
import re
import subprocess
import sys
from pathlib import Path

import pytest
from products import RULES, asked, codes, mode, only_row, radio, readings, spec
from pytest import approx

from rfreport.checks.registry import UNUSED_ANSWER, all_checks

LOW = mode(2450, 5, "0 ± 1 dBm")
FIELD = {"field_strength": "90 dBuV/m @ 3 m"}


def v06(*radios, **top):
    return spec("fcc-v06", *radios, **top)


def antenna(gain):
    return {"antennas": [{"name": "Whip", "radios": ["A"], "gain": gain}]}


def listed(name):
    return {"antennas": [{"name": name, "gain": "8 dBi"}]}


def basis(key):
    return {"justifications": {key: "Fixed by design."}}


# Code, a spec that raises it, and the nearest spec that does not.
HOURLY = {"justifications": {"duty_cycle": "One burst every hour."}}

# fmt: off
PAIRS = [
    ("not-evaluated", v06(LOW, {"not_evaluated": "No data."}), v06(LOW)),
    ("measured-above-maximum",
        v06(LOW | {"measured_power": "1.01 dBm"}), v06(LOW | {"measured_power": "1 dBm"})),
    ("frequency-outside-band",
        v06(radio(LOW, band="2402-2449 MHz")), v06(radio(LOW, band="2402-2450 MHz"))),
    ("frequency-outside-band",
        v06(radio(mode("2410-2470", 5, 1), band=["2400-2440 MHz", "2441-2480 MHz"])),
        v06(radio(mode("2410-2470", 5, 1), band=["2440-2480 MHz", "2400-2440 MHz"]))),
    # 15/5 × √f rounds to 3.1 from 1033.6 MHz.
    ("band-edge-worse",
        v06(radio(mode(1000, 5, 15), band="990-1034 MHz")),
        v06(radio(mode(1000, 5, 15), band="990-1033 MHz"))),
    # 2600 mW meets f/1500 at 775.9 MHz.
    ("band-edge-worse",
        v06(radio(mode(800, 200, 2600), band="775-900 MHz")),
        v06(radio(mode(800, 200, 2600), band="776-900 MHz"))),
    ("simultaneous-assumed", v06(LOW, LOW), v06(LOW, LOW, simultaneous="none")),
    ("simultaneous-assumed", v06(LOW, LOW), v06(LOW, LOW, simultaneous=[["A", "B"]])),
    ("rounding-decides", v06(mode(1000, 5, 15.4)), v06(mode(1000, 5, 15))),
    ("rounding-decides", v06(mode(1000, 5, 15.004)), v06(mode(1000, 5, 14.996))),
    ("rounding-decides", v06(mode(2402, 5, 9.6)), v06(mode(2402, 5, 9.8))),
    ("gain-unknown",
        v06(mode(2450, 5, eirp="1 mW", gain=None)), v06(mode(2450, 5, eirp="1 mW"))),
    ("gain-unknown",
        v06(mode(2450, 5, erp="1 mW", gain=None)), v06(mode(2450, 200, erp="1 mW", gain=None))),
    # λ/2π is 318.09 mm at 150 MHz, and 3.52 m at 13.56 MHz.
    ("near-field", v06(mode(150, 318, 1)), v06(mode(239, 200, 1))),
    ("near-field",
        spec("fcc-2021", mode(13.56, 5, **FIELD)), spec("fcc-2021", mode(27.12, 5, **FIELD))),
    ("near-field",
        spec("ised-6", mode(150, 200, 1), LOW),
        spec("ised-6", mode(150, 200, 1), LOW, simultaneous="none")),
    ("antenna-gain-higher",
        v06(LOW, report=antenna("0.1 dBi")), v06(LOW, report=antenna("0 dBi"))),
    ("mimo-unused",
        v06(LOW | {"mimo": "correlated"}), v06(LOW | {"mimo": "correlated", "gain": "0, 0 dBi"})),
    ("sar-unused",
        v06(mode(6001, 5, 1, sar="1 W/kg")), v06(mode(6000, 5, 1, sar="1 W/kg"))),
    ("worse-figure",
        v06(LOW | {"tolerance": "1.1 dB"}), v06(LOW | {"tolerance": "1 dB"})),
    ("worse-figure",
        v06(LOW | {"sar": "1 W/kg", "sar_10g": "1.1 W/kg"}),
        v06(LOW | {"sar": "1 W/kg", "sar_10g": "1 W/kg"})),
    ("service-limit",
        v06(mode(0, 200, "24 dBm", frequencies="LTE B4", gain="6.1 dBi")),
        v06(mode(0, 200, "24 dBm", frequencies="LTE B4", gain="6 dBi"))),
    ("service-limit",
        v06(mode(824, 900, "7.1 W", gain="0 dBd", duty_cycle="1/8", service_limit="7 W ERP")),
        v06(mode(824, 900, "7 W", gain="0 dBd", duty_cycle="1/8", service_limit="7 W ERP"))),
    ("service-replaced",
        v06(mode(0, 200, 1, frequencies="LTE B4"), service_limit="7 W ERP"),
        v06(mode(0, 200, 1, frequencies="LTE B4", service_limit="7 W ERP"))),
    ("answer-unused", v06(LOW, confirmed={"table-note-123456": "Yes."}), v06(LOW)),
    ("no-reflection",
        v06(mode(146, 3000, 1), category="fixed"),
        v06(mode(146, 3000, 1), category="fixed", reflection="none")),
    ("no-probe", v06(readings(13.56, 200)), v06(readings(13.56, 200), report={"probe": "P-1"})),
    ("gain-unbounded", v06(LOW | {"gain": "highest"}), v06(mode(2450, 200, 1, gain="highest"))),
    ("needs-justification", v06(mode(2450, 10, 15)), v06(mode(2450, 10, 5))),
    ("needs-justification",
        v06(mode(2450, 10, 15)), v06(mode(2450, 10, 15), report=basis("separation"))),
    ("no-tolerance", v06(mode(2450, 5, 1)), v06(mode(2450, 5, 1), tolerance="0 dB")),
    ("needs-justification",
        v06(LOW, duty_cycle="50 %"), v06(LOW, duty_cycle="50 %", report=basis("duty_cycle"))),
    ("needs-justification",
        v06(LOW, exposure="occupational", report=basis("duty_cycle")),
        v06(LOW, exposure="occupational", report=basis("occupational"))),
    ("unchecked-source", v06(LOW, LOW), v06(LOW, LOW, simultaneous="none")),
    ("unchecked-source", spec("fcc-2021", LOW, body="extremity"), spec("fcc-2021", LOW)),
    ("unchecked-source", spec("ised-6", mode(2440, 5, 1)), spec("ised-6", mode(24_000, 5, 1))),
    ("unchecked-source",
        spec("ised-6", mode(2450, 200, 1)), spec("ised-6", mode(2450, 200, 1, method="mpe"))),
    ("duty-period",
        v06(mode(900, 5, 99, duty_cycle="1 %"), report=HOURLY),
        v06(mode(900, 5, 99, duty_cycle="36 s / 1 h"), report=HOURLY)),
    ("encoding-assumed",
        v06(radio(LOW, name="Télécommande")).encode("cp1252"),
        v06(radio(LOW, name="Télécommande")).encode()),
]

DISH = {"gain": "43.2 dBi", "aperture": {"diameter": "1.2 m", "efficiency": "65 %"}}
BARE = {key: value for key, value in LOW.items() if key not in ("gain", "separation")}
PADS = [{"name": "Back", "separation": "10 mm"}]
MOUTH = {"name": "At the mouth", "separation": "10 mm"}
TWO = [{"name": "Chip", "gain": "0 dBi"}, {"name": "Panel", "gain": "9 dBi"}]
CHAINS = {"gain": "3, 3 dBi", "mimo": "correlated"}
# 5027 mW of EIRP gives 1 mW/cm² at 20 cm, so this has 0.02 dB of margin.
TIGHT = mode(2450, 200, 5000)
LORA_AND_OTHER = radio(TIGHT, name="LoRa"), LOW | {"gain": "8 dBi"}
# The far field of the dish gives 1 mW/cm² at 125 m with 94 W and 43.2 dBi.
UPLINK = mode(14_250, 125_000, "90 W", **DISH)
# The same, for a question.
QUESTIONS = [
    ("frequency-outside-band",
        v06(radio(LOW, band="2402-2449 MHz")), v06(radio(LOW, band="2402-2450 MHz"))),
    ("frequency-doubtful",
        v06(mode(2.412, 5, 1, name="802.11b")), v06(mode(2412, 5, 1, name="802.11b"))),
    ("unit-doubtful", v06(mode(3000, 20_000, "1 MW")), v06(mode(3000, 20_000, "1 mW"))),
    # 1340 mW is 0.4999 of the limit at 800 MHz and 20 cm, and 0.5062 at 790 MHz.
    ("band-edge-worse",
        v06(radio(mode(800, 200, 1340), band="790-900 MHz"), mode(800, 200, 1340)),
        v06(radio(mode(800, 200, 1340), band="800-900 MHz"), mode(800, 200, 1340))),
    # With -5 dBi, 3.1 mW of EIRP is 9.8 mW conducted, which rounds to 10 and gives 3.1.
    ("gain-unknown",
        v06(mode(2450, 5, eirp="3.1 mW", gain=None)), v06(mode(2450, 5, eirp="3 mW", gain=None))),
    ("antenna-gain-higher",
        v06(TIGHT, report={"antennas": [{"name": "Whip", "gain": "0.1 dBi"}]}),
        v06(LOW, report={"antennas": [{"name": "Whip", "gain": "0.1 dBi"}]})),
    ("antenna-gain-higher",
        v06(mode(2450, 200, 2500, gain="0, 0 dBi", mimo="correlated"), report=antenna("2 dBi")),
        v06(mode(2450, 200, 2500, gain="0, 0 dBi", mimo="correlated"), report=antenna("3.01 dBi"))),
    ("mimo-unused", v06(radio(TIGHT, mimo="correlated")), v06(radio(LOW, mimo="correlated"))),
    ("sar-unused",
        spec("eu", LOW | {"sar": "2.1 W/kg"}), spec("eu", LOW | {"sar": "2 W/kg"})),
    ("sar-unused", v06(LOW | {"sar_10g": "1.7 W/kg"}), v06(LOW | {"sar_10g": "1.6 W/kg"})),
    ("setting-unused",
        v06(radio(BARE | {"power": "10 mW"}, positions=PADS, separation="5 mm")),
        v06(radio(BARE | {"power": "9 mW"}, positions=PADS, separation="5 mm"))),
    ("position-doubtful",
        v06(radio(BARE | {"power": "10 mW"}, positions=[{"name": "Lap"}], separation="15 mm")),
        v06(radio(BARE | {"power": "9 mW"}, positions=[{"name": "Lap"}], separation="15 mm"))),
    ("band-unused",
        v06(radio(LOW, band=["2450 MHz", "5180-5825 MHz"])),
        v06(radio(LOW, band="2440, 2450 MHz"))),
    ("setting-unused", v06(radio(LOW, peak_power="15 dBm")), v06(radio(LOW, peak_power="13 dBm"))),
    ("setting-unused",
        v06(radio(BARE, positions=[PADS[0] | {"body": "extremity"}]), body="implant"),
        v06(radio(BARE, positions=[PADS[0] | {"body": "extremity"}]))),
    ("antenna-shared",
        v06(radio(mode(2450, 200, eirp="1 W", gain=None), antennas=TWO)),
        v06(radio(mode(2450, 200, "0.1 W", gain=None), antennas=TWO))),
    ("mimo-unused",
        v06(radio(mode(2450, 200, 600, gain=None), antennas=TWO, mimo="correlated")),
        v06(radio(mode(2450, 200, 1, gain=None), mode(2450, 200, 1), **CHAINS))),
    ("mimo-unused",
        v06(mode(2450, 200, 1, gain="highest"), mimo="correlated"),
        v06(mode(2450, 200, 1, gain="highest"))),
    ("antenna-gain-higher",
        v06(*LORA_AND_OTHER, simultaneous="none", report=listed("LoRa whip")),
        v06(*LORA_AND_OTHER, simultaneous="none", report=listed("Whip"))),
    ("unit-doubtful",
        v06(mode(2450, 5, 50), duty_cycle="900/86400"),
        v06(mode(2450, 5, 50), duty_cycle="577/4615")),
    ("text-disagrees",
        v06(mode(849, 200, "39 dBm", name="GPRS 4 Tx slots", duty_cycle="1/8")),
        v06(mode(849, 200, "36 dBm", name="GPRS 4 Tx slots", duty_cycle="4/8"))),
    ("text-disagrees",
        v06(mode(5500, 200, 1300, name="4x4 beamforming")),
        v06(mode(5500, 200, 1250, name="4x4 beamforming"))),
    ("text-disagrees",
        v06(mode(2450, 200, 10), product="Body-worn tag"),
        v06(mode(2450, 200, 9), product="Body-worn tag")),
    ("text-disagrees",
        v06(radio(BARE | {"power": "25 mW"}, positions=[MOUTH]), body="extremity"),
        v06(radio(BARE | {"power": "25 mW"}, positions=[MOUTH | {"body": "extremity"}]))),
    ("text-disagrees",
        v06(mode(2450, 200, 6000), exposure="occupational", product="Consumer radio"),
        v06(mode(2450, 200, 6000), exposure="occupational", product="Trade radio")),
    ("exempt-over-limit",
        v06(mode(2450, 200, 5100, sar="1 W/kg")), v06(mode(2450, 5, 5100, sar="1 W/kg"))),
    ("exempt-over-limit",
        spec("eu", mode(9400, 200, "10 kW", duty_cycle="0.0001 %")),
        spec("eu", mode(9400, 200, "4 kW", duty_cycle="0.0001 %"))),
    ("aperture-doubtful",
        v06(UPLINK | {"gain": "41.5 dBi", "power": "110 W"}),
        v06(UPLINK | {"gain": "41.5 dBi", "power": "10 W"})),
    ("maybe-implant", v06(mode(403.5, 0, 1.1)), v06(mode(403.5, 0, 1))),
    ("maybe-implant", v06(mode(403.5, 0, 5)), v06(mode(403.5, 0, 5, body="head-body"))),
    ("maybe-implant", v06(mode(406, 0, 5)), v06(mode(407, 0, 5))),
    ("maybe-charger", v06(mode(0.125, 150, 500)), v06(mode(0.125, 150, 490))),
    ("maybe-charger", v06(mode(0.205, 150, 1)), v06(mode(0.206, 150, 1))),
    ("maybe-charger", v06(mode(0.128, 150, 1)), v06(mode(0.128, 150, 1, name="RFID"))),
    # The limit is 1.63 A/m, and a charger must stay under half of it.
    ("maybe-charger", v06(readings(0.128, 200, h_a_m=0.82)), v06(readings(0.128, 200, h_a_m=0.81))),
    # Over a reflecting ground, 2 W at 20 cm gives 1.02 mW/cm², though it is exempt.
    ("exempt-over-limit",
        spec("fcc-2021", mode(2440, 200, 2000, reflection="ground")),
        spec("fcc-2021", mode(2440, 200, 1900, reflection="ground"))),
    ("maybe-charger", v06(mode(0.999, 150, 500)), v06(mode(1, 150, 500))),
    ("maybe-charger",
        v06(radio(readings(0.128, 200), name="Qi charger")), v06(readings(0.128, 200))),
    # 5027 mW gives 1 mW/cm² at 20 cm.
    ("maybe-unlicensed",
        v06(mode(5180, 200, 5030), exposure="occupational"),
        v06(mode(5180, 200, 5020), exposure="occupational")),
    ("maybe-unlicensed",
        v06(mode(5895, 200, 6000), exposure="occupational"),
        v06(mode(5896, 200, 6000), exposure="occupational")),
    ("exempt-over-limit",
        v06(mode(2450, 199, 503, gain="10 dBi")), v06(mode(2450, 199, 502, gain="10 dBi"))),
    # A dish of 12 m spreads 110 W thinly; one of 1.2 m with this gain does not.
    ("aperture-doubtful",
        v06(UPLINK | {"aperture": "12 m", "power": "110 W"}), v06(UPLINK)),
]
# fmt: on


@pytest.mark.parametrize(("code", "raising", "clear"), QUESTIONS, ids=[x[0] for x in QUESTIONS])
def test_a_question_holds_the_verdict_until_it_is_answered(evaluate, code, raising, clear):
    assert asked(evaluate(clear)) == []
    result = evaluate(raising)
    assert asked(result) == [code]
    assert {result.verdict, *(each.verdict for each in result.assessments)} == {"partial"}
    answer = {"confirmed": {result.questions[0].id: "Checked."}}
    answered = evaluate(json.dumps(json.loads(raising) | answer))
    assert (answered.verdict, answered.digest) == ("pass", result.digest)
    assert [each.answer for each in answered.findings if each.id] == ["Checked."]


@pytest.mark.parametrize(("code", "raising", "clear"), PAIRS, ids=[pair[0] for pair in PAIRS])
def test_a_finding_is_raised_and_cleared(evaluate, code, raising, clear):
    assert code in codes(evaluate(raising))
    assert code not in codes(evaluate(clear))


def test_every_code_has_a_test():
    elsewhere = {"table-disagrees", "table-doubtful", "table-note", "column-unnamed"}
    elsewhere |= {"chains-doubtful", "radios-replaced", "imported", "variant-doubtful"}
    elsewhere |= {"inquiry-doubtful", "service-doubtful"}
    elsewhere |= {"brief-exposure", "sar-distance", "sar-in-contact", "service-unknown"}
    assert {pair[0] for pair in PAIRS + QUESTIONS} | elsewhere == {
        check.code for check in (*all_checks(), UNUSED_ANSWER)
    }


def test_a_reported_sar_is_scaled_up_to_a_higher_measured_power(evaluate):
    tested = mode(2450, 5, 100, sar="1.5 W/kg")
    assert evaluate(v06(tested | {"measured_power": "90 mW"})).verdict == "pass"
    row = only_row(evaluate(v06(tested | {"measured_power": "120 mW"})))
    assert (row.value, row.working["unscaled_w_kg"], row.passes) == (approx(1.8), 1.5, False)


def test_the_page_lists_every_code_with_its_severity():
    page = (Path(__file__).parents[2] / "docs" / "findings.md").read_text("utf-8")
    kinds = dict(re.findall(r"^\| `([a-z-]+)` \| (\w+) \|", page, re.MULTILINE))
    # A code that several checks share is listed as a question if any of them asks one.
    checks = sorted((*all_checks(), UNUSED_ANSWER), key=lambda check: check.severity == "question")
    assert kinds == {check.code: check.severity for check in checks}


@pytest.mark.parametrize("rules", RULES)
@pytest.mark.parametrize("mm", [10, 200])
def test_a_clean_spec_draws_no_warning(evaluate, rules, mm):
    written = mode("2402, 2440, 2480", mm, "2 ± 1 dBm", measured_power="2.4 dBm")
    each = radio(written, band="2400-2483.5 MHz")
    result = evaluate(spec(rules, each, each, simultaneous=[["A", "B"]]))
    assert result.verdict == "pass"
    assert result.warnings == []
    assert set(codes(result)) <= {"unchecked-source"}


def test_a_finding_gives_its_place_and_warnings_come_first(evaluate):
    text = v06(mode(2450, 5, 1, measured_power="20 mW"))
    result = evaluate(text)
    warning, note = result.findings
    assert (warning.severity, note.severity) == ("warning", "note")
    assert warning.field == "radios[0].modes[0].measured_power"
    assert "measured_power" in text.splitlines()[warning.line - 1]
    assert warning.file.endswith("product.yaml")
    assert (only_row(result).power_mw, result.verdict) == (approx(20), "fail")


def test_a_finding_is_not_repeated_for_each_channel_or_rule_set(evaluate):
    written = mode("2402, 2440, 2480", 5, eirp="0 ± 1 dBm", gain=None)
    assert codes(evaluate(spec(["fcc-v06", "eu"], written))) == ["gain-unknown"]


def test_a_spec_without_a_table_imports_neither_the_table_reader_nor_its_checks(tmp_path):
    path = tmp_path / "spec.yaml"
    path.write_text(spec("fcc-v06", mode(2450, 5, 1)), encoding="utf-8")
    program = (
        "import sys, rfreport\nrfreport.evaluate(rfreport.load(sys.argv[1]))\nprint(*sys.modules)"
    )
    imported = subprocess.check_output([sys.executable, "-c", program, path], text=True).split()
    assert "rfreport.checks.registry" in imported
    assert "rfreport.tables.read_table" not in imported
    assert "rfreport.checks.tables.columns" not in imported


def test_a_table_without_tolerances_gets_one_note(evaluate, write):
    rows = "".join(f"Rate {number},2437,10\n" for number in range(30))
    write("Mode,Frequency (MHz),Power (dBm)\n" + rows, "specs/t.csv")
    result = evaluate(
        "product: X\nrules: fcc-v06\nseparation: 20 cm\ngain: 0 dBi\n"
        "radios: [{name: WLAN, modes_from: t.csv}]"
    )
    (note,) = (finding for finding in result.findings if finding.code == "no-tolerance")
    assert note.message.startswith("WLAN, Rate 0 and 29 more:")
