"""Gathers everything that the templates print about one rule set's assessment.

Each value is worked out when a template first asks for it, since an exhibit prints only some.
"""

from collections.abc import Iterator, Sequence
from functools import cached_property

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
    LimitShare,
    MarginBasis,
    has_sum_below_radio,
    limit_shares,
    margin_basis,
    margin_limiter,
)
from rfreport.inputs import Spec
from rfreport.render import result_tables, summary, sums
from rfreport.render.conditions import conditions_of
from rfreport.render.duty_table import Averaging, averaging_of
from rfreport.render.facts import RowFacts, row_facts
from rfreport.render.field_tables import FieldTable, field_tables
from rfreport.render.gain_tables import Gains, gains_of
from rfreport.render.grid import PrintedTable
from rfreport.render.headroom import (
    PrintedBounds,
    failures_in,
    format_bounds,
    headroom_table,
    remedies_table,
)
from rfreport.render.powers import Powers, needs_power_table, powers_of
from rfreport.render.side_by_side import Comparisons, comparisons_of
from rfreport.render.stations import Stations, stations_of
from rfreport.result import Assessment, Group, Result, Row
from rfreport.rules import RULE_SETS
from rfreport.rules.base import Method, RuleSet


def _method_names(*records: Row | Group | None) -> Iterator[str]:
    """Yield the names of the methods that these rows and combinations use."""
    for record in records:
        if isinstance(record, Group):
            yield from (term.method for term in record.terms if term.method)
        elif record:
            yield record.method


def _methods_in(assessment: Assessment, tried: bool = False) -> list[Method | None]:
    """Return the methods used for a row or in a sum; with `tried`, also those that failed first."""
    names = {row.method for row in assessment.rows} | set(_method_names(*assessment.groups))
    if tried:
        attempts = (attempt for row in assessment.rows for attempt in row.passed_over)
        names |= {attempt.method for attempt in attempts if attempt.tried}
    return [RULE_SETS[assessment.rules].method(name) for name in sorted(names)]


class SharedValues:
    """What depends on all of an exhibit's rule sets: its table of powers, and its charts' scale."""

    def __init__(self, spec: Spec, printed: Sequence[PrintedRows]) -> None:
        self._spec, self._printed = spec, printed
        tried = spec.report.includes("passed-over")
        self._methods = [method for own in printed for method in _methods_in(own.assessment, tried)]

    @cached_property
    def has_power_table(self) -> bool:
        return needs_power_table(self._spec, self._methods)

    @cached_property
    def powers(self) -> Powers:
        shortened = all(own.shortened for own in self._printed)
        worst_rows = [row for own in self._printed for row in own.rows] if shortened else None
        return powers_of(self._spec, self._methods, worst_rows)

    @cached_property
    def shares(self) -> dict[str, list[LimitShare]]:
        """What each rule set's chart shows."""
        assessments = (own.assessment for own in self._printed)
        return {own.rules: limit_shares(RULE_SETS[own.rules], own) for own in assessments}

    @cached_property
    def limit_at(self) -> int:
        return summary.limit_at(share for shares in self.shares.values() for share in shares)


class Chapter:
    """The value `chapter` in the templates. Users' templates rely on its attributes' names."""

    def __init__(
        self, result: Result, evaluated: Assessment, printed: PrintedRows, shared: SharedValues
    ) -> None:
        self._result, self._spec, self._shared = result, result.inputs, shared
        self._evaluated, self._printed = evaluated, printed
        self._with_margins = self._spec.report.includes("headroom")
        self.rules: RuleSet = RULE_SETS[evaluated.rules]
        self.shortened = printed.shortened  # the tables have only each mode's worst case
        self.assessment = printed.assessment
        if not self._with_margins:
            # A user's older conclusion would print the power cut, which is design advice.
            self.assessment = self.assessment.model_copy(update={"power_cut_db": None})

    # The methods

    @cached_property
    def _explained(self) -> list[Method]:
        """Every method that a printed figure rests on."""
        used = _methods_in(self.assessment, tried=self._spec.report.includes("passed-over"))
        names = {method.name for method in used if method}
        for limit in self.gains.limits if self.gains else ():
            names.update(_method_names(limit.alone_row, limit.together_group))
        if self._with_margins:
            names.update(_method_names(margin_limiter(self.assessment)))
        return [method for method in self.rules.methods if method.name in names]

    @cached_property
    def uses(self) -> set[str]:
        """The methods whose limits are printed."""
        return {method.name for method in self._explained if not method.last_resort}

    @property
    def sar_as_last_resort(self) -> bool:
        """Whether SAR has other limits than those in a user's copy of measured-sar.md."""
        return any(method.last_resort for method in self._explained)

    @cached_property
    def applied(self) -> set[str]:
        """The kinds of method that were used for a row or in a sum."""
        return {method.kind for method in _methods_in(self.assessment) if method}

    @cached_property
    def row_facts(self) -> RowFacts:
        return row_facts(self.assessment.rows)

    # The results

    @cached_property
    def results(self) -> list[tuple[Method, list[result_tables.MethodTable]]]:
        has_power_table = self._shared.has_power_table
        return result_tables.results_of(self._spec, self.rules, self._printed.rows, has_power_table)

    @cached_property
    def uncovered(self) -> PrintedTable | None:
        """The rows that no method applies to."""
        return result_tables.uncovered_table(self._spec, self._printed.rows)

    @cached_property
    def passed_over(self) -> PrintedTable | None:
        if not self._spec.report.includes("passed-over"):
            return None
        return result_tables.passed_over_table(self._spec, self.rules, self._printed.rows)

    @cached_property
    def groups(self) -> list[tuple[Group, PrintedTable | None]]:
        return [(group, sums.ratios_table(group)) for group in self._printed.groups]

    @cached_property
    def totals(self) -> PrintedTable | None:
        """Every sum, where `groups` has only the worst positions."""
        groups = self.assessment.groups
        return sums.totals_table(groups) if len(self._printed.groups) < len(groups) else None

    @cached_property
    def averaging(self) -> Averaging | None:
        return averaging_of(self._spec, self.rules, self.assessment)

    @cached_property
    def comparisons(self) -> Comparisons:
        return comparisons_of(self._spec, self.rules, self.assessment.rows, self.shortened)

    @cached_property
    def fields(self) -> list[FieldTable]:
        return list(field_tables(self._spec, self.assessment.rows))

    @cached_property
    def reflected(self) -> bool:
        """Whether some mode allows for reflection."""
        return any(mode.reflection in ("ground", "full") for mode in self._spec.modes)

    @cached_property
    def near_field(self) -> dict[str, float]:
        """λ/2π in mm, for each radio that is evaluated inside it."""
        return radios_in_near_field(self.rules, self.assessment)

    @cached_property
    def stations(self) -> Stations | None:
        return stations_of(self._spec, self.assessment)

    @cached_property
    def gains(self) -> Gains | None:
        return gains_of(self._spec, self.rules, self.assessment)

    # The summary

    @cached_property
    def worst(self) -> PrintedTable | None:
        return summary.worst_table(self.rules, self.assessment)

    @cached_property
    def bars(self) -> list[summary.Bar]:
        shares = self._shared.shares[self.rules.name]
        return [summary.bar_of(self.rules, share, self.limit_at) for share in shares]

    @property
    def limit_at(self) -> int:
        """Where the limit stands, in percent of the chart's width."""
        return self._shared.limit_at

    @property
    def undercut(self) -> bool:
        """Whether some sum is drawn shorter than one of its radios."""
        return has_sum_below_radio(self._shared.shares[self.rules.name])

    # The margins

    @cached_property
    def _bounds(self) -> list[PrintedBounds]:
        modes = (mode_bounds if self._with_margins else failing_modes)(self._evaluated)
        return [format_bounds(self._spec, self.rules, mode) for mode in modes]

    @cached_property
    def headroom(self) -> PrintedTable | None:
        with_gain_table = {limit.radio for limit in self.gains.limits} if self.gains else set()
        return headroom_table(self._spec, self._bounds, with_gain_table)

    @property
    def spare_basis(self) -> MarginBasis:
        """What a reviewer can check the power margin against."""
        return margin_basis(self.assessment)

    # The conclusion

    @cached_property
    def conditions(self) -> list[str]:
        return conditions_of(self._result, self.assessment)

    @cached_property
    def failures(self) -> list[PrintedBounds]:
        return failures_in(self._bounds)

    @cached_property
    def remedies(self) -> PrintedTable | None:
        """The failures as a table, where they are too many for a list."""
        return remedies_table(self._spec, self._bounds)

    @cached_property
    def manual(self) -> ManualStatements:
        return manual_statements(self._spec, self.rules, self.assessment)

    @property
    def separations(self) -> list[Separation]:
        return self.manual.separations

    @property
    def moved(self) -> bool:
        """Whether the manual's distance is greater than a declared one, in order to pass."""
        return self._with_margins and exceeds_declared_distance(self.assessment, self.manual)


def chapters_of(result: Result) -> tuple[SharedValues, list[Chapter]]:
    """Return what the chapters share, and a chapter for each rule set."""
    printed = [printed_rows(result.inputs, assessment) for assessment in result.assessments]
    shared = SharedValues(result.inputs, printed)
    return shared, [
        Chapter(result, assessment, own, shared)
        for assessment, own in zip(result.assessments, printed, strict=True)
    ]
