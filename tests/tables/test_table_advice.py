"""Every refused table has a way out: its advice is followed to the letter, twice at most."""

import re
from types import SimpleNamespace

import pytest
from table_cases import for_each_case, read_cases, summarise_modes

import rfreport
from rfreport.tables.column_errors import RETYPE

SPEC = """\
product: Sample
rules: fcc-v06
separation: 20 cm
gain: 2 dBi
radios:
  - name: Radio
    modes_from: power.csv
"""
REFUSED = ("faulty", "suggested_columns", "unclear_columns", "unsafe_bounds", "dead_ends")
# Advice that only the user can follow, by putting right the cell or row that the error names.
EDITS = re.compile(
    "fill it in|write it like|; write |check its quotation marks|may need quotes|move it below"
    "|correct the one that is wrong"
)


def problems_or_spec(path):
    try:
        return [], rfreport.load(path)
    except rfreport.InputError as error:
        return error.problems, None


def follow(message, spec, table):
    """Return the spec and table after doing what a message says, or None if it takes the user."""
    message = message.replace(": ROLE", ": ignore")  # always among the choices
    if pasted := re.search(r"modes_from: \{file.*?\}\}", message):
        return re.sub("modes_from: .*", lambda _: pasted[0], spec), table
    if pasted := re.search(r"replace the columns of modes_from by: (columns: \{.*?\})", message):
        return re.sub(r"columns: \{.*?\}", lambda _: pasted[1], spec), table
    if band := re.search('like "(band: .*?)"', message):
        return f"{spec}    {band[1]}\n", table
    if RETYPE in message:
        header = re.search('under the header "(.*?)"', message)[1]
        return SPEC, f"{header}\nRetyped, 2412, 17\n"
    assert EDITS.search(message), f"no advice in: {message}"
    return None


def way_out(write, table):
    """Follow the advice twice at most. Return the first message, and the Spec if one loads."""
    files, messages = (SPEC, table), []
    while files:
        write(files[1], "specs/power.csv")
        problems, spec = problems_or_spec(write(files[0]))
        if spec:
            return messages[0], spec
        assert len(messages) < 2, [*messages, problems[0].message]
        messages.append(problems[0].message)
        files = follow(messages[-1], *files)
    return messages[0], None


@pytest.mark.parametrize(
    "case",
    [
        pytest.param(SimpleNamespace(**{"reads": None, **case}), id=title)
        for name in REFUSED
        for title, case in read_cases(name).items()
    ],
)
def test_the_advice_leads_out_in_two_steps(write, case):
    _, spec = way_out(write, case.table)
    if case.reads:
        assert summarise_modes(spec) == case.reads


@for_each_case("dead_ends")
def test_the_first_error_names_the_cause(write, case):
    assert case.error in way_out(write, case.table)[0]


def test_the_line_to_paste_keeps_the_roles_that_the_spec_has(table, error):
    text = "Op,Frequency (MHz),Power\nb,2412,17"
    message = error(table, text, options="columns: {Op: mode}")
    assert 'by: columns: {"Op": mode, "Power": power in dBm}' in message
