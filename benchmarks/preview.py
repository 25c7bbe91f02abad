"""From a key pressed in the workbench to the changed exhibit on the screen."""

import os
import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from benchmarks.measures import Row, ratio, side_by_side
from benchmarks.runs import BIN
from benchmarks.timing import timed
from rfreport import workspace
from rfreport.workbench.examples import copy_example

if TYPE_CHECKING:
    from playwright.sync_api import Browser, Page

# Timed inside the page: from the key's own time stamp until the frame after the exhibit changed.
_STOPWATCH = """(target) => {
  const area = document.getElementById("text");
  const page = document.getElementById("exhibit").contentDocument;
  const found = new RegExp(target, "md").exec(area.value);
  area.focus();
  area.setSelectionRange(...found.indices[1]);
  window.elapsedMs = new Promise((done) => area.addEventListener("keydown", (key) => {
    const stop = () => setTimeout(() => done(performance.now() - key.timeStamp));
    new MutationObserver((_, observer) => {
      observer.disconnect();
      requestAnimationFrame(stop);
    }).observe(page, { childList: true, subtree: true });
  }, { once: true }));
}"""
# The key is typed over the pattern's group. A new gain changes the result of every row.
_END_OF_NAME, _GAIN_DIGIT = r"^product:\n  name: .*()", r"^    gain: (.)"
# No gain comes twice, so that no result of an earlier round can be used again.
_NEW_DIGITS = "134567890"
_LARGE_SPEC = """\
product:
  name: Example access point
rules: fcc-v06
separation: 20 cm
radios:
  - name: WLAN
    gain: 2.5 dBi
    modes_from: powers.tsv
"""
# An environment that has release 0.2.0, to compare with.
_BASELINE_VARIABLE = "RFREPORT_BASELINE_PYTHON"


def _key_s(page: "Page", target: str = _END_OF_NAME, keys: Iterator[str] | None = None) -> float:
    page.evaluate(_STOPWATCH, target)
    page.keyboard.press(next(keys) if keys else "x")
    elapsed_ms: float = page.evaluate("window.elapsedMs")
    time.sleep(2)  # the watcher's echo of this edit must not slow what is timed next
    return elapsed_ms / 1000


def _open_large_product(stack: ExitStack, browser: "Browser", folder: Path, python: str) -> "Page":
    from benchmarks.browsing import serving

    rows = [f"Mode {row // 20}\t{5180 + row % 20 * 5}\t{10 + row % 7}\n" for row in range(2000)]
    (folder / "specs").mkdir(parents=True)
    (folder / "specs/large.yaml").write_text(_LARGE_SPEC, encoding="utf-8")
    table = "Mode\tFrequency (MHz)\tTune-up (dBm)\n" + "".join(rows)
    (folder / "specs/powers.tsv").write_text(table, encoding="utf-8")
    address = stack.enter_context(serving(folder, python))
    page = browser.new_page(viewport={"width": 1440, "height": 900})
    page.goto(f"{address}edit?spec=specs/large.yaml")
    page.wait_for_selector("#pdf", timeout=120_000)
    return page


def large_product(browser: "Browser", folder: Path, rounds: int) -> Row:
    """Time an edit to a product of 2,000 rows, here and in release 0.2.0."""
    what = "An edit to a product of 2,000 rows / the same in 0.2.0"
    if not (baseline := os.environ.get(_BASELINE_VARIABLE)):
        return Row(what, f"not run: {_BASELINE_VARIABLE} is not set")
    with ExitStack() as stack:
        new, old = (
            partial(
                _key_s,
                _open_large_product(stack, browser, folder / name, python),
                _GAIN_DIGIT,
                iter(_NEW_DIGITS),
            )
            for name, python in (("new", sys.executable), ("old", baseline))
        )
        new_s, old_s = side_by_side(min(rounds, len(_NEW_DIGITS)), new, old)
    return ratio(what, new_s, old_s, 0.25)


def _build_s(spec: Path, folder: Path) -> float:
    return timed([BIN / "rfreport", "build", spec], folder).seconds


def preview(scratch: Path, rounds: int = 7) -> Iterator[Row]:
    from benchmarks.browsing import CHROMIUM, chromium, serving

    if not CHROMIUM:
        yield Row("An edit to the preview / `rfreport build`", "not run: no Chromium")
        return
    folder = (scratch / "preview").resolve()
    workspace.init(folder)
    with serving(folder) as address, chromium() as browser:
        page = browser.new_page(viewport={"width": 1440, "height": 900})
        for example, what in (("gateway", "a short exhibit"), ("thermostat", "a full report")):
            spec = copy_example(folder, example, "")
            page.goto(f"{address}edit?spec={spec.relative_to(folder).as_posix()}")
            page.wait_for_selector("#pdf")
            key_s, build_s = side_by_side(
                rounds, partial(_key_s, page), partial(_build_s, spec, folder)
            )
            yield ratio(f"An edit to the preview / `rfreport build`, {what}", key_s, build_s, 0.1)
        yield large_product(browser, (scratch / "large").resolve(), rounds)
