"""The distances that a user manual must state."""

from collections.abc import Callable, Iterator
from math import ceil

from rfreport.common.units import MOBILE_FROM_MM
from rfreport.evaluation.rows import SourceChange
from rfreport.evaluation.search import greatest_for
from rfreport.evaluation.simultaneous import RuleSetRun, run_with_rows
from rfreport.inputs import Spec
from rfreport.result import AntennaDistance
from rfreport.rules.sources import Source

_FARTHEST_CM = 1_000_000


def _least_mm(
    spec: Spec,
    run: RuleSetRun,
    moved: Callable[[Source, float], Source],
    holds: Callable[[RuleSetRun], bool],
    from_mm: float,
) -> float | None:
    """In whole centimetres. The search is for the greatest number, so it runs over negatives."""

    def change(minus_cm: int) -> SourceChange:
        return lambda source: moved(source, -10.0 * minus_cm)

    nearest = -ceil(from_mm / 10)
    found = greatest_for(spec, run, change, holds, (-_FARTHEST_CM, nearest), nearest)
    return None if found is None else -10.0 * found[0]


def _mobile_part_passes(run: RuleSetRun) -> bool:
    mobile = [entry for entry in run.rows if not entry.evaluation.source.portable]
    radios = {entry.radio.name for entry in mobile}
    return all(entry.evaluation.passes for entry in mobile) and all(
        total.passes for total in run.sums if any(part.radio in radios for part in total.parts)
    )


def separation_mm(spec: Spec, run: RuleSetRun) -> float | None:
    """The greatest declared distance of 20 cm or more or, if that fails, the least that passes."""
    declared = [e.mode.separation_mm for e in run.rows if not e.evaluation.source.portable]
    if not declared or _mobile_part_passes(run):
        return max(declared, default=None)

    def moved(source: Source, distance_mm: float) -> Source:
        farther = source._replace(distance_mm=max(source.distance_mm, distance_mm))
        # Past the reach of its pinned method, a source counts as at its declared distance.
        pinned = run.rules.method(source.pinned)
        beyond = pinned and pinned.offered(source) and pinned.excludes(farther)
        return source if source.portable or beyond else farther

    least_mm = _least_mm(spec, run, moved, _mobile_part_passes, min(declared))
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


def public_separation_mm(spec: Spec, run: RuleSetRun) -> float | None:
    if spec.exposure != "occupational" or not run.rows:
        return None
    return _least_mm(spec, run, for_the_public, lambda trial: trial.passes, MOBILE_FROM_MM)


def antenna_distances(spec: Spec, run: RuleSetRun) -> Iterator[AntennaDistance]:
    """Each as if the radio had no other antenna, with the radios that transmit beside it."""
    for radio in spec.evaluated:
        groups = tuple(group for group in spec.groups if radio.name in group)
        beside = {name for group in groups for name in group} - {radio.name}
        part = spec.model_copy(update={"simultaneous": groups})
        others = [entry for entry in run.rows if entry.radio.name in beside]
        for antenna in radio.antennas:
            own = [e for e in run.rows if e.radio is radio and e.mode.antenna == antenna.name]
            alone = run_with_rows(part, run.rules, [*own, *others])
            passes = alone._replace(rows=own).passes
            distance_mm: float | None = max(entry.mode.separation_mm for entry in own)
            if not passes:
                near = [entry.evaluation for entry in own if entry.evaluation.source.portable]
                mendable = len(near) < len(own) and all(each.passes for each in near)
                distance_mm = separation_mm(part, alone) if mendable else None
            yield AntennaDistance(
                radio=radio.name,
                antenna=antenna.name,
                passes=passes,
                separation_mm=distance_mm,
                public_separation_mm=public_separation_mm(part, alone),
            )
