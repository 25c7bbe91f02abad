"""Limit tables. A cell is its printed formula, so the page and the evaluation cannot disagree."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from math import sqrt
from typing import NamedTuple

from rfreport.rules.base import Citation

_EXPONENTS = {"": 0, "/f": -1, "/f²": -2, "/√f": -0.5, " √f": 0.5, " f": 1}


@cache
def formula(cell: str) -> Callable[[float], float]:
    """Read `5`, `f/300`, `180/f²`, `4.49/√f` or `0.0131 f^0.6834`; a final * is a footnote."""
    text = cell.removesuffix("*")
    if text.startswith("f/"):
        divisor = float(text[2:])
        return lambda frequency_mhz: frequency_mhz / divisor
    if text.startswith("√("):  # √(377 · S) or √(S / 377), where S is another cell
        inner = text[2:-1]
        density = formula(inner.removeprefix("377 · ").removesuffix(" / 377"))
        ohms = 377 if inner.startswith("377") else 1 / 377
        return lambda frequency_mhz: sqrt(ohms * density(frequency_mhz))
    number, rest = re.split(r"(?=[ /]|$)", text, maxsplit=1)
    factor = float(number)
    exponent = float(rest[3:]) if rest.startswith(" f^") else _EXPONENTS[rest]
    return lambda frequency_mhz: float(factor * frequency_mhz**exponent)


class Band(NamedTuple):
    """One line of a limit table. `limit` is a formula in f (MHz), as it is printed."""

    low_mhz: float
    high_mhz: float
    limit: str
    others: tuple[str, ...] = ()  # the cells beside it


@dataclass(frozen=True)
class LimitTable:
    """A limit that depends on frequency, with its citation."""

    citation: Citation
    bands: tuple[Band, ...]
    # True where the source says "to under"; else the lower limit applies at a shared frequency.
    half_open: bool = False

    @property
    def edges_mhz(self) -> list[float]:
        return [self.bands[0].low_mhz, *(band.high_mhz for band in self.bands)]

    @property
    def range_mhz(self) -> tuple[float, float]:
        return self.bands[0].low_mhz, self.bands[-1].high_mhz

    def column(self, index: int, up_to_mhz: float) -> "LimitTable":
        """Return one of the other columns as a table of its own."""
        bands = (
            Band(band.low_mhz, min(band.high_mhz, up_to_mhz), band.others[index])
            for band in self.bands
            if band.low_mhz < up_to_mhz
        )
        return LimitTable(self.citation, tuple(bands))

    def limit(self, frequency_mhz: float) -> float:
        """Return the limit at a frequency, which must be within the table's range."""
        limits = [
            formula(band.limit)(frequency_mhz)
            for band in self.bands
            if band.low_mhz <= frequency_mhz <= band.high_mhz
        ]
        return limits[-1] if self.half_open else min(limits)
