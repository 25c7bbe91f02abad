"""`rfreport import`, and the question that holds its draft back."""

import re
from pathlib import Path

import pytest
from click.testing import CliRunner
from exhibits import ROOT

import rfreport
from rfreport.cli import main

# 8.91 mW / 5 mm * sqrt(2.412) = 2.768, and with sqrt(2.462) it is 2.796.
EXHIBIT = """\
EUT\tExample reader
Antenna gain (Max)\t-0.68dBi

The threshold is ≤ 3.0 for 1-g SAR.

Mode\tFrequency (MHz)\tTune-up (dBm)\tSeparation (mm)\tResult\tLimit
802.11b\t2412\t8.5±1\t5\t2.768\t3
\t2462\t8.5±1\t5\t2.796\t3
"""
SPEC = Path("specs/old.yaml")


@pytest.fixture(autouse=True)
def in_workspace(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def run_import(*arguments):
    return CliRunner().invoke(main, ["import", *arguments], catch_exceptions=False)


def evaluate_file(path=SPEC):
    return rfreport.evaluate(rfreport.load(path))


def confirm(path):
    (question,) = evaluate_file(path).questions
    assert question.id.startswith("imported-")
    with path.open("a", encoding="utf-8") as file:
        file.write(f"confirmed:\n  {question.id}: Compared with the document, row by row.\n")


def test_a_draft_passes_only_while_its_figures_are_those_that_were_confirmed(write):
    write(EXHIBIT, "old.txt")
    done = run_import("old.txt")
    assert done.exit_code == 0
    assert "at most 9.50 dBm" in done.stdout
    assert "differ" not in done.stdout
    assert evaluate_file().verdict == "partial"
    confirm(SPEC)
    assert evaluate_file().verdict == "pass"

    table = Path("specs/old-power.tsv")
    table.write_text(table.read_text("utf-8").replace("8.5", "7.5", 1), "utf-8")
    assert "imported" in [finding.code for finding in evaluate_file().findings if finding.open]


def test_the_source_is_in_neither_the_digest_nor_the_attached_inputs(write):
    write(EXHIBIT, "old.txt")
    run_import("old.txt")
    text = SPEC.read_text("utf-8")
    imported = rfreport.load(write(text.replace("from: old.txt", "from: private.txt"), SPEC))
    assert "private" not in rfreport.evaluate(imported).to_json()
    typed = rfreport.load(write(text.replace("imported_from", "# "), SPEC))
    assert imported.digest == typed.digest


def test_a_filed_result_that_differs_is_reported(write):
    write(EXHIBIT.replace("2.796", "1.796").replace("EUT", ""), "old.txt")
    differences = run_import("old.txt").stdout.partition("differ from ours:")[2]
    assert "1.796" in differences
    assert "2.768" not in differences


def test_a_difference_is_reported_without_the_lines_that_answer_it(write):
    write(EXHIBIT.replace("2.796", "2.996"), "old.txt")
    printed = run_import("old.txt").stdout
    assert "2.996" in printed
    assert "confirmed:" not in printed


@pytest.mark.parametrize("taken", ["other/tag.yaml", "other/tag-power.tsv"])
def test_nothing_is_overwritten(taken, write):
    write(EXHIBIT, "old.txt")
    mine = write("mine", taken)
    done = run_import("old.txt", "--out", "other/tag.yaml")
    assert done.exit_code == 2
    assert "this file exists" in done.stderr
    assert [(path, path.read_text()) for path in mine.parent.iterdir()] == [(mine, "mine")]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["old.txt"], "no table of powers"),
        (["missing.pdf"], "missing.pdf:1: file: "),
        (["."], "not a file"),
        (["old.txt", "--pages", "9-2"], "not a list of pages"),
        (["old.txt", "--out", "specs"], "name a spec"),
    ],
)
def test_bad_input_exits_2_and_writes_nothing(arguments, cause, write):
    write("Nothing of interest", "old.txt")
    done = run_import(*arguments)
    assert (done.exit_code, cause in done.stderr) == (2, True)
    assert not Path("specs").exists()


def test_the_guide(write, make_pdf):
    guide = (ROOT / "docs/guides/import.md").read_text("utf-8")
    (report,) = re.findall("```text\n(.*?)```", guide, re.DOTALL)
    gaps, filled = re.findall("```yaml\n(.*?)```", guide, re.DOTALL)
    write(make_pdf(f"<pre>{report}</pre>"), "tag.pdf")
    assert "The draft is not complete" in run_import("tag.pdf").stdout

    spec = Path("specs/tag.yaml")
    assert gaps in spec.read_text("utf-8")
    write(spec.read_text("utf-8").replace(gaps, filled), spec)
    confirm(spec)
    result = evaluate_file(spec)
    assert (result.verdict, result.inputs.product.model) == ("pass", "TAG-1")
    # 3.47 dBm + 1 dB
    assert result.inputs.modes[-1].level.maximum_mw == pytest.approx(2.799, abs=0.001)
