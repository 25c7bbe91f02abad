"""Reads a table's cell as the text that a spec would hold.

The text gains its column's unit and loses its footnote mark. A number such as 2,412 is settled by
how the table's other numbers are written.
"""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache

from rfreport.common import limits
from rfreport.common.nodes import Text
from rfreport.errors import quoted, refusal
from rfreport.inputs import LabFigure
from rfreport.quantities import numbers, parsing
from rfreport.quantities.numbers import Ambiguous, DecimalMark
from rfreport.tables.cell_text import UP_TO, dimension_of, has_content, unit_of
from rfreport.tables.columns.column import Column
from rfreport.tables.columns.roles import DIMENSION_BY_ROLE, POWERS
from rfreport.tables.files.grid import DATE, UNCALCULATED, Grid, Line, Number
from rfreport.tables.rows.lab_figures import readings_of, stated_gain

RECALCULATE = (
    "have every formula calculated (Ctrl+Alt+F9 in Excel, Ctrl+Shift+F9 in LibreOffice), "
    "and then save the workbook"
)
_LINE_BREAK = re.compile(r"(?<=[\da-zA-Z])(?<!to) *[\r\n]\s*(?=[-\d])")
_PLAIN = re.compile(r"-?[\d.]+(±[\d.]+)?")
# A raised digit after "10" may be a power of ten.
_FOOTNOTE_MARK = re.compile(
    r"(?<=.) ?(\*+|\(?note ?\d\)?|(?<!\b10)(?<!x10)\^\d\)?)$", re.IGNORECASE
)
# Letters that are not the figure's unit, as in "8 ± 1 dB", "1e3", "0 to 5" and "2 (3 dBi)".
_NOT_THE_UNIT = re.compile(
    r"(?<=.)[±+].*(db|%)\)?$|(?<=\d)e(?=[-+\d])|\b(to|and|max)\b|(?<=\d) ?\( ?-?\d.*\)$"
)
_SPACE_IN_DECIMALS = re.compile(r"(?<=[.,]\d{3}) (?=\d)")  # 0.001 77
_ONLY_MARK_IS_COMMA = re.compile(r"[^.,]*\d,\d[^.,]*")
_SAME_GAIN_DB = 0.06  # a gain in dBi may be rounded to one decimal


@lru_cache(maxsize=8192)
def _without_footnote_mark(text: str) -> str:
    """Drop a mark such as "*" or "(note 1)", and turn a line break into a semicolon.

    A line break separates two figures. As a space, it would join 5 and 100 into 5100.
    """
    return _LINE_BREAK.sub("; ", _FOOTNOTE_MARK.sub("", text))


@lru_cache(maxsize=8192)
def _with_unit(text: str, key: str, unit: str) -> str:
    """Add the column's unit to a cell that has none of its own: "8 ± 1" to "8 ± 1 dbm"."""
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
    rest = plain if key == "tolerance" else _NOT_THE_UNIT.sub("", plain)
    return text if re.search('[a-z%"]', rest) else f"{text} {unit}"


def _decimal_marks(columns: Sequence[Column], use_units: bool) -> set[DecimalMark]:
    """Collect the decimal marks in some columns. `use_units` also counts "12,345" under dBm."""
    marks: set[DecimalMark] = set()
    for column in columns:
        cells = "\n".join(cell[: limits.LINE_CHARACTERS] for cell in column.cells.texts)
        marks |= numbers.decimal_marks_in(cells, column.unit if use_units else "")
    return marks


def _with_comma(number: Ambiguous) -> str:
    """Write 6.250 as "6,250", which the parser finds ambiguous without seeing the table."""
    return f"{number.as_thousands:,}"


class CellReader:
    """Reads the cells of one table."""

    def __init__(self, grid: Grid, columns: Sequence[Column]) -> None:
        self.grid = grid
        self.unit_positions = [column.position for column in columns if column.role == "unit"]
        used = [column for column in columns if column.use in ("evaluated", "compared")]
        self.gain_columns = [column for column in used if column.role == "gain"]
        self.marks = _decimal_marks(used, use_units=False)
        # More evidence could get an evaluated cell refused, so only the lab's figures use it.
        self.lab_marks = self.marks or _decimal_marks(used, use_units=True)

    def _points_may_group(self, marks: set[DecimalMark]) -> bool:
        """Tell whether 6.250 may be 6250. Semicolons part cells where decimals have commas."""
        return "," in marks or (self.grid.delimiter == ";" and not marks)

    def text(self, line: Line, column: Column) -> Text:
        """Get a cell with its place. Refuse a date, an uncalculated formula or a long text."""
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
        """Get the column's unit, or else the one that a "Unit" column gives in this row."""
        if column.unit:
            return column.unit
        given = [unit_of(line.cell(position)) or "" for position in self.unit_positions]
        wanted = DIMENSION_BY_ROLE.get(column.role)
        return next((unit for unit in given if dimension_of(unit) == wanted), "")

    def _settle_evaluated(self, text: Text, column: Column) -> str:
        """Settle a comma by the table's decimal mark, and refuse a point that may group thousands.

        A comma that stays ambiguous is refused later, as it is in a spec.
        """
        if self._points_may_group(self.marks) and not re.search(
            "db|ghz", column.unit + text.lower()
        ):
            for digits in numbers.numbers_like_thousands(text, "."):
                number = numbers.parse_number(digits, among_decimal_commas=True)
                assert isinstance(number, Ambiguous)
                advice = f"write {number.as_thousands} or {number.as_decimal}0"
                raise refusal(text.place, f"{quoted(text)} reads two ways in this table; {advice}")
        if self.marks == {","} and column.role != "frequencies":
            return numbers.with_decimal_points(text)
        return text

    def evaluated_text(self, line: Line, column: Column) -> Text:
        """Read a cell that is evaluated, ready to be parsed like a value in a spec."""
        text = self.text(line, column)
        if column.role not in DIMENSION_BY_ROLE:
            return text
        numeric = isinstance(line.cell(column.position), Number)
        settled = text if numeric else _without_footnote_mark(self._settle_evaluated(text, column))
        if column.role in (*POWERS, "gain", "duty_cycle"):  # where the maximum is the worst case
            settled = UP_TO.sub("", settled)
        unit = "MW" if column.in_megawatts else self.unit(line, column)
        return Text(_with_unit(settled, column.role, unit), text.place)

    def _settle_compared(self, text: str, unit: str) -> str:
        """Settle a lab's figure by the table's decimal mark. It is never refused.

        A number that the table does not settle is left ambiguous: see `lab_figures.readings_of`.
        """
        if self.lab_marks == {"."} and unit:
            text = numbers.replace_ambiguous(text, unit, lambda number: number.as_thousands)
        is_settled = self.lab_marks == {","} or text == numbers.replace_ambiguous(text, unit, str)
        if is_settled and _ONLY_MARK_IS_COMMA.fullmatch(text):
            return text.replace(",", ".")
        if self.lab_marks == {","} and "," in text:
            return numbers.with_decimal_points(text)
        if self._points_may_group(self.lab_marks):
            return numbers.replace_ambiguous(text, unit, _with_comma, among_decimal_commas=True)
        return text

    def _settle_gain(self, gain: LabFigure, line: Line) -> LabFigure:
        """Read a numeric gain of "1,585" as 1.585 if another cell of its row says 2 dBi."""
        as_decimal, *others = readings_of(gain)
        if not others or not (level := stated_gain(as_decimal)):
            return gain
        for column in self.gain_columns:
            cell = _without_footnote_mark(line.cell(column.position))
            other = stated_gain(gain._replace(text=cell, unit=self.unit(line, column)))
            if other and abs(other.value - level.value) <= _SAME_GAIN_DB + other.slack_db:
                return as_decimal
        return gain

    def lab_figure(self, line: Line, column: Column, role: str) -> LabFigure | None:
        """Read a cell that the lab computed, to compare with our figure. None if it is empty."""
        text = self.text(line, column)
        if not has_content(text):
            return None
        stated, unit = _without_footnote_mark(text), self.unit(line, column)
        if column.role == "field_strength":
            stated = _with_unit(stated, column.role, unit)
        stated = _SPACE_IN_DECIMALS.sub("", stated)
        if not isinstance(line.cell(column.position), Number):
            stated = self._settle_compared(stated, unit)
        figure = LabFigure(role, str(stated), unit, text.place, column.title)
        return self._settle_gain(figure, line) if role == "gain" else figure

    def check_same_in_both_units(self, line: Line, column: Column, first: Text) -> None:
        """Refuse a frequency or separation that is given in two units, if the two differ."""
        if not has_content(line.cell(column.position)):
            return
        text = self.evaluated_text(line, column)
        scale = parsing.MHZ_PER_UNIT if column.role == "frequencies" else parsing.MM_PER_UNIT
        try:
            ours, other = (
                numbers.with_unit(numbers.normalised(cell).lstrip("<>="), scale, "")
                for cell in (first, text)
            )
            gap = ours.number * scale[ours.unit] / scale[other.unit] - other.number
            if float(abs(gap)) <= other.half_digit:
                return
        except ValueError:
            pass
        advice = "correct the one that is wrong"
        raise refusal(text.place, f"{quoted(text)} is not the same as {quoted(first)}; {advice}")
