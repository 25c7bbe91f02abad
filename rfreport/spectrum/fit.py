"""Whether frequencies fit the technology, band and channel that are named beside them."""

import re
from collections.abc import Iterator, Sequence
from itertools import product

from rfreport.common import printing
from rfreport.inputs import SpanMhz
from rfreport.spectrum.band_names import bands_in, nicknames_in
from rfreport.spectrum.channels import channel_mhz, readings_mhz
from rfreport.spectrum.lookup import NO_QUANTITY, folded, inside
from rfreport.spectrum.technologies import technologies_in

# Round figures lie just outside their band: 850 MHz for 824-849.
SLACK = 0.01
_SAME_FIGURE = 0.03
_CHANNEL_SLACK_MHZ = 2
# Up to here a bare "Band 1" may be any lab's own numbering.
_OWN_BANDS = 8
_CHANNEL = re.compile(rf"(?<![a-z])(?:channel|chan|ch)[ .:#-]{{0,2}}(\d{{1,7}}){NO_QUANTITY}")
_WIDTH = re.compile(r"(?<![\d.])(40|80|160|320)(?!\d)")


def _shown(spans: Sequence[SpanMhz]) -> str:
    return printing.listed(printing.span(*span) for span in sorted(set(spans))) + " MHz"


def _expected(text: str) -> Iterator[tuple[list[str], list[SpanMhz], list[SpanMhz]]]:
    """For each kind of name in the text: the names, where they lie, and where else they may."""
    named = technologies_in(text)
    if named:
        usual = [span for each in named for span in each.spans_mhz]
        yield [each.name for each in named], usual, [s for each in named for s in each.rare_mhz]
    # In "LTE B2 + Wi-Fi" the band speaks for one of them alone.
    if len({each.family for each in named}) > 1:
        return
    bands = bands_in(text)
    if bands and (named or any(not 0 < (band.number or 0) <= _OWN_BANDS for band in bands)):
        usual = [span for band in bands for span in band.spans_mhz]
        yield [band.name for band in bands], usual, [s for b in bands for s in b.downlink_mhz]
    elif called := nicknames_in(text):
        usual = [each.span_mhz for each in called]
        yield [each.name for each in called], usual, [each.loose_mhz for each in called]


def names_spectrum(text: str) -> bool:
    return next(_expected(text), None) is not None


def _stated_mhz(text: str) -> list[float]:
    figures = re.findall(r"(?<![\d.,])(\d+(?:\.\d+)?) ?([kmg])hz", folded(text))
    scale = {"k": 1e-3, "m": 1, "g": 1e3}
    return [float(each) * scale[unit] for each, unit in figures if not _WIDTH.fullmatch(each)]


def _other_radios(text: str) -> list[SpanMhz]:
    """A name like "BLE + 915 MHz" gives one of its radios by frequency alone."""
    parts = re.split(r"[+&/,]| and ", folded(text))
    alone = [part for part in parts if len(parts) > 1 and not technologies_in(part)]
    return [(mhz * 0.9, mhz * 1.2) for part in alone for mhz in _stated_mhz(part)]


def _unit_misfit(text: str, spans_mhz: Sequence[SpanMhz]) -> str | None:
    """The name's own figure in another unit. Any other may be a bandwidth."""
    for mhz, span, factor in product(_stated_mhz(text), spans_mhz, (1e-3, 1e3)):
        if inside(mhz * factor, [span], _SAME_FIGURE) and not names_spectrum(text):
            return f"the name says {printing.plain(mhz)} MHz, not {_shown([span])}"
    return None


def _likely_slip(text: str, mhz: float, usual: Sequence[SpanMhz]) -> str:
    figure = printing.plain(mhz)
    if mhz == int(mhz) and (meant := channel_mhz(text, int(mhz))):
        return f" (channel {figure} is {printing.listed(map(printing.plain, meant), 'or')} MHz)"
    if inside(mhz * 1000, usual, SLACK):
        return f" ({figure} GHz would fit)"
    return ""


def _channel_misfit(text: str, spans_mhz: Sequence[SpanMhz], channel: int) -> str | None:
    # A wide Wi-Fi channel may go by the number of any 20 MHz in it.
    widths = [int(width) for width in _WIDTH.findall(_CHANNEL.sub(" ", folded(text)))]
    slack = max(widths, default=0) / 2 or _CHANNEL_SLACK_MHZ
    near = [(low - slack, high + slack) for low, high in spans_mhz]
    meant = channel_mhz(text, channel)
    if not meant or any(inside(mhz, near) for mhz in readings_mhz(text, channel, True).values()):
        return None
    readings = printing.listed(map(printing.plain, meant), "or")
    return f"channel {channel} is {readings} MHz, not {_shown(spans_mhz)}"


def misfit(text: str, spans_mhz: Sequence[SpanMhz], channel: int | None = None) -> str | None:
    """Why the frequencies do not fit, as a clause; None if they do, or if nothing is named.

    Without `channel`, any that the text names are checked.
    """
    for names, usual, rare in _expected(text):
        allowed = [*usual, *rare, *_other_radios(text)]
        for span in spans_mhz:
            if not all(inside(end, allowed, SLACK) for end in span):
                where = f"{printing.listed(names)} {'lies' if len(names) == 1 else 'lie'}"
                slip = _likely_slip(text, span[0], usual)
                return f"{where} at {_shown(usual)}, not at {_shown([span])}{slip}"
    numbers = map(int, _CHANNEL.findall(folded(text))) if channel is None else [channel]
    reasons = (_channel_misfit(text, spans_mhz, each) for each in numbers)
    return next(filter(None, reasons), None) or _unit_misfit(text, spans_mhz)
