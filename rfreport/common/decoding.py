"""Decodes a file's bytes. Text that is not Unicode must be Western or name its code page."""

import codecs
import re

from rfreport.errors import Place, quoted, refusal

# UTF-32's marks come first, since one begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DECLARED = re.compile(rb"(?:#[^\r\n]*[\r\n]+)?#[ \t]*(?:en)?coding[:=][ \t]*([\w.-]+)")
_NO_CODE_PAGES = ("idna", "punycode", "unicode-escape", "raw-unicode-escape", "utf-7")
_UTF8_SEQUENCE = re.compile(rb"[\xc2-\xdf][\x80-\xbf]|[\xe2-\xef][\x80-\xbf]{2}")
_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ufffd-\uffff\ud800-\udfff]")

_SIGNS = "±µ°²×–—‘’“”„«»•…®©™§·€\xa0"
_LETTER = re.compile("[À-ÖØ-öø-ÿŒœŠšŽž]")
# Other code pages, read as Western European, give long runs of letters or capitals in mid-word.
_FOREIGN = re.compile(f"{_LETTER.pattern}{{3}}|[a-zß-öø-ÿ][À-ÖØ-ÞŒŠŽ]|[±µ°²×§·][À-ÖØ-öø-ÿ]")

_ADVICE = (
    'save the file as UTF-8 (in Excel, as "CSV UTF-8"), '
    'or name its code page in a first line like "# encoding: gbk"'
)


def _place(file: str, text: str, index: int) -> Place:
    return Place(file, len(re.findall("\r\n?|\n", text[:index])) + 1, "encoding")


def _marked_encoding(data: bytes) -> str | None:
    """Find the encoding from a byte-order mark, or UTF-16 from its many zero bytes."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    start = data[:400]
    if start.count(0) > len(start) / 5:
        return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    return None


def _decode_western(data: bytes, file: str) -> tuple[str, Place | None]:
    """Decode as Windows-1252, and give the place of the first accented letter.

    Refuse text that looks like another code page: Chinese "功率" would come out as "¹¦ÂÊ".
    """
    text = data.decode("cp1252", errors="replace")
    misfit = _UTF8_SEQUENCE.search(data) or _FOREIGN.search(text)
    misfit = misfit or re.search(f"(?!{_LETTER.pattern})[^\x00-\x7f{_SIGNS}]", text)
    if misfit:
        message = f"the encoding is neither UTF-8 nor the Western European code page; {_ADVICE}"
        raise refusal(_place(file, text, misfit.start()), message)
    letter = _LETTER.search(text)
    return text, _place(file, text, letter.start()) if letter else None


def _check_named_encoding(data: bytes, file: str, encoding: str) -> None:
    """Refuse an encoding that is no code page, or that is named for a file in UTF-8."""
    if codecs.lookup(encoding).name in _NO_CODE_PAGES:
        raise LookupError(encoding)
    # A file that was saved again keeps its comment, and a code page decodes almost anything.
    is_utf8 = not data.isascii() and data.decode(errors="ignore").encode() == data
    if is_utf8 and not codecs.lookup(encoding).name.startswith("utf"):
        message = f"the file is UTF-8, not {encoding}; remove the `encoding` that names it so"
        raise refusal(Place(file, 1, "encoding"), message)


def decode(data: bytes, file: str, encoding: str | None = None) -> tuple[str, Place | None]:
    """Decode a file, with LF line ends. Also give the place of any letter that was guessed.

    A byte-order mark comes first, then `encoding`, then a comment like "# encoding: gbk", then
    UTF-8, and last Windows-1252.
    """
    declared = _DECLARED.match(data)
    marked = _marked_encoding(data)
    encoding = marked or encoding or (declared[1].decode() if declared else None)
    assumed = None
    try:
        if encoding and not marked:
            _check_named_encoding(data, file, encoding)
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding:
            place = Place(file, data.count(b"\n", 0, error.start) + 1, "encoding")
            raise refusal(place, f"the file is not valid {encoding}; {_ADVICE}") from None
        text, assumed = _decode_western(data, file)
    except (LookupError, ValueError):
        message = f"unknown encoding {quoted(encoding or '')}; write one such as cp1250 or gbk"
        raise refusal(Place(file, 1, "encoding"), message) from None
    text = re.sub("\r{1,2}\n|\r", "\n", text)
    text = text.replace("\ufeff", "").rstrip("\x1a\0")
    if control := _CONTROL.search(text):
        message = f"U+{ord(control[0]):04X} is not text, so the encoding may be wrong; {_ADVICE}"
        raise refusal(_place(file, text, control.start()), message)
    return text, assumed
