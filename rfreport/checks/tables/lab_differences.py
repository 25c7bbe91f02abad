"""Decides which of a row's lab figures differ from ours, and whether they are more conservative."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rfreport.checks import question_ids
from rfreport.checks.tables import our_figures
from rfreport.checks.tables.our_figures import DENSITY_UNITS, Evaluations
from rfreport.common import printing
from rfreport.common.units import to_db
from rfreport.inputs import LabFigure
from rfreport.quantities import numbers, parsing, powers
from rfreport.quantities.numbers import Amount
from rfreport.rules.sources import Source
from rfreport.tables.rows.lab_figures import readings_of, stated_power

# The lab worked from rounded figures, such as a numeric gain of two decimals.
_CARRIED_ROUNDING = 0.005
_POWERS = ("maximum", "declared", "measured_power", "eirp", "erp", "field_strength")
_DISTANCES = ("safe_distance", "lab_distance")
_PASS = re.compile(r"pass(ed)?|ok|compl(y|ie[sd]|iant|iance)|compiles|exempt(ed)?|合格|符合|通过")
_FAIL = re.compile(r"(fail(ed|s)?|ng|no[nt][ -]?compl\w*|not exempt(ed)?|不合格|不符合)\b.*")
_EXPOSURE_HEADER = re.compile("thresh|exempt|exclu|sar|mpe|expos")
# The leading digits of the usual limits on output power: 125 mW, 250 mW, 1 W, 4 W.
_POWER_LIMIT_DIGITS = ("1.25", "2.5", "1", "2", "3", "4", "5", "7")


class Difference(NamedTuple):
    """What we compute in place of a lab's figure.

    It has an `id_key` only if the lab's figure is the more conservative, which makes a question.
    """

    ours: str  # for the message
    id_key: str | None = None


_UNREADABLE = Difference("a figure that cannot be compared with it")


def _amount(figure: LabFigure) -> Amount | None:
    """Read a cell such as "0.02" or "<0.02". None if it is not one number."""
    try:
        plain = re.sub("^[<>]=?", "", numbers.normalised(figure.text))
        return numbers.amount(plain, "", figure.unit)
    except ValueError:
        return None


def _is_radio_test_limit(figure: LabFigure) -> bool:
    """Tell whether a limit is on output power, like "30 dBm" or "1 W", and not on exposure."""
    if figure.role != "limit" or _EXPOSURE_HEADER.search(figure.header.lower()):
        return False
    if (cell := _amount(figure)) is None:
        return True  # such as "1 W = 30 dBm"
    if cell.unit.startswith("db"):
        return True
    if cell.unit in powers.POWER_UNITS:
        return f"{cell.number.normalize():e}".partition("e")[0] in _POWER_LIMIT_DIGITS
    return not cell.unit and cell.number >= 10 and cell.number % 1 == 0


def _compare_verdict(
    lab_passes: bool, row_figures: Sequence[LabFigure], evaluations: Evaluations
) -> Difference | None:
    """Compare "Pass" or "Fail" with the first rule set. A radio test's pass is not compared."""
    first_rules = evaluations[0][0]
    passes = all(row.evaluation.passes for rules, row in evaluations if rules is first_rules)
    if lab_passes == passes or (lab_passes and any(map(_is_radio_test_limit, row_figures))):
        return None
    return Difference("a pass", question_ids.OUR_PASS) if passes else Difference("a fail")


def _our_powers_mw(role: str, evaluations: Evaluations) -> list[float]:
    return [power_mw for _, row in evaluations for power_mw in our_figures.powers_mw(role, row)]


def _compare_field_strength(figure: LabFigure, evaluations: Evaluations) -> Difference | None:
    """Compare a field strength with our EIRP. A measured field may well be lower."""
    if not (stated := stated_power(figure, at_3_m=True)):
        return _UNREADABLE
    eirp_mw = max(_our_powers_mw("eirp", evaluations), default=0)
    if not eirp_mw or stated.least <= to_db(eirp_mw):
        return None
    eirp_dbm = printing.fixed(to_db(eirp_mw), 2)
    return Difference(
        f"a lower EIRP, of {eirp_dbm} dBm", question_ids.OUR_LOWER_EIRP.format(eirp_dbm)
    )


def _compare_power(figure: LabFigure, evaluations: Evaluations) -> Difference | None:
    """Compare a power. It never makes a question, since a higher one is already evaluated."""
    ours_mw = _our_powers_mw(figure.role, evaluations)
    if not ours_mw:
        return None
    for unit in [figure.unit] if figure.unit else ["dbm", "mw", "w"]:
        stated = stated_power(figure, unit)
        if stated and any(stated.agrees(to_db(power_mw)) for power_mw in ours_mw):
            return None
    power_mw, cell = ours_mw[0], _amount(figure)
    is_zero = cell and cell.number == 0 and cell.unit in powers.POWER_UNITS
    if cell and is_zero and powers.agrees(power_mw, cell):
        return None  # too small to show in that unit
    return Difference(f"{printing.fixed(to_db(power_mw), 2)} dBm ({printing.power(power_mw)} mW)")


def _distance_mm(figure: LabFigure) -> tuple[float, float] | None:
    """Read a distance and its rounding, in mm. None if the figure is not a distance."""
    cell = _amount(figure) if figure.role in _DISTANCES else None
    if cell is None or cell.unit not in parsing.MM_PER_UNIT:
        return None
    scale = float(parsing.MM_PER_UNIT[cell.unit])
    return float(cell.number) * scale, cell.half_digit * scale


def _compare_distance(figure: LabFigure, evaluations: Evaluations) -> Difference | None:
    """Compare a distance with both the separation and the compliance distance."""
    if (found := _distance_mm(figure)) is None:
        return _UNREADABLE
    stated_mm, rounding_mm = found
    needed_mm = our_figures.compliance_distances_mm(evaluations)
    separations_mm = [row.mode.separation_mm for _, row in evaluations]
    if any(abs(mm - stated_mm) <= rounding_mm + 0.01 * mm for mm in (*needed_mm, *separations_mm)):
        return None
    separation = printing.distance(min(separations_mm))
    ours, id_key = (
        f"at a separation of {separation}",
        question_ids.OUR_SEPARATION.format(separation),
    )
    if needed_mm:
        needed = printing.distance(round(needed_mm[0], 1))
        ours += f", and a compliance distance of {needed}"
        id_key += question_ids.OUR_COMPLIANCE_DISTANCE.format(needed)
    # A bare "d" may be a separation, which is more conservative if it is nearer.
    is_worse = (stated_mm > min(separations_mm)) == (figure.role == "safe_distance")
    return Difference(ours, id_key if is_worse else None)


def _holds_at_lab_distance(cell: Amount, row_figures: Sequence[LabFigure], source: Source) -> bool:
    """Tell whether a result is our far field at a distance that the lab's row gives."""
    for distance_mm, rounding_mm in filter(None, map(_distance_mm, row_figures)):
        ends = [
            *our_figures.far_field(cell.unit, source, distance_mm - rounding_mm),
            *our_figures.far_field(cell.unit, source, distance_mm + rounding_mm),
        ]
        if ends and min(ends) <= float(cell.number) <= max(ends):
            return True
    return False


def _is_within_rounding(cell: Amount, role: str, ours: Sequence[float]) -> bool:
    """Tell whether the cell is one of our values, as a lab would round it."""
    number, half_digit = float(cell.number), cell.half_digit
    if abs(number) < 10 and not cell.unit:
        # A workbook keeps 3.0 as 3, which must not pass for anything from 2.5 to 3.5.
        half_digit = min(half_digit, 0.05)
    if cell.unit.startswith("db"):
        half_digit += 0.02
    is_derived = cell.unit in (*DENSITY_UNITS, "v/m") or role == "ratio"
    slack = _CARRIED_ROUNDING if is_derived else 1e-4
    return any(abs(value - number) <= half_digit + slack * abs(value) for value in ours)


def _is_more_conservative(figure: LabFigure, cell: Amount, ours: Sequence[float]) -> bool:
    """Tell whether the lab has a lower limit, or a higher gain, result or ratio."""
    if figure.text.startswith(("<", "≤")):
        return False
    if figure.role == "limit":
        return float(cell.number) < min(ours)
    # With no unit, the other methods' values may be of another quantity.
    return float(cell.number) > (max(ours) if cell.unit else ours[0])


def _compare_number(
    figure: LabFigure, row_figures: Sequence[LabFigure], evaluations: Evaluations
) -> Difference | None:
    """Compare a gain, result, limit or ratio."""
    if (cell := _amount(figure)) is None:
        return _UNREADABLE
    source = evaluations[0][1].evaluation.source
    if figure.role == "result" and _holds_at_lab_distance(cell, row_figures, source):
        return None
    ours = our_figures.values(figure.role, cell.unit, evaluations)
    if not ours:
        return None if figure.role == "limit" else Difference("no such figure")
    if _is_within_rounding(cell, figure.role, ours):
        return None
    shown = printing.significant(ours[0])
    return Difference(shown, shown if _is_more_conservative(figure, cell, ours) else None)


def _compare(
    figure: LabFigure, row_figures: Sequence[LabFigure], evaluations: Evaluations
) -> Difference | None:
    """Compare one lab figure with ours. None if they agree, or if it is not ours to compare."""
    word = figure.text.lower()
    if (lab_passes := bool(_PASS.fullmatch(word))) or _FAIL.fullmatch(word):
        return _compare_verdict(lab_passes, row_figures, evaluations)
    if evaluations[0][1].mode.fields or _is_radio_test_limit(figure):
        return None
    if figure.role == "field_strength":
        return _compare_field_strength(figure, evaluations)
    if figure.role in _POWERS:
        return _compare_power(figure, evaluations)
    if figure.role in _DISTANCES:
        return _compare_distance(figure, evaluations)
    return _compare_number(figure, row_figures, evaluations)


def _choose_reading(
    figure: LabFigure, row_figures: Sequence[LabFigure], evaluations: Evaluations
) -> LabFigure:
    """Read "6,250" in the way that agrees with our figure, or else in the more conservative way."""
    readings = readings_of(figure)
    if len(readings) == 1:
        return figure

    def rank(reading: LabFigure) -> int:
        if _is_radio_test_limit(reading):
            return 2  # it would not be compared, which is no sign that it agrees
        difference = _compare(reading, row_figures, evaluations)
        if difference is None:
            # Any lower field strength passes the comparison, so that too is no sign.
            return 2 if figure.role == "field_strength" else 0
        return 1 if difference.id_key else 3

    if figure.role == "field_strength" and _is_our_eirp(readings[0], evaluations):
        return readings[0]
    return min(readings, key=rank)


def _is_our_eirp(field_strength: LabFigure, evaluations: Evaluations) -> bool:
    stated = stated_power(field_strength, at_3_m=True)
    ours_mw = _our_powers_mw("eirp", evaluations)
    return stated is not None and any(stated.agrees(to_db(eirp_mw)) for eirp_mw in ours_mw)


def differences_in_row(evaluations: Evaluations) -> Iterator[tuple[LabFigure, Difference]]:
    """Give each lab figure of a table's row that differs from ours."""
    typed = evaluations[0][1].mode.origin.lab_figures
    readings = [reading for figure in typed for reading in readings_of(figure)]
    figures = [_choose_reading(figure, readings, evaluations) for figure in typed]
    compared = [(figure, _compare(figure, figures, evaluations)) for figure in figures]
    # A table may give the limits of several countries. It is enough that one is ours.
    has_our_limit = any(
        figure.role == "limit" and not difference and not _is_radio_test_limit(figure)
        for figure, difference in compared
    )
    for figure, difference in compared:
        if difference and not (figure.role == "limit" and has_our_limit):
            yield figure, difference
