"""The antennas that the report lists, and the radios' alternatives, as one table."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from rfreport.common import printing
from rfreport.inputs import Antenna, Mode, Spec
from rfreport.render.grid import Grid, Heading, Line, grid
from rfreport.rules.sources import gain_dbi


class _Listed(NamedTuple):
    antenna: Antenna
    modes: list[Mode]  # that are evaluated with it


def _alternatives(spec: Spec) -> Iterator[_Listed]:
    typed = {each.name: each for each in spec.report.antennas}
    for radio in spec.radios:
        for antenna in radio.antennas:
            modes = [mode for mode in radio.modes if mode.antenna == antenna.name]
            twin = typed.get(antenna.name, antenna)
            update = {
                "type": antenna.type or twin.type,
                "model": antenna.model or twin.model,
                "radios": (radio.name,),
                "gain": max((gain for mode in modes for gain in mode.gains_dbi), default=None),
            }
            yield _Listed(antenna.model_copy(update=update), modes)


def _listed(spec: Spec) -> list[_Listed]:
    alternatives = list(_alternatives(spec))

    def repeats(typed: Antenna) -> bool:
        """Whether it says nothing that the alternatives of its name do not."""
        same = [each for each, _ in alternatives if each.name == typed.name]
        radios = {radio for each in same for radio in each.radios}
        gains = {None, *(each.gain for each in same)}
        return bool(same) and set(typed.radios) <= radios and typed.gain in gains

    return [_Listed(each, []) for each in spec.report.antennas if not repeats(each)] + alternatives


def antennas_of(spec: Spec) -> tuple[Antenna, ...]:
    return tuple(each.antenna for each in _listed(spec))


def _range(figures: Iterable[float]) -> str:
    found = sorted(figures)
    return "–".join(dict.fromkeys(printing.plain(each, 3) for each in found[:1] + found[-1:]))


def antenna_table(spec: Spec) -> Grid | None:
    listed = _listed(spec)
    lossy = any(mode.cable_loss_db for each in listed for mode in each.modes)
    lines = []
    for antenna, modes in listed:
        directional = [gain_dbi(mode) or 0 for mode in modes if len(mode.gains_dbi) > 1]
        cells = [
            *(antenna.name, antenna.type or "", antenna.model or "", ", ".join(antenna.radios)),
            "" if antenna.gain is None else printing.fixed(antenna.gain, 2),
            printing.fixed(max(directional), 2) if directional else "",
            _range(mode.cable_loss_db for mode in modes if lossy),
            _range(mode.separation_mm for mode in modes if not mode.position),
        ]
        lines.append(Line(cells))
    headings = [
        *(Heading(text, words=True) for text in ("Antenna", "Type", "Model", "Radios")),
        Heading("Max. gain", "dBi"),
        Heading("Directional gain", "dBi"),
        Heading("Cable loss", "dB"),
        Heading("Separation", "mm"),
    ]
    return grid(headings, lines)
