"""Reads from a stylesheet what PlutoPrint does not: where not to break, bookmarks, running text."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import Any, NamedTuple

import cssselect2
import tinycss2

from rfreport.page.css_properties import KNOWN

# What WeasyPrint assumes of any page.
_DEFAULTS = """
h1, h2, h3, h4, h5, h6 { break-after: avoid; break-inside: avoid }
head, script, style, template, [hidden] { display: none }
ol, ul { break-before: avoid }
""" + "".join(f"h{level} {{ bookmark-level: {level} }}" for level in range(1, 7))
_READ = re.compile("break-.*|bookmark-level|string-set|display|position|float")
_BY_PLACE = re.compile(r"[>+~]|:(first|last|only|nth)-(child|of|last)|:has")
_TARGET_PAGE = re.compile(r"target-counter\(\s*attr\(\s*href(\s+url)?\s*\)\s*,\s*page\s*\)")
PAGE_OF_TARGET, PLACE_RULES = "data-target-page", "data-place-rules"

Style = dict[str, str]


class Effect(NamedTuple):
    usual: Style
    important: Style
    place_rule: str = ""  # the name of a selector that depends on an element's neighbours


class Sheets(NamedTuple):
    texts: list[str]  # for PlutoPrint
    matcher: Any  # gives each Effect
    complaints: list[str]


def _effect(declarations: Iterable[Any]) -> Effect:
    effect = Effect({}, {})
    for each in declarations:
        if each.type == "declaration":
            name = each.lower_name.removeprefix("page-")
            if _READ.fullmatch(name):
                style = effect.important if each.important else effect.usual
                style[name] = tinycss2.serialize(each.value).strip()
    return effect


def _stand_in(selector: Any, name: str) -> str:
    """A selector of the same weight for the elements that are marked with `name`."""
    ids, classes, tags = selector.specificity
    weight = ":not(#_)" * ids + ":not(._)" * classes + ":not(_)" * tags
    part = f"::{selector.pseudo_element}" if selector.pseudo_element else ""
    return f':where([{PLACE_RULES}~="{name}"]){weight}{part}'


class _Reader:
    def __init__(self) -> None:
        self.matcher, self.places = cssselect2.Matcher(), 0
        self.complaints: list[str] = []

    def _declarations(self, content: list[Any]) -> list[Any]:
        found = tinycss2.parse_blocks_contents(content, skip_comments=True, skip_whitespace=True)
        for each in found:
            if each.type == "error":
                self.complaints.append(f"Error in CSS: {each.message}")
            elif each.type == "declaration" and not KNOWN.fullmatch(each.lower_name):
                self.complaints.append(f"PlutoPrint cannot use `{each.serialize().strip()}`")
        return [each for each in found if each.type != "error"]

    def _rule(self, rule: Any) -> str:
        written, declarations = tinycss2.serialize(rule.prelude), self._declarations(rule.content)
        try:
            selectors = cssselect2.compile_selector_list(rule.prelude)
        except cssselect2.SelectorError:
            self.complaints.append(f"Invalid or unsupported selector, '{written.strip()}'")
            return ""
        effect, by_place = _effect(declarations), _BY_PLACE.search(written)
        for selector in selectors:
            own = Effect({}, {}) if selector.pseudo_element else effect
            if by_place:
                self.places += 1
                own = own._replace(place_rule=str(self.places))
                written += "," + _stand_in(selector, own.place_rule)
            if any(own):
                self.matcher.add_selector(selector, own)
        # With overflow-wrap, PlutoPrint splits words that would fit on the next line.
        kept = [each for each in declarations if getattr(each, "name", "") != "overflow-wrap"]
        body = ";".join(each.serialize() for each in kept)
        return f"{written}{{{_TARGET_PAGE.sub(f'attr({PAGE_OF_TARGET})', body)}}}"

    def text(self, rules: list[Any]) -> str:
        parts = []
        for rule in rules:
            if rule.type == "error":
                self.complaints.append(f"Error in CSS: {rule.message}")
            elif rule.type == "qualified-rule":
                parts.append(self._rule(rule))
            elif rule.type == "at-rule" and rule.lower_at_keyword == "media":
                if is_for_print(tinycss2.serialize(rule.prelude)):
                    parts.append(self.text(tinycss2.parse_rule_list(rule.content or [])))
            elif rule.type == "at-rule":
                parts.append(rule.serialize())
        return "\n".join(parts)


def is_for_print(media: str) -> bool:
    return any(each.strip().lower() in ("", "all", "print") for each in media.split(","))


@lru_cache(maxsize=4)
def sheets_of(*texts: str) -> Sheets:
    reader = _Reader()
    _, *own = (reader.text(tinycss2.parse_stylesheet(text)) for text in (_DEFAULTS, *texts))
    return Sheets(own, reader.matcher, reader.complaints)


def style_of(sheets: Sheets, element: Any) -> Style:
    """The cascade of the properties that are read here. `element` is cssselect2's wrapper.

    The element is marked with the rules that match it where it stands, since it may be moved.
    """
    effects = [match[-1] for match in sheets.matcher.match(element)]
    if names := [each.place_rule for each in effects if each.place_rule]:
        element.etree_element.set(PLACE_RULES, " ".join(names))
    if inline := element.etree_element.get("style"):
        effects.append(_effect(tinycss2.parse_blocks_contents(inline)))
    ordered = [each.usual for each in effects] + [each.important for each in effects]
    return {name: value for style in ordered for name, value in style.items()}


def strings_of(value: str, element: Any) -> dict[str, str]:
    """What `string-set: NAME "text" attr(KEY) content(), ...` sets on an element."""
    strings: dict[str, str] = {}
    name = None
    for token in tinycss2.parse_component_value_list(value):
        if token == ",":
            name = None
        elif token.type == "ident" and name is None:
            name, strings[token.value] = token.value, ""
        elif name and token.type == "string":
            strings[name] += token.value
        elif name and token.type == "function" and token.lower_name == "attr":
            strings[name] += element.get(tinycss2.serialize(token.arguments).strip(), "")
        elif name and token.type == "function" and token.lower_name == "content":
            strings[name] += " ".join("".join(element.itertext()).split())
    return strings


def with_strings(css: str, strings: dict[str, str]) -> str:
    def literal(use: re.Match[str]) -> str:
        text = strings.get(use[1], "")
        return '"' + re.sub(r'[\x00-\x1f"\\<]', lambda sign: f"\\{ord(sign[0]):06x} ", text) + '"'

    return re.sub(r"\bstring\(\s*([\w-]+)[^)]*\)", literal, css)
