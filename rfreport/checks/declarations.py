"""Checks for statements that a reviewer expects, and that the spec does not make."""

import re
from collections.abc import Iterator

from rfreport.checks.context import CheckContext
from rfreport.checks.mode_changes import TOUCHING_MM, replacing, with_full_duty_cycle
from rfreport.checks.observation import Observation
from rfreport.checks.what_if import TrialChange
from rfreport.common.units import MOBILE_FROM_MM
from rfreport.errors import quoted
from rfreport.inputs import Mode

_LONG_PERIOD = re.compile(
    r"(?:per|an?|each|every|in) (?:[\d.]+ ?|one )?(?:day|hour|h|min(?:ute)?)s?\b|hourly|daily",
    re.IGNORECASE,
)


def radio_not_evaluated(context: CheckContext) -> Iterator[Observation]:
    """Warn of each radio that has `not_evaluated` in place of modes."""
    for radio in context.spec.radios:
        if not radio.modes:
            message = f"{radio.name} is not evaluated, so the exhibit does not cover it."
            yield Observation(message, radio.origin.of("not_evaluated"))


def simultaneous_not_stated(context: CheckContext) -> Iterator[Observation]:
    """Warn that several radios are summed because the spec does not say which transmit at once."""
    spec = context.spec
    if spec.simultaneous is None and spec.groups:
        message = (
            "All radios are taken to transmit together. If they can, write "
            '"simultaneous: all". Only if the product prevents it, list the groups that can.'
        )
        yield Observation(message, spec.origin.of("radios"))


def probe_not_named(context: CheckContext) -> Iterator[Observation]:
    """Note measured fields whose probe the report does not name."""
    spec = context.spec
    if not spec.report.probe and any(mode.fields for mode in spec.modes):
        message = "A reviewer will ask which probe measured the fields. Name it in report.probe."
        yield Observation(message, spec.origin.of("report"))


def reflection_not_stated(context: CheckContext) -> Iterator[Observation]:
    """Note a fixed station that is evaluated in free space because it states no reflection."""
    if context.spec.category != "fixed":
        return
    for radio, mode in context.modes():
        in_far_field = mode.separation_mm >= MOBILE_FROM_MM and not (mode.fields or mode.aperture)
        if in_far_field and mode.reflection is None:
            message = (
                f"{radio.name}: no reflection is allowed for. Over ground, which multiplies the "
                'power density by 2.56, write "reflection: ground".'
            )
            yield Observation(message, context.spec.origin.of("category"))


def duty_cycle_without_basis(context: CheckContext) -> Iterator[Observation]:
    """Note a duty cycle under 100 % that has no justification."""
    if context.spec.report.justifications.duty_cycle:
        return
    for radio, mode in context.modes():
        if mode.duty_cycle < 1:
            message = (
                f"{radio.name}: a duty cycle under 100 % must be built into the source. "
                "State its basis in report.justifications.duty_cycle."
            )
            yield Observation(message, mode.origin.of("duty_cycle"))


def duty_cycle_without_period(context: CheckContext) -> Iterator[Observation]:
    """Warn of a duty cycle in percent whose basis says "per hour", if 100 % would fail."""
    found = _LONG_PERIOD.search(context.spec.report.justifications.duty_cycle or "")
    if not found:
        return
    modes = [mode for mode in context.spec.modes if mode.duty_cycle < 1 and not mode.burst]
    if context.fails_with(TrialChange(modes, with_full_duty_cycle)):
        message = (
            f"The basis of the duty cycle says {quoted(found[0])}. A duty cycle must hold within "
            'the averaging time, so give a long period in times, like "36 s / 1 h".'
        )
        yield Observation(message, modes[0].origin.of("duty_cycle"))


def occupational_without_basis(context: CheckContext) -> Iterator[Observation]:
    """Note occupational limits that have no justification."""
    spec = context.spec
    if spec.exposure == "occupational" and not spec.report.justifications.occupational:
        message = (
            "Occupational limits need users who know of the exposure and can control it. "
            "State the basis in report.justifications.occupational."
        )
        yield Observation(message, spec.origin.of("exposure"))


def _is_portable_but_not_touching(mode: Mode) -> bool:
    is_portable = mode.separation_mm < MOBILE_FROM_MM or mode.body == "implant"
    return is_portable and mode.separation_mm > TOUCHING_MM and not mode.fields


def separation_without_basis(context: CheckContext) -> Iterator[Observation]:
    """Note a portable's separation that has no justification, if it would fail at 5 mm."""
    if context.spec.report.justifications.separation:
        return
    for radio in context.spec.evaluated:
        modes = list(filter(_is_portable_but_not_touching, radio.modes))
        if context.fails_with(replacing(modes, separation_mm=TOUCHING_MM)):
            message = (
                f"{radio.name} passes only because it is more than 5 mm from the body. "
                "State what keeps it there in report.justifications.separation."
            )
            yield Observation(message, modes[0].origin.of("separation"))
