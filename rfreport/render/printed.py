"""What must stand on an exhibit's pages, whatever the house style."""

from collections.abc import Iterator
from typing import NamedTuple

from rfreport.inputs import Spec
from rfreport.render import result_tables, sums
from rfreport.render.chapter import shared_powers
from rfreport.render.grid import Grid
from rfreport.render.notation import words_of
from rfreport.result import Assessment, Result
from rfreport.rules import RULE_SETS


class Printed(NamedTuple):
    kind: str  # "line" of a table, or "conclusion"
    text: str  # what the page has, but for white space
    words: str  # the same for a message, with the line's radio and mode


def _tables(spec: Spec, assessment: Assessment, powers_apart: bool) -> Iterator[Grid | None]:
    rules, rows = RULE_SETS[assessment.rules], assessment.rows
    results = result_tables.results_of(spec, rules, rows, powers_apart)
    yield from (table.grid for _, tables in results for table in tables)
    yield result_tables.uncovered_table(spec, rows)
    yield from map(sums.terms_table, assessment.groups)


def _lines(table: Grid) -> Iterator[Printed]:
    for line in (line for block in table.blocks for line in block):
        text = " ".join(map(words_of, line.cells))
        yield Printed("line", text, " ".join(filter(None, [*(line.label or ()), text])))


def printed_lines(result: Result) -> list[Printed]:
    """In the order of the pages: each line of the result and sum tables, and each fail."""
    found: list[Printed] = []
    powers_apart = shared_powers(result).grid is not None
    for assessment in result.assessments:
        tables = _tables(result.inputs, assessment, powers_apart)
        found += (line for table in tables if table for line in _lines(table))
        # A house style may reword a pass, but it must not hide a fail.
        if assessment.verdict == "fail":
            found.append(Printed("conclusion", assessment.headline, assessment.headline))
    return found
