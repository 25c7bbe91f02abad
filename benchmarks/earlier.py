"""This tree against an earlier revision from git's history, both with today's libraries."""

import io
import json
import os
import subprocess
import sys
import tarfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from benchmarks.archive import long_spec, wide_spec
from benchmarks.measures import Row, ratio, side_by_side
from benchmarks.runs import BIN, HERE, emptied, hundred
from benchmarks.timing import timed

RELEASE = "25a5b5e"  # 0.2.0

# Each program prints its figures as JSON. This one is small, because a command's peak memory starts
# at the size of the process that started it.
_COMMAND_S_AND_MB = """\
import json, resource, subprocess, sys, time
start_s = time.perf_counter()
command = [sys.executable, "-m", "rfreport", *sys.argv[1:]]
subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
peak_kib = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss
print(json.dumps([time.perf_counter() - start_s, peak_kib * 1024 / 1e6]))
"""
_LAST_PDF_S = """\
import sys, time, rfreport
for spec in sys.argv[1:]:
    result = rfreport.evaluate(rfreport.load(spec))
    start_s = time.perf_counter()
    rfreport.render_pdf(result, "weasyprint")
print([time.perf_counter() - start_s])
"""


def _trees(scratch: Path, revision: str) -> tuple[Path, Path]:
    """Return this tree, and a compiled copy of the earlier one."""
    earlier = scratch / "earlier"
    if not earlier.exists():
        command = ["git", "archive", "--end-of-options", revision]
        packed = subprocess.run(command, cwd=HERE.parent, stdout=subprocess.PIPE, check=True).stdout
        with tarfile.open(fileobj=io.BytesIO(packed)) as tree:
            tree.extractall(earlier, filter="data")
        timed([sys.executable, "-m", "compileall", "-q", "rfreport"], earlier)
    return HERE.parent.resolve(), earlier


def _figures(tree: Path, program: str, *arguments: str | Path) -> list[float]:
    """Run a program that imports rfreport from this tree, and return what it prints."""
    command = [sys.executable, "-c", program, *arguments]
    variables = os.environ | {"PYTHONPATH": str(tree)}
    done = subprocess.run(command, cwd=tree, env=variables, stdout=subprocess.PIPE, check=True)
    figures: list[float] = json.loads(done.stdout)
    return figures


def evaluate(scratch: Path, rounds: int = 7, revision: str = RELEASE) -> Iterator[Row]:
    """The whole command, with its imports and its printing."""
    spec, trees = long_spec(scratch, 2000), _trees(scratch, revision)
    peaks_mb = dict.fromkeys(trees, 0.0)

    def command_s(tree: Path) -> float:
        seconds, peak_mb = _figures(tree, _COMMAND_S_AND_MB, "evaluate", spec)
        peaks_mb[tree] = max(peaks_mb[tree], peak_mb)
        return seconds

    now_s, then_s = side_by_side(rounds, *(partial(command_s, tree) for tree in trees))
    yield ratio(f"`rfreport evaluate` of 2,000 rows / the same at {revision}", now_s, then_s, 0.6)
    now_mb, then_mb = peaks_mb.values()
    measured = f"{now_mb:.0f} MB / {then_mb:.0f} MB = {now_mb / then_mb:.2f}"
    yield Row(f"Its peak memory / the same at {revision}", measured, "≤ 1", now_mb <= then_mb)


def tablet(scratch: Path, rounds: int = 1, revision: str = RELEASE) -> Iterator[Row]:
    """From the Result to the PDF, in a process that has made a small PDF already."""
    specs = wide_spec(scratch, bands=1), wide_spec(scratch, bands=40)

    def pdf_s(tree: Path) -> float:
        return _figures(tree, _LAST_PDF_S, *specs)[0]

    trees = _trees(scratch, revision)
    now_s, then_s = side_by_side(rounds, *(partial(pdf_s, tree) for tree in trees))
    work = f"The PDF of the 40-band tablet, with WeasyPrint / the same at {revision}"
    yield ratio(work, now_s, then_s, 0.25)


def before(scratch: Path, rounds: int = 1, revision: str = RELEASE) -> Iterator[Row]:
    """The earlier revision must be able to read today's example specs, which 0.2.0 cannot."""
    if revision == RELEASE:
        yield Row("100 exhibits / an earlier revision", "not measured: give --against REV")
        return
    folder = hundred(scratch)[0]

    def build_s(tree: Path) -> float:
        return timed([BIN / "snakemake", "all"], emptied(folder), PYTHONPATH=str(tree)).seconds

    trees = _trees(scratch, revision)
    now_s, then_s = side_by_side(rounds, *(partial(build_s, tree) for tree in trees))
    yield ratio(f"100 exhibits / the same at {revision}", now_s, then_s, 1.1)
