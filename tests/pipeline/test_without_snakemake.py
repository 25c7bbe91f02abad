"""A plain `rfreport build` does Snakemake's job where Snakemake cannot be installed."""

import tomllib

import pytest
from builds import rebuilt, times
from exhibits import ROOT, TAG, run
from packaging.requirements import Requirement

STRONG = TAG.replace("3 ±", "23 ±")


@pytest.mark.parametrize(("python", "expected"), [("3.11", True), ("3.13", True), ("3.14", False)])
def test_snakemake_is_required_only_where_it_needs_no_compiler(python, expected):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    requirements = map(Requirement, project["dependencies"])
    (snakemake,) = (library for library in requirements if library.name == "snakemake")
    assert snakemake.marker.evaluate({"python_version": python}) == expected
    (extra,) = map(Requirement, project["optional-dependencies"]["snakemake"])
    assert extra.specifier == snakemake.specifier


def test_it_builds_only_what_is_outdated_and_snakemake_agrees(lab, write, tmp_path_factory):
    hidden = tmp_path_factory.mktemp("hidden")
    (hidden / "sitecustomize.py").write_text("import sys\nsys.modules['snakemake'] = None\n")

    def build(folder=lab):
        done = run(folder, "rfreport", "build", PYTHONPATH=str(hidden))
        assert done.returncode == 0, done.stdout
        return done.stdout

    write(TAG, "specs/same.yaml")
    write(TAG, "specs/sub/changed.yaml")
    removed = write(TAG, "specs/removed.yaml")
    assert "3 products: 3 pass." in build()
    before = times(lab)
    build()
    assert times(lab) == before

    write(STRONG, "specs/sub/changed.yaml")
    removed.unlink()
    assert "2 products: 1 pass, 1 fail." in build(lab / "specs/sub")
    assert times(lab)["same.pdf"] == before["same.pdf"]
    assert not list(lab.glob("build/removed.*"))
    assert 'href="./sub/changed.pdf"' in (lab / "build/index.html").read_text(encoding="utf-8")
    assert not rebuilt(lab)


def test_its_exit_status_shows_bad_input_and_strictness(lab, write, tmp_path_factory):
    write(STRONG)
    assert run(lab, "rfreport", "build", "--strict").returncode == 1
    write(TAG.replace("0 dBi", "0"))
    done = run(lab, "rfreport", "build")
    assert done.returncode == 2
    assert "product.yaml:6: radios[0].gain: " in done.stdout
    assert set(times(lab)) == {"index.html"}

    elsewhere = tmp_path_factory.mktemp("elsewhere")
    assert "no specs/ folder" in run(elsewhere, "rfreport", "build").stdout
    assert not list(elsewhere.iterdir())
