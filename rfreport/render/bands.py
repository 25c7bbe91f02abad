"""The tick boxes of the frequency bands. A ticked one names only frequencies that were typed."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from rfreport.common import printing
from rfreport.inputs import Radio, SpanMhz, Spec
from rfreport.spectrum.technologies import technologies_in

_WLAN, _BT = "Wi-Fi", "Bluetooth"


class Box(NamedTuple):
    ticked: bool
    text: str


class _Usual(NamedTuple):
    name: str
    family: str
    reach_mhz: SpanMhz
    unticked_mhz: SpanMhz


_USUAL = (
    _Usual("WLAN", _WLAN, (2400, 2495), (2412, 2462)),
    _Usual("WLAN", _WLAN, (5150, 5250), (5150, 5250)),
    _Usual("WLAN", _WLAN, (5725, 5850), (5725, 5850)),
    _Usual("BT", _BT, (2400, 2483.5), (2402, 2480)),
)
# Where one Wi-Fi band ends and the next may start: 2.4 GHz, then U-NII-1 to U-NII-8.
_WLAN_ENDS_MHZ = (1000, 2500, 5149, 5250, 5350, 5725, 5850, 5925, 6425, 6525, 6875, 7125)
# Other channels that are more than a twentieth apart are taken to be in different bands.
_NEAR = 1.05


def _ghz(span: SpanMhz) -> str:
    ends = (
        max(printing.fixed(mhz / 1000, 3), printing.plain(mhz / 1000, 9), key=len) for mhz in span
    )
    return "–".join(dict.fromkeys(ends)) + " GHz"


def _joined(spans: Iterable[SpanMhz], within: float, wlan: bool = False) -> list[SpanMhz]:
    joined: list[SpanMhz] = []
    for low, high in sorted(spans):
        last = joined[-1][1] if joined else 0
        same_band = not any(last <= end < low for end in _WLAN_ENDS_MHZ)
        if joined and (same_band if wlan and low < _WLAN_ENDS_MHZ[-1] else low <= last * within):
            joined[-1] = joined[-1][0], max(last, high)
        else:
            joined.append((low, high))
    return joined


def _families(*names: str) -> frozenset[str]:
    return frozenset(each.family for name in names for each in technologies_in(name))


def _spans(radio: Radio) -> Iterator[tuple[frozenset[str], SpanMhz]]:
    """Its bands, or else the reach of its channels in each band; with the technologies there."""
    if radio.bands_mhz:
        families = _families(radio.name, *{mode.name for mode in radio.modes})
        yield from ((families, span) for span in radio.bands_mhz)
        return
    found: dict[frozenset[str], dict[str, list[SpanMhz]]] = defaultdict(lambda: defaultdict(list))
    for mode in radio.modes:
        found[_families(mode.name) or _families(radio.name)][mode.name] += mode.frequencies_mhz
    for families, modes in found.items():
        reaches = (
            span for spans in modes.values() for span in _joined(spans, _NEAR, _WLAN in families)
        )
        yield from ((families, span) for span in _joined(reaches, 1, _WLAN in families))


def band_boxes(spec: Spec) -> list[Box]:
    ticked: dict[_Usual, list[SpanMhz]] = defaultdict(list)
    others: dict[str, list[SpanMhz]] = defaultdict(list)
    for radio in spec.radios:
        for families, (low, high) in _spans(radio):
            reached = [
                each
                for each in _USUAL
                for start, end in [each.reach_mhz]
                if each.family in families
                and (start <= low <= high <= end or max(start, low) < min(end, high))
            ]
            for each in reached:
                ticked[each].append((low, high))
            if not reached:
                others[radio.name].append((low, high))
    boxes = [
        Box(each in ticked, f"{each.name}: {'; '.join(map(_ghz, _joined(spans, 1)))}")
        for each in _USUAL
        for spans in [ticked.get(each, [each.unticked_mhz])]
    ]
    named = "; ".join(
        f"{name}, {', '.join(printing.span(*span) for span in sorted(set(spans)))} MHz"
        for name, spans in others.items()
    )
    # A range that runs over two usual bands is one line.
    return [*dict.fromkeys(boxes), Box(bool(others), f"Others: {named}" if others else "Others")]
