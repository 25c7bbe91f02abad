"""Writes a resolved Radio as a spec would have it, in the plainest form that reads back alike."""

from collections.abc import Sequence
from math import inf
from typing import Any, NamedTuple

from rfreport.audit.diff import same
from rfreport.importing.trial import try_radio
from rfreport.importing.tsv import tsv_text
from rfreport.importing.written_values import (
    REPORTED_UNITS,
    SETTINGS,
    Keys,
    own_keys,
    power_text,
    quantity,
    spans_text,
    without_gaps,
)
from rfreport.inputs import Mode, Radio, Spec
from rfreport.spec.precedence import conservatism, evaluated_value

_ANTENNA_SETTINGS = ("gain", "cable_loss", "separation", "aperture")
_POSITION_SETTINGS = ("separation", "body")
_HEADERS = {
    "name": "Mode",
    "frequencies": "Frequency",
    "power": "Tune-up power",
    "eirp": "EIRP",
    "erp": "ERP",
    "tolerance": "Tolerance",
    "measured_power": "Measured power",
    "gain": "Antenna gain",
}


class WrittenRadio(NamedTuple):
    keys: Keys
    table: str = ""  # the text of its TSV file, if it has one
    is_flattened: bool = False  # each antenna and position has become a mode of its own


class _Owner(NamedTuple):
    """A radio, antenna, position or mode of the spec, and the resolved modes that it covers."""

    keys: Keys
    modes: Sequence[Mode]


def write_radio(radio: Radio, spec: Spec, table_file: str) -> WrittenRadio:
    """Try a power table, and then a list of modes. Failing both, spell out every combination."""
    keys = _radio_keys(radio)
    if not radio.modes:
        return WrittenRadio(keys)
    listed = WrittenRadio(keys)
    for written in (_with_table(keys, table_file), listed):
        if written and _reads_back(written, radio, spec, table_file):
            return written
    if not any(mode.antenna or mode.position for mode in radio.modes):
        return listed
    return WrittenRadio(_radio_keys(_flattened(radio)), is_flattened=True)


def _radio_keys(radio: Radio) -> Keys:
    """Undo the expansion of each mode into one for every antenna and position."""
    keys: Keys = {
        "name": radio.name,
        "band": spans_text(radio.bands_mhz),
        "peak_power": power_text(radio.peak_power_mw),
        "diversity": radio.diversity,
        "not_evaluated": radio.not_evaluated,
    }
    if radio.charger:
        keys["charger"] = {
            "coil_power": quantity(radio.charger.coil_power_mw / 1000, "W"),
            "contact": radio.charger.contact,
            "inquiry": radio.charger.inquiry,
        }
    antennas, positions = _antennas_and_positions(radio)
    modes = _written_modes(radio, max(len(antennas), 1) * max(len(positions), 1))
    for setting in SETTINGS if radio.modes else ():
        choices = [
            antennas if setting in _ANTENNA_SETTINGS else [],
            positions if setting in _POSITION_SETTINGS else [],
            modes,
        ]
        _place_setting(setting, _Owner(keys, radio.modes), choices)
    for position in positions:
        if position.modes[0].contact:  # which needs a separation of its own
            position.keys.update(_least_conservative("separation", position.modes), contact=True)
    for key, owners in (("antennas", antennas), ("positions", positions), ("modes", modes)):
        keys[key] = [owner.keys for owner in owners]
    return dict(without_gaps(keys))


def _antennas_and_positions(radio: Radio) -> tuple[list[_Owner], list[_Owner]]:
    antennas = [
        _Owner(
            antenna.model_dump(include={"name", "type", "model"}),
            [mode for mode in radio.modes if mode.antenna == antenna.name],
        )
        for antenna in radio.antennas
    ]
    positions = [
        _Owner({"name": name}, [mode for mode in radio.modes if mode.position == name])
        for name in dict.fromkeys(mode.position for mode in radio.modes if mode.position)
    ]
    return antennas, positions


def _written_modes(radio: Radio, setups: int) -> list[_Owner]:
    """Make one mode of each run of `setups` resolved ones."""
    owners = []
    for start in range(0, len(radio.modes), setups):
        modes = radio.modes[start : start + setups]
        keys = own_keys(modes[0], radio)
        for key, unit in REPORTED_UNITS.items():
            figures = {mode.position: quantity(mode.reported.get(key), unit) for mode in modes}
            keys[key] = figures.get(None, figures)
        owners.append(_Owner(keys, modes))
    return owners


def _place_setting(setting: str, radio: _Owner, choices: Sequence[Sequence[_Owner]]) -> None:
    """Put a setting on the radio if it never varies, or else on the parts that it varies with."""
    write = SETTINGS[setting]

    def is_constant(owner: _Owner) -> bool:
        return all(write(mode) == write(owner.modes[0]) for mode in owner.modes)

    for owners in ([radio], *choices):
        if owners and all(map(is_constant, owners)):
            for owner in owners:
                owner.keys.update(write(owner.modes[0]))
            return
    # It varies with several. The worst of a mode's, an antenna's and a position's then counts.
    for owners in choices:
        for owner in owners:
            owner.keys.update(_least_conservative(setting, owner.modes))


def _least_conservative(setting: str, modes: Sequence[Mode]) -> Keys:
    def rank(mode: Mode) -> float:
        value = evaluated_value(setting, mode)
        return conservatism(setting, value) if isinstance(value, str | float | int) else -inf

    return SETTINGS[setting](min(modes, key=rank))


def _flattened(radio: Radio) -> Radio:
    modes = []
    for mode in radio.modes:
        name = ", ".join(filter(None, (mode.name, mode.antenna, mode.position)))
        modes.append(mode.model_copy(update={"name": name, "antenna": None, "position": None}))
    return radio.model_copy(update={"modes": tuple(modes), "antennas": ()})


def _with_table(keys: Keys, file: str) -> WrittenRadio | None:
    """Move the modes into a table, if there are several and all have the same plain keys."""
    first, *others = modes = keys["modes"]
    is_plain = first.keys() <= _HEADERS.keys()
    if not (is_plain and others and all(mode.keys() == first.keys() for mode in others)):
        return None
    rows = [[_HEADERS[key] for key in first], *([mode[key] for key in first] for mode in modes)]
    kept = {key: value for key, value in keys.items() if key != "modes"}
    return WrittenRadio(kept | {"modes_from": file}, tsv_text(rows))


def _reads_back(written: WrittenRadio, radio: Radio, spec: Spec, table_file: str) -> bool:
    """Load the radio in a stand-in product, and compare its modes with the exhibit's."""
    tables = {table_file: written.table}
    trial = try_radio(written.keys, tables, rules=spec.rules, exposure=spec.exposure)
    return same(tuple(map(_figures, trial.modes)), tuple(map(_figures, radio.modes)))


def _figures(mode: Mode) -> Any:
    """Give what is evaluated of a mode, without what a release works out for itself."""
    derived: dict[str, Any] = {"channel": True, "bands": True, "burst": True, "level": {"text"}}
    if mode.highest_gain:
        derived["gains_dbi"] = True
    return _as_tuples(mode.model_dump(exclude=derived))


def _as_tuples(value: Any) -> Any:
    if isinstance(value, dict):
        return _as_tuples(tuple(value.items()))
    return tuple(map(_as_tuples, value)) if isinstance(value, tuple) else value
