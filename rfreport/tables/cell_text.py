"""Quick tests on the text of a cell: is it a figure, a unit, a ditto mark, or "N/A"?

These only classify a cell. Its value is parsed in `rfreport.quantities`. The tests run on every
cell of a table, so the common ones are cached.
"""

import re
import unicodedata
from functools import lru_cache

from rfreport.common import limits
from rfreport.quantities.field_levels import E_UNITS, H_UNITS
from rfreport.quantities.numbers import number_readings
from rfreport.quantities.parsing import GAIN_UNITS, MHZ_PER_UNIT, MM_PER_UNIT, SAR_UNITS
from rfreport.quantities.powers import FIELD_UNITS, POWER_UNITS
from rfreport.tables.files.grid import UNCALCULATED

_UNITS_BY_DIMENSION = {
    "power": POWER_UNITS,
    "field": (*FIELD_UNITS, *E_UNITS),
    "magnetic": H_UNITS,
    "frequency": MHZ_PER_UNIT,
    "distance": MM_PER_UNIT.keys() - {'"'},  # in a table, that is a ditto mark and not an inch
    "gain": GAIN_UNITS,
    "sar": SAR_UNITS,
    "db": ("db",),
    "share": ("%",),
    "density": ("mw/cm2", "w/m2", "uw/cm2"),
    "spectral": ("dbm/mhz", "dbm/3khz", "dbm/10khz", "dbm/100khz", "dbm/500khz", "mw/mhz"),
    # A test receiver's reading and its antenna factor.
    "receiver": ("dbuv", "db/m"),
    # Test conditions, which have no effect on the evaluation.
    "inert": ("v", "vdc", "vac", "°c", "mbps", "kbps", "mbit/s", "ms", "ppm", "deg", "°"),
}
# What each unit, in lower case, measures.
DIMENSION_BY_UNIT = {
    unit: dimension for dimension, units in _UNITS_BY_DIMENSION.items() for unit in units
}
_OTHER_UNIT_SPELLINGS = {
    "num": "numeric",
    "numerical": "numeric",
    "lin": "linear",
    "log": "dbi",
    "dbic": "dbi",
    "倍": "numeric",
    "数值": "numeric",
    "毫瓦": "mw",
    "厘米": "cm",
    "毫米": "mm",
}
# "Nemeric", "numberic". Short units are never corrected: one letter turns dBi into dBd.
_MISSPELT_NUMERIC = re.compile(r"n[aeiou]mm?b?[aei]?ri[ck](al)?")
_UNIT_SYMBOLS = "dBm dBW mW W kW MHz GHz kHz dBi dBd dB dBuV/m V/m A/m uT W/kg mW/cm2 W/m2"
_CAPITALISED_UNITS = {symbol.lower(): symbol for symbol in _UNIT_SYMBOLS.split()}
_FIELD_UNIT_WITH_DISTANCE = re.compile(r"\w*[va]/m ?(@|at) ?[\d.]+ ?c?m")
_BEFORE_DISTANCE = re.compile(" ?(?:@|at(?![a-z]))")

_NOT_APPLICABLE = re.compile(
    r"[-–—－/／\\]+|n[/.\\]?a\.?|n/[rst]|不适用|无"
    r"|not (applicable|supported|used|required|tested|measured)"
)
_SAME_AS_ABOVE = ("", '"', "〃", "同上", "ditto", "same as above", "as above")
_MAX_PLACEHOLDER_CHARACTERS = 19

# The end of a cell that says which power it holds: "9.5 dBm EIRP".
POWER_KIND_SUFFIX = re.compile(
    r"(?<=[a-z]) ?\(?(e\.?i\.?r\.?p|(?<!e\.)e\.?r\.?p|conducted)\.?\)?$", re.IGNORECASE
)
# The start of "up to 20 dBm".
UP_TO = re.compile(r"^up to (?=[-+]?\d)", re.IGNORECASE)
_STARTS_WITH_NUMBER = re.compile(r"(?:up to )?[<>≤≥≦≧=~±+\-−–/( ]*\.?\d")
_DATA_RATE_OR_DATE = re.compile(r"[\d.]+M|20\d\d([-/.])[01]?\d\1[0-3]?\d")
_WORD_OR_UNIT = re.compile(r"[^\W\d_]+(?:/[a-z]+2?)?|[%°]")
# Words that may stand in a figure without being its unit: "1e3", "2 to 5", "1 ms/10 ms".
_WORDS_WITHIN_FIGURES = ("up", "to", "and", "at", "e", "max", "us", "ms", "s")
# A long cell is first tested by its start, which is nearly always enough.
_LONG_CELL_CHARACTERS = 60
_CELL_START_CHARACTERS = 40

_LICENCE_FREE_BANDS_MHZ = (
    (314, 316),
    (433, 435),
    (863, 870),
    (902, 928),
    (2400, 2500),
    (5150, 7125),
)
_MAX_FREQUENCY_CHARACTERS = 80

_DIGITS_BY_WORD = {
    "zero": "0",
    "one": "1",
    "two": "2",
    "three": "3",
    "four": "4",
    "five": "5",
    "six": "6",
    "seven": "7",
    "eight": "8",
    "nine": "9",
    "ten": "10",
    "fifteen": "15",
    "twenty": "20",
    "half a": "0.5",
    "half an": "0.5",
}
_UNIT_BY_STEM = {
    "inch": "inches",
    "centimet": "cm",
    "millimet": "mm",
    "milliwatt": "mw",
    "watt": "w",
}
_UNIT_IN_WORDS = re.compile(rf"({'|'.join(_UNIT_BY_STEM)})(?:er|re|e)?s?\b")
_NUMBER_IN_WORDS = re.compile(
    rf"\b({'|'.join(_DIGITS_BY_WORD)})[ -](?=(?:inches|[cm]m|m?w|db[mid]?)\b)"
)


def words_to_digits(text: str) -> str:
    """Rewrite quantities in lower-case prose with digits: "two centimetres" becomes "2 cm"."""
    text = _UNIT_IN_WORDS.sub(lambda match: _UNIT_BY_STEM[match[1]], text)
    return _NUMBER_IN_WORDS.sub(lambda match: f"{_DIGITS_BY_WORD[match[1]]} ", text)


@lru_cache(maxsize=4096)
def normalise_text(text: str) -> str:
    """Return text in lower case, with single spaces and plain characters: "µW/cm²" is "uw/cm2"."""
    plain = unicodedata.normalize("NFKC", text[: limits.LINE_CHARACTERS]).lower()
    return " ".join(plain.replace("μ", "u").replace("∕", "/").replace("^2", "2").split())


def unit_of(text: str) -> str | None:
    """Return the unit in lower case if the text is nothing else: "(dBm)", "dBuV/m @ 3 m"."""
    unit = normalise_text(text).strip("()[] ")
    if _FIELD_UNIT_WITH_DISTANCE.fullmatch(unit):
        return unit
    unit = re.sub("[ (^]", "", unit)
    unit = "numeric" if _MISSPELT_NUMERIC.fullmatch(unit) else _OTHER_UNIT_SPELLINGS.get(unit, unit)
    return unit if unit in DIMENSION_BY_UNIT else None


def dimension_of(unit: str) -> str:
    """Return what a lower-case unit measures ("field" for "dbuv/m @ 3 m"), or "" if unknown."""
    return DIMENSION_BY_UNIT.get(_BEFORE_DISTANCE.split(unit)[0], "")


@lru_cache(maxsize=4096)
def capitalise_units(text: str) -> str:
    """Give the units in a text their usual capitals: "17 dbm" becomes "17 dBm"."""
    return " ".join(_CAPITALISED_UNITS.get(word, word) for word in text.split(" "))


@lru_cache(maxsize=4096)
def is_not_applicable(cell: str) -> bool:
    """Whether the cell says that there is no value, as "N/A" and "--" do."""
    is_short = len(cell) <= _MAX_PLACEHOLDER_CHARACTERS
    return is_short and bool(_NOT_APPLICABLE.fullmatch(cell.lower()))


@lru_cache(maxsize=4096)
def is_blank_or_ditto(cell: str) -> bool:
    """Whether the cell is empty or a ditto mark, either of which may mean "as above"."""
    return len(cell) <= _MAX_PLACEHOLDER_CHARACTERS and cell.lower() in _SAME_AS_ABOVE


@lru_cache(maxsize=4096)
def has_content(cell: str) -> bool:
    """Whether the cell has content of its own: it is not empty, a ditto mark or "N/A"."""
    return not (is_blank_or_ditto(cell) or is_not_applicable(cell))


def units_in_cell(cell: str) -> list[str]:
    """Return the words of a cell that stand where a unit would: ["dbm"] for "up to 17 dBm"."""
    words = _WORD_OR_UNIT.findall(POWER_KIND_SUFFIX.sub("", normalise_text(cell)))
    return [word for word in words if word not in _WORDS_WITHIN_FIGURES]


def _has_only_rf_units(text: str) -> bool:
    """Whether every word of the text is a unit that matters to the evaluation."""
    return all(DIMENSION_BY_UNIT.get(word, "inert") != "inert" for word in units_in_cell(text))


@lru_cache(maxsize=65536)
def is_figure(cell: str) -> bool:
    """Whether the cell is numbers, signs and RF units only, like "17", "17 ± 1 dBm" or "< 5 mm".

    "802.11b", "2M" (a data rate) and "25 °C" are not figures. An uncalculated formula is.
    """
    if cell == UNCALCULATED or cell.replace(".", "").isdigit():
        return True
    start = cell[:_CELL_START_CHARACTERS]
    if not _STARTS_WITH_NUMBER.match(normalise_text(cell)) or _DATA_RATE_OR_DATE.fullmatch(start):
        return False
    if len(cell) > _LONG_CELL_CHARACTERS:
        whole_words, _, _ = start.rpartition(" ")
        if not _has_only_rf_units(whole_words):
            return False
    return _has_only_rf_units(cell)


def is_licence_free(mhz: float) -> bool:
    """Whether the frequency is in a common licence-free band."""
    return any(low <= mhz <= high for low, high in _LICENCE_FREE_BANDS_MHZ)


def is_common_mhz(cell: str) -> bool:
    """Whether the cell has only bare numbers that can be nothing but MHz, like "2402-2480"."""
    numbers = re.findall(r"\d+(?:[.,]\d+)?", cell[:_MAX_FREQUENCY_CHARACTERS])
    if not numbers or units_in_cell(cell):
        return False
    return all(is_licence_free(number_readings(number)[0]) for number in numbers)
