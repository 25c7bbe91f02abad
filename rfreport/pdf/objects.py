"""Finds the fonts and streams in an engine's PDF, and saves it with pikepdf."""

import io
import re
from collections.abc import Iterator

from pikepdf import Dictionary, Name, Object, ObjectStreamMode, Pdf, Stream, StreamDecodeLevel

from rfreport.common.files import fingerprint_of


def remove_keys(dictionary: Object, *keys: str) -> None:
    """Remove whichever of these entries a dictionary or a stream has."""
    for key in keys:
        if key in dictionary:
            del dictionary[key]


def fonts_of(document: Pdf) -> list[Dictionary]:
    """List every font, and every font's descriptor."""
    kinds = Name.Font, Name.FontDescriptor
    dictionaries = (found for found in document.objects if isinstance(found, Dictionary))
    return [found for found in dictionaries if found.get("/Type") in kinds]


def streams_of(document: Pdf) -> Iterator[Object]:
    """Yield every stream: images and drawings, among others."""
    return (found for found in document.objects if isinstance(found, Stream))


def save(document: Pdf) -> bytes:
    """Write the file, with the fingerprint of all before its cross-reference table as identifier.

    So the bytes are repeatable, and the pipeline can recognise a PDF that nobody has changed.
    """
    remove_keys(document.trailer, "/ID")  # or its first half would be kept
    file = io.BytesIO()
    document.save(
        file,
        force_version="1.7",
        object_stream_mode=ObjectStreamMode.generate,
        stream_decode_level=StreamDecodeLevel.none,
        fix_metadata_version=False,
    )
    data = file.getvalue()
    table_start = int(data.rpartition(b"startxref")[2].split()[0])
    body, table = data[:table_start], data[table_start:]
    # The identifier has the same length as the one that it replaces, and comes after every object.
    identifier = f"<{fingerprint_of(body)}>".encode()
    return body + re.sub(rb"<[0-9a-f]{32}>", identifier, table, count=2)
