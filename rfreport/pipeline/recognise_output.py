"""Recognises rfreport's files by their content, where the manifest does not list them.

That happens when the manifest was deleted, and in a folder that an earlier release wrote.
"""

import io
import re
from collections.abc import Callable
from pathlib import Path

from rfreport.common.files import fingerprint_of

INDEX_MARK = "<!-- Made by rfreport -->"
# In 0.2.0 the index ended in a list of files, under this line.
LIST_IN_OLD_INDEX = "<!-- The files that rfreport wrote here, and their fingerprints:"

_INDEX_FOOTER = re.compile(rb"<footer>rfreport 0\.1\.\d+</footer>")
_RESULT = re.compile(rb'\{"format":1,"version":"[^"]+","digest":"[0-9a-f]{64}",.*\}\r?\n')
_PDF_END = re.compile(rb"startxref\n(\d+)\n%%EOF\n\Z")
_WEASYPRINT = "%PDF-1.7\n%\U0001f5a4\n".encode()
_ZIP_END_BYTES = 22


def _is_our_pdf(data: bytes) -> bool:
    """Check that a PDF is as we saved it. Signing adds to its end; saving anew rearranges it."""
    if data.count(b"startxref") != 1 or not (end := _PDF_END.search(data[-64:])):
        return False
    body, table = data[: int(end[1])], data[int(end[1]) :]
    if f"<{fingerprint_of(body)}>".encode() in table:  # the identifier that 0.2.0 and later give
        return True
    # The first release left the saving to WeasyPrint.
    attached = b"/Type /EmbeddedFile/Subtype /application#2fjson/Params <</Size "
    return data.startswith(_WEASYPRINT) and attached in body


def _is_our_html(data: bytes) -> bool:
    """Look for the exhibit's generator tag, or for the font styles of 0.1.0."""
    marks = b'<meta name="generator" content="rfreport ', b'<style id="fonts">\n@font-face'
    after = data.partition(b"</html>")[2]
    return any(mark in data for mark in marks) and not after.strip()


def _is_our_docx(data: bytes) -> bool:
    """Check that no editor has saved it: they give its parts a time or flags, and we do not."""
    import zipfile  # slow, and most builds look at no Word file

    with zipfile.ZipFile(io.BytesIO(data)) as package:
        stamps = {(part.date_time[0], part.flag_bits, part.extra) for part in package.infolist()}
        return (
            stamps == {(1980, 0, b"")}
            and data[-_ZIP_END_BYTES:].startswith(b"PK\5\6")
            and b"Made by rfreport " in package.read("docProps/core.xml")
        )


def _is_our_index(data: bytes) -> bool:
    """Look for the mark that this release, 0.2.0 or 0.1.0 leaves in the index."""
    marks = INDEX_MARK.encode(), LIST_IN_OLD_INDEX.encode()
    return any(mark in data for mark in marks) or bool(_INDEX_FOOTER.search(data))


_TESTS: dict[str, Callable[[bytes], object]] = {
    ".json": _RESULT.fullmatch,
    ".html": _is_our_html,
    ".pdf": _is_our_pdf,
    ".docx": _is_our_docx,
}


def looks_ours(path: Path) -> bool:
    """Whether rfreport wrote this file. A small edit inside JSON or HTML goes unseen."""
    try:
        if not path.is_file():
            return False
        test, data = _TESTS[path.suffix], path.read_bytes()
        return bool(test(data)) or (path.name == "index.html" and _is_our_index(data))
    except Exception:  # of another kind, unreadable, or damaged in any way
        return False
