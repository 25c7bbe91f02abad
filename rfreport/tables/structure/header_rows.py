"""Finds a table's header, of one to four rows."""

from collections import Counter
from collections.abc import Collection, Sequence
from typing import NamedTuple

from rfreport.tables.cell_text import is_figure, is_nothing, own_units, unit_of
from rfreport.tables.files.grid import HEADER_WITHIN, Line
from rfreport.tables.header_words import Heading, bare, heading, tags_of, without_unit
from rfreport.tables.structure.column_headers import (
    POWER_TAGS,
    SAMPLE_ROWS,
    left_axis,
    spread,
    tops,
)

_MOST_ROWS = 4
_INPUTS = POWER_TAGS | {"frequency", "gain"}


def _runs_across(above: Sequence[Line], line: Line, body: Sequence[Line]) -> bool:
    """Whether a row's figures are frequencies, channels or rates that head a column each."""
    places = [at for at, cell in enumerate(line.cells) if is_figure(cell)]
    if len(places) < 2:
        return False
    if left_axis(line, body) is not None:
        return True
    if above and all(
        heading(above[-1].cell(at)).channel and heading(line.cells[at]).frequency for at in places
    ):
        return True  # each channel's frequency
    rows = spread([*above, line])
    parents = Counter(tuple(row[at] for row in rows[:-1]) for at in places)
    said = tops([*above, line], body)
    named = all(not said[at].heading.unknown and not heading(line.cells[at]).units for at in places)
    return named and min(parents.values()) > 1


def is_named(cell: str, named: Collection[str]) -> bool:
    return bool(named) and (bare(cell) in named or bare(without_unit(cell)) in named)


def _joins(above: Sequence[Line], line: Line, body: Sequence[Line], named: Collection[str]) -> bool:
    """Whether a row is the header's next, or with nothing above it, its first."""
    if any(map(is_figure, line.cells)):
        given = [is_named(cell, named) for cell in line.cells if is_figure(cell)]
        return (not above and all(given)) or _runs_across(above, line, body)
    own = [(at, cell) for at, cell in enumerate(line.cells) if cell]
    own = [(at, cell) for at, cell in own if not above or cell != above[-1].cell(at)]
    if above and any(unit_of(cell) for _, cell in own):
        return True
    if above and (not own or any(is_nothing(cell) for _, cell in own)):
        return not own
    if len(line.filled) == 1 and line.cells[0]:  # a title or a section, but for a lone column
        lone = not above and all(len(each.filled) == 1 for each in body)
        return lone and heading(line.cells[0]).is_known
    if above and _score(above, body, named).is_enough:
        return all(heading(cell).is_known or heading(cell).runs_across for _, cell in own)
    if any(is_named(cell, named) or heading(cell).is_known for _, cell in own):
        return True
    # Words that head the columns of figures below them.
    over = [cell for at, cell in own if any(is_figure(each.cell(at)) for each in body)]
    if above and len(over) > 1 and any(not above[-1].cell(at) for at, _ in own):
        return True
    return sum(heading(cell).runs_across for cell in over) > 1


class _Score(NamedTuple):
    has_power: bool = False
    points: int = 0  # for how much the header tells of the columns below it
    is_enough: bool = False  # each column of figures is known, and differs from the others


def _score(header: Sequence[Line], body: Sequence[Line], named: Collection[str]) -> _Score:
    told, has_power, words, enough = dict[Heading, int](), False, 0, True
    above = tops(header, body)
    for at, top in enumerate(above):
        said, cells = top.heading, [line.cell(at) for line in body]
        given = bool(named) and not top.names.isdisjoint(named)
        if not any(map(is_figure, cells)):
            words += any(line.cell(at) for line in header) and any(cells)
            continue
        is_power = bool(said.tags & POWER_TAGS) or said.dimension == "power"
        has_power |= given or said.runs_across or is_power
        is_label = not said.units and bool(said.tags & tags_of("label"))
        quantity = not is_label and bool(
            said.tags & (tags_of("quantity") | tags_of("lab") | POWER_TAGS)
        )
        clear = given or (bool(said.tags or said.runs_across) and not said.unknown)
        unitless = is_power and not (said.units or any(map(own_units, cells)))
        enough &= given or (clear and not (said in told or said.runs_across or unitless))
        more = (bool(said.channel) + bool(said.variant)) * said.is_point
        told[said] = 2 * clear + quantity + (len(said.units) == 1) + more
    # One cell heads a table of one column, and is otherwise a title.
    is_wide = sum(bool(top.parts) for top in above) > 1 or all(not line.filled[1:] for line in body)
    return _Score(has_power and is_wide, sum(told.values()) + words, enough and has_power)


def figure_places(header: Sequence[Line], body: Sequence[Line]) -> list[int]:
    """The columns whose figures a row needs: not its number, its channel or the lab's results."""
    body, places = body[:SAMPLE_ROWS], []
    for at, top in enumerate(tops(header, body)):
        tags = top.heading.tags
        spare = tags & tags_of("lab") or (tags & tags_of("label") and not tags & _INPUTS)
        if any(is_figure(line.cell(at)) for line in body):
            places.append((bool(spare) and not top.heading.runs_across, at))
    return [at for spare, at in places if not spare] or [at for _, at in places]


def has_power(header: Sequence[Line], body: Sequence[Line], named: Collection[str]) -> bool:
    return _score(header, body[:SAMPLE_ROWS], named).has_power


def find_header(lines: Sequence[Line], first: int, named: Collection[str]) -> slice | None:
    """The next header from `first` on. At a sheet's top, one over powers goes before others."""
    best, best_score = None, _Score()
    for start in range(first, min(first + HEADER_WITHIN, len(lines))):
        if (
            best
            and start >= best.stop
            and (best_score.has_power or (first and best_score.points > 2))
        ):
            break
        end = start
        while end < min(start + _MOST_ROWS, len(lines)) and _joins(
            lines[start:end], lines[end], lines[end + 1 : end + 1 + SAMPLE_ROWS], named
        ):
            end += 1
        if end == start:
            continue
        body = lines[end : end + SAMPLE_ROWS]
        # Figures below a later header are that one's.
        body = body[: next((at for at, line in enumerate(body) if is_header(line)), len(body))]
        score = _score(lines[start:end], body, named)
        # Over a header that needs no help, all is a title but a row of words for its columns.
        over = lines[start - 1]
        helps = over.filled[1:] and all(heading(cell).is_known for cell in over.filled)
        alone = score.is_enough and is_header(lines[start]) and not (helps and not over.cells[0])
        better = alone or score[:2] >= best_score[:2]
        if better and (score.points or is_header(lines[start])):
            best, best_score = slice(start, end), score
    return best or _last_words(lines, first)


def _last_words(lines: Sequence[Line], first: int) -> slice | None:
    """With no word that is known, the row of words over the first figures."""
    for at in range(first, min(first + HEADER_WITHIN, len(lines) - 1)):
        if any(map(is_figure, lines[at].cells)):
            break
        if lines[at].filled[1:] and sum(map(is_figure, lines[at + 1].cells)) > 1:
            return slice(at, at + 1)
    return None


def is_header(line: Line) -> bool:
    """Whether a row alone shows that it is a header."""
    if any(map(is_figure, line.cells)) or any(map(is_nothing, line.cells)) or not line.filled[1:]:
        return False
    known = [said for said in map(heading, line.filled) if said.is_known]
    quantities = tags_of("quantity") | POWER_TAGS
    return len(known) > 1 and any(
        each.tags & quantities or each.dimension == "power" for each in known
    )
