"""The page's images, in the forms that both engines draw rightly and that PDF/A allows."""

import base64
import re
from functools import lru_cache
from typing import NamedTuple

from rfreport.errors import quoted
from rfreport.page import images

# Only in a tag or a stylesheet: a user's text has no bare quotation mark.
_NAMED = "|".join(rf"""(?<={lead}["']data:image/)""" for lead in (r"\ssrc=", "href=", r"url\("))
_IMAGE = re.compile(rf"""data:image/(?:{_NAMED})[\w.+-]+;base64,[\w+/=\s]*(?=["'])""", re.ASCII)


class Printable(NamedTuple):
    uri: str
    lost: tuple[str, ...] = ()  # text that only a browser could draw
    letters: str = ""  # of text that is left to this machine's fonts
    inner: tuple[str, ...] = ()  # the images within an SVG


class Prepared(NamedTuple):
    html: str
    complaints: list[str]
    warnings: list[str]
    letters: str
    images: list[str]


def _uri(data: bytes, media_type: str) -> str:
    return f"data:{media_type};base64,{base64.b64encode(data).decode()}"


@lru_cache(maxsize=8)  # a lab's logo and signatures come in every exhibit
def printable(uri: str) -> Printable:
    """Raises a ValueError whose message follows the image's name."""
    data = base64.b64decode(uri.partition(",")[2] + "==")
    if not images.is_markup(data):
        return Printable(_uri(*images.plain_bitmap(data)))
    from rfreport.page.drawings import drawing_of

    drawing = drawing_of(data)
    lost, held = list(drawing.lost), list[str]()
    letters = "".join(text for each in drawing.root.iter("text") for text in each.itertext())
    if any("@font-face" in (each.text or "") for each in drawing.root.iter("style")):
        letters = ""
    for image in drawing.root.iter("image"):
        if ";base64," in (link := image.get("xlink:href", "")):
            inner = printable(link)
            image.set("xlink:href", inner.uri)
            lost += inner.lost
            held += [inner.uri, *inner.inner]
            letters += inner.letters
    return Printable(_uri(drawing.data, "image/svg+xml"), tuple(lost), letters, tuple(held))


def prepared(html: str) -> Prepared:
    found: list[Printable] = []
    complaints = []

    def replaced(image: re.Match[str]) -> str:
        try:
            found.append(printable(image[0]))
        except ValueError as error:
            complaints.append(f"An embedded image {error}")
            return image[0]
        return found[-1].uri

    html = _IMAGE.sub(replaced, html)
    warnings = [
        f"An SVG holds {quoted(each.lost[0])} as HTML, which a PDF cannot draw. "
        "Export it with plain SVG text, or as a PNG."
        for each in dict.fromkeys(found)
        if each.lost
    ]
    images = [uri for each in found for uri in (each.uri, *each.inner)]
    return Prepared(html, complaints, warnings, "".join(each.letters for each in found), images)
