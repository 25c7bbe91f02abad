"""What a document states in words about the product, each fact with its page."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise, product
from typing import NamedTuple

from rfreport.common.units import DIPOLE_GAIN_DBI
from rfreport.importing.layout import clean
from rfreport.importing.vocabulary import (
    NOT_OUTPUT_POWER,
    OTHER_TEST,
    OUTPUT_POWER,
    RADIATED,
    figure_dbm,
    is_prose,
    words,
)
from rfreport.quantities.numbers import number_readings
from rfreport.quantities.parsing import MAXIMUM_MHZ, MHZ_PER_UNIT, MM_PER_UNIT
from rfreport.tables.cell_text import is_licence_free


class Fact(NamedTuple):
    text: str
    page: int
    value: float = 0  # of a figure, to compare it with others of its kind
    upper: float = 0  # of a range, whose lower end is the value


class Facts(NamedTuple):
    product: dict[str, Fact]  # by the spec's key
    report_number: Fact | None
    rules: list[Fact]
    separations: list[Fact]  # in mm
    gains: list[Fact]  # in dBi
    tolerances: list[Fact]  # in dB
    bands: list[Fact]  # by their lower end, in MHz
    powers: list[Fact]  # in dBm; the text is the whole statement


_FIRST_PAGES = 12  # a later "Model" is a test instrument's
_LONGEST_LINE = 400

# For each key, its labels from the surest down. One that ends in ":" needs a colon or a tab.
_LABELS = {
    "name": (
        "product name|product designation|name of (?:product|eut)|eut name|equipment name",
        "equipment under test:|product:|equipment:|eut:|eut description:|product description:",
        "equipment under test|product description",
        r"equipment(?= [A-Z]\w+(?: \w+){0,3}$)",
    ),
    "model": (
        "model (?:name|number|no)|model ?(?:/|and/or) ?type(?: reference)?|model:",
        "test model",
        r"model(?= \S+$)",
    ),
    "brand": ("brand name|trade ?(?:name|mark)|brand:",),
    "applicant": ("applicant(?:['’]s)? name|name of grantee|applicant:", "applicant(?= [A-Z])"),
    "fcc_id": ("fcc id(?:entifier)?",),
    "ic_id": ("(?:ic|ised)(?: id| (?:certification )?(?:number|no))?",),
    "hvin": ("hvin",),
    "pmn": ("pmn",),
}
# Elsewhere, "EUT" without a colon starts a heading such as "EUT Setup".
_EUT_UNDER_HEADING = words(r"(EUT (?:specification|information|description) ?\nEUT)(?= \w)")
_FORMS = {"fcc_id": r"[A-Z0-9][A-Z0-9-]{3,19}", "ic_id": r"\d{3,6}[A-Z]?-[A-Z0-9-]{1,11}"}
# An empty field, or the next header of a list of instruments.
_NO_VALUE = words(
    r"\W*$|\(|n/?a\b|none|see |refer|please|(equipment|manufacturer|model|serial|type|class"
    r"|category|under|address|list|used|information|difference|description|brand|name)\b"
)
_REPORT_NUMBER = words(r"report ?(?:no|number|reference no)\b[ .:：]*([a-z0-9][\w./-]*\d[\w./-]*)")

_RULES = {
    "fcc-v06": r"447498 ?D01.{0,60}v ?0?6|\b3\.0\b.{0,10}for 1-g SAR",
    "fcc-2021": r"447498 ?D04|1\.1307 ?\(b\) ?\(3\)",
    "ised-6": r"RSS[- ]?102,? \(?Issue 6",
    "eu": r"\bEN (IEC )?(62311|62479|50663|50665)",
    "au": r"ARPANSA|AS/NZS 2772",
}

_NUMBER = r"(?<![\d.,])\d{1,6}(?:[.,]\d{1,6})?"
_DISTANCE = rf"(?P<number>{_NUMBER}) ?(?P<unit>[cm]m)\b"
_SEPARATIONS = (
    words(rf"\buse {_DISTANCE} as (the )?(test )?separation"),
    words(
        r"(separation( distance)?|(use|user|evaluation) distance)"
        rf"( ?[:：=]| is| of)?( at least| ?[≥>])? ?{_DISTANCE}"
    ),
    words(rf"at least {_DISTANCE} (away )?(from|between)[^.]{{0,60}}(body|person|user)"),
)
# What follows a separation in "20 cm from the body, or 5 mm when held".
_FURTHER_DISTANCE = words(rf"(?:[,;/(]|\bor|\band) ?{_DISTANCE}")
# A dash is no minus sign in "2-3.5 dBi" or in "Gain - 3 dBi".
_SIGNED = rf"(?:(?<!\d)-|(?:(?<=[:：=])|(?<=[:：=] ))- )?{_NUMBER}"
_SIGNED_LIST = rf"(?:(?=\D*\d\d?\b){_SIGNED}(?: ?[/&] ?|, )\+?){{0,8}}{_SIGNED}"
_GAINS = (
    words(rf"(?P<numbers>{_SIGNED})[ .]*(?P<unit>dB[id])\b"),
    words(rf"[:：=][ +]*(?P<numbers>{_SIGNED_LIST}) ?(?P<unit>dB[id])\b"),
    words(rf"gain ?\((?P<unit>dB[id])\) ?[:：=][ :+]*(?P<numbers>{_SIGNED_LIST})$"),
)
# A line in the list of tests, from 47 CFR 15.247(b)(4).
_GAIN_THRESHOLD = words(r"gain ?> ?6 ?dBi")
_TOLERANCE = words(rf"(tune[ -]?up|power) tolerance\W{{0,3}}(is |of )?(±|\+/-) ?({_NUMBER}) ?dB\b")
_RANGE = words(rf"({_NUMBER}) ?([MG]Hz)? ?(?:[-~–～]|to) ?({_NUMBER}) ?([MG]Hz)")
_UNTICKED = re.compile("☐[^☐☑☒]*")  # a form's option that does not apply
_BAND_LABEL = words(
    r"(operat\w+|working|transmit\w*|tx) (frequenc|band\b)|frequency (range|band)s?\b ?[:：(]"
)
_POWER_LABEL = words(rf"{OUTPUT_POWER.pattern}|{RADIATED.pattern}|(max\S*|peak|rated|rf|tx) power")
_STATED_POWER = words(rf"(?:[:：= ]|\bis )([-+]?{_NUMBER} ?(dBm|mW|W))(?![a-z/])")
# A sentence from a standard has such words; a statement about the product has none.
_REQUIREMENT = words(
    r"exceed|greater|less than|more than|\bshall\b|\bif\b|\bwhen\b|assum|based on|limit|\bmay\b"
    r"|beamforming|\bbelow\b|\babove\b"
)


def find_facts(texts: Sequence[str]) -> Facts:
    texts = [_EUT_UNDER_HEADING.sub(r"\1:", text) for text in texts]
    pages = [[_line(line) for line in text.split("\n") if line.strip()] for text in texts]
    named = {key: fact for key in _LABELS if (fact := _product_fact(key, pages[:_FIRST_PAGES]))}
    prose = [" ".join(lines) for lines in pages]
    numbers = (
        Fact(found[1][:80], page)
        for page, text in enumerate(prose[:3], 1)
        if (found := _REPORT_NUMBER.search(text))
    )
    return Facts(
        product=named,
        report_number=next(numbers, None),
        rules=list(_rules(prose)),
        separations=_distinct(_separations(prose)),
        gains=_distinct(_gains(pages)),
        tolerances=_distinct(_tolerances(prose)),
        bands=_distinct(_bands(pages[:_FIRST_PAGES])),
        powers=_distinct(_powers(pages)),
    )


def _line(text: str) -> str:
    """Tidy a line. A tab or a wide gap after a label says the same as a colon."""
    label, *values = re.split(r"\t+| {3,}", text[:_LONGEST_LINE].strip(), maxsplit=1)
    return clean(": ".join([label, *values]))


def _distinct(facts: Iterator[Fact]) -> list[Fact]:
    first: dict[str, Fact] = {}
    for fact in facts:
        first.setdefault(fact.text, fact)
    return list(first.values())


def _product_fact(key: str, pages: Sequence[list[str]]) -> Fact | None:
    for labels in _LABELS[key]:
        with_colons = re.sub(r":(?=\||$)", "(?=[ .]*[:：])", labels).replace("[A-Z]", "(?-i:[A-Z])")
        pattern = words(rf"(?:{with_colons})(?![a-z(])[ .…:：]*(.*)")
        for page, lines in enumerate(pages, 1):
            for found in filter(None, map(pattern.fullmatch, lines)):
                value = found[1]
                is_value = not (_NO_VALUE.match(value) or is_prose(value))
                if is_value and re.fullmatch(_FORMS.get(key, ".{1,100}"), value):
                    return Fact(value, page)
    return None


def _rules(prose: Sequence[str]) -> Iterator[Fact]:
    for name, pattern in _RULES.items():
        pages = [page for page, text in enumerate(prose, 1) if words(pattern).search(text)]
        if pages:
            yield Fact(name, pages[0])


def _separations(prose: Sequence[str]) -> Iterator[Fact]:
    for page, text in enumerate(prose, 1):
        for found in (found for pattern in _SEPARATIONS for found in pattern.finditer(text)):
            clause = text[max(0, found.start() - 60) : found.start()].rpartition(". ")[2]
            if words(r"\b(if|when|antennas? to|channel)\b").search(clause):
                continue
            rest = text[found.end() : found.end() + 50].partition(". ")[0]
            for distance in (found, *_FURTHER_DISTANCE.finditer(rest)):
                number, unit = min(number_readings(distance["number"])), distance["unit"].lower()
                yield Fact(f"{number:g} {unit}", page, number * float(MM_PER_UNIT[unit]))


def _gains(pages: Sequence[list[str]]) -> Iterator[Fact]:
    """Find gains such as "External antenna: 2 dBi", within two lines of the word "gain"."""
    for page, lines in enumerate(pages, 1):
        for index, line in enumerate(lines):
            figures = [found for pattern in _GAINS for found in pattern.finditer(line)]
            if not figures or "gain" not in " ".join(lines[max(0, index - 2) : index + 3]).lower():
                continue
            is_statement = words(r"gain[^.]{0,40}\bis ?[-+]? ?\d").search(line)
            sentence = " ".join(lines[max(0, index - 1) : index + 1])
            if _REQUIREMENT.search(line) or (is_prose(line) and not is_statement):
                continue
            continues_requirement = line[0].islower() and _REQUIREMENT.search(sentence)
            if continues_requirement or _GAIN_THRESHOLD.search(line):
                continue
            for found in figures:
                yield from _listed_gains(found, page)


def _listed_gains(found: re.Match[str], page: int) -> Iterator[Fact]:
    """Give each figure of "3.5/2 dBi" the unit."""
    unit, offset_db = ("dBd", DIPOLE_GAIN_DBI) if found["unit"].lower() == "dbd" else ("dBi", 0)
    for figure in re.compile(_SIGNED).finditer(found.string, *found.span("numbers")):
        (number,) = number_readings(figure[0], "db")
        yield Fact(f"{number:g} {unit}", page, number + offset_db)


def _tolerances(prose: Sequence[str]) -> Iterator[Fact]:
    for page, text in enumerate(prose, 1):
        for found in _TOLERANCE.finditer(text):
            (number,) = number_readings(found[4], "db")
            yield Fact(f"{number:g} dB", page, number)


def _bands(pages: Sequence[list[str]]) -> Iterator[Fact]:
    """Find the ranges after a label such as "Operating frequency", and on the lines that follow."""
    for page, lines in enumerate(pages, 1):
        lines_left = 0
        for line in lines:
            is_label = _BAND_LABEL.match(line)
            lines_left = 2 if is_label else lines_left - 1
            if lines_left <= 0 or is_prose(line) or words(r"\brx\b|receiv|downlink").search(line):
                continue
            if _UNTICKED.search(line) and _RANGE.search(line):
                lines_left = 2
            for found in _RANGE.finditer(_UNTICKED.sub("", line)):
                for low_mhz, high_mhz in _band_readings(found):
                    lines_left = 2
                    yield Fact(f"{low_mhz:g}-{high_mhz:g} MHz", page, low_mhz, high_mhz)


def _band_readings(found: re.Match[str]) -> list[tuple[float, float]]:
    """List the bands that a range may be.

    Of "2,402-2,480 MHz" and "433,050-434,790 MHz", one reading is a licence-free band. Where
    nothing settles such commas, both readings are evaluated.
    """
    low, low_unit, high, high_unit = found.groups()
    pairs = product(_readings_mhz(low, low_unit or high_unit), _readings_mhz(high, high_unit))
    # A radio's band is narrow; the range of a test is not.
    bands = [(low, high) for low, high in pairs if low < high < min(1.3 * low, MAXIMUM_MHZ)]
    return [band for band in bands if all(map(is_licence_free, band))] or bands


def _readings_mhz(digits: str, unit: str) -> list[float]:
    unit = unit.lower()
    return [number * float(MHZ_PER_UNIT[unit]) for number in number_readings(digits, unit)]


def _powers(pages: Sequence[list[str]]) -> Iterator[Fact]:
    """Find statements such as "Max. output power: 12.76 dBm"."""
    for page, lines in enumerate(pages, 1):
        for above, line in pairwise(["", *lines]):
            name = not words(r"limits?\W*$").search(above) and _POWER_LABEL.search(line)
            found = name and _STATED_POWER.search(line, name.end(), name.end() + 40)
            if not found or re.search(r"[<>≤≥]|\bor\b|\bof\b \d|\b[Cc]lause \d", line):
                continue
            if any(kind.search(line) for kind in (_REQUIREMENT, NOT_OUTPUT_POWER, OTHER_TEST)):
                continue
            if (dbm := figure_dbm(found[1], found[2])) is not None:
                yield Fact(line[: found.end()], page, dbm)
