"""Lists the text that an exhibit's pages must contain, whatever templates were used."""

from collections.abc import Iterator
from typing import NamedTuple

from rfreport.evaluation.printed_rows import PrintedRows, printed_rows
from rfreport.inputs import Spec
from rfreport.render import result_tables, sums
from rfreport.render.chapter import shared_powers, totals_of
from rfreport.render.conditions import conditions_of
from rfreport.render.grid import PrintedTable
from rfreport.render.notation import visible_text
from rfreport.result import Result
from rfreport.rules import RULE_SETS


class Printed(NamedTuple):
    """A piece of text that must be on the page."""

    kind: str  # "line" of a table, "condition" or "conclusion"
    text: str  # what the page has, but for white space
    words: str  # the same for a message, with the line's radio and mode


def _tables(
    spec: Spec, printed: PrintedRows, has_power_table: bool
) -> Iterator[PrintedTable | None]:
    """Yield the result tables and the tables of sums, in the order of the pages."""
    rules, rows = RULE_SETS[printed.assessment.rules], printed.rows
    results = result_tables.results_of(spec, rules, rows, has_power_table)
    yield from (table.grid for _, tables in results for table in tables)
    yield result_tables.uncovered_table(spec, rows)
    yield from map(sums.ratios_table, printed.groups)
    yield totals_of(printed)


def _lines(table: PrintedTable) -> Iterator[Printed]:
    for line in (line for block in table.blocks for line in block):
        text = " ".join(map(visible_text, line.cells))
        yield Printed("line", text, " ".join(filter(None, [*(line.label or ()), text])))


def printed_lines(result: Result) -> list[Printed]:
    """Return the lines of result and sum tables in page order, the conditions and any fail."""
    found: list[Printed] = []
    chapters = [printed_rows(result.inputs, assessment) for assessment in result.assessments]
    has_power_table = shared_powers(result.inputs, chapters).grid is not None
    for printed in chapters:
        assessment, tables = printed.assessment, _tables(result.inputs, printed, has_power_table)
        found += (line for table in tables if table for line in _lines(table))
        found += (Printed("condition", text, text) for text in conditions_of(result, assessment))
        # A user's templates may reword a pass, but they must not hide a fail.
        if assessment.verdict == "fail":
            found.append(Printed("conclusion", assessment.headline, assessment.headline))
    return found
