"""Finds frequencies in the columns that are not evaluated.

A name may mislead: a manual may number its own bands, so that "Band 5" is not LTE band 5. Figures
in the same row therefore outrank a name that disagrees with them.
"""

import re
from collections.abc import Sequence

from rfreport.inputs import SpanMhz
from rfreport.spectrum.fit import SLACK
from rfreport.spectrum.lookup import in_spans
from rfreport.tables.cell_text import dimension_of, is_blank_or_ditto, normalise_text
from rfreport.tables.columns.column import Column
from rfreport.tables.rows.frequency_cells import (
    as_one_range,
    is_nickname,
    may_be_bandwidth,
    names_only_reception,
    transmitted_spans,
)
from rfreport.tables.rows.records import RowSource

# A header with one of these tags is about something else, such as "Bandwidth" or "Spurious".
_OTHER_SUBJECT_TAGS = ("detail", "other", "separation", "tolerance", "correction", "margin")
# "703 MHz", or "TX 703-748" with no unit.
_RANGE_OR_HERTZ = re.compile(r"hz|\b(tx|ul|uplink)\W{0,3}[\d.]{3,9} ?[-~–] ?\d{3}")
_PAIRED_HEADER = re.compile(r"(tx|ul|uplink) ?/ ?(rx|dl|downlink)")  # over "703-748 / 758-803"


def _is_exact(span: SpanMhz, is_frequency_column: bool) -> bool:
    """Whether a figure is surely a frequency, and not a bandwidth or the name of a band."""
    if is_frequency_column and span[0] < span[1]:
        return True
    return not (is_nickname(span) or may_be_bandwidth(span))


def _may_hold_frequencies(column: Column) -> bool:
    if column.has_named_role and column.role == "ignore":
        return False
    return not (column.heading.has(*_OTHER_SUBJECT_TAGS) or names_only_reception(column.title))


def _spans_in_column(source: RowSource, column: Column) -> tuple[SpanMhz, ...]:
    header, cell = column.heading, source.cell(column)
    if is_blank_or_ditto(cell):
        cell = source.labels.get(column, "")
    is_frequency_column = header.has("frequency") or dimension_of(column.unit) == "frequency"
    if not (is_frequency_column or _RANGE_OR_HERTZ.search(normalise_text(cell))):
        return ()
    if "/" in cell and _PAIRED_HEADER.search(normalise_text(column.title)):
        cell = cell.partition("/")[0]
    unit = column.unit or ("" if header.has("channel") else "mhz")
    allows_any_words = is_frequency_column or column.role != "remark"
    spans = transmitted_spans(str(cell), unit, allows_any_words)
    return tuple(span for span in spans if _is_exact(span, is_frequency_column))


def find_unread_frequencies(source: RowSource) -> tuple[tuple[SpanMhz, ...], Column | None]:
    """Return the frequencies in a row's labels and unused cells, and the first column with any."""
    columns = filter(_may_hold_frequencies, [*source.layout.labels, *source.layout.unused])
    found = {column: spans for column in columns if (spans := _spans_in_column(source, column))}
    spans = tuple(dict.fromkeys(span for column_spans in found.values() for span in column_spans))
    if all(column.heading.has("min", "max", "variant") for column in found):
        spans = as_one_range(spans)  # "Lower edge | Upper edge"
    return spans, next(iter(found), None)


def lie_within(spans: Sequence[SpanMhz], others: Sequence[SpanMhz]) -> bool:
    """Whether both ends of every span are inside the others, give or take rounding."""
    return all(in_spans(end, others, SLACK) for span in spans for end in span)
