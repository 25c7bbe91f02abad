"""Reads CSS as it applies on paper, for the outputs that do not get this from a layout engine.

`print_rules` parses a stylesheet, and `Cascade` finds the declarations that apply to an element.
What the properties mean is left to the caller.
"""

from collections.abc import Iterable, Iterator
from enum import IntEnum
from operator import itemgetter
from typing import Any, NamedTuple

import cssselect2
import tinycss2
from cssselect2.compiler import split_whitespace

# Property names and values, in cascade order: of two with one name, the later wins.
Declarations = tuple[tuple[str, str], ...]

# The values of break-before and break-after that start a new page.
FORCED_BREAKS = frozenset(("page", "always", "left", "right", "recto", "verso"))


class Priority(IntEnum):
    """Where a declaration comes from, weakest first. This counts before specificity does."""

    BROWSER_DEFAULT = 0
    HTML_ATTRIBUTE = 1
    STYLESHEET = 2
    INLINE = 3
    IMPORTANT = 4
    INLINE_IMPORTANT = 5


class StyleRule(NamedTuple):
    """A rule such as `h2, h3 { color: navy }`."""

    selector_text: str
    selectors: list[Any]  # compiled by cssselect2; empty if the selector is invalid
    body: list[Any]  # tinycss2's declarations and parse errors


def is_for_print(media: str) -> bool:
    """Tell whether a media query list, such as "screen, print", applies to paper.

    A query with a condition, such as "print and (min-width: 40rem)", does not apply. WeasyPrint
    does not evaluate conditions, and every output should look like its PDF.
    """
    queries = (" ".join(query.split()) for query in media.lower().split(","))
    return any(query.removeprefix("only ") in ("", "all", "print") for query in queries)


def print_rules(css: str | list[Any]) -> Iterator[Any]:
    """Yield the rules that apply to paper, with @media blocks unwrapped or left out.

    Each is a StyleRule, or else tinycss2's node for another at-rule or for a parse error.
    """
    for rule in tinycss2.parse_stylesheet(css, skip_comments=True, skip_whitespace=True):
        if rule.type == "qualified-rule":
            try:
                selectors = cssselect2.compile_selector_list(rule.prelude)
            except cssselect2.SelectorError:
                selectors = []
            yield StyleRule(tinycss2.serialize(rule.prelude), selectors, parse_body(rule.content))
        elif rule.type == "at-rule" and rule.lower_at_keyword == "media":
            if is_for_print(tinycss2.serialize(rule.prelude)):
                yield from print_rules(rule.content or [])
        else:
            yield rule


def parse_body(css: str | list[Any]) -> list[Any]:
    """Parse what stands between a rule's braces, or in a `style` attribute."""
    return list(tinycss2.parse_blocks_contents(css, skip_comments=True, skip_whitespace=True))


def declarations_in(body: Iterable[Any], *, important: bool) -> Declarations:
    """Pick from a parsed body the declarations with `!important`, or those without it."""
    return tuple(
        (
            item.name if item.name.startswith("--") else item.lower_name,  # variables keep case
            tinycss2.serialize(item.value).strip(),
        )
        for item in body
        if item.type == "declaration" and item.important == important
    )


class _Element(cssselect2.ElementWrapper):  # type: ignore[misc]
    """Works out at once what every match asks for. Doing so lazily costs more than the match."""

    def __init__(self, etree_element: Any, *arguments: Any, **keywords: Any) -> None:
        super().__init__(etree_element, *arguments, **keywords)
        self.namespace_url, self.local_name = "", etree_element.tag
        self.id = etree_element.get("id")
        names = etree_element.get("class")
        self.classes = set(split_whitespace(names)) if names else set()


def for_matching(root: Any) -> Any:
    """Wrap the root of an HTML page, which has no namespaces, as a cssselect2.ElementWrapper."""
    return _Element.from_html_root(root)


class Cascade:
    """A set of style rules that can be matched against elements."""

    def __init__(self) -> None:
        self._matcher = cssselect2.Matcher()

    def add(self, rule: StyleRule, priority: Priority = Priority.STYLESHEET) -> None:
        """Add a rule. Rules must be added in the order in which they were written."""
        for important, its_priority in ((False, priority), (True, Priority.IMPORTANT)):
            if declarations := declarations_in(rule.body, important=important):
                for selector in rule.selectors:
                    self.declare(selector, declarations, its_priority)

    def declare(self, selector: Any, declarations: Declarations, priority: Priority) -> None:
        """Give these declarations to whatever one compiled selector matches."""
        self._matcher.add_selector(selector, (priority, declarations))

    def match(
        self, element: Any, from_attributes: Declarations = ()
    ) -> dict[str | None, Declarations]:
        """Find the declarations for an element (key None) and its pseudo-elements (key "before").

        `element` is a cssselect2.ElementWrapper. `from_attributes` is the style that HTML
        attributes such as `align` give it.
        """
        matched = [(Priority.HTML_ATTRIBUTE, None, from_attributes)]
        for _, _, pseudo_element, (priority, declarations) in self._matcher.match(element):
            matched.append((priority, pseudo_element, declarations))
        if inline := element.etree_element.get("style"):
            body = parse_body(inline)
            matched += [
                (Priority.INLINE, None, declarations_in(body, important=False)),
                (Priority.INLINE_IMPORTANT, None, declarations_in(body, important=True)),
            ]
        # The matcher has sorted by specificity, and a stable sort keeps that within a priority.
        matched.sort(key=itemgetter(0))
        by_target: dict[str | None, Declarations] = {None: ()}
        for _, target, declarations in matched:
            by_target[target] = by_target.get(target, ()) + declarations
        return by_target
