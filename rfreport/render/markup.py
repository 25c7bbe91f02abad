"""Renders the templates' Markdown, and post-processes finished HTML.

Users' text is escaped by then, so a "<" in the HTML always starts one of the templates' tags.
"""

import re
from functools import cache, lru_cache
from typing import TYPE_CHECKING, NamedTuple

from markupsafe import Markup, escape

if TYPE_CHECKING:
    from markdown_it import MarkdownIt

_HEADING = re.compile(r"<h([23])>(.*?)</h\1>", re.DOTALL)
_HANGUL = "\u1100-\u11ff\u3130-\u318f\uac00-\ud7af"
_KANA = "\u3040-\u30ff\uff66-\uff9f"
_HAN = "\u3000-\u303f\u3400-\u9fff\uf900-\ufaff\uff00-\uff65\U00020000-\U0003ffff"
_CJK = re.compile(f"[{_HANGUL}{_KANA}{_HAN}]")
# Left as text: such wide ranges take long to compile, and few pages need it.
_TAG_OR_CJK = f"<[^>]*>|([{_HANGUL}{_KANA}{_HAN}][{_HANGUL}{_KANA}{_HAN} 0-9]*)"


@cache
def _parser() -> "MarkdownIt":
    from markdown_it import MarkdownIt  # slow, and the index of a build needs none

    return MarkdownIt().enable("table").disable("code")


@lru_cache(maxsize=256)  # most sections read the same for every product
def template_markdown(text: str) -> Markup:
    return Markup(_parser().render(text))


@lru_cache(maxsize=4096)  # the result depends on the text alone, and most cells recur
def as_html(text: str) -> Markup:
    """Escape text for HTML, keeping its line breaks."""
    return escape(text).replace("\n", Markup("<br>")) if "\n" in text else escape(text)


@lru_cache(maxsize=1024)  # likewise
def as_markdown(text: str) -> Markup:
    """Escape text for Markdown, by writing all punctuation as character references."""
    referenced = re.sub(r"[!-/:-@[-`{-~]", lambda sign: f"&#{ord(sign[0])};", text)
    return Markup(referenced.replace("\n", "<br>"))


def demoted(html: str) -> Markup:
    """Move every heading one level down, so that the sections can stand inside a chapter."""
    return Markup(re.sub(r"<(/?)h([2-4])>", lambda tag: f"<{tag[1]}h{int(tag[2]) + 1}>", html))


class ContentsEntry(NamedTuple):
    """One line of the table of contents."""

    level: int
    number: str
    title: Markup
    anchor: str


def numbered(html: str) -> tuple[Markup, list[ContentsEntry]]:
    """Number the sections, and return the HTML with the entries for its table of contents."""
    contents: list[ContentsEntry] = []
    counts = [0, 0]

    def number(heading: re.Match[str]) -> str:
        level = int(heading[1])
        counts[:] = [counts[0] + 1, 0] if level == 2 else [counts[0], counts[1] + 1]
        label = ".".join(map(str, counts[: level - 1]))
        contents.append(ContentsEntry(level, label, Markup(heading[2]), f"section-{label}"))
        return f'<h{level} id="section-{label}">{label}\xa0 {heading[2]}</h{level}>'

    return Markup(_HEADING.sub(number, html)), contents


def with_languages(html: str) -> Markup:
    """Mark each Chinese, Japanese or Korean run with its language, which decides its glyphs."""

    def mark(found: re.Match[str]) -> str:
        if not (run := found[1]):
            return found[0]
        language = "zh-Hans"
        if re.search(f"[{_HANGUL}]", run):
            language = "ko"
        elif re.search(f"[{_KANA}]|(株式|有限|合同)会社", run):
            language = "ja"
        return f'<span lang="{language}">{run}</span>'

    return Markup(re.sub(_TAG_OR_CJK, mark, html) if _CJK.search(html) else html)
