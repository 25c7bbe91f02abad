"""Lays out the chart of power density against distance, on logarithmic axes."""

from math import ceil, floor, isclose, log10
from typing import NamedTuple

from rfreport.common import printing
from rfreport.render.notation import metres
from rfreport.result import Reach

# The plot's edges, in a drawing of 520 by 262.
LEFT, RIGHT, TOP, BOTTOM = 58, 508, 18, 212
_MOST_TICKS = 9

Curve = list[tuple[float, float]]  # of mm and density


class Tick(NamedTuple):
    """A labelled position on an axis."""

    at: float
    text: str


class LimitLine(NamedTuple):
    """The horizontal line of one exposure limit, with its labels."""

    y: float
    x: float | None  # where the curve meets it, if it does
    density: str
    distance: str


class DensityChart(NamedTuple):
    """Everything that density-chart.html draws, in the drawing's coordinates."""

    unit: str
    curve: str  # the points of a polyline
    other_curve: str  # that of the other exposure class, if its averaging gives another power
    across: list[Tick]
    up: list[Tick]
    general: LimitLine
    occupational: LimitLine
    separation: Tick
    edges: tuple[int, int, int, int] = (LEFT, RIGHT, TOP, BOTTOM)


class _LogAxis(NamedTuple):
    """Maps values from `low` to `high` onto coordinates from `start` to `end`."""

    low: float
    high: float
    start: float
    end: float

    def at(self, value: float) -> float:
        part = log10(value / self.low) / log10(self.high / self.low)
        return round(self.start + (self.end - self.start) * part, 1)

    def ticks(self, scale: float = 1) -> list[Tick]:
        """Return ticks at 1, 2 and 5 in each decade, or fewer if those would crowd the axis."""
        decades = range(floor(log10(self.low)), ceil(log10(self.high)) + 1)
        for steps in ((1, 2, 5), (1,)):
            found = [step * 10.0**n for n in decades for step in steps]
            found = [tick for tick in found if self.low <= tick <= self.high]
            if len(found) <= _MOST_TICKS:
                break
        every = ceil(len(found) / _MOST_TICKS) or 1
        return [Tick(self.at(tick), printing.plain(tick * scale, 12)) for tick in found[::every]]


def _other_curve(reach: Reach, occupational: bool) -> Curve:
    """Return the curve for the other exposure class, or none if its duty cycle is the same."""
    factor = reach.occupational_duty_cycle / reach.general_duty_cycle
    factor = 1 / factor if occupational else factor
    return [] if isclose(factor, 1) else [(mm, value * factor) for mm, value in reach.curve]


def chart_of(reach: Reach, occupational: bool) -> DensityChart:
    """Lay out the chart for one mode. `occupational` is the product's own exposure class."""
    curve = list(reach.curve)
    other = _other_curve(reach, occupational)
    densities = [value for _, value in curve + other] + [
        reach.general_limit,
        reach.occupational_limit,
    ]
    x = _LogAxis(curve[0][0], curve[-1][0], LEFT, RIGHT)
    y = _LogAxis(min(densities) / 2, max(densities) * 2, BOTTOM, TOP)

    def limit(density: float, distance_mm: float) -> LimitLine:
        met = x.low <= distance_mm <= x.high
        distance = f"{metres(distance_mm)} m" if distance_mm else ""
        at = x.at(distance_mm) if met else None
        return LimitLine(
            y.at(density), at, printing.plain(float(printing.significant(density))), distance
        )

    return DensityChart(
        unit=reach.unit,
        curve=" ".join(f"{x.at(mm)},{y.at(value)}" for mm, value in curve),
        other_curve=" ".join(f"{x.at(mm)},{y.at(value)}" for mm, value in other),
        across=x.ticks(1e-3),
        up=y.ticks(),
        general=limit(reach.general_limit, reach.general_mm),
        occupational=limit(reach.occupational_limit, reach.occupational_mm),
        separation=Tick(x.at(reach.distance_mm), f"{printing.plain(reach.distance_mm / 1000)} m"),
    )
