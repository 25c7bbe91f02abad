"""Technologies, bands, channels and service limits. The knowledge is in the TOML files here."""

from rfreport.spectrum.band_names import NamedBand, band_named, bands_in
from rfreport.spectrum.channels import channel_mhz, channels_mhz
from rfreport.spectrum.fit import misfit
from rfreport.spectrum.services import Service, service_limit
from rfreport.spectrum.technologies import Technology, technology_in

__all__ = [
    "NamedBand",
    "Service",
    "Technology",
    "band_named",
    "bands_in",
    "channel_mhz",
    "channels_mhz",
    "misfit",
    "service_limit",
    "technology_in",
]
