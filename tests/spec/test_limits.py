"""Where the real limit takes a large input to reach, a lowered one shows the same check."""

import io

import pytest
from PIL import Image

from rfreport.common import limits

HEADER = "Mode,Freq (MHz),Power (mW)\n"


def test_file_size(load, error, spec_text):
    text = spec_text("#").ljust(5_000_000)
    assert len(load(text).modes) == 1
    assert error(load, text + " ").endswith("too large, in bytes: the limit is 5,000,000")


def test_nesting(load, error):
    assert error(load, "a: " + "[" * 1000).endswith("too deep: the limit is 20")


@pytest.mark.parametrize(
    ("first", "limit"), [("x", "300,000"), ("x" * 9999, "10,000,000")], ids=["values", "text"]
)
def test_alias_expansion(load, error, first, limit):
    lines = [f"a{n}: &a{n} [{', '.join([f'*a{n - 1}'] * 10)}]" for n in range(1, 12)]
    message = error(load, "\n".join([f"a0: &a0 {first}", *lines]))
    assert message.endswith(f"with aliases expanded: the limit is {limit}")


def test_a_list_in_one_line_counts_as_its_values(load, error, spec_text):
    message = error(load, spec_text(frequencies="1;" * 300_000 + "1 MHz"))
    assert message.endswith("the limit is 300,000")


def test_include_depth(write, load, error, spec_text):
    write(spec_text(), "specs/_0.yaml")
    for depth in range(1, 11):
        write(f"extends: _{depth - 1}.yaml", f"specs/_{depth}.yaml")
    assert len(load("extends: _9.yaml").modes) == 1
    assert error(load, "extends: _10.yaml").endswith("the limit is 10")


def test_files(write, load, error):
    write("format: 1", "specs/_a.yaml")
    assert error(load, f"extends: [{'_a.yaml, ' * 200}]").endswith("the limit is 200")


def test_rows_and_columns_of_a_table(table, error):
    assert error(table, HEADER + "b,2412,4\n" * 20_001).endswith("the limit is 20,000")
    assert error(table, HEADER + "x," * 101).endswith("too many columns: the limit is 100")


def test_errors(table, errors):
    lines = errors(table, HEADER + "b,2412,x\n" * 1500)
    assert len(lines) == 1001
    assert sum("stopped at the limit of 1,000 errors" in line for line in lines) == 1


@pytest.mark.parametrize(
    ("keys", "limit"),
    [
        ({"name": "x" * 501}, "500 characters"),
        ({"power": "1" + " " * 500 + "mW"}, "500 characters"),
        ({"gain": "1, " * 256 + "1 dBi"}, "256"),
        ({"more": "    band: " + "1, " * 200 + "1 MHz"}, "200"),
        ({"more": "  - x\n" * 100}, "100"),
        ({"more": f"simultaneous: [{'[A, B], ' * 501}]"}, "500"),
        ({"more": f"report: {{figures: [{'x, ' * 201}]}}"}, "200"),
        ({"more": f"report: {{power_source: [{'x' * 10_000}, {'x' * 10_000}]}}"}, "20,000 char"),
    ],
)
def test_lengths(load, error, spec_text, keys, limit):
    assert f"the limit is {limit}" in error(load, spec_text(**keys))


def test_a_long_cell(table, error):
    assert "the limit is 500 characters" in error(table, HEADER + "b,2412," + "±" * 100_000)


@pytest.mark.parametrize(
    ("name", "value", "why"),
    [
        ("WORKBOOK_UNPACKED_BYTES", 1000, "unpacked workbook bytes"),
        ("WORKBOOK_TAGS", 50, "XML elements"),
        ("SHEETS", 0, "sheets"),
        ("COLUMNS", 2, "columns"),
        ("ROWS", 3, "rows"),
        ("CELLS", 11, "table cells"),
        ("TOTAL_BYTES", 1000, "files are too large"),
    ],
)
def test_a_workbook(table, xlsx, error, monkeypatch, name, value, why):
    data = xlsx(S=[HEADER.split(","), *[["b", 2412, 4]] * 4])
    assert len(table(data, "p.xlsx").modes) == 4
    monkeypatch.setattr(limits, name, value)
    message = error(table, data, "p.xlsx")
    assert why in message
    assert message.endswith(f"the limit is {value:,}")


def test_rows_are_counted_over_the_spec(load, error, spec_text, monkeypatch):
    monkeypatch.setattr(limits, "ROWS", 3)
    assert len(load(spec_text(frequencies="2402-2440, 2480 MHz")).modes) == 1
    assert "too many rows" in error(load, spec_text(frequencies="2402-2440, 2450-2480 MHz"))


@pytest.mark.parametrize(
    ("name", "file"), [("IMAGE_BYTES", "a.png"), ("IMAGE_PIXELS", "a.png"), ("SVG_TAGS", "a.svg")]
)
def test_an_image(write, load, error, spec_text, monkeypatch, name, file):
    png = io.BytesIO()
    Image.new("RGB", (4, 3)).save(png, "PNG")
    write(png.getvalue(), "specs/a.png")
    write(f"<svg>{'<g/>' * 11}</svg>", "specs/a.svg")
    monkeypatch.setattr(limits, name, 11)
    message = error(load, spec_text(f"lab: {{name: Example Lab, logo: {file}}}"))
    assert message.endswith("the limit is 11")
