import html
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rfreport.render.prose import users_markdown


def seen(text):
    page = str(users_markdown(text)).replace("<br>", " ")
    return " ".join(html.unescape(re.sub("<[^>]*>", "", page)).split())


@pytest.mark.parametrize(
    "text",
    [
        "2*0.577*100/4.615",
        "2 * 0.577 * 100",
        "2 *0.577* 100",
        "(t1+t2)*n*(1/T)*100",
        "10**3 and 10**-2",
        "t_on/t_off and P_(avg)_max",
        "5 dBi* and 3 dBi*",
        "> 20 cm",
        "The distance is\n>= 20 cm\n< 1 m",
        "23 dBm\n+ 2 dB\n- 1 dB",
        "# 3 is the worst antenna",
        "[1]: 9dBi",
        "20. That is the distance in cm.",
        "5. Five\n7) Seven",
        "| a |\n|---|\n| 1 | 2 |",
    ],
)
def test_figures_and_signs_stay_as_typed(text):
    assert seen(text) == " ".join(text.split())


@pytest.mark.parametrize(
    ("text", "markup"),
    [
        ("It is **20 cm** away", "<strong>20 cm</strong>"),
        ("**20**cm", "<strong>20</strong>cm"),
        ("**2*0.577*100**", "<strong>2*0.577*100</strong>"),
        ("距离**20厘米**以上", "<strong>20厘米</strong>"),
        ("an *upper* bound", "<em>upper</em>"),
        ("- 4 ms on\n- 2 ms off", "<li>4 ms on</li>\n<li>2 ms off</li>"),
        ("* one\n* two", "<ul>"),
        ("- the only one", "<li>the only one</li>"),
        ("1. One\n2. Two", "<ol>\n<li>One</li>"),
        ("| t |\n|---|\n| 4 |", "<td>4</td>"),
    ],
)
def test_bold_lists_and_tables_work(text, markup):
    assert markup in users_markdown(text)


_OPERANDS = st.sampled_from(["2", "0.577", "100", "t", "T", "(1/8)", "(a+b)", "P_max", "50%"])
_OPERATORS = st.sampled_from(["*", "/", "+", "-", " * ", " / ", " = ", " > ", "^"])


@given(_OPERANDS, st.lists(st.tuples(_OPERATORS, _OPERANDS), min_size=1, max_size=8))
def test_any_formula_stays_as_typed(first, rest):
    formula = first + "".join(operator + operand for operator, operand in rest)
    assert seen(formula) == formula
