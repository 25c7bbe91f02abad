"""The spec as written to the Spec, with the checks that span several keys."""

from collections.abc import Sequence
from typing import Any

from pydantic import BaseModel

from rfreport import inputs
from rfreport.checks.tables.unread_sheets import review_tables
from rfreport.common import printing
from rfreport.common.problems import Problems, suggestion
from rfreport.common.units import MOBILE_FROM_MM
from rfreport.errors import quoted
from rfreport.inputs import Category, Origin, Spec, SpecOrigin
from rfreport.rules import RULE_SETS, foreign_identifiers
from rfreport.spec import model
from rfreport.spec.context import LoadContext
from rfreport.spec.coverage import without_idle_sar
from rfreport.spec.evidence import ResolvedSpec
from rfreport.spec.modes import resolve_mode
from rfreport.spec.radio_model import Charger
from rfreport.spec.section import Section
from rfreport.spec.table_modes import table_modes


def _modes(
    radio: model.WrittenRadio, document: model.WrittenSpec, reading: LoadContext
) -> list[inputs.Mode]:
    ways = [key for key in ("modes", "modes_from", "not_evaluated") if radio.given(key)]
    if len(ways) != 1:
        message = "a radio needs exactly one of modes, modes_from and not_evaluated"
        reading.problems.add(radio.place(ways[-1] if ways else "modes"), message)
    if radio.modes_from and radio.modes_from.file:
        with reading.problems.gathering():
            return table_modes(radio, document, reading)
    written = radio.modes or ()
    return [each for mode in written for each in resolve_mode(mode, radio, document, (), reading)]


def _charger(charger: Charger | None) -> inputs.Charger | None:
    if charger is None or charger.coil_power is None or charger.contact is None:
        return None
    return inputs.Charger(
        coil_power_mw=charger.coil_power, contact=charger.contact, inquiry=charger.inquiry
    )


def _radio(
    radio: model.WrittenRadio, document: model.WrittenSpec, reading: LoadContext
) -> inputs.Radio:
    return inputs.Radio(
        name=radio.name or "",
        bands_mhz=radio.band or (),
        peak_power_mw=radio.peak_power,
        diversity=radio.diversity,
        not_evaluated=radio.not_evaluated,
        modes=tuple(_modes(radio, document, reading)),
        antennas=tuple(
            inputs.Antenna(name=each.name or "", type=each.type, model=each.model)
            for each in (radio.antennas or () if not radio.not_evaluated else ())
        ),
        charger=_charger(radio.charger),
        origin=Origin(radio.node.place, {key: radio.place(key) for key in radio.node}),
    )


def _check_names(document: model.WrittenSpec, problems: Problems) -> None:
    names: list[str] = []
    for radio in document.radios or ():
        if radio.name in names:
            problems.add(radio.place("name"), "another radio has this name; give each its own")
        names += [radio.name] if radio.name else []
        for parts in (radio.antennas or [], radio.positions or []):
            for part in {each.name: each for each in parts}.values():
                if part.name and sum(each.name == part.name for each in parts) > 1:
                    problems.add(part.place("name"), "this name is used twice; give each its own")
    used = [(name, name.place) for group in document.simultaneous or () for name in group]
    for antenna in (document.report and document.report.antennas) or ():
        used += [(name, antenna.place("radios")) for name in antenna.radios or ()]
    for name, place in used:
        if names and name not in names:
            problems.add(place, f"no radio is named {quoted(name)}; {suggestion(name, names)}")
    for group in document.simultaneous or ():
        if len(set(group)) < len(group):
            problems.add(group[-1].place, "this group names a radio twice; name each once")


def _check_pinned(document: model.WrittenSpec, problems: Problems) -> None:
    if not document.rules:
        return
    known = [method.name for name in document.rules for method in RULE_SETS[name].methods]
    radios = document.radios or []
    for owner in (document, *radios, *(mode for radio in radios for mode in radio.modes or ())):
        if owner.method and owner.method not in known:
            message = (
                f"{owner.method} is no method of {printing.listed(document.rules, 'or')}; "
                f"use one of: {', '.join(dict.fromkeys(known))}"
            )
            problems.add(owner.place("method"), message)


def _check_highest(spec: Spec, problems: Problems) -> None:
    """Each would take all that the other leaves."""
    places = {r.name: m.origin.of("gain") for r in spec.radios for m in r.modes if m.highest_gain}
    for group in spec.groups:
        if len(both := [name for name in group if name in places]) > 1:
            message = (
                f'{printing.listed(both)} transmit together, so only one can have "highest"; '
                "give the others their gains"
            )
            problems.add(places[both[1]], message)


def _groups(
    document: model.WrittenSpec, radios: Sequence[inputs.Radio]
) -> tuple[tuple[str, ...], ...] | None:
    if document.simultaneous is not None:
        return tuple(tuple(map(str, group)) for group in document.simultaneous)
    if not document.given("simultaneous"):
        return None
    every = tuple(radio.name for radio in radios if radio.modes)
    return (every,) if len(every) > 1 else ()


def _category(
    document: model.WrittenSpec, modes: Sequence[inputs.Mode], problems: Problems
) -> Category:
    nearest = min(modes, key=lambda mode: mode.separation_mm, default=None)
    least_mm = nearest.separation_mm if nearest else document.separation
    portable = least_mm is None or least_mm < MOBILE_FROM_MM
    category = document.category or ("portable" if portable else "mobile")
    # With faulty modes left out, the nearest one may be among them.
    at_odds = category != "fixed" and portable != (category == "portable")
    if nearest and at_odds and (portable or not problems.found):
        means = "under 20 cm" if category == "portable" else "20 cm or more"
        message = (
            f"{category} means a separation of {means}, but the least here is "
            f"{printing.distance(nearest.separation_mm)}; "
            "give the least distance that can occur, and the category will follow"
        )
        problems.add(document.place("category"), message)
    return category


def _data(section: BaseModel | list[Any] | None) -> Any:
    """A section that is only printed, as plain data for its record."""
    if isinstance(section, list):
        return [_data(item) for item in section]
    if isinstance(section, Section):
        values = {key: getattr(section, key) for key in section.known_keys()}
        return {key: _data(value) for key, value in values.items() if value is not None}
    return section


def _product(document: model.WrittenSpec, rules: Sequence[str]) -> inputs.Product:
    """An identifier of a regime that was not chosen is left out, even from the attachment."""
    foreign = foreign_identifiers(rules)
    data = _data(document.product)
    return inputs.Product(**{key: value for key, value in data.items() if key not in foreign})


def resolve(document: model.WrittenSpec, reading: LoadContext) -> Spec | None:
    """None if any fault has been found, here or before."""
    radios = tuple(_radio(radio, document, reading) for radio in document.radios or ())
    modes = [mode for radio in radios for mode in radio.modes]
    category = _category(document, modes, reading.problems)
    _check_names(document, reading.problems)
    _check_pinned(document, reading.problems)
    if reading.problems.found or not document.rules:
        return None
    reading.evidence.append(ResolvedSpec(document, radios))
    reading.evidence += review_tables(document, radios, reading)
    places = {key: document.place(key) for key in document.node}
    if document.report:
        places |= {f"report.{key}": document.report.place(key) for key in document.report.node}
    spec = Spec(
        product=_product(document, document.rules),
        rules=document.rules,
        category=category,
        exposure=document.exposure or "general",
        radios=radios,
        simultaneous=_groups(document, radios),
        antenna_spacing_mm=document.antenna_spacing,
        lab=_data(document.lab),
        report=_data(document.report) or inputs.Report(),
        origin=SpecOrigin(
            place=document.node.place,
            keys=places,
            workspace=reading.workspace,
            images=reading.images,
            evidence=tuple(reading.evidence),
            answers=document.confirmed or {},
            characters=reading.characters,
        ),
    )
    _check_highest(spec, reading.problems)
    return None if reading.problems.found else without_idle_sar(spec)
