"""The WeasyPrint engine, set up so that it fetches nothing, hides no fault and records no time."""

import contextlib
import io
import logging
import os
import re
from collections.abc import Iterator
from typing import Any

from pikepdf import Pdf

from rfreport.page.artwork import PreparedPage
from rfreport.pdf.objects import streams_of
from rfreport.pdf.typeset import FontCache, Typeset

with contextlib.redirect_stdout(io.StringIO()):  # it prints advice of its own
    import weasyprint

_HARMLESS_WARNING = "Using fontTools instead of HarfBuzz-Subset"
_FONT_FACE = re.compile(r'@font-face[^}]*|data:image/svg[^"]*', re.IGNORECASE)  # SVG has them too
_STYLE = re.compile(r'<style( id="fonts"| media="screen"|)>(.*?)</style>', re.DOTALL)
_MUST_STAY_IN_PAGE = re.compile(r"<style|<link|!\s*important|@counter-style", re.IGNORECASE)


class _LogCollector(logging.Handler):
    """Collects WeasyPrint's warnings, shortened for the user."""

    def __init__(self) -> None:
        super().__init__(logging.WARNING)
        self.messages: list[str] = []

    def emit(self, record: logging.LogRecord) -> None:
        message = re.sub(r"data:\S{60,}", "an embedded file", record.getMessage())
        message = re.sub(r" at \d+:\d+", "", message)  # of the joined page, not of any file
        if not message.startswith(_HARMLESS_WARNING):
            self.messages.append(" ".join(message.split()))


@contextlib.contextmanager
def _collect_errors() -> Iterator[list[str]]:
    """Collect WeasyPrint's log and fix its clock. It only logs a missing image or glyph."""
    logger, collector = logging.getLogger("weasyprint"), _LogCollector()
    level, epoch = logger.level, os.environ.get("SOURCE_DATE_EPOCH")
    logger.setLevel(logging.WARNING)
    logger.addHandler(collector)
    os.environ["SOURCE_DATE_EPOCH"] = "0"  # fontTools dates the fonts that it writes
    try:
        yield collector.messages
    finally:
        logger.removeHandler(collector)
        logger.setLevel(level)
        del os.environ["SOURCE_DATE_EPOCH"]
        os.environ.update({"SOURCE_DATE_EPOCH": epoch} if epoch else {})


def _extract_stylesheets(html: str) -> tuple[str, list[str]]:
    """Take the stylesheets out of the head, so that the next page need not parse them again.

    They then rank as user stylesheets, which changes nothing unless another sheet competes with
    them. If one might, the page is returned as it is.
    """
    head, end, body = html.partition("</head>")
    sheets = [css for kind, css in _STYLE.findall(head) if "screen" not in kind]
    rest = _STYLE.sub("", head) + end + body
    in_place = not end or "<!--" in head or any(map(_MUST_STAY_IN_PAGE.search, (rest, *sheets)))
    return (html, []) if in_place else (rest, sheets)


def typeset(page: PreparedPage, kept: FontCache) -> Typeset:
    """Lay out the page as PDF/A-3b, reusing the fonts and stylesheets in `kept` if they match."""
    html = page.html
    options: dict[str, Any] = {"pdf_variant": "pdf/a-3b"}
    rest, sheets = _extract_stylesheets(html)
    key = (*sheets, *_FONT_FACE.findall(rest))
    fonts, parsed = kept.pop(key, None) or (weasyprint.text.fonts.FontConfiguration(), [])
    kept.clear()
    with _collect_errors() as errors:
        fetcher = weasyprint.URLFetcher(allowed_protocols=["data"])
        parsed = parsed or [
            weasyprint.CSS(string=css, url_fetcher=fetcher, font_config=fonts) for css in sheets
        ]
        source = weasyprint.HTML(string=rest, url_fetcher=fetcher)
        document = source.render(fonts, stylesheets=parsed, **options)
        data = document.write_pdf(**options)
    if not errors:
        kept[key] = fonts, parsed  # only now, since what failed to load would not say so twice
    embedded = set(re.findall(r"""@font-face\s*{\s*font-family:\s*["']?([^"';]+)""", html))
    families = {font.family for font in document.fonts.values()}
    pdf = Pdf.open(io.BytesIO(data))
    _remove_empty_resources(pdf)
    return Typeset(pdf, errors, families - embedded)


def _remove_empty_resources(document: Pdf) -> None:
    """Drop empty lists of patterns and shadings, at which some PDF/A validators would stop."""
    for owner in (*(page.obj for page in document.pages), *streams_of(document)):
        for kind in ("/Pattern", "/Shading"):
            if kind in owner.get("/Resources", ()) and not len(owner.Resources[kind]):
                del owner.Resources[kind]
