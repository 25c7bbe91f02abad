"""Builds one table of the antennas that the report lists and the radios' alternative antennas."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from rfreport.common import printing
from rfreport.inputs import Antenna, Mode, Spec
from rfreport.render.grid import ColumnHeading, PrintedTable, TableLine, grid
from rfreport.rules.sources import gain_dbi


class _ListedAntenna(NamedTuple):
    """One line of the antenna table."""

    antenna: Antenna
    modes: list[Mode]  # that are evaluated with it


def _alternatives(spec: Spec) -> Iterator[_ListedAntenna]:
    """Yield each radio's alternative antennas, completed from a listed antenna of the same name."""
    typed = {described.name: described for described in spec.report.antennas}
    for radio in spec.radios:
        for antenna in radio.antennas:
            modes = [mode for mode in radio.modes if mode.antenna == antenna.name]
            namesake = typed.get(antenna.name, antenna)
            update = {
                "type": antenna.type or namesake.type,
                "model": antenna.model or namesake.model,
                "radios": (radio.name,),
                "gain": max((gain for mode in modes for gain in mode.gains_dbi), default=None),
            }
            yield _ListedAntenna(antenna.model_copy(update=update), modes)


def _listed_antennas(spec: Spec) -> list[_ListedAntenna]:
    """Return the report's antennas, then the radios' alternatives, with no antenna twice."""
    alternatives = list(_alternatives(spec))

    def repeats(typed: Antenna) -> bool:
        """Return whether a listed antenna adds nothing to the alternatives of the same name."""
        same = [other for other, _ in alternatives if other.name == typed.name]
        radios = {radio for other in same for radio in other.radios}
        gains = {None, *(other.gain for other in same)}
        return bool(same) and set(typed.radios) <= radios and typed.gain in gains

    return [
        _ListedAntenna(antenna, []) for antenna in spec.report.antennas if not repeats(antenna)
    ] + alternatives


def antennas_of(spec: Spec) -> tuple[Antenna, ...]:
    """Return every antenna that the exhibit lists."""
    return tuple(listed.antenna for listed in _listed_antennas(spec))


def _format_range(figures: Iterable[float]) -> str:
    """Format the minimum and maximum as "1–2.5", or as one figure if they are equal."""
    found = sorted(figures)
    return "–".join(dict.fromkeys(printing.plain(figure, 3) for figure in found[:1] + found[-1:]))


def _line(antenna: Antenna, modes: list[Mode], show_loss: bool) -> TableLine:
    """Format one antenna, with the figures of the modes that use it."""
    directional_dbi = [gain_dbi(mode) or 0 for mode in modes if len(mode.gains_dbi) > 1]
    cells = [
        antenna.name,
        antenna.type or "",
        antenna.model or "",
        ", ".join(antenna.radios),
        "" if antenna.gain is None else printing.fixed(antenna.gain, 2),
        printing.fixed(max(directional_dbi), 2) if directional_dbi else "",
        _format_range(mode.cable_loss_db for mode in modes) if show_loss else "",
        _format_range(mode.separation_mm for mode in modes if not mode.position),
    ]
    return TableLine(cells)


def antenna_table(spec: Spec) -> PrintedTable | None:
    """Build the table of antennas, or return None if the spec lists none."""
    listed = _listed_antennas(spec)
    show_loss = any(mode.cable_loss_db for _, modes in listed for mode in modes)
    headings = [
        *(ColumnHeading(text, words=True) for text in ("Antenna", "Type", "Model", "Radios")),
        ColumnHeading("Max. gain", "dBi"),
        ColumnHeading("Directional gain", "dBi"),
        ColumnHeading("Cable loss", "dB"),
        ColumnHeading("Separation", "mm"),
    ]
    return grid(headings, [_line(antenna, modes, show_loss) for antenna, modes in listed])
