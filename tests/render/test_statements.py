"""What the manuals must state, with today's templates and with the first release's."""

import re

import pytest
from exhibits import html_text, with_released_templates
from products import mode, radio, spec

from rfreport import InputError

REGIMES = ["fcc-v06", "fcc-2021", "ised-6", "eu", "au"]


@pytest.fixture(params=["own templates", "released templates"])
def statement(request, evaluate):
    def statement(text):
        result = evaluate(text)
        if request.param == "released templates":
            result = with_released_templates(result)
        found = html_text(result).partition("Statement for the User Manual")[2]
        return re.split("Worksheet for|Maximum Antenna Gain|Computed by", found)[0]

    return statement


@pytest.mark.parametrize("rules", REGIMES)
def test_a_limb_only_device_is_never_cleared_for_the_body(statement, rules):
    text = statement(spec(rules, mode(2440, 0, 2, body="extremity")))
    assert "This equipment is for use on a limb only" in text
    assert "body" not in text
    assert ("uniquement sur un membre" in text) == (rules == "ised-6")
    assert "corps" not in text


def test_nor_is_it_by_another_radio_or_mode(statement):
    limb, body = mode(2440, 0, 2, body="extremity"), mode(900, 0, 1.5)
    assert "While it transmits with A, this" in (text := statement(spec("ised-6", limb, body)))
    assert "next to the body" not in text
    assert "While it transmits with Mode 1, this" in statement(spec("ised-6", radio(limb, body)))


@pytest.mark.parametrize("rules", REGIMES)
def test_a_portable_beyond_5_mm_gives_its_distance_once(statement, rules):
    text = statement(spec(rules, mode(2440, 12.5, 5)))
    assert text.count("at least 12.5 mm between its antenna and any person’s body") == 1
    assert text.count("au moins 12,5 mm") == (rules == "ised-6")


def test_a_portable_at_5_mm_needs_no_statement_in_the_us(statement):
    assert statement(spec("fcc-v06", mode(2440, 5, 5))) == ""


def test_an_implant_is_not_called_next_to_the_body(statement):
    assert statement(spec("ised-6", mode(403, 0, 0.5, body="implant"))) == ""


def test_the_public_do_not_get_the_occupational_distance(statement):
    # 20 W at 2.15 dBi is 32.8 W EIRP; √(32812 / (4π 0.2)) = 114.3 cm
    text = statement(
        spec("fcc-v06", mode(156, 600, "20 W", gain="2.15 dBi"), exposure="occupational")
    )
    assert "by trained users" in text
    assert "60 cm between its antenna and a trained user’s body" in text
    assert "Keep the public at least 115 cm" in text
    assert "any person" not in text


def test_nor_do_they_in_french(statement):
    # √(20 / (4π 1.291)) = 1.110 m
    text = statement(spec("ised-6", mode(156, 600, "20 W"), exposure="occupational"))
    assert "Tenez le public à au moins 112 cm" in text
    assert "toute personne" not in text


def test_each_antenna_has_its_distance(statement):
    antennas = [
        {"name": "Dipole", "gain": "2 dBi"},
        {"name": "Chip", "gain": "0 dBi"},
        {"name": "Panel", "gain": "9 dBi"},
    ]
    link = radio({"frequencies": "2437 MHz", "power": "30 dBm"}, antennas=antennas)
    text = statement(spec("fcc-v06", link, separation="20 cm"))
    assert "20 cm between the antenna “Dipole” or “Chip” and" in text
    assert "26 cm between the antenna “Panel”" in text  # √(7943 / 4π) = 25.14 cm


def test_a_far_edge_does_not_make_a_tablet_a_mobile_device(statement):
    faces = [{"name": "Back", "separation": "5 mm"}, {"name": "Foot", "separation": "21 cm"}]
    wlan = radio({"frequencies": "2437 MHz", "power": "2 mW", "gain": "0 dBi"}, positions=faces)
    text = statement(spec("ised-6", wlan))
    assert "Back: keep at least 5 mm. Foot: keep at least 21 cm." in text
    assert "Install and operate" not in text


BACK = {"name": "Back", "separation": "8 mm", "contact": "yes"}
EDGE = {"name": "Edge", "separation": "21 cm", "contact": "yes"}
WLAN = {"frequencies": "2437 MHz", "power": "2 mW", "gain": "0 dBi"}


def test_the_user_need_not_keep_a_distance_that_lies_inside_the_product(statement):
    text = statement(spec("ised-6", radio(WLAN, positions=[BACK, EDGE])))
    assert "No separation between the equipment and any person’s body" in text
    assert "is required at these positions: Back, Edge." in text
    assert "aux positions suivantes : Back, Edge." in text
    assert "at least" not in text


def test_contact_at_one_face_drops_no_other_distance(statement):
    holster = {"name": "Holster", "separation": "15 mm"}
    text = statement(spec("fcc-v06", radio(WLAN, positions=[BACK, holster])))
    assert "Back: contact is permitted. Holster: keep at least 15 mm." in text
    text = statement(spec("fcc-v06", radio(WLAN, positions=[BACK]), mode(900, 200, 100)))
    assert "For the antenna of A, no separation" in text
    assert "at least 20 cm between the antenna of B" in text


def test_contact_never_applies_to_an_inherited_separation(evaluate):
    wlan = radio(WLAN, positions=[{"name": "Back", "contact": "yes"}])
    with pytest.raises(InputError, match='contact: add "separation:"'):
        evaluate(spec("fcc-v06", wlan, separation="15 mm"))


@pytest.mark.parametrize("rules", ["fcc-v06", "ised-6"])
def test_a_two_way_radio_has_a_sentence_for_each_use_and_its_talk_time(statement, rules):
    face = mode(462.65, 25, "1 W", name="Face", sar="0.192 W/kg")
    belt = mode(462.65, 0, "1 W", name="Belt clip", sar="0.918 W/kg")
    text = statement(spec(rules, radio(face, belt), duty_cycle="50 %", product="Two-way radio"))
    assert "Face: keep at least 25 mm. Belt clip: contact is permitted." in text
    assert "50 % talk time" in text
    assert "Install and operate" not in text
    assert ("Belt clip : le contact est permis" in text) == (rules == "ised-6")


def test_a_cellular_duty_cycle_is_not_a_talk_time(statement):
    cellular = mode(780, 200, "1 W", name="LTE", duty_cycle="4/8")
    remote = mode(433.92, 200, 10, duty_cycle="50 %")
    text = statement(spec("fcc-v06", radio(cellular), remote, product="Two-way radio"))
    assert "Do not transmit" not in text


@pytest.mark.parametrize(
    ("product", "mhz", "duty_cycle", "words"),
    [
        ("Telemetry link", 462, "50 %", "(50 % duty cycle)"),
        ("Link without PTT", 462, "50 %", "(50 % duty cycle)"),
        ("Push-to-talk handset", 935, "50 %", "(50 % talk time)"),
        ("Walkie-talkie", 462, "25 %", "(25 % duty cycle)"),
        ("Walkie-talkie", 462, "5 min / 60 min", "for more than 300 s in every 3600 s."),
    ],
)
def test_talk_time_needs_the_specs_own_words(statement, product, mhz, duty_cycle, words):
    text = statement(spec("ised-6", mode(mhz, 500, "1 W"), duty_cycle=duty_cycle, product=product))
    assert words in text
    assert "N’émettez pas pendant plus de" in text


def test_a_dish_has_its_distance_along_the_beam(statement):
    dish = mode(14_250, 1_200_000, "87 W", gain="43.2 dBi", aperture="1.2 m")
    text = statement(spec("fcc-v06", dish))
    assert "the main beam within 1200 m of its antenna, measured along the beam" in text
    assert "any person’s body" not in text


def integration_statement(result):
    found = html_text(result).partition("integration manual must state:")[2]
    return re.split("Conditions of this evaluation|Conclusion", found)[0]


MODULE = {"name": "Sample", "module": "yes"}


def test_a_modules_gains_come_with_the_conditions_that_they_rest_on(evaluate):
    radios = mode(915, 200, 500, duty_cycle="10 %"), mode(2440, 200, 100)
    result = evaluate(spec("fcc-v06", *radios, simultaneous="none", product=MODULE))
    text = integration_statement(result)
    assert "The duty cycle of A does not exceed 10 %." in text
    assert "No two radios transmit simultaneously." in text


def test_a_portable_modules_gain_comes_with_its_separation(evaluate):
    result = evaluate(spec("ised-6", mode(2440, 10, 5, body="extremity"), product=MODULE))
    text = integration_statement(result)
    assert "at the evaluated separation or more (10 mm, extremity)" in text
    assert "only an extremity" in text


def test_a_modules_gain_does_not_cover_a_radio_that_was_not_evaluated(evaluate):
    radios = mode(2440, 200, 20), {"not_evaluated": "See its own report"}
    result = evaluate(spec("fcc-v06", *radios, product=MODULE))
    text = integration_statement(result)
    assert "The antenna gain for A must not exceed" in text
    assert "with B or a transmitter outside the module requires further evaluation" in text


def _station(evaluate, rules, *radios, **top):
    text = html_text(evaluate(spec(rules, *radios, category="fixed", **top)))
    return text.partition("Statement for the User Manual")[2]


def test_a_fixed_station_states_the_gain_and_loss_behind_its_distance(evaluate):
    text = _station(evaluate, "ised-6", mode(915, 500, "1 W", gain="8.5 dBi", cable_loss="1.5 dB"))
    assert "antenna gain must not exceed 8.5 dBi, with a cable loss of at least 1.5 dB." in text
    assert "ne doit pas dépasser 8,5 dBi, avec une perte de câble d’au moins 1,5 dB." in text


def test_a_station_s_greatest_gain_is_not_allowed_in_its_other_band(evaluate):
    low, high = mode(915, 500, 100, gain="3 dBi"), mode("5180-5825", 500, 100, gain="9 dBi")
    # Two correlated chains of 4 dBi: 4 + 10 log 2 = 7.0103 dBi.
    chains = mode(2440, 500, 100, gain=["4 dBi", "4 dBi"], mimo="correlated")
    text = _station(evaluate, "fcc-v06", radio(low, high), chains)
    assert "The antenna gain for A must not exceed 3 dBi at 915 MHz." in text
    assert "The antenna gain for A must not exceed 9 dBi at 5180–5825 MHz." in text
    assert "The directional gain for B must not exceed 7.01 dBi." in text


@pytest.mark.parametrize(
    ("source", "top"),
    [
        (mode(14000, 100_000, "4 W", gain="43 dBi", aperture="1.2 m"), {}),
        (mode(915, 500, 100), {"product": {"name": "Sample", "module": "yes"}}),
    ],
    ids=["a dish", "a module"],
)
def test_some_stations_have_no_gain_in_the_user_manual(evaluate, source, top):
    text = _station(evaluate, "fcc-v06", source, **top)
    assert "Secure this equipment in place." in text
    assert "must not exceed" not in text


def test_no_distance_is_offered_as_the_remedy_for_a_failing_implant(statement):
    implant, other = mode(403, 200, 5, body="implant"), mode(2440, 200, 5)
    text = statement(spec("fcc-v06", implant, other, simultaneous="none"))
    assert "between the antenna of B" in text
    assert "would have to state" not in text
