"""Finds templates and their images: in the workspace first, then in the package."""

import base64
import os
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


def _is_file(name: str) -> bool:
    """Most of the files that a page looks for are absent, and `access` tells that far sooner."""
    return "\0" not in name and os.access(name, os.F_OK) and os.path.isfile(name)  # noqa: PTH113


@lru_cache(maxsize=4096)  # a page looks in some 300 places, and most pages in the same ones
def _candidates(roots: tuple[Path, ...], names: tuple[str, ...]) -> list[tuple[Path, str, str]]:
    """List where to look for these files, in order: each path, it as text, and its folder."""
    paths = (root / name for root in roots for name in names)
    return [(path, str(path), str(path.parent)) for path in paths]


class TemplateFiles:
    """The templates of one workspace. It records what was read, so that builds can track it."""

    def __init__(self, workspace: Path | None) -> None:
        self.workspace = workspace
        workspace_roots = [workspace / "templates"] if workspace else []
        self.roots = tuple(dict.fromkeys([*workspace_roots, TEMPLATES]))
        # Every path that was read or looked for. A change to one of them changes the page.
        self.seen: dict[str, str | None] = {}
        # Like `seen`, these last for one page, so the next page finds a template that is new.
        self._is_folder = cache(os.path.isdir)
        self._is_file = cache(_is_file)

    def find(self, *names: str) -> Path | None:
        """Return the first of these files that exists. Any in the workspace beats the package's."""
        for path, name, folder in _candidates(self.roots, names):
            if self._is_folder(folder) and self._is_file(name):
                return path
            self.seen[name] = None
        return None

    def read(self, path: Path) -> bytes:
        """Read a file. One outside the workspace and the package is refused."""
        if str(path) not in _packaged_paths():
            real = path.resolve()
            if not any(real.is_relative_to(root) for root in (TEMPLATES, self.workspace) if root):
                raise refusal(place_of(path), "this is outside the workspace; copy it in")
        with path.open("rb", buffering=0) as file:  # a buffer doubles the calls to the system
            data = file.read()
        self.seen[str(path)] = fingerprint_of(data)
        return data

    def text(self, path: Path) -> str:
        try:
            return self.read(path).decode("utf-8-sig")
        except UnicodeDecodeError as error:
            line = error.object.count(b"\n", 0, error.start) + 1
            raise refusal(place_of(path, line), "this is not UTF-8; save it as UTF-8") from None

    def fonts(self) -> list[Path]:
        """List the font files in templates/fonts/."""
        folder = self.roots[0] / "fonts"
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
