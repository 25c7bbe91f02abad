"""Converts a table that Word, Excel or a browser put on the clipboard to tab-separated text."""

import csv
import io
import re
from html.parser import HTMLParser

from rfreport.common import limits
from rfreport.tables.cell_text import is_figure
from rfreport.workbench.confined_files import RequestRefused

_INVISIBLE_TAGS = {"head", "style", "script", "title", "xml"}
_LINE_BREAK_TAGS = {"br", "p", "div", "li", "h1", "h2", "h3", "h4", "h5", "h6", "caption"}
_STRUCK_OUT_TAGS = {"del", "s", "strike"}


def _span(attributes: dict[str, str | None], name: str) -> int:
    """Read a cell's colspan or rowspan."""
    digits = re.match(r"\s*(\d{1,6})", attributes.get(name) or "")
    return int(digits[1]) if digits else 1


class _TableParser(HTMLParser):
    """Collects the rows of cells. Text outside a table is kept too: a footnote may matter."""

    def __init__(self) -> None:
        super().__init__()
        self.rows: list[list[str]] = []
        self.text = ""
        self.invisible_tag: str | None = None
        self.characters = 0
        self.in_table = self.has_cells = False
        self.row: dict[int, str] | None = None
        self.cell: tuple[int, int] | None = None  # how many columns and rows it spans
        self.above: dict[int, tuple[str, int]] = {}  # by column: the text, and its last row

    def _take_lines(self) -> list[str]:
        """Return the text gathered so far as tidy lines, and start afresh."""
        lines, self.text = [" ".join(line.split()) for line in self.text.split("\n")], ""
        return [line for line in lines if line]

    def _end_cell(self) -> None:
        """Put the gathered text in the open cell; outside a table, in rows of its own."""
        if self.row is None:
            self.rows += [[line] for line in self._take_lines()]
            return
        if self.cell is None:
            return
        columns, rows = self.cell
        self.cell = None
        text = "\n".join(self._take_lines())
        first = next(index for index in range(len(self.row) + 1) if index not in self.row)
        if first + columns > limits.COLUMNS:
            raise RequestRefused(
                f"This table has too many columns: the limit is {limits.COLUMNS:,}."
            )
        last_row = len(self.rows) + (rows or limits.ROWS) - 1  # 0 means all that follow
        for index in range(first, first + max(columns, 1)):
            # Left blank, a channel under a merged power would pass for one that is not used.
            self.row[index] = text if index == first or is_figure(text) else ""
            self.above[index] = self.row[index], last_row

    def _end_row(self) -> None:
        self._end_cell()
        if self.row is not None:
            width = max(self.row, default=-1) + 1
            self.rows.append([self.row.get(index, "") for index in range(width)])
            self.characters += sum(1 + len(text) for text in self.row.values())
            self.row = None
        if len(self.rows) > 2 * limits.ROWS or self.characters > limits.FILE_BYTES:
            raise RequestRefused(f"This table is too large: the limit is {limits.ROWS:,} rows.")

    def _start_row(self) -> None:
        """Open a row, with the cells that reach down into it from above."""
        self._end_row()
        number = len(self.rows)
        self.row = {index: text for index, (text, last) in self.above.items() if last >= number}

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if self.invisible_tag and (self.invisible_tag, tag) != ("head", "body"):
            return
        self.invisible_tag = tag if tag in _INVISIBLE_TAGS else None
        if tag == "table":
            if self.in_table:
                raise RequestRefused("This holds a table inside a table. Copy the inner one alone.")
            self._end_row()
            self.in_table, self.above = True, {}
        elif tag == "tr":
            self._start_row()
        elif tag in ("td", "th"):
            if self.row is None:
                self._start_row()
            else:
                self._end_cell()
            self.cell = _span(dict(attrs), "colspan"), _span(dict(attrs), "rowspan")
            self.has_cells = True
        elif tag in _LINE_BREAK_TAGS:
            self.text += "\n"
        elif tag == "sup":
            self.text += "^"  # run together, "20" and its footnote mark "1" would be read as 201
        elif tag in _STRUCK_OUT_TAGS:
            self.text += " (struck out: "

    def handle_endtag(self, tag: str) -> None:
        if self.invisible_tag:
            self.invisible_tag = None if tag == self.invisible_tag else self.invisible_tag
        elif tag in ("td", "th"):
            self._end_cell()
        elif tag in ("tr", "table"):
            self._end_row()
            self.in_table = self.in_table and tag == "tr"
        elif tag == "sup":
            self.text = self.text.rstrip(" ").removesuffix("^") + " "
        elif tag in _LINE_BREAK_TAGS:
            self.text += "\n"
        elif tag in _STRUCK_OUT_TAGS:
            self.text += ") "

    def handle_data(self, data: str) -> None:
        if not self.invisible_tag:
            self.text += re.sub(r"\s+", " ", data)

    def close(self) -> None:
        super().close()
        self._end_row()
        self._end_cell()


def tab_separated(html: str) -> str:
    """Convert the clipboard's HTML.

    A merged cell is repeated in each of its rows; a merged figure, in each of its columns too.
    """
    reader = _TableParser()
    # Word's conditional comments are not HTML, and the parser stops at some of them.
    reader.feed(re.sub(r"<!\[(?:if [^<>\]]*|endif)\]>", "", html))
    reader.close()
    if not reader.has_cells:
        raise RequestRefused(
            "There is no table on the clipboard. Select its cells, and copy again."
        )
    text = io.StringIO()
    csv.writer(text, delimiter="\t", lineterminator="\n").writerows(filter(any, reader.rows))
    return text.getvalue()
