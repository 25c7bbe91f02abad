"""The runs that several parts time."""

import os
import shutil
import sys
import time
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from benchmarks.archive import archive
from benchmarks.timing import Run, timed

BIN = Path(sys.executable).parent
HERE = Path(__file__).parent


def emptied(folder: Path) -> Path:
    for name in ("build", ".snakemake"):
        shutil.rmtree(folder / name, ignore_errors=True)
    return folder


def from_nothing(folder: Path, engine: str = "weasyprint", watch: bool = False) -> Run:
    """Build a workspace anew. To `watch` its memory takes time, which a yardstick is spared."""
    setting = f"engine={engine}"
    return timed([BIN / "snakemake", "all", "--config", setting], emptied(folder), watch)


def bare_pool_s(pages: Sequence[Path], engine: str = "weasyprint") -> float:
    return timed([sys.executable, HERE / "bare_pool.py", engine, *pages], pages[0].parent).seconds


def one_process_each_s(commands: Sequence[Sequence[str | Path]], folder: Path) -> float:
    start_s = time.perf_counter()
    with ThreadPoolExecutor(os.cpu_count()) as threads:
        list(threads.map(lambda command: timed(command, folder), commands))
    return time.perf_counter() - start_s


def hundred(scratch: Path) -> tuple[Path, list[Path]]:
    """A built workspace, and copies of its HTML for the other converters."""
    folder, copies = scratch / "hundred", scratch / "html"
    if not folder.exists():
        from_nothing(archive(folder, 100), "plutoprint")  # the HTML is the same for both
        shutil.copytree(
            folder / "build",
            copies,
            ignore=shutil.ignore_patterns("*.pdf", "*.json", "*.design.html"),
        )
    return folder, sorted(copies.glob("p*.html"))
