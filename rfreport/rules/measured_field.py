"""Measured E and H from 3 kHz to 30 MHz: chargers, NFC and RFID."""

from collections.abc import Callable
from typing import NamedTuple

from rfreport.common import printing
from rfreport.common.units import at_most
from rfreport.rules.base import LIMIT, RATIO, Citation, Method, MethodOutcome, ResultColumn, outside
from rfreport.rules.sources import Source
from rfreport.rules.tables import LimitTable

LOWEST_MHZ, HIGHEST_MHZ = 0.003, 30


class FieldLimits(NamedTuple):
    """The limit tables for E and for H. Where two tables overlap, the lower limit applies."""

    e_v_m: tuple[LimitTable, ...]
    h_a_m: tuple[LimitTable, ...]


def _lowest_limit(tables: tuple[LimitTable, ...], frequency_mhz: float) -> tuple[float, Citation]:
    return min(
        (table.limit(frequency_mhz), table.citation)
        for table in tables
        if table.range_mhz[0] <= frequency_mhz <= table.range_mhz[1]
    )


def evaluate_reading(source: Source, limits: FieldLimits, squared: bool) -> MethodOutcome:
    """Compare E and H with their limits. The one with the greater ratio decides."""
    assert source.reading
    _, distance_mm, e_v_m, h_a_m = source.reading
    (e_limit, e_citation), (h_limit, h_citation) = (
        _lowest_limit(tables, source.frequency_mhz) for tables in limits
    )
    e_decides = e_v_m / e_limit > h_a_m / h_limit
    value, limit, unit = (e_v_m, e_limit, "V/m") if e_decides else (h_a_m, h_limit, "A/m")
    ratio = (value / limit) ** (2 if squared else 1)
    working = {
        "reading_mm": distance_mm,
        "e_v_m": e_v_m,
        "e_limit_v_m": e_limit,
        "e_share": e_v_m / e_limit,
        "h_a_m": h_a_m,
        "h_limit_a_m": h_limit,
        "h_share": h_a_m / h_limit,
    }
    citations = (e_citation, h_citation) if e_decides else (h_citation, e_citation)
    return MethodOutcome(value, limit, unit, ratio, at_most(ratio, 1), citations, working)


def measured_field_method(
    general: FieldLimits,
    occupational: FieldLimits,
    squared_from_mhz: float = 0,
    excludes: Callable[[Source], str | None] = lambda source: None,
    amend: Callable[[Source, MethodOutcome], MethodOutcome] = lambda source, outcome: outcome,
    more_edges_mhz: tuple[float, ...] = (),
) -> Method:
    """Build the `measured-field` method.

    From `squared_from_mhz` on, the ratio is of the squared fields. A rule set may narrow the scope
    with `excludes`, and add conditions to an outcome with `amend`.
    """

    def evaluate(source: Source) -> MethodOutcome:
        limits = occupational if source.occupational else general
        squared = source.frequency_mhz >= squared_from_mhz
        return amend(source, evaluate_reading(source, limits, squared))

    def too_near(source: Source) -> str | None:
        """Refuse a reading that was taken farther away than the product is used."""
        assert source.reading
        if at_most(source.reading.distance_mm, source.distance_mm):
            return None
        return f"was measured at {printing.distance(source.reading.distance_mm)}"

    tables = [table for limits in (*general, *occupational) for table in limits]
    edges_mhz = {*more_edges_mhz, *(mhz for table in tables for mhz in table.edges_mhz)}
    return Method(
        name="measured-field",
        title="Measured fields",
        kind="measured",
        offered=lambda source: source.reading is not None and not source.implant,
        restriction=lambda source: (
            outside(source, LOWEST_MHZ, HIGHEST_MHZ) or excludes(source) or too_near(source)
        ),
        evaluate=evaluate,
        columns=(
            ResultColumn("Place", "", "place"),
            ResultColumn("Measured at", "cm", "reading_mm", lambda mm: printing.plain(mm / 10)),
            ResultColumn("Field", None, "value"),
            LIMIT,
            RATIO,
        ),
        edges_mhz=lambda source: edges_mhz,
    )
