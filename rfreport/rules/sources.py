"""Converts a spec's modes to Sources, which are what the rules evaluate."""

from collections.abc import Sequence
from math import floor, sqrt
from typing import NamedTuple

from rfreport.common.units import DIPOLE_GAIN_DBI, MOBILE_FROM_MM, from_db, to_db
from rfreport.inputs import Burst, Charger, Exposure, Mimo, Mode

# On the power density, by OET Bulletin 65: the field rises 1.6-fold over ground, 2-fold at most.
REFLECTION_FACTORS = {"none": 1, "ground": 2.56, "full": 4}


class Dish(NamedTuple):
    """An aperture antenna. Without an efficiency, one is derived from the gain."""

    diameter_mm: float
    efficiency: float | None
    feed_share: float  # of the conducted power, after the cable
    feed_diameter_mm: float | None = None


class ProbeReading(NamedTuple):
    """A probe's reading, raised by the tolerance."""

    place: str
    distance_mm: float
    e_v_m: float
    h_a_m: float

    def scaled(self, power_factor: float) -> "ProbeReading":
        factor = sqrt(power_factor)
        return self._replace(e_v_m=self.e_v_m * factor, h_a_m=self.h_a_m * factor)


class Source(NamedTuple):
    """One transmitter at one frequency and distance, in base units."""

    frequency_mhz: float
    distance_mm: float
    power_mw: float  # conducted and time-averaged; the EIRP where only that is known
    known_eirp_mw: float | None
    extremity: bool = False
    occupational: bool = False
    sar_w_kg: float | None = None
    pinned: str | None = None
    # From the tune-up maximum, at which a SAR or a power density is reported, to a higher power.
    sar_scale: float = 1
    sar_10g_w_kg: float | None = None
    power_density_w_m2: float | None = None
    implant: bool = False
    duty: float = 1  # that the powers are averaged with
    burst: Burst | None = None
    reflection: float = 1
    dish: Dish | None = None
    reading: ProbeReading | None = None  # in place of the powers
    charger: Charger | None = None

    @property
    def eirp_mw(self) -> float:
        if self.known_eirp_mw is None:
            raise ValueError("EIRP is unknown without a gain")
        return self.known_eirp_mw

    @property
    def erp_mw(self) -> float:
        return self.eirp_mw / from_db(DIPOLE_GAIN_DBI)

    @property
    def portable(self) -> bool:
        return self.distance_mm < MOBILE_FROM_MM or self.implant

    def at(self, frequency_mhz: float) -> "Source":
        if frequency_mhz == self.frequency_mhz:
            return self  # as for every row of a table, which then needs no copy
        return self._replace(frequency_mhz=frequency_mhz)

    def scaled(self, factor: float) -> "Source":
        """Return the source at another power.

        A reported SAR or power density rises with it, but is never lowered.
        """
        return self._replace(
            power_mw=self.power_mw * factor,
            known_eirp_mw=self.known_eirp_mw and self.known_eirp_mw * factor,
            sar_scale=self.sar_scale * max(factor, 1),
            reading=self.reading and self.reading.scaled(factor),
        )

    def with_gain(self, net_dbi: float) -> "Source":
        """Return the source with another gain, net of cable loss, at the same conducted power."""
        return self._replace(known_eirp_mw=self.power_mw * from_db(net_dbi))

    def averaged(self, window_s: float) -> "Source":
        """Return the source averaged over the worst window: one that starts with a burst.

        The mode's own duty factor stays outside the window (OET Bulletin 65, Supplement B).
        """
        if self.burst is None:
            return self
        on_s, period_s = self.burst.on_s, self.burst.period_s
        whole = floor(window_s / period_s)
        total_on_s = whole * on_s + min(on_s, max(window_s - whole * period_s, 0))
        duty = self.burst.factor * total_on_s / window_s
        return self.scaled(duty / self.duty)._replace(duty=duty, sar_scale=self.sar_scale)


def directional_dbi(gains_dbi: Sequence[float], mimo: Mimo | None) -> float | None:
    """Return one antenna's gain, or the directional gain of several chains (KDB 662911)."""
    if len(gains_dbi) < 2:
        return gains_dbi[0] if gains_dbi else None
    gains = [from_db(gain) for gain in gains_dbi]
    if mimo == "uncorrelated":
        return to_db(sum(gains) / len(gains))
    return to_db(sum(map(sqrt, gains)) ** 2 / len(gains))


def gain_dbi(mode: Mode) -> float | None:
    return directional_dbi(mode.gains_dbi, mode.mimo)


def maximum_mw(mode: Mode) -> float:
    """Return the tune-up maximum, or a higher measured power, before the duty cycle."""
    return max(mode.level.maximum_mw, mode.measured_mw or 0)


def eirp_stands_in(mode: Mode) -> bool:
    """Return whether the EIRP is used as the conducted power, because no gain is declared."""
    return mode.level.kind != "power" and not (mode.gains_dbi or mode.fields)


def source_of(mode: Mode, exposure: Exposure) -> Source:
    """Build the mode's source at its first frequency, with its duty cycle as declared."""
    highest_mw = maximum_mw(mode)
    average_mw = highest_mw * mode.duty_cycle
    gain, dish = gain_dbi(mode), mode.aperture
    net_gain = None if gain is None else from_db(gain - mode.cable_loss_db)
    if mode.level.kind in ("power", "fields"):
        power_mw = average_mw
        eirp_mw = None if net_gain is None else average_mw * net_gain
    else:
        eirp_mw = average_mw * from_db(DIPOLE_GAIN_DBI if mode.level.kind == "erp" else 0)
        power_mw = eirp_mw if net_gain is None else eirp_mw / net_gain
    return Source(
        frequency_mhz=mode.frequencies_mhz[0][0],
        distance_mm=mode.separation_mm,
        power_mw=power_mw,
        known_eirp_mw=eirp_mw,
        extremity=mode.body == "extremity",
        occupational=exposure == "occupational",
        sar_w_kg=mode.sar_w_kg,
        pinned=mode.method,
        sar_scale=1 if mode.fields else highest_mw / mode.level.maximum_mw,
        sar_10g_w_kg=mode.sar_10g_w_kg,
        power_density_w_m2=mode.power_density_w_m2,
        implant=mode.body == "implant",
        duty=mode.duty_cycle,
        burst=mode.burst,
        reflection=REFLECTION_FACTORS[mode.reflection or "none"],
        dish=Dish(
            dish.diameter_mm, dish.efficiency, from_db(-mode.cable_loss_db), dish.feed_diameter_mm
        )
        if dish
        else None,
    )


def sources_of(mode: Mode, exposure: Exposure, charger: Charger | None) -> list[Source]:
    """Return the mode's source or, for measured fields, one source for each reading."""
    source = source_of(mode, exposure)
    if not mode.fields:
        return [source]
    tolerance = from_db(mode.level.tolerance_db or 0)
    return [
        source._replace(reading=ProbeReading(**vars(reading)).scaled(tolerance), charger=charger)
        for reading in mode.fields
    ]
