"""Keeps every path that the workbench reads or writes inside the workspace."""

import os
from pathlib import Path

from rfreport.common.files import fingerprint_of
from rfreport.spec.file_reader import FileReader


class RequestRefused(Exception):
    """What the page asked for was not done. The text tells the user why."""

    remedy: str | None = None  # that the page may offer


def is_inside(root: Path, path: Path | str) -> bool:
    """Whether the path leads into `root`, a real path, after `..` and symbolic links."""
    return Path(os.path.realpath(path)).is_relative_to(root)


def page_path(root: Path, path: Path | str) -> str:
    """Name a file as the page and its requests do: from the workspace, with forward slashes."""
    whole = Path(path).absolute()
    if not whole.is_relative_to(root):
        whole = Path(os.path.normpath(whole))
    return (whole.relative_to(root) if whole.is_relative_to(root) else whole).as_posix()


def without_root(root: Path, message: str) -> str:
    """Shorten the paths in a message for display."""
    return message.replace(f"{root}{os.sep}", "")


class ConfinedFileReader(FileReader):
    """Reads only inside the workspace, and notes each file that is asked for.

    `unsaved` stands in for files that are yet to be written.
    """

    def __init__(self, root: Path, unsaved: dict[Path, bytes] | None = None) -> None:
        super().__init__()
        self.root, self.unsaved = root, unsaved or {}
        self.seen: dict[str, str | None] = {}
        self.was_refused = False  # a file outside was asked for, which `seen` does not list

    def _fetch(self, path: Path, most_bytes: int) -> bytes:
        if not is_inside(self.root, path):
            self.was_refused = True
            raise OSError("it is outside the workspace; copy it in")
        self.seen[str(path)] = None
        data = self.unsaved[path] if path in self.unsaved else super()._fetch(path, most_bytes)
        self.seen[str(path)] = fingerprint_of(data)
        return data


def create(root: Path, path: Path, data: bytes) -> None:
    """Write a file that is not there yet."""
    if not is_inside(root, path):
        raise RequestRefused(f"{page_path(root, path)} would be outside the workspace.")
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("xb") as file:
        file.write(data)
