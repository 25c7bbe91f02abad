"""The first stage: which of a grid's rows are headers, sections, data and notes."""

import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from rfreport.errors import refusal
from rfreport.tables.cell_text import is_common_mhz, is_figure, is_nothing, own_units
from rfreport.tables.files.grid import HEADER_WITHIN, Grid, Line
from rfreport.tables.header_words import heading
from rfreport.tables.structure.header_rows import figure_places, find_header, is_header
from rfreport.tables.structure.name_value_lists import turned

_FOOTNOTE = re.compile(r"(notes?|remarks?)\b|[*#※注]|备注|備註|\(?\d[.)] ", re.IGNORECASE)
_SETTINGS = {"gain", "tolerance", "distance", "separation", "duty", "loss", "correction"}
_LONGEST_CLOSING = 80  # characters
_CLOSING = {"limit", "threshold", "result", "margin", "signature", "remark", "density", *_SETTINGS}


class DataLine(NamedTuple):
    line: Line
    section: Line | None  # the nearest above it


@dataclass
class Block:
    """One header, and the rows under it. A sheet may hold several."""

    header: list[Line]
    titles: list[Line]
    body: list[DataLine] = field(default_factory=list)
    is_one_of_several: bool = False


class Shape(NamedTuple):
    blocks: list[Block]
    titles: list[Line]
    sections: list[Line]
    notes: list[Line]


def text_of(line: Line) -> str:
    return " ".join(dict.fromkeys(line.filled))


def _figures(line: Line) -> list[int]:
    return [at for at, cell in enumerate(line.cells) if is_figure(cell)]


def _closes(line: Line, header: Line, places: Sequence[int], across: bool) -> bool:
    """A row such as "Limit", "Verdict" or "Antenna gain", or a "Maximum" with figures missing."""
    first = line.filled[0]
    if is_figure(first) or (len(first) < 4 and first.isascii()) or re.search(r"\d$", first):
        return False
    if len(first) > _LONGEST_CLOSING:
        return False
    placed = any("frequency" in heading(header.cell(at)).tags for at in places)
    if placed and all(is_figure(line.cell(at)) for at in places) and not across:
        return False  # with a frequency and a power of its own, it is a mode
    over = heading(header.cell(line.cells.index(first)))
    if over.tags & {"result", "limit", "remark"} and _figures(line):
        return False
    said = heading(first)
    if said.unknown or said.variant or said.chain or "mode" in said.tags:
        return False
    if said.tags & {"tune-up", "including"} and (
        said.dimension == "power" or "tolerance" not in said.tags
    ):
        return False
    if not _figures(line):
        return bool(said.tags & (_CLOSING | {"detail"}))
    if said.tags & {"limit", "margin", *_SETTINGS} or (said.units and said.tags & _CLOSING):
        return True
    if "total" in said.tags and not any(line.cell(at) for at in places):
        return True  # a sum of ratios
    if said.tags & _CLOSING:
        return any(not line.cell(at) for at in places)
    alone = len(line.filled) == len(_figures(line)) + 1 and bool(line.cells[0])
    return "max" in said.tags and alone and any(not line.cell(at) for at in places[:1])


def _restated(line: Line, header: Sequence[Line], follows_header: bool) -> int | None:
    """The header's row of frequencies or channels that this row replaces."""
    for level, old in enumerate(header):
        points = [cell for cell in old.cells if is_figure(cell) or heading(cell).is_point]
        if len(points) < 2:
            continue
        first = old.cells.index(points[0])
        left, cells = line.cells[:first], [cell for cell in line.cells[first:] if cell]
        figures = [cell for cell in cells if is_figure(cell) and not heading(cell).frequency]
        if not figures and not any(heading(cell).is_point for cell in cells):
            continue
        same_left = left == old.cells[:first] and (any(left) or follows_header)
        if same_left or all(map(is_common_mhz, figures)):
            return level
    return None


def _check_above(grid: Grid, titles: Sequence[Line]) -> None:
    """A figure among the titles needs a name, at its left or over it."""
    over = Line(0, [])
    for line in titles:
        places = _figures(line)
        left = all(at and line.cells[at - 1] and at - 1 not in places for at in places)
        above = all(heading(over.cell(at)).is_known for at in places)
        if len(places) > 1 and not (left or above):
            message = "this row has figures and stands above the header; move it below"
            raise refusal(grid.whole(line.number), message)
        over = over if places else line


def _under(grid: Grid, start: int, shape: Shape, count: Callable[[Block], None]) -> int:
    """Sort the rows under the last block's header. Where another table starts, if one does."""
    lines, block = grid.rows, shape.blocks[-1]
    places = figure_places(block.header, lines[start : start + 8])
    across = any(is_figure(c) or heading(c).is_point for line in block.header for c in line.cells)
    _check_above(grid, block.titles)
    section, waiting, after_note, after_header, resume = None, list[Line](), False, False, start
    for index in range(start, len(lines)):
        line = lines[index]
        filled = line.filled
        # A figure alone heads a section only if it has a unit, as "5 GHz" does.
        lone = len(set(filled)) == 1
        lone = lone and (not is_figure(filled[0]) or bool(places[1:] and own_units(filled[0])))
        was_header, after_header = after_header, True
        if any(filled == other.filled for other in block.header if filled[0] in other.cells):
            continue  # the header again, as at the top of a pasted page
        if across and not lone and (level := _restated(line, block.header, was_header)) is not None:
            header = [*block.header[:level], line, *block.header[level + 1 :]]
            shape.blocks.append(block := Block(header, block.titles))
            count(block)
            continue
        after_header = False
        if block.body and is_header(line) and not _FOOTNOTE.match(filled[0]):
            # What lies between the two tables is the title of the second.
            resume = max(resume, index - HEADER_WITHIN // 2)
            while shape.notes and shape.notes[-1].number >= lines[resume].number:
                shape.notes.pop()
            shape.notes.extend(each for each in waiting if each.number < lines[resume].number)
            return resume
        wordy = lone or not any(line.cell(at) for at in places)
        wordy = wordy and (lone or not (_figures(line) or any(map(is_nothing, line.cells))))
        noted = _FOOTNOTE.match(filled[0]) and (lone or not _figures(line))
        if noted or (wordy and after_note) or _closes(line, block.header[0], places, across):
            shape.notes.append(line)
            after_note = bool(noted or (wordy and after_note))
        elif wordy and places:
            waiting.append(line)
        else:
            if waiting:
                section = Line(waiting[-1].number, [text_of(each) for each in waiting[-3:]])
                shape.sections.append(section)
                shape.notes.extend(waiting[:-3])
            block.body.append(DataLine(line, section))
            waiting, after_note, resume = [], False, index + 1
    shape.notes.extend(waiting)
    return len(lines)


def shape_of(grid: Grid, named: Collection[str], count: Callable[[Block], None]) -> Shape:
    """`named` are the headers that the spec's `columns` explains. No block if none is found.

    Each block is counted against the limits as soon as it is found.
    """
    if lists := turned(grid.rows, named):
        blocks = [
            Block([header], left, [DataLine(row, None) for row in rows], len(lists) > 1)
            for header, rows, left in lists
        ]
        for block in blocks:
            count(block)
        return Shape(blocks, [line for block in blocks for line in block.titles], [], [])
    shape, start = Shape([], [], [], []), 0
    while start < len(grid.rows):
        header = find_header(grid.rows, start, named)
        if header is None:
            shape.notes.extend(grid.rows[start:])
            break
        titles = grid.rows[start : header.start]
        shape.titles.extend(titles)
        shape.blocks.append(Block(grid.rows[header], titles))
        count(shape.blocks[-1])
        start = _under(grid, header.stop, shape, count)
    filled = [block for block in shape.blocks if block.body]
    for block in filled:
        block.is_one_of_several = len(filled) > 1
    return shape._replace(blocks=filled or shape.blocks[:1])
