"""What a header says: its words by their meaning, its units, and the chain or channel it names."""

import re
import tomllib
from collections.abc import Iterable
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

from rfreport.spectrum import bands_in, technology_in
from rfreport.tables.cell_text import DIMENSIONS, dimension_of, folded, is_figure, unit_of

_LONG_WORD = 7
_LONGEST = 200  # characters; more is a sentence
_ID = r"(?:\d\d?|[a-hv])(?![a-z\d]|\.\d| ?(?:db|[cm]?m\b|m?w\b|[mg]hz))"
_PORT = (
    r"(?<![a-z])(?:ant(?:enna)?|chain|port|path|core|tx(?= ?\d)|天线|天線|链路|端口)[ ._#-]{0,2}"
)
CHAINS = re.compile(rf"{_PORT}{_ID}(?: ?[+&] ?(?:{_PORT})?{_ID})+")
CHAIN = re.compile(rf"{_PORT}{_ID}|(?<![a-z])(?:main|aux)(?![a-z])(?: ant(?:enna)?)?")
_NUMBER = r"(?<![\d.])\d+(?:\.\d+)?"
_FREQUENCY = re.compile(rf"{_NUMBER}(?: ?(?:[mg]hz)? ?(?:[-~–]|to) ?\d+(?:\.\d+)?)? ?\(?[mg]hz\)?")
_CHANNEL = re.compile(r"(?<![a-z])(?:channel|chan|ch|信道)[ .:#]{0,2}(\d{1,6})(?![\d.]| ?[mg]hz)")
_DISTANCE = re.compile(rf"(?:@|\bat |\b[rd] ?= ?)? ?({_NUMBER} ?[cm]?m)(?![a-z/])")
_SETTING = re.compile(
    rf"\(?[-+]?{_NUMBER}\)? ?(?:°c|v(?:dc|ac)?|[mk]bps)(?![a-z/])|mcs ?\d+|mode ?\d\b"
    r"|(?:(?:π|pi) ?/ ?4[ -]?)?(?<![a-z])\d{0,4}[ -]?[a-z]{0,2}(?:psk|fsk|msk|qam|ofdma?)\b"
)
_FIELD_AT = re.compile(r"(?<![a-z])(?:db)?[um]?[va]/m ?(?:@|at) ?[\d.]+ ?c?m")
_MARK = re.compile(r"(?:[#*^]|notes? ?)\d(?:, ?\d)*(?!\d)|[(\[]\d[)\]]|(?<=[a-z]{3})\(s\)")
_BRACKETS = re.compile(r"[(\[](?:[^()\[\]]|\([^()]*\))*(?:[)\]]|$)")
_LOOSE_UNIT = re.compile(r"(?<![a-z])(?:[a-z]+(?:/ ?\d*[a-z]+2?)?(?![a-z])|%)")


class Heading(NamedTuple):
    tags: frozenset[str] = frozenset()  # the lists of words.toml that its words are in
    units: tuple[str, ...] = ()
    unknown: tuple[str, ...] = ()
    chain: str = ""
    frequency: str = ""
    channel: str = ""
    variant: str = ""  # a mode, rate or condition
    distance: str = ""

    @property
    def dimension(self) -> str:
        return dimension_of(self.units[0]) if self.units else ""

    @property
    def is_point(self) -> bool:
        return bool(self.frequency or self.channel)

    @property
    def runs_across(self) -> bool:
        """Whether it names one of several columns of the same figure."""
        return self.is_point or bool(self.variant or self.chain)

    @property
    def is_known(self) -> bool:
        """Whether it is surely a header, as opposed to a title or a row's label."""
        if self.units or self.chain:
            return True
        return not (self.unknown or self.variant) and bool(self.tags - {"filler"})


@cache
def _vocabulary() -> dict[str, dict[str, str]]:
    return tomllib.loads(Path(__file__).with_name("words.toml").read_text(encoding="utf-8"))


@cache
def tags_of(group: str) -> frozenset[str]:
    return frozenset(_vocabulary()[group])


@cache
def _phrases() -> dict[tuple[str, ...], str]:
    lists = [pair for group in _vocabulary().values() for pair in group.items()]
    return {tuple(_words(each)): tag for tag, listed in lists for each in listed.split(",")}


def _words(text: str) -> list[str]:
    """Chinese has no spaces, so each of its characters is a word."""
    return re.findall(r"[\u3400-\u9fff]|[^\W_\u3400-\u9fff]+", text)


@cache
def _misspelt() -> dict[str, str]:
    """Each long word with a letter left out, or with two letters changed round."""
    known = [word for word, *more in _phrases() if len(word) >= _LONG_WORD and not more]
    slips = {word[:at] + word[at + 1 :]: word for word in known for at in range(1, len(word))}
    for word in known:
        for at in range(1, len(word) - 1):
            slips[word[:at] + word[at + 1] + word[at] + word[at + 2 :]] = word
    return slips


def _mended(words: list[str]) -> list[str]:
    """Without slips of the pen, or the breaks that a narrow column puts into a word."""
    mended: list[str] = []
    for word in words:
        joined = "".join([*mended[-1:], word])
        if mended and len(joined) >= _LONG_WORD and (joined,) in _phrases():
            mended[-1] = joined
        else:
            mended.append(word)
    return [word if (word,) in _phrases() else _misspelt().get(word, word) for word in mended]


def _tagged(text: str) -> tuple[set[str], list[str]]:
    words, tags, unknown, at = _words(text), set(), [], 0
    while at < len(words):
        sizes = range(min(8, len(words) - at), 0, -1)
        size = next((size for size in sizes if tuple(words[at : at + size]) in _phrases()), 0)
        if size:
            tags.add(_phrases()[tuple(words[at : at + size])])
        else:
            unknown.append(words[at])
        at += size or 1
    if unknown and (mended := _mended(words)) != words:
        return _tagged(" ".join(mended))
    return tags, unknown


def _without_units(text: str, units: list[str]) -> str:
    def bracket(found: re.Match[str]) -> str:
        unit = unit_of(found[0])
        units.extend([unit] if unit else [])
        return " " if unit else found[0]

    def loose(found: re.Match[str]) -> str:
        unit = None if found[0] == "meter" else unit_of(found[0])
        # "in" and "m" are also words and symbols, so they need brackets or the last place.
        last = not found.string[found.end() :].strip(" )]") and unit not in ("in", "v")
        if not unit or (len(unit) < 3 and unit not in ("mw", "db", "mm", "cm", "%") and not last):
            return found[0]
        units.append(unit)
        return " "

    if unit := unit_of(text):
        units.append(unit)
        return ""
    name, slash, last = text.partition("/")
    if slash and unit_of(last) and not unit_of(f"{name.split(' ')[-1].split('(')[-1]}/{last}"):
        words = re.findall("[a-z]+", name)
        if not (words and DIMENSIONS.get(words[-1]) in ("power", "db", "receiver")):
            text = f"{name} ({last})"  # as in "Power/dBm"
    return _LOOSE_UNIT.sub(loose, _BRACKETS.sub(bracket, text))


def _names_mode(text: str) -> bool:
    return bool(technology_in(text) or bands_in(text))


@lru_cache(maxsize=8192)
def heading(text: str) -> Heading:
    if len(text) > _LONGEST and len(folded(text)) > _LONGEST:
        return Heading(unknown=(text[:_LONGEST],))
    rest, units, found = _MARK.sub(" ", folded(text)), list[str](), {}
    if at := _FIELD_AT.search(rest):  # a field strength's unit keeps its measuring distance
        rest, units = rest.replace(at[0], " "), [at[0]]
    rest = CHAINS.sub(
        " total ", rest.replace("_", " ").replace(" w/t", " with t").replace(" w/ ", " with ")
    )
    patterns = {"setting": _SETTING, "frequency": _FREQUENCY, "channel": _CHANNEL}
    for name, pattern in (patterns | {"distance": _DISTANCE, "chain": CHAIN}).items():
        if at := pattern.search(rest):
            found[name] = at[at.lastindex or 0].strip()
            rest = pattern.sub(" ", rest)
    tags, unknown = _tagged(_without_units(rest, units))
    names_mode = bool(unknown) and not is_figure(text) and _names_mode(text[:60])
    variant = ""
    named = "variant" in tags or rest.strip() == "highest"
    if found.pop("setting", None) or names_mode or (named and not found.get("frequency")):
        variant = " ".join(_BRACKETS.sub(lambda at: "" if unit_of(at[0]) else at[0], text).split())
        unknown = [] if names_mode else unknown
    if len(units) > 1:
        units = [unit for unit in units if DIMENSIONS.get(unit) != "inert"] or units
    kept = tuple(dict.fromkeys(units))
    return Heading(frozenset(tags), kept, tuple(unknown), variant=variant, **found)


def merged(parts: Iterable[Heading]) -> Heading:
    """The heading of a column, from those of its header's rows."""
    whole = Heading()
    for part in parts:
        whole = Heading(
            whole.tags | part.tags,
            tuple(dict.fromkeys(whole.units + part.units)),
            whole.unknown + part.unknown,
            part.chain or whole.chain,
            part.frequency or whole.frequency,
            part.channel or whole.channel,
            f"{whole.variant} {part.variant}".strip(),
            part.distance or whole.distance,
        )
    return whole


def bare(header: str) -> str:
    """A header as `columns` and `ignore` match it."""
    return re.sub(r"[\s()\[\]]", "", folded(header))


def without_unit(header: str) -> str:
    return _without_units(folded(header), [])
