"""Shows how each of a spec's tables was read, even where the spec is refused."""

import os
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from rfreport.errors import InputError, Problem
from rfreport.spec.context import LoadContext
from rfreport.spec.file_reader import FileReader
from rfreport.spec.loading import read_spec
from rfreport.spec.table_cache import TableCache
from rfreport.tables.cell_text import capitalise_units
from rfreport.tables.columns.named_roles import choices
from rfreport.tables.header_words import parse_header
from rfreport.tables.table_report import ColumnReport, TableReport
from rfreport.workspace import workspace_of


def _read(
    path: Path, files: FileReader | None = None, table_cache: TableCache | None = None
) -> tuple[list[TableReport], list[Problem]]:
    context = LoadContext(files or FileReader(), workspace_of(path), table_cache=table_cache)
    try:
        read_spec(path, context)
    except InputError as error:
        return context.table_reports, error.problems
    return context.table_reports, []


def _with_other_units(column: ColumnReport) -> ColumnReport:
    """Offer other units too, unless the header states the unit: the user's may be a slip."""
    if not column.unit or [*map(capitalise_units, parse_header(column.header).units)] == [
        column.unit
    ]:
        return column
    offered = (*column.choices[:1], *choices(column.role, ""), *column.choices)
    return column._replace(choices=tuple(dict.fromkeys(offered)))


def table_reports_of(
    path: str | os.PathLike[str],
    files: FileReader | None = None,
    table_cache: TableCache | None = None,
) -> list[TableReport]:
    """Report on each text file and sheet that the spec reads, in the order of the radios."""
    tables = _read(Path(path), files, table_cache)[0]
    return [replace(table, columns=list(map(_with_other_units, table.columns))) for table in tables]


def _aligned(rows: Sequence[Sequence[str]]) -> Iterator[str]:
    """Lay out rows of text in columns, for a terminal."""
    plain = [["".join(c if c.isprintable() else " " for c in cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*plain, strict=True)]
    for row in plain:
        yield "  " + "  ".join(map(str.ljust, row, widths)).rstrip()


def _lines(table: TableReport) -> Iterator[str]:
    yield f"{table.radio}: {table.file}" + (f", sheet {table.sheet}" if table.sheet else "")
    if table.columns:
        columns = [(column.key, column.role, column.unit, column.use) for column in table.columns]
        yield from ("", *_aligned([("Column", "Role", "Unit", "Use"), *columns]))
    if table.rows:
        keys = list(dict.fromkeys(key for row in table.rows for key in row.values))
        rows = [[str(row.line), *(row.values.get(key, "") for key in keys)] for row in table.rows]
        yield from ("", *_aligned([["Line", *keys], *rows]))
    if table.unused:
        unused = [(str(part.place.line), part.kind, part.text) for part in table.unused]
        yield from ("", *_aligned([("Line", "Not used", "Text"), *unused]))


def describe_tables(path: str | os.PathLike[str]) -> tuple[str, bool]:
    """Write the output of `rfreport table`, errors last, and tell whether the spec loaded."""
    tables, problems = _read(Path(path))
    parts = ["\n".join(_lines(table)) for table in tables]
    if problems:
        parts.append("\n".join(map(str, problems)))
    return "\n\n".join(parts) or "No radio has a power table (modes_from).", not problems
