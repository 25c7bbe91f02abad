"""The radio service's own limit on EIRP. It bounds a gain, but decides no verdict."""

from typing import NamedTuple

from rfreport import spectrum
from rfreport.common.units import MOBILE_FROM_MM, to_db
from rfreport.inputs import Mode, Radio
from rfreport.rules.base import RuleSet
from rfreport.rules.sources import source_of


class Service(NamedTuple):
    """A limit on EIRP, from the service's rules or from the spec."""

    eirp_mw: float
    text: str
    clause: str | None  # None for the spec's own limit
    status: str | None


def bands_of(radio: Radio, mode: Mode) -> tuple[str, ...]:
    """Return the bands that gave a mode its frequencies, or else the cellular ones in its name.

    A band in the name counts only if the mode has frequencies inside it.
    """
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
    """Return the spec's own limit for the mode, or else the lowest limit of its bands."""
    if own := mode.service_limit:
        return Service(own.eirp_mw, own.text, None, None)
    portable = mode.separation_mm < MOBILE_FROM_MM
    limits = (
        spectrum.service_limit(name, rules.regime, portable) for name in bands_of(radio, mode)
    )
    return min(
        (
            Service(limit.eirp_mw, limit.text, limit.clause, limit.status)
            for limit in limits
            if limit
        ),
        key=lambda service: service.eirp_mw,
        default=None,
    )


def burst_dbm(mode: Mode) -> float:
    """Return the conducted power with tolerance. A service limit takes no credit for duty cycle."""
    return to_db(source_of(mode, "general").power_mw / mode.duty_cycle)


def service_dbi(service: Service, mode: Mode) -> float:
    """Return the maximum gain under a service limit: G = EIRP limit − P + cable loss."""
    return to_db(service.eirp_mw) - burst_dbm(mode) + mode.cable_loss_db
