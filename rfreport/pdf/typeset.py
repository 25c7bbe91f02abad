"""What the two engines have in common. Each is a module with `typeset(page, kept) -> Typeset`."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

if TYPE_CHECKING:  # pikepdf is slow to import, and most commands make no PDF
    from pikepdf import Pdf

# An engine's loaded fonts and stylesheets, kept from one PDF for the next.
FontCache = dict[tuple[str, ...], Any]


class Typeset(NamedTuple):
    """The pages that an engine made, and what went wrong in making them."""

    document: "Pdf"  # marked as PDF/A, but still without its attachment
    errors: Sequence[str]  # each tells of something that is missing from the pages
    system_fonts: set[str]  # families that came from this machine, not from the page
    warnings: Sequence[str] = ()
