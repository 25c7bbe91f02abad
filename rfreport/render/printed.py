"""Lists the text that an exhibit's pages must contain, whatever templates were used."""

from collections.abc import Iterator
from typing import NamedTuple

from rfreport.render.chapter import Chapter, chapters_of
from rfreport.render.grid import PrintedTable
from rfreport.render.notation import visible_text
from rfreport.result import Result


class Printed(NamedTuple):
    """A piece of text that must be on the page."""

    kind: str  # "line" of a table, "condition" or "conclusion"
    text: str  # what the page has, but for white space
    words: str  # the same for a message, with the line's radio and mode


def _tables(chapter: Chapter) -> Iterator[PrintedTable | None]:
    """Yield the result tables and the tables of sums, in the order of the pages."""
    yield from (table.grid for _, tables in chapter.results for table in tables)
    yield chapter.uncovered
    yield from (table for _, table in chapter.groups)
    yield chapter.totals


def _lines(table: PrintedTable) -> Iterator[Printed]:
    for line in (line for block in table.blocks for line in block):
        text = " ".join(map(visible_text, line.cells))
        yield Printed("line", text, " ".join(filter(None, [*(line.label or ()), text])))


def printed_lines(result: Result) -> list[Printed]:
    """Return the lines of result and sum tables in page order, the conditions and any fail."""
    found: list[Printed] = []
    _, chapters = chapters_of(result)
    for chapter in chapters:
        assessment = chapter.assessment
        found += (line for table in _tables(chapter) if table for line in _lines(table))
        found += (Printed("condition", text, text) for text in chapter.conditions)
        # A user's templates may reword a pass, but they must not hide a fail.
        if assessment.verdict == "fail":
            found.append(Printed("conclusion", assessment.headline, assessment.headline))
    return found
