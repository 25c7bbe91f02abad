import pytest
from exhibits import EXAMPLES, ROOT, TAG, example, html_text, pdf_text, with_released_templates
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen

import rfreport
from rfreport.render.printed import printed_lines

LOGO = (ROOT / "specs/_shared/logo.svg").read_text()


@pytest.mark.parametrize("name", ["method.md", "method.html", "fcc-v06/method.md"])
def test_one_section_is_replaced_and_the_rest_stays(write, evaluate, name):
    write("Our own method for {{ product.name }}.", f"templates/{name}")
    text = html_text(evaluate(TAG))
    assert "Our own method for Example tag." in text
    assert "RF Exposure Evaluation Method" not in text
    assert "No SAR is required." in text


@pytest.mark.parametrize("template", ["method.md", "method.html"])
def test_an_image_may_be_named_after_a_value(write, evaluate, template):
    write('<img src="{{ product.name }}.svg">', f"templates/{template}")
    write(LOGO, "templates/EB-7 R&D.svg")
    page = rfreport.render_html(evaluate(TAG.replace("Example tag", "EB-7 R&D")))
    assert page.count("data:image/svg+xml;base64,") == 1


def test_css_is_added_with_its_images_and_without_its_comments(write, evaluate):
    write("/* private */ h1 { color: #123456; background: url(logo.svg) }", "templates/house.css")
    write('<img src="logo.svg">', "templates/title.html")
    write(LOGO, "templates/logo.svg")
    page = rfreport.render_html(evaluate(TAG))
    assert page.index("#123456") > page.index("table-layout")
    assert page.count("data:image/svg+xml;base64,") == 2
    assert "private" not in page


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("conclusion.md", "a\n{{ nothing }}", "conclusion.md:2: template: 'nothing' is undefined"),
        ("conclusion.md", "a\n\n{% if %}", "conclusion.md:3: template: "),
        ("conclusion.md", b"a\n\xe9", "conclusion.md:2: template: this is not UTF-8"),
        ("title.html", '{{ section("absent") }}', "title.html:1: template: there is no template"),
        ("title.html", '{% include "../../outside.svg" %}', "outside the workspace"),
        ("title.html", '<img src="../../outside.svg">', "outside the workspace"),
        ("title.html", '<img src="absent.png">', '"absent.png" is no PNG'),
        ("title.html", '<img src="cut.png">', '"cut.png" is damaged'),
        ("house.css", "\np { background: url(absent.png) }", "house.css:2: template: "),
        ("fonts/Broken.ttf", "no font", "not a readable TrueType"),
    ],
)
def test_a_faulty_template_has_a_located_error(write, name, content, message):
    write(LOGO, "outside.svg")
    write(b"\x89PNG\r\n", "lab/templates/cut.png")
    write(content, f"lab/templates/{name}")
    result = rfreport.evaluate(rfreport.load(write(TAG, "lab/specs/tag.yaml")))
    with pytest.raises(rfreport.InputError, match=message):
        rfreport.render_html(result)


def test_the_pdf_opens_no_file_that_a_page_names(write, evaluate):
    outside = write("h1::after { content: 'leaked' }", "elsewhere.css")
    write(f'@import "{outside.as_uri()}";', "templates/house.css")
    with pytest.raises(rfreport.InputError, match="disallowed protocol"):
        rfreport.render_pdf(evaluate(TAG))


def test_css_that_the_pdf_would_drop_fails_the_build(write, evaluate):
    write("h1 { colour: red }", "templates/house.css")
    with pytest.raises(rfreport.InputError, match=r"colour.*templates/"):
        rfreport.render_pdf(evaluate(TAG))


def test_a_font_in_the_workspace_supplies_a_missing_glyph(write, evaluate):
    pen = TTGlyphPen(None)
    pen.moveTo((0, 0))
    pen.lineTo((250, 600))
    pen.lineTo((500, 0))
    pen.closePath()
    glyph, names = pen.glyph(), [".notdef", "space", "koKai"]
    font = FontBuilder(1000)
    font.setupGlyphOrder(names)
    font.setupCharacterMap({0x20: "space", 0x0E01: "koKai"})
    font.setupGlyf(dict.fromkeys(names, glyph))
    font.setupHorizontalMetrics(dict.fromkeys(names, (500, 0)))
    font.setupHorizontalHeader(ascent=800, descent=-200)
    font.setupNameTable({"familyName": "Triangle", "styleName": "Regular"})
    font.setupOS2()
    font.setupPost()
    font.save(write(b"", "templates/fonts/Triangle-Regular.ttf"))
    assert "ก" in pdf_text(rfreport.render_pdf(evaluate(TAG.replace("GFSK", "ก"))))


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_released_templates_print_every_line_and_conclusion(name):
    result = example(name)
    text, at = "".join(html_text(with_released_templates(result)).split()), 0
    for line in printed_lines(result):
        at = text.index("".join(line.text.split()), at)
    assert all("".join(each.headline.split()) in text for each in result.assessments)


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("cellular-module", "Statement for the Integration Manual"),
        ("cellular-module", "Dipole Sleeve dipole Wi-Fi 5.00"),
        ("tablet", "WLAN by position"),
        ("earth-station", "Regions around the Dish"),
        ("earbud-canada", "Worksheet for the Cover Sheet"),
    ],
)
def test_a_newer_part_is_printed_once_with_either_set_of_templates(name, words):
    for result in (example(name), with_released_templates(example(name))):
        assert html_text(result).count(words) == 1


def test_the_released_sar_table_does_not_head_a_limit_over_10_g(evaluate):
    spec = TAG.replace("fcc-v06", "eu").replace("3 ± 1 dBm", "20 dBm, sar_10g: 1.7 W/kg")
    text = html_text(with_released_templates(evaluate(spec)))
    assert "Head and trunk, 10-g SAR" in text
    assert "Head and body, over 1 g" not in text
