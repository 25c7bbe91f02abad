"""Bookmarks and links (ISO 32000-1, 12.3), from the places that PlutoPrint's PDF gives."""

from collections.abc import Iterable
from itertools import pairwise
from typing import Any, NamedTuple

from rfreport.pdf.syntax import Document, Node, string, text_of

_PRINTED = 4  # the flag that PDF/A demands of an annotation


class Spot(NamedTuple):
    page: int  # from 1
    depth_pt: float  # below the top of the page's text
    destination: list[Any]


def spots_of(document: Document, top: str) -> dict[str, Spot]:
    """Where each named element starts. `top` names the root element."""
    listed = document.root.get("/Names", {}).get("/Dests", {}).get("/Names", [])
    numbers = {id(page): number for number, page in enumerate(document.pages, 1)}
    places = sorted(
        ((text_of(name), to) for name, to in zip(listed[::2], listed[1::2], strict=True)),
        key=lambda each: numbers[id(each[1][0])],
    )
    top_pt = next((float(to[3]) for name, to in places if name == top), 0)
    spots: dict[str, Spot] = {}
    # An element is named on each page that it touches, even by rounding alone.
    for name, to in places:
        spot = Spot(numbers[id(to[0])], top_pt - float(to[3]), to)
        if name not in spots or spot.depth_pt > -1:
            spots[name] = spot
    return spots


def add_bookmarks(document: Document, headings: Iterable[tuple[int, str, Spot]]) -> None:
    root = Node({"/Type": "/Outlines"})
    ancestors, children = [(0, root)], {id(root): list[Node]()}
    for level, title, spot in headings:
        ancestors = [each for each in ancestors if each[0] < level]
        parent = ancestors[-1][1]
        item = Node({"/Title": string(title), "/Parent": parent, "/Dest": spot.destination})
        children.setdefault(id(parent), []).append(item)
        parent["/First"], parent["/Last"] = children[id(parent)][0], item
        for _, ancestor in ancestors:
            ancestor["/Count"] = ancestor.get("/Count", 0) + 1
        ancestors.append((level, item))
    for one, other in (pair for siblings in children.values() for pair in pairwise(siblings)):
        one["/Next"], other["/Prev"] = other, one
    if "/First" in root:
        document.root["/Outlines"] = root


def settle_links(document: Document, spots: dict[str, Spot]) -> None:
    """Keep one place for each name that a link uses, and drop the tags that only links have."""
    used = {}
    for page in document.pages:
        page.pop("/StructParents", None)
        for link in page.get("/Annots", ()):
            link.pop("/StructParent", None)
            link["/F"] = _PRINTED
            if isinstance(name := link.get("/Dest"), str) and text_of(name) in spots:
                used[name] = spots[text_of(name)].destination
    for key in ("/Names", "/StructTreeRoot", "/MarkInfo"):
        document.root.pop(key, None)
    if used:
        names = [part for name in sorted(used, key=text_of) for part in (name, used[name])]
        document.root["/Names"] = {"/Dests": {"/Names": names}}
