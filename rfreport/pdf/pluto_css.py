"""Rewrites stylesheets for PlutoPrint, and reads the paged-media properties that it ignores.

Those are `break-before`, `break-after`, `bookmark-level`, `string-set` and `target-counter`.
"""

import re
from functools import lru_cache
from itertools import groupby
from typing import Any

import tinycss2

from rfreport.page.stylesheets import Cascade, Priority, StyleRule, print_rules
from rfreport.pdf.css_properties import KNOWN_PROPERTY

# Attributes that we put on elements, and that the rewritten CSS refers to.
TARGET_PAGE_ATTRIBUTE = "data-target-page"
_POSITIONAL_RULES_ATTRIBUTE = "data-place-rules"
# Stands in the cascade for a positional selector, so that one match finds those as well.
_POSITIONAL_RULE = "-rfreport-positional-rule"

# What WeasyPrint assumes of any page.
_DEFAULT_CSS = """
h1, h2, h3, h4, h5, h6 { break-after: avoid; break-inside: avoid }
head, script, style, template, [hidden] { display: none }
ol, ul { break-before: avoid }
""" + "".join(f"h{level} {{ bookmark-level: {level} }}" for level in range(1, 7))
_PAGING_PROPERTY = re.compile("(page-)?break-.*|bookmark-level|string-set|display|position|float")
_POSITIONAL_SELECTOR = re.compile(r"[>+~]|:(first|last|only|nth)-(child|of|last)|:has")
_COUNTING_SELECTOR = re.compile(r":nth-|:(first|last|only)-of-type")
_LAST_PSEUDO_ELEMENT = re.compile(r"(::[\w-]+|:(before|after|first-letter|first-line))?\s*$")
_MARKER_SELECTOR = re.compile(rf',:where\(\[{_POSITIONAL_RULES_ATTRIBUTE}~="(\d+)"[^,{{]*')
_STRING_USE = re.compile(r"string(?<!\wstring)\(\s*([\w-]+)[^)]*\)")
_TARGET_COUNTER = re.compile(r"target-counter\(\s*attr\(\s*href(\s+url)?\s*\)\s*,\s*page\s*\)")

Style = dict[str, str]


class Stylesheets:
    """The page's stylesheets: rewritten in `texts`, with any faults in `errors`."""

    def __init__(self, sources: tuple[str, ...]) -> None:
        self.errors: list[str] = []
        self._cascade = Cascade()
        self._positional_count = 0
        for rule in print_rules(_DEFAULT_CSS):
            self._cascade.add(rule, Priority.BROWSER_DEFAULT)
        self.texts = [self._rewrite_sheet(source) for source in sources]

    def mark_and_style(self, element: Any) -> Style:
        """Find the properties that decide an element's page breaks, bookmark and named strings.

        It also records on the element which rules, such as `p + p`, match it because of where it
        stands. `page_breaks` may then move it into a box without changing its style.
        `element` is a cssselect2.ElementWrapper.
        """
        style, positional_rules = {}, []
        for pseudo_element, declarations in self._cascade.match(element).items():
            for name, value in declarations:
                if name == _POSITIONAL_RULE:
                    positional_rules.append(value)
                elif pseudo_element is None:
                    style[name.removeprefix("page-")] = value
        if positional_rules:
            element.etree_element.set(_POSITIONAL_RULES_ATTRIBUTE, " ".join(positional_rules))
        return style

    def _rewrite_sheet(self, css: str) -> str:
        """Return a stylesheet's new text, with only the rules that apply to paper."""
        parts = []
        for rule in print_rules(css):
            if isinstance(rule, StyleRule):
                parts.append(self._rewrite_rule(rule))
            elif rule.type == "error":
                self.errors.append(f"Error in CSS: {rule.message}")
            else:
                parts.append(rule.serialize())
        return "\n".join(parts)

    def _rewrite_rule(self, rule: StyleRule) -> str:
        """Check a rule, add its paging properties to the cascade, and return its new text."""
        self._check_declarations(rule.body)
        if not rule.selectors:
            self.errors.append(f"Invalid or unsupported selector, '{rule.selector_text.strip()}'")
            return ""
        body = [item for item in rule.body if item.type != "error"]
        paging = [
            item for item in body if _PAGING_PROPERTY.fullmatch(getattr(item, "lower_name", ""))
        ]
        self._cascade.add(rule._replace(body=paging))

        selectors = [rule.selector_text]
        if _POSITIONAL_SELECTOR.search(rule.selector_text):
            selectors = [_counting_only_in_tables(rule.selector_text)]
            selectors += map(self._add_marker_selector, rule.selectors)
        # With overflow-wrap, PlutoPrint splits words that would fit on the next line.
        kept = [item for item in body if getattr(item, "name", "") != "overflow-wrap"]
        text = ";".join(item.serialize() for item in kept)
        text = _TARGET_COUNTER.sub(f"attr({TARGET_PAGE_ATTRIBUTE})", text)
        return f"{','.join(selectors)}{{{text}}}"

    def _check_declarations(self, body: list[Any]) -> None:
        for item in body:
            if item.type == "error":
                self.errors.append(f"Error in CSS: {item.message}")
            elif item.type == "declaration" and not KNOWN_PROPERTY.fullmatch(item.lower_name):
                self.errors.append(f"PlutoPrint cannot use `{item.serialize().strip()}`")

    def _add_marker_selector(self, selector: Any) -> str:
        """Register a positional selector, and return one that matches the elements marked for it.

        The two have the same specificity.
        """
        self._positional_count += 1
        name = str(self._positional_count)
        self._cascade.declare(selector, ((_POSITIONAL_RULE, name),), Priority.STYLESHEET)
        ids, classes, tags = selector.specificity
        specificity = ":not(#_)" * ids + ":not(._)" * classes + ":not(_)" * tags
        pseudo_element = f"::{selector.pseudo_element}" if selector.pseudo_element else ""
        return f':where([{_POSITIONAL_RULES_ATTRIBUTE}~="{name}"]){specificity}{pseudo_element}'


def _counting_only_in_tables(selector_list: str) -> str:
    """Confine selectors that count siblings, like `p:first-of-type`, to tables and drawings.

    Elsewhere they would count within our boxes, and the markers do their work.
    """
    tokens = tinycss2.parse_component_value_list(selector_list)
    runs = groupby(tokens, lambda token: token == ",")
    selectors = [tinycss2.serialize(run) for is_comma, run in runs if not is_comma]
    return ",".join(
        _LAST_PSEUDO_ELEMENT.sub(r":where(table *, svg *)\g<0>", selector, count=1)
        if _COUNTING_SELECTOR.search(selector)
        else selector
        for selector in selectors
    )


@lru_cache(maxsize=4)
def read_stylesheets(*sources: str) -> Stylesheets:
    """Read a page's stylesheets. Most pages have the same ones, so the result is cached."""
    return Stylesheets(sources)


def without_unused_markers(sheets: list[str], root: Any) -> list[str]:
    """Drop the marker selectors that match nothing. PlutoPrint would try each on every element."""
    used = set(" ".join(root.xpath(f"//@{_POSITIONAL_RULES_ATTRIBUTE}")).split())

    def keep_if_used(marker: re.Match[str]) -> str:
        return marker[0] if marker[1] in used else ""

    return [_MARKER_SELECTOR.sub(keep_if_used, css) for css in sheets]


def named_strings(string_set: str, element: Any) -> dict[str, str]:
    """Evaluate a `string-set` value, such as `title "No. " attr(data-number) content()`."""
    strings: dict[str, str] = {}
    name = None
    for token in tinycss2.parse_component_value_list(string_set):
        if token == ",":
            name = None
        elif name:
            strings[name] += _token_text(token, element)
        elif token.type == "ident":
            name = token.value
            strings[name] = ""
    return strings


def _token_text(token: Any, element: Any) -> str:
    """Evaluate one part of a `string-set` value."""
    if token.type == "string":
        return str(token.value)
    if token.type == "function" and token.lower_name == "attr":
        return str(element.get(tinycss2.serialize(token.arguments).strip(), ""))
    if token.type == "function" and token.lower_name == "content":
        return " ".join("".join(element.itertext()).split())
    return ""


def substitute_strings(css: str, strings: dict[str, str]) -> str:
    """Replace each `string(NAME)` in the CSS with that string's text, quoted and escaped."""

    def literal(use: re.Match[str]) -> str:
        text = strings.get(use[1], "")
        return '"' + re.sub(r'[\x00-\x1f"\\<]', lambda sign: f"\\{ord(sign[0]):06x} ", text) + '"'

    return _STRING_USE.sub(literal, css)
