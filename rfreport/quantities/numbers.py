"""The number parser, and numbers with their units.

`parse_number` is the only place where digits become a number. "1,250" may be 1.25 or 1250, and
the parser then gives both readings. The caller decides what to do: `amount` refuses such a number.

A fault is a ValueError whose message ends a sentence that begins with the user's text in quotes.
"""

import re
import unicodedata
from collections.abc import Callable, Collection
from decimal import Decimal
from typing import Literal, NamedTuple

from rfreport.common import limits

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

_PLAIN_NUMBER = re.compile(r"[+-]?(?:\d+(?:[.,]\d+)*\.?|\.\d+)", re.ASCII)
# A number whose one mark may be decimal or may group thousands: 1,250 or 1.250.
_THREE_DIGITS_AFTER_MARK = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")
# The same within a longer text, and the unit that follows it, if any.
_MAY_BE_AMBIGUOUS = re.compile(r"(?<![\d.,])([1-9]\d{0,2}[.,]\d{3})(?![\d.,])(?= ?([^\W\d]*))")
_MARKED_NUMBER = re.compile(r"(?<!\d)\d++(?:([.,])\d++)+")  # the group keeps the last mark
_ONLY_GROUPS = re.compile(r"[1-9]\d{0,2}([.,])\d{3}(\1\d{3})*")
_AT_MOST_ONE_MARK = re.compile(r"\d*[.,]?\d*")
_GROUPED_BY_COMMAS = re.compile(r"\d{1,3}(,\d{3})+(\.\d+)?")
_GROUPED_BY_POINTS = re.compile(r"\d{1,3}(\.\d{3})+(,\d+)?")
# No real figure in these units is 1000 or more, so "2,412 GHz" has a decimal comma.
_UNITS_BELOW_1000 = ("db", "ghz", "giga")
_UNITS_OF_CHANNEL_LISTS = ("khz", "mhz", "kilohertz", "megahertz")
_MAXIMUM_DIGITS = 30

DecimalMark = Literal[".", ","]


class NotUnderstoodError(ValueError):
    """The text is not one number with a unit. It may hold several."""


class Ambiguous(NamedTuple):
    """Both readings of a number such as "1,250"."""

    as_decimal: Decimal  # 1.250
    as_thousands: Decimal  # 1250


class Amount(NamedTuple):
    """A number, with as many digits as were typed, and its unit in lower case."""

    number: Decimal
    unit: str  # empty for a bare number

    @property
    def half_digit(self) -> float:
        """Half the last digit that was typed."""
        return half_last_digit(self.number)


def half_last_digit(number: Decimal) -> float:
    """Tell how far rounding may have moved a number: 0.005 for 1.25."""
    return float(10 ** int(number.as_tuple().exponent)) / 2


def scale(*rows: tuple[str, str]) -> dict[str, Decimal]:
    """Make a table of each unit's factor, from rows of a factor and the names that share it."""
    return {name: Decimal(factor) for factor, names in rows for name in names.split()}


def _as_exponent(found: re.Match[str]) -> str:
    """Turn the end of "1.25×10⁻³" into "e-3"."""
    return "e" + unicodedata.normalize("NFKC", found[1] or found[2]).translate(_SIGNS)


def normalised(text: str) -> str:
    """Put text in lower case, with plain spaces, signs and dashes, ready for parsing."""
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


def parse_number(
    digits: str, unit: str = "", among_decimal_commas: bool = False
) -> Decimal | Ambiguous:
    """Read digits with their points and commas, but with no sign or exponent.

    "20,37" and "1,234.5" have one reading. "1,250" is `Ambiguous`, unless its unit rules out
    thousands. So is "1.250", but only where the numbers around it have decimal commas.
    """
    found = _THREE_DIGITS_AFTER_MARK.fullmatch(digits)
    in_doubt = found and (found[1] == "," or among_decimal_commas)
    if found and in_doubt and not unit.startswith(_UNITS_BELOW_1000):
        whole, _, fraction = digits.partition(found[1])
        return Ambiguous(Decimal(f"{whole}.{fraction}"), Decimal(whole + fraction))
    digits = digits.replace(" ", "")
    if _AT_MOST_ONE_MARK.fullmatch(digits) and digits.strip(".,"):
        return Decimal(digits.replace(",", "."))
    if _GROUPED_BY_COMMAS.fullmatch(digits):
        return Decimal(digits.replace(",", ""))
    if _GROUPED_BY_POINTS.fullmatch(digits):
        return Decimal(digits.replace(".", "").replace(",", "."))
    raise ValueError("has unclear commas or points; in a list, put a space after each comma")


def number_readings(text: str, unit: str = "") -> list[float]:
    """List the ways to read digits with their sign: [-0.68] for "– 0,68", [1.25, 1250] for "1,250".

    This is for a number that a pattern has found. A `unit` such as "dbm" rules out thousands.
    """
    number = parse_number(text.lstrip("+-−– "), unit)
    sign = -1 if text.startswith(("-", "−", "–")) else 1
    readings = number if isinstance(number, Ambiguous) else [number]
    return [sign * float(reading) for reading in readings]


def plain_number(text: str, unit: str = "") -> float | None:
    """Read a cell that holds one number and nothing else, such as "-2,5" or "2412".

    Give None for any other text, and for an ambiguous number such as "1,250". A `unit` such as
    "dbm" or "ghz" settles that one as 1.25.
    """
    text = text.strip().replace("−", "-")
    if len(text) > _MAXIMUM_DIGITS or not _PLAIN_NUMBER.fullmatch(text):
        return None
    try:
        number, *others = number_readings(text, unit)
    except ValueError:
        return None
    return None if others else number


def replace_ambiguous(
    text: str, unit: str, choose: Callable[[Ambiguous], object], among_decimal_commas: bool = False
) -> str:
    """Put what `choose` returns in place of each ambiguous number in a text.

    `unit` is the unit of a number that has none after it.
    """

    def replace(found: re.Match[str]) -> str:
        number = parse_number(found[1], found[2].lower() or unit, among_decimal_commas)
        return str(choose(number)) if isinstance(number, Ambiguous) else found[1]

    return _MAY_BE_AMBIGUOUS.sub(replace, text)


def numbers_like_thousands(text: str, mark: DecimalMark) -> list[str]:
    """List the numbers in which `mark` could group thousands, whatever their unit: "2.412"."""
    return [found[1] for found in _MAY_BE_AMBIGUOUS.finditer(text) if mark in found[1]]


def with_decimal_points(text: str) -> str:
    """Rewrite "1,250" as "1.250", for text whose commas are known to be decimal."""
    return _MAY_BE_AMBIGUOUS.sub(lambda found: found[1].replace(",", "."), text)


def decimal_marks_in(text: str, unit: str = "") -> set[DecimalMark]:
    """Find the marks that are certainly decimal: the comma of "20,37", but not that of "1,250".

    In a `unit` that has no thousands, such as "dbm", the comma of "1,250" counts too.
    """
    marks: set[DecimalMark] = set()
    for found in _MARKED_NUMBER.finditer(text):
        if unit.startswith(_UNITS_BELOW_1000) or not _ONLY_GROUPS.fullmatch(found[0]):
            marks.add("," if found[1] == "," else ".")
    return marks


def _refuse_possible_list(digits: str, unit: str) -> None:
    """Refuse "2412,2437 MHz" and "433 868 MHz", which may each be one frequency or two."""
    if unit not in _UNITS_OF_CHANNEL_LISTS:
        return
    if re.fullmatch(r"[1-9]\d*,[1-9]\d{2,}", digits):
        whole, part = digits.split(",")
        raise ValueError(f'reads two ways; write "{whole}, {part}" for a list, or {whole}.{part}')
    if re.fullmatch(r"\d{3} [1-9]\d\d", digits):
        raise ValueError("reads as one number or two; remove the space, or put a comma before it")


def amount(text: str, example: str, bare_unit: str = "") -> Amount:
    """Read one number and its unit from normalised text, and refuse an ambiguous number.

    A number with no unit takes `bare_unit`. An error message offers `example` as a model.
    """
    too_long = len(text) > limits.LINE_CHARACTERS
    found = None if too_long else _AMOUNT.fullmatch(re.sub("^([+-]) ", r"\1", text.strip()))
    if not found:
        raise NotUnderstoodError(f"is not understood; write it like {example}")
    unit = found[2].replace(" ", "") or bare_unit
    mantissa, _, exponent = found[1].partition("e")
    sign, digits = "-" if mantissa.startswith("-") else "", mantissa.lstrip("+-")
    number = parse_number(digits, unit)
    if isinstance(number, Ambiguous):
        raise ValueError(
            f"reads two ways; write {number.as_thousands} or {number.as_decimal}, "
            "or put a space after the comma if it is a list"
        )
    _refuse_possible_list(digits, unit)
    too_many_digits = max(len(f"{number:f}"), len(re.sub(r"\D", "", digits))) > _MAXIMUM_DIGITS
    if too_many_digits or abs(int(exponent or 0)) > _MAXIMUM_DIGITS:
        raise ValueError("is too large, too small or too long to be a real figure")
    return Amount(Decimal(f"{sign}{number:f}e{exponent or 0}"), unit)


def with_unit(text: str, units: Collection[str], example: str, bare_unit: str = "") -> Amount:
    """Read one number as `amount` does, and refuse it unless its unit is one of `units`."""
    found = amount(text, example, bare_unit)
    if not found.unit:
        raise ValueError(f"has no unit; write it like {example}")
    if found.unit not in units:
        raise ValueError(f"has a unit that does not fit here; write it like {example}")
    return found


def range_ends(text: str) -> list[str]:
    """Split a range such as "2402-2480 mhz" or "0 to 5 dbm". Other text comes back alone."""
    found = _RANGE.fullmatch(text) if len(text) <= limits.LINE_CHARACTERS else None
    if not found:
        return [text]
    if found[1]:
        return [found[1], found[2]]
    if found[4] and not found[5] and text.startswith("-"):
        raise ValueError('has an unclear minus sign; write a range with "to"')
    return [found[3], found[6]]


def list_items(text: str) -> list[str]:
    """Split a list at "and", semicolons, slashes and each comma that cannot be decimal.

    "2, 5" and "2.1,5.3" each have two items, but "2,5" has one.
    """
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
    """Read the items of a list, where a unit covers the bare numbers before it: "2, 3 dbi"."""
    found: list[Amount] = []
    for text in reversed(texts):
        found.append(with_unit(text, units, example, found[-1].unit if found else ""))
    return found[::-1]
