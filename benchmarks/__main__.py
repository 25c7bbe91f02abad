"""Prints each target as a row of a Markdown table, and exits 1 if one is missed."""

import argparse
import compileall
import sys
import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from benchmarks.default_engine import files, pool, rows, single, thousand
from benchmarks.earlier import RELEASE, before, evaluate, tablet
from benchmarks.measures import Row
from benchmarks.preview import preview
from benchmarks.second_engine import chromium, direct, office
from benchmarks.tables import tables
from rfreport.workspace import PACKAGE

_PARTS: list[Callable[..., Iterator[Row]]] = [office, direct, evaluate, tablet, chromium, single]
_PARTS += [pool, files, thousand, rows, before, tables, preview]
PARTS = {part.__name__: part for part in _PARTS}


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("--only", nargs="+", choices=PARTS, default=list(PARTS))
    parser.add_argument("--rounds", type=int, metavar="N", help="default: each part's own")
    parser.add_argument(
        "--against", default=RELEASE, metavar="REV", help="the git revision to compare with"
    )
    asked = parser.parse_args()
    parts = PARTS | {
        part.__name__: partial(part, revision=asked.against) for part in (evaluate, tablet, before)
    }
    rounds = [max(asked.rounds, 1)] if asked.rounds else []
    compileall.compile_dir(PACKAGE, quiet=1)  # as pip does, and has for the yardsticks
    missed = False
    print("| Part | Work | Measured | Target |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as scratch:
        for name in asked.only:
            for row in parts[name](Path(scratch), *rounds):
                target = row.target + ("" if row.met else ", **missed**")
                print(f"| `{name}` | {row.work} | {row.measured} | {target} |", flush=True)
                missed |= not row.met
    sys.exit(missed)


main()
