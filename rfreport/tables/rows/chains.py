"""Adds up the powers of chains that transmit together."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from rfreport.common import printing
from rfreport.common.nodes import Text
from rfreport.common.units import to_db
from rfreport.errors import Place, quoted, refusal
from rfreport.quantities import powers
from rfreport.quantities.powers import Power
from rfreport.tables.cell_text import normalise_text
from rfreport.tables.header_words import CHAIN, SUMMED_CHAINS

_TOTAL = re.compile(r"(?<![a-z])(total|sum|combined|all|mimo)(?![a-z])|总|合计|^\w ?[+&] ?\w")

_cached_power = lru_cache(maxsize=8192)(powers.power)

# A lab adds its chains before it rounds them.
TOTAL_ROUNDING_DB = 0.1


class ChainTotalConflict(NamedTuple):
    """Evidence that a row's total is not the sum of its chains, or is missing."""

    sum_mw: float
    stated_total: str | None
    place: Place


def parse_power(text: Text) -> Power:
    """Read a cell's power, or refuse it at the cell's place."""
    try:
        return _cached_power(text)
    except ValueError as error:
        raise refusal(text.place, f"{quoted(text)} {error}") from None


def format_dbm(power_mw: float) -> str:
    return f"{printing.fixed(to_db(power_mw), 2)} dBm"


def sum_as_text(total: Power, place: Place) -> Text:
    """Write a sum as the cell that would hold it."""
    return Text(format_dbm(total.maximum_mw), place)


def add_chains(chains: Sequence[Power]) -> Power:
    """Add powers, and their tolerances, in milliwatts (KDB 662911)."""
    if len(chains) == 1:
        return chains[0]
    nominal_mw = sum(chain.nominal_mw for chain in chains)
    count = f" ({len(chains)} chains)"
    if all(chain.tolerance_db is None for chain in chains):
        return Power(nominal_mw, format_dbm(nominal_mw) + count, chains=len(chains))
    tolerance_db = to_db(sum(chain.maximum_mw for chain in chains) / nominal_mw)
    tolerance = f"+{printing.plain(tolerance_db, 2)} " if tolerance_db > 0.005 else " "
    text = format_dbm(nominal_mw).replace(" ", tolerance) + count
    return Power(nominal_mw, text, tolerance_db, chains=len(chains))


@lru_cache(maxsize=4096)
def is_total(label: str) -> bool:
    """Tell whether an antenna's label stands for all chains together: "Total", "Ant 0+1"."""
    plain = normalise_text(label)
    return bool(SUMMED_CHAINS.search(plain) or (_TOTAL.search(plain) and not CHAIN.search(plain)))
