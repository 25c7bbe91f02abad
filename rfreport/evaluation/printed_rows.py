"""Chooses the rows and sums that an exhibit prints. The Result always keeps all of them."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from rfreport.evaluation.records import passed_over_record
from rfreport.evaluation.worst_cases import severity, worst_row
from rfreport.inputs import Spec
from rfreport.result import Assessment, Group, GroupTerm, Row
from rfreport.rules import RULE_SETS
from rfreport.rules.base import RuleSet, compare
from rfreport.rules.sources import Source

MOST_ROWS = 60  # above this many, only the worst cases are printed


class PrintedRows(NamedTuple):
    """One rule set's results, as the exhibit presents them."""

    assessment: Assessment  # with every row
    rows: Sequence[Row]  # those of the result tables
    groups: Sequence[Group]  # those that get a table of their exposure ratios
    shortened: bool


def printed_rows(spec: Spec, assessment: Assessment) -> PrintedRows:
    """Return every row and sum or, if there are many rows, the worst cases."""
    rules = RULE_SETS[assessment.rules]
    rows = tuple(_against_sar_threshold(rules, row) for row in assessment.rows)
    assessment = assessment.model_copy(update={"rows": rows})
    if len(rows) <= MOST_ROWS or spec.report.includes("all-rows"):
        return PrintedRows(assessment, rows, assessment.groups, shortened=False)
    kept = {id(row) for row in (*_worst_cases(rows), *_rows_cited(rows, assessment.groups))}
    if len(kept) == len(rows):
        return PrintedRows(assessment, rows, assessment.groups, shortened=False)
    worst_rows = [row for row in rows if id(row) in kept]
    return PrintedRows(assessment, worst_rows, _worst_sums(assessment.groups), shortened=True)


def _against_sar_threshold(rules: RuleSet, row: Row) -> Row:
    """Restate a row that fails the 1 mW exemption by the SAR-based threshold, if that applies.

    A failing row is recorded by its lowest ratio, but a reviewer expects the SAR-based threshold.
    """
    if row.passes or row.pinned or row.method != "one-milliwatt":
        return row
    method = rules.method("sar-exemption")
    if not (method and row.power_mw and row.eirp_mw):
        return row
    source = Source(
        row.frequency_mhz,
        row.distance_mm,
        row.power_mw,
        row.eirp_mw,
        extremity=row.body == "extremity",
        implant=row.body == "implant",
    )
    if not method.offered(source) or method.excludes(source):
        return row
    outcome = method.evaluate(source)
    first_attempt = passed_over_record(row.method, compare(row.power_mw, 1, "mW"))
    attempts = [attempt for attempt in row.passed_over if attempt.method != method.name]
    figures = {key: getattr(outcome, key) for key in ("value", "limit", "unit", "ratio", "share")}
    return row.model_copy(
        update={
            **figures,
            "method": method.name,
            "clause": outcome.citations[0].clause,
            "working": dict(outcome.working),
            "passed_over": (first_attempt, *attempts),
        }
    )


def _worst_cases(rows: Iterable[Row]) -> Iterable[Row]:
    """Yield the worst row of each mode and position, for each method and each kind of failure.

    A pass is left out if the mode also fails, or if a worse row has exceeded that method's limit.
    """
    by_use: dict[object, dict[object, list[Row]]] = defaultdict(lambda: defaultdict(list))
    for row in rows:
        by_use[row.radio, row.mode, row.position, row.body][row.method, row.needed].append(row)
    for by_outcome in by_use.values():
        worst = [worst_row(alike) for alike in by_outcome.values()]
        exceeded = {attempt.method for row in worst for attempt in row.passed_over if attempt.tried}
        failing = [row for row in worst if not row.passes]
        # Two passing rows may each exceed the other's method, and then both stay.
        yield from failing or [row for row in worst if row.method not in exceeded] or worst


def _rows_cited(rows: Sequence[Row], groups: Iterable[Group]) -> Iterable[Row]:
    """Yield the rows that the summary and the sums cite, so that a reviewer can find them."""

    def identity(record: Row | GroupTerm) -> object:
        return record.radio, record.mode, record.antenna, record.position, record.frequency_mhz

    summed = {identity(term) for group in groups for term in group.terms}
    candidates: dict[object, list[Row]] = defaultdict(list)
    for row in rows:
        candidates[row.radio].append(row)
        if identity(row) in summed:
            candidates[identity(row)].append(row)
    return map(worst_row, candidates.values())


def _worst_sums(groups: Iterable[Group]) -> list[Group]:
    """Return each simultaneous combination at its worst position."""

    by_radios = defaultdict(list)
    for group in groups:
        by_radios[group.radios].append(group)
    return [
        max(positions, key=lambda group: severity(group.passes, group.worst_ratio))
        for positions in by_radios.values()
    ]
