"""The list of the files that rfreport wrote in an output folder, so that it removes no others.

A file is ours while it has the name and the bytes that the manifest records. Each step appends a
line as soon as it has written its file, so the list survives a killed build, and cluster jobs can
add to it. A later line replaces an earlier one. A file with no line is judged by its content.
"""

import contextlib
import os
import re
import threading
from collections.abc import Iterable
from itertools import count
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote, unquote

from rfreport.common.files import fingerprint, write_whole
from rfreport.pipeline.recognise_output import LIST_IN_OLD_INDEX, looks_ours

MANIFEST = ".rfreport-files"
INDEX = "index.html"

_HEADING = "# The files that rfreport wrote here, and their fingerprints.\n"
_COMPLETE = "# Snakemake has checked the whole folder.\n"
_LINE = re.compile(r"^(\S+) ([0-9a-f]{32})( external)?$", re.MULTILINE)


class ManifestEntry(NamedTuple):
    """What is known of a file that rfreport wrote."""

    fingerprint: str
    external: bool = False  # its spec is not in this workspace's specs/


def _read_text(path: Path) -> str:
    try:
        return path.read_text(encoding="utf-8", errors="replace")
    except OSError:
        return ""


def _parse(text: str) -> dict[str, ManifestEntry]:
    """Read a manifest's lines. Damaged ones, and any that lead out of the folder, are skipped."""
    entries = {}
    for quoted_name, recorded, external in _LINE.findall(text):
        name = unquote(quoted_name, errors="surrogateescape")
        if ".." not in Path(name).parts and not Path(name).anchor:
            entries[name] = ManifestEntry(recorded, bool(external))
    return entries


def _format(name: str, entry: ManifestEntry) -> str:
    external = " external" if entry.external else ""
    return f"{quote(name, errors='surrogateescape')} {entry.fingerprint}{external}\n"


class Manifest:
    """One folder's manifest. Names count from the folder, with forward slashes."""

    def __init__(self, folder: Path) -> None:
        self.folder, self.path = folder, folder / MANIFEST
        self.notes: list[str] = []  # tell the user what happened to files of theirs
        self._appending = threading.Lock()
        text = _read_text(self.path)
        self.entries = _parse(text)
        # If it is complete, an exhibit that it does not list is a copy that the user made.
        self.is_complete = _COMPLETE in text
        _, heading, old_list = _read_text(folder / INDEX).rpartition(LIST_IN_OLD_INDEX)
        if heading:
            self.recover((name, entry.fingerprint) for name, entry in _parse(old_list).items())
            self.is_complete = True

    def _fingerprint(self, name: str) -> str | None:
        return fingerprint(str(self.folder / name))

    def recover(self, files: Iterable[tuple[str, str]]) -> None:
        """Fill gaps from another record of names and fingerprints, such as an earlier release's."""
        for name, recorded in files:
            entry = self.entries.get(name)
            if not entry or (entry.fingerprint != recorded == self._fingerprint(name)):
                self.entries[name] = ManifestEntry(recorded)

    def adopt(self, name: str) -> None:
        """List an unlisted file, if its content shows that rfreport wrote it."""
        if name not in self.entries and self.is_ours(name) and (now := self._fingerprint(name)):
            self.entries[name] = ManifestEntry(now)

    def is_ours(self, name: str) -> bool:
        """Whether the file is as rfreport wrote it, and so may be removed."""
        if name not in self.entries:
            return looks_ours(self.folder / name)
        return self._fingerprint(name) == self.entries[name].fingerprint

    def record(self, name: str, entry: ManifestEntry) -> None:
        """List a file that has just been written."""
        with self._appending, self.path.open("ab") as file:
            file.write(_format(name, entry).encode())
            self.entries[name] = entry

    def save(self) -> None:
        """Rewrite the manifest with one line for each listed file that still exists."""
        self.entries = {
            name: entry for name, entry in self.entries.items() if (self.folder / name).is_file()
        }
        if not self.entries and not self.is_complete:
            self.path.unlink(missing_ok=True)
            return
        heading = _HEADING + (_COMPLETE if self.is_complete else "")
        lines = [_format(name, entry) for name, entry in sorted(self.entries.items())]
        write_whole(self.path, "".join([heading, *lines]).encode())

    def reload(self) -> None:
        """Take in the lines that other processes have appended."""
        self.entries |= _parse(_read_text(self.path))

    def remove_obsolete(self, name: str) -> None:
        """Remove a file that is no longer built, unless the user has changed it."""
        path = self.folder / name
        if self.is_ours(name):
            path.unlink()
        elif path.is_file():
            path.open("rb").close()  # raises if it only seems changed because it is locked
            self.notes.append(f"{path} is no longer built. It was changed by hand, so it stays.")
        self.entries.pop(name, None)

    def remove_empty_folders(self, name: str) -> None:
        """Remove the subfolders that held this file, as far as they are empty."""
        with contextlib.suppress(OSError):
            for parent in Path(name).parents[:-1]:
                (self.folder / parent).rmdir()

    def protect(self, name: str) -> None:
        """Rename the file if it is the user's, because a build is about to write that name."""
        path = self.folder / name
        if not path.is_file() or self.is_ours(name):
            return
        candidates = (path.with_suffix(f".edited-{number}{path.suffix}") for number in count(1))
        kept_as = path.rename(next(free for free in candidates if not free.exists()))
        reason = "was changed by hand" + ("" if name in self.entries else " or is your own")
        self.notes.append(f"{path} {reason}, and is kept as {kept_as}.")

    def clear(self, name: str) -> None:
        """Free a name: remove our file, or rename the user's."""
        if os.path.lexists(path := self.folder / name):
            self.protect(name)
            path.unlink(missing_ok=True)
