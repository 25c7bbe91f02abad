"""Numbers and units as people type them. A fault is a ValueError that says how to mend it.

Each message is the end of a sentence that begins with the text in quotes.
"""

import re
import unicodedata
from collections.abc import Collection
from decimal import Decimal
from typing import NamedTuple

from rfreport.common import limits

NOT_UNDERSTOOD = "is not understood"
NUMBER = r"[+-]?(?:\d{1,3}(?: \d{3}(?!\d))+(?:[.,]\d+)?|\d+(?:[.,]\d+)*\.?|\.\d+)(?:e[+-]?\d+)?"
_AMOUNT = re.compile(rf"({NUMBER}) ?([a-z%\"'][a-z/ ]*|)\.?", re.ASCII)
_LOOKALIKES = {
    "-": "−˗⁃ー➖─\u00ad",
    "~": "〜∼˜",
    "±": "∓",
    "u": "μ",
    "/": "∕⁄",
    "<": "≤≦⩽",
    ">": "≥≧⩾",
    '"': "″”",
    ", ": "、",
}
_SIGNS = str.maketrans({sign: plain for plain, signs in _LOOKALIKES.items() for sign in signs})
_POWER_OF_TEN = re.compile(r"(?<=\d) ?[xX×*·] ?10(?:\^([+-]?\d+)|([⁺⁻]?[⁰¹²³⁴-⁹]+))")
_RANGE = re.compile(
    r"(.*?[\da-z]) ?(?:~|to(?![a-z])|\.{2,3}) ?(.+)|(.*?(?:\d|[a-z]{2}|w))( ?)-( ?)(.+)"
)


class Amount(NamedTuple):
    number: Decimal
    unit: str  # empty for a bare number

    @property
    def half_digit(self) -> float:
        """Half the last digit that was typed."""
        return float(10 ** int(self.number.as_tuple().exponent)) / 2


def scale(*rows: tuple[str, str]) -> dict[str, Decimal]:
    """Each unit's factor, from rows of a factor and the names that share it."""
    return {name: Decimal(factor) for factor, names in rows for name in names.split()}


def _as_exponent(found: re.Match[str]) -> str:
    return "e" + unicodedata.normalize("NFKC", found[1] or found[2]).translate(_SIGNS)


def normalised(text: str) -> str:
    """Lower case, with plain spaces, signs and dashes."""
    # Before folding too, which would make a hyphen of 〜 and two primes of ″.
    text = _POWER_OF_TEN.sub(_as_exponent, text.translate(_SIGNS))
    plain: dict[int, str] = {}
    for character in set(text):
        category = unicodedata.category(character)
        # Folding would turn 10² into 102, and 1½ into 11/2.
        if category == "No":
            raise ValueError("has a raised digit or a fraction sign; work it out as a plain number")
        if category in ("Pd", "Cf"):
            plain[ord(character)] = "-" if category == "Pd" else ""
    folded = unicodedata.normalize("NFKC", text.translate(plain)).lower().translate(_SIGNS)
    # A unit in brackets: 2412 (MHz), dB(µV/m).
    folded = re.sub(r"\( ?((?!at\b)[a-z%][a-z/]*) ?\)", r" \1", " ".join(folded.split()))
    return re.sub(r"\+ ?/? ?-|- ?/ ?\+", "±", folded).replace("  ", " ").strip()


def _without_groups(digits: str, unit: str) -> str:
    """Settle which marks are decimal and which only group thousands."""
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", digits) and not unit.startswith(("db", "ghz", "giga")):
        whole, part = digits.split(",")
        raise ValueError(
            f"reads two ways; write {whole}{part} or {whole}.{part}, "
            "or put a space after the comma if it is a list"
        )
    listed = unit in ("khz", "mhz", "kilohertz", "megahertz")
    if listed and re.fullmatch(r"[1-9]\d*,[1-9]\d{2,}", digits):
        whole, part = digits.split(",")
        raise ValueError(f'reads two ways; write "{whole}, {part}" for a list, or {whole}.{part}')
    if listed and re.fullmatch(r"\d{3} [1-9]\d\d", digits):
        raise ValueError("reads as one number or two; remove the space, or put a comma before it")
    digits = digits.replace(" ", "")
    if re.fullmatch(r"\d*[.,]?\d*", digits):
        return digits.replace(",", ".")
    if re.fullmatch(r"\d{1,3}(,\d{3})+(\.\d+)?", digits):
        return digits.replace(",", "")
    if re.fullmatch(r"\d{1,3}(\.\d{3})+(,\d+)?", digits):
        return digits.replace(".", "").replace(",", ".")
    raise ValueError("has unclear commas or points; in a list, put a space after each comma")


def amount(text: str, example: str, bare_unit: str = "") -> Amount:
    """One number and its unit, from normalised text. A bare number takes `bare_unit`."""
    too_long = len(text) > limits.LINE_CHARACTERS
    found = None if too_long else _AMOUNT.fullmatch(re.sub("^([+-]) ", r"\1", text.strip()))
    if not found:
        raise ValueError(f"{NOT_UNDERSTOOD}; write it like {example}")
    unit = found[2].replace(" ", "") or bare_unit
    mantissa, _, exponent = found[1].partition("e")
    sign = "-" if mantissa.startswith("-") else ""
    digits = _without_groups(mantissa.lstrip("+-"), unit)
    if len(digits) > 30 or abs(int(exponent or 0)) > 30:
        raise ValueError("is too large, too small or too long to be a real figure")
    return Amount(Decimal(f"{sign}{digits}e{exponent or 0}"), unit)


def with_unit(text: str, units: Collection[str], example: str, bare_unit: str = "") -> Amount:
    found = amount(text, example, bare_unit)
    if not found.unit:
        raise ValueError(f"has no unit; write it like {example}")
    if found.unit not in units:
        raise ValueError(f"has a unit that does not fit here; write it like {example}")
    return found


def range_ends(text: str) -> list[str]:
    """The two ends of a range, or the text alone."""
    found = _RANGE.fullmatch(text) if len(text) <= limits.LINE_CHARACTERS else None
    if not found:
        return [text]
    if found[1]:
        return [found[1], found[2]]
    if found[4] and not found[5] and text.startswith("-"):
        raise ValueError('has an unclear minus sign; write a range with "to"')
    return [found[3], found[6]]


def list_items(text: str) -> list[str]:
    """Split at "and", semicolons, slashes and each comma that cannot be a decimal one."""
    items: list[str] = []
    for item in re.split(r",? (?:and|&) |[;/&]|, | ,|(?<=[a-z]),|,(?=[+-])", text):
        parts = item.strip().split(",")
        numbers = [re.match(r"[\d.+-]*", part) for part in parts]
        dotted = all(number and "." in number[0] for number in numbers)
        long = len(parts) > 2 and all(number and len(number[0]) > 3 for number in numbers)
        ranges = all(re.search(r"\d{3}[.\d]* ?[-~] ?\d{3}", part[:40]) for part in parts)
        items += parts if dotted or long or ranges else [item.strip()]
    return items


def amounts(texts: list[str], units: Collection[str], example: str) -> list[Amount]:
    """In a list, a unit covers the bare numbers before it."""
    found: list[Amount] = []
    for text in reversed(texts):
        found.append(with_unit(text, units, example, found[-1].unit if found else ""))
    return found[::-1]
