"""Tells a figure from a word, and a unit's dimension, without reading either in full."""

import re
import unicodedata
from functools import lru_cache

from rfreport.common import limits
from rfreport.quantities.field_levels import E_UNITS, H_UNITS
from rfreport.quantities.parsing import GAIN_UNITS, MHZ, MM, SAR_UNITS
from rfreport.quantities.powers import FIELD_UNITS, POWER_UNITS
from rfreport.tables.files.grid import UNCALCULATED

DIMENSIONS = {
    unit: dimension
    for dimension, units in {
        "power": POWER_UNITS,
        "field": (*FIELD_UNITS, *E_UNITS),
        "magnetic": H_UNITS,
        "frequency": MHZ,
        "distance": MM.keys() - {'"'},
        "gain": GAIN_UNITS,
        "sar": SAR_UNITS,
        "db": ("db",),
        "share": ("%",),
        "density": ("mw/cm2", "w/m2", "uw/cm2"),
        "spectral": ("dbm/mhz", "dbm/3khz", "dbm/10khz", "dbm/100khz", "dbm/500khz", "mw/mhz"),
        "receiver": ("dbuv", "db/m"),
        "inert": ("v", "vdc", "vac", "°c", "mbps", "kbps", "mbit/s", "ms", "ppm", "deg", "°"),
    }.items()
    for unit in units
}
_SPELLINGS = {"num": "numeric", "numerical": "numeric", "lin": "linear", "倍": "numeric"}
_SPELLINGS |= {
    "log": "dbi",
    "dbic": "dbi",
    "数值": "numeric",
    "毫瓦": "mw",
    "厘米": "cm",
    "毫米": "mm",
}
_SYMBOLS = "dBm dBW mW W kW MHz GHz kHz dBi dBd dB dBuV/m V/m A/m uT W/kg mW/cm2 W/m2"
_SHOWN = {symbol.lower(): symbol for symbol in _SYMBOLS.split()}

_NOTHING = re.compile(
    r"[-–—－/／\\]+|n[/.\\]?a\.?|n/[rst]|不适用|无"
    r"|not (applicable|supported|used|required|tested|measured)"
)
_DITTO = ("", '"', "〃", "同上", "ditto", "same as above", "as above")
_LINKS = ("up", "to", "and", "at", "e", "max", "us", "ms", "s")
_NO_QUANTITY = re.compile(r"[\d.]+M|20\d\d([-/.])[01]?\d\1[0-3]?\d")
# A cell may say which power it is: "9.5 dBm EIRP".
KIND = re.compile(
    r"(?<=[a-z]) ?\(?(e\.?i\.?r\.?p|(?<!e\.)e\.?r\.?p|conducted)\.?\)?$", re.IGNORECASE
)
UP_TO = re.compile(r"^up to (?=[-+]?\d)", re.IGNORECASE)
_START = re.compile(r"(?:up to )?[<>≤≥≦≧=~±+\-−–/( ]*\.?\d")
# Where a bare number can only be in MHz: the licence-free bands.
_COMMON_MHZ = ((314, 316), (433, 435), (863, 870), (902, 928), (2400, 2500), (5150, 7125))
_COUNTS = "zero one two three four five six seven eight nine ten".split()  # noqa: SIM905
_NUMERALS = {word: str(number) for number, word in enumerate(_COUNTS)}
_NUMERALS |= {"fifteen": "15", "twenty": "20", "half a": "0.5", "half an": "0.5"}
_UNIT_NAMES = {"inch": "inches", "centimet": "cm", "millimet": "mm", "milliwatt": "mw", "watt": "w"}
_UNIT_NAME = re.compile(rf"({'|'.join(_UNIT_NAMES)})(?:er|re|e)?s?\b")
_NUMERAL = re.compile(rf"\b({'|'.join(_NUMERALS)})[ -](?=(?:inches|[cm]m|m?w|db[mid]?)\b)")


def in_figures(text: str) -> str:
    """Lower-case prose with "two centimetres" as "2 cm"."""
    text = _UNIT_NAME.sub(lambda found: _UNIT_NAMES[found[1]], text)
    return _NUMERAL.sub(lambda found: f"{_NUMERALS[found[1]]} ", text)


@lru_cache(maxsize=4096)
def folded(text: str) -> str:
    plain = unicodedata.normalize("NFKC", text[: limits.LINE_CHARACTERS]).lower()
    return " ".join(plain.replace("μ", "u").replace("∕", "/").replace("^2", "2").split())


def unit_of(text: str) -> str | None:
    """The unit, where a text holds nothing else: `(dBm)`, `mm`, `dBuV/m @ 3 m`."""
    unit = folded(text).strip("()[] ")
    if re.fullmatch(r"\w*[va]/m ?(@|at) ?[\d.]+ ?c?m", unit):
        return unit
    unit = re.sub("[ (^]", "", unit)
    unit = _SPELLINGS.get(unit, unit)
    return unit if unit in DIMENSIONS else None


def dimension_of(unit: str) -> str:
    return DIMENSIONS.get(re.split(" ?(?:@|at(?![a-z]))", unit)[0], "")


@lru_cache(maxsize=4096)
def shown(text: str) -> str:
    """With a unit's usual capitals."""
    return " ".join(_SHOWN.get(word, word) for word in text.split(" "))


@lru_cache(maxsize=4096)
def is_nothing(cell: str) -> bool:
    """Whether the cell says that there is no such figure."""
    return len(cell) < 20 and bool(_NOTHING.fullmatch(cell.lower()))


@lru_cache(maxsize=4096)
def is_blank(cell: str) -> bool:
    return len(cell) < 20 and cell.lower() in _DITTO


@lru_cache(maxsize=4096)
def says_something(cell: str) -> bool:
    return not (is_blank(cell) or is_nothing(cell))


def own_units(cell: str) -> list[str]:
    words = re.findall(r"[^\W\d_]+(?:/[a-z]+2?)?|[%°]", KIND.sub("", folded(cell)))
    return [word for word in words if word not in _LINKS]


@lru_cache(maxsize=65536)
def is_figure(cell: str) -> bool:
    """Numbers, signs and this trade's units, but no word. "2M" is a data rate."""
    if cell.replace(".", "").isdigit():
        return True
    if not _START.match(folded(cell)) or _NO_QUANTITY.fullmatch(cell[:40]):
        return cell == UNCALCULATED
    # A long name as a rule gives itself away in its first words.
    parts = (cell[:40].rpartition(" ")[0], cell) if cell[60:] else (cell,)
    return all(DIMENSIONS.get(word, "inert") != "inert" for at in parts for word in own_units(at))


def is_common_mhz(cell: str) -> bool:
    numbers = re.findall(r"\d+(?:[.,]\d+)?", cell[:80])
    values = [float(number.replace(",", ".")) for number in numbers]
    within = all(any(low <= value <= high for low, high in _COMMON_MHZ) for value in values)
    return bool(values) and within and not own_units(cell)


def plain_number(cell: str) -> float | None:
    """Return the value of a cell like "16.5", or None if it has a unit, a comma or other text."""
    try:
        return float(cell)
    except ValueError:
        return None
