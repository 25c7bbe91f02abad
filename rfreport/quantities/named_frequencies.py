"""Parses frequencies that are given by a band's name or by channel numbers."""

import re
from collections.abc import Callable, Sequence
from itertools import islice

from rfreport import spectrum
from rfreport.common import printing
from rfreport.errors import quoted
from rfreport.inputs import SpanMhz
from rfreport.quantities.numbers import NotUnderstoodError
from rfreport.quantities.restatements import CHECK_BOTH, split_restatement
from rfreport.spectrum.band_names import nicknames_in, unnamed_part
from rfreport.spectrum.channels import UWB_WIDTH_MHZ, are_uwb_channels, lower_wifi_range_mhz
from rfreport.spectrum.fit import SLACK, names_spectrum
from rfreport.spectrum.lookup import in_spans
from rfreport.spectrum.technologies import technologies_in

Spans = tuple[SpanMhz, ...]

_UNIT_WORDS = re.compile(r"(?<![a-z])(?:[kmg]?hz|(?:kilo|mega|giga)?hertz|to|and|e)(?![a-z])")
_CHANNELS = re.compile(r"(.*?)(?<![a-z])(?:channels?|chs?)[ .:#]*(\d.*)")
_CHANNEL_ITEM = re.compile(r"(\d{1,7})(?: ?(?:[-~]|to) ?(?:ch ?)?(\d{1,7}))?")
# What goes on from the name before it: "B2, 4", "WCDMA II, IV", "U-NII-1, 2A", "ch 1, 6-11".
_CONTINUATION = re.compile(r"(?:\d+[ace]?|[ivx]+|[-~/ ]|to)++")
_BETWEEN_ITEMS = r" ?(?:,? and |[;&+]|, |(?<!\d),|,(?!\d)) ?(?![^()]*\))"
_BANDWIDTHS_MHZ = (1.4, 3, 5, 10, 15, 20, 40, 80, 100, 160, 320)
# Readings of a channel that lie this close are in one band, and are all evaluated.
_ONE_BAND = 1.04
# Wi-Fi's highest numbers lie below its other 5 GHz channels, so "36-196" does not rise throughout.
_CHANNELS_AT_4_9_GHZ = range(182, 197)
_WIFI_AT_6_GHZ = {"802.11ax", "802.11be"}
_IN_MHZ = 'write the frequencies in MHz, like "2402-2480 MHz"'


def has_names(plain: str) -> bool:
    """Tell whether normalised text has words other than units, "to" and "and"."""
    return bool(re.search("[a-z]", _UNIT_WORDS.sub("", plain)))


def _channel_ranges(listed: str) -> list[list[int]]:
    """Parse "36, 149-165" as [[36], [149, 165]]."""
    ranges = []
    for item in re.split(" ?[,/] ?(?:ch ?)?", listed):
        if not (found := _CHANNEL_ITEM.fullmatch(item)):
            raise NotUnderstoodError(
                'is not understood; write channels like "802.11a ch 36, 149-165"'
            )
        ranges.append([int(end) for end in found.groups() if end])
    return ranges


def _check_channel(context: str, number: int, readings_mhz: Sequence[float]) -> None:
    """Refuse a channel that is unknown, or that exists in more than one band."""
    if not readings_mhz:
        raise ValueError(f"has no channel {number} that is known for {context}; {_IN_MHZ}")
    if readings_mhz[-1] > readings_mhz[0] * _ONE_BAND:
        either = printing.listed(map(printing.plain, readings_mhz), "or")
        raise ValueError(f"reads two ways: channel {number} is {either} MHz; write which")


def _range_mhz(context: str, ends: list[int], readings: list[tuple[float, ...]]) -> SpanMhz:
    """Give the frequencies of one channel or one range, from the readings of its ends."""
    if readings[0][0] > readings[-1][-1]:
        if ends[0] > ends[-1] or ends[-1] not in _CHANNELS_AT_4_9_GHZ:
            raise ValueError(f"has a range of channels whose frequencies run backwards; {_IN_MHZ}")
        between = (spectrum.channel_mhz(context, number) for number in range(*ends))
        readings = [readings[-1], *filter(None, between)]
    return min(map(min, readings)), max(map(max, readings))


def _channel_spans(context: str, listed: str) -> list[SpanMhz]:
    """Look up a list of channels, in the technology that `context` names."""
    ranges = _channel_ranges(listed)
    if not names_spectrum(context) and not spectrum.bands_in(context):
        raise ValueError(f'names no technology; write it like "802.11a ch 36", or {_IN_MHZ}')
    numbers = [number for ends in ranges for number in ends]
    readings = spectrum.channels_mhz(context, numbers)
    for number, readings_mhz in zip(numbers, readings, strict=True):
        _check_channel(context, number, readings_mhz)
    remaining = iter(readings)
    spans = [_range_mhz(context, ends, list(islice(remaining, len(ends)))) for ends in ranges]
    if are_uwb_channels(context, numbers):
        half_mhz = UWB_WIDTH_MHZ / 2
        return [(round(low - half_mhz, 3), round(high + half_mhz, 3)) for low, high in spans]
    # "1-11, 149-165, 1-233" fits only the 6 GHz plan as a whole, yet may well mean three bands.
    for ends in (ends for ends in ranges if len(ends) == 2):
        spans += [span for span in lower_wifi_range_mhz(context, *ends) if span not in spans]
    return spans


def _has_band_for_each_technology(name: str, context: str, text: str) -> bool:
    """Tell whether the bands found in `text` account for every technology in `name`."""
    technologies, bands = technologies_in(name), spectrum.bands_in(text)
    if not technologies:
        # Beside "5 GHz", "Band 4" is not cellular.
        return {*bands} <= {*spectrum.bands_in(f"{context} {name}")}
    # In "LTE B2/GSM" and "U-NII-1/BLE" one technology has no band.
    cellular = sum(technology.cellular for technology in technologies)
    if cellular > sum(band.cellular for band in bands):
        return False
    return not bands or len({technology.family for technology in technologies}) < 2


def _band_spans(name: str, context: str) -> list[SpanMhz]:
    """Look up bands such as "lte b66". For a bare "b66", `context` names the technology."""
    text = name
    if not technologies_in(name):
        text = " ".join([name, *(technology.name for technology in technologies_in(context))])
    spans = [span for band in spectrum.bands_in(text) for span in band.spans_mhz]
    for low, high in (nickname.span_mhz for nickname in nicknames_in(text)):
        if not any(low <= span[0] <= high for span in spans):
            spans.append((low, high))
    if not spans or not _has_band_for_each_technology(name, context, text) or unnamed_part(text):
        raise NotUnderstoodError(
            f'is not understood at {quoted(name)}; name a band, like "LTE B66" or "U-NII-1", '
            f"or {_IN_MHZ}"
        )
    if why := spectrum.misfit(name, spans):
        raise ValueError(f"disagrees with itself: {why}; {CHECK_BOTH}")
    return spans


def _is_nickname(item: str) -> bool:
    """Tell whether a figure such as "2.4 ghz" is the everyday name of a band."""
    return bool(re.fullmatch(r"[\d.]+ ?ghz", item) and nicknames_in(item))


def _continues(first: str, item: str) -> bool:
    """Tell whether a list's item belongs with an earlier one, as the "4" of "lte b2, 4" does."""
    if not has_names(first):
        return not has_names(item)
    return bool(_CONTINUATION.fullmatch(item) or (nicknames_in(first) and _is_nickname(item)))


def _groups(plain: str) -> list[str]:
    """Split a list, keeping each name with its numbers: "lte b2, 4" and "2412, 2437 mhz"."""
    groups: list[list[str]] = []
    for item in re.split(_BETWEEN_ITEMS, plain):
        if groups and _continues(groups[-1][0], item):
            groups[-1].append(item)
        else:
            groups.append([item])
    return [", ".join(group) for group in groups]


def _fit_each_other(bands: list[SpanMhz], spans: Spans) -> bool:
    """Tell whether every figure is in one of the bands, and every band has a figure."""
    ends = [end for span in spans for end in span]
    if not all(in_spans(end, bands, SLACK) for end in ends):
        return False
    return all(any(in_spans(end, [band], SLACK) for end in ends) for band in bands)


def _check_fit(name: str, context: str, spans: Spans) -> None:
    """Refuse figures that do not fit the band, channel or technology named beside them."""
    text = name if technologies_in(name) else f"{context} {name}"
    channels = _CHANNELS.fullmatch(name)
    if channels and not unnamed_part(channels[1]) and not has_names(channels[2]):
        numbers = map(int, re.findall(r"\d{1,7}", channels[2]))
        fits = all(
            spectrum.channel_mhz(text, number) and not spectrum.misfit(text, spans, number)
            for number in numbers
        )
    elif technologies_in(name) and not (unnamed_part(name) or spectrum.bands_in(name)):
        fits = not spectrum.misfit(name, spans)
    else:
        fits = _fit_each_other(_band_spans(name, context), spans)
    if not fits:
        raise ValueError(f"disagrees with itself, or its name is not known; {CHECK_BOTH}")


def _restated(plain: str, context: str, figures: Callable[[str], Spans]) -> Spans | None:
    """Take the figures of "lte b66 (1710-1755 mhz)". None if the text is not of that form."""
    pair = sorted(split_restatement(plain) or (), key=has_names)
    if not pair or has_names(pair[0]) or not has_names(pair[1]) or "hz" not in pair[0]:
        return None
    if _is_nickname(pair[0]):
        return None
    spans = figures(pair[0])
    _check_fit(pair[1], context, spans)
    return spans


def named_spans(plain: str, context: str, figures: Callable[[str], Spans]) -> Spans:
    """Parse a list that mixes bands, channels and figures.

    `context` is the mode's or radio's name. `figures` parses the items that are plain figures.
    """
    spans: list[SpanMhz] = []
    for group in _groups(plain):
        if not has_names(group):
            found = figures(group)
            if any(low == high and low in _BANDWIDTHS_MHZ for low, high in found):
                raise ValueError("seems to hold a bandwidth; that belongs in the mode's name")
            spans += found
        elif restated := _restated(group, context, figures):
            spans += restated
        elif channels := _CHANNELS.fullmatch(group):
            own = channels[1].strip(" ,:")
            if unnamed_part(own):
                raise NotUnderstoodError(f"is not understood at {quoted(own)}; {_IN_MHZ}")
            context = own if technologies_in(own) else f"{context} {own}".strip()
            spans += _channel_spans(context, channels[2])
        else:
            spans += _band_spans(group, context)
            context = group if technologies_in(group) else context
    return tuple(spans)


def _may_be_wifi_at_6_ghz(text: str) -> bool:
    """Tell whether a text names Wi-Fi, with no other band and not only older generations."""
    names = {found.name for found in technologies_in(text) if found.family == "Wi-Fi"}
    nicknames = {nickname.name for nickname in nicknames_in(text)}
    if spectrum.bands_in(text) or (nicknames and "6 GHz" not in nicknames):
        return False
    return names == {"Wi-Fi"} or bool(names & _WIFI_AT_6_GHZ)


def names_channels(plain: str) -> bool:
    """Tell whether normalised text has channel numbers, as "ch 1, 149" does."""
    return any(map(_CHANNELS.fullmatch, _groups(plain)))


def spans_as_6_ghz_channels(plain: str, context: str) -> Spans:
    """Read a list such as "ch 1, 149" in Wi-Fi's 6 GHz plan. Empty if that cannot be meant."""
    lists = [found[2] for group in _groups(plain) if (found := _CHANNELS.fullmatch(group))]
    if not lists or not _may_be_wifi_at_6_ghz(f"{context} {plain}"):
        return ()
    try:
        ranges = [ends for listed in lists for ends in _channel_ranges(listed)]
    except ValueError:
        return ()
    readings = [[spectrum.channel_mhz("Wi-Fi 6 GHz", end) for end in ends] for ends in ranges]
    if not all(map(all, readings)):
        return ()
    return tuple((min(map(min, ends)), max(map(max, ends))) for ends in readings)
