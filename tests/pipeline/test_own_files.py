"""Files that rfreport did not write are kept, and its own never outlive their spec."""

import shutil
from pathlib import Path

import docx
import pypdf
import pytest
from click.testing import CliRunner
from exhibits import TAG

from rfreport.cli import main
from rfreport.common.files import fingerprint
from rfreport.pipeline import products, steps
from rfreport.pipeline.builder import Builder
from rfreport.pipeline.index import write_index
from rfreport.pipeline.manifest import MANIFEST, Manifest
from rfreport.pipeline.options import Options
from rfreport.pipeline.plan import Plan
from rfreport.pipeline.recognise_output import looks_ours
from rfreport.pipeline.steps import StepContext, run
from rfreport.pipeline.summary import closing_lines, summarise

RELEASED = Path(__file__).parents[1] / "released/1/earbud.pdf"
STRONG, BAD = TAG.replace("3 ±", "23 ±"), TAG.replace("0 dBi", "oops")


@pytest.fixture(autouse=True)
def _inside(lab, monkeypatch):
    monkeypatch.chdir(lab)


def build(*words):
    return CliRunner().invoke(main, ["build", *words]).output


def swept():
    """What Snakemake does before its first job."""
    builder = Builder(Plan.for_workspace(Options()), Path("build"))
    builder.clear_workspace(remove_due=True)
    return "\n".join(builder.manifest.notes)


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
    Path("build", MANIFEST).unlink()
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
    assert len(names("build/_outdated-1")) == 7


def test_build_withdraws_an_index_that_it_outdates_and_its_files_go_with_their_spec(write):
    spec, index = write(TAG, "specs/a.yaml"), Path("build/index.html")
    product = Plan.for_workspace(Options()).buildable["a"]
    summary = summarise(product, ["json"], {"json": run("json", product, StepContext(None))})
    write_index(Manifest(Path("build")), [summary])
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
    plan = Plan.for_workspace(Options())
    product = plan.buildable["a"]
    summary = summarise(
        product, ["json", "html"], {"json": run("json", product, StepContext(None))}
    )
    assert any(line.startswith("fail ") for line in closing_lines([summary], (), None, ()))
    assert plan.request("b.eu.pdf") == (plan.buildable["b"], "eu.pdf")
    assert plan.request("b.mine.pdf") is None


def test_a_misspelt_setting_says_that_nothing_was_built(write):
    write(TAG, "specs/a.yaml")
    write("splt: true", "config.yaml")
    assert "build/ was not brought up to date" in build("specs/a.yaml")


def edit_html(path):
    """Make an edit that only a fingerprint shows."""
    Path(path).write_bytes(Path(path).read_bytes().replace(b"<body", b"<body id=mine", 1))


def test_a_small_edit_is_kept_after_a_plain_build(write):
    write(TAG, "specs/a.yaml")
    build("specs/a.yaml")
    edit_html("build/a.html")
    assert "a.html was changed by hand" in build("specs/a.yaml")
    assert names() == {"a.json", "a.design.html", "a.html", "a.pdf", "a.edited-1.html"}


def test_an_earlier_revision_that_was_put_back_is_kept(write):
    write(TAG, "specs/a.yaml")
    build("specs/a.yaml")
    filed = Path("build/a.pdf").read_bytes()
    write(STRONG, "specs/a.yaml")
    build("specs/a.yaml")
    current = Path("build/a.pdf").read_bytes()
    Path("build/a.pdf").write_bytes(filed)
    assert "is kept as" in build("specs/a.yaml")
    assert Path("build/a.edited-1.pdf").read_bytes() == filed
    assert Path("build/a.pdf").read_bytes() == current


def test_the_list_in_an_index_of_0_2_0_is_taken_over(write):
    write(TAG, "specs/a.yaml")
    build("specs/a.yaml")
    Path("build", MANIFEST).unlink()
    write("An old pass.", "build/gone.pdf")
    lines = [f"{name} {fingerprint(f'build/{name}')}" for name in names()]
    heading = "<!-- The files that rfreport wrote here, and their fingerprints:"
    write("\n".join(["<html></html>", heading, *lines, "-->"]), "build/index.html")
    edit_html("build/a.html")
    swept()
    assert names() == {"index.html", "a.edited-1.html"}


def test_a_build_that_never_finished_has_listed_its_files(write):
    spec = write(TAG, "specs/a.yaml")
    plan = Plan.for_workspace(Options())
    Builder(plan, Path("build")).run_step(plan.buildable["a"], "json", in_worker=False)
    assert names() == {"a.json", "a.design.html"}
    spec.unlink()
    assert swept() == ""
    assert names() == set()


def test_a_spec_from_elsewhere_keeps_its_files_and_leaves_the_index_alone(write):
    write(TAG, "elsewhere/guest.yaml")
    write_index(Manifest(Path("build")), [])
    index = Path("build/index.html").read_bytes()
    assert "out of date" not in build("elsewhere/guest.yaml")
    assert Path("build/index.html").read_bytes() == index
    assert "guest.* is of no spec" in swept()
    assert names() == {"index.html", "guest.json", "guest.design.html", "guest.html", "guest.pdf"}


def test_a_manifest_cannot_name_a_file_outside_its_folder(write):
    mine = write("Mine.", "mine.pdf")
    write(f"../mine.pdf {fingerprint(str(mine))}\nhalf a li", f"build/{MANIFEST}")
    assert Manifest(Path("build")).entries == {}


def test_a_new_kind_of_file_needs_only_its_two_table_entries(write, monkeypatch):
    monkeypatch.setitem(products.FILE_KINDS, "extra.html", products.FileKind(needs=("json",)))
    monkeypatch.setitem(steps._MAKERS, "extra.html", lambda *_: ({"extra.html": b"Extra."}, {}))
    spec = write(TAG, "specs/a.yaml")
    build("specs/a.yaml")
    assert names() == {"a.json", "a.design.html", "a.html", "a.pdf", "a.extra.html"}
    assert Plan.for_workspace(Options()).request("a.extra.html")[1] == "extra.html"
    spec.unlink()
    swept()
    assert names() == set()
