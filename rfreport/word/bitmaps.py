"""Any image of the page as a PNG or JPEG that every Word shows alike. Nothing is fetched."""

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
from rfreport.word.cjk_font import cjk_file, packaged
from rfreport.word.computed_style import points
from rfreport.word.html_tree import Node

_DOTS_PER_POINT = 300 / 72
_FACE = "Source Sans Pro"
_FAMILIES = ("font", "serif", "sans_serif", "cursive", "fantasy", "monospace")
_PAINT = re.compile("fill|stroke|font-|text-anchor|opacity|color|dominant-baseline|paint-order")


class Bitmap(NamedTuple):
    data: bytes
    kind: str  # png or jpeg


def _fonts(svg: str) -> list[str]:
    """Only those that come with rfreport, so that every machine draws the same."""
    styles = ("Regular", "Bold", "It", "BoldIt")
    files = [x for style in styles for x in packaged("font_source_sans_pro", f"*Pro-{style}.ttf")]
    return list(map(str, [*files, cjk_file()] if re.search("[\u2300-\U0003ffff]", svg) else files))


class Photo:
    def __init__(self, data: bytes, kind: str) -> None:
        self.data, self.kind, self.words = data, kind, ""
        across, down = Image.open(io.BytesIO(data)).size
        self.size_pt: tuple[float, float] = across * 0.75, down * 0.75

    def bitmap(self, width_pt: float, height_pt: float) -> Bitmap:
        return Bitmap(self.data, self.kind)


class Vector:
    def __init__(self, data: bytes, undrawn: tuple[str, ...]) -> None:
        self.root = fromstring(data)
        box = [points(each) for each in re.split(r"[\s,]+", self.root.get("viewBox", "").strip())]
        across, down = (points(self.root.get(name, "")) for name in ("width", "height"))
        if len(box) == 4 and box[2] and box[3]:
            across = across or (down * box[2] / box[3] if down else box[2])
            down = down or across * box[3] / box[2]
        self.size_pt: tuple[float, float] = across or 225, down or 112.5  # CSS's own default
        texts = ("".join(each.itertext()).strip() for each in self.root.iterfind(".//{*}text"))
        self.words = "; ".join(filter(None, [*texts, *undrawn]))

    def bitmap(self, width_pt: float, height_pt: float) -> Bitmap:
        import resvg_py

        if "viewBox" not in self.root.attrib:
            across = points(self.root.get("width", "")) or width_pt
            down = points(self.root.get("height", "")) or height_pt
            self.root.set("viewBox", f"0 0 {across / 0.75} {down / 0.75}")
        for name, length in (("width", width_pt), ("height", height_pt)):
            self.root.set(name, str(max(round(length * _DOTS_PER_POINT), 1)))
        svg = tostring(self.root, encoding="unicode")
        faces: dict[str, Any] = {f"{each}_family": _FACE for each in _FAMILIES}
        fonts = _fonts(svg) if self.words or "data:image/svg" in svg else []
        png = resvg_py.svg_to_bytes(svg, dpi=96, skip_system_fonts=True, font_files=fonts, **faces)
        return Bitmap(png, "png")


def _standing_alone(node: Node) -> bytes:
    """An <svg> of the page, with what the page's stylesheets say of it."""
    root = copy.deepcopy(node.element)
    copies = dict(zip(node.element.iter(), root.iter(), strict=True))
    for each in node.walk():
        paint = {name: value for name, value in each.style.own.items() if _PAINT.match(name)}
        if each is node:
            paint |= {"color": f"#{node.style.colour}"}
            paint |= {} if node.get("font-size") else {"font-size": f"{node.style.size_pt}pt"}
        css = "".join(f"{name}:{value};" for name, value in paint.items())
        copies[each.element].set("style", f"{each.get('style')};{css}".lstrip(";"))
    for element in root.iter():  # HTML's parser takes a namespace's declaration for an attribute
        element.attrib = {name: value for name, value in element.items() if "xmlns" not in name}
    root.tail = None
    return bytes(tostring(root))


def picture_of(node: Node) -> Photo | Vector:
    """An <svg>, or an <img> with its data, in the plain form that the PDF has too."""
    head, _, body = node.get("src").partition(",")
    if not head.endswith(";base64"):
        data = _standing_alone(node) if node.tag == "svg" else unquote_to_bytes(body)
        body = base64.b64encode(data).decode()
    try:
        plain = printable(f"data:;base64,{body}")
    except ValueError as error:
        raise refusal(Place("templates", field="docx"), f"An embedded image {error}") from None
    head, _, body = plain.uri.partition(";base64,")
    kind, data = head.removeprefix("data:image/"), base64.b64decode(body)
    return Vector(data, plain.lost) if kind == "svg+xml" else Photo(data, kind)
