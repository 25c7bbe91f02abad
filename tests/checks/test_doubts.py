"""Doubts of any kind that pass one by one are tried together."""

import random
from itertools import combinations

import pytest
from products import asked, mode, radio, readings, spec

REASON = "The design team has checked this against the product."
# 1 W at 20 cm is 0.199 mW/cm² with 0 dBi, so the limit is 7.01 dB away.
ONE_WATT = mode(2437, 200, "30 ± 0 dBm", gain=None)


def product(*radios, description="A sample", rules="fcc-v06", **top):
    return spec(rules, *radios, product={"name": "Sample", "description": description}, **top)


def test_an_overridden_setting_and_a_note_in_a_table(write, evaluate):
    """0.199 mW/cm² becomes 0.50 with 4 dBi or with 4 dB more, and 1.26 with both."""
    table = "Mode,Frequency (MHz),Tune-up (dBm)\nData,2437,30±0\n"
    base = spec("fcc-v06", {"gain": "0 dBi", "modes_from": "powers.csv"}, separation="20 cm")
    write(base, "specs/_base.yaml")
    write(table, "specs/powers.csv")
    assert evaluate("extends: _base.yaml\ngain: 4 dBi\n").verdict == "pass"
    write(f"{table}Note: add 4 dB\n", "specs/powers.csv")
    assert evaluate("extends: _base.yaml\n").verdict == "pass"
    both = evaluate("extends: _base.yaml\ngain: 4 dBi\n")
    assert sorted(asked(both)) == ["setting-unused", "table-note"]
    assert all("only if other doubts" in question.text for question in both.questions)


# Keys at the top that are not evaluated. Each would add 4 dB, or 4.08 dB over ground.
DOUBTS = {
    "tolerance": {"tolerance": "4 dB"},
    "reflection": {"reflection": "ground"},
    "antenna": {"report": {"antennas": [{"name": "Whip", "gain": "4 dBi"}]}},
}


@pytest.mark.parametrize("names", list(combinations(DOUBTS, 2)), ids=" and ".join)
def test_two_checks_whose_doubts_fail_only_together(evaluate, names):
    transmitter = radio(ONE_WATT | {"reflection": "none"}, gain="0 dBi")
    first, second = (DOUBTS[name] for name in names)
    assert evaluate(product(transmitter, **first)).verdict == "pass"
    assert evaluate(product(transmitter, **second)).verdict == "pass"
    assert len(asked(evaluate(product(transmitter, **first, **second)))) == 2


def test_a_doubt_that_has_no_part_in_the_fail_is_not_asked(evaluate):
    """Above 1500 MHz the limit is the same at the edges of the band."""
    transmitter = radio(ONE_WATT, gain="0 dBi", band="2412-2462 MHz")
    result = evaluate(product(transmitter, **DOUBTS["tolerance"], **DOUBTS["antenna"]))
    assert sorted(asked(result)) == ["antenna-gain-higher", "setting-unused"]


def test_a_doubt_that_is_declared_untrue_adds_to_no_other(evaluate):
    transmitter, top = radio(ONE_WATT, gain="0 dBi"), DOUBTS["tolerance"] | DOUBTS["antenna"]
    first, second = evaluate(product(transmitter, **top)).questions
    for question in (first, second):
        for reason, verdict in ((REASON, "pass"), ("Not sure", "partial")):
            answered = product(transmitter, confirmed={question.id: reason}, **top)
            assert evaluate(answered).verdict == verdict


def test_a_better_figure_does_not_offset_two_worse_ones(evaluate):
    """The overridden duty cycle of 10 % would take away more than the two others add."""
    transmitter = radio(ONE_WATT | {"duty_cycle": "100 %"}, gain="0 dBi", duty_cycle="10 %")
    result = evaluate(product(transmitter, **DOUBTS["tolerance"], **DOUBTS["antenna"]))
    assert sorted(asked(result)) == ["antenna-gain-higher", "setting-unused"]


def test_a_doubt_that_only_changes_the_method_still_counts(evaluate):
    """At 20 cm, 2.5 W is 0.82 of the exemption's 3060 mW.

    With 2.5 dBi and 1 dB more it is 1.11 mW/cm². With only the tolerance it is no longer exempt,
    and has a lower ratio: 0.63 mW/cm².
    """
    transmitter = radio(mode(2437, 200, "33.98 ± 0 dBm", gain="0 dBi"), gain="2.5 dBi")
    assert evaluate(product(transmitter, rules="fcc-2021")).verdict == "pass"
    both = evaluate(product(transmitter, rules="fcc-2021", tolerance="1 dB"))
    assert asked(both) == ["setting-unused"] * 2


def test_band_edges_of_two_radios(evaluate):
    """0.265 mW/cm² is 0.44 of the limit at 900 MHz, and 0.53 of that at 750 MHz."""
    edge, no_edge = (radio(mode(900, 200, 1332), band=f"{low}-900 MHz") for low in (750, 899))
    assert evaluate(product(edge, no_edge)).verdict == "pass"
    assert asked(evaluate(product(edge, edge))) == ["band-edge-worse"] * 2


@pytest.mark.parametrize(("last_mw", "count"), [(1332, 0), (2800, 1)])
def test_one_failing_band_edge_among_many(evaluate, last_mw, count):
    """2.8 W gives 0.557 mW/cm²: within the limit of 0.6 at 900 MHz, but not 0.5 at 750 MHz."""
    modes = [mode(900, 200, power_mw) for power_mw in (*[1332] * 30, last_mw)]
    assert (
        asked(evaluate(product(radio(*modes, band="750-900 MHz")))) == ["band-edge-worse"] * count
    )


def test_an_unknown_gain_and_an_overridden_tolerance(evaluate):
    """An EIRP of 2 mW is 6.3 mW conducted with -5 dBi, and 12.6 mW with 3 dB more. 9 mW pass."""
    radiated = mode(2450, 5, eirp="3 ± 0 dBm", gain=None)
    assert evaluate(product(radiated)).verdict == "pass"
    result = evaluate(product(radiated, tolerance="3 dB"))
    assert sorted(asked(result)) == ["gain-unknown", "setting-unused"]


def test_the_general_limits_and_a_listed_antenna(evaluate):
    """0.63 mW/cm² becomes 1.58 with 4 dBi: above the general limit of 1, but within 5."""
    top = {"exposure": "occupational"}
    assert evaluate(product(mode(5180, 200, "35 dBm"), **top)).verdict == "pass"
    result = evaluate(product(mode(5180, 200, "35 dBm"), **top, **DOUBTS["antenna"]))
    assert sorted(asked(result)) == ["antenna-gain-higher", "maybe-unlicensed"]


def test_a_lost_combination_and_a_description(write, evaluate):
    """Two radios add up to 0.40, or to 1.26 with 5 dBi. Alone, each then has 0.63."""
    write("simultaneous: all\n", "specs/_together.yaml")
    one_watt = ONE_WATT | {"gain": "0 dBi"}
    for description, count in (("A sample", 0), ("It has a 5 dBi antenna", 2)):
        base = product(one_watt, one_watt, description=description, simultaneous="none")
        write(base, "specs/_base.yaml")
        assert len(asked(evaluate("extends: [_together.yaml, _base.yaml]\n"))) == count


def test_an_overridden_tolerance_that_fails_coils_only_together(evaluate):
    """Two coils at 0.5 A/m give 43 % of 1.63 A/m. With 2 dB more, 55 %, but each only 39 %."""
    reading = readings(0.128, 200, h_a_m=0.5, tolerance="0 dB")
    coil = radio(reading, charger={"coil_power": "15 W", "contact": "yes"})
    assert evaluate(product(coil, coil)).verdict == "pass"
    assert asked(evaluate(product(coil, coil, tolerance="2 dB"))) == ["setting-unused"]


def test_two_doubts_about_the_array_gain_add_it_once(write, evaluate):
    """The chains add up to 33 dBm, which is 4 dB below the limit. Two chains add 3 dB."""
    header = "Mode,Frequency (MHz),Chain 0 power (dBm),Chain 1 power (dBm)\n"
    text = product({"gain": "0 dBi", "modes_from": "powers.csv"}, separation="20 cm")
    write(f"{header}HE80 TxBF,5210,30,30\n", "specs/powers.csv")
    assert evaluate(text).verdict == "pass"
    write(f"{header}HE80 TxBF,5210,32,32\n", "specs/powers.csv")
    assert sorted(asked(evaluate(text))) == ["chains-doubtful", "text-disagrees"]


def test_a_product_passes_only_if_it_would_with_all_its_doubts_true(evaluate):
    """The far field of 1 W at 20 cm is 0.199 mW/cm², and the limit is 1."""
    choose, verdicts = random.Random(1), set()
    for _ in range(60):
        dbm, tolerance_db, gain_dbi = choose.randint(20, 34), *choose.choices(range(5), k=2)
        centimetres, reflection = choose.choice((20, 25, 30)), choose.choice(("none", "ground"))
        result = evaluate(
            product(
                radio(mode(2437, 300, f"{dbm} ± 0 dBm", reflection="none")),
                description=f"It is used {centimetres} cm from the body",
                tolerance=f"{tolerance_db} dB",
                reflection=reflection,
                report={"antennas": [{"name": "Whip", "gain": f"{gain_dbi} dBi"}]},
            )
        )
        density = (
            0.199 * 10 ** ((dbm - 30 + tolerance_db + gain_dbi) / 10) * (20 / centimetres) ** 2
        )
        density *= 2.56 if reflection == "ground" else 1
        assert result.verdict == ("pass" if density <= 1 else "partial")
        verdicts.add(result.verdict)
    assert verdicts == {"pass", "partial"}


@pytest.mark.parametrize(
    ("name", "dbm", "expected"),
    [
        ("HE80 TxBF", 35, ["text-disagrees"]),
        ("MCS1 TxBF", 35, ["text-disagrees"]),
        ("HE80 TxBF", 33, []),
        ("HE80 TxBF 4x4", 33, ["text-disagrees"]),
    ],
)
def test_a_bandwidth_or_a_rate_is_no_count_of_beamforming_chains(evaluate, name, dbm, expected):
    """The limit is 37 dBm of EIRP. Two chains add 3 dB, and four add 6 dB."""
    beams = mode(5210, 200, f"{dbm} ± 0 dBm") | {"name": name}
    assert asked(evaluate(product(radio(beams)))) == expected
