"""Chooses the pages on which to look for tables, since that is slow in a PDF."""

import re
from collections.abc import Sequence

from rfreport.importing.layout import PageParts, SourceDocument
from rfreport.importing.outline import Outline, is_heading
from rfreport.importing.power_columns import power_columns, reason_to_leave_out
from rfreport.importing.records import Progress
from rfreport.importing.repair import Table, assemble_tables
from rfreport.importing.vocabulary import (
    FIELD_UNIT,
    FUNDAMENTAL,
    OTHER_TEST,
    OUTPUT_POWER,
    POWER,
    POWER_UNIT,
    RADIATED,
    is_figure,
    is_prose,
    words,
)

_PLAIN_POWER = words(rf".{{0,30}}({RADIATED.pattern}|rf power).{{0,12}}")


def read_pages(
    document: SourceDocument, pages: Sequence[int] | None, outline: Outline, progress: Progress
) -> dict[int, PageParts]:
    """Lay out the likely pages, and each page on which a power table may go on."""
    layouts: dict[int, PageParts] = {}
    numbers = pages or range(1, len(document.texts) + 1)
    is_open = False
    for done, number in enumerate(numbers):
        text = outline.own_text(number)
        is_open = is_open and _has_figures(text)
        if not (pages or is_open or _may_have_powers(text, outline.section_above(number))):
            continue
        progress("Looking for tables", done, len(numbers))
        for parts in document.layouts(number):
            layouts.setdefault(number, parts)
            tables = assemble_tables({number: parts}, outline)
            if (is_open and _has_rest(tables)) or any(map(power_columns, tables)):
                layouts[number] = parts
                break
        is_open = _may_go_on(assemble_tables({number: layouts[number]}, outline), text, is_open)
    return layouts


def _may_have_powers(text: str, section: str) -> bool:
    """Tell from its text whether a page is worth the slow search for tables."""
    if FUNDAMENTAL.search(f"{section} {text}") and FIELD_UNIT.search(text):
        return True
    lines = text.split("\n")
    labels = "\n".join(line for line in lines if not is_prose(line))
    subjects = [section, *filter(is_heading, lines)]
    if not (POWER_UNIT.search(labels) and POWER.search(f"{section} {labels}")):
        return False
    if all(map(OTHER_TEST.search, subjects)) and not OUTPUT_POWER.search(labels):
        # Only a title or a header that is about power alone could outweigh the section's heading.
        return has_power_rows(text) or any(map(_PLAIN_POWER.fullmatch, labels.split("\n")))
    return True


def _has_figures(text: str) -> bool:
    rows = [line.split() for line in text.split("\n") if not (is_prose(line) or is_heading(line))]
    return any(is_figure(word) for row in rows for word in row)


def _has_rest(tables: Sequence[Table]) -> bool:
    """Tell whether a page has rows without a header, which go on from the page before."""
    return any(table.body and not table.header for table in tables)


def _may_go_on(tables: Sequence[Table], text: str, was_open: bool) -> bool:
    """Tell whether the next page may have powers that only this page's words explain."""
    found = [(table, columns) for table in tables if (columns := power_columns(table))]
    if was_open and _has_rest(tables):
        return True
    if found:
        return any(not reason_to_leave_out(table, columns) for table, columns in found)
    ending = " ".join(line for line in text.strip().split("\n")[-8:] if not is_prose(line))
    return bool(POWER.search(ending) and POWER_UNIT.search(ending))


def has_power_rows(text: str) -> bool:
    """Look in plain text for a header of output powers, with rows of figures close under it."""
    lines = [line for line in text.split("\n") if line and not is_prose(line)]
    for index, line in enumerate(lines):
        header = " ".join(lines[max(0, index - 2) : index + 1])
        is_output = OUTPUT_POWER.search(header) or RADIATED.search(header)
        if is_output and re.search(r"\((dBm|m?W)\)", line) and not OTHER_TEST.search(header):
            rows = [row.split() for row in lines[index + 1 : index + 12]]
            if any(_is_row_of_powers(row) for row in rows):
                return True
    return False


def _is_row_of_powers(row: Sequence[str]) -> bool:
    figures = [word for word in row if is_figure(word)]
    has_level = any(re.fullmatch(r"-?[0-3]?\d[.,]\d+", word) for word in row[1:])
    return has_level and len(figures) > 1 and len(row) < 4 * len(figures)
