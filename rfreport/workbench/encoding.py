"""Turns edited text back into bytes, with the encoding and the line ends that its file had."""

import re
from collections import Counter
from contextlib import suppress

from rfreport.common.decoding import decode
from rfreport.errors import InputError
from rfreport.workbench.confined_files import RequestRefused
from rfreport.workbench.merging import changes

_BYTE_ORDER_MARK = "\ufeff"
_UNICODE = ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be")
_WESTERN = "cp1252"
_LINE_END = re.compile("\r{1,2}\n|\r|\n")
_CODING_COMMENT = re.compile(r"\A(#.*\n+)??#[ \t]*(?:en)?coding[:=][ \t]*([\w.-]+).*\n?")


class UnencodableText(RequestRefused):
    """The text would do as UTF-8, but not in its file's code page."""

    remedy = "utf-8"


def _declared_encodings(text: str) -> list[str]:
    """List the encoding that a comment like `# coding: cp1250` declares, if there is one."""
    return [found[2]] if (found := _CODING_COMMENT.match(text)) else []


def _detect_encoding(data: bytes, text: str) -> tuple[str, str]:
    """Find the encoding in which `data` reads as `text`; also give the text as it was stored."""
    for encoding in (*_UNICODE, *_declared_encodings(text), _WESTERN):
        with suppress(ValueError, LookupError):
            raw = data.decode(encoding).rstrip("\x1a\0")
            if _LINE_END.sub("\n", raw).replace(_BYTE_ORDER_MARK, "") == text:
                return encoding, raw
    return "utf-8", text


def _with_line_ends(text: str, old: str, raw: str) -> str:
    """Restore the line ends. A line keeps its own, and a new line takes the commonest."""
    ends = _LINE_END.findall(raw)
    usual = Counter(ends).most_common(1)[0][0] if ends else "\n"
    if len(set(ends)) < 2:
        return text.replace("\n", usual)
    ends.append(usual)
    lines = text.split("\n")
    for change in reversed(list(changes(old.split("\n"), lines))):
        if change.resizes:
            ends[change.start : change.stop] = [usual] * len(change.lines)
    return "".join(map("".join, zip(lines, [*ends[:-1], ""], strict=True)))


def _reads_as(data: bytes, text: str) -> bool:
    """Whether rfreport would read these bytes as this text."""
    with suppress(InputError):
        return decode(data, "")[0] == text
    return False


def without_code_page(text: str) -> str:
    """Remove the comment that declares an encoding."""
    return _CODING_COMMENT.sub(r"\1", text)


def encode_like(text: str, old_data: bytes, as_utf8: bool = False) -> bytes:
    """Encode `text` as `old_data` was. Refuse if the bytes would be read back as another text."""
    old = decode(old_data, "")[0]
    encoding, raw = _detect_encoding(old_data, old)
    has_mark = raw.startswith(_BYTE_ORDER_MARK)
    if as_utf8:
        encoding = "utf-8"
    elif not has_mark and _declared_encodings(text) != _declared_encodings(old):
        encoding = [*_declared_encodings(text), "utf-8"][0]
    elif not has_mark and old_data.isascii() and b"\0" not in old_data:
        encoding = [*_declared_encodings(text), encoding][0]
    with suppress(ValueError, LookupError):
        data = (_BYTE_ORDER_MARK * has_mark + _with_line_ends(text, old, raw)).encode(encoding)
        if _reads_as(data, text):
            return data
    plain = without_code_page(text)
    if _reads_as(plain.encode(errors="replace"), plain):
        raise UnencodableText(f"This file's encoding, {encoding}, cannot hold what was typed.")
    for number, line in enumerate(text.split("\n"), 1):
        if not _reads_as(line.encode(errors="replace"), line):
            raise RequestRefused(
                f"Line {number} holds a character that is not text. Type it again."
            )
    raise RequestRefused("This holds a character that is not text.")
