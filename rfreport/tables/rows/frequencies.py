"""A row's frequencies, also where the table gives channels or bands in their place."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache

from rfreport import spectrum
from rfreport.common import printing
from rfreport.common.nodes import Text
from rfreport.errors import refusal
from rfreport.spec import model
from rfreport.spec.context import LoadContext
from rfreport.spectrum.band_names import nicknames_in
from rfreport.tables.cell_text import folded, is_common_mhz, is_figure
from rfreport.tables.header_words import heading
from rfreport.tables.rows.row import RowContext, TableRow
from rfreport.tables.structure.blocks import text_of

_WORD = r"(?:(?:low|mid|high)[a-z]*|bottom|top|[lmh])"
_CHANNEL = rf"(?:{_WORD}\W*)?(?:(?:channel|chan|ch)\W*)?"
_NUMBERED = re.compile(rf"{_CHANNEL}(\d{{1,6}})(?:\W*{_WORD}\)?)?")
_FIGURE = r"(\d{3,5}(?:\.\d+)?) ?(?:mhz)?"
_PAIRS = (
    re.compile(rf"{_CHANNEL}(?P<channel>\d{{1,6}})?(?:^|(?<=\D)| ?[/(:@ ] ?)(?P<mhz>{_FIGURE})\)?"),
    re.compile(rf"(?P<mhz>{_FIGURE}) ?[/( ] ?{_CHANNEL}(?P<channel>\d{{1,3}})?\)?"),
)
_WIFI_CHANNELS_BELOW = 300
_MOST_CHECKED = 2000  # different sets of labels
_SET_CHARACTERS = 50  # a set counts once more for each so many


@lru_cache(maxsize=4096)
def _context(near: tuple[str, ...], far: tuple[str, ...]) -> RowContext:
    texts = (*near, *far)
    technology = next((text for text in texts if spectrum.technology_in(text)), "")
    named = spectrum.technology_in(technology)
    for text in texts:
        beside = text if text == technology or not named else f"{named.name} {text}"
        bands = spectrum.bands_in(beside)
        if names := [each.name for each in bands or nicknames_in(beside)]:
            cellular = any(band.cellular for band in bands)
            return RowContext(
                technology, ", ".join(names), cellular, {text, technology} <= {*near, ""}
            )
    return RowContext(technology, "", bool(named and named.cellular), technology in near)


def section_of(row: TableRow) -> str:
    """The title over the header is the first section, in a table that has others."""
    block, section = row.block, row.entry.section
    if section is None and block.titles and (block.body[-1].section or block.is_one_of_several):
        section = block.titles[-1]
    return text_of(section)[:120] if section else ""


def _context_of(row: TableRow, radio_name: str) -> RowContext:
    own = []
    for column, text in row.labels.items():
        if column.role in ("name", "technology", "band", "label"):
            numbered = column.role == "band" and re.fullmatch(r"\d{1,3}|[IVX]+", text)
            own.append(f"{column.title} {text}" if numbered else f"{column.said.variant} {text}")
    near = (" ".join([*own, row.layout.variant]).strip()[:150], section_of(row))
    titles = [text_of(line)[:200] for line in reversed(row.block.titles[-4:])]
    return _context(near, (*titles, row.grid.sheet or "", radio_name))


@lru_cache(maxsize=4096)
def _split(cell: str, cellular: bool) -> tuple[int | None, str]:
    """The channel and the frequency in a cell such as "CH01", "149/5745" or "2412 (Low)"."""
    plain = folded(cell)
    if found := _NUMBERED.fullmatch(plain):
        is_mhz = is_common_mhz(found[1]) and not cellular
        return (None, f"{found[1]} MHz") if is_mhz else (int(found[1]), "")
    for found in filter(None, (pattern.fullmatch(plain) for pattern in _PAIRS)):
        number = int(found["channel"]) if found["channel"] else None
        is_mhz = "mhz" in plain or cellular or is_common_mhz(found["mhz"])
        if is_mhz and (cellular or (number or 0) < _WIFI_CHANNELS_BELOW):
            return number, f"{found['mhz'].removesuffix('mhz').strip()} MHz"
    return None, _figures_in(cell)


@lru_cache(maxsize=4096)
def _figures_in(text: str) -> str:
    """The frequencies of a label or title that has no other figure. "2.4 GHz" is a band's name."""
    plain = re.sub(
        r"802\.11|ch(?:annel)?\W*\d+(?!\d|\.\d| ?[mg]hz)"
        r"|(?:[248]0|160|320) ?mhz(?<!\d{3}mhz)(?<!\d{3} mhz)",
        " ",
        folded(text),
    )
    exact = re.findall(r"\d{3,}(?:\.\d+)?|\d\.\d{2,}", plain)
    if exact and is_figure(text):
        return f"{text} MHz" if is_common_mhz(text) else text if "hz" in plain else ""
    found = heading(text).frequency
    return found if exact and all(each in found for each in exact) else ""


def _stated(row: TableRow, context: RowContext) -> Text | None:
    """The frequency that the row has in figures, wherever it stands. Its channel is noted too."""
    cell, channel = row.layout.channel, row.layout.label("channel")
    row.channel, found = _split(cell or row.label("channel"), context.is_cellular)
    if isinstance(text := row.node.get("frequencies"), Text):
        column = row.layout.read["frequencies"].first
        mixed = "channel" in column.said.tags or re.search("ch|low|mid|high", text.lower())
        number, mhz = _split(text.removesuffix(f" {column.unit}"), context.is_cellular)
        if mixed and mhz and column.unit in ("", "mhz"):
            row.channel = row.channel if number is None else number
            return Text(mhz, text.place)
        if number is not None and not column.unit and "channel" in column.said.tags:
            row.channel = number
            del row.node["frequencies"]
            return None
        return text
    if row.layout.frequency:
        return Text(row.layout.frequency, row.layout.read[row.layout.level].first.place)
    if found:
        return Text(found, row.labels[channel].place if channel in row.labels else row.node.place)
    band = row.label("band")
    if isinstance(band, Text) and not spectrum.bands_in(band) and (mhz := _figures_in(band)):
        return Text(mhz, band.place)
    return None


def _from_names(row: TableRow, context: RowContext, meant_mhz: Sequence[float]) -> str:
    if meant_mhz:
        return ", ".join(map(printing.plain, meant_mhz)) + " MHz"
    titles = [text_of(line) for line in reversed(row.block.titles)]
    # A band or channel that the row names is nearer than a title's frequency.
    far = [] if (context.band and context.is_near) or row.label("channel") else titles
    for text in (row.label("name"), section_of(row), *far):
        if mhz := _figures_in(text[:200]):
            return mhz
    if nicknames := nicknames_in(context.band):
        return ", ".join(f"{printing.span(*each.span_mhz)} MHz" for each in nicknames)
    # Last of all, as a label's figure may be a bandwidth: "Low channel, 902.75 MHz".
    label = row.label("label")
    is_channel = heading(label).tags & {"channel", "frequency", "variant"}
    return context.band or (_figures_in(label) if is_channel else "")


def _channels_mhz(rows: Sequence[tuple[TableRow, RowContext]]) -> dict[TableRow, tuple[float, ...]]:
    """Rows of one technology share their numbering."""
    alike, found = defaultdict(list), dict[TableRow, tuple[float, ...]]()
    for row, context in rows:
        if row.channel is not None:
            alike[f"{context.technology} {context.band}"].append(row)
    for text, group in alike.items():
        numbers = sorted({row.channel or 0 for row in group})
        meant = dict(zip(numbers, spectrum.channels_mhz(text, numbers), strict=True))
        found |= {row: meant[row.channel or 0] for row in group}
    return found


def _is_asked_for(row: TableRow) -> bool:
    """Whether the row's channel or band goes before the radio's band."""
    column = row.layout.label("channel") or row.layout.label("band")
    return bool(row.layout.channel or (column and column.given))


def _needs_labels(row: TableRow, has_band: bool) -> bool:
    """Whether the row's frequency depends on its labels. Otherwise they are only a check."""
    if "frequencies" in row.node:
        column = row.layout.read["frequencies"].first
        return not column.unit and "channel" in column.said.tags
    if row.layout.frequency:
        return False
    return not has_band or _is_asked_for(row) or is_common_mhz(row.label("channel"))


def _contexts(
    rows: Sequence[TableRow], radio: model.WrittenRadio
) -> Iterator[tuple[TableRow, RowContext]]:
    seen, count = set[tuple[str, ...]](), 0
    for row in rows:
        own = (text for each, text in row.labels.items() if each.role != "channel")
        if (labels := (*own, section_of(row))) not in seen:
            seen.add(labels)
            count += 1 + sum(map(len, labels)) // _SET_CHARACTERS
        if count <= _MOST_CHECKED:
            yield row, _context_of(row, radio.name or "")
        elif _needs_labels(row, bool(radio.given("band"))):
            message = (
                "too many different labels to find frequencies from: the limit is "
                f'{_MOST_CHECKED:,} sets; add a column "Frequency (MHz)"'
            )
            raise refusal(row.node.place, message)
        else:
            yield row, RowContext()


def place_rows(
    rows: Sequence[TableRow], radio: model.WrittenRadio, reading: LoadContext
) -> Iterator[TableRow]:
    """Give each row its frequencies. The radio's band goes before a channel's or a band's name."""
    contexts = list(_contexts(rows, radio))
    for row, context in contexts:
        row.context = context
        if text := _stated(row, context):
            row.node["frequencies"] = text
    unplaced = [pair for pair in contexts if "frequencies" not in pair[0].node]
    channels = _channels_mhz(unplaced)
    for row, context in contexts:
        column = row.layout.label("channel") or row.layout.label("band")
        if context.is_cellular and (row.entry.section or row.layout.frequency):
            row.band = context.band
        own = _is_asked_for(row)
        if "frequencies" in row.node or (radio.given("band") and not (own and row in channels)):
            yield row
            continue
        place = row.labels[column].place if column in row.labels else row.node.place
        meant = channels.get(row, ())
        if radio.given("band") and not meant:
            yield row
        elif named := _from_names(row, context, meant):
            row.node["frequencies"] = Text(named, place)
            row.band = context.band if context.is_cellular or named == context.band else ""
            yield row
        elif row.channel is not None:
            message = (
                f"the frequency of channel {row.channel} is not known; name the technology and "
                'band in the mode, like "802.11n 5 GHz", or add a column "Frequency (MHz)"'
            )
            reading.problems.add(place, message)
        else:
            has_column = "frequencies" in row.layout.read
            what = "this row has no frequency" if has_column else "no column gives a frequency"
            where = row.node.place if has_column else row.grid.whole(row.block.header[0].number)
            reading.problems.add(where, f'{what}; add "Frequency (MHz)", or give the radio a band')
