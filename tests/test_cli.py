import json
import ntpath
import os
import shutil
from functools import partial

import pytest
from click.testing import CliRunner
from exhibits import ROOT, TAG, commit_all, run

from rfreport.cli import main
from rfreport.common.files import relative


def rfreport(*arguments):
    return CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)


@pytest.mark.parametrize(
    ("name", "plain", "strict"), [("gateway", 0, 0), ("e-reader", 0, 1), ("needs-sar", 1, 1)]
)
def test_evaluate_exits_by_the_verdict(name, plain, strict):
    spec = ROOT / f"specs/{name}.yaml"
    assert rfreport("evaluate", spec).exit_code == plain
    assert rfreport("evaluate", "--strict", spec).exit_code == strict


def test_a_bad_spec_does_not_hide_the_good_ones(write):
    bad = write(TAG.replace("0 dBi", "0 dB"), "bad.yaml")
    done = rfreport("evaluate", "--json", bad, write(TAG), write(TAG))
    assert done.exit_code == 2
    assert done.stderr.startswith(f"{bad}:6: radios[0].gain: ")
    assert [json.loads(line)["verdict"] for line in done.stdout.splitlines()] == ["pass"] * 2


def test_the_terminal_prints_a_name_as_typed(write):
    name = "[red]:smile:[/red]"
    assert name in rfreport("evaluate", write(TAG.replace("GFSK", f"'{name}'"))).stdout


def test_evaluate_imports_neither_weasyprint_nor_snakemake(write, tmp_path):
    done = run(tmp_path, "rfreport", "evaluate", write(TAG), PYTHONPROFILEIMPORTTIME="1")
    assert done.returncode == 0
    assert "pydantic" in done.stdout
    assert "weasyprint" not in done.stdout
    assert "snakemake" not in done.stdout


def test_build_writes_a_failing_exhibit_and_removes_a_refused_one(write, tmp_path):
    spec, out = write(TAG.replace("3 ±", "23 ±"), "specs/lab/tag.v2.yml"), tmp_path / "out"
    assert rfreport("build", spec, "--out", out).exit_code == 0
    names = sorted(path.name for path in (out / "lab").iterdir())
    assert names == ["tag.v2.design.html", "tag.v2.html", "tag.v2.json", "tag.v2.pdf"]
    spec.write_text("product: Tag")
    assert rfreport("build", spec, "--out", out).exit_code == 2
    assert not list(out.rglob("tag.*"))


def test_build_refuses_two_specs_of_one_name(write, tmp_path):
    done = rfreport(
        "build", write(TAG, "a/x.yaml"), write(TAG, "b/x.yaml"), "--out", tmp_path / "o"
    )
    assert done.exit_code == 2
    assert "would write the same files" in done.stderr


def test_init_overwrites_nothing_and_its_spec_is_clean(write, tmp_path):
    mine = write("# mine", "Snakefile")
    assert rfreport("init", tmp_path).exit_code == 0
    assert mine.read_text() == "# mine"
    assert rfreport("evaluate", "--strict", tmp_path / "specs/example.yaml").exit_code == 0


def test_table_exits_2_for_a_spec_that_does_not_load(write):
    done = rfreport("table", ROOT / "specs/thermostat.yaml")
    assert done.exit_code == 0
    assert "thermostat-wlan.csv" in done.stdout
    assert rfreport("table", write("product: Tag")).exit_code == 2


def test_a_path_on_another_drive_is_named_whole(monkeypatch):
    monkeypatch.setattr(os.path, "relpath", partial(ntpath.relpath, start="C:/exhibits"))
    assert relative("C:/exhibits/specs/tag.yaml") == r"specs\tag.yaml"
    assert relative("D:/templates/cover.html") == "D:/templates/cover.html"


def names_in(folder):
    return {path.relative_to(folder) for path in folder.rglob("*")}


def test_schema_prints_json():
    assert "radios" in json.loads(rfreport("schema").stdout)["properties"]


@pytest.mark.parametrize("way", ["wheel", "git"] if shutil.which("git") else ["wheel"])
def test_an_installed_copy_builds_in_a_folder_with_an_awkward_name(tmp_path, way):
    source, site, lab = tmp_path / "source", tmp_path / "site", tmp_path / "the lab's work"
    shutil.copytree(
        ROOT, source, ignore=shutil.ignore_patterns(".*", "build", "tests", "__pycache__")
    )
    offline = ["--no-deps", "--no-index", "--no-build-isolation"]
    if way == "wheel":
        assert run(tmp_path, "pip", "wheel", *offline, source).returncode == 0
        (package,) = tmp_path.glob("*.whl")
    else:
        commit_all(source)
        package = f"git+{source.as_uri()}"
    assert run(tmp_path, "pip", "install", *offline, "--target", site, package).returncode == 0
    for kind, place in (("rfreport", "rfreport"), ("specs", "rfreport/bundled/specs")):
        assert names_in(site / place) >= names_in(source / kind)
    shutil.rmtree(source)
    assert run(tmp_path, "rfreport", "init", lab, PYTHONPATH=str(site)).returncode == 0
    done = run(lab, "snakemake", "all", PYTHONPATH=str(site))
    assert done.returncode == 0, done.stdout
    assert (lab / "build/example.pdf").read_bytes().startswith(b"%PDF")

    # A corrected formula must reach the exhibits, even under the same version number.
    rules = site / "rfreport/rules/sar_exclusion.py"
    rules.write_text(rules.read_text().replace("THRESHOLD = (3.0,", "THRESHOLD = (0.25,"))
    assert "1 fail" in run(lab, "snakemake", "all", PYTHONPATH=str(site)).stdout
