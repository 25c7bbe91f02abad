"""Parses a probe's readings of the electric and the magnetic field."""

from rfreport.common.units import from_db
from rfreport.quantities.numbers import normalised, with_unit
from rfreport.quantities.restatements import upper_bound

_MICROTESLA_PER_A_M = 1.2566

# What one unit, or 0 dB, is in V/m or in A/m.
E_UNITS = {"v/m": 1, "mv/m": 1e-3, "kv/m": 1e3, "uv/m": 1e-6, "dbv/m": 1, "dbuv/m": 1e-6}
H_UNITS = {"a/m": 1, "ma/m": 1e-3, "ua/m": 1e-6, "dba/m": 1, "dbua/m": 1e-6}
_MICROTESLA = {"nt": 1e-3, "ut": 1, "mt": 1e3, "gauss": 100}
_MICROTESLA |= dict.fromkeys(("mg", "mgs", "mgauss", "milligauss"), 0.1)
H_UNITS |= {name: ut / _MICROTESLA_PER_A_M for name, ut in _MICROTESLA.items()}
# Kept out of H_UNITS, by which a table's cells are classified: there "5G" and "1 g" are no fields.
_SHORT_GAUSS = dict.fromkeys(("g", "gs"), H_UNITS["gauss"])


def _level(text: str, units: dict[str, float], example: str) -> float:
    """Parse a field in one of `units`, and convert it to V/m or A/m."""
    # A reading under the probe's floor counts as that floor.
    number, unit = with_unit(upper_bound(normalised(text)), units, example)
    level = units[unit] * (from_db(min(float(number), 400) / 2) if "db" in unit else float(number))
    if not 0 <= level <= 1e9:
        raise ValueError("is not a possible field; check the number and its unit")
    return level


def electric_v_m(text: str) -> float:
    """Parse an electric field such as "120 dBuV/m"."""
    return _level(text, E_UNITS, '"2.1 V/m"')


def magnetic_a_m(text: str) -> float:
    """Parse a magnetic field such as "0.35 uT"."""
    return _level(text, H_UNITS | _SHORT_GAUSS, '"0.28 A/m", "0.35 uT" or "3.5 mG"')
