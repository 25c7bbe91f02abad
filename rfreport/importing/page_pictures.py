"""Draws pages of a PDF, so that its tables can be checked against what was imported."""

import io
from collections.abc import Sequence

import pypdfium2

from rfreport.importing.records import Progress

_LONGER_SIDE_PIXELS = 1600


def make_pictures(data: bytes, pages: Sequence[int], progress: Progress) -> dict[int, bytes]:
    """Do the work of `isolation.draw_pages` in this process, with no cap on its memory."""
    pdf, pictures = pypdfium2.PdfDocument(data), {}
    for done, number in enumerate(pages):
        progress("Drawing the pages", done, len(pages))
        page, png = pdf[number - 1], io.BytesIO()
        bitmap = page.render(scale=_LONGER_SIDE_PIXELS / max(page.get_size()))
        bitmap.to_pil().save(png, "PNG", compress_level=3)
        pictures[number] = png.getvalue()
        page.close()
    return pictures
