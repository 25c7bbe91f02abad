import subprocess
from pathlib import Path

import rfreport
from rfreport.pipeline.tracked_files import TrackingFileReader
from rfreport.spec.file_reader import GitFiles

BASE = """\
product: {name: Module, model: M1, variants: [M2, M3]}
rules: fcc-v06
separation: 5 mm
radios:
  - name: Radio
    modes_from: power.csv
"""
TABLE = "Mode,Frequency (MHz),Power (mW)\nBLE,2402,4\n"


def test_mappings_merge_and_anything_else_replaces(write, load):
    write(BASE, "specs/_module/base.yaml")
    write(TABLE, "specs/_module/power.csv")
    spec = load("extends: _module\\base.yaml\nproduct: {name: Host, variants: [H2]}\n")
    product = spec.product
    assert (product.name, product.model, product.variants) == ("Host", "M1", ("H2",))
    assert spec.modes[0].level.maximum_mw == 4


def test_a_later_file_wins_and_every_file_is_recorded(write):
    base, table = write(BASE, "specs/_a.yaml"), write(TABLE, "specs/power.csv")
    later = write("separation: 9 mm", "specs/_b.yaml")
    path, files = write("extends: [_a.yaml, _b.yaml]"), TrackingFileReader()
    assert rfreport.load(path, files).modes[0].separation_mm == 9
    assert set(files.seen) == {str(each) for each in (path, base, later, table)}


def test_an_error_names_the_file_that_holds_it(write, load, errors, spec_text):
    write(spec_text(power="8"), "specs/_base.yaml")
    lines = errors(load, "extends: _base.yaml\nexposure: none\n")
    assert [line.split(": ")[0] for line in lines] == ["_base.yaml:8", "product.yaml:2"]


def test_every_missing_file_is_named(load, errors):
    first, second = errors(load, "format: 1\nextends:\n  - _a.yaml\n  - _b.yaml\n")
    assert first.startswith('product.yaml:3: extends[0]: cannot read "_a.yaml"')
    assert second.startswith('product.yaml:4: extends[1]: cannot read "_b.yaml"')


def test_a_cycle(write, load, error):
    write("extends: product.yaml", "specs/_a.yaml")
    assert error(load, "extends: _a.yaml").endswith("product.yaml -> _a.yaml -> product.yaml")


def test_a_folder_is_no_file(load, error):
    assert "it is not a file" in error(load, "extends: .")


def test_includes_and_tables_come_from_the_same_revision(write, error, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write(BASE, "specs/_base.yaml")
    write(TABLE, "specs/power.csv")
    write("extends: _base.yaml")
    git = ["git", "-c", "user.name=Test", "-c", "user.email=test@example.invalid"]
    for command in (["init", "-q"], ["add", "."], ["commit", "-qm", "First", "--no-gpg-sign"]):
        subprocess.run([*git, *command], check=True)
    write(TABLE.replace(",4", ",7"), "specs/power.csv")
    path = Path("specs/product.yaml")
    assert rfreport.load(path, GitFiles("HEAD")).modes[0].level.maximum_mw == 4
    assert rfreport.load(path).modes[0].level.maximum_mw == 7
    assert 'no such file at "v9"' in error(rfreport.load, path, GitFiles("v9"))
