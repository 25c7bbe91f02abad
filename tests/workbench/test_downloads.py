import subprocess
import sys

import pytest

import rfreport
from rfreport import workspace
from rfreport.api import render_design_summary
from rfreport.pdf import engines


@pytest.mark.parametrize("engine", ["", "engine: plutoprint\n"])
def test_downloads_are_the_bytes_of_snakemake_all(page, write, tmp_path, tag, engine):
    workspace.init(tmp_path)
    (tmp_path / "specs/example.yaml").unlink()
    write(tag.replace("fcc-v06", "[fcc-v06, eu]"))
    write("html { --accent: #7a1f3d }", "templates/house.css")
    write(engine + "split: true\ndocx: true\n", "config.yaml")
    command = [sys.executable, "-m", "snakemake", "all"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    for rules in ({}, {"rules": "eu"}):
        for kind in ("pdf", "docx"):
            name = ".".join(["product", *rules.values(), kind])
            response = page.download(kind, **rules)
            assert response.headers["content-disposition"].endswith(f"''{name}")
            assert response.content == (tmp_path / "build" / name).read_bytes(), name


def test_a_download_carries_the_warning_about_a_large_pdf(page, write, tag, monkeypatch):
    write(tag)
    monkeypatch.setattr(engines, "MAX_BYTES", 1000)
    assert "Use smaller images" in page.download().headers["x-warnings"]


def test_the_design_summary_is_the_builds(page, write, tag):
    result = rfreport.evaluate(rfreport.load(write(tag)))
    assert page.get("summary?spec=specs/product.yaml").text == render_design_summary(result)


def test_a_file_that_the_build_would_not_give_is_refused(page, write, tag):
    write(tag)
    assert page.download("json").status_code == page.download(rules="eu").status_code == 400
    write("engine: other\n", "config.yaml")
    assert "config.yaml:1: engine" in page.download().text
