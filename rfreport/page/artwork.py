"""Converts the page's images to forms that every output draws correctly and that PDF/A allows."""

import base64
import re
from functools import lru_cache
from typing import NamedTuple

from rfreport.errors import quoted
from rfreport.page import images

# Only in a tag or a stylesheet: a user's text has no bare quotation mark.
_URI_CONTEXT = "|".join(
    rf"""(?<={prefix}["']data:image/)""" for prefix in (r"\ssrc=", "href=", r"url\(")
)
_IMAGE_URI = re.compile(
    rf"""data:image/(?:{_URI_CONTEXT})[\w.+-]+;base64,[\w+/=\s]*(?=["'])""", re.ASCII
)


class PrintableImage(NamedTuple):
    """One converted image."""

    uri: str
    lost: tuple[str, ...] = ()  # text that only a browser could draw
    letters: str = ""  # of text that is left to this machine's fonts
    inner: tuple[str, ...] = ()  # the images within an SVG


class PreparedPage(NamedTuple):
    """A page whose images have been converted, and what was found in converting them."""

    html: str
    errors: list[str]
    warnings: list[str]
    letters: str  # of SVG text that is left to this machine's fonts
    images: list[str]  # as data URIs


def _data_uri(data: bytes, media_type: str) -> str:
    return f"data:{media_type};base64,{base64.b64encode(data).decode()}"


@lru_cache(maxsize=8)  # a lab's logo and signatures come in every exhibit
def printable(uri: str) -> PrintableImage:
    """Convert the image in a data URI, and any images within it.

    Raises a ValueError whose message is worded to follow the image's name.
    """
    data = base64.b64decode(uri.partition(",")[2] + "==")
    if not images.is_markup(data):
        return PrintableImage(_data_uri(*images.plain_bitmap(data)))
    from rfreport.page.drawings import drawing_of

    drawing = drawing_of(data)
    lost, nested = list(drawing.lost), list[str]()
    letters = "".join(text for element in drawing.root.iter("text") for text in element.itertext())
    if any("@font-face" in (element.text or "") for element in drawing.root.iter("style")):
        letters = ""
    for image in drawing.root.iter("image"):
        if ";base64," in (link := image.get("xlink:href", "")):
            inner = printable(link)
            image.set("xlink:href", inner.uri)
            lost += inner.lost
            nested += [inner.uri, *inner.inner]
            letters += inner.letters
    return PrintableImage(
        _data_uri(drawing.data, "image/svg+xml"), tuple(lost), letters, tuple(nested)
    )


def prepare_images(html: str) -> PreparedPage:
    """Convert every image that is embedded in the page."""
    found: list[PrintableImage] = []
    errors = []

    def replace(image: re.Match[str]) -> str:
        try:
            found.append(printable(image[0]))
        except ValueError as error:
            errors.append(f"An embedded image {error}")
            return image[0]
        return found[-1].uri

    html = _IMAGE_URI.sub(replace, html)
    warnings = [
        f"An SVG holds {quoted(image.lost[0])} as HTML, which a PDF cannot draw. "
        "Export it with plain SVG text, or as a PNG."
        for image in dict.fromkeys(found)
        if image.lost
    ]
    images = [uri for image in found for uri in (image.uri, *image.inner)]
    return PreparedPage(html, errors, warnings, "".join(image.letters for image in found), images)
