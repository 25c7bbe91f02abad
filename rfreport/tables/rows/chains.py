"""The powers of chains that transmit together, added up."""

import re
from collections.abc import Sequence
from functools import lru_cache

from rfreport.common import printing
from rfreport.common.nodes import Text
from rfreport.common.units import from_db, to_db
from rfreport.errors import quoted, refusal
from rfreport.quantities import powers
from rfreport.quantities.powers import Power
from rfreport.tables.cell_text import folded
from rfreport.tables.header_words import CHAIN, CHAINS

_TOGETHER = re.compile(r"(?<![a-z])(total|sum|combined|all|mimo)(?![a-z])|总|合计|^\w ?[+&] ?\w")


_power = lru_cache(maxsize=8192)(powers.power)


def power_of(text: Text) -> Power:
    try:
        return _power(text)
    except ValueError as error:
        raise refusal(text.place, f"{quoted(text)} {error}") from None


def top_mw(power: Power) -> float:
    return power.nominal_mw * from_db(power.tolerance_db or 0)


def dbm(power_mw: float) -> str:
    return f"{printing.fixed(to_db(power_mw), 2)} dBm"


def summed(parts: Sequence[Power]) -> Power:
    """In milliwatts, as KDB 662911 has it."""
    if len(parts) == 1:
        return parts[0]
    nominal_mw, count = sum(part.nominal_mw for part in parts), f" ({len(parts)} chains)"
    if all(part.tolerance_db is None for part in parts):
        return Power(nominal_mw, dbm(nominal_mw) + count)
    rise_db = to_db(sum(map(top_mw, parts)) / nominal_mw)
    rise = f"+{printing.plain(rise_db, 2)} " if rise_db > 0.005 else " "
    return Power(nominal_mw, dbm(nominal_mw).replace(" ", rise) + count, rise_db)


@lru_cache(maxsize=4096)
def is_total(label: str) -> bool:
    """Whether an antenna's label stands for all chains together: "Total", "Ant 0+1"."""
    plain = folded(label)
    return bool(CHAINS.search(plain) or (_TOGETHER.search(plain) and not CHAIN.search(plain)))
