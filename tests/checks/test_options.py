"""Every kind of question, taken through each of its options."""

import re
from pathlib import Path

import pytest
import yaml
from question_cases import QUESTION_CASES

import rfreport
from rfreport.checks.registry import all_checks

# What a user might write where an option asks for a figure.
FIGURES = {
    "aperture": {"diameter": "1.2 m", "efficiency": "65 %"},
    "band": "0.1-7125 MHz",
    "charger": {"coil_power": "15 W", "contact": "yes"},
    "eirp": "2 W",
    "erp": "2 W",
    "field_strength": "120 dBuV/m @ 3 m",
    "frequencies": "2437 MHz",
    "gain": "43 dBi",
    "peak_power": "1 mW",
    "power": "40 W",
    "radios": [{"name": "Other", "not_evaluated": "It is certified apart."}],
    "sar": "1.5 W/kg",
    "sar_10g": "1.5 W/kg",
    "separation": "25 cm",
}

# What a user would change in the line that an option points to, where that is evident.
TABLE_EDITS = {
    "a duty cycle may be a share of 1": ("0.98", "98"),
    "a blank gain is taken from another band": ("33,", "33,9"),
    "a channel does not fit the frequency": ("2412", "2462"),
    "a band does not fit the frequency": ("836", "1880"),
    "a technology does not fit the frequency": ("248", "2480"),
    "a tune-up power may be for one chain": ("30±1", "33±1"),
    "a chain's cell is blank": ("33,", "33,33"),
    "a mode has no figures": (",,", ",2412,33"),
    "a note gives a higher power": ("Note: up to 36 dBm", "Boost,2412,36±0"),
    "the spec's tolerance is worse than the table's": ("32,1", "32,3"),
    "the lab's power density is higher": ("33", "36"),
    "the lower of two gains beside an EIRP": (",3", ",-3"),
}


def edit_table(edit, old, new):
    path = Path(edit.file)
    lines = path.read_text("utf-8").splitlines()
    assert old in lines[edit.line - 1]
    lines[edit.line - 1] = lines[edit.line - 1].replace(old, new)
    path.write_text("\n".join(lines), "utf-8")


def figure_for(edit, name):
    if edit.action == "append" and name == "radios":
        strong = {"name": "LE", "frequencies": "2440 MHz", "power": "40 W"}
        return {"name": "BLE", "gain": "0 dBi", "modes": [strong]}
    if edit.action == "append":
        band = re.search(r"[\d.–]+ MHz", edit.hint)
        return {"name": "Added", "frequencies": band[0] if band else "2437 MHz", "power": "40 W"}
    if "minimum distance to the body>" in edit.hint:
        return "5 mm"
    return ["3 dBi", "3 dBi"] if edit.hint.startswith("[") else FIGURES[name]


def apply(edit):
    """Write an option's key into its file, as a script would from the Result alone."""
    path = Path(edit.file)
    tree = yaml.load(path.read_text("utf-8"), yaml.BaseLoader)
    *steps, name = [int(s) if s.isdigit() else s for s in re.findall(r"[^.\[\]]+", edit.key)]
    parent = tree
    for step in steps:
        parent = parent[step]
    assert (name in parent) == (edit.action != "add")
    value = figure_for(edit, name) if edit.value is None else edit.value
    if edit.action == "append":
        parent[name].append(value)
    else:
        parent[name] = list(value) if isinstance(value, tuple) else value
    path.write_text(yaml.safe_dump(tree, allow_unicode=True, sort_keys=False), "utf-8")


def question_of(case, folder):
    result = rfreport.evaluate(rfreport.load(case.write(folder)))
    return result, next(question for question in result.questions if question.id == case.id)


def test_every_code_that_asks_has_a_case():
    asking = {check.code for check in all_checks() if check.severity == "question"}
    assert asking == {case.code for case in QUESTION_CASES}


@pytest.mark.parametrize("case", QUESTION_CASES, ids=lambda case: case.name)
def test_each_option_settles_its_question(case, tmp_path):
    draft, question = question_of(case, tmp_path)
    (finding,) = (finding for finding in draft.findings if finding.id == case.id)
    assert question.text.endswith("?") and str(tmp_path) not in question.text
    assert finding.options == question.options
    assert sum(option.declaration is not None for option in question.options) <= 1

    for number, option in enumerate(question.options):
        assert (option.set is None) != (option.declaration is None)
        assert option.label in finding.message
        if option.declaration:
            assert finding.message.endswith(f"confirmed:\n  {case.id}: Your reason.")
            spec = case.write(tmp_path, f"confirmed:\n  {case.id}: Checked against the design.\n")
        else:
            folder = tmp_path / str(number)
            spec = case.write(folder)
            edit = question_of(case, folder)[1].options[number].set
            assert edit.action == "table" or edit.value is not None or "<" in edit.hint
            if edit.action == "table":
                assert Path(edit.file).suffix != ".yaml" and Path(edit.file).is_file()
                if case.name not in TABLE_EDITS:
                    continue
                edit_table(edit, *TABLE_EDITS[case.name])
            else:
                apply(edit)
        try:
            result = rfreport.evaluate(rfreport.load(spec))
        except rfreport.InputError as error:
            # A charger that is given by its power is led on to its measured fields.
            assert option.set.key.endswith("charger") and '"fields"' in str(error)
            continue
        if option.set and option.set.action == "append":
            assert result.verdict == "fail"  # the added mode is evaluated
        else:
            assert case.id not in [question.id for question in result.questions], option.label


def test_the_pasted_lines_keep_the_other_keys_of_modes_from(write, evaluate):
    header = 'Mode,Frequency (MHz),"P, avg. [dBm]",Ref.,Time-averaged power (dBm),Duty cycle (%)'
    write(f"{header}\n802.11b,2412,1,x,36,50\n", "specs/t.csv")
    head = "product: Sample\nrules: fcc-v06\nseparation: 20 cm\ngain: 3 dBi\nradios:\n- name: W\n"
    keys = '{file: t.csv, ignore: Ref., columns: {"P, avg. [dBm]": label}}'
    (asked,) = (found for found in evaluate(f"{head}  modes_from: {keys}\n").findings if found.open)
    (line,) = (line.strip() for line in asked.message.splitlines() if "modes_from: " in line)
    assert yaml.safe_load(line)["modes_from"] == {
        "file": "t.csv",
        "columns": {"P, avg. [dBm]": "label"},
        "ignore": ["Ref.", "Duty cycle (%)"],
    }
    assert evaluate(f"{head}  {line}\n").verdict == "fail"  # 39 dBm is 1.58 mW/cm²
