"""Wall time of a command, and the memory of the processes under it."""

import contextlib
import os
import subprocess
import tempfile
import threading
import time
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import psutil


class Run(NamedTuple):
    seconds: float
    peak_mb: float  # of all its processes together
    workers_mb: list[list[float]]  # each worker's samples, in order


def timed(
    command: Sequence[str | Path], folder: Path, watch: bool = False, **variables: str
) -> Run:
    totals, workers, over = [0.0], defaultdict(list), threading.Event()

    def sample(top: psutil.Process) -> None:
        while not over.wait(0.5):
            with contextlib.suppress(psutil.Error):
                sizes = {each: each.memory_info().rss / 1e6 for each in (top, *top.children())}
                totals.append(sum(sizes.values()))
                for each in sizes.keys() - {top}:
                    workers[each.pid].append(sizes[each])

    with tempfile.TemporaryFile() as log:
        start_s = time.perf_counter()
        process = subprocess.Popen(
            command, cwd=folder, env=os.environ | variables, stdout=log, stderr=log
        )
        if watch:
            threading.Thread(target=sample, args=[psutil.Process(process.pid)]).start()
        status = process.wait()
        seconds = time.perf_counter() - start_s
        over.set()
        if status:
            log.seek(0)
            raise SystemExit(f"{command[0]} failed:\n{log.read().decode()[-2000:]}")
    return Run(seconds, max(totals), list(workers.values()))
