"""Resolves the spec as written to the Spec, and finds the errors that span several keys."""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any

from pydantic import BaseModel

from rfreport import inputs
from rfreport.common import printing
from rfreport.common.nodes import Map, Node, Text
from rfreport.common.problems import Problems, suggestion
from rfreport.common.units import MOBILE_FROM_MM
from rfreport.errors import InputError, Place, quoted
from rfreport.inputs import Category, Origin, Spec, SpecOrigin
from rfreport.rules import RULE_SETS, foreign_identifiers
from rfreport.spec import model
from rfreport.spec.context import LoadContext
from rfreport.spec.coverage import without_unused_sar
from rfreport.spec.evidence import BaseVaried, EncodingAssumed, ResolvedBase, ResolvedSpec
from rfreport.spec.modes import ModeResolver
from rfreport.spec.precedence import INHERITED_SETTINGS
from rfreport.spec.radio_model import WrittenCharger
from rfreport.spec.section import Section


def _modes(
    radio: model.WrittenRadio, top: model.WrittenSpec, context: LoadContext
) -> list[inputs.Mode]:
    """Resolve a radio's modes, from its table or from its list."""
    ways = [key for key in radio.one_of if radio.given(key)]
    if len(ways) != 1:
        message = "a radio needs exactly one of modes, modes_from and not_evaluated"
        context.problems.add(radio.place(ways[-1] if ways else "modes"), message)
    if radio.modes_from and radio.modes_from.file:
        with context.problems.gathering():
            # The table reader is slow to import, and most specs have no table.
            from rfreport.spec.table_modes import table_modes

            return table_modes(radio, top, context)
    resolver = ModeResolver(radio, top, context)
    return [mode for written in radio.modes or () for mode in resolver.resolve(written)]


def _charger(charger: WrittenCharger | None) -> inputs.Charger | None:
    if charger is None or charger.coil_power is None or charger.contact is None:
        return None
    return inputs.Charger(
        coil_power_mw=charger.coil_power, contact=charger.contact, inquiry=charger.inquiry
    )


def _radio(radio: model.WrittenRadio, top: model.WrittenSpec, context: LoadContext) -> inputs.Radio:
    return inputs.Radio(
        name=radio.name or "",
        bands_mhz=radio.band or (),
        peak_power_mw=radio.peak_power,
        diversity=radio.diversity,
        not_evaluated=radio.not_evaluated,
        modes=tuple(_modes(radio, top, context)),
        antennas=tuple(
            inputs.Antenna(name=antenna.name or "", type=antenna.type, model=antenna.model)
            for antenna in (radio.antennas or () if not radio.not_evaluated else ())
        ),
        charger=_charger(radio.charger),
        origin=Origin(radio.node.place, {key: radio.place(key) for key in radio.node}),
    )


def _resolved_base(tree: Map, lent: dict[str, Node], context: LoadContext) -> ResolvedBase:
    own = {key: tree[key] for key in ("radios", *INHERITED_SETTINGS) if key in tree}
    top = model.WrittenSpec.model_validate(Map(tree.place, (lent | own).items()), context=context)
    radios = [_radio(radio, top, context) for radio in top.radios or ()]
    return ResolvedBase(top, radios, [node.place for node in own.values()])


def _resolved_bases(
    top: model.WrittenSpec, modes: Sequence[inputs.Mode], context: LoadContext
) -> list[ResolvedBase]:
    """Resolve each base's radios, so that a check can compare them. Their faults refuse nothing."""
    trees = [record.tree for record in context.evidence if isinstance(record, BaseVaried)]
    if not trees or not any(mode.reported or mode.level.kind != "power" for mode in modes):
        return []
    # A module's file leaves these to the product, and its modes cannot be resolved without them.
    lent = {key: top.node[key] for key in ("rules", "exposure", "gain", "mimo") if top.given(key)}
    nearest_mm = min(mode.separation_mm for mode in modes)
    lent["separation"] = Text(f"{printing.plain(nearest_mm)} mm", top.node.place)
    bases = []
    for number, tree in enumerate(trees):
        with suppress(InputError):  # it is past a limit, and so is no product
            bases.append(_resolved_base(tree, lent, context.for_base(number)))
    return bases


def _refuse_repeated_names(top: model.WrittenSpec, problems: Problems) -> None:
    """Refuse two radios of one name, and two antennas or positions of one name in a radio."""
    radio_names = set()
    for radio in top.radios or ():
        if radio.name and radio.name in radio_names:
            problems.add(radio.place("name"), "another radio has this name; give each its own")
        radio_names.add(radio.name)
        for parts in (radio.antennas or [], radio.positions or []):
            counts = Counter(part.name for part in parts)
            for name, last in {part.name: part for part in parts}.items():
                if name and counts[name] > 1:
                    problems.add(last.place("name"), "this name is used twice; give each its own")


def _mentions_of_radios(top: model.WrittenSpec) -> Iterator[tuple[str, Place]]:
    for group in top.simultaneous or ():
        yield from ((name, name.place) for name in group)
    for antenna in (top.report and top.report.antennas) or ():
        yield from ((name, antenna.place("radios")) for name in antenna.radios or ())


def _refuse_wrong_mentions(top: model.WrittenSpec, problems: Problems) -> None:
    """Refuse the name of a radio that does not exist, or that a combination has twice."""
    names = [radio.name for radio in top.radios or () if radio.name]
    for name, place in _mentions_of_radios(top):
        if names and name not in names:
            problems.add(place, f"no radio is named {quoted(name)}; {suggestion(name, names)}")
    for group in top.simultaneous or ():
        if len(set(group)) < len(group):
            problems.add(group[-1].place, "this group names a radio twice; name each once")


def _refuse_unknown_methods(top: model.WrittenSpec, problems: Problems) -> None:
    """Refuse a `method` that none of the chosen rule sets has."""
    if not top.rules:
        return
    known = [method.name for name in top.rules for method in RULE_SETS[name].methods]
    radios = top.radios or []
    for owner in (top, *radios, *(mode for radio in radios for mode in radio.modes or ())):
        if owner.method and owner.method not in known:
            message = (
                f"{owner.method} is no method of {printing.listed(top.rules, 'or')}; "
                f"use one of: {', '.join(dict.fromkeys(known))}"
            )
            problems.add(owner.place("method"), message)


def _refuse_two_highest_gains(spec: Spec, problems: Problems) -> None:
    """Refuse `gain: highest` on two simultaneous radios: each maximum depends on the other."""
    places = {
        radio.name: mode.origin.of("gain")
        for radio in spec.radios
        for mode in radio.modes
        if mode.highest_gain
    }
    for group in spec.groups:
        if len(both := [name for name in group if name in places]) > 1:
            message = (
                f'{printing.listed(both)} transmit together, so only one can have "highest"; '
                "give the others their gains"
            )
            problems.add(places[both[1]], message)


def _combinations(
    top: model.WrittenSpec, radios: Sequence[inputs.Radio]
) -> tuple[tuple[str, ...], ...] | None:
    """Give the simultaneous combinations; None if the spec does not state them."""
    if top.simultaneous is not None:
        return tuple(tuple(map(str, group)) for group in top.simultaneous)
    if not top.given("simultaneous"):
        return None
    every = tuple(radio.name for radio in radios if radio.modes)
    return (every,) if len(every) > 1 else ()


def _category(top: model.WrittenSpec, modes: Sequence[inputs.Mode], problems: Problems) -> Category:
    """Derive the category from the minimum separation. Refuse a stated one that differs."""
    nearest = min(modes, key=lambda mode: mode.separation_mm, default=None)
    minimum_mm = nearest.separation_mm if nearest else top.separation
    portable = minimum_mm is None or minimum_mm < MOBILE_FROM_MM
    category = top.category or ("portable" if portable else "mobile")
    # With faulty modes left out, the nearest one may be among them.
    contradicts = category != "fixed" and portable != (category == "portable")
    if nearest and contradicts and (portable or not problems.found):
        means = "under 20 cm" if category == "portable" else "20 cm or more"
        message = (
            f"{category} means a separation of {means}, but the minimum here is "
            f"{printing.distance(nearest.separation_mm)}; "
            "give the minimum distance that can occur, and the category will follow"
        )
        problems.add(top.place("category"), message)
    return category


def _plain_data(section: BaseModel | list[Any] | None) -> Any:
    """Turn a section that is only printed into plain data for its record."""
    if isinstance(section, list):
        return [_plain_data(item) for item in section]
    if isinstance(section, Section):
        values = {key: getattr(section, key) for key in section.known_keys()}
        return {key: _plain_data(value) for key, value in values.items() if value is not None}
    return section


def _product(top: model.WrittenSpec, rules: Sequence[str]) -> inputs.Product:
    """Leave out the identifiers of regimes that were not chosen, even from the attachment."""
    foreign = foreign_identifiers(rules)
    data = _plain_data(top.product)
    return inputs.Product(**{key: value for key, value in data.items() if key not in foreign})


def resolve(top: model.WrittenSpec, context: LoadContext) -> Spec | None:
    """Build the Spec. None if any error has been found, here or before."""
    radios = tuple(_radio(radio, top, context) for radio in top.radios or ())
    modes = [mode for radio in radios for mode in radio.modes]
    category = _category(top, modes, context.problems)
    _refuse_repeated_names(top, context.problems)
    _refuse_wrong_mentions(top, context.problems)
    _refuse_unknown_methods(top, context.problems)
    if context.problems.found or not top.rules:
        return None
    context.evidence.append(ResolvedSpec(top, radios))
    context.evidence += _resolved_bases(top, modes, context)
    context.evidence += map(EncodingAssumed, context.assumed_encodings)
    places = {key: top.place(key) for key in top.node}
    if top.report:
        places |= {f"report.{key}": top.report.place(key) for key in top.report.node}
    spec = Spec(
        product=_product(top, top.rules),
        rules=top.rules,
        category=category,
        exposure=top.exposure or "general",
        radios=radios,
        simultaneous=_combinations(top, radios),
        antenna_spacing_mm=top.antenna_spacing,
        lab=_plain_data(top.lab),
        report=_plain_data(top.report) or inputs.Report(),
        origin=SpecOrigin(
            place=top.node.place,
            keys=places,
            workspace=context.workspace,
            images=context.images,
            evidence=tuple(context.evidence),
            answers=top.confirmed or {},
            characters=context.characters,
        ),
    )
    _refuse_two_highest_gains(spec, context.problems)
    return None if context.problems.found else without_unused_sar(spec)
