"""Reads an exhibit that any program may have saved, signed, locked or edited since."""

import io
import logging
import re
import unicodedata
from pathlib import Path
from typing import Any, NamedTuple

import pypdf
from pypdf import generic

from rfreport.errors import Place, refusal
from rfreport.pdf import attachment, seal

_UNSEEN = re.compile(r"[\s\x00-\x1f\xad\u200b-\u200f\u2060\ufe00-\ufe0f\ufeff]")
_THIN_PT = 3  # a link's border that could hide no figure


class Page(NamedTuple):
    text: str  # squeezed
    digest: str  # of its drawing alone
    seal: str
    whole: bool  # upright and uncropped, as far as the page itself can tell
    marked: bool  # it has an annotation that could cover a figure
    signed: bool  # it has a signature field that can be seen


class Exhibit(NamedTuple):
    pages: list[Page]
    attached: list[bytes]


def squeezed(text: str) -> str:
    """Extraction keeps neither white space, nor unseen signs, nor which of two equals was typed."""
    return _UNSEEN.sub("", unicodedata.normalize("NFKC", text))


def _whole(page: Any, content: bytes) -> bool:
    """WeasyPrint sets no crop box, and starts by turning the page over about its height."""
    media, trim = page.mediabox, page.trimbox
    height = re.match(rb"\s*1 0 0 -1 0 ([\d.]+) cm", content)
    return (
        (page.rotation % 360, page.user_unit, list(page.cropbox)) == (0, 1, list(media))
        and max(media.left - trim.left, media.bottom - trim.bottom, *trim.lower_left) < 0.01
        and max(trim.right - media.right, trim.top - media.top) < 0.01
        and (not height or abs(float(height[1]) - trim.top) < 0.01)
    )


def _is_signature(note: Any) -> bool:
    field = note.get("/Parent", note).get_object()
    return note["/Subtype"] == "/Widget" and "/Sig" in (note.get("/FT"), field.get("/FT"))


def _is_bare_link(note: Any) -> bool:
    border = note["/Border"][2] if "/Border" in note else 1
    width = note["/BS"].get("/W", 1) if "/BS" in note else border
    return note["/Subtype"] == "/Link" and "/AP" not in note and width <= _THIN_PT


def _page(page: Any, sealer: seal.Sealer) -> Page:
    content = seal.page_content(page)
    try:
        sealed = sealer.seal(page, content)
    except Exception:  # no page of ours has a resource that cannot be read
        sealed = ""
    notes = [note.get_object() for note in page.annotations or ()]
    signatures = [generic.RectangleObject(note["/Rect"]) for note in notes if _is_signature(note)]
    return Page(
        text=squeezed(page.extract_text()),
        digest=seal.digest(content),
        seal=sealed,
        whole=_whole(page, content),
        marked=not all(_is_bare_link(note) or _is_signature(note) for note in notes),
        signed=any(box.width and box.height for box in signatures),
    )


def read(path: Path) -> Exhibit:
    data, place = path.read_bytes(), Place(str(path), 1, "pdf")
    logging.getLogger("pypdf").setLevel(logging.CRITICAL)
    try:
        # One that is only locked against editing opens with the empty password, which pypdf tries.
        reader = pypdf.PdfReader(io.BytesIO(data))
        sealer = seal.Sealer()
        pages = [_page(page, sealer) for page in reader.pages]
        return Exhibit(pages, list(reader.attachments.get(attachment.NAME, [])))
    except pypdf.errors.FileNotDecryptedError:
        message = "this PDF needs a password to open; save a copy without one, and verify that"
    except pypdf.errors.DependencyError:
        message = 'this PDF is locked; to read it: pip install "pypdf[crypto]"'
    except Exception:  # pypdf fails on a damaged file in many ways
        message = "this is not a readable PDF"
    raise refusal(place, message)
