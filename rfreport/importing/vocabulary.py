"""The words and figures by which a power table is told from a report's other tables."""

import re
from collections.abc import Callable

from rfreport.common.units import to_db
from rfreport.quantities.numbers import number_readings
from rfreport.quantities.powers import POWER_UNITS

_Choice = Callable[[list[float]], float]


def words(pattern: str) -> re.Pattern[str]:
    return re.compile(pattern, re.IGNORECASE)


RADIATED = words(r"(?<![a-z])e\.? ?(i\.? ?)?r\.? ?p(?![a-z])|radiated power|辐射功率")
POWER = words(rf"power|\bpwr\b|\bp ?(out|avg)\b|tune[ -]?up|\bwatts\b|功率|{RADIATED.pattern}")
OUTPUT_POWER = words(
    r"(?<!minimum )(output|conducted|transmit\w*)\s+(peak\s+|average\s+)?power(?!\s+(spec|dens))"
    r"|tune[ -]?up"
)
POWER_UNIT = words(r"(?<![a-z/])(dBm|dBW|mW|Watts?|(?-i:W))(?![a-z]| ?/ ?\d* ?[a-z])")
FIELD_UNIT = words(r"dB ?[uµμ]V ?/ ?m")
FUNDAMENTAL = words(r"fundamental")

# A column or a row with such a label has a power's unit, but not the transmitter's power.
NOT_OUTPUT_POWER = words(
    r"limit|threshold|exempt|allow|permi[st]|densit|\bpsd\b|uncertaint|margin|sensitivit|blocking"
    r"|wanted|interfer|noise|spurious|harmonic|consum|dissipat|supply|setting|\bstep|receiv"
    r"|\brx\b|\bs\.? ?g\b|generator|reference|power level set|限值"
)
# The subject of another test, in a table's title or header.
OTHER_TEST = words(
    r"spurious|unwanted emission|harmonic|out[ -]of[ -]band|\boob\b|band[ -]?edge|spectral|\bpsd\b"
    r"|emissions? mask|blocking|adaptivity|uncertaint|adjacent channel|leakage|transient"
    r"|peak[ -]to[ -]average|minimum output power|off power|receiver|immunity|radar|calibrat"
    r"|interferer|headroom|spare power|exposure tier|power density level|medium utili[sz]ation"
)
# Words that a header is likely to have, and a row of data is not.
HEADER = words(rf"{POWER.pattern}|freq|\bchannel\b|limit|\((dB[a-zµμ/]*|[kmg]hz|m?w)\)")

_NUMBER = r"[-+–]? ?\d{1,9}(?:[.,]\d{1,9})?"
_UNIT = r"(?: ?(?:dBm|dBW|dB|mW|W))?"
_FIGURE = words(
    rf"(?:[<≤=] ?|up to )?({_NUMBER}){_UNIT}"
    rf"(?: ?(?:(±|\+/-)|to|~) ?({_NUMBER}){_UNIT})?(?: ?\([^()]{{1,20}}\))?\*?"
)
# A remark that is too long for a figure's own brackets: "2.18 dBm (EIRP = field strength - 95.2)".
POWER_WITH_REMARK = words(rf"({_NUMBER} ?(?:dBm|dBW|mW|W)) ?\(([^()]{{21,200}})\)")


_SENTENCE_WORD = re.compile(r"\b([Tt]he|shall|is|are|was|were|be|this|that|than|which|may|must)\b")


def is_prose(line: str) -> bool:
    """Tell a line of a sentence from a title or a table's row."""
    return bool(_SENTENCE_WORD.search(line))


def is_figure(text: str) -> bool:
    """Tell whether a cell is a bare number or a power: "17.8", "8.5±1", "-2dBm to 0dBm".

    Unlike the table reader's test, this leaves out "2412 MHz" and "20 cm", which may be headers.
    """
    return bool(_FIGURE.fullmatch(text))


def figure_maximum(figure: str, unit: str, choose: _Choice = max) -> float:
    """Give the top of a figure such as "8.5±1". `choose` picks a reading of "1,250"."""
    found = _FIGURE.fullmatch(figure)
    assert found
    first, plus_minus, second = found.groups()
    ends = [choose(number_readings(number, unit)) for number in (first, second) if number]
    return sum(ends) if plus_minus else max(ends)


def figure_dbm(text: str, column_unit: str, choose: _Choice = max) -> float | None:
    """Estimate a cell's maximum in dBm, to check that no higher figure was left out.

    The figures that are evaluated come from the table reader, never from here.
    """
    if not is_figure(text):
        return None
    own_unit = POWER_UNIT.search(text)
    spelling = (own_unit[0] if own_unit else column_unit).lower()
    unit, maximum = POWER_UNITS[spelling], figure_maximum(text, spelling, choose)
    if unit.logarithmic:
        return maximum + to_db(unit.base)
    return to_db(maximum * unit.base) if maximum > 0 else None
