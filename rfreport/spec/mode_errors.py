"""Finds the errors of a mode that no single key shows: what is missing, and what cannot combine."""

from collections.abc import Iterator, Sequence
from typing import get_args

from rfreport import inputs
from rfreport.common import printing
from rfreport.common.units import at_most
from rfreport.errors import Place, Problem
from rfreport.inputs import Kind
from rfreport.rules import measured_sar
from rfreport.rules.base import RuleSet
from rfreport.rules.measured_field import HIGHEST_MHZ
from rfreport.spec import coverage, model
from rfreport.spec.precedence import Setup
from rfreport.spec.radio_model import WrittenAperture
from rfreport.spec.reported_figures import (
    REPORTED_KEYS,
    figure_at,
    has_unreadable_figure,
    position_errors,
)

_KINDS: tuple[Kind, ...] = get_args(Kind)
_WHAT_TO_GIVE = {
    "separation": "the minimum distance between antenna and body that can occur",
    "gain": "the antenna's highest gain in dBi",
}
_KEYS_OF_METHOD = {"measured-sar": ("sar", "sar_10g"), "measured-density": ("power_density",)}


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
        message = 'a charger is evaluated by measurement; give each mode its "fields"'
        yield Problem(_owner_place(mode, radio), message)


def _antenna_errors(mode: model.WrittenMode, kinds: list[Kind], setup: Setup) -> Iterator[Problem]:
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
    if asks_for_highest and any(map(mode.given, REPORTED_KEYS)):
        figure = "power density" if mode.given("power_density") else "SAR"
        message = (
            f"a {figure} is valid only for the antenna that it was measured with; give its gain"
        )
        yield Problem(setup.places["gain"], message)


def _dish_errors(dish: WrittenAperture) -> Iterator[Problem]:
    feed_mm = dish.feed_diameter
    if dish.diameter == 0:
        yield Problem(dish.place("diameter"), "a dish's diameter is more than 0")
    elif dish.diameter and feed_mm is not None and not 0 < feed_mm < dish.diameter:
        message = "a feed's diameter is more than 0, and less than the dish's; check the unit"
        yield Problem(dish.place("feed_diameter"), message)


def _pinned_method_errors(
    mode: model.WrittenMode, radio: model.WrittenRadio, setup: Setup
) -> Iterator[Problem]:
    """Refuse a `method` that reads a reported figure, if the mode has none at this position."""
    method = setup.get("method")
    if not (keys := _KEYS_OF_METHOD.get(method)) or has_unreadable_figure(mode, radio):
        return
    if not any(figure_at(mode, key, setup.position) for key in keys):
        where = f", for {setup.position} too" if any(map(mode.given, keys)) else ""
        message = f'{method} needs "{keys[0]}:" on the mode {mode.name}{where}'
        yield Problem(setup.places["method"], message)


def setup_errors(
    mode: model.WrittenMode, kinds: list[Kind], radio: model.WrittenRadio, setup: Setup
) -> Iterator[Problem]:
    """Find the errors of a mode with one antenna, at one position."""
    yield from _missing_keys(mode, kinds, radio, setup)
    if kinds == ["fields"]:
        return
    yield from _antenna_errors(mode, kinds, setup)
    if dish := setup.get("aperture"):
        yield from _dish_errors(dish)
    yield from position_errors(mode, radio)
    yield from _pinned_method_errors(mode, radio, setup)


def why_density_is_refused(mode: inputs.Mode, rule_sets: Sequence[RuleSet]) -> str | None:
    """Explain why a reported power density cannot evaluate its mode. None if it can.

    A mode may start at or below 6 GHz, as 6 GHz Wi-Fi does, if another method applies to that part.
    """
    if mode.power_density_w_m2 is None:
        return None
    only_above = "a power density serves only above 6 GHz"
    if mode.body == "implant":
        return "an incident power density does not apply to an implant; remove it"
    if max(high for _, high in mode.frequencies_mhz) <= measured_sar.HIGHEST_MHZ:
        return f'{only_above}; for {mode.name}, give the reported SAR as "sar"'
    if mhz := coverage.uncovered_sar_frequency_mhz(mode, rule_sets):
        return f'{only_above}; for {printing.plain(mhz)} MHz, give the reported SAR too, as "sar"'
    return None


def measured_field_errors(mode: model.WrittenMode, resolved: inputs.Mode) -> Iterator[Problem]:
    """Find the errors of a mode that gives measured fields in place of a power."""
    for key in (*REPORTED_KEYS, "measured_power"):
        if mode.given(key):
            yield Problem(mode.place(key), "this goes with a power; give it a mode of its own")
    if max(high for _, high in resolved.frequencies_mhz) > HIGHEST_MHZ:
        message = "measured fields are evaluated up to 30 MHz; above that, give the power"
        yield Problem(resolved.origin.of("frequencies"), message)
    for reading in mode.fields or ():
        if reading.distance and not at_most(reading.distance, resolved.separation_mm):
            message = (
                "this distance is beyond the separation, where the field is stronger; "
                f"measure at {printing.distance(resolved.separation_mm)} or closer"
            )
            yield Problem(reading.place("distance"), message)
