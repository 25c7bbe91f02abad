"""Parses frequencies, distances, gains, losses, SAR and power densities into base units."""

import re
from decimal import Decimal
from itertools import islice

from rfreport.common import limits
from rfreport.common.units import DIPOLE_GAIN_DBI, to_db
from rfreport.inputs import SpanMhz
from rfreport.quantities.named_frequencies import has_names, named_spans
from rfreport.quantities.numbers import (
    Amount,
    amount,
    amounts,
    list_items,
    normalised,
    range_ends,
    scale,
    with_unit,
)
from rfreport.quantities.restatements import CHECK_BOTH, lower_bound, split_restatement, upper_bound

MHZ_PER_UNIT = scale(
    ("1e-6", "hz hertz"),
    ("1e-3", "khz kilohertz"),
    ("1", "mhz megahertz"),
    ("1e3", "ghz gigahertz"),
)
MM_PER_UNIT = scale(
    ("1", "mm millimeter millimeters millimetre millimetres"),
    ("10", "cm centimeter centimeters centimetre centimetres"),
    ("1000", "m meter meters metre metres"),
    ("1e6", "km"),
    ("25.4", 'in inch inches "'),
    ("304.8", "ft foot feet"),
)
MAXIMUM_MHZ = 300_000
GAIN_UNITS = ("dbi", "dbic", "dbd", "numeric", "linear")
SAR_UNITS = ("w/kg", "mw/g")
# A unit cannot hold a digit, so "m2", "m^2" and "m²" are first rewritten as "msq".
_SQUARED = re.compile(r"(?<=m) ?\^?[2²]", re.IGNORECASE)
_W_M2 = scale(("1", "w/msq"), ("10", "mw/cmsq"), ("0.01", "uw/cmsq"))
_GAIN_EXAMPLE = '"3 dBi", "0 dBd" or "1.62 numeric"'
_NAMED_CHARACTERS = 4 * limits.LINE_CHARACTERS  # room for every band by name
# 20 cm is called 7.87 in, which is 0.05 % less.
_SAME_DISTANCE = Decimal("1.001")


def _figures_mhz(plain: str) -> tuple[SpanMhz, ...]:
    """Parse frequencies that are all in figures: "2412, 2437 mhz" or "2402-2480 mhz"."""
    ends = [range_ends(item) for item in list_items(plain)]
    found = amounts(
        [end for pair in ends for end in pair], MHZ_PER_UNIT, '"2412, 2437 MHz" or "2402-2480 MHz"'
    )
    values = [float(number * MHZ_PER_UNIT[unit]) for number, unit in found]
    if not all(0.003 <= value <= MAXIMUM_MHZ for value in values):
        raise ValueError("is outside 3 kHz to 300 GHz; check the number and its unit")
    remaining = iter(values)
    spans = [list(islice(remaining, len(pair))) for pair in ends]
    if any(span[0] > span[-1] for span in spans):
        raise ValueError("has a range that runs backwards; write the lower frequency first")
    return tuple((span[0], span[-1]) for span in spans)


def frequencies_mhz(text: str, context: str = "") -> tuple[SpanMhz, ...]:
    """Parse values, ranges, bands and channels. A single value is a span with equal ends.

    `context` is the name of the mode or radio, which may tell whose channels they are.
    """
    plain = normalised(text)
    try:
        return _figures_mhz(plain)
    except ValueError:
        if not has_names(plain) or len(plain) > _NAMED_CHARACTERS:
            raise
    return named_spans(plain, context, _figures_mhz)


def bands_mhz(text: str, context: str = "") -> tuple[SpanMhz, ...]:
    """Parse a radio's bands, which are frequencies of a limited number."""
    bands = frequencies_mhz(text, context)
    if len(bands) > limits.BANDS:
        raise ValueError(f"has too many bands: the limit is {limits.BANDS}")
    return bands


def _in_mm(distance: Amount) -> Decimal:
    return distance.number * MM_PER_UNIT[distance.unit]


def _distance(plain: str) -> Amount:
    """Parse one distance. "<" gives no minimum, so only the customary "<5 mm" is allowed."""
    figure = re.sub("^<=?", "", lower_bound(plain))
    found = with_unit(figure, MM_PER_UNIT, '"5 mm" or "20 cm"')
    if not 0 <= _in_mm(found) <= 10**8:
        raise ValueError("is not a possible distance; write one from 0 mm to 100 km")
    if plain.startswith("<") and _in_mm(found) != 5:
        raise ValueError("gives no minimum; write the minimum distance that can occur")
    return found


def distance_mm(text: str) -> float:
    """Parse a distance. If it is given twice, as in "8 in / 20 cm", take the smaller.

    Where one is only the other in inches or feet, as in "20 cm (7.87 in)", take the metric one.
    """
    plain = normalised(text)
    stated = [_distance(part) for part in split_restatement(plain, slash=True) or [plain]]
    stated.sort(key=_in_mm)
    near, far = _in_mm(stated[0]), _in_mm(stated[-1])
    # One is the other rounded, so only the coarser rounding counts.
    if far - near > max(
        distance.half_digit * float(MM_PER_UNIT[distance.unit]) for distance in stated
    ):
        raise ValueError(f"disagrees with itself; {CHECK_BOTH}")
    imperial = MM_PER_UNIT[stated[0].unit] % 1 != 0
    return abs(float(far if imperial and far <= near * _SAME_DISTANCE else near))


def _dbi(number: Decimal | float, unit: str) -> float:
    """Convert a gain to dBi, and refuse plain dB."""
    if unit == "db":
        raise ValueError(
            f'does not say what it is relative to; write "{number} dBi" or "{number} dBd", '
            "as the antenna's data sheet has it (dBd is 2.15 dB more)"
        )
    if unit.startswith("db"):
        return float(number) + (DIPOLE_GAIN_DBI if unit == "dbd" else 0)
    if number <= 0:
        raise ValueError("is not possible; a numeric gain is more than 0")
    return to_db(float(number))


def _restated_dbi(pair: tuple[str, str]) -> float:
    """Take the higher gain of "50.0 (17 dbi)". A bare number is in the other kind of unit."""
    texts = [re.sub(r"^(numeric|linear)[ :=]*(.+)", r"\2 \1", upper_bound(part)) for part in pair]
    units = [amount(text, _GAIN_EXAMPLE).unit for text in texts]
    bare = "" if not any(units) else "numeric" if max(units).startswith("db") else "dbi"
    stated = [with_unit(text, (*GAIN_UNITS, "db"), _GAIN_EXAMPLE, bare) for text in texts]
    gains = [_dbi(*gain) for gain in stated]
    low, high = stated if gains[0] < gains[1] else stated[::-1]
    reach = _dbi(float(low.number) + low.half_digit, low.unit)
    if reach < _dbi(float(high.number) - high.half_digit, high.unit):
        raise ValueError(f"disagrees with itself; {CHECK_BOTH}")
    return max(gains)


def gains_dbi(text: str) -> tuple[float, ...]:
    """Parse one gain for each chain. "highest" gives none: the evaluation finds that gain."""
    if normalised(text) == "highest":
        return ()
    items = [upper_bound(item) for item in list_items(normalised(text))]
    if len(items) > limits.CHAINS:
        raise ValueError(f"has too many chains: the limit is {limits.CHAINS}")
    items = [
        f"{_restated_dbi(pair)!r} dbi" if (pair := split_restatement(item)) else item
        for item in items
    ]
    gains = tuple(_dbi(*gain) for gain in amounts(items, (*GAIN_UNITS, "db"), _GAIN_EXAMPLE))
    if not all(-150 <= gain <= 100 for gain in gains):
        raise ValueError("is not a possible gain; write one from -150 to 100 dBi")
    return gains


def single_gain_dbi(text: str) -> float:
    """Parse a gain, and refuse a list."""
    gains = gains_dbi(text)
    if len(gains) != 1:
        raise ValueError("is not one figure; give each antenna an item of its own, with its gain")
    return gains[0]


def loss_db(text: str) -> float:
    """Parse a cable loss such as "1.5 dB"."""
    number, _ = with_unit(lower_bound(normalised(text)), ("db",), '"1.5 dB"')
    if not 0 <= number <= 100:
        raise ValueError(
            "is not a possible loss; what a cable loses is a positive figure of at most 100 dB, "
            "and what an amplifier adds belongs in the power"
        )
    return float(number)


def share(text: str) -> float:
    """Parse an aperture efficiency such as "65 %" as a share of 1."""
    number, _ = with_unit(normalised(text), ("%", "percent"), '"65 %"')
    if not 1 < number <= 100:
        raise ValueError('is not a possible efficiency; write it in percent: 0.65 is "65 %"')
    return float(number) / 100


def sar_w_kg(text: str) -> float:
    """Parse a SAR such as "0.62 W/kg"."""
    number, _ = with_unit(upper_bound(normalised(text)), SAR_UNITS, '"0.62 W/kg"')
    if not 0 < number <= 10_000:
        raise ValueError("is not possible; write the reported SAR, which is more than 0")
    return float(number)


def power_density_w_m2(text: str) -> float:
    """Parse a power density such as "4.5 W/m2" or "0.45 mW/cm²"."""
    plain = upper_bound(normalised(_SQUARED.sub("sq", text)))
    number, unit = with_unit(plain, _W_M2, '"4.5 W/m2" or "0.45 mW/cm2"')
    if not 0 < number <= 100_000:
        raise ValueError("is not possible; write the reported power density, which is more than 0")
    return float(number * _W_M2[unit])
