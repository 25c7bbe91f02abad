"""PlutoPrint's installed copies of the text font save time, and change nothing in the PDF."""

import os
import subprocess
import sys

import pytest
from exhibits import ROOT

pytest.importorskip("plutoprint")

# Fontconfig starts once in a process, so each case has its own.
SCRIPT = """
import os, shutil, sys
from pathlib import Path
import platformdirs, plutoprint, rfreport
from rfreport.api import assemble_document
from rfreport.pdf import pluto
from rfreport.pdf.pluto_fontconfig import with_installed_fonts

spec, case = sys.argv[1:]
cache = Path(case).absolute()
platformdirs.user_cache_path = lambda *_, **__: cache
if case == "no-cache":
    cache.write_text("a file in the way")
if case == "started-earlier":
    book = plutoprint.Book()
    book.load_html("text")
    book.get_page_count()
result = rfreport.evaluate(rfreport.load(spec))
html = rfreport.render_html(result).replace("<main>", "<main><b>Bold <i>office</i></b> <i>fin</i>")
if case == "cache-deleted":
    with_installed_fonts(html)
    shutil.rmtree(cache)
if case == "damaged-during-layout":
    adapt = pluto.PlutoPage
    def damage_then_adapt(page):
        for font in cache.rglob("*.ttf"):
            font.unlink()
            font.write_bytes(b"damaged")
        return adapt(page)
    pluto.PlutoPage = damage_then_adapt
document = assemble_document(result, "pdf", html=html, engine="plutoprint")
Path(f"{case}.pdf").write_bytes(document.data)
print(with_installed_fonts(html).count("src:local("), document.warnings)
assert "FONTCONFIG_FILE" not in os.environ
"""


def test_the_pdf_is_the_same_with_installed_fonts_and_without(tmp_path):
    environment = {name: text for name, text in os.environ.items() if name != "FONTCONFIG_FILE"}
    faults = "no-cache", "started-earlier", "cache-deleted", "damaged-during-layout"
    installed_styles = {"usual": 3, **dict.fromkeys(faults, 0)}
    for case, count in installed_styles.items():
        command = [sys.executable, "-c", SCRIPT, ROOT / "specs/key-fob.yaml", case]
        run = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True)
        assert (run.stdout, run.stderr) == (f"{count} []\n", ""), case
    assert len({(tmp_path / f"{case}.pdf").read_bytes() for case in installed_styles}) == 1
