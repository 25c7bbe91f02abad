import json
import os

import pytest
from builds import files, rebuilt, times
from exhibits import TAG, run

ODD = "sub folder/it's a $tag & more"


def test_a_change_rebuilds_exactly_what_it_affects(lab, write):
    table = "Mode,Frequency (MHz),Tune-up (dBm)\nGFSK,2480,3±1"
    write(table, "specs/_parts/t.csv")
    write(TAG.partition("    modes:")[0] + "    modes_from: t.csv", "specs/_parts/base.yaml")
    write("extends: _parts/base.yaml\nrules: eu", "specs/europe.yml")
    write(TAG, f"specs/{ODD}.yaml")
    assert rebuilt(lab) == files("europe") | files(ODD)
    assert (
        "./sub%20folder/it%27s%20a%20%24tag%20%26%20more.pdf"
        in (lab / "build/index.html").read_text()
    )
    assert rebuilt(lab) == set()

    # Restored from a backup, with an old date.
    os.utime(write(table.replace("3±1", "4±1"), "specs/_parts/t.csv"), (1e9, 1e9))
    assert rebuilt(lab) == files("europe")

    write("Our method.", "templates/fcc-v06/method.md")
    write("Neither product has a cover.", "templates/cover.html")
    assert rebuilt(lab) == files(ODD, "html", "pdf")

    other = write(TAG.replace("3 ±", "23 ±"), "elsewhere/europe.yaml")
    assert run(lab, "rfreport", "build", other).returncode == 0
    assert rebuilt(lab) == files("europe")
    assert json.loads((lab / "build/europe.json").read_text())["verdict"] == "pass"

    (lab / "specs/europe.yml").unlink()
    assert rebuilt(lab) == {"index.html"}
    assert "europe" not in (lab / "build/index.html").read_text()
    assert set(times(lab)) == files(ODD)


def test_a_bad_spec_loses_its_exhibit_and_the_others_are_built(lab, write):
    write(TAG, "specs/bad.yaml")
    write(TAG, "specs/glyph.yaml")
    assert rebuilt(lab) == files("bad") | files("glyph")
    write(TAG.replace("0 dBi", "<b>"), "specs/bad.yaml")
    write(TAG.replace("BLE", "ก"), "specs/glyph.yaml")
    write(TAG.replace("3 ±", "23 ±"), "specs/strong.yaml")
    for _ in range(2):
        done = run(lab, "snakemake", "all")
        assert done.returncode != 0
        assert "specs/bad.yaml:6: radios[0].gain: " in done.stdout
        assert "specs/glyph.yaml:5: radios[0].name: no font has a glyph" in done.stdout
        assert "Traceback" not in done.stdout
        assert set(times(lab)) == files("strong") | {"glyph.json", "glyph.design.html"}
    index = (lab / "build/index.html").read_text()
    assert "specs/bad.yaml:6: radios[0].gain: &#34;&lt;b&gt;&#34;" in index
    # The rule rounds the power: 9 mW / 5 mm × √2.48 = 2.8 passes, and 10 mW gives 3.1.
    # So 24 dBm must fall to 9.5 mW, which is 9.777 dBm.
    assert "-14.23 dB" in index
    assert "build/strong.pdf  margin -14.23 dB" in done.stdout
    write(TAG, "specs/bad.yaml")
    (lab / "specs/glyph.yaml").unlink()
    assert rebuilt(lab) == files("bad")


def test_names_that_clash_are_refused(lab, write):
    for name in ("a.yaml", "a.yml", "index.yaml", "{b}.yaml", "good.yaml"):
        write(TAG, f"specs/{name}")
    done = run(lab, "snakemake", "all")
    assert done.returncode != 0
    assert done.stdout.count(":1: file name: ") == 4
    assert set(times(lab)) == files("good")


def on_a_cluster(lab):
    """A shell stands in for it here; prove_slurm.py uses a real one."""
    if os.name != "posix":
        pytest.skip("a cluster job is a shell script")
    shell = ["--cluster-generic-submit-cmd", "sh", "--cluster-generic-status-cmd", "echo success #"]
    quick = ["--seconds-between-status-checks", 1]
    return run(lab, "snakemake", "all", "--workflow-profile", "profiles/slurm", *shell, *quick)


def test_a_cluster_job_builds_a_batch_of_products_with_one_snakemake(lab, write):
    write((lab / "Snakefile").read_text() + '\nprint("x", file=open("starts", "a"))', "Snakefile")
    names = ["a", "sub folder/it's (b) & c; d=e"]
    for name in names:
        write(TAG, f"specs/{name}.yaml")
    write("engine: plutoprint\nsplit: true\ndocx: true", "config.yaml")
    steps = "json", "design.html", "html", "pdf", "docx", "fcc-v06.pdf", "fcc-v06.docx"
    done = on_a_cluster(lab)
    assert done.returncode == 0, done.stdout
    assert set(times(lab)) == files(names[0], *steps) | files(names[1], *steps)
    assert (lab / "starts").read_text().count("x") == 2

    write(TAG.replace("3 ±", "23 ±"), "specs/a.yaml")
    assert "2 products: 1 pass, 1 fail." in on_a_cluster(lab).stdout


def test_a_name_that_a_job_script_would_expand_is_refused(lab, write):
    write(TAG, f"specs/{ODD}.yaml")
    done = on_a_cluster(lab)
    assert done.returncode != 0
    assert f"specs/{ODD}.yaml:1: file name: a cluster job cannot carry $" in done.stdout
    assert "Traceback" not in done.stdout


def test_strict_fails_on_a_warning_even_with_nothing_to_build(lab, write):
    write(TAG)
    assert run(lab, "snakemake", "all", "--config", "strict=true").returncode == 0
    write(TAG + "  - {name: NFC, not_evaluated: Passive.}")
    assert rebuilt(lab) == files("product")
    assert "not-evaluated" in (lab / "build/index.html").read_text()
    done = run(lab, "snakemake", "all", "--config", "strict=true")
    assert done.returncode != 0
    assert "specs/product.yaml:9: radios[1].not_evaluated: warning not-evaluated" in done.stdout
    done = run(lab, "snakemake", "all", "--config", "stict=true")
    assert done.returncode != 0
    assert "--config:1: stict: there is no such setting; write strict" in done.stdout
