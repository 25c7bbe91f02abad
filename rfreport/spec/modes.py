"""A mode as written, with what it inherits, to a Mode in base units."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, get_args

from rfreport import inputs, printing
from rfreport.errors import Place
from rfreport.evaluation.choice import candidates
from rfreport.evaluation.ranges import probes_mhz
from rfreport.inputs import Claim, Kind, Level, Origin, Remark
from rfreport.rules import RULE_SETS
from rfreport.rules.base import RuleSet
from rfreport.sources import source_of
from rfreport.spec import limits, model, powers
from rfreport.spec.reading import Reading
from rfreport.units import MOBILE_FROM_MM

_KINDS: tuple[Kind, ...] = get_args(Kind)


def _level(mode: model.Mode, kind: Kind, tolerance: powers.Tolerance | None) -> Level:
    power: powers.Power = getattr(mode, kind)
    level = Level(kind=kind, **power._asdict())
    if power.tolerance_db is None and tolerance:
        text = f"{power.text} + {tolerance.text}"
        level = level.model_copy(update={"tolerance_db": tolerance.decibels, "text": text})
    return level


def _check_methods(
    mode: inputs.Mode, rule_sets: Sequence[RuleSet], gain_given: bool, home: Place, reading: Reading
) -> None:
    """Refuse a pinned method that does not apply, and a missing gain that a method could need."""
    source = source_of(mode, "general")
    if mode.method is None and (gain_given or source.known_eirp_mw is not None):
        return
    for rules in rule_sets:
        for span in mode.frequencies_mhz:
            for probe in map(source.at, probes_mhz(rules, source, *span)):
                for method in candidates(rules, probe):
                    reason = method.excludes(probe)
                    if reason and method.name == mode.method:
                        row = f"{mode.name} at {printing.plain(probe.frequency_mhz)} MHz"
                        message = f"{method.name} does not cover {row}: in {rules.name} it {reason}"
                        reading.problems.add(mode.origin.of("method"), message)
                        return
                    if method.radiated and not (reason or gain_given or probe.known_eirp_mw):
                        _missing(home, "gain", "2 dBi", reading, method.name)
                        return


def _missing(place: Place, key: str, example: str, reading: Reading, method: str = "") -> None:
    why = f", and the method {method} needs it" if method else ""
    message = f'is missing{why}; add it to the mode, the radio or the top, like "{key}: {example}"'
    reading.problems.add(place._replace(field=f"{place.field}.{key}"), message)


def _doubts(
    mode: model.Mode,
    radio: model.Radio,
    document: model.Document,
    owners: Mapping[str, model.Settings],
) -> Iterator[Remark]:
    """A nearer setting wins. In a pasted table, nobody may have meant it to."""
    pasted = radio.given("modes_from")
    gain, mimo = owners.get("gain"), owners.get("mimo")
    single = gain is not None and len(gain.gain or ()) == 1
    if single and mimo and (mimo is mode or mimo is gain or (pasted and gain is mode)):
        message = "mimo has no effect on one gain. List each chain's, unless this is directional."
        yield Remark("mimo-unused", message, mimo.place("mimo"))
    declared_mm = (radio if radio.given("separation") else document).separation
    own_mm = mode.separation or 0
    if pasted and declared_mm is not None and own_mm > declared_mm and own_mm >= MOBILE_FROM_MM:
        message = (
            f"The table's distance of {printing.distance(own_mm)} is evaluated, "
            f"not the spec's separation of {printing.distance(declared_mm)}."
        )
        yield Remark("table-doubtful", message, mode.place("separation"))


def resolve_mode(
    mode: model.Mode,
    radio: model.Radio,
    document: model.Document,
    claims: tuple[Claim, ...],
    reading: Reading,
) -> list[inputs.Mode]:
    """One for each antenna and position; none if a fault leaves too little to go on."""
    place, problems = mode.node.place, reading.problems
    # What a table lacks, it lacks in every row; that is said once, at its radio.
    home = radio.node.place if radio.given("modes_from") else place
    owners = {
        key: owner
        for owner in (document, radio, mode)
        for key in owner.node
        if key in model.Settings.__pydantic_fields__
    }
    settings: dict[str, Any] = {key: getattr(owner, key) for key, owner in owners.items()}
    places = {key: owner.place(key) for key, owner in owners.items()}
    places |= {key: node.place for key, node in mode.node.items()}

    kinds = [kind for kind in _KINDS if mode.given(kind)]
    if len(kinds) != 1:
        where = places[kinds[1]] if kinds else place._replace(field=f"{place.field}.power")
        problems.add(where, "a mode needs exactly one of power, eirp, erp and field_strength")
    if not (mode.given("frequencies") or radio.given("band")):
        where = place._replace(field=f"{place.field}.frequencies")
        problems.add(where, "is missing; add it, or give the radio a band")
    if "separation" not in settings:
        _missing(home, "separation", "5 mm", reading)
    gains = settings.get("gain") or ()
    if len(gains) > 1 and "mimo" not in settings:
        problems.add(
            places["gain"], 'several gains need "mimo: correlated" or "mimo: uncorrelated"'
        )
    reading.remarks += _doubts(mode, radio, document, owners)

    frequencies = mode.frequencies if mode.given("frequencies") else radio.band
    readable = len(kinds) == 1 and getattr(mode, kinds[0]) is not None
    if not frequencies or settings.get("separation") is None or not readable:
        return []
    reading.count(place, "rows", sum(len(set(span)) for span in frequencies), limits.ROWS)
    rule_sets = [RULE_SETS[name] for name in document.rules or ()]
    takes_sar = any(method.kind == "sar" for rules in rule_sets for method in rules.methods)
    resolved = inputs.Mode(
        name=mode.name or "",
        frequencies_mhz=frequencies,
        level=_level(mode, kinds[0], settings.get("tolerance")),
        separation_mm=settings["separation"],
        body=settings.get("body") or "head-body",
        gains_dbi=gains,
        mimo=settings.get("mimo") if len(gains) > 1 else None,
        cable_loss_db=settings.get("cable_loss") or 0,
        duty_cycle=settings["duty_cycle"].share if settings.get("duty_cycle") else 1,
        measured_mw=mode.measured_power,
        sar_w_kg=mode.sar if takes_sar else None,
        method=settings.get("method"),
        origin=Origin(place, places, claims),
    )
    if resolved.method == "measured-sar" and not mode.given("sar"):
        problems.add(places["method"], f'measured-sar needs "sar:" on the mode {resolved.name}')
    if mode.sar is not None or not mode.given("sar"):
        _check_methods(resolved, rule_sets, "gain" in settings, home, reading)
    return [resolved]
