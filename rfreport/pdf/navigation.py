"""Bookmarks and links (ISO 32000-1, 12.3), from the named destinations in PlutoPrint's PDF."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from pikepdf import Dictionary, OutlineItem, Pdf, String

from rfreport.pdf.objects import remove_keys

_PRINT_FLAG = 4  # PDF/A demands it of every annotation


class Position(NamedTuple):
    """Where an element starts in the PDF."""

    page: int  # from 1
    depth_pt: float  # below the top of the page's text
    destination: Any  # [page, /XYZ, left, top, zoom]


def find_positions(document: Pdf, root_id: str) -> dict[str, Position]:
    """Map the id of each linked element to its position. `root_id` is the id of <html>."""
    catalog = document.Root
    if "/Names" not in catalog or "/Dests" not in catalog.Names:
        return {}
    listed = list(catalog.Names.Dests.Names)
    page_numbers = {page.obj.objgen: number for number, page in enumerate(document.pages, 1)}
    destinations = [
        (page_numbers[destination[0].objgen], str(name), destination)
        for name, destination in zip(listed[::2], listed[1::2], strict=True)
    ]
    destinations.sort(key=lambda named: named[0])
    top_pt = next((float(found[3]) for _, name, found in destinations if name == root_id), 0)
    positions: dict[str, Position] = {}
    # An element is named on each page that it touches, even by rounding alone.
    for page_number, name, destination in destinations:
        depth_pt = top_pt - float(destination[3])
        if name not in positions or depth_pt > -1:
            positions[name] = Position(page_number, depth_pt, destination)
    return positions


def tidy_links(document: Pdf, positions: dict[str, Position]) -> None:
    """Keep one destination for each name that a link uses, and drop the structure tags.

    PlutoPrint tags nothing but links, which helps no screen reader.
    """
    used = {}
    for page in document.pages:
        remove_keys(page.obj, "/StructParents")
        for link in page.obj.get("/Annots", ()):
            remove_keys(link, "/StructParent")
            link.F = _PRINT_FLAG
            if isinstance(target := link.get("/Dest"), String) and str(target) in positions:
                used[str(target)] = positions[str(target)].destination
    remove_keys(document.Root, "/Names", "/StructTreeRoot", "/MarkInfo")
    if used:
        names = [part for name in sorted(used) for part in (name, used[name])]
        document.Root.Names = Dictionary(Dests=Dictionary(Names=names))


def add_bookmarks(document: Pdf, headings: Iterable[tuple[int, str, Position]]) -> None:
    """Add a bookmark for each (level, title, position), below the last one of a higher level."""
    with document.open_outline() as outline:
        ancestors = [(-1, outline.root)]
        for level, title, position in headings:
            while ancestors[-1][0] >= level:
                ancestors.pop()
            bookmark = OutlineItem(title, position.destination)
            ancestors[-1][1].append(bookmark)
            ancestors.append((level, bookmark.children))
