"""Finds the errors of a mode that no single key shows: what is missing, and what cannot combine."""

from collections.abc import Iterator
from typing import get_args

from rfreport import inputs
from rfreport.common import printing
from rfreport.common.units import at_most
from rfreport.errors import Place, Problem
from rfreport.inputs import Kind
from rfreport.rules.measured_field import HIGHEST_MHZ
from rfreport.spec import model
from rfreport.spec.precedence import Setup

_KINDS: tuple[Kind, ...] = get_args(Kind)
_WHAT_TO_GIVE = {
    "separation": "the least distance between antenna and body that can occur",
    "gain": "the antenna's highest gain in dBi",
}


def kinds_given(mode: model.WrittenMode) -> list[Kind]:
    """List the ways in which a mode gives its power. There should be exactly one."""
    return [kind for kind in _KINDS if mode.given(kind)]


def _place_under(place: Place, key: str) -> Place:
    return place._replace(field=f"{place.field}.{key}")


def _owner_place(mode: model.WrittenMode, radio: model.WrittenRadio) -> Place:
    # What a table lacks, it lacks in every row; that is said once, at its radio.
    return radio.node.place if radio.given("modes_from") else mode.node.place


def missing_setting(
    mode: model.WrittenMode, radio: model.WrittenRadio, key: str, method: str = ""
) -> Problem:
    """Ask for a separation, or for a gain that a method needs."""
    why = f", and the method {method} needs it" if method else ""
    message = (
        f'is missing{why}; add "{key}:" to the mode, the radio or the top, '
        f"with {_WHAT_TO_GIVE[key]}"
    )
    return Problem(_place_under(_owner_place(mode, radio), key), message)


def _missing_keys(
    mode: model.WrittenMode, kinds: list[Kind], radio: model.WrittenRadio, setup: Setup
) -> Iterator[Problem]:
    place = mode.node.place
    needs_one = "a mode needs exactly one of power, eirp, erp, field_strength and fields"
    if not kinds:
        yield Problem(_place_under(place, "power"), needs_one)
    elif len(kinds) > 1:
        advice = "to evaluate several, give each a mode of its own"
        yield Problem(mode.place(kinds[1]), f"{needs_one}; {advice}")
    if not (mode.given("frequencies") or radio.given("band")):
        message = "is missing; add it, or give the radio a band"
        yield Problem(_place_under(place, "frequencies"), message)
    if "separation" not in setup.owners:
        yield missing_setting(mode, radio, "separation")
    if radio.given("charger") and kinds and kinds != ["fields"]:
        message = 'a charger is judged by measurement; give each mode its "fields"'
        yield Problem(_owner_place(mode, radio), message)


def _antenna_errors(kinds: list[Kind], has_sar: bool, setup: Setup) -> Iterator[Problem]:
    gains = setup.get("gain")
    if len(gains or ()) > 1 and "mimo" not in setup.owners:
        message = (
            "are these chains that transmit together, or antennas to choose from? For chains add "
            '"mimo: correlated" (uncorrelated only if the test report says so); '
            'for a choice list them under "antennas"'
        )
        yield Problem(setup.places["gain"], message)
    asks_for_highest = gains == ()
    if asks_for_highest and kinds and kinds != ["power"]:
        yield Problem(setup.places["gain"], '"highest" needs the conducted power, as "power"')
    if asks_for_highest and has_sar:
        message = "a SAR holds only for the antenna that it was measured with; give its gain"
        yield Problem(setup.places["gain"], message)
    if (dish := setup.get("aperture")) and dish.diameter == 0:
        yield Problem(dish.place("diameter"), "a dish's diameter is more than 0")


def setup_errors(
    mode: model.WrittenMode, kinds: list[Kind], radio: model.WrittenRadio, setup: Setup
) -> Iterator[Problem]:
    """Find the errors of a mode with one antenna, at one position."""
    yield from _missing_keys(mode, kinds, radio, setup)
    if kinds == ["fields"]:
        return
    has_sar = mode.given("sar") or mode.given("sar_10g")
    yield from _antenna_errors(kinds, has_sar, setup)
    if setup.get("method") == "measured-sar" and not has_sar:
        yield Problem(setup.places["method"], f'measured-sar needs "sar:" on the mode {mode.name}')


def measured_field_errors(mode: model.WrittenMode, resolved: inputs.Mode) -> Iterator[Problem]:
    """Find the errors of a mode that gives measured fields in place of a power."""
    for key in ("sar", "sar_10g", "measured_power"):
        if mode.given(key):
            yield Problem(mode.place(key), "this goes with a power; give it a mode of its own")
    if max(high for _, high in resolved.frequencies_mhz) > HIGHEST_MHZ:
        message = "measured fields are judged up to 30 MHz; above that, give the power"
        yield Problem(resolved.origin.of("frequencies"), message)
    for reading in mode.fields or ():
        if reading.distance and not at_most(reading.distance, resolved.separation_mm):
            message = (
                "this distance is beyond the separation, where the field is stronger; "
                f"measure at {printing.distance(resolved.separation_mm)} or closer"
            )
            yield Problem(reading.place("distance"), message)
