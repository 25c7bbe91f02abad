"""A PDF for each regulator and the Word copies: what is built, and what is cleared away."""

import json
import shutil

import docx
from builds import files, rebuilt, times
from exhibits import TAG, pdf_text, run

import rfreport
from rfreport.api import assemble_document, for_rule_set

TWO = TAG.replace("fcc-v06", "[fcc-v06, eu]")
PARTS = "fcc-v06.pdf", "eu.pdf"
COPIES = "docx", "fcc-v06.docx", "eu.docx"
BOTH = "split=true", "docx=true"


def edit(path):
    document = docx.Document(path)
    document.add_paragraph("A reviewer's remark.")
    document.save(path)
    return path.read_bytes()


def test_options_rebuild_exactly_what_changed_and_leave_nothing_behind(lab, write):
    spec = write(TWO, "specs/tag.yaml")
    assert rebuilt(lab, "split=true") == files("tag") | files("tag", *PARTS)
    assert rebuilt(lab, *BOTH) == files("tag", *COPIES)
    assert "FCC" not in pdf_text((lab / "build/tag.eu.pdf").read_bytes())
    assert 'href="./tag.eu.docx"' in (lab / "build/index.html").read_text()

    result = rfreport.evaluate(rfreport.load(spec))
    assert (lab / "build/tag.docx").read_bytes() == rfreport.render_docx(result)
    for step in ("pdf", *PARTS, *COPIES):
        rules, _, kind = step.rpartition(".")
        part = for_rule_set(result, rules) if rules else result
        document = assemble_document(part, kind, engine="plutoprint")
        assert (lab / f"build/tag.{step}").read_bytes() == document.data

    write("engine: plutoprint\nsplit: true\ndocx: true", "config.yaml")
    write("Our method.", "templates/eu/method.md")
    assert rebuilt(lab) == files("tag", "html", "pdf", "docx", "eu.pdf", "eu.docx")

    write(TAG, "specs/tag.yaml")
    rebuilt(lab, "docx=false")
    assert set(times(lab)) == files("tag") | files("tag", "fcc-v06.pdf")


def test_only_what_rfreport_wrote_is_removed_even_without_its_records(lab, write):
    write(TAG, "specs/kept.yaml")
    old = write(TAG, "specs/2019/old.yaml")
    rebuilt(lab, *BOTH)
    build = lab / "build"
    shutil.copy(build / "kept.pdf", build / "kept.as-filed.pdf")
    write("Ours.", "build/kept.eu.pdf")
    left, moved = edit(build / "kept.fcc-v06.docx"), edit(build / "kept.docx")
    old.unlink()
    shutil.rmtree(lab / ".snakemake")
    done = run(lab, "snakemake", "--config", "docx=true")
    assert "kept.fcc-v06.docx is no longer built. It was changed by hand" in done.stdout
    theirs = "as-filed.pdf", "eu.pdf", "fcc-v06.docx", "edited-1.docx"
    assert set(times(lab)) == files("kept") | files("kept", "docx", *theirs)
    assert (build / "kept.fcc-v06.docx").read_bytes() == left
    assert (build / "kept.edited-1.docx").read_bytes() == moved
    assert not (build / "2019").exists()


def test_a_spec_named_like_one_rule_set_s_file_is_refused_only_with_split(lab, write):
    tag = write(TWO, "specs/tag.yaml")
    write(TAG, "specs/tag.eu.yaml")
    write(TAG, "specs/tag.ised-6.yaml")
    assert rebuilt(lab) == files("tag") | files("tag.eu") | files("tag.ised-6")
    assert run(lab, "rfreport", "build", tag).returncode == 0
    assert set(times(lab)) == files("tag") | files("tag.eu") | files("tag.ised-6")
    for words in (("rfreport", "build", "--split", tag), ("snakemake", "--config", "split=true")):
        done = run(lab, *words)
        assert done.returncode != 0
        assert "tag.eu.pdf; rename one of them" in done.stdout
    assert set(times(lab)) == files("tag.ised-6") | files("tag.ised-6", "fcc-v06.pdf")


def test_build_takes_config_yaml_and_clears_what_an_earlier_option_wrote(lab, write):
    spec, out = write(TWO, "specs/tag.yaml"), lab / "out"
    write("engine: plutoprint\ndocx: true", "config.yaml")
    assert run(lab, "rfreport", "build", spec, "--split", "--out", out).returncode == 0
    steps = "json", "design.html", "html", "pdf", *PARTS, *COPIES
    assert {path.name for path in out.glob("tag.*")} == {f"tag.{step}" for step in steps}
    edited = edit(out / "tag.eu.docx")
    write(TWO.replace("3 ±", "23 ±"), "specs/tag.yaml")
    done = run(lab, "rfreport", "build", spec, "--no-docx", "--out", out)
    assert "tag.eu.docx is no longer built. It was changed by hand" in done.stdout
    left = {path.name for path in out.glob("[!.]*")}
    assert left == {"tag.json", "tag.design.html", "tag.html", "tag.pdf", "tag.eu.docx"}
    assert json.loads((out / "tag.json").read_bytes())["verdict"] == "fail"
    assert (out / "tag.eu.docx").read_bytes() == edited
