"""Opens a Word file. Its pages are those that Word noted when it last saved the file."""

import io
import zipfile
from collections.abc import Iterator
from typing import Any

import docx
from docx.oxml.ns import qn

from rfreport.importing import limits
from rfreport.importing.layout import (
    Cell,
    CellRows,
    PageParts,
    SourceDocument,
    clean,
    superscript_text,
)
from rfreport.importing.records import document_error

_PARAGRAPH, _TABLE, _ROW, _CELL = map(qn, ("w:p", "w:tbl", "w:tr", "w:tc"))
_VALUE = qn("w:val")
_CHARACTERS = {qn("w:tab"): " ", qn("w:br"): "\n", qn("w:cr"): "\n", qn("w:noBreakHyphen"): "-"}


def open_word(data: bytes, name: str) -> SourceDocument:
    body = _body(data, name)
    has_noted_pages = body.find(f".//{qn('w:lastRenderedPageBreak')}") is not None
    pages: list[PageParts] = [[]]
    for block in _children(body, _PARAGRAPH, _TABLE):
        new_pages: list[PageParts] = [[] for _ in range(_page_breaks(block, has_noted_pages))]
        if block.tag == _TABLE:
            pages[-1] += [_rows(table) for table in block.iter(_TABLE)]
            pages += new_pages
        else:
            pages += new_pages
            pages[-1] += filter(None, map(clean, _paragraph_text(block).split("\n")))
    has_pictures = body.find(f".//{qn('w:drawing')}") is not None
    texts = ["\n".join(_lines(parts)) for parts in pages]
    return SourceDocument(texts, lambda page: [pages[page - 1]], lambda page: has_pictures)


def _body(data: bytes, name: str) -> Any:
    members = zipfile.ZipFile(io.BytesIO(data)).infolist()
    names = [member.filename for member in members]
    if "xl/workbook.xml" in names:
        message = 'this is an Excel workbook, which needs no import; name it under "modes_from"'
        raise document_error(name, message)
    if not any(member.startswith("word/") for member in names):
        raise document_error(name, "this is a zip archive, but not a Word (.docx) file")
    xml_bytes = sum(member.file_size for member in members if member.filename.endswith(".xml"))
    if xml_bytes > limits.WORD_XML_BYTES:
        message = f"its text is too large: the limit is {limits.WORD_XML_BYTES:,} bytes unpacked"
        raise document_error(name, message)
    return docx.Document(io.BytesIO(data)).element.body


def _children(parent: Any, *tags: str) -> Iterator[Any]:
    """Find children with these tags, also inside wrappers such as content controls."""
    for child in parent:
        if child.tag in tags:
            yield child
        else:
            yield from _children(child, *tags)


def _page_breaks(block: Any, has_noted_pages: bool) -> int:
    if not has_noted_pages:
        return sum(found.get(qn("w:type")) == "page" for found in block.iter(qn("w:br")))
    # A row that starts a page has the mark in each of its cells.
    pieces = _children(block, _ROW) if block.tag == _TABLE else [block]
    return sum(piece.find(f".//{qn('w:lastRenderedPageBreak')}") is not None for piece in pieces)


def _property(element: Any, group: str, name: str) -> Any:
    return element.find(f"{qn(group)}/{qn(name)}")


def _run_text(run: Any) -> str:
    pieces = []
    for child in run:
        if child.tag == qn("w:t"):
            pieces.append(child.text or "")
        elif child.tag == qn("w:sym"):
            pieces.append(chr(int(child.get(qn("w:char"), "20"), 16)))
        else:
            pieces.append(_CHARACTERS.get(child.tag, ""))
    return "".join(pieces)


def _paragraph_text(paragraph: Any) -> str:
    runs = list(_children(paragraph, qn("w:r")))
    texts = [*map(_run_text, runs), ""]
    text = ""
    for index, run in enumerate(runs):
        position = _property(run, "w:rPr", "w:vertAlign")
        if position is not None and position.get(_VALUE) == "superscript":
            text += superscript_text(text, texts[index], texts[index + 1])
        else:
            text += texts[index]
    return text


def _rows(table: Any) -> CellRows:
    rows: CellRows = []
    above: dict[int, str] = {}
    for row in _children(table, _ROW):
        skipped = _property(row, "w:trPr", "w:gridBefore")
        left = 0 if skipped is None else int(skipped.get(_VALUE))
        rows.append([])
        for cell in _children(row, _CELL):
            span = _property(cell, "w:tcPr", "w:gridSpan")
            right = left + (1 if span is None else max(1, int(span.get(_VALUE))))
            merge = _property(cell, "w:tcPr", "w:vMerge")
            if merge is None or merge.get(_VALUE) == "restart":
                blocks = _children(cell, _PARAGRAPH, _TABLE)
                texts = [_paragraph_text(block) for block in blocks if block.tag == _PARAGRAPH]
                above[left] = "\n".join(filter(None, map(clean, "\n".join(texts).split("\n"))))
            rows[-1].append(Cell(left, right, above.get(left, "")))
            left = right
    return rows


def _lines(parts: PageParts) -> Iterator[str]:
    for part in parts:
        if isinstance(part, str):
            yield part
        else:
            yield from ("\t".join(cell.text for cell in row) for row in part)
