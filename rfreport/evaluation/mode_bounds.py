"""The maximum power, maximum gain and minimum distance that pass on all of a mode's channels."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import chain
from math import inf
from typing import NamedTuple

from rfreport.evaluation.stated_gains import maximum_gain_by_mode, mode_key
from rfreport.result import Assessment, Row

_MOST_FAILING_MODES = 20  # that are listed one by one, or in one line


class ModeBounds(NamedTuple):
    """The worst-case bounds of those rows of a mode that share a method, a verdict and a use."""

    rows: Sequence[Row]
    max_power_dbm: float | None
    max_gain_dbi: float | None
    min_distance_mm: float | None


def mode_bounds(assessment: Assessment) -> list[ModeBounds]:
    """Return each mode's bounds. A gain is also valid with the other radios transmitting."""
    gain_caps_dbi = maximum_gain_by_mode(assessment)
    similar_rows = defaultdict(list)
    for row in assessment.rows:
        use = row.body if row.position else row.distance_mm
        similar_rows[mode_key(row), row.method, row.needed, row.kind, use].append(row)
    return [
        _worst_bounds(rows, gain_caps_dbi.get(mode_key(rows[0]), inf))
        for rows in similar_rows.values()
    ]


def failing_modes(assessment: Assessment) -> list[ModeBounds]:
    """Return the failing rows of each mode, grouped by what they need, and without bounds.

    If many modes fail, those that fail in the same way are grouped too, to keep the list short.
    """
    similar_rows = defaultdict(list)
    for row in assessment.rows:
        if not row.passes:
            similar_rows[row.radio, row.mode, row.needed].append(row)
    if len(similar_rows) <= _MOST_FAILING_MODES:
        return [ModeBounds(rows, None, None, None) for rows in similar_rows.values()]
    similar_modes = defaultdict(list)
    for (radio, _, needed), rows in similar_rows.items():
        setups = frozenset((row.antenna, row.position) for row in rows)
        similar_modes[radio, needed, setups].append(rows)
    return [
        ModeBounds(list(chain(*modes[start : start + _MOST_FAILING_MODES])), None, None, None)
        for modes in similar_modes.values()
        for start in range(0, len(modes), _MOST_FAILING_MODES)
    ]


def _worst_bounds(rows: Sequence[Row], gain_cap_dbi: float | None) -> ModeBounds:
    """Take the most conservative of the rows' bounds. With no `gain_cap_dbi`, no gain passes."""

    def known(bounds: list[float | None]) -> list[float]:
        # A remedy for failing rows must fix every one of them.
        if None in bounds and not rows[0].passes:
            return []
        return [bound for bound in bounds if bound is not None]

    powers_dbm = [row.max_power_dbm for row in rows if row.max_power_dbm is not None]
    gains_dbi = known([row.max_gain_dbi for row in rows])
    return ModeBounds(
        rows=rows,
        max_power_dbm=min(powers_dbm, default=None),
        max_gain_dbi=min(gain_cap_dbi, *gains_dbi)
        if gains_dbi and gain_cap_dbi is not None
        else None,
        min_distance_mm=max(known([row.min_distance_mm for row in rows]), default=None),
    )
