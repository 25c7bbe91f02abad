import io

import docx
import pytest

import rfreport
from rfreport.importing.command import save_draft

STYLE = """
    body { font: 10pt sans-serif }
    table { border-collapse: collapse; margin: 8pt 0 }
    td { border: 0.5pt solid black; padding: 3pt 6pt }
    h2 { font-size: 12pt; break-before: page }
"""


@pytest.fixture
def make_pdf():
    """Typeset a lab's report from HTML. Each <h2> starts a page."""
    plutoprint = pytest.importorskip("plutoprint")

    def make_pdf(html, style=""):
        book = plutoprint.Book(plutoprint.PAGE_SIZE_A4, plutoprint.PAGE_MARGINS_NORMAL)
        book.load_html(f"<meta charset=utf-8><style>{STYLE}{style}</style>{html}")
        stream = io.BytesIO()
        book.write_to_pdf_stream(stream)
        return stream.getvalue()

    return make_pdf


@pytest.fixture
def make_word():
    """Write a Word file from paragraphs (text) and tables (lists of rows). `edit` may change it."""

    def make_word(*blocks, edit=lambda document: None):
        document = docx.Document()
        for block in blocks:
            if isinstance(block, str):
                document.add_paragraph(block)
                continue
            table = document.add_table(len(block), len(block[0]))
            for row, texts in zip(table.rows, block, strict=True):
                for cell, text in zip(row.cells, texts, strict=True):
                    cell.text = text
        edit(document)
        stream = io.BytesIO()
        document.save(stream)
        return stream.getvalue()

    return make_word


@pytest.fixture
def load_draft(tmp_path):
    """Save a draft, add what a radio test does not state, and load it."""

    def load_draft(draft):
        save_draft(draft, tmp_path)
        lines = draft.text.splitlines()
        needed = {"product": "Sample", "rules": "fcc-v06", "separation": "5 mm"}
        for key, value in needed.items():
            if any(line.startswith(f"# {key}:") for line in lines):
                lines.append(f"{key}: {value}")
        (tmp_path / draft.file).write_text("\n".join(lines), "utf-8")
        return rfreport.load(tmp_path / draft.file)

    return load_draft
