"""The second stage for rows: finds their frequencies, also from channels and names of bands."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rfreport import spectrum
from rfreport.common import printing
from rfreport.common.nodes import Text
from rfreport.common.problems import Problems
from rfreport.errors import Place, Problem, refusal
from rfreport.inputs import SpanMhz
from rfreport.spectrum.band_names import nicknames_in
from rfreport.tables.cell_text import is_common_mhz, is_figure
from rfreport.tables.columns.column import Column
from rfreport.tables.header_words import parse_header
from rfreport.tables.request import TableRequest
from rfreport.tables.rows.frequency_cells import parse_spans, spans_as_text, transmitted_spans
from rfreport.tables.rows.frequency_text import (
    channel_and_frequency,
    frequencies_in,
    spectrum_named_in,
)
from rfreport.tables.rows.records import (
    CellRow,
    FrequencyRow,
    NamedSpectrum,
    RowSource,
    RowSpectrum,
    with_values,
    without_values,
)
from rfreport.tables.rows.unread_frequencies import find_unread_frequencies, lie_within
from rfreport.tables.structure.blocks import row_text

# Searching labels is slow, so only this many different sets of them are searched.
_MOST_CHECKED = 2000
_CHARACTERS_PER_SET = 50  # a longer set counts as several


class _Frequency(NamedTuple):
    """A row's frequencies, and the column that they came from, if any."""

    text: Text
    column: Column | None


class _Clues(NamedTuple):
    """What a row says of its frequencies, before channels and bands are looked up."""

    row: CellRow
    named: NamedSpectrum
    channel: int | None
    stated: _Frequency | None


def _named_spectrum(source: RowSource, radio_name: str) -> NamedSpectrum:
    labels = []
    for column, text in source.labels.items():
        if column.role in ("name", "technology", "band", "label"):
            # "5" means something only with its header, "LTE Band".
            is_band_number = column.role == "band" and re.fullmatch(r"\d{1,3}|[IVX]+", text)
            labels.append(f"{column.title if is_band_number else column.heading.variant} {text}")
    near = (" ".join([*labels, source.layout.variant]).strip()[:150], source.section_title)
    titles = [row_text(line)[:200] for line in reversed(source.block.titles[-4:])]
    return spectrum_named_in(near, (*titles, source.grid.sheet or "", radio_name))


def _channel_outranks_band(source: RowSource) -> bool:
    """Tell whether a row's channel is used even though its radio has a band.

    It is if the channel stands in a header, or if the user gave its column a role.
    """
    column = _channel_or_band_column(source)
    return bool(source.layout.channel or (column and column.has_named_role))


def _needs_labels(row: CellRow, radio_has_band: bool) -> bool:
    """Tell whether a row's frequency depends on its labels. Otherwise they are only a check."""
    source = row.source
    if "frequencies" in row.figures.values:
        column = source.layout.inputs["frequencies"].first
        return not column.unit and "channel" in column.heading.tags
    if source.layout.frequency:
        return False
    if not radio_has_band or _channel_outranks_band(source):
        return True
    return is_common_mhz(source.label("channel"))


def _named_spectra(
    rows: Sequence[CellRow], radio_name: str, radio_has_band: bool
) -> Iterator[NamedSpectrum]:
    """Find each row's technology and band. Past the limit, refuse a row that depends on them."""
    seen: set[tuple[str, ...]] = set()
    count = 0
    for row in rows:
        own = (text for column, text in row.source.labels.items() if column.role != "channel")
        labels = (*own, row.source.section_title)
        if labels not in seen:
            seen.add(labels)
            count += 1 + sum(map(len, labels)) // _CHARACTERS_PER_SET
        if count <= _MOST_CHECKED:
            yield _named_spectrum(row.source, radio_name)
        elif _needs_labels(row, radio_has_band):
            message = (
                "too many different labels to find frequencies from: the limit is "
                f'{_MOST_CHECKED:,} sets; add a column "Frequency (MHz)"'
            )
            raise refusal(row.figures.values.place, message)
        else:
            yield NamedSpectrum()


def _read_frequency_cell(
    text: Text, column: Column, is_cellular: bool
) -> tuple[int | None, _Frequency | None]:
    """Read a cell of the frequency column, which may hold a channel too ("6/2437") or alone."""
    is_channel_column = "channel" in column.heading.tags
    channel, mhz = channel_and_frequency(text.removesuffix(f" {column.unit}"), is_cellular)
    may_have_channel = is_channel_column or re.search("ch|low|mid|high", text.lower())
    if may_have_channel and mhz and column.unit in ("", "mhz"):
        return channel, _Frequency(Text(mhz, text.place), column)
    if channel is not None and is_channel_column and not column.unit:
        return channel, None
    if not is_figure(text) and not parse_spans(text):
        spans = transmitted_spans(str(text), column.unit)
        text = Text(spans_as_text(spans), text.place) if spans else text
    return None, _Frequency(text, column)


def _label_place(row: CellRow, column: Column | None) -> Place:
    labels = row.source.labels
    return labels[column].place if column and column in labels else row.figures.values.place


def _from_label(row: CellRow, text: str, column: Column | None) -> _Frequency:
    labelled = column if column in row.source.labels else None
    return _Frequency(Text(text, _label_place(row, column)), labelled)


def _gather_clues(row: CellRow, named: NamedSpectrum) -> _Clues:
    """Find a row's channel, and any frequency in figures: in a cell, a header or a label."""
    source, layout = row.source, row.source.layout
    channel_text = layout.channel or source.label("channel")
    channel, mhz_beside_channel = channel_and_frequency(channel_text, named.is_cellular)
    stated = None
    if isinstance(text := row.figures.values.get("frequencies"), Text):
        column = layout.inputs["frequencies"].first
        own_channel, stated = _read_frequency_cell(text, column, named.is_cellular)
        channel = channel if own_channel is None else own_channel
    elif layout.frequency:
        column = source.power_columns.first
        stated = _Frequency(Text(layout.frequency, column.place), column)
    elif mhz_beside_channel:
        stated = _from_label(row, mhz_beside_channel, layout.label("channel"))
    elif (band := source.label("band")) and not spectrum.bands_in(band) and frequencies_in(band):
        column = next(column for column in source.labels if column.role == "band")
        stated = _from_label(row, frequencies_in(band), column)
    return _Clues(row, named, channel, stated)


def _look_up_channels(all_clues: Sequence[_Clues]) -> dict[RowSource, tuple[float, ...]]:
    """Look up the rows that have only a channel. Rows of one technology share their numbering."""
    by_technology: dict[str, dict[RowSource, int]] = defaultdict(dict)
    for row, named, channel, stated in all_clues:
        if channel is not None and not stated:
            by_technology[f"{named.technology} {named.band}"][row.source] = channel
    found = {}
    for technology, channels in by_technology.items():
        numbers = sorted(set(channels.values()))
        mhz = dict(zip(numbers, spectrum.channels_mhz(technology, numbers), strict=True))
        found.update({source: mhz[channel] for source, channel in channels.items()})
    return found


def _frequencies_from_names(source: RowSource, named: NamedSpectrum) -> str:
    """Find frequencies in a mode's name or a title, or else give the band that they name."""
    texts = [source.label("name"), source.section_title]
    # A band or channel that the row names is nearer than a title's frequency.
    if not (named.band and named.is_near) and not source.label("channel"):
        texts += [row_text(line) for line in reversed(source.block.titles)]
    for text in texts:
        if mhz := frequencies_in(text[:200]):
            return mhz
    if nicknames := nicknames_in(named.band):
        return ", ".join(f"{printing.span(*nickname.span_mhz)} MHz" for nickname in nicknames)
    if named.band:
        return named.band
    # Last of all, as a label's figure may be a bandwidth: "Low channel, 902.75 MHz".
    label = source.label("label")
    is_channel = parse_header(label).tags & {"channel", "frequency", "variant"}
    return frequencies_in(label) if is_channel else ""


def _inferred_frequencies(
    source: RowSource, named: NamedSpectrum, channel_mhz: Sequence[float]
) -> str:
    if channel_mhz:
        return ", ".join(map(printing.plain, channel_mhz)) + " MHz"
    return _frequencies_from_names(source, named)


def _figures_against_name(row: CellRow, inferred: str, is_channel: bool) -> _Frequency | None:
    """Find frequencies in the row's other cells, unless they agree with its channel or band."""
    spans, column = find_unread_frequencies(row.source)
    if not column:
        return None
    inferred_spans = parse_spans(inferred)
    if lie_within(spans, inferred_spans) or (is_channel and lie_within(inferred_spans, spans)):
        return None
    return _Frequency(Text(spans_as_text(spans), row.source.place(column)), column)


def _figures_outside(row: CellRow, radio_bands: Sequence[SpanMhz]) -> _Frequency | None:
    """Find figures under a header like "Frequency" that the radio's band does not cover."""
    spans, column = find_unread_frequencies(row.source)
    if not column or not column.heading.has("frequency") or lie_within(spans, radio_bands):
        return None
    return _Frequency(Text(spans_as_text(spans), row.source.place(column)), column)


def _no_frequency(row: CellRow, channel: int | None, has_other_bands: bool) -> Problem:
    """Say that a row has no frequency. A radio's band is no remedy if it would replace others."""
    source = row.source
    advice = 'add a column "Frequency (MHz)"'
    if not has_other_bands and not _channel_outranks_band(source):
        advice += ', or give the radio its band, like "band: 902-928 MHz"'
    if channel is not None:
        message = (
            f"the frequency of channel {channel} is not known; name the technology and "
            f'band in the mode, like "802.11n 5 GHz", or {advice}'
        )
        return Problem(_label_place(row, _channel_or_band_column(source)), message)
    if "frequencies" in source.layout.inputs:
        return Problem(row.figures.values.place, f"this row has no frequency; {advice}")
    header = source.grid.row_place(source.block.header[0].number)
    return Problem(header, f"no column gives a frequency; {advice}")


def _channel_or_band_column(source: RowSource) -> Column | None:
    return source.layout.label("channel") or source.layout.label("band")


def _with_frequency(clues: _Clues, frequency: _Frequency | None, shows_band: bool) -> FrequencyRow:
    source, figures = clues.row
    if frequency is None:
        figures = figures._replace(values=without_values(figures.values, "frequencies"))
    elif frequency.text is not figures.values.get("frequencies"):
        values = figures.values if clues.stated else without_values(figures.values, "frequencies")
        figures = figures._replace(values=with_values(values, frequencies=frequency.text))
    column = frequency.column if frequency else None
    is_from_band_column = column is not None and "band" in column.title.lower()
    band = clues.named.band if shows_band else ""
    return FrequencyRow(
        source, figures, RowSpectrum(clues.named, clues.channel, band, is_from_band_column)
    )


def find_frequencies(
    rows: Sequence[CellRow], request: TableRequest, problems: Problems
) -> Iterator[FrequencyRow]:
    """Give each row its frequencies. A row that has none gets an error, and is left out.

    Figures come first, then the radio's band, then a channel's number, and last a band's name.
    The last three give way to figures in any other cell of the row that contradict them.
    """
    radio_has_band = request.radio_has_band
    spectra = _named_spectra(rows, request.radio_name, radio_has_band)
    all_clues = [_gather_clues(row, named) for row, named in zip(rows, spectra, strict=True)]
    channels_mhz = _look_up_channels(all_clues)
    has_bands = any(clues.named.band for clues in all_clues)
    for clues in all_clues:
        source, named = clues.row.source, clues.named
        channel_mhz = channels_mhz.get(source, ())
        takes_band = radio_has_band and not (channel_mhz and _channel_outranks_band(source))
        if clues.stated or takes_band:
            band_is_outside_row = bool(source.entry.section or source.layout.frequency)
            frequency = clues.stated or _figures_outside(clues.row, request.radio_bands_mhz)
            yield _with_frequency(clues, frequency, named.is_cellular and band_is_outside_row)
            continue
        text = _inferred_frequencies(source, named, channel_mhz)
        if unread := _figures_against_name(clues.row, text, bool(channel_mhz)):
            yield _with_frequency(clues, unread, shows_band=False)
        elif text:
            frequency = _from_label(clues.row, text, _channel_or_band_column(source))
            yield _with_frequency(clues, frequency, named.is_cellular or text == named.band)
        else:
            problems.add(*_no_frequency(clues.row, clues.channel, has_bands))
