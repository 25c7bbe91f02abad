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
