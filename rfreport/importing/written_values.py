"""Turns the figures of a resolved Mode back into the text that a spec would have for them."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from math import sqrt
from typing import Any

from rfreport.audit.diff import same
from rfreport.common import printing
from rfreport.common.units import to_db
from rfreport.inputs import Level, Mode, Radio, SpanMhz
from rfreport.quantities import parsing, powers

Keys = dict[str, Any]  # a part of a spec, as YAML holds it

REPORTED_UNITS = {"sar": "W/kg", "sar_10g": "W/kg", "power_density": "W/m2"}


def quantity(number: float | None, unit: str) -> str | None:
    return None if number is None else f"{_figure(number)} {unit}"


def _figure(number: float) -> str:
    return printing.plain(float(f"{number:.12g}"), 20)


def power_text(power_mw: float | None) -> str | None:
    """Write a power in dBm or in mW, whichever it seems to have been typed in."""
    if power_mw is None:
        return None
    in_dbm, in_mw = _figure(to_db(power_mw)), _figure(power_mw)
    return f"{in_mw} mW" if len(in_mw) + 3 < len(in_dbm) else f"{in_dbm} dBm"


def spans_text(spans: Iterable[SpanMhz]) -> str | None:
    texts = ["-".join(map(_figure, dict.fromkeys(span))) for span in spans]
    return f"{', '.join(texts)} MHz" if texts else None


def frequencies_text(mode: Mode) -> str | None:
    """Name a mode's cellular bands where that gives its frequencies, since limits go by band."""
    figures = spans_text(mode.frequencies_mhz)
    if mode.bands:
        names = ", ".join(mode.bands)
        for text in (names, f"LTE {names}", f"{names} ({figures})"):
            with suppress(ValueError):
                if same(parsing.frequencies_mhz(text, mode.name), mode.frequencies_mhz):
                    return text
    return figures


def level_keys(level: Level) -> Keys:
    """Write a power as the exhibit printed it, if that text gives the figure that was evaluated.

    "8 dBm + 1 dB" may have been a power and a `tolerance`. "23.01 dBm (2 chains)" was computed.
    """
    tolerance = quantity(level.tolerance_db, "dB")
    if level.kind == "fields":
        return {"tolerance": tolerance}
    parse = powers.field_strength if level.kind == "field_strength" else powers.power
    head, _, tail = level.text.rpartition(" + ")
    wanted = level.nominal_mw, level.tolerance_db, level.measured_at_mm
    for text, added in ((level.text, None), (head, tail), (head, tolerance)):
        with suppress(ValueError):
            power = parse(text)
            tolerance_db = powers.tolerance(added).decibels if added else power.tolerance_db
            if same((power.nominal_mw, tolerance_db, power.measured_at_mm), wanted):
                return {level.kind: text, "tolerance": added}
    if level.kind == "field_strength" and level.measured_at_mm:
        at_m = level.measured_at_mm / 1000
        field_v_m = sqrt(30 * level.nominal_mw / 1000) / at_m  # EIRP = (E d)² / 30
        text = f"{quantity(field_v_m, 'V/m')} @ {quantity(at_m, 'm')}"
        return {level.kind: text, "tolerance": tolerance}
    return {level.kind: power_text(level.nominal_mw), "tolerance": tolerance}


def own_keys(mode: Mode, radio: Radio) -> Keys:
    """Write the keys that only a mode can have, but for the figures from a SAR report."""
    is_radios_band = mode.frequencies_mhz == radio.bands_mhz and not mode.bands
    readings = [
        {
            "place": reading.place,
            "distance": _distance(reading.distance_mm),
            "e": quantity(reading.e_v_m, "V/m"),
            "h": quantity(reading.h_a_m, "A/m"),
        }
        for reading in mode.fields
    ]
    return {
        "name": mode.name,
        "frequencies": None if is_radios_band else frequencies_text(mode),
        **level_keys(mode.level),
        "measured_power": power_text(mode.measured_mw),
        "fields": readings,
    }


def _distance(distance_mm: float | None) -> str | None:
    for unit, unit_mm, from_mm in (("m", 1000, 1000), ("cm", 10, 100)):
        if distance_mm and distance_mm >= from_mm:
            return quantity(distance_mm / unit_mm, unit)
    return quantity(distance_mm, "mm")


def _gain(mode: Mode) -> Keys:
    gains = ", ".join(f"{_figure(gain)} dBi" for gain in mode.gains_dbi)
    return {"gain": "highest" if mode.highest_gain else gains or None, "mimo": mode.mimo}


def _duty_cycle(mode: Mode) -> Keys:
    burst = mode.burst
    if not burst:
        return {"duty_cycle": quantity(100 * mode.duty_cycle, "%") if mode.duty_cycle < 1 else None}
    factor = f"{quantity(100 * burst.factor, '%')} x " if burst.factor < 1 else ""
    return {"duty_cycle": f"{factor}{quantity(burst.on_s, 's')} / {quantity(burst.period_s, 's')}"}


def _aperture(mode: Mode) -> Keys:
    dish = mode.aperture
    if not dish:
        return {}
    keys = {
        "diameter": _distance(dish.diameter_mm),
        "efficiency": quantity(dish.efficiency and 100 * dish.efficiency, "%"),
        "feed_diameter": _distance(dish.feed_diameter_mm),
    }
    return {"aperture": keys}


# For each setting that a mode may inherit, what writes its keys. None stands for the default.
SETTINGS: dict[str, Callable[[Mode], Keys]] = {
    "separation": lambda mode: {"separation": _distance(mode.separation_mm)},
    "body": lambda mode: {"body": None if mode.body == "head-body" else mode.body},
    "gain": _gain,
    "cable_loss": lambda mode: {"cable_loss": quantity(mode.cable_loss_db or None, "dB")},
    "duty_cycle": _duty_cycle,
    "method": lambda mode: {"method": mode.method},
    "service_limit": lambda mode: {"service_limit": mode.service_limit and mode.service_limit.text},
    "reflection": lambda mode: {"reflection": mode.reflection},
    "aperture": _aperture,
}


def without_gaps(value: Any) -> Any:
    """Leave out, at any depth, the keys whose value is None or empty."""
    if isinstance(value, list | tuple):
        return [without_gaps(item) for item in value]
    if isinstance(value, dict):
        items = ((key, without_gaps(item)) for key, item in value.items())
        return {key: item for key, item in items if item not in (None, [], {})}
    return value
