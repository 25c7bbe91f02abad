import re

import pytest
from exhibits import example, example_pdf, html_text, pages_of
from hypothesis import given, settings
from products import RULES, mode, products, spec

import rfreport
from rfreport.render.chapter import chapters_of

CHART = {"include": ["chart"]}


def test_a_failing_sum_is_shaded_to_its_end(evaluate):
    # Each is EIRP / (4π 400) of 1 mW/cm²: 93 % and 88 %.
    result = evaluate(spec("fcc-v06", mode(2440, 200, 4675), mode(2440, 200, 4423), report=CHART))
    svg = re.search(r'aria-label="181 %">.*?</svg>', rfreport.render_html(result), re.DOTALL)[0]
    parts = re.findall(r'<rect x="([\d.]+)%".*?width="([\d.]+)%".*?fill="(#\w+)"', svg)
    limit = float(re.findall(r'<line x1="([\d.]+)%"', svg)[-1])
    assert sum(float(width) for _, width, _ in parts) / limit == pytest.approx(1.81, abs=0.005)
    assert all(int(fill[3:5], 16) < 0x80 for _, _, fill in parts)


@pytest.mark.parametrize("name", ["thermostat", "wrist-device", "gateway"])
def test_no_radio_is_drawn_longer_than_its_sum(name):
    for chapter in chapters_of(example(name))[1]:
        *radios, total = (sum(width for _, width in bar.parts) for bar in chapter.bars)
        assert max(radios) <= total


def test_where_the_limits_differ_the_chart_says_so(evaluate):
    # 9 mW at 5 mm is 94 % of the exclusion, and an estimated SAR of 23 % of 1.6 W/kg.
    text = html_text(evaluate(spec("fcc-v06", mode(2440, 5, 9), mode(2440, 5, 1), report=CHART)))
    assert "The standalone threshold is more restrictive" in text


@pytest.mark.parametrize("rules", RULES)
def test_a_bar_crosses_the_limit_only_if_it_fails(evaluate, rules):
    @settings(max_examples=25)
    @given(products(rules))
    def check(product):
        (chapter,) = chapters_of(evaluate(product.text()))[1]
        for bar in (bar for bar in chapter.bars if bar.parts):
            end = sum(bar.parts[-1])
            assert end <= 100.01
            assert end <= chapter.limit_at + 0.02 if bar.passes else end >= chapter.limit_at - 0.02

    check()


def test_a_chart_stays_with_its_table_and_each_regime_starts_a_page():
    pages = pages_of(example_pdf("thermostat"))
    for regime in ("United States", "Canada", "European Union"):
        (page,) = (page for page in pages if f"{regime}: worst case" in page)
        assert f"{regime}: percent of the limit" in page
        assert any(re.fullmatch(rf"\d\s+{regime}", page.splitlines()[1]) for page in pages)


def test_the_density_chart_meets_each_limit_at_its_distance(evaluate):
    # 100 W: √(100000 / 4π) = 89.21 cm for 1 mW/cm², and 39.89 cm for 5.
    result = evaluate(spec("fcc-v06", mode(2440, 1000, "100 W"), report=CHART))
    text = html_text(result)
    assert "General limit, 1: met from 0.893 m" in text
    assert "Occupational limit, 5: met from 0.399 m" in text
    page = rfreport.render_html(result)
    x0, y0, x1, y1 = map(float, re.split("[ ,]", re.search('polyline points="(.*?)"', page)[1]))
    circles = re.findall(r'<circle cx="(.*?)" cy="(.*?)"', page)
    assert len(circles) == 2
    for x, y in circles:
        assert y0 + (y1 - y0) * (float(x) - x0) / (x1 - x0) == pytest.approx(float(y), abs=0.2)


def test_there_is_no_density_chart_within_20_cm_or_when_omitted(evaluate):
    assert "against distance" not in html_text(example("mobile-module"))
    quiet = spec("fcc-v06", mode(2440, 1000, "100 W"), category="fixed", report={"omit": ["chart"]})
    assert "against distance" not in html_text(evaluate(quiet))


@pytest.mark.parametrize(
    ("keys", "has_chart", "has_column"),
    [
        ({}, False, False),
        ({"category": "fixed"}, True, True),
        ({"report": CHART}, True, False),
        ({"report": {"include": ["headroom"]}}, False, True),
    ],
)
def test_only_a_station_has_its_chart_and_distances_unasked(evaluate, keys, has_chart, has_column):
    text = html_text(evaluate(spec("fcc-v06", mode(2440, 1000, "100 W"), **keys)))
    assert ("against distance" in text) == has_chart
    assert ("Compliance distance (cm)" in text) == has_column
