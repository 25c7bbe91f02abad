"""Loads the data files, and finds their words in what people type."""

import re
import tomllib
import unicodedata
from collections.abc import Iterable
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from rfreport.inputs import SpanMhz

# Several checks read each name in turn, so a cache must hold those of the longest table.
MOST_NAMES = 65_536
# What follows a number that is a quantity, and so names no band or channel.
NO_QUANTITY = r"(?!\d|\.\d| ?(?:[kmg]hz|[cm]?m|mbps|db[a-z]*|m?w|[tr]x|x\d)(?![a-z]))"


@cache
def data(name: str) -> dict[str, Any]:
    """Load one of the TOML files in this folder."""
    return tomllib.loads(Path(__file__).with_name(f"{name}.toml").read_text(encoding="utf-8"))


def spans_of(*pairs: list[float]) -> tuple[SpanMhz, ...]:
    return tuple((float(low), float(high)) for low, high in pairs)


def in_spans(mhz: float, spans: Iterable[SpanMhz], slack: float = 0) -> bool:
    """Return whether a frequency is in any of the spans, each widened by the fraction `slack`."""
    return any(low * (1 - slack) <= mhz <= high * (1 + slack) for low, high in spans)


@lru_cache(maxsize=MOST_NAMES)
def folded(text: str) -> str:
    """Normalise a text for matching: lower case, with plain spaces and dashes."""
    plain = unicodedata.normalize("NFKC", text).lower().replace("_", " ")
    plain = re.sub(r"(?<=\d)(ghz|g)(?=wi|wlan)", r"\1 ", plain)  # 2.4GWiFi
    return " ".join(re.sub("[‐-―−]", "-", plain).split())


def pattern_of(words: Iterable[str]) -> re.Pattern[str]:
    """Build a pattern for any of these as a whole word, however it is spaced or hyphenated."""
    options = []
    for word in sorted(map(str.lower, words), key=len, reverse=True):
        before = r"[\d.]" if word[0].isdigit() else "[a-z]"
        end = r"(?!\d|\.\d)" if word[-1].isdigit() else "(?![a-z])"
        # "11 a" may be channel 11 of antenna A.
        gap = "" if re.fullmatch(r"\d+[a-z]+", word) else r"[ .(-]{0,2}"
        first, *rest = re.findall(r"\d+|[a-z]+", word)
        # A pattern that starts with plain text is found many times sooner.
        options.append(gap.join([f"{first}(?<!{before}{first})", *rest]) + end)
    return re.compile("|".join(options))
