"""One quantity that is typed twice, in two units: `20 cm (7.87 in)`, `20.8 dBm / 120 mW`."""

import re

from rfreport.common import limits

# A table puts its column's unit after the cell: "406.4 (26.09 dBm) mW".
_BRACKETED = re.compile(r"([^()]*[^()x×* ]) ?\(([^()]+)\) ?([a-z%]*)")
_SLASHED = re.compile(r"([^/=]*[a-z]) ?[/=] ?([^/=]*\d ?[a-z]+)")
_AT_MOST = re.compile(r"^(?:<=?|up to|max(?:imum|\.)?) ?| ?max(?:imum|\.)?$")
_AT_LEAST = re.compile(r"^(?:>=?|at least|min(?:imum|\.)?) ?| ?min(?:imum|\.)?$")

MEND = "check both against their source"


def statements(plain: str, slash: bool = False) -> tuple[str, str] | None:
    """The two statements in normalised text. A slash parts them only where lists cannot stand."""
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
    """`≤ 2 dBi` and `2 dBi max` count as 2 dBi, where more is worse."""
    return _AT_MOST.sub("", plain)


def lower_bound(plain: str) -> str:
    return _AT_LEAST.sub("", plain)
