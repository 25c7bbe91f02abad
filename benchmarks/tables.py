"""Power tables at the stated limits, each read by a process of its own."""

import resource
import subprocess
import sys
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path

import openpyxl

from benchmarks.measures import Row, ratio, side_by_side
from rfreport.common import limits

_CAP_BYTES, _CAP_S = 10**9, 10
_NAME = 200  # characters
_SPEC = """\
product: Benchmark
rules: fcc-v06
separation: 20 cm
radios:
  - {{name: WLAN, gain: 2 dBi, modes_from: {file}}}
"""
# Prints the seconds that reading took. A refusal at a limit is as good an answer as a table.
_READ = """\
import sys, time, rfreport
load, start_s = rfreport.load, time.process_time()
try:
    load(sys.argv[1])
except rfreport.InputError as error:
    assert sys.argv[2] and "the limit is" in str(error), error
print(time.process_time() - start_s)
"""

Cells = Sequence[Sequence[object]]


def _down(count: int) -> Cells:
    header = ["Mode", "Channel", "Frequency (MHz)", "Power (dBm)", "Tune-up (dBm)", "Result"]
    rows = [[f"Mode {n}", 6, 2437, 10 + n % 500 / 100, "15±1", "Pass"] for n in range(count)]
    return [["Conducted power"], header, *rows]


def _chains(count: int) -> Cells:
    chains = [f"Ant {n} (dBm)" for n in range(limits.CELLS // limits.ROWS - 2)]
    rows = [[f"M{n}", 2437, *[5 + n % 500 / 100] * len(chains)] for n in range(count)]
    return [["Mode", "Frequency (MHz)", *chains], *rows]


def _across(count: int) -> Cells:
    points = [f"{2402 + n} MHz" for n in range(50)]
    rows = [[f"Mode {n}", *[n % 20] * len(points)] for n in range(count // len(points))]
    return [["Power (dBm)"], ["Mode", *points], *rows]


def _remarks(count: int) -> Cells:
    """As wide as may be, and every remark with a figure of its own."""
    more = limits.COLUMNS - 4
    header = ["Mode", "Frequency (MHz)", "Power (dBm)", "Remarks", *["No."] * more]
    rows = [["b", 2437, 10, f"gain {n / 1e5} dBi at 25 cm", *[n % 10] * more] for n in range(count)]
    return [header, *rows]


def _long_names(count: int) -> Cells:
    words = "802.11n HT20 MCS7 at normal voltage with the cover fitted 20 MHz wide " * 3
    rows = [[f"{n} {words}"[:_NAME], 2437, 10] for n in range(count)]
    return [["Mode", "Frequency (MHz)", "Power (dBm)"], *rows]


def _sections(count: int) -> Cells:
    rows = [row for n in range(count // 2) for row in ([f"Case {n}"], ["", 2437, 10])]
    return [["Mode", "Frequency (MHz)", "Power (dBm)"], *rows]


def _spec(folder: Path, make: Callable[[int], Cells], count: int, suffix: str) -> Path:
    table = folder / f"{make.__name__}-{count}{suffix}"
    if suffix == ".xlsx":
        book = openpyxl.Workbook(write_only=True)
        sheet = book.create_sheet("WLAN")
        for row in make(count):
            sheet.append(row)
        book.save(table)
    else:
        table.write_text("\n".join(",".join(map(str, row)) for row in make(count)), "utf-8")
    spec = table.with_name(f"{table.name}.yaml")
    spec.write_text(_SPEC.format(file=table.name), "utf-8")
    return spec


def _seconds(spec: Path, may_refuse: bool = False) -> float:
    """Of processor time, under the cap on memory."""
    cap = partial(resource.setrlimit, resource.RLIMIT_AS, (_CAP_BYTES, _CAP_BYTES))
    command = [sys.executable, "-c", _READ, str(spec), "yes" * may_refuse]
    return float(subprocess.run(command, preexec_fn=cap, stdout=subprocess.PIPE, check=True).stdout)


def _capped(work: str, seconds: float) -> Row:
    return Row(f"{work}, in 1 GB", f"{seconds:.1f} s", f"< {_CAP_S} s", seconds < _CAP_S)


def tables(scratch: Path, rounds: int = 3) -> Iterator[Row]:
    folder, most = scratch / "tables", limits.ROWS
    folder.mkdir(exist_ok=True)
    for kind, suffix in (("CSV", ".csv"), ("Workbook", ".xlsx")):
        specs = [_spec(folder, _down, count, suffix) for count in (most, most // 10)]
        long_s, short_s = side_by_side(rounds, *(partial(_seconds, spec) for spec in specs))
        yield _capped(f"{kind} of {most:,} rows", long_s)
        yield ratio(f"{kind} of {most:,} rows / {most // 10:,}", long_s, short_s, 12)
    shapes = {
        f"{limits.CELLS:,} cells of chains": _chains,
        f"{most:,} powers across": _across,
        f"{most:,} remarks in {limits.COLUMNS} columns": _remarks,
        f"{most:,} names of {_NAME} characters": _long_names,
        f"{most // 2:,} sections": _sections,
    }
    for work, make in shapes.items():
        count = most * 9 // 10 if make is _remarks else most  # to stay within a file's size
        work = work.replace(f"{most:,} remarks", f"{count:,} remarks")
        yield _capped(work, _seconds(_spec(folder, make, count, ".csv")))
    yield _capped(
        "Five times too many rows", _seconds(_spec(folder, _down, most * 5, ".csv"), True)
    )
