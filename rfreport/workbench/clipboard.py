"""A table as Word, Excel or a browser puts it on the clipboard, to tab-separated text."""

import csv
import io
import re
from html.parser import HTMLParser

from rfreport.common import limits
from rfreport.tables.cell_text import is_figure
from rfreport.workbench.confined import Refusal

_UNSEEN = {"head", "style", "script", "title", "xml"}
_BREAKS = {"br", "p", "div", "li", "h1", "h2", "h3", "h4", "h5", "h6", "caption"}
_STRUCK = {"del", "s", "strike"}


def _span(attributes: dict[str, str | None], name: str) -> int:
    digits = re.match(r"\s*(\d{1,6})", attributes.get(name) or "")
    return int(digits[1]) if digits else 1


class _Reader(HTMLParser):
    """Text outside the tables is kept too: a title or a footnote may matter."""

    def __init__(self) -> None:
        super().__init__()
        self.rows: list[list[str]] = []
        self.text = ""
        self.unseen: str | None = None
        self.characters = 0
        self.in_table = self.has_cells = False
        self.row: dict[int, str] | None = None
        self.cell: tuple[int, int] | None = None  # how many columns and rows it spans
        self.above: dict[int, tuple[str, int]] = {}  # by column: the text, and its last row

    def _lines(self) -> list[str]:
        lines, self.text = [" ".join(line.split()) for line in self.text.split("\n")], ""
        return [line for line in lines if line]

    def _end_cell(self) -> None:
        if self.cell is None or self.row is None:
            if self.row is None:
                self.rows += [[line] for line in self._lines()]
            return
        (columns, rows), text, self.cell = self.cell, "\n".join(self._lines()), None
        first = next(index for index in range(len(self.row) + 1) if index not in self.row)
        if first + columns > limits.COLUMNS:
            raise Refusal(f"This table has too many columns: the limit is {limits.COLUMNS:,}.")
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
            raise Refusal(f"This table is too large: the limit is {limits.ROWS:,} rows.")

    def _start_row(self) -> None:
        self._end_row()
        number = len(self.rows)
        self.row = {index: text for index, (text, last) in self.above.items() if last >= number}

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if self.unseen and (self.unseen, tag) != ("head", "body"):
            return
        self.unseen = tag if tag in _UNSEEN else None
        if tag == "table":
            if self.in_table:
                raise Refusal("This holds a table inside a table. Copy the inner one alone.")
            self._end_row()
            self.in_table, self.above = True, {}
        elif tag == "tr":
            self._start_row()
        elif tag in ("td", "th"):
            self._start_row() if self.row is None else self._end_cell()
            self.cell = _span(dict(attrs), "colspan"), _span(dict(attrs), "rowspan")
            self.has_cells = True
        # Run together, "20" and its footnote mark "1" would be read as 201.
        self.text += "\n" if tag in _BREAKS else "^" if tag == "sup" else ""
        self.text += " (struck out: " if tag in _STRUCK else ""

    def handle_endtag(self, tag: str) -> None:
        if self.unseen:
            self.unseen = None if tag == self.unseen else self.unseen
        elif tag in ("td", "th"):
            self._end_cell()
        elif tag in ("tr", "table"):
            self._end_row()
            self.in_table = self.in_table and tag == "tr"
        elif tag == "sup":
            self.text = self.text.rstrip(" ").removesuffix("^") + " "
        else:
            self.text += "\n" if tag in _BREAKS else ") " if tag in _STRUCK else ""

    def handle_data(self, data: str) -> None:
        if not self.unseen:
            self.text += re.sub(r"\s+", " ", data)

    def close(self) -> None:
        super().close()
        self._end_row()
        self._end_cell()


def tab_separated(html: str) -> str:
    """A merged cell stands in each of its rows; a merged figure, in each of its columns too."""
    reader = _Reader()
    # Word's conditional comments are not HTML, and the parser stops at some of them.
    reader.feed(re.sub(r"<!\[(?:if [^<>\]]*|endif)\]>", "", html))
    reader.close()
    if not reader.has_cells:
        raise Refusal("There is no table on the clipboard. Select its cells, and copy again.")
    text = io.StringIO()
    csv.writer(text, delimiter="\t", lineterminator="\n").writerows(filter(any, reader.rows))
    return text.getvalue()
