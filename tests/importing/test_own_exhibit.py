"""An exhibit that rfreport built is imported from its attachment."""

import io
import json
from pathlib import Path

import pypdf
import pytest

import rfreport
from rfreport.importing.command import save_draft
from rfreport.importing.drafting import make_draft

RELEASED = Path(__file__).parents[1] / "released" / "1"
PRODUCTS = RELEASED / "0.2.0" / "products" / "weasyprint"
EXHIBITS = sorted([*RELEASED.glob("*.pdf"), *PRODUCTS.glob("*.pdf")])


def attachment_of(pdf):
    return json.loads(pypdf.PdfReader(pdf).attachments["rfreport.json"][0])


def with_attachment(pdf, attached):
    writer, stream = pypdf.PdfWriter(), io.BytesIO()
    for page in pypdf.PdfReader(pdf).pages:
        writer.add_page(page)
    writer.add_attachment("rfreport.json", json.dumps(attached).encode())
    writer.write(stream)
    return stream.getvalue()


def evaluate_confirmed(draft, folder):
    """Save a draft and answer its questions. Give the result, and the ids that were asked."""
    save_draft(draft, folder)
    path = folder / draft.file
    asked = [question.id for question in rfreport.evaluate(rfreport.load(path)).questions]
    answers = "".join(f"  {name}: Compared with the filed exhibit.\n" for name in asked)
    path.write_text(f"{draft.text}confirmed:\n{answers}", "utf-8")
    return json.loads(rfreport.evaluate(rfreport.load(path)).to_json()), asked


def figures(result):
    found = []
    for assessment in result["assessments"]:
        for row in assessment["rows"]:
            keys = ("radio", "mode", "antenna", "position", "frequency_mhz", "method", "value")
            found += [row.get(key) for key in (*keys, "limit", "passes")]
        for group in assessment["groups"]:
            found += [*group["radios"], group["ratio"]]
    return found


@pytest.mark.parametrize("pdf", EXHIBITS, ids=lambda pdf: f"{pdf.parent.name}/{pdf.stem}")
def test_a_released_exhibit_gives_its_own_figures_again(pdf, tmp_path):
    filed, draft = attachment_of(pdf), make_draft(pdf.read_bytes(), pdf.name)
    result, asked = evaluate_confirmed(draft, tmp_path)
    assert any(name.startswith("imported") for name in asked)
    assert figures(result) == [
        pytest.approx(value, rel=1e-9) if isinstance(value, float) else value
        for value in figures(filed)
    ]
    assert "Inputs" not in draft.differences
    assert "rfreport verify" not in draft.text
    if filed.get("questions"):
        assert "left a question open" in draft.text
    elif result["verdict"] != filed["verdict"]:
        assert draft.differences[0].startswith("Corrected since")
        assert result["verdict"] == "fail"


def test_plain_rows_become_a_table():
    (table,) = make_draft((PRODUCTS / "e-reader.pdf").read_bytes(), "filed.pdf").tables
    assert (table.file, table.maximum) == ("filed-power.tsv", "9.50 dBm")
    assert len(table.text.splitlines()) == 5


def test_images_are_named_and_never_opened():
    pdf = PRODUCTS / "thermostat.pdf"
    attached = attachment_of(pdf)
    attached["inputs"]["lab"]["logo"] = "private.png"
    draft = make_draft(with_attachment(pdf, attached), "filed.pdf")
    assert "private.png" not in draft.text
    assert "Not restored, as it is an image: the lab's logo." in draft.notes
    assert not draft.problems


def test_an_attachment_that_differs_from_the_pages_is_pointed_out(tmp_path):
    pdf = PRODUCTS / "key-fob.pdf"
    attached = attachment_of(pdf)
    attached["inputs"]["radios"][0]["modes"][0]["level"] |= {"nominal_mw": 5.0}
    draft = make_draft(with_attachment(pdf, attached), "filed.pdf")
    assert "may not match its pages" in draft.notes[0]
    result, _ = evaluate_confirmed(draft, tmp_path)
    assert result["inputs"]["radios"][0]["modes"][0]["level"]["nominal_mw"] == pytest.approx(5)


@pytest.mark.parametrize("text", ["=1+1", "a: {b} # c", "*x &y !!z", "no", "../up", "<b>'\"</b>"])
def test_the_attachments_text_stays_text(text, tmp_path):
    pdf = PRODUCTS / "e-reader.pdf"
    attached = attachment_of(pdf)
    radio = attached["inputs"]["radios"][0]
    radio["name"] = radio["modes"][0]["name"] = text
    attached["inputs"]["product"]["description"] = f"{text}\nextends: other.yaml"
    attached["questions"] = [{"id": "x", "text": f"{text}\nextends: other.yaml\x1b[2J"}]
    draft = make_draft(with_attachment(pdf, attached), "filed.pdf")
    inputs = evaluate_confirmed(draft, tmp_path)[0]["inputs"]
    assert inputs["radios"][0]["name"] == inputs["radios"][0]["modes"][0]["name"] == text
    assert inputs["product"]["description"] == f"{text}\nextends: other.yaml"
    assert all(note.isprintable() for note in draft.notes)
    assert not any("\n=" in table.text for table in draft.tables)


@pytest.mark.parametrize("change", [{"inputs": {}}, {"format": 2}, {"inputs": None}])
def test_without_a_sound_attachment_the_pages_are_read(change):
    pdf = PRODUCTS / "e-reader.pdf"
    draft = make_draft(with_attachment(pdf, attachment_of(pdf) | change), "filed.pdf")
    assert any("its pages were read" in note for note in draft.notes)
    assert draft.tables[0].maximum == "9.50 dBm"


def test_a_gain_that_varies_with_mode_and_antenna_is_kept_for_each(tmp_path):
    pdf = PRODUCTS / "e-reader.pdf"
    attached = attachment_of(pdf)
    radio = attached["inputs"]["radios"][0]
    radio["antennas"] = [{"name": "Chip"}, {"name": "Whip"}]
    # No gains on two modes and two antennas give these four.
    gains = {(0, "Chip"): 1, (0, "Whip"): 5, (1, "Chip"): 4, (1, "Whip"): 2}
    radio["modes"] = [
        radio["modes"][index] | {"antenna": antenna, "gains_dbi": [gain]}
        for (index, antenna), gain in gains.items()
    ]
    draft = make_draft(with_attachment(pdf, attached), "filed.pdf")
    modes = evaluate_confirmed(draft, tmp_path)[0]["inputs"]["radios"][0]["modes"]
    assert [mode["gains_dbi"] for mode in modes] == [[1], [5], [4], [2]]
    assert "Each antenna and position of WLAN has become a mode of its own." in draft.notes
