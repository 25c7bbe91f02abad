"""The maximum power and gain at which a row still passes by its own method."""

from rfreport.common.units import at_most, to_db
from rfreport.inputs import Mode
from rfreport.rules.base import Method, MethodOutcome
from rfreport.rules.sources import Source, gain_dbi, maximum_mw


def max_power_dbm(
    mode: Mode, source: Source, method: Method, outcome: MethodOutcome
) -> float | None:
    """Return the maximum power as the mode declares it: with tolerance, before the duty cycle."""
    if not (method.conducted or method.radiated):
        return None
    if method.max_power_mw:
        return to_db(maximum_mw(mode) * method.max_power_mw(source) / source.power_mw)
    return to_db(maximum_mw(mode) / outcome.worst_ratio)


def max_gain_dbi(
    mode: Mode, source: Source, method: Method, outcome: MethodOutcome
) -> float | None:
    """Return the maximum gain at the same conducted power, or None if gain decides nothing."""
    gain = gain_dbi(mode)
    if gain is None or method.radiated is None:
        return None
    if not method.conducted:
        return gain - to_db(outcome.worst_ratio)
    if not at_most(source.power_mw, outcome.limit):
        return None  # no antenna can make up for the conducted power
    return gain - to_db(getattr(source, method.radiated) / outcome.limit)
