"""`rfreport diff` with an exhibit's PDF in place of a spec."""

import pypdf
import pytest
from click.testing import CliRunner
from exhibits import ROOT, TAG

import rfreport
from rfreport.cli import main
from rfreport.pdf import attachment

RELEASED = ROOT / "tests/released/1"


def diff(*arguments):
    done = CliRunner().invoke(main, ["diff", *map(str, arguments)], catch_exceptions=False)
    return done.exit_code, done.output


def test_an_exhibit_stands_for_its_spec_on_either_side(write, evaluate):
    pdf = write(rfreport.render_pdf(evaluate(TAG)), "filed.pdf")
    changed = write(TAG.replace("3 ±", "9 ±"), "changed.yaml")
    assert diff(pdf, write(TAG)) == (0, "Nothing differs.\n")
    assert "power 3±1 dBm -> 9±1 dBm" in diff(pdf, changed)[1]
    assert "overall fail -> pass" in diff(changed, pdf)[1]


@pytest.mark.parametrize(
    ("pdf", "spec"),
    [
        ("key-fob.pdf", "key-fob.yaml"),
        ("0.2.0/built-by-command/build/tag.pdf", "0.2.0/built-by-command/specs/tag.yaml"),
    ],
    ids=["0.1.0", "0.2.0"],
)
def test_a_released_exhibit_does_not_differ_from_its_spec(pdf, spec):
    assert diff(RELEASED / pdf, RELEASED / spec) == (0, "Nothing differs.\n")


@pytest.mark.parametrize(
    ("attached", "why"),
    [
        (None, "was not built by rfreport"),
        (b'{"format": 1, "inputs": []}', "is damaged"),
        (b'{"format": 2}', "upgrade rfreport"),
    ],
)
def test_a_pdf_without_our_inputs_is_refused(write, tmp_path, attached, why):
    writer = pypdf.PdfWriter()
    writer.add_blank_page(100, 100)
    if attached:
        writer.add_attachment(attachment.NAME, attached)
    writer.write(tmp_path / "other.pdf")
    status, output = diff(tmp_path / "other.pdf", write(TAG))
    assert status == 2
    assert why in output
