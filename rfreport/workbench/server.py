"""Starts the workbench on this machine's loopback address."""

import gc
import os
import secrets
import socket
import threading
import webbrowser
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

import uvicorn

from rfreport.errors import Place, refusal
from rfreport.workbench.access_guard import HOST
from rfreport.workbench.routes import application
from rfreport.workbench.watching import Watcher
from rfreport.workspace import workspace_holding


class _Server(uvicorn.Server):
    """Uvicorn's server, which also says when it is ready and ends the event streams to stop."""

    def __init__(self, config: uvicorn.Config, watcher: Watcher, ready: Callable[[], None]) -> None:
        super().__init__(config)
        self.watcher, self.ready = watcher, ready

    async def startup(self, sockets: list[socket.socket] | None = None) -> None:
        await super().startup(sockets)
        self.ready()

    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        self.watcher.end_streams()
        await super().shutdown(sockets)


def _open_socket(port: int) -> socket.socket:
    """Listen on a loopback port; 0 means any that is free."""
    try:
        listener = socket.create_server((HOST, port))
    except (OSError, OverflowError) as error:
        reason = os.strerror(error.errno) if isinstance(error, OSError) and error.errno else error
        message = f"cannot listen on port {port}: {reason}; name another, or leave --port out"
        raise refusal(Place("rfreport", 1, "--port"), message) from None
    # asyncio sets this only on sockets that it made. Without it each reply waits 40 ms.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def _announce(address: str, root: Path, browser: bool) -> None:
    """Print the address, and open it in the browser if asked to."""
    # In one write, since a script may read the first line and then close the pipe.
    more = f"It edits the files in {root}. Press Ctrl+C to stop it."
    print(f"The workbench is at {address}\n{more}\n", end="", flush=True)
    if browser:
        threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()


def serve(folder: Path, port: int | None, browser: bool) -> None:
    """Serve the workspace that holds `folder` until interrupted. With no port, any that is free."""
    root, secret = workspace_holding(folder), secrets.token_urlsafe(24)
    with _open_socket(port or 0) as listener:
        port = listener.getsockname()[1]
        address, watcher = f"http://{HOST}:{port}/{secret}/", Watcher(root)
        config = uvicorn.Config(
            application(root, secret, port, watcher),
            log_level="warning",
            access_log=False,
            proxy_headers=False,
            ws="none",
        )
        # A large product is many small objects, which are slow to sweep after each key.
        gc.set_threshold(100_000)
        with suppress(KeyboardInterrupt):
            _Server(config, watcher, lambda: _announce(address, root, browser)).run([listener])
