"""Parses the text of a header: its tags, its units, and any chain, channel or mode it names."""

import re
from collections.abc import Iterable
from functools import cache, lru_cache
from typing import NamedTuple

from rfreport.spectrum import bands_in, technology_in
from rfreport.tables.cell_text import DIMENSION_BY_UNIT, dimension_of, is_figure, normalise_text
from rfreport.tables.header_units import remove_bracketed_units, split_off_units
from rfreport.tables.header_vocabulary import load_vocabulary, tag_words

MAX_HEADER_CHARACTERS = 200  # anything longer is a sentence
_MAX_MODE_NAME_CHARACTERS = 60
# The tags that name a power or a field strength.
POWER_TAGS = frozenset({"power", "eirp", "erp", "field", "magnetic", "tune-up"})

# The "1" of "ant 1" or the "b" of "chain b", but not the "2" of "ant 2 dbi".
_CHAIN_ID = r"(?:\d\d?|[a-hv])(?![a-z\d]|\.\d| ?(?:db|[cm]?m\b|m?w\b|[mg]hz))"
_CHAIN_WORD = (
    r"(?<![a-z])(?:ant(?:enna)?|chain|port|path|core|tx(?= ?\d)|天线|天線|链路|端口)[ ._#-]{0,2}"
)
# Several chains added up: "ant 1+2", "chain a & chain b".
SUMMED_CHAINS = re.compile(rf"{_CHAIN_WORD}{_CHAIN_ID}(?: ?[+&] ?(?:{_CHAIN_WORD})?{_CHAIN_ID})+")
# One chain: "ant 1", "chain b", "aux".
CHAIN = re.compile(rf"{_CHAIN_WORD}{_CHAIN_ID}|(?<![a-z])(?:main|aux)(?![a-z])(?: ant(?:enna)?)?")
_NUMBER = r"(?<![\d.])\d+(?:\.\d+)?"
# "2412 mhz", "2.4-2.5 ghz"
_FREQUENCY = re.compile(rf"{_NUMBER}(?: ?(?:[mg]hz)? ?(?:[-~–]|to) ?\d+(?:\.\d+)?)? ?\(?[mg]hz\)?")
# "ch 6", "channel: 36"
_CHANNEL = re.compile(r"(?<![a-z])(?:channel|chan|ch|信道)[ .:#]{0,2}(\d{1,6})(?![\d.]| ?[mg]hz)")
# "@ 3 m", "r = 20 cm"
_DISTANCE = re.compile(rf"(?:@|\bat |\b[rd] ?= ?)? ?({_NUMBER} ?[cm]?m)(?![a-z/])")
# "25 °c", "3.3 vdc", "54 mbps", "mcs 7", "16qam"
_TEST_SETTING = re.compile(
    rf"\(?[-+]?{_NUMBER}\)? ?(?:°c|v(?:dc|ac)?|[mk]bps)(?![a-z/])|mcs ?\d+|mode ?\d\b"
    r"|(?:(?:π|pi) ?/ ?4[ -]?)?(?<![a-z])\d{0,4}[ -]?[a-z]{0,2}(?:psk|fsk|msk|qam|ofdma?)\b"
)
# "dbuv/m @ 3 m": the measuring distance is part of a field strength's unit.
_FIELD_UNIT_IN_HEADER = re.compile(r"(?<![a-z])(?:db)?[um]?[va]/m ?(?:@|at) ?[\d.]+ ?c?m")
# "*1", "note 2", "(3)", and the plural of "antenna(s)".
_FOOTNOTE_MARK = re.compile(r"(?:[#*^]|notes? ?)\d(?:, ?\d)*(?!\d)|[(\[]\d[)\]]|(?<=[a-z]{3})\(s\)")
# What a data sheet gives in dBm, watts, dB or MHz besides the transmitted signal.
_SOMETHING_ELSE = re.compile(
    r"sensitiv|receiv|consum|dissipat|supply|standby|spurious|harmonic|adjacent|blocking|noise"
    r"|saturat|leakage|rejection|selectiv|spacing|channel separation|deviation|bandwidth|crystal"
    r"|clock|oscillat|frequency (?:error|offset)|灵敏度|功耗"
    r"|(?<![a-z])(?:rx|rssi|snr|evm|sleep|idle|step|cpu|vswr|current)(?![a-z])"
)


class ParsedHeader(NamedTuple):
    """What the text of a header means.

    "Max. power, Ant 1 (dBm)" has the tags "max" and "power", the unit "dbm" and the chain "ant 1".
    """

    tags: frozenset[str] = frozenset()  # the lists of words.toml that its words are in
    units: tuple[str, ...] = ()  # in lower case
    unknown: tuple[str, ...] = ()  # the words that are in no list
    chain: str = ""  # the transmit chain that it names: "ant 1"
    frequency: str = ""  # "2412 mhz"
    channel: str = ""  # "6"
    variant: str = ""  # a mode, data rate or test condition: "802.11b", "MCS7", "Low"
    distance: str = ""  # "3 m"

    def has(self, *tags: str) -> bool:
        """Whether the header has at least one of these tags."""
        return not self.tags.isdisjoint(tags)

    @property
    def unit(self) -> str:
        """The first unit, or "" if there is none."""
        return self.units[0] if self.units else ""

    @property
    def dimension(self) -> str:
        """What the first unit measures, such as "power" or "distance"."""
        return dimension_of(self.units[0]) if self.units else ""

    @property
    def quantities(self) -> frozenset[str]:
        """The tags that name a quantity, such as "power", "gain" or "frequency"."""
        return self.tags & (tags_in_group("quantity") | POWER_TAGS)

    @property
    def is_power(self) -> bool:
        """Whether it has the name or the unit of a power."""
        return self.has(*POWER_TAGS) or self.dimension == "power"

    @property
    def is_point(self) -> bool:
        """Whether it names one frequency or channel, as "CH 6" does."""
        return bool(self.frequency or self.channel)

    @property
    def runs_across(self) -> bool:
        """Whether it names one of several columns of the same quantity: "CH 6", "Ant 1", "MCS7"."""
        return self.is_point or bool(self.variant or self.chain)

    @property
    def is_known(self) -> bool:
        """Whether it is surely a header, as opposed to a title or a row's label."""
        if self.units or self.chain:
            return True
        return not (self.unknown or self.variant) and bool(self.tags - {"filler"})


@cache
def tags_in_group(group: str) -> frozenset[str]:
    """Return the tags of one group of words.toml, such as "quantity"."""
    return frozenset(load_vocabulary()[group])


def _extract(pattern: re.Pattern[str], text: str) -> tuple[str, str]:
    """Return the first match (its group, if it has one), and the text without any match."""
    match = pattern.search(text)
    if not match:
        return "", text
    return match[match.lastindex or 0].strip(), pattern.sub(" ", text)


def is_about_something_else(text: str) -> bool:
    """Whether a name is like "RX sensitivity" or "Channel spacing", but not "TX/RX frequency"."""
    plain = re.sub(r"tx ?(?:[/&]|and) ?rx|rx ?[/&] ?tx", "tx", normalise_text(text))
    return bool(_SOMETHING_ELSE.search(plain))


def _spell_out_shorthand(text: str) -> str:
    """Replace "w/" by "with", "ant 1+2" by "total" and underscores. Split "fmin" and "sar10g"."""
    text = re.sub(r"\bf(min|max|low|high|start|stop)\b", r"f \1", text)
    text = re.sub(r"\bsar(10? ?g)\b", r"sar \1", text)
    text = text.replace("_", " ").replace(" w/t", " with t").replace(" w/ ", " with ")
    return SUMMED_CHAINS.sub(" total ", text)


def _names_mode(text: str) -> bool:
    """Whether the text names a radio technology or band, as "802.11b" or "LTE Band 4" does."""
    start = text[:_MAX_MODE_NAME_CHARACTERS]
    return not is_figure(text) and bool(technology_in(start) or bands_in(start))


def _relevant_units(units: list[str]) -> tuple[str, ...]:
    """Drop repeats. Also drop units such as Mbps and °C, unless there are no others."""
    relevant = [unit for unit in units if DIMENSION_BY_UNIT.get(unit) != "inert"]
    return tuple(dict.fromkeys(relevant or units))


@lru_cache(maxsize=8192)
def parse_header(text: str) -> ParsedHeader:
    """Parse one header cell. Each step removes what it recognises; the words left are tagged."""
    if len(text) > MAX_HEADER_CHARACTERS and len(normalise_text(text)) > MAX_HEADER_CHARACTERS:
        return ParsedHeader(unknown=(text[:MAX_HEADER_CHARACTERS],))
    rest = _FOOTNOTE_MARK.sub(" ", normalise_text(text))
    field_units = _FIELD_UNIT_IN_HEADER.findall(rest)[:1]
    if field_units:
        rest = rest.replace(field_units[0], " ")
    rest = _spell_out_shorthand(rest)
    test_setting, rest = _extract(_TEST_SETTING, rest)
    frequency, rest = _extract(_FREQUENCY, rest)
    channel, rest = _extract(_CHANNEL, rest)
    distance, rest = _extract(_DISTANCE, rest)
    chain, rest = _extract(CHAIN, rest)
    words, units = split_off_units(rest)
    tags, unknown_words = tag_words(words)

    names_mode = bool(unknown_words) and _names_mode(text)
    # By itself, "Highest" is the highest channel. Beside other words it means "maximum".
    has_variant_word = "variant" in tags or rest.strip() == "highest"
    is_variant = test_setting or names_mode or (has_variant_word and not frequency)
    return ParsedHeader(
        tags=frozenset(tags),
        units=_relevant_units(field_units + units),
        unknown=() if names_mode else tuple(unknown_words),
        chain=chain,
        frequency=frequency,
        channel=channel,
        variant=remove_bracketed_units(text) if is_variant else "",
        distance=distance,
    )


def merge_headings(parts: Iterable[ParsedHeader]) -> ParsedHeader:
    """Combine the header cells over one column, top first. On a conflict the lower one wins."""
    merged = ParsedHeader()
    for part in parts:
        merged = ParsedHeader(
            tags=merged.tags | part.tags,
            units=tuple(dict.fromkeys(merged.units + part.units)),
            unknown=merged.unknown + part.unknown,
            chain=part.chain or merged.chain,
            frequency=part.frequency or merged.frequency,
            channel=part.channel or merged.channel,
            variant=f"{merged.variant} {part.variant}".strip(),
            distance=part.distance or merged.distance,
        )
    return merged


def header_key(header: str) -> str:
    """Reduce a header to the form that `columns` and `ignore` match: "Pout (dBm)" is "poutdbm"."""
    return re.sub(r"[\s()\[\]]", "", normalise_text(header))


def without_unit(header: str) -> str:
    """Return a header in lower case, with its units removed."""
    return split_off_units(normalise_text(header))[0]
