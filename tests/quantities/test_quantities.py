"""Expected values: mW = 10^(dBm/10), EIRP = (E d)² / 30, 1 in = 25.4 mm, 0 dBd = 2.15 dBi."""

import pytest
from pytest import approx

from rfreport.quantities import duty_cycles, field_levels, parsing, powers


def forms(table):
    return [(text, value) for value, texts in table for text in texts.split("|")]


def duty_share(text):
    return duty_cycles.duty(text).share


POWERS = [
    (8.91251, "9.5 dBm|9.5dbm|9.5 DBM|９．５ ｄＢｍ|9.5 ㏈m|9,5 dBm|9.5\xa0dBm|9.5 (dBm)|9.5 dBmW"),
    (2.39883, "+3.8dBm|+ 3.8 dBm|＋3.8 dBm"),
    (0.562341, "-2.5 dBm|−2.5 dBm|–2.5 dBm|—2.5 dBm|‑2.5 dBm|－2.5 dBm|- 2.5 dBm|\xad2.5 dBm"),
    (8.91, "8.91 mW|8.91 ㎽|8.91 MW|8910 uW|8910 µW|8910 μW|0.00891 W|0,00891 W|.00891 W"),
    (25_000, "25 watts|25W|0.025 kW|25 000 mW|25,000.0 mW|25.000,0 mW|2.5e+4 mW"),
    (1288.25, "1.1 dBW"),
    (108.893, "20,37 dBm"),
    (0.00125, "1.25E-3 mW|1.25e−3 mW|1250 nW"),
    (18.8799, "12.76dBm (0.0189W)|12.76 dBm (18.88 mW)|12.76 dBm（19 mW）"),
    (18.9, "0.0189 W (12.76 dBm)"),
    (501.187, "27 dBm (500 mW)"),
    (1, "1 mW (+0 dBm)|1.000 mW|≤ 0 dBm|1 mW max|Max. 0 dBm|1×10⁻³ W|1 x 10^-3 W"),
    (1.5e9, "1.5 megawatts"),
    # Outside the released form, with brackets and both units, the higher statement counts.
    (120.226, "20.8 dBm / 120mW|120 mW / 20.8 dBm|20.8 dBm = 0.12 W"),
    (406.443, "406.4( 26.09dBm) mW|406.4( 26.09dBm) ㎽|406.4 (26.09 dBm)|26.09 (406.4 mW) dBm"),
]


@pytest.mark.parametrize(("text", "mw"), forms(POWERS))
def test_a_plain_power(text, mw):
    found = powers.power(text)
    assert (found.nominal_mw, found.tolerance_db) == (approx(mw, rel=1e-5), None)


TOLERANCES = [
    (8.91251, "8.5±1 dBm|8.5 dBm ± 1 dB|8.5 +/- 1 dBm|8.5+-1dBm|8.5 -/+ 1 dBm|8,5±1,0 dBm"),
    (8.91251, "8.5 dBm ± 1|8.5±1(dBm)|(8.5±1) dBm|8.5 dBm±1 dBm|8.5±1 dBm (8.91 mW)"),
    (8.91251, "8.5 +1/-2 dBm|8.5 -2/+1 dBm|8.5 dBm +1/-2 dB|8.5 dBm +1 dB/-2 dB"),
    (8.91251, "8.5 dBm (+1/-2 dB)|8.5 dBm + 1 dB|8.5 dBm (+1 dB)"),
    (0.0199526, "-20dBm (+/- 3dB)|−20 dBm ＋/－ 3 dB|-20 dBm + 3 dB"),
    (3.16228, "0 to 5 dBm|0dBm to 5dBm|0-5 dBm|0 … 5 dBm|-5 - 5 dBm|-5 to +5 dBm|-5~+5 dBm"),
    (3.16228, "5 to 0 dBm|1 mW to 5 dBm|-5 dBm ~ +5 dBm|-5 - +5 dBm"),
    (1, "-2~0 dBm|-2～0 dBm|-2〜0 dBm|-2–0 dBm|0 to 1 mW"),
    (0.630957, "-10 to -2 dBm|-10--2 dBm|-10 ~ -2 dBm"),
    (12, "10 mW ± 20 %|10 ± 2 mW|10 dBm ± 20%|10 +2/-5 mW"),
    (19.9526, "10 mW ± 3 dB"),
]


@pytest.mark.parametrize(("text", "mw"), forms(TOLERANCES))
def test_the_top_of_a_tolerance_or_range_counts(text, mw):
    assert powers.single_power_mw(text) == approx(mw, rel=1e-5)
    assert powers.power(text).tolerance_db is not None


@pytest.mark.parametrize(
    ("text", "shown"),
    [("8.50 +/- 1 DBM", "8.50±1 dBm"), ("8 +1/-2 dBm", "8+1 dBm"), ("-2~0dbm", "-2 to 0 dBm")],
)
def test_a_power_is_printed_with_its_digits(text, shown):
    assert powers.power(text).text == shown


FREQUENCIES = [
    ([2480], "2.48 GHz|2 480 MHz|2\u202f480 ㎒|2,48 GHz|2,480 GHz|2480 (MHz)|2.48e9 Hz|2480 mhz"),
    ([2480], "2480,000 MHz|2,480.0 MHz|2.480,0 MHz"),
    ([902.3], "902,30 MHz"),
    ([0.125], "125kHz"),
    ([0.003, 300_000], "3 kHz, 300 GHz"),
    ([2412, 2442, 2470], "2412, 2442 and 2470 MHz|2412, 2442, and 2470MHz|2412/2442/2470 MHz"),
    ([2412, 2442, 2470], "2412,2442,2470 MHz|2412、2442、2470 MHz|2412 MHz; 2.442, 2.47 GHz"),
    ([824.2, 836.6], "824.2,836.6 MHz|824,2; 836,6 MHz|824,2, 836,6 MHz"),
]


@pytest.mark.parametrize(("text", "mhz"), forms(FREQUENCIES))
def test_frequencies(text, mhz):
    assert parsing.frequencies_mhz(text) == tuple((each, each) for each in mhz)


RANGES = [
    (((2402, 2480),), "2402-2480MHz|2402 – 2480 MHz|2402MHz to 2.48GHz|2.402GHz ~ 2.48GHz"),
    (((2400, 2483.5),), "2400-2483,5 MHz"),
    (((902, 928), (2400, 2483.5)), "902-928,2400-2483.5 MHz|902-928 MHz; 2.4 ~ 2.4835 GHz"),
]


@pytest.mark.parametrize(("text", "spans"), forms(RANGES))
def test_frequency_ranges(text, spans):
    assert parsing.frequencies_mhz(text) == spans


NAMED = [
    ([(1710, 1780)], "LTE B66|Band 66|n66|LTE band 66 uplink|LTE Cat-M1 B66|LTE Cat 1 B66"),
    (
        [(824, 849), (1850, 1910)],
        "GSM850, GSM1900|GSM 850/1900|GSM 850 MHz, UMTS 1900|WCDMA V, II|LTE B5, 2|B5 + B2",
    ),
    ([(5150, 5250), (5250, 5350)], "U-NII-1, 2A|UNII-1 and UNII-2A|802.11a U-NII-1/2A"),
    ([(777, 787), (2412, 2462)], "LTE B13, 2412-2462 MHz|B13; 802.11b/g/n ch 1-11"),
    (
        [5180, 5745],
        "802.11a ch 36, 149|802.11ax channels 36 and 149|HT20 CH36/CH149|11n20 ch 36, 149",
    ),
    ([5180, 5745], "802.11a ch 36,149|802.11a ch 36, ch 149|5180 MHz, 802.11a ch 149"),
    ([5955], "802.11ax 6 GHz ch 1|Wi-Fi U-NII-5 ch 1|802.11ax ch 1 (5955 MHz)"),
    ([2402, 2440, 2480], "BLE ch 0, 19, 39|BLE ch 1, 20, 40"),
    ([2402, 2426, 2480], "BLE ch 37, 38, 39"),
    ([(2402, 2480)], "Bluetooth 5.0 ch 0-78"),
    ([(2400, 2483.5), (5150, 5895)], "Wi-Fi 2.4 GHz, 5 GHz|Wi-Fi 6 2.4/5 GHz"),
    ([(2438, 2444)], "BLE ch 19"),
    ([(2400, 2483.5)], "Wi-Fi 2.4 GHz|2.4 GHz band|Wi-Fi (2.4 GHz)|BLE (2400-2483.5 MHz)"),
    ([(1710, 1755)], "LTE B66 (1710-1755 MHz)|1710-1755 MHz (Band 4)"),
]


@pytest.mark.parametrize(("text", "spans"), forms(NAMED))
def test_bands_and_channels_by_name(text, spans):
    expected = tuple(each if isinstance(each, tuple) else (each, each) for each in spans)
    assert parsing.frequencies_mhz(text) == expected


@pytest.mark.parametrize(
    ("text", "share", "period_s"),
    [
        ("50 % x 55 s / 3600 s", 0.00763889, 3600),
        ("(1 ms / 10 ms) x (30 min / 2 h)", 0.025, 7200),
        ("6 us x 300 Hz", 0.0018, 1 / 300),
        ("50 % (7 min / 14 min)", 0.5, 840),
        ("50 % x 1/4", 0.125, None),
    ],
)
def test_a_duty_cycle_keeps_its_longest_period(text, share, period_s):
    assert duty_cycles.duty(text)[:2] == (approx(share, rel=1e-5), approx(period_s))


OTHERS = {
    parsing.distance_mm: [
        (5, "5mm|<5 mm|≤ 5 mm|<=0.5 cm|5 ㎜|0,005 m|＜5 mm"),
        (200, "0.2 m|>20 cm|≥20cm|20 centimetres"),
        (203.2, '8 in|8"|8 inches|8″'),
        (609.6, "2 ft"),
        (0, "0 mm"),
        (200, "20 cm (7.87 inches)|7.87 in (20 cm)|8 in (20 cm)|20 cm / 8 in|20 (8 in) cm"),
        (200, "min. 20 cm|at least 20 cm|>20 cm (>7.87 in)"),
        (248.92, "25 cm (9.8 in)"),
    ],
    parsing.gains_dbi: [
        ((3,), "3 dBi|0.85 dBd|+3DBI"),
        ((2.15,), "0 dBd|2,15 dBi"),
        ((2.09515,), "1.62 numeric|1.62 (linear)"),
        ((2,), "≤ 2 dBi|<2dBi|2 dBi max|2 dBic"),
        ((17,), "50.0 (17 dBi)|17 dBi (50.0)|17 dBi (numeric 50)|17 (50 linear)"),
        ((3,), "1.995(3dBi)|1.995(3dBi) numeric|1.995 numeric (3 dBi)"),
        ((3.0103,), "3 dBi (numeric 2)"),
        ((0,), "0 dBi (numeric 1)"),
        ((3, 5), "≤ 3 dBi, ≤ 5 dBi|3 dBi (0.85 dBd), 5 dBi"),
        ((), "highest|Highest"),
        ((2, -3), "2, -3 dBi|2,-3 dBi|2 dBi / −3 dBi"),
    ],
    duty_share: [
        (0.25, "25 %|25％|1/4|2.5 ms / 10 ms|2.5/10 ms|2500 µs / 0.01 s|25 percent"),
        (1, "100 %|1/1|0 dB|1:1"),
        (0.1, "50 % x 20 %|50%×20%|0.5 * 20 %|1/2 x 1/5|-10 dB|6 min per hour|≤ 10 %|10 % (1/10)"),
        (0.0018, "6 us x 300 Hz|0.3 kHz x 6 µs"),
        (0.125026, "-9.03 dB|12.5 % (-9.03 dB)"),
        (0.120482, "1:8.3"),
        (0.00074, "7.4x10-4|7.4 × 10⁻⁴|7.4E-4|7.4 x 10^-4|7.4x10-2 %"),
        (0.25, "2 x 577 us / 4.616 ms"),
    ],
    parsing.loss_db: [(1.5, "1.5 dB|1,5dB")],
    parsing.sar_w_kg: [(0.62, "0.62 W/kg|0.62 mW/g|<0.62 W/kg")],
    field_levels.electric_v_m: [(2, "2 V/m|2000 mV/m|0.002 kV/m|< 2 V/m"), (1, "120 dBµV/m")],
    field_levels.magnetic_a_m: [(1, "1 A/m|1.2566 µT|1256.6 nT|120 dBuA/m|1000 mA/m")],
}


@pytest.mark.parametrize(
    ("read", "text", "value"), [(read, *form) for read in OTHERS for form in forms(OTHERS[read])]
)
def test_other_quantities(read, text, value):
    assert read(text) == approx(value, rel=1e-5)


@pytest.mark.parametrize(
    ("text", "decibels"), forms([(1, "1 dB|±1dB|+/- 1 dB|+1 dB|+1/-2 dB"), (0.791812, "20 %")])
)
def test_a_tolerance(text, decibels):
    assert powers.tolerance(text).decibels == approx(decibels)


FIELDS = [
    ((0.3, 0), "100 dBuV/m @ 0.9486833 m|90dBµV/m@3m|90 dBμV/m at 3 m|90 dB(µV/m) (3 m)"),
    ((0.75, 0), "50 mV/m at 3 meters|50 000 uV/m (at 300 cm)"),
    ((7.50864, 0), "42 dBuA/m @ 10 m"),  # (125.893 µA/m x 377 Ω x 10 m)² / 30
    ((0.3, 2), "90 ± 2 dBuV/m @ 3 m|90 dBuV/m @ 3 m ± 2 dB"),
    ((0.75, 0.827854), "50 mV/m ± 10 % @ 3 m|50 ± 5 mV/m @ 3 m"),  # 20 log 1.1
]


@pytest.mark.parametrize(("text", "value"), forms(FIELDS))
def test_a_field_strength_gives_its_eirp(text, value):
    found = powers.field_strength(text)
    assert (found.nominal_mw, found.tolerance_db or 0) == approx(value, rel=1e-5)


REFUSED = {
    powers.power: [
        ("has no unit", "8.5|8 ± 1|8 ± 1 dB|0 to 5"),
        ("does not fit", "8 dB|8 mm|10 dBm - 2 dB|9 dBm min"),
        (
            "disagrees",
            "12.76 dBm (0.189 W)|8 dBm (9 dBm)|20 dBm / 200 mW|0.4 (26.09 dBm) mW|40 (26.09 dBm)",
        ),
        ("not possible", "-5 mW|0 W"),
        ("not a possible", "500 dBm"),
        ("two ways", "1,000 mW|100 to 1,000 mW"),
        ("range or a tolerance", "-2 +2 dBm"),
        ("unclear", "-5 -3 dBm|10 dBm ± 1 mW"),
        ("impossible tolerance", "8 ± -1 dBm"),
        ("raised digit", "10² mW|1½ W"),
        ("too large", "1e999 mW"),
        (
            "not understood",
            "nan dBm|inf mW|>10 dBm|~5 dBm|10, 12 dBm|10/12 dBm|17 dBm / 17 dBm|١٠ dBm",
        ),
    ],
    parsing.frequencies_mhz: [
        ("has no unit", "2480|2412 MHz, 2437"),
        ("two ways", "24,110 MHz|2412,2437 MHz|2412，2437 MHz|915,2440 MHz|5180,915 MHz"),
        ("one number or two", "902 928 MHz|125 134 kHz"),
        ("outside 3 kHz to 300 GHz", "2.9 kHz|301 GHz|2480 GHz|2480 Hz|-5 MHz"),
        ("backwards", "2480-2402 MHz|GSM900 ch 1-1023"),
        ("two ways", "802.11ax ch 1|Zigbee ch 5"),
        ("no technology", "ch 36"),
        ("no channel 36", "802.11b ch 36"),
        ("bandwidth", "802.11a ch 36, 40 MHz|LTE B2, 1.4 MHz"),
        ("disagrees", "LTE B2 (777 MHz)|802.11b ch 6 (2462 MHz)|5180 MHz (802.11a ch 36, 149)"),
        ("disagrees", "Band 4 (20 MHz)|2412 MHz (ch 11)|BLE (915 MHz)"),
        ("not understood", "LTE B999|LTE B2, 999|LTE B2-B5|U-NII-5-8|LTE B2 downlink|Wi-Fi"),
        ("not understood", "Wi-Fi band 1|LTE B2 + Wi-Fi|LTE B2/GSM|U-NII-1/BLE|LTE B2, 2412"),
    ],
    parsing.distance_mm: [
        ("no minimum", "<50 mm|<20 cm|≤4 mm"),
        ("not a possible", "-1 mm"),
        ("disagrees", "20 cm (2 in)|15 mm (5 mm)|20 cm / 5 mm"),
        ("does not fit", "5 dBm|5 mil"),
        ("not understood", "5-10 mm|1/2 in"),
    ],
    parsing.gains_dbi: [
        ('"3 dBi" or "3 dBd"', "3 dB"),
        ("has no unit", "3"),
        ("not possible", "0 numeric"),
        ("not a possible", "300 dBi"),
        ("disagrees", "2 dBi (9 dBi)|5.0 (17 dBi)"),
        ("not understood", "≥ 2 dBi|2-5 dBi"),
    ],
    duty_share: [
        ("not possible", "0 %|150 %|5/4|1/0|-1/-4|11 ms / 10 ms"),
        ("not possible", "150 % x 200 %|-5 % x -5 %|8.3:1|6 ms x 300 Hz"),
        ("has no unit", "25|2.5 ms / 10"),
        ('write "25 %"', "0.25"),
        ("add it to the power", "3 dB"),
        ("period or rate", "6 us|50 % x 300 Hz"),
        ("disagrees", "10 % (1/2)"),
    ],
    parsing.loss_db: [("amplifier", "-1 dB"), ("not understood", "<1 dB")],
    field_levels.electric_v_m: [("does not fit", "1 A/m"), ("not understood", ">2 V/m")],
    field_levels.magnetic_a_m: [("does not fit", "1 V/m"), ("not a possible", "-1 A/m")],
    parsing.sar_w_kg: [("not possible", "0 W/kg")],
    powers.tolerance: [("impossible", "-1 dB"), ("does not fit", "1 dBm")],
    powers.field_strength: [
        ("measuring distance", "90 dBuV/m|90 dBuV/m @ 0 m|90 dBuV/m @ >3 m"),
        ("does not fit", "90 dBuV @ 3 m"),
    ],
}


@pytest.mark.parametrize(
    ("read", "text", "why"), [(read, *form) for read in REFUSED for form in forms(REFUSED[read])]
)
def test_what_is_unclear_or_impossible_is_refused(read, text, why):
    with pytest.raises(ValueError, match=why):
        read(text)
