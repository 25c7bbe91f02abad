"""Which files in an output folder rfreport wrote, so that it removes no others.

A file is ours while it has the name and the bytes that we gave it. The lists of those lie in the
folder itself, since .snakemake/ may be deleted: one ends the index, and `rfreport build`, which
makes no index, keeps a hidden one of the files that depend on an option. A file that is in no list
is judged by what is inside it.
"""

import contextlib
import re
from collections import defaultdict
from collections.abc import Container, Iterable, Iterator
from itertools import count
from pathlib import Path
from urllib.parse import quote, unquote

from rfreport.common.files import fingerprint, write_whole
from rfreport.pipeline.products import is_rule_set, owners
from rfreport.pipeline.recognise_output import looks_ours

INDEX = "index.html"
_HIDDEN = ".rfreport-files"
_HEAD = "<!-- The files that rfreport wrote here, and their fingerprints:"
_ENTRY = re.compile(r"^(\S+) ([0-9a-f]{32})\r?$", re.MULTILINE)
_LINK = re.compile(r'<a href="\./([^"]+\.(?:json|html|pdf))">')
_OLD_FOOTER = re.compile(r"<footer>rfreport [\d.]+</footer>")
_WITHDRAWN = """<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<title>RF exposure exhibits</title>
<h1>This list is out of date</h1>
<p><code>rfreport build</code> changed the exhibits. Type <code>snakemake all</code> to renew it.
</html>"""


def _text(path: Path) -> str:
    try:
        return path.read_text(encoding="utf-8", errors="replace")
    except OSError:
        return ""


def _listed(path: Path) -> Iterator[tuple[str, str]]:
    _, head, text = _text(path).rpartition(_HEAD)
    if head:
        yield from ((unquote(name), was) for name, was in _ENTRY.findall(text))
        return
    # An earlier release's index only links to them, and was written after them.
    linked = set(map(unquote, _LINK.findall(text)))
    for name in (each for each in linked if f"{each.rpartition('.')[0]}.json" in linked):
        file = path.parent / name
        if (now := fingerprint(str(file))) and file.stat().st_mtime <= path.stat().st_mtime:
            yield name, now


def listing(files: Iterable[tuple[str, str]]) -> str:
    lines = [f"{quote(name, errors='replace')} {was}" for name, was in sorted(files)]
    return "\n".join(["", _HEAD, *lines, "-->", ""])


class Written:
    """Names count from the folder, with forward slashes."""

    def __init__(self, folder: Path, more: Iterable[tuple[str, str]] = ()) -> None:
        self.folder = folder
        self.notes: list[str] = []  # for the user, of files that were theirs
        self._fingerprints: dict[str, set[str]] = defaultdict(set)
        self.indexed = list(_listed(folder / INDEX))
        for name, was in (*self.indexed, *_listed(folder / _HIDDEN), *more):
            if ".." not in Path(name).parts and not Path(name).anchor:
                self._fingerprints[name].add(was)
        self.names = self._fingerprints.keys() - {INDEX}

    def _is_listed(self, name: str) -> bool:
        return fingerprint(str(self.folder / name)) in self._fingerprints.get(name, ())

    def is_ours(self, name: str) -> bool:
        path = self.folder / name
        if name == INDEX:
            text = _text(path)
            return bool(self.indexed or _HEAD in text or _OLD_FOOTER.search(text))
        if name not in self._fingerprints:
            return looks_ours(path)
        # Only a PDF shows every change, so only there do the contents outrank the list.
        return self._is_listed(name) or (path.suffix == ".pdf" and looks_ours(path))

    def unlisted(self, names: Iterable[str], products: Container[str]) -> Iterator[str]:
        """Those of these files that a build of these products wrote, though no list has them."""
        for name in sorted(set(names) - self.names):
            whole, split_from = owners(name)
            named = whole in products or (
                split_from in products and is_rule_set(whole.rpartition(".")[2])
            )
            if named and self.is_ours(name):
                yield name

    def entries(self, names: Iterable[str]) -> list[tuple[str, str]]:
        return [(name, was) for name in names for was in self._fingerprints.get(name, ())]

    def remove(self, name: str) -> None:
        """A file that no build would write now."""
        if self.is_ours(name):
            (self.folder / name).unlink()
            with contextlib.suppress(OSError):
                for emptied in Path(name).parents[:-1]:
                    (self.folder / emptied).rmdir()
        self.tell_if_left(name)

    def tell_if_left(self, name: str) -> None:
        if (path := self.folder / name).is_file():
            self.notes.append(f"{path} is no longer built. It was changed by hand, so it stays.")

    def make_way(self, name: str) -> None:
        """For a file that is to be written again. One that is not ours gets another name."""
        path = self.folder / name
        if path.is_file() and not self.is_ours(name):
            asides = (path.with_suffix(f".edited-{number}{path.suffix}") for number in count(1))
            aside = path.rename(next(each for each in asides if not each.exists()))
            why = "was changed by hand" + ("" if name in self.names else " or is your own")
            self.notes.append(f"{path} {why}, and is kept as {aside}.")

    def withdraw_index(self, files: Iterable[tuple[str, str]]) -> None:
        """Its verdicts no longer hold. Its list stays, with these files added."""
        path = self.folder / INDEX
        write_whole(
            path, (_WITHDRAWN + listing((dict(self.indexed) | dict(files)).items())).encode()
        )
        self.notes.append(f"{path} is out of date and was emptied; `snakemake all` renews it.")

    def add(self, files: Iterable[tuple[str, str]]) -> None:
        """To the hidden list, which is there only while one of its files is."""
        path = self.folder / _HIDDEN
        kept = {name: was for name, was in _listed(path) if self._is_listed(name)}
        if entries := kept | dict(files):
            write_whole(path, listing(entries.items()).encode())
        else:
            path.unlink(missing_ok=True)
