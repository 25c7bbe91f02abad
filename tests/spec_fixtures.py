"""Fixtures that write a spec, a power table or a workbook, and collect the errors."""

import io
import zipfile

import openpyxl
import pytest
from openpyxl.comments import Comment

import rfreport

HEAD = "product: Sample\nrules: fcc-v06\n"
MODE = {
    "name": "Mode",
    "frequencies": "2480 MHz",
    "power": "10 mW",
    "gain": "0 dBi",
    "separation": "25 cm",
}
# A patch for `workbook_bytes`: each formula has the cached value 0, and no flag marks it as old.
CALCULATED_AS_ZERO = [(b"<v></v>", b"<v>0</v>"), (b'fullCalcOnLoad="1"', b"")]


@pytest.fixture
def spec_text():
    """A spec of one mode, which starts on line 6. None removes a key; `more` goes at the end."""

    def spec_text(more="", **keys):
        lines = [f"{key}: {value}" for key, value in (MODE | keys).items() if value is not None]
        mode = "\n        ".join(lines)
        return f"{HEAD}radios:\n  - name: Radio\n    modes:\n      - {mode}\n{more}"

    return spec_text


@pytest.fixture
def load(write):
    return lambda content: rfreport.load(write(content))


@pytest.fixture
def errors(tmp_path):
    """The error lines that a call raises, with paths from specs/."""

    def errors(call, *arguments, **keywords):
        with pytest.raises(rfreport.InputError) as caught:
            call(*arguments, **keywords)
        return str(caught.value).replace(f"{tmp_path}/specs/", "").splitlines()

    return errors


@pytest.fixture
def error(errors):
    """The one error line that a call raises."""

    def error(call, *arguments, **keywords):
        (line,) = errors(call, *arguments, **keywords)
        return line

    return error


@pytest.fixture
def table(write, load):
    """A power table to its Spec. `options` are more keys of modes_from."""

    def table(content, name="power.csv", options="", top="separation: 5 mm\n", radio=""):
        write(content, f"specs/{name}")
        source = f"    modes_from: {{file: {name}, {options}}}\n"
        return load(f"{HEAD}radios:\n  - name: Radio\n{source}{radio}{top}")

    return table


def workbook_bytes(merge=(), formats=None, comments=None, patch=(), **sheets):
    """Sheets, each a list of rows, as an xlsx file.

    `merge`, `formats` and `comments` apply to the last sheet. `patch` replaces bytes in the XML.
    """
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    for block in merge:
        sheet.merge_cells(block)
    for cell, number_format in (formats or {}).items():
        sheet[cell].number_format = number_format
    for cell, text in (comments or {}).items():
        sheet[cell].comment = Comment(text, "Lab")
    saved, patched = io.BytesIO(), io.BytesIO()
    book.save(saved)
    # openpyxl cannot write a cached value, so those are put into the XML.
    with zipfile.ZipFile(saved) as old, zipfile.ZipFile(patched, "w") as new:
        for name in old.namelist():
            content = old.read(name).replace(b"<v />", b"<v></v>").replace(b"<v/>", b"<v></v>")
            for before, after in patch:
                content = content.replace(before, after)
            new.writestr(name, content)
    return patched.getvalue()


@pytest.fixture
def xlsx():
    return workbook_bytes
