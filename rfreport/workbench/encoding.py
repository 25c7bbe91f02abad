"""Edited text back to bytes, in the encoding and with the line ends that its file had."""

import re
from collections import Counter
from contextlib import suppress

from rfreport.common.decoding import decode
from rfreport.errors import InputError
from rfreport.workbench.confined import Refusal
from rfreport.workbench.merging import changes

_MARK = "\ufeff"
_UNICODE = ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be")
_WESTERN = "cp1252"
_LINE_END = re.compile("\r{1,2}\n|\r|\n")
_NAMING = re.compile(r"\A(#.*\n+)??#[ \t]*(?:en)?coding[:=][ \t]*([\w.-]+).*\n?")


class Unencodable(Refusal):
    """The text would do as UTF-8, but not in its file's code page."""

    remedy = "utf-8"


def _named(text: str) -> list[str]:
    return [found[2]] if (found := _NAMING.match(text)) else []


def _as_saved(data: bytes, text: str) -> tuple[str, str]:
    """The encoding in which `data` reads as `text`, and the text with its mark and line ends."""
    for encoding in (*_UNICODE, *_named(text), _WESTERN):
        with suppress(ValueError, LookupError):
            raw = data.decode(encoding).rstrip("\x1a\0")
            if _LINE_END.sub("\n", raw).replace(_MARK, "") == text:
                return encoding, raw
    return "utf-8", text


def _with_line_ends(text: str, old: str, raw: str) -> str:
    """A line keeps its own end, even in a file that mixes them. A new one takes the commonest."""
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
    with suppress(InputError):
        return decode(data, "")[0] == text
    return False


def without_code_page(text: str) -> str:
    return _NAMING.sub(r"\1", text)


def encoded(text: str, old_data: bytes, as_utf8: bool = False) -> bytes:
    """Never bytes that would be read back as another text."""
    old = decode(old_data, "")[0]
    encoding, raw = _as_saved(old_data, old)
    marked = raw.startswith(_MARK)
    if as_utf8:
        encoding = "utf-8"
    elif not marked and _named(text) != _named(old):
        encoding = [*_named(text), "utf-8"][0]
    elif not marked and old_data.isascii() and b"\0" not in old_data:
        encoding = [*_named(text), encoding][0]
    with suppress(ValueError, LookupError):
        data = (_MARK * marked + _with_line_ends(text, old, raw)).encode(encoding)
        if _reads_as(data, text):
            return data
    plain = without_code_page(text)
    if _reads_as(plain.encode(errors="replace"), plain):
        raise Unencodable(f"This file's encoding, {encoding}, cannot hold what was typed.")
    for number, line in enumerate(text.split("\n"), 1):
        if not _reads_as(line.encode(errors="replace"), line):
            raise Refusal(f"Line {number} holds a character that is not text. Type it again.")
    raise Refusal("This holds a character that is not text.")
