"""Searches for the separation at which a whole product passes.

`manual_statements.py` decides what the manual states, and `compliance_distances.py` gives the
distance at which one mode's exposure falls to the limit.
"""

from collections.abc import Callable, Iterator, Sequence
from math import ceil

from rfreport.common.units import MOBILE_FROM_MM
from rfreport.evaluation.rows import EvaluatedRow, SourceChange
from rfreport.evaluation.search import greatest_for
from rfreport.evaluation.simultaneous import RuleSetRun, run_with_rows
from rfreport.inputs import Radio, Spec
from rfreport.result import AntennaDistance
from rfreport.rules.sources import Source

_FARTHEST_CM = 1_000_000


def _minimum_distance_mm(
    spec: Spec,
    run: RuleSetRun,
    moved: Callable[[Source, float], Source],
    is_acceptable: Callable[[RuleSetRun], bool],
    from_mm: float,
) -> float | None:
    """Return the minimum acceptable distance from `from_mm` on, in steps of 1 cm, or None."""

    # The search finds a maximum, so it runs over negative centimetres.
    def change(minus_cm: int) -> SourceChange:
        return lambda source: moved(source, -10.0 * minus_cm)

    nearest = -ceil(from_mm / 10)
    found = greatest_for(spec, run, change, is_acceptable, (-_FARTHEST_CM, nearest), nearest)
    return None if found is None else -10.0 * found[0]


def _mobile_part_passes(run: RuleSetRun) -> bool:
    """Return whether every row at 20 cm or more passes, and every sum that includes one."""
    mobile = [row for row in run.rows if not row.evaluation.source.portable]
    radios = {row.radio.name for row in mobile}
    return all(row.evaluation.passes for row in mobile) and all(
        total.passes
        for total in run.sums
        if any(part.radio in radios for part in total.contributions)
    )


def separation_mm(spec: Spec, run: RuleSetRun) -> float | None:
    """Return the separation for the mobile radios, or None if there are none or none passes.

    It is the greatest declared distance or, if that fails, the minimum distance that passes.
    """
    declared = [row.mode.separation_mm for row in run.rows if not row.evaluation.source.portable]
    if not declared or _mobile_part_passes(run):
        return max(declared, default=None)

    def moved(source: Source, distance_mm: float) -> Source:
        farther = source._replace(distance_mm=max(source.distance_mm, distance_mm))
        # Beyond the range of its pinned method, a source counts as at its declared distance.
        pinned = run.rules.method(source.pinned)
        beyond = pinned and pinned.offered(source) and pinned.excludes(farther)
        return source if source.portable or beyond else farther

    minimum_mm = _minimum_distance_mm(spec, run, moved, _mobile_part_passes, min(declared))
    return minimum_mm and max(minimum_mm, *declared)


def _as_bystander(source: Source, distance_mm: float) -> Source:
    """Return the source as it exposes a bystander at this distance.

    Only calculations apply: a pinned method or a reported figure was meant for the user's distance.
    """
    return source._replace(
        distance_mm=distance_mm,
        occupational=False,
        extremity=False,
        implant=False,
        pinned=None,
        sar_w_kg=None,
        sar_10g_w_kg=None,
        power_density_w_m2=None,
    )


def public_separation_mm(spec: Spec, run: RuleSetRun) -> float | None:
    """Return how far the public must keep from an occupational product, or None."""
    if spec.exposure != "occupational" or not run.rows:
        return None
    return _minimum_distance_mm(
        spec, run, _as_bystander, lambda trial: trial.passes, MOBILE_FROM_MM
    )


def antenna_distances(spec: Spec, run: RuleSetRun) -> Iterator[AntennaDistance]:
    """Yield the distances for each of the radios' alternative antennas."""
    for radio in spec.evaluated:
        for antenna in radio.antennas:
            yield _antenna_distance(spec, run, radio, antenna.name)


def _antenna_distance(spec: Spec, run: RuleSetRun, radio: Radio, antenna: str) -> AntennaDistance:
    """Evaluate the radio as if it had only this antenna, with the radios that transmit with it."""
    groups = tuple(group for group in spec.groups if radio.name in group)
    partners = {name for group in groups for name in group} - {radio.name}
    own_rows = [row for row in run.rows if row.radio is radio and row.mode.antenna == antenna]
    partner_rows = [row for row in run.rows if row.radio.name in partners]
    antenna_spec = spec.model_copy(update={"simultaneous": groups})
    antenna_run = run_with_rows(antenna_spec, run.rules, [*own_rows, *partner_rows])

    passes = antenna_run._replace(rows=own_rows).passes
    distance_mm = None
    if passes:
        distance_mm = max(row.mode.separation_mm for row in own_rows)
    elif _distance_can_fix(own_rows):
        distance_mm = separation_mm(antenna_spec, antenna_run)
    return AntennaDistance(
        radio=radio.name,
        antenna=antenna,
        passes=passes,
        separation_mm=distance_mm,
        public_separation_mm=public_separation_mm(antenna_spec, antenna_run),
    )


def _distance_can_fix(rows: Sequence[EvaluatedRow]) -> bool:
    """Return whether some row is mobile and no portable row fails. Only mobile ones may move."""
    portable = [row.evaluation for row in rows if row.evaluation.source.portable]
    return len(portable) < len(rows) and all(evaluation.passes for evaluation in portable)
