import re
from pathlib import Path

import pytest

import rfreport
from rfreport.common import limits, printing
from rfreport.spec import model, report_model
from rfreport.spec.section import Section
from rfreport.tables.columns.named_roles import ROLES

DOCS = Path(__file__).parents[2] / "docs"
SPEC = (DOCS / "spec.md").read_text(encoding="utf-8")
TABLES = (DOCS / "power-tables.md").read_text(encoding="utf-8")
SECTIONS = {
    name: each
    for module in (model, report_model)
    for name, each in vars(module).items()
    if isinstance(each, type) and issubclass(each, Section) and each is not Section
}


def block(page, language):
    return re.search(f"```{language}\n(.*?)```", page, re.DOTALL)[1]


@pytest.mark.parametrize("name", SECTIONS)
def test_every_key_is_in_the_reference(name):
    assert [key for key in SECTIONS[name].known_keys() if f"`{key}`" not in SPEC] == []


def test_the_limits_on_the_page_are_those_in_force():
    printed = re.findall(r"\b\d[\d,]*\b", SPEC.partition("## Limits")[2])
    in_force = [f"{value:,}" for name, value in vars(limits).items() if name.isupper()]
    assert sorted(printed) == sorted(in_force)


def test_the_example_spec(evaluate):
    assert evaluate(block(SPEC, "yaml")).verdict == "pass"


EXAMPLES = re.findall(r"```csv\n(.*?)```\n\n\| Mode .*?\n\|-.*?\n(.*?)\n\n", TABLES, re.DOTALL)


@pytest.mark.parametrize(("text", "rows"), EXAMPLES, ids=range(len(EXAMPLES)))
def test_each_table_on_the_page_gives_the_rows_below_it(table, text, rows):
    spec = table(text, top="separation: 20 cm\ngain: 0 dBi\n")
    printed = [[cell.strip() for cell in row.split("|")[1:-1]] for row in rows.splitlines()]
    assert printed == [
        [mode.name, printing.span(*mode.frequencies_mhz[0]), mode.level.text] for mode in spec.modes
    ]
    assert rfreport.evaluate(spec).questions == ()


def test_no_table_on_the_page_lacks_its_rows():
    assert len(EXAMPLES) == TABLES.count("```csv") > 4


def test_every_role_is_on_the_page():
    assert [role for role in ROLES if f"`{role}`" not in TABLES] == []
