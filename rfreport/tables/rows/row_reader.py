"""The third stage: each line of a table as the keys of a mode, and the figures to compare."""

import dataclasses
import re
from collections.abc import Iterator, Sequence

from rfreport.common.nodes import Map, Text
from rfreport.common.units import to_db
from rfreport.errors import refusal
from rfreport.inputs import LabFigure, Remark
from rfreport.quantities.powers import Power
from rfreport.spec.context import LoadContext
from rfreport.tables.cell_text import KIND, is_blank, says_something
from rfreport.tables.columns.column import Column
from rfreport.tables.columns.layout import ColumnGroup, Layout
from rfreport.tables.columns.roles import POWERS, RADIATED
from rfreport.tables.files.grid import Grid, Line
from rfreport.tables.rows.cell_reader import CellReader
from rfreport.tables.rows.chains import dbm, power_of, summed, top_mw
from rfreport.tables.rows.row import TableRow
from rfreport.tables.structure.blocks import Block

_OWN = ("measured_power", "sar", "sar_10g")  # of one row alone, so a blank is a blank
# These lower the exposure, so another mode's is never assumed.
_OF_ONE_MODE = ("duty_cycle", "cable_loss")
_TOTAL_ROUNDING_DB = 0.1
_ONE_BAND = 1.05


def _has(line: Line, figure: ColumnGroup) -> list[Column]:
    return [column for column in figure.columns if says_something(line.cell(column.position))]


def _is_blank(line: Line, figure: ColumnGroup) -> bool:
    if not is_blank(line.cell(figure.first.position)):
        return False
    return all(is_blank(line.cell(column.position)) for column in figure.columns)


def _is_near(one: Layout, other: Layout) -> bool:
    """Whether two columns are for channels of one band."""
    points = [re.match(r"[\d.]*\d", each.frequency or each.channel) for each in (one, other)]
    low, high = sorted(float(point[0]) if point else 0 for point in points)
    near = (
        high <= low * _ONE_BAND
        if one.frequency
        else (high <= 14) or (low >= 32 and high <= low * 1.4)
    )
    return one.variant == other.variant and near


def _one_at_a_time(row: TableRow, has_total: bool) -> bool:
    """Whether a row's chains are alternatives: in SISO, or in 802.11a, b or g with no total."""
    labels = " ".join(row.labels.values()).lower()
    legacy = re.search(r"(802\.)?11 ?[abg](?![a-z])", labels) and not re.search(
        "mimo|cdd|tx", labels
    )
    return "siso" in labels or bool(legacy and has_total)


class _Rows:
    """Reads down a table. A blank cell is taken for part of a merged one, where it can be."""

    def __init__(
        self, block: Block, cells: CellReader, layouts: Sequence[Layout], reading: LoadContext
    ) -> None:
        self.block, self.cells, self.layouts, self.reading = block, cells, layouts, reading
        self.above: dict[Column, Line] = {}  # the last line with something in that column
        self.since: dict[Column, Line | None] = {}  # where the mode of that line was named
        self.named: Line | None = None
        self.runs: dict[int, list[ColumnGroup]] = {}  # for each layout, the powers in its band

    def _labels(self, row: TableRow) -> None:
        line, layout = row.entry.line, row.layout
        name = layout.label("name") or layout.label("technology", "band", "label")
        for column in layout.labels:
            if not is_blank(cell := line.cell(column.position)):
                before = self.above.get(column)
                if column is name and (before is None or before.cell(column.position) != cell):
                    self.named = line
                self.above[column] = line
            elif column.role == "channel" and "frequencies" in layout.read:
                continue
            if source := self.above.get(column):
                place = row.grid.place(source, column.position, column.title)
                text = self.cells.text(source, column) if column is name else None
                row.labels[column] = text or Text(source.cell(column.position)[:200], place)

    def _merged_across(self, row: TableRow) -> ColumnGroup | None:
        """A row's only power, if it stands first in a run of channels of which this is one."""
        if not (row.layout.frequency or row.layout.channel):
            return None
        if id(row.layout) not in self.runs:
            run = [each for each in self.layouts if _is_near(each, row.layout)]
            self.runs[id(row.layout)] = [each.read[each.level] for each in run]
        first, *others = self.runs[id(row.layout)]
        line = row.entry.line
        return (
            first if _has(line, first) and all(_is_blank(line, each) for each in others) else None
        )

    def _source(self, row: TableRow, key: str, figure: ColumnGroup, others: bool) -> Line | None:
        """The line that holds this row's figure; None if it has none."""
        line, first = row.entry.line, figure.first
        if not _is_blank(line, figure):
            self.above[first], self.since[first] = line, self.named
            return line if _has(line, figure) else None
        above, channel = self.above.get(first), row.layout.label("channel")
        if key in _OWN or (key == "frequencies" and channel and line.cell(channel.position)):
            return None
        if key == row.layout.level:
            merged = any(is_blank(line.cell(each.position)) for each in row.labels)
            if not others and (left := self._merged_across(row)):
                row.layout = dataclasses.replace(row.layout, read=row.layout.read | {key: left})
                return line
            if others or len(self.layouts) > 1:
                return above if others and above and _has(above, figure) else None
            above = above if merged and self.since.get(first) is self.named else None
        elif key in ("e", "h") or (key in _OF_ONE_MODE and self.since.get(first) is not self.named):
            above = None
        elif above is None and key != "frequencies" and len(first.cells.texts) == 1:
            # A merged cell that was pasted from a PDF stands in the middle of its rows.
            above = next(each.line for each in self.block.body if _has(each.line, figure))
            self.above[first] = above
        if above is None:
            message = 'this cell is empty; fill it in, or write "N/A" if there is no such figure'
            if key != row.layout.level:
                message = "this cell is empty, and it does not continue one above; fill it in"
            raise refusal(self.cells.text(line, first).place, message)
        row.carried.add(key)
        return above if _has(above, figure) else None

    def _power(self, row: TableRow, line: Line, figure: ColumnGroup) -> tuple[Text, Power | None]:
        """A cell, and in its place the sum of the chains unless that cell is their total."""
        texts = {column: self.cells.figure(line, column) for column in _has(line, figure)}
        whole = texts.pop(figure.whole, None) if figure.whole else None
        if not texts or (len(texts) == 1 and not whole):
            return whole or next(iter(texts.values())), None
        parts, first = [power_of(text) for text in texts.values()], next(iter(texts.values()))
        if not whole and _one_at_a_time(row, has_total=bool(figure.whole)):
            return max(zip(map(top_mw, parts), texts.values(), strict=True))[1], None
        total, stated = summed(parts), power_of(whole) if whole else None
        if figure.first.role != row.layout.read[row.layout.level].first.role:
            row.chains = parts
        gap_db = to_db(top_mw(total) / top_mw(stated)) if stated else 0
        explained = gap_db < 0 and any(each.role == "correction" for each in row.layout.others)
        if (abs(gap_db) > _TOTAL_ROUNDING_DB and not explained) or (figure.whole and not whole):
            said = f"as {stated.text}. The higher" if stated else "nowhere. The sum"
            message = (
                f"The chains add up to {dbm(top_mw(total))}, and the table gives their total "
                f"{said} is evaluated."
            )
            self.reading.evidence.append(Remark("worse-figure", message, (whole or first).place))
        return (whole, None) if whole and gap_db <= _TOTAL_ROUNDING_DB else (first, total)

    def _read(self, row: TableRow, key: str, line: Line, figure: ColumnGroup) -> None:
        if not figure.chains:
            text = self.cells.figure(line, figure.first)
            if key in ("power", "eirp", "erp") and (kind := KIND.search(text)):
                key = {"eirp": "eirp", "erp": "erp"}.get(kind[1].lower().replace(".", ""), "power")
                text = Text(text[: kind.start()], text.place)
            row.node[key] = text
        elif key in ("gain", "frequencies"):
            level = row.layout.read.get(row.layout.level)
            used = {each.said.chain for each in _has(row.entry.line, level)} if level else set()
            columns = _has(line, figure)
            columns = [each for each in columns if each.said.chain in used - {""}] or columns
            texts = [self.cells.figure(line, column) for column in columns]
            row.node[key] = Text((", " if key == "gain" else " to ").join(texts), texts[0].place)
        else:
            text, total = self._power(row, line, figure)
            row.node[key] = text
            if total:
                row.put(key, total, text)

    def _claims(self, row: TableRow) -> None:
        line = row.entry.line
        for role, figure, may_be_lower in row.layout.checks:
            with self.reading.problems.gathering():
                if not figure.chains:
                    claims = [self.cells.claim(line, figure.first, role)]
                elif role == "gain":
                    claims = [self.cells.claim(line, each, role) for each in figure.chains]
                elif _has(line, figure):
                    text, total = self._power(row, line, figure)
                    claims = [
                        LabFigure(role, dbm(top_mw(total)) if total else text, "", text.place)
                    ]
                else:
                    continue
                found = row.floors if may_be_lower or figure.chains else row.claims
                found += filter(None, claims)
                row.sources |= {claim: figure.first for claim in claims if claim}

    def fill(self, row: TableRow) -> bool:
        """False if the row has no power, as for a channel that is not used."""
        line, layout = row.entry.line, row.layout
        self._labels(row)
        spare = [figure for key, figure in layout.read.items() if key == "measured_power"]
        spare += [check.figure for check in layout.checks if check.figure.first.role in POWERS]
        spare += [ColumnGroup(column) for column in layout.others if column.role == "peak"]
        spare = [figure for figure in spare if _has(line, figure)]
        level = layout.read.get(layout.level)
        if level and not (source := self._source(row, layout.level, level, bool(spare))):
            if not spare:
                for key, figure in layout.read.items():
                    if key != layout.level and not _is_blank(line, figure):
                        self._source(row, key, figure, False)
                return False
            role = spare[0].first.role
            self._read(row, role if role in RADIATED else "power", line, spare[0])
        elif level and source:
            self._read(row, layout.level, source, row.layout.read[layout.level])
        for key, figure in layout.read.items():
            if key == layout.level:
                continue
            with self.reading.problems.gathering():
                if source := self._source(row, key, figure, False):
                    self._read(row, key, source, figure)
        self._claims(row)
        for column in layout.twins:
            if isinstance(first := row.node.get(column.role), Text):
                self.cells.check_twin(line, column, first)
        return True


def _widest(grid: Grid, block: Block, columns: Sequence[Column]) -> int | None:
    """How many cells a row may have, counting empty ones, where a decimal comma would add one."""
    if grid.delimiter != ",":
        return None
    width, last = max(len(line.cells) for line in block.header), columns[-1]
    # Commas at the end of every row are harmless only if a shifted cell would show past the header.
    if last.position == width - 1 and last.use == "evaluated" and last.role not in _OWN:
        return max(width, min(len(entry.line.cells) for entry in block.body))
    return width


def _check_width(grid: Grid, line: Line, width: int, widest: int | None) -> None:
    if any(line.cells[width:]) or (widest and len(line.cells) > widest):
        comma = grid.delimiter == ","
        advice = "a decimal comma may need quotes" if comma else "give each column its own header"
        raise refusal(grid.place(line, width), f"this row has more cells than the header; {advice}")


def rows_of(
    grid: Grid,
    block: Block,
    columns: Sequence[Column],
    layouts: Sequence[Layout],
    reading: LoadContext,
) -> Iterator[TableRow | Line]:
    """A line that gives no row comes as it is. A faulty one has had its error."""
    reader = _Rows(block, CellReader(grid, columns), layouts, reading)
    width, widest = max(len(line.cells) for line in block.header), _widest(grid, block, columns)
    section, problems = None, reading.problems
    for entry in block.body:
        if entry.section is not section:
            section, reader.above, reader.named = entry.section, {}, entry.section
        faults, rows = problems.count, []
        with problems.gathering():
            _check_width(grid, entry.line, width, widest)
        for layout in layouts if problems.count == faults else ():
            row = TableRow(grid, block, entry, layout, Map(grid.whole(entry.line.number, "row")))
            with problems.gathering():
                rows += [row] if reader.fill(row) else []
        if problems.count == faults:
            yield from rows if rows else (entry.line,)
