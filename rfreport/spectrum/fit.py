"""Checks that frequencies fit the technology, band and channel that are named beside them."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from rfreport.common import printing
from rfreport.inputs import SpanMhz
from rfreport.spectrum.band_names import NamedBand, Nickname, bands_in, nicknames_in
from rfreport.spectrum.channels import (
    UWB,
    UWB_WIDTH_MHZ,
    all_readings_mhz,
    channel_mhz,
    usual_readings_mhz,
)
from rfreport.spectrum.lookup import MOST_NAMES, NO_QUANTITY, folded, in_spans
from rfreport.spectrum.technologies import Technology, technologies_in

# Round figures lie just outside their band: 850 MHz for 824-849.
SLACK = 0.01
_SAME_FIGURE = 0.03
_CHANNEL_SLACK_MHZ = 2
# Up to here a bare "Band 1" may be any lab's own numbering.
_OWN_BANDS = 8
_CHANNEL = re.compile(rf"(?<![a-z])(?:channel|chan|ch)[ .:#-]{{0,2}}(\d{{1,7}}){NO_QUANTITY}")
_WIDTH = re.compile(r"(?<![\d.])(40|80|160|320)(?!\d)")


def _format_spans(spans: Sequence[SpanMhz]) -> str:
    return printing.listed(printing.span(*span) for span in sorted(set(spans))) + " MHz"


class _NamedSpectrum(NamedTuple):
    """Some technologies or bands that a text names, and where they lie."""

    names: list[str]
    usual_mhz: list[SpanMhz]
    rare_mhz: list[SpanMhz]  # possible too, but not mentioned in a message


def _named_spectrum(text: str) -> Iterator[_NamedSpectrum]:
    """Yield what the text's technologies imply, then what its bands or nicknames imply."""
    technologies = technologies_in(text)
    if technologies:
        yield _of_technologies(technologies)
    # In "LTE B2 + Wi-Fi", the band describes only one of the two radios.
    if len({technology.family for technology in technologies}) > 1:
        return
    bands = bands_in(text)
    if bands and (technologies or not all(map(_may_be_lab_numbering, bands))):
        yield _of_bands(bands)
    elif nicknames := nicknames_in(text):
        yield _of_nicknames(nicknames)


def _may_be_lab_numbering(band: NamedBand) -> bool:
    return 0 < (band.number or 0) <= _OWN_BANDS


def _of_technologies(technologies: Sequence[Technology]) -> _NamedSpectrum:
    return _NamedSpectrum(
        names=[technology.name for technology in technologies],
        usual_mhz=[span for technology in technologies for span in technology.spans_mhz],
        rare_mhz=[span for technology in technologies for span in technology.rare_mhz],
    )


def _of_bands(bands: Sequence[NamedBand]) -> _NamedSpectrum:
    # Released question ids hash the message, so it keeps to the bands that were known then.
    mentioned = [band for band in bands if not band.added] or bands
    return _NamedSpectrum(
        names=[band.name for band in mentioned],
        usual_mhz=[span for band in mentioned for span in band.spans_mhz],
        rare_mhz=[span for band in bands for span in (*band.spans_mhz, *band.downlink_mhz)],
    )


def _of_nicknames(nicknames: Sequence[Nickname]) -> _NamedSpectrum:
    return _NamedSpectrum(
        names=[nickname.name for nickname in nicknames],
        usual_mhz=[nickname.span_mhz for nickname in nicknames],
        rare_mhz=[nickname.loose_mhz for nickname in nicknames],
    )


@lru_cache(maxsize=MOST_NAMES)
def names_spectrum(text: str) -> bool:
    """Return whether the text names a technology or band whose frequencies are known."""
    return next(_named_spectrum(text), None) is not None


def _stated_mhz(text: str) -> list[float]:
    """Return the frequencies written in a name, such as "915 MHz". Wi-Fi bandwidths are skipped."""
    figures = re.findall(r"(?<![\d.,])(\d+(?:\.\d+)?) ?([kmg])hz", folded(text))
    scale = {"k": 1e-3, "m": 1, "g": 1e3}
    return [float(figure) * scale[unit] for figure, unit in figures if not _WIDTH.fullmatch(figure)]


def _other_radios(text: str) -> list[SpanMhz]:
    """Return a range for each radio that a name gives only by frequency, as in "BLE + 915 MHz"."""
    parts = re.split(r"[+&/,]| and ", folded(text))
    unnamed = [part for part in parts if len(parts) > 1 and not technologies_in(part)]
    return [(mhz * 0.9, mhz * 1.2) for part in unnamed for mhz in _stated_mhz(part)]


def _unit_misfit(text: str, spans_mhz: Sequence[SpanMhz]) -> str | None:
    """Detect the name's own figure in the wrong unit, such as "433 MHz" declared at 433 kHz."""
    for mhz, span, factor in product(_stated_mhz(text), spans_mhz, (1e-3, 1e3)):
        if in_spans(mhz * factor, [span], _SAME_FIGURE) and not names_spectrum(text):
            return f"the name says {printing.plain(mhz)} MHz, not {_format_spans([span])}"
    return None


def _likely_mistake(text: str, mhz: float, usual: Sequence[SpanMhz]) -> str:
    """Suggest what was meant, if the figure fits as a channel number or in GHz."""
    figure = printing.plain(mhz)
    if mhz == int(mhz) and (meant := sorted({*usual_readings_mhz(text, int(mhz)).values()})):
        return f" (channel {figure} is {printing.listed(map(printing.plain, meant), 'or')} MHz)"
    if in_spans(mhz * 1000, usual, SLACK):
        return f" ({figure} GHz would fit)"
    return ""


def _channel_misfit(text: str, spans_mhz: Sequence[SpanMhz], channel: int) -> str | None:
    """Return why the channel number does not match the frequencies, or None if it may."""
    # A wide Wi-Fi channel may go by the number of any 20 MHz in it.
    widths = [int(width) for width in _WIDTH.findall(_CHANNEL.sub(" ", folded(text)))]
    slack = max(widths, default=0) / 2 or _CHANNEL_SLACK_MHZ
    for plan, mhz in all_readings_mhz(text, channel).items():
        reach = slack + (UWB_WIDTH_MHZ / 2 if plan == UWB else 0)
        if any(low - reach <= mhz <= high + reach for low, high in spans_mhz):
            return None
    if not (meant := channel_mhz(text, channel)):
        return None
    readings = printing.listed(map(printing.plain, meant), "or")
    return f"channel {channel} is {readings} MHz, not {_format_spans(spans_mhz)}"


def misfit(text: str, spans_mhz: Sequence[SpanMhz], channel: int | None = None) -> str | None:
    """Return why the frequencies do not fit the text, or None if they do or it names nothing.

    Without `channel`, any channel numbers in the text are checked.
    """
    return _misfit(text, tuple(spans_mhz), channel)


# Cached, because the workbench checks the same rows again after each key.
@lru_cache(maxsize=MOST_NAMES)
def _misfit(text: str, spans_mhz: tuple[SpanMhz, ...], channel: int | None) -> str | None:
    for names, usual, rare in _named_spectrum(text):
        allowed = [*usual, *rare, *_other_radios(text)]
        for span in spans_mhz:
            if not all(in_spans(end, allowed, SLACK) for end in span):
                where = f"{printing.listed(names)} {'lies' if len(names) == 1 else 'lie'}"
                slip = _likely_mistake(text, span[0], usual)
                return f"{where} at {_format_spans(usual)}, not at {_format_spans([span])}{slip}"
    numbers = map(int, _CHANNEL.findall(folded(text))) if channel is None else [channel]
    reasons = (_channel_misfit(text, spans_mhz, number) for number in numbers)
    return next(filter(None, reasons), None) or _unit_misfit(text, spans_mhz)
