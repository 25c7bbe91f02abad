"""Names and prose against what is evaluated: 20 dBm into 3 dBi, half the time, at 20 cm."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from products import RULES, asked, codes, mode, products, radio, spec

MODE = mode(2437, 200, "20 dBm", gain="3 dBi", duty_cycle="50 %")


def placed(text, where, written=MODE, rules="fcc-v06"):
    return {
        "mode": spec(rules, written | {"name": text}),
        "radio": spec(rules, radio(written, name=text)),
        "description": spec(rules, written, product={"name": "X", "description": text}),
        "antenna": spec(rules, written, report={"antennas": [{"name": "X", "model": text}]}),
        "source": spec(rules, written, report={"power_source": text}),
    }.get(where) or spec(rules, written, report={"justifications": {where: text}})


@pytest.mark.parametrize(
    ("text", "where", "doubtful"),
    [
        ("Boost, 27 dBm", "mode", True),
        ("20 dBm", "mode", False),
        ("Power per chain", "mode", True),
        ("One antenna", "mode", False),
        ("It is not sold with the 9 dBi panel.", "description", False),
        ("It has no whip, but has a 9 dBi panel.", "description", True),
        ("Its gain is no more than 9 dBi.", "description", True),
        ("70cm FM", "mode", False),
        ("1 W radio", "radio", True),
        ("Ships with a 9 dBi panel.", "description", True),
        ("Ships with a 2 dBi whip.", "description", False),
        ("A 10 W speaker, 80 mm wide.", "description", False),
        ("It is used 5 cm from the body.", "description", True),
        ("EX-9, 9 dBi", "antenna", True),
        ("Report 12, which found 30 dBm.", "source", True),
        ("Tested 5 mm from the body.", "separation", False),
        ("The antenna is 5 mm inside the housing.", "description", False),
        ("It has a GNSS antenna of 18 dBi.", "description", False),
        ("Firmware limits the duty cycle to 60 %.", "description", True),
        ("The duty cycle can reach 60,5 %.", "description", True),
        ("It was tested at a duty cycle of 100 %.", "duty_cycle", False),
        ("2*0.577*100/4.615 gives a duty cycle of 25 %.", "description", False),
    ],
)
def test_only_a_worse_figure_is_reported(evaluate, text, where, doubtful):
    assert codes(evaluate(placed(text, where))).count("text-disagrees") == doubtful


@pytest.mark.parametrize(("gain_dbi", "is_asked"), [(19.9, False), (20.1, True)])
def test_it_is_a_question_only_if_the_product_would_fail(evaluate, gain_dbi, is_asked):
    """The average power is 17 dBm, and the limit at 20 cm is an EIRP of 37 dBm."""
    result = evaluate(placed(f"Ships with a {gain_dbi} dBi panel.", "description"))
    assert asked(result) == ["text-disagrees"] * is_asked


ONE_WATT = mode(2437, 200, "30 dBm", gain="4 dBi")
RADIATED = mode(2437, 200, eirp="30 dBm", gain="0 dBi")
# Without its SAR, 18 dBm fails the exclusion at 5 mm and at 15 mm.
TESTED = mode(2440, 15, "18 dBm", sar="1.2 W/kg")
PULSED = mode(2440, 5, "24 dBm", sar="1.2 W/kg", duty_cycle="25 %")


@pytest.mark.parametrize(
    ("written", "text", "is_asked"),
    [
        (ONE_WATT, "Beamforming gain of 4 dB", True),  # an EIRP of 38 dBm; the limit is 37
        (ONE_WATT, "Beamforming adds 4 dB", True),
        (ONE_WATT, "It has 3.5 dB of beamforming gain", True),
        (ONE_WATT, "Beamforming gain of 2 dB", False),
        (ONE_WATT, "The gain includes a beamforming gain of 4 dB", False),
        (RADIATED, "With a 12 dBi antenna", True),  # 42 dBm
        (RADIATED, "With a 6 dBi antenna", False),  # 36 dBm
        (TESTED, "Worn at 5 mm from the body", True),
        (TESTED, "Worn at 20 mm from the body", False),
        (PULSED, "The duty cycle is 50 %", True),  # 2.4 W/kg
        (PULSED, "The duty cycle is 30 %", False),  # 1.44 W/kg
    ],
)
def test_what_follows_from_a_description_is_tried_too(evaluate, written, text, is_asked):
    assert asked(evaluate(placed(text, "description", written))) == ["text-disagrees"] * is_asked


@settings(max_examples=60)
@given(
    st.sampled_from(RULES).flatmap(lambda rules: products(rules, most=1, ranges=False)),
    st.sampled_from(["mode", "radio", "description", "antenna", "source"]),
    st.sampled_from(["gain", "power"]),
    st.integers(1, 20),
)
def test_a_stated_figure_that_would_fail_never_passes(evaluate, product, where, kind, more):
    (each,) = product.transmitters
    written = each.written()
    if kind == "gain":
        figure = f"{each.dbi + more:.1f} dBi"
    else:
        figure = f"{each.mw * 10 ** ((max(each.dbi, 0) + more) / 10):.4f} mW"
    if evaluate(spec(product.rules, written | {kind: figure})).verdict == "fail":
        assert evaluate(placed(f"up to {figure}", where, written, product.rules)).verdict != "pass"
