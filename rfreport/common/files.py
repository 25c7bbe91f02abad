"""Naming a file, writing it whole, and telling whether it has changed."""

import hashlib
import os
import stat
from pathlib import Path

PARTIAL_SUFFIX = ".part"


def relative(path: Path | str) -> str:
    """Name a path from the current folder. On Windows, a path on another drive stays whole."""
    try:
        return os.path.relpath(path)
    except ValueError:
        return os.fspath(path)


def write_whole(path: Path, data: bytes) -> None:
    """Write a file so that it is there in full or not at all, even if the process dies."""
    partial = path.with_name(f".{path.name}.{os.getpid()}{PARTIAL_SUFFIX}")
    if not path.parent.is_dir():
        path.parent.mkdir(parents=True, exist_ok=True)
    try:
        partial.write_bytes(data)
        partial.replace(path)
    except BaseException:
        partial.unlink(missing_ok=True)
        raise


def fingerprint_of(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:32]


def fingerprint(name: str) -> str | None:
    """Hash a file's bytes, or the names in a folder. None if it cannot be read."""
    path = Path(name)
    try:
        mode = path.stat().st_mode
        if stat.S_ISDIR(mode):
            return fingerprint_of(repr(sorted(child.name for child in path.iterdir())).encode())
        return fingerprint_of(path.read_bytes()) if stat.S_ISREG(mode) else None
    except (OSError, ValueError):  # the second is for a name that no file can have
        return None
