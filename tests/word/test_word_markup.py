"""Any HTML and CSS that a house may write."""

import base64
from html import escape

import pytest
from docx.oxml.ns import nsmap
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree
from PIL import Image
from word.copies import (
    NOTICE,
    Reader,
    assert_sound,
    convert,
    example_copy,
    image,
    letters,
    saved,
)

from rfreport import InputError


def test_a_table_keeps_its_head_merged_cells_and_widths():
    copy = convert(
        "<table><tfoot><tr><td colspan=2>sum<td>9</tfoot>"
        "<thead><tr><th style='width:50%'>a<th style='width:30%'>b<th>c</thead>"
        "<tr><th rowspan=2>mode<td>1<td>2<tr><td>3</table>",
        "@page { size: 600pt 800pt; margin: 50pt }",
    )
    assert [[cell.text for cell in row.cells] for row in copy.document.tables[0].rows] == [
        *(["a", "b", "c"], ["mode", "1", "2"], ["mode", "3", ""], ["sum", "sum", "9"])
    ]
    assert [bool(x.find("w:trPr/w:tblHeader", nsmap) is not None) for x in copy.find("//w:tr")] == [
        *(True, False, False, False)
    ]
    assert [each.width.pt for each in copy.document.tables[0].columns] == [250, 150, 100]
    assert_sound(copy)


def test_a_column_is_widened_for_its_longest_word():
    copy = convert("<table><tr><td style='width:1%'>Frequency<td style='width:99%'>x</table>")
    # In Arial Bold, "Frequency" is 5.057 em wide.
    assert copy.document.tables[0].columns[0].width.pt > 5.057 * 8


def test_a_row_taller_than_a_page_may_split():
    copy = convert(f"<table><tr><td>short<tr><td>{'word ' * 3000}</table>")
    assert [x.find("w:trPr/w:cantSplit", nsmap) is not None for x in copy.find("//w:tr")] == [
        *(True, False)
    ]


def test_formulas_are_equations():
    def shape(element):
        name = etree.QName(element).localname
        inside = " ".join(filter(None, map(shape, element)))
        if name in ("f", "rad", "d", "sSub", "sSup", "num", "den", "sub", "sup"):
            return f"{name}[{inside}]"
        return (element.text or "").strip() or inside

    shapes = " ".join(map(shape, example_copy("e-reader").find("//m:oMath")))
    assert "f[num[P] den[d]] · rad[f] ≤ 3.0" in shapes
    shapes = list(map(shape, example_copy("wrist-device").find("//m:oMathPara")))
    assert "sSub[P sub[th]] = sSub[ERP sub[20]] · sSup[d[f[num[d] den[20]]] sup[x]]" in shapes
    assert "x = −log f[num[60] den[sSub[ERP sub[20]] · rad[f]]]" in shapes
    in_line = convert('<p>so √<span class="root">2</span> it is</p>')
    assert list(map(shape, in_line.find("//w:p/m:oMath"))) == ["rad[2]"]
    assert "√" not in in_line.text()


def test_bitmaps_keep_their_shades_and_stand_upright():
    grey = saved(Image.new("I;16", (8, 4), 0x8080), "png")
    turn = Image.Exif()
    turn[274] = 6
    photo = saved(Image.new("RGB", (4000, 40), "red"), "jpeg", exif=turn)
    plain = saved(Image.new("RGB", (96, 48), "blue"), "jpeg")
    copy = convert(image(grey) + image(photo) + image(plain, "alt='A photo'"))
    first, second, third = copy.pictures()
    assert first.convert("RGB").getpixel((0, 0)) == (128, 128, 128)
    assert (second.size, second.format, third.format) == ((40, 4000), "JPEG", "JPEG")
    shapes = copy.document.inline_shapes
    assert shapes[1].height < copy.document.sections[0].page_height
    assert (shapes[2].width.inches, shapes[2].height.inches) == (1, 0.5)
    assert copy.find("//wp:docPr/@descr")[2] == "A photo"


def test_a_chart_is_drawn_to_scale_in_the_pages_colours():
    copy = convert(
        '<svg xmlns="http://www.w3.org/2000/svg" width="100%" height="20"><!-- a bar -->'
        '<rect class="bar" width="60%" height="20"/><text x="80%" y="15">60 %</text></svg>',
        "html { --accent: #f00 } .bar { fill: var(--accent) }",
    )
    (bar,) = copy.pictures()
    assert bar.getpixel((bar.width * 0.59, 9)) == (255, 0, 0, 255)
    assert bar.getpixel((bar.width * 0.61, 9))[3] == 0
    assert bar.crop((bar.width * 0.79, 0, bar.width, bar.height)).getbbox()
    assert copy.find("//wp:docPr/@descr") == ["60 %"]


def test_an_svg_may_have_entities_and_hold_a_bitmap():
    red = base64.b64encode(saved(Image.new("RGB", (9, 9), "red"), "png")).decode()
    svg = f"""<!DOCTYPE svg [<!ENTITY ns "http://www.w3.org/2000/svg">]>
        <svg xmlns="&ns;" width="1in" viewBox="0 0 20 10">
        <image href="data:image/png;base64,{red}" x="10" width="10" height="10"/></svg>"""
    (picture,) = convert(image(svg.encode())).pictures()
    assert picture.size == (300, 150)
    assert [picture.getpixel((x, 75))[3] for x in (75, 225)] == [0, 255]


def test_no_picture_is_read_from_a_file(write):
    path = write(saved(Image.new("RGB", (9, 9), "red"), "png"), "red.png")
    svg = f'<svg width="9" height="9"><image href="{path}" width="9" height="9"/></svg>'
    for body in (svg, image(svg.encode())):
        with pytest.raises(InputError, match="refers to another file"):
            convert(body)
    copy = convert(f'<img src="{path}" alt="A seal">')
    assert not copy.pictures()
    assert copy.text().startswith("A seal")


def test_words_beside_an_equation_in_a_narrow_place_can_wrap():
    copy = convert('<p class="formula" style="width:5cm">from <i>R</i> = 2 on its axis</p>')
    assert copy.find("//w:p[m:oMath]/w:r/w:t/text()") == ["from ", " on its axis"]
    assert "".join(copy.find("//m:t/text()")) == "R = 2"


def test_only_web_and_mail_addresses_become_links():
    copy = convert('<a href="https://example.invalid/a b">web</a> <a href="notes.txt">file</a>')
    assert [x.address for x in copy.document.paragraphs[0].hyperlinks] == [
        "https://example.invalid/a%20b"
    ]
    assert copy.text().startswith("web file")


def test_what_is_not_printed_is_left_out():
    css = ".a { display: none } @media screen { p { display: none } }"
    assert convert("<p class=a>no</p><p>yes<!-- no --></p>", css).text() == f"yes {NOTICE}"


TEXTS = st.text("ab1<&\"' \n示", min_size=1, max_size=6).map(escape)
FRAMES = [
    f"<{x}>%s</{x}>"
    for x in ["p", "div", "b", "sub", "h1", "h3", "h6", "pre", "blockquote", "li", "dd", "nav", "u"]
] + [
    "<ul><li>%s</li></ul>",
    "<ol start=x><li></li><li>%s</li></ol>",
    "<table><caption>c</caption><tr><td rowspan=9>%s<td colspan=0>d<tr><td colspan=3>e</table>",
    "<table><tr><td>a<td rowspan=2>b<tr><td colspan=3>%s<tr></table>",
    "<div class='outcome fail'>%s</div>",
    "<div class=formula>%s</div>",
    "<span class=frac>%s</span>",
    "<span class=root>%s</span>",
    "<div class=signer>%s</div>",
    "<div style='display:flex;margin:0 60%%;height:-1pt'>%s<br></div>",
    "<div><span style='float:left;font-size:0'>f</span>%s</div>",
    "<a href='#t' id=t>%s</a>",
    "<div id=t style='break-after:page;border-bottom:1px solid'>%s</div><hr>",
]
MARKUP = st.recursive(
    TEXTS,
    lambda inner: st.builds(
        lambda frame, parts: frame % "".join(parts),
        st.sampled_from(FRAMES),
        st.lists(inner, max_size=3),
    ),
    max_leaves=12,
)


@settings(max_examples=40)
@given(st.lists(MARKUP, max_size=6).map("".join))
def test_no_markup_loses_text_or_breaks_the_file(body):
    copy = convert(body)
    assert sorted(letters(copy.page_text())) == sorted(letters(Reader(copy.html).text + NOTICE))
    assert_sound(copy)
