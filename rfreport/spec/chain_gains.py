"""Works out how many chains a mode uses, and gives a mode that uses one that chain's gain.

The directional gain of several chains (KDB 662911) may be below the gain of the best of them:
2 and 8 dBi, uncorrelated, give 5.96 dBi. So it does not cover a mode that uses only one.
"""

import re
from collections.abc import Collection
from functools import lru_cache
from typing import NamedTuple

from rfreport.common.context import ReadContext
from rfreport.inputs import Diversity, Mode
from rfreport.rules.sources import gain_dbi
from rfreport.spec.model import WrittenRadio
from rfreport.spec.precedence import is_more_conservative
from rfreport.tables.cell_text import normalise_text
from rfreport.tables.header_words import CHAIN, SUMMED_CHAINS

_SAYS_ONE = re.compile(r"siso|diversity|(?<![\d.])1 ?(?:tx|t\dr|[x×] ?[1-8](?![\d.]))")
_SAYS_SEVERAL = re.compile(r"mimo|cdd|stbc|(?<![\d.])([2-8]) ?(?:tx(?! ?slot)|t\dr|[x×][2-8])")


class ChainUse(NamedTuple):
    """What a mode's name or row says of its chains. If neither flag is set, it says nothing."""

    is_single: bool = False
    is_summed: bool = False
    is_in_cells: bool = False  # the sum is of a table's cells, and does not rest on a name
    summed: int = 0  # how many chains are summed, if known
    chain: int | None = None  # the number of the single chain, if known


class SingleChainMode(NamedTuple):
    """Evidence of a mode that uses one chain of several, with the gains of them all."""

    mode: Mode


def chain_number(label: str) -> int:
    """Number a chain for sorting: 1 for "ant 1", "chain b" and "aux"."""
    if digits := re.search(r"\d+$", label):
        return int(digits[0][-3:])
    if label.startswith(("main", "aux")):
        return int(label.startswith("aux"))
    return ord(label[-1]) - ord("a")


@lru_cache(maxsize=4096)
def chain_use_in_text(text: str) -> ChainUse:
    """Read a name such as "HT20 SISO", "802.11b Ant 2" or "HE80 4x4"."""
    plain = normalise_text(text)
    several = list(_SAYS_SEVERAL.finditer(plain))
    is_summed = bool(several or SUMMED_CHAINS.search(plain))
    chains = set(CHAIN.findall(plain))
    if len(chains) == 1 and not is_summed:
        return ChainUse(is_single=True, chain=chain_number(chains.pop()))
    if _SAYS_ONE.search(plain):  # "SISO/MIMO" too, since the higher gain is kept
        return ChainUse(is_single=True)
    counts = (int(found[1]) for found in several if found[1])
    return ChainUse(is_summed=is_summed, summed=max(counts, default=0))


class ChainGains:
    """Gives the single-chain modes of one radio their gain. It only ever raises a gain."""

    def __init__(
        self, diversity: Diversity | None, chains: Collection[int | None], context: ReadContext
    ) -> None:
        self._switches_antennas = diversity not in (None, "multiple")
        self._chains = sorted({chain for chain in chains if chain is not None})
        self._context = context

    def _gain_dbi(self, mode: Mode, chain: int | None) -> float:
        """Match a chain to its gain, if the radio names as many chains as it has gains."""
        if chain in self._chains and len(self._chains) == len(mode.gains_dbi):
            return mode.gains_dbi[self._chains.index(chain)]
        return max(mode.gains_dbi)

    def applied_to(self, mode: Mode, use: ChainUse) -> Mode:
        is_single = use.is_single or (self._switches_antennas and not use.is_summed)
        if not is_single or len(mode.gains_dbi) < 2:
            return mode
        self._context.evidence.append(SingleChainMode(mode))
        chain_dbi = self._gain_dbi(mode, use.chain)
        # Beside a radiated power a higher gain would lower the conducted power.
        if mode.level.kind == "power" and is_more_conservative("gain", chain_dbi, gain_dbi(mode)):
            return mode.model_copy(update={"gains_dbi": (chain_dbi,), "mimo": None})
        return mode


def with_chain_gain(mode: Mode, radio: WrittenRadio, context: ReadContext) -> Mode:
    """Raise the gain of a mode from a radio's own list, if it uses one chain."""
    if len(mode.gains_dbi) < 2:
        return mode
    use = chain_use_in_text(mode.name)
    others = () if use.chain is None else radio.modes or ()
    chains = [chain_use_in_text(other.name or "").chain for other in others]
    return ChainGains(radio.diversity, chains, context).applied_to(mode, use)
