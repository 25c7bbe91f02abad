"""Facts about a Result's rows that the exhibit mentions, and that have no key in the Result."""

from collections.abc import Collection, Iterable, Sequence
from math import fsum
from typing import NamedTuple

from rfreport.common import printing
from rfreport.common.units import MOBILE_FROM_MM, near_field_mm
from rfreport.evaluation.design_advice import is_movable
from rfreport.evaluation.method_choice import evaluate_source
from rfreport.inputs import Radio, Spec
from rfreport.result import Assessment, Group, GroupTerm, Row
from rfreport.rules.base import RuleSet
from rfreport.rules.measured_sar import HIGHEST_MHZ, LIMITS_W_KG
from rfreport.rules.sources import Source, sources_of

ProbePlace = tuple[str, float]  # its name, and the distance of the probe in mm


def needs_sar_evaluation(spec: Spec, rules: RuleSet, radio: Radio, row: Row) -> bool:
    """Return whether a row fails under 20 cm, and the rule set asks for a SAR evaluation next."""
    if row.passes or row.distance_mm >= MOBILE_FROM_MM or row.frequency_mhz > HIGHEST_MHZ:
        return False
    evaluations = (evaluate_source(rules, source) for source in _sources_of_row(spec, radio, row))
    return any(
        rules.needed(evaluation).is_sar_evaluation
        for evaluation in evaluations
        if not evaluation.passes
    )


def _sources_of_row(spec: Spec, radio: Radio, row: Row) -> Iterable[Source]:
    """Rebuild a row's source from the spec. Modes that share a name may give several."""
    return (
        source.at(row.frequency_mhz)
        for mode in radio.modes
        if (mode.name, mode.antenna, mode.position) == (row.mode, row.antenna, row.position)
        and mode.separation_mm == row.distance_mm
        for source in sources_of(mode, spec.exposure, radio.charger)
        if (source.reading.place if source.reading else None) == row.place
    )


def sar_mass_g(record: Row | GroupTerm) -> int | None:
    """Return the mass of tissue over which the record's SAR limit applies, if it has one."""
    if record.unit != "W/kg":
        return None
    return 1 if any(record.limit == head_body for head_body, _ in LIMITS_W_KG.values()) else 10


def sar_sum_w_kg(group: Group) -> float | None:
    """Return the sum of a combination's SARs, if every radio has one against the same limit."""
    limits = {(term.unit, term.limit) for term in group.terms}
    if len(limits) > 1 or group.terms[0].unit != "W/kg":
        return None
    return fsum(term.value or 0 for term in group.terms)


class FieldReadings(NamedTuple):
    """One mode's readings of E, or of H, over all of its frequencies."""

    maxima: dict[ProbePlace, float]
    limit: float  # the lowest
    share: float  # of the greatest reading; a ratio of fields, and not of their squares


def probe_place(row: Row) -> ProbePlace:
    return row.place or "", float(row.working["reading_mm"])


def field_readings(
    rows: Sequence[Row], places: Collection[ProbePlace], value_key: str, limit_key: str
) -> FieldReadings:
    """Compare a mode's readings at `places` with its lowest limit. The keys are of `working`."""
    limit = min(float(row.working[limit_key]) for row in rows)
    maxima: dict[ProbePlace, float] = {}
    for row in rows:
        if (place := probe_place(row)) in places:
            maxima[place] = max(maxima.get(place, 0), float(row.working[value_key]))
    return FieldReadings(maxima, limit, max(maxima.values(), default=0) / limit)


def is_for_other_category(rules: RuleSet, method_name: str, row: Row) -> bool:
    """Return whether the method is for portable use and the row is mobile, or the reverse."""
    method = rules.method(method_name)
    return method is not None and method.category == ("portable" if is_movable(row) else "mobile")


def radios_in_near_field(rules: RuleSet, assessment: Assessment) -> dict[str, float]:
    """Return the radios for which a far-field formula is used inside λ/2π, with λ/2π in mm."""
    far_field = {method.name for method in rules.methods if method.kind == "far-field"}
    terms = (term for group in assessment.groups for term in group.terms)
    summed = {term.radio for term in terms if term.method in far_field}
    edges_mm: dict[str, float] = {}
    for row in assessment.rows:
        edge_mm = near_field_mm(row.frequency_mhz)
        by_formula = row.method in far_field or (row.radio in summed and row.power_mw is not None)
        if by_formula and MOBILE_FROM_MM <= row.distance_mm < edge_mm:
            edges_mm[row.radio] = max(edges_mm.get(row.radio, 0), float(printing.up(edge_mm, 0)))
    return edges_mm
