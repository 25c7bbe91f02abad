"""The copy's look comes from its styles, so that changing one in Word changes the page."""

from docx.enum.text import WD_ALIGN_PARAGRAPH
from word.copies import assert_sound, convert, example_copy

TABLE = (
    "<div class=table><table><caption>{}</caption><thead><tr><th class=words>Mode<th>MHz</thead>"
    "<tr><td class=words>GFSK<td>2402<tr><td class=words>DQPSK<td>2441"
    "<tr class=stressed><td class=words>8DPSK<td>2480</table></div>"
)


def test_cells_take_their_alignment_and_emphasis_from_related_styles():
    copy = convert(TABLE.format("Powers"))
    rows = copy.document.tables[0].rows
    style = {cell.text: cell.paragraphs[0].style for row in rows for cell in row.cells}
    assert (style["GFSK"].name, style["2402"].name) == ("Table Text", "Table Number")
    assert style["GFSK"].paragraph_format.alignment == WD_ALIGN_PARAGRAPH.LEFT
    assert style["2402"].paragraph_format.alignment == WD_ALIGN_PARAGRAPH.RIGHT
    assert style["2402"].base_style.name == style["Mode"].base_style.name == "Table Text"
    assert style["2480"].base_style.name == "Table Number"
    assert style["2480"].font.bold
    # These inherit their size and face, so a change to Table Text reaches them.
    assert {
        (style[text].font.size, style[text].font.name) for text in ("2402", "2480", "Mode")
    } == {(None, None)}


def test_a_header_row_gets_its_look_from_the_table_style():
    copy = convert(TABLE.format("Powers"), ".table thead { background: #ffeedd }")
    assert copy.document.tables[0].style.name == "Exhibit Table"
    first_row = "//w:style[@w:styleId='ExhibitTable']/w:tblStylePr[@w:type='firstRow']"
    assert copy.find(f"{first_row}//w:shd/@w:fill", "styles") == ["FFEEDD"]
    assert copy.find("//w:tblLook/@w:firstRow") == ["1"]
    assert not copy.find("//w:tcPr/w:shd | //w:tcBorders")


def test_a_cell_that_differs_keeps_its_own_colour():
    copy = convert(TABLE.format("Powers"), ".stressed .words { background: #ff0000 }")
    assert copy.find("//w:tc[w:tcPr/w:shd/@w:fill='FF0000']//w:t/text()") == ["8DPSK"]


def test_chapters_and_other_headings_share_their_styles():
    copy = convert(
        "<div class=full><h2>Summary</h2><h3>Antennas</h3>"
        "<section class=chapter><h2>Canada</h2><h3>Limits</h3><h4>Sums</h4></section></div>"
    )
    names = [paragraph.style.name for paragraph in copy.document.paragraphs[:-1]]
    assert names == [
        *("Page Break", "Heading 1", "Heading 2"),
        *("Page Break", "Heading 1", "Heading 2", "Heading 3"),
    ]
    assert copy.document.styles["Page Break"].paragraph_format.page_break_before
    sizes = [copy.document.styles[f"Heading {level}"].font.size for level in (1, 2)]
    assert sizes[0] > sizes[1]
    assert not copy.find("//w:rPr")
    assert_sound(copy)


def test_captions_are_numbered_by_fields():
    figure = "<figure><figcaption>{}</figcaption></figure>"
    copy = convert(
        TABLE.format("Powers")
        + TABLE.format("Table 11 of the standard")
        + figure.format("A chart")
        + figure.format("<b>Figure 1.</b> Antennas")
    )
    captions = [text.text for text in copy.document.paragraphs if "aption" in text.style.name]
    assert captions == [
        *("Table 1. Powers", "Table 2. Table 11 of the standard"),
        *("A chart", "Figure 1. Antennas"),
    ]
    codes = [code.split()[:2] for code in copy.find("//w:instrText/text()")]
    assert codes == [["SEQ", "Table"], ["SEQ", "Table"], ["SEQ", "Figure"]]


def test_no_run_of_a_full_report_has_a_size_or_colour_of_its_own():
    assert not example_copy("thermostat").find("//w:r/w:rPr[w:sz or w:color]")
