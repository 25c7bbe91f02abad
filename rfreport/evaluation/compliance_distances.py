"""Compliance distances, and the curve of power density against distance."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from rfreport.common import printing
from rfreport.common.units import MOBILE_FROM_MM, at_most, near_field_mm
from rfreport.evaluation.method_choice import why_not_applicable
from rfreport.evaluation.rows import EvaluatedRow, without_repeats
from rfreport.inputs import Spec
from rfreport.result import Reach, Region
from rfreport.rules.base import Method, Profile, RuleSet
from rfreport.rules.sources import Source

_JUST_SHORT = 1 - 1e-9


class _Channel(NamedTuple):
    """One row of a mode, with its distance for the public by a far-field method."""

    row: EvaluatedRow
    method: Method
    general_mm: float
    near_field_mm: float | None

    @property
    def prints_near_field(self) -> bool:
        """Whether the result table gives this row a compliance distance inside λ/2π."""
        return self.near_field_mm is not None and self.row.evaluation.method is self.method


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


def _near_field_edge_mm(rules: RuleSet, method: Method, source: Source) -> float | None:
    """Return λ/2π, rounded up, if a compliance distance is inside it and the separation is not.

    No distance under 20 cm is ever stated for use, so a λ/2π under that calls for no caution.
    """
    edge_mm = near_field_mm(source.frequency_mhz)
    if edge_mm <= MOBILE_FROM_MM or not at_most(edge_mm, source.distance_mm):
        return None
    distances_mm = (method.min_distance_mm(own) or 0 for own in _by_exposure_class(rules, source))
    return None if at_most(edge_mm, min(distances_mm)) else float(printing.up(edge_mm, 0))


@lru_cache(maxsize=2048)  # a table repeats its sources
def _far_field_distances(
    rules: RuleSet, source: Source
) -> list[tuple[Method, float, float | None]]:
    """Return each far-field method that applies, with the other fields of a `_Channel`."""
    return [
        (
            method,
            method.min_distance_mm(_by_exposure_class(rules, source)[0]) or 0,
            _near_field_edge_mm(rules, method, source),
        )
        for method in rules.methods
        if method.profile and why_not_applicable(method, source) is None
    ]


def _compliance_distance(
    rules: RuleSet, method: Method, row: EvaluatedRow, edge_mm: float | None
) -> Reach:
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
        near_field_mm=edge_mm,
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


def _channels(rules: RuleSet, rows: Sequence[EvaluatedRow]) -> Iterator[_Channel]:
    for row in rows:
        for distances in _far_field_distances(rules, row.evaluation.source):
            yield _Channel(row, *distances)


def _matters(spec: Spec, channel: _Channel) -> bool:
    mode = channel.row.mode
    is_station = spec.category == "fixed" or bool(mode.aperture or mode.reflection)
    return is_station or spec.exposure == "occupational" or channel.general_mm > MOBILE_FROM_MM


def compliance_distances(
    spec: Spec, rules: RuleSet, rows: Sequence[EvaluatedRow]
) -> Iterator[Reach]:
    """Yield the compliance distances of each mode's worst channel, where they matter.

    They matter for a fixed station or an occupational product, wherever the public must keep more
    than 20 cm away, and wherever a row's own distance needs the caution on the near field.
    """
    distinct = _channels(rules, without_repeats(rows))
    if not any(_matters(spec, channel) or channel.prints_near_field for channel in distinct):
        return
    by_mode = defaultdict(list)
    for channel in _channels(rules, rows):
        radio, mode, evaluation, _ = channel.row
        by_mode[radio.name, mode.name, mode.antenna, evaluation.source.dish].append(channel)
    for channels in by_mode.values():
        worst = max(channels, key=lambda channel: channel.general_mm)
        if _matters(spec, worst) or any(channel.prints_near_field for channel in channels):
            edge_mm = max(channel.near_field_mm or 0 for channel in channels)
            yield _compliance_distance(rules, worst.method, worst.row, edge_mm or None)
