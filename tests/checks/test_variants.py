"""What `extends` drops or carries over is tried.

1 W at 20 cm is 0.199 mW/cm² with 0 dBi: so 0.40 with 3 dBi, 0.63 with 5 dBi and 1.58 with 9 dBi.
"""

import json
import random

import pytest
from products import asked

HEAD = {"product": "Sample", "rules": "fcc-v06"}
MOBILE = {"separation": "20 cm", "gain": "3 dBi"}


def radio(name="WLAN", level=None, **keys):
    data = {"name": "Data", "frequencies": "2437 MHz", **(level or {"power": "30 dBm"})}
    return {"name": name, **keys, "modes": [data]}


@pytest.fixture
def merged(write, evaluate):
    def merged(*bases, **own):
        for number, base in enumerate(bases):
            write(json.dumps(base), f"specs/_{number}.yaml")
        names = [f"_{number}.yaml" for number in range(len(bases))]
        return evaluate(json.dumps({"extends": names, **HEAD, **own}))

    return merged


@pytest.mark.parametrize(
    ("earlier", "later"),
    [
        ({"gain": "9 dBi"}, {}),
        ({"gain": ["5 dBi", "5 dBi"], "mimo": "correlated"}, {"gain": ["2 dBi", "2 dBi"]}),
        ({"separation": "10 cm"}, {}),
        ({"tolerance": "5 dB"}, {"tolerance": "1 dB"}),
        ({"reflection": "full"}, {"reflection": "none"}),
        ({"duty_cycle": "100 %"}, {"duty_cycle": "10 %", "gain": "9 dBi"}),
        ({"exposure": "general"}, {"exposure": "occupational", "gain": "9 dBi"}),
        *(
            (
                {"simultaneous": groups},
                {"simultaneous": "none", "gain": "5 dBi", "radios": [radio(), radio("Mesh")]},
            )
            for groups in ("all", [["WLAN", "Mesh"]])
        ),
    ],
)
def test_a_key_that_an_unrelated_file_replaces_is_tried(merged, earlier, later):
    module = {**MOBILE, "radios": [radio()], **later}
    assert asked(merged(earlier, module)) == ["setting-unused"]
    # The spec's own key chooses between the two.
    assert merged(earlier, module, **{k: module[k] for k in earlier if k in module}).questions == ()
    assert merged(earlier, module, **earlier).verdict == "fail"


def test_a_file_replaces_its_own_bases_key_on_purpose(merged):
    base = {**MOBILE, "gain": "9 dBi", "radios": [radio()]}
    assert merged(base, {"extends": "_0.yaml", "gain": "3 dBi"}).warnings == []


def test_a_shared_base_that_comes_again_does_not_undo_a_gain_unseen(merged):
    base, panel = {**MOBILE, "radios": [radio()]}, {"extends": "_0.yaml", "gain": "9 dBi"}
    assert asked(merged(base, panel, {"extends": "_0.yaml", "lab": "Lab"})) == ["setting-unused"]


@pytest.mark.parametrize("faulty", [{"gain": "much"}, {"gain": ["1 dBi"] * 300}, {"method": "x"}])
def test_a_faulty_key_that_is_replaced_refuses_nothing(merged, faulty):
    later = {**MOBILE, "method": "mpe", "radios": [radio()]}
    assert merged(faulty, later).verdict == "pass"


def test_in_any_list_of_files_no_failing_gain_passes(merged):
    choose = random.Random(1)
    for _ in range(25):
        gains = choose.choices((0, 3, 5, 9), k=choose.randint(2, 4))
        files = [{"gain": f"{gain} dBi"} for gain in gains]
        choose.choice(files).update(separation="20 cm", radios=[radio()])
        assert (merged(*files).verdict == "pass") == (9 not in gains), files


def test_a_radio_that_is_listed_again_without_its_tolerance(merged):
    base = {**MOBILE, "radios": [radio(tolerance="2 dB")]}
    assert asked(merged(base, radios=[radio(gain="6 dBi")], gain="6 dBi")) == ["setting-unused"]
    own_tolerance = radio(level={"power": "30 ± 0.5 dBm"})
    assert merged(base, radios=[own_tolerance], gain="6 dBi").verdict == "pass"
    assert merged(base, radios=[radio(tolerance="0 dB")], gain="6 dBi").verdict == "pass"


def test_a_list_with_none_of_the_bases_radios_may_be_meant_as_an_addition(merged):
    base = {**MOBILE, "simultaneous": "none", "radios": [radio(), radio("Mesh")]}
    assert merged(base, radios=[radio()]).verdict == "pass"
    assert asked(merged(base, radios=[radio("Link")])) == ["radios-replaced"]


EIRP = {"eirp": "33 dBm"}
SAR = {"power": "20 dBm", "sar": "1.4 W/kg"}


@pytest.mark.parametrize(
    ("base", "worse", "harmless"),
    [
        ({"radios": [radio(level=EIRP)]}, {"gain": "9 dBi"}, {"gain": "5 dBi"}),
        ({"radios": [radio(level=EIRP, gain="3 dBi")]}, {"gain": "9 dBi"}, {"gain": "5 dBi"}),
        (
            {"cable_loss": "6 dB", "radios": [radio(level=EIRP)]},
            {"cable_loss": "0 dB"},
            {"cable_loss": "4 dB"},
        ),
        # 1.4 W/kg becomes 2.2 with 2 dB more, and 1.57 with 0.5 dB.
        (
            {"separation": "5 mm", "tolerance": "1 dB", "radios": [radio(level=SAR)]},
            {"tolerance": "3 dB"},
            {"tolerance": "1.5 dB"},
        ),
        (
            {"separation": "5 mm", "duty_cycle": "50 %", "radios": [radio(level=SAR)]},
            {"duty_cycle": "100 %"},
            {"duty_cycle": "55 %"},
        ),
        (
            {"separation": "15 mm", "radios": [radio(level=SAR)]},
            {"separation": "5 mm"},
            {"separation": "20 mm"},
        ),
        (
            {"separation": "5 mm", "radios": [radio(level=SAR)]},
            {"gain": "5 dBi"},
            {"gain": "3 dBi"},
        ),
    ],
)
def test_a_bases_measurement_may_not_hold_for_a_variant(merged, base, worse, harmless):
    assert asked(merged(MOBILE | base, **worse)) == ["variant-doubtful"]
    assert merged(MOBILE | base, **harmless).verdict == "pass"

    copied = {"radios": [renamed(radio) for radio in base["radios"]]}
    assert asked(merged(MOBILE | base, **copied, **worse)) == ["variant-doubtful"]
    assert merged(MOBILE | base, **copied, **harmless).verdict == "pass"


def renamed(radio):
    return radio | {"modes": [mode | {"name": "Renamed"} for mode in radio["modes"]]}


def coil(watts=5, distance="20 cm", **keys):
    reading = {"place": "Top", "distance": distance, "e": "2 V/m", "h": "0.6 A/m"}
    level = {"frequencies": "128 kHz", "fields": [reading]}
    return radio("Coil", level, charger={"coil_power": f"{watts} W", "contact": "yes"}, **keys)


NEAR = {"separation": "5 mm"}
DENSITY = {"frequencies": "28000 MHz", "power": "20 dBm", "power_density": "8 W/m2"}
FIELD = {"field_strength": "128.2 dBuV/m @ 3 m"}  # an EIRP of 33 dBm
WHIP, PANEL = {"name": "Whip", "gain": "3 dBi"}, {"name": "Panel", "gain": "9 dBi"}
# Each has the base's radio, a copy that could fail, and a copy that could not.
COPIES = {
    "the radio's gain": (
        radio(level=EIRP),
        radio(level=EIRP, gain="9 dBi"),
        radio(level={"eirp": "34 dBm"}, gain="6 dBi"),
    ),
    "the mode's gain, and other units": (
        radio(level=EIRP),
        radio(level={"eirp": "2 W", "gain": "9 dBi"}),
        radio(level={"eirp": "2 W", "gain": "5 dBi"}),
    ),
    "other frequencies": (
        radio(level=EIRP),
        radio(level=EIRP | {"frequencies": "5180 MHz"}, gain="9 dBi"),
        radio(level=EIRP | {"frequencies": "5180 MHz"}),
    ),
    "more chains": (
        radio(level={"erp": "31 dBm"}),
        radio(level={"erp": "31 dBm"}, gain=["3 dBi"] * 4, mimo="correlated"),
        radio(level={"erp": "31 dBm"}, gain=["3 dBi"] * 4, mimo="uncorrelated"),
    ),
    "another antenna": (
        radio(level=FIELD, antennas=[WHIP]),
        radio(level=FIELD, antennas=[PANEL]),
        radio(level=FIELD, antennas=[WHIP | {"name": "Stub"}]),
    ),
    "the peak power": tuple(radio(level=EIRP, peak_power=f"{dbm} dBm") for dbm in (24, 30, 26)),
    "the power of a SAR": (
        radio(level=SAR, **NEAR),
        radio(level=SAR | {"power": "22 dBm"}, **NEAR),
        radio(level=SAR | {"power": "18 ± 2 dBm"}, **NEAR),
    ),
    "a limb's SAR": tuple(
        radio(level=SAR, body=body, **NEAR) for body in ("extremity", "head-body", "extremity")
    ),
    # 8 W/m² becomes 12.7 with 2 dB more, and 9.0 with 0.5 dB. The limit is 10.
    "the power of a density": tuple(
        radio("Link", DENSITY | {"power": f"{dbm} dBm"}, **NEAR) for dbm in (20, 22, 20.5)
    ),
    # 0.6 A/m becomes 1.04 with three times the power, and 0.66 with 6 W. Half the limit is 0.815.
    "a coil's power": tuple(coil(watts) for watts in (5, 15, 6)),
    "a coil's duty cycle": tuple(coil(duty_cycle=f"{percent} %") for percent in (25, 75, 30)),
}


@pytest.mark.parametrize(("original", "worse", "harmless"), COPIES.values(), ids=COPIES)
def test_a_copied_measurement_may_not_hold_either(merged, original, worse, harmless):
    base = {**MOBILE, "radios": [original]}
    assert asked(merged(base, radios=[renamed(worse)])) == ["variant-doubtful"]
    assert merged(base, radios=[renamed(harmless)]).verdict == "pass"


def sar(w_kg, dbm=20, mhz=2437, **keys):
    level = {"power": f"{dbm} dBm", "sar": f"{w_kg} W/kg", "frequencies": f"{mhz} MHz"}
    return radio(level=level, **NEAR | keys)


def eirp(dbm, **keys):
    return radio(level={"eirp": f"{dbm} dBm"}, **keys)


# The limits are an EIRP of 37 dBm and a SAR of 1.6 W/kg. Without its SAR, 20 dBm fails at 5 mm.
@pytest.mark.parametrize(
    ("original", "own", "is_asked"),
    [
        (eirp(30.1), eirp(30, gain="15 dBi"), True),  # 42.1 dBm
        (eirp(29.9), eirp(30, gain="15 dBi"), True),
        (eirp(30.1), eirp(30, gain="9 dBi"), False),  # 36.1 dBm
        (eirp(32), eirp(30, gain="9 dBi"), True),  # 38 dBm
        (eirp(30), eirp(36, gain="9 dBi"), False),
        (eirp(30, tolerance="2 dB"), eirp(32, gain="9 dBi"), True),  # 38 dBm
        # Neither 4 dB alone reaches the variant's 35 dBm, but both give 38.
        (eirp(30, cable_loss="4 dB"), eirp(35, gain="7 dBi", cable_loss="0 dB"), True),
        (sar(1.3, duty_cycle="10 %"), sar(1.2, duty_cycle="50 %"), True),  # 6.5 W/kg
        (sar(1.9, duty_cycle="10 %"), sar(1.2, duty_cycle="50 %"), True),
        (sar(0.3, duty_cycle="10 %"), sar(1.2, duty_cycle="50 %"), False),  # 1.5 W/kg
        # Half the power makes up for twice the duty cycle.
        (sar(1.3, duty_cycle="50 %"), sar(1.2, dbm=17, duty_cycle="100 %"), False),
        (sar(1.1, separation="15 mm"), sar(1.2), True),
        (sar(1.2), sar(1.2, mhz=5800), True),
        (sar(1.3), sar(1.2, mhz=5800), True),
        (sar(1.2), sar(1.2, mhz=2480), False),
        (sar(1.2), sar(1.2, body="implant"), True),
        (sar(1.2, peak_power="22 dBm"), sar(1.2, peak_power="28 dBm"), True),  # 4.8 W/kg
        # One rise of 1 dB, to 1.51 W/kg, and not two.
        (sar(1.2, peak_power="22 dBm"), sar(1.2, dbm=21, peak_power="23 dBm"), False),
    ],
)
def test_a_figure_is_compared_with_what_the_bases_would_be(merged, original, own, is_asked):
    result = merged({**MOBILE, "radios": [original]}, radios=[own])
    assert set(asked(result)) == ({"variant-doubtful"} if is_asked else set())


def test_whatever_the_two_figures_the_bases_is_tried_with_the_variants_gain(merged):
    choose = random.Random(2)
    for _ in range(30):
        base_dbm, own_dbm = choose.randint(26, 36) + 0.5, choose.randint(26, 36) + 0.5
        rise_db = choose.randint(0, 8)
        own = renamed(eirp(own_dbm, gain=f"{3 + rise_db} dBi"))
        result = merged({**MOBILE, "radios": [eirp(base_dbm)]}, radios=[own])
        assert (result.verdict == "pass") == (base_dbm + rise_db < 37)


@pytest.mark.parametrize(
    ("rules", "base", "own", "is_asked"),
    [
        ("fcc-v06", "25 %", "15 min / 1 h", True),  # 50 % of 30 minutes, so 2.4 W/kg
        ("fcc-v06", "50 %", "15 min / 1 h", False),
        ("ised-6", "50 %", "15 min / 1 h", True),  # all of 6 minutes
        ("fcc-2021", "1 s / 10 s", "1 h / 10 h", True),
        ("fcc-v06", "1 h / 10 h", "100 %", False),
    ],
)
def test_duty_cycles_are_compared_as_they_are_averaged(merged, rules, base, own, is_asked):
    module = {**MOBILE, "duty_cycle": base, "radios": [sar(1.2)]}
    assert asked(merged(module, rules=rules, duty_cycle=own)) == ["variant-doubtful"] * is_asked


def test_so_is_a_coils(merged):
    """Ten times the duty cycle turns 0.6 A/m into 1.9."""
    base = {"separation": "20 cm", "duty_cycle": "10 %", "radios": [coil()]}
    assert asked(merged(base, duty_cycle="1 h / 10 h")) == ["variant-doubtful"]
    assert merged(base, duty_cycle="1 min / 10 min").verdict == "pass"


@pytest.mark.parametrize(("top_dbi", "is_asked"), [(11, True), (9, False)])
def test_a_gain_at_the_top_is_tried_whatever_the_radios_own(merged, top_dbi, is_asked):
    """30 dBm with 3 dBi is 38 dBm with 11 dBi, and 36 with 9."""
    own = {"gain": f"{top_dbi} dBi", "radios": [eirp(30, gain="4 dBi")]}
    result = merged({**MOBILE, "radios": [eirp(30)]}, **own)
    assert asked(result) == ["variant-doubtful"] * is_asked


def test_a_higher_gain_adds_to_the_figure_in_a_tables_note(merged, write):
    """Either alone gives 34 dBm, and both give 38."""
    write("Mode,Frequency (MHz),EIRP (dBm)\nM,2440,30\nNote: maximum EIRP 34 dBm\n", "specs/t.csv")
    base = {**MOBILE, "radios": [{"name": "WLAN", "modes_from": "t.csv"}]}
    assert sorted(asked(merged(base, gain="7 dBi"))) == ["table-note", "variant-doubtful"]
    assert merged(base, gain="5 dBi").verdict == "pass"


def test_a_kept_figure_that_only_flatters_the_margin_is_a_warning(merged):
    """An EIRP of 8 dBm is 5 dBm conducted with 3 dBi, but seems to be -1 dBm with 9 dBi."""
    result = merged({**MOBILE, **NEAR, "radios": [eirp(8)]}, gain="9 dBi")
    warned = [finding.code for finding in result.findings if finding.severity == "warning"]
    assert (result.verdict, warned) == ("pass", ["variant-doubtful"])


def test_a_copied_reading_says_nothing_about_a_shorter_distance(merged):
    base = {"separation": "30 cm", "radios": [coil(distance="30 cm")]}
    assert asked(merged(base, separation="20 cm", radios=[coil()])) == ["variant-doubtful"]
    assert merged(base, radios=[coil()]).verdict == "pass"


def test_copied_radios_are_recognised_in_any_order_and_under_any_names(merged):
    """An EIRP of 37 dBm meets the limit at 20 cm."""
    choose, verdicts = random.Random(1), set()
    for _ in range(40):
        radios, copies, worst_dbm = [], [], 0
        for number, mhz in enumerate((2412, 2462, 5180)):
            dbm, dbi = choose.choice((30.5, 33.5)), choose.choice((0, 6))
            rise_db = choose.choice((-2, 0, 0, 3, 5))
            level = {"eirp": f"{dbm} dBm", "frequencies": f"{mhz} MHz"}
            radios.append(radio(f"R{number}", level, gain=f"{dbi} dBi"))
            copy = radio(f"{choose.choice('RS')}{number}", level, gain=f"{dbi + rise_db} dBi")
            copies.append(choose.choice((copy, renamed(copy))))
            worst_dbm = max(worst_dbm, dbm + rise_db)
        choose.shuffle(copies)
        result = merged(
            {"separation": "20 cm", "radios": radios}, radios=copies, simultaneous="none"
        )
        assert ("variant-doubtful" in asked(result)) == (worst_dbm > 37), copies
        verdicts.add(result.verdict)
    assert verdicts == {"pass", "partial"}


def test_a_figure_is_followed_through_several_files(merged):
    module = {"gain": "3 dBi", "radios": [radio(level=EIRP)]}  # with no separation
    panel = {"extends": "_0.yaml", "gain": "9 dBi", "radios": module["radios"]}
    for own in ({}, {"radios": [renamed(radio(level=EIRP))]}):
        result = merged(module, panel, extends="_1.yaml", separation="20 cm", **own)
        assert asked(result) == ["variant-doubtful"]


def test_a_table_is_compared_with_the_bases(merged, write):
    """With 3 dB more gain, the base's 35 dBm would be 38: over the limit of 37."""
    for name, dbm in (("base", 35), ("copy", 35), ("new", 36), ("high", 38)):
        write(f"Mode,Frequency (MHz),EIRP (dBm)\n{name},2437,{dbm}\n", f"specs/{name}.csv")
    base = {**MOBILE, "radios": [{"name": "WLAN", "modes_from": "base.csv"}]}
    for name, expected in (("base", 1), ("copy", 1), ("new", 1), ("high", 0)):
        radios = [{"name": "WLAN", "gain": "6 dBi", "modes_from": f"{name}.csv"}]
        assert asked(merged(base, radios=radios)) == ["variant-doubtful"] * expected


@pytest.mark.parametrize(
    "faulty", ["none", [{"name": "WLAN", "modes_from": "lost.csv"}], [radio(level={"eirp": "x"})]]
)
def test_faulty_radios_that_are_replaced_refuse_nothing(merged, faulty):
    assert merged({**MOBILE, "radios": faulty}, radios=[radio(level=EIRP)]).verdict == "pass"


def test_a_radio_that_a_variant_adds_is_tried_with_the_others(merged):
    base = {**MOBILE, "simultaneous": "none", "radios": [radio()]}
    both = [radio(), radio("Mesh")]
    assert asked(merged(base, radios=both, gain="5 dBi")) == ["variant-doubtful"]
    assert merged(base, radios=both).verdict == "pass"
    assert merged(base, radios=both, gain="5 dBi", simultaneous="none").verdict == "pass"


def test_a_point_that_may_mark_thousands_is_asked_about_where_it_counts(merged):
    doubtful = radio(level={"power": "1.000 mW"})
    base = {**MOBILE, "gain": "2,5 dBi", "radios": [doubtful]}
    assert asked(merged(base)) == ["unit-doubtful"]
    assert merged(base, radios=[radio(level={"power": "1000 mW"})]).verdict == "pass"

    # A copy is as doubtful without the comma beside it, and the option must lead to the copy.
    (question,) = merged(base, radios=[radio("Mesh"), doubtful], simultaneous="all").questions
    assert question.options[0].set.key == "radios[1].modes[0].power"
