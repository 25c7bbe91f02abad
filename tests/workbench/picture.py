"""Renews docs/workbench.png."""

import io
import sys
import tempfile
from pathlib import Path

from PIL import Image

ROOT = Path(__file__).resolve().parents[2]
SPEC = """\
product:
  name: Example sensor
  model: ES-2
  fcc_id: EXAMPLE-ES2

rules: fcc-v06
separation: 20 cm

radios:
  - name: WLAN
    band: 2412-2462 MHz
    gain: 2 dBi
    modes_from: powers.tsv
report:
  antennas:
    - {name: PCB antenna, gain: 2 dBi}
    - {name: Panel, gain: 12 dBi}
"""
TABLE = """\
Mode\tFrequency (MHz)\tTune-up (dBm)
802.11b\t2412\t26 ± 1
802.11b\t2462\t26 ± 1
802.11g\t2412\t24 ± 1
802.11g\t2462\t24 ± 1
"""


def main():
    sys.path.insert(0, str(ROOT))
    from benchmarks.browsing import chromium, serving

    with tempfile.TemporaryDirectory() as scratch:
        (specs := Path(scratch, "specs")).mkdir()
        (specs / "sensor.yaml").write_text(SPEC, encoding="utf-8")
        (specs / "powers.tsv").write_text(TABLE, encoding="utf-8")
        with serving(specs.parent) as address, chromium() as browser:
            tab = browser.new_page(viewport={"width": 1366, "height": 768})
            tab.goto(f"{address}form?spec=specs/sensor.yaml#radios[0].gain")
            tab.wait_for_selector(".card.question")
            tab.wait_for_selector("input:focus")
            for frame in tab.frames:
                frame.evaluate("document.fonts.ready")
            shot = Image.open(io.BytesIO(tab.screenshot())).convert("RGB")
    small = shot.quantize(256, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)
    small.save(ROOT / "docs/workbench.png", optimize=True)


if __name__ == "__main__":
    main()
