"""A power or gain that a lab worked out, in decibels, with how far its rounding reaches."""

from typing import NamedTuple

from rfreport.common.units import from_db, to_db
from rfreport.inputs import LabFigure
from rfreport.quantities import numbers, parsing, powers
from rfreport.quantities.numbers import Amount

# An EIRP is a sum of rounded figures.
_SUM_ROUNDING_DB = 0.02
_FIELD_ROUNDING_DB = 0.15  # labs take 95.2 or 95.3 dB from dBµV/m at 3 m to get dBm


class RoundedLevel(NamedTuple):
    value: float  # dBm or dBi
    slack_db: float
    amount: Amount | None = None  # a power as it was typed

    @property
    def least(self) -> float:
        return self.value - self.slack_db

    def exact(self) -> "RoundedLevel":
        """A maximum of "33 dBm" is declared, and is no 32.6 that was rounded."""
        whole = self.amount and self.amount.unit.startswith("db") and self.amount.half_digit > 0.1
        return RoundedLevel(self.value, 0.05) if whole else self

    def agrees(self, ours_dbm: float) -> bool:
        near = [ours_dbm + step for step in (0, -self.slack_db, self.slack_db)]
        typed = self.amount and any(powers.agrees(from_db(each), self.amount) for each in near)
        return bool(typed) or abs(ours_dbm - self.value) <= self.slack_db


def stated_power(
    claim: LabFigure, bare_unit: str = "", at_3_m: bool = False
) -> RoundedLevel | None:
    """A field strength gives its EIRP. None if the cell is no power."""
    try:
        if claim.role == "field_strength":
            unplaced = at_3_m and claim.text.lower().endswith("/m")
            found = powers.field_strength(claim.text + " @ 3 m" * unplaced)
            return RoundedLevel(
                to_db(found.nominal_mw) + (found.tolerance_db or 0), _FIELD_ROUNDING_DB
            )
        unit = claim.unit or bare_unit
        if amount := powers.stated_power(claim.text, unit):
            one_place = amount.unit.startswith("db") and amount.half_digit == 0.05
            slack_db = _SUM_ROUNDING_DB + 0.05 * one_place if claim.role in ("eirp", "erp") else 0
            return RoundedLevel(to_db(powers.milliwatts(amount)), slack_db, amount)
        has_unit = claim.text[-1:].isalpha() and not claim.text.lower().endswith("db")
        return RoundedLevel(
            to_db(powers.single_power_mw(f"{claim.text} {'' if has_unit else unit}")), 0.01
        )
    except ValueError:
        return None


def stated_gain(claim: LabFigure) -> RoundedLevel | None:
    try:
        plain = numbers.normalised(claim.text)
        number, unit = amount = numbers.amount(plain, "", claim.unit or "numeric")
        value = parsing.single_gain_dbi(f"{number} {unit}")
    except ValueError:
        return None
    linear = not unit.startswith("db")
    return RoundedLevel(value, to_db(1 + amount.half_digit / float(number)) if linear else 0)
