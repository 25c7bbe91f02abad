"""Picks the transmitter's figures out of a data sheet's list of specifications.

    Frequency range | 2412-2462 MHz
    Transmit power  | 802.11b: 17 dBm; 802.11g: 14 dBm
    Sensitivity     | -90 dBm
    Supply          | 3.3 V

Each power becomes a row, with all of the list's frequencies. The other lines become notes.
"""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import filterfalse
from typing import Literal, NamedTuple

from rfreport.spectrum import bands_in
from rfreport.tables.cell_text import (
    dimension_of,
    has_content,
    is_figure,
    normalise_text,
    unit_of,
    units_in_cell,
)
from rfreport.tables.files.grid import Line
from rfreport.tables.header_words import (
    POWER_TAGS,
    is_about_something_else,
    parse_header,
)
from rfreport.tables.rows.frequency_cells import (
    is_nickname,
    may_be_bandwidth,
    parse_spans,
    spans_as_text,
    transmitted_spans,
)
from rfreport.tables.structure.blocks import Block, DataLine, SheetStructure
from rfreport.tables.structure.data_sheets import bound_positions, worst_case_cell
from rfreport.tables.structure.header_rows import is_header, is_named
from rfreport.tables.structure.power_cells import POWER_WITH_UNIT, LabelledPower, split_powers
from rfreport.tables.structure.row_kinds import FOOTNOTE

_Kind = Literal["power", "frequency", "setting", "note"]
_SETTING_TAGS = frozenset({"tolerance", "duty", "loss", "separation"})
_FREQUENCY_TAGS = frozenset({"frequency", "band", "filler", "description", "min", "max"})
_TRANSMIT_POWER = re.compile(r"(out|output|transmit\w*|tx|rf) power|\bei?rp\b", re.IGNORECASE)
_START_OF_CONDITION = re.compile(r"[(,@]| (?:at|with|for|in|using) ")
_FIGURE_WITH_UNIT = re.compile(r"\d ?(dbm|dbw|[mk]?w|[kmg]hz|dbi|dbd)(?![a-z/])")


class _Item(NamedTuple):
    """A line that gives a value."""

    line: Line
    subject: str  # what the value is: "Output power"
    conditions: list[str]  # the line's other words: "802.11b"
    values: dict[int, str]  # by their positions; "Min | Typ | Max" count as one
    unit: str  # from a cell of its own

    @property
    def header(self) -> str:
        # A chip's "PA output power" is its transmit power. In a lab's table it may not be.
        name = re.sub(r"^PA (?=output)|(?<=power) of PA\b", "", self.subject)
        return f"{name} ({self.unit})" if self.unit else name

    @property
    def value(self) -> str:
        return next(iter(self.values.values()))

    @property
    def origin(self) -> tuple[int, int]:
        return self.line.number, next(iter(self.values))


def _split_at_colon(line: Line) -> Line:
    """Split a line of plain text, such as "Output power: 4 dBm (BLE)", into its name and value."""
    name, _, value = line.cells[0].replace("：", ":").partition(":")
    if len(line.filled) > 1 or not value.strip() or FOOTNOTE.match(name):
        return line
    return Line(line.number, [name.strip(), value.strip()])


def _is_other_subject(name: str) -> bool:
    """Whether a name is like "RX current", and not like "Output power at 20 MHz bandwidth"."""
    start = _START_OF_CONDITION.split(name, maxsplit=1)[0]
    return is_about_something_else(start if _TRANSMIT_POWER.search(start) else name)


def _names_subject(text: str) -> bool:
    if re.fullmatch(r"(802\.11|11)? ?[a-z]", text.lower()):
        return False  # the "g" of a mode is no gain
    return bool(parse_header(text).quantities) or is_about_something_else(text)


def _choose_subject(names: Sequence[str], section: str) -> str:
    """Choose what a line is about: "TX power" of "Transmit | TX power", or else its section."""
    naming = [name for name in names if _names_subject(name)]
    if naming:
        # "Output power | 3.3 V supply" is a power, and "Supply current | TX power 14 dBm" is not.
        deciding = (
            name for name in naming if _TRANSMIT_POWER.search(name) or is_about_something_else(name)
        )
        return next(deciding, naming[-1])
    return section if _names_subject(section) else names[0]


def _value_positions(line: Line, bounds: Mapping[str, int]) -> list[int]:
    """Find a line's values: under "Min | Typ | Max", or else among the cells after its name."""
    if bounds:
        return [position for position in bounds.values() if has_content(line.cell(position))]
    figures, with_units, texts = [], [], []
    for position, cell in enumerate(line.cells[1:], 1):
        if is_figure(cell) or _dimension_in(cell) == "power":
            figures.append(position)
        elif _dimension_in(cell):
            with_units.append(position)
        elif has_content(cell) and not unit_of(cell):
            texts.append(position)
    return figures or with_units[-1:] or texts[-1:]


def _dimension_in(text: str) -> str:
    """Tell what the first figure with a unit measures. A power counts wherever it stands."""
    if POWER_WITH_UNIT.search(text[:1000]):
        return "power"
    found = _FIGURE_WITH_UNIT.search(normalise_text(text))
    units = [found[1]] if found else units_in_cell(text) if is_figure(text) else []
    return dimension_of(units[0]) if units else ""


def _names_among(cells: Sequence[str]) -> list[str]:
    return [cell.rstrip(":： ") for cell in cells if has_content(cell) and not unit_of(cell)]


def _unit_among(cells: Sequence[str]) -> str:
    return next((cell.strip("()[]") for cell in cells if unit_of(cell)), "")


def _read_items(lines: Sequence[Line]) -> Iterator[_Item | Line]:
    """Yield an item for each line that gives a value, and any other line as it is."""
    bounds: Mapping[str, int] = {}
    section = merged_name = merged_unit = ""
    for line in map(_split_at_colon, lines):
        if found := bound_positions(line):
            bounds = found
            yield line
            continue
        positions = _value_positions(line, bounds)
        if not positions:
            section = line.filled[0]
            yield line
            continue
        unit = _unit_among(line.cells)
        if line.cells[0]:
            merged_name, merged_unit = line.cells[0], unit
        names = _names_among([merged_name, *line.cells[1 : positions[0]]])
        subject = _choose_subject(names or [""], section)
        values = {position: line.cells[position] for position in positions}
        if bounds:
            values = {positions[-1]: worst_case_cell(parse_header(subject), line, bounds)}
        conditions = [name for name in names if name != subject]
        yield _Item(line, subject, conditions, values, unit or merged_unit)


def _power_kind(item: _Item) -> _Kind:
    """Tell a transmitted power from a limit, a step size or a lowest setting."""
    header = parse_header(item.subject)
    is_lowest = header.has("min") and not header.has("max")
    return "note" if is_lowest or header.has("unrelated", "margin", "threshold") else "power"


def _kind_of(item: _Item, named: Collection[str]) -> _Kind:
    header = parse_header(item.header)
    dimension = _dimension_in(item.value) or header.dimension
    if is_named(item.header, named):
        return "power" if dimension == "power" or header.has(*POWER_TAGS) else "setting"
    if _is_other_subject(item.subject):
        return "note"
    if dimension == "power":
        return _power_kind(item)
    if header.has("gain") and not header.has("other") and is_figure(item.value):
        return "setting"
    if header.unknown or header.has("other", "condition", "detail", "unrelated"):
        return "note"
    return _kind_under_known_words(item, dimension)


def _kind_under_known_words(item: _Item, dimension: str) -> _Kind:
    """Sort an item whose name has only known words, and whose value is not in dBm or watts."""
    header = parse_header(item.header)
    if dimension == "frequency":
        return "frequency" if header.tags and header.tags <= _FREQUENCY_TAGS else "note"
    if not is_figure(item.value):
        return "note"
    if header.has(*_SETTING_TAGS):
        return "setting"
    if header.has("frequency") and not dimension:
        return "frequency"
    return "power" if header.has(*POWER_TAGS) and dimension in ("", "field") else "note"


def _frequency_text(item: _Item) -> str:
    """Give an item's frequencies with their unit, so that several items can be listed together."""
    unit = parse_header(item.header).unit
    if is_figure(item.value):
        return item.value if units_in_cell(item.value) else f"{item.value} {unit}".strip()
    if parse_spans(item.value) or bands_in(item.value[:200]):
        return item.value
    spans = transmitted_spans(item.value, unit, allows_any_words=True)
    if any(map(is_nickname, spans)):
        return item.value  # to be refused, since "5 GHz" beside figures must not be dropped
    return spans_as_text(tuple(filterfalse(may_be_bandwidth, spans))) or item.value


def _shared_columns(
    frequencies: Sequence[_Item], settings: Sequence[_Item]
) -> list[tuple[str, str, tuple[int, int]]]:
    """List the header, the cell and its origin for each column that all rows share."""
    columns = [(item.header, item.value, item.origin) for item in settings]
    if frequencies:
        text = "; ".join(dict.fromkeys(map(_frequency_text, frequencies)))
        header = "Frequency (MHz)" if "hz" in text.lower() else "Frequency"
        columns.insert(0, (header, text, frequencies[0].origin))
    return columns


def _build_blocks(items: Mapping[_Kind, Sequence[_Item]]) -> list[Block]:
    """Make a table for each kind of power, such as conducted and EIRP."""
    shared = _shared_columns(items["frequency"], items["setting"])
    blocks: dict[tuple[str, ...], Block] = {}
    for item in items["power"]:
        powers, power_header = split_powers(item.value), item.header
        if not powers and not parse_header(power_header).units:
            power_header += " (dBm)"  # so that the cell is refused, and not taken for a label
        for label, power in powers or [LabelledPower("", item.value)]:
            mode = " ".join(" ".join([*item.conditions, label]).split())
            columns = [("Mode", mode, item.origin)] if mode else []
            columns += [(power_header, power, item.origin), *shared]
            headers, cells, origins = zip(*columns, strict=True)
            header = Line(item.line.number, list(headers), origins)
            block = blocks.setdefault(headers, Block([header], titles=[]))
            block.body.append(DataLine(Line(item.line.number, list(cells), origins), None))
    return list(blocks.values())


def _is_plain_list(items: Mapping[_Kind, Sequence[_Item]]) -> bool:
    """Whether one line names a power, and nothing calls for a table: several values, or chains."""
    used = [*items["power"], *items["frequency"], *items["setting"]]
    if any(len(item.values) > 1 for item in used):
        return False
    names = [name for item in items["power"] for name in (item.subject, *item.conditions)]
    if any(parse_header(name).chain for name in names):
        return False
    subjects = [parse_header(item.subject) for item in items["power"]]
    return any(subject.has(*POWER_TAGS) or subject.tags == {"filler"} for subject in subjects)


def read_specifications(lines: Sequence[Line], named: Collection[str]) -> SheetStructure | None:
    """Return a list of specifications as tables and notes, or None if it is no such list."""
    if any(map(_heads_table, lines)):
        return None
    items: dict[_Kind, list[_Item]] = defaultdict(list)
    notes = []
    for entry in _read_items(lines):
        if isinstance(entry, Line):
            notes.append(entry)
            continue
        kind = _kind_of(entry, named)
        items[kind].append(entry)
        if text := _unused_text(entry, kind):
            notes.append(Line(entry.line.number, [text]))
    if not _is_plain_list(items):
        return None
    return SheetStructure(_build_blocks(items), titles=[], sections=[], notes=notes)


def _unused_text(item: _Item, kind: _Kind) -> str:
    """Give what goes into no cell of the table as one phrase, for the checks to read."""
    after = _names_among(item.line.cells[max(item.values) + 1 :])
    if kind == "note":
        words = [item.subject, *item.conditions, *item.values.values(), item.unit, *after]
        return " ".join(filter(None, words))
    return " ".join(after if kind == "power" else [*item.conditions, *after])


def _heads_table(line: Line) -> bool:
    """Whether a line is like "Mode | Power (dBm)", and not like "Power | 14 (LoRa) | dBm"."""
    return is_header(line) and not any(
        _dimension_in(cell) or split_powers(cell) for cell in line.filled
    )
