"""Formats the design summary's tables and bars. In each, the worst case comes first."""

from collections.abc import Iterable, Sequence
from math import inf, isclose
from typing import NamedTuple

from rfreport.common import printing
from rfreport.common.units import MOBILE_FROM_MM, at_most, to_db
from rfreport.evaluation.mode_bounds import ModeBounds
from rfreport.evaluation.stated_gains import exceeds_service_limit
from rfreport.evaluation.worst_cases import limit_shares, severity, worst_row
from rfreport.render import sums
from rfreport.render.labels import QUANTITIES
from rfreport.render.notation import typeset
from rfreport.result import Assessment, GainLimit, Group, GroupTerm, Reach, Row
from rfreport.rules.base import RuleSet

_DECIDED_BY = {
    "alone": "Standalone exposure",
    "together": "Simultaneous exposure",
    "service": "Service limit",
    None: "Nothing limits the gain",
}
_LONGEST_BAR = 2  # times the limit; a longer bar is cut


class DesignCell(NamedTuple):
    """A cell's text, with a smaller line under it."""

    text: str
    detail: str = ""


class DesignLine(NamedTuple):
    cells: Sequence[DesignCell]
    fails: bool = False


class DesignTable(NamedTuple):
    """A table for the screen. A heading that starts with ">" stands over a column of figures."""

    headings: Sequence[str]
    lines: Sequence[DesignLine]


class DesignBar(NamedTuple):
    """The worst case of a radio or a simultaneous combination. Lengths are percent of the chart."""

    name: str
    basis: str
    share: str
    passes: bool
    length: float
    is_cut: bool
    limit_at: float


def table_of(headings: Sequence[str], lines: Sequence[DesignLine]) -> DesignTable:
    """Make a table, without the columns that are empty."""
    kept = [at for at in range(len(headings)) if any(line.cells[at].text for line in lines)]
    return DesignTable(
        [headings[at] for at in kept],
        [DesignLine([line.cells[at] for at in kept], line.fails) for line in lines],
    )


def with_unit(figure: str, unit: str) -> str:
    """Join a figure to its unit, with a true minus sign. No figure gives no text."""
    return f"{figure.replace('-', '−')}\xa0{unit}" if figure else ""


def decibels(level_db: float | None, unit: str = "dB") -> str:
    """Format a margin or a maximum, rounded down so that the printed figure still passes."""
    return "" if level_db is None else with_unit(printing.down(level_db, 2), unit)


def minimum_distance(distance_mm: float | None) -> str:
    """Format a minimum distance, rounded up, but never onto 20 cm, where the method changes."""
    if distance_mm is None:
        return ""
    if distance_mm >= 1000:
        return with_unit(printing.up(distance_mm / 1000, 2), "m")
    places = 6 if 0 < MOBILE_FROM_MM - distance_mm < 0.1 else 1
    return with_unit(printing.up(distance_mm, places), "mm")


def joined(*names: str | None) -> str:
    return ", ".join(filter(None, names))


def megahertz(frequency_mhz: float | None) -> str:
    return "" if frequency_mhz is None else with_unit(printing.plain(frequency_mhz), "MHz")


def method_title(rules: RuleSet, name: str | None) -> str:
    method = rules.method(name)
    return method.title if method else "No method applies"


def worst_first(bounds: Iterable[ModeBounds]) -> list[ModeBounds]:
    """Sort modes by their worst rows."""
    return sorted(
        bounds,
        key=lambda mode: max(severity(row.passes, row.share) for row in mode.rows),
        reverse=True,
    )


def worst_groups_first(assessment: Assessment) -> list[Group]:
    return sorted(
        assessment.groups,
        key=lambda group: severity(group.passes, group.deciding_ratio),
        reverse=True,
    )


def _is_field_ratio(record: Row | GroupTerm) -> bool:
    """Return whether its ratio is of fields and not of their squares, as for stimulation."""
    if record.unit not in ("V/m", "A/m") or not (record.ratio and record.value and record.limit):
        return False
    return isclose(record.ratio, record.value / record.limit)


def _margin(passes: bool, share: float | None, parts: Sequence[Row | GroupTerm]) -> DesignCell:
    """Show a share of the limit in dB, if it follows the power and agrees with the verdict."""
    verdict = "Pass" if passes else "Fail"
    if not share or at_most(share, 1) != passes:  # a rule's rounding, or a condition, decided
        return DesignCell(verdict)
    margin = verdict if any(map(_is_field_ratio, parts)) else decibels(-to_db(share))
    return DesignCell(margin, f"{printing.percent(share)} of limit")


def against_limit(record: Row | GroupTerm) -> str:
    """Word a figure and its limit, such as "0.25 against 1 mW/cm²"."""
    value, limit, unit = sums.figures(record)
    return f"{value} against\xa0{limit}\xa0{unit}".strip() if value else ""


def bars(rules: RuleSet, assessment: Assessment) -> list[DesignBar]:
    """Lay out a bar for each radio and each combination."""
    shares = limit_shares(rules, assessment)
    shares.sort(key=lambda share: severity(share.passes, share.total), reverse=True)
    scale = min(max([1.1, *(share.total or 0 for share in shares)]), _LONGEST_BAR)
    return [
        DesignBar(
            name=" + ".join(share.radios),
            basis=joined("Simultaneous", share.position)
            if share.parts
            else method_title(rules, share.method),
            share="no figure" if share.total is None else printing.percent(share.total),
            passes=share.passes,
            length=round(100 * min((share.total or 0) / scale, 1), 1),
            is_cut=(share.total or 0) > scale,
            limit_at=round(100 / scale, 1),
        )
        for share in shares
    ]


def modes_table(rules: RuleSet, bounds: Sequence[ModeBounds]) -> DesignTable:
    """Tabulate each mode's worst row, with the power, gain and distance that pass on all rows."""

    def line(mode: ModeBounds) -> DesignLine:
        row = worst_row(mode.rows)
        quantity = "" if mode.max_power_dbm is None else QUANTITIES[row.kind]
        where = joined(
            row.position, row.place, printing.distance(row.distance_mm).replace(" ", "\xa0")
        )
        cells = [
            DesignCell(joined(row.mode, row.antenna), row.radio),
            DesignCell(megahertz(row.frequency_mhz), where),
            DesignCell(method_title(rules, row.method), typeset(against_limit(row))),
            _margin(row.passes, row.share, [row]),
            DesignCell(decibels(mode.max_power_dbm, "dBm"), quantity),
            DesignCell(decibels(mode.max_gain_dbi, "dBi")),
            DesignCell(minimum_distance(mode.min_distance_mm)),
            DesignCell(row.needed or ""),
        ]
        return DesignLine(cells, not row.passes)

    headings = ["Mode", "Worst case", "Method", ">Margin", ">Maximum power", ">Maximum gain"]
    return table_of([*headings, ">Minimum distance", "Outcome"], list(map(line, bounds)))


def term_name(term: GroupTerm) -> str:
    return joined(term.radio, term.mode, term.antenna, megahertz(term.frequency_mhz))


def _contribution(term: GroupTerm) -> str:
    ratio = "no exposure ratio" if term.ratio is None else printing.ratio(term.ratio)
    return f"{term_name(term)}: {ratio}"


def combinations_table(assessment: Assessment) -> DesignTable:
    """Tabulate the simultaneous combinations, each with its greatest exposure ratio first."""

    def line(group: Group) -> DesignLine:
        ratio = group.deciding_ratio
        terms = sorted(group.terms, key=lambda term: severity(True, term.ratio), reverse=True)
        if ratio != group.ratio:
            basis = "of power densities"
        else:
            basis = "the greatest; no sum is needed" if group.combined == "highest" else ""
        cells = [
            DesignCell(" + ".join(group.radios), group.position or ""),
            DesignCell("\n".join(map(_contribution, terms))),
            DesignCell("" if ratio is None else typeset(printing.ratio(ratio)), basis),
            _margin(group.passes, ratio, terms),
        ]
        return DesignLine(cells, not group.passes)

    headings = "Combination", "Exposure ratios", ">Total", ">Margin"
    return table_of(headings, list(map(line, worst_groups_first(assessment))))


def gains_table(assessment: Assessment) -> DesignTable:
    """Tabulate each mode's three bounds on gain, nearest to the evaluated gain first."""

    def room_db(limit: GainLimit) -> float:
        if limit.max_gain_dbi is None:
            return inf if limit.attainable else -inf
        return limit.max_gain_dbi - (limit.gain_dbi or 0)

    def line(limit: GainLimit) -> DesignLine:
        evaluated = "" if limit.gain_dbi is None else printing.fixed(limit.gain_dbi, 2)
        is_over = "Over the service limit" if exceeds_service_limit(limit) else ""
        cells = [
            DesignCell(joined(limit.mode, limit.antenna), limit.radio),
            DesignCell(with_unit(evaluated, "dBi"), is_over),
            DesignCell(decibels(limit.alone_dbi, "dBi")),
            DesignCell(decibels(limit.together_dbi, "dBi")),
            DesignCell(decibels(limit.service_dbi, "dBi"), limit.service_limit or ""),
            DesignCell(decibels(limit.max_gain_dbi, "dBi")),
            DesignCell(
                _DECIDED_BY[limit.decided_by] if limit.attainable else "Fails with any antenna"
            ),
        ]
        return DesignLine(cells, bool(is_over) or room_db(limit) <= -0.01)

    is_limited = any(limit.decided_by for limit in assessment.gains)
    limits = sorted(assessment.gains, key=room_db) if is_limited else []
    headings = "Mode", ">Evaluated", ">Standalone", ">Simultaneous", ">Service limit"
    return table_of([*headings, ">Maximum gain", "Decided by"], list(map(line, limits)))


def distances_table(assessment: Assessment) -> DesignTable:
    """Tabulate the compliance distances of both exposure classes, the greatest first."""

    def distance(distance_mm: float) -> DesignCell:
        return DesignCell(minimum_distance(distance_mm) if distance_mm else "any")

    def line(reach: Reach) -> DesignLine:
        mode = DesignCell(joined(reach.mode, reach.antenna), reach.radio)
        distances = distance(reach.general_mm), distance(reach.occupational_mm)
        return DesignLine([mode, DesignCell(megahertz(reach.frequency_mhz)), *distances])

    reaches = sorted(assessment.reaches, key=lambda reach: -reach.general_mm)
    headings = "Mode", "Worst case", ">General population", ">Occupational"
    return table_of(headings, list(map(line, reaches)))


def tried_first_table(rules: RuleSet, bounds: Sequence[ModeBounds]) -> DesignTable:
    """Tabulate why each mode's worst row was not evaluated by another method."""
    lines = []
    for mode in bounds:
        row = worst_row(mode.rows)
        reasons = [
            f"{method_title(rules, attempt.method)}: {attempt.reason}"
            for attempt in row.passed_over
        ]
        if row.pinned:
            reasons.append("The spec chooses the method, so no other was tried")
        cells = [
            DesignCell(joined(row.mode, row.antenna), row.radio),
            DesignCell(megahertz(row.frequency_mhz), joined(row.position, row.place)),
            DesignCell(method_title(rules, row.method)),
            DesignCell("\n".join(reasons)),
        ]
        if reasons:
            lines.append(DesignLine(cells))
    return table_of(["Mode", "Worst case", "Method used", "Not used, and why"], lines)
