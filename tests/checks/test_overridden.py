"""A typed setting is evaluated, or is an exception's default, or would pass too."""

import json
import random

import pytest
from products import asked, mode, radio, spec

import rfreport

# For each inherited setting: figures to type, and the places that may have it.
OUTER = ("variant", "top", "radio", "mode")
SETTINGS = {
    "separation": (("20 cm", "30 cm", "45 cm", "10 mm"), (*OUTER, "antenna", "position", "table")),
    "body": (("head-body", "extremity", "implant"), (*OUTER, "position", "table")),
    "gain": (("-3 dBi", "0 dBi", "3 dBi", "8 dBi"), (*OUTER, "antenna", "table")),
    "mimo": (("correlated", "uncorrelated"), (*OUTER, "antenna")),
    "cable_loss": (("0 dB", "2 dB", "5 dB"), (*OUTER, "antenna", "table")),
    "duty_cycle": (("100 %", "50 %", "20 %"), (*OUTER, "table")),
    "tolerance": (("0.5 dB", "2 dB", "4 dB"), (*OUTER, "table")),
    "method": (("mpe", "sar-exemption", "erp-exemption"), OUTER),
    "service_limit": (("1 W EIRP", "4 W EIRP"), OUTER),
    "reflection": (("none", "ground", "full"), OUTER),
    "aperture": (("0.15 m", "0.3 m"), (*OUTER, "antenna")),
}
HEADERS = {"body": "Body", "cable_loss": "Cable loss", "duty_cycle": "Duty cycle"}


def write_product(folder, key, typed, power, portable):
    """Write a variant of a product with one mode, and with `key` typed at each of these places."""
    at = {place: {key: figure} for place, figure in typed.items()}
    top = {"separation": "10 mm" if portable else "25 cm", "gain": "1 dBi"}
    if key == "mimo":
        top["gain"] = "2, 2 dBi"
    top.pop(key, None)
    transmitter = {"name": "Link", **at.get("radio", {})}
    if "antenna" in at:
        transmitter["antennas"] = [{"name": "Whip", **at["antenna"]}]
    if "position" in at:
        transmitter["positions"] = [{"name": "Side", **at["position"]}]
    kind, level = power
    if "table" in at:
        header = f"Mode,Frequency,{kind.upper()},{HEADERS.get(key, key.title())}"
        (folder / "t.csv").write_text(
            f"{header}\nData,2450 MHz,{level},{typed['table']}\n", "utf-8"
        )
        transmitter["modes_from"] = "t.csv"
    else:
        data = {"name": "Data", "frequencies": "2450 MHz", kind: level, **at.get("mode", {})}
        transmitter["modes"] = [data]
    rules = "fcc-2021" if key == "method" else "fcc-v06"
    base = {
        "product": "Sample",
        "rules": rules,
        **top,
        **at.get("top", {}),
        "radios": [transmitter],
    }
    (folder / "_base.yaml").write_text(json.dumps(base), "utf-8")
    variant = folder / "variant.yaml"
    variant.write_text(json.dumps({"extends": "_base.yaml", **at.get("variant", {})}), "utf-8")
    return variant


def verdict_of(path):
    try:
        return rfreport.evaluate(rfreport.load(path)).verdict
    except rfreport.InputError:
        return "refused"


@pytest.mark.parametrize("key", SETTINGS)
def test_no_typed_figure_that_would_fail_is_dropped(tmp_path, key):
    """With one mode there are no exceptions, so each figure must pass when it is the only one."""
    figures, places = SETTINGS[key]
    choose, passes = random.Random(key), 0
    for _ in range(80):
        typed = {
            place: choose.choice(figures) for place in choose.sample(places, choose.randint(2, 3))
        }
        if "variant" in typed:
            typed.pop("top", None)  # a variant replaces its base's key on purpose
        if "table" in typed:
            typed.pop("mode", None)  # the row is the mode
        portable = key in ("body", "gain", "cable_loss") and choose.random() < 0.5
        dbm = choose.randint(*(4, 16) if portable else (26, 42))
        spread = " ± 1" if key == "tolerance" and choose.random() < 0.5 else ""
        power = choose.choice(("power", "eirp")), f"{dbm}{spread} dBm"
        if verdict_of(write_product(tmp_path, key, typed, power, portable)) != "pass":
            continue
        passes += 1
        for figure in set(typed.values()):
            alone = write_product(tmp_path, key, {"mode": figure}, power, portable)
            assert verdict_of(alone) != "fail", (typed, power, figure)
    assert passes >= 5


BASE = radio(mode(2437, 200, "27 ± 0 dBm", gain=None), gain="3 dBi")


@pytest.mark.parametrize(
    ("gain", "verdict", "warnings"),
    [
        ("12 dBi", "partial", ["setting-unused"]),
        ("9 dBi", "pass", ["setting-unused"]),
        ("2 dBi", "pass", []),
    ],
)
def test_a_variants_gain_is_tried(write, evaluate, gain, verdict, warnings):
    """501 mW at 20 cm gives 1.58 mW/cm² with 12 dBi, and 0.79 with 9 dBi."""
    write(spec("fcc-v06", BASE), "specs/_base.yaml")
    result = evaluate(f"extends: _base.yaml\ngain: {gain}\n")
    assert (result.verdict, [finding.code for finding in result.warnings]) == (verdict, warnings)


def test_one_authors_exception_draws_nothing_but_a_variants_figure_is_tried(write, evaluate):
    default_user = mode(2437, 200, "0 ± 0 dBm", gain=None)
    top = {"simultaneous": "none"}
    assert evaluate(spec("fcc-v06", default_user, BASE, gain="12 dBi", **top)).warnings == []
    write(spec("fcc-v06", default_user, BASE, gain="1 dBi", **top), "specs/_base.yaml")
    assert asked(evaluate("extends: _base.yaml\ngain: 12 dBi\n")) == ["setting-unused"]


def test_two_settings_that_fail_only_together_are_both_asked_about(write, evaluate):
    """0.2 mW/cm² becomes 0.63 with 8 dBi, 0.51 over ground, and 1.6 with both."""
    write(spec("fcc-v06", BASE | {"reflection": "none"}), "specs/_base.yaml")
    assert asked(evaluate("extends: _base.yaml\ngain: 8 dBi\n")) == []
    both = evaluate("extends: _base.yaml\ngain: 8 dBi\nreflection: ground\n")
    assert asked(both) == ["setting-unused"] * 2


def test_beside_an_eirp_the_lower_gain_is_the_worse(evaluate):
    """An EIRP of 9 mW is 4.5 mW conducted with 3 dBi, which passes, and 18 mW with -3 dBi."""
    radiated = mode(2450, 5, eirp="9 mW", gain="3 dBi")
    assert asked(evaluate(spec("fcc-v06", radiated, gain="-3 dBi"))) == ["setting-unused"]
    assert asked(evaluate(spec("fcc-v06", radiated, gain="9 dBi"))) == []


def random_radio(choose, key, portable):
    """Choose figures for a radio, its antenna or position, and each of its modes."""
    figures, is_table = SETTINGS[key][0], choose.random() < 0.6
    low_dbm, high_dbm = (0, 12) if portable else (22, 38)
    return {
        "figure": choose.choice((None, *figures)),
        "beside": choose.choice(figures) if key != "duty_cycle" and choose.random() < 0.3 else None,
        "is_table": is_table,
        "kind": choose.choice(("power", "eirp")),
        "modes": [
            (
                choose.randint(low_dbm, high_dbm),
                choose.choice(figures + (None,) * 2 * (not is_table)),
            )
            for _ in range(choose.randint(2, 3))
        ],
    }


def write_radios(folder, key, top_figure, radios, portable):
    top = {"separation": "10 mm" if portable else "25 cm", "gain": "1 dBi", key: top_figure}
    written = []
    for number, chosen in enumerate(radios):
        keys = {"name": f"Link {number}", **({key: chosen["figure"]} if chosen["figure"] else {})}
        if chosen["beside"]:
            part = "positions" if key in ("separation", "body") else "antennas"
            keys[part] = [{"name": "Left", key: chosen["beside"]}]
        modes = [
            {"name": f"Data {index}", "frequencies": "2450 MHz", chosen["kind"]: f"{dbm} dBm"}
            | ({key: figure} if figure else {})
            for index, (dbm, figure) in enumerate(chosen["modes"])
        ]
        if chosen["is_table"]:
            lines = [f"Mode,Frequency,{chosen['kind'].upper()},{HEADERS.get(key, key.title())}"]
            lines += [",".join(row.values()) for row in modes]
            (folder / f"{number}.csv").write_text("\n".join(lines), "utf-8")
        written.append(
            keys | ({"modes_from": f"{number}.csv"} if chosen["is_table"] else {"modes": modes})
        )
    product = {"product": "Sample", "rules": "fcc-v06", "simultaneous": "none", **top}
    (folder / "product.yaml").write_text(json.dumps(product | {"radios": written}), "utf-8")
    return folder / "product.yaml"


@pytest.mark.parametrize("key", ["gain", "separation", "body", "cable_loss", "duty_cycle"])
def test_with_several_radios_and_rows_only_an_exceptions_default_is_dropped(tmp_path, key):
    """A mode must pass with its own figure and its antenna's, or else with what it inherits.

    A figure on a radio or at the top is only a default for the modes that have a nearer one.
    """
    choose, passes = random.Random(key), 0
    for _ in range(60):
        portable = key == "body" or (key in ("gain", "cable_loss") and choose.random() < 0.6)
        top_figure = choose.choice(SETTINGS[key][0])
        radios = [random_radio(choose, key, portable) for _ in range(choose.randint(1, 2))]
        if verdict_of(write_radios(tmp_path, key, top_figure, radios, portable)) != "pass":
            continue
        passes += 1
        for chosen in radios:
            for dbm, own in chosen["modes"]:
                nearest = {own, chosen["beside"]} - {None} or {chosen["figure"] or top_figure}
                for figure in nearest:
                    power = chosen["kind"], f"{dbm} dBm"
                    alone = write_product(tmp_path, key, {"mode": figure}, power, portable)
                    assert verdict_of(alone) != "fail", (top_figure, radios, dbm, figure)
    assert passes >= 5


def test_a_modes_lower_gain_that_loses_to_its_only_antenna_is_tried(evaluate):
    """An EIRP of 6.3 mW is 12.6 mW conducted with -3 dBi, which gives 4.1 at 5 mm."""
    radiated = mode(2450, 5, eirp="8 dBm", gain="-3 dBi")
    transmitter = radio(radiated, antennas=[{"name": "Whip", "gain": "3 dBi"}])
    assert asked(evaluate(spec("fcc-v06", transmitter))) == ["setting-unused"]


def test_a_mode_on_one_chain_needs_only_that_chains_gain(evaluate):
    """1 W at 20 cm gives 0.63 mW/cm² with 5 dBi, and 1.26 with 8 dBi."""
    one_chain = mode(2437, 200, 1000, gain="5 dBi") | {"name": "HT20 SISO"}
    equal = radio(one_chain, gain=["5 dBi", "5 dBi"], mimo="correlated")
    assert evaluate(spec("fcc-v06", equal)).verdict == "pass"
    unequal = radio(one_chain, gain=["0 dBi", "8 dBi"], mimo="uncorrelated")
    assert asked(evaluate(spec("fcc-v06", unequal))) == ["setting-unused"]


@pytest.mark.parametrize(("percent", "is_asked"), [(50, True), (30, False)])
def test_a_sar_rises_with_an_overridden_duty_cycle(evaluate, percent, is_asked):
    """1.2 W/kg at 25 % is 2.4 W/kg at 50 %, and 1.44 at 30 %."""
    tested = mode(2440, 5, "24 dBm", sar="1.2 W/kg", duty_cycle="25 %")
    result = evaluate(spec("fcc-v06", radio(tested, duty_cycle=f"{percent} %")))
    assert asked(result) == ["setting-unused"] * is_asked
