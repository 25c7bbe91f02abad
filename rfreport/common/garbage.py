"""Keeps Python's search for reference cycles from slowing long work."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def without_garbage_collection() -> Iterator[None]:
    """Pause the search for cycles, in a `with` block or for the function that this decorates.

    Rows make no cycles, so the search frees next to nothing, and it takes up to a third of the time
    of a long table. Whatever is not in a cycle is still freed at once.
    """
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()
