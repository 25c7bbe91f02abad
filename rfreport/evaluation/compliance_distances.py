"""Power density against distance, for a mode whose compliance distance matters."""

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
    bends_mm = [zone.from_mm for zone in profile.zones if zone.from_mm]
    shown_mm = [mm for mm in (*marks_mm, *bends_mm) if mm]
    ends_mm = max(min(shown_mm) / 3, MOBILE_FROM_MM / 10), max(shown_mm) * 3
    inside = (mm * side for mm in bends_mm for side in (_JUST_SHORT, 1) if mm > ends_mm[0])
    return tuple((mm, profile.density(mm)) for mm in sorted((*ends_mm, *inside)))


def _classes(rules: RuleSet, source: Source) -> list[Source]:
    """General, then occupational; each has its own averaging time."""
    return [rules.averaged(source._replace(occupational=each)) for each in (False, True)]


def _reach(rules: RuleSet, method: Method, entry: EvaluatedRow) -> Reach:
    assert method.profile
    source = entry.evaluation.source
    classes = _classes(rules, source)
    general, occupational = map(method.profile, classes)
    general_mm, occupational_mm = (method.min_distance_mm(each) or 0 for each in classes)
    own = method.profile(source)
    return Reach(
        radio=entry.radio.name,
        mode=entry.mode.name,
        antenna=entry.mode.antenna,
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


def reaches_of(spec: Spec, rules: RuleSet, entries: Sequence[EvaluatedRow]) -> Iterator[Reach]:
    """For a station or an occupational product, and wherever the public must keep beyond 20 cm."""
    farthest: dict[object, tuple[float, Method, EvaluatedRow]] = {}
    for entry in entries:
        source = entry.evaluation.source
        for method in (each for each in rules.methods if each.profile):
            if why_not_applicable(method, source) is None:
                general_mm = method.min_distance_mm(_classes(rules, source)[0]) or 0
                key = entry.radio.name, entry.mode.name, entry.mode.antenna, source.dish
                if key not in farthest or general_mm > farthest[key][0]:
                    farthest[key] = general_mm, method, entry
    for general_mm, method, entry in farthest.values():
        station = spec.category == "fixed" or entry.mode.aperture or entry.mode.reflection
        if station or spec.exposure == "occupational" or general_mm > MOBILE_FROM_MM:
            yield _reach(rules, method, entry)
