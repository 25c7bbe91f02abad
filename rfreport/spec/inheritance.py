"""Which owner each of a mode's settings comes from: the top, the radio, or something nearer."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import product
from typing import Any, NamedTuple

from rfreport.common.nodes import Map
from rfreport.errors import Place, quoted
from rfreport.inputs import Remark
from rfreport.rules.sources import directional_dbi
from rfreport.spec import model
from rfreport.spec.radio_model import Alternative, Position
from rfreport.spec.section import Section

_SETTINGS = frozenset(model.Settings.known_keys())
_BODIES_WORST_FIRST = ("implant", "head-body", "extremity")


class Setup(NamedTuple):
    """A mode with one of its radio's antennas, at one of its positions."""

    antenna: str | None
    position: str | None
    owners: Mapping[str, Section]
    remarks: list[Remark]

    def get(self, key: str) -> Any:
        return getattr(self.owners[key], key) if key in self.owners else None

    @property
    def places(self) -> dict[str, Place]:
        return {key: owner.place(key) for key, owner in self.owners.items()}


def _kindness(key: str, mimo: Callable[[Section], Any]) -> Callable[[Any], float]:
    """Of an owner's figure: the lowest is the worst case."""

    def kindness(owner: Any) -> float:
        value = getattr(owner, key)
        if value is None:
            return 0  # it has had its error
        if key == "gain":
            return -(directional_dbi(value, mimo(owner)) or 0) if value else float("inf")
        if key in ("body", "mimo"):
            return (*_BODIES_WORST_FIRST, "correlated", "uncorrelated").index(value)
        return float((value.diameter or 0) if key == "aperture" else value)

    return kindness


def _setup(
    outer: dict[str, Section],
    mode: model.WrittenMode,
    antenna: Alternative | None,
    position: Position | None,
) -> Setup:
    """A mode, an antenna and a position are equally near, so among them the worse figure wins."""
    owners, remarks = dict(outer), []
    near = [each for each in (mode, antenna, position) if each]

    def mimo(owner: Section) -> Any:
        holders: list[Any] = [owner, *near, outer.get("mimo")]
        return next((each.mimo for each in holders if each and each.given("mimo")), None)

    for key in {key for each in near for key in each.node if key in _SETTINGS}:
        first, *rivals = (each for each in near if each.given(key))
        owners[key] = first
        if rivals:
            kindness = _kindness(key, mimo)
            worst, *_, best = sorted((first, *rivals), key=kindness)
            owners[key] = worst
            if kindness(best) - kindness(worst) > 0.005:
                message = (
                    f"{_whose(worst)} and {_whose(best)} each give a {key.replace('_', ' ')}: "
                    f"{_typed(worst, key)} is evaluated, not {_typed(best, key)}."
                )
                remarks.append(Remark("worse-figure", message, best.place(key)))
    return Setup(
        antenna.name if antenna else None, position.name if position else None, owners, remarks
    )


def _whose(owner: Any) -> str:
    return str(owner.name)


def _typed(owner: Section, key: str) -> str:
    node = owner.node[key]
    node = node.get("diameter", node) if isinstance(node, Map) else node
    return quoted(node if isinstance(node, str) else ", ".join(map(str, node)))


def setups_of(
    mode: model.WrittenMode, radio: model.WrittenRadio, document: model.WrittenSpec
) -> Iterator[Setup]:
    outer: dict[str, Section] = {
        key: owner for owner in (document, radio) for key in owner.node if key in _SETTINGS
    }
    antennas: Sequence[Alternative | None] = radio.antennas or (None,)
    positions: Sequence[Position | None] = radio.positions or (None,)
    for antenna, position in product(antennas, positions):
        yield _setup(outer, mode, antenna, position)
