"""Finds a table's header, which has one to four rows and may have titles above it.

Throughout, `named` holds the headers that the spec lists under `columns` or `ignore`.
"""

from collections import Counter
from collections.abc import Collection, Sequence
from itertools import takewhile

from rfreport.tables.cell_text import is_figure, is_not_applicable, unit_of
from rfreport.tables.files.grid import MAX_ROWS_ABOVE_HEADER, Line
from rfreport.tables.header_words import (
    header_key,
    parse_header,
    without_unit,
)
from rfreport.tables.structure.column_headers import (
    SAMPLE_ROWS,
    figure_positions,
    fill_merged_cells,
    find_left_axis,
    split_header,
)
from rfreport.tables.structure.header_score import HeaderScore, score_header

_MAX_HEADER_ROWS = 4
# Below the first table of a sheet, a header with this score ends the search even with no power.
_CONVINCING_POINTS = 3


def is_named(cell: str, named: Collection[str]) -> bool:
    """Whether the spec names this header cell, with or without its unit."""
    return bool(named) and (header_key(cell) in named or header_key(without_unit(cell)) in named)


def is_header(line: Line) -> bool:
    """Whether a row is plainly a header by itself, like "Mode | Power (dBm)"."""
    if (
        any(map(is_figure, line.cells))
        or any(map(is_not_applicable, line.cells))
        or len(line.filled) < 2
    ):
        return False
    known = [parsed for parsed in map(parse_header, line.filled) if parsed.is_known]
    return len(known) > 1 and any(parsed.quantities or parsed.is_power for parsed in known)


def has_power(header: Sequence[Line], body: Sequence[Line], named: Collection[str]) -> bool:
    """Whether the header stands over a column of powers."""
    return score_header(header, body[:SAMPLE_ROWS], named).has_power


def _gives_channel_frequencies(above: Line, line: Line) -> bool:
    """Whether the row has "2412 MHz | 2437 MHz" under "CH 1 | CH 6"."""
    return all(
        parse_header(above.cell(position)).channel and parse_header(line.cells[position]).frequency
        for position in figure_positions(line)
    )


def _subdivides_merged_cells(above: Sequence[Line], line: Line, body: Sequence[Line]) -> bool:
    """Whether the row's numbers divide up merged cells, as "1 | 6 | 11" does under "Channel"."""
    positions = figure_positions(line)
    headers = split_header([*above, line], body)
    for position in positions:
        if headers[position].heading.unknown or parse_header(line.cells[position]).units:
            return False
    upper_rows = fill_merged_cells([*above, line])[:-1]
    parents = Counter(tuple(row[position] for row in upper_rows) for position in positions)
    return min(parents.values()) > 1


def _figures_are_headers(
    above: Sequence[Line], line: Line, body: Sequence[Line], named: Collection[str]
) -> bool:
    """Whether a row's figures are frequencies, channels or rates that each head a column."""
    figures = [cell for cell in line.cells if is_figure(cell)]
    if not above and all(is_named(cell, named) for cell in figures):
        return True
    if len(figures) < 2:
        return False
    if find_left_axis(line, body) is not None:
        return True
    if above and _gives_channel_frequencies(above[-1], line):
        return True
    return _subdivides_merged_cells(above, line, body)


def _has_only_first_cell(line: Line) -> bool:
    """Whether the row looks like a title or a section heading."""
    return len(line.filled) == 1 and bool(line.cells[0])


def _cells_over_figures(cells: dict[int, str], body: Sequence[Line]) -> list[str]:
    """Of these cells by position, return those that have figures under them."""
    return [
        cell
        for position, cell in cells.items()
        if any(is_figure(line.cell(position)) for line in body)
    ]


def _has_header_words(cells: dict[int, str], body: Sequence[Line], named: Collection[str]) -> bool:
    """Whether a cell is a known header, or several like "Low | High" stand over figures."""
    if any(is_named(cell, named) or parse_header(cell).is_known for cell in cells.values()):
        return True
    across = [cell for cell in _cells_over_figures(cells, body) if parse_header(cell).runs_across]
    return len(across) > 1


def _words_start_header(line: Line, body: Sequence[Line], named: Collection[str]) -> bool:
    """Whether a row with no figures can be the first row of a header."""
    if _has_only_first_cell(line):
        is_single_column = all(len(row.filled) == 1 for row in body)
        return is_single_column and parse_header(line.cells[0]).is_known
    cells = {position: cell for position, cell in enumerate(line.cells) if cell}
    return _has_header_words(cells, body, named)


def _new_cells(line: Line, above: Line) -> dict[int, str]:
    """Return a row's texts by position, without those merged down from the row above."""
    cells = enumerate(line.cells)
    return {position: cell for position, cell in cells if cell and cell != above.cell(position)}


def _fills_gaps(cells: dict[int, str], above: Line, body: Sequence[Line]) -> bool:
    """Whether several cells stand over figures, and one is where the row above has nothing."""
    has_gap_above = any(not above.cell(position) for position in cells)
    return has_gap_above and len(_cells_over_figures(cells, body)) > 1


def _words_continue_header(
    above: Sequence[Line], line: Line, body: Sequence[Line], named: Collection[str]
) -> bool:
    """Whether a row with no figures belongs to the header above it, as "(MHz) | (dBm)" does."""
    cells = _new_cells(line, above[-1])
    if not cells or any(map(unit_of, cells.values())):
        return True
    if any(map(is_not_applicable, cells.values())) or _has_only_first_cell(line):
        return False
    if score_header(above, body, named).is_complete:
        return all(
            parsed.is_known or parsed.runs_across for parsed in map(parse_header, cells.values())
        )
    return _has_header_words(cells, body, named) or _fills_gaps(cells, above[-1], body)


def _header_end(lines: Sequence[Line], start: int, named: Collection[str]) -> int:
    """Return the index after the header that begins at `start`, or `start` if none does."""
    limit = min(start + _MAX_HEADER_ROWS, len(lines))
    for index in range(start, limit):
        above, line = lines[start:index], lines[index]
        body = lines[index + 1 : index + 1 + SAMPLE_ROWS]
        if any(map(is_figure, line.cells)):
            belongs = _figures_are_headers(above, line, body, named)
        elif above:
            belongs = _words_continue_header(above, line, body, named)
        else:
            belongs = _words_start_header(line, body, named)
        if not belongs:
            return index
    return limit


def _is_group_header(line: Line) -> bool:
    """Whether a row groups the columns below it, like " | Conducted power | EIRP"."""
    if line.cells[0] or len(line.filled) < 2:
        return False
    return all(parse_header(cell).is_known for cell in line.filled)


def _beats_best(lines: Sequence[Line], start: int, score: HeaderScore, best: HeaderScore) -> bool:
    """Whether the candidate at `start` replaces the best so far. Of equals, the lower one wins."""
    is_plain_header = is_header(lines[start])
    if is_plain_header and score.is_complete and not _is_group_header(lines[start - 1]):
        return True  # it needs no help, so whatever is above it is a title
    return score.rank >= best.rank and (score.points > 0 or is_plain_header)


def _find_unknown_header(lines: Sequence[Line], first: int) -> slice | None:
    """Fall back on the row of words directly over the first figures, if no word is known."""
    for index in range(first, min(first + MAX_ROWS_ABOVE_HEADER, len(lines) - 1)):
        if figure_positions(lines[index]):
            break
        if len(lines[index].filled) > 1 and len(figure_positions(lines[index + 1])) > 1:
            return slice(index, index + 1)
    return None


def find_header(lines: Sequence[Line], first: int, named: Collection[str]) -> slice | None:
    """Return the rows of the next header, searching from the index `first`.

    At the top of a sheet, the search goes on past other tables until it finds one of powers.
    """
    best: slice | None = None
    best_score = HeaderScore()
    for start in range(first, min(first + MAX_ROWS_ABOVE_HEADER, len(lines))):
        is_convincing = first > 0 and best_score.points >= _CONVINCING_POINTS
        if best and start >= best.stop and (best_score.has_power or is_convincing):
            break
        end = _header_end(lines, start, named)
        if end == start:
            continue
        # Figures under a later header say nothing about this one.
        body = list(takewhile(lambda line: not is_header(line), lines[end : end + SAMPLE_ROWS]))
        score = score_header(lines[start:end], body, named)
        if _beats_best(lines, start, score, best_score):
            best, best_score = slice(start, end), score
    return best or _find_unknown_header(lines, first)
