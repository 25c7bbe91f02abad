"""Gathers everything that the templates print about one rule set's assessment."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rfreport.evaluation.manual_statements import (
    ManualStatements,
    Separation,
    exceeds_declared_distance,
    manual_statements,
)
from rfreport.evaluation.mode_bounds import failing_modes, mode_bounds
from rfreport.evaluation.printed_rows import PrintedRows, printed_rows
from rfreport.evaluation.row_facts import radios_in_near_field
from rfreport.evaluation.worst_cases import (
    MarginBasis,
    has_sum_below_radio,
    limit_shares,
    margin_basis,
    margin_limiter,
)
from rfreport.inputs import Spec
from rfreport.render import headroom, result_tables, summary, sums
from rfreport.render.conditions import conditions_of
from rfreport.render.duty_table import Averaging, averaging_of
from rfreport.render.field_tables import FieldTable, field_tables
from rfreport.render.gain_tables import Gains, gains_of
from rfreport.render.grid import PrintedTable
from rfreport.render.powers import Powers, powers_of
from rfreport.render.side_by_side import Comparisons, comparisons_of
from rfreport.render.stations import Stations, stations_of
from rfreport.result import Assessment, Group, Result, Row
from rfreport.rules import RULE_SETS
from rfreport.rules.base import Method, RuleSet


class Chapter(NamedTuple):
    """The value `chapter` in the templates. Users' templates rely on the names of its fields."""

    rules: RuleSet
    assessment: Assessment
    uses: set[str]  # the methods whose limits are printed
    sar_as_last_resort: bool  # its limits differ from those in a user's copy of measured-sar.md
    applied: set[str]  # the kinds of method that were used for a row or in a sum
    results: list[tuple[Method, list[result_tables.MethodTable]]]
    uncovered: PrintedTable | None  # the rows that no method applies to
    passed_over: PrintedTable | None
    groups: list[tuple[Group, PrintedTable | None]]
    totals: PrintedTable | None  # every sum, where `groups` has only the worst positions
    shortened: bool  # the tables have only each mode's worst case
    conditions: list[str]
    headroom: PrintedTable | None
    failures: list[headroom.PrintedBounds]
    remedies: PrintedTable | None  # the failures as a table, where they are too many for a list
    separations: list[Separation]
    manual: ManualStatements
    moved: bool  # the manual's distance is greater than a declared one, in order to pass
    worst: PrintedTable | None
    bars: list[summary.Bar]
    limit_at: int  # in percent of the chart's width
    undercut: bool  # some sum is drawn shorter than one of its radios
    averaging: Averaging | None
    comparisons: Comparisons
    fields: list[FieldTable]
    reflected: bool  # some mode allows for reflection
    near_field: dict[str, float]  # λ/2π in mm, for each radio that is evaluated inside it
    stations: Stations | None
    gains: Gains | None
    spare_basis: MarginBasis  # what a reviewer can check the power margin against


def _method_names(*records: Row | Group | None) -> Iterator[str]:
    """Yield the names of the methods that these rows and combinations use."""
    for record in records:
        if isinstance(record, Group):
            yield from (term.method for term in record.terms if term.method)
        elif record:
            yield record.method


def _methods_in(assessment: Assessment, tried: bool = False) -> list[Method | None]:
    """Return the methods used for a row or in a sum; with `tried`, also those that failed first."""
    names = list(_method_names(*assessment.rows, *assessment.groups))
    if tried:
        names += [
            attempt.method
            for row in assessment.rows
            for attempt in row.passed_over
            if attempt.tried
        ]
    return [RULE_SETS[assessment.rules].method(name) for name in dict.fromkeys(names)]


def _methods_to_explain(spec: Spec, assessment: Assessment, gains: Gains | None) -> set[str]:
    """Return the name of every method that a printed figure rests on."""
    methods = _methods_in(assessment, tried=spec.report.includes("passed-over"))
    names = {method.name for method in methods if method}
    for limit in gains.limits if gains else ():
        names.update(_method_names(limit.alone_row, limit.together_group))
    if spec.report.includes("headroom"):
        names.update(_method_names(margin_limiter(assessment)))
    return names


def totals_of(printed: PrintedRows) -> PrintedTable | None:
    """Build the table of all sums, if some of them have no table of their own."""
    groups = printed.assessment.groups
    return sums.totals_table(groups) if len(printed.groups) < len(groups) else None


def _chapter(
    result: Result,
    evaluated: Assessment,
    printed: PrintedRows,
    has_power_table: bool,
    limit_at: int,
) -> Chapter:
    """Build one chapter. `limit_at` is the scale that all the exhibit's bar charts share."""
    spec, rules, assessment = result.inputs, RULE_SETS[evaluated.rules], printed.assessment
    with_margins = spec.report.includes("headroom")
    gains = gains_of(spec, rules, assessment)
    manual = manual_statements(spec, rules, assessment)
    bounds = [
        headroom.format_bounds(spec, rules, mode)
        for mode in (mode_bounds if with_margins else failing_modes)(evaluated)
    ]
    radios_with_gain_table = {limit.radio for limit in gains.limits} if gains else set()
    uses = _methods_to_explain(spec, assessment, gains)
    last_resorts = {method.name for method in rules.methods if method.last_resort}
    shares = limit_shares(rules, assessment)
    return Chapter(
        rules=rules,
        # A user's older conclusion would print the power cut, which is design advice.
        assessment=assessment
        if with_margins
        else assessment.model_copy(update={"power_cut_db": None}),
        uses=uses - last_resorts,
        sar_as_last_resort=bool(uses & last_resorts),
        applied={method.kind for method in _methods_in(assessment) if method},
        results=result_tables.results_of(spec, rules, printed.rows, has_power_table),
        uncovered=result_tables.uncovered_table(spec, printed.rows),
        passed_over=result_tables.passed_over_table(spec, rules, printed.rows)
        if spec.report.includes("passed-over")
        else None,
        groups=[(group, sums.ratios_table(group)) for group in printed.groups],
        totals=totals_of(printed),
        shortened=printed.shortened,
        conditions=conditions_of(result, assessment),
        headroom=headroom.headroom_table(spec, bounds, radios_with_gain_table),
        failures=headroom.failures_in(bounds),
        remedies=headroom.remedies_table(spec, bounds),
        separations=manual.separations,
        manual=manual,
        moved=with_margins and exceeds_declared_distance(assessment, manual),
        worst=summary.worst_table(rules, assessment),
        bars=[summary.bar_of(rules, share, limit_at) for share in shares],
        limit_at=limit_at,
        undercut=has_sum_below_radio(shares),
        averaging=averaging_of(spec, rules, assessment),
        comparisons=comparisons_of(spec, rules, assessment.rows, printed.shortened),
        fields=list(field_tables(spec, assessment.rows)),
        reflected=any(mode.reflection in ("ground", "full") for mode in spec.modes),
        near_field=radios_in_near_field(rules, assessment),
        stations=stations_of(spec, assessment),
        gains=gains,
        spare_basis=margin_basis(assessment),
    )


def shared_powers(spec: Spec, printed: Sequence[PrintedRows]) -> Powers:
    """Build the section on powers, which all chapters share."""
    tried = spec.report.includes("passed-over")
    methods = [method for own in printed for method in _methods_in(own.assessment, tried)]
    rows = [row for own in printed for row in own.rows]
    return powers_of(spec, methods, rows if all(own.shortened for own in printed) else None)


def chapters_of(result: Result) -> tuple[Powers, list[Chapter]]:
    """Return the section on powers, and a chapter for each rule set."""
    printed = [printed_rows(result.inputs, assessment) for assessment in result.assessments]
    powers = shared_powers(result.inputs, printed)
    limit_at = summary.limit_at(
        share
        for own in printed
        for share in limit_shares(RULE_SETS[own.assessment.rules], own.assessment)
    )
    return powers, [
        _chapter(result, assessment, own, powers.grid is not None, limit_at)
        for assessment, own in zip(result.assessments, printed, strict=True)
    ]
