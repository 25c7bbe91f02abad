"""Words the conditions of an evaluation: what its result depends on, and its tables do not show.

They are worded here, and not in a template, so that `verify` can look for them on the pages.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence

from rfreport.common import printing
from rfreport.evaluation.talk_time import is_talk_time
from rfreport.inputs import Mode, Radio, Spec
from rfreport.render.notation import unbroken_distance
from rfreport.result import Assessment, Result
from rfreport.rules import RULE_SETS

_EUT, _MODULE = "the EUT", "the module"
_TRAINED_USERS = "The users are fully aware of their exposure and can exercise control over it."


def conditions_of(result: Result, assessment: Assessment) -> list[str]:
    """Return a sentence for each condition of one rule set's evaluation."""
    spec, rules = result.inputs, RULE_SETS[assessment.rules]
    if not assessment.rows:
        return []
    sentences = [
        *(sentence for radio in spec.evaluated for sentence in _duty_cycles(spec, radio)),
        *_combinations(spec),
        *(sentence for radio in spec.evaluated for sentence in _limb_use(spec, radio)),
        *(sentence for radio in spec.evaluated for sentence in _enclosure(spec, radio)),
        *_installation(spec, assessment),
        *(
            declaration.text
            for declaration in result.declarations
            if declaration.regime in (None, rules.regime)
        ),
    ]
    return list(dict.fromkeys(sentences))


def conditions_for_host(spec: Spec) -> list[str]:
    """Return the conditions that a module's maximum gains rest on, for its integration manual."""
    sentences = [
        *(sentence for radio in spec.evaluated for sentence in _duty_cycles(spec, radio, _MODULE)),
        *_combinations(spec),
        *(sentence for radio in spec.evaluated for sentence in _limb_use(spec, radio, _MODULE)),
    ]
    if spec.exposure == "occupational":
        sentences.append(_TRAINED_USERS)
    others = [radio.name for radio in spec.radios if not radio.modes]
    others.append("a transmitter outside the module")
    partners = printing.listed(others, "or")
    sentences.append(f"Simultaneous transmission with {partners} requires further evaluation.")
    return list(dict.fromkeys(sentences))


def _subject(spec: Spec, radio: Radio, product: str = _EUT) -> str:
    return product if len(spec.radios) == 1 else radio.name


def _in_modes(radio: Radio, names: Collection[str]) -> str:
    """Name some of a radio's modes, as in " in GSM850". All of them need no naming."""
    is_every_mode = len(names) == len({mode.name for mode in radio.modes})
    return "" if is_every_mode else f" in {printing.listed(names)}"


def _duty_limit(spec: Spec, radio: Radio, modes: Sequence[Mode]) -> str:
    """Describe the duty cycle of the channels of one mode."""
    lowest, *_, highest = sorted([mode.duty_cycle for mode in modes] * 2)
    if lowest != highest or len({mode.burst for mode in modes}) > 1:
        ends = " to ".join(dict.fromkeys(map(printing.duty, (lowest, highest))))
        return f"the value declared for each channel ({ends}\xa0%)"
    if burst := modes[0].burst:
        on_s, period_s = printing.plain(burst.on_s), printing.plain(burst.period_s)
        factor = f" at a duty factor of {printing.duty(burst.factor)}\xa0%"
        return f"{on_s}\xa0s in every {period_s}\xa0s{factor if burst.factor < 1 else ''}"
    remark = " (talk time)" if is_talk_time(spec, radio, modes[0]) else ""
    return f"{printing.duty(highest)}\xa0%{remark}"


def _duty_cycles(spec: Spec, radio: Radio, product: str = _EUT) -> Iterator[str]:
    with_duty_cycle = {mode.name for mode in radio.modes if mode.duty_cycle < 1}
    modes_by_name, names_by_limit = defaultdict(list), defaultdict(list)
    for mode in radio.modes:
        if mode.name in with_duty_cycle:
            modes_by_name[mode.name].append(mode)
    for name, modes in modes_by_name.items():
        names_by_limit[_duty_limit(spec, radio, modes)].append(name)
    limits = [limit + _in_modes(radio, names) for limit, names in names_by_limit.items()]
    if limits:
        subject = _subject(spec, radio, product)
        yield f"The duty cycle of {subject} does not exceed {'; '.join(limits)}."


def _combinations(spec: Spec) -> Iterator[str]:
    """Say which radios never transmit simultaneously, unless all of them were summed."""
    evaluated = {radio.name for radio in spec.evaluated}
    if len(evaluated) < 2 or any(evaluated <= set(group) for group in spec.groups):
        return
    if combinations := "; ".join(" + ".join(group) for group in spec.groups):
        yield f"Simultaneous transmission is limited to {combinations}."
    else:
        yield "No two radios transmit simultaneously."


def _limb_use(spec: Spec, radio: Radio, product: str = _EUT) -> Iterator[str]:
    """Say where the extremity limits were applied."""
    on_limb = [mode for mode in radio.modes if mode.body == "extremity"]
    if not on_limb:
        return
    only_limbs = "only an extremity (hand, wrist, foot or ankle) is exposed"
    if all(mode.body == "extremity" for mode in spec.modes):
        yield f"In use, {only_limbs}."
        return
    where = _in_modes(radio, dict.fromkeys(mode.name for mode in on_limb))
    positions = dict.fromkeys(mode.position for mode in on_limb if mode.position)
    if positions and len(on_limb) < len(radio.modes):
        where += " at the position " + printing.listed((f"“{name}”" for name in positions), "or")
    yield f"When {_subject(spec, radio, product)} transmits{where}, {only_limbs}."


def _enclosure(spec: Spec, radio: Radio) -> Iterator[str]:
    """Say which separation distances are kept by the enclosure, and not by the user."""
    if all(mode.contact for mode in spec.modes):
        yield "Each separation distance is that from the antenna to the surface of the enclosure."
    elif positions := dict.fromkeys(mode.position or "" for mode in radio.modes if mode.contact):
        yield (
            f"The separation distance of {_subject(spec, radio)} at {printing.listed(positions)} "
            "is that from the antenna to the surface of the enclosure."
        )


def _installation(spec: Spec, assessment: Assessment) -> Iterator[str]:
    """Say who is exposed, and how a station is installed."""
    if spec.exposure == "occupational":
        yield _TRAINED_USERS
    if not spec.is_station:
        return
    if spec.category == "fixed":
        yield "The EUT is secured in place."
    calculated = _far_field_radios(assessment)
    for radio in spec.evaluated:
        subject = _subject(spec, radio)
        if beam_mm := [mode.separation_mm for mode in radio.modes if mode.aperture]:
            distance = unbroken_distance(max(beam_mm))
            yield f"No person can enter the main beam of {subject} within {distance} of the dish."
        in_free_space = dict.fromkeys(
            mode.name for mode in radio.modes if _assumes_free_space(spec, mode)
        )
        if in_free_space and radio.name in calculated:
            yield (
                f"Free-space propagation is assumed for {subject}"
                f"{_in_modes(radio, in_free_space)}, with no allowance for reflection."
            )


def _far_field_radios(assessment: Assessment) -> set[str]:
    """Return the radios whose power density is calculated, for a row or in a sum."""
    methods = RULE_SETS[assessment.rules].methods
    far_field = {method.name for method in methods if method.kind == "far-field"}
    terms = [term for group in assessment.groups for term in group.terms]
    return {row.radio for row in assessment.rows if row.method in far_field} | {
        term.radio for term in terms if term.method in far_field
    }


def _assumes_free_space(spec: Spec, mode: Mode) -> bool:
    """Return whether the mode is a station's, and is evaluated without reflection."""
    if mode.aperture or mode.fields:
        return False
    return mode.reflection == "none" or (spec.category == "fixed" and not mode.reflection)
