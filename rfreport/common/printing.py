"""Formats numbers as the exhibit prints them. Halves round up, unlike Python's `round`."""

from collections.abc import Callable, Iterable
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_UP, Context, Decimal
from functools import lru_cache

_WIDE = Context(prec=200)


def _decimal(number: float) -> Decimal:
    # Twelve digits drop the noise that would take 3.05 for 3.0499999999999998.
    return Decimal(f"{number:.12g}")


# This and the common formats are cached: a table repeats its frequencies, distances and powers.
@lru_cache(maxsize=4096)
def _rounded(number: float, places: int, rounding: str = ROUND_HALF_UP) -> Decimal:
    result = _decimal(number).quantize(Decimal(1).scaleb(-places), rounding, _WIDE)
    return result if result else abs(result)


def round_half_up(number: float, places: int = 0) -> float:
    return float(_rounded(number, places))


@lru_cache(maxsize=4096)
def fixed(number: float, places: int) -> str:
    return f"{_rounded(number, places):f}"


def down(number: float, places: int) -> str:
    """Format an upper bound, rounded down so that the printed figure still passes."""
    return f"{_rounded(number, places, ROUND_FLOOR):f}"


def up(number: float, places: int) -> str:
    """Format a lower bound, rounded up so that the printed figure still passes."""
    return f"{_rounded(number, places, ROUND_CEILING):f}"


@lru_cache(maxsize=4096)
def significant(number: float, digits: int = 4) -> str:
    """Format to this many significant digits. Digits before the decimal point are all kept."""
    if number == 0:
        return "0"
    lead = Context(prec=digits, rounding=ROUND_HALF_UP).plus(_decimal(number))
    if not -6 <= lead.adjusted() < 9:
        return f"{lead:.{digits - 1}E}"
    return fixed(number, max(digits - 1 - lead.adjusted(), 0))


@lru_cache(maxsize=4096)
def plain(number: float, places: int = 6) -> str:
    """Format a declared figure, with no trailing zeros."""
    return f"{_rounded(number, places).normalize(_WIDE):f}"


def power(power_mw: float) -> str:
    """Format to two decimals, or to three significant figures under 1 mW."""
    return fixed(power_mw, 2) if 1 <= power_mw < 1e9 else significant(power_mw, 3)


def level(decibels: float) -> str:
    """Format decibels to one decimal where that is exact, and otherwise to two."""
    return fixed(decibels, 2).removesuffix("0")


def result(number: float) -> str:
    """Format to three decimals, or to three significant figures where that shows more."""
    return fixed(number, 3) if 0.1 <= number < 1e9 else significant(number, 3)


def format_value_and_limit(
    value: float,
    limit: float,
    show_value: Callable[[float], str] = significant,
    show_limit: Callable[[float], str] = significant,
) -> tuple[str, str]:
    """Format a value and its limit, adding digits until it is clear which is the greater."""
    exceeds = value > limit * (1 + 1e-9)
    shown = show_value(value), show_limit(limit)
    for digits in range(5, 13):
        if (float(shown[0]) > float(shown[1])) == exceeds:
            break
        shown = significant(value, digits), significant(limit, digits)
    return shown


def ratio(number: float) -> str:
    """Format a ratio, so that one just over 1 never prints as 1.000."""
    return format_value_and_limit(number, 1, result, plain)[0]


def percent(share: float) -> str:
    """Format a share of a limit, so that one just over the limit never prints as 100 %."""
    if 0 < share < 1e-4:
        return "< 0.01 %"
    return (
        format_value_and_limit(share * 100, 100, lambda number: significant(number, 3), plain)[0]
        + " %"
    )


def duty(share: float) -> str:
    """Format a duty cycle in percent, without the sign."""
    return plain(float(significant(share * 100, 5)), 30)


def distance(distance_mm: float) -> str:
    """Format a distance with its unit: mm under 20 cm, cm under 10 m, and then m."""
    if distance_mm >= 10_000:
        return f"{plain(distance_mm / 1000)} m"
    return f"{plain(distance_mm)} mm" if distance_mm < 200 else f"{plain(distance_mm / 10)} cm"


def span(low_mhz: float, high_mhz: float) -> str:
    """Format a range as "2402–2480", or as one figure if its ends are equal."""
    return plain(low_mhz) if low_mhz == high_mhz else f"{plain(low_mhz)}–{plain(high_mhz)}"


def listed(names: Iterable[str], last: str = "and") -> str:
    """Join names as in a sentence: "A, B and C"."""
    *others, final = list(names) or [""]
    return f"{', '.join(others)} {last} {final}" if others else final
