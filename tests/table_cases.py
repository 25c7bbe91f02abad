"""Named power tables from tables/cases/*.yaml, as the parameters of a test."""

from pathlib import Path
from textwrap import indent
from types import SimpleNamespace

import pytest
import yaml

FOLDER = Path(__file__).parent / "tables/cases"


def read_cases(name):
    return yaml.safe_load((FOLDER / f"{name}.yaml").read_text(encoding="utf-8"))


def for_each_case(name):
    """Run a test once for each case in the file. Its `case` has the case's keys as attributes."""
    cases = []
    for title, keys in read_cases(name).items():
        case = SimpleNamespace(**{"title": title, "options": "", **keys})
        case.radio = indent(keys.get("radio", ""), "    ")  # as the `table` fixture takes it
        cases.append(pytest.param(case, id=title))
    return pytest.mark.parametrize("case", cases)
