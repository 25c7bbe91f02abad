"""What an engine gives. Each is a module with `typeset(page, kept) -> Typeset`."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from rfreport.pdf.syntax import Document

KeptFonts = dict[tuple[str, ...], Any]


class Typeset(NamedTuple):
    document: Document  # marked as PDF/A, and as yet without its attachment
    complaints: Sequence[str]  # of anything that is missing from the pages
    borrowed_fonts: set[str]  # families that came from this machine
    warnings: Sequence[str] = ()
