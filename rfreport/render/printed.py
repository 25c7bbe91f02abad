"""What must stand on an exhibit's pages, whatever the house style."""

from collections.abc import Iterator
from typing import NamedTuple

from rfreport.render.chapter import Chapter, chapters_of
from rfreport.render.grid import Grid
from rfreport.result import Result


class Printed(NamedTuple):
    kind: str  # "line" of a table, or "conclusion"
    text: str  # what the page has, but for white space
    words: str  # the same for a message, with the line's radio and mode


def _tables(chapter: Chapter) -> Iterator[Grid | None]:
    yield from (table.grid for _, tables in chapter.results for table in tables)
    yield chapter.uncovered
    yield from (terms for _, terms in chapter.groups)


def _lines(table: Grid) -> Iterator[Printed]:
    for line in (line for block in table.blocks for line in block):
        words = filter(None, [*(line.label or ()), *line.cells])
        yield Printed("line", " ".join(line.cells), " ".join(words))


def printed_lines(result: Result) -> list[Printed]:
    """In the order of the pages: each line of the result and sum tables, and each fail."""
    found: list[Printed] = []
    for chapter in chapters_of(result)[1]:
        found += (line for table in _tables(chapter) if table for line in _lines(table))
        # A house style may reword a pass, but it must not hide a fail.
        if (assessment := chapter.assessment).verdict == "fail":
            found.append(Printed("conclusion", assessment.headline, assessment.headline))
    return found
