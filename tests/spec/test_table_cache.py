"""A load that reuses the last reading of a table gives exactly what a fresh load gives."""

import io
import random

import openpyxl
import pytest

import rfreport
from rfreport.api import load
from rfreport.common import limits
from rfreport.spec import table_rows
from rfreport.spec.table_cache import TableCache
from rfreport.spec.table_explanation import table_reports_of

BASE = """\
{base_comment}rules: {rules}
separation: {separation}
{base_setting}
"""
SPEC = """\
{comment}extends: _base.yaml
product: {product}
radios:
  - name: {radio}
    {gain}
    {setting}
    modes_from:
      file: {file}
      columns:{columns_comment}
        Level: {role}
      {option}
  - name: Second
    gain: 1 dBi
    {second}
"""
TABLE = """\
Mode,Freq (MHz),Level,{header}
{name},2412,{power},{cell}
{name},2437,9,{cell}
802.11g,2462,{power},{cell}
{last_line}
"""
COLUMNS = [
    ("Remark", "none"),
    ("Gain (dBi)", "3"),
    ("Gain (dBi),Max gain (dBi)", '"3, 5",5.5'),
    ("EIRP (dBm)", "14"),
    ("Position,Reported SAR (W/kg)", "Back,0.9"),
]
# The first of each is where a series of edits starts. Several give errors.
CHOICES = {
    "base_comment": ["", "# A comment\n"],
    "rules": ["fcc-v06", "[fcc-2021, ised-6]"],
    "separation": ["20 cm", "5 mm"],
    "base_setting": ["", "mimo: correlated", "mimo: uncorrelated", "tolerance: 1 dB"],
    "comment": ["", "# A comment\n"],
    "product": ["Tag", "Tag ü"],
    "radio": ["WLAN", "BLE"],
    "gain": ["gain: 2 dBi", "gain: 6.5 dBi", "gain: 30 dBi", "gain: 2", ""],
    "setting": [
        "",
        "band: 2400-2450 MHz",
        "duty_cycle: 50 %",
        "mimo: correlated",
        "positions: [{name: Back, separation: 5 mm}, {name: Top, separation: 30 mm}]",
    ],
    "file": ["power.csv", "power.xlsx"],
    "columns_comment": ["", "\n        # A comment"],
    "role": ["power in dBm", "power in mW", "eirp in dBm"],
    "option": ["", "range: A1:F3", "ignore: Gain (dBi)", "encoding: cp1250"],
    "second": [
        "modes: [{name: A, frequencies: 915 MHz, power: 1 mW}]",
        "modes_from: {file: power.csv, columns: {Level: power in dBm}}",
        "modes_from: {file: power.xlsx, columns: {Level: power in mW}}",
    ],
    "column": COLUMNS,
    "name": ["802.11b", "802.11b ü", "HT20 Ant 1"],
    "power": ["8", "38", "8 ± 1", "1.250 MW"],
    "last_line": ["", "Note: add 3 dB", "802.11n,2412,eight"],
    "encoding": ["utf-8", "cp1252"],
}


def workbook(table):
    book = openpyxl.Workbook()
    for line in table.splitlines():
        book.active.append(line.split(","))
    book.save(data := io.BytesIO())
    return data.getvalue()


@pytest.fixture
def write_product(write):
    """Write the spec, its base and its tables with these choices, and give the spec's path."""
    workbooks = {}  # each save has another time in it

    def write_product(**changed):
        chosen = {key: values[0] for key, values in CHOICES.items()} | changed
        table = TABLE.format(**chosen, header=chosen["column"][0], cell=chosen["column"][1])
        if table not in workbooks:
            workbooks[table] = workbook(table)
        write(table.encode(chosen["encoding"]), "specs/power.csv")
        write(workbooks[table], "specs/power.xlsx")
        write(BASE.format(**chosen), "specs/_base.yaml")
        return write(SPEC.format(**chosen))

    return write_product


def outcome(path, cache=None):
    """All that a user can see of a load: the Result or the errors, and the tables' reports."""
    try:
        spec = load(path, table_cache=cache)
        found = rfreport.evaluate(spec).to_json(), spec.origin.characters
    except rfreport.InputError as error:
        found = str(error)
    return found, table_reports_of(path, table_cache=cache)


@pytest.fixture
def readings(monkeypatch):
    """The name of each table file that is really read, in order."""
    names, read_table = [], table_rows.read_table

    def counted(request, *others):
        names.append(request.path.name)
        return read_table(request, *others)

    monkeypatch.setattr(table_rows, "read_table", counted)
    return names


@pytest.mark.parametrize("seed", range(3))
def test_any_series_of_edits_gives_what_a_fresh_load_gives(write_product, seed):
    chance, cache, chosen, loaded = random.Random(seed), TableCache(), {}, 0
    for _ in range(30):
        key = chance.choice(list(CHOICES))
        edited = chosen | {key: chance.choice(CHOICES[key])}
        path = write_product(**edited)
        fresh = outcome(path)
        assert outcome(path, cache) == fresh, edited
        if not isinstance(fresh[0], str):  # an edit that gives an error is undone
            chosen, loaded = edited, loaded + 1
    assert loaded > 15


@pytest.mark.parametrize("key", CHOICES)
@pytest.mark.parametrize("column", COLUMNS[2::2], ids=["chains", "SAR"])
def test_each_single_edit_gives_what_a_fresh_load_gives(write_product, key, column):
    start = {"column": column, "base_setting": "mimo: correlated", "name": "802.11b ü"}
    if "SAR" in column[0]:
        start |= {"setting": CHOICES["setting"][-1]}
    cache = TableCache()
    load(write_product(**start), table_cache=cache)
    for value in CHOICES[key][1:3]:
        path = write_product(**start | {key: value})
        fresh = outcome(path)
        assert outcome(path, cache) == fresh, value
        assert outcome(path, cache) == fresh, f"{value}, with the new reading kept"


def test_a_new_gain_is_evaluated_without_reading_the_table_again(write_product, readings):
    cache = TableCache()
    load(write_product(), table_cache=cache)
    spec = load(write_product(gain="gain: 6.5 dBi"), table_cache=cache)
    assert readings == ["power.csv"]
    assert [mode.gains_dbi for mode in spec.radios[0].modes] == [(6.5,)] * 3


def test_a_new_power_of_the_same_length_is_read(write_product):
    cache = TableCache()
    load(write_product(power="10"), table_cache=cache)
    spec = load(write_product(power="30"), table_cache=cache)
    assert spec.modes[0].level.maximum_mw == pytest.approx(1000)


def test_a_kept_table_still_counts_towards_the_limits(write_product, monkeypatch):
    cache, path = TableCache(), write_product(last_line="Note: " + "x " * 400)
    load(path, table_cache=cache)
    monkeypatch.setattr(limits, "CHARACTERS", 800)
    assert "power.csv" in outcome(path)[0]
    assert outcome(path, cache) == outcome(path)
