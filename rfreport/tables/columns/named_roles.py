"""The roles that a user can give to columns in the spec: `columns: {Pavg: power in dBm}`."""

import json
from collections.abc import Mapping
from typing import NamedTuple

from rfreport.common.problems import suggestion
from rfreport.errors import quoted
from rfreport.tables.cell_text import (
    DIMENSION_BY_UNIT,
    capitalise_units,
    dimension_of,
    normalise_text,
    unit_of,
)

_POWER_UNITS = ("dBm", "mW", "W", "dBW")
# The keys of a mode whose values are words, and which a column can supply.
WORD_KEYS = ("body", "mimo", "method", "reflection", "service_limit")
_ROLES_WITHOUT_UNIT = (
    *("mode", "channel", "band", "chain", "antenna", "place", "position"),
    *WORD_KEYS,
    *("label", "result", "limit", "ignore"),
)
# Each role, with the units that are offered for it. The first is the usual one.
ROLES: dict[str, tuple[str, ...]] = {
    "power": _POWER_UNITS,
    "chain power": _POWER_UNITS,
    "measured_power": _POWER_UNITS,
    "eirp": _POWER_UNITS,
    "erp": _POWER_UNITS,
    "field_strength": ("dBuV/m @ 3 m", "dBuV/m @ 10 m"),
    "tolerance": ("dB", "%"),
    "frequencies": ("MHz", "GHz", "kHz"),
    "gain": ("dBi", "dBd", "numeric"),
    "cable_loss": ("dB",),
    "duty_cycle": ("%", "dB"),
    "separation": ("mm", "cm", "m"),
    "sar": ("W/kg",),
    "sar_10g": ("W/kg",),
    "power_density": ("W/m2", "mW/cm2"),
    "e": ("V/m",),
    "h": ("A/m", "uT"),
    "distance": ("cm", "mm", "m"),
    **dict.fromkeys(_ROLES_WITHOUT_UNIT, ()),
}
_OTHER_SPELLINGS = {"name": "mode", "frequency": "frequencies", "chain_power": "chain power"}


class NamedRole(NamedTuple):
    """What the spec says about a column."""

    role: str  # a key of ROLES
    unit: str  # in lower case; empty if the spec gives none


def _offered_dimensions(role: str) -> set[str]:
    """Return the dimensions of the units that are offered for a role."""
    return {dimension_of(unit.lower()) for unit in ROLES[role]}


def _accepted_dimensions(role: str) -> set[str]:
    """Return the dimensions that a role's unit may have."""
    if role in ("result", "limit"):
        return set(DIMENSION_BY_UNIT.values())
    if role == "field_strength":
        return {"field", "magnetic"}
    return _offered_dimensions(role)


def parse_named_role(text: str) -> NamedRole:
    """Parse text such as "power in dBm". A ValueError has the end of a sentence about the text."""
    role_text, _, unit_text = normalise_text(text).partition(" in ")
    role = role_text.replace(" ", "_").replace("-", "_")
    role = _OTHER_SPELLINGS.get(role, role)
    if role not in ROLES:
        raise ValueError(f"is no role of a column; {suggestion(role_text, ROLES)}")
    unit = unit_of(unit_text) or ""
    if unit_text and dimension_of(unit) not in _accepted_dimensions(role):
        example = f"{role} in {ROLES[role][0]}" if ROLES[role] else role
        raise ValueError(f"has a unit that does not fit the role; write {quoted(example)}")
    return NamedRole(role, unit)


def _choices_for_role(role: str, unit: str, is_likeliest: bool) -> list[str]:
    """Return the ways to give one role to a column in `unit`: "gain in dBi", "gain in dBd"."""
    if not ROLES[role]:
        return [role]
    lacks_distance = role == "field_strength" and "@" not in unit
    if dimension_of(unit) in _offered_dimensions(role) and not lacks_distance:
        return [f"{role} in {capitalise_units(unit)}"]
    if is_likeliest or not unit:
        return [f"{role} in {offered_unit}" for offered_unit in ROLES[role]]
    return []


def choices(role: str, unit: str) -> tuple[str, ...]:
    """List what `columns` could say of a column: its likeliest role, then all that fit its unit."""
    texts = []
    for candidate in sorted(ROLES, key=lambda candidate: candidate != role):
        texts += _choices_for_role(candidate, unit, is_likeliest=candidate == role)
    return tuple(texts)


def columns_line(choice_by_key: Mapping[str, str]) -> str:
    """Return the line of YAML that gives columns their roles: `columns: {"P": power in dBm}`."""
    pairs = (
        f"{json.dumps(key, ensure_ascii=False)}: {choice}" for key, choice in choice_by_key.items()
    )
    return f"columns: {{{', '.join(pairs)}}}"
