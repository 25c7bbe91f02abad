"""Bookmarks and links (ISO 32000-1, 12.3), from the named destinations in PlutoPrint's PDF."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from pypdf import PdfReader, PdfWriter
from pypdf.generic import Fit

from rfreport.pdf.objects import set_entries

_PRINT_FLAG = 4  # PDF/A demands it of every annotation


class Position(NamedTuple):
    """Where an element starts in the PDF."""

    page: int  # from 1
    depth_pt: float  # below the top of the page's text
    destination: list[Any]  # [page, /XYZ, left, top, zoom]


def find_positions(document: PdfReader, root_id: str) -> dict[str, Position]:
    """Map the id of each linked element to its position. `root_id` is the id of <html>."""
    catalog: Any = document.root_object
    if "/Names" not in catalog or "/Dests" not in catalog["/Names"]:
        return {}
    listed = catalog["/Names"]["/Dests"]["/Names"]
    page_numbers = {
        page.indirect_reference.idnum: number
        for number, page in enumerate(document.pages, 1)
        if page.indirect_reference
    }
    destinations = [
        (str(name), destination.get_object())
        for name, destination in zip(listed[::2], listed[1::2], strict=True)
    ]
    destinations.sort(key=lambda named: page_numbers[named[1][0].idnum])
    top_pt = next((float(found[3]) for name, found in destinations if name == root_id), 0)
    positions: dict[str, Position] = {}
    # An element is named on each page that it touches, even by rounding alone.
    for name, destination in destinations:
        depth_pt = top_pt - float(destination[3])
        if name not in positions or depth_pt > -1:
            positions[name] = Position(page_numbers[destination[0].idnum], depth_pt, destination)
    return positions


def tidy_links(document: PdfReader, positions: dict[str, Position]) -> None:
    """Keep one destination for each name that a link uses, and drop the structure tags.

    PlutoPrint tags nothing but links, which helps no screen reader.
    """
    used = {}
    for listed_page in document.pages:
        assert listed_page.indirect_reference
        page: Any = listed_page.indirect_reference.get_object()  # `pages` holds copies
        page.pop("/StructParents", None)
        listed_page.pop("/StructParents", None)
        for reference in listed_page.annotations or ():
            link = reference.get_object()
            link.pop("/StructParent", None)
            set_entries(link, {"/F": _PRINT_FLAG})
            if isinstance(name := link.get("/Dest"), str) and name in positions:
                used[name] = positions[name].destination
    catalog = document.root_object
    for key in ("/Names", "/StructTreeRoot", "/MarkInfo"):
        catalog.pop(key, None)
    if used:
        names = [part for name in sorted(used) for part in (name, used[name])]
        set_entries(catalog, {"/Names": {"/Dests": {"/Names": names}}})


def add_bookmarks(document: PdfWriter, headings: Iterable[tuple[int, str, Position]]) -> None:
    """Add a bookmark for each (level, title, position), below the last one of a higher level."""
    ancestors: list[tuple[int, Any]] = [(-1, None)]
    for level, title, position in headings:
        while ancestors[-1][0] >= level:
            ancestors.pop()
        view = Fit.xyz(*position.destination[2:])
        bookmark = document.add_outline_item(
            title=title, page_number=position.page - 1, parent=ancestors[-1][1], fit=view
        )
        ancestors.append((level, bookmark))
