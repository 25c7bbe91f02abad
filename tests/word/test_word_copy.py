"""Whole exhibits."""

import io
import re
import subprocess
import sys
from collections import Counter
from uuid import UUID

import pytest
from docx.oxml.ns import qn
from exhibits import EXAMPLES, ROOT, TAG, example
from fontTools.ttLib import TTFont
from word.copies import NOTICE, Reader, assert_sound, copy_of, example_copy, letters


@pytest.mark.parametrize("name", EXAMPLES)
def test_every_word_figure_and_picture_of_an_example_is_there_in_order(name):
    copy = example_copy(name)
    page = Reader(copy.html)
    assert letters(copy.page_text()) == letters(page.text + NOTICE)
    prose = Reader(re.sub(r'<p class="formula">.*?</p>|<nav>.*?</nav>', "", copy.html, flags=re.S))
    assert not Counter(re.findall(r"\w+", prose.text)) - Counter(re.findall(r"\w+", copy.text()))
    assert len(copy.pictures()) == len(re.findall("<(?:img|svg) ", copy.html))
    assert all(each in " ".join(copy.find("//wp:docPr/@descr")) for each in page.drawn)
    assert_sound(copy)


def test_headings_are_styles_and_the_contents_lead_to_them():
    copy = example_copy("thermostat")
    styles = {" ".join(x.text.split()): x.style.name for x in copy.document.paragraphs}
    assert styles["RF Exposure Evaluation"] == "Title"
    assert styles["Contents"] == "TOC Heading"
    assert copy.find("//w:style[@w:styleId='Heading2']//w:outlineLvl/@w:val", "styles") == ["1"]
    links = copy.find("//w:p[starts-with(w:pPr/w:pStyle/@w:val, 'TOC')]/w:hyperlink")
    assert len(links) == copy.html.count('<a class="level-') > 20
    for link in links:
        anchor = link.get(qn("w:anchor"))
        heading = copy.find(f"//w:p[w:bookmarkStart/@w:name='{anchor}']//w:t/text()")
        *title, code = filter(str.strip, link.itertext())
        assert letters("".join(title)) == letters("".join(heading))
        assert code.split()[:2] == ["PAGEREF", anchor]
    assert copy.find("/*/w:body/w:p/w:r/w:instrText/text()")[0] == ' TOC \\o "1-2" \\h \\z '
    assert copy.find("//w:updateFields", "settings")
    assert not example_copy("key-fob").find("//w:updateFields", "settings")


def test_every_page_has_its_heads_its_number_and_the_notice():
    copy = example_copy("thermostat")
    assert "NRL-26-0042" in copy.text("header1")
    assert "FCC ID: EXAMPLE-TH20" in copy.text("header1")
    assert NOTICE in copy.text("footer1")
    assert example("thermostat").digest[:16] in copy.text("footer1")
    assert copy.find("//w:instrText/text()", "footer1") == [" PAGE ", " NUMPAGES "]
    assert not copy.find("//v:shape", "header1")


def test_the_properties_are_the_reports_own():
    facts = example_copy("thermostat").document.core_properties
    assert facts.title == "RF Exposure Evaluation: Example smart thermostat"
    assert (facts.author, facts.version) == ("Nowhere Radio Laboratory", "B")
    assert facts.created.isoformat() == "2026-11-16T00:00:00+00:00"
    assert facts.identifier == example("thermostat").digest
    undated = example_copy("key-fob")
    assert undated.document.core_properties.created is None
    assert b"python-docx" not in undated.zip.read("docProps/core.xml")


@pytest.mark.parametrize(("paper", "size_mm"), [("A4", (210, 297)), ("Letter", (216, 279))])
def test_a_draft_on_its_paper(evaluate, paper, size_mm):
    copy = copy_of(evaluate(TAG + f"report: {{draft: true, paper: {paper}}}"))
    section = copy.document.sections[0]
    assert (round(section.page_width.mm), round(section.page_height.mm)) == size_mm
    assert copy.find("//v:shape/v:textpath/@string", "header1") == ["DRAFT"]
    assert "DRAFT" in copy.text("footer1")
    assert copy.document.core_properties.content_status == "Draft"
    assert_sound(copy)


def test_open_questions_head_the_draft(evaluate):
    result = evaluate(TAG.replace("2480 MHz", "248 MHz") + "report: {draft: true}")
    copy = copy_of(result)
    assert result.questions
    assert copy.text().startswith("DRAFT: not for filing")
    items = [
        x.text for x in copy.document.tables[0].cell(0, 0).paragraphs if "List" in x.style.name
    ]
    assert len(items) == len(result.questions)
    assert all(each.id in item for each, item in zip(result.questions, items, strict=True))
    assert letters(copy.page_text()) == letters(Reader(copy.html).text + NOTICE)
    assert copy.find("//v:shape/v:textpath/@string", "header1") == ["DRAFT"]
    assert_sound(copy)


def test_house_sections_and_colours_carry_over(evaluate, write):
    write("html { --accent: #7a1f3d } h3::before { content: 'Note: ' }", "templates/house.css")
    section = "## Ours\n\n### Steps\n\n3. warm *up*\n   - ten minutes\n4. read\n\n> Quoted\n"
    write(section, "templates/method.md")
    copy = copy_of(evaluate(TAG))
    assert str(copy.document.styles["Heading 1"].font.color.rgb) == "7A1F3D"
    styles = {each.text: each.style.name for each in copy.document.paragraphs}
    assert [styles[x] for x in ("Ours", "Note: Steps", "warm up", "ten minutes", "Quoted")] == [
        *("Heading 1", "Heading 2", "List Number", "List Bullet", "Quote")
    ]
    assert copy.find("//w:r[w:rPr/w:rStyle/@w:val='Emphasis']/w:t/text()")[0] == "up"
    first, nested, second = copy.find("//w:numId/@w:val")[:3]
    assert first == second != nested
    assert copy.find("//w:ilvl/@w:val")[:3] == ["0", "1", "0"]
    level = f"//w:abstractNum[@w:abstractNumId={first}]/w:lvl[1]"
    assert copy.find(f"{level}/*/@w:val", "numbering")[:3] == ["3", "decimal", "%1."]


def test_east_asian_text_has_its_language_and_its_glyphs(evaluate):
    copy = copy_of(evaluate(TAG.replace("Example tag", "示例电子, model: サンプル")))
    for code, text in (("zh-CN", "示例电子"), ("ja-JP", "サンプル")):
        assert text in copy.find(f"//w:r[w:rPr/w:lang/@w:eastAsia='{code}']/w:t/text()")
    mask = UUID(copy.find("//@w:fontKey", "fontTable")[0]).bytes[::-1] * 2
    data = copy.zip.read("word/fonts/font1.odttf")
    font = TTFont(io.BytesIO(bytes(a ^ b for a, b in zip(data, mask, strict=False)) + data[32:]))
    assert all(
        font["glyf"][font.getBestCmap()[ord(x)]].numberOfContours for x in "示例电子サンプル"
    )
    assert copy.find("//w:rFonts/@w:eastAsia", "styles") == [font["name"].getDebugName(1)]
    assert font["OS/2"].fsType == 0
    assert not [each for each in example_copy("key-fob").zip.namelist() if "fonts/" in each]


def test_users_text_stays_text(evaluate):
    name = '</w:t><b>&amp; { PAGE } "x" ]]>'
    copy = copy_of(evaluate(TAG.replace("Example tag", f"'{name}'")))
    assert name in copy.text()
    assert name in copy.text("header1")
    assert copy.document.core_properties.title.endswith(name)
    assert all(code.startswith(" SEQ ") for code in copy.find("//w:instrText/text()"))


def test_the_bytes_repeat_with_no_pdf_engine_and_cost_nothing_unasked(tmp_path):
    script = """if True:
        import json, sys, time
        sys.modules.update(weasyprint=None, plutoprint=None)
        import rfreport, rfreport.cli
        result = rfreport.evaluate(rfreport.load(sys.argv[1]))
        html = rfreport.render_html(result)
        assert not {"docx", "resvg_py", "rfreport.word"} & set(sys.modules)
        time.time = lambda now=time.time: now() + 4e6
        from rfreport.word import make_docx
        sys.stdout.buffer.write(make_docx(html, json.loads(result.to_json())))"""
    command = [sys.executable, "-c", script, ROOT / "specs" / "thermostat.yaml"]
    assert subprocess.check_output(command, cwd=ROOT) == example_copy("thermostat").data
