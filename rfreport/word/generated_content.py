"""Evaluates the text that CSS generates: `content`, counters and named strings."""

from collections import Counter
from collections.abc import Iterator
from typing import Any
from xml.etree.ElementTree import Element

from rfreport.word.computed_style import Style, tokens_of
from rfreport.word.html_tree import Node

_PAGE_FIELDS = {"page": "PAGE", "pages": "NUMPAGES"}


def _placeholder(kind: str, **attributes: str) -> Node:
    """Make a node for content that is not text, such as a page number or a dotted leader."""
    return Node(kind, Element(kind, attributes), Style())


class GeneratedContent:
    """Fills in every ::before and ::after of a tree, in reading order, as it is created."""

    def __init__(self, root: Node) -> None:
        self.counters: Counter[str] = Counter()
        self.strings: dict[str, set[str]] = {}
        for node in root.walk():
            self._update_counters(node.style["counter-reset"], reset=True)
            self._update_counters(node.style["counter-increment"], reset=False)
            self._set_strings(node)
            if node.tag.startswith("::"):
                self.fill(node)

    def fill(self, node: Node) -> None:
        """Give a pseudo-element or a margin box the children that its `content` describes."""
        node.children = list(self._evaluate_content(tokens_of(node.style["content"]), node))

    def _update_counters(self, value: str, reset: bool) -> None:
        """Apply a `counter-reset` or `counter-increment` value, such as "figure 2 table"."""
        tokens = tokens_of(value) if value else []
        for name, step in zip(tokens, [*tokens[1:], None], strict=False):
            if name.type == "ident":
                amount = getattr(step, "int_value", 0 if reset else 1) or 0
                self.counters[name.value] = amount if reset else self.counters[name.value] + amount

    def _set_strings(self, node: Node) -> None:
        """Record the values that the node's `string-set` gives."""
        tokens = tokens_of(node.style["string-set"]) if node.style["string-set"] else []
        while tokens:
            end = tokens.index(",") if "," in tokens else len(tokens)
            parts = (
                item
                for item in self._evaluate_content(tokens[1:end], node)
                if isinstance(item, str)
            )
            self.strings.setdefault(tokens[0].serialize(), set()).add("".join(parts))
            tokens = tokens[end + 1 :]

    def _evaluate_content(self, tokens: list[Any], node: Node) -> Iterator[Node | str]:
        """Yield the text or placeholder for each part of a `content` value."""
        for token in tokens:
            if token.type == "string":
                yield token.value
            elif token.type == "function":
                first = next((item for item in token.arguments if item.type != "whitespace"), None)
                yield self._evaluate_function(token.lower_name, getattr(first, "value", ""), node)

    def _evaluate_function(self, name: str, argument: str, node: Node) -> Node | str:
        """Evaluate a function such as attr(href). One that Word cannot show gives ""."""
        match name:
            case "attr":
                return node.get(argument)
            case "content":
                return node.text
            case "counter" if argument in _PAGE_FIELDS:
                return _placeholder("::field", code=_PAGE_FIELDS[argument])
            case "counter" | "counters":
                return str(self.counters[argument])
            case "string" if len(self.strings.get(argument, ())) == 1:
                # One that changes from page to page would be wrong on most of Word's.
                return min(self.strings[argument])
            case "leader":
                return _placeholder("::leader")
            case "target-counter":
                return _placeholder("::page", href=node.get("href"))
            case "url":
                return _placeholder("img", src=argument)
        return ""
