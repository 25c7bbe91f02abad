"""Reads a power or gain that a lab computed, in decibels, with the size of its rounding.

A lab's figure is never refused. If it is an ambiguous number such as "6,250", the higher reading
counts, unless the lower one agrees with the row's own figures.
"""

from typing import NamedTuple

from rfreport.common.units import from_db, to_db
from rfreport.inputs import LabFigure
from rfreport.quantities import numbers, parsing, powers
from rfreport.quantities.numbers import Amount

# An EIRP or a stated power may be a sum of figures, each rounded to two decimal places.
SUM_ROUNDING_DB = 0.02
_FIELD_ROUNDING_DB = 0.15  # labs take 95.2 or 95.3 dB from dBµV/m at 3 m to get dBm


class RoundedLevel(NamedTuple):
    """A power or gain, and how far rounding may have moved it."""

    value: float  # dBm or dBi
    slack_db: float
    amount: Amount | None = None  # a power as it was typed
    lower_reading: "tuple[RoundedLevel, ...]" = ()  # one, if the number is ambiguous

    @property
    def least(self) -> float:
        """The minimum that could have been rounded to this figure."""
        return self.value - self.slack_db

    def exact(self) -> "RoundedLevel":
        """Take a declared maximum of "33 dBm" as exact, and not as 32.6 rounded."""
        whole = self.amount and self.amount.unit.startswith("db") and self.amount.half_digit > 0.1
        return RoundedLevel(self.value, 0.05) if whole else self

    def agrees(self, ours_dbm: float) -> bool:
        """Tell whether either reading of this power is ours, within its rounding."""
        near_dbm = [ours_dbm + step for step in (0, -self.slack_db, self.slack_db)]
        if self.amount and any(powers.agrees(from_db(dbm), self.amount) for dbm in near_dbm):
            return True
        if abs(ours_dbm - self.value) <= self.slack_db:
            return True
        return any(reading.agrees(ours_dbm) for reading in self.lower_reading)


def readings_of(figure: LabFigure, bare_unit: str = "") -> list[LabFigure]:
    """List the ways to read a lab's figure, lowest first: "6,250" gives "6.250" and "6250"."""
    if "," not in figure.text:
        return [figure]
    unit = figure.unit or bare_unit
    lower = numbers.replace_ambiguous(figure.text, unit, lambda number: number.as_decimal)
    higher = numbers.replace_ambiguous(figure.text, unit, lambda number: number.as_thousands)
    return [figure._replace(text=text) for text in dict.fromkeys([lower, higher])]


def _eirp_of_field(text: str, at_3_m: bool) -> RoundedLevel:
    if at_3_m and text.lower().endswith("/m"):
        text += " @ 3 m"
    eirp = powers.field_strength(text)
    return RoundedLevel(to_db(eirp.nominal_mw) + (eirp.tolerance_db or 0), _FIELD_ROUNDING_DB)


def _power(figure: LabFigure, unit: str) -> RoundedLevel:
    """Read a plain power such as "12.5", or else one such as "8 ± 1 dB" at its maximum."""
    if amount := powers.stated_power(figure.text, unit):
        one_decimal = amount.unit.startswith("db") and amount.half_digit == 0.05
        slack_db = SUM_ROUNDING_DB + 0.05 * one_decimal if figure.role in ("eirp", "erp") else 0
        return RoundedLevel(to_db(powers.milliwatts(amount)), slack_db, amount)
    has_unit = figure.text[-1:].isalpha() and not figure.text.lower().endswith("db")
    power_mw = powers.single_power_mw(f"{figure.text} {'' if has_unit else unit}")
    return RoundedLevel(to_db(power_mw), 0.01)


def stated_power(
    figure: LabFigure, bare_unit: str = "", at_3_m: bool = False
) -> RoundedLevel | None:
    """Read a lab's power in dBm, or its field strength as an EIRP. None if it is neither.

    `bare_unit` serves a column with no unit. `at_3_m` serves a field with no measuring distance.
    """
    levels = []
    for reading in readings_of(figure, bare_unit):
        try:
            if figure.role == "field_strength":
                levels.append(_eirp_of_field(reading.text, at_3_m))
            else:
                levels.append(_power(reading, figure.unit or bare_unit))
        except ValueError:
            continue
    if len(levels) == 2:
        return levels[1]._replace(lower_reading=(levels[0],))
    return levels[0] if levels else None


def stated_gain(figure: LabFigure) -> RoundedLevel | None:
    """Read a lab's gain in dBi, or None if it is not a gain. With no unit, it is numeric."""
    try:
        plain = numbers.normalised(readings_of(figure)[-1].text)
        number, unit = amount = numbers.amount(plain, "", figure.unit or "numeric")
        gain_dbi = parsing.single_gain_dbi(f"{number} {unit}")
    except ValueError:
        return None
    if unit.startswith("db"):
        return RoundedLevel(gain_dbi, 0)
    return RoundedLevel(gain_dbi, to_db(1 + amount.half_digit / float(number)))
