"""The distances that a user manual must state."""

from collections.abc import Callable, Iterator
from math import ceil

from rfreport.evaluation.entries import Change
from rfreport.evaluation.groups import Work, work_of
from rfreport.evaluation.search import greatest_for
from rfreport.inputs import Spec
from rfreport.result import AntennaDistance
from rfreport.sources import Source
from rfreport.units import MOBILE_FROM_MM

_FARTHEST_CM = 1_000_000


def _least_mm(
    spec: Spec,
    work: Work,
    moved: Callable[[Source, float], Source],
    holds: Callable[[Work], bool],
    from_mm: float,
) -> float | None:
    """In whole centimetres. The search is for the greatest number, so it runs over negatives."""

    def change(minus_cm: int) -> Change:
        return lambda source: moved(source, -10.0 * minus_cm)

    nearest = -ceil(from_mm / 10)
    found = greatest_for(spec, work, change, holds, (-_FARTHEST_CM, nearest), nearest)
    return None if found is None else -10.0 * found[0]


def _mobile_part_passes(work: Work) -> bool:
    mobile = [entry for entry in work.entries if not entry.judgement.source.portable]
    radios = {entry.radio.name for entry in mobile}
    return all(entry.judgement.passes for entry in mobile) and all(
        total.passes for total in work.sums if any(part.radio in radios for part in total.parts)
    )


def separation_mm(spec: Spec, work: Work) -> float | None:
    """The greatest declared distance of 20 cm or more or, if that fails, the least that passes."""
    declared = [e.mode.separation_mm for e in work.entries if not e.judgement.source.portable]
    if not declared or _mobile_part_passes(work):
        return max(declared, default=None)

    def moved(source: Source, distance_mm: float) -> Source:
        farther = source._replace(distance_mm=max(source.distance_mm, distance_mm))
        # Past the reach of its pinned method, a source counts as at its declared distance.
        pinned = work.rules.method(source.pinned)
        beyond = pinned and pinned.offered(source) and pinned.excludes(farther)
        return source if source.portable or beyond else farther

    least_mm = _least_mm(spec, work, moved, _mobile_part_passes, min(declared))
    return least_mm and max(least_mm, *declared)


def for_the_public(source: Source, distance_mm: float) -> Source:
    """Judged by calculation alone, since a pin or a SAR was meant for the user's distance."""
    return source._replace(
        distance_mm=distance_mm,
        occupational=False,
        extremity=False,
        implant=False,
        pinned=None,
        sar_w_kg=None,
        sar_10g_w_kg=None,
    )


def public_separation_mm(spec: Spec, work: Work) -> float | None:
    if spec.exposure != "occupational" or not work.entries:
        return None
    return _least_mm(spec, work, for_the_public, lambda trial: trial.passes, MOBILE_FROM_MM)


def antenna_distances(spec: Spec, work: Work) -> Iterator[AntennaDistance]:
    """Each as if the radio had no other antenna, with the radios that transmit beside it."""
    for radio in spec.evaluated:
        groups = tuple(group for group in spec.groups if radio.name in group)
        beside = {name for group in groups for name in group} - {radio.name}
        part = spec.model_copy(update={"simultaneous": groups})
        others = [entry for entry in work.entries if entry.radio.name in beside]
        for antenna in radio.antennas:
            own = [e for e in work.entries if e.radio is radio and e.mode.antenna == antenna.name]
            alone = work_of(part, work.rules, [*own, *others])
            passes = alone._replace(entries=own).passes
            distance_mm: float | None = max(entry.mode.separation_mm for entry in own)
            if not passes:
                near = [entry.judgement for entry in own if entry.judgement.source.portable]
                mendable = len(near) < len(own) and all(each.passes for each in near)
                distance_mm = separation_mm(part, alone) if mendable else None
            yield AntennaDistance(
                radio=radio.name,
                antenna=antenna.name,
                passes=passes,
                separation_mm=distance_mm,
                public_separation_mm=public_separation_mm(part, alone),
            )
