"""Converts any image of the page to a PNG or JPEG that every Word shows alike."""

import base64
import copy
import io
import re
from typing import Any, NamedTuple
from urllib.parse import unquote_to_bytes
from xml.etree.ElementTree import fromstring, tostring

from PIL import Image

from rfreport.errors import Place, refusal
from rfreport.page.artwork import printable
from rfreport.page.fonts import cjk_file, text_file
from rfreport.word.computed_style import points
from rfreport.word.html_tree import Node

_DOTS_PER_POINT = 300 / 72
_FONT_FAMILY = "Source Sans Pro"
_GENERIC_FAMILIES = ("font", "serif", "sans_serif", "cursive", "fantasy", "monospace")
_PAINT_PROPERTY = re.compile(
    "fill|stroke|font-|text-anchor|opacity|color|dominant-baseline|paint-order"
)


class Bitmap(NamedTuple):
    """An image file to store in the document."""

    data: bytes
    kind: str  # png or jpeg


def _font_files(svg: str) -> list[str]:
    """List the fonts for an SVG: only packaged ones, so that every machine draws the same."""
    files = [text_file(style) for style in ("Regular", "Bold", "It", "BoldIt")]
    return list(map(str, [*files, cjk_file()] if re.search("[\u2300-\U0003ffff]", svg) else files))


class RasterPicture:
    """A PNG or JPEG, which is stored as it is."""

    def __init__(self, data: bytes, kind: str) -> None:
        self.data, self.kind, self.alt_text = data, kind, ""
        width, height = Image.open(io.BytesIO(data)).size
        self.size_pt: tuple[float, float] = width * 0.75, height * 0.75

    def bitmap(self, width_pt: float, height_pt: float) -> Bitmap:
        return Bitmap(self.data, self.kind)


class VectorPicture:
    """An SVG, which is drawn as a PNG once its size on the page is known."""

    def __init__(self, data: bytes, lost_text: tuple[str, ...]) -> None:
        self.root = fromstring(data)
        box = [points(item) for item in re.split(r"[\s,]+", self.root.get("viewBox", "").strip())]
        width, height = (points(self.root.get(name, "")) for name in ("width", "height"))
        if len(box) == 4 and box[2] and box[3]:
            width = width or (height * box[2] / box[3] if height else box[2])
            height = height or width * box[3] / box[2]
        self.size_pt: tuple[float, float] = width or 225, height or 112.5  # CSS's own default
        texts = ("".join(item.itertext()).strip() for item in self.root.iterfind(".//{*}text"))
        self.alt_text = "; ".join(filter(None, [*texts, *lost_text]))

    def bitmap(self, width_pt: float, height_pt: float) -> Bitmap:
        """Draw the SVG at 300 dpi."""
        import resvg_py

        if "viewBox" not in self.root.attrib:
            width = points(self.root.get("width", "")) or width_pt
            height = points(self.root.get("height", "")) or height_pt
            self.root.set("viewBox", f"0 0 {width / 0.75} {height / 0.75}")
        for name, length in (("width", width_pt), ("height", height_pt)):
            self.root.set(name, str(max(round(length * _DOTS_PER_POINT), 1)))
        svg = tostring(self.root, encoding="unicode")
        faces: dict[str, Any] = {f"{item}_family": _FONT_FAMILY for item in _GENERIC_FAMILIES}
        fonts = _font_files(svg) if self.alt_text or "data:image/svg" in svg else []
        png = resvg_py.svg_to_bytes(svg, dpi=96, skip_system_fonts=True, font_files=fonts, **faces)
        return Bitmap(png, "png")


def _standalone_svg(node: Node) -> bytes:
    """Serialise an inline <svg>, with the styles that the page gives it written in."""
    root = copy.deepcopy(node.element)
    copies = dict(zip(node.element.iter(), root.iter(), strict=True))
    for descendant in node.walk():
        paint = {
            name: value
            for name, value in descendant.style.own.items()
            if _PAINT_PROPERTY.match(name)
        }
        if descendant is node:
            paint |= {"color": f"#{node.style.colour}"}
            paint |= {} if node.get("font-size") else {"font-size": f"{node.style.size_pt}pt"}
        css = "".join(f"{name}:{value};" for name, value in paint.items())
        copies[descendant.element].set("style", f"{descendant.get('style')};{css}".lstrip(";"))
    for element in root.iter():  # HTML's parser takes a namespace's declaration for an attribute
        element.attrib = {name: value for name, value in element.items() if "xmlns" not in name}
    root.tail = None
    return bytes(tostring(root))


def read_picture(node: Node) -> RasterPicture | VectorPicture:
    """Read an <svg>, or an <img> with a data URI, converted as it is for the PDF."""
    head, _, body = node.get("src").partition(",")
    if not head.endswith(";base64"):
        data = _standalone_svg(node) if node.tag == "svg" else unquote_to_bytes(body)
        body = base64.b64encode(data).decode()
    try:
        plain = printable(f"data:;base64,{body}")
    except ValueError as error:
        raise refusal(Place("templates", field="docx"), f"An embedded image {error}") from None
    head, _, body = plain.uri.partition(";base64,")
    kind, data = head.removeprefix("data:image/"), base64.b64decode(body)
    return VectorPicture(data, plain.lost) if kind == "svg+xml" else RasterPicture(data, kind)
