"""Compliance distances, and the curve of power density against distance."""

from collections.abc import Iterator, Sequence

from rfreport.common.units import MOBILE_FROM_MM, at_most
from rfreport.evaluation.method_choice import why_not_applicable
from rfreport.evaluation.rows import EvaluatedRow
from rfreport.inputs import Spec
from rfreport.result import Reach, Region
from rfreport.rules.base import Method, Profile, RuleSet
from rfreport.rules.sources import Source

_JUST_SHORT = 1 - 1e-9


def _curve(profile: Profile, marks_mm: Sequence[float]) -> tuple[tuple[float, float], ...]:
    """Return the points (mm, density) that draw the profile on log axes, around the marks."""
    bends_mm = [zone.from_mm for zone in profile.zones if zone.from_mm]
    shown_mm = [mm for mm in (*marks_mm, *bends_mm) if mm]
    ends_mm = max(min(shown_mm) / 3, MOBILE_FROM_MM / 10), max(shown_mm) * 3
    inside = (mm * side for mm in bends_mm for side in (_JUST_SHORT, 1) if mm > ends_mm[0])
    return tuple((mm, profile.density(mm)) for mm in sorted((*ends_mm, *inside)))


def _by_exposure_class(rules: RuleSet, source: Source) -> list[Source]:
    """Return the source for general, then occupational exposure, each with its own averaging."""
    return [rules.averaged(source._replace(occupational=trained)) for trained in (False, True)]


def _compliance_distance(rules: RuleSet, method: Method, row: EvaluatedRow) -> Reach:
    """Work out one row's limits, distances and regions for both exposure classes."""
    assert method.profile
    source = row.evaluation.source
    classes = _by_exposure_class(rules, source)
    general, occupational = map(method.profile, classes)
    general_mm, occupational_mm = (method.min_distance_mm(averaged) or 0 for averaged in classes)
    own = method.profile(source)
    return Reach(
        radio=row.radio.name,
        mode=row.mode.name,
        antenna=row.mode.antenna,
        frequency_mhz=source.frequency_mhz,
        distance_mm=source.distance_mm,
        unit=own.unit,
        general_limit=general.limit,
        occupational_limit=occupational.limit,
        general_mm=general_mm,
        occupational_mm=occupational_mm,
        general_duty_cycle=classes[0].duty,
        occupational_duty_cycle=classes[1].duty,
        curve=_curve(own, (source.distance_mm, general_mm, occupational_mm)),
        regions=tuple(
            Region(
                **zone._asdict(),
                general_passes=at_most(public.density, general.limit),
                occupational_passes=at_most(trained.density, occupational.limit),
            )
            for zone, public, trained in zip(
                own.zones, general.zones, occupational.zones, strict=True
            )
        ),
    )


def compliance_distances(
    spec: Spec, rules: RuleSet, rows: Sequence[EvaluatedRow]
) -> Iterator[Reach]:
    """Yield the compliance distances of each mode's worst channel, where they matter.

    They matter for a fixed station or an occupational product, and wherever the public must keep
    more than 20 cm away.
    """
    farthest: dict[object, tuple[float, Method, EvaluatedRow]] = {}
    for row in rows:
        source = row.evaluation.source
        for method in rules.methods:
            if method.profile and why_not_applicable(method, source) is None:
                general_mm = method.min_distance_mm(_by_exposure_class(rules, source)[0]) or 0
                key = row.radio.name, row.mode.name, row.mode.antenna, source.dish
                if key not in farthest or general_mm > farthest[key][0]:
                    farthest[key] = general_mm, method, row
    for general_mm, method, row in farthest.values():
        station = spec.category == "fixed" or row.mode.aperture or row.mode.reflection
        if station or spec.exposure == "occupational" or general_mm > MOBILE_FROM_MM:
            yield _compliance_distance(rules, method, row)
