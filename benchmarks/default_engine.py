"""The targets with WeasyPrint."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

from benchmarks.archive import archive, long_spec
from benchmarks.measures import Row, ratio, side_by_side
from benchmarks.runs import BIN, bare_pool_s, from_nothing, hundred, one_process_each_s
from benchmarks.timing import timed


def pool(scratch: Path, rounds: int = 3) -> Iterator[Row]:
    folder, pages = hundred(scratch)
    full_s, bare_s, idle_s = side_by_side(
        rounds,
        lambda: from_nothing(folder).seconds,
        lambda: bare_pool_s(pages),
        lambda: timed([BIN / "snakemake", "all"], folder).seconds,
    )
    yield ratio("100 exhibits / a bare pool", full_s, bare_s, 1.3)
    yield ratio("Nothing changed / 100 exhibits", idle_s, full_s, 0.1)


def files(scratch: Path, rounds: int = 1) -> Iterator[Row]:
    folder, pages = hundred(scratch)
    commands = [[BIN / "weasyprint", page, page.with_suffix(".pdf")] for page in pages]
    full_s, each_s = side_by_side(
        rounds, lambda: from_nothing(folder).seconds, lambda: one_process_each_s(commands, scratch)
    )
    yield ratio("100 exhibits / one `weasyprint` per file", full_s, each_s, 0.5)


def thousand(scratch: Path, rounds: int = 1) -> Iterator[Row]:
    folders = hundred(scratch)[0], archive(scratch / "thousand", 1000)
    largest_mb = dict.fromkeys(folders, 0.0)

    def build_s(folder: Path) -> float:
        run = from_nothing(folder, watch=True)
        largest_mb[folder] = max(largest_mb[folder], *map(max, run.workers_mb))
        return run.seconds

    small_s, large_s = side_by_side(rounds, *(partial(build_s, each) for each in folders))
    yield ratio("1,000 exhibits / 100", large_s, small_s, 11)
    before, after = largest_mb.values()
    measured = f"{after:.0f} MB / {before:.0f} MB = {after / before:.3f}"
    yield Row("Largest worker, 1,000 / 100", measured, "≤ 1.05", after <= before * 1.05)


def single(scratch: Path, rounds: int = 7) -> Iterator[Row]:
    """For both engines, since they share the yardstick."""
    folder = archive(scratch / "single", 1)
    build = [str(BIN / "rfreport"), "build", "specs/p0000.yaml", "--engine"]
    weasy_s, pluto_s, plain_s = side_by_side(
        rounds,
        lambda: timed([*build, "weasyprint"], folder).seconds,
        lambda: timed([*build, "plutoprint"], folder).seconds,
        lambda: timed([BIN / "weasyprint", "build/p0000.html", "plain.pdf"], folder).seconds,
    )
    yield ratio("`rfreport build` / `weasyprint`", weasy_s, plain_s, 1.25)
    yield ratio("`rfreport build --engine plutoprint` / `weasyprint`", pluto_s, plain_s, 0.7)


def rows(scratch: Path, rounds: int = 1) -> Iterator[Row]:
    peaks_mb = []

    def build_s(count: int) -> float:
        spec = long_spec(scratch, count, prints_all_rows=True)
        run = timed([BIN / "rfreport", "build", spec], scratch, watch=True)
        peaks_mb.append(run.peak_mb)
        return run.seconds

    short_s, long_s = side_by_side(rounds, partial(build_s, 200), partial(build_s, 2000))
    yield ratio("2,000 rows / 200", long_s, short_s, 12)
    yield Row("Memory for 2,000 rows", f"{max(peaks_mb):.0f} MB", "< 1000", max(peaks_mb) < 1000)
