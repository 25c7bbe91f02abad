"""Files that rfreport did not write are kept, and its own never outlive their spec."""

import shutil
from pathlib import Path

import docx
import pypdf
import pytest
from click.testing import CliRunner
from exhibits import TAG

from rfreport.cli import main
from rfreport.pipeline.closing import closing_lines
from rfreport.pipeline.index import write_index
from rfreport.pipeline.manifest import Written
from rfreport.pipeline.options import Options
from rfreport.pipeline.plan import Plan
from rfreport.pipeline.recognise_output import looks_ours
from rfreport.pipeline.steps import run
from rfreport.pipeline.sweep import sweep
from rfreport.pipeline.verdicts import summary_of

RELEASED = Path(__file__).parents[1] / "released/1/earbud.pdf"
STRONG, BAD = TAG.replace("3 ±", "23 ±"), TAG.replace("0 dBi", "oops")


@pytest.fixture(autouse=True)
def _inside(lab, monkeypatch):
    monkeypatch.chdir(lab)


def build(*words):
    return CliRunner().invoke(main, ["build", *words]).output


def swept():
    """What Snakemake does before its first job."""
    written = Written(Path("build"))
    sweep(Plan(Options()), written, everything=True)
    return "\n".join(written.notes)


def names(folder="build"):
    return {path.name for path in Path(folder).glob("[!.]*")}


def test_a_bad_spec_costs_the_user_no_file(write):
    write(BAD, "specs/a.yaml")
    for kind in ("json", "html", "pdf"):
        write("Mine.", f"cust/a.{kind}")
    assert build("specs/a.yaml", "--out", "cust").count("is kept as") == 3
    assert names("cust") == {"a.edited-1.json", "a.edited-1.html", "a.edited-1.pdf"}


def test_a_released_exhibit_is_ours_until_it_is_signed_or_saved_anew(write):
    for name in "abc":
        write(BAD, f"specs/{name}.yaml")
    signed = RELEASED.read_bytes() + b"signature"
    Path("build/a.pdf").write_bytes(signed)
    shutil.copy(RELEASED, "build/b.pdf")
    pypdf.PdfWriter(clone_from=RELEASED).write("build/c.pdf")
    assert swept().count("is kept as") == 2
    assert names() == {"a.edited-1.pdf", "c.edited-1.pdf"}
    assert Path("build/a.edited-1.pdf").read_bytes() == signed


def test_files_are_known_without_any_record(write):
    spec = write(TAG, "specs/a.yaml")
    build("specs/a.yaml", "--split", "--docx")
    Path("build/.rfreport-files").unlink()
    for path in Path("build").glob("a.*"):
        copy = Path(shutil.copy(path, path.with_name(f"gone{path.name[1:]}")))
        assert looks_ours(copy)
        changed = Path(f"changed{path.suffix}")
        changed.write_bytes(path.read_bytes() + b"more")
        assert not looks_ours(changed)
    docx.Document("build/a.docx").save("changed.docx")
    assert not looks_ours(Path("changed.docx"))
    shutil.copy("build/a.pdf", "build/a.as-filed.pdf")
    spec.write_text(STRONG, encoding="utf-8")
    assert "were moved to" in swept()
    assert names() == {"a.as-filed.pdf", "_outdated-1"}
    assert len(names("build/_outdated-1")) == 6


def test_build_withdraws_an_index_that_it_outdates_and_its_files_go_with_their_spec(write):
    spec, index = write(TAG, "specs/a.yaml"), Path("build/index.html")
    product = Plan(Options()).sound["a"]
    summary = summary_of(product, ["json"], {"json": run("json", product)})
    write_index(index, [summary], summary.fingerprints())
    assert ">Pass<" in index.read_text(encoding="utf-8")
    spec.write_text(STRONG, encoding="utf-8")
    assert "index.html is out of date" in build("specs/a.yaml", "--split")
    assert "Pass" not in index.read_text(encoding="utf-8")
    spec.unlink()
    assert swept() == ""
    assert names() == {"index.html"}


def test_a_product_that_is_built_in_part_has_its_verdict_told(write):
    write(STRONG, "specs/a.yaml")
    write(BAD, "specs/b.yaml")
    plan = Plan(Options())
    product = plan.sound["a"]
    summary = summary_of(product, ["json", "html"], {"json": run("json", product)})
    assert any(line.startswith("fail ") for line in closing_lines([summary], (), None, ()))
    assert plan.step_for("b.eu", "pdf") == (plan.sound["b"], "eu.pdf")
    assert plan.step_for("b.mine", "pdf") is None


def test_a_misspelt_setting_says_that_nothing_was_built(write):
    write(TAG, "specs/a.yaml")
    write("splt: true", "config.yaml")
    assert "build/ was not brought up to date" in build("specs/a.yaml")
