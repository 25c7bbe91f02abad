"""Where pages break, whichever engine sets them."""

import io
import random
import re

import pdfplumber
import pytest
from exhibits import TAG, pages_of
from pdfs import made

import rfreport

SMALL_PAGE = "@page { size: 148mm 135mm }"


@pytest.fixture
def set_pages(evaluate, engine):
    """The exhibit's stylesheet, with another body."""
    result = evaluate(TAG)
    head = rfreport.render_html(result).partition("<body")[0]

    def set_pages(body, css=""):
        html = f"{head}<body><style>{SMALL_PAGE} {css}</style><main>{body}</main></body></html>"
        return made(result, engine, html).data

    return set_pages


def table(number, rows):
    lines = "".join(f"<tbody><tr><td>{'first' if n == 0 else 'row'}{number}." for n in range(rows))
    head = f"<caption>caption{number}.</caption><thead><tr><th>head{number}.</thead>"
    return f'<div class="table{" whole" * (rows < 6)}"><table>{head}{lines}</table></div>'


def section(number, chance):
    """A heading, and the mark that must share its page."""
    words = f"first{number}. " + "word " * chance.choice([5, 60, 145])
    follows = chance.choice(
        [
            f"<p>{words}</p>",
            f"<ul><li>{words}<li>more</ul>",
            table(number, chance.choice([2, 5, 8, 30])),
            f'<p class="lead">lead</p>{table(number, chance.choice([3, 20]))}',
            f"<h3>sub</h3><div><p>{words}</p><p>more</p></div>",
        ]
    )
    gap = f'<div class="whole" style="height:{chance.randrange(15, 120)}pt">gap</div>'
    return f"{gap}<h2>heading{number}.</h2>{follows}"


@pytest.mark.parametrize("seed", range(3))
def test_a_heading_or_caption_stays_with_what_follows(set_pages, seed):
    chance = random.Random(seed)
    pages = pages_of(set_pages("".join(section(number, chance) for number in range(20))))
    for number in range(20):
        (page,) = (page for page in pages if f"first{number}." in page)
        assert f"heading{number}." in page
        assert all(each == page for each in pages if f"caption{number}." in each)
        assert all(f"head{number}." in each for each in pages if f"row{number}." in each)
    assert all(len(page.splitlines()) > 1 for page in pages), "a blank page"


def test_a_house_rule_that_depends_on_neighbours_still_applies(set_pages):
    css = (
        "main > h2 { font-size: 21pt } h2:first-child { font-size: 22pt } p + p { font-size: 7pt }"
    )
    pdf = set_pages(
        "<p>A</p><h2>B</h2><p>C</p><p>D</p><h2 id=e>E</h2>", css + "#e {font-size: 9pt}"
    )
    with pdfplumber.open(io.BytesIO(pdf)) as document:
        sizes = {each["text"]: round(each["size"]) for each in document.pages[0].chars}
    assert [sizes[letter] for letter in "ABCDE"] == [10, 21, 10, 7, 9]


@pytest.mark.parametrize(
    ("selector", "expected"),
    [
        ("main p:first-of-type", "A"),
        ("main p:last-of-type", "E"),
        ("main > :nth-child(2)", "B"),
        ("main h2:nth-child(2), main h2:nth-of-type(3)", "B"),
        ("main p:nth-of-type(2), td:nth-child(2)", "CG"),
        ("main p:first-of-type::first-letter", "A"),
    ],
)
def test_a_house_rule_that_counts_siblings_counts_those_of_the_page(set_pages, selector, expected):
    body = "<p>A</p><h2>B</h2><p>C</p><h2>D</h2><p>E</p><table><tr><td>F<td>G</table>"
    pdf = set_pages(body, f"{selector} {{ font-size: 30pt }}")
    with pdfplumber.open(io.BytesIO(pdf)) as document:
        large = [letter["text"] for letter in document.pages[0].chars if letter["size"] > 29]
    assert "".join(sorted(large)) == expected


def test_a_class_that_is_named_like_a_counting_selector_still_applies(set_pages):
    body = '<p>A</p><p class="certificate-of-type">B</p>'
    pdf = set_pages(body, ".certificate-of-type { font-size: 30pt }")
    with pdfplumber.open(io.BytesIO(pdf)) as document:
        large = [letter["text"] for letter in document.pages[0].chars if letter["size"] > 29]
    assert large == ["B"]


def test_only_a_word_too_long_for_any_line_is_split(set_pages):
    pdf = set_pages(f"<p>{'threshold<sub>20</sub> ' * 60}</p><p>a <b>b</b> {'W' * 90}</p>")
    text = "\n".join(pages_of(pdf))
    assert text.count("threshold") == 60
    assert len(re.findall("W+", text)) > 1
    assert text.count("W") == 90
