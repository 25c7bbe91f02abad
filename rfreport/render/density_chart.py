"""Power density against distance on logarithmic axes, as the points of a drawing."""

from math import ceil, floor, isclose, log10
from typing import NamedTuple

from rfreport.common import printing
from rfreport.result import Reach

# The plot's edges, in a drawing of 520 by 262.
LEFT, RIGHT, TOP, BOTTOM = 58, 508, 18, 212
_MOST_TICKS = 9

Curve = list[tuple[float, float]]  # of mm and density


class Tick(NamedTuple):
    at: float
    text: str


class Limit(NamedTuple):
    y: float
    x: float | None  # where the curve meets it, if it does
    density: str
    distance: str


class DensityChart(NamedTuple):
    unit: str
    curve: str  # the points of a polyline
    other_curve: str  # that of the other exposure class, if its averaging gives another power
    across: list[Tick]
    up: list[Tick]
    general: Limit
    occupational: Limit
    separation: Tick
    edges: tuple[int, int, int, int] = (LEFT, RIGHT, TOP, BOTTOM)


class _Axis(NamedTuple):
    low: float
    high: float
    start: float
    end: float

    def at(self, value: float) -> float:
        part = log10(value / self.low) / log10(self.high / self.low)
        return round(self.start + (self.end - self.start) * part, 1)

    def ticks(self, scale: float = 1) -> list[Tick]:
        decades = range(floor(log10(self.low)), ceil(log10(self.high)) + 1)
        for steps in ((1, 2, 5), (1,)):
            found = [s * 10.0**n for n in decades for s in steps]
            found = [each for each in found if self.low <= each <= self.high]
            if len(found) <= _MOST_TICKS:
                break
        every = ceil(len(found) / _MOST_TICKS) or 1
        return [Tick(self.at(each), printing.plain(each * scale, 12)) for each in found[::every]]


def _other_curve(reach: Reach, occupational: bool) -> Curve:
    """The same curve with the other class's duty cycle, if that is another."""
    factor = reach.occupational_duty_cycle / reach.general_duty_cycle
    factor = 1 / factor if occupational else factor
    return [] if isclose(factor, 1) else [(mm, s * factor) for mm, s in reach.curve]


def chart_of(reach: Reach, occupational: bool) -> DensityChart:
    curve = list(reach.curve)
    other = _other_curve(reach, occupational)
    densities = [s for _, s in curve + other] + [reach.general_limit, reach.occupational_limit]
    x = _Axis(curve[0][0], curve[-1][0], LEFT, RIGHT)
    y = _Axis(min(densities) / 2, max(densities) * 2, BOTTOM, TOP)

    def limit(density: float, distance_mm: float) -> Limit:
        met = x.low <= distance_mm <= x.high
        distance = f"{metres(distance_mm)} m" if distance_mm else ""
        at = x.at(distance_mm) if met else None
        return Limit(
            y.at(density), at, printing.plain(float(printing.significant(density))), distance
        )

    return DensityChart(
        unit=reach.unit,
        curve=" ".join(f"{x.at(mm)},{y.at(s)}" for mm, s in curve),
        other_curve=" ".join(f"{x.at(mm)},{y.at(s)}" for mm, s in other),
        across=x.ticks(1e-3),
        up=y.ticks(),
        general=limit(reach.general_limit, reach.general_mm),
        occupational=limit(reach.occupational_limit, reach.occupational_mm),
        separation=Tick(x.at(reach.distance_mm), f"{printing.plain(reach.distance_mm / 1000)} m"),
    )


def metres(distance_mm: float) -> str:
    """A least distance, rounded up."""
    return printing.up(distance_mm / 1000, 3 if distance_mm < 1000 else 2)
