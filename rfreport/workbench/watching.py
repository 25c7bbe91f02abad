"""Tells each open page that a file in the workspace has changed."""

import asyncio
import os
from collections.abc import AsyncIterator
from contextlib import aclosing, asynccontextmanager
from pathlib import Path

from watchfiles import awatch

from rfreport.common.files import PARTIAL_SUFFIX

_NOT_INPUT = {"build", ".git", ".snakemake", ".venv"}


def input_folders(root: Path) -> list[str]:
    """List the folders to watch. A recursive watch would follow links, and walk a whole .venv."""
    found = []
    for parent, folders, _ in os.walk(root):
        found.append(parent)
        folders[:] = [name for name in folders if Path(parent) != root or name not in _NOT_INPUT]
    return found


class Watcher:
    """Watches the workspace, and sends an event to every open page when a file changes."""

    def __init__(self, root: Path) -> None:
        self.root = root
        self._pages: set[asyncio.Event] = set()
        self._stopped = False
        self._second_wake: asyncio.TimerHandle | None = None

    def _wake(self) -> None:
        for page in self._pages:
            page.set()

    def _changed(self) -> None:
        """Wake the pages now and again soon: polling misses a second change in the same second."""
        self._wake()
        if self._second_wake:
            self._second_wake.cancel()
        self._second_wake = asyncio.get_running_loop().call_later(1.5, self._wake)

    async def _watch(self, stop: asyncio.Event) -> None:
        """Watch until stopped, starting over whenever a folder comes or goes."""
        polling = None
        while not stop.is_set() and (folders := input_folders(self.root)):
            changes = awatch(
                *folders,
                recursive=False,
                # A save that fails leaves only its partial file, and must not ask for another.
                watch_filter=lambda _, name: not name.endswith(PARTIAL_SUFFIX),
                stop_event=stop,
                debounce=300,
                force_polling=polling,
                ignore_permission_denied=True,
            )
            try:
                async with aclosing(changes):
                    async for batch in changes:
                        self._changed()
                        if any(Path(name).is_dir() or name in folders for _, name in batch):
                            break
            except (OSError, RuntimeError) as error:
                # Either a folder has just gone, or the system has run out of watches.
                polling = polling if isinstance(error, FileNotFoundError) else True
                await asyncio.sleep(0.2)
                self._changed()

    @asynccontextmanager
    async def running(self, _: object) -> AsyncIterator[None]:
        """Watch for as long as the application runs."""
        stop = asyncio.Event()
        task = asyncio.create_task(self._watch(stop))
        yield
        stop.set()
        await task

    def end_streams(self) -> None:
        """End every page's event stream, since the server waits for them before it stops."""
        self._stopped = True
        self._wake()

    async def stream(self) -> AsyncIterator[str]:
        """Server-sent events. The first comes at once, for what changed before it connected."""
        changed = asyncio.Event()
        self._pages.add(changed)
        try:
            while not self._stopped:
                yield "retry: 1000\ndata: changed\n\n"
                await changed.wait()
                changed.clear()
        finally:
            self._pages.discard(changed)
