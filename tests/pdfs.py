"""Ways to make a PDF with one engine, and to judge it."""

import io
from functools import cache

import pdfplumber
import pikepdf
import pikepdf.pdfa
import pypdfium2
from exhibits import example, example_pdf, pages_of

from rfreport.api import assemble_document
from rfreport.errors import Place
from rfreport.pdf.engines import choose_engine

MM = 72 / 25.4


def made(result, engine, html=None):
    """The PDF and its warnings."""
    return assemble_document(result, "pdf", html=html or None, engine=engine, place=Place("spec"))


@cache
def example_by(name, engine):
    return example_pdf(name) if engine == choose_engine().name else made(example(name), engine).data


def picture_of(pdf, page=0, scale=1):
    """As PDFium draws it."""
    return pypdfium2.PdfDocument(pdf)[page].render(scale=scale).to_pil().convert("RGB")


def violations(pdf):
    """Of PDF/A-3b. The validator passes over what it does not know, so one rule is tried here."""
    report = pikepdf.pdfa.validate_written(io.BytesIO(pdf), "3b")
    found = [each.message for each in report.findings if each.kind != "unsupported"]
    with pikepdf.open(io.BytesIO(pdf)) as opened:
        streams = [each for each in opened.objects if isinstance(each, pikepdf.Stream)]
        return found + ["/Interpolate" for each in streams if each.get("/Interpolate")]


def assert_well_set(pdf):
    with pdfplumber.open(io.BytesIO(pdf)) as document:
        for page in document.pages:
            letters = [each for each in page.chars if each["text"].strip()]
            assert min(each["x0"] for each in letters + page.images) > 19 * MM - 1
            assert max(each["x1"] for each in letters + page.images) < page.width - 19 * MM + 1
            body = [each for each in letters if round(each["size"], 1) != 8]
            assert min(each["top"] for each in body) > 22 * MM - 3
            last = max(body, key=lambda each: each["bottom"])
            assert last["bottom"] < page.height - 20 * MM + 3
            assert not ("Bold" in last["fontname"] and last["size"] > 10.6), "a stranded heading"
            assert all("+Exhibit-" in each["fontname"] for each in letters)
    for number, text in enumerate(pages_of(pdf), 1):
        assert f"Page {number} of {len(pages_of(pdf))}" in text
