"""Finds the duty cycles that depend on the user, and so belong in the user manual."""

import re
from typing import NamedTuple

from rfreport.inputs import Burst, Mode, Radio, Spec
from rfreport.spectrum.technologies import technologies_in

_CUSTOMARY_TALK_TIME = 0.5
_TWO_WAY_FROM_MW, _TWO_WAY_TO_MHZ = 100, 824  # the land mobile bands, below cellular 850
_PUSH_TO_TALK = re.compile(
    r"\b(?:(?:push|press)[- ]to[- ]talk|ptt|talk[- ]?time"
    r"|walkie[- ]?talkie|(?:two|2)[- ]way radio)",
    re.IGNORECASE,
)
_NEGATION = re.compile(r"\b(?:no|not|non|never|without)\b", re.IGNORECASE)


class DutyLimit(NamedTuple):
    """A duty cycle that the user must keep to. Templates read its fields."""

    radio: str | None  # None if the product has no other radio
    duty_cycle: float
    burst: Burst | None
    is_talk_time: bool


def _mentions_push_to_talk(*texts: str | None) -> bool:
    """Return whether a text says so: "PTT handset" does, and "It has no PTT key" does not."""
    clauses = (clause for text in texts for clause in re.split("[.,;]", text or ""))
    return any(
        (found := _PUSH_TO_TALK.search(clause)) and not _NEGATION.search(clause[: found.start()])
        for clause in clauses
    )


def _may_be_keyed_by_user(mode: Mode) -> bool:
    """A remote control is weaker than a two-way radio, and a cellular mode sets its own timing."""
    return mode.level.maximum_mw >= _TWO_WAY_FROM_MW and not (
        mode.bands or technologies_in(mode.name)
    )


def _is_push_to_talk(spec: Spec, radio: Radio, mode: Mode) -> bool:
    """Return whether the spec's words show it. The product's words may be about another radio."""
    if _mentions_push_to_talk(radio.name, mode.name):
        return True
    about_product = (
        spec.product.name,
        spec.product.description,
        spec.report.justifications.duty_cycle,
    )
    return (
        _may_be_keyed_by_user(mode)
        and not technologies_in(radio.name)
        and _mentions_push_to_talk(*about_product)
    )


def _has_customary_duty_cycle(mode: Mode) -> bool:
    return mode.duty_cycle == _CUSTOMARY_TALK_TIME and not mode.burst


def _resembles_two_way_radio(mode: Mode) -> bool:
    is_land_mobile = all(high_mhz <= _TWO_WAY_TO_MHZ for _, high_mhz in mode.frequencies_mhz)
    return is_land_mobile and _has_customary_duty_cycle(mode) and _may_be_keyed_by_user(mode)


def is_talk_time(spec: Spec, radio: Radio, mode: Mode) -> bool:
    """Return whether the duty cycle is a push-to-talk radio's customary 50 %.

    Any other figure may include time slots, and so is not the share of time that the user talks.
    """
    return _has_customary_duty_cycle(mode) and _is_push_to_talk(spec, radio, mode)


def user_duty_limits(spec: Spec) -> list[DutyLimit]:
    """Return the duty cycles of push-to-talk radios, and of those that only resemble one."""
    limits = (
        DutyLimit(
            radio=radio.name if len(spec.radios) > 1 else None,
            duty_cycle=mode.duty_cycle,
            burst=mode.burst,
            is_talk_time=is_talk_time(spec, radio, mode),
        )
        for radio in spec.evaluated
        for mode in radio.modes
        if mode.duty_cycle < 1
        and (_is_push_to_talk(spec, radio, mode) or _resembles_two_way_radio(mode))
    )
    return list(dict.fromkeys(limits))
