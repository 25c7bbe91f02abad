"""Tells a file of ours by what is inside it, for when no record of it is left."""

import io
import re
import zipfile
from collections.abc import Callable
from pathlib import Path

from rfreport.common.files import fingerprint_of

_RESULT = re.compile(rb'\{"format":1,"version":"[^"]+","digest":"[0-9a-f]{64}",.*\}\r?\n')
_PDF_END = re.compile(rb"startxref\n(\d+)\n%%EOF\n\Z")
_WEASYPRINT = "%PDF-1.7\n%\U0001f5a4\n".encode()
_ZIP_END_BYTES = 22


def _pdf(data: bytes) -> bool:
    """A signature adds to its end, and a program that saves it anew lays it out otherwise."""
    if data.count(b"startxref") != 1 or not (end := _PDF_END.search(data[-64:])):
        return False
    body, table = data[: int(end[1])], data[int(end[1]) :]
    if f"<{fingerprint_of(body)}>".encode() in table:  # the identifier that pdf/syntax.py gives
        return True
    # The first release left the saving to WeasyPrint.
    attached = b"/Type /EmbeddedFile/Subtype /application#2fjson/Params <</Size "
    return data.startswith(_WEASYPRINT) and attached in body


def _html(data: bytes) -> bool:
    marks = b'<meta name="generator" content="rfreport ', b'<style id="fonts">\n@font-face'
    after = data.partition(b"</html>")[2]
    return any(mark in data for mark in marks) and not after.strip()


def _docx(data: bytes) -> bool:
    """Word and other editors give its parts a time or flags, and word/package.py gives neither."""
    with zipfile.ZipFile(io.BytesIO(data)) as package:
        stamps = {(each.date_time[0], each.flag_bits, each.extra) for each in package.infolist()}
        return (
            stamps == {(1980, 0, b"")}
            and data[-_ZIP_END_BYTES:].startswith(b"PK\5\6")
            and b"Made by rfreport " in package.read("docProps/core.xml")
        )


_TESTS: dict[str, Callable[[bytes], object]] = {
    ".json": _RESULT.fullmatch,
    ".html": _html,
    ".pdf": _pdf,
    ".docx": _docx,
}


def looks_ours(path: Path) -> bool:
    try:
        return path.is_file() and bool(_TESTS[path.suffix](path.read_bytes()))
    except Exception:  # of another kind, unreadable, or damaged in any way
        return False
