"""The exhibit's HTML, changed so that PlutoPrint sets it as the CSS asks."""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

import cssselect2
from lxml import etree

from rfreport.page import paged_css
from rfreport.page.paged_css import Sheets, Style
from rfreport.pdf import page_breaks

# Only a word that has a line to itself and is still too long may be split.
_CSS = f"""{page_breaks.CSS}
long-word {{ display: inline-block; max-width: 100%; text-indent: 0; overflow-wrap: break-word }}"""
_LONG_WORD = re.compile("[^ \t\r\n\\-–\u2e80-\ud7ff\uf900-\uffef\U00020000-\U0003ffff]{14,}")
_LONG_TEXTS = etree.XPath(
    "//body//text()[string-length() > 13][not(ancestor::svg or parent::style or parent::script)]"
)


class Heading(NamedTuple):
    level: int
    title: str
    name: str  # its id


class Page:
    """A tree that can be set again after a page has been started or a link's page is known."""

    def __init__(self, html: str) -> None:
        parser = etree.HTMLParser(huge_tree=True, remove_comments=True, encoding="utf-8")
        self.root = etree.fromstring(html.encode(), parser)
        self._asked: dict[str, Any] = {}
        own = []
        for style in list(self.root.iter("style")):
            if not paged_css.is_for_print(style.get("media", "")):
                style.text = ""
            elif style.get("id") != "fonts":
                own.append(style)
        sheets = paged_css.sheets_of(*(style.text or "" for style in own))
        self.complaints, self.warnings = list(sheets.complaints), list[str]()
        styles = dict(_styles(cssselect2.ElementWrapper.from_html_root(self.root), sheets))
        strings = self._strings(styles)
        for style, text in zip(own, sheets.texts, strict=True):
            style.text = paged_css.with_strings(text, strings)
        self.links = self._links()
        self.headings = [
            Heading(int(level), " ".join(_text(element).split()), self.name(element))
            for element, style in styles.items()
            if (level := style.get("bookmark-level", "")).isdigit()
        ]
        body = self.root.find("body")
        self.bonds = [] if body is None else page_breaks.bonds_of(body, styles)
        self.top = self.name(self.root)
        for bond in self.bonds:
            self.name(bond.head), self.name(bond.tail)
        _mark_long_words(self.root)
        self._numbered = any(paged_css.PAGE_OF_TARGET in text for text in sheets.texts)
        self._add_head()

    def name(self, element: Any) -> str:
        """Its id, by which the PDF will tell where it stands."""
        if not element.get("id"):
            element.set("id", f"place-{len(self._asked)}")
        self._asked[element.get("id")] = element
        return str(element.get("id"))

    def _strings(self, styles: dict[Any, Style]) -> dict[str, str]:
        strings: dict[str, str] = {}
        for element, style in styles.items():
            for name, text in paged_css.strings_of(style.get("string-set", ""), element).items():
                if strings.setdefault(name, text) != text:
                    warning = f"PlutoPrint prints the first value of string({name}) on every page."
                    self.warnings += [] if warning in self.warnings else [warning]
        return strings

    def _links(self) -> list[Any]:
        links = self.root.xpath("//a[starts-with(@href, '#')]")
        names = set(self.root.xpath("//@id")) if links else set()
        self.complaints += [
            f"No anchor {link.get('href')} for a link"
            for link in links
            if link.get("href")[1:] not in {*names, ""}
        ]
        return list(links)

    def _add_head(self) -> None:
        head = self.root.find("head")
        head = etree.SubElement(self.root, "head") if head is None else head
        etree.SubElement(head, "style").text = _CSS
        # PlutoPrint tells the place only of what a link leads to. These links are not drawn.
        links = etree.SubElement(self.root.find("body"), f"{page_breaks.BOX}-end")
        for name in self._asked:
            etree.SubElement(links, "a", href=f"#{name}")

    def number_links(self, pages: dict[str, int]) -> bool:
        """Whether that changed what the contents print."""
        changed = False
        for link in self.links if self._numbered else ():
            page = str(pages.get(link.get("href")[1:], ""))
            changed |= link.get(paged_css.PAGE_OF_TARGET) != page
            link.set(paged_css.PAGE_OF_TARGET, page)
        return changed

    def meta(self, name: str) -> str:
        return str(self.root.xpath("string(//meta[@name = $name]/@content)", name=name))

    @property
    def title(self) -> str:
        return " ".join(self.root.findtext("head/title", "").split())

    @property
    def html(self) -> str:
        text = etree.tostring(self.root, method="html", encoding="unicode")
        return f"<!DOCTYPE html>{text}"


def _text(element: Any) -> str:
    return "".join(element.itertext())


def _styles(wrapper: Any, sheets: Sheets) -> Iterator[tuple[Any, Style]]:
    """Of all that is shown, but for the inside of tables and drawings, where no box is put."""
    element, style = wrapper.etree_element, paged_css.style_of(sheets, wrapper)
    if style.get("display") != "none":
        yield element, style
        if element.tag not in ("table", "svg"):
            for child in wrapper.iter_children():
                yield from _styles(child, sheets)


def _mark_long_words(root: Any) -> None:
    for text in _LONG_TEXTS(root):
        if not (words := _LONG_WORD.findall(text)):
            continue
        first, *rest = _LONG_WORD.split(text)
        holder = text.getparent()
        if text.is_tail:
            holder.tail, parent = first, holder.getparent()
            at = parent.index(holder) + 1
        else:
            holder.text, parent, at = first, holder, 0
        for offset, (word, after) in enumerate(zip(words, rest, strict=True)):
            marked = parent.makeelement("long-word")
            marked.text, marked.tail = word, after
            parent.insert(at + offset, marked)
