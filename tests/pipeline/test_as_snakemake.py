"""What a user of Snakemake expects of any workflow."""

import os
import shutil
import time

import pytest
from builds import files, rebuilt, times
from exhibits import ROOT, TAG, run

STRONG = TAG.replace("3 ±", "23 ±")


@pytest.mark.parametrize("released", [False, True], ids=["new", "released"])
def test_plain_snakemake_builds_a_changed_spec(lab, write, released):
    if released:
        shutil.copytree(ROOT / "tests/released/1/workspace", lab, dirs_exist_ok=True)
    write(TAG)
    lines = run(lab, "snakemake").stdout.splitlines()
    assert lines[-1] == "1 product: 1 pass. See build/index.html"
    assert len([line for line in lines if "steps (" not in line]) == 4, lines
    assert 'href="./product.pdf"' in (lab / "build/index.html").read_text()

    write(STRONG)
    for path in (lab / "build").iterdir():  # as if from a machine whose clock is ahead
        os.utime(path, (time.time() + 3600,) * 2)
    assert "1 product: 1 fail." in run(lab, "snakemake").stdout


def everything_in(folder):
    own = "log", "iocache"  # Snakemake's
    found = (path for path in folder.rglob("*") if path.is_file() and path.parent.name not in own)
    return {path: (path.stat().st_mtime_ns, path.read_bytes()) for path in found}


def test_looking_changes_nothing(lab, write):
    write(TAG, "specs/changed.yaml")
    write(TAG, "specs/same.yaml")
    removed = write(TAG, "specs/removed.yaml")
    rebuilt(lab)
    write(STRONG, "specs/changed.yaml")
    removed.unlink()
    before = everything_in(lab)
    dry = run(lab, "snakemake", "--dry-run").stdout
    assert "output: build/changed.pdf" in dry
    assert "output: build/same" not in dry
    assert "products:" not in dry
    assert "docx" in run(lab, "snakemake", "--list-rules").stdout.split()
    assert run(lab, "snakemake", "--lint").returncode == 0
    assert everything_in(lab) == before


def test_directory_gives_that_workspace_s_summary_and_errors(lab, write):
    write(TAG, "specs/good.yaml")
    write(TAG.replace("0 dBi", "0"), "specs/bad.yaml")
    done = run(lab.parent, "snakemake", "-s", lab / "Snakefile", "-d", lab)
    assert done.returncode != 0
    assert "specs/bad.yaml:6: radios[0].gain: " in done.stdout
    index = os.path.join(lab.name, "build", "index.html")  # noqa: PTH118 - as text
    assert done.stdout.splitlines()[-1] == f"2 products: 1 pass, 1 with errors. See {index}"


def test_one_file_is_built_alone_and_no_old_verdict_is_shown_for_the_rest(lab, write):
    write(TAG, "specs/a.yaml")
    write(TAG, "specs/b.yaml")
    rebuilt(lab)
    write(STRONG, "specs/a.yaml")
    write(STRONG, "specs/b.yaml")
    done = run(lab, "snakemake", "build/a.pdf", "build/a.fcc-v06.docx", "--verbose")
    assert done.returncode == 0, done.stdout
    assert "rule docx:" in done.stdout
    assert "2 products: 1 fail, 1 not built." in done.stdout
    assert "Pass" not in (lab / "build/index.html").read_text()
    assert rebuilt(lab) == files("b")
    assert set(times(lab)) == files("a") | files("b")


def test_a_workspace_s_own_rule_may_fail_aloud(lab, write):
    write(TAG)
    own = '\nonstart:\n    pass\n\nrule own:\n    input: "build/product.pdf"\n    shell: "exit 3"\n'
    write((lab / "Snakefile").read_text() + own, "Snakefile")
    done = run(lab, "snakemake", "own")
    assert done.returncode != 0
    assert "Error in rule own" in done.stdout
    assert "1 product: 1 pass." in done.stdout
