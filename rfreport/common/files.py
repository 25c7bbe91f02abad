"""Naming a file, writing it whole, and telling whether it has changed."""

import hashlib
import os
from pathlib import Path

PART = ".part"


def relative(path: Path | str) -> str:
    """From the current folder; on Windows, a path on another drive stays whole."""
    try:
        return os.path.relpath(path)
    except ValueError:
        return os.fspath(path)


def write_whole(path: Path, data: bytes) -> None:
    """Whenever the process dies, the file is there in full or not at all."""
    path.parent.mkdir(parents=True, exist_ok=True)
    part = path.with_name(f".{path.name}.{os.getpid()}{PART}")
    try:
        part.write_bytes(data)
        part.replace(path)
    finally:
        part.unlink(missing_ok=True)


def fingerprint_of(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:32]


def fingerprint(name: str) -> str | None:
    """Of a file's bytes or a folder's names; None if neither can be read."""
    path = Path(name)
    try:
        if path.is_dir():
            return fingerprint_of(repr(sorted(each.name for each in path.iterdir())).encode())
        return fingerprint_of(path.read_bytes()) if path.is_file() else None
    except OSError:
        return None
