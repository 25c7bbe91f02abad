"""SVG as drawing programs export it, made into plain SVG that both engines draw alike."""

import codecs
import re
import textwrap
from typing import NamedTuple
from xml.etree.ElementTree import Element, ParseError, SubElement, tostring

from defusedxml.ElementTree import fromstring

_SVG, _XLINK = "http://www.w3.org/2000/svg", "http://www.w3.org/1999/xlink"
_UNREADABLE = "is not a readable PNG, JPEG or SVG image; export it again"
_OUTSIDE_URL = re.compile(r"""url\([\s"']*+(?!#|data:)|@import""", re.IGNORECASE)
_ENTITY = re.compile(rb"""<!ENTITY\s+([\w.-]+)\s+(?:"([^"<&]{0,2000})"|'([^"'<&]{0,2000})')\s*>""")
_MOST_EXPANDED_BYTES = 20_000_000
_UNDRAWN = ("metadata", "script", "title", "desc")
_COLOUR = r"(?:[^(),]|\((?:[^()]|\([^()]*\))*\))+"
_PX = {"": 1, "px": 1, "pt": 96 / 72, "pc": 16, "mm": 96 / 25.4, "cm": 96 / 2.54, "in": 96}


class Drawing(NamedTuple):
    root: Element  # its tags have no namespace
    lost: list[str]  # text that only a browser could draw

    @property
    def data(self) -> bytes:
        return tostring(self.root, encoding="unicode").encode()


def _without_entities(data: bytes) -> bytes:
    """Illustrator names namespaces and styles by entities. Any other use of one stays refused."""
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        data = re.sub(r"^<\?xml[^>]*>", "", data.decode("utf-16")).encode()
    values = {name: double or single for name, double, single in _ENTITY.findall(data)}
    if not values or data.count(b"&") * max(map(len, values.values())) > _MOST_EXPANDED_BYTES:
        return data

    def expanded(attribute: re.Match[bytes]) -> bytes:
        return re.sub(rb"&([\w.-]+);", lambda use: values.get(use[1], use[0]), attribute[0])

    return re.sub(rb"""=\s*(?:"[^"<]*"|'[^'<]*')""", expanded, _ENTITY.sub(b"", data))


def _name(element: Element) -> str:
    return element.tag.removeprefix(f"{{{_SVG}}}")


def _for_paper(css: str) -> str:
    """draw.io gives each colour for a light and a dark screen."""
    css = re.sub(rf"light-dark\(({_COLOUR}),{_COLOUR}\)", r"\1", css)
    return re.sub(rf"var\(--ge-[\w-]+,\s*({_COLOUR})\)", r"\1", css)


def _lines(element: Element) -> str:
    inner = "".join(_lines(each) + (each.tail or "") for each in element)
    text = (element.text or "") + inner
    return f"\n{text}\n" if element.tag.rpartition("}")[2] in ("br", "div", "p", "li") else text


def _restore(label: Element, text: Element) -> None:
    """draw.io cuts the plain copy of a label to one short line. Set it whole, about that line."""
    if not (text.text or "").endswith("..."):
        return
    size_px = _length_px(text.get("font-size")) or 12
    box = re.search(r"\bwidth: (\d\d+)px", " ".join(each.get("style", "") for each in label.iter()))
    letters = max(int(int(box[1]) / size_px / 0.5), 1) if box else 200
    paragraphs = _lines(label).splitlines()
    lines = [
        part for each in paragraphs for part in textwrap.wrap(each, letters, break_long_words=False)
    ]
    text.text, middle_px = None, _length_px(text.get("y")) or 0
    for index, line in enumerate(lines):
        y_px = middle_px + (index - (len(lines) - 1) / 2) * 1.2 * size_px
        SubElement(text, "tspan", x=text.get("x", "0"), y=f"{y_px:g}").text = line


def _branch(switch: Element) -> list[Element]:
    """The first child that needs no browser and no editor."""
    label = next((each for each in switch if _name(each) == "foreignObject"), None)
    for child in switch:
        languages = child.get("systemLanguage", "en")
        needs = "requiredExtensions" in child.attrib or not re.search(r"\ben\b", languages)
        if _name(child) not in ("foreignObject", *_UNDRAWN) and not needs:
            if label is not None and _name(child) == "text":
                _restore(label, child)
            return [child]
    return [] if label is None else [label]


def _clean(element: Element, lost: list[str]) -> None:
    name = _name(element)
    children = _branch(element) if name == "switch" else list(element)
    element.tag = {"switch": "g", "a": "g"}.get(name, name)
    attributes, element.attrib = element.attrib, {}
    for key, value in attributes.items():
        if key.rpartition("}")[2] == "href":
            if name != "a":  # a link is not drawn
                element.set("xlink:href", value.strip())
        elif key.endswith("}space") or not key.startswith(("{", "content", "data-", "required")):
            element.set(key, _for_paper(value))
    if name == "style":
        element.text = _for_paper(element.text or "")
    element[:] = []
    for child in children:
        if _name(child) == "foreignObject":
            lost += filter(None, [" ".join("".join(child.itertext()).split())])
        elif not _name(child).startswith("{") and _name(child) not in _UNDRAWN:
            if name in ("text", "tspan") and _name(child) == "a":
                child.tag, child.attrib = "tspan", {}
            _clean(child, lost)
            element.append(child)
            continue
        if len(element):
            element[-1].tail = (element[-1].tail or "") + (child.tail or "")
        else:
            element.text = (element.text or "") + (child.tail or "")


def _length_px(text: str | None) -> float | None:
    found = re.fullmatch(r"\s*(-?\d*\.?\d+)\s*([a-z]*)\s*", text or "")
    return float(found[1]) * _PX[found[2]] if found and found[2] in _PX else None


def _size(root: Element) -> None:
    """Without a size and a view box both, each engine would make its own guess."""
    width_px, height_px = _length_px(root.get("width")), _length_px(root.get("height"))
    box = root.get("viewBox", "").replace(",", " ").split()
    if width_px and height_px and not box:
        root.set("viewBox", f"0 0 {width_px:g} {height_px:g}")
    elif not (width_px or height_px) and len(box) == 4:
        root.attrib.update(width=box[2], height=box[3])


def drawing_of(data: bytes) -> Drawing:
    """Raises a ValueError whose message follows the image's name."""
    lost: list[str] = []
    try:
        root = fromstring(_without_entities(data))
        _clean(root, lost)
    except (ParseError, ValueError, LookupError, RecursionError):
        raise ValueError(_UNREADABLE) from None
    if not root.tag.endswith("svg"):
        raise ValueError("is not a PNG, JPEG or SVG image; export it as one")
    for element in root.iter():
        css = [element.text or ""] if element.tag == "style" else element.attrib.values()
        link = element.get("xlink:href", "#")
        if _OUTSIDE_URL.search(" ".join(css)) or not link.startswith(("#", "data:")):
            raise ValueError("refers to another file or address; embed that, or export a PNG")
    _size(root)
    root.attrib.update({"xmlns": _SVG, "xmlns:xlink": _XLINK})
    return Drawing(root, lost)
