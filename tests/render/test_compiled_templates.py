"""Compiled templates are shared between pages, and never go stale or cross workspaces."""

import os

import platformdirs
import pytest

from rfreport.render import compiled_templates
from rfreport.render.template_engine import TemplateEngine
from rfreport.render.template_files import FileLookups, TemplateFiles
from rfreport.workspace import TEMPLATES

FRAME = '{% from "parts.html" import name %}{{ name }}'
PARTS = '{% from "name.html" import text %}{% set name = text %}'


def page(workspace):
    files = TemplateFiles(workspace)
    return TemplateEngine(files).page("frame.html", {}), files.seen


def test_each_page_reads_its_own_workspace_as_it_is_now(write, tmp_path):
    for lab in ("one", "two"):
        write(FRAME, f"{lab}/templates/frame.html")
        write(PARTS, f"{lab}/templates/parts.html")
    for lab, text in [("one", "A"), ("two", "B"), ("one", "A"), ("one", "C")]:
        nested = write(f'{{% set text = "{text}" %}}', f"{lab}/templates/name.html")
        os.utime(nested, (0, 0))
        html, seen = page(tmp_path / lab)
        assert html == text
        assert seen[str(nested)]


def test_what_one_page_stores_in_an_import_does_not_reach_the_next(write, tmp_path):
    write("{% set names = [] %}", "templates/parts.html")
    write(
        '{% from "parts.html" import names %}{{ names.append(name) }}{{ names | join }}',
        "templates/frame.html",
    )
    lookups = FileLookups()
    for name in ("first", "second"):
        engine = TemplateEngine(TemplateFiles(tmp_path, lookups))
        assert engine.page("frame.html", {"name": name}) == name


@pytest.fixture
def new_process(tmp_path, monkeypatch):
    """Render a package template with nothing in memory, and `tmp_path` as the cache."""
    monkeypatch.setattr(platformdirs, "user_cache_path", lambda *_, **__: tmp_path / "cache")

    def forget():
        compiled_templates._disk_cache.cache_clear()
        compiled_templates.compile_template.cache_clear()

    def render(text):
        forget()
        environment = TemplateEngine(TemplateFiles(None)).environment
        code = compiled_templates.compile_template(environment, "a", TEMPLATES / "a.html", text)
        return environment.template_class.from_code(environment, code, {}).render()

    yield render
    forget()


def test_the_disk_cache_follows_the_text_and_survives_damage(new_process, tmp_path):
    assert new_process("old") == "old"
    assert new_process("new") == "new"
    (kept,) = tmp_path.rglob("*.cache")
    kept.write_bytes(kept.read_bytes()[:20])
    assert new_process("new") == "new"


def test_a_page_needs_no_cache_folder(new_process, tmp_path):
    (tmp_path / "cache").write_text("a file in the way")
    assert new_process("text") == "text"
