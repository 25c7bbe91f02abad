import io
import json
import random
import re
import shutil

import pdfplumber
import pypdf
import pytest
from exhibits import EXAMPLES, ROOT, TAG, pages_of, pdf_text, run
from fontTools.cffLib import CFFFontSet
from fontTools.ttLib import TTFont
from pdfs import MM, assert_well_set, example_by, made, picture_of, violations
from PIL import Image

import rfreport
from rfreport.api import assemble_document
from rfreport.audit.verify import verify_exhibit

# The filed e-reader exhibit: MHz, tune-up, dBm, mW, mm and result.
FILED_RESULTS = [
    *["2412 8.5±1 9.5 8.91 5 2.768", "2437 8.5±1 9.5 8.91 5 2.782", "2462 8.5±1 9.5 8.91 5 2.796"]
    * 2,
    *["2412 7±1 8.0 6.31 5 1.960", "2437 7±1 8.0 6.31 5 1.970", "2462 7±1 8.0 6.31 5 1.980"],
    *["2422 5±1 6.0 3.98 5 1.239", "2437 5±1 6.0 3.98 5 1.243", "2452 5±1 6.0 3.98 5 1.246"],
]
FILED_THRESHOLDS = (
    "150 39 77 116 155 194 300 27 55 82 110 137 450 22 45 67 89 112 835 16 33 49 66 82 "
    "900 16 32 47 63 79 1500 12 24 37 49 61 1900 11 22 33 44 54 2450 10 19 29 38 48 "
    "3600 8 16 24 32 40 5200 7 13 20 26 33 5400 6 13 19 26 32 5800 6 12 19 25 31"
)


def test_the_e_reader_has_the_filed_figures(engine):
    text = pdf_text(example_by("e-reader", engine))
    assert re.findall(r"24\d\d \S+±1 \S+ \S+ 5 \d\.\d{3}", text) == FILED_RESULTS
    assert FILED_THRESHOLDS in text
    assert "No SAR is required." in text


def test_the_e_reader_mends_the_filed_mistakes(engine):
    text = pdf_text(example_by("e-reader", engine))
    assert "300–1500 – – f/1500 30" in text
    assert "☐ MPE evaluation ☑ SAR test exclusion or exemption ☐ SAR evaluation" in text
    assert "2.768 2.8 3" in text
    assert "numeric gain of 0.855" in text
    assert "covers WLAN only. BT was not evaluated. No output power was declared" in text


def test_the_short_form_has_the_filed_sections_as_bookmarks(engine):
    _, sections = pypdf.PdfReader(io.BytesIO(example_by("e-reader", engine))).outline
    assert [each.title for each in sections if not isinstance(each, list)] == [
        "RF Exposure Evaluation Method",
        "EUT Specification",
        "Limits for Maximum Permissible Exposure (MPE)",
        "SAR Test Exclusion Thresholds for 100 MHz – 6 GHz and ≤ 50 mm",
        "Measurement Result",
        "Conclusion",
    ]


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_is_well_set_valid_and_verifies(name, engine, write):
    pdf = example_by(name, engine)
    assert_well_set(pdf)
    assert violations(pdf) == []
    holds, lines = verify_exhibit(write(pdf, "filed.pdf"), str(ROOT / f"specs/{name}.yaml"))
    assert holds, lines


def test_a_long_table_with_long_names_repeats_its_header(write, evaluate, engine):
    name = "Unbroken" * 12 + " and a great many more words" * 4
    rows = [f"{name if n < 8 else 'Mode'} {n // 4},{2401 + n / 4},1±1" for n in range(300)]
    write("\n".join(["Mode,Frequency (MHz),Tune-up (dBm)", *rows]), "specs/t.csv")
    spec = (
        f"product: {{name: {name}, model: {name}, fcc_id: {name}, applicant: {name}}}\n"
        f"lab: {{name: {name}, address: {name}}}\n"
        f"report: {{number: {name}, revision: {name}, approved_by: {name}, include: all-rows}}\n"
        "rules: fcc-v06\nseparation: 5 mm\n"
        f"radios: [{{name: {name}, gain: 0 dBi, modes_from: t.csv}}]"
    )
    pdf = made(evaluate(spec), engine).data
    assert_well_set(pdf)
    row = r"24\d\d[.\d]* 1±1 2.0 1.58 5 0\.\d{3} 0.6 3 Pass"
    assert len(re.findall(row, pdf_text(pdf))) == 300
    with_rows = [page for page in pages_of(pdf) if re.search(row, page)]
    assert len(with_rows) > 5
    assert all("Operating mode" in page for page in with_rows)


def test_the_first_page_says_where_sar_is_needed(engine):
    first = " ".join(pages_of(example_by("earbud", engine))[0].split())
    assert "KDB 447498 D01 v06 Pass. No SAR is required." in first
    assert "Canada: ISED RSS-102 Issue 6 Does not pass. SAR evaluation is required." in first


def test_the_full_report_has_its_cover_and_true_page_numbers(engine):
    pages = pages_of(example_by("thermostat", engine))
    for words in ("Nowhere Radio Laboratory", "16 November 2026", "TH-20B, TH-20W", "Approved by"):
        assert words in pages[0]
    assert "Société Fictive d’Électronique" in pages[0]
    assert "示例电子有限公司" in pages[0]
    assert all("Report NRL-26-0042, revision B FCC ID: EXAMPLE-TH20" in page for page in pages)
    entries = re.findall(r"^([\d.]+) (.+?) ?\.{5,} ?(\d+)$", pages[1], re.MULTILINE)
    assert len(entries) > 20
    for number, title, page in entries:
        assert f"{number} {title}" in " ".join(pages[int(page) - 1].split())
    assert "End of report" in pages[-1]


def test_links_and_bookmarks_lead_to_their_headings(engine):
    pdf = example_by("thermostat", engine)
    reader, pages = pypdf.PdfReader(io.BytesIO(pdf)), pages_of(pdf)
    listed = [int(page) for page in re.findall(r"\.{5,} ?(\d+)$", pages[1], re.MULTILINE)]
    names = dict.fromkeys(link.get_object()["/Dest"] for link in reader.pages[1].annotations)
    targets = (reader.named_destinations[name] for name in names)
    assert [reader.get_destination_page_number(each) + 1 for each in targets] == listed
    marks = list(reader.outline)
    for mark in marks:
        if isinstance(mark, list):
            marks += mark
        else:
            page = pages[reader.get_destination_page_number(mark)]
            assert " ".join(mark.title.split()) in " ".join(page.split())
    assert len(marks) > len(listed)


def test_it_is_marked_as_pdf_a_3_and_has_metadata(engine):
    reader = pypdf.PdfReader(io.BytesIO(example_by("thermostat", engine)))
    root = reader.root_object
    assert re.search(rb'pdfaid:part(="|>)3', root["/Metadata"].get_data())
    assert root["/OutputIntents"][0]["/S"] == "/GTS_PDFA1"
    assert root["/AF"][0]["/AFRelationship"] == "/Data"
    assert "/ID" in reader.trailer
    assert reader.metadata.title == "RF Exposure Evaluation: Example smart thermostat"
    assert reader.metadata.author == "Nowhere Radio Laboratory"
    assert reader.metadata.creation_date.date().isoformat() == "2026-11-16"
    assert reader.xmp_metadata.dc_creator == ["Nowhere Radio Laboratory"]


def test_the_attachment_has_no_path_or_comment(engine):
    (data,) = pypdf.PdfReader(io.BytesIO(example_by("thermostat", engine))).attachments[
        "rfreport.json"
    ]
    assert json.loads(data)["inputs"]["product"]["model"] == "TH-20"
    for private in ("_shared", ".yaml", ".csv", ".svg", "come from a table", str(ROOT)):
        assert private not in data.decode()


def test_another_process_folder_and_time_zone_give_the_same_bytes(tmp_path, engine):
    specs = [ROOT / "specs/thermostat.yaml", ROOT / "specs/e-reader.yaml"]
    other = {"TZ": "Pacific/Kiritimati", "LC_ALL": "C", "SOURCE_DATE_EPOCH": "86400"}
    assert run(tmp_path, "rfreport", "build", "--engine", engine, *specs, **other).returncode == 0
    for name in ("thermostat", "e-reader"):
        assert (tmp_path / f"build/{name}.pdf").read_bytes() == example_by(name, engine)


def test_fonts_kept_from_earlier_pages_change_no_byte(evaluate, engine):
    names = ("Tag", "Other tag", "架空", "テスト", "Tag")
    kept = {}
    for result in (evaluate(TAG.replace("Example tag", name)) for name in names):
        fresh = assemble_document(result, "pdf", engine=engine)
        assert assemble_document(result, "pdf", engine=engine, kept_fonts=kept).data == fresh.data


def test_a_font_that_fails_to_load_fails_every_page(write, evaluate, engine):
    write("no font", "templates/broken.ttf")
    write("@font-face { font-family: Broken; src: url(broken.ttf) }", "templates/house.css")
    result, kept = evaluate(TAG), {}
    for _ in range(2):
        with pytest.raises(rfreport.InputError, match="Broken"):
            assemble_document(result, "pdf", engine=engine, kept_fonts=kept)


def test_a_draft_on_a4_in_three_scripts(evaluate, engine):
    names = "applicant: 架空テスト株式会社, manufacturer: 가상 전자, brand: Łódź Việt Ελλάς"
    spec = TAG.replace("Example tag", f"Tag, {names}") + "report: {draft: true, paper: A4}"
    pages = pypdf.PdfReader(io.BytesIO(made(evaluate(spec), engine).data)).pages
    assert round(pages[0].mediabox.width / MM) == 210
    assert all("DRAFT" in page.extract_text() for page in pages)
    for name in ("架空テスト株式会社", "가상 전자", "Łódź Việt Ελλάς"):
        assert name in pages[0].extract_text()


def test_a_large_pdf_draws_a_warning(write, evaluate, engine):
    noise = Image.frombytes("RGB", (1500, 1500), random.Random(1).randbytes(3 * 1500**2))
    noise.save(write(b"", "specs/noise.png"))
    result = evaluate(TAG + "report: {figures: [{image: noise.png, caption: Noise}]}")
    data, (warning,) = made(result, engine)[:2]
    assert len(data) > 6e6
    assert "at most 6 MB" in warning


def test_each_cid_of_the_cjk_font_is_its_glyph_index(engine):
    """Or else Ghostscript and MuPDF draw nothing."""
    fonts = pypdf.PdfReader(io.BytesIO(example_by("thermostat", engine))).pages[0]["/Resources"]
    (cjk,) = (each for each in fonts["/Font"].values() if "CJK" in each["/BaseFont"])
    data = cjk["/DescendantFonts"][0]["/FontDescriptor"]["/FontFile3"].get_data()
    cff = CFFFontSet()
    cff.decompile(
        io.BytesIO(TTFont(io.BytesIO(data)).reader["CFF "] if data[:4] == b"OTTO" else data), None
    )
    names = cff[0].charset[1:]
    assert [int(name.removeprefix("cid")) for name in names] == list(range(1, len(names) + 1))


def test_cjk_text_leaves_ink(engine):
    pdf = example_by("thermostat", engine)
    picture = picture_of(pdf, scale=2).convert("L")
    with pdfplumber.open(io.BytesIO(pdf)) as document:
        letters = [each for each in document.pages[0].chars if each["text"] in "示例电子有限公司"]
    assert len(letters) >= 8
    for each in letters:
        box = [2 * each[side] for side in ("x0", "top", "x1", "bottom")]
        assert picture.crop(box).getextrema()[0] < 128


def test_a_chinese_name_has_chinese_forms_in_the_running_head(evaluate, engine):
    """直 is drawn one way in China and another in Japan, so only then is it one glyph."""

    def glyphs(name, elsewhere):
        spec = TAG.replace("Example tag", f"{name}, brand: {elsewhere}")
        page = pypdf.PdfReader(io.BytesIO(made(evaluate(spec), engine).data)).pages[0]
        fonts = (
            each for each in page["/Resources"]["/Font"].values() if "CJK" in each["/BaseFont"]
        )
        return sum(each["/ToUnicode"].get_data().lower().count(b"<76f4>") for each in fonts)

    assert glyphs("直", "Tag") == glyphs("直す", "Tag") == 1
    assert glyphs("直", "直す") == 2


def test_users_text_in_a_running_head_stays_text(evaluate, engine):
    name = 'a"} \\41 </style> string(ids) (b'
    pdf = made(evaluate(TAG.replace("Example tag", f"'{name}'")), engine).data
    assert all(page.startswith(name) for page in pages_of(pdf))
    assert pypdf.PdfReader(io.BytesIO(pdf)).metadata.title.endswith(name)


def test_the_released_templates_serve_both_engines(write, evaluate, tmp_path, engine):
    shutil.copytree(ROOT / "tests/released/1/workspace/templates", tmp_path / "templates")
    pdf = made(evaluate(TAG + "report: {number: R-1}"), engine).data
    assert_well_set(pdf)
    assert all(page.startswith("Report R-1") for page in pages_of(pdf))
    assert re.search(r"Conclusion ?\.{5,} ?\d", pages_of(pdf)[1])
    assert verify_exhibit(write(pdf, "filed.pdf"))[0]


@pytest.mark.parametrize(
    ("css", "message"),
    [
        ("h1 { colour: red }", "colour"),
        ("h1 { color red }", "templates/house.css"),
        ('@import "OUTSIDE";', "disallowed protocol"),
        ('h1::after { content: "\\0e01" }', "THAI CHARACTER KO KAI"),
    ],
)
def test_what_the_pdf_would_drop_or_fetch_fails_the_build(write, evaluate, engine, css, message):
    outside = write("h1::after { content: 'leaked' }", "elsewhere.css")
    write(css.replace("OUTSIDE", outside.as_uri()), "templates/house.css")
    with pytest.raises(rfreport.InputError, match=message):
        made(evaluate(TAG), engine)
