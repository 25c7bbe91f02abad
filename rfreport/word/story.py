"""Keeps what a part of the document refers to: its pictures, links, bookmarks and lists."""

import hashlib
import itertools
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import quote, unquote

from docx.opc.constants import RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.parts.image import ImagePart

from rfreport.word import pictures
from rfreport.word.computed_style import Style
from rfreport.word.html_tree import Node
from rfreport.word.ooxml import Xml, tag, w

_EMU_PER_POINT = 12700
_PICTURE = "http://schemas.openxmlformats.org/drawingml/2006/picture"


def _picture_size(
    natural: tuple[float, float], style: Style, available: tuple[float, float]
) -> tuple[float, float]:
    """Size a picture in points as the CSS asks, but never beyond the available space."""
    width, height = style.length("width", available[0]), style.length("height")
    width = width or (height * natural[0] / natural[1] if height else natural[0])
    height = height or width * natural[1] / natural[0]
    widest = min(style.length("max-width", available[0]) or available[0], available[0])
    tallest = min(style.length("max-height") or available[1], available[1])
    scale = min(1, widest / width, tallest / height)
    return width * scale, height * scale


@dataclass
class Story:
    """Word's term for the body, a header or a footer. All stories share every field but `part`."""

    part: Any
    height_pt: float
    bookmarks: dict[str, str]  # by the id of each element that something links to
    lists: list[Xml] = field(default_factory=list)
    has_contents: bool = False
    marked: set[str] = field(default_factory=set)
    images: dict[str, ImagePart] = field(default_factory=dict)
    numbers: Iterator[int] = field(default_factory=lambda: itertools.count(1))

    def link(self, address: str) -> tuple[str, str] | None:
        """Return the attribute and value of a hyperlink, or None if the address is unusable."""
        if address.lower().startswith(("http://", "https://", "mailto:")):
            target = quote(address, safe="%/:?#[]@!$&'()*+,;=")
            return "r:id", self.part.relate_to(target, RELATIONSHIP_TYPE.HYPERLINK, True)
        name = self.bookmarks.get(unquote(address[1:])) if address.startswith("#") else None
        return ("w:anchor", name) if name else None

    def bookmark_for(self, node: Node) -> tuple[Xml, ...]:
        """Write a bookmark, if something links to the element and it is the first with its id."""
        name = self.bookmarks.get(node.get("id"))
        if not name or name in self.marked:
            return ()
        self.marked.add(name)
        number = next(self.numbers)
        return w("bookmarkStart", id=number, name=name), w("bookmarkEnd", id=number)

    def drawing(
        self, node: Node, source: pictures.RasterPicture | pictures.VectorPicture, room_pt: float
    ) -> Xml:
        """Store a picture in the document, once, and write the XML that shows it in a line."""
        size = _picture_size(source.size_pt, node.style, (room_pt, self.height_pt))
        data, kind = source.bitmap(*size)
        digest = hashlib.sha256(data).hexdigest()
        if digest not in self.images:
            name = PackURI(f"/word/media/image{len(self.images) + 1}.{kind}")
            self.images[digest] = ImagePart(name, f"image/{kind}", data)
        embed = {"r:embed": self.part.relate_to(self.images[digest], RELATIONSHIP_TYPE.IMAGE)}
        number = next(self.numbers)
        descriptions = filter(None, (node.get("alt") or node.get("aria-label"), source.alt_text))
        names = {"id": number, "name": f"Picture {number}", "descr": ": ".join(descriptions)}
        extent = {"cx": round(size[0] * _EMU_PER_POINT), "cy": round(size[1] * _EMU_PER_POINT)}
        stretch = tag("a:stretch", {}, tag("a:fillRect"))
        frame = tag("a:xfrm", {}, tag("a:off", {"x": 0, "y": 0}), tag("a:ext", extent))
        picture = tag(
            "pic:pic",
            {},
            tag("pic:nvPicPr", {}, tag("pic:cNvPr", names), tag("pic:cNvPicPr")),
            tag("pic:blipFill", {}, tag("a:blip", embed), stretch),
            tag("pic:spPr", {}, frame, tag("a:prstGeom", {"prst": "rect"}, tag("a:avLst"))),
        )
        locks = tag("a:graphicFrameLocks", {"noChangeAspect": 1})
        inline = tag(
            "wp:inline",
            {f"dist{side}": 0 for side in "TBLR"},
            tag("wp:extent", extent),
            tag("wp:docPr", names),
            tag("wp:cNvGraphicFramePr", {}, locks),
            tag("a:graphic", {}, tag("a:graphicData", {"uri": _PICTURE}, picture)),
        )
        return w("drawing", inline)
