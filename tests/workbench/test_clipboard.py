import csv
import io

import pytest

from rfreport.workbench.clipboard import tab_separated
from rfreport.workbench.confined_files import RequestRefused


def cells(html):
    return list(csv.reader(io.StringIO(tab_separated(html)), delimiter="\t"))


def test_word_keeps_its_title_line_breaks_and_footnote():
    html = """<html><head><meta charset=utf-8><style><!-- p {margin:0} --></style>
    <!--[if gte mso 9]><xml><w:View>Normal</w:View></xml><![endif]--></head><body>
    <!--StartFragment--><p class=MsoNormal><![if !supportLists]>3.<![endif]> Powers<o:p></o:p></p>
    <table><tr><td><p>Mode</p></td><td><p>Tune-up
      power</p><p>(dBm)</p></td></tr>
    <tr><td><p><span>802.</span><b>11b</b></p></td><td>8.5&nbsp;&plusmn;&nbsp;1</td></tr>
    </table><p>Note: the gain is 9 dBi.</p><!--EndFragment--></body></html>"""
    assert cells(html) == [
        ["3. Powers"],
        ["Mode", "Tune-up power\n(dBm)"],
        ["802.11b", "8.5 ± 1"],
        ["Note: the gain is 9 dBi."],
    ]


def test_merged_cells_leave_every_figure_in_its_column():
    html = """<table><tr><td rowspan=2>Mode<td colspan="2">Power (dBm)<td rowspan=2>Gain
    <tr><td>Chain 0<td>Chain 1
    <tr><td rowspan=3>11n<td>1<td>2<td rowspan=2>6
    <tr><td>3<td>4
    <tr><td>5<td>6<td>7</table>"""
    assert cells(html) == [
        ["Mode", "Power (dBm)", "", "Gain"],
        ["Mode", "Chain 0", "Chain 1", "Gain"],
        ["11n", "1", "2", "6"],
        ["11n", "3", "4", "6"],
        ["11n", "5", "6", "7"],
    ]


def test_a_figure_that_is_merged_across_holds_for_each_column():
    html = "<tr><td colspan=3>802.11b<tr><td>CCK<td colspan=2>17 ± 1"
    assert cells(html) == [["802.11b", "", ""], ["CCK", "17 ± 1", "17 ± 1"]]


def test_rows_without_their_table_are_read():
    assert cells("<tr><td>a<br>b</td><td></td><td>1</td></tr>") == [["a\nb", "", "1"]]


@pytest.mark.parametrize(
    ("html", "text"),
    [
        ("2<sup>1</sup>", "2^1"),
        ("7.4x10<sup>-4</sup>", "7.4x10^-4"),
        ("<del>1</del><ins>2</ins>", "(struck out: 1) 2"),
        ("<p>1</p><p>2</p>", "1\n2"),
        ('5" &lt;b&gt;<script>alert(1)</script>', '5" <b>'),
    ],
)
def test_figures_are_never_run_together(html, text):
    assert cells(f"<table><tr><td>{html}</td></tr></table>") == [[text]]


@pytest.mark.parametrize(
    ("html", "why"),
    [
        ("<p>Words</p>", "no table"),
        ("<table><tr><td><table><tr><td>1</table></table>", "inside a table"),
        ("<table><tr><td colspan=101>1</table>", "too many columns"),
        ("<table><tr><td rowspan=0>" + "x" * 100_000 + "<tr>" * 100, "too large"),
    ],
    ids=lambda value: value[:14],
)
def test_what_cannot_be_laid_out_is_refused(html, why):
    with pytest.raises(RequestRefused, match=why):
        tab_separated(html)
