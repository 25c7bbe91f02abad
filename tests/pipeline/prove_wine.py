"""Uses rfreport as a Windows user does, under Wine. Not a default test: see docs/windows.md."""

import os
import re
import shutil
from contextlib import contextmanager
from pathlib import Path

import httpx
import pytest
from exhibits import ROOT, TAG, pages_of, pdf_text, run
from pipeline.wine import Windows

from rfreport import workspace

STRONG = TAG.replace("3 ±", "23 ±")
# Python opens a file as a viewer does: others may read it, but not remove or rename it.
HOLD_OPEN = "import sys; file = open(sys.argv[1], 'rb'); print('open', flush=True); input()"
MAP_JS_TO_TEXT = """
import mimetypes, winreg
mimetypes.knownfiles.clear()  # Wine shows Linux's /etc/mime.types, which outranks the registry
key = winreg.CreateKey(winreg.HKEY_CLASSES_ROOT, ".js")
winreg.SetValueEx(key, "Content Type", 0, winreg.REG_SZ, "text/plain")
assert mimetypes.guess_type("page.js")[0] == "text/plain"
"""
BUILD_WITH_AND_WITHOUT_INSTALLED_FONTS = """
import rfreport, rfreport.pdf.pluto as pluto
result = rfreport.evaluate(rfreport.load("specs/example.yaml"))
assert "src:local(" in pluto.with_installed_fonts(rfreport.render_html(result))
with_installed = rfreport.render_pdf(result, "plutoprint")
pluto.with_installed_fonts = lambda html: html
assert with_installed == rfreport.render_pdf(result, "plutoprint")
"""


@pytest.fixture(scope="module")
def windows(tmp_path_factory):
    kept = os.environ.get("RFREPORT_WINE_FOLDER")
    windows = Windows(Path(kept).absolute() if kept else tmp_path_factory.mktemp("wine"))
    try:
        windows.set_up()
        yield windows
    finally:
        windows.shut_down()


class Lab:
    """A new workspace on drive C, in a folder whose name the code page cannot spell."""

    def __init__(self, windows):
        self.windows, self.folder = windows, windows.python_folder.parent / "ćwiczenia z RF"
        shutil.rmtree(self.folder, ignore_errors=True)
        workspace.init(self.folder)

    def run(self, *words, status=0):
        """Run a command, check that it ends cleanly with this status, and give what it printed."""
        actual, printed = self.windows.run(self.folder, "-m", *words)
        assert actual == status, printed
        assert not re.search("Traceback|Logging error|Fontconfig", printed), printed
        return printed

    def build_on_linux(self):
        """Make the exhibits that a test starts from, which is quicker outside Wine."""
        done = run(self.folder, "rfreport", "build", "--engine", "plutoprint")
        assert done.returncode == 0, done.stdout

    def write(self, name, text):
        (self.folder / name).write_text(text, encoding="utf-8")

    def read(self, name):
        return (self.folder / name).read_bytes()

    @contextmanager
    def held_open(self, name):
        with self.windows.start(self.folder, "-c", HOLD_OPEN, name) as viewer:
            assert viewer.stdout.readline().strip() == b"open"
            try:
                yield
            finally:
                viewer.communicate(b"\n")


@pytest.fixture
def lab(windows):
    return Lab(windows)


def test_this_is_windows_with_a_legacy_code_page(windows):
    code = "import locale, sys; print(sys.platform, locale.getpreferredencoding())"
    assert windows.run(windows.drive_c, "-c", code) == (0, "win32 cp1252\n")


def test_a_new_workspace_builds_an_exhibit_that_verifies_here_and_on_linux(lab):
    lab.folder = lab.folder / "nowy"
    status, printed = lab.windows.run(lab.folder.parent, "-m", "rfreport", "init", "nowy")
    assert status == 0, printed
    lab.run("rfreport", "build", "specs\\example.yaml", "--docx")
    assert lab.read("build/example.docx").startswith(b"PK")
    lab.run("rfreport", "verify", "build\\example.pdf", "--spec", "specs\\example.yaml")
    done = run(
        lab.folder, "rfreport", "verify", "build/example.pdf", "--spec", "specs/example.yaml"
    )
    assert done.returncode == 0, done.stdout


def test_a_name_outside_the_code_page_builds_from_a_released_snakefile(lab):
    shutil.copy(ROOT / "tests/released/1/workspace/Snakefile", lab.folder)
    lab.write("specs/czujnik-ciśnienia.yaml", TAG)
    assert "czujnik-ci\\u015bnienia" in lab.run("snakemake", "all", "--dry-run")
    assert "2 products: 2 pass." in lab.run("snakemake", "all")
    assert "Example tag" in pdf_text(lab.read("build/czujnik-ciśnienia.pdf"))
    assert "Nothing to be done" in lab.run("snakemake", "all")
    assert "czujnik-ci" in lab.run("rfreport", "evaluate", "specs\\czujnik-ciśnienia.yaml")


@pytest.mark.parametrize(
    ("build", "failure"),
    [(("snakemake", "all"), 1), (("rfreport", "build"), 2)],
    ids=["snakemake", "rfreport"],
)
def test_an_open_exhibit_fails_only_its_own_product(lab, build, failure):
    lab.write("specs/open.yaml", TAG)
    lab.build_on_linux()
    old_pass = lab.read("build/open.pdf")
    lab.write("specs/open.yaml", STRONG)
    lab.write("specs/example.yaml", STRONG)
    with lab.held_open("build\\open.pdf"):
        printed = lab.run(*build, status=failure)
    assert "2 products: 1 fail, 1 with errors." in printed
    for report in (printed, lab.read("build/index.html").decode()):
        assert "build\\open.pdf:1: file: this file is OUT OF DATE" in report
        assert "Close it" in report
    assert "Example tag" in pdf_text(lab.read("build/example.pdf"))
    assert "2 products: 2 fail." in lab.run(*build)
    assert lab.read("build/open.pdf") != old_pass


def test_an_exhibit_is_imported(lab):
    lab.write("specs/tag.yaml", TAG)
    lab.build_on_linux()
    shutil.copy(lab.folder / "build/tag.pdf", lab.folder / "świadectwo.pdf")
    lab.run("rfreport", "import", "świadectwo.pdf", "--out", "specs\\attached.yaml")
    assert "power: 3±1 dBm" in lab.read("specs/attached.yaml").decode()

    # With --pages it is read as any lab's report is, and not from its attachment.
    pages = f"1-{len(pages_of(lab.read('świadectwo.pdf')))}"
    lab.run(
        "rfreport", "import", "świadectwo.pdf", "--pages", pages, "--out", "specs\\świadectwo.yaml"
    )
    draft = lab.read("specs/świadectwo.yaml").decode()
    assert "modes_from: świadectwo-power.tsv" in draft
    assert "at most 4.00 dBm" in draft  # 3 ± 1 dBm
    assert b"2480" in lab.read("specs/świadectwo-power.tsv")


def test_installed_fonts_change_no_byte_of_the_pdf(lab, windows):
    status, printed = windows.run(lab.folder, "-c", BUILD_WITH_AND_WITHOUT_INSTALLED_FONTS)
    assert (status, printed) == (0, "")


def test_the_workbench_serves_scripts_whatever_the_registry_says(lab, windows):
    code = f"{MAP_JS_TO_TEXT}from rfreport.cli import main; main()"
    with windows.start(lab.folder, "-c", code, "serve", "--no-browser") as server:
        try:
            address = re.search(r"http://127\.0\.0\.1:\S+", server.stdout.readline().decode())[0]
            with httpx.Client(base_url=address, trust_env=False, timeout=120) as browser:
                script = re.search(r'<script[^>]* src="([^"]+)"', browser.get("").text)[1]
                assert browser.get(script).headers["content-type"].startswith("text/javascript")
        finally:
            server.kill()
