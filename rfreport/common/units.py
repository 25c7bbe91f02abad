"""Conversions and comparisons that every rule shares."""

from math import log10, pi

DIPOLE_GAIN_DBI = 2.15
LIGHT_MM_MHZ = 299_792.458

# Portable is closer than this (47 CFR 2.1093); from here on a device is mobile (2.1091).
MOBILE_FROM_MM = 200.0

# Far above floating-point noise, far below any digit that a lab can measure.
NOISE = 1e-9


def from_db(decibels: float) -> float:
    return float(10 ** (decibels / 10))


def to_db(ratio: float) -> float:
    return 10 * log10(ratio)


def at_most(value: float, limit: float) -> bool:
    """Return whether value ≤ limit, allowing for floating-point noise."""
    return value <= limit * (1 + NOISE)


def near_field_mm(frequency_mhz: float) -> float:
    """Return λ/2π, the edge of the reactive near field."""
    return LIGHT_MM_MHZ / frequency_mhz / (2 * pi)
