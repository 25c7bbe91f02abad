"""The PlutoPrint engine, which needs no system library, with the features that it lacks added."""

import base64
from functools import lru_cache
from html import escape
from unicodedata import category

import plutoprint
from pikepdf import Pdf

from rfreport.errors import quoted
from rfreport.page.artwork import PreparedPage
from rfreport.pdf import navigation, pluto_fonts
from rfreport.pdf.archival import Metadata, make_archival
from rfreport.pdf.navigation import Position
from rfreport.pdf.objects import fonts_of
from rfreport.pdf.page_breaks import KeepTogether, override_style
from rfreport.pdf.pluto_fontconfig import installed_fonts_are_intact, with_installed_fonts
from rfreport.pdf.pluto_layout import RefusingFetcher, lay_out
from rfreport.pdf.pluto_page import PlutoPage
from rfreport.pdf.typeset import FontCache, Typeset

_NEAR_TOP_PT = 100  # what starts this near the top of a page would gain nothing from the next
_INVISIBLE_CATEGORIES = ("Cc", "Cf", "Mn", "Zl", "Zp", "Zs")  # these have no glyph
_SPARE_PASSES = 4


def _is_broken(constraint: KeepTogether, positions: dict[str, Position]) -> bool:
    """Tell whether a page break parts two elements, and starting a new page would help."""
    head, tail = (
        positions.get(element.get("id")) for element in (constraint.head, constraint.tail)
    )
    return bool(head and tail and head.page < tail.page and head.depth_pt > _NEAR_TOP_PT)


def _lay_out_until_stable(
    page: PlutoPage, fetcher: RefusingFetcher
) -> tuple[Pdf, dict[str, Position]]:
    """Lay out the page until nothing is wrongly parted and the contents' page numbers are right."""
    constraints = page.constraints
    page.number_links({})
    for _ in range(len(constraints) + _SPARE_PASSES):
        document = lay_out(page.html, fetcher)
        positions = navigation.find_positions(document, page.root_id)
        renumbered = page.number_links(
            {name: position.page for name, position in positions.items()}
        )
        # Fixing one moves all that follows, so the later ones wait for the next pass.
        if broken := next(
            (constraint for constraint in constraints if _is_broken(constraint, positions)), None
        ):
            override_style(broken.outermost, "break-before:page")
            constraints = constraints[constraints.index(broken) + 1 :]
        elif not renumbered:
            return document, positions
    page.errors.append("The page numbers of the contents do not settle")
    return document, positions


@lru_cache(maxsize=8)
def _letters_without_font(letters: str) -> list[str]:
    """Find those of an SVG's letters that no font on this machine has, by printing them."""
    wanted = sorted({letter for letter in letters if category(letter) not in _INVISIBLE_CATEGORIES})
    drawn = wanted and pluto_fonts.characters_in(
        lay_out(escape(" ".join(wanted)), RefusingFetcher())
    )
    return [letter for letter in wanted if letter not in drawn]


@lru_cache(maxsize=8)
def _is_readable(uri: str) -> bool:
    """Try to load an image. Within a page, PlutoPrint would leave a bad one out silently."""
    head, _, data = uri.partition(";base64,")
    book = plutoprint.Book()
    book.custom_resource_fetcher = RefusingFetcher()
    try:
        book.load_image(base64.b64decode(data), head.removeprefix("data:"))
    except plutoprint.Error:
        return False
    return True


def _font_and_image_errors(prepared: PreparedPage, faces: list[pluto_fonts.Face]) -> list[str]:
    """Find the fonts, images and letters that PlutoPrint leaves out without a message."""
    found = [
        f"Font-face {quoted(face.family)} cannot be loaded"
        for face in faces
        if face.postscript_name is None
    ]
    if not all(map(_is_readable, prepared.images)):
        found.append("PlutoPrint cannot read an image, which should be exported again")
    if letters := _letters_without_font(prepared.letters):
        found.append(
            f"No font on this machine has {quoted(''.join(letters))} for the text of an SVG, "
            "which should be turned into outlines"
        )
    return found


def typeset(prepared: PreparedPage, kept: FontCache) -> Typeset:
    """Lay out the page as PDF/A-3b. `kept` is unused: PlutoPrint keeps fonts by itself."""
    quicker_html = with_installed_fonts(prepared.html)
    if quicker_html != prepared.html:
        made = _typeset_html(quicker_html, prepared)
        if installed_fonts_are_intact():
            return made
    return _typeset_html(prepared.html, prepared)


def _typeset_html(html: str, prepared: PreparedPage) -> Typeset:
    """Lay out `html`, which differs from the prepared page at most in where its fonts are."""
    page, fetcher = PlutoPage(html), RefusingFetcher()
    document, positions = _lay_out_until_stable(page, fetcher)
    navigation.tidy_links(document, positions)
    headings = [
        (level, title, positions[name]) for level, title, name in page.headings if name in positions
    ]
    navigation.add_bookmarks(document, headings)
    metadata = Metadata(
        title=page.title,
        author=page.meta("author"),
        subject=page.meta("description"),
        creator=page.meta("generator"),
        producer=f"PlutoPrint {plutoprint.__version__}",
        created=page.meta("dcterms.created"),
    )
    fonts = fonts_of(document)
    make_archival(document, fonts, metadata, page.root.get("lang", "en"))
    pluto_fonts.restore_characters(fonts)
    faces = pluto_fonts.embedded_faces(prepared.html)
    errors = [*page.errors, *fetcher.refused, *_font_and_image_errors(prepared, faces)]
    return Typeset(document, errors, pluto_fonts.rename_fonts(fonts, faces), page.warnings)
