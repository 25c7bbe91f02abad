"""A page's seal: a digest of its boxes, its drawing, and the fonts and images that it uses.

Saving the file again, signing it or locking it leaves the seal as it was. Filed exhibits carry
their seals, so the text that is hashed here must never change.
"""

import hashlib
import re
import zlib
from decimal import Decimal
from typing import Any

from pikepdf import Array, Dictionary, Name, Object, Page, PdfError, Stream, String

_BOXES = ("/MediaBox", "/CropBox", "/BleedBox", "/TrimBox", "/ArtBox")
_VIEW_DEFAULTS: dict[str, object] = {"/Rotate": 0, "/UserUnit": 1, "/Group": {}}
# How an object is stored may change as a file is saved. Resources are hashed where they are used.
_IGNORED_KEYS = ("/Length", "/Length1", "/Length2", "/Length3", "/DL", "/Filter", "/Resources")
_NAME_IN_CONTENT = re.compile(rb"/[^\s/<>\[\]()]+")
_ESCAPE_OR_PUNCTUATION = re.compile(r"#\w\w|[^\w/]", re.ASCII)
_WHOLE_NUMBERS = re.compile(rb"\[ (\d{1,5}(?: \d{1,5})*) \]")
_SEQUENCES, _DICTIONARIES = (list, Array), (dict, Dictionary)
_MAX_IMAGE_BYTES = 1_000_000_000  # beyond any image that a build accepts


def digest(data: bytes) -> str:
    """Hash a page's content stream, or any other bytes."""
    return hashlib.sha256(data).hexdigest()


def page_content(page: Page) -> bytes:
    """Return the page's drawing instructions, decompressed."""
    contents = page.obj.get("/Contents", Array())
    if isinstance(contents, Stream):
        return contents.read_bytes()
    parts = (stream.read_bytes() for stream in contents)
    return b"".join(part if part.endswith(b"\n") else part + b"\n" for part in parts)


class Sealer:
    """Computes the seals of one document. A font or image that pages share is hashed once."""

    def __init__(self) -> None:
        self._described: dict[bytes, str] = {}  # by how the object is written in the file

    def seal(self, page: Page, content: bytes) -> str:
        """Compute the seal of a page, whose `page_content` is `content`."""
        entries, paper = page.obj, page.obj.MediaBox
        boxes = [entries.get(box, paper) for box in _BOXES]
        view = [entries.get(key, default) for key, default in _VIEW_DEFAULTS.items()]
        resources = _used_resources(entries, content)
        return digest(self._describe([boxes, view, resources]).encode() + content)

    def _describe(self, value: Any) -> str:
        """Write an object as text that does not depend on which program saved it."""
        if type(value) in (int, float, Decimal):
            return f"{float(value) + 0:.5g}"  # adding 0 turns -0 into 0
        if not isinstance(value, Object):
            return self._describe_contents(value)
        # For a direct object this is its text in the file, and else a reference, such as "7 0 R".
        written = value.unparse()
        if written not in self._described:
            self._described[written] = self._describe_contents(value)
        return self._described[written]

    def _describe_contents(self, value: Any) -> str:
        """Describe anything but a number. Strings only label things, so their text is left out."""
        if isinstance(value, Name):
            return _ESCAPE_OR_PUNCTUATION.sub("", value.unparse(resolved=True).decode("latin-1"))
        if isinstance(value, Array) and (
            numbers := _WHOLE_NUMBERS.fullmatch(value.unparse(resolved=True))
        ):
            return f"[{numbers[1].decode()}]"  # as below, but far sooner for a font's widths
        if isinstance(value, _SEQUENCES):
            return f"[{' '.join(map(self._describe, value))}]"
        if isinstance(value, _DICTIONARIES):
            return self._describe_entries(value)
        if isinstance(value, Stream):
            content = _stream_content(value)
            description = self._describe([value.stream_dict, _used_resources(value, content)])
            return digest(description.encode() + content)
        if isinstance(value, bool):
            return "true" if value else "false"
        return "()" if isinstance(value, String) else "null"

    def _describe_entries(self, dictionary: Any) -> str:
        entries = [
            f"{key} {text}"
            for key, entry in sorted(dictionary.items())
            if key not in _IGNORED_KEYS and (text := self._describe(entry)) != "null"
        ]
        return f"<{' '.join(entries)}>"


def _stream_content(stream: Object) -> bytes:
    """Decompress a stream. An image is taken as stored: as JPEG, or with its rows' predictor."""
    is_image = stream.get("/Subtype") == Name.Image
    if is_image and stream.get("/Filter") in (Name.FlateDecode, Array([Name.FlateDecode])):
        return zlib.decompressobj().decompress(stream.read_raw_bytes(), _MAX_IMAGE_BYTES)
    try:
        return stream.read_bytes()
    except PdfError:  # it is not merely compressed
        return stream.read_raw_bytes()


def _used_resources(owner: Object, content: bytes) -> dict[str, Any]:
    """Pick those of a page's or a form's resources that its content names.

    Pages may share one dictionary of resources, and a signing program adds its own to it.
    """
    if "/Resources" not in owner:
        return {}
    names = {name.decode("latin-1") for name in set(_NAME_IN_CONTENT.findall(content))}
    return {
        kind + name: resource
        for kind, entries in owner.Resources.items()
        if isinstance(entries, Dictionary)
        for name, resource in entries.items()
        if name in names or name.startswith("/Default")
    }
