import pytest

import rfreport

HEAD = "product: Sample\nrules: fcc-v06\ngain: 0 dBi\n"


def frequency_questions(spec):
    findings = rfreport.evaluate(spec).findings
    return [finding for finding in findings if finding.code == "frequency-doubtful"]


@pytest.fixture
def asked(write):
    def asked(mode, frequencies, radio="Radio", power="7 dBm", separation="5 mm", more=""):
        text = (
            f"{HEAD}separation: {separation}\nradios:\n  - name: {radio}\n    modes:\n"
            f"      - name: {mode}\n        frequencies: {frequencies}\n        power: {power}\n"
        )
        return list(frequency_questions(rfreport.load(write(text + more))))

    return asked


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        (("802.11b", "2.412 MHz"), "2.412 GHz would fit"),
        (("OFDM", "36, 40 MHz", "WLAN"), "channel 36 is 5180 MHz"),
        (("OFDM", "Band 4", "WLAN"), "not at 1710–1755 MHz"),
        (("CH149", "2412 MHz", "802.11n"), "channel 149 is 5745 MHz"),
        (("FSK", "0.915 MHz", "915 MHz link"), "the name says 915 MHz"),
        (("802.11ax", "6GHz"), "5925–7125 MHz"),
        # 8 mW / 6 mm x √f rounds to 3.0 at 5 GHz, and to 3.2 at the end.
        (("802.11a", "5 GHz", "Radio", "8 mW", "6 mm"), "5150–5895 MHz"),
        # 49 mW / 25 mm x √f rounds to 3.0 at 2.4 GHz, and to 3.1 at the end.
        (("BLE", "2.4 GHz", "Radio", "49 mW", "25 mm"), "2400–2483.5 MHz"),
    ],
)
def test_a_doubtful_frequency_is_one_question_at_its_line(asked, keys, words):
    (finding,) = asked(*keys)
    assert (finding.code, finding.line) == ("frequency-doubtful", 9)
    assert finding.id and words in finding.message


@pytest.mark.parametrize(
    "keys",
    [
        ("802.11a", "5180, 5200, 5240 MHz"),
        ("BLE", "2402-2480 MHz", "Sub-GHz module"),
        ("Band 4", "5745 MHz", "WLAN"),
        ("Mode", "6000 MHz"),
        ("BLE", "2.4 GHz", "Radio", "0 dBm"),
        ("802.11ax", "6GHz", "Radio", "7 dBm", "20 cm"),
    ],
)
def test_what_fits_or_hides_nothing_is_not_asked(asked, keys):
    assert asked(*keys) == []


def test_a_nickname_that_tips_a_sum(asked):
    """Estimated SAR is P / d x √f / 7.5: 0.372 W/kg at 2.4 GHz and 0.378 at its end, of 1.6."""
    other = "  - name: B\n    modes:\n      - {name: M, frequencies: 1 GHz, power: 1 W, sar: %s}\n"
    keys = ("BLE", "2.4 GHz", "Radio", "9 mW")
    assert len(asked(*keys, more=other % "1.225 W/kg")) == 1
    assert asked(*keys, more=other % "1.1 W/kg") == []


def test_a_slip_in_a_table_is_asked_once_for_each_mode(write):
    write("Mode,Frequency (MHz),Power (dBm)\n802.11b,2.412,7\n802.11b,2.462,7\n", "specs/t.csv")
    text = f"{HEAD}separation: 5 mm\nradios:\n  - name: Radio\n    modes_from: t.csv\n"
    (finding,) = frequency_questions(rfreport.load(write(text)))
    assert finding.file.endswith("t.csv") and "1 more of its rows" in finding.message


def test_a_mode_may_take_all_of_its_radios_bands(write):
    def asked(band):
        radio = f"  - name: R\n    band: {band}\n    modes: [{{name: 802.11a, power: 1 mW}}]\n"
        spec = rfreport.load(write(f"{HEAD}separation: 5 mm\nradios:\n{radio}"))
        return [finding.field for finding in frequency_questions(spec)]

    assert asked("2412-2462, 5180-5825 MHz") == []
    assert asked("2412-2462 MHz") == ["radios[0].band"]
