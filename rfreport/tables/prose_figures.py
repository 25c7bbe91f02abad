"""What a title, a footnote or a remark may say about a figure that is evaluated."""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from rfreport.common.units import DIPOLE_GAIN_DBI, from_db, to_db
from rfreport.quantities.parsing import MHZ, MM
from rfreport.quantities.powers import FIELD_UNITS, POWER_UNITS
from rfreport.tables.cell_text import DIMENSIONS, in_figures

_MOST_CHARACTERS = 1000  # at a time
_NUMBER = r"\d{1,9}(?:[.,]\d{1,15})?"
_UNIT = "|".join(sorted(map(re.escape, DIMENSIONS), key=len, reverse=True))
_FIGURE = re.compile(
    rf"(?<![\d.])(?<![a-z]{{1}}(?<!gain)(?<!eirp))((?<![\dmw])-|\+/?-|[+±])? ?({_NUMBER})"
    rf"(?: ?(?:dbm)? ?(?:±|\+/?-) ?({_NUMBER}))?\)? ?(?:({_UNIT})(?![a-z]|/[a-z\d]))?"
)
_UNIT_FIRST = re.compile(rf"(?:[(\[]|\bin )({_UNIT})(?:[)\]]|\b)[ :=]*(?:is )?$")
_CLAUSE = re.compile(r"[;。]|[.,] ")


def _words(pattern: str) -> re.Pattern[str]:
    return re.compile(f"(?<![a-z])(?:{pattern})")


def _left_out(what: str) -> re.Pattern[str]:
    before = rf"(?:not includ\w*|exclud\w*|without|不含|未含)[^.;]{{0,25}}(?:{what})"
    return _words(rf"{before}|(?:{what})[a-z -]{{0,20}}(?:not includ|exclud|to be added)")


# In a figure's clause, the nearest of these words says what the figure is.
_ABOUT = {
    "other": "uncertaint|margin|sensitiv|noise|spurious|harmonic|humid|bandwidth"
    "|[orv]?bw|span|spacing|size|dimension|length|height|thick|wavelength|consum|supply|adapt"
    "|attenuat|offset|reduc|back.?off|mpr|return loss|efficien|isolation|receiv|above 1|below 1"
    "|不确定度|带宽|湿度",
    "safe": "safe|compliance (?:dist|bound)|安全",
    "limit": "limit|psd|density|threshold|exempt|exclusion|allow|permit|限值",
    "eirp": r"e\.?i\.?r\.?p",
    "erp": r"e\.?r\.?p(?![a-z])|effective radiated|有效辐射",
    "gain": "gain|增益",
    "tolerance": "tol|tune.?up|accura|容差|公差|误差",
    "duty": "duty|占空比",
    "loss": "loss|损耗|线损",
    "distance": "distance|separation|距离",
    "power": "power|功率",
}
_SUBJECT = _words("|".join(f"(?P<{kind}>{it})" for kind, it in _ABOUT.items()))
_LINKED = re.compile(
    r"(?:gain|增益|tolerance|tune.?up|power|e\.?i?\.?r\.?p\.?|duty cycle|separation|distance)"
    r"(?: of| is|[ :=])*$"
)
_BARE_UNITS = {"gain": "dbi", "tolerance": "db", "duty": "%", "distance": "cm"}
MOST_TOLERANCE_DB = 6
# Stock remarks: a power limit falls only for a gain over 6 dBi; a rule's range of frequencies.
_STOCK = re.compile(
    r"(?:<|less than|below|exceeds?|greater than|小于|不超过) ?6 ?dbi"
    r"|(?<![\d.])(?:[13]00? ?[km]hz|0\.[13] ?ghz) ?(?:to|and|[-~–]) ?[\d.]+ ?ghz"
)
_DONE = _words(r"(?<!not )(?<!not been )(?:includ|incl\b|compensat|已|包含)")
_UNDONE = _words(r"add|plus|higher|increas|more|not includ|exclud|without|未|不含|增加")
_TOGETHER = (
    r"simultaneous|concurrent|same time|同时"
    r"|(?:transmit|operat|work|run|use|active)[a-z]* (?:together|at once|in parallel)"
)
# Words that may change a figure's meaning, though they hold no figure.
_WORDS = {
    "says-chain": _words(
        r"(?:per|each|single|one|every)[ -](?:tx |rf |transmit )?"
        r"(?:chain|port|path|antenna|ant\b)"
        r"|\d ?[x×] ?[\d.]+ ?(?:dbm|m?w\b)|x ?\d chains|每路|单路|每根天线"
        r"|(?:antennas|chains|ports) (?:all |each |both )?(?:transmit|radiate)"
    ),
    "says-left-out": _left_out("tol|tune|factor|容差"),
    "says-gain-left-out": _left_out("gain|增益"),
    "says-log": re.compile(r"(?:add|plus|\+) ?10 ?\*? ?lo?g"),
    "says-watts": _words(r"(?:in |units?:? ?|\()(?:dbw|watts?|k?w)(?![a-z/\d])"),
    "says-near": _words(
        r"touch\w* the|worn|hand.?held|in contact|(?:on|against) the (?:body|head|ear)"
    ),
    "says-together": _words(_TOGETHER),
    "says-bands-together": re.compile(
        rf"^(?=.*2\.4 ?g)(?=.*(?<![\d.])[56](?:\.\d)? ?g).*(?:{_TOGETHER})"
    ),
    "says-body": _words(r"head\b|body.worn|trunk|torso|(?:on|against) the body"),
    "says-implant": _words("implant|植入"),
    "says-fail": _words(r"fail(?:s|ed)?$|不合格"),
    "says-eirp": _words(f"{_ABOUT['eirp']}|isotropic(?:ally)? radiated|全向辐射"),
    "says-erp": _words(_ABOUT["erp"]),
    "says-dbd": _words(r"gain.{0,40}(?:dbd|(?:relative|refer|respect|over).{0,30}dipole)"),
    "says-conducted": _words("conducted|传导"),
    "says-density": _words("psd|spectral density|dbm/[a-z\\d]*hz"),
}
_ANY = re.compile(
    "|".join([rf"[\d(\[]\)?\s*(?:{_UNIT})(?![a-z])|\+|\bin ", *_ABOUT.values()])
    + "".join(f"|{each.pattern}" for each in _WORDS.values())
)
WORD_HINTS = tuple(_WORDS)
_DENIABLE = ("says-bands-together", "says-together", "says-body", "says-implant", "says-near")
_OF_A_FIGURE = ("says-eirp", "says-erp", "says-conducted", "says-watts", "says-dbd")
_DENIED = _words(r"not\b|cannot|can't|never|no\b|不")


class Statement(NamedTuple):
    kind: str
    value: float = 0  # in dBm, dBi, dB, mm, MHz or W/kg; a duty cycle as a share
    rounding: float = 0


def _decibels(number: float, half_digit: float, base: float) -> tuple[float, float]:
    return to_db(number * base), to_db(1 + half_digit / number)


def _hint(found: re.Match[str], about: str, clause: str) -> Statement | None:
    sign, digits, spread, unit = found.groups()
    before = clause[max(found.start() - 30, 0) : found.start()]
    if not unit and (first := _UNIT_FIRST.search(before)):
        unit = first[1]
    elif not unit and _LINKED.search(before) and not clause[found.end() :][:1].isalpha():
        whole = about == "tolerance" and float(digits.replace(",", ".")) > MOST_TOLERANCE_DB
        unit = "dbm" if whole else _BARE_UNITS.get(about, "dbm")
    elif not unit and sign in ("±", "+/-") and not clause[found.end() :].strip(" .)"):
        unit = "db"
    if spread and not unit:
        unit = "dbm"
    part_number = unit == "w" and re.search(r"[a-z]-?$|\d-$", before) and " " not in found[0]
    if not unit or (part_number and not re.search(r"\b\d{1,2}-$", before)):
        return None
    spared = {"other": ("gain",), "limit": ("gain", "distance"), "safe": ("gain", "distance")}
    left_out = unit == "db" and re.search("not includ|to be added|must be added|未", clause)
    if about in spared and DIMENSIONS[unit] not in spared[about] and not left_out:
        return None
    thousands = re.fullmatch(r"[1-9]\d{0,2},\d{3}", digits) and not unit.startswith(("db", "g"))
    digits = digits.replace(",", "" if thousands else ".")
    number, dimension = float(digits) * (-1 if sign == "-" else 1), DIMENSIONS[unit]
    half = min(10.0 ** -len(digits.partition(".")[2]) / 2, 0.05 if "db" in unit else 1)
    rise = float(spread.replace(",", ".")) if spread else 0
    if dimension == "power" and sign != "±":
        kind, scale = about if about in ("eirp", "erp") else "power", POWER_UNITS[unit]
        if scale.logarithmic:
            return Statement(kind, number + rise + to_db(scale.base), half)
        return Statement(kind, *_decibels(number + rise, half, scale.base)) if number > 0 else None
    if unit == "db" and spread:
        return Statement("power", number + rise, half)
    if dimension == "gain" or (unit == "db" and about == "gain" and not _UNDONE.search(clause)):
        if unit.startswith("db"):
            return Statement("gain", number + (DIPOLE_GAIN_DBI if unit == "dbd" else 0), half)
        return Statement("gain", *_decibels(number, half, 1)) if number > 0 else None
    if dimension == "distance" and (unit != "in" or about == "distance"):
        return Statement("safe" if about == "safe" else "distance", abs(number) * float(MM[unit]))
    if dimension == "frequency":
        return Statement("frequency", abs(number) * float(MHZ[unit]))
    if dimension == "sar":
        return Statement("sar", number, half)
    if unit == "dbuv/m":  # as at 3 m
        volts = FIELD_UNITS[unit].base * from_db(min(number, 400) / 2)
        return Statement("eirp", to_db((volts * 3) ** 2 / 30 * 1000), 0.15) if volts else None
    if unit == "%" and about == "duty":
        return Statement("duty", number / 100, half / 100)
    if sign == "-" or not number or unit not in ("db", "dbm", "%"):
        return None
    if sign == "±" or about == "tolerance":
        if _DONE.search(clause) and not _UNDONE.search(clause):
            return None
        return Statement("tolerance", to_db(1 + number / 100) if unit == "%" else number, 0.005)
    if unit == "db" and about == "loss" and not _DONE.search(clause):
        return Statement("more" if _UNDONE.search(clause) else "loss", number, half)
    settled = _DONE.search(clause) or re.match(" ?(bandw|bw|down)", clause[found.end() :])
    return Statement("more", number) if unit == "db" and not settled else None


def _figures(clause: str) -> Iterator[Statement]:
    subjects = [(at.start(), at.lastgroup or "") for at in _SUBJECT.finditer(clause)]
    since = 0
    for found in _FIGURE.finditer(clause):
        # "Power limit" and "limit of power" are both a limit, and "tune-up EIRP" is an EIRP.
        own = [kind for at, kind in subjects if since <= at < found.start()]
        after = [kind for at, kind in subjects if 0 <= at - found.end() < 12]
        after = (
            [] if re.match(r" ?[(,]", clause[found.end() :]) and after[:1] != ["eirp"] else after
        )
        earlier = [kind for at, kind in subjects if at < since][-1:]
        near = own or after or earlier
        if found[4] and after[:1] in (["eirp"], ["erp"]) and "other" not in near:
            near = after
        about = next((kind for kind in _ABOUT if kind in near), "")
        since = found.end() if found[4] else since
        if hint := _hint(found, about, clause):
            yield hint


def may_have_statement(text: str) -> bool:
    """A quick look, which most names fail."""
    return not text.isascii() or bool(_ANY.search(in_figures(text.lower())))


def statements_in(text: str) -> tuple[Statement, ...]:
    starts = range(0, len(text), _MOST_CHARACTERS - 100)
    return tuple(hint for at in starts for hint in _hints(text[at : at + _MOST_CHARACTERS]))


@lru_cache(maxsize=8192)
def _hints(text: str) -> tuple[Statement, ...]:
    # "2M" is a data rate or a bandwidth.
    plain = re.sub(r"(?<=\d)M\b", "x", unicodedata.normalize("NFKC", text))
    plain = in_figures(" ".join(plain.lower().replace("μ", "u").replace("−", "-").split()))
    plain = re.sub(r"\+ ?([\d.]+) ?(?:db)? ?/ ?- ?[\d.]+", r"±\1", plain)  # only the rise counts
    plain, found = _STOCK.sub(" ", plain), list[Statement]()
    for clause in _CLAUSE.split(plain):
        figures = list(_figures(clause))
        found += figures
        for kind, words in _WORDS.items():
            if not words.search(clause):
                continue
            of_gain = kind == "says-chain" and re.search("gain|dbi|增益", clause)
            denied = kind in _DENIABLE and _DENIED.search(clause)
            of_figure = kind in _OF_A_FIGURE and (
                re.search("limit|=", clause) or any(each.kind != "frequency" for each in figures)
            )
            found += [] if of_gain or denied or of_figure else [Statement(kind)]
    return tuple(dict.fromkeys(found))
