"""With many outdated products, each gets one job. The files must be as with a job for each file."""

import re
import shutil
from collections import Counter

import pytest
from builds import files, rebuilt, times
from exhibits import TAG, run

from rfreport.pipeline.workflow import MANY_PRODUCTS
from rfreport.workspace import SNAKEFILE

NAMES = [f"tag-{number}" for number in range(MANY_PRODUCTS)]
TWO_CORES = "--cores", 2  # with more cores than products, each file would get a job
COPY_LOCKS = """
onstart:
    import shutil
    shutil.copytree(".snakemake/locks", "locks")
    exhibits.start()
"""


@pytest.fixture
def archive(lab, write):
    for name in NAMES:
        write(TAG.replace("Example tag", name), f"specs/{name}.yaml")
    return lab


def build(folder, *arguments):
    """Run Snakemake, and count the jobs of each rule in its log."""
    shutil.rmtree(folder / ".snakemake/log", ignore_errors=True)
    done = run(folder, "snakemake", *arguments, *TWO_CORES)
    (log,) = (folder / ".snakemake/log").iterdir()
    return done, Counter(re.findall(r"(?m)^localrule (\w+):", log.read_text(encoding="utf-8")))


def contents(folder):
    return {name: (folder / "build" / name).read_bytes() for name in times(folder)}


def test_one_job_makes_the_same_files_as_several(archive):
    done, jobs = build(archive, "all")
    assert done.returncode == 0, done.stdout
    assert jobs == {"pdf": len(NAMES), "index": 1, "all": 1}
    assert set(times(archive)) == set().union(*map(files, NAMES))
    assert rebuilt(archive) == set()

    first = contents(archive)
    done, jobs = build(archive, "all", "--forceall")
    assert jobs["result"] == jobs["html"] == jobs["pdf"] == len(NAMES)
    assert contents(archive) == first


def test_only_the_outdated_steps_run_and_a_bad_spec_keeps_no_old_pass(archive, write):
    build(archive, "all")
    before = times(archive)
    write("h1 { color: teal }", "templates/house.css")
    write(TAG.replace("0 dBi", "high"), "specs/tag-0.yaml")
    write(TAG.replace("3 ±", "23 ±"), "specs/tag-1.yaml")

    done, jobs = build(archive, "all", "--config", "docx=true")

    assert jobs == {"pdf": len(NAMES)}
    assert done.returncode != 0
    assert "specs/tag-0.yaml:6: radios[0].gain: " in done.stdout
    assert re.search(r"fail +build.tag-1\.pdf", done.stdout)
    after = times(archive)
    assert not any(name.startswith("tag-0.") for name in after)
    changed = {name for name in after if after[name] != before.get(name)}
    restyled = (files(name, "html", "pdf", "docx") for name in NAMES[2:])
    assert changed == files("tag-1").union({"tag-1.docx"}, *restyled)


def test_an_option_that_picks_jobs_finds_them(archive):
    done, jobs = build(archive, "all", "--until", "result")
    assert done.returncode == 0, done.stdout
    assert jobs == {"result": len(NAMES)}
    assert not list(archive.glob("build/*.pdf"))


def test_a_dry_run_lists_every_file(archive):
    done = run(archive, "snakemake", "all", "--dry-run")
    assert done.stdout.count("rule html:") == len(NAMES)


def test_a_workspaces_edited_copy_of_a_rule_still_runs(archive, write):
    step = 'exhibits.run(wildcards.name, "html")'
    own = f'{step}\n        shell("echo {{wildcards.name}} >> seen.txt")'
    write(SNAKEFILE.read_text(encoding="utf-8").replace(step, own), "Snakefile")
    done, _ = build(archive, "all")
    assert done.returncode == 0, done.stdout
    assert sorted((archive / "seen.txt").read_text().split()) == sorted(NAMES)


def test_the_files_that_have_no_job_are_locked_too(archive):
    with (archive / "Snakefile").open("a") as snakefile:
        snakefile.write(COPY_LOCKS)
    done, jobs = build(archive, "all")
    assert done.returncode == 0, done.stdout
    assert "html" not in jobs
    (locked,) = archive.glob("locks/*.output.lock")
    assert {"build/tag-0.json", "build/tag-0.html"} <= set(locked.read_text().split())
