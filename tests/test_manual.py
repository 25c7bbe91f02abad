"""The manual's examples, run as written. tests/spec/test_docs.py has the spec reference."""

import re
import shlex

import pytest
from click.testing import CliRunner
from exhibits import EXAMPLES, ROOT, TAG, commit_all, example, git, html_text

import rfreport
from rfreport import result
from rfreport.cli import main

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]


def blocks(page, language):
    return re.findall(f"```{language}\n(.*?)```", (ROOT / page).read_text("utf-8"), re.DOTALL)


def typed(line):
    output = CliRunner().invoke(main, shlex.split(line)[1:]).output
    return re.sub(" +\n", "\n", output)


def test_the_tutorial(write, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    spec, bands, answer, lab, control = blocks("docs/tutorial.md", "yaml")
    figures, summary, error, question, diff, verified = blocks("docs/tutorial.md", "text")
    *_, diff_command, verify_command = blocks("docs/tutorial.md", "sh")
    write(spec.replace("dBi", "dB"), "specs/tag.yaml")
    assert error == typed("rfreport evaluate specs/tag.yaml")
    write(spec, "specs/tag.yaml")
    assert figures in typed("rfreport evaluate specs/tag.yaml")
    assert summary in typed("rfreport build")
    design = (tmp_path / "build/tag.design.html").read_text("utf-8")
    assert re.search(r"GFSK at 2480\sMHz", design)
    assert re.search(r"9\.77\sdBm", design)
    spec = spec.replace("    band: 2402-2480 MHz\n", bands)
    write(spec, "specs/tag.yaml")
    asked = typed("rfreport build specs/tag.yaml")
    assert question in asked
    assert "partial build/tag.pdf" in asked
    write(lab, "specs/_lab.yaml")
    spec = "extends: _lab.yaml\n" + spec + answer
    write(spec + control, "specs/tag.yaml")
    count = "1 product: 1 pass. See build/index.html\n"
    assert summary + count == typed("rfreport build --strict")
    exhibit = (tmp_path / "build/tag.html").read_text("utf-8")
    assert "BLE does not transmit in the band" in exhibit
    assert "firmware" not in exhibit
    write((tmp_path / "build/tag.pdf").read_bytes(), "filed/tag-A.pdf")
    commit_all(tmp_path)
    git(tmp_path, "tag", "tag-A")
    later = control.replace(": A", ": B").replace("03-04", "09-01")
    write(spec.replace("4 ±", "6 ±") + later, "specs/tag.yaml")
    assert diff == typed(diff_command)
    assert verified in typed(verify_command)


def test_the_readme_shows_the_spec_of_its_picture():
    assert blocks("README.md", "yaml")[0] in (ROOT / "specs/key-fob.yaml").read_text("utf-8")


# The guide to importing makes its own example, which tests/importing/test_command.py runs.
GUIDES = [page for page in sorted(ROOT.glob("docs/guides/*.md")) if page.name != "import.md"]


@pytest.mark.parametrize("page", GUIDES, ids=lambda page: page.name)
def test_a_guide_quotes_its_example(page):
    names = re.findall(r"\(\.\./\.\./(specs/.*?)\)", page.read_text("utf-8"))
    example = "".join((ROOT / name).read_text("utf-8") for name in names)
    assert example
    assert [block for block in blocks(page, "yaml") if block not in example] == []


@pytest.mark.parametrize("name", EXAMPLES)
def test_no_example_has_an_open_question(name):
    assert example(name).questions == ()


def test_the_house_style_examples(write, evaluate):
    write("".join(blocks("docs/house-style.md", "css")), "templates/house.css")
    write(blocks("docs/house-style.md", "markdown")[0], "templates/fcc-v06/method.md")
    assert "Example tag was evaluated under our procedure" in html_text(evaluate(TAG))
    assert rfreport.render_pdf(evaluate(TAG)).startswith(b"%PDF")


def test_the_margins_page_prints_the_figures_of_its_example(write, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write(blocks("docs/headroom.md", "yaml")[0], "specs/gateway.yaml")
    assert blocks("docs/headroom.md", "text")[0] in typed("rfreport evaluate specs/gateway.yaml")


@pytest.mark.parametrize("page", ["docs/quantities.md", "docs/bands.md"])
def test_a_pages_first_radio_passes_with_no_warning(evaluate, page):
    top = "product: Example\nrules: fcc-v06\nseparation: 20 cm\n"
    evaluated = evaluate(top + blocks(page, "yaml")[0])
    assert (evaluated.verdict, evaluated.warnings) == ("pass", [])


def test_the_readme_lists_every_page_and_example():
    readme = (ROOT / "README.md").read_text("utf-8")
    files = [*PAGES[1:], *ROOT.glob("specs/*.yaml")]
    names = [file.relative_to(ROOT).as_posix() for file in files]
    assert [name for name in names if f"({name})" not in readme] == []


def test_every_key_of_the_result_is_described():
    page = (ROOT / "docs/result.md").read_text("utf-8")
    models = [each for each in vars(result).values() if hasattr(each, "model_fields")]
    own = [each for each in models if each.__module__ == result.__name__]
    keys = {key for each in own for key, field in each.model_fields.items() if not field.exclude}
    assert len(keys) > 50
    assert [key for key in keys if f"`{key}`" not in page] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_somewhere(page):
    for name, anchor in re.findall(r"]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / name if name else page
        assert target.exists(), name
        if anchor:
            headings = re.findall("^#+ (.*)", target.read_text("utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]
