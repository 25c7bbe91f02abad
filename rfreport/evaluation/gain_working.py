"""Chooses the working that lets a reviewer check each maximum antenna gain.

A bound needs none if it follows from a printed result by simple proportion.
"""

from collections.abc import Iterable, Iterator, Mapping
from math import isclose
from typing import NamedTuple

from rfreport.common.units import to_db
from rfreport.result import GainLimit, Group, GroupTerm, Row


class SumAtBound(NamedTuple):
    """The worst sum, with one radio at its simultaneous bound."""

    group: Group
    own: GroupTerm
    other_radios: list[str]
    others_ratio: float


class GainWorking(NamedTuple):
    """The worst cases at a mode's bounds. Either is None where the results imply it."""

    limit: GainLimit
    standalone: Row | None
    simultaneous: SumAtBound | None


def gain_workings(limits: Iterable[GainLimit], rows: Iterable[Row]) -> Iterator[GainWorking]:
    """Yield the working for each limit. `rows` are the results at the evaluated gains."""
    results = {_identity(row): row for row in rows}
    for limit in limits:
        yield GainWorking(limit, _standalone(limit, results), _simultaneous(limit, results))


def is_below_its_bound(limit: GainLimit) -> bool:
    """Return whether the maximum is held at the evaluated gain, below the bound that it names."""
    bound_dbi: float = getattr(limit, f"{limit.decided_by}_dbi")
    # `gain: highest` is rounded down to 0.1 dB. If it is lower still, this bound did not set it.
    return limit.max_gain_dbi is not None and bound_dbi - limit.max_gain_dbi > 0.1


def _identity(row: Row | GroupTerm) -> object:
    """Return what identifies the same evaluation at another gain."""
    return row.radio, row.mode, row.antenna, row.position, row.frequency_mhz, row.method


def _standalone(limit: GainLimit, results: Mapping[object, Row]) -> Row | None:
    """Return the row at the bound, unless the bound is the evaluated gain less a printed ratio."""
    if (row := limit.alone_row) is None:
        return None
    printed = results.get(_identity(row))
    if not (printed and printed.ratio and row.ratio) or limit.gain_dbi is None:
        return row
    implied_dbi = limit.gain_dbi - to_db(printed.ratio)
    return None if isclose(implied_dbi, limit.alone_dbi or 0, abs_tol=0.011) else row


def _rises_with_gain(limit: GainLimit, ratio: float, printed: Row | None) -> bool:
    """Return whether the ratio at the simultaneous bound is the printed one, scaled by the gain."""
    if not (printed and printed.ratio) or limit.gain_dbi is None:
        return False
    rise_db = (limit.together_dbi or 0) - limit.gain_dbi
    return isclose(to_db(ratio / printed.ratio), rise_db, abs_tol=0.002)


def _simultaneous(limit: GainLimit, results: Mapping[object, Row]) -> SumAtBound | None:
    """Return the sum at the bound, unless the radio's ratio in it just rises with the gain."""
    if (group := limit.together_group) is None:
        return None
    own = next((term for term in group.terms if term.radio == limit.radio), None)
    if not (own and own.ratio and own.frequency_mhz):
        return None
    if _rises_with_gain(limit, own.ratio, results.get(_identity(own))):
        return None
    others = [term for term in group.terms if term is not own]
    others_ratio = sum(term.ratio or 0 for term in others)
    return SumAtBound(group, own, [term.radio for term in others], others_ratio)
