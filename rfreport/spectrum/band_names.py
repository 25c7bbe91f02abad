"""Finds the bands that a text names: by name, as in "LTE B2", or by nickname, as in "2.4 GHz"."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import NamedTuple

from rfreport.inputs import SpanMhz
from rfreport.spectrum.lookup import MOST_NAMES, NO_QUANTITY, data, folded, pattern_of, spans_of
from rfreport.spectrum.technologies import technologies_in, without_technologies

_TAKEN = "\ue000"  # stands where a name has been read
_ROMAN = {"i": 1, "ii": 2, "iii": 3, "iv": 4, "v": 5, "vi": 6, "viii": 8, "xix": 19}
_NUMERAL = rf"(?:\d{{1,3}}{NO_QUANTITY}|(?:{'|'.join(_ROMAN)})(?![a-z]))"
_AND = r"(?: ?[/,&+] ?|,? and )"
_SYSTEM = r"(?:lte|w-?cdma|umts|[ft]dd)"
_NUMBERED = re.compile(
    rf"(?:(?<![a-z\d.])|(?<=lte)|(?<=cdma)|(?<=nr))(bands?[ :#-]{{0,2}}[bn]?|b|n|{_SYSTEM}[ -]?)"
    rf"({_NUMERAL}(?:{_AND}{_NUMERAL})*)(?![a-z])"
)
# Names that share their start: GSM 850/1900, U-NII-1/2A.
_SHARED = re.compile(
    rf"(gsm|gprs|edge|u-?nii)[ -]?(?:band ?)?"
    rf"(\d+[ace]?(?:{_AND}\d+[ace]?{NO_QUANTITY})*)(?![a-z\d])"
)
_NICKNAME = re.compile(
    r"(?<![\d.,<>≤≥~])(?<!sub)(?<!sub[ -])(?<![\dz]-)(?<![\dz] [-~] )(?<!to )(?<![<>≤≥] )"
    rf"((?:\d\d?(?:[.,]\d)?{_AND})*\d\d?(?:[.,]\d)?) ?(ghz|g)(?![a-z]| ?(?:[-~]|to) ?[\d.]+ ?g)"
)
# What follows a name and says nothing of its band: Bluetooth 5.0, Wi-Fi 6, 11n20, GSM 850 MHz.
_VERSIONS = re.compile(
    r"(?:(?<=bluetooth)|(?<=bt)|(?<=ble)) ?v?[1-6]\.\d|(?:(?<=wi-fi)|(?<=wifi)) ?[5-7]\b"
    rf"|(?:(?<=11n)|(?<=11a[cx])|(?<=11be))(?:20|40|80|160|320)|\bcat[ .-]?\d+|(?<={_TAKEN}) ?mhz"
)


class NamedBand(NamedTuple):
    """A band that has a name or a 3GPP number."""

    name: str
    spans_mhz: tuple[SpanMhz, ...]  # of a cellular band, the uplink
    cellular: bool
    number: int | None = None  # 3GPP's
    downlink_mhz: tuple[SpanMhz, ...] = ()
    added: bool = False  # unknown to release 0.2.0


class Nickname(NamedTuple):
    """A band known by a round figure, such as "5 GHz". `loose_mhz` is its widest usual meaning."""

    name: str
    figure_mhz: float
    span_mhz: SpanMhz
    loose_mhz: SpanMhz


@cache
def _bands() -> dict[str, NamedBand]:
    """Load the bands by name. A cellular band is listed as "n2" and, if LTE has it, as "Band 2"."""
    bands = {}
    for number, row in data("bands")["cellular"].items():
        downlink = spans_of(row["downlink"]) if "downlink" in row else ()
        for name in (f"n{number}", *(() if row.get("nr_only") else [f"Band {number}"])):
            bands[name] = NamedBand(
                name, spans_of(row["uplink"]), True, int(number), downlink, row.get("added", False)
            )
    for name, row in data("bands")["named"].items():
        if "band" in row:
            bands[name] = bands[f"Band {row['band']}"]._replace(name=name)
        else:
            bands[name] = NamedBand(name, spans_of(row["span"]), False)
    return bands


@cache
def _name_patterns() -> list[tuple[re.Pattern[str], str]]:
    """Return a pattern for each named band, longest first, so U-NII-2A is not taken for U-NII-2."""
    rows = sorted(data("bands")["named"].items(), key=lambda item: -len(item[0]))
    return [(pattern_of([name, *row.get("words", ())]), name) for name, row in rows]


@cache
def nicknames() -> dict[str, Nickname]:
    """Load the nicknames, by their figure in GHz."""
    return {
        ghz: Nickname(
            f"{ghz} GHz",
            round(float(ghz) * 1000),
            *spans_of(row["span"], row.get("loosely", row["span"])),
        )
        for ghz, row in data("bands")["nicknames"].items()
    }


def band_named(name: str) -> NamedBand | None:
    return _bands().get(name)


@lru_cache(maxsize=MOST_NAMES)
def nicknames_in(text: str) -> tuple[Nickname, ...]:
    """Return the nicknames in a text, such as the two in "2.4/5 GHz".

    A bare "5G" means 5 GHz only beside Wi-Fi or "2.4". Elsewhere it may mean NR.
    """
    plain = folded(text)
    is_wifi = "2.4" in plain or {technology.family for technology in technologies_in(text)} == {
        "Wi-Fi"
    }
    figures = [
        figure.replace(",", ".")
        for listed, unit in _NICKNAME.findall(plain)
        for figure in re.findall(r"\d+(?:[.,]\d)?", listed)
        if unit == "ghz" or is_wifi or not figure.isdigit()
    ]
    return tuple(nicknames()[ghz] for ghz in dict.fromkeys(figures) if ghz in nicknames())


def _numbered_bands(found: re.Match[str], text: str) -> Iterator[NamedBand | None]:
    """Yield the bands of a match such as "bands 2/4/12", with None for an unknown number."""
    start, named = found[1].strip(" :#-"), technologies_in(text)
    only_nr = [technology.name for technology in named] == ["NR"]
    for numeral in re.findall(r"\d+|[ivx]+", found[2]):
        number = _ROMAN.get(numeral) or int(numeral)
        if start in ("b", "n") and numeral in _ROMAN:
            continue
        nr = band_named(f"n{number}")
        if start.endswith("n") or only_nr:
            # Labs shorten 802.11n at 20 and 40 MHz to n20 and n40.
            doubtful = number in (20, 40) and not any(technology.cellular for technology in named)
            yield None if doubtful else nr
        else:
            yield band_named(f"Band {number}") or nr


def _expand_shared_prefix(found: re.Match[str]) -> str:
    """Rewrite "gsm 850/1900" as "gsm-850 gsm-1900"."""
    return " ".join(f"{found[1]}-{part}" for part in re.findall(r"\d+[ace]?", found[2]))


@lru_cache(maxsize=MOST_NAMES)
def _find_bands(text: str) -> tuple[tuple[NamedBand, ...], str]:
    """Return the bands in the text's order, and the text with their names blanked out."""
    plain = _SHARED.sub(_expand_shared_prefix, folded(text))
    found: list[tuple[int, NamedBand]] = []

    def take(at: re.Match[str], bands: list[NamedBand | None]) -> None:
        """Record a match's bands, and blank it out if all of them are known."""
        nonlocal plain
        found.extend((at.start(), band) for band in bands if band)
        if bands and all(bands):
            plain = plain[: at.start()] + _TAKEN * len(at[0]) + plain[at.end() :]

    for words, name in _name_patterns():
        for at in words.finditer(plain):
            take(at, [band_named(name)])
    # Other radios number their bands too: "Wi-Fi band 1", "5.8G band 4", "5G B1".
    named = technologies_in(text)
    others = named or nicknames_in(text)
    for at in _NUMBERED.finditer(plain):
        five_g = re.search(r"(?<![a-z\d])5 ?g(?![a-z])", plain) and not at[1].endswith("n")
        if any(technology.cellular for technology in named) or not (others or five_g):
            take(at, list(_numbered_bands(at, text)))
    in_order = sorted(found, key=lambda pair: pair[0])
    return tuple(dict.fromkeys(band for _, band in in_order)), plain


def bands_in(text: str) -> list[NamedBand]:
    """Return the bands that a text names, in order."""
    return list(_find_bands(text)[0])


def unnamed_part(text: str) -> str:
    """Return what is left of a text without its bands, nicknames and technologies."""
    rest = _NICKNAME.sub(" ", _find_bands(text)[1]) if nicknames_in(text) else _find_bands(text)[1]
    rest = re.sub(f"{_TAKEN} ?- ?{_TAKEN}", " to ", rest)  # B2-B5 means more than these two
    rest = _VERSIONS.sub("", rest)
    filler = rf"\b(?:bands?|and|uplink|ul|[ft]dd|ieee|[2-5]g)\b|[,;/&+():{_TAKEN}-]"
    return " ".join(re.sub(filler, " ", without_technologies(rest)).split())
