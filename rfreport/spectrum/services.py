"""The power that a radio service allows cellular user equipment, by frequency."""

from collections.abc import Sequence
from functools import cache
from typing import Literal, NamedTuple

from rfreport.common.units import DIPOLE_GAIN_DBI, from_db
from rfreport.inputs import SpanMhz
from rfreport.spectrum.band_names import NamedBand, band_named
from rfreport.spectrum.fit import SLACK
from rfreport.spectrum.lookup import data, spans_of


class Service(NamedTuple):
    """A radio service's limit, as EIRP and as it is written. The spec's own limit has no clause."""

    eirp_mw: float
    text: str
    clause: str | None = None
    status: Literal["quoted", "unchecked"] | None = None


def _eirp_mw(text: str) -> float:
    """Convert a limit from the data file, such as "7 W ERP", to EIRP."""
    figure, unit, kind = text.split()
    number = float(figure)
    power_mw = from_db(number) if unit == "dBm" else number * {"mW": 1, "W": 1000}[unit]
    return power_mw * from_db({"EIRP": 0, "ERP": DIPOLE_GAIN_DBI}[kind])


class _Allocation(NamedTuple):
    """One band's frequencies under a radio service, and its limit there."""

    band: NamedBand
    span_mhz: SpanMhz
    limit: Service


@cache
def _allocations(regime: str, portable: bool) -> list[_Allocation]:
    table, allocations = data("service_limits").get(regime, {}), []
    for row in table.get("limits", ()):
        text = row.get("portable", row["limit"]) if portable else row["limit"]
        limit = Service(_eirp_mw(text), text, row["clause"], row.get("status", table["status"]))
        for number in row["bands"]:
            band = band_named(f"n{number}")
            assert band
            (span,) = spans_of(row["span"]) if "span" in row else band.spans_mhz
            allocations.append(_Allocation(band, span, limit))
    return allocations


def lies_in(span: SpanMhz, bands_mhz: Sequence[SpanMhz], slack: float = 0) -> bool:
    """Tell whether a whole span is in one of the bands, each widened by the fraction `slack`."""
    return any(
        low * (1 - slack) <= span[0] and span[1] <= high * (1 + slack) for low, high in bands_mhz
    )


def overlaps(span: SpanMhz, band_mhz: SpanMhz) -> bool:
    """Tell whether some of a span is in a band. A range that only ends at its edge is not."""
    return lies_in(span, [band_mhz]) or (span[0] < band_mhz[1] and band_mhz[0] < span[1])


def _allocations_at(
    span: SpanMhz, named: Sequence[NamedBand], allocations: Sequence[_Allocation]
) -> list[_Allocation]:
    """Select the allocations that apply to one span of a mode that names these bands."""
    in_uplink = any(lies_in(span, band.spans_mhz) for band in named)
    if not in_uplink and any(lies_in(span, band.downlink_mhz) for band in named):
        return []  # a base station
    found = [allocation for allocation in allocations if overlaps(span, allocation.span_mhz)]
    if in_uplink:
        return found
    # A round figure lies just outside its band: 1700 MHz for band 4. But 3710 MHz is a real channel
    # of n77, and must not take the limit of the band next to it.
    numbers = {band.number for band in named}
    return found + [
        allocation
        for allocation in allocations
        if lies_in(span, [allocation.span_mhz], SLACK)
        and (allocation.band.number in numbers or not found)
    ]


def service_limit(
    spans_mhz: Sequence[SpanMhz], named: Sequence[NamedBand], regime: str, portable: bool
) -> Service | None:
    """Return a regime's lowest limit at a cellular mode's frequencies, or None if none is known.

    Of equal limits, that of a band in `named` is cited, or else one that covers a whole span.
    """
    numbers = {band.number for band in named}
    ranked = [
        (limit.eirp_mw, band.number not in numbers, not lies_in(span, [band_mhz]), order, limit)
        for span in spans_mhz
        for order, (band, band_mhz, limit) in enumerate(
            _allocations_at(span, named, _allocations(regime, portable))
        )
    ]
    return min(ranked)[-1] if ranked else None


def limited_bands_mhz(regime: str) -> list[SpanMhz]:
    """Return the frequencies of each band that has a limit in this regime."""
    return [allocation.span_mhz for allocation in _allocations(regime, False)]
