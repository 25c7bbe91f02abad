"""Any image of the page as a PNG or JPEG that every Word shows alike. Nothing is fetched."""

import copy
import io
import re
from typing import Any, NamedTuple
from xml.etree.ElementTree import tostring

from lxml import etree
from PIL import ExifTags, Image, ImageOps

from rfreport.word.cascade import Node
from rfreport.word.cjk_font import cjk_file, packaged
from rfreport.word.css_values import points

_DOTS_PER_POINT = 300 / 72
_ANY_WIDTH_PT = 2000  # an SVG with only a shape takes all the room that it is given
_SVG = "http://www.w3.org/2000/svg"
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
    def __init__(self, data: bytes) -> None:
        self.data, self.image = data, Image.open(io.BytesIO(data))
        self.turn = self.image.getexif().get(ExifTags.Base.Orientation, 1)
        across, down = self.image.size[:: -1 if self.turn in (5, 6, 7, 8) else 1]
        self.size_pt: tuple[float, float] = across * 0.75, down * 0.75
        self.words = ""

    def bitmap(self, width_pt: float, height_pt: float) -> Bitmap:
        kind = "jpeg" if self.data.startswith(b"\xff\xd8") else "png"
        eight_bits = self.data.startswith(b"\x89PNG") and self.data[24] <= 8
        if self.turn == 1 and (eight_bits or (kind == "jpeg" and self.image.mode != "CMYK")):
            return Bitmap(self.data, kind)
        image, file = ImageOps.exif_transpose(self.image), io.BytesIO()
        if image.mode.startswith("I"):  # Pillow would clip 16-bit grey, and not scale it
            image = image.point(lambda level: level / 257).convert("L")
        image.convert("RGB" if kind == "jpeg" else "RGBA").save(file, kind, quality=92)
        return Bitmap(file.getvalue(), kind)


class Vector:
    def __init__(self, data: bytes) -> None:
        parser = etree.XMLParser(resolve_entities="internal", no_network=True, huge_tree=True)
        self.root: Any = etree.fromstring(data, parser)
        for element in self.root.iter(etree.Element):
            for name, value in element.items():
                if name.endswith("href") and not value.startswith(("#", "data:")):
                    del element.attrib[name]  # resvg would open a file of that name
        box = [points(each) for each in re.split(r"[\s,]+", self.root.get("viewBox", "").strip())]
        across, down = (points(self.root.get(name, "")) for name in ("width", "height"))
        if len(box) == 4 and box[2] and box[3]:
            across = across or (down * box[2] / box[3] if down else _ANY_WIDTH_PT)
            down = down or across * box[3] / box[2]
        self.size_pt: tuple[float, float] = across or 225, down or 112.5  # CSS's own default
        texts = ("".join(each.itertext()).strip() for each in self.root.iter("{*}text"))
        self.words = "; ".join(filter(None, texts))

    def bitmap(self, width_pt: float, height_pt: float) -> Bitmap:
        import resvg_py

        if "viewBox" not in self.root.attrib:
            across = points(self.root.get("width", "")) or width_pt
            down = points(self.root.get("height", "")) or height_pt
            self.root.set("viewBox", f"0 0 {across / 0.75} {down / 0.75}")
        for name, length in (("width", width_pt), ("height", height_pt)):
            self.root.set(name, str(max(round(length * _DOTS_PER_POINT), 1)))
        if not self.root.tag.startswith("{"):
            self.root.set("xmlns", _SVG)
        svg = etree.tostring(self.root, encoding="unicode")
        faces: dict[str, Any] = {f"{each}_family": _FACE for each in _FAMILIES}
        fonts = _fonts(svg) if self.words else []
        png = resvg_py.svg_to_bytes(svg, dpi=96, skip_system_fonts=True, font_files=fonts, **faces)
        return Bitmap(png, "png")


def vector_of(node: Node) -> Vector:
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
    return Vector(tostring(root))


def picture_of(data: bytes) -> Photo | Vector:
    is_svg = data[:200].lstrip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n").startswith(b"<")
    return Vector(data) if is_svg else Photo(data)
