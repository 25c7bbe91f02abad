"""The words and figures by which a power table is told from a report's other tables."""

import math
import re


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
    """Tell whether a cell is a bare number or a power: "17.8", "8.5±1", "-2dBm to 0dBm"."""
    return bool(_FIGURE.fullmatch(text))


def figure_dbm(text: str, unit: str) -> float | None:
    """Estimate a cell's maximum in dBm, to check that no higher figure was left out.

    The figures that are evaluated come from the table reader, never from here.
    """
    found = _FIGURE.fullmatch(text)
    if not found:
        return None
    value = printed_number(found[1])
    if found[3]:
        value = (
            value + printed_number(found[3]) if found[2] else max(value, printed_number(found[3]))
        )
    own_unit = POWER_UNIT.search(text)
    unit = (own_unit[0] if own_unit else unit).lower()
    if unit.startswith("db"):
        return value + (30 if unit == "dbw" else 0)
    return 10 * math.log10(value) + (0 if unit == "mw" else 30) if value > 0 else None


def printed_number(text: str) -> float:
    """Read digits as a report prints them, such as "– 0,68"."""
    return float(text.replace(" ", "").replace(",", ".").replace("–", "-"))
