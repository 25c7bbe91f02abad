"""Worker processes that stay warm between steps, since their imports take up to a second.

The standard library's pools break as a whole, or hang, when one of their workers is killed.
"""

import contextlib
import json
import locale
import queue
import signal
import subprocess
import sys
import tempfile
import threading

from rfreport.pipeline.products import ProductFiles
from rfreport.pipeline.steps import StepResult, describe_import_failure

# A status is a signal's number, negated, or one of Windows's codes.
_INTERRUPTED = (-signal.SIGINT, 0xC000013A)
_INTERRUPTION = "its process was interrupted; build again"
_MAYBE_OUT_OF_MEMORY = (-9, 0xC0000017)  # Linux sends SIGKILL when memory runs out


class Worker:
    """One process. What it prints is held back until it ends, since that may say why it died."""

    def __init__(self, engine: str | None) -> None:
        # -P keeps a workspace's own .py files from standing in for a library.
        command = [sys.executable, "-P", "-m", "rfreport.pipeline.worker"]
        command += [engine] if engine else []
        self._printed = tempfile.TemporaryFile()  # noqa: SIM115 - `stop` closes it
        self._process = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=self._printed
        )
        self.has_loaded = False  # whether it has got through its imports

    def request(self, request: list[object]) -> StepResult | None:
        """Send a step and wait for its result. None means that the worker has died."""
        requests, answers = self._process.stdin, self._process.stdout
        assert requests and answers
        with contextlib.suppress(OSError, ValueError):
            self.has_loaded = self.has_loaded or bool(answers.readline())
            requests.write(json.dumps(request).encode() + b"\n")
            requests.flush()
            result: StepResult = json.loads(answers.readline())
            return result
        return None

    def stop(self) -> tuple[int, str]:
        """End the process, and give its exit status and what it printed."""
        with contextlib.suppress(OSError):
            self._process.communicate()  # it ends when its input does
        status = self._process.wait()
        with self._printed as file:
            file.seek(0)
            return status, file.read().decode(locale.getpreferredencoding(), "replace").strip()


def _describe_death(has_loaded: bool, status: int, printed: str) -> str:
    """Say why a worker died. A traceback's last line, like "ImportError: ...", is the cause."""
    cause = printed.splitlines()[-1].rstrip(".") if printed else f"status {status}"
    if status in _INTERRUPTED:
        return _INTERRUPTION
    if status in _MAYBE_OUT_OF_MEMORY or cause == "MemoryError":
        return f"its process was stopped ({cause}); if memory is short, free some, and build again"
    if not has_loaded:
        return describe_import_failure(cause)
    return f"its process crashed ({cause}); if it does so again, please report it with this spec"


class WorkerPool:
    """Grows to as many workers as there are threads that call `run` at once, unless limited."""

    def __init__(self, engine: str | None) -> None:
        self._engine = engine
        self._idle: queue.SimpleQueue[Worker] = queue.SimpleQueue()
        self._turn: contextlib.AbstractContextManager[object] = contextlib.nullcontext()
        self._is_interrupted = False

    def start(self, workers: int) -> None:
        """Start workers until this many are idle."""
        for _ in range(workers - self._idle.qsize()):
            self._idle.put(Worker(self._engine))

    def limit(self, workers: int) -> None:
        """Run no more than this many steps at once. Other threads wait their turn."""
        self._turn = threading.Semaphore(workers)

    def _idle_or_new_worker(self) -> Worker:
        try:
            return self._idle.get_nowait()
        except queue.Empty:
            return Worker(self._engine)

    def run(self, step: str, product: ProductFiles) -> StepResult:
        """Run a step in a worker. If the worker dies, try once more in a new one."""
        message = _INTERRUPTION
        with self._turn:
            for attempt in range(2):
                if self._is_interrupted:
                    break
                worker = Worker(self._engine) if attempt else self._idle_or_new_worker()
                if (result := worker.request([step, *product])) is not None:
                    self._idle.put(worker)
                    return result
                status, printed = worker.stop()
                self._is_interrupted |= status in _INTERRUPTED
                message = _describe_death(worker.has_loaded, status, printed)
        return {"errors": [f"{product.spec}:1: {step}: {message}"]}

    def close(self) -> None:
        """Stop the workers, and pass on whatever their libraries printed."""
        while not self._idle.empty():
            status, printed = self._idle.get().stop()
            if printed and status not in _INTERRUPTED:
                print(printed, file=sys.stderr)
