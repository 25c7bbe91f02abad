"""The targets with PlutoPrint, against converters that are given the finished HTML."""

import shutil
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path

from benchmarks.measures import Row, ratio, side_by_side
from benchmarks.runs import BIN, HERE, bare_pool_s, emptied, from_nothing, hundred
from benchmarks.timing import timed


def _converted_s(command: Sequence[str | Path], pages: Sequence[Path]) -> float:
    """A converter that skipped pages must not set the pace."""
    pdfs = [page.with_suffix(".pdf") for page in pages]
    for pdf in pdfs:
        pdf.unlink(missing_ok=True)
    seconds = timed([*command, *pages], pages[0].parent).seconds
    if not all(pdf.exists() for pdf in pdfs):
        raise SystemExit(f"{command[0]} did not convert every page")
    return seconds


def _against(
    scratch: Path, rounds: int, name: str, command: Sequence[str | Path], most: float
) -> Row:
    folder, pages = hundred(scratch)
    _converted_s(command, pages[:1])  # its first start makes a profile and reads the disk
    ours_s, other_s = side_by_side(
        rounds,
        lambda: from_nothing(folder, "plutoprint").seconds,
        lambda: _converted_s(command, pages),
    )
    return ratio(f"100 exhibits with PlutoPrint / {name}", ours_s, other_s, most)


def office(scratch: Path, rounds: int = 3) -> Iterator[Row]:
    if not (program := shutil.which("soffice")):
        yield Row("LibreOffice", "not measured: soffice is not on PATH")
        return
    profile = f"-env:UserInstallation={(scratch / 'office').as_uri()}"
    command = [program, profile, "--headless", "--convert-to", "pdf"]
    yield _against(scratch, rounds, "LibreOffice, one batch", command, 0.4)


def chromium(scratch: Path, rounds: int = 3) -> Iterator[Row]:
    if not (program := shutil.which("chromium")):
        yield Row("Chromium", "not measured: chromium is not on PATH")
        return
    command = [sys.executable, str(HERE / "chromium_pool.py"), program]
    yield _against(scratch, rounds, "a pool of warm Chromiums", command, 0.5)


def direct(scratch: Path, rounds: int = 5) -> Iterator[Row]:
    folder, pages = hundred(scratch)
    command = [str(BIN / "rfreport"), "build", "--engine", "plutoprint"]
    command += map(str, folder.glob("specs/*.yaml"))
    ours_s, bare_s = side_by_side(
        rounds,
        lambda: timed(command, emptied(folder)).seconds,
        lambda: bare_pool_s(pages, "plutoprint"),
    )
    yield ratio("`rfreport build --engine plutoprint` of 100 / a bare pool", ours_s, bare_s, 2.5)
