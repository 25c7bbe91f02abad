"""Opens a PDF. PDFium gives all the text quickly; pdfplumber finds a page's cells."""

import io
import logging
from collections.abc import Iterator
from functools import cache
from typing import Any

import pdfplumber
import pypdfium2
import pypdfium2.raw

from rfreport.importing import limits
from rfreport.importing.layout import PageParts, SourceDocument
from rfreport.importing.pdf_page import read_layouts
from rfreport.importing.records import Progress, check_count, document_error


def open_pdf(data: bytes, name: str, progress: Progress) -> SourceDocument:
    # It warns of every oddity in a font or a colour, none of which matters here.
    logging.getLogger("pdfminer").setLevel(logging.CRITICAL)
    pdf = _open(data, name)
    check_count(name, len(pdf), limits.PAGES, "pages")
    texts = []
    for index in range(len(pdf)):
        progress("Reading the text", index, len(pdf))
        page = pdf[index]
        texts.append(page.get_textpage().get_text_bounded().replace("\r\n", "\n"))
        page.close()

    @cache
    def plumber_pages() -> list[Any]:
        return pdfplumber.open(io.BytesIO(data)).pages

    def layouts(number: int) -> Iterator[PageParts]:
        page = plumber_pages()[number - 1]
        try:
            yield from read_layouts(page)
        finally:
            page.close()

    def has_pictures(number: int) -> bool:
        """Tell whether a picture is large enough to be a plot or a scan, and not a logo."""
        page = pdf[number - 1]
        for picture in page.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_IMAGE]):
            left, bottom, right, top = picture.get_bounds()
            if (right - left) * (top - bottom) > page.get_width() * page.get_height() / 25:
                return True
        return False

    return SourceDocument(texts, layouts, has_pictures, _is_our_exhibit(pdf))


def _is_our_exhibit(pdf: Any) -> bool:
    count = pdf.count_attachments()
    if not count:
        return False
    # This brings in pikepdf, which is slow to import.
    from rfreport.pdf.attachment import NAME

    return any(pdf.get_attachment(index).get_name() == NAME for index in range(count))


def _open(data: bytes, name: str) -> Any:
    try:
        return pypdfium2.PdfDocument(data)
    except pypdfium2.PdfiumError as error:
        if error.err_code in (pypdfium2.raw.FPDF_ERR_PASSWORD, pypdfium2.raw.FPDF_ERR_SECURITY):
            message = "the PDF needs a password; open it, save a copy without one, and import that"
        else:
            message = "the PDF is damaged or incomplete; download it again, or ask for a new copy"
        raise document_error(name, message) from None
