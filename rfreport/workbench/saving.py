"""Saves what is typed on the page, so that neither it nor another editor's work is lost."""

import os
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple
from uuid import uuid4

from rfreport.common import limits
from rfreport.common.decoding import decode
from rfreport.common.files import write_whole
from rfreport.errors import InputError, Place
from rfreport.workbench.confined_files import ConfinedFileReader, RequestRefused, create, page_path
from rfreport.workbench.encoding import encode_like, without_code_page
from rfreport.workbench.merging import Conflict, Merge, changes, merge, undoes


class EditConflict(RequestRefused):
    """The page and another editor changed the same lines."""

    def __init__(self, on_disk: str, merged: Merge) -> None:
        super().__init__("Another editor changed the same lines.")
        self.on_disk, self.merged = on_disk, merged


class FileMissing(RequestRefused):
    """The file was deleted or renamed."""

    remedy = "again"


class EditRun(NamedTuple):
    """A run of the page's edits to one file, with no one else's between them."""

    id: str
    path: Path
    before: str
    after: str
    outdated: frozenset[str] = frozenset()  # every line that the run replaced

    def continued(self, text: str) -> "EditRun":
        """Add one more edit, which left the file as `text`."""
        replaced = {*self.after.split("\n")} - {*text.split("\n")}
        return self._replace(after=text, outdated=self.outdated | replaced)

    def rebased(self, old: str, text: str) -> "EditRun":
        """Work out what is still to put back, now that a newer edit has made `old` into `text`."""
        return self._replace(before=text, after=merge(old, self.restored(old), text).text("theirs"))

    def restored(self, now: str) -> str:
        """Give the text `now`, with any of these edits that were overwritten put back."""
        if not undoes(self.before, self.after, now, self.outdated):
            return now
        return merge(self.before, self.after, now).text("ours")


class LostEdit(NamedTuple):
    """Edits made on the page that another editor has since overwritten."""

    run: EditRun
    clashes: list[Conflict]  # the page's lines, and those that stand in their place


class TextFiles:
    """Reads and writes the workspace's text files. One thread at a time may use it."""

    def __init__(self, root: Path) -> None:
        self.root = root
        self._current_runs: dict[Path, EditRun] = {}  # of each file that nobody has changed since
        self._earlier_runs: dict[str, EditRun] = {}  # by id, until they are known not to be lost

    def _earlier_runs_in(self, path: Path) -> list[EditRun]:
        return [run for run in self._earlier_runs.values() if run.path == path]

    def _bytes(self, path: Path) -> bytes:
        return ConfinedFileReader(self.root).read(path, Place(str(path)))

    def _read(self, path: Path) -> tuple[bytes, str]:
        """Read a file's bytes and text, and end its run of edits if someone else changed it."""
        try:
            if not (data := self._bytes(path)):
                time.sleep(0.05)  # a program that saves in place empties the file first
                data = self._bytes(path)
            text = decode(data, str(path))[0]
        except InputError as error:
            if not os.path.lexists(path):
                raise FileMissing(f"{page_path(self.root, path)} was deleted or renamed.") from None
            raise RequestRefused(
                f"This file cannot be edited here: {error.problems[0].message}"
            ) from None
        if (run := self._current_runs.get(path)) and run.after != text:
            self._earlier_runs[run.id] = self._current_runs.pop(path)
        return data, text

    def read(self, path: Path) -> str:
        return self._read(path)[1]

    def change(self, path: Path, edit: Callable[[str], str], as_utf8: bool = False) -> str:
        """Apply an edit to the file as it is at this moment, and give the new text."""
        while True:
            old_data, old = self._read(path)
            text = without_code_page(edit(old)) if as_utf8 else edit(old)
            if text == old:
                return text
            data = encode_like(text, old_data, as_utf8)
            if len(data) > limits.FILE_BYTES:
                raise RequestRefused(
                    f"This is too large: the limit is {limits.FILE_BYTES:,} bytes."
                )
            if self._bytes(path) == old_data:
                break
        real = path.resolve()  # a link stays a link
        mode = real.stat().st_mode
        if not mode & 0o222 or not os.access(real, os.W_OK):
            raise RequestRefused(f"{page_path(self.root, path)} is read-only.")
        write_whole(real, data)
        real.chmod(mode)
        for earlier in self._earlier_runs_in(path):
            self._earlier_runs[earlier.id] = earlier.rebased(old, text)
        run = self._current_runs.get(path) or EditRun(uuid4().hex, path, old, old)
        self._current_runs[path] = run.continued(text)
        return text

    def save(self, path: Path, base: str, text: str, as_utf8: bool = False) -> str:
        """Save `text`, which was typed starting from `base`, with whatever changed meanwhile."""

        def merged(on_disk: str) -> str:
            if on_disk == base:
                return text
            if (both := merge(base, text, on_disk)).clashes:
                raise EditConflict(on_disk, both)
            return both.text()

        return self.change(path, merged, as_utf8)

    def save_again(self, path: Path, text: str) -> None:
        """Write a file anew after it was deleted or renamed."""
        create(self.root, path, without_code_page(text).encode(errors="replace"))

    def lost_edits(self, paths: list[Path]) -> Iterator[LostEdit]:
        """Find the page's edits to these files that have been overwritten.

        That happens when an editor that had the file open all along saves its own old copy.
        """
        known = {*self._current_runs, *(run.path for run in self._earlier_runs.values())}
        for path in filter(known.__contains__, paths):
            try:
                now = self.read(path)
            except RequestRefused:
                continue  # the spec's own errors tell of it
            lines = now.split("\n")
            for run in self._earlier_runs_in(path):
                if lost := list(changes(lines, run.restored(now).split("\n"))):
                    yield LostEdit(
                        run,
                        [
                            Conflict(change.lines, lines[change.start : change.stop])
                            for change in lost
                        ],
                    )
                else:
                    del self._earlier_runs[run.id]

    def resolve_lost_edit(self, name: str, restore: bool) -> None:
        """Put a lost edit back or give it up, as the user chose."""
        if (run := self._earlier_runs.get(name)) and restore:
            self.change(run.path, run.restored)
        self._earlier_runs.pop(name, None)
