"""The radio service's own limit on EIRP. It bounds a gain, but decides no verdict."""

from functools import lru_cache

from rfreport import spectrum
from rfreport.common.units import MOBILE_FROM_MM, to_db
from rfreport.inputs import Mode, Radio
from rfreport.rules.base import RuleSet
from rfreport.rules.sources import source_of
from rfreport.spectrum.fit import SLACK
from rfreport.spectrum.lookup import MOST_NAMES, folded, pattern_of
from rfreport.spectrum.services import Service, lies_in, limited_bands_mhz, overlaps
from rfreport.spectrum.technologies import technologies_in

# Words that say whether a radio is cellular, though they fix no frequencies or channels.
_OTHER_WORDS = {
    True: pattern_of(["CDMA", "CDMA2000", "1xRTT", "EV-DO", "CBRS", "NTN", "RedCap", "3G", "4G"]),
    False: pattern_of(["P25", "DMR", "TETRA", "NXDN", "LMR", "PMR", "land mobile", "FM"]),
}
# Where other radios are usual too: land mobile, the 2.4 GHz band, and radars and earth stations.
_SHARED_MHZ = (788, 824), (896, 901), (2400, 2500), (24_000, 300_000)


@lru_cache(maxsize=MOST_NAMES)
def _cellular_bands_in(radio_name: str, mode_name: str) -> tuple[spectrum.NamedBand, ...]:
    return tuple(band for band in spectrum.bands_in(f"{radio_name} {mode_name}") if band.cellular)


def bands_of(radio: Radio, mode: Mode) -> tuple[str, ...]:
    """Return the bands that gave a mode its frequencies, or else the cellular ones in its name.

    A band in the name counts only if the mode has frequencies in it, or within 1 % of it.
    """
    if mode.bands or not (named := _cellular_bands_in(radio.name, mode.name)):
        return mode.bands
    return tuple(
        band.name
        for band in named
        if any(
            overlaps(span, band.spans_mhz[0]) or lies_in(span, band.spans_mhz, SLACK)
            for span in mode.frequencies_mhz
        )
    )


@lru_cache(maxsize=MOST_NAMES)
def _named_as_cellular(name: str) -> frozenset[bool]:
    """Tell, for each technology in a name, whether it is cellular: "LTE + Wi-Fi" gives both."""
    found = frozenset(technology.cellular for technology in technologies_in(name))
    return found | {
        is_cellular for is_cellular, words in _OTHER_WORDS.items() if words.search(folded(name))
    }


def _has_cellular_frequencies(rules: RuleSet, radio: Radio, mode: Mode) -> bool:
    """Tell whether an unnamed mode's frequencies alone mark it as cellular.

    A band's very edges do, as in 1710-1755 MHz. `gain: highest` must never allow too much, so for
    that it is enough to reach into a band that other radios do not share.
    """
    limited_mhz = limited_bands_mhz(rules.regime)
    inside = [
        span
        for span in mode.frequencies_mhz
        if any(overlaps(span, band_mhz) for band_mhz in limited_mhz)
    ]
    if mode.highest_gain and not all(lies_in(span, _SHARED_MHZ) for span in inside):
        return True
    return bool(inside) and any(span in limited_mhz for span in (*inside, *radio.bands_mhz))


def is_cellular(rules: RuleSet, radio: Radio, mode: Mode) -> bool | None:
    """Tell whether a mode is cellular, or give None if nothing says what it is.

    Its own name decides, then a named band, then its radio's name, and last its frequencies.
    """
    own, of_radio = _named_as_cellular(mode.name), _named_as_cellular(radio.name)
    if mode.bands or own:
        return bool(mode.bands) or True in own
    if len(of_radio) > 1:
        bands_mhz = limited_bands_mhz(rules.regime)
        return any(overlaps(span, band) for span in mode.frequencies_mhz for band in bands_mhz)
    if (bands := bands_of(radio, mode)) or of_radio:
        return bool(bands) or True in of_radio
    return _has_cellular_frequencies(rules, radio, mode) or None


def service_limit_of(rules: RuleSet, radio: Radio, mode: Mode) -> Service | None:
    """Return the spec's own limit, or else the lowest at a cellular mode's frequencies."""
    if own := mode.service_limit:
        return Service(own.eirp_mw, own.text)
    if not is_cellular(rules, radio, mode):
        return None
    named = spectrum.bands_in(f"{radio.name} {mode.name}")
    if mode.bands:
        named = [band for name in mode.bands if (band := spectrum.band_named(name))]
    portable = mode.separation_mm < MOBILE_FROM_MM
    return spectrum.service_limit(mode.frequencies_mhz, named, rules.regime, portable)


def burst_dbm(mode: Mode) -> float:
    """Return the conducted power with tolerance. A service limit takes no credit for duty cycle."""
    return to_db(source_of(mode, "general").power_mw / mode.duty_cycle)


def service_dbi(service: Service, mode: Mode) -> float:
    """Return the maximum gain under a service limit: G = EIRP limit − P + cable loss."""
    return to_db(service.eirp_mw) - burst_dbm(mode) + mode.cable_loss_db
