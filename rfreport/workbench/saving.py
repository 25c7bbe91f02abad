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
from rfreport.workbench.confined import ConfinedFiles, Refusal, create, shown
from rfreport.workbench.encoding import encoded, without_code_page
from rfreport.workbench.merging import Clash, Merge, changes, merge, undoes


class Clashing(Refusal):
    def __init__(self, on_disk: str, merged: Merge) -> None:
        super().__init__("Another editor changed the same lines.")
        self.on_disk, self.merged = on_disk, merged


class Missing(Refusal):
    """The file was deleted or renamed."""

    remedy = "again"


class Written(NamedTuple):
    """A run of the page's edits to one file, with no one else's between them."""

    id: str
    path: Path
    before: str
    after: str
    outdated: frozenset[str] = frozenset()  # every line that the run replaced

    def continued(self, text: str) -> "Written":
        replaced = {*self.after.split("\n")} - {*text.split("\n")}
        return self._replace(after=text, outdated=self.outdated | replaced)

    def outlived(self, old: str, text: str) -> "Written":
        """What is still to put back once the page has made `old` into `text`, which is newer."""
        return self._replace(before=text, after=merge(old, self.restored(old), text).text("theirs"))

    def restored(self, now: str) -> str:
        """The file's text, with whatever of these edits has been written over."""
        if not undoes(self.before, self.after, now, self.outdated):
            return now
        return merge(self.before, self.after, now).text("ours")


class Undone(NamedTuple):
    written: Written
    clashes: list[Clash]  # the page's lines, and those that stand in their place


class Texts:
    """The workspace's text files. One thread at a time may use it."""

    def __init__(self, root: Path) -> None:
        self.root = root
        self._latest: dict[Path, Written] = {}  # of each file that nobody has changed since
        self._earlier: dict[str, Written] = {}  # by id, until they are known not to be lost

    def _earlier_in(self, path: Path) -> list[Written]:
        return [each for each in self._earlier.values() if each.path == path]

    def _bytes(self, path: Path) -> bytes:
        return ConfinedFiles(self.root).read(path, Place(str(path)))

    def _read(self, path: Path) -> tuple[bytes, str]:
        try:
            if not (data := self._bytes(path)):
                time.sleep(0.05)  # a program that saves in place empties the file first
                data = self._bytes(path)
            text = decode(data, str(path))[0]
        except InputError as error:
            if not os.path.lexists(path):
                raise Missing(f"{shown(self.root, path)} was deleted or renamed.") from None
            raise Refusal(f"This file cannot be edited here: {error.problems[0].message}") from None
        if (written := self._latest.get(path)) and written.after != text:
            self._earlier[written.id] = self._latest.pop(path)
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
            data = encoded(text, old_data, as_utf8)
            if len(data) > limits.FILE_BYTES:
                raise Refusal(f"This is too large: the limit is {limits.FILE_BYTES:,} bytes.")
            if self._bytes(path) == old_data:
                break
        real = path.resolve()  # a link stays a link
        mode = real.stat().st_mode
        if not mode & 0o222 or not os.access(real, os.W_OK):
            raise Refusal(f"{shown(self.root, path)} is read-only.")
        write_whole(real, data)
        real.chmod(mode)
        for each in self._earlier_in(path):
            self._earlier[each.id] = each.outlived(old, text)
        run = self._latest.get(path) or Written(uuid4().hex, path, old, old)
        self._latest[path] = run.continued(text)
        return text

    def save(self, path: Path, base: str, text: str, as_utf8: bool = False) -> str:
        """Save `text`, which was typed starting from `base`, with whatever changed meanwhile."""

        def merged(on_disk: str) -> str:
            if on_disk == base:
                return text
            if (both := merge(base, text, on_disk)).clashes:
                raise Clashing(on_disk, both)
            return both.text()

        return self.change(path, merged, as_utf8)

    def save_again(self, path: Path, text: str) -> None:
        create(self.root, path, without_code_page(text).encode(errors="replace"))

    def undone(self, paths: list[Path]) -> Iterator[Undone]:
        """In these files. An editor that had one open all along saves its own old copy over it."""
        known = {*self._latest, *(each.path for each in self._earlier.values())}
        for path in filter(known.__contains__, paths):
            try:
                now = self.read(path)
            except Refusal:
                continue  # the spec's own errors tell of it
            lines = now.split("\n")
            for written in self._earlier_in(path):
                if lost := list(changes(lines, written.restored(now).split("\n"))):
                    yield Undone(written, [Clash(c.lines, lines[c.start : c.stop]) for c in lost])
                else:
                    del self._earlier[written.id]

    def settle(self, name: str, restore: bool) -> None:
        if (written := self._earlier.get(name)) and restore:
            self.change(written.path, written.restored)
        self._earlier.pop(name, None)
