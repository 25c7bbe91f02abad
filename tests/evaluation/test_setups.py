"""A radio's alternative antennas, and its positions."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from products import RULES, codes, mode, radio, rows, spec
from pytest import approx

import rfreport


def bare(mhz, power, **keys):
    return {"frequencies": f"{mhz} MHz", "power": power, **keys}


def faces(**mm):
    return [{"name": name, "separation": f"{each} mm"} for name, each in mm.items()]


ANTENNAS = [
    {"name": "Dipole", "gain": "2 dBi"},
    {"name": "Panel", "gain": "9 dBi"},
    {"name": "Dish", "gain": "19 dBi", "cable_loss": "1 dB", "separation": "1 m"},
    {"name": "Pair", "gain": "0, 0 dBi", "mimo": "correlated"},
]


def test_every_mode_is_evaluated_with_each_antenna(evaluate):
    written = radio(bare(2437, "1 W"), antennas=ANTENNAS)
    (found,) = evaluate(spec("fcc-v06", written, separation="20 cm")).assessments
    assert [row.antenna for row in found.rows] == ["Dipole", "Panel", "Dish", "Pair"]
    assert [row.value for row in found.rows] == approx([0.3153, 1.5803, 0.5021, 0.3979], rel=1e-3)
    # The panel meets the limit at 25.14 cm.
    assert [(each.passes, each.separation_mm) for each in found.antenna_distances] == [
        (True, 200),
        (False, 260),
        (True, 1000),
        (True, 200),
    ]
    assert [each.alone_dbi for each in found.gains] == [7.01, 7.01, 21.99, 7.01]


def test_an_antennas_distance_allows_for_the_radios_beside_it(evaluate):
    written = radio(bare(2437, "1 W"), antennas=ANTENNAS[:2])
    result = evaluate(spec("fcc-v06", written, mode(915, 200, 1533), separation="20 cm"))
    (found,) = result.assessments
    # 1.580 + 0.500 at 20 cm comes to 1 at 28.85 cm.
    assert [each.separation_mm for each in found.antenna_distances] == [200, 290]
    assert found.groups[0].terms[0].antenna == "Panel"


@pytest.mark.parametrize(
    ("own", "antenna", "position", "key", "evaluated"),
    [
        ({"gain": "2 dBi"}, {"gain": "9 dBi"}, {}, "gains_dbi", (9,)),
        ({"gain": "9 dBi"}, {"gain": "2 dBi"}, {}, "gains_dbi", (9,)),
        ({"gain": "highest"}, {"gain": "30 dBi"}, {}, "gains_dbi", (30,)),
        ({"cable_loss": "3 dB"}, {"cable_loss": "1 dB"}, {}, "cable_loss_db", 1),
        ({}, {"separation": "1 m"}, {"separation": "25 cm"}, "separation_mm", 250),
        ({"separation": "25 cm"}, {}, {"separation": "1 m"}, "separation_mm", 250),
        ({"body": "extremity"}, {}, {"body": "head-body"}, "body", "head-body"),
    ],
)
def test_of_two_equally_near_figures_the_worse_wins(
    evaluate, own, antenna, position, key, evaluated
):
    written = radio(
        bare(2437, "1 mW", **own),
        antennas=[{"name": "X", **antenna}],
        positions=[{"name": "Y", **position}],
    )
    result = evaluate(spec("fcc-v06", written, separation="3 m", gain="0 dBi"))
    assert getattr(result.inputs.modes[0], key) == evaluated
    assert "worse-figure" in codes(result)


def test_a_watch_at_the_wrist_and_at_the_mouth(evaluate):
    wrist = {"name": "Wrist", "separation": "0 mm", "body": "extremity"}
    written = radio(bare(2480, "20 mW"), positions=[wrist, *faces(Mouth=10)])
    found = rows(evaluate(spec("fcc-v06", written)))
    assert [(row.position, row.rule_value, row.passes) for row in found] == [
        ("Wrist", 6.3, True),
        ("Mouth", 3.1, False),
    ]


def test_sums_are_formed_face_by_face(evaluate):
    # At 2450 MHz, Table 11 allows 3 mW at 5 mm and 170 mW at 40 mm; a term is a quarter of a ratio.
    a = radio(bare(2450, "3 mW"), positions=faces(Left=5, Right=40))
    b = radio(bare(2450, "3 mW"), positions=faces(Left=40, Top=5))
    result = evaluate(spec("ised-6", a, b, mode(2450, 5, 1.2), gain="0 dBi", simultaneous="all"))
    far = 0.25 * 3 / 170
    assert {each.position: each.ratio for each in result.assessments[0].groups} == approx(
        {"Left": 0.35 + far, "Right": 0.35 + far, "Top": 0.6}
    )
    assert "simultaneous-assumed" not in codes(result)


@pytest.mark.parametrize(
    ("written", "words"),
    [
        (radio(bare(900, "1 mW"), positions=faces(Back=5) * 2), "used twice"),
        (radio(bare(900, "1 mW"), positions=[{"name": "Back"}]), "separation: is missing"),
        (mode(900, 200, 1, gain="2, 9 dBi"), 'for a choice list them under "antennas"'),
        (
            radio(bare(900, "1 mW"), separation="1 m", antennas=[ANTENNAS[0], {"name": "Whip"}]),
            "gain: is missing",
        ),
    ],
)
def test_what_is_refused(evaluate, written, words):
    with pytest.raises(rfreport.InputError, match=words):
        evaluate(spec("fcc-v06", written))


@pytest.mark.parametrize("rules", RULES)
@settings(max_examples=10)
@given(st.lists(st.integers(1, 300), min_size=12, max_size=12))
def test_spare_power_holds_over_many_antennas_and_faces(evaluate, rules, numbers):
    def product(decibels):
        radios = [
            radio(
                bare(900, f"{a / 20 + decibels:.4f} dBm"),
                bare("5180-5825", f"{b / 30 + decibels:.4f} dBm"),
                antennas=[{"name": "X", "gain": f"{c / 40} dBi"}, {"name": "Y", "gain": "1 dBi"}],
                positions=faces(Back=d, Edge=e, **{f"Face {f % 2}": f}),
            )
            for a, b, c, d, e, f in (numbers[:6], numbers[6:])
        ]
        return evaluate(spec(rules, *radios)).assessments[0]

    spare_db = product(0).spare_db
    assert [product(spare_db + more).verdict == "fail" for more in (0, 0.011)] == [False, True]
