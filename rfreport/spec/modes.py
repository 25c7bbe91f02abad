"""A mode as written, with what it inherits, to Modes in base units."""

from collections.abc import Iterator
from typing import Any, get_args

from rfreport import inputs, spectrum
from rfreport.common import limits, printing
from rfreport.common.units import at_most
from rfreport.errors import Place, Problem
from rfreport.inputs import Kind, LabFigure, Level, Origin
from rfreport.quantities import powers
from rfreport.rules import RULE_SETS
from rfreport.rules.measured_field import HIGHEST_MHZ
from rfreport.spec import coverage, model
from rfreport.spec.context import LoadContext
from rfreport.spec.evidence import SarConflict, ToleranceConflict
from rfreport.spec.precedence import Setup, is_more_conservative, setups_of

_KINDS: tuple[Kind, ...] = get_args(Kind)
_LONGEST_PLAIN_PERIOD_S = 1  # a shorter one is averaged whatever the window
_NEEDED = {
    "separation": "the least distance between antenna and body that can occur",
    "gain": "the antenna's highest gain in dBi",
}


def _under(place: Place, key: str) -> Place:
    return place._replace(field=f"{place.field}.{key}")


def _missing(home: Place, key: str, method: str = "") -> Problem:
    why = f", and the method {method} needs it" if method else ""
    message = (
        f'is missing{why}; add "{key}:" to the mode, the radio or the top, with {_NEEDED[key]}'
    )
    return Problem(_under(home, key), message)


def _level(mode: model.WrittenMode, kind: Kind, setup: Setup, reading: LoadContext) -> Level:
    """Combine a mode's power with its tolerance.

    A power's own ± outranks an inherited tolerance. A tolerance on the mode itself is as near as
    the ±, so the larger of those two is used.
    """
    power = powers.Power(0, "measured fields") if kind == "fields" else getattr(mode, kind)
    level, tolerance = Level(kind=kind, **power._asdict()), setup.get("tolerance")
    if not tolerance:
        return level
    added = tolerance.text
    if power.tolerance_db is not None:
        is_larger = is_more_conservative("tolerance", tolerance.decibels, power.tolerance_db)
        if not (mode.given("tolerance") and is_larger):
            return level
        reading.evidence.append(
            ToleranceConflict(str(mode.name), power.text, tolerance.text, mode.place("tolerance"))
        )
        added = f"{printing.plain(tolerance.decibels - power.tolerance_db, 2)} dB"
    update = {"tolerance_db": tolerance.decibels, "text": f"{power.text} + {added}"}
    return level.model_copy(update=update)


def _sar_w_kg(mode: model.WrittenMode, setup: Setup, reading: LoadContext) -> float | None:
    """Give the SAR over 1 g, raised to the SAR over 10 g if that is higher."""
    # With positions, the one may be for the head and the other for a limb.
    if mode.sar and mode.sar_10g and mode.sar_10g > mode.sar and not setup.position:
        reading.evidence.append(
            SarConflict(str(mode.name), mode.sar, mode.sar_10g, mode.place("sar"))
        )
        return mode.sar_10g
    return mode.sar


def _band_names(mode: model.WrittenMode, radio: model.WrittenRadio) -> tuple[str, ...]:
    node = mode.node.get("frequencies") or radio.node["band"]
    text = node if isinstance(node, str) else ", ".join(map(str, node))
    return tuple(band.name for band in spectrum.bands_in(text) if band.cellular)


def _transmission(mode: model.WrittenMode, setup: Setup) -> dict[str, Any]:
    """What lies between a power and the body."""
    gains, duty, dish = setup.get("gain"), setup.get("duty_cycle"), setup.get("aperture")
    period_s = (duty and duty.period_s) or 0
    return {
        "gains_dbi": gains or (),
        "highest_gain": gains == (),
        "mimo": setup.get("mimo") if len(gains or ()) > 1 else None,
        "cable_loss_db": setup.get("cable_loss") or 0,
        "duty_cycle": duty.share if duty else 1,
        "burst": inputs.Burst(on_s=duty.share * period_s, period_s=period_s, raises_duty=False)
        if period_s > _LONGEST_PLAIN_PERIOD_S
        else None,
        "service_limit": setup.get("service_limit"),
        "reflection": setup.get("reflection"),
        "aperture": inputs.Aperture(diameter_mm=dish.diameter, efficiency=dish.efficiency)
        if dish and dish.diameter
        else None,
    }


def _readings(mode: model.WrittenMode) -> dict[str, Any]:
    """A probe's readings count as they were taken: no gain, loss or duty cycle lowers them."""
    fields = tuple(
        inputs.FieldReading(place=at.spot, distance_mm=at.distance, e_v_m=at.e, h_a_m=at.h)
        for at in mode.fields or ()
        if at.spot and at.distance is not None and at.e is not None and at.h is not None
    )
    return {"gains_dbi": (), "mimo": None, "cable_loss_db": 0, "duty_cycle": 1, "fields": fields}


def _faults_of_fields(mode: model.WrittenMode, resolved: inputs.Mode) -> Iterator[Problem]:
    for key in ("sar", "sar_10g", "measured_power"):
        if mode.given(key):
            yield Problem(mode.place(key), "this goes with a power; give it a mode of its own")
    if max(high for _, high in resolved.frequencies_mhz) > HIGHEST_MHZ:
        message = "measured fields are judged up to 30 MHz; above that, give the power"
        yield Problem(resolved.origin.of("frequencies"), message)
    for each in mode.fields or ():
        if each.distance and not at_most(each.distance, resolved.separation_mm):
            message = (
                "this distance is beyond the separation, where the field is stronger; "
                f"measure at {printing.distance(resolved.separation_mm)} or closer"
            )
            yield Problem(each.place("distance"), message)


def _faults(
    mode: model.WrittenMode, radio: model.WrittenRadio, setup: Setup, home: Place
) -> Iterator[Problem]:
    place, kinds = mode.node.place, [kind for kind in _KINDS if mode.given(kind)]
    if len(kinds) != 1:
        message = "a mode needs exactly one of power, eirp, erp, field_strength and fields"
        message += "; to evaluate several, give each a mode of its own" if kinds else ""
        yield Problem(mode.place(kinds[1]) if kinds else _under(place, "power"), message)
    if not (mode.given("frequencies") or radio.given("band")):
        yield Problem(_under(place, "frequencies"), "is missing; add it, or give the radio a band")
    if "separation" not in setup.owners:
        yield _missing(home, "separation")
    if radio.given("charger") and kinds and kinds != ["fields"]:
        yield Problem(home, 'a charger is judged by measurement; give each mode its "fields"')
    if kinds == ["fields"]:
        return
    if len(setup.get("gain") or ()) > 1 and "mimo" not in setup.owners:
        message = (
            "are these chains that transmit together, or antennas to choose from? For chains add "
            '"mimo: correlated" (uncorrelated only if the test report says so); '
            'for a choice list them under "antennas"'
        )
        yield Problem(setup.places["gain"], message)
    if setup.get("gain") == () and kinds and kinds != ["power"]:
        yield Problem(setup.places["gain"], '"highest" needs the conducted power, as "power"')
    if setup.get("gain") == () and (mode.given("sar") or mode.given("sar_10g")):
        message = "a SAR holds only for the antenna that it was measured with; give its gain"
        yield Problem(setup.places["gain"], message)
    if (dish := setup.get("aperture")) and dish.diameter == 0:
        yield Problem(dish.place("diameter"), "a dish's diameter is more than 0")
    if setup.get("method") == "measured-sar" and not (mode.given("sar") or mode.given("sar_10g")):
        yield Problem(setup.places["method"], f'measured-sar needs "sar:" on the mode {mode.name}')


def _under_the_rules(
    written: model.WrittenMode,
    mode: inputs.Mode,
    document: model.WrittenSpec,
    home: Place,
    reading: LoadContext,
) -> inputs.Mode:
    rule_sets = [RULE_SETS[name] for name in document.rules or ()]
    exposure = document.exposure or "general"
    if written.sar is not None or not written.given("sar"):
        if reason := coverage.uncovered_by_pin(mode, rule_sets):
            reading.problems.add(mode.origin.of("method"), reason)
        elif "gain" not in mode.origin.keys and (
            method := coverage.method_needing_gain(mode, rule_sets)
        ):
            reading.problems.add(*_missing(home, "gain", method))
    if mode.burst and coverage.window_raises_duty(mode, rule_sets, exposure):
        mode = mode.model_copy(
            update={"burst": mode.burst.model_copy(update={"raises_duty": True})}
        )
    return mode


def resolve_mode(
    mode: model.WrittenMode,
    radio: model.WrittenRadio,
    document: model.WrittenSpec,
    claims: tuple[LabFigure, ...],
    reading: LoadContext,
) -> list[inputs.Mode]:
    """One for each antenna and position; none if a fault leaves too little to go on."""
    place, modes = mode.node.place, []
    # What a table lacks, it lacks in every row; that is said once, at its radio.
    home = radio.node.place if radio.given("modes_from") else place
    kinds = [kind for kind in _KINDS if mode.given(kind)]
    frequencies = mode.frequencies if mode.given("frequencies") else radio.band
    is_band = not mode.given("frequencies") or "band" in mode.place("frequencies").field.lower()
    for setup in setups_of(mode, radio, document):
        rows = sum(len(set(span)) for span in frequencies or ()) * len(mode.fields or "1")
        reading.count(place, "rows", rows or 1, limits.ROWS)
        for problem in _faults(mode, radio, setup, home):
            reading.problems.add(*problem)
        readable = len(kinds) == 1 and getattr(mode, kinds[0])
        if not frequencies or setup.get("separation") is None or not readable:
            continue
        places = {key: node.place for key, node in mode.node.items()} | setup.places
        resolved = inputs.Mode(
            name=mode.name or "",
            antenna=setup.antenna,
            position=setup.position,
            frequencies_mhz=frequencies,
            bands=_band_names(mode, radio),
            level=_level(mode, kinds[0], setup, reading),
            separation_mm=setup.get("separation"),
            body=setup.get("body") or "head-body",
            measured_mw=mode.measured_power,
            sar_w_kg=_sar_w_kg(mode, setup, reading),
            sar_10g_w_kg=mode.sar_10g,
            method=setup.get("method"),
            origin=Origin(place, places, claims, setup.given_on, is_band),
            **(_readings(mode) if mode.fields else _transmission(mode, setup)),
        )
        reading.evidence += setup.conflicts
        if mode.fields:
            for problem in _faults_of_fields(mode, resolved):
                reading.problems.add(*problem)
        else:
            resolved = _under_the_rules(mode, resolved, document, home, reading)
        modes.append(resolved)
    return modes
