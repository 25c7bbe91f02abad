"""What a build says of open questions, of answers and of the engine."""

import os
import re

import pytest
from builds import files, rebuilt
from exhibits import ROOT, TAG, run
from pypdf import PdfReader

from rfreport.pdf.engines import choose_engine

DOUBTFUL = TAG.replace("GFSK", "802.11b").replace("2480 MHz", "2.412 MHz")


def test_a_question_is_asked_with_lines_that_answer_it_when_pasted(lab, write):
    write(DOUBTFUL)
    said = run(lab, "snakemake").stdout
    assert "partial build/product.pdf  draft, with 1 open question" in said.replace("\\", "/")
    (lines,) = re.findall(r"^confirmed:\n  .*\n", said, re.MULTILINE)
    index = (lab / "build/index.html").read_text(encoding="utf-8")
    assert "Open question" in index
    assert f"\n{lines}</pre>" in index

    write(DOUBTFUL + lines.rpartition(": ")[0] + ": It works at <3 MHz.\n")
    said = run(lab, "snakemake", "--config", "strict=true").stdout
    assert "question" not in said
    assert "1 product: 1 pass." in said
    index = (lab / "build/index.html").read_text(encoding="utf-8")
    assert "Open question" not in index
    assert "It works at &lt;3 MHz." in index


@pytest.mark.parametrize(
    "words", [("snakemake",), ("rfreport", "build", "specs/a.yaml", "specs/b.yaml")], ids=str
)
def test_without_pango_the_second_engine_stands_in_and_is_named_once(lab, write, words):
    (lab / "config.yaml").unlink()
    write(TAG, "specs/a.yaml")
    write(TAG, "specs/b.yaml")
    broken = write("raise OSError('no libpango')", "site/weasyprint.py").parent
    done = run(lab, *words, PYTHONPATH=os.pathsep.join([str(broken), str(ROOT)]))
    assert done.returncode == 0, done.stdout
    assert done.stdout.count("PlutoPrint") == 1
    assert "PlutoPrint" in PdfReader(lab / "build/b.pdf").metadata.producer


def test_another_engine_rebuilds_only_the_pdfs(lab, write):
    if choose_engine().notice:
        pytest.skip("WeasyPrint does not load here")
    write(TAG)
    rebuilt(lab, "docx=true")
    (lab / "config.yaml").unlink()
    assert rebuilt(lab, "docx=true") == files("product", "pdf")
    assert "WeasyPrint" in PdfReader(lab / "build/product.pdf").metadata.producer
    assert rebuilt(lab, "docx=true", "engine=weasyprint") == set()
