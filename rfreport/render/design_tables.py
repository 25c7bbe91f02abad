"""Formats the design summary's tables and bars. In each, the worst case comes first."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from rfreport.common import printing
from rfreport.evaluation.design_advice import (
    deciding_share,
    exceeds_maximum_gain,
    gain_margin_db,
    margin_db,
    record_severity,
    share_explains_verdict,
)
from rfreport.evaluation.mode_bounds import ModeBounds
from rfreport.evaluation.stated_gains import exceeds_service_limit
from rfreport.evaluation.worst_cases import limit_shares, severity
from rfreport.render import sums
from rfreport.render.grid import ColumnHeading
from rfreport.render.labels import QUANTITIES, joined, verdict
from rfreport.render.notation import (
    format_maximum,
    format_minimum_mm,
    metres,
    typeset,
    unbroken_distance,
)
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
    """A table for the screen."""

    headings: Sequence[ColumnHeading]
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


def word_columns(*titles: str) -> list[ColumnHeading]:
    return [ColumnHeading(title, words=True) for title in titles]


def _figure_columns(*titles: str) -> list[ColumnHeading]:
    return [ColumnHeading(title) for title in titles]


def table_of(headings: Sequence[ColumnHeading], lines: Sequence[DesignLine]) -> DesignTable:
    """Make a table, without the columns that are empty."""
    kept = [at for at in range(len(headings)) if any(line.cells[at].text for line in lines)]
    return DesignTable(
        [headings[at] for at in kept],
        [DesignLine([line.cells[at] for at in kept], line.fails) for line in lines],
    )


def _with_unit(figure: str, unit: str) -> str:
    """Join a figure to its unit, with a true minus sign. No figure gives no text."""
    return f"{figure.replace('-', '−')}\xa0{unit}" if figure else ""


def decibels(level_db: float | None, unit: str = "dB") -> str:
    return _with_unit(format_maximum(level_db), unit)


def minimum_distance(distance_mm: float | None) -> str:
    if distance_mm is not None and distance_mm >= 1000:
        return _with_unit(metres(distance_mm), "m")
    return _with_unit(format_minimum_mm(distance_mm), "mm")


def megahertz(frequency_mhz: float | None) -> str:
    return "" if frequency_mhz is None else _with_unit(printing.plain(frequency_mhz), "MHz")


def method_title(rules: RuleSet, name: str | None) -> str:
    method = rules.method(name)
    return method.title if method else "No method applies"


def worst_first(bounds: Iterable[ModeBounds]) -> list[ModeBounds]:
    """Sort each mode's rows, and then the modes, so that the worst case comes first."""
    ordered = [
        mode._replace(rows=sorted(mode.rows, key=record_severity, reverse=True)) for mode in bounds
    ]
    return sorted(ordered, key=lambda mode: record_severity(mode.rows[0]), reverse=True)


def worst_groups_first(assessment: Assessment) -> list[Group]:
    return sorted(assessment.groups, key=record_severity, reverse=True)


def _margin(record: Row | Group) -> DesignCell:
    """Show the margin in dB or, where that would mislead, the verdict."""
    share = deciding_share(record)
    if share is None or not share_explains_verdict(record):
        return DesignCell(verdict(record.passes))
    margin = decibels(margin_db(record)) or verdict(record.passes)
    return DesignCell(margin, f"{printing.percent(share)} of limit")


def _against_limit(row: Row) -> str:
    """Word a figure and its limit, such as "0.25 against 1 mW/cm²"."""
    value, limit, unit = sums.figures(row)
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
        row = mode.rows[0]
        quantity = "" if mode.max_power_dbm is None else QUANTITIES[row.kind]
        where = joined(row.position, row.place, unbroken_distance(row.distance_mm))
        cells = [
            DesignCell(joined(row.mode, row.antenna), row.radio),
            DesignCell(megahertz(row.frequency_mhz), where),
            DesignCell(method_title(rules, row.method), typeset(_against_limit(row))),
            _margin(row),
            DesignCell(decibels(mode.max_power_dbm, "dBm"), quantity),
            DesignCell(decibels(mode.max_gain_dbi, "dBi")),
            DesignCell(minimum_distance(mode.min_distance_mm)),
            DesignCell(row.needed or ""),
        ]
        return DesignLine(cells, not row.passes)

    headings = [
        *word_columns("Mode", "Worst case", "Method"),
        *_figure_columns("Margin", "Maximum power", "Maximum gain", "Minimum distance"),
        *word_columns("Outcome"),
    ]
    return table_of(headings, list(map(line, bounds)))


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
            _margin(group),
        ]
        return DesignLine(cells, not group.passes)

    headings = word_columns("Combination", "Exposure ratios") + _figure_columns("Total", "Margin")
    return table_of(headings, list(map(line, worst_groups_first(assessment))))


def gains_table(assessment: Assessment) -> DesignTable:
    """Tabulate each mode's three bounds on gain, nearest to the evaluated gain first."""

    def line(limit: GainLimit) -> DesignLine:
        evaluated = "" if limit.gain_dbi is None else printing.fixed(limit.gain_dbi, 2)
        is_over = "Over the service limit" if exceeds_service_limit(limit) else ""
        cells = [
            DesignCell(joined(limit.mode, limit.antenna), limit.radio),
            DesignCell(_with_unit(evaluated, "dBi"), is_over),
            DesignCell(decibels(limit.alone_dbi, "dBi")),
            DesignCell(decibels(limit.together_dbi, "dBi")),
            DesignCell(decibels(limit.service_dbi, "dBi"), limit.service_limit or ""),
            DesignCell(decibels(limit.max_gain_dbi, "dBi")),
            DesignCell(
                _DECIDED_BY[limit.decided_by] if limit.attainable else "Fails with any antenna"
            ),
        ]
        return DesignLine(cells, exceeds_maximum_gain(limit))

    is_limited = any(limit.decided_by for limit in assessment.gains)
    limits = sorted(assessment.gains, key=gain_margin_db) if is_limited else []
    headings = [
        *word_columns("Mode"),
        *_figure_columns(
            "Evaluated", "Standalone", "Simultaneous", "Service limit", "Maximum gain"
        ),
        *word_columns("Decided by"),
    ]
    return table_of(headings, list(map(line, limits)))


def distances_table(assessment: Assessment) -> DesignTable:
    """Tabulate the compliance distances of both exposure classes, the greatest first."""

    def distance(distance_mm: float) -> DesignCell:
        return DesignCell(minimum_distance(distance_mm) if distance_mm else "any")

    def line(reach: Reach) -> DesignLine:
        mode = DesignCell(joined(reach.mode, reach.antenna), reach.radio)
        distances = distance(reach.general_mm), distance(reach.occupational_mm)
        return DesignLine([mode, DesignCell(megahertz(reach.frequency_mhz)), *distances])

    reaches = sorted(assessment.reaches, key=lambda reach: -reach.general_mm)
    headings = [
        *word_columns("Mode", "Worst case"),
        *_figure_columns("General population", "Occupational"),
    ]
    return table_of(headings, list(map(line, reaches)))


def tried_first_table(rules: RuleSet, bounds: Sequence[ModeBounds]) -> DesignTable:
    """Tabulate why each mode's worst row was not evaluated by another method."""
    lines = []
    for mode in bounds:
        row = mode.rows[0]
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
    return table_of(word_columns("Mode", "Worst case", "Method used", "Not used, and why"), lines)
