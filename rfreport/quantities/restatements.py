"""One quantity that is typed twice, in two units: `20 cm (7.87 in)`, `20.8 dBm / 120 mW`."""

import re

from rfreport.common import limits

# A table puts its column's unit after the cell: "406.4 (26.09 dBm) mW".
_BRACKETED = re.compile(r"([^()]*[^()x×* ]) ?\(([^()]+)\) ?([a-z%]*)")
_SLASHED = re.compile(r"([^/=]*[a-z]) ?[/=] ?([^/=]*\d ?[a-z]+)")
_AT_MOST = re.compile(r"^(?:<=?|up to|max(?:imum|\.)?) ?| ?max(?:imum|\.)?$")
_AT_LEAST = re.compile(r"^(?:>=?|at least|min(?:imum|\.)?) ?| ?min(?:imum|\.)?$")

CHECK_BOTH = "check both against their source"


def split_restatement(plain: str, slash: bool = False) -> tuple[str, str] | None:
    """Split normalised text such as "20 cm (7.87 in)" in two. None if it is not a restatement.

    With `slash`, also split "20.8 dbm / 120 mw". That is for keys which take no list.
    """
    if len(plain) > limits.LINE_CHARACTERS:
        return None
    if found := _BRACKETED.fullmatch(plain):
        return f"{found[1]} {found[3]}".strip(), found[2].strip()
    found = _SLASHED.fullmatch(plain) if slash else None
    # In one unit, they are two chains or two modes.
    if found and len({re.findall("[a-z]+", part)[-1] for part in found.groups()}) == 2:
        return found[1], found[2]
    return None


def upper_bound(plain: str) -> str:
    """Drop "≤" or "max" from a figure whose maximum is the worst case: "2 dbi max"."""
    return _AT_MOST.sub("", plain)


def lower_bound(plain: str) -> str:
    """Drop "≥" or "min" from a figure whose minimum is the worst case: "min. 20 cm"."""
    return _AT_LEAST.sub("", plain)
