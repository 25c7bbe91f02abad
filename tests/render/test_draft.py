import pytest
from exhibits import TAG, html_text, pages_of, with_released_templates

import rfreport
from rfreport.result import Question

DOUBTFUL = TAG.replace("name: BLE", "name: BLE\n    peak_power: 40 dBm")


def first_page(result, engine=None):
    return "".join(pages_of(rfreport.render_pdf(result, engine))[0].split())


@pytest.mark.parametrize("released", [False, True])
@pytest.mark.parametrize("cover", ["", "lab: Nowhere Laboratory"])
def test_a_question_stands_on_the_first_page_of_a_draft(evaluate, cover, released):
    result = evaluate(DOUBTFUL + cover)
    (question,) = result.questions
    page = first_page(with_released_templates(result) if released else result)
    assert "DRAFT:notforfiling" in page
    assert "".join(question.text.split()) in page


def test_forty_questions_fit_on_the_first_page(evaluate, engine):
    text = "The note under the table names a gain of 9 dBi, which is not evaluated. Does it apply?"
    questions = tuple(Question(id=f"q-{n}", text=f"{text} {text}") for n in range(40))
    result = evaluate(DOUBTFUL + "lab: L").model_copy(update={"questions": questions})
    page = first_page(result, engine)
    assert all(f"({each.id})" in page for each in questions)


@pytest.mark.parametrize(
    "frame", ["<title>T</title><!-- <body> --><BODY class=own>Ours</BODY>", "<title>T</title>Ours"]
)
def test_no_house_template_drops_the_questions(write, evaluate, frame):
    write(frame, "templates/exhibit.html")
    write("", "templates/questions.html")
    result = evaluate(DOUBTFUL)
    page = rfreport.render_html(result).rpartition("-->")[2]
    assert page.index('class="draft"') < page.index("BLE has a peak power") < page.index("Ours")


def test_omit_keeps_the_questions(evaluate):
    spec = DOUBTFUL.replace("report: {", "report: {omit: [headroom, chart, passed-over], ")
    assert "BLE has a peak power" in html_text(evaluate(spec))


def test_an_answer_ends_the_draft_and_is_not_printed(evaluate):
    (question,) = evaluate(DOUBTFUL).questions
    page = rfreport.render_html(evaluate(DOUBTFUL + f"confirmed: {{{question.id}: Receives only}}"))
    for words in ("DRAFT", "Receives only", question.id):
        assert words not in page.partition("<body")[2]
