"""A worker process: it says when it has loaded, then answers each JSON line of a step with one."""

import contextlib
import gc
import json
import os
import queue
import shutil
import signal
import sys
import tempfile
import threading
import traceback
from importlib import import_module
from itertools import count
from typing import TextIO

from rfreport.pipeline import steps
from rfreport.pipeline.products import ProductFiles

_STEPS_PER_FULL_COLLECTION = 12


def _take_over_pipes() -> tuple[TextIO, TextIO]:
    """Move the requests and the answers off the standard streams, and return them."""
    request_pipe, answers = os.fdopen(os.dup(0)), os.fdopen(os.dup(1), "w")
    # On Windows, loading a DLL hangs while another thread waits on standard input.
    with open(os.devnull) as nothing:  # noqa: PTH123 - it is no file
        os.dup2(nothing.fileno(), 0)
    os.dup2(2, 1)  # whatever a library prints must not pass for an answer
    return request_pipe, answers


def _listen(request_pipe: TextIO, requests: "queue.SimpleQueue[str]", scratch: str) -> None:
    """Queue each request, and end the process as soon as the build closes the pipe."""
    for line in request_pipe:
        requests.put(line)
    shutil.rmtree(scratch, ignore_errors=True)
    os._exit(0)  # the build is over or dead, and nothing may be written in its name any more


def _run_step(step: str, product: ProductFiles, context: steps.StepContext) -> steps.StepResult:
    """Run a step. A bug in rfreport becomes that product's error, and the build goes on."""
    try:
        return steps.run(step, product, context)
    except Exception:
        lead = f"{product.spec}:1: {step}: a fault in rfreport; please report it with this spec"
        return {"errors": [lead, traceback.format_exc()]}


def main(engine: str | None = None) -> None:
    """Load the PDF engine, then run steps until the build ends."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Ctrl-C ends it with no traceback
    request_pipe, answers = _take_over_pipes()
    requests: queue.SimpleQueue[str] = queue.SimpleQueue()
    tempfile.tempdir = tempfile.mkdtemp(prefix="rfreport-")  # for the fonts that WeasyPrint loads
    threading.Thread(
        target=_listen, args=[request_pipe, requests, tempfile.tempdir], daemon=True
    ).start()
    os.environ["PYDANTIC_DISABLE_PLUGINS"] = "1"  # or it would search every installed library
    # A layout makes many objects and little garbage, so collect between steps and not during them.
    gc.disable()
    from rfreport.pdf.engines import preload_engine

    preload_engine(engine)
    with contextlib.suppress(ImportError):  # the first step will report it
        import_module("rfreport.api")  # every step needs it, and no collection need scan it
    gc.freeze()
    print("loaded", file=answers, flush=True)  # a death before this line is one on an import
    context, imported = steps.StepContext(engine), set()
    for number in count(1):
        step, *fields = json.loads(requests.get())
        print(json.dumps(_run_step(step, ProductFiles(*fields), context)), file=answers, flush=True)
        # Most garbage is of the last step alone. A full collection also scans every cache.
        gc.collect(0 if number % _STEPS_PER_FULL_COLLECTION else 2)
        if step not in imported:  # what its first run left is modules, which need no more scans
            imported.add(step)
            gc.freeze()


if __name__ == "__main__":
    main(*sys.argv[1:])
