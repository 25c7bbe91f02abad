"""Variants, renaming, deleting, importing and comparing."""

import re

import pytest

import rfreport

REPORT = "Conducted power\nMode\tFrequency (MHz)\tPower (dBm)\nGFSK\t2402\t3.1\nGFSK\t2480\t3.4\n"


def test_a_variant_differs_only_in_its_name(page, write, tag, tmp_path):
    base = write(tag)
    assert page.decide("variant", name=" ").status_code == 400
    assert page.decide("variant", name="Tag: #2", model="CON").json() == {
        "go": "form?spec=specs/con-variant.yaml"
    }
    variant = rfreport.load(tmp_path / "specs/con-variant.yaml")
    assert (variant.product.name, variant.product.model) == ("Tag: #2", "CON")
    assert variant.model_dump()["radios"] == rfreport.load(base).model_dump()["radios"]


@pytest.fixture
def family(write, tag):
    write(tag)
    write("lab: Ours\n", "specs/_lab.yaml")
    write(tag, "specs/other/product.yaml")
    return [
        write("extends: product.yaml  # the base\n", "specs/a.yaml"),
        write("extends: [../_lab.yaml, '..\\product.yaml']\n", "specs/sub/b.yml"),
        write("extends:\n  - ../product.yaml\n", "specs/_parts/c.yaml"),
        write("extends: product.yaml\n", "specs/other/unrelated.yaml"),
    ]


def test_renaming_keeps_every_extends_working(page, family, tmp_path):
    digests = [rfreport.load(path).digest for path in family]
    assert "already" in page.decide("rename", name="A").text
    assert page.decide("rename", name="../Base tag").json()["go"].endswith("specs/base-tag.yaml")
    assert not (tmp_path / "specs/product.yaml").exists()
    assert [rfreport.load(path).digest for path in family] == digests
    assert family[0].read_text() == "extends: base-tag.yaml  # the base\n"
    assert family[3].read_text() == "extends: product.yaml\n"


def test_a_rename_that_cannot_be_finished_changes_nothing(page, family, tmp_path):
    before = {path: path.read_bytes() for path in tmp_path.rglob("*.y*ml")}
    family[1].chmod(0o444)
    assert "read-only" in page.decide("rename", name="base").text
    assert {path: path.read_bytes() for path in tmp_path.rglob("*.y*ml")} == before


def test_deleting_can_be_undone_and_spares_a_base(page, family, write):
    assert "specs/a.yaml" in page.decide("delete").text
    text = family[1].read_text()
    page.decide("delete", "specs/sub/b.yml")
    listed = page.get("list").text
    assert not family[1].exists() and "spec=specs/sub/b.yml" not in listed
    deleted = re.search(r'name="id" value="([^"]+)"', listed)[1]
    write("new", "specs/sub/b.yml")
    assert "Rename that first" in page.post("restore", data={"id": deleted}).text
    family[1].unlink()
    assert "was deleted" not in page.post("restore", data={"id": deleted}).text
    assert family[1].read_text() == text


def test_an_import_overwrites_nothing_and_keeps_no_report(page, write, tmp_path):
    mine = write("mine", "specs/report-power.tsv")
    address = page.post("import", params={"name": "../Report.txt"}, content=REPORT).json()["go"]
    shown = page.get(address).text
    assert "<td>3.4</td>" in shown and "Only the pages of a PDF" in shown
    assert page.get(f"{address}&page=1").status_code == 400
    names = {path.name for path in tmp_path.rglob("*.*")}
    assert names == {"report-power.tsv", "report-2.yaml", "report-2-power.tsv"}
    assert mine.read_text() == "mine"


@pytest.mark.parametrize(
    ("query", "reason"), [({"name": "a.pdf"}, "damaged"), ({"pages": "x"}, "not a list of pages")]
)
def test_a_refused_import_says_why_and_writes_nothing(page, tmp_path, query, reason):
    response = page.post("import", params=query, content=b"%PDF-1.7 and no more")
    assert (response.status_code, reason in response.text) == (400, True)
    assert not list(tmp_path.iterdir())


def test_a_filed_pdf_is_compared_with_the_product(page, write, tag):
    write(tag)
    filed, query = page.download().content, {"spec": "specs/product.yaml", "name": "old.pdf"}
    assert "Nothing has changed" in page.post("comparison", params=query, content=filed).text
    write(tag.replace("5 mm", "8 mm"))
    assert "5 mm -&gt; 8 mm" in page.post("comparison", params=query, content=filed).text


def test_comparing_with_what_is_no_exhibit_says_so(page, write, tag):
    write(tag)
    query = {"spec": "specs/product.yaml", "name": "old.pdf"}
    response = page.post("comparison", params=query, content=tag)
    assert response.text == "old.pdf: this is not a readable PDF."
