"""Small helpers for building, finding and saving pypdf's objects."""

import io
import re
from collections.abc import Iterator
from typing import Any

from pypdf import PdfReader, PdfWriter, generic

from rfreport.common.files import fingerprint_of


def to_pdf(value: Any) -> Any:
    """Convert dicts, lists, whole numbers and names, such as {"/N": 3}, to pypdf's objects.

    A plain string is a PDF name. Wrap text in `text` first.
    """
    if isinstance(value, generic.PdfObject):
        return value
    if isinstance(value, dict):
        return generic.DictionaryObject({to_pdf(key): to_pdf(item) for key, item in value.items()})
    if isinstance(value, list):
        return generic.ArrayObject(map(to_pdf, value))
    return generic.NameObject(value) if isinstance(value, str) else generic.NumberObject(value)


def text(value: str) -> generic.TextStringObject:
    """Make a PDF text string."""
    return generic.TextStringObject(value)


def set_entries(dictionary: Any, entries: dict[str, Any]) -> None:
    """Add entries to a PDF dictionary, or replace them."""
    dictionary.update(to_pdf(entries))


def add_object(document: PdfWriter, value: Any) -> generic.IndirectObject:
    """Store a value as an indirect object, and return the reference to it."""
    return document._add_object(to_pdf(value))  # pypdf has no public way to do this


def add_stream(
    document: PdfWriter, content: bytes, entries: dict[str, Any], *, compress: bool = True
) -> generic.IndirectObject:
    """Store a stream, and return the reference to it."""
    stream = generic.DecodedStreamObject()
    stream.set_data(content)
    set_entries(stream, entries)
    return add_object(document, stream.flate_encode() if compress else stream)


def resource_dictionaries(document: PdfReader | PdfWriter) -> Iterator[Any]:
    """Yield every dictionary that the pages' resources lead to, such as fonts and images, once."""
    pending: list[Any] = [page["/Resources"] for page in document.pages if "/Resources" in page]
    seen: set[int] = set()
    while pending:
        value = pending.pop()
        if type(value) is generic.IndirectObject:
            value = value.get_object()
        if isinstance(value, list):
            # A font lists some 150 widths, and a number leads nowhere.
            pending += [item for item in value if type(item) is not generic.NumberObject]
        elif isinstance(value, dict) and id(value) not in seen:
            seen.add(id(value))
            yield value
            pending += value.values()


def editable_copy(document: PdfReader) -> PdfWriter:
    """Copy a document that was read, with one copy of each colour profile.

    pypdf copies a stream anew for each array that names it, and then logs that there are too many
    objects. WeasyPrint gives each transparent drawing such an array, so they first share one.
    """
    shared: dict[int, generic.IndirectObject] = {}
    for group in resource_dictionaries(document):
        space = group.get("/CS")
        if isinstance(space, generic.ArrayObject) and space[0] == "/ICCBased":
            profile = space[1].idnum
            if profile not in shared:
                unused_number = int(str(document.trailer["/Size"])) + len(shared)
                document.cache_indirect_object(0, unused_number, space)
                shared[profile] = generic.IndirectObject(unused_number, 0, document)
            set_entries(group, {"/CS": shared[profile]})
    return PdfWriter(clone_from=document)


def save(document: PdfWriter) -> bytes:
    """Write the file, with the fingerprint of all before its cross-reference table as identifier.

    So the bytes are repeatable, and the pipeline can recognise a PDF that nobody has changed.
    """
    document.pdf_header = "%PDF-1.7"
    document.generate_file_identifiers()
    file = io.BytesIO()
    document.write(file)
    data = file.getvalue()
    table_start = int(data.rpartition(b"startxref")[2].split()[0])
    body, table = data[:table_start], data[table_start:]
    # pypdf's identifier is random. It comes after every object, so replacing it moves none.
    return body + re.sub(rb"<[0-9a-f]+>", f"<{fingerprint_of(body)}>".encode(), table)
