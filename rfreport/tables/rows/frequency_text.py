"""Finds channels, frequencies, technologies and bands in a table's labels and titles."""

import re
from functools import lru_cache

from rfreport import spectrum
from rfreport.spectrum.band_names import nicknames_in
from rfreport.tables.cell_text import is_common_mhz, is_figure, normalise_text
from rfreport.tables.header_words import parse_header
from rfreport.tables.rows.records import NamedSpectrum

_POSITION = r"(?:(?:low|mid|high)[a-z]*|bottom|top|[lmh])"
_PREFIX = rf"(?:{_POSITION}\W*)?(?:(?:channel|chan|ch)\W*)?"
_MHZ = r"(\d{3,5}(?:\.\d+)?) ?(?:mhz)?"
_NUMBER_ALONE = re.compile(rf"{_PREFIX}(\d{{1,6}})(?:\W*{_POSITION}\)?)?")
_CHANNEL_WITH_MHZ = (
    re.compile(rf"{_PREFIX}(?P<channel>\d{{1,6}})?(?:^|(?<=\D)| ?[/(:@ ] ?)(?P<mhz>{_MHZ})\)?"),
    re.compile(rf"(?P<mhz>{_MHZ}) ?[/( ] ?{_PREFIX}(?P<channel>\d{{1,3}})?\)?"),
)
# "802.11", a channel's number, or a bandwidth.
_NOT_A_FREQUENCY = re.compile(
    r"802\.11|ch(?:annel)?\W*\d+(?!\d|\.\d| ?[mg]hz)"
    r"|(?:[248]0|160|320) ?mhz(?<!\d{3}mhz)(?<!\d{3} mhz)"
)
_WIFI_CHANNELS_BELOW = 300


@lru_cache(maxsize=4096)
def spectrum_named_in(near: tuple[str, ...], far: tuple[str, ...]) -> NamedSpectrum:
    """Find the first technology and the first band in a row's labels, and then in its titles.

    The two may stand apart: the label "Band 5" under the title "LTE" names LTE band 5.
    """
    texts = (*near, *far)
    technology_text = next((text for text in texts if spectrum.technology_in(text)), "")
    technology = spectrum.technology_in(technology_text)
    for text in texts:
        full = f"{technology.name} {text}" if technology and text != technology_text else text
        bands = spectrum.bands_in(full)
        if names := [band.name for band in bands or nicknames_in(full)]:
            is_cellular = any(band.cellular for band in bands)
            is_near = {text, technology_text} <= {*near, ""}
            return NamedSpectrum(technology_text, ", ".join(names), is_cellular, is_near)
    is_cellular = bool(technology and technology.cellular)
    return NamedSpectrum(technology_text, "", is_cellular, technology_text in near)


@lru_cache(maxsize=4096)
def channel_and_frequency(cell: str, is_cellular: bool) -> tuple[int | None, str]:
    """Split a cell such as "CH01", "149/5745" or "2412 (Low)". Either part may be missing."""
    plain = normalise_text(cell)
    if found := _NUMBER_ALONE.fullmatch(plain):
        is_mhz = is_common_mhz(found[1]) and not is_cellular
        return (None, f"{found[1]} MHz") if is_mhz else (int(found[1]), "")
    for found in filter(None, (pattern.fullmatch(plain) for pattern in _CHANNEL_WITH_MHZ)):
        channel = int(found["channel"]) if found["channel"] else None
        is_mhz = "mhz" in plain or is_common_mhz(found["mhz"])
        if is_cellular or (is_mhz and (channel or 0) < _WIFI_CHANNELS_BELOW):
            return channel, f"{found['mhz'].removesuffix('mhz').strip()} MHz"
    return None, frequencies_in(cell)


@lru_cache(maxsize=4096)
def frequencies_in(text: str) -> str:
    """Find the frequencies in a label that has no other figure, like "802.11b, 2412-2462 MHz".

    A round figure such as "2.4 GHz" names a band, and does not count.
    """
    plain = _NOT_A_FREQUENCY.sub(" ", normalise_text(text))
    exact_numbers = re.findall(r"\d{3,}(?:\.\d+)?|\d\.\d{2,}", plain)
    if not exact_numbers:
        return ""
    if not is_figure(text):
        found = parse_header(text).frequency
        return found if all(number in found for number in exact_numbers) else ""
    if is_common_mhz(text):
        return f"{text} MHz"
    return text if "hz" in plain else ""
