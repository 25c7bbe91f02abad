"""The engineer's page. Expected figures are worked out in the comments."""

import html
import random
import re

import pytest
from exhibits import EXAMPLES, TAG, example
from products import mode, spec

from rfreport.api import render_design_summary

GATEWAY = """\
product: {{name: Example gateway}}
rules: {rules}
separation: {separation}
radios:
  - name: A
    gain: {gain}
    modes:
      - {{name: Low, frequencies: 900 MHz, power: {low:.2f} ± 0 dBm}}
      - {{name: High, frequencies: 2400 MHz, power: {high:.2f} ± 0 dBm}}
  - name: B
    gain: 0 dBi
    modes:
      - {{name: Other, frequencies: 5800 MHz, power: {other:.2f} ± 0 dBm}}
"""
FIGURES = {"rules": "fcc-v06", "separation": "20 cm", "gain": "6 dBi"}


def text_of(page):
    body = page.partition("<body>")[2]
    return " ".join(html.unescape(re.sub("<[^>]*>", " ", body)).split())


def cards_of(result):
    return text_of(render_design_summary(result).partition("<nav>")[0])


@pytest.mark.parametrize("name", EXAMPLES)
def test_each_example_has_a_page_that_stands_alone(name):
    page = render_design_summary(example(name))
    assert "do not file this page" in page
    assert page.count('<section class="card ') == len(example(name).assessments)
    assert not re.search(r'src=|url\(|<script|href="[^#]', page)
    assert set(re.findall('href="#([^"]+)"', page)) <= set(re.findall(' id="([^"]+)"', page))
    assert "None" not in text_of(page).replace("combinations None", "")


def test_a_failing_sum_gets_its_limiter_and_three_remedies(evaluate):
    # At 20 cm the sphere is 5026.5 cm². Low: 3162.3 mW / 5026.5 / 0.6 = 1.0485. B: 0.1989.
    # The sum, 1.2475, is 0.961 dB over, and falls to 1 at 22.3 cm.
    # A may have 0.8011 of the limit, which is 1.169 dB less gain.
    cards = cards_of(evaluate(GATEWAY.format(**FIGURES, low=29, high=20, other=30)))
    assert "Fail Margin −0.97 dB" in cards
    assert "Limited by A + B simultaneously The greatest exposure ratio is from A, Low" in cards
    assert "Reduce every radio’s power by 0.97 dB." in cards
    assert "Increase the separation to 23 cm." in cards
    assert "Limit the antenna gain of A to 4.83 dBi" in cards
    assert "gain of B" not in cards


def test_each_remedy_makes_the_product_pass(evaluate):
    chance, tried = random.Random(22), set()
    for _ in range(25):
        powers = {name: round(chance.uniform(20, 34), 2) for name in ("low", "high", "other")}
        given = FIGURES | powers | {"rules": chance.choice(["fcc-v06", "fcc-2021", "ised-6", "eu"])}
        cards = cards_of(evaluate(GATEWAY.format(**given))).replace("−", "-")
        changes = {}
        if cut := re.search(r"power by ([\d.]+) dB", cards):
            changes["power"] = {name: dbm - float(cut[1]) for name, dbm in powers.items()}
        if distance := re.search(r"separation to (\d+ cm)", cards):
            changes["distance"] = {"separation": distance[1]}
        if gain := re.search(r"gain of A to (\S+ dBi)", cards):
            changes["gain"] = {"gain": gain[1]}
        for change in changes.values():
            assert evaluate(GATEWAY.format(**given | change)).verdict != "fail"
        tried |= changes.keys()
    assert tried == {"power", "distance", "gain"}


def test_a_reported_sar_over_the_limit_gets_no_power_cut(evaluate):
    cards = cards_of(evaluate(TAG.replace("3 ± 1 dBm", "23 ± 1 dBm, sar: 1.9 W/kg")))
    assert "Fail" in cards
    assert "Limited by BLE, GFSK at 2480 MHz" in cards
    assert "To pass" not in cards


def test_a_ratio_of_fields_is_not_shown_as_a_power_margin():
    # Canada's ratio for the charger is 0.2785 / 4.932 A/m. Read as a power, that would be 12.48 dB.
    text = text_of(render_design_summary(example("charger")))
    assert "0.2785 against 4.932 A/m Pass 5.65 % of limit" in text


def test_only_a_module_has_a_statement_for_its_integration_manual():
    assert "gain for Cellular must not exceed" in text_of(
        render_design_summary(example("cellular-module"))
    )
    assert "integration manual" not in render_design_summary(example("gateway"))


def test_many_modes_are_folded_with_the_worst_first(evaluate):
    modes = "".join(
        f"      - {{name: M{dbm}, frequencies: 2480 MHz, power: {dbm} ± 0 dBm}}\n"
        for dbm in range(-10, 30)
    )
    page = render_design_summary(evaluate(TAG.partition("      - {")[0] + modes))
    shown, _, folded = page.partition("Margin of each mode")[2].partition("<details>")
    assert re.findall(r"<td>M(\d+)", shown) == [str(dbm) for dbm in range(29, 21, -1)]
    # 10 mW / 5 mm × √2.48 = 3.1 is the least that fails, so 20 modes do.
    assert folded.startswith("<summary>32 more, of which 12 fail")


def test_questions_answers_and_sources_are_shown(evaluate):
    doubtful = TAG.replace("2480 MHz", "248 MHz")
    draft = evaluate(doubtful)
    assert "Draft: 1 open question" in cards_of(draft)
    text = text_of(render_design_summary(draft))
    assert f"confirmed: {draft.questions[0].id}:" in text
    assert [option.label in text for option in draft.questions[0].options] == [True, True]
    answered = evaluate(f"{doubtful}confirmed:\n  {draft.questions[0].id}: A licensed variant.")
    text = text_of(render_design_summary(answered))
    assert "Reason: A licensed variant." in text
    assert re.search(r"Antenna gain 0 dBi \S+\.yaml:6 radios\[0\]\.gain", text)


def test_users_text_stays_text_and_house_templates_are_not_used(evaluate, write):
    write("{{ broken", "templates/design.html")
    name = "<i>{{ 7*7 }} & 0.0000897"
    spec = TAG.replace("3 ±", "23 ±") + TAG.partition("radios:\n")[2].replace("BLE", "Two")
    for word in ("Example tag", "BLE", "GFSK"):
        spec = spec.replace(word, f"'{name}'")
    page = render_design_summary(evaluate(spec))
    assert "<i>{{" not in page
    assert page.count("{{ 7*7 }}") == page.count(html.escape(name)) > 5


def test_without_a_margin_the_row_that_fails_a_combination_is_named(evaluate):
    """No FCC method covers a portable at 60 GHz, so neither it nor its sum has a figure."""
    result = evaluate(spec("fcc-v06", mode(2450, 5, 1), mode(60_000, 5, 100), simultaneous="all"))
    assert result.assessments[0].spare_db is None
    limited_by = cards_of(result).partition("Limited by")[2]
    assert limited_by.strip().startswith("B, Mode 1 at 60000 MHz")
