"""Methods that compare a far-field figure with a limit table, at 20 cm or more."""

from collections.abc import Callable
from math import pi, sqrt

from rfreport.common import printing
from rfreport.rules.base import (
    DISTANCE_CM,
    EIRP,
    LIMIT,
    RATIO,
    Citation,
    Method,
    MethodOutcome,
    Profile,
    ResultColumn,
    compare,
    outside,
    radiates_outside,
)
from rfreport.rules.sources import Source
from rfreport.rules.tables import LimitTable

W_M2_PER_MW_CM2 = 10
REFLECTION = Citation("OET Bulletin 65", "quoted", "factors for reflection")
REFLECTED = ResultColumn("Reflection factor", "", "reflection", printing.plain)

PER_MW_CM2 = {"mW/cm²": 1, "W/m²": W_M2_PER_MW_CM2}


def power_density_mw_cm2(source: Source) -> float:
    """S = EIRP / (4 π R²): OET Bulletin 65, equation 4."""
    return source.reflection * source.eirp_mw / (4 * pi * (source.distance_mm / 10) ** 2)


def with_reflection(source: Source, outcome: MethodOutcome) -> MethodOutcome:
    """Add the reflection factor and its citation to an outcome, if one was applied."""
    if source.reflection == 1:
        return outcome
    return outcome._replace(
        citations=(*outcome.citations, REFLECTION),
        working={**outcome.working, "reflection": source.reflection},
    )


def far_field_method(
    name: str,
    title: str,
    general: LimitTable,
    occupational: LimitTable,
    evaluate: Callable[[Source, LimitTable], MethodOutcome],
    *columns: ResultColumn,
    density_unit: str = "W/m²",
    offered: Callable[[Source], bool] = radiates_outside,
) -> Method:
    """Build a method whose ratio falls with the square of the distance.

    `evaluate` compares a source with the table of its exposure class. `columns` show its figures in
    the result table.
    """

    def outcome(source: Source) -> MethodOutcome:
        table = occupational if source.occupational else general
        return with_reflection(source, evaluate(source, table))

    def profile(source: Source) -> Profile:
        def density(distance_mm: float) -> float:
            there = source._replace(distance_mm=distance_mm)
            return power_density_mw_cm2(there) * PER_MW_CM2[density_unit]

        return Profile(
            density_unit, density(source.distance_mm) / outcome(source).worst_ratio, density
        )

    return Method(
        name=name,
        title=title,
        kind="far-field",
        offered=offered,
        category="mobile",
        restriction=lambda source: outside(source, *general.range_mhz),
        evaluate=outcome,
        columns=(EIRP, DISTANCE_CM, REFLECTED, *columns, LIMIT, RATIO),
        radiated="eirp_mw",
        edges_mhz=lambda source: general.edges_mhz + occupational.edges_mhz,
        # The ratio falls with the square of the distance.
        min_distance_mm=lambda source: source.distance_mm * sqrt(outcome(source).worst_ratio),
        profile=profile,
    )


def density_method(
    title: str,
    general: LimitTable,
    occupational: LimitTable,
    unit: str,
    offered: Callable[[Source], bool] = radiates_outside,
) -> Method:
    """Build the `mpe` method, which compares power density with tables that are in `unit`."""

    def evaluate(source: Source, table: LimitTable) -> MethodOutcome:
        density = power_density_mw_cm2(source) * PER_MW_CM2[unit]
        return compare(density, table.limit(source.frequency_mhz), unit, table.citation)

    column = ResultColumn("Power density S", None, "value")
    return far_field_method(
        "mpe", title, general, occupational, evaluate, column, density_unit=unit, offered=offered
    )
