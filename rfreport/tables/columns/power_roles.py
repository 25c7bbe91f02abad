"""Tells which power a column in dBm or watts holds, from the words of its header."""

from typing import NamedTuple

from rfreport.tables.columns.roles import UNCLEAR
from rfreport.tables.header_words import ParsedHeader


class PowerRule(NamedTuple):
    """Gives a role to the headers that have certain tags of words.toml."""

    example: str  # a header that this rule decides
    role: str
    any_of: tuple[str, ...]  # the header needs one of these tags,
    together_with: tuple[str, ...] = ()  # and one of these, if any are listed,
    unless: tuple[str, ...] = ()  # and none of these

    def matches(self, header: ParsedHeader) -> bool:
        """Whether the rule applies to the header."""
        if self.together_with and not header.has(*self.together_with):
            return False
        return header.has(*self.any_of) and not header.has(*self.unless)


# The first rule that matches decides.
POWER_RULES = (
    # Not the transmitter's power. "Tune-up limit" and "Max. limit" are, so they pass these rules.
    PowerRule("Exemption threshold", "limit", ("threshold",)),
    PowerRule("Power limit", "limit", ("limit",), unless=("tune-up", "max")),
    PowerRule("Max. EIRP limit", "limit", ("limit",), ("eirp", "erp"), unless=("tune-up",)),
    PowerRule("Greater of power and ERP", "result", ("greater",)),
    PowerRule("Rx sensitivity", "unused", ("margin", "unrelated", "safe")),
    PowerRule("Min. power", "unused", ("min",), unless=("max",)),
    PowerRule("Power setting", "detail", ("setting",), unless=("tune-up",)),
    # The user has to say what these are.
    PowerRule("Reduced power", UNCLEAR, ("other", "gain")),
    PowerRule("Power offset", UNCLEAR, ("correction", "loss"), unless=("including",)),
    PowerRule("EIRP/ERP", UNCLEAR, ("eirp",), together_with=("erp",)),
    # Radiated powers.
    PowerRule("Max. EIRP", "eirp", ("eirp",)),
    PowerRule("Max. ERP", "erp", ("erp",)),
    PowerRule("Radiated power", UNCLEAR, ("radiated", "field")),
    # Conducted powers.
    PowerRule("Time-averaged power", "time-averaged", ("time-averaged",), unless=("tune-up",)),
    PowerRule("Calculated power", "result", ("result", "calculated"), unless=("tune-up", "max")),
    PowerRule("Measured power", "measured_power", ("measured", "reading"), unless=("tune-up",)),
    PowerRule("Peak power", "peak", ("peak",), unless=("tune-up",)),
    PowerRule("Tune-up limit", "maximum", ("max", "limit")),
    PowerRule("Power incl. tolerance", "maximum", ("including",), ("tune-up", "tolerance")),
    PowerRule("Target power", "tune-up", ("tune-up", "tolerance")),
)


def power_role(header: ParsedHeader) -> str:
    """Return the role of a column of powers. With no telling word, it is plain "power"."""
    for rule in POWER_RULES:
        if rule.matches(header):
            return rule.role
    return "power"
