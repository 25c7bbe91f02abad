"""Prints each target as a row of a Markdown table, and exits 1 if one is missed."""

import argparse
import os
import shutil
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

from benchmarks.archive import archive, long_spec
from benchmarks.choices import UNDONE
from benchmarks.measures import Row, quotient, ratio, side_by_side
from benchmarks.timing import Run, timed

BIN = Path(sys.executable).parent
BARE_POOL = Path(__file__).with_name("bare_pool.py")


def _from_nothing(folder: Path) -> Run:
    for name in ("build", ".snakemake"):
        shutil.rmtree(folder / name, ignore_errors=True)
    return timed([BIN / "snakemake", "all"], folder, watch=True)


def _bare_pool_s(pages: Sequence[Path]) -> float:
    return timed([sys.executable, BARE_POOL, *pages], pages[0].parent).seconds


def _one_process_each(commands: Sequence[Sequence[str | Path]], folder: Path) -> float:
    start_s = time.perf_counter()
    with ThreadPoolExecutor(os.cpu_count()) as threads:
        list(threads.map(lambda command: timed(command, folder), commands))
    return time.perf_counter() - start_s


def _hundred(scratch: Path) -> tuple[Path, list[Path]]:
    """A built workspace, and copies of its HTML for the other converters."""
    folder, copies = scratch / "hundred", scratch / "html"
    if not folder.exists():
        _from_nothing(archive(folder, 100))
        shutil.copytree(folder / "build", copies, ignore=shutil.ignore_patterns("*.pdf", "*.json"))
    return folder, sorted(copies.glob("p*.html"))


def pool(scratch: Path) -> Iterator[Row]:
    folder, pages = _hundred(scratch)
    full_s, bare_s, idle_s = side_by_side(
        3,
        lambda: _from_nothing(folder).seconds,
        lambda: _bare_pool_s(pages),
        lambda: timed([BIN / "snakemake", "all"], folder).seconds,
    )
    yield ratio("100 exhibits / a bare pool", full_s, bare_s, 1.3)
    yield ratio("Nothing changed / 100 exhibits", idle_s, full_s, 0.1)


def files(scratch: Path) -> Iterator[Row]:
    folder, pages = _hundred(scratch)
    commands = [[BIN / "weasyprint", page, page.with_suffix(".pdf")] for page in pages]
    full_s, each_s = _from_nothing(folder).seconds, _one_process_each(commands, scratch)
    yield ratio("100 exhibits / one `weasyprint` per file", full_s, each_s, 0.5)


def thousand(scratch: Path) -> Iterator[Row]:
    small = _from_nothing(_hundred(scratch)[0])
    large = _from_nothing(archive(scratch / "thousand", 1000))
    yield ratio("1,000 exhibits / 100", large.seconds, small.seconds, 11)
    before, after = (max(map(max, run.workers_mb)) for run in (small, large))
    measured = f"{after:.0f} MB / {before:.0f} MB = {after / before:.3f}"
    yield Row("Largest worker, 1,000 / 100", measured, "≤ 1.05", after <= before * 1.05)


def single(scratch: Path) -> Iterator[Row]:
    folder = archive(scratch / "single", 1)
    ours_s, plain_s = side_by_side(
        7,
        lambda: timed([BIN / "rfreport", "build", "specs/p0000.yaml"], folder).seconds,
        lambda: timed([BIN / "weasyprint", "build/p0000.html", "plain.pdf"], folder).seconds,
    )
    yield ratio("`rfreport build` / `weasyprint`", ours_s, plain_s, 1.25)


def rows(scratch: Path) -> Iterator[Row]:
    short, long = (
        timed([BIN / "rfreport", "build", long_spec(scratch, count)], scratch, watch=True)
        for count in (200, 2000)
    )
    yield ratio("2,000 rows / 200", long.seconds, short.seconds, 12)
    yield Row("Memory for 2,000 rows", f"{long.peak_mb:.0f} MB", "< 1000", long.peak_mb < 1000)


def floor(scratch: Path) -> Iterator[Row]:
    """What each choice in our HTML saves WeasyPrint: the same pages, with that choice undone."""
    pages = _hundred(scratch)[1][:30]
    runs = []
    for number, change in enumerate([lambda page: page, *UNDONE.values()]):
        copies = [page.with_name(f"way{number}-{page.name}") for page in pages]
        for page, copy in zip(pages, copies, strict=True):
            copy.write_text(change(page.read_text(encoding="utf-8")), encoding="utf-8")
        runs.append(partial(_bare_pool_s, copies))
    ours_s, *others_s = side_by_side(5, *runs)
    for name, other_s in zip(UNDONE, others_s, strict=True):
        yield Row(f"{name} / our HTML", quotient(other_s, ours_s))


def others(scratch: Path) -> Iterator[Row]:
    pages = _hundred(scratch)[1]
    if office := shutil.which("soffice"):
        profile = f"-env:UserInstallation={(scratch / 'office').as_uri()}"
        command = [office, profile, "--headless", "--convert-to", "pdf", "--outdir", "converted"]
        seconds = timed([*command, *pages], scratch).seconds
        made = len(list(scratch.glob("converted/*.pdf")))
        yield Row(f"LibreOffice, one batch, {made} PDFs", f"{seconds:.1f} s")
    if browser := shutil.which("chromium"):
        flags = "--headless --disable-gpu --disable-quic --no-first-run --disable-sync"
        flags += " --disable-background-networking --disable-component-update"
        flags += " --no-sandbox" if os.geteuid() == 0 else ""  # it refuses to start otherwise
        commands = [
            [browser, *flags.split(), f"--user-data-dir={p}.d", f"--print-to-pdf={p}.pdf", str(p)]
            for p in pages
        ]
        seconds = _one_process_each(commands, scratch)
        made = len(list(scratch.glob("html/*.html.pdf")))
        yield Row(f"Chromium, one process per file, {made} PDFs", f"{seconds:.1f} s")


def main() -> None:
    parts = {part.__name__: part for part in (pool, files, thousand, single, rows, floor, others)}
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("--only", nargs="+", choices=parts, default=list(parts))
    names = parser.parse_args().only
    missed = False
    print("| Work | Measured | Target |\n|---|---|---|")
    with tempfile.TemporaryDirectory() as scratch:
        for row in (row for name in names for row in parts[name](Path(scratch))):
            target = row.target + ("" if row.met else ", **missed**")
            print(f"| {row.work} | {row.measured} | {target} |", flush=True)
            missed |= not row.met
    sys.exit(missed)


main()
