"""WeasyPrint, which is kept from fetching, guessing or noting the time."""

import contextlib
import io
import logging
import os
import re
from collections.abc import Iterator
from itertools import product
from typing import Any

from rfreport.page.artwork import Prepared
from rfreport.pdf import syntax
from rfreport.pdf.typeset import KeptFonts, Typeset

with contextlib.redirect_stdout(io.StringIO()):  # it prints advice of its own
    import weasyprint

_SLOWER_ONLY = "Using fontTools instead of HarfBuzz-Subset"
_FONT_FACE = re.compile(r'@font-face[^}]*|data:image/svg[^"]*', re.IGNORECASE)  # SVG has them too
_STYLE = re.compile(r'<style( id="fonts"| media="screen"|)>(.*?)</style>', re.DOTALL)
_NEEDS_ITS_PLACE = re.compile(r"<style|<link|!\s*important|@counter-style", re.IGNORECASE)


class _Complaints(logging.Handler):
    def __init__(self) -> None:
        super().__init__(logging.WARNING)
        self.messages: list[str] = []

    def emit(self, record: logging.LogRecord) -> None:
        message = re.sub(r"data:\S{60,}", "an embedded file", record.getMessage())
        message = re.sub(r" at \d+:\d+", "", message)  # of the joined page, not of any file
        if not message.startswith(_SLOWER_ONLY):
            self.messages.append(" ".join(message.split()))


@contextlib.contextmanager
def _watched() -> Iterator[list[str]]:
    """WeasyPrint only logs a missing image or glyph, and carries on."""
    logger, complaints = logging.getLogger("weasyprint"), _Complaints()
    level, epoch = logger.level, os.environ.get("SOURCE_DATE_EPOCH")
    logger.setLevel(logging.WARNING)
    logger.addHandler(complaints)
    os.environ["SOURCE_DATE_EPOCH"] = "0"  # fontTools dates the fonts that it writes
    try:
        yield complaints.messages
    finally:
        logger.removeHandler(complaints)
        logger.setLevel(level)
        del os.environ["SOURCE_DATE_EPOCH"]
        os.environ.update({"SOURCE_DATE_EPOCH": epoch} if epoch else {})


def _sheets_apart(html: str) -> tuple[str, list[str]]:
    """The head's stylesheets, taken out so that the next page need not parse them again.

    They then rank as a user's, which changes nothing unless another sheet competes with them.
    """
    head, end, body = html.partition("</head>")
    sheets = [css for kind, css in _STYLE.findall(head) if "screen" not in kind]
    rest = _STYLE.sub("", head) + end + body
    in_place = not end or "<!--" in head or any(map(_NEEDS_ITS_PLACE.search, (rest, *sheets)))
    return (html, []) if in_place else (rest, sheets)


def typeset(page: Prepared, kept: KeptFonts) -> Typeset:
    html = page.html
    options: dict[str, Any] = {"pdf_variant": "pdf/a-3b"}
    rest, sheets = _sheets_apart(html)
    key = (*sheets, *_FONT_FACE.findall(rest))
    fonts, parsed = kept.pop(key, None) or (weasyprint.text.fonts.FontConfiguration(), [])
    kept.clear()
    with _watched() as complaints:
        fetcher = weasyprint.URLFetcher(allowed_protocols=["data"])
        parsed = parsed or [
            weasyprint.CSS(string=css, url_fetcher=fetcher, font_config=fonts) for css in sheets
        ]
        source = weasyprint.HTML(string=rest, url_fetcher=fetcher)
        document = source.render(fonts, stylesheets=parsed, **options)
        data = document.write_pdf(**options)
    if not complaints:
        kept[key] = fonts, parsed  # only now, since what failed to load would not say so twice
    embedded = set(re.findall(r"""@font-face\s*{\s*font-family:\s*["']?([^"';]+)""", html))
    families = {font.family for font in document.fonts.values()}
    pdf = syntax.opened(data)
    for node, kind in product(pdf.nodes, ("/Pattern", "/Shading")):
        if node.get(kind) == {}:  # a validator that does not know these would stop at them
            del node[kind]
    return Typeset(pdf, complaints, families - embedded)
