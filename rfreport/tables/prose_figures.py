"""Finds what a title, a footnote or a remark states about the figures that are evaluated.

"Antenna gain is 5 dBi" gives Statement("gain", 5), and "power per chain" gives
Statement("says-chain"). Nothing here is evaluated: the checks compare the statements with our
figures, and ask a question where a statement is more conservative.
"""

import re
import unicodedata
from collections.abc import Iterator
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from rfreport.common.units import DIPOLE_GAIN_DBI, to_db
from rfreport.quantities import numbers
from rfreport.quantities.numbers import DecimalMark
from rfreport.quantities.parsing import MHZ_PER_UNIT, MM_PER_UNIT
from rfreport.quantities.powers import POWER_UNITS, field_eirp_mw
from rfreport.tables.cell_text import DIMENSION_BY_UNIT, words_to_digits

# A long text is searched in overlapping pieces, which bounds the time that a pattern can take.
_PIECE_CHARACTERS = 1000
_PIECE_OVERLAP = 100
# 1,250.5 or 1.250,5; or else a number with at most one mark.
_NUMBER = r"[1-9]\d{0,2}(?:,\d{3}\.|\.\d{3},)\d{1,2}(?![\d.,])|\d{1,9}(?:[.,]\d{1,15})?"
_UNIT = "|".join(sorted(map(re.escape, DIMENSION_BY_UNIT), key=len, reverse=True))
# The groups are the sign, the digits, the tolerance and the unit: "-8.5 ± 1 dbm".
_FIGURE = re.compile(
    rf"(?<![\d.])(?<![a-z]{{1}}(?<!gain)(?<!eirp))((?<![\dmw])-|\+/?-|[+±])? ?({_NUMBER})"
    rf"(?: ?(?:dbm)? ?(?:±|\+/?-) ?({_NUMBER}))?\)? ?(?:({_UNIT})(?![a-z]|/[a-z\d]))?"
)
# A unit that stands before its figure: "gain (dbi): 3".
_UNIT_FIRST = re.compile(rf"(?:[(\[]|\bin )({_UNIT})(?:[)\]]|\b)[ :=]*(?:is )?$")
_CLAUSE = re.compile(r"[;。]|[.,] ")


def _words(pattern: str) -> re.Pattern[str]:
    """Compile a pattern that must start at the start of a word."""
    return re.compile(f"(?<![a-z])(?:{pattern})")


def _left_out(what: str) -> re.Pattern[str]:
    """Match words that say something is left out: "excluding gain", "gain to be added"."""
    before = rf"(?:not includ\w*|exclud\w*|without|不含|未含)[^.;]{{0,25}}(?:{what})"
    return _words(rf"{before}|(?:{what})[a-z -]{{0,20}}(?:not includ|exclud|to be added)")


# In a figure's clause, the nearest of these words says what the figure is.
_ABOUT = {
    "other": "uncertaint|margin|sensitiv|noise|spurious|harmonic|humid|bandwidth"
    "|[orv]?bw|span|spacing|size|dimension|length|height|thick|wavelength|consum|supply|adapt"
    "|attenuat|offset|reduc|back.?off|mpr|return loss|efficien|isolation|receiv|above 1|below 1"
    "|(?:control|dynamic) range|不确定度|带宽|湿度",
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
_SUBJECT = _words("|".join(f"(?P<{kind}>{words})" for kind, words in _ABOUT.items()))
# Words that make a figure of the bare number after them: "gain of 3".
_LINKED = re.compile(
    r"(?:gain|增益|tolerance|tune.?up|power|e\.?i?\.?r\.?p\.?|duty cycle|separation|distance)"
    r"(?: of| is|[ :=])*$"
)
_BARE_UNITS = {"gain": "dbi", "tolerance": "db", "duty": "%", "distance": "cm"}
MAXIMUM_TOLERANCE_DB = 6
# Stock remarks: a power limit falls only for a gain over 6 dBi; a rule's range of frequencies.
_STOCK = re.compile(
    r"(?:<|less than|below|exceeds?|greater than|小于|不超过) ?6 ?dbi"
    r"|(?<![\d.])(?:[13]00? ?[km]hz|0\.[13] ?ghz) ?(?:to|and|[-~–]) ?[\d.]+ ?ghz"
)
# A correction that is already in the figures, and one that is still to be applied.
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
# Matches every text that could hold a statement. It is slow to compile, and only tables need it.
_ANY = "|".join(
    [
        rf"[\d(\[]\)?\s*(?:{_UNIT})(?![a-z])|\+|\bin ",
        *_ABOUT.values(),
        *(words.pattern for words in _WORDS.values()),
    ]
)
WORD_STATEMENT_KINDS = tuple(_WORDS)
# These do not count in a clause with "not" or "never".
_DENIABLE = ("says-bands-together", "says-together", "says-body", "says-implant", "says-near")
# These do not count beside a figure, since they then describe it and not the table.
_OF_A_FIGURE = ("says-eirp", "says-erp", "says-conducted", "says-watts", "says-dbd")
_DENIED = _words(r"not\b|cannot|can't|never|no\b|不")


# Near a word of these subjects, only a figure of the listed dimensions is about the product.
_DIMENSIONS_THAT_COUNT = {
    "other": ("gain",),
    "limit": ("gain", "distance"),
    "safe": ("gain", "distance"),
}
_STILL_TO_ADD = re.compile("not includ|to be added|must be added|未")


class Statement(NamedTuple):
    """One thing that a text states: a figure, or with a kind "says-...", a remark in words."""

    kind: str
    value: float = 0  # in dBm, dBi, dB, mm, MHz or W/kg; a duty cycle as a share
    rounding: float = 0


class _Figure(NamedTuple):
    """A number in a clause, with what the words around it say."""

    sign: str
    number: float
    half_digit: float
    tolerance: float | None  # the 1 of "8 ± 1 dbm"
    unit: str
    subject: str  # a key of _ABOUT, or empty
    clause: str
    text_after: str


def _number(digits: str, unit: str, subject: str, marks: set[DecimalMark]) -> Decimal:
    """Read digits, given the decimal marks of their text. If ambiguous, take the worst case.

    That is 1250 for "1,250 mW", but 1.25 for a separation of "1,250 mm".
    """
    number = numbers.parse_number(digits, unit, among_decimal_commas=marks == {","})
    if not isinstance(number, numbers.Ambiguous):
        return number
    is_separation = DIMENSION_BY_UNIT[unit] == "distance" and subject != "safe"
    return number.as_decimal if is_separation and marks != {"."} else number.as_thousands


def _implied_unit(found: re.Match[str], subject: str, before: str, after: str) -> str | None:
    """Find the unit of a bare number: "gain (dbi): 3", "gain of 3", "± 1" or "8 ± 1"."""
    sign, digits, tolerance, _ = found.groups()
    if unit_first := _UNIT_FIRST.search(before):
        return unit_first[1]
    if _LINKED.search(before) and not after[:1].isalpha():
        # "Tune-up 18" gives the whole power, and "tune-up 1" its tolerance.
        if subject == "tolerance" and _number(digits, "db", subject, set()) > MAXIMUM_TOLERANCE_DB:
            return "dbm"
        return _BARE_UNITS.get(subject, "dbm")
    if sign in ("±", "+/-") and not after.strip(" .)"):
        return "db"
    return "dbm" if tolerance else None


def _is_part_number(figure_text: str, unit: str, before: str) -> bool:
    """Tell the model "ab-100w" from a power. The "1-5w" of a range is a power."""
    if unit != "w" or " " in figure_text:
        return False
    return bool(re.search(r"[a-z]-?$|\d-$", before)) and not re.search(r"\b\d{1,2}-$", before)


def _is_about_something_else(subject: str, unit: str, clause: str) -> bool:
    """Tell whether a figure is a limit, an uncertainty or the like: "limit 30 dbm"."""
    if subject not in _DIMENSIONS_THAT_COUNT or (unit == "db" and _STILL_TO_ADD.search(clause)):
        return False
    return DIMENSION_BY_UNIT[unit] not in _DIMENSIONS_THAT_COUNT[subject]


def _read_figure(found: re.Match[str], subject: str, marks: set[DecimalMark]) -> _Figure | None:
    """Read a match of _FIGURE. None if it has no unit, or is not about the product."""
    sign, digits, tolerance, unit = found.groups()
    clause = found.string
    before, after = clause[max(found.start() - 30, 0) : found.start()], clause[found.end() :]
    unit = unit or _implied_unit(found, subject, before, after)
    if not unit or _is_part_number(found[0], unit, before):
        return None
    if _is_about_something_else(subject, unit, clause):
        return None
    number = _number(digits, unit, subject, marks)
    return _Figure(
        sign=sign or "",
        number=float(number) * (-1 if sign == "-" else 1),
        half_digit=min(numbers.half_last_digit(number), 0.05 if "db" in unit else 1),
        tolerance=float(_number(tolerance, unit, subject, marks)) if tolerance else None,
        unit=unit,
        subject=subject,
        clause=clause,
        text_after=after,
    )


def _in_decibels(kind: str, number: float, half_digit: float, base: float) -> Statement:
    return Statement(kind, to_db(number * base), to_db(1 + half_digit / number))


def _power(figure: _Figure) -> Statement | None:
    """State a power, EIRP or ERP in dBm, at the top of its tolerance."""
    kind = figure.subject if figure.subject in ("eirp", "erp") else "power"
    maximum, unit = figure.number + (figure.tolerance or 0), POWER_UNITS[figure.unit]
    if unit.logarithmic:
        return Statement(kind, maximum + to_db(unit.base), figure.half_digit)
    return _in_decibels(kind, maximum, figure.half_digit, unit.base) if figure.number > 0 else None


def _gain(figure: _Figure) -> Statement | None:
    """State a gain in dBi."""
    if figure.unit.startswith("db"):
        offset_db = DIPOLE_GAIN_DBI if figure.unit == "dbd" else 0
        return Statement("gain", figure.number + offset_db, figure.half_digit)
    return _in_decibels("gain", figure.number, figure.half_digit, 1) if figure.number > 0 else None


def _distance(figure: _Figure) -> Statement | None:
    """State a separation or a safe distance. "In" is inches only near a word like "distance"."""
    if figure.unit == "in" and figure.subject != "distance":
        return None
    kind = "safe" if figure.subject == "safe" else "distance"
    return Statement(kind, abs(figure.number) * float(MM_PER_UNIT[figure.unit]))


def _eirp_of_field(figure: _Figure) -> Statement | None:
    """State a field strength as an EIRP, taking it to be measured at 3 m."""
    eirp_mw = field_eirp_mw(figure.number, figure.unit, at_mm=3000)
    return Statement("eirp", to_db(eirp_mw), 0.15) if eirp_mw else None


def _tolerance(figure: _Figure) -> Statement | None:
    """State a tolerance in dB, unless the clause says that it is included."""
    if _DONE.search(figure.clause) and not _UNDONE.search(figure.clause):
        return None
    decibels = to_db(1 + figure.number / 100) if figure.unit == "%" else figure.number
    return Statement("tolerance", decibels, 0.005)


def _correction(figure: _Figure) -> Statement | None:
    """State a tolerance, a loss, or decibels that may be still to add: "add 3 db"."""
    if figure.sign == "-" or not figure.number or figure.unit not in ("db", "dbm", "%"):
        return None
    if figure.sign == "±" or figure.subject == "tolerance":
        return _tolerance(figure)
    if figure.unit != "db" or _DONE.search(figure.clause):
        return None
    if figure.subject == "loss":
        kind = "more" if _UNDONE.search(figure.clause) else "loss"
        return Statement(kind, figure.number, figure.half_digit)
    is_bandwidth = re.match(" ?(bandw|bw|down)", figure.text_after)  # "6 db bandwidth"
    return None if is_bandwidth else Statement("more", figure.number)


def _relative(figure: _Figure) -> Statement | None:
    """State a figure in dB or %, which only the words around it explain."""
    if figure.unit == "db" and figure.tolerance is not None:  # "8 ± 1 db"
        return Statement("power", figure.number + figure.tolerance, figure.half_digit)
    if figure.unit == "db" and figure.subject == "gain" and not _UNDONE.search(figure.clause):
        return _gain(figure)
    if figure.unit == "%" and figure.subject == "duty":
        return Statement("duty", figure.number / 100, figure.half_digit / 100)
    return _correction(figure)


def _statement_of(figure: _Figure) -> Statement | None:
    """Decide what a figure states, mainly by its unit."""
    match DIMENSION_BY_UNIT[figure.unit]:
        case "power" if figure.sign != "±":
            return _power(figure)
        case "gain":
            return _gain(figure)
        case "distance":
            return _distance(figure)
        case "frequency":
            return Statement("frequency", abs(figure.number) * float(MHZ_PER_UNIT[figure.unit]))
        case "sar":
            return Statement("sar", figure.number, figure.half_digit)
        case "field" if figure.unit == "dbuv/m":
            return _eirp_of_field(figure)
    return _relative(figure)


def _subjects_after(found: re.Match[str], subjects: list[tuple[int, str]]) -> list[str]:
    """List the subjects just after a figure. Past a bracket or comma, only an EIRP counts."""
    after = [kind for start, kind in subjects if 0 <= start - found.end() < 12]
    if after[:1] != ["eirp"] and re.match(r" ?[(,]", found.string[found.end() :]):
        return []
    return after


def _subject_of(found: re.Match[str], subjects: list[tuple[int, str]], previous_end: int) -> str:
    """Choose what a figure is about, from the clause's subject words and their positions.

    Words since the previous figure come first, then words just after this one, and then the last
    earlier word. Of several, the first in _ABOUT wins: "power limit" is a limit.
    """
    before = [kind for start, kind in subjects if previous_end <= start < found.start()]
    after = _subjects_after(found, subjects)
    near = before or after or [kind for start, kind in subjects if start < previous_end][-1:]
    if found[4] and after[:1] in (["eirp"], ["erp"]) and "other" not in near:
        near = after  # "power of 20 dbm eirp"
    return next((kind for kind in _ABOUT if kind in near), "")


def _figure_statements(clause: str, marks: set[DecimalMark]) -> Iterator[Statement]:
    """Find the statements that a clause makes in figures."""
    subjects = [(word.start(), word.lastgroup or "") for word in _SUBJECT.finditer(clause)]
    previous_end = 0
    for found in _FIGURE.finditer(clause):
        figure = _read_figure(found, _subject_of(found, subjects, previous_end), marks)
        if figure and (statement := _statement_of(figure)):
            yield statement
        if found[4]:
            previous_end = found.end()


def _word_statements(clause: str, figures: list[Statement]) -> Iterator[Statement]:
    """Find the statements that a clause makes in words, such as "tolerance not included"."""
    has_figure = any(figure.kind != "frequency" for figure in figures)
    for kind, words in _WORDS.items():
        if not words.search(clause):
            continue
        is_of_gain = kind == "says-chain" and re.search("gain|dbi|增益", clause)
        is_denied = kind in _DENIABLE and _DENIED.search(clause)
        is_of_figure = kind in _OF_A_FIGURE and (has_figure or re.search("limit|=", clause))
        if not (is_of_gain or is_denied or is_of_figure):
            yield Statement(kind)


def _normalised(text: str) -> str:
    """Put prose in lower case with plain signs, and drop the stock remarks."""
    # "2M" is a data rate or a bandwidth.
    plain = re.sub(r"(?<=\d)M\b", "x", unicodedata.normalize("NFKC", text))
    plain = words_to_digits(" ".join(plain.lower().replace("μ", "u").replace("−", "-").split()))
    # Of "+1/-2 dB", only the rise counts.
    plain = re.sub(r"\+ ?([\d.]+) ?(?:db)? ?/ ?- ?[\d.]+", r"±\1", plain)
    return _STOCK.sub(" ", plain)


@lru_cache(maxsize=8192)
def _statements_in_piece(text: str) -> tuple[Statement, ...]:
    plain = _normalised(text)
    marks = numbers.decimal_marks_in(plain)
    statements: list[Statement] = []
    for clause in _CLAUSE.split(plain):
        figures = list(_figure_statements(clause, marks))
        statements += [*figures, *_word_statements(clause, figures)]
    return tuple(dict.fromkeys(statements))


@lru_cache(maxsize=1024)
def may_have_statement(text: str) -> bool:
    """Tell quickly whether a text is worth searching. Most names of modes are not."""
    return not text.isascii() or bool(re.search(_ANY, words_to_digits(text.lower())))


def statements_in(text: str) -> tuple[Statement, ...]:
    """Find every statement in a text, in order."""
    starts = range(0, len(text), _PIECE_CHARACTERS - _PIECE_OVERLAP)
    pieces = (text[start : start + _PIECE_CHARACTERS] for start in starts)
    return tuple(statement for piece in pieces for statement in _statements_in_piece(piece))
