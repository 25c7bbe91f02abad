"""Gathers everything that the templates print about one rule set's assessment."""

from collections.abc import Iterator
from typing import NamedTuple

from rfreport.evaluation.manual_statements import (
    ManualStatements,
    Separation,
    exceeds_declared_distance,
    manual_statements,
)
from rfreport.evaluation.mode_bounds import mode_bounds
from rfreport.evaluation.row_facts import radios_in_near_field
from rfreport.evaluation.worst_cases import (
    LimitShare,
    MarginBasis,
    has_sum_below_radio,
    limit_shares,
    margin_basis,
    margin_limiter,
)
from rfreport.inputs import Spec
from rfreport.render import headroom, result_tables, summary, sums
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


def _methods_in(assessment: Assessment, tried: bool = True) -> list[Method | None]:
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
    tried = "passed-over" not in spec.report.omit
    names = {method.name for method in _methods_in(assessment, tried) if method}
    for limit in gains.limits if gains else ():
        names.update(_method_names(limit.alone_row, limit.together_group))
    if "headroom" not in spec.report.omit:
        names.update(_method_names(margin_limiter(assessment)))
    return names


def _chapter(
    spec: Spec,
    assessment: Assessment,
    has_power_table: bool,
    shares: list[LimitShare],
    limit_at: int,
) -> Chapter:
    """Build one chapter. `limit_at` is the scale that all the exhibit's bar charts share."""
    rules, rows, omit = RULE_SETS[assessment.rules], assessment.rows, spec.report.omit
    gains = gains_of(spec, rules, assessment)
    manual = manual_statements(spec, rules, assessment)
    bounds = [headroom.format_bounds(spec, rules, mode) for mode in mode_bounds(assessment)]
    radios_with_gain_table = {limit.radio for limit in gains.limits} if gains else set()
    uses = _methods_to_explain(spec, assessment, gains)
    last_resorts = {method.name for method in rules.methods if method.last_resort}
    return Chapter(
        rules=rules,
        assessment=assessment,
        uses=uses - last_resorts,
        sar_as_last_resort=bool(uses & last_resorts),
        applied={method.kind for method in _methods_in(assessment, tried=False) if method},
        results=result_tables.results_of(spec, rules, rows, has_power_table),
        uncovered=result_tables.uncovered_table(spec, rows),
        passed_over=(
            None if "passed-over" in omit else result_tables.passed_over_table(spec, rules, rows)
        ),
        groups=[(group, sums.ratios_table(group)) for group in assessment.groups],
        headroom=None
        if "headroom" in omit
        else headroom.headroom_table(spec, bounds, radios_with_gain_table),
        failures=headroom.failures_in(bounds),
        remedies=headroom.remedies_table(spec, bounds),
        separations=manual.separations,
        manual=manual,
        moved=exceeds_declared_distance(assessment, manual),
        worst=summary.worst_table(rules, assessment),
        bars=[summary.bar_of(rules, share, limit_at) for share in shares],
        limit_at=limit_at,
        undercut=has_sum_below_radio(shares),
        averaging=averaging_of(spec, rules, assessment),
        comparisons=comparisons_of(spec, rules, rows),
        fields=list(field_tables(spec, rows)),
        reflected=any(mode.reflection in ("ground", "full") for mode in spec.modes),
        near_field=radios_in_near_field(rules, assessment),
        stations=stations_of(spec, assessment),
        gains=gains,
        spare_basis=margin_basis(assessment),
    )


def shared_powers(result: Result) -> Powers:
    """Build the section on powers, which all chapters share."""
    methods = [method for assessment in result.assessments for method in _methods_in(assessment)]
    return powers_of(result.inputs, methods)


def chapters_of(result: Result) -> tuple[Powers, list[Chapter]]:
    """Return the section on powers, and a chapter for each rule set."""
    powers = shared_powers(result)
    shares = [
        limit_shares(RULE_SETS[assessment.rules], assessment) for assessment in result.assessments
    ]
    limit_at = summary.limit_at(share for own in shares for share in own)
    return powers, [
        _chapter(result.inputs, assessment, powers.grid is not None, own, limit_at)
        for assessment, own in zip(result.assessments, shares, strict=True)
    ]
