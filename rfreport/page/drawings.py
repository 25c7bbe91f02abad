"""Converts SVG, as drawing programs export it, to plain SVG that both engines draw alike."""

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
_MAX_EXPANDED_BYTES = 20_000_000
_UNDRAWN_TAGS = ("metadata", "script", "title", "desc")
_COLOUR = r"(?:[^(),]|\((?:[^()]|\([^()]*\))*\))+"
_PX_PER_UNIT = {"": 1, "px": 1, "pt": 96 / 72, "pc": 16, "mm": 96 / 25.4, "cm": 96 / 2.54, "in": 96}


class Drawing(NamedTuple):
    """A cleaned SVG."""

    root: Element  # its tags have no namespace
    lost: list[str]  # text that only a browser could draw

    @property
    def data(self) -> bytes:
        return tostring(self.root, encoding="unicode").encode()


def _expand_entities(data: bytes) -> bytes:
    """Expand the entities that Illustrator uses in attributes, such as xmlns:x="&ns_extend;".

    Any other use of an entity stays in the file, and the parser refuses it.
    """
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        data = re.sub(r"^<\?xml[^>]*>", "", data.decode("utf-16")).encode()
    values = {name: double or single for name, double, single in _ENTITY.findall(data)}
    if not values or data.count(b"&") * max(map(len, values.values())) > _MAX_EXPANDED_BYTES:
        return data

    def expanded(attribute: re.Match[bytes]) -> bytes:
        return re.sub(rb"&([\w.-]+);", lambda use: values.get(use[1], use[0]), attribute[0])

    return re.sub(rb"""=\s*(?:"[^"<]*"|'[^'<]*')""", expanded, _ENTITY.sub(b"", data))


def _tag_name(element: Element) -> str:
    return element.tag.removeprefix(f"{{{_SVG}}}")


def _light_theme(css: str) -> str:
    """Pick the light colour from draw.io's pairs, such as `light-dark(#000, #fff)`."""
    css = re.sub(rf"light-dark\(({_COLOUR}),{_COLOUR}\)", r"\1", css)
    return re.sub(rf"var\(--ge-[\w-]+,\s*({_COLOUR})\)", r"\1", css)


def _html_text(element: Element) -> str:
    """Extract the text of an HTML label, with line ends around its blocks."""
    inner = "".join(_html_text(child) + (child.tail or "") for child in element)
    text = (element.text or "") + inner
    return f"\n{text}\n" if element.tag.rpartition("}")[2] in ("br", "div", "p", "li") else text


def _restore_full_label(label: Element, text: Element) -> None:
    """Replace draw.io's shortened plain label ("Antenna con...") with the whole text, wrapped."""
    if not (text.text or "").endswith("..."):
        return
    size_px = _length_px(text.get("font-size")) or 12
    box = re.search(
        r"\bwidth: (\d\d+)px", " ".join(element.get("style", "") for element in label.iter())
    )
    letters = max(int(int(box[1]) / size_px / 0.5), 1) if box else 200
    paragraphs = _html_text(label).splitlines()
    lines = [
        part
        for paragraph in paragraphs
        for part in textwrap.wrap(paragraph, letters, break_long_words=False)
    ]
    text.text, middle_px = None, _length_px(text.get("y")) or 0
    for index, line in enumerate(lines):
        y_px = middle_px + (index - (len(lines) - 1) / 2) * 1.2 * size_px
        SubElement(text, "tspan", x=text.get("x", "0"), y=f"{y_px:g}").text = line


def _choose_switch_branch(switch: Element) -> list[Element]:
    """Pick the first child of a <switch> that needs no browser and no editor."""
    label = next((child for child in switch if _tag_name(child) == "foreignObject"), None)
    for child in switch:
        languages = child.get("systemLanguage", "en")
        is_conditional = "requiredExtensions" in child.attrib or not re.search(r"\ben\b", languages)
        if _tag_name(child) not in ("foreignObject", *_UNDRAWN_TAGS) and not is_conditional:
            if label is not None and _tag_name(child) == "text":
                _restore_full_label(label, child)
            return [child]
    return [] if label is None else [label]


def _clean(element: Element, lost: list[str]) -> None:
    """Reduce an element and all in it to plain SVG. Text that has to go is added to `lost`."""
    name = _tag_name(element)
    children = _choose_switch_branch(element) if name == "switch" else list(element)
    element.tag = {"switch": "g", "a": "g"}.get(name, name)
    _clean_attributes(element, is_link=name == "a")
    if name == "style":
        element.text = _light_theme(element.text or "")
    element[:] = []
    for child in children:
        child_name = _tag_name(child)
        if child_name == "foreignObject":
            lost += filter(None, [" ".join("".join(child.itertext()).split())])
            _append_text(element, child.tail or "")
        elif child_name.startswith("{") or child_name in _UNDRAWN_TAGS:
            _append_text(element, child.tail or "")
        else:
            if name in ("text", "tspan") and child_name == "a":
                child.tag, child.attrib = "tspan", {}
            _clean(child, lost)
            element.append(child)


def _clean_attributes(element: Element, is_link: bool) -> None:
    """Drop an editor's own attributes and a link's address, and spell every href one way."""
    attributes, element.attrib = element.attrib, {}
    for key, value in attributes.items():
        if key.rpartition("}")[2] == "href":
            if not is_link:
                element.set("xlink:href", value.strip())
        elif key.endswith("}space") or not key.startswith(("{", "content", "data-", "required")):
            element.set(key, _light_theme(value))


def _append_text(element: Element, text: str) -> None:
    """Add text after all that the element holds so far."""
    if len(element):
        element[-1].tail = (element[-1].tail or "") + text
    else:
        element.text = (element.text or "") + text


def _length_px(text: str | None) -> float | None:
    found = re.fullmatch(r"\s*(-?\d*\.?\d+)\s*([a-z]*)\s*", text or "")
    return float(found[1]) * _PX_PER_UNIT[found[2]] if found and found[2] in _PX_PER_UNIT else None


def _complete_size(root: Element) -> None:
    """Give the root both a size and a view box, or each engine would guess its own."""
    width_px, height_px = _length_px(root.get("width")), _length_px(root.get("height"))
    box = root.get("viewBox", "").replace(",", " ").split()
    if width_px and height_px and not box:
        root.set("viewBox", f"0 0 {width_px:g} {height_px:g}")
    elif not (width_px or height_px) and len(box) == 4:
        root.attrib.update(width=box[2], height=box[3])


def drawing_of(data: bytes) -> Drawing:
    """Parse and clean an SVG file, which must not refer to any other file or address.

    Raises a ValueError whose message is worded to follow the image's name.
    """
    lost: list[str] = []
    try:
        root = fromstring(_expand_entities(data))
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
    _complete_size(root)
    root.attrib.update({"xmlns": _SVG, "xmlns:xlink": _XLINK})
    return Drawing(root, lost)
