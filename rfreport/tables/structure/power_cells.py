"""Reads powers that share their cell with words: "802.11b: 17 dBm (11 Mbps)", "12 (default)".

Only words that cannot change a power's meaning are accepted. "17 dBm per chain" is not split, and
so is refused at its cell.
"""

import re
import unicodedata
from typing import NamedTuple

from rfreport.tables.cell_text import is_figure
from rfreport.tables.header_words import parse_header

_NUMBER = r"[-+−]?\d{1,6}(?:[.,]\d{1,6})?"
_UNIT = r"(?:dbm|dbw|[mk]?w)"
_TOLERANCE = rf"(?: ?(?:±|\+/-) ?{_NUMBER})"
_START = rf"(?<![\w.,+−-])(?:up to |[<≤]=? ?)?(?:{_NUMBER} ?{_UNIT}? ?(?:~|to|-) ?)?{_NUMBER}"
POWER_WITH_UNIT = re.compile(
    rf"{_START}{_TOLERANCE}? ?{_UNIT}(?:{_TOLERANCE}(?: ?dbm?)?)?(?: ei?rp)?(?![\w/])",
    re.IGNORECASE,
)
# With no unit, a number is the power only after a colon, or alone before a bracket.
_BARE_POWER = re.compile(
    rf"(?:(?<=:)|(?<=: )){_NUMBER}{_TOLERANCE}?(?= *(?:[(@;\n]|, |$))"
    rf"|^{_NUMBER}{_TOLERANCE}?(?= *[(@])",
    re.MULTILINE,
)
_REMARK_AFTER_POWER = re.compile(r" *(?:\([^()]*\)|@[^,;\n]*)?")
_HARMLESS_TAGS = frozenset(
    {"filler", "max", "peak", "average", "tune-up", "variant", "condition", "detail"}
    | {"mode", "technology", "band", "channel"}
)
_HARMLESS_WORD = re.compile(
    r"default|adjustable|programmable|configurable|usa?"
    r"|(11)?(a[cx]?|be?|g|n)|(v?ht|he|sf)\d+|le|br|edr|\d+m|[1-3]"
)
_MAX_CELL_CHARACTERS = 1000


class LabelledPower(NamedTuple):
    """One power of a cell."""

    label: str  # the words that go with it; may be empty
    power: str


def _is_harmless(words: str) -> bool:
    """Whether words only name a mode, a data rate or a test condition."""
    parsed = parse_header(words)
    if parsed.chain or parsed.dimension not in ("", "inert") or parsed.distance:
        return False
    if re.search(r"[<>≥±+*×]|(?<![a-z])x ?\d|\d ?x", words.lower()) or words.isdigit():
        return False
    tags = parsed.tags - {"gain"} if "gain" not in words.lower() else parsed.tags  # "802.11 g"
    return tags <= _HARMLESS_TAGS and all(map(_HARMLESS_WORD.fullmatch, parsed.unknown))


def _words_around(gaps: list[str]) -> list[tuple[str, str]]:
    """Share out the texts around a cell's powers: each gets what is before it and after it."""
    if not gaps[0].strip():
        return [("", gap) for gap in gaps[1:]]
    before, after = [gaps[0]], []
    for gap in gaps[1:-1]:
        remark = _REMARK_AFTER_POWER.match(gap)
        assert remark  # it also matches an empty text
        after.append(remark[0])
        before.append(gap[remark.end() :])
    return list(zip(before, [*after, gaps[-1]], strict=True))


def _trim(words: str) -> str:
    return " ".join(re.sub(r"[()@]|^\s*(for|at|in) ", " ", words).split()).strip(" :;,/=")


def has_words(cell: str) -> bool:
    """Whether a cell is more than a figure. "8 (max)" is."""
    return not is_figure(cell) or "(max" in cell.lower()


def split_powers(cell: str) -> list[LabelledPower]:
    """List a cell's powers with their labels. There are none unless every word is harmless."""
    if not has_words(cell):
        return [LabelledPower("", cell)]
    if len(cell) > _MAX_CELL_CHARACTERS or any(unicodedata.category(sign) == "No" for sign in cell):
        return []
    text = unicodedata.normalize("NFKC", cell)
    pattern = POWER_WITH_UNIT if POWER_WITH_UNIT.search(text) else _BARE_POWER
    figures = pattern.findall(text)
    if not figures:
        return []
    powers = []
    for figure, around in zip(figures, _words_around(pattern.split(text)), strict=True):
        words = [trimmed for trimmed in map(_trim, around) if trimmed]
        if not all(map(_is_harmless, words)):
            return []
        powers.append(LabelledPower(" ".join(words), figure))
    # Powers that no word tells apart may be chains, which would have to be added.
    return powers if len({power.label for power in powers}) == len(powers) else []
