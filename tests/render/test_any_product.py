"""Whatever loads can be printed, with either set of templates."""

import re

from exhibits import html_text, with_released_templates
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from products import spec

import rfreport
from rfreport.render.printed import printed_lines

_DISTANCES = st.sampled_from(["0 mm", "5 mm", "12 mm", "20 cm", "1 m", "150 m"])
_BODIES = st.sampled_from(["head-body", "head-body", "extremity", "implant"])
_BY_POWER = st.fixed_dictionaries(
    {
        "frequencies": st.sampled_from(
            ["2 MHz", "13-29 MHz", "LTE B12", "5180-5825 MHz", "28 GHz"]
        ),
        "power": st.sampled_from(["-70 dBm", "0.5 mW", "15 dBm", "2 W", "100 W"]),
    },
    optional={
        "duty_cycle": st.sampled_from(["0.01 %", "7 min / 14 min"]),
        "sar": st.just("1.2 W/kg"),
        "reflection": st.just("ground"),
    },
)
_DISH = st.just({"frequencies": "14-14.5 GHz", "power": "8 W", "aperture": "1.2 m"})
_BY_FIELDS = st.fixed_dictionaries(
    {
        "frequencies": st.sampled_from(["50-148 kHz", "13.56 MHz"]),
        "fields": st.sampled_from(["0.01 A/m", "2 A/m"]).map(
            lambda h: [{"place": "Top", "distance": "0 mm", "e": "2 V/m", "h": h}]
        ),
    }
)
_ANTENNAS = [{"name": "Chip", "gain": "0 dBi"}, {"name": "Panel", "gain": "9 dBi"}]
_POSITIONS = [{"name": "Back"}, {"name": "Wrist", "separation": "0 mm", "body": "extremity"}]


@st.composite
def _radios(draw):
    kind = draw(st.sampled_from([_BY_POWER, _BY_POWER, _BY_POWER, _DISH, _BY_FIELDS]))
    modes = draw(st.lists(kind, min_size=1, max_size=2))
    keys = draw(st.sampled_from([{"gain": "2 dBi"}, {"gain": "highest"}, {"antennas": _ANTENNAS}]))
    if kind is _BY_FIELDS:
        keys = draw(st.sampled_from([{}, {"charger": {"coil_power": "15 W", "contact": "yes"}}]))
    keys = keys | draw(st.sampled_from([{}, {}, {"positions": _POSITIONS}]))
    named = [{"name": f"Mode {n}", **each} for n, each in enumerate(modes)]
    return {"modes": named, "body": draw(_BODIES), **keys}


@settings(max_examples=60)
@given(
    st.sampled_from(["fcc-v06", "fcc-2021", "ised-6", "eu", "au"]),
    st.lists(_radios(), min_size=1, max_size=2),
    st.fixed_dictionaries(
        {"separation": _DISTANCES},
        optional={"exposure": st.just("occupational"), "lab": st.just("L")},
    ),
)
def test_every_line_is_printed_and_no_figure_is_raw(evaluate, rules, radios, top):
    try:
        result = evaluate(spec(rules, *radios, **top))
    except rfreport.InputError:
        assume(False)
    for each in (result, with_released_templates(result)):
        text = html_text(each)
        assert not re.findall(r".{20}(?:\dE[-+]\d|\bNone\b(?! applies)|\binf\b|\bnan\b)", text)
        squeezed, at = "".join(text.split()), 0
        for line in printed_lines(result):
            at = squeezed.index("".join(line.text.split()), at)
