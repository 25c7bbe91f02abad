"""PlutoPrint, whose wheels need no system library, with what it lacks for an exhibit."""

import base64
import io
from functools import lru_cache
from html import escape
from unicodedata import category

import plutoprint

from rfreport.errors import quoted
from rfreport.page.artwork import Prepared
from rfreport.pdf import navigation, pluto_fonts, syntax
from rfreport.pdf.archival import About, make_archival
from rfreport.pdf.navigation import Spot
from rfreport.pdf.page_breaks import KeepTogether, restyle
from rfreport.pdf.pluto_page import Page
from rfreport.pdf.typeset import KeptFonts, Typeset

_BASE = "exhibit:/page"  # a link within the page needs the page to have an address
_HIGH_PT = 100  # what starts this near the top of a page would gain nothing from the next
_BLANK = ("Cc", "Cf", "Mn", "Zl", "Zp", "Zs")  # characters with no glyph of their own
_SPARE_PASSES = 4


class _NoFetcher(plutoprint.ResourceFetcher):
    """PlutoPrint reads `data:` itself, and would fetch any other address."""

    def __init__(self) -> None:
        super().__init__()
        self.refused: list[str] = []

    def fetch_url(self, url: str) -> plutoprint.ResourceData:
        self.refused.append(f"Failed to load {quoted(url)}: disallowed protocol")
        return plutoprint.ResourceData(b"")


def _set(html: str, fetcher: _NoFetcher) -> syntax.Document:
    book, data = plutoprint.Book(), io.BytesIO()
    book.custom_resource_fetcher = fetcher
    book.load_html(html, base_url=_BASE)
    book.write_to_pdf_stream(data)
    return syntax.opened(data.getvalue())


def _is_broken(bond: KeepTogether, spots: dict[str, Spot]) -> bool:
    head, tail = (spots.get(each.get("id")) for each in (bond.head, bond.tail))
    return bool(head and tail and head.page < tail.page and head.depth_pt > _HIGH_PT)


def _settled(page: Page, fetcher: _NoFetcher) -> tuple[syntax.Document, dict[str, Spot]]:
    """Set the pages until no bond is broken and the contents have their true page numbers."""
    bonds = page.bonds
    page.number_links({})
    for _ in range(len(bonds) + _SPARE_PASSES):
        document = _set(page.html, fetcher)
        spots = navigation.spots_of(document, page.top)
        renumbered = page.number_links({name: spot.page for name, spot in spots.items()})
        # Mending one moves all that follows, so the later ones wait for the next pass.
        if broken := next((each for each in bonds if _is_broken(each, spots)), None):
            restyle(broken.outermost, "break-before:page")
            bonds = bonds[bonds.index(broken) + 1 :]
        elif not renumbered:
            return document, spots
    page.complaints.append("The page numbers of the contents do not settle")
    return document, spots


@lru_cache(maxsize=8)
def _undrawn(letters: str) -> list[str]:
    """Those of an SVG's letters that none of this machine's fonts has."""
    wanted = sorted({each for each in letters if category(each) not in _BLANK})
    drawn = wanted and pluto_fonts.characters_in(_set(escape(" ".join(wanted)), _NoFetcher()))
    return [each for each in wanted if each not in drawn]


@lru_cache(maxsize=8)
def _is_readable(uri: str) -> bool:
    """In a page, PlutoPrint leaves out an image that it cannot read."""
    head, _, data = uri.partition(";base64,")
    book = plutoprint.Book()
    book.custom_resource_fetcher = _NoFetcher()
    try:
        book.load_image(base64.b64decode(data), head.removeprefix("data:"))
    except plutoprint.Error:
        return False
    return True


def _complaints(prepared: Prepared, faces: list[pluto_fonts.Face]) -> list[str]:
    found = [
        f"Font-face {quoted(face.family)} cannot be loaded"
        for face in faces
        if face.postscript_name is None
    ]
    if not all(map(_is_readable, prepared.images)):
        found.append("PlutoPrint cannot read an image, which should be exported again")
    if letters := _undrawn(prepared.letters):
        found.append(
            f"No font on this machine has {quoted(''.join(letters))} for the text of an SVG, "
            "which should be turned into outlines"
        )
    return found


def typeset(prepared: Prepared, kept: KeptFonts) -> Typeset:
    """It keeps no fonts: PlutoPrint loads them with each page."""
    page, fetcher = Page(prepared.html), _NoFetcher()
    document, spots = _settled(page, fetcher)
    headings = [
        (level, title, spots[name]) for level, title, name in page.headings if name in spots
    ]
    navigation.add_bookmarks(document, headings)
    navigation.settle_links(document, spots)
    about = About(
        title=page.title,
        author=page.meta("author"),
        subject=page.meta("description"),
        creator=page.meta("generator"),
        producer=f"PlutoPrint {plutoprint.__version__}",
        created=page.meta("dcterms.created"),
    )
    make_archival(document, about, page.root.get("lang", "en"))
    pluto_fonts.restore_characters(document)
    faces = pluto_fonts.faces_of(prepared.html)
    complaints = [*page.complaints, *fetcher.refused, *_complaints(prepared, faces)]
    return Typeset(document, complaints, pluto_fonts.name_fonts(document, faces), page.warnings)
