"""Long results print each mode's worst case, and lose nothing that decides the verdict."""

import io
import random
import re

import pytest
from exhibits import HOUSES, example, html_text, in_house, including
from products import RULES, mode, radio, spec
from pypdf import PdfReader

import rfreport
from rfreport.evaluation.printed_rows import printed_rows
from rfreport.pdf.engines import choose_engine
from rfreport.render.conditions import conditions_of
from rfreport.render.printed import printed_lines
from rfreport.result import Question

NOTICE = "list the worst case of each operating mode"
ANTENNAS = [{"name": f"Antenna {n}", "gain": f"{n} dBi"} for n in range(1, 5)]
FACES = [{"name": f"Face {n}", "separation": f"{20 + 30 * n} mm"} for n in range(1, 7)]


def random_product(seed):
    """Two radios with more than 60 rows, of which some fail, at positions or with none."""
    pick = random.Random(seed).choice
    positions = [{"name": "Back", "separation": "5 mm"}, {"name": "Edge", "separation": "6 cm"}]
    where = pick([{"positions": positions}, {"separation": "8 mm"}, {"separation": "20 cm"}])
    modes = [
        {
            "name": f"M{number}x",
            "frequencies": [f"{pick([13, 900, 2400, 5200, 5980]) + 7 * n} MHz" for n in range(8)],
            "power": pick(["0.5 mW", "1.2 mW", "4 mW", "30 mW", "3 W"]),
            **pick([{}, {}, {"duty_cycle": "25 %"}, {"body": "extremity"}]),
        }
        for number in range(6)
    ]
    radios = [{"modes": own, "antennas": ANTENNAS[::3], **where} for own in (modes[:4], modes[4:])]
    return spec(RULES[seed % len(RULES)], *radios, simultaneous=pick(["all", "all", "none"]))


def squeezed(text):
    return "".join(text.split())


@pytest.mark.parametrize("seed", range(15))
def test_shortening_loses_no_fail_question_or_condition(evaluate, seed):
    result = evaluate(random_product(seed))
    result = result.model_copy(update={"questions": (Question(id="q-1", text="Is it so?"),)})
    (assessment,) = result.assessments
    printed = printed_rows(result.inputs, assessment)
    assert len(printed.rows) < len(assessment.rows)

    def failures(rows):
        return {(row.radio, row.mode, row.position, row.needed) for row in rows if not row.passes}

    def uses(rows):
        return {(row.radio, row.mode, row.position) for row in rows}

    assert failures(printed.rows) == failures(assessment.rows)
    assert uses(printed.rows) == uses(assessment.rows)

    text = html_text(in_house(result, list(HOUSES)[seed % len(HOUSES)]))
    assert NOTICE in text
    assert "Is it so?" in text
    page = squeezed(text)
    assert all(squeezed(line.text) in page for line in printed_lines(result))
    for condition in conditions_of(including(result, "all-rows"), assessment):
        assert squeezed(condition) in page
    conclusion = text.rpartition("Conclusion")[2].partition("Worksheet")[0]
    for row in (row for row in assessment.rows if not row.passes):
        assert re.search(rf"{row.mode}[^M]*{row.antenna}", conclusion)
        assert row.needed in conclusion
    failing_sums = [group for group in assessment.groups if not group.passes]
    assert conclusion.count("A + B") == len(failing_sums)


def channels(count):
    """One mode whose power is highest on its tenth channel."""
    rows = [f"GFSK,{2402 + n},{5 if n == 9 else 1}±1" for n in range(count)]
    return "\n".join(["Mode,Frequency (MHz),Tune-up (dBm)", *rows])


def from_table(write, evaluate, table, rules="fcc-v06", **top):
    write(table, "specs/power.csv")
    ble = {"gain": "0 dBi", "modes_from": "power.csv"}
    return evaluate(spec(rules, ble, separation="5 mm", **top))


@pytest.mark.parametrize(
    ("count", "include", "lines"), [(60, [], 60), (61, [], 1), (61, ["all-rows"], 61)]
)
def test_more_than_60_rows_are_shortened(write, evaluate, count, include, lines):
    report = {"include": include} if include else {"paper": "a4"}
    result = from_table(write, evaluate, channels(count), report=report)
    text = html_text(result)
    assert len(result.assessments[0].rows) == count
    assert text.count(" Pass") == lines
    assert "2411 5±1 6.0 3.98 5 1.236" in text  # 3.98 / 5 × √2.411
    assert (NOTICE in text) == (lines == 1)


def test_a_weak_channel_near_1_mw_does_not_hide_the_strong_one(evaluate):
    weak = mode("2402", 15, "0.99 mW") | {"frequencies": [f"{2402 + n} MHz" for n in range(70)]}
    result = evaluate(spec("fcc-2021", radio(weak, mode(2480, 15, "3 mW", name="Mode 1"))))
    assert 3 in [row.power_mw for row in printed_rows(result.inputs, result.assessments[0]).rows]


def pages(result, engine):
    return len(PdfReader(io.BytesIO(rfreport.render_pdf(result, engine))).pages)


@pytest.fixture
def quick_engine():
    try:
        return choose_engine("plutoprint").name
    except rfreport.InputError as error:
        pytest.skip(str(error))


@pytest.mark.parametrize(("name", "most"), [("e-reader", 3), ("gateway", 4)])
def test_a_short_product_has_few_pages(engine, name, most):
    assert pages(example(name), engine) <= most


def test_the_e_reader_has_the_six_parts_of_a_filed_exhibit():
    assert re.findall("<h[23]>(.*?)<", rfreport.render_html(example("e-reader"))) == [
        "RF Exposure Evaluation Method",
        "EUT Specification",
        "Limits for Maximum Permissible Exposure (MPE)",
        "SAR Test Exclusion Thresholds for 100 MHz – 6 GHz and ≤ 50 mm",
        "Measurement Result",
        "Conclusion",
    ]


def test_a_tablet_with_40_bands_takes_15_pages(evaluate, quick_engine):
    bands = [
        {"frequencies": f"{620 + 120 * n}-{680 + 120 * n} MHz", "power": "8 ± 1 dBm"}
        for n in range(40)
    ]
    cellular = radio(*bands, antennas=ANTENNAS, positions=FACES)
    result = evaluate(spec("fcc-2021", cellular, mode("2402-2480", 20, 1.26), simultaneous="all"))
    assert pages(result, quick_engine) <= 15


def test_2000_rows_of_100_modes_take_10_pages(write, evaluate, quick_engine):
    rows = [f"Mode {n // 20},{2402 + n % 20 * 4},{n % 70 / 10}±1" for n in range(2000)]
    table = "\n".join(["Mode,Frequency (MHz),Tune-up (dBm)", *rows])
    result = from_table(write, evaluate, table, "fcc-2021")
    assert pages(result, quick_engine) <= 10
    assert len(printed_rows(result.inputs, result.assessments[0]).rows) == 100
    failing = {row.mode for row in result.assessments[0].rows if not row.passes}
    assert set(re.findall(r"Mode \d+", html_text(result).rpartition("Conclusion")[2])) == failing
