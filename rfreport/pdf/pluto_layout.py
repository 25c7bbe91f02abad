"""Runs PlutoPrint once, with no access to files or to the network."""

import io

import plutoprint
from pikepdf import Pdf

from rfreport.errors import quoted

_BASE_URL = "exhibit:/page"  # a link within the page needs the page to have an address


class RefusingFetcher(plutoprint.ResourceFetcher):
    """Refuses every address, and records it. PlutoPrint reads `data:` URIs by itself."""

    def __init__(self, substitute: bytes = b"") -> None:
        super().__init__()
        self.substitute = substitute  # is given in place of whatever was asked for
        self.refused: list[str] = []

    def fetch_url(self, url: str) -> plutoprint.ResourceData:
        self.refused.append(f"Failed to load {quoted(url)}: disallowed protocol")
        return plutoprint.ResourceData(self.substitute)


def lay_out(html: str, fetcher: RefusingFetcher) -> Pdf:
    book, data = plutoprint.Book(), io.BytesIO()
    book.custom_resource_fetcher = fetcher
    book.load_html(html, base_url=_BASE_URL)
    book.write_to_pdf_stream(data)
    return Pdf.open(data, inherit_page_attributes=False)  # its pages inherit none
