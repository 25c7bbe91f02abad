"""Opens a text file. Form feeds separate its pages."""

import csv
import re
from itertools import groupby

from rfreport.common.decoding import decode
from rfreport.importing.aligned_text import find_aligned_tables
from rfreport.importing.layout import Cell, PageParts, SourceDocument, clean
from rfreport.tables.files.aligned_text import split_at_gaps

# Stands for a form feed while the text is decoded, as the decoder refuses control characters.
_PAGE_BREAK = "\n<page break>\n"
_MARKDOWN_RULE = re.compile(r"[ :|]*---[-:| ]*")


def open_text(data: bytes, name: str) -> SourceDocument:
    if not data.startswith((b"\xff\xfe", b"\xfe\xff")):
        data = data.replace(b"\f", _PAGE_BREAK.encode())
    texts = decode(data, name)[0].split(_PAGE_BREAK)
    is_csv = name.lower().endswith(".csv")
    return SourceDocument(texts, lambda page: [_parts(texts[page - 1], is_csv)], lambda page: False)


def _parts(text: str, is_csv: bool) -> PageParts:
    def delimiter_of(line: str) -> str:
        candidates = "\t|;," if is_csv else "\t|"
        return next((sign for sign in candidates if sign in line), "")

    lines = [line for line in text.split("\n") if not _MARKDOWN_RULE.fullmatch(line)]
    parts: PageParts = []
    for delimiter, run in groupby(lines, delimiter_of):
        if delimiter:
            parts.append([_cells(line, delimiter) for line in run])
        else:
            pieces = [split_at_gaps(line) for line in run]
            cleaned = [[cell._replace(text=clean(cell.text)) for cell in line] for line in pieces]
            parts += find_aligned_tables(cleaned)
    return parts


def _cells(line: str, delimiter: str) -> list[Cell]:
    texts = next(csv.reader([line[:100_000]], delimiter=delimiter))
    return [Cell(index, index + 1, clean(text)) for index, text in enumerate(texts)]
