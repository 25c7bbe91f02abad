"""Names and prose against what is evaluated: 20 dBm into 3 dBi, half the time, at 20 cm."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from products import RULES, asked, mode, products, radio, spec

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
        ("70cm FM", "mode", False),
        ("1 W radio", "radio", True),
        ("Ships with a 9 dBi panel.", "description", True),
        ("Ships with a 2 dBi whip.", "description", False),
        ("A 10 W speaker, 80 mm wide.", "description", False),
        ("It is used 5 cm from the body.", "description", True),
        ("EX-9, 9 dBi", "antenna", True),
        ("Report 12, which found 30 dBm.", "source", True),
        ("The case keeps 15 mm.", "separation", True),
        ("> 20 cm in use, by the manual.", "separation", False),
        ("The antenna is 5 mm inside the housing.", "separation", False),
        ("It has a GNSS antenna of 18 dBi.", "description", False),
        ("Firmware limits the duty cycle to 60 %.", "duty_cycle", True),
        ("The duty cycle can reach 80 %.", "duty_cycle", True),
        ("2*0.577*100/4.615 gives a duty cycle of 25 %.", "duty_cycle", False),
    ],
)
def test_only_a_worse_figure_is_asked_about(evaluate, text, where, doubtful):
    assert asked(evaluate(placed(text, where))) == ["text-disagrees"] * doubtful


@settings(max_examples=60)
@given(
    st.sampled_from(RULES).flatmap(lambda rules: products(rules, most=1, ranges=False)),
    st.sampled_from(["mode", "radio", "description", "antenna", "source", "duty_cycle"]),
    st.sampled_from(["gain", "power"]),
    st.integers(1, 20),
)
def test_a_note_of_a_worse_figure_anywhere_raises_a_question(evaluate, product, where, kind, more):
    (each,) = product.transmitters
    text = {
        "gain": f"with {each.dbi + more:.1f} dBi",
        "power": f"up to {each.mw * 10 ** ((max(each.dbi, 0) + more) / 10):.4f} mW",
    }[kind]
    assert "text-disagrees" in asked(evaluate(placed(text, where, each.written(), product.rules)))
