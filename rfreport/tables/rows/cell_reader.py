"""A cell as the text that a spec would hold: with its column's unit, and a sure decimal mark."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache

from rfreport.common import limits
from rfreport.common.nodes import Text
from rfreport.errors import quoted, refusal
from rfreport.inputs import LabFigure
from rfreport.quantities import numbers, parsing
from rfreport.tables.cell_text import UP_TO, dimension_of, says_something, unit_of
from rfreport.tables.columns.column import Column
from rfreport.tables.columns.roles import DIMENSION, POWERS
from rfreport.tables.files.grid import DATE, UNCALCULATED, Grid, Line, Number

RECALCULATE = (
    "have every formula calculated (Ctrl+Alt+F9 in Excel, Ctrl+Shift+F9 in LibreOffice), "
    "and then save the workbook"
)
_THOUSANDS = r"(?<![\d.,])[1-9]\d{{0,2}}{}\d{{3}}(?![\d.,])"
_COMMA_THOUSANDS = re.compile(_THOUSANDS.format(","))
_POINT_THOUSANDS = re.compile(_THOUSANDS.format(r"\."))
_MARKED = re.compile(r"(?<!\d)\d++(?:([.,])\d++)+")  # the group keeps the last mark
_GROUPED = re.compile(r"[1-9]\d{0,2}([.,])\d{3}(\1\d{3})*")
_LINE_BREAK = re.compile(r"(?<=[\da-zA-Z])(?<!to) *[\r\n]\s*(?=[-\d])")
_PLAIN = re.compile(r"-?[\d.]+(±[\d.]+)?")
# A raised digit after "10" may be a power of ten.
_FOOTNOTE_MARK = re.compile(
    r"(?<=.) ?(\*+|\(?note ?\d\)?|(?<!\b10)(?<!x10)\^\d\)?)$", re.IGNORECASE
)


@lru_cache(maxsize=8192)
def _unmarked(text: str) -> str:
    """A line break parts two figures. As a space, it would join 5 and 100 to 5100."""
    return _LINE_BREAK.sub("; ", _FOOTNOTE_MARK.sub("", text))


@lru_cache(maxsize=8192)
def _with_unit(text: str, key: str, unit: str) -> str:
    """The cell, with its column's unit unless it has its own."""
    if key == "tolerance" and unit == "dbm":
        unit = "db"
    if not unit or _PLAIN.fullmatch(text):
        return f"{text} {unit}".rstrip()
    plain = unicodedata.normalize("NFKC", text).lower()
    if key == "duty_cycle" and re.search("[/:]", plain):
        return text
    if key == "field_strength" and re.search("[va]/m", plain):
        # The header may still hold the measuring distance.
        distance = re.search("(@|at).*", unit)
        return f"{text} {distance[0]}" if distance and plain.endswith("/m") else text
    # What is left of "8 ± 1 dB", "0 to 5" or "2 (3 dBi)" has no unit, though the cell has letters.
    spare = r"(?<=.)[±+].*(db|%)\)?$|(?<=\d)e(?=[-+\d])|\b(to|and|max)\b|(?<=\d) ?\( ?-?\d.*\)$"
    rest = plain if key == "tolerance" else re.sub(spare, "", plain)
    return text if re.search('[a-z%"]', rest) else f"{text} {unit}"


class CellReader:
    """Settles 2,412 and 2.412 by how the table's other numbers are written."""

    def __init__(self, grid: Grid, columns: Sequence[Column]) -> None:
        self.grid = grid
        self.units = [column.position for column in columns if column.role == "unit"]
        read = [each for each in columns if each.use in ("evaluated", "compared")]
        marks = {
            found[1]
            for column in read
            for cell in column.cells.texts
            for found in _MARKED.finditer(cell[: limits.LINE_CHARACTERS])
            if not _GROUPED.fullmatch(found[0])
        }
        self.decimal_commas, self.decimal_points = marks == {","}, marks == {"."}
        self.doubtful_points = "," in marks or (grid.delimiter == ";" and not marks)

    def text(self, line: Line, column: Column) -> Text:
        place = self.grid.place(line, column.position, column.title)
        text = line.cell(column.position)
        if text == UNCALCULATED:
            raise refusal(place, f"this formula has no cached value; {RECALCULATE}")
        if text == DATE:
            message = "Excel made a date of this cell; format it as text and type it again"
            raise refusal(place, message)
        if len(text) > limits.LINE_CHARACTERS:
            limit = f"the limit is {limits.LINE_CHARACTERS:,} characters"
            raise refusal(place, f"the text is too long: {limit}")
        return Text(text, place)

    def unit(self, line: Line, column: Column) -> str:
        """The column's own, or what a "Unit" column gives in this row."""
        if column.unit:
            return column.unit
        given = [unit_of(line.cell(at)) or "" for at in self.units]
        wanted = DIMENSION.get(column.role)
        return next((unit for unit in given if dimension_of(unit) == wanted), "")

    def _settled(self, text: Text, column: Column) -> str:
        doubtful = self.doubtful_points and not re.search("db|ghz", column.unit + text.lower())
        if doubtful and (found := _POINT_THOUSANDS.search(text)):
            whole, part = found[0].split(".")
            message = f"reads two ways in this table; write {whole}{part} or {whole}.{part}0"
            raise refusal(text.place, f"{quoted(text)} {message}")
        if self.decimal_commas and column.role != "frequencies":
            return _COMMA_THOUSANDS.sub(lambda found: found[0].replace(",", "."), text)
        return text

    def figure(self, line: Line, column: Column) -> Text:
        text = self.text(line, column)
        if column.role not in DIMENSION:
            return text
        numeric = isinstance(line.cell(column.position), Number)
        settled = text if numeric else _unmarked(self._settled(text, column))
        if column.role in (*POWERS, "gain", "duty_cycle"):  # where more is worse
            settled = UP_TO.sub("", settled)
        unit = "MW" if column.in_megawatts else self.unit(line, column)
        return Text(_with_unit(settled, column.role, unit), text.place)

    def claim(self, line: Line, column: Column, role: str) -> LabFigure | None:
        text = self.text(line, column)
        if not says_something(text):
            return None
        stated, unit = _unmarked(text), self.unit(line, column)
        if column.role == "field_strength":
            stated = _with_unit(stated, column.role, unit)
        if self.decimal_points and unit in ("mw", "uw"):
            stated = _COMMA_THOUSANDS.sub(lambda found: found[0].replace(",", ""), stated)
        stated = re.sub(r"(?<=[.,]\d{3}) (?=\d)", "", stated)  # 0.001 77
        stated = re.sub(r"^([^.,]*\d),(\d[^.,]*)$", r"\1.\2", stated)
        return LabFigure(role, str(stated), unit, text.place)

    def check_twin(self, line: Line, column: Column, first: Text) -> None:
        """A frequency or separation that is given in two units must be the same in both."""
        if not says_something(line.cell(column.position)):
            return
        text = self.figure(line, column)
        scale = parsing.MHZ if column.role == "frequencies" else parsing.MM
        try:
            ours, other = (
                numbers.with_unit(numbers.normalised(each).lstrip("<>="), scale, "")
                for each in (first, text)
            )
            gap = ours.number * scale[ours.unit] / scale[other.unit] - other.number
            if float(abs(gap)) <= other.half_digit:
                return
        except ValueError:
            pass
        advice = "mend the one that is wrong"
        raise refusal(text.place, f"{quoted(text)} is not the same as {quoted(first)}; {advice}")
