"""Imports a document in a process of its own, which is stopped if it takes too much.

A small PDF can unpack to gigabytes, or crash the library that reads it. The memory is watched from
outside, because a limit set inside the process works on Linux only.
"""

import contextlib
import os
import pickle
import queue
import subprocess
import sys
import threading
import time
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import psutil

from rfreport.errors import InputError
from rfreport.importing import limits
from rfreport.importing.records import Draft, Progress, document_error

_WATCH_SECONDS = 0.05
_TOO_MUCH = "split it, or print the pages with the powers to a new PDF, and import that"


def import_document(
    data: bytes,
    name: str,
    *,
    pages: Sequence[int] | None = None,
    spec_file: str | None = None,
    progress: Progress = lambda task, done, total: None,
) -> Draft:
    """Make a draft spec from a PDF, Word or text file. Nothing is written.

    `name` is the document's file name, and `spec_file` the one that the spec will have. `pages`
    are the only pages, counted from 1, on which to look for tables. Raises InputError, with the
    cause, if the document cannot be read or has no powers.
    """
    options = {"pages": pages and list(pages), "spec_file": spec_file}
    return Draft(*_run_worker("draft", data, name, options, progress))


def draw_pages(
    data: bytes, name: str, pages: Sequence[int], progress: Progress
) -> dict[int, bytes]:
    """Make a PNG of each of these pages of a PDF, under the same limits as an import."""
    return dict(_run_worker("pictures", data, name, {"pages": list(pages)}, progress))


def _run_worker(
    task: str, data: bytes, name: str, options: dict[str, Any], progress: Progress
) -> Any:
    if len(data) > limits.DOCUMENT_BYTES:
        message = f"the file is too large: the limit is {limits.DOCUMENT_BYTES // 10**6} MB"
        raise document_error(name, f"{message}; {_TOO_MUCH}")
    request = (task, data, name, options)
    messages: queue.Queue[tuple[str, Any]] = queue.Queue()
    # -P keeps a module in the user's folder from standing in for one of ours.
    command = [sys.executable, "-P", "-m", "rfreport.importing.worker"]
    search_path = os.pathsep.join(str(Path(folder).absolute()) for folder in sys.path if folder)
    pipe = subprocess.PIPE
    environment = os.environ | {"PYTHONPATH": search_path}
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, env=environment) as worker:
        listener = threading.Thread(target=_exchange, args=(worker, request, messages), daemon=True)
        listener.start()
        try:
            return _await_result(worker, messages, name, progress)
        finally:
            for process in _processes(worker):
                with contextlib.suppress(psutil.Error):
                    process.kill()
            listener.join()


def _exchange(
    worker: subprocess.Popen[bytes], request: object, messages: queue.Queue[tuple[str, Any]]
) -> None:
    """Send the request, and pass on what the worker says until it ends."""
    assert worker.stdin and worker.stdout
    try:
        with worker.stdin:
            pickle.dump(request, worker.stdin)
        while True:
            messages.put(pickle.load(worker.stdout))
    except (EOFError, OSError, pickle.UnpicklingError):
        messages.put(("ended", None))


def _await_result(
    worker: subprocess.Popen[bytes],
    messages: queue.Queue[tuple[str, Any]],
    name: str,
    progress: Progress,
) -> Any:
    deadline = time.monotonic() + limits.SECONDS
    next_watch = 0.0
    while (now := time.monotonic()) < deadline:
        if now >= next_watch:
            next_watch = now + _WATCH_SECONDS
            if _memory_bytes(worker) > limits.MEMORY_BYTES:
                cause = f"reading it takes more than {limits.MEMORY_BYTES // 10**6:,} MB of memory"
                raise document_error(name, f"{cause}; {_TOO_MUCH}")
        try:
            kind, content = messages.get(timeout=_WATCH_SECONDS)
        except queue.Empty:
            continue
        if kind == "progress":
            progress(*content)
        elif kind == "result":
            return content
        elif kind == "refused":
            raise InputError(content)
        else:
            raise document_error(name, "the file stopped its reader, and is probably damaged")
    raise document_error(name, f"reading it takes more than {limits.SECONDS} s; {_TOO_MUCH}")


def _processes(worker: subprocess.Popen[bytes]) -> list[psutil.Process]:
    """List the worker. On Windows, an environment's python.exe starts the real one as a child."""
    try:
        process = psutil.Process(worker.pid)
        return [*(process.children(recursive=True) if os.name == "nt" else ()), process]
    except psutil.Error:
        return []


def _memory_bytes(worker: subprocess.Popen[bytes]) -> int:
    total = 0
    for process in _processes(worker):
        with contextlib.suppress(psutil.Error):
            total += process.memory_info().rss
    return total
