"""Finds the radio technologies that a text names."""

import re
from functools import cache, lru_cache
from typing import NamedTuple

from rfreport.inputs import SpanMhz
from rfreport.spectrum.lookup import MOST_NAMES, data, folded, pattern_of, spans_of

_LETTERS = "a[cdhxy]|be|[abgnp]"
_AMENDMENTS = re.compile(rf"802\.?11 ?((?:(?:{_LETTERS})(?: ?[/,+&] ?)?){{2,12}})(?![a-z])")


class Technology(NamedTuple):
    """A radio technology, with its frequencies and the names of its channel plans."""

    name: str
    family: str
    spans_mhz: tuple[SpanMhz, ...]
    rare_mhz: tuple[SpanMhz, ...]  # possible, but never assumed
    plans: tuple[str, ...]

    @property
    def cellular(self) -> bool:
        return self.family == "Cellular"


@cache
def _known() -> list[tuple[re.Pattern[str], Technology]]:
    """Load each technology, with the pattern that finds its names."""
    rows, known = data("technologies")["technologies"], []
    for name, row in rows.items():
        family = row.get("family", name)
        plans = tuple(row.get("channels", rows[family].get("channels", ())))
        spans, rare = spans_of(*row["spans"]), spans_of(*row.get("rarely", ()))
        words = pattern_of([name, *row.get("words", ())])
        known.append((words, Technology(name, family, spans, rare, plans)))
    return known


def _spelled_out(found: re.Match[str]) -> str:
    """Rewrite "802.11b/g/n" as "802.11b 802.11g 802.11n"."""
    return " ".join(f"802.11{letters}" for letters in re.findall(_LETTERS, found[1])) + " "


@lru_cache(maxsize=MOST_NAMES)
def technologies_in(text: str) -> tuple[Technology, ...]:
    """Return the technologies in the text's order. A family is left out if a member is named."""
    plain = _AMENDMENTS.sub(_spelled_out, folded(text))
    found = sorted(
        (at.start(), technology) for words, technology in _known() if (at := words.search(plain))
    )
    families_with_member = {
        technology.family for _, technology in found if technology.name != technology.family
    }
    return tuple(
        technology for _, technology in found if technology.name not in families_with_member
    )


def technology_in(text: str) -> Technology | None:
    return next(iter(technologies_in(text)), None)


def without_technologies(text: str) -> str:
    """Return the normalised text with the names of technologies removed."""
    plain = _AMENDMENTS.sub(" ", folded(text))
    # Members before their family, whose word may be the start of theirs.
    for words, _ in reversed(_known()):
        plain = words.sub(" ", plain)
    return plain
