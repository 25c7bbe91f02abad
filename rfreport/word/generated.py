"""The text that CSS makes: `content` before and after elements, counters and named strings."""

from collections import Counter
from collections.abc import Iterator
from typing import Any
from xml.etree.ElementTree import Element

import tinycss2

from rfreport.word.computed_style import Style
from rfreport.word.html_tree import Node

_PAGE_FIELDS = {"page": "PAGE", "pages": "NUMPAGES"}


def _special(kind: str, **attributes: str) -> Node:
    return Node(kind, Element(kind, attributes), Style())


def _tokens(value: str) -> list[Any]:
    return [x for x in tinycss2.parse_component_value_list(value) if x.type != "whitespace"]


class Generated:
    """Fills the tree's ::before and ::after, in the page's order."""

    def __init__(self, root: Node) -> None:
        self.counters: Counter[str] = Counter()
        self.strings: dict[str, set[str]] = {}
        for node in root.walk():
            self._count(node.style["counter-reset"], reset=True)
            self._count(node.style["counter-increment"], reset=False)
            self._set_strings(node)
            if node.tag.startswith("::"):
                self.fill(node)

    def fill(self, node: Node) -> None:
        node.children = list(self._content(_tokens(node.style["content"]), node))

    def _count(self, value: str, reset: bool) -> None:
        tokens = _tokens(value) if value else []
        for name, step in zip(tokens, [*tokens[1:], None], strict=False):
            if name.type == "ident":
                by = getattr(step, "int_value", 0 if reset else 1) or 0
                self.counters[name.value] = by if reset else self.counters[name.value] + by

    def _set_strings(self, node: Node) -> None:
        tokens = _tokens(node.style["string-set"]) if node.style["string-set"] else []
        while tokens:
            end = tokens.index(",") if "," in tokens else len(tokens)
            parts = (x for x in self._content(tokens[1:end], node) if isinstance(x, str))
            self.strings.setdefault(tokens[0].serialize(), set()).add("".join(parts))
            tokens = tokens[end + 1 :]

    def _content(self, tokens: list[Any], node: Node) -> Iterator[Node | str]:
        for token in tokens:
            if token.type == "string":
                yield token.value
            elif token.type == "function":
                first = next((x for x in token.arguments if x.type != "whitespace"), None)
                yield self._function(token.lower_name, getattr(first, "value", ""), node)

    def _function(self, name: str, argument: str, node: Node) -> Node | str:
        match name:
            case "attr":
                return node.get(argument)
            case "content":
                return node.text
            case "counter" if argument in _PAGE_FIELDS:
                return _special("::field", code=_PAGE_FIELDS[argument])
            case "counter" | "counters":
                return str(self.counters[argument])
            case "string" if len(self.strings.get(argument, ())) == 1:
                # One that changes from page to page would be wrong on most of Word's.
                return min(self.strings[argument])
            case "leader":
                return _special("::leader")
            case "target-counter":
                return _special("::page", href=node.get("href"))
            case "url":
                return _special("img", src=argument)
        return ""
