"""A running workbench and a real browser: for its benchmark, its tests and its picture."""

import re
import shutil
import signal
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Browser, sync_playwright

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")


@contextmanager
def serving(workspace: Path, python: str = sys.executable) -> Iterator[str]:
    """The address that `rfreport serve` prints."""
    command = [python, "-m", "rfreport", "serve", "--no-browser"]
    with subprocess.Popen(command, cwd=workspace, stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout
            address = re.search(r"http://\S+", server.stdout.readline())
            assert address, "the workbench did not start"
            yield address[0]
            server.send_signal(signal.SIGTERM if sys.platform == "win32" else signal.SIGINT)
            assert server.wait(30) == 0 or sys.platform == "win32"
        finally:
            server.kill()


@contextmanager
def chromium() -> Iterator[Browser]:
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=["--disable-gpu"])
