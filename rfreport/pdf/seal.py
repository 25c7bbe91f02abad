"""A page's seal: a digest of its boxes, its drawing, and the fonts and images that it uses.

Saving the file again, signing it or locking it leaves the seal as it was. Filed exhibits carry
their seals, so the text that is hashed here must never change.
"""

import hashlib
import re
import zlib
from functools import lru_cache
from operator import itemgetter
from typing import Any

from pypdf import PageObject, generic

_BOXES = ("/MediaBox", "/CropBox", "/BleedBox", "/TrimBox", "/ArtBox")
# How an object is stored may change as a file is saved. Resources are hashed where they are used.
_IGNORED_KEYS = ("/Length", "/Length1", "/Length2", "/Length3", "/DL", "/Filter", "/Resources")
_NAME_IN_CONTENT = re.compile(rb"/[^\s/<>\[\]()]+")
_ESCAPE_OR_PUNCTUATION = re.compile(r"#\w\w|[^\w/]", re.ASCII)
_MAX_IMAGE_BYTES = 1_000_000_000  # beyond any image that a build accepts


def digest(data: bytes) -> str:
    """Hash a page's content stream, or any other bytes."""
    return hashlib.sha256(data).hexdigest()


def page_content(page: PageObject) -> bytes:
    """Return the page's drawing instructions, decompressed."""
    contents = page.get_contents()
    return b"" if contents is None else contents.get_data()


class Sealer:
    """Computes the seals of one document. A font or image that pages share is hashed once."""

    def __init__(self) -> None:
        # By the object's id. The object is kept too, so that no other can take its id.
        self._described: dict[int, tuple[object, str]] = {}

    def seal(self, page: PageObject, content: bytes) -> str:
        """Compute the seal of a page, whose `page_content` is `content`."""
        boxes = [page.get(box, page["/MediaBox"]) for box in _BOXES]
        view = [page.get("/Rotate", 0), page.get("/UserUnit", 1), page.get("/Group", {})]
        resources = _used_resources(page, content)
        return digest(self._describe([boxes, view, resources]).encode() + content)

    def _describe(self, value: Any) -> str:
        """Write an object as text that does not depend on which program saved it."""
        if type(value) is generic.IndirectObject:
            shared = value.get_object()
            if id(shared) not in self._described:
                self._described[id(shared)] = shared, self._describe(shared)
            return self._described[id(shared)][1]
        if isinstance(value, list):
            return f"[{' '.join(map(self._describe, value))}]"
        if not isinstance(value, dict):
            return _describe_scalar(value)
        if isinstance(value, generic.StreamObject):
            return self._stream_digest(value)
        entries = (
            (key, self._describe(entry))
            for key, entry in sorted(value.items(), key=itemgetter(0))
            if key not in _IGNORED_KEYS
        )
        return f"<{' '.join(f'{key} {text}' for key, text in entries if text != 'null')}>"

    def _stream_digest(self, stream: generic.StreamObject) -> str:
        content = _stream_content(stream)
        description = self._describe([dict(stream.items()), _used_resources(stream, content)])
        return digest(description.encode() + content)


def _resolve(value: Any) -> Any:
    return value.get_object() if type(value) is generic.IndirectObject else value


def _describe_scalar(value: Any) -> str:
    """Programs differ in how they spell a number or a name, and strings only label things."""
    if isinstance(value, int | float):
        return f"{float(value) + 0:.5g}"  # adding 0 turns -0 into 0
    if isinstance(value, generic.NameObject):
        return _describe_name(value)
    if isinstance(value, generic.BooleanObject):
        return "true" if value.value else "false"
    return "()" if isinstance(value, str | bytes) else "null"


@lru_cache(maxsize=1024)  # every page and font uses the same few names
def _describe_name(name: generic.NameObject) -> str:
    return _ESCAPE_OR_PUNCTUATION.sub("", name.renumber().decode("latin-1"))


def _stream_content(stream: generic.StreamObject) -> bytes:
    """Decompress a stream. An image's rows are taken as stored, with their predictor not undone."""
    is_flate = _resolve(stream.get("/Filter")) in ("/FlateDecode", ["/FlateDecode"])
    if is_flate and stream.get("/Subtype") == "/Image":
        compressed = generic.StreamObject.get_data(stream)  # the base class does not decode
        return zlib.decompressobj().decompress(compressed, _MAX_IMAGE_BYTES)
    return stream.get_data()


def _used_resources(owner: Any, content: bytes) -> dict[str, Any]:
    """Pick those of a page's or a form's resources that its content names.

    Pages may share one dictionary of resources, and a signing program adds its own to it.
    """
    if "/Resources" not in owner:
        return {}
    names = {name.decode("latin-1") for name in _NAME_IN_CONTENT.findall(content)}
    by_kind = {kind: _resolve(entries) for kind, entries in owner["/Resources"].items()}
    return {
        kind + name: resource
        for kind, entries in by_kind.items()
        if isinstance(entries, dict)
        for name, resource in entries.items()
        if name in names or name.startswith("/Default")
    }
