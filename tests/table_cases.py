"""Named power tables from tables/cases/*.yaml, as the parameters of a test."""

from math import log10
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


def summarise_modes(spec):
    """Each mode's maximum power and its frequencies, like "17 dBm at 2412-2462 MHz"."""
    found = []
    for mode in spec.modes:
        power_dbm = round(10 * log10(mode.level.maximum_mw), 2)
        spans = ["-".join(f"{mhz:g}" for mhz in sorted({*span})) for span in mode.frequencies_mhz]
        found.append(f"{power_dbm:zg} dBm at {', '.join(spans)} MHz")
    return found
