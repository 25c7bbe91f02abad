"""Lists the values that a lab's computed cell may rightly hold, worked out from our evaluation.

A lab may have chosen another method than ours, or left out the tolerance, so several values are
right. The first of each list is the one that we would print.
"""

from collections.abc import Iterator, Sequence
from math import pi, sqrt

from rfreport.common.units import DIPOLE_GAIN_DBI, from_db, to_db
from rfreport.evaluation.method_choice import why_not_applicable
from rfreport.evaluation.rows import EvaluatedRow
from rfreport.quantities.powers import POWER_UNITS
from rfreport.rules.base import Method, MethodOutcome, RuleSet
from rfreport.rules.sources import Source, gain_dbi, maximum_mw

# Every evaluation of one row of a table: for each rule set, antenna and position.
Evaluations = Sequence[tuple[RuleSet, EvaluatedRow]]

# What 1 mW/cm² is in each unit of power density.
DENSITY_UNITS = {"mw/cm2": 1, "w/m2": 10, "uw/cm2": 1000}


def powers_mw(role: str, row: EvaluatedRow) -> list[float]:
    """List a row's power or EIRP: also without the duty cycle or tolerance, and as measured."""
    mode, source = row.mode, row.evaluation.source
    if role == "measured_power":
        return [mode.measured_mw] if mode.measured_mw else []
    top_mw = maximum_mw(mode)
    lower_mw = [mode.level.nominal_mw, mode.measured_mw or top_mw]
    if role not in ("eirp", "erp"):
        others_mw = lower_mw if role == "declared" else []
        return [mode.level.maximum_mw, top_mw, source.power_mw, *others_mw]
    if source.known_eirp_mw is None:
        return []
    average_mw = source.eirp_mw if role == "eirp" else source.erp_mw
    peak_mw = average_mw / source.duty
    return [average_mw, peak_mw, *(peak_mw * power_mw / top_mw for power_mw in lower_mw)]


def _applicable_methods(evaluations: Evaluations) -> Iterator[tuple[Method, Source]]:
    """Give the methods that we used, and then every other that applies."""
    for _, row in evaluations:
        if row.evaluation.method:
            yield row.evaluation.method, row.evaluation.source
    for rules, row in evaluations:
        for method in rules.methods:
            if not why_not_applicable(method, row.evaluation.source):
                yield method, row.evaluation.source


def compliance_distances_mm(evaluations: Evaluations) -> list[float]:
    """List the distances at which a far-field method reaches its limit."""
    return [
        distance_mm
        for method, source in _applicable_methods(evaluations)
        if method.kind == "far-field" and (distance_mm := method.min_distance_mm(source))
    ]


def _converted(value: float, our_unit: str, lab_unit: str) -> float | None:
    """Convert our value to the unit of the lab's column. None if it is another quantity."""
    our_unit = our_unit.lower().replace("²", "2")
    if not lab_unit:
        return value
    if lab_unit in DENSITY_UNITS and our_unit in DENSITY_UNITS:
        return value / DENSITY_UNITS[our_unit] * DENSITY_UNITS[lab_unit]
    if lab_unit in POWER_UNITS:
        if our_unit != "mw" or value <= 0:
            return None
        unit = POWER_UNITS[lab_unit]
        return to_db(value / unit.base) if unit.logarithmic else value / unit.base
    return value if lab_unit == our_unit else None


def far_field(unit: str, source: Source, distance_mm: float) -> Iterator[float]:
    """Give the power density or E-field, whatever our method: OET Bulletin 65, equation 4."""
    if source.known_eirp_mw and distance_mm:
        density = source.eirp_mw * source.reflection / (4 * pi * (distance_mm / 10) ** 2)
        if unit in DENSITY_UNITS:
            yield density * DENSITY_UNITS[unit]
        elif unit == "v/m":
            yield sqrt(density * 10 * 120 * pi)


def _from_outcome(role: str, unit: str, outcome: MethodOutcome) -> list[float | None]:
    """List one method's ratio, result or limit, with the other forms that its working shows."""
    if role == "ratio":
        return [outcome.ratio * (100 if unit == "%" else 1)]
    if role == "result":
        keys = [key for key in ("exact_value", "rule_value") if key in outcome.working]
        results = [outcome.value, *(float(outcome.working[key]) for key in keys)]
        return [_converted(result, outcome.unit, unit) for result in results]
    limits = [_converted(outcome.limit, outcome.unit, unit)]
    if role == "limit" and (threshold_mw := outcome.working.get("threshold_mw")):
        limits.append(_converted(float(threshold_mw), "mW", unit))
    return limits


def _results_of_no_method(unit: str, row: EvaluatedRow) -> Iterator[float]:
    """Give what else a "Result" may be: the far field, or in a test report, the power itself."""
    yield from far_field(unit, row.evaluation.source, row.mode.separation_mm)
    if unit in POWER_UNITS:
        for role in ("eirp", "erp", "declared") if unit == "dbm" else ("eirp",):
            for power_mw in powers_mw(role, row):
                yield _converted(power_mw, "mW", unit) or 0


def values(role: str, unit: str, evaluations: Evaluations) -> list[float]:
    """List the right values of a gain, result, limit or ratio, in the lab's unit."""
    if role == "gain":
        gains_dbi = [gain_dbi(row.mode) or 0 for _, row in evaluations]
        offset_db = {"dbi": 0, "dbd": DIPOLE_GAIN_DBI}.get(unit)
        return [from_db(gain) if offset_db is None else gain - offset_db for gain in gains_dbi]
    found = [
        value
        for method, source in _applicable_methods(evaluations)
        for value in _from_outcome(role, unit, method.evaluate(source))
        if value is not None
    ]
    if role == "result":
        for _, row in evaluations:
            found += _results_of_no_method(unit, row)
    return found
