"""Adapts the exhibit's HTML so that PlutoPrint lays it out as the CSS asks."""

import re
from typing import Any, NamedTuple

from lxml import etree

from rfreport.page.stylesheets import for_matching, is_for_print
from rfreport.pdf import page_breaks, pluto_css
from rfreport.pdf.pluto_css import Style, Stylesheets

# Only a word that has a line to itself and is still too long may be split.
_CSS = f"""{page_breaks.CSS}
long-word {{ display: inline-block; max-width: 100%; text-indent: 0; overflow-wrap: break-word }}"""
_LONG_WORD = re.compile("[^ \t\r\n\\-–\u2e80-\ud7ff\uf900-\uffef\U00020000-\U0003ffff]{14,}")
_LONG_TEXTS = etree.XPath(
    "/descendant::body/descendant::text()[string-length() > 13]"
    "[not(ancestor::svg or parent::style or parent::script)]"
)


class Heading(NamedTuple):
    """An element that gets a bookmark."""

    level: int
    title: str
    name: str  # its id


class PlutoPage:
    """The adapted page. It can be changed and laid out again, as page numbers become known."""

    def __init__(self, html: str) -> None:
        parser = etree.HTMLParser(huge_tree=True, remove_comments=True, encoding="utf-8")
        self.root = etree.fromstring(html.encode(), parser)
        self.errors: list[str] = []
        self.warnings: list[str] = []
        self._tracked: dict[str, Any] = {}
        self._prints_page_numbers = False
        styles = self._rewrite_stylesheets()
        self.links = self._internal_links()
        self.headings = [
            Heading(int(level), " ".join(_text(element).split()), self._track(element))
            for element, style in styles.items()
            if (level := style.get("bookmark-level", "")).isdigit()
        ]
        body = self.root.find("body")
        self.constraints = [] if body is None else page_breaks.keep_blocks_together(body, styles)
        self.root_id = self._track(self.root)
        for constraint in self.constraints:
            self._track(constraint.head)
            self._track(constraint.tail)
        _mark_long_words(self.root)
        self._add_helper_markup()

    def _rewrite_stylesheets(self) -> dict[Any, Style]:
        """Rewrite each <style> for PlutoPrint, and return the paging style of each element."""
        style_elements = []
        for element in self.root.iter("style"):
            if not is_for_print(element.get("media", "")):
                element.text = ""
            elif element.get("id") != "fonts":
                style_elements.append(element)
        sheets = pluto_css.read_stylesheets(*(element.text or "" for element in style_elements))
        self.errors += sheets.errors
        styles = _paging_styles(self.root, sheets)
        strings = self._named_strings(styles)
        texts = pluto_css.without_unused_markers(sheets.texts, self.root)
        for element, text in zip(style_elements, texts, strict=True):
            element.text = pluto_css.substitute_strings(text, strings)
            self._prints_page_numbers |= pluto_css.TARGET_PAGE_ATTRIBUTE in text
        return styles

    def _track(self, element: Any) -> str:
        """Have the PDF record an element's position, and return the id to look it up by."""
        if not element.get("id"):
            element.set("id", f"place-{len(self._tracked)}")
        self._tracked[element.get("id")] = element
        return str(element.get("id"))

    def _named_strings(self, styles: dict[Any, Style]) -> dict[str, str]:
        """Collect what `string-set` gives the running heads, and warn of a value that changes."""
        strings: dict[str, str] = {}
        for element, style in styles.items():
            if "string-set" not in style:
                continue
            for name, text in pluto_css.named_strings(style["string-set"], element).items():
                if strings.setdefault(name, text) != text:
                    warning = f"PlutoPrint prints the first value of string({name}) on every page."
                    if warning not in self.warnings:
                        self.warnings.append(warning)
        return strings

    def _internal_links(self) -> list[Any]:
        """List the links within the page, and record an error for any that leads nowhere."""
        links = self.root.xpath("/descendant::a[starts-with(@href, '#')]")
        names = set(self.root.xpath("//@id")) if links else set()
        self.errors += [
            f"No anchor {link.get('href')} for a link"
            for link in links
            if link.get("href")[1:] not in {*names, ""}
        ]
        return list(links)

    def _add_helper_markup(self) -> None:
        """Add the CSS for our own elements, and a hidden link to each tracked element."""
        head = self.root.find("head")
        head = etree.SubElement(self.root, "head") if head is None else head
        etree.SubElement(head, "style").text = _CSS
        # PlutoPrint tells the place only of what a link leads to. These links are not drawn.
        links = etree.SubElement(self.root.find("body"), f"{page_breaks.BOX_TAG}-end")
        for name in self._tracked:
            etree.SubElement(links, "a", href=f"#{name}")

    def number_links(self, pages: dict[str, int]) -> bool:
        """Give each link the page number of its target, and tell whether any changed."""
        changed = False
        for link in self.links if self._prints_page_numbers else ():
            page = str(pages.get(link.get("href")[1:], ""))
            changed |= link.get(pluto_css.TARGET_PAGE_ATTRIBUTE) != page
            link.set(pluto_css.TARGET_PAGE_ATTRIBUTE, page)
        return changed

    def meta(self, name: str) -> str:
        """Return the content of a <meta> element, or ""."""
        named = (meta for meta in self.root.iter("meta") if meta.get("name") == name)
        return next((str(meta.get("content")) for meta in named if "content" in meta.attrib), "")

    @property
    def title(self) -> str:
        return " ".join(self.root.findtext("head/title", "").split())

    @property
    def html(self) -> str:
        text = etree.tostring(self.root, method="html", encoding="unicode")
        return f"<!DOCTYPE html>{text}"


def _text(element: Any) -> str:
    return "".join(element.itertext())


def _paging_styles(root: Any, sheets: Stylesheets) -> dict[Any, Style]:
    """Find the style of each displayed element, in order. Tables and drawings are not entered."""
    styles, pending = {}, [for_matching(root)]
    while pending:
        wrapper = pending.pop()
        element, style = wrapper.etree_element, sheets.mark_and_style(wrapper)
        if style.get("display") != "none":
            styles[element] = style
            if len(element) and element.tag not in ("table", "svg"):
                pending += reversed(list(wrapper.iter_children()))
    return styles


def _mark_long_words(root: Any) -> None:
    """Wrap each long word in <long-word>, the only place where a word may be split."""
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
