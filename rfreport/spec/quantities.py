"""Frequencies, distances, gains and the like, from text to base units. Powers are in powers.py."""

import re
from decimal import Decimal
from itertools import islice
from typing import NamedTuple

from rfreport.inputs import SpanMhz
from rfreport.spec import limits
from rfreport.spec.numerals import amount, amounts, list_items, normalised, range_ends, with_unit
from rfreport.units import DIPOLE_GAIN_DBI, to_db


def _scale(*rows: tuple[str, str]) -> dict[str, Decimal]:
    return {name: Decimal(factor) for factor, names in rows for name in names.split()}


MHZ = _scale(
    ("1e-6", "hz hertz"),
    ("1e-3", "khz kilohertz"),
    ("1", "mhz megahertz"),
    ("1e3", "ghz gigahertz"),
)
MM = _scale(
    ("1", "mm millimeter millimeters millimetre millimetres"),
    ("10", "cm centimeter centimeters centimetre centimetres"),
    ("1000", "m meter meters metre metres"),
    ("1e6", "km"),
    ("25.4", 'in inch inches "'),
    ("304.8", "ft foot feet"),
)
GAIN_UNITS = ("dbi", "dbd", "numeric", "linear")
SAR_UNITS = ("w/kg", "mw/g")
_SECONDS = _scale(("1", "s sec"), ("1e-3", "ms msec"), ("1e-6", "us usec"), ("60", "min"))


def frequencies_mhz(text: str) -> tuple[SpanMhz, ...]:
    """Values and ranges. A single value is a span whose ends are equal."""
    ends = [range_ends(item) for item in list_items(normalised(text))]
    found = amounts(
        [end for pair in ends for end in pair], MHZ, '"2412, 2437 MHz" or "2402-2480 MHz"'
    )
    values = [float(number * MHZ[unit]) for number, unit in found]
    if not all(0.003 <= value <= 300_000 for value in values):
        raise ValueError("is outside 3 kHz to 300 GHz; check the number and its unit")
    remaining = iter(values)
    spans = [list(islice(remaining, len(pair))) for pair in ends]
    if any(span[0] > span[-1] for span in spans):
        raise ValueError("has a range that runs backwards; write the lower frequency first")
    return tuple((span[0], span[-1]) for span in spans)


def bands_mhz(text: str) -> tuple[SpanMhz, ...]:
    bands = frequencies_mhz(text)
    if len(bands) > limits.BANDS:
        raise ValueError(f"has too many bands: the limit is {limits.BANDS}")
    return bands


def distance_mm(text: str) -> float:
    plain = normalised(text)
    number, unit = with_unit(re.sub("^[<>]=?", "", plain), MM, '"5 mm" or "20 cm"')
    millimetres = number * MM[unit]
    if not 0 <= millimetres <= 10**8:
        raise ValueError("is not a possible distance; write one from 0 mm to 100 km")
    if plain.startswith("<") and millimetres != 5:
        raise ValueError("gives no minimum; write the least distance that can occur")
    return abs(float(millimetres))


def gains_dbi(text: str) -> tuple[float, ...]:
    """One gain for each chain; none for `highest`, which the evaluation finds."""
    if normalised(text) == "highest":
        return ()
    items = list_items(normalised(text))
    if len(items) > limits.CHAINS:
        raise ValueError(f"has too many chains: the limit is {limits.CHAINS}")
    gains = []
    for number, unit in amounts(items, (*GAIN_UNITS, "db"), '"3 dBi", "0 dBd" or "1.62 numeric"'):
        if unit == "db":
            raise ValueError(
                f'does not say what it is relative to; write "{number} dBi" or "{number} dBd"'
            )
        if unit.startswith("db"):
            gains.append(float(number) + (DIPOLE_GAIN_DBI if unit == "dbd" else 0))
        elif number > 0:
            gains.append(to_db(float(number)))
        else:
            raise ValueError("is not possible; a numeric gain is more than 0")
    if not all(-150 <= gain <= 100 for gain in gains):
        raise ValueError("is not a possible gain; write one from -150 to 100 dBi")
    return tuple(gains)


def single_gain_dbi(text: str) -> float:
    gains = gains_dbi(text)
    if len(gains) != 1:
        raise ValueError("is not one figure; give each antenna an item of its own, with its gain")
    return gains[0]


def loss_db(text: str) -> float:
    number, _ = with_unit(normalised(text), ("db",), '"1.5 dB"')
    if not 0 <= number <= 100:
        raise ValueError('is not a possible loss; write it as a positive figure, like "1.5 dB"')
    return float(number)


class Duty(NamedTuple):
    share: float
    period_s: float | None = None  # where it was given in times


def duty(text: str) -> Duty:
    period_s = None
    example = '"25 %", "1/4" or "2.5 ms / 10 ms"'
    on, slash, period = normalised(text).partition("/")
    if not slash:
        share = with_unit(on, ("%", "percent"), example).number / 100
    else:
        parts = [amount(on, example), amount(period, example)]
        if any(part.unit for part in parts):
            timed = amounts([on, period], _SECONDS, example)
            parts = [part._replace(number=part.number * _SECONDS[part.unit]) for part in timed]
            period_s = float(parts[1].number)
        share = parts[0].number / parts[1].number if parts[1].number > 0 else Decimal(0)
    if not Decimal("1e-9") <= share <= 1:
        raise ValueError("is not possible; a duty cycle is more than 0 and at most 100 %")
    return Duty(float(share), period_s)


def share(text: str) -> float:
    number, _ = with_unit(normalised(text), ("%", "percent"), '"65 %"')
    if not 1 < number <= 100:
        raise ValueError('is not a possible efficiency; write it in percent, like "65 %"')
    return float(number) / 100


def sar_w_kg(text: str) -> float:
    number, _ = with_unit(normalised(text), SAR_UNITS, '"0.62 W/kg"')
    if not 0 < number <= 10_000:
        raise ValueError("is not possible; write the reported SAR, which is more than 0")
    return float(number)
