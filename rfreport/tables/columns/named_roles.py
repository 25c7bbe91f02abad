"""The roles that `columns` may name, and the line to paste for a column that is unclear."""

import json
from collections.abc import Iterable
from typing import NamedTuple

from rfreport.common.problems import suggestion
from rfreport.errors import quoted
from rfreport.tables.cell_text import DIMENSIONS, dimension_of, folded, shown, unit_of

# Each role, with the units that it takes. The first of them is the usual one.
_POWER = ("dBm", "mW", "W", "dBW")
ROLES: dict[str, tuple[str, ...]] = {
    "power": _POWER,
    "chain power": _POWER,
    "measured_power": _POWER,
    "eirp": _POWER,
    "erp": _POWER,
    "field_strength": ("dBuV/m @ 3 m", "dBuV/m @ 10 m"),
    "tolerance": ("dB", "%"),
    "frequencies": ("MHz", "GHz", "kHz"),
    "gain": ("dBi", "dBd", "numeric"),
    "cable_loss": ("dB",),
    "duty_cycle": ("%", "dB"),
    "separation": ("mm", "cm", "m"),
    "sar": ("W/kg",),
    "sar_10g": ("W/kg",),
    "e": ("V/m",),
    "h": ("A/m", "uT"),
    "distance": ("cm", "mm", "m"),
}
WORD_KEYS = ("body", "mimo", "method", "reflection", "service_limit")
ROLES |= dict.fromkeys(("mode", "channel", "band", "chain", "antenna", "place", *WORD_KEYS), ())
ROLES |= dict.fromkeys(("label", "result", "limit", "ignore"), ())
_ALSO = {"name": "mode", "frequency": "frequencies", "chain_power": "chain power"}


class NamedRole(NamedTuple):
    role: str
    unit: str


def named_role(text: str) -> NamedRole:
    """From `power in dBm`. A fault is a ValueError, as for a quantity."""
    words, _, typed = folded(text).partition(" in ")
    role = words.replace(" ", "_").replace("-", "_")
    role = _ALSO.get(role, role)
    if role not in ROLES:
        raise ValueError(f"is no role of a column; {suggestion(words, ROLES)}")
    unit = unit_of(typed) or ""
    fitting = {dimension_of(each.lower()) for each in ROLES[role]}
    fitting |= {"magnetic"} if role == "field_strength" else set()
    if role in ("result", "limit"):
        fitting = {*DIMENSIONS.values()}
    if typed and dimension_of(unit) not in fitting:
        advice = f"write {quoted(' in '.join([role, *ROLES[role][:1]]))}"
        raise ValueError(f"has a unit that does not fit the role; {advice}")
    return NamedRole(role, unit)


def choices(role: str, unit: str) -> tuple[str, ...]:
    """What `columns` could say of a column: its likeliest role, then all that fit its unit."""

    def said(each: str) -> list[str]:
        fits = dimension_of(unit) in {dimension_of(other.lower()) for other in ROLES[each]}
        if fits and ("@" in unit or each != "field_strength"):
            return [f"{each} in {shown(unit)}"]
        open_unit = each == role or not unit
        return (
            [f"{each} in {other}" for other in ROLES[each] if open_unit] if ROLES[each] else [each]
        )

    order = sorted(ROLES, key=lambda each: (each != role, not ROLES[each]))
    return tuple(text for each in order for text in said(each))


def line_to_paste(keys: Iterable[str], choice: str) -> str:
    pairs = (f"{json.dumps(key, ensure_ascii=False)}: {choice}" for key in keys)
    return f"columns: {{{', '.join(pairs)}}}"
