"""Decides which figure is evaluated when a spec gives several for one setting.

There are three rules, and every reader and check takes them from here:

1. The nearest setting wins: a mode's over its radio's, and a radio's over the top of the spec.
2. A mode, an antenna and a position are equally near. Among them, the more conservative wins.
3. Of two statements about one figure, such as a power and its restatement in a table, the more
   conservative wins.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import product
from math import inf
from typing import Any, NamedTuple

from rfreport import inputs
from rfreport.common.nodes import Map
from rfreport.common.units import to_db
from rfreport.errors import Place
from rfreport.rules.sources import directional_dbi, gain_dbi
from rfreport.spec import model
from rfreport.spec.evidence import SettingConflict
from rfreport.spec.radio_model import WrittenAntennaOption, WrittenPosition
from rfreport.spec.section import Section

INHERITED_SETTINGS = tuple(model.Settings.known_keys())
# The settings in which a radio may overrule its table.
RADIO_SETTINGS = ("gain", "separation", "duty_cycle", "cable_loss", "body")
# The settings on which a radiated power, a SAR, a power density or a probe's reading may depend.
MEASURING_CONDITIONS = "gain", "mimo", "cable_loss", "separation", "tolerance", "duty_cycle", "body"

# Figures that differ by less than this, in dB or in mm, are one figure rounded in two ways.
ROUNDING = 0.005
# A table may print a gain to one decimal place: 2.5 for the spec's 2.54 dBi.
_GAIN_IN_TABLE_DB = 0.05

_WORDS_LEAST_CONSERVATIVE_FIRST = {
    "body": ("extremity", "head-body", "implant"),
    "mimo": ("uncorrelated", "correlated"),
    "reflection": ("none", "ground", "full"),
}
_SMALLER_IS_MORE_CONSERVATIVE = ("separation", "cable_loss", "aperture")
_COMPARED_IN_DB = ("duty_cycle", "sar")

# A setting in base units: dBi, mm, dB, dBm, W/kg, a duty cycle as a share of 1, or a word.
SettingValue = float | str


def conservatism(key: str, value: SettingValue) -> float:
    """Rank a figure of one setting: the higher the number, the greater the exposure."""
    if isinstance(value, str):
        return _WORDS_LEAST_CONSERVATIVE_FIRST[key].index(value)
    if key in _COMPARED_IN_DB:
        return to_db(value) if value > 0 else -inf
    return -value if key in _SMALLER_IS_MORE_CONSERVATIVE else value


def is_more_conservative(key: str, value: SettingValue | None, other: SettingValue | None) -> bool:
    """Tell whether `value` gives more exposure than `other`. False if either is unknown."""
    if value is None or other is None:
        return False
    return conservatism(key, value) > conservatism(key, other) + ROUNDING


def exceeds(key: str, value: SettingValue, other: SettingValue) -> bool:
    """Compare exactly, for a figure whose own printed rounding is already allowed for."""
    return conservatism(key, value) > conservatism(key, other)


def overrules_table(key: str, value: SettingValue | None, in_table: SettingValue | None) -> bool:
    """Tell whether a figure is more conservative than a table's, beyond the table's rounding.

    Where only that rounding separates two gains, a check tries whether the higher one would fail.
    """
    if key == "gain" and isinstance(in_table, int | float) and value is not None:
        return exceeds(key, value, in_table + _GAIN_IN_TABLE_DB)
    return is_more_conservative(key, value, in_table)


def least_conservative(key: str, values: Iterable[float]) -> float:
    """Pick the figure that gives the least exposure."""
    return min(values, key=lambda value: conservatism(key, value))


def most_conservative(key: str, values: Iterable[SettingValue | None]) -> Any:
    """Pick the worst case of the known figures, or None if there is none."""
    known = [value for value in values if value is not None]
    return max(known, key=lambda value: conservatism(key, value), default=None)


def written_value(key: str, owner: Section, *others: Section | None) -> Any:
    """Give a setting as `owner` has it, in base units; None if it has no figure.

    The gain of several chains depends on `mimo`, which is looked for in `others` too.
    """
    value = getattr(owner, key, None)
    if value is None:
        return None
    if key == "gain":
        mimos = (getattr(section, "mimo", None) for section in (owner, *others))
        return directional_dbi(value, next(filter(None, mimos), None))
    if key == "duty_cycle":
        return value.share
    if key == "tolerance":
        return value.decibels
    return value.diameter if key == "aperture" else value


def evaluated_value(key: str, mode: inputs.Mode) -> Any:
    """Give a setting as a resolved mode has it, in the units of `written_value`."""
    if key == "gain":
        return gain_dbi(mode)
    if key == "tolerance":
        return mode.level.tolerance_db or 0
    field = {"separation": "separation_mm", "cable_loss": "cable_loss_db"}.get(key, key)
    return getattr(mode, field)


def typed_text(owner: Section, key: str) -> str:
    """Give a setting in the words in which it was typed."""
    node = owner.node[key]
    if isinstance(node, Map):
        node = node.get("diameter", node)
    return node if isinstance(node, str) else ", ".join(map(str, node))


class Setup(NamedTuple):
    """A mode with one of its radio's antennas, at one of its positions."""

    antenna: str | None
    position: str | None
    owners: Mapping[str, Section]  # for each setting, the part of the spec whose figure won
    conflicts: Sequence[SettingConflict]
    position_place: Place | None

    def get(self, key: str) -> Any:
        """Give the winning value of a setting, as it was read."""
        return getattr(self.owners[key], key) if key in self.owners else None

    @property
    def places(self) -> dict[str, Place]:
        """Give the place of each winning setting, and that of the position."""
        places = {key: owner.place(key) for key, owner in self.owners.items()}
        return places | {"position": self.position_place} if self.position_place else places

    @property
    def given_on(self) -> dict[str, inputs.GivenOn]:
        return {key: _KIND_OF_OWNER[type(owner)] for key, owner in self.owners.items()}


_KIND_OF_OWNER: dict[type[Section], inputs.GivenOn] = {
    model.WrittenSpec: "top",
    model.WrittenRadio: "radio",
    model.WrittenMode: "mode",
    WrittenAntennaOption: "antenna",
    WrittenPosition: "position",
}


def _settle(
    key: str, rivals: Sequence[Any], mimo_owners: Sequence[Section | None]
) -> tuple[Section, SettingConflict | None]:
    """Choose among equally near owners of a setting, and describe any disagreement."""

    def rank(owner: Section) -> float:
        value = written_value(key, owner, *mimo_owners)
        # A typed gain outranks "highest", which has no figure yet.
        return -inf if value is None else conservatism(key, value)

    winner, *_, loser = sorted(rivals, key=rank, reverse=True)
    if rank(winner) <= rank(loser) + ROUNDING:
        return winner, None
    return winner, SettingConflict(
        key=key,
        used_by=str(winner.name),
        used=typed_text(winner, key),
        unused_by=str(loser.name),
        unused=typed_text(loser, key),
        place=loser.place(key),
    )


def _setup(
    inherited: Mapping[str, Section],
    mode: model.WrittenMode,
    antenna: WrittenAntennaOption | None,
    position: WrittenPosition | None,
) -> Setup:
    owners, conflicts = dict(inherited), []
    nearest = [section for section in (mode, antenna, position) if section]
    for key in INHERITED_SETTINGS:
        rivals = [section for section in nearest if key in section.node]
        if len(rivals) == 1:
            owners[key] = rivals[0]
        elif rivals:
            owners[key], conflict = _settle(key, rivals, [*nearest, inherited.get("mimo")])
            conflicts += [conflict] if conflict else []
    return Setup(
        antenna.name if antenna else None,
        position.name if position else None,
        owners,
        conflicts,
        position.node.place if position else None,
    )


def setups_of(
    mode: model.WrittenMode, radio: model.WrittenRadio, top: model.WrittenSpec
) -> Iterator[Setup]:
    """Work out a mode's settings with each antenna of its radio, at each position."""
    inherited: dict[str, Section] = {
        key: owner for owner in (top, radio) for key in INHERITED_SETTINGS if key in owner.node
    }
    antennas: Sequence[WrittenAntennaOption | None] = radio.antennas or (None,)
    positions: Sequence[WrittenPosition | None] = radio.positions or (None,)
    for antenna, position in product(antennas, positions):
        yield _setup(inherited, mode, antenna, position)
