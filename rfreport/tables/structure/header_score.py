"""Scores a candidate header by how well it explains the figures under it."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from rfreport.tables.cell_text import is_figure, units_in_cell
from rfreport.tables.files.grid import Line
from rfreport.tables.header_words import ParsedHeader, tags_in_group
from rfreport.tables.structure.column_headers import ColumnHeader, split_header

_POINTS_IF_UNDERSTOOD = 2


class HeaderScore(NamedTuple):
    """How good a candidate header is."""

    has_power: bool = False  # whether it heads a column of powers
    points: int = 0  # more for each thing that it says about a column
    is_complete: bool = False  # whether it needs no further row to explain its figures

    @property
    def rank(self) -> tuple[bool, int]:
        """Sort key: any header over powers beats every other."""
        return self.has_power, self.points


class _FigureColumn(NamedTuple):
    """A column that has figures under the candidate header."""

    heading: ParsedHeader
    cells: list[str]
    is_named: bool  # under the spec's `columns` or `ignore`

    @property
    def may_be_power(self) -> bool:
        """Whether it is a power, or could be one, like "CH 6"."""
        return self.is_named or self.heading.runs_across or self.heading.is_power

    @property
    def is_understood(self) -> bool:
        """Whether its header means something and has no unknown word."""
        has_meaning = bool(self.heading.tags) or self.heading.runs_across
        return self.is_named or (has_meaning and not self.heading.unknown)

    @property
    def is_self_explanatory(self) -> bool:
        """Whether its header needs no other row, unlike "CH 6" or a unitless "Power"."""
        has_unit = self.heading.units or any(map(units_in_cell, self.cells))
        if self.heading.runs_across or (self.heading.is_power and not has_unit):
            return False
        return self.is_understood

    @property
    def points(self) -> int:
        """Its share of the header's score."""
        parsed = self.heading
        is_label = not parsed.units and parsed.has(*tags_in_group("label"))
        merits = [
            not is_label and (bool(parsed.quantities) or parsed.has(*tags_in_group("lab"))),
            len(parsed.units) == 1,
            bool(parsed.channel),
            bool(parsed.variant) and parsed.is_point,
        ]
        return merits.count(True) + (_POINTS_IF_UNDERSTOOD if self.is_understood else 0)


def _all_explained(columns: Sequence[_FigureColumn]) -> bool:
    """Whether each column is named in the spec, or has a sufficient header of its own."""
    seen = set()
    for column in columns:
        if not column.is_named and (column.heading in seen or not column.is_self_explanatory):
            return False
        seen.add(column.heading)
    return True


def _is_title(headers: Sequence[ColumnHeader], body: Sequence[Line]) -> bool:
    """Whether the candidate is a single cell over a table of several columns."""
    headed = [header for header in headers if header.parts]
    return len(headed) <= 1 and any(len(line.filled) > 1 for line in body)


def score_header(
    header: Sequence[Line], body: Sequence[Line], named: Collection[str]
) -> HeaderScore:
    """Score the rows `header` over the rows `body`. `named` has the headers that the spec names."""
    headers = split_header(header, body)
    figure_columns = []
    text_columns = 0
    for position, column_header in enumerate(headers):
        cells = [line.cell(position) for line in body]
        if any(map(is_figure, cells)):
            is_named = bool(named) and not column_header.names.isdisjoint(named)
            figure_columns.append(_FigureColumn(column_header.heading, cells, is_named))
        elif any(cells) and any(line.cell(position) for line in header):
            text_columns += 1
    # Columns with the same header count once, so a row that tells them apart raises the score.
    points_by_heading = {column.heading: column.points for column in figure_columns}
    has_power = any(column.may_be_power for column in figure_columns)
    return HeaderScore(
        has_power=has_power and not _is_title(headers, body),
        points=sum(points_by_heading.values()) + text_columns,
        is_complete=has_power and _all_explained(figure_columns),
    )
