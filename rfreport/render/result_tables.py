"""Builds the tables of an assessment's rows: one for each method and unit."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from rfreport.common import printing
from rfreport.common.units import to_db
from rfreport.evaluation.row_facts import is_for_other_category
from rfreport.inputs import Spec
from rfreport.render import labels
from rfreport.render.grid import ColumnHeading, LineLabel, PrintedTable, TableLine
from rfreport.render.notation import typeset
from rfreport.result import Row
from rfreport.rules.base import POWER, Method, ResultColumn, RuleSet

_COMPLIANCE = ResultColumn(
    "Compliance distance", "cm", "min_distance_mm", lambda mm: printing.up(mm / 10, 2)
)
_WORDS = ("place", "region")


class MethodTable(NamedTuple):
    """The rows that one method evaluated in one unit."""

    clauses: list[str]
    unit: str
    rows: Sequence[Row]
    grid: PrintedTable | None


def _columns(spec: Spec, method: Method, has_power_table: bool) -> list[ResultColumn]:
    """Return a method's columns, without those that a separate table of powers already shows."""
    columns = list(method.columns)
    # A station is installed by its compliance distance. For other products it is design advice.
    if method.kind == "far-field" and (spec.is_station or spec.report.includes("headroom")):
        columns.append(_COMPLIANCE)
    if not has_power_table:
        return columns
    # The table of powers has led from the declared figure to P already.
    kept = [column for column in columns if column.key not in ("declared", "power_dbm")]
    return [POWER if column.key == POWER.key else column for column in kept]


def _cells(row: Row, columns: Sequence[ResultColumn]) -> list[str]:
    """Format a row's figures. Its value and limit get enough digits to show which is greater."""
    figures = {**vars(row), **row.working, "power_dbm": row.power_mw and to_db(row.power_mw)}
    figures["declared"] = row.declared.removesuffix(" dBm")
    formatters = {column.key: column.show for column in columns}
    if "value" in formatters and row.value is not None and row.limit is not None:
        figures["value"], figures["limit"] = printing.format_value_and_limit(
            row.value, row.limit, formatters["value"], formatters["limit"]
        )
    found = ((figures.get(column.key), column.show) for column in columns)
    return [
        show(figure) if isinstance(figure, float | int) else figure or "" for figure, show in found
    ]


def _position(row: Row, several_body_parts: bool) -> str:
    """Name the row's position, with the exposed part of the body if the product has several."""
    if not row.position:
        return labels.BODIES[row.body] if several_body_parts else ""
    on_limb = several_body_parts and row.body != "head-body"
    return f"{row.position} ({labels.BODIES[row.body]})" if on_limb else row.position


def _table(spec: Spec, rows: Sequence[Row], columns: Sequence[ResultColumn]) -> MethodTable:
    """Build one result table."""
    unit = rows[0].unit or ""
    several_body_parts = len({mode.body for mode in spec.modes}) > 1
    headings = [
        labels.POSITION
        if any(row.position for row in rows)
        else ColumnHeading("Exposed part", words=True),
        labels.CHANNEL,
        labels.FREQUENCY,
        *(
            ColumnHeading(
                column.heading, unit if column.unit is None else column.unit, column.key in _WORDS
            )
            for column in columns
        ),
        labels.VERDICT,
    ]
    lines = [
        TableLine(
            [
                _position(row, several_body_parts),
                row.channel or "",
                printing.plain(row.frequency_mhz),
                *_cells(row, columns),
                labels.verdict(row.passes),
            ],
            labels.label_of(row),
            stressed=not row.passes,
        )
        for row in rows
    ]
    clauses = list(dict.fromkeys(row.clause for row in rows if row.clause))
    return MethodTable(clauses, unit, rows, labels.mode_grid(spec, headings, lines))


def results_of(
    spec: Spec, rules: RuleSet, rows: Sequence[Row], has_power_table: bool
) -> list[tuple[Method, list[MethodTable]]]:
    """Return each method that was used, in the rule set's order, with its tables."""
    found: dict[str, dict[str | None, list[Row]]] = defaultdict(lambda: defaultdict(list))
    for row in rows:
        found[row.method][row.unit].append(row)
    return [
        (
            method,
            [
                _table(spec, same, _columns(spec, method, has_power_table))
                for same in by_unit.values()
            ],
        )
        for method in rules.methods
        if (by_unit := found.get(method.name))
    ]


def uncovered_table(spec: Spec, rows: Sequence[Row]) -> PrintedTable | None:
    """Build the table of the rows that no method applies to."""
    headings = [
        *(labels.POSITION, ColumnHeading("Place", words=True), labels.FREQUENCY),
        *(ColumnHeading("Distance", "mm"), ColumnHeading("Finding", words=True)),
    ]
    lines = [
        TableLine(
            [
                *(row.position or "", row.place or "", printing.plain(row.frequency_mhz)),
                *(printing.plain(row.distance_mm), row.needed or ""),
            ],
            labels.label_of(row),
            stressed=True,
        )
        for row in rows
        if row.method == "none"
    ]
    return labels.mode_grid(spec, headings, lines)


def passed_over_table(spec: Spec, rules: RuleSet, rows: Sequence[Row]) -> PrintedTable | None:
    """Build the table of why other methods were not used.

    Rows with the same reason share a line.
    """
    titles = {method.name: method.title for method in rules.methods}
    found: dict[LineLabel, dict[tuple[str, str], list[Row]]] = defaultdict(
        lambda: defaultdict(list)
    )
    for row in rows:
        # A method that only the category rules out needs no explaining.
        reasons = [
            (attempt.method, attempt.reason)
            for attempt in row.passed_over
            if row.method == "none" or not is_for_other_category(rules, attempt.method, row)
        ]
        if row.pinned:
            reasons.append((row.method, "selected by the applicant"))
        for reason in reasons:
            found[labels.label_of(row)][reason].append(row)
    order = list(titles)
    lines = [
        TableLine(
            [
                labels.positions(spec, label.radio, (row.position for row in same)),
                *(
                    labels.frequency_range(row.frequency_mhz for row in same),
                    titles[name],
                    typeset(reason),
                ),
            ],
            label,
        )
        for label, reasons in found.items()
        for (name, reason), same in sorted(
            reasons.items(), key=lambda item: order.index(item[0][0])
        )
    ]
    headings = [
        labels.POSITION,
        labels.FREQUENCY,
        labels.METHOD,
        ColumnHeading("Reason", words=True),
    ]
    return labels.mode_grid(spec, headings, lines)
