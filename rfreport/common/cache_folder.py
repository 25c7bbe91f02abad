"""The folder where rfreport keeps what it can make again. It may be deleted at any time."""

from pathlib import Path

import platformdirs


def cache_folder(name: str) -> Path | None:
    """Make a folder in the user's own cache, or return None if that cannot be done."""
    try:
        folder = platformdirs.user_cache_path("rfreport", appauthor=False) / name
        if not folder.is_absolute():  # the user has no home folder
            return None
        folder.mkdir(parents=True, exist_ok=True)
    except (OSError, RuntimeError):
        return None
    return folder
