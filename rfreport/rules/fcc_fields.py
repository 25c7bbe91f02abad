"""The FCC's limits for measured fields, and its conditions for a wireless charger."""

from collections.abc import Sequence
from math import sqrt

from rfreport.common import printing
from rfreport.common.units import at_most
from rfreport.result import Condition
from rfreport.rules.base import (
    Citation,
    Method,
    MethodOutcome,
    SourceEvaluation,
    too_close,
)
from rfreport.rules.measured_field import FieldLimits, measured_field_method
from rfreport.rules.sources import Source
from rfreport.rules.tables import Band, LimitTable

KDB = "KDB 680106 D01"
LOW_LIMITS = Citation(KDB, "unchecked", "field limits below 300 kHz")
CHARGER = Citation(KDB, "quoted", "conditions for a charger")
HALF = Citation(KDB, "unchecked", "condition that the field strength is under half its limit")

CHARGER_BELOW_MHZ = 1
CHARGER_MAX_MW = 15_000
CHARGER_SHARE = 0.5

LOW_E_V_M = LimitTable(LOW_LIMITS, (Band(0.003, 0.1, "83"), Band(0.1, 0.3, "614")))
LOW_H_A_M = LimitTable(LOW_LIMITS, (Band(0.003, 0.1, "90"), Band(0.1, 0.3, "1.63")))


def field_limits(table_1: LimitTable) -> FieldLimits:
    """Return the E and H limits: the KDB's below 300 kHz, and Table 1's from there to 30 MHz."""
    return FieldLimits((LOW_E_V_M, table_1.column(0, 30)), (LOW_H_A_M, table_1.column(1, 30)))


def _charger_conditions(sources: Sequence[Source], share: float | None) -> list[Condition]:
    """Test the KDB's conditions for a charger. `share` is the greatest field over its limit."""
    charger = sources[0].charger
    assert charger
    max_mhz = max(source.frequency_mhz for source in sources)
    nearest = min(sources, key=lambda source: source.distance_mm)
    return [
        Condition(
            text=f"The power transfer frequency is below {CHARGER_BELOW_MHZ} MHz",
            found=f"up to {printing.plain(max_mhz * 1000)} kHz",
            met=max_mhz < CHARGER_BELOW_MHZ,
        ),
        Condition(
            text=f"The output power of each coil does not exceed {CHARGER_MAX_MW // 1000} W",
            found=f"{printing.plain(charger.coil_power_mw / 1000, 3)} W",
            met=at_most(charger.coil_power_mw, CHARGER_MAX_MW),
        ),
        Condition(
            text="The client device is in contact with the charger",
            found="in contact" if charger.contact else "not in contact",
            met=charger.contact,
        ),
        Condition(
            text="The separation distance is 20 cm or more",
            found=printing.distance(nearest.distance_mm),
            met=not nearest.portable,
        ),
        Condition(
            text="Each field strength is below 50 % of its limit",
            found="no limit applies" if share is None else f"up to {printing.percent(share)}",
            met=share is not None and not at_most(CHARGER_SHARE, share),
        ),
    ]


def condition_together(coils: Sequence[SourceEvaluation]) -> Condition:
    """Test that coils which run together stay under half the limit. Their squared fields add."""
    share = sqrt(sum(coil.outcome.ratio for coil in coils if coil.outcome))
    return Condition(
        text="The fields of all simultaneous coils together are below 50 % of the limits",
        found=f"up to {printing.percent(share)}",
        met=not at_most(CHARGER_SHARE, share),
    )


def checklist(evaluations: Sequence[SourceEvaluation]) -> tuple[Citation, list[Condition]]:
    """Test the conditions for a charger over all of its readings."""
    shares = [
        evaluation.outcome.value / evaluation.outcome.limit
        for evaluation in evaluations
        if evaluation.outcome
    ]
    share = max(shares) if len(shares) == len(evaluations) else None
    return CHARGER, _charger_conditions([evaluation.source for evaluation in evaluations], share)


def _with_conditions(source: Source, outcome: MethodOutcome) -> MethodOutcome:
    """Fail a charger that misses a condition, unless a KDB inquiry has cleared it."""
    if source.charger is None or source.charger.inquiry:
        return outcome
    met = all(check.met for check in _charger_conditions([source], outcome.value / outcome.limit))
    return outcome._replace(
        passes=met,
        deciding=outcome.ratio / CHARGER_SHARE**2,
        citations=(*outcome.citations, CHARGER, HALF),
    )


def _excludes(source: Source) -> str | None:
    """Exclude use under 20 cm, except for a charger that a KDB inquiry has cleared."""
    return None if source.charger and source.charger.inquiry else too_close(source)


def method_for(general: LimitTable, occupational: LimitTable) -> Method:
    """Build the FCC's `measured-field` method from the two halves of Table 1."""
    return measured_field_method(
        field_limits(general),
        field_limits(occupational),
        excludes=_excludes,
        amend=_with_conditions,
        more_edges_mhz=(CHARGER_BELOW_MHZ,),
    )
