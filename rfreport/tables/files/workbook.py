"""The sheets of an xlsx workbook, with merged cells filled in and formulas as last calculated."""

import datetime
import html
import io
import re
import warnings
import zipfile
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from contextlib import contextmanager
from fractions import Fraction
from functools import lru_cache
from typing import Any

import openpyxl
from defusedxml.ElementTree import iterparse
from openpyxl.styles.numbers import BUILTIN_FORMATS, BUILTIN_FORMATS_MAX_SIZE
from openpyxl.worksheet._reader import FORMULA_TAG, ROW_TAG, WorkSheetParser
from openpyxl.worksheet.cell_range import CellRange

from rfreport.common import limits
from rfreport.common.context import ReadContext
from rfreport.common.problems import past_limit
from rfreport.errors import InputError, Place, refusal
from rfreport.tables.cell_text import unit_of
from rfreport.tables.files.grid import DATE, UNCALCULATED, Line, Number, SavedZero

# openpyxl takes far longer over these than over a cell.
_HEAVY_PARTS = ("xl/styles.xml", "xl/workbook.xml")
_HEAVY_TAGS = (b"<mergeCell ", b"<r>", b"<r/>")
_HEAVY_WEIGHT = 5
# Strict OOXML differs from the usual kind by its namespaces, in all that is read here.
_STRICT = re.compile(rb"http://purl\.oclc\.org/ooxml/(\w+)/")
_USUAL = rb"http://schemas.openxmlformats.org/\1/2006/"
_ESCAPED = re.compile("_x(00[01][0-9A-Fa-f])_")
_COMMENTS = re.compile(r"xl/(comments[^/]*|comments/[^/]*|drawings/drawing[^/]*)\.xml")


def _is_plain(inline: Any) -> bool:
    return len(inline) == 1 and bool(inline[0].tag.endswith("}t"))


# The public readers either lose merged cells, or make an object for every cell of a merged range
# before any limit can be checked; and neither tells an uncalculated formula from an empty cell.
class _Parser(WorkSheetParser):
    """Reads a sheet's cells and merged ranges, and marks uncalculated formulas."""

    zero_is_placeholder = False

    def rows(self, merged: list[CellRange]) -> Iterator[tuple[int, list[dict[str, Any]]]]:
        """As `parse`, without the time that it gives to validations, formatting and the like."""
        for _, element in iterparse(self.source):
            if element.tag == ROW_TAG:
                yield self.parse_row(element)
                element.clear()
            elif element.tag.endswith("}mergeCell"):
                merged.append(CellRange(element.get("ref")))

    def parse_cell(self, element: Any) -> Any:
        if element.get("t") == "inlineStr" and len(element) == 1 and _is_plain(element[0]):
            text = element[0][0].text  # openpyxl would take far longer over it, as rich text
            element.remove(element[0])
            return super().parse_cell(element) | {"value": text}
        cell = super().parse_cell(element)
        if element.find(FORMULA_TAG) is not None:
            empty_text = element.get("t") == "str" and len(element) > 1
            value = cell["value"]
            if (value is None and not empty_text) or (value == 0 and self.zero_is_placeholder):
                cell["value"] = UNCALCULATED
            cell["is_formula"] = True
        return cell


@lru_cache(maxsize=256)
def _display_pattern(number_format: str) -> str:
    """What a cell's format adds to its meaning: a percentage, a fraction, a ± or a unit."""
    first = number_format[:255].split(";")[0]
    literal = r'"([^"]*)"|\\(.)|(±)|\[\$([^\]-]*)[^\]]*\]'
    shown = "".join(map("".join, re.findall(literal, first))).strip()
    code = re.sub(rf"{literal}|\[[^\]]*\]|[_*].", "", first)
    if "%" in code:
        return "{percent:.15g} %"
    if re.search(r"[?#]/[?#\d]", code):
        return "{fraction}"
    if re.fullmatch(r"± ?[\d.]+[ \w%]*", shown):
        return "{value:.15g} " + shown
    sign, unit = "±" if shown.startswith("±") else "", shown.lstrip("± ")
    return sign + "{value:.15g}" + (f" {unit}" if unit_of(unit) else "")


def _fill_down(lines: list[Line], merged: list[CellRange], place: Place) -> None:
    """Repeat a merged cell in each of its rows. It stays in its first column only."""
    numbers = [line.number for line in lines]
    filled = 0
    for block in merged:
        first, end = bisect_left(numbers, block.min_row), bisect_right(numbers, block.max_row)
        index = block.min_col - 1
        if first < end and numbers[first] == block.min_row and (text := lines[first].cell(index)):
            filled += end - first
            if filled > limits.WORKBOOK_TAGS:
                raise past_limit(place, "too many merged cells", limits.WORKBOOK_TAGS)
            for line in lines[first + 1 : end]:
                line.cells.extend([""] * (index + 1 - len(line.cells)))
                line.cells[index] = text


@contextmanager
def _opening(place: Place) -> Iterator[None]:
    """Turn any failure to parse the workbook into one clear error."""
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions
            yield
    except InputError:
        raise
    except Exception:  # a damaged archive fails in openpyxl, zipfile or the XML parser, in any way
        message = "this is not a readable xlsx workbook; save it again as xlsx or CSV"
        raise refusal(place, message) from None


def _unescaped(found: re.Match[str]) -> str:
    return "\n" if int(found[1], 16) in b"\r\n" else " "


def _repack(parts: dict[str, bytes]) -> bytes:
    """Pack the parts again, in the form that openpyxl reads best."""
    saved = io.BytesIO()
    with zipfile.ZipFile(saved, "w") as archive:
        for name, content in parts.items():
            if b"<dimension " not in content:  # or openpyxl reads the whole sheet to look for it
                content = content.replace(b"<sheetData>", b'<dimension ref="A1"/><sheetData>', 1)
            archive.writestr(name, _STRICT.sub(_USUAL, content))
    return saved.getvalue()


def _comments(content: bytes) -> Iterator[str]:
    """The text of each comment or text box in a part."""
    for found in re.finditer(rb"<((?:\w+:)?(?:text|txBody))>(.*?)(?:</\1>|\Z)", content, re.DOTALL):
        spaced = re.sub(rb"</(\w+:)?p>", b" ", found[2])
        yield html.unescape(re.sub(rb"<[^<>]*>", b"", spaced).decode(errors="replace")).strip()


class Workbook:
    """An open xlsx file. A sheet is parsed only when its lines are asked for."""

    def __init__(self, data: bytes, place: Place, context: ReadContext) -> None:
        self.place, self.never_calculated = place, False
        self.comments: list[str] = []
        with _opening(place):
            data = _repack(self._unpacked(data, context))
            self.book: Any = openpyxl.load_workbook(
                io.BytesIO(data), read_only=True, keep_links=False
            )
            self.sheets: dict[str, Any] = {
                " ".join(sheet.title.split()): sheet for sheet in self.book.worksheets
            }

    def _unpacked(self, data: bytes, context: ReadContext) -> dict[str, bytes]:
        """Unpack the archive within the size limits, and gather its comments on the way."""
        place, parts = self.place, {}
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            size = sum(part.file_size for part in archive.infolist())
            context.count(place, "unpacked workbook bytes", size, limits.WORKBOOK_UNPACKED_BYTES)
            for part in archive.infolist():
                with archive.open(part) as file:
                    content = parts[part.filename] = file.read(part.file_size)
                tags = content.count(b"<") - content.count(b"</")
                tags *= _HEAVY_WEIGHT if part.filename in _HEAVY_PARTS else 1
                tags += sum(map(content.count, _HEAVY_TAGS)) * (_HEAVY_WEIGHT - 1)
                context.count(place, "workbook XML elements", tags, limits.WORKBOOK_TAGS)
                if part.filename == "xl/workbook.xml":
                    sheets = len(re.findall(rb"[<:]sheet\s", content))
                    context.count(place, "sheets", sheets, limits.SHEETS)
                    # A program that writes formulas uncalculated caches 0 and sets this.
                    self.never_calculated = bool(re.search(rb"fullCalcOnLoad=.(1|true)", content))
                if _COMMENTS.fullmatch(part.filename):
                    self.comments += filter(None, _comments(content))
        return parts

    def _text(self, cell: dict[str, Any]) -> str:
        """Give a cell as text, with any percent sign or unit that its number format shows."""
        value = cell["value"]
        if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
            return DATE
        if isinstance(value, bool) or not isinstance(value, int | float):
            # One long string may fill every cell, so none is copied. It is refused if it is read.
            text = "" if value is None else str(value)
            if len(text) > limits.LINE_CHARACTERS:
                return text
            return (_ESCAPED.sub(_unescaped, text) if "_x" in text else text).strip()
        index = self.book._cell_styles[cell["style_id"]].numFmtId
        custom = index - BUILTIN_FORMATS_MAX_SIZE
        pattern = _display_pattern(
            self.book._number_formats[custom] if custom >= 0 else BUILTIN_FORMATS.get(index, "")
        )
        if pattern == "{fraction}":
            share = Fraction(value).limit_denominator(10**9)
            return f"{share.numerator}/{share.denominator}"
        kind = SavedZero if value == 0 and "is_formula" in cell else Number
        return kind(pattern.format(value=value, percent=value * 100))

    def lines(self, title: str) -> list[Line]:
        """All of a sheet. What lies past the limit on columns is moved up to it, to be refused."""
        lines, book, sheet = [], self.book, self.sheets[title]
        merged: list[CellRange] = []
        with _opening(self.place), sheet._get_source() as source:
            parser = _Parser(source, sheet._shared_strings, True, book.epoch, book._date_formats)
            parser.zero_is_placeholder = self.never_calculated
            for number, cells in parser.rows(merged):
                texts = {cell["column"] - 1: text for cell in cells if (text := self._text(cell))}
                if texts:
                    width = min(max(texts) + 1, limits.COLUMNS)
                    far = [text for at, text in texts.items() if at >= width]
                    lines.append(Line(number, [texts.get(at, "") for at in range(width)] + far))
            lines.sort()
            near = [block for block in merged if block.min_col <= limits.COLUMNS]
            _fill_down(lines, near, self.place._replace(field=title))
        return lines
