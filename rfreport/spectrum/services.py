"""The power that a band's radio service allows."""

from typing import Literal, NamedTuple

from rfreport.common.units import DIPOLE_GAIN_DBI, from_db
from rfreport.spectrum.band_names import band_named
from rfreport.spectrum.lookup import data


class BandLimit(NamedTuple):
    """A radio service's limit in one band, as EIRP and as the rule writes it."""

    eirp_mw: float
    text: str
    clause: str
    status: Literal["quoted", "unchecked"]


def _eirp_mw(text: str) -> float:
    """Convert a limit from the data file, such as "7 W ERP", to EIRP."""
    figure, unit, kind = text.split()
    number = float(figure)
    power_mw = from_db(number) if unit == "dBm" else number * {"mW": 1, "W": 1000}[unit]
    return power_mw * from_db({"EIRP": 0, "ERP": DIPOLE_GAIN_DBI}[kind])


def service_limit(band_name: str, regime: str, portable: bool) -> BandLimit | None:
    """Return a regime's limit for a cellular band, or None if none is known."""
    band, table = band_named(band_name), data("service_limits").get(regime)
    for row in table["limits"] if table else ():
        if band and table and band.number in row["bands"]:
            text = row.get("portable", row["limit"]) if portable else row["limit"]
            status = row.get("status", table["status"])
            return BandLimit(_eirp_mw(text), text, row["clause"], status)
    return None
