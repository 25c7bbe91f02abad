"""Numbers the captions with SEQ fields, so that Word can renumber them and refer to them."""

import re
from xml.etree.ElementTree import Element

from rfreport.word.html_tree import Node

_LABELS = {"caption": "Table", "figcaption": "Figure"}


def _field(label: str, number: str, parent: Node) -> Node:
    element = Element("::field", code=f"SEQ {label} \\* ARABIC", value=number)
    return Node("::field", element, parent.style.child([]), parent.language)


def _replace_number(node: Node, label: str) -> bool:
    """Turn the first number in a caption into a field, and say whether there was one."""
    for index, child in enumerate(node.children):
        if isinstance(child, Node):
            if _replace_number(child, label):
                return True
        elif digits := re.search(r"\d+", child):
            field = _field(label, digits[0], node)
            node.children[index : index + 1] = child[: digits.start()], field, child[digits.end() :]
            return True
    return False


def number_captions(body: Node) -> None:
    """Start each caption with "Table 1. " or "Figure 1. ".

    If the exhibit numbers some itself, those keep their numbers and no others get one.
    """
    for tag, label in _LABELS.items():
        captions = [node for node in body.walk() if node.tag == tag and node.text.strip()]
        numbered: list[Node] = []
        for caption in captions:
            if re.match(rf"\s*{label}\s+{len(numbered) + 1}[.:]?\s", caption.text):
                numbered.append(caption)
                _replace_number(caption, label)
        for number, caption in enumerate([] if numbered else captions, 1):
            caption.children[:0] = f"{label} ", _field(label, str(number), caption), ". "
