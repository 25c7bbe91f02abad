"""Parses duty cycles: a percentage, a ratio, two times, decibels, or a product of these."""

import re
from collections.abc import Sequence
from decimal import Decimal
from math import prod
from typing import NamedTuple

from rfreport.quantities.numbers import amount, amounts, normalised, scale, with_unit
from rfreport.quantities.restatements import CHECK_BOTH, split_restatement, upper_bound

_SECONDS = scale(
    ("1e-9", "ns nsec nanosecond nanoseconds"),
    ("1e-6", "us usec microsecond microseconds"),
    ("1e-3", "ms msec millisecond milliseconds"),
    ("1", "s sec secs second seconds"),
    ("60", "min mins minute minutes"),
    ("3600", "h hr hrs hour hours"),
    ("86400", "day days"),
)
_HERTZ = scale(("1", "hz pps"), ("1e3", "khz"), ("1e6", "mhz"))
_SHARES = ("%", "percent", "db")
_EXAMPLE = '"25 %", "1/4" or, as time on and whole period, "2.5 ms / 10 ms"'
_IMPOSSIBLE = "is not possible; a duty cycle is more than 0 and at most 100 %"
# How far rounding may part the two forms of one figure: 1/8 is called 12 % or 13 %.
_ROUNDING = 1.05
LONGEST_PLAIN_PERIOD_S = 1  # a shorter one is averaged whatever the window


class Duty(NamedTuple):
    """A duty cycle as a share of 1."""

    share: float
    period_s: float | None = None  # where it was given in times; of several, the longest
    factor: float = 1  # the mode's own duty factor, which applies during the time on


class _Factor(NamedTuple):
    """One factor of a product such as "6 us x 300 Hz"."""

    number: Decimal
    period_s: Decimal | None = None
    seconds: int = 0  # its dimension: 1 for a pulse's width, -1 for a rate


def _ratio(on: str, period: str) -> _Factor:
    """Parse the two sides of "1/4" or "2.5 ms / 10 ms"."""
    period = f"1 {period}" if period in _SECONDS else period  # 55 s per hour
    numbers = [amount(part, _EXAMPLE) for part in (on, period)]
    timed = any(part.unit for part in numbers)
    top, bottom = (
        number * _SECONDS.get(unit, 1)
        for number, unit in (amounts([on, period], _SECONDS, _EXAMPLE) if timed else numbers)
    )
    if not 0 < top <= bottom:
        raise ValueError(_IMPOSSIBLE)
    return _Factor(top / bottom, bottom if timed else None)


def _factor(text: str, is_only_factor: bool) -> _Factor:
    """Parse a ratio, percentage, time, rate or figure in dB.

    A bare number is a count in "2 x 577 us / 4.615 ms". By itself it is refused, since 0.25 may be
    25 % or 0.25 %.
    """
    on, *period = re.split(r" ?(?:[/:]| (?:per|every|in) ) ?", text, maxsplit=1)
    if period:
        return _ratio(on, period[0])
    number, unit = amount(text, _EXAMPLE)
    if unit == "db":
        if number > 0:
            raise ValueError(
                "is a gain; if it corrects a measured average, add it to the power. Write "
                f'"-{number:f} dB" only if the source itself can be on for no more than that'
            )
        return _Factor(10 ** (max(number, Decimal(-999)) / 10))
    if number <= 0:
        raise ValueError(_IMPOSSIBLE)
    if not unit and (not is_only_factor or "e-" in text):
        return _Factor(number)
    if not unit and number <= 1:
        percent = (number * 100).normalize()
        raise ValueError(f'has no unit; if it is a share of 1, write "{percent:f} %"')
    if unit in _SECONDS:
        return _Factor(number * _SECONDS[unit], seconds=1)
    if unit in _HERTZ:
        return _Factor(number * _HERTZ[unit], 1 / (number * _HERTZ[unit]), -1)
    return _Factor(with_unit(text, _SHARES, _EXAMPLE).number / 100)


def _mode_factor(factors: Sequence[_Factor]) -> Decimal:
    """Multiply the factors that hold during the time on: the 20 % of "20 % x 7 min / 14 min".

    A count is taken to multiply these, up to 1, since that packs the energy into the least time.
    """
    slow = [factor for factor in factors if (factor.period_s or 0) > LONGEST_PLAIN_PERIOD_S]
    if any(factor.seconds for factor in slow):  # a slow rate, which takes the widths with it
        slow += [factor for factor in factors if factor.seconds]
    even = prod(factor.number for factor in factors if factor not in slow)
    return min(Decimal(even), Decimal(1)) if slow else Decimal(1)


def _product(plain: str) -> Duty:
    """Multiply the factors of "50 % x 20 %". Times and rates must cancel out."""
    # A pasted 7.4×10⁻⁴ loses its raised digits.
    plain = re.sub(r"(?<=\d) ?[x×*] ?10-(\d)(?![\d.,])", r"e-\1", upper_bound(plain))
    parts = re.split("[x×*·]", plain)
    factors = [_factor(part.strip("() "), len(parts) == 1) for part in parts]
    if sum(factor.seconds for factor in factors):
        raise ValueError(
            'needs both a time on and its period or rate, like "2.5 ms / 10 ms" or "6 us x 300 Hz"'
        )
    share = prod(factor.number for factor in factors)
    if not Decimal("1e-9") <= share <= 1:
        raise ValueError(_IMPOSSIBLE)
    periods = [float(factor.period_s) for factor in factors if factor.period_s]
    return Duty(float(share), max(periods, default=None), float(_mode_factor(factors)))


def duty(text: str) -> Duty:
    """Parse a duty cycle. If it is given twice, as in "12.5 % (1/8)", take the higher."""
    plain = normalised(text)
    stated = [_product(part) for part in split_restatement(plain) or [plain]]
    shares = [cycle.share for cycle in stated]
    if max(shares) > min(shares) * _ROUNDING:
        raise ValueError(f"disagrees with itself; {CHECK_BOTH}")
    timed = [cycle for cycle in stated if cycle.period_s]
    period_s = max((cycle.period_s for cycle in timed if cycle.period_s), default=None)
    factor = max((cycle.factor for cycle in timed), default=1)
    return Duty(max(shares), period_s, max(factor, *shares))
