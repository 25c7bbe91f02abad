"""What the larger evaluations and later features cost."""

import io
import subprocess
import sys
import tarfile
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import rfreport
from benchmarks.archive import wide_spec
from benchmarks.measures import Row, quotient, ratio, side_by_side
from benchmarks.runs import BIN, HERE, emptied, hundred
from benchmarks.timing import timed


def _seconds(work: Callable[[], object]) -> float:
    start_s = time.perf_counter()
    work()
    return time.perf_counter() - start_s


def wide(scratch: Path, rounds: int = 1) -> Iterator[Row]:
    """In one process, with everything imported."""
    rfreport.render_pdf(rfreport.evaluate(rfreport.load(wide_spec(scratch, bands=1))))
    path, results = wide_spec(scratch, bands=40), []
    evaluate_s, pdf_s = side_by_side(
        rounds,
        lambda: _seconds(lambda: results.append(rfreport.evaluate(rfreport.load(path)))),
        lambda: _seconds(lambda: rfreport.render_pdf(results.pop())),
    )
    work = "Evaluating 40 bands, 4 antennas and 6 positions under three rule sets / its PDF"
    yield Row(work, quotient(evaluate_s, pdf_s), "< 1", evaluate_s < pdf_s)


def before(scratch: Path, rounds: int = 3, revision: str | None = None) -> Iterator[Row]:
    """The same specs, built by this tree and by an earlier one, with today's libraries."""
    if revision is None:
        yield Row("100 exhibits / an earlier revision", "not measured: give --against REV")
        return
    command = ["git", "archive", "--end-of-options", revision]
    packed = subprocess.run(command, cwd=HERE.parent, stdout=subprocess.PIPE, check=True).stdout
    with tarfile.open(fileobj=io.BytesIO(packed)) as tree:
        tree.extractall(scratch / "earlier", filter="data")
    timed([sys.executable, "-m", "compileall", "-q", "earlier/rfreport"], scratch)
    folder = hundred(scratch)[0]

    def build_s(tree: Path) -> float:
        return timed([BIN / "snakemake", "all"], emptied(folder), PYTHONPATH=str(tree)).seconds

    trees = HERE.parent, scratch / "earlier"
    now_s, then_s = side_by_side(rounds, *(partial(build_s, each) for each in trees))
    yield ratio(f"100 exhibits / the same at {revision}", now_s, then_s, 1.1)
