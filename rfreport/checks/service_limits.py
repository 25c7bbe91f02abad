"""Checks against the radio service's own limit on EIRP, which is not an exposure limit."""

from collections.abc import Iterator, Sequence

from rfreport.checks.context import CheckContext
from rfreport.checks.mode_changes import eirp_mw
from rfreport.checks.observation import Observation
from rfreport.common import printing
from rfreport.common.units import at_most, to_db
from rfreport.evaluation.service_bounds import is_cellular, service_limit_of
from rfreport.inputs import Mode, Radio
from rfreport.rules.base import RuleSet
from rfreport.spec.precedence import is_more_conservative
from rfreport.spectrum import bands_in
from rfreport.spectrum.fit import SLACK
from rfreport.spectrum.services import lies_in, limited_bands_mhz

_SAME_LIMIT = 1.002  # a limit that was converted between ERP and EIRP, and rounded


def inherited_limit_is_looser(context: CheckContext) -> Iterator[Observation]:
    """Warn when a `service_limit` from the radio or the top replaces a band's stricter limit."""
    for rules, radio, mode, service in context.service_limited_modes:
        # A limit on the mode itself is surely meant for its band.
        if mode.origin.given_on.get("service_limit") not in ("top", "radio"):
            continue
        usual = service_limit_of(rules, radio, mode.model_copy(update={"service_limit": None}))
        if usual and not at_most(service.eirp_mw, usual.eirp_mw * _SAME_LIMIT):
            message = (
                f"{radio.name}, {mode.name} takes {service.text} in place of its band's "
                f"{usual.text}. If that is meant, write the limit on the mode."
            )
            yield Observation(message, mode.origin.of("service_limit"))


def eirp_above_service_limit(context: CheckContext) -> Iterator[Observation]:
    """Warn when a mode's EIRP, before the duty cycle, exceeds what its radio service allows."""
    for _, radio, mode, service in context.service_limited_modes:
        # A conducted power with no gain may be over the limit already.
        eirp_dbm = to_db(eirp_mw(mode))
        if is_more_conservative("eirp", eirp_dbm, to_db(service.eirp_mw)):
            antenna = f" with {mode.antenna}" if mode.antenna else ""
            clause = f" ({service.clause})" if service.clause else ""
            message = (
                f"{radio.name}, {mode.name}{antenna}: {printing.fixed(eirp_dbm, 2)} dBm EIRP is "
                f"above the service's limit of {service.text}{clause}. Lower the gain or the power."
            )
            yield Observation(message, mode.origin.of("gain"))


def _may_have_service_limit(rules: RuleSet, radio: Radio, mode: Mode) -> bool:
    """Tell whether a mode is cellular, or is unnamed and lies in a cellular band with a limit."""
    if (cellular := is_cellular(rules, radio, mode)) is not None:
        return cellular
    limited_mhz = limited_bands_mhz(rules.regime)
    return any(lies_in(span, limited_mhz) for span in mode.frequencies_mhz)


def _downlink_advice(radio: Radio, modes: Sequence[Mode]) -> str:
    """Point out a frequency such as 750 MHz for "LTE B13", at which only base stations transmit."""
    for mode in modes:
        for band in bands_in(f"{radio.name} {mode.name}"):
            for span in mode.frequencies_mhz:
                if lies_in(span, band.downlink_mhz, SLACK) and not lies_in(span, band.spans_mhz):
                    return (
                        f" {printing.span(*span)} MHz is the downlink of {band.name}: user "
                        f"equipment transmits at {printing.span(*band.spans_mhz[0])} MHz."
                    )
    return ""


def maximum_gain_without_service_limit(context: CheckContext) -> Iterator[Observation]:
    """Warn when only exposure bounds `gain: highest`, though the radio service may allow less."""
    rule_sets = [run.rules for run in context.runs]
    for radio in context.spec.radios:
        modes = [
            mode
            for mode in radio.modes
            if mode.highest_gain
            and not any(service_limit_of(rules, radio, mode) for rules in rule_sets)
            and any(_may_have_service_limit(rules, radio, mode) for rules in rule_sets)
        ]
        if modes:
            names = printing.listed(dict.fromkeys(mode.name for mode in modes))
            message = (
                f"{radio.name}: no radio service limit is known for {names}, so the maximum gain "
                f"rests on exposure alone.{_downlink_advice(radio, modes)} "
                "If the service limits the EIRP, give service_limit."
            )
            yield Observation(message, modes[0].origin.of("gain"))
