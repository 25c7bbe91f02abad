"""Compares the cells that a lab computed in its power table with our own figures."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from math import pi, sqrt
from typing import NamedTuple

from rfreport.checks.context import CheckContext
from rfreport.checks.observation import Observation
from rfreport.common import printing
from rfreport.common.units import DIPOLE_GAIN_DBI, from_db, to_db
from rfreport.errors import quoted
from rfreport.evaluation.method_choice import why_not_applicable
from rfreport.evaluation.rows import EvaluatedRow
from rfreport.inputs import LabFigure
from rfreport.quantities import numbers, parsing, powers
from rfreport.quantities.numbers import Amount
from rfreport.rules.base import Method, Outcome, RuleSet
from rfreport.rules.sources import Source, gain_dbi, maximum_mw
from rfreport.tables.rows.lab_figures import stated_power

_Rows = Sequence[tuple[RuleSet, EvaluatedRow]]

# The lab worked from rounded figures, such as a numeric gain of two decimals.
_CARRIED_ROUNDING = 0.005
_POWERS = ("maximum", "declared", "measured_power", "eirp", "erp", "field_strength")
_DISTANCES = ("safe_distance", "lab_distance")
_PASS = re.compile(r"pass(ed)?|ok|compl(y|ie[sd]|iant|iance)|compiles|exempt(ed)?|合格|符合|通过")
_FAIL = re.compile(r"(fail(ed|s)?|ng|no[nt][ -]?compl\w*|not exempt(ed)?|不合格|不符合)\b.*")
_PER_MW_CM2 = {"mw/cm2": 1, "w/m2": 10, "uw/cm2": 1000}


class _Difference(NamedTuple):
    ours: str
    is_worse: bool = False  # the lab's figure, and so a question


_UNREADABLE = _Difference("something that cannot be compared with it")


def _powers_mw(role: str, entry: EvaluatedRow) -> list[float]:
    """Ours first. Labs also print it without the duty cycle or the tolerance, or as measured."""
    mode, source = entry.mode, entry.evaluation.source
    if role == "measured_power":
        return [mode.measured_mw] if mode.measured_mw else []
    top_mw = maximum_mw(mode)
    lesser = [mode.level.nominal_mw, mode.measured_mw or top_mw]
    if role not in ("eirp", "erp"):
        others = lesser if role == "declared" else []
        return [mode.level.maximum_mw, top_mw, source.power_mw, *others]
    if source.known_eirp_mw is None:
        return []
    average_mw = source.eirp_mw if role == "eirp" else source.erp_mw
    peak_mw = average_mw / source.duty
    return [average_mw, peak_mw, *(peak_mw * each / top_mw for each in lesser)]


def _applying(rows: _Rows) -> Iterator[tuple[Method, Source]]:
    """Ours first; then every other method that applies, since the lab may have chosen it."""
    evaluations = [(rules, entry.evaluation) for rules, entry in rows]
    yield from ((each.method, each.source) for _, each in evaluations if each.method)
    for rules, each in evaluations:
        yield from (
            (one, each.source) for one in rules.methods if not why_not_applicable(one, each.source)
        )


def _in_unit(figure: float, outcome: Outcome, unit: str) -> float | None:
    own = outcome.unit.lower().replace("²", "2")
    if unit in _PER_MW_CM2 or own in _PER_MW_CM2:
        both = unit in _PER_MW_CM2 and own in _PER_MW_CM2
        return figure / _PER_MW_CM2[own] * _PER_MW_CM2[unit] if both else None if unit else figure
    if unit in powers.POWER_UNITS:
        if own != "mw" or figure <= 0:
            return None
        scale = powers.POWER_UNITS[unit]
        return to_db(figure / scale.base) if scale.logarithmic else figure / scale.base
    return figure if unit in ("", own) else None


def _far_field(unit: str, source: Source, distance_mm: float) -> Iterator[float]:
    """A density or a field, whether or not our method uses it: OET Bulletin 65, equation 4."""
    if source.known_eirp_mw and distance_mm:
        density = source.eirp_mw * source.reflection / (4 * pi * (distance_mm / 10) ** 2)
        if unit in _PER_MW_CM2:
            yield density * _PER_MW_CM2[unit]
        elif unit == "v/m":
            yield sqrt(density * 10 * 120 * pi)


def _figures(role: str, unit: str, rows: _Rows) -> Iterator[float]:
    """What the cell may rightly say, in its own unit. The first is what we would print."""
    for method, source in _applying(rows):
        outcome = method.evaluate(source)
        if role == "ratio":
            yield outcome.ratio * (100 if unit == "%" else 1)
            continue
        keys = ("exact_value", "rule_value") if role == "result" else ()
        extra = [float(outcome.working[key]) for key in keys if key in outcome.working]
        for figure in (outcome.value if role == "result" else outcome.limit, *extra):
            if (converted := _in_unit(figure, outcome, unit)) is not None:
                yield converted
        if role == "limit" and (threshold := outcome.working.get("threshold_mw")):
            converted = _in_unit(float(threshold), outcome._replace(unit="mW"), unit)
            yield from [] if converted is None else [converted]
    for _, entry in rows if role == "result" else ():
        yield from _far_field(unit, entry.evaluation.source, entry.mode.separation_mm)
        if unit in powers.POWER_UNITS:  # a test report's result, in dBm, is the power itself
            kinds = ("eirp", "erp", "declared") if unit == "dbm" else ("eirp",)
            for power_mw in (mw for kind in kinds for mw in _powers_mw(kind, entry)):
                yield _in_unit(power_mw, Outcome(0, 0, "mW", 0, True, (), {}), unit) or 0


def _amount(claim: LabFigure) -> Amount | None:
    try:
        return numbers.amount(re.sub("^[<>]=?", "", numbers.normalised(claim.text)), "", claim.unit)
    except ValueError:
        return None


def _is_a_radio_tests(claim: LabFigure) -> bool:
    """A test report's limit on the power or the field has nothing to do with exposure."""
    header = claim.place.field.rpartition("!")[2].lower()
    if claim.role != "limit" or re.search("thresh|exempt|exclu|sar|mpe|expos", header):
        return False
    if (cell := _amount(claim)) is None:
        return True  # such as "1 W = 30 dBm"
    if cell.unit in powers.POWER_UNITS and not cell.unit.startswith("db"):
        return f"{cell.number.normalize():e}".partition("e")[0] in ("1.25", "2.5", *"123457")
    return cell.unit.startswith("db") or (
        not cell.unit and cell.number >= 10 and cell.number % 1 == 0
    )


def _verdict(passed: bool, claims: Sequence[LabFigure], rows: _Rows) -> _Difference | None:
    passes = all(entry.evaluation.passes for rules, entry in rows if rules is rows[0][0])
    if passed == passes or (passed and any(map(_is_a_radio_tests, claims))):
        return None
    return _Difference(f"a {'pass' if passes else 'fail'}", passes)


def _power(claim: LabFigure, rows: _Rows) -> _Difference | None:
    """A higher one has been evaluated already, and a measured field may lie lower."""
    if claim.role == "field_strength":
        stated = stated_power(claim, at_3_m=True)
        ours = max((mw for _, entry in rows for mw in _powers_mw("eirp", entry)), default=0)
        if stated and ours and stated.least > to_db(ours):
            return _Difference(f"a lower EIRP, of {printing.fixed(to_db(ours), 2)} dBm", True)
        return None if stated else _UNREADABLE
    ours_mw = [mw for _, entry in rows for mw in _powers_mw(claim.role, entry)]
    units = [claim.unit] if claim.unit else ["dbm", "mw", "w"]
    stated_as = [each for unit in units if (each := stated_power(claim, unit))]
    if not ours_mw or any(each.agrees(to_db(mw)) for each in stated_as for mw in ours_mw):
        return None
    cell = _amount(claim)
    if (
        cell
        and cell.number == 0
        and cell.unit in powers.POWER_UNITS
        and powers.agrees(ours_mw[0], cell)
    ):
        return None  # too small to show in that unit
    return _Difference(
        f"{printing.fixed(to_db(ours_mw[0]), 2)} dBm ({printing.power(ours_mw[0])} mW)"
    )


def _distance_mm(claim: LabFigure) -> tuple[float, float] | None:
    """With its rounding."""
    cell = _amount(claim) if claim.role in _DISTANCES else None
    if cell is None or cell.unit not in parsing.MM:
        return None
    scale = float(parsing.MM[cell.unit])
    return float(cell.number) * scale, cell.half_digit * scale


def _distance(claim: LabFigure, rows: _Rows) -> _Difference | None:
    """The separation, or where the limit is reached. A lab may put 20 cm for anything less."""
    if (found := _distance_mm(claim)) is None:
        return _UNREADABLE
    stated_mm, rounding_mm = found
    ours = [mm for method, source in _applying(rows) if (mm := _least_mm(method, source))]
    separations = [entry.mode.separation_mm for _, entry in rows]
    if any(abs(mm - stated_mm) <= rounding_mm + 0.01 * mm for mm in (*ours, *separations)):
        return None
    # A bare "d" may be a separation, which is worse if it is nearer.
    is_worse = (stated_mm > min(separations)) == (claim.role == "safe_distance")
    least = f", and need {printing.distance(round(ours[0], 1))}" if ours else ""
    return _Difference(f"at {printing.distance(min(separations))}{least}", is_worse)


def _least_mm(method: Method, source: Source) -> float | None:
    return method.min_distance_mm(source) if method.kind == "far-field" else None


def _number(claim: LabFigure, claims: Sequence[LabFigure], rows: _Rows) -> _Difference | None:
    if (cell := _amount(claim)) is None:
        return _UNREADABLE
    number, source = float(cell.number), rows[0][1].evaluation.source
    if claim.role == "gain":
        gains = [gain_dbi(entry.mode) or 0 for _, entry in rows]
        offset = {"dbi": 0, "dbd": DIPOLE_GAIN_DBI}.get(cell.unit)
        figures = [from_db(gain) if offset is None else gain - offset for gain in gains]
    else:
        figures = list(_figures(claim.role, cell.unit, rows))
    for distance_mm, rounding_mm in filter(None, map(_distance_mm, claims)):
        ends = [
            each
            for mm in (-rounding_mm, rounding_mm)
            for each in _far_field(cell.unit, source, distance_mm + mm)
        ]
        if claim.role == "result" and ends and min(ends) <= number <= max(ends):
            return None  # at the lab's own distance
    # A workbook keeps 3.0 as 3, which must not pass for anything from 2.5 to 3.5.
    half_digit = cell.half_digit if abs(number) >= 10 or cell.unit else min(cell.half_digit, 0.05)
    carried = cell.unit in (*_PER_MW_CM2, "v/m") or claim.role == "ratio"
    slack = _CARRIED_ROUNDING if carried else 1e-4
    half_digit += 0.02 * cell.unit.startswith("db")
    if any(abs(each - number) <= half_digit + slack * abs(each) for each in figures):
        return None
    if not figures:
        return None if claim.role == "limit" else _Difference("no such figure")
    is_worse = number < min(figures) if claim.role == "limit" else number > max(figures)
    is_worse = is_worse or (claim.role != "limit" and not cell.unit and number > figures[0])
    return _Difference(
        printing.significant(figures[0]), is_worse and not claim.text.startswith(("<", "≤"))
    )


def _difference(claim: LabFigure, claims: Sequence[LabFigure], rows: _Rows) -> _Difference | None:
    word = claim.text.lower()
    if (passed := bool(_PASS.fullmatch(word))) or _FAIL.fullmatch(word):
        return _verdict(passed, claims, rows)
    if rows[0][1].mode.fields or _is_a_radio_tests(claim):
        return None
    if claim.role in _POWERS:
        return _power(claim, rows)
    return _distance(claim, rows) if claim.role in _DISTANCES else _number(claim, claims, rows)


def _differences(rows: _Rows) -> Iterator[tuple[LabFigure, _Difference]]:
    claims = rows[0][1].mode.origin.claims
    found = [(claim, _difference(claim, claims, rows)) for claim in claims]
    # Of the limits for several countries, one is ours.
    has_ours = any(c.role == "limit" and not d and not _is_a_radio_tests(c) for c, d in found)
    for claim, difference in found:
        if difference and not (claim.role == "limit" and has_ours):
            yield claim, difference


def lab_figure_differs(context: CheckContext) -> Iterator[Observation]:
    # A row of a table is one mode for each antenna and position, and the lab's figure is of one.
    by_row = defaultdict(list)
    for rules, entries, _ in context.runs:
        for entry in entries:
            if entry.mode.origin.claims:
                by_row[id(entry.mode.origin.claims)].append((rules, entry))
    worse: dict[tuple[str, str], list[Observation]] = defaultdict(list)
    for rows in by_row.values():
        entry = rows[0][1]
        for claim, difference in _differences(rows):
            frequencies = ", ".join(printing.span(*span) for span in entry.mode.frequencies_mhz)
            message = (
                f"{entry.radio.name}, {entry.mode.name} at {frequencies} MHz: "
                f"the table has {quoted(claim.text)} where we compute {difference.ours}."
            )
            remark = Observation(message, claim.place)
            if difference.is_worse:
                worse[entry.radio.name, claim.role].append(remark)
            else:
                yield remark
    for first, *others in worse.values():
        more = f" So it is in {len(others)} more of its cells." if others else ""
        question = (
            f"{first.message}{more} That is worse. Does the lab know of an input that we lack?"
        )
        doubt = "|".join(sorted({each.message for each in (first, *others)}))
        yield first._replace(message=question, id_key=doubt)
