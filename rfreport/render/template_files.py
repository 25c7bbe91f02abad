"""Finds templates and their images: in the workspace first, then in the package."""

import base64
import os
from collections import defaultdict
from functools import cache, lru_cache
from pathlib import Path

from rfreport.common.files import fingerprint, fingerprint_of, relative
from rfreport.errors import Place, quoted, refusal
from rfreport.page import images
from rfreport.workspace import TEMPLATES

_FONT_TYPES = {".ttf": "font/ttf", ".otf": "font/otf"}


def place_of(path: Path | str, line: int = 1) -> Place:
    """Return a place in a template, for an error message."""
    return Place(relative(path), line, "template")


@cache
def _packaged_paths() -> frozenset[str]:
    """List the package's own files. They need no resolving, which is slower than reading them."""
    return frozenset(str(path) for path in TEMPLATES.rglob("*") if not path.is_symlink())


@lru_cache(maxsize=4096)  # a page looks in some 300 places, and most pages in the same ones
def _candidates(roots: tuple[str, ...], names: tuple[str, ...]) -> list[tuple[str, str]]:
    """List where to look for these files, in order: each path, and its folder."""
    paths = (Path(root, name) for root in roots for name in names)
    return [(str(path), str(path.parent)) for path in paths]


@lru_cache(maxsize=256)
def _decode(data: bytes) -> str:
    """Decode a template. The same bytes give the very same text, which later caches find sooner."""
    return data.decode("utf-8-sig")


class FileLookups:
    """What was found and read on the disk. Pages that share this see no later change to a file."""

    def __init__(self) -> None:
        self.first_file = cache(self._first_file)
        # By workspace and then by path: each file's bytes, and their fingerprint.
        self.contents: dict[Path | None, dict[str, tuple[bytes, str]]] = defaultdict(dict)
        self._is_folder, self._is_file = cache(os.path.isdir), cache(os.path.isfile)

    def _first_file(
        self, roots: tuple[str, ...], names: tuple[str, ...]
    ) -> tuple[Path | None, dict[str, None]]:
        """Find the first file that exists, and the files or folders that were missing before it."""
        absent: dict[str, None] = {}
        for path, folder in _candidates(roots, names):
            if not self._is_folder(folder):
                absent[folder] = None
            elif self._is_file(path):
                return Path(path), absent
            else:
                absent[path] = None
        return None, absent


class TemplateFiles:
    """The templates of one workspace. It records what a page read, so that builds can track it."""

    def __init__(self, workspace: Path | None, lookups: FileLookups | None = None) -> None:
        """Without the `lookups` of earlier pages, every file is read as it is now."""
        self.workspace = workspace
        workspace_roots = [workspace / "templates"] if workspace else []
        self._roots = tuple(dict.fromkeys(map(str, [*workspace_roots, TEMPLATES])))
        self._lookups = lookups or FileLookups()
        self._contents = self._lookups.contents[workspace]
        # Every path that was read or looked for. A change to one of them changes the page.
        self.seen: dict[str, str | None] = {}

    def find(self, *names: str) -> Path | None:
        """Return the first of these files that exists. Any in the workspace beats the package's."""
        path, absent = self._lookups.first_file(self._roots, names)
        self.seen |= absent
        return path

    def read(self, path: Path) -> bytes:
        """Read a file. One outside the workspace and the package is refused."""
        name = str(path)
        if name not in self._contents:
            self._check_is_inside(path)
            data = path.read_bytes()
            self._contents[name] = data, fingerprint_of(data)
        data, self.seen[name] = self._contents[name]
        return data

    def _check_is_inside(self, path: Path) -> None:
        if str(path) not in _packaged_paths():
            real = path.resolve()
            if not any(real.is_relative_to(root) for root in (TEMPLATES, self.workspace) if root):
                raise refusal(place_of(path), "this is outside the workspace; copy it in")

    def text(self, path: Path) -> str:
        try:
            return _decode(self.read(path))
        except UnicodeDecodeError as error:
            line = error.object.count(b"\n", 0, error.start) + 1
            raise refusal(place_of(path, line), "this is not UTF-8; save it as UTF-8") from None

    def fonts(self) -> list[Path]:
        """List the font files in templates/fonts/."""
        folder = Path(self._roots[0], "fonts")
        self.seen[str(folder)] = fingerprint(str(folder))
        return sorted(path for path in folder.glob("*") if path.suffix.lower() in _FONT_TYPES)

    def embedded(self, name: str, place: Place) -> str:
        """Return a file that a template names as a data URI, so that the page is self-contained."""
        if name.startswith(("data:", "#")):
            return name
        if not (path := self.find(name)):
            message = (
                f"{quoted(name)} is no PNG, JPEG, SVG or font file in templates/; put it there"
            )
            raise refusal(place, message)
        data = self.read(path)
        try:
            media_type = _FONT_TYPES.get(path.suffix.lower()) or images.media_type(data)
        except ValueError as error:
            raise refusal(place, f"{quoted(name)} {error}") from None
        return f"data:{media_type};base64,{base64.b64encode(data).decode()}"
