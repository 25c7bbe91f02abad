"""A digest of all that decides how a page looks: its boxes, its drawing, its fonts and images.

Saving the file again, signing it or locking it leaves the digest as it was.
"""

import hashlib
import re
from functools import lru_cache
from typing import Any

from rfreport.pdf.syntax import Node

_BOXES = ("/CropBox", "/BleedBox", "/TrimBox", "/ArtBox")
PAGE_KEYS = ("/MediaBox", *_BOXES, "/Rotate", "/UserUnit", "/Group", "/Resources")
_STORAGE = ("/Length", "/Length1", "/Length2", "/Length3", "/DL", "/Filter", "/Resources")
_NAME = re.compile(rb"/[^\s/<>\[\]()]+")


def _digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


@lru_cache(maxsize=4096)
def _plain(spelled: str) -> str:
    """Writers differ in how they spell a number or a name. Strings only label things."""
    if spelled[0] in "(<":
        return "()"
    if spelled[0] == "/":
        return re.sub(r"#\w\w|[^\w/]", "", spelled, flags=re.ASCII)
    return spelled if spelled.isalpha() else f"{float(spelled) + 0:.5g}"


class Seal:
    def __init__(self) -> None:
        self._known: dict[int, str] = {}

    def _used(self, resources: dict[str, Any], content: bytes) -> dict[str, Any]:
        """Pages may share resources, and a signing program adds its own."""
        names = {name.decode("latin-1") for name in _NAME.findall(content)}
        return {
            kind + name: value
            for kind, entries in resources.items()
            if isinstance(entries, dict)
            for name, value in entries.items()
            if name in names or name.startswith("/Default")
        }

    def _of_node(self, node: Node) -> str:
        entries = {key: value for key, value in node.items() if key not in _STORAGE}
        if node.stored is None:
            return self._of(entries)
        content = node.content
        used = self._used(node["/Resources"], content) if "/Resources" in node else {}
        return _digest(self._of([entries, used]).encode() + content)

    def _of(self, value: Any) -> str:
        if isinstance(value, str):
            return _plain(value)
        if isinstance(value, Node):
            if id(value) not in self._known:
                self._known[id(value)] = self._of_node(value)
            return self._known[id(value)]
        if isinstance(value, list):
            return f"[{' '.join(map(self._of, value))}]"
        pairs = (f"{key} {self._of(value[key])}" for key in sorted(value) if value[key] != "null")
        return f"<{' '.join(pairs)}>"

    def of_page(self, page: dict[str, Any], content: bytes) -> str:
        boxes = [page.get(box, page["/MediaBox"]) for box in ("/MediaBox", *_BOXES)]
        view = [page.get("/Rotate", "0"), page.get("/UserUnit", "1"), page.get("/Group", {})]
        used = self._used(page.get("/Resources", {}), content)
        return _digest(self._of([boxes, view, used]).encode() + content)
