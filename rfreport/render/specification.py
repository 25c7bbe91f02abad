"""Formats the tick boxes and figures of the EUT specification."""

from collections import defaultdict

from rfreport.common import printing
from rfreport.common.units import to_db
from rfreport.inputs import Radio, Spec
from rfreport.render import labels
from rfreport.render.bands import TickBox
from rfreport.render.notation import unbroken_distance, watts
from rfreport.rules.sources import gain_dbi, maximum_mw

_DIVERSITIES = {
    "single": "Single antenna",
    "multiple": "Multiple antennas",
    "tx": "Tx diversity",
    "rx": "Rx diversity",
    "tx-rx": "Tx/Rx diversity",
}


def diversity_boxes(spec: Spec) -> list[TickBox]:
    """Return the antenna diversity boxes. They name the radios if these differ."""
    radios: dict[str, list[str]] = defaultdict(list)
    for radio in spec.radios:
        chains = max((len(mode.gains_dbi) for mode in radio.modes), default=0)
        if radio.diversity or chains:
            radios[radio.diversity or ("multiple" if chains > 1 else "single")].append(radio.name)
    return [
        TickBox(key in radios, f"{text}: {', '.join(radios[key])}")
        if key in radios and len(radios) > 1
        else TickBox(key in radios, text)
        for key, text in _DIVERSITIES.items()
    ]


def _dbm_and_watts(power_mw: float) -> str:
    return f"{printing.fixed(to_db(power_mw), 2)} dBm ({watts(power_mw)})"


def output_power(radio: Radio) -> str:
    """Describe the declared peak power or, without one, the maximum of each kind of power."""
    if radio.peak_power_mw:
        return f"{_dbm_and_watts(radio.peak_power_mw)} peak"
    modes_by_quantity = defaultdict(list)
    for mode in radio.modes:
        if not mode.fields:
            modes_by_quantity[labels.QUANTITIES[mode.level.kind]].append(mode)
    texts = [
        f"{_dbm_and_watts(max(map(maximum_mw, modes)))} {quantity}"
        for quantity, modes in modes_by_quantity.items()
    ]
    if radio.charger:
        texts.append(f"{printing.plain(radio.charger.coil_power_mw / 1000, 3)} W for each coil")
    return "; ".join(texts)


def separations(radio: Radio) -> str:
    """Describe a radio's separation distances, by position or else by antenna where they differ."""
    named: dict[str | None, set[tuple[float, str]]] = defaultdict(set)
    for mode in radio.modes:
        where = "along the main beam" if mode.aperture else labels.BODIES[mode.body]
        named[mode.position or mode.antenna].add((mode.separation_mm, where))
    if len(set(map(frozenset, named.values()))) == 1:
        named = {None: next(iter(named.values()))}
    bodies = {body for found in named.values() for _, body in found}
    if len(named) > 1 and len(bodies) == 1:
        listed = (
            f"{name} ({' or '.join(unbroken_distance(mm) for mm, _ in sorted(found))})"
            for name, found in named.items()
        )
        return f"{', '.join(listed)}; {bodies.pop()}"
    return "; ".join(
        f"{name or ''} {unbroken_distance(mm)}, {body}".strip()
        for name, found in named.items()
        for mm, body in sorted(found)
    )


def element_gain(radio: Radio) -> float | None:
    """Return the maximum gain of any one antenna."""
    return max((gain for mode in radio.modes for gain in mode.gains_dbi), default=None)


def directional_gain(radio: Radio) -> float | None:
    """Return the maximum gain of chains that transmit together."""
    chained = (gain_dbi(mode) for mode in radio.modes if len(mode.gains_dbi) > 1)
    return max((gain for gain in chained if gain is not None), default=None)
