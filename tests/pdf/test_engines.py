"""Which engine is chosen, on machines that have one, both or neither."""

import os
import re

import pypdf
import pytest
from exhibits import ROOT, TAG, run

import rfreport
from rfreport.pdf.engines import choose_engine

NO_PANGO = {"weasyprint": "raise OSError('cannot load library pango')"}
NO_PLUTO = {"plutoprint": "raise ImportError('plutoprint')"}


@pytest.fixture
def build(write, tmp_path):
    def build(broken, *options):
        for name, source in broken.items():
            write(source, f"broken/{name}.py")
        specs = write(TAG), write(TAG, "specs/other.yaml")
        folders = os.pathsep.join([str(tmp_path / "broken"), str(ROOT)])
        return run(tmp_path, "rfreport", "build", *options, *specs, PYTHONPATH=folders)

    return build


def test_without_pango_plutoprint_serves_and_that_is_said_once(build, tmp_path):
    done = build(NO_PANGO)
    assert (done.returncode, done.stdout.count("PlutoPrint makes the PDFs")) == (0, 1)
    assert "PlutoPrint" in pypdf.PdfReader(tmp_path / "build/other.pdf").metadata.producer


def test_with_plutoprint_weasyprint_is_never_imported(build):
    done = build({"weasyprint": "import os; os._exit(9)"}, "--engine", "plutoprint")
    assert done.returncode == 0
    assert "Pango" not in done.stdout


@pytest.mark.parametrize(
    ("broken", "options", "message"),
    [
        (NO_PANGO | NO_PLUTO, [], "pip install.*plutoprint.*pango"),
        (NO_PANGO, ["--engine", "weasyprint"], "install.*pango"),
        (NO_PLUTO, ["--engine", "plutoprint"], "pip install.*plutoprint"),
    ],
)
def test_a_missing_engine_gets_its_install_line(build, tmp_path, broken, options, message):
    done = build(broken, *options)
    assert done.returncode == 2
    assert re.search(message, " ".join(done.stdout.split()))
    assert "Traceback" not in done.stdout
    assert not list(tmp_path.glob("build/*.pdf"))


def test_an_unknown_engine_is_refused():
    with pytest.raises(rfreport.InputError, match="choose weasyprint or plutoprint"):
        choose_engine("prince")
