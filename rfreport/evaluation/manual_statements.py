"""Decides what the user manual must state: separation distances and their conditions of use.

Templates read these records directly, so the names of their fields are fixed.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple, get_args

from rfreport.common import printing
from rfreport.common.units import MOBILE_FROM_MM
from rfreport.evaluation.design_advice import distance_fixes_failure
from rfreport.evaluation.talk_time import DutyLimit, user_duty_limits
from rfreport.inputs import Mode, Radio, SpanMhz, Spec
from rfreport.result import AntennaDistance, Assessment
from rfreport.rules.base import RuleSet
from rfreport.rules.sources import gain_dbi

# Every threshold treats a smaller distance as 5 mm, so a pass at 5 mm is a pass in contact.
_CONTACT_MM = 5

# In the order in which the manual states them.
ConditionKind = Literal["limb", "positions", "distance", "public"]


class Separation(NamedTuple):
    """A distance that is valid for any person, any part of the body and any listed antenna."""

    distance_mm: float
    radios: list[str]  # empty if it applies to the whole product
    mobile: bool  # 20 cm or more


class PositionDistance(NamedTuple):
    """The separation at one test position, such as the rear face."""

    name: str
    distance_mm: float
    limb: bool  # it was evaluated against the extremity limit


class UseCondition(NamedTuple):
    """A condition of use that needs more words than a plain Separation."""

    kind: ConditionKind
    distance_mm: float | None = None
    antennas: tuple[str, ...] = ()  # of a radio that has alternative antennas
    modes: tuple[str, ...] = ()  # empty if it applies to every mode
    faces: tuple[PositionDistance, ...] = ()
    radios: tuple[str, ...] = ()  # empty if it applies to the whole product
    by_mode: bool = False  # `faces` are ways of use that modes name, such as "Belt clip"
    along_beam: bool = False  # the distance is from a dish, in its main beam

    @property
    def needs_no_separation(self) -> bool:
        """Whether it lists positions, and any part of the body may touch each of them."""
        return bool(self.faces) and not any(face.distance_mm or face.limb for face in self.faces)


class StationGain(NamedTuple):
    """An antenna gain that a fixed station's distances rest on."""

    radio: str | None  # None if the product has only one
    antenna: str | None  # of a radio that has alternative antennas
    gain_dbi: float
    directional: bool
    cable_loss_db: float
    span_mhz: SpanMhz | None  # None if it applies to all of the antenna's modes


class ManualStatements(NamedTuple):
    """Everything that the manual must state under one rule set."""

    separations: list[Separation]
    uses: list[UseCondition]
    given: bool  # False if some radio passes at no distance: stating the rest would mislead
    remedied: bool  # the product fails as declared, and passes at these distances
    duty_limits: Sequence[DutyLimit] = ()
    station_gains: Sequence[StationGain] = ()


def manual_statements(spec: Spec, rules: RuleSet, assessment: Assessment) -> ManualStatements:
    """Collect the radios' conditions of use, and state each one in its simplest form."""
    radios_by_condition: dict[UseCondition, list[str]] = defaultdict(list)
    for radio in spec.evaluated:
        for condition in _radio_conditions(spec, assessment, radio):
            radios_by_condition[condition].append(radio.name)
    if any(use.kind == "distance" and use.distance_mm is None for use in radios_by_condition):
        return ManualStatements([], [], given=False, remedied=False)

    statements = list(_simplify(spec, radios_by_condition, _measured_radios(rules, assessment)))
    separations = [statement for statement in statements if isinstance(statement, Separation)]
    conditions = [statement for statement in statements if isinstance(statement, UseCondition)]
    return ManualStatements(
        separations=sorted(separations, reverse=True),
        uses=sorted(conditions, key=lambda use: get_args(ConditionKind).index(use.kind)),
        given=bool(radios_by_condition),
        remedied=distance_fixes_failure(assessment) and not _has_positions(conditions),
        duty_limits=user_duty_limits(spec),
        station_gains=list(_station_gains(spec)),
    )


def exceeds_declared_distance(assessment: Assessment, manual: ManualStatements) -> bool:
    """Return whether the manual must state more than the declared distance, in order to pass."""
    declared_mm = max((row.distance_mm for row in assessment.rows), default=0)
    return (assessment.separation_mm or 0) > declared_mm and not _has_positions(manual.uses)


def _station_gains(spec: Spec) -> Iterator[StationGain]:
    """Yield the evaluated gains of a fixed station, whose installer may choose the antenna.

    A module's gains are in the statement for its integration manual.
    """
    if spec.category != "fixed" or spec.is_module:
        return
    for radio in spec.evaluated:
        name = radio.name if len(spec.radios) > 1 else None
        for antenna in dict.fromkeys(mode.antenna for mode in radio.modes):
            modes = [mode for mode in radio.modes if mode.antenna == antenna]
            yield from _gains_of_antenna(name, antenna, modes)


def _gains_of_antenna(
    radio: str | None, antenna: str | None, modes: Sequence[Mode]
) -> Iterator[StationGain]:
    """Yield each gain that the modes have, with its frequencies unless all of them share it."""
    modes_by_gain = defaultdict(list)
    for mode in modes:
        # A smaller dish has less gain but a stronger near field, so its gain is no upper bound.
        if (gain := gain_dbi(mode)) is not None and not (mode.aperture or mode.fields):
            stated_dbi = float(printing.down(gain, 2))
            modes_by_gain[stated_dbi, len(mode.gains_dbi) > 1, mode.cable_loss_db].append(mode)
    for (stated_dbi, directional, loss_db), alike in modes_by_gain.items():
        edges_mhz = [mhz for mode in alike for span in mode.frequencies_mhz for mhz in span]
        span_mhz = None if len(alike) == len(modes) else (min(edges_mhz), max(edges_mhz))
        yield StationGain(radio, antenna, stated_dbi, directional, loss_db, span_mhz)


def _has_positions(conditions: Sequence[UseCondition]) -> bool:
    return any(condition.faces and not condition.by_mode for condition in conditions)


def _measured_radios(rules: RuleSet, assessment: Assessment) -> set[str]:
    """Return the radios that are evaluated by a reported figure or by measured fields."""
    measurements = {method.name for method in rules.methods if method.is_measurement}
    return {row.radio for row in assessment.rows if row.method in measurements}


def _radio_conditions(spec: Spec, assessment: Assessment, radio: Radio) -> list[UseCondition]:
    """Return one radio's conditions of use, each with the antennas that it applies to."""
    antenna_distances = {
        distances.antenna: distances
        for distances in assessment.antenna_distances
        if distances.radio == radio.name
    }
    modes_by_antenna = defaultdict(list)
    for mode in radio.modes:
        if mode.body != "implant":
            modes_by_antenna[mode.antenna].append(_as_kept_by_user(mode))
    antennas_by_condition: dict[UseCondition, list[str]] = defaultdict(list)
    for antenna, modes in modes_by_antenna.items():
        distances = antenna_distances.get(antenna or "", assessment)
        for condition in _antenna_conditions(spec, assessment, modes, distances):
            antennas_by_condition[condition] += [antenna] if antenna else []
    return [use._replace(antennas=tuple(names)) for use, names in antennas_by_condition.items()]


def _as_kept_by_user(mode: Mode) -> Mode:
    """Return the mode with the separation that its user must keep: none at a touched face."""
    return mode.model_copy(update={"separation_mm": 0}) if mode.contact else mode


def _antenna_conditions(
    spec: Spec,
    assessment: Assessment,
    modes: Sequence[Mode],
    distances: AntennaDistance | Assessment,
) -> list[UseCondition]:
    """Return the conditions for one radio with one antenna, given the distances that pass."""
    conditions = _portable_conditions(modes)
    declared_mm = max(mode.separation_mm for mode in modes)
    if declared_mm >= MOBILE_FROM_MM and not _has_positions(conditions):
        # Another radio's dish is no reason to keep away from this one.
        as_declared = assessment.antenna_distances and assessment.verdict != "fail"
        distance_mm = declared_mm if as_declared else distances.separation_mm
        is_dish = all(mode.aperture for mode in modes)
        conditions.append(UseCondition("distance", distance_mm, along_beam=is_dish))
    if spec.exposure == "occupational":
        # The public may never come nearer than a trained user.
        user_mm = max((condition.distance_mm or 0 for condition in conditions), default=0)
        public_mm = distances.public_separation_mm
        conditions.append(UseCondition("public", public_mm and max(public_mm, user_mm)))
    return list(dict.fromkeys(conditions))


def _portable_conditions(modes: Sequence[Mode]) -> list[UseCondition]:
    """Return the conditions for those of an antenna's modes that are used under 20 cm."""
    portable = [mode for mode in modes if mode.separation_mm < MOBILE_FROM_MM]
    on_limb = [mode for mode in portable if mode.body == "extremity"]
    only_on_limb = len(on_limb) == len(modes)
    if any(mode.position for mode in portable):
        positions = UseCondition("positions", faces=_position_distances(modes))
        return [UseCondition("limb"), positions] if only_on_limb else [positions]
    conditions = [_limb_condition(on_limb, only_on_limb)] if on_limb else []
    if near_body := [mode for mode in portable if mode.body != "extremity"]:
        conditions.append(_body_condition(near_body))
    return conditions


def _body_condition(modes: Sequence[Mode]) -> UseCondition:
    """Return one distance for these modes or, if they differ, one for each way of use.

    A two-way radio may have a mode "Face" at 25 mm, and a mode "Belt clip" at 0 mm.
    """
    distance_by_name: dict[str, float] = defaultdict(float)
    for mode in modes:
        distance_by_name[mode.name] = max(distance_by_name[mode.name], mode.separation_mm)
    names_by_distance = defaultdict(list)
    for name, distance_mm in distance_by_name.items():
        names_by_distance[distance_mm].append(name)
    if len(names_by_distance) == 1 or max(names_by_distance) <= _CONTACT_MM:
        return UseCondition("distance", max(names_by_distance))
    uses = (
        PositionDistance(", ".join(names), mm, False) for mm, names in names_by_distance.items()
    )
    return UseCondition("positions", faces=tuple(uses), by_mode=True)


def _limb_condition(modes: Sequence[Mode], every_mode: bool) -> UseCondition:
    names = () if every_mode else tuple(dict.fromkeys(mode.name for mode in modes))
    distance_mm = max(mode.separation_mm for mode in modes)
    return UseCondition("limb", distance_mm if distance_mm > _CONTACT_MM else None, modes=names)


def _position_distances(modes: Sequence[Mode]) -> tuple[PositionDistance, ...]:
    """Return each position with the greatest separation that any mode declares there."""
    modes_by_position = defaultdict(list)
    for mode in modes:
        modes_by_position[mode.position or ""].append(mode)
    return tuple(
        PositionDistance(
            name=position,
            distance_mm=max(mode.separation_mm for mode in modes_there),
            limb=any(mode.body == "extremity" for mode in modes_there),
        )
        for position, modes_there in modes_by_position.items()
    )


def _simplify(
    spec: Spec, radios_by_condition: dict[UseCondition, list[str]], measured: set[str]
) -> Iterator[Separation | UseCondition]:
    """Turn each condition into a plain Separation where it can be one.

    A distance that amounts to contact restricts nothing, and may be left out.
    """
    limb_use = any(map(_is_for_limb, radios_by_condition))
    for condition, radios in radios_by_condition.items():
        named = [] if len(radios) == len(spec.evaluated) else radios
        distance_mm = condition.distance_mm or 0
        is_plain = spec.exposure == "general" and _is_plain_distance(condition)
        if _allows_contact(condition, is_measured=not measured.isdisjoint(radios)):
            if is_plain and not limb_use:
                yield Separation(distance_mm, named, mobile=False)
            elif distance_mm and condition.antennas:
                yield condition._replace(radios=tuple(named))
        elif is_plain and distance_mm >= MOBILE_FROM_MM:
            yield Separation(distance_mm, named, mobile=True)
        else:
            yield condition._replace(radios=tuple(named))


def _is_plain_distance(condition: UseCondition) -> bool:
    return condition.kind == "distance" and not (condition.antennas or condition.along_beam)


def _is_for_limb(condition: UseCondition) -> bool:
    return condition.kind == "limb" or any(position.limb for position in condition.faces)


def _allows_contact(condition: UseCondition, is_measured: bool) -> bool:
    """Return whether the condition is a distance that also covers contact with the body.

    A calculation at 5 mm does. A measurement is valid only from the distance at which it was made.
    """
    contact_mm = 0 if is_measured else _CONTACT_MM
    return condition.kind == "distance" and (condition.distance_mm or 0) <= contact_mm
