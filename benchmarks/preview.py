"""From a key pressed in the workbench to the changed exhibit on the screen."""

import time
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from benchmarks.measures import Row, ratio, side_by_side
from benchmarks.runs import BIN
from benchmarks.timing import timed
from rfreport import workspace
from rfreport.workbench.examples import copy_example

if TYPE_CHECKING:
    from playwright.sync_api import Page

# Timed inside the page: from the key's own time stamp until the frame after the exhibit changed.
_STOPWATCH = """() => {
  const area = document.getElementById("text");
  const page = document.getElementById("exhibit").contentDocument;
  const end = /^product:\\n  name: .*/m.exec(area.value), old = page.title;
  area.focus();
  area.setSelectionRange(end.index + end[0].length, end.index + end[0].length);
  window.elapsedMs = new Promise((done) => area.addEventListener("keydown", (key) => {
    const stop = () => setTimeout(() => done(performance.now() - key.timeStamp));
    new MutationObserver((_, observer) => {
      if (page.title === old) return;
      observer.disconnect();
      requestAnimationFrame(stop);
    }).observe(page, { childList: true, subtree: true });
  }, { once: true }));
}"""


def _key_s(page: "Page") -> float:
    page.evaluate(_STOPWATCH)
    page.keyboard.press("x")
    elapsed_ms: float = page.evaluate("window.elapsedMs")
    time.sleep(2)  # the watcher's echo of this edit must not slow the build that is timed next
    return elapsed_ms / 1000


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
