"""A document that gives no draft is refused with the cause."""

import base64
import io
import zipfile

import pypdf
import pytest
from PIL import Image

from rfreport.errors import InputError
from rfreport.importing import limits
from rfreport.importing.drafting import make_draft
from rfreport.importing.isolation import import_document

TABLE = b"Mode\tFrequency (MHz)\tOutput power (dBm)\nGFSK\t2402\t4\n"


def refusal(data, name="report.pdf", importer=make_draft, **options):
    with pytest.raises(InputError) as caught:
        importer(data, name, **options)
    assert str(caught.value).startswith(f"{name}:1: ")
    return str(caught.value)


def picture():
    stream = io.BytesIO()
    Image.new("RGB", (40, 30), "grey").save(stream, "PNG")
    encoded = base64.b64encode(stream.getvalue()).decode()
    return f'<img width=500 src="data:image/png;base64,{encoded}">'


def blank_pdf(pages, password=None):
    writer = pypdf.PdfWriter()
    for _ in range(pages):
        writer.add_blank_page(200, 200)
    if password:
        writer.encrypt(password)
    stream = io.BytesIO()
    writer.write(stream)
    return stream.getvalue()


def archive(name, content):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as file:
        file.writestr(name, content)
    return stream.getvalue()


def test_a_scan(make_pdf):
    assert "as in a scan" in refusal(make_pdf(picture()))


def test_powers_only_in_plots(make_pdf):
    pdf = make_pdf(
        "<p>A test report on an example tag, made for its applicant</p>"
        "<h2>4.2 Peak output power</h2><p>The limit is 30 dBm. See the plots for the results.</p>"
        "<table><tr><td>Band<td>Limit (dBm)<tr><td>2.4 GHz<td>30</table>" + picture()
    )
    assert "only in the plots or pictures on page 2" in refusal(pdf)


@pytest.mark.parametrize(
    ("data", "name", "cause"),
    [
        (blank_pdf(1, "secret"), "report.pdf", "needs a password"),
        (blank_pdf(1)[:100], "report.pdf", "damaged"),
        (b"<html>Not found</html>", "report.pdf", "is not a .pdf file"),
        (blank_pdf(1), "report.pdf", "no text"),
        (blank_pdf(2001), "report.pdf", "2,001 pages: the limit is 2,000"),
        (b"", "report.txt", "empty"),
        (b"\xd0\xcf\x11\xe0....", "report.doc", "save it as .docx"),
        (archive("xl/workbook.xml", ""), "power.xlsx", "modes_from"),
        (b"Max. output power: 4.2 dBm", "report.txt", 'says "Max. output power: 4.2 dBm"'),
        (b"Mode MHz Output power (dBm)\nGFSK 2402 4.2", "report.txt", "do not line up"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_the_cause_is_named(data, name, cause):
    assert cause in refusal(data, name)


def test_a_page_that_is_not_there():
    assert "no page 7; its last is 1" in refusal(TABLE, "report.txt", pages=[1, 7])


def test_a_word_file_that_unpacks_to_too_much(monkeypatch):
    monkeypatch.setattr(limits, "WORD_XML_BYTES", 1000)
    assert "too large" in refusal(archive("word/document.xml", " " * 1001), "report.docx")


def test_a_library_that_fails_gives_no_traceback(capfd):
    data = archive("word/document.xml", "<broken")
    assert "may be damaged" in refusal(data, "report.docx", import_document)
    assert capfd.readouterr().err == ""


@pytest.mark.parametrize(
    ("limit", "value", "cause"),
    [
        ("DOCUMENT_BYTES", 10, "the file is too large"),
        ("MEMORY_BYTES", 5_000_000, "more than 5 MB of memory"),
        ("SECONDS", 0, "more than 0 s"),
    ],
)
def test_the_limits_stop_the_import(limit, value, cause, monkeypatch):
    monkeypatch.setattr(limits, limit, value)
    assert cause in refusal(TABLE, "report.txt", import_document)


def test_the_separate_process_gives_the_same_draft_and_its_progress():
    steps = []
    draft = import_document(TABLE, "report.txt", progress=lambda *step: steps.append(step))
    assert draft == make_draft(TABLE, "report.txt")
    assert ("Reading the tables", 0, 1) in steps
