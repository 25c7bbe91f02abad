"""The faults that Windows causes, imitated. prove_wine.py meets the real ones."""

import ctypes
import os
import shutil
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest
from builds import times
from exhibits import ROOT, TAG, run

from rfreport.pdf import pluto_fontconfig

STRONG = TAG.replace("3 ±", "23 ±")
BOTH_COMMANDS = pytest.mark.parametrize(
    "build", [("snakemake", "all"), ("rfreport", "build")], ids=" ".join
)

# As Windows does, refuse to remove, rename or replace the files that LOCKED names. With EXCLUSIVE,
# refuse to open them too.
LOCKS = """
import os, sys

def refuse(event, arguments):
    count = {"os.remove": 1, "os.rename": 2, "open": int("EXCLUSIVE" in os.environ)}.get(event, 0)
    for path in arguments[:count]:
        if os.path.basename(str(path)) in os.environ["LOCKED"].split():
            raise PermissionError(13, "The file is being used by another process", str(path))

sys.addaudithook(refuse)
"""
# File names stay Unicode, but text files and pipes get an encoding that lacks most letters.
LEGACY_CODE_PAGE = """
import locale, sys

locale.setlocale(locale.LC_CTYPE, "C")
sys.stdout.reconfigure(encoding="ascii", errors="strict")
sys.stderr.reconfigure(encoding="ascii", errors="backslashreplace")
"""
BROKEN_IMPORT = """
import os, sys

class Broken:
    def find_spec(self, name, path=None, target=None):
        if name == {module!r} and "rfreport.pipeline.worker" in sys.orig_argv:
            {fault}

sys.meta_path.insert(0, Broken())
"""


@pytest.fixture
def imitate(tmp_path_factory):
    """Give the environment in which every Python process first runs some code."""

    def environment(code, **variables):
        folder = tmp_path_factory.mktemp("site")
        (folder / "sitecustomize.py").write_text(code)
        paths = filter(None, [str(folder), os.environ.get("PYTHONPATH")])
        return {"PYTHONPATH": os.pathsep.join(paths), **variables}

    return environment


def index(lab):
    return (lab / "build/index.html").read_text(encoding="utf-8")


def out_of_date(name):
    return f"{Path('build', name)}:1: file: this file is OUT OF DATE"


@BOTH_COMMANDS
def test_a_locked_pass_fails_only_its_product_and_is_rebuilt_once_closed(
    lab, write, imitate, build
):
    write(TAG, "specs/open.yaml")
    write(TAG, "specs/other.yaml")
    run(lab, *build)
    old_pass = (lab / "build/open.pdf").read_bytes()
    write(STRONG, "specs/open.yaml")
    write(STRONG, "specs/other.yaml")

    done = run(lab, *build, **imitate(LOCKS, LOCKED="open.pdf"))
    assert done.returncode != 0
    assert "Traceback" not in done.stdout
    assert "2 products: 1 fail, 1 with errors. See " in done.stdout
    for report in (done.stdout, index(lab)):
        assert out_of_date("open.pdf") in report
        assert "Close it" in report
    assert 'href="./other.pdf"' in index(lab)
    assert 'href="./open.pdf"' not in index(lab)
    assert (lab / "build/open.pdf").read_bytes() == old_pass
    assert '"verdict":"pass"' not in (lab / "build/open.json").read_text(encoding="utf-8")

    done = run(lab, *build)
    assert done.returncode == 0
    assert "2 products: 2 fail." in done.stdout
    assert "OUT OF DATE" not in index(lab)
    assert (lab / "build/open.pdf").read_bytes() != old_pass


@BOTH_COMMANDS
def test_locked_files_that_are_no_longer_built_are_reported_until_they_are_gone(
    lab, write, imitate, build
):
    write("engine: plutoprint\ndocx: true\n", "config.yaml")
    write(TAG, "specs/kept.yaml")
    removed = write(TAG, "specs/removed.yaml")
    run(lab, "rfreport", "build")
    removed.unlink()
    write("engine: plutoprint\n", "config.yaml")

    done = run(lab, *build, **imitate(LOCKS, LOCKED="kept.docx removed.pdf", EXCLUSIVE="1"))
    assert done.returncode != 0
    for report in (done.stdout, index(lab)):
        assert out_of_date("kept.docx") in report
        assert out_of_date("removed.pdf") in report

    assert run(lab, *build).returncode == 0
    assert set(times(lab)) == {
        "index.html",
        *(f"kept.{ending}" for ending in ("json", "design.html", "html", "pdf")),
    }


@BOTH_COMMANDS
def test_a_locked_index_is_reported_and_the_products_are_built(lab, write, imitate, build):
    write(TAG)
    run(lab, "rfreport", "build")
    write(STRONG)
    done = run(lab, *build, **imitate(LOCKS, LOCKED="index.html"))
    assert done.returncode != 0
    assert out_of_date("index.html") in done.stdout
    assert done.stdout.splitlines()[-1] == "1 product: 1 fail."
    assert run(lab, *build).returncode == 0
    assert "Pass" not in index(lab)


def test_named_specs_are_built_around_a_locked_file_that_the_user_has_edited(lab, write, imitate):
    specs = [write(TAG, f"specs/{name}.yaml") for name in ("open", "other")]
    run(lab, "rfreport", "build")
    write("Signed.", "build/open.pdf")
    done = run(lab, "rfreport", "build", *specs, **imitate(LOCKS, LOCKED="open.pdf"))
    assert done.returncode == 2
    assert done.stdout.count(out_of_date("open.pdf")) == 1
    assert f"pass    {Path('build/other.pdf')}" in done.stdout
    assert "This list is out of date" in index(lab)
    assert run(lab, "rfreport", "build", *specs).returncode == 0
    assert (lab / "build/open.edited-1.pdf").read_text() == "Signed."


def test_any_name_is_built_under_a_legacy_code_page_from_a_released_snakefile(lab, write, imitate):
    folder = lab / "ćwiczenia"
    shutil.copytree(ROOT / "tests/released/1/workspace", folder)
    shutil.rmtree(folder / "specs", ignore_errors=True)
    names = "czujnik-ciśnienia", "無線/温度\u3000センサー"
    for name in names:
        write(TAG, f"ćwiczenia/specs/{name}.yaml")
    legacy = imitate(LEGACY_CODE_PAGE, LC_ALL="C.UTF-8")
    for arguments in (["--dry-run"], ["--config", "engine=plutoprint"]):
        done = run(folder, "snakemake", "all", *arguments, **legacy)
        assert done.returncode == 0, done.stdout
        assert "Traceback" not in done.stdout
        assert "czujnik-ci\\u015bnienia.pdf" in done.stdout
    assert all((folder / f"build/{name}.pdf").is_file() for name in names)
    done = run(folder, "rfreport", "build", "--engine", "plutoprint", **legacy)
    assert "2 products: 2 pass." in done.stdout


@pytest.mark.parametrize(
    ("module", "fault", "cause"),
    [
        ("rfreport.pipeline.steps", "raise ImportError('DLL load failed')", "DLL load failed"),
        ("pydantic_core", "raise ImportError('DLL load failed')", "DLL load failed"),
        ("plutoprint._plutoprint", "raise ImportError('DLL load failed')", "DLL load failed"),
        ("plutoprint", "raise RuntimeError('no such CPU')", "RuntimeError: no such CPU"),
        ("plutoprint", "os._exit(5)", "status 5"),
    ],
    ids=["at its start", "in a step", "the engine", "another exception", "a crash"],
)
def test_a_worker_that_dies_on_an_import_gives_the_cause(lab, write, imitate, module, fault, cause):
    broken = imitate(BROKEN_IMPORT.format(module=module, fault=fault))
    done = run(lab, "rfreport", "build", write(TAG), **broken)
    assert done.returncode == 2
    assert "could not be imported" in done.stdout.splitlines()[-1]
    assert cause in done.stdout.splitlines()[-1]
    assert "memory" not in done.stdout


@pytest.mark.parametrize(
    ("folder", "short_name", "expected"),
    [
        ("Użytkownik", "UYTKOW~1", "UYTKOW~1"),
        ("José", "", str(Path("José/fontconfig"))),
        ("User", "USER~1", None),
    ],
    ids=["a short name", "a drive with none", "an ASCII path is left alone"],
)
def test_fontconfig_gets_a_path_that_it_can_read(monkeypatch, folder, short_name, expected):
    def get_short_path(path, buffer, size):
        buffer.value = short_name

    windll = SimpleNamespace(kernel32=SimpleNamespace(GetShortPathNameW=get_short_path))
    with monkeypatch.context() as windows:
        windows.setattr(ctypes, "windll", windll, raising=False)
        windows.setattr(sys, "platform", "win32")
        windows.setattr(os, "environ", environment := {})
        pluto_fontconfig.locate_fontconfig(Path(folder))
    assert environment.get("FONTCONFIG_PATH") == expected
