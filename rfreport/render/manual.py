"""What the user manual must state: distances, and the conditions under which they hold."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from rfreport.common.units import MOBILE_FROM_MM
from rfreport.inputs import Mode, Radio, Spec
from rfreport.result import Assessment

# Every threshold takes a smaller distance as this one.
_TOUCHING_MM = 5

Kind = Literal["limb", "positions", "distance", "public"]


class Separation(NamedTuple):
    """A distance that holds for any person and any part of the body, with any listed antenna."""

    distance_mm: float
    radios: list[str]  # empty if it holds for the whole product
    mobile: bool


class Face(NamedTuple):
    name: str
    distance_mm: float
    limb: bool


class Use(NamedTuple):
    """A sentence that a Separation is too simple for."""

    kind: Kind
    distance_mm: float | None = None
    antennas: tuple[str, ...] = ()  # of a radio that has alternatives
    modes: tuple[str, ...] = ()  # empty if it holds for all
    faces: tuple[Face, ...] = ()
    radios: tuple[str, ...] = ()  # empty if it holds for the whole product


class Manual(NamedTuple):
    separations: list[Separation]
    uses: list[Use]
    given: bool  # False where no distance serves: a statement of the others would mislead
    remedied: bool  # the product fails as declared, and passes at these distances


def _faces(modes: Sequence[Mode]) -> tuple[Face, ...]:
    faces: dict[str, Face] = {}
    for mode in modes:
        new = Face(mode.position or "", mode.separation_mm, mode.body == "extremity")
        old = faces.get(new.name, new)
        faces[new.name] = Face(new.name, max(old[1], new[1]), old.limb or new.limb)
    return tuple(faces.values())


def _near_uses(modes: Sequence[Mode]) -> Iterator[Use]:
    """Of one radio with one antenna."""
    near = [mode for mode in modes if mode.separation_mm < MOBILE_FROM_MM]
    limb = [mode for mode in near if mode.body == "extremity"]
    if any(mode.position for mode in near):
        if len(limb) == len(modes):
            yield Use("limb")
        yield Use("positions", faces=_faces(modes))
        return
    if limb:
        names = () if len(limb) == len(modes) else tuple(dict.fromkeys(m.name for m in limb))
        distance_mm = max(mode.separation_mm for mode in limb)
        yield Use("limb", distance_mm if distance_mm > _TOUCHING_MM else None, modes=names)
    if others := [mode.separation_mm for mode in near if mode.body != "extremity"]:
        yield Use("distance", max(others))


def _uses(spec: Spec, assessment: Assessment, radio: Radio) -> Iterator[Use]:
    listed = {
        each.antenna: each for each in assessment.antenna_distances if each.radio == radio.name
    }
    by_antenna = defaultdict(list)
    for mode in radio.modes:
        if mode.body != "implant":
            by_antenna[mode.antenna].append(mode)
    antennas: dict[Use, list[str]] = {}
    for antenna, modes in by_antenna.items():
        found = listed.get(antenna or "", assessment)
        uses = list(_near_uses(modes))
        farthest_mm = max(mode.separation_mm for mode in modes)
        if farthest_mm >= MOBILE_FROM_MM and not any(each.faces for each in uses):
            # Another radio's dish is no reason to keep away from this one.
            own = assessment.antenna_distances and assessment.verdict != "fail"
            uses.append(Use("distance", farthest_mm if own else found.separation_mm))
        if spec.exposure == "occupational":
            # The public are never let nearer than a trained user.
            least_mm = max((each.distance_mm or 0 for each in uses), default=0)
            public_mm = found.public_separation_mm
            uses.append(Use("public", public_mm and max(public_mm, least_mm)))
        for each in dict.fromkeys(uses):
            antennas.setdefault(each, []).extend([antenna] if antenna else [])
    return (use._replace(antennas=tuple(names)) for use, names in antennas.items())


def _is_remedied(assessment: Assessment) -> bool:
    far = {row.radio for row in assessment.rows if row.distance_mm >= MOBILE_FROM_MM}
    return (
        assessment.verdict == "fail"
        and all(row.passes or row.distance_mm >= MOBILE_FROM_MM for row in assessment.rows)
        and all(group.passes or far & set(group.radios) for group in assessment.groups)
    )


def manual_of(spec: Spec, assessment: Assessment) -> Manual:
    radios: dict[Use, list[str]] = defaultdict(list)
    for radio in spec.evaluated:
        for use in _uses(spec, assessment, radio):
            radios[use].append(radio.name)
    if any(use.kind == "distance" and use.distance_mm is None for use in radios):
        return Manual([], [], given=False, remedied=False)
    on_limb = any(use.kind == "limb" or any(face.limb for face in use.faces) for use in radios)
    measured = {row.radio for row in assessment.rows if row.method.startswith("measured-")}
    separations, uses = [], []
    for use, names in radios.items():
        some = [] if len(names) == len(spec.evaluated) else names
        mm = use.distance_mm or 0
        # A measurement holds only from the distance at which it was made.
        touching = mm == 0 or (mm <= _TOUCHING_MM and not measured & set(names))
        simple = use.kind == "distance" and spec.exposure == "general" and not use.antennas
        if use.kind == "distance" and touching:
            if simple and not on_limb:
                separations.append(Separation(mm, some, mobile=False))
            elif mm and use.antennas:
                uses.append(use._replace(radios=tuple(some)))
        elif simple and mm >= MOBILE_FROM_MM:
            separations.append(Separation(mm, some, mobile=True))
        else:
            uses.append(use._replace(radios=tuple(some)))
    uses.sort(key=lambda use: ("limb", "positions", "distance", "public").index(use.kind))
    remedied = _is_remedied(assessment) and not any(use.faces for use in uses)
    return Manual(sorted(separations, reverse=True), uses, given=bool(radios), remedied=remedied)
