"""Frequencies that are given by a band's name or by channel numbers."""

import re
from collections.abc import Callable
from itertools import islice

from rfreport import spectrum
from rfreport.common import printing
from rfreport.errors import quoted
from rfreport.inputs import SpanMhz
from rfreport.quantities.restatements import MEND, statements
from rfreport.spectrum.band_names import nicknames_in, unnamed_part
from rfreport.spectrum.fit import SLACK, names_spectrum
from rfreport.spectrum.lookup import inside
from rfreport.spectrum.technologies import technologies_in

Spans = tuple[SpanMhz, ...]

_UNIT_WORDS = re.compile(r"(?<![a-z])(?:[kmg]?hz|(?:kilo|mega|giga)?hertz|to|and|e)(?![a-z])")
_CHANNELS = re.compile(r"(.*?)(?<![a-z])(?:channels?|chs?)[ .:#]*(\d.*)")
_CHANNEL_ITEM = re.compile(r"(\d{1,7})(?: ?(?:[-~]|to) ?(?:ch ?)?(\d{1,7}))?")
# What goes on from the name before it: "B2, 4", "WCDMA II, IV", "U-NII-1, 2A", "ch 1, 6-11".
_SEQUEL = re.compile(r"(?:\d+[ace]?|[ivx]+|[-~/ ]|to)++")
_BETWEEN_ITEMS = r" ?(?:,? and |[;&+]|, |(?<!\d),|,(?!\d)) ?(?![^()]*\))"
_BANDWIDTHS_MHZ = (1.4, 3, 5, 10, 15, 20, 40, 80, 100, 160, 320)
# Readings of a channel that lie this close are in one band, and are all evaluated.
_ONE_BAND = 1.04
_IN_MHZ = 'write the frequencies in MHz, like "2402-2480 MHz"'


def has_names(plain: str) -> bool:
    return bool(re.search("[a-z]", _UNIT_WORDS.sub("", plain)))


def _channel_spans(context: str, listed: str) -> list[SpanMhz]:
    items = [_CHANNEL_ITEM.fullmatch(each) for each in re.split(" ?[,/] ?(?:ch ?)?", listed)]
    if not all(items):
        raise ValueError('is not understood; write channels like "802.11a ch 36, 149-165"')
    if not names_spectrum(context) and not spectrum.bands_in(context):
        raise ValueError(f'names no technology; write it like "802.11a ch 36", or {_IN_MHZ}')
    ends = [[int(end) for end in item.groups() if end] for item in items if item]
    numbers = [number for pair in ends for number in pair]
    readings = spectrum.channels_mhz(context, numbers)
    for number, meant in zip(numbers, readings, strict=True):
        if not meant:
            raise ValueError(f"has no channel {number} that is known for {context}; {_IN_MHZ}")
        if meant[-1] > meant[0] * _ONE_BAND:
            either = printing.listed(map(printing.plain, meant), "or")
            raise ValueError(f"reads two ways: channel {number} is {either} MHz; write which")
    remaining = iter(readings)
    pairs = [list(islice(remaining, len(pair))) for pair in ends]
    if any(pair[0][0] > pair[-1][-1] for pair in pairs):
        raise ValueError(f"has a range of channels whose frequencies run backwards; {_IN_MHZ}")
    return [(min(map(min, pair)), max(map(max, pair))) for pair in pairs]


def _band_spans(name: str, context: str) -> list[SpanMhz]:
    named = technologies_in(name)
    text = name if named else " ".join([name, *(each.name for each in technologies_in(context))])
    bands = spectrum.bands_in(text)
    spans = [span for band in bands for span in band.spans_mhz]
    for low, high in (each.span_mhz for each in nicknames_in(text)):
        if not any(low <= span[0] <= high for span in spans):
            spans.append((low, high))
    # In "LTE B2/GSM" and "U-NII-1/BLE" one technology has no band.
    cellular = sum(each.cellular for each in named)
    covered = cellular <= sum(band.cellular for band in bands)
    covered &= not bands or len({each.family for each in named}) < 2
    # Beside "5 GHz", "Band 4" is not cellular.
    covered &= bool(named) or {*bands} <= {*spectrum.bands_in(f"{context} {name}")}
    if not spans or not covered or unnamed_part(text):
        raise ValueError(
            f'is not understood at {quoted(name)}; name a band, like "LTE B66" or "U-NII-1", '
            f"or {_IN_MHZ}"
        )
    if why := spectrum.misfit(name, spans):
        raise ValueError(f"disagrees with itself: {why}; {MEND}")
    return spans


def _is_nickname(item: str) -> bool:
    return bool(re.fullmatch(r"[\d.]+ ?ghz", item) and nicknames_in(item))


def _goes_on(first: str, item: str) -> bool:
    if not has_names(first):
        return not has_names(item)
    return bool(_SEQUEL.fullmatch(item) or (nicknames_in(first) and _is_nickname(item)))


def _groups(plain: str) -> list[str]:
    """Each name with the numbers that go on from it, and each run of plain figures."""
    groups: list[list[str]] = []
    for item in re.split(_BETWEEN_ITEMS, plain):
        if groups and _goes_on(groups[-1][0], item):
            groups[-1].append(item)
        else:
            groups.append([item])
    return [", ".join(group) for group in groups]


def _check_fit(name: str, context: str, spans: Spans) -> None:
    """Every figure must fit the name, and every band or channel in the name have a figure."""
    text = name if technologies_in(name) else f"{context} {name}"
    channels = _CHANNELS.fullmatch(name)
    if channels and not unnamed_part(channels[1]) and not has_names(channels[2]):
        numbers = map(int, re.findall(r"\d{1,7}", channels[2]))
        fits = all(
            spectrum.channel_mhz(text, each) and not spectrum.misfit(text, spans, each)
            for each in numbers
        )
    elif technologies_in(name) and not (unnamed_part(name) or spectrum.bands_in(name)):
        fits = not spectrum.misfit(name, spans)
    else:
        bands, ends = _band_spans(name, context), [end for span in spans for end in span]
        fits = all(inside(end, bands, SLACK) for end in ends)
        fits &= all(any(inside(end, [band], SLACK) for end in ends) for band in bands)
    if not fits:
        raise ValueError(f"disagrees with itself, or its name is not known; {MEND}")


def _restated(plain: str, context: str, figures: Callable[[str], Spans]) -> Spans | None:
    """Of `LTE B66 (1710-1755 MHz)` the figures count, if they fit the name."""
    pair = sorted(statements(plain) or (), key=has_names)
    if not pair or has_names(pair[0]) or not has_names(pair[1]) or "hz" not in pair[0]:
        return None
    if _is_nickname(pair[0]):
        return None
    spans = figures(pair[0])
    _check_fit(pair[1], context, spans)
    return spans


def named_spans(plain: str, context: str, figures: Callable[[str], Spans]) -> Spans:
    """`context` is the mode's or radio's name; `figures` reads the items that are plain figures."""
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
                raise ValueError(f"is not understood at {quoted(own)}; {_IN_MHZ}")
            context = own if technologies_in(own) else f"{context} {own}".strip()
            spans += _channel_spans(context, channels[2])
        else:
            spans += _band_spans(group, context)
            context = group if technologies_in(group) else context
    return tuple(spans)
