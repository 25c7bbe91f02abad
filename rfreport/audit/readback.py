"""Reads an exhibit that any program may have saved, signed, locked or edited since."""

import io
import logging
import re
import unicodedata
from typing import Any, NamedTuple

import pikepdf
import pypdf
from pypdf import generic

from rfreport.errors import Place, refusal
from rfreport.pdf import attachment, seal

_INVISIBLE = re.compile(r"[\s\x00-\x1f\xad\u200b-\u200f\u2060\ufe00-\ufe0f\ufeff]")
_THIN_BORDER_PT = 3  # a link's border that could hide no figure


class Page(NamedTuple):
    """What `verify` needs to know of one page."""

    text: str  # normalised
    digest: str  # of its drawing alone
    seal: str
    is_uncropped: bool  # upright and uncropped, as far as the page itself can tell
    has_markup: bool  # it has an annotation that could cover a figure
    has_signature: bool  # it has a signature field that can be seen


class Exhibit(NamedTuple):
    """A PDF's pages, and the contents of each attachment that has our name."""

    pages: list[Page]
    attached: list[bytes]


def normalise_text(text: str) -> str:
    """Reduce text to what extraction keeps: no white space or invisible signs, and NFKC forms."""
    return _INVISIBLE.sub("", unicodedata.normalize("NFKC", text))


def _is_uncropped(page: Any, content: bytes) -> bool:
    """Tell whether a page of version 0.1.0, which has no seal, is still upright and whole.

    WeasyPrint sets no crop box, and starts each page by flipping it about its original height.
    """
    media, trim = page.mediabox, page.trimbox
    height = re.match(rb"\s*1 0 0 -1 0 ([\d.]+) cm", content)
    return (
        (page.rotation % 360, page.user_unit, list(page.cropbox)) == (0, 1, list(media))
        and max(media.left - trim.left, media.bottom - trim.bottom, *trim.lower_left) < 0.01
        and max(trim.right - media.right, trim.top - media.top) < 0.01
        and (not height or abs(float(height[1]) - trim.top) < 0.01)
    )


def _is_signature(annotation: Any) -> bool:
    field = annotation.get("/Parent", annotation).get_object()
    return annotation["/Subtype"] == "/Widget" and "/Sig" in (
        annotation.get("/FT"),
        field.get("/FT"),
    )


def _is_plain_link(annotation: Any) -> bool:
    """Tell whether an annotation is a link that draws nothing but a thin border."""
    border = annotation["/Border"][2] if "/Border" in annotation else 1
    width = annotation["/BS"].get("/W", 1) if "/BS" in annotation else border
    return (
        annotation["/Subtype"] == "/Link" and "/AP" not in annotation and width <= _THIN_BORDER_PT
    )


def _read_page(page: Any, stored: pikepdf.Page, sealer: seal.Sealer) -> Page:
    """Extract a page's text, compute its digests, and look at its annotations.

    `page` comes from pypdf, which can extract text. `stored` is the same page from pikepdf, with
    which the digests were made.
    """
    text = page.extract_text()  # first, since pypdf refuses a page that unpacks to a huge size
    content = seal.page_content(stored)
    try:
        sealed = sealer.seal(stored, content)
    except Exception:  # no page of ours has a resource that cannot be read
        sealed = ""
    annotations = [annotation.get_object() for annotation in page.annotations or ()]
    signatures = [
        generic.RectangleObject(annotation["/Rect"])
        for annotation in annotations
        if _is_signature(annotation)
    ]
    return Page(
        text=normalise_text(text),
        digest=seal.digest(content),
        seal=sealed,
        is_uncropped=_is_uncropped(page, content),
        has_markup=not all(
            _is_plain_link(annotation) or _is_signature(annotation) for annotation in annotations
        ),
        has_signature=any(box.width and box.height for box in signatures),
    )


def read_exhibit(data: bytes, name: str) -> Exhibit:
    """Read a PDF's pages and attachment, or raise InputError if it cannot be opened."""
    logging.getLogger("pypdf").setLevel(logging.CRITICAL)
    try:
        # One that is only locked against editing opens with the empty password, which pypdf tries.
        reader = pypdf.PdfReader(io.BytesIO(data))
        sealer, listed = seal.Sealer(), list(reader.pages)
        with pikepdf.open(io.BytesIO(data)) as document:
            pages = [
                _read_page(page, stored, sealer)
                for page, stored in zip(listed, document.pages, strict=True)
            ]
        return Exhibit(pages, list(reader.attachments.get(attachment.NAME, [])))
    except pypdf.errors.FileNotDecryptedError:
        message = "this PDF needs a password to open; save a copy without one, and use that"
    except pypdf.errors.DependencyError:
        message = 'this PDF is locked; to read it: pip install "pypdf[crypto]"'
    except Exception:  # the libraries fail on a damaged file in many ways
        message = "this is not a readable PDF"
    raise refusal(Place(name, 1, "pdf"), message)
