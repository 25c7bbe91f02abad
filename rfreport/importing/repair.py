"""Whole tables from the pieces on a document's pages, each with its titles and notes.

On a page, one ruled frame may hold several tables, and one table may go on overleaf.
"""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from rfreport.importing.layout import Cell, CellRows, PageParts, clean
from rfreport.importing.outline import Outline, is_heading
from rfreport.importing.vocabulary import HEADER, is_figure, words
from rfreport.tables.structure.row_kinds import NOTE_START

_HEADER_ROWS = 5
_TITLES = 3
_NOTE = words(NOTE_START)
_NUMBERED_NOTE = re.compile(r"\(?\d[.):] ?\D")
# A name and its value, above the header in the same frame: "Antenna gain | =4.99 dBi".
_SETTING = words(r"[=:]? ?[-+]?[\d.]+ ?(dBi|dBd|dB|%.{0,4})|=.*|notes?:")
_CHECK = words(r"bursts|burst (plot|number|count)|uncertainty")
_MODE = words(r"((test|operati\w+) )?(mode|modulation)\W*")
_CLOSING = words(r"(test )?(limit|verdict|result|conclusion|margin)")


@dataclass
class Table:
    pages: list[int]
    section: str = ""  # the heading of the part of the report in which it stands
    titles: list[str] = field(default_factory=list)
    header: CellRows = field(default_factory=list)
    body: CellRows = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def row_text(row: Sequence[Cell]) -> str:
    return clean(" ".join(cell.text for cell in row))


def _figures(row: Sequence[Cell]) -> list[bool]:
    return [is_figure(cell.text) for cell in row]


def _is_data(row: Sequence[Cell]) -> bool:
    return len(row) > 1 and any(_figures(row))


def assemble_tables(pages: Mapping[int, PageParts], outline: Outline) -> list[Table]:
    """Find every table on these pages."""
    tables: list[Table] = []
    lines: list[str] = []  # since the last table
    for number, parts in sorted(pages.items()):
        if number - 1 not in pages:
            lines = []
        section = outline.section_above(number)
        for part in parts:
            if _is_page_furniture(part, outline):
                continue
            if isinstance(part, str):
                section = part if is_heading(part) else section
                lines.append(part)
                continue
            rows = [_join_lines(row, outline.words) for row in _split_stacked_rows(part)]
            for table in _split_frame([row for row in rows if row], number):
                table.section = section
                table.header = _unwrap_header(table.header, outline.words)
                _add_table(tables, table, lines)
                lines = []
        if tables and number + 1 not in pages and tables[-1].pages[-1] >= number - 1:
            tables[-1].notes += _take_notes(lines)
    return tables


def _is_page_furniture(part: str | CellRows, outline: Outline) -> bool:
    if isinstance(part, str):
        return outline.is_running_text(part)
    # A long table's own header and rows are on most pages too.
    is_small = len(part) <= 3 and not any(sum(_figures(row)) > 1 for row in part)
    texts = [row_text(row) for row in part] if is_small else []
    return any(map(outline.is_running_text, texts)) and not any(map(HEADER.search, texts))


def _add_table(tables: list[Table], table: Table, lines: list[str]) -> None:
    """Add a table that stands under these lines, or join it to the one that it continues."""
    previous = tables[-1] if tables and table.pages[0] - tables[-1].pages[-1] <= 1 else None
    if previous:
        previous.notes += _take_notes(lines)
    if previous and not table.header and table.pages[0] > previous.pages[-1]:
        _realign(table, previous)
    if previous and len(lines) <= _TITLES and _continues(previous, table, lines):
        edge = min(cell.left for row in previous.header + previous.body for cell in row)
        sections = [[Cell(edge, edge + 1, text)] for text in [*lines[-1:], *table.titles]]
        if previous.body or not table.header:
            previous.body += sections
        previous.header += table.header
        previous.body += table.body
        previous.notes += table.notes
        previous.pages = sorted({*previous.pages, *table.pages})
    else:
        table.titles = [*lines[-_TITLES:], *table.titles]
        tables.append(table)


def _realign(table: Table, previous: Table) -> None:
    """Move rows into the previous page's columns, if each has a like cell for every column."""
    model = max(previous.body, key=len, default=[])
    if model and all(_figures(row) == _figures(model) for row in table.body if row[1:]):
        table.body = [
            [column._replace(text=cell.text) for column, cell in zip(model, row, strict=False)]
            for row in table.body
        ]


def _continues(previous: Table, table: Table, lines: Sequence[str]) -> bool:
    """Tell whether a table lacks its own header, and its figures stand in the earlier columns."""
    if not previous.header or previous.section != table.section:
        return False
    if table.header and (previous.body or lines or table.pages == previous.pages):
        return False  # only a page's end cuts through a header
    earlier = [cell for row in previous.header + previous.body for cell in row]
    figures = [cell for row in table.body for cell in row if is_figure(cell.text)]

    def has_column(cell: Cell) -> bool:
        slack = (cell.right - cell.left) / 3
        return any(
            abs(other.left - cell.left) <= slack and abs(other.right - cell.right) <= slack
            for other in earlier
        )

    return bool(figures) and all(map(has_column, figures))


def _take_notes(lines: list[str]) -> list[str]:
    """Remove and return the notes with which the lines under a table start."""
    notes: list[str] = []
    while lines and not is_heading(lines[0]):
        is_wrapped = bool(notes) and (lines[0][:1].islower() or notes[-1].endswith(":"))
        if is_wrapped:
            notes[-1] += " " + lines.pop(0)
        elif _NOTE.match(lines[0]) or (notes and _NUMBERED_NOTE.match(lines[0])):
            notes.append(lines.pop(0))
        else:
            break
    return notes


def _split_stacked_rows(rows: CellRows) -> Iterator[list[Cell]]:
    """Split a row whose cells each hold a figure for several rows, with no rule between them."""
    for row in rows:
        stacks = [cell.text.split("\n") for cell in row]
        heights = {len(stack) for stack in stacks if stack[1:] and all(map(is_figure, stack))}
        height = heights.pop() if len(heights) == 1 else 1
        for level in range(height):
            yield [
                cell._replace(text=stack[level]) if len(stack) == height else cell
                for cell, stack in zip(row, stacks, strict=True)
            ]


def _join_lines(row: list[Cell], known_words: Collection[str]) -> list[Cell]:
    """Put each cell on one line, and join a word that a narrow column broke: "Separa", "tion"."""

    def join(found: re.Match[str]) -> str:
        word = found[1] + found[2]
        return word if word.lower() in known_words else f"{found[1]} {found[2]}"

    cells = []
    for cell in row:
        text = re.sub(r"\b([A-Za-z]{2,30})\n([a-z]{1,30})\b", join, cell.text)
        if text := clean(re.sub(r"(?<=\d\.)\n(?=\d)|(?<=^-)\n(?=\d)", "", text)):
            cells.append(cell._replace(text=text))
    return cells


def _cells_over(foot: Cell, rows: CellRows) -> list[Cell]:
    return [
        cell for row in rows for cell in row if cell.left < foot.right and foot.left < cell.right
    ]


def _unwrap_header(header: CellRows, known_words: Collection[str]) -> CellRows:
    """Make one row of a header without rules, whose lines were taken for rows.

    The evidence is a word that a narrow column broke: "Resul" above "t".
    """
    if len(header) < 2:
        return header
    stacks = [_cells_over(foot, header) for foot in header[-1]]
    has_broken_word = any(
        lower.text.islower() and (upper.text + lower.text).lower() in known_words
        for stack in stacks
        for upper, lower in pairwise(stack)
    )
    cells = sorted(cell for row in header for cell in row)
    if not has_broken_word or sorted(cell for stack in stacks for cell in stack) != cells:
        return header  # in the second case, a cell spans several columns or none
    row = [stack[-1]._replace(text="\n".join(cell.text for cell in stack)) for stack in stacks]
    return [_join_lines(row, known_words)]


def _starts_header(row: Sequence[Cell]) -> bool:
    if len(row) < 2 or _is_data(row) or _CLOSING.match(row[0].text) or _NOTE.match(row[0].text):
        return False
    has_no_result = not any(re.fullmatch(r"[-/]+|N/?A|(?i:pass)", cell.text) for cell in row)
    return has_no_result and any(HEADER.search(cell.text) for cell in row)


def _split_frame(rows: CellRows, page: int) -> Iterator[Table]:
    """Cut a frame's rows into tables, wherever a header follows some data."""
    start, last_data = 0, None
    for index, row in enumerate(rows):
        if _is_data(row):
            last_data = index
        elif last_data is not None and _starts_header(row):
            end = last_data + 1
            while end < index and (_CLOSING.match(rows[end][0].text) or _is_note(rows[end])):
                end += 1
            yield _table(rows[start:end], page)
            start, last_data = end, None
    if rows:
        yield _table(rows[start:], page)


def _is_note(row: Sequence[Cell]) -> bool:
    return bool(_NOTE.match(row[0].text)) and not _is_data(row)


def _is_check(row: Sequence[Cell]) -> bool:
    """Recognise a row about the test itself, such as "Number of bursts | > 10"."""
    return bool(_CHECK.search(row[0].text)) and not HEADER.search(row[0].text)


def _names_mode(row: Sequence[Cell]) -> bool:
    """Recognise a title in two cells, such as "Test mode | 802.11b"."""
    return len(row) == 2 and bool(_MODE.fullmatch(row[0].text)) and not HEADER.search(row[1].text)


def _table(rows: CellRows, page: int) -> Table:
    """Sort one table's rows into titles, header, body and notes."""
    body_start = next((index for index, row in enumerate(rows) if _is_data(row)), len(rows))
    while body_start and len(rows[body_start - 1]) == 1:
        body_start -= 1  # the name of the first section
    header_start = _header_start(rows, body_start)
    end = len(rows)
    while end > body_start and (len(rows[end - 1]) == 1 or _is_note(rows[end - 1])):
        end -= 1
    return Table(
        [page],
        titles=[row_text(row) for row in rows[:header_start]],
        header=rows[header_start:body_start],
        body=[row for row in rows[body_start:end] if not _is_check(row)],
        notes=[row_text(row) for row in [*filter(_is_check, rows[body_start:end]), *rows[end:]]],
    )


def _header_start(rows: CellRows, body_start: int) -> int:
    """Go up from the body until a row is a title or a setting."""
    header_start = body_start
    while header_start and body_start - header_start < _HEADER_ROWS:
        row = rows[header_start - 1]
        if len(row) == 1 and header_start > 1 and _starts_header(rows[header_start - 2]):
            header_start -= 1  # a header's line that only one column has
        elif len(row) == 1 or any(_SETTING.fullmatch(cell.text) for cell in row):
            break
        else:
            header_start -= 1
    if body_start - header_start > 1 and _names_mode(rows[header_start]):
        header_start += 1
    return header_start
