"""All that the templates print of one rule set's assessment."""

from collections.abc import Iterator
from math import inf, isclose
from typing import Literal, NamedTuple

from rfreport.common.units import to_db
from rfreport.inputs import Spec
from rfreport.render import headroom, result_tables, summary, sums
from rfreport.render.duty_table import Averaging, averaging_of
from rfreport.render.field_tables import FieldTable, field_tables
from rfreport.render.gain_tables import Gains, gains_of, safe_gains
from rfreport.render.grid import Grid
from rfreport.render.manual import Manual, Separation, manual_of
from rfreport.render.powers import Powers, powers_of
from rfreport.render.side_by_side import Comparisons, comparisons_of
from rfreport.render.stations import Stations, inside_near_field, stations_of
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
    manual: Manual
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
    spare_basis: Literal["row", "sum", "printed sum"]  # what a reviewer can check spare power by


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


def _setting_spare(assessment: Assessment) -> Row | Group | None:
    row, group = assessment.spare_row, assessment.spare_group
    load = max(group.ratio or 0, group.density_ratio or 0) if group else 0
    return group if load > ((row and row.share) or 0) else row


def _spare_basis(assessment: Assessment) -> Literal["row", "sum", "printed sum"]:
    if not isinstance(_setting_spare(assessment), Group):
        return "row"
    highest = max(group.ratio or inf for group in assessment.groups)
    follows = isclose(-to_db(highest), assessment.spare_db or 0, abs_tol=0.011)
    return "printed sum" if follows else "sum"


def _uses(spec: Spec, assessment: Assessment, gains: Gains | None) -> set[str]:
    """Every method that a printed figure rests on."""
    tried = "passed-over" not in spec.report.omit
    names = {method.name for method in _methods_in(assessment, tried) if method}
    for each in gains.limits if gains else ():
        names.update(_names_in(each.alone_row, each.together_group))
    if "headroom" not in spec.report.omit:
        names.update(_names_in(_setting_spare(assessment)))
    return names


def _chapter(
    spec: Spec, assessment: Assessment, apart: bool, shares: list[summary.Share], limit_at: int
) -> Chapter:
    rules, rows, omit = RULE_SETS[assessment.rules], assessment.rows, spec.report.omit
    gains, manual = gains_of(spec, rules, assessment), manual_of(spec, assessment)
    bounds = headroom.bounds_of(spec, rules, rows, safe_gains(assessment))
    tabled = {each.radio for each in gains.limits} if gains else set()
    declared_mm = max((row.distance_mm for row in rows), default=0)
    far_field = {method.name for method in rules.methods if method.kind == "far-field"}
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
        moved=(assessment.separation_mm or 0) > declared_mm
        and not any(use.faces for use in manual.uses),
        worst=summary.worst_table(rules, assessment),
        bars=[summary.bar_of(each, limit_at) for each in shares],
        limit_at=limit_at,
        undercut=summary.undercut(assessment, shares),
        averaging=averaging_of(spec, rules, assessment),
        comparisons=comparisons_of(spec, rows),
        fields=list(field_tables(spec, rows)),
        reflected=any(mode.reflection in ("ground", "full") for mode in spec.modes),
        near_field=inside_near_field(assessment, far_field),
        stations=stations_of(spec, assessment),
        gains=gains,
        spare_basis=_spare_basis(assessment),
    )


def shared_powers(result: Result) -> Powers:
    methods = [method for each in result.assessments for method in _methods_in(each)]
    return powers_of(result.inputs, methods)


def chapters_of(result: Result) -> tuple[Powers, list[Chapter]]:
    """The powers, which every chapter shares, and the chapters."""
    powers = shared_powers(result)
    shares = [summary.shares_of(RULE_SETS[each.rules], each) for each in result.assessments]
    limit_at = summary.limit_at(share for own in shares for share in own)
    return powers, [
        _chapter(result.inputs, each, powers.grid is not None, own, limit_at)
        for each, own in zip(result.assessments, shares, strict=True)
    ]
