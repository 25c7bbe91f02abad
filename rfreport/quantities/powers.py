"""Parses powers and field strengths, with their tolerances, ranges and restatements."""

import re
from contextlib import suppress
from typing import NamedTuple

from rfreport.common import limits, printing
from rfreport.common.units import DIPOLE_GAIN_DBI, at_most, from_db, to_db
from rfreport.inputs import ServiceLimit
from rfreport.quantities.numbers import (
    NUMBER,
    Amount,
    amount,
    amounts,
    list_items,
    normalised,
    range_ends,
    with_unit,
)
from rfreport.quantities.parsing import distance_mm
from rfreport.quantities.restatements import CHECK_BOTH, split_restatement, upper_bound


class Unit(NamedTuple):
    """A unit of power or of field strength."""

    symbol: str
    base: float  # mW or V/m, at one unit or at 0 dB

    @property
    def logarithmic(self) -> bool:
        return self.symbol.startswith("dB")


def _units(*rows: tuple[str, float, str]) -> dict[str, Unit]:
    """Make a table of units from rows of a symbol, its base and its spellings."""
    return {name: Unit(symbol, base) for symbol, base, names in rows for name in names.split()}


POWER_UNITS = _units(
    ("dBm", 1, "dbm dbmw"),
    ("dBW", 1e3, "dbw"),
    ("nW", 1e-6, "nw"),
    ("µW", 1e-3, "uw microwatt microwatts"),
    ("mW", 1, "mw milliwatt milliwatts"),
    ("W", 1e3, "w watt watts"),
    ("kW", 1e6, "kw kilowatt kilowatts"),
    ("MW", 1e9, "megawatt megawatts"),
)
_FREE_SPACE_OHMS = 377  # a magnetic field is taken as that of a plane wave
FIELD_UNITS = _units(
    ("dBµV/m", 1e-6, "dbuv/m"),
    ("dBmV/m", 1e-3, "dbmv/m"),
    ("µV/m", 1e-6, "uv/m"),
    ("mV/m", 1e-3, "mv/m"),
    ("V/m", 1, "v/m"),
    ("dBµA/m", 1e-6 * _FREE_SPACE_OHMS, "dbua/m"),
    ("µA/m", 1e-6 * _FREE_SPACE_OHMS, "ua/m"),
    ("mA/m", 1e-3 * _FREE_SPACE_OHMS, "ma/m"),
    ("A/m", _FREE_SPACE_OHMS, "a/m"),
)
_POWER_EXAMPLE = '"9.5 dBm", "8.91 mW" or "8.5 ± 1 dBm"'
_RESTATED_EXAMPLE = '"12.76 dBm (0.0189 W)"'
_FIELD_EXAMPLE = '"96.7 dBuV/m @ 3 m"'


class Tolerance(NamedTuple):
    """How far a power may rise, and how that is printed."""

    decibels: float
    text: str


class Power(NamedTuple):
    """A power as parsed, and how it is printed. A field strength becomes its EIRP."""

    nominal_mw: float
    text: str
    tolerance_db: float | None = None
    measured_at_mm: float | None = None
    chains: int = 0  # how many powers were added up to give it, if it is a sum

    @property
    def maximum_mw(self) -> float:
        """The top of its tolerance: 10 mW for "9 ± 1 dBm"."""
        return self.nominal_mw * from_db(self.tolerance_db or 0)


def milliwatts(found: Amount) -> float:
    """Convert a power to mW, and refuse an impossible one."""
    unit = POWER_UNITS[found.unit]
    if not unit.logarithmic and found.number <= 0:
        raise ValueError(f"is not possible; a power in {unit.symbol} is more than 0")
    number = float(found.number)
    return _checked_mw(unit.base * (from_db(min(number, 300)) if unit.logarithmic else number))


def _checked_mw(power_mw: float) -> float:
    if not 1e-20 <= power_mw <= 1e12:
        raise ValueError("is not a possible power; check the number and its unit")
    return power_mw


def _tolerance(found: Amount) -> Tolerance:
    """Convert a tolerance in dB or % to dB, and refuse an impossible one."""
    number = float(found.number)
    if not 0 <= number <= (1000 if found.unit == "%" else 30):
        raise ValueError("has an impossible tolerance; write how far the power may rise")
    if found.unit == "%":
        return Tolerance(to_db(1 + number / 100), f"{found.number:f} %")
    return Tolerance(number, f"{found.number:f} dB")


def tolerance(text: str) -> Tolerance:
    """Parse a tolerance by itself: "1 dB", "± 20 %" or "+1/-2 dB"."""
    plain = _keep_rise(_normalised_figure(text)).removeprefix("±")
    return _tolerance(with_unit(plain, ("db", "%"), '"1 dB" or "20 %"'))


def _keep_rise(text: str) -> str:
    """Reduce "+1/-2 db" or "-2/+1 db" to "+1 db"."""
    rise, fall = r"\+ ?([\d.,]+)", r"- ?[\d.,]+"
    text = re.sub(rf"{rise} ?(db|%|) ?/ ?{fall} ?(?:\2(?![a-z]))?", r"+\1\2 ", text)
    return re.sub(rf"{fall} ?(?:db|%|) ?/ ?{rise}", r"+\1", text).strip()


def _split_tolerance(text: str) -> tuple[str, str | None]:
    """Split "8 ± 1 dbm" or "8 dbm (± 1 db)" into the figure and its signed tolerance."""
    text = re.sub(r"\( ?([±+][^()]*)\)|^\(([^()]*±[^()]*)\)", r"\1\2 ", _keep_rise(text))
    text = " ".join(text.split())
    # A plus that ends a range, as in "-2 to +2 dBm", or an exponent starts no tolerance.
    found = re.fullmatch(r"(.*?)(±.*)|([^~]*?(?:\d|dbm|w|watts?|/m)) *(\+.*)", text)
    if not found:
        return text, None
    return (found[1] or found[3] or "").strip(), (found[2] or found[4]).strip()


def _with_tolerance(
    figure: str, spread: str, units: dict[str, Unit], example: str
) -> tuple[Amount, float, str]:
    """Parse a figure and its tolerance. Give the figure, the rise in dB and the printed text."""
    sign, spread = spread[0], spread[1:].strip()
    # "8 ± 1 dB dBm" is what a table gives: the cell, then its column's unit.
    relative = re.fullmatch(r"(.*?(?:db|%)) +([a-z/]+)", spread)
    spread, last_unit = relative.groups() if relative else (spread, "")
    plus = amount(spread, example)
    bare_unit = last_unit or (plus.unit if plus.unit in units else "")
    nominal = with_unit(figure, units, example, bare_unit)
    unit = units[nominal.unit]
    if plus.unit == "%" or (plus.unit == "db" and not unit.logarithmic):
        decibels, text = _tolerance(plus)
        # A share of a field strength counts twice in its power.
        decibels *= 2 if plus.unit == "%" and units is FIELD_UNITS else 1
        return nominal, decibels, f"{nominal.number:f} {unit.symbol} {sign} {text}"
    text = f"{nominal.number:f}{sign}{plus.number:f} {unit.symbol}"
    if sign == "+" and nominal.number < 0 and plus.unit != "db":
        raise ValueError(
            f'reads as a range or a tolerance; write "{nominal.number:f} to {plus.number:f} dBm" '
            f'or "{nominal.number:f} dBm + {plus.number:f} dB"'
        )
    return nominal, _rise_db(nominal, plus, units), text


def _rise_db(nominal: Amount, plus: Amount, units: dict[str, Unit]) -> float:
    """Convert a tolerance in the figure's own unit to dB: "8 ± 1 dbm" or "10 ± 2 mw"."""
    unit = units[nominal.unit]
    if unit.logarithmic and plus.unit in ("", "db", nominal.unit):
        return _tolerance(plus).decibels
    if units.get(plus.unit) == unit and nominal.number > 0 and plus.number >= 0:
        decibels = to_db(float(1 + plus.number / nominal.number))
        return decibels * (2 if units is FIELD_UNITS else 1)
    raise ValueError('has an unclear tolerance; give it in "dB" or "%"')


def _shown(found: Amount, units: dict[str, Unit]) -> str:
    return f"{found.number:f} {units[found.unit].symbol}"


def agrees(power_mw: float, stated: Amount) -> bool:
    """Tell whether `stated` is this power, within its own rounding."""
    unit = POWER_UNITS[stated.unit]
    ours = to_db(power_mw / unit.base) if unit.logarithmic else power_mw / unit.base
    # The other figure was rounded too: by up to 0.005 dB, at the two decimals that labs print.
    slack = 0.005 if unit.logarithmic else ours * 0.0012
    if not unit.logarithmic and stated.half_digit == 0.5 and stated.number % 10 == 0:
        slack = ours * 0.005  # 27 dBm is commonly called 500 mW
    return abs(ours - float(stated.number)) <= stated.half_digit + slack


def _power_or_range(text: str) -> Power:
    """Parse a power that is given once: "9 dbm", "8 ± 1 dbm" or "0 to 5 dbm"."""
    figure, spread = _split_tolerance(text)
    if spread is not None:
        nominal, decibels, shown = _with_tolerance(figure, spread, POWER_UNITS, _POWER_EXAMPLE)
        return Power(milliwatts(nominal), shown, decibels)
    ends = amounts(range_ends(figure), POWER_UNITS, _POWER_EXAMPLE)
    if len(ends) == 1:
        return Power(milliwatts(ends[0]), _shown(ends[0], POWER_UNITS))
    # A range states its own top, as a tolerance does.
    from_nothing = ends[0].number == 0 and not POWER_UNITS[ends[0].unit].logarithmic
    top_mw = max(map(milliwatts, ends[1:] if from_nothing else ends))
    low = f"{ends[0].number:f}" if ends[0].unit == ends[1].unit else _shown(ends[0], POWER_UNITS)
    return Power(top_mw, f"{low} to {_shown(ends[1], POWER_UNITS)}", 0)


def _normalised_figure(text: str) -> str:
    if len(text) > limits.LINE_CHARACTERS:
        raise ValueError("is too long to be a figure")
    return normalised(text)


def _restated_mw(first: Power, second: Amount) -> float:
    """Find whether `second` restates the nominal or the maximum power. Refuse it if neither."""
    maximum_mw = first.maximum_mw
    for power_mw in (first.nominal_mw, maximum_mw):
        if agrees(power_mw, second):
            return power_mw
    decibels, shown_mw = printing.fixed(to_db(maximum_mw), 2), printing.power(maximum_mw)
    raise ValueError(
        f"disagrees with itself: the first figure is {decibels} dBm or {shown_mw} mW; {CHECK_BOTH}"
    )


def _higher_of_two(first_text: str, second_text: str) -> Power:
    """Take the higher power of "20.8 dbm / 120 mw", if the two agree within their rounding."""
    second = with_unit(second_text, POWER_UNITS, _RESTATED_EXAMPLE)
    if re.fullmatch(NUMBER, first_text):
        first_text += " mw" if POWER_UNITS[second.unit].logarithmic else " dbm"
    first = _power_or_range(first_text)
    # Either may be the one that was rounded.
    coarser = stated_power(first_text, "")
    alike = coarser and agrees(milliwatts(second), coarser)
    rise = milliwatts(second) / (first.nominal_mw if alike else _restated_mw(first, second))
    if at_most(rise, 1):
        return first
    text = f"{first.text} ({_shown(second, POWER_UNITS)})"
    return first._replace(nominal_mw=first.nominal_mw * rise, text=text)


def power(text: str) -> Power:
    """Parse a power in any of the forms in docs/quantities.md."""
    plain = upper_bound(_normalised_figure(text))
    # In this form the first figure counts: released exhibits rest on that.
    restated = re.fullmatch(r"(.+?) ?\((?! ?\+[^()]*(?:db|%) ?\))([^±()/]+)\)", plain)
    if restated and not re.fullmatch(NUMBER, restated[1]):
        first = _power_or_range(restated[1])
        _restated_mw(first, with_unit(restated[2], POWER_UNITS, _RESTATED_EXAMPLE))
        return first
    try:
        return _power_or_range(plain)
    except ValueError:
        if not (pair := split_restatement(plain, slash=True)):
            raise
    return _higher_of_two(*pair)


def single_power_mw(text: str) -> float:
    """Parse a measured or peak power, and take the top of any tolerance."""
    return power(text).maximum_mw


def rated_power_mw(text: str) -> float:
    """Parse a charger's rating. Of several steps, as in "5/7.5/10/15 W", take the highest."""
    plain = re.sub(
        r"[ (]*(?<![a-z])max(?:imum)?\b[.:) ]*|(?<=w)max\b", " ", _normalised_figure(text)
    )
    plain = re.sub(r",? or | ?\| ?|(?<=w) (?=\d)", "/", plain.strip())
    steps = [upper_bound(step) for step in list_items(plain)]
    with suppress(ValueError):
        return single_power_mw(text)
    if len(steps) == 1:
        return single_power_mw(plain)
    return max(map(milliwatts, amounts(steps, POWER_UNITS, '"15 W" or "5/7.5/10/15 W"')))


def service_limit(text: str) -> ServiceLimit:
    """Parse a radio service's limit such as "7 W ERP", and convert it to EIRP."""
    found = re.fullmatch(r"(.+?) ?\(?e\.?(i\.?)?r\.?p\.?\)?", _normalised_figure(text))
    if not found:
        raise ValueError('must say whether it is EIRP or ERP, like "1 W EIRP" or "7 W ERP"')
    stated = with_unit(found[1], POWER_UNITS, '"1 W EIRP"')
    return ServiceLimit(
        eirp_mw=milliwatts(stated) * from_db(0 if found[2] else DIPOLE_GAIN_DBI),
        text=f"{_shown(stated, POWER_UNITS)} {'EIRP' if found[2] else 'ERP'}",
    )


def field_eirp_mw(number: float, unit: str, at_mm: float) -> float:
    """Convert a field strength by EIRP = (E d)² / 30, in watts, V/m and metres."""
    field = FIELD_UNITS[unit]
    in_base_units = from_db(min(number, 400) / 2) if field.logarithmic else max(number, 0)
    return (field.base * in_base_units * at_mm / 1000) ** 2 / 30 * 1000


def field_strength(text: str) -> Power:
    """Parse a field strength such as "96.7 dBuV/m @ 3 m" as its EIRP."""
    # A tolerance after the distance belongs to the field strength.
    plain = re.sub(r"(@[^±()]*)(±[^()]*(?:db|%))$", r"\2 \1", _normalised_figure(text))
    found = re.fullmatch(r"(.+?),? ?(?:\(? ?(?:@|at(?![a-z]))|\()([^()±]+)\)?", plain)
    if not found:
        raise ValueError(
            f"does not name its measuring distance; add the test's own, like {_FIELD_EXAMPLE}"
        )
    if re.search(r"db[um]v(?! ?/)", found[1]):
        raise ValueError(
            "has a receiver's unit, which does not fit here; write the field strength, "
            f"with the antenna factor and cable loss added, like {_FIELD_EXAMPLE}"
        )
    figure, spread = _split_tolerance(found[1])
    decibels = None
    if spread is None:
        nominal = with_unit(figure, FIELD_UNITS, _FIELD_EXAMPLE)
        shown = _shown(nominal, FIELD_UNITS)
    else:
        nominal, decibels, shown = _with_tolerance(figure, spread, FIELD_UNITS, _FIELD_EXAMPLE)
    if re.search("[<>]", found[2]):
        raise ValueError(f"needs the exact measuring distance, like {_FIELD_EXAMPLE}")
    at_mm = distance_mm(found[2])
    if at_mm == 0:
        raise ValueError(f"needs a measuring distance above 0, like {_FIELD_EXAMPLE}")
    eirp_mw = _checked_mw(field_eirp_mw(float(nominal.number), nominal.unit, at_mm))
    return Power(eirp_mw, f"{shown} at {printing.plain(at_mm / 1000)} m", decibels, at_mm)


def stated_power(text: str, column_unit: str) -> Amount | None:
    """Parse a plain power in a lab's column, keeping its digits. None if it is not one."""
    try:
        found = with_unit(_normalised_figure(text), POWER_UNITS, "", column_unit)
        milliwatts(found)
    except ValueError:
        return None
    return found
