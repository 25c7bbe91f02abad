import pytest
from click.testing import CliRunner
from exhibits import ROOT, TAG, commit_all

from rfreport.cli import main


def diff(*arguments):
    done = CliRunner().invoke(main, ["diff", *map(str, arguments)], catch_exceptions=False)
    return done.exit_code, done.output


def test_spelling_and_units_are_no_difference(write):
    respelt = (
        TAG.replace("2480 MHz", "2.48GHz")
        .replace("5 mm", "0.5 cm")
        .replace("± 1 dBm", "dBm +/- 1 dB")
    )
    assert diff(write(TAG, "a.yaml"), write(respelt, "b.yaml")) == (0, "Nothing differs.\n")


def test_inputs_figures_and_verdicts_are_shown(write):
    status, output = diff(write(TAG, "a.yaml"), write(TAG.replace("3 ±", "9 ±"), "b.yaml"))
    assert status == 1
    assert "BLE, GFSK at 2480 MHz: power 3±1 dBm -> 9±1 dBm" in output
    assert "value 0.791 -> 3.150" in output  # 2.51 mW and 10 mW, / 5 mm × √2.48
    assert "overall pass -> fail" in output


@pytest.mark.parametrize(
    ("old", "new", "line"),
    [
        ("Example tag", "Tag, fcc_id: X1", "product.fcc_id none -> X1"),
        ("0 dBi", "0.01 dBi", "gain 0 dBi -> 0.01 dBi"),
        ("power:", "eirp:", "power 3±1 dBm -> 3±1 dBm EIRP"),
        ("2480 MHz", "[2402 MHz, 2480 MHz]", "GFSK at 2402 MHz: added"),
        ("fcc-v06", "eu", "fcc-v06: removed"),
        ("5 mm", "5 mm\nreport: {revision: B}", "report.revision none -> B"),
    ],
)
def test_any_change_counts(write, old, new, line):
    status, output = diff(write(TAG, "a.yaml"), write(TAG.replace(old, new), "b.yaml"))
    assert status == 1
    assert line in output


def test_a_revision_brings_its_own_includes(write, tmp_path, monkeypatch):
    write("extends: _base.yaml")
    write(TAG, "specs/_base.yaml")
    commit_all(tmp_path)
    write(TAG.replace("0 dBi", "2 dBi"), "specs/_base.yaml")
    monkeypatch.chdir(tmp_path / "specs")
    for old in ("HEAD:specs/product.yaml", "HEAD:product.yaml", "HEAD:./product.yaml"):
        assert "gain 0 dBi -> 2 dBi" in diff(old, "product.yaml")[1]
    status, output = diff("v9:product.yaml", "HEAD:absent.yaml")
    assert status == 2
    assert 'git knows no revision "v9"' in output
    assert "git has no such file" in output
    assert diff("--", "--output=x:product.yaml", "product.yaml")[0] == 2


@pytest.mark.parametrize(
    ("name", "before", "after", "said"),
    [
        ("charger", "h: 0.22 uT", "h: 2.2 uT", "Full load, Front at 0.112–0.148 MHz: H 0.175076"),
        ("charger", "contact: yes", "contact: no", "charger.contact True -> False"),
        ("earth-station", "1.2 m", "1.3 m", "diameter 1200 mm -> 1300 mm"),
        ("earth-station", "category:", "reflection: full\ncategory:", "reflection none -> full"),
        ("earth-station", "12 cm", "9 cm", "feed_diameter 120 mm -> 90 mm"),
        (
            "tablet-tested",
            "0.64 W/kg",
            "0.7 W/kg",
            "Top edge at 2412–2462 MHz: sar 0.64 W/kg -> 0.7",
        ),
        ("tablet-tested", "5.2 W/m2", "0.6 mW/cm2", "power_density 5.2 W/m² -> 6 W/m²"),
        ("tablet-tested", "EX-SAR-011", "EX-SAR-012", "report.sar_source"),
        ("tablet", "32 mm", "12 mm", "802.11b, Left edge at 2412–2462 MHz: separation 32 mm"),
        ("cellular-module", "gain: 5 dBi", "gain: 9 dBi", "802.11n, Dipole at 2412–2462 MHz: gain"),
    ],
)
def test_every_kind_of_product_is_compared(write, name, before, after, said):
    old = ROOT / f"specs/{name}.yaml"
    new = write(old.read_text("utf-8").replace(before, after))
    assert said in diff(old, new)[1]


def test_a_face_that_may_be_touched_is_a_difference(write):
    back = "name: BLE\n    positions: [{name: Back, separation: 5 mm%s}]"
    old, new = (TAG.replace("name: BLE", back % more) for more in ("", ", contact: yes"))
    status, output = diff(write(old, "a.yaml"), write(new, "b.yaml"))
    assert status == 1 and "contact none -> yes" in output
