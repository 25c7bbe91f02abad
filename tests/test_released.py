"""What users made with release 0.2.0 keeps working.

That release wrote everything in released/1/0.2.0, so never rebuild or edit it:

    workspace/           what `rfreport init` made
    house/               its templates and its full Snakefile, as a user may have copied them
    products/specs/      its examples, and specs for questions and for less usual methods
    products/*/          their exhibits from each engine, split files and a Word copy
    built-by-snakemake/  a workspace after `snakemake all`, whose index.html lists its files
    built-by-command/    one after `rfreport build`, whose list is .rfreport-files
"""

import shutil

import pytest
from click.testing import CliRunner
from exhibits import ROOT, html_text, run

import rfreport
from rfreport.cli import main
from rfreport.render.printed import printed_lines

RELEASE = ROOT / "tests/released/1/0.2.0"
PRODUCTS = RELEASE / "products"
EXHIBITS = sorted(PRODUCTS.glob("*/*.pdf"))
SPECS = sorted([*PRODUCTS.glob("specs/*.yaml"), *RELEASE.parent.glob("*.yaml")])
QUESTION_IDS = {
    "band-unused-1c7443",
    "mimo-unused-6ee9e3",
    "table-disagrees-1a55c0",
    "table-doubtful-83e2ca",
    "table-note-6a4f71",
    "text-disagrees-89e14f",
}


def short_name(path):
    return f"{path.parent.name}/{path.name}"


def command(*arguments):
    return CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)


def evaluated(spec):
    return rfreport.evaluate(rfreport.load(spec))


def without_spaces(text):
    return "".join(text.split())


def files_in(folder):
    return {path.name for path in folder.iterdir() if not path.name.startswith(".")}


def build_with_snakemake(workspace, *settings):
    done = run(workspace, "snakemake", "all", "--config", "engine=plutoprint", *settings)
    assert done.returncode == 0, done.stdout
    return done.stdout


def test_nothing_of_the_release_is_missing():
    assert (len(EXHIBITS), len(SPECS)) == (30, 32)


@pytest.mark.parametrize("pdf", EXHIBITS, ids=short_name)
def test_an_exhibit_verifies_alone(pdf):
    done = command("verify", pdf)
    assert done.exit_code == 0, done.output


@pytest.mark.parametrize("pdf", EXHIBITS, ids=short_name)
def test_an_exhibit_verifies_against_its_spec(pdf):
    product = pdf.name.partition(".")[0]
    done = command("verify", pdf, "--spec", PRODUCTS / f"specs/{product}.yaml")
    assert done.exit_code == 0, done.output


def test_answered_questions_stay_answered():
    result = evaluated(PRODUCTS / "specs/answered.yaml")
    assert (result.verdict, result.questions, result.warnings) == ("pass", (), [])
    assert {finding.id for finding in result.findings if finding.answer} == QUESTION_IDS


def test_a_draft_stays_a_draft():
    result = evaluated(PRODUCTS / "specs/draft.yaml")
    assert result.verdict == "partial"
    # The draft would pass with its duty factor added, so that doubt is only a warning.
    asked = QUESTION_IDS - {"table-doubtful-83e2ca"}
    assert {question.id for question in result.questions} == asked


@pytest.mark.parametrize("spec", SPECS, ids=short_name)
def test_the_house_templates_print_every_line_and_conclusion(spec):
    result = evaluated(spec).model_copy(update={"workspace": RELEASE / "house"})
    text, position = without_spaces(html_text(result)), 0
    for line in printed_lines(result):
        position = text.index(without_spaces(line.text), position)
    for assessment in result.assessments:
        assert without_spaces(assessment.headline) in text


@pytest.mark.parametrize("folders", [["workspace"], ["workspace", "house"]], ids="+".join)
def test_a_workspace_builds(tmp_path, folders):
    for folder in folders:
        shutil.copytree(RELEASE / folder, tmp_path, dirs_exist_ok=True)
    assert "1 product: 1 pass" in build_with_snakemake(tmp_path)
    built = {"example.json", "example.design.html", "example.html", "example.pdf", "index.html"}
    assert files_in(tmp_path / "build") == built
    assert command("verify", tmp_path / "build/example.pdf").exit_code == 0


def test_snakemake_removes_the_releases_outdated_files_and_keeps_a_users(tmp_path):
    shutil.copytree(RELEASE / "built-by-snakemake", tmp_path, dirs_exist_ok=True)
    build = tmp_path / "build"
    shutil.copy(build / "beacon.pdf", build / "filed.pdf")
    (tmp_path / "specs/beacon.yaml").unlink()
    build_with_snakemake(tmp_path, "split=false", "docx=false")
    assert files_in(build) == {
        "tag.json",
        "tag.design.html",
        "tag.html",
        "tag.pdf",
        "index.html",
        "filed.pdf",
    }


def test_the_build_command_removes_the_releases_outdated_files_and_keeps_a_users(
    tmp_path, monkeypatch
):
    shutil.copytree(RELEASE / "built-by-command", tmp_path, dirs_exist_ok=True)
    build = tmp_path / "build"
    shutil.copy(build / "tag.eu.pdf", build / "filed.pdf")
    monkeypatch.chdir(tmp_path)
    done = command("build", "specs/tag.yaml", "--no-split", "--no-docx")
    assert done.exit_code == 0, done.output
    assert files_in(build) == {"tag.json", "tag.design.html", "tag.html", "tag.pdf", "filed.pdf"}
