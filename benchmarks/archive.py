"""Workspaces to measure."""

from pathlib import Path

from rfreport import workspace

_EXAMPLES = Path(__file__).parent.parent / "specs"
# Exhibits of three or four pages, which is what most of a lab's archive is.
_SHORT = ("e-reader", "key-fob", "mobile-module", "wrist-device", "gateway")


def archive(folder: Path, products: int) -> Path:
    workspace.init(folder)
    (folder / "specs/example.yaml").unlink()
    for number in range(products):
        text = (_EXAMPLES / f"{_SHORT[number % len(_SHORT)]}.yaml").read_text(encoding="utf-8")
        own = text.replace("product:\n  name: ", f"product:\n  name: No. {number} ")
        (folder / f"specs/p{number:04}.yaml").write_text(own, encoding="utf-8")
    return folder


def long_spec(folder: Path, rows: int, prints_all_rows: bool = False) -> Path:
    """One product with a power table of this many rows, four to a mode.

    Its exhibit prints only the worst of them, unless it `prints_all_rows`.
    """
    lines = ["Mode,Frequency (MHz),Tune-up (dBm)"]
    lines += [
        f"Mode {row // 4},{2412 + row % 4 * 15},{row // 4 % 70 / 10}±1" for row in range(rows)
    ]
    (folder / f"rows-{rows}.csv").write_text("\n".join(lines), encoding="utf-8")
    spec = folder / f"rows-{rows}.yaml"
    spec.write_text(
        "product: {name: Example phone}\nrules: fcc-v06\nseparation: 5 mm\n"
        f"radios: [{{name: WLAN, gain: 1 dBi, modes_from: rows-{rows}.csv}}]\n"
        + ("report: {include: all-rows}\n" if prints_all_rows else "")
    )
    return spec


def wide_spec(folder: Path, bands: int) -> Path:
    """One radio with this many bands, each with 4 antennas at 6 positions; and BLE beside it."""
    lines = ["product: {name: Example tablet}", "rules: [fcc-2021, ised-6, eu]", "radios:"]
    lines += ["  - name: Cellular", "    antennas:"]
    lines += [f"      - {{name: Antenna {each}, gain: {each} dBi}}" for each in range(1, 5)]
    lines.append("    positions:")
    lines += [f"      - {{name: Face {n}, separation: {20 + 30 * n} mm}}" for n in range(1, 7)]
    lines.append("    modes:")
    for number in range(bands):
        span = f"{620 + 120 * number}-{680 + 120 * number} MHz"
        lines.append(f"      - {{name: Range {number + 1}, frequencies: {span}, power: 8 ± 1 dBm}}")
    lines += ["  - name: BLE", "    gain: 0 dBi", "    separation: 20 mm"]
    lines.append("    modes: [{name: GFSK, frequencies: 2402-2480 MHz, power: 0 ± 1 dBm}]")
    lines.append("simultaneous: [[Cellular, BLE]]")
    spec = folder / f"wide-{bands}.yaml"
    spec.write_text("\n".join(lines), encoding="utf-8")
    return spec
