"""Headings and labels that several tables share."""

from collections.abc import Collection, Iterable
from typing import Protocol

from rfreport.common import printing
from rfreport.inputs import Kind, Spec
from rfreport.render.grid import ColumnHeading, LineLabel, PrintedTable, TableLine, grid

FREQUENCY = ColumnHeading("Frequency", "MHz")
METHOD = ColumnHeading("Method", words=True)
CHANNEL = ColumnHeading("Channel", words=True)
POSITION = ColumnHeading("Position", words=True)
VERDICT = ColumnHeading("Verdict")
BODIES = {"head-body": "head and body", "extremity": "extremity", "implant": "implant"}
# A field strength is held as the EIRP that it stands for.
QUANTITIES: dict[Kind, str] = {
    "power": "conducted",
    "eirp": "EIRP",
    "erp": "ERP",
    "field_strength": "EIRP",
    "fields": "measured fields",
}


class ModeRecord(Protocol):
    """Any record of the Result that belongs to one mode."""

    @property
    def radio(self) -> str: ...
    @property
    def mode(self) -> str | None: ...
    @property
    def antenna(self) -> str | None: ...


def verdict(passes: bool) -> str:
    return "Pass" if passes else "Fail"


def frequency_range(frequencies_mhz: Iterable[float]) -> str:
    """Format the range from the lowest frequency to the highest."""
    found = list(frequencies_mhz)
    return printing.span(min(found), max(found))


def joined(*names: str | None) -> str:
    """Join those of the names that are given, with commas."""
    return ", ".join(filter(None, names))


def label(radio: str, *names: str | None) -> LineLabel:
    """Label a line with its radio, then its mode and any antenna or position."""
    return LineLabel(radio, joined(*names))


def label_of(record: ModeRecord) -> LineLabel:
    return label(record.radio, record.mode, record.antenna)


def _other_positions(spec: Spec, radio: str, names: Collection[str]) -> list[str]:
    modes = next(known.modes for known in spec.radios if known.name == radio)
    declared = dict.fromkeys(mode.position for mode in modes)
    return [position for position in declared if position and position not in names]


def is_every_position(spec: Spec, radio: str, names: Iterable[str | None]) -> bool:
    """Return whether the radio has several positions, and these are all of them."""
    given = set(filter(None, names))
    return len(given) > 1 and not _other_positions(spec, radio, given)


def positions(spec: Spec, radio: str, names: Iterable[str | None]) -> str:
    """Name some of a radio's positions in the shortest way: "Top, Rear" or "All except Front"."""
    given = dict.fromkeys(filter(None, names))
    if len(given) < 2:
        return "".join(given)
    others = _other_positions(spec, radio, given)
    if len(others) + 1 >= len(given):
        return ", ".join(given)
    return f"All except {printing.listed(others)}" if others else "All"


def mode_grid(
    spec: Spec, headings: list[ColumnHeading], lines: list[TableLine]
) -> PrintedTable | None:
    """Lay out a table whose lines are labelled by mode, and by radio if there are several."""
    antennas = any(radio.antennas for radio in spec.radios)
    if len(spec.evaluated) > 1:
        title = "Radio, mode and antenna" if antennas else "Radio and operating mode"
        return grid(headings, lines, title)
    lines = [line._replace(label=line.label and LineLabel("", line.label.mode)) for line in lines]
    return grid(headings, lines, "Mode and antenna" if antennas else "Operating mode")
