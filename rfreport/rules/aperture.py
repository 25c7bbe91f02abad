"""Dishes, by the regions of OET Bulletin 65. Lengths are in cm here, so S is in mW/cm²."""

from math import pi, sqrt
from typing import NamedTuple

from rfreport.common import printing
from rfreport.common.units import LIGHT_MM_MHZ, at_most
from rfreport.rules.base import (
    DISTANCE_CM,
    LIMIT,
    RATIO,
    Citation,
    Method,
    MethodOutcome,
    Profile,
    ResultColumn,
    Zone,
    compare,
    outside,
    radiates_outside,
)
from rfreport.rules.far_field import REFLECTED, with_reflection
from rfreport.rules.sources import Source
from rfreport.rules.tables import LimitTable

REGIONS = Citation("OET Bulletin 65, aperture antennas", "quoted", "regions of a dish")
EFFICIENCY = Citation("OET Bulletin 65", "unchecked", "aperture efficiency from the gain")
FEED_AND_OFF_AXIS = Citation("OET Bulletin 65", "unchecked", "a dish's feed and off-axis levels")
CITATIONS = (REGIONS, EFFICIENCY, FEED_AND_OFF_AXIS)

NEAR, TRANSITION, FAR = "Near field", "Transition region", "Far field"
OFF_AXIS, FEED = "Near field, off axis", "Between feed and reflector"
_FAR_FACTOR = 0.6
_OFF_AXIS_FACTOR = 0.01  # on the near field's density, one diameter or more from the axis


class Beam(NamedTuple):
    """The figures that describe the power density on a dish's axis."""

    feed_mw: float
    efficiency: float
    near_cm: float
    far_cm: float
    near_density: float
    far_at_1_cm: float
    mean_density: float  # over the reflector's area
    feed_density: float | None  # 4 P / A_feed; None if the feed's diameter is not known

    def density(self, distance_cm: float) -> float:
        """Return S on the axis: constant in the near field, then falling as 1/R, then as 1/R²."""
        if distance_cm >= self.far_cm:
            return self.far_at_1_cm / distance_cm**2
        return self.near_density * self.near_cm / max(distance_cm, self.near_cm)


def efficiency_from_gain(source: Source) -> float:
    """Return the aperture efficiency that the gain implies: η = G λ² / (π² D²)."""
    assert source.dish
    gain = source.eirp_mw / (source.power_mw * source.dish.feed_share)
    return gain * (LIGHT_MM_MHZ / source.frequency_mhz / (pi * source.dish.diameter_mm)) ** 2


def _beam(source: Source) -> Beam:
    """Work out the extent of the near and far fields, and the power density in each."""
    assert source.dish
    diameter_cm, wavelength_cm = (
        source.dish.diameter_mm / 10,
        LIGHT_MM_MHZ / source.frequency_mhz / 10,
    )
    feed_mw = source.power_mw * source.dish.feed_share
    efficiency = source.dish.efficiency or efficiency_from_gain(source)
    feed_cm = source.dish.feed_diameter_mm and source.dish.feed_diameter_mm / 10
    return Beam(
        feed_mw=feed_mw,
        efficiency=efficiency,
        near_cm=diameter_cm**2 / (4 * wavelength_cm),
        far_cm=_FAR_FACTOR * diameter_cm**2 / wavelength_cm,
        near_density=source.reflection * 16 * efficiency * feed_mw / (pi * diameter_cm**2),
        far_at_1_cm=source.reflection * source.eirp_mw / (4 * pi),
        mean_density=source.reflection * feed_mw / (pi * diameter_cm**2 / 4),
        feed_density=feed_cm and source.reflection * 4 * feed_mw / (pi * feed_cm**2 / 4),
    )


def _zones(beam: Beam) -> tuple[Zone, ...]:
    """List the regions around a dish, each with its maximum power density."""
    near_mm, far_mm = beam.near_cm * 10, beam.far_cm * 10
    return (
        Zone(NEAR, 0, near_mm, beam.near_density),
        Zone(TRANSITION, near_mm, far_mm, beam.near_density),
        Zone(FAR, far_mm, None, beam.density(beam.far_cm)),
        Zone("Reflector’s surface", None, None, 4 * beam.mean_density),
        Zone("Between reflector and ground", None, None, beam.mean_density),
        Zone(OFF_AXIS, None, None, _OFF_AXIS_FACTOR * beam.near_density),
        *([Zone(FEED, None, None, beam.feed_density)] if beam.feed_density else []),
    )


def _region_edges_mhz(source: Source) -> list[float]:
    """Return the frequencies at which the source's distance is on the edge of a region."""
    assert source.dish
    unit_mhz = LIGHT_MM_MHZ * source.distance_mm / source.dish.diameter_mm**2
    return [4 * unit_mhz, unit_mhz / _FAR_FACTOR]


def aperture_method(general: LimitTable, occupational: LimitTable) -> Method:
    """Build the `aperture` method for a pair of power density tables in mW/cm²."""

    def limit(source: Source) -> float:
        return (occupational if source.occupational else general).limit(source.frequency_mhz)

    def evaluate(source: Source) -> MethodOutcome:
        beam, distance_cm = _beam(source), source.distance_mm / 10
        # The curve can step up where the far field starts, so look at and beyond the separation.
        worst_cm = max(distance_cm, max(distance_cm, beam.far_cm), key=beam.density)
        derived = [] if source.dish and source.dish.efficiency else [EFFICIENCY]
        outcome = compare(
            beam.density(worst_cm),
            limit(source),
            "mW/cm²",
            REGIONS,
            general.citation,
            *derived,
            region=(NEAR, TRANSITION, FAR)[(worst_cm > beam.near_cm) + (worst_cm >= beam.far_cm)],
            feed_mw=beam.feed_mw,
            efficiency=beam.efficiency,
            near_mm=beam.near_cm * 10,
            far_mm=beam.far_cm * 10,
            wavelength_mm=LIGHT_MM_MHZ / source.frequency_mhz,
        )
        return with_reflection(source, outcome)

    def min_distance_mm(source: Source) -> float | None:
        """Return the distance beyond which the limit is met, or None if it is met everywhere."""
        beam, limit_mw_cm2 = _beam(source), limit(source)
        if not at_most(beam.density(beam.far_cm), limit_mw_cm2):
            return 10 * sqrt(beam.far_at_1_cm / limit_mw_cm2)
        if at_most(beam.near_density, limit_mw_cm2):
            return None
        return 10 * min(beam.near_density * beam.near_cm / limit_mw_cm2, beam.far_cm * (1 + 1e-12))

    def profile(source: Source) -> Profile:
        beam = _beam(source)
        return Profile("mW/cm²", limit(source), lambda mm: beam.density(mm / 10), _zones(beam))

    return Method(
        name="aperture",
        title="Aperture antenna evaluation",
        kind="far-field",
        offered=lambda source: radiates_outside(source) and source.dish is not None,
        replaces="mpe",
        category="mobile",
        restriction=lambda source: outside(source, *general.range_mhz),
        evaluate=evaluate,
        columns=(
            ResultColumn(
                "Power at the feed", "W", "feed_mw", lambda mw: printing.significant(mw / 1e3)
            ),
            DISTANCE_CM,
            ResultColumn("Region", "", "region"),
            REFLECTED,
            ResultColumn("Power density S", None, "value"),
            LIMIT,
            RATIO,
        ),
        radiated="eirp_mw",
        edges_mhz=lambda source: [
            *general.edges_mhz,
            *occupational.edges_mhz,
            *_region_edges_mhz(source),
        ],
        min_distance_mm=min_distance_mm,
        profile=profile,
    )
