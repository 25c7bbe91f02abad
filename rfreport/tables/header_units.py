"""Finds the units in a header, such as the dBm of "Power (dBm)", "Power/dBm" or "Power dBm"."""

import re

from rfreport.tables.cell_text import DIMENSION_BY_UNIT, unit_of

# A pair of brackets, which may hold another pair or be left open.
_BRACKETS = re.compile(r"[(\[](?:[^()\[\]]|\([^()]*\))*(?:[)\]]|$)")
# Anything that could be a unit outside brackets: "dbm", "mw/cm2", "%".
_POSSIBLE_UNIT = re.compile(r"(?<![a-z])(?:[a-z]+(?:/ ?\d*[a-z]+2?)?(?![a-z])|%)")
_MAX_SHORT_UNIT_LETTERS = 2
_UNMISTAKABLE_SHORT_UNITS = ("mw", "db", "mm", "cm", "%")


def _bracket_unit_after_slash(text: str) -> str:
    """Rewrite "power/dbm" as "power (dbm)". A compound unit such as "dbm/mhz" is left alone."""
    name, slash, unit = text.partition("/")
    if not slash or not unit_of(unit):
        return text
    numerator = name.split(" ")[-1].split("(")[-1]
    if unit_of(f"{numerator}/{unit}"):
        return text
    words = re.findall("[a-z]+", name)
    if words and DIMENSION_BY_UNIT.get(words[-1]) in ("power", "db", "receiver"):
        return text
    return f"{name} ({unit})"


def _unbracketed_unit(word: re.Match[str]) -> str | None:
    """Return the unit that a word outside brackets stands for, if any.

    Short units are also words and symbols. "m" counts only at the end of the header, and "in"
    and "v" never do.
    """
    unit = unit_of(word[0])
    if not unit or word[0] == "meter":  # as in "Meter reading"
        return None
    if len(unit) > _MAX_SHORT_UNIT_LETTERS or unit in _UNMISTAKABLE_SHORT_UNITS:
        return unit
    is_last = not word.string[word.end() :].strip(" )]")
    return unit if is_last and unit not in ("in", "v") else None


def split_off_units(text: str) -> tuple[str, list[str]]:
    """Return a lower-case header without its units, and the units, bracketed ones first."""
    whole_unit = unit_of(text)
    if whole_unit:
        return "", [whole_unit]
    units = []

    def take(match: re.Match[str], unit: str | None) -> str:
        """Record the unit, if there is one, and return what replaces the match."""
        if not unit:
            return match[0]
        units.append(unit)
        return " "

    text = _bracket_unit_after_slash(text)
    text = _BRACKETS.sub(lambda match: take(match, unit_of(match[0])), text)
    text = _POSSIBLE_UNIT.sub(lambda match: take(match, _unbracketed_unit(match)), text)
    return text, units


def remove_bracketed_units(text: str) -> str:
    """Turn "802.11n (HT20) (dBm)" into "802.11n (HT20)", keeping the capitals."""
    text = _BRACKETS.sub(lambda match: "" if unit_of(match[0]) else match[0], text)
    return " ".join(text.split())
