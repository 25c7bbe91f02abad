"""The rows of an assessment as tables: one for each method and unit."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from rfreport.common import printing
from rfreport.common.units import to_db
from rfreport.evaluation.row_facts import is_for_other_category
from rfreport.inputs import Spec
from rfreport.render import labels
from rfreport.render.grid import Grid, Heading, Label, Line
from rfreport.render.notation import typeset
from rfreport.result import Row
from rfreport.rules.base import POWER, Method, ResultColumn, RuleSet

_COMPLIANCE = ResultColumn(
    "Compliance distance", "cm", "min_distance_mm", lambda mm: printing.up(mm / 10, 2)
)
_WORDS = ("place", "region")


class MethodTable(NamedTuple):
    clauses: list[str]
    unit: str
    rows: Sequence[Row]
    grid: Grid | None


def _columns(method: Method, powers_apart: bool) -> list[ResultColumn]:
    columns = [*method.columns, *([_COMPLIANCE] if method.kind == "far-field" else [])]
    if not powers_apart:
        return columns
    # The table of powers has led from the declared figure to P already.
    kept = [column for column in columns if column.key not in ("declared", "power_dbm")]
    return [POWER if column.key == POWER.key else column for column in kept]


def _cells(row: Row, columns: Sequence[ResultColumn]) -> list[str]:
    figures = {**vars(row), **row.working, "power_dbm": row.power_mw and to_db(row.power_mw)}
    figures["declared"] = row.declared.removesuffix(" dBm")
    shows = {column.key: column.show for column in columns}
    if "value" in shows and row.value is not None and row.limit is not None:
        figures["value"], figures["limit"] = printing.format_value_and_limit(
            row.value, row.limit, shows["value"], shows["limit"]
        )
    found = ((figures.get(column.key), column.show) for column in columns)
    return [show(each) if isinstance(each, float | int) else each or "" for each, show in found]


def _position(row: Row, mixed: bool) -> str:
    """With the exposed part, where the product has several."""
    if not row.position:
        return labels.BODIES[row.body] if mixed else ""
    on_limb = mixed and row.body != "head-body"
    return f"{row.position} ({labels.BODIES[row.body]})" if on_limb else row.position


def _table(spec: Spec, rows: Sequence[Row], columns: Sequence[ResultColumn]) -> MethodTable:
    unit = rows[0].unit or ""
    mixed = len({mode.body for mode in spec.modes}) > 1
    headings = [
        labels.POSITION
        if any(row.position for row in rows)
        else Heading("Exposed part", words=True),
        labels.FREQUENCY,
        *(
            Heading(each.heading, unit if each.unit is None else each.unit, each.key in _WORDS)
            for each in columns
        ),
        labels.VERDICT,
    ]
    lines = [
        Line(
            [
                _position(row, mixed),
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
    spec: Spec, rules: RuleSet, rows: Sequence[Row], powers_apart: bool
) -> list[tuple[Method, list[MethodTable]]]:
    found: dict[str, dict[str | None, list[Row]]] = defaultdict(lambda: defaultdict(list))
    for row in rows:
        found[row.method][row.unit].append(row)
    return [
        (method, [_table(spec, same, _columns(method, powers_apart)) for same in by_unit.values()])
        for method in rules.methods
        if (by_unit := found.get(method.name))
    ]


def uncovered_table(spec: Spec, rows: Sequence[Row]) -> Grid | None:
    headings = [
        *(labels.POSITION, Heading("Place", words=True), labels.FREQUENCY),
        *(Heading("Distance", "mm"), Heading("What is needed", words=True)),
    ]
    lines = [
        Line(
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


def passed_over_table(spec: Spec, rules: RuleSet, rows: Sequence[Row]) -> Grid | None:
    """Why each earlier method did not serve. Rows with the same reason share a line."""
    titles = {method.name: method.title for method in rules.methods}
    found: dict[Label, dict[tuple[str, str], list[Row]]] = defaultdict(lambda: defaultdict(list))
    for row in rows:
        # A method that only the category rules out needs no explaining.
        reasons = [
            (each.method, each.reason)
            for each in row.passed_over
            if row.method == "none" or not is_for_other_category(rules, each.method, row)
        ]
        if row.pinned:
            reasons.append((row.method, "chosen by the applicant, so no other was tried"))
        for reason in reasons:
            found[labels.label_of(row)][reason].append(row)
    order = list(titles)
    lines = [
        Line(
            [
                labels.positions(spec, label.radio, (row.position for row in same)),
                *(labels.reach(row.frequency_mhz for row in same), titles[name], typeset(reason)),
            ],
            label,
        )
        for label, reasons in found.items()
        for (name, reason), same in sorted(
            reasons.items(), key=lambda each: order.index(each[0][0])
        )
    ]
    headings = [labels.POSITION, labels.FREQUENCY, labels.METHOD, Heading("Reason", words=True)]
    return labels.mode_grid(spec, headings, lines)
