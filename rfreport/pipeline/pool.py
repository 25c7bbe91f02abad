"""Worker processes that stay warm between steps, since their imports take up to a second.

The standard library's pools break as a whole, or hang, when one of their workers is killed.
"""

import contextlib
import json
import queue
import signal
import subprocess
import sys

from rfreport.pipeline.products import ProductFiles
from rfreport.pipeline.steps import StepResult

Worker = subprocess.Popen[bytes]


def _start_worker(engine: str | None) -> Worker:
    # -P keeps a workspace's own .py files from standing in for a library.
    command = [sys.executable, "-P", "-m", "rfreport.pipeline.worker"]
    command += [engine] if engine else []
    return subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)


def _send_request(worker: Worker, request: list[object]) -> StepResult | None:
    """Send a step to a worker and wait for its result. None means that the worker has died."""
    assert worker.stdin and worker.stdout
    with contextlib.suppress(OSError, ValueError):
        worker.stdin.write(json.dumps(request).encode() + b"\n")
        worker.stdin.flush()
        result: StepResult = json.loads(worker.stdout.readline())
        return result
    return None


def _stop_worker(worker: Worker) -> int:
    with contextlib.suppress(OSError):
        worker.communicate()  # it ends when its input does
    return worker.wait()


class WorkerPool:
    """Grows to as many workers as there are threads that call `run` at once."""

    def __init__(self, engine: str | None) -> None:
        self._engine = engine
        self._idle: queue.SimpleQueue[Worker] = queue.SimpleQueue()

    def start(self, workers: int) -> None:
        """Start workers until this many are idle."""
        for _ in range(workers - self._idle.qsize()):
            self._idle.put(_start_worker(self._engine))

    def run(self, step: str, product: ProductFiles) -> StepResult:
        """Run a step in a worker. If the worker dies, try once more in a new one."""
        for attempt in range(2):
            worker = None
            with contextlib.suppress(queue.Empty):
                worker = None if attempt else self._idle.get_nowait()
            worker = worker or _start_worker(self._engine)
            if (result := _send_request(worker, [step, *product])) is not None:
                self._idle.put(worker)
                return result
            if (status := _stop_worker(worker)) == -signal.SIGINT:
                break
        message = f"its process was stopped (status {status}); if memory is short, free some"
        return {"errors": [f"{product.spec}:1: {step}: {message}, and build again"]}

    def close(self) -> None:
        while not self._idle.empty():
            _stop_worker(self._idle.get())
