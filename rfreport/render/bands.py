"""Builds the tick boxes for frequency bands. A ticked box shows only declared frequencies."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from rfreport.common import printing
from rfreport.inputs import Radio, SpanMhz, Spec
from rfreport.spectrum.technologies import technologies_in

_WLAN, _BT = "Wi-Fi", "Bluetooth"


class TickBox(NamedTuple):
    """A tick box of the EUT specification."""

    ticked: bool
    text: str


class _UsualBand(NamedTuple):
    """A band that has a box in every exhibit. An unticked box shows `unticked_mhz`."""

    name: str
    family: str
    extent_mhz: SpanMhz
    unticked_mhz: SpanMhz


_USUAL = (
    _UsualBand("WLAN", _WLAN, (2400, 2495), (2412, 2462)),
    _UsualBand("WLAN", _WLAN, (5150, 5250), (5150, 5250)),
    _UsualBand("WLAN", _WLAN, (5725, 5850), (5725, 5850)),
    _UsualBand("BT", _BT, (2400, 2483.5), (2402, 2480)),
)
# Where one Wi-Fi band ends and the next may start: 2.4 GHz, then U-NII-1 to U-NII-8.
_WLAN_ENDS_MHZ = (1000, 2500, 5149, 5250, 5350, 5725, 5850, 5925, 6425, 6525, 6875, 7125)
# Other channels that are more than a twentieth apart are taken to be in different bands.
_NEAR = 1.05


def _ghz(span: SpanMhz) -> str:
    """Format a range in GHz, with three decimals or as many more as it needs."""
    ends = (
        max(printing.fixed(mhz / 1000, 3), printing.plain(mhz / 1000, 9), key=len) for mhz in span
    )
    return "–".join(dict.fromkeys(ends)) + " GHz"


def _merge_spans(spans: Iterable[SpanMhz], within: float, wlan: bool = False) -> list[SpanMhz]:
    """Merge ranges whose gap is within the factor `within` or, for Wi-Fi, that share a band."""
    joined: list[SpanMhz] = []
    for low, high in sorted(spans):
        last = joined[-1][1] if joined else 0
        same_band = bisect_left(_WLAN_ENDS_MHZ, low) <= bisect_left(_WLAN_ENDS_MHZ, last)
        if joined and (same_band if wlan and low < _WLAN_ENDS_MHZ[-1] else low <= last * within):
            joined[-1] = joined[-1][0], max(last, high)
        else:
            joined.append((low, high))
    return joined


def _families(*names: str) -> frozenset[str]:
    return frozenset(technology.family for name in names for technology in technologies_in(name))


def _spans(radio: Radio) -> Iterator[tuple[frozenset[str], SpanMhz]]:
    """Yield a radio's declared bands, or else its channels' ranges, with their technologies."""
    if radio.bands_mhz:
        families = _families(radio.name, *{mode.name for mode in radio.modes})
        yield from ((families, span) for span in radio.bands_mhz)
        return
    spans_by_mode: dict[str, set[SpanMhz]] = defaultdict(set)
    for mode in radio.modes:
        spans_by_mode[mode.name].update(mode.frequencies_mhz)
    # Most modes of a table have the same channels, which are then merged only once.
    channel_sets = dict.fromkeys(
        (_families(name) or _families(radio.name), frozenset(spans))
        for name, spans in spans_by_mode.items()
    )
    extents_by_families: dict[frozenset[str], list[SpanMhz]] = defaultdict(list)
    for families, spans in channel_sets:
        extents_by_families[families] += _merge_spans(spans, _NEAR, _WLAN in families)
    for families, extents in extents_by_families.items():
        yield from ((families, span) for span in _merge_spans(extents, 1, _WLAN in families))


def _is_in(band: _UsualBand, families: frozenset[str], span: SpanMhz) -> bool:
    """Return whether a range is of the band's technology, and is inside it or overlaps it."""
    (start, end), (low, high) = band.extent_mhz, span
    overlaps = start <= low <= high <= end or max(start, low) < min(end, high)
    return band.family in families and overlaps


def _usual_box(band: _UsualBand, spans: list[SpanMhz]) -> TickBox:
    shown = _merge_spans(spans or [band.unticked_mhz], 1)
    return TickBox(bool(spans), f"{band.name}: {'; '.join(map(_ghz, shown))}")


def _others_box(spans_by_radio: dict[str, list[SpanMhz]]) -> TickBox:
    named = "; ".join(
        f"{radio}, {', '.join(printing.span(*span) for span in sorted(set(spans)))} MHz"
        for radio, spans in spans_by_radio.items()
    )
    return TickBox(True, f"Others: {named}") if spans_by_radio else TickBox(False, "Others")


def band_boxes(spec: Spec) -> list[TickBox]:
    """Return a tick box for each usual band, and a last one for all other frequencies."""
    usual: dict[_UsualBand, list[SpanMhz]] = {band: [] for band in _USUAL}
    others: dict[str, list[SpanMhz]] = defaultdict(list)
    for radio in spec.radios:
        for families, span in _spans(radio):
            bands = [band for band in _USUAL if _is_in(band, families, span)]
            for band in bands:
                usual[band].append(span)
            if not bands:
                others[radio.name].append(span)
    # A range that runs over two usual bands gives two equal boxes, so keep only one.
    boxes = dict.fromkeys(_usual_box(band, spans) for band, spans in usual.items())
    return [*boxes, _others_box(others)]
