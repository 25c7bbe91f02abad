"""The radio service's own limit on EIRP, which bounds a gain but decides no verdict."""

from typing import NamedTuple

from rfreport import spectrum
from rfreport.common.units import MOBILE_FROM_MM, to_db
from rfreport.inputs import Mode, Radio
from rfreport.rules.base import RuleSet
from rfreport.rules.sources import source_of


class Service(NamedTuple):
    eirp_mw: float
    text: str
    clause: str | None  # None for the spec's own limit
    status: str | None


def bands_of(radio: Radio, mode: Mode) -> tuple[str, ...]:
    """Those that gave its frequencies, or that its name gives and its frequencies lie in."""
    if mode.bands:
        return mode.bands
    if not (named := spectrum.bands_in(f"{radio.name} {mode.name}")):
        return ()
    return tuple(
        band.name
        for band in named
        if band.cellular
        and any(
            low <= span[0] and span[1] <= high
            for low, high in band.spans_mhz
            for span in mode.frequencies_mhz
        )
    )


def service_limit_of(rules: RuleSet, radio: Radio, mode: Mode) -> Service | None:
    if own := mode.service_limit:
        return Service(own.eirp_mw, own.text, None, None)
    portable = mode.separation_mm < MOBILE_FROM_MM
    limits = (
        spectrum.service_limit(name, rules.regime, portable) for name in bands_of(radio, mode)
    )
    return min(
        (Service(each.eirp_mw, each.text, each.clause, each.status) for each in limits if each),
        key=lambda service: service.eirp_mw,
        default=None,
    )


def burst_dbm(mode: Mode) -> float:
    """The conducted power with tolerance. A duty cycle lowers only the exposure side."""
    return to_db(source_of(mode, "general").power_mw / mode.duty_cycle)


def service_dbi(service: Service, mode: Mode) -> float:
    """G = EIRP limit − P + cable loss."""
    return to_db(service.eirp_mw) - burst_dbm(mode) + mode.cable_loss_db
