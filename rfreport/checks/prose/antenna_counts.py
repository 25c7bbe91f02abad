"""Tells words that count antennas from words that give a power for each chain."""

import re

_ONE_ANTENNA = re.compile(r"\b(?:one|single)\b", re.IGNORECASE)
_OF_POWER = re.compile(r"\b(?:per|each|every)\b|power|measur|\d ?(?:dbm|m?w)", re.IGNORECASE)


def counts_antennas(name: str) -> bool:
    """Tell a name such as "One antenna" from one which says that its power is for each chain."""
    return bool(_ONE_ANTENNA.search(name)) and not _OF_POWER.search(name)
