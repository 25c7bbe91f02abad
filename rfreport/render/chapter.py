"""All that the templates print of one rule set's assessment."""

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
from rfreport.render.grid import Grid
from rfreport.render.powers import Powers, powers_of
from rfreport.render.side_by_side import Comparisons, comparisons_of
from rfreport.render.stations import Stations, stations_of
from rfreport.result import Assessment, Group, Result, Row
from rfreport.rules import RULE_SETS
from rfreport.rules.base import Method, RuleSet


class Chapter(NamedTuple):
    rules: RuleSet
    assessment: Assessment
    uses: set[str]  # the methods whose limits are printed
    sar_as_last_resort: bool  # its limits are not those that a house's measured-sar.md heads
    applied: set[str]  # the kinds of method that judged a row or gave a term
    results: list[tuple[Method, list[result_tables.MethodTable]]]
    uncovered: Grid | None
    passed_over: Grid | None
    groups: list[tuple[Group, Grid | None]]
    headroom: Grid | None
    failures: list[headroom.Bounds]
    remedies: Grid | None  # the failures as a table, where they are too many for a list
    separations: list[Separation]
    manual: ManualStatements
    moved: bool  # the manual's distance is greater than a declared one, in order to pass
    worst: Grid | None
    bars: list[summary.Bar]
    limit_at: int  # in percent of the chart's width
    undercut: bool
    averaging: Averaging | None
    comparisons: Comparisons
    fields: list[FieldTable]
    reflected: bool
    near_field: dict[str, float]
    stations: Stations | None
    gains: Gains | None
    spare_basis: MarginBasis  # what a reviewer can check the power margin against


def _names_in(*judged: Row | Group | None) -> Iterator[str]:
    for each in judged:
        if isinstance(each, Group):
            yield from (term.method for term in each.terms if term.method)
        elif each:
            yield each.method


def _methods_in(assessment: Assessment, tried: bool = True) -> list[Method | None]:
    """Those that gave a row or a term; with `tried`, also those whose limit was exceeded."""
    names = list(_names_in(*assessment.rows, *assessment.groups))
    if tried:
        names += [each.method for row in assessment.rows for each in row.passed_over if each.tried]
    return [RULE_SETS[assessment.rules].method(name) for name in dict.fromkeys(names)]


def _uses(spec: Spec, assessment: Assessment, gains: Gains | None) -> set[str]:
    """Every method that a printed figure rests on."""
    tried = "passed-over" not in spec.report.omit
    names = {method.name for method in _methods_in(assessment, tried) if method}
    for each in gains.limits if gains else ():
        names.update(_names_in(each.alone_row, each.together_group))
    if "headroom" not in spec.report.omit:
        names.update(_names_in(margin_limiter(assessment)))
    return names


def _chapter(
    spec: Spec, assessment: Assessment, apart: bool, shares: list[LimitShare], limit_at: int
) -> Chapter:
    rules, rows, omit = RULE_SETS[assessment.rules], assessment.rows, spec.report.omit
    gains = gains_of(spec, rules, assessment)
    manual = manual_statements(spec, rules, assessment)
    bounds = [headroom.format_bounds(spec, rules, mode) for mode in mode_bounds(assessment)]
    tabled = {each.radio for each in gains.limits} if gains else set()
    uses = _uses(spec, assessment, gains)
    last_resorts = {method.name for method in rules.methods if method.last_resort}
    return Chapter(
        rules=rules,
        assessment=assessment,
        uses=uses - last_resorts,
        sar_as_last_resort=bool(uses & last_resorts),
        applied={method.kind for method in _methods_in(assessment, tried=False) if method},
        results=result_tables.results_of(spec, rules, rows, apart),
        uncovered=result_tables.uncovered_table(spec, rows),
        passed_over=(
            None if "passed-over" in omit else result_tables.passed_over_table(spec, rules, rows)
        ),
        groups=[(group, sums.terms_table(group)) for group in assessment.groups],
        headroom=None if "headroom" in omit else headroom.headroom_table(spec, bounds, tabled),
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
    methods = [method for each in result.assessments for method in _methods_in(each)]
    return powers_of(result.inputs, methods)


def chapters_of(result: Result) -> tuple[Powers, list[Chapter]]:
    """The powers, which every chapter shares, and the chapters."""
    powers = shared_powers(result)
    shares = [limit_shares(RULE_SETS[each.rules], each) for each in result.assessments]
    limit_at = summary.limit_at(share for own in shares for share in own)
    return powers, [
        _chapter(result.inputs, each, powers.grid is not None, own, limit_at)
        for each, own in zip(result.assessments, shares, strict=True)
    ]
