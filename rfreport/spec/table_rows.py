"""Turns a table's rows into modes, by the same model and inheritance as the modes in a spec."""

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from rfreport.common.nodes import Map, Text
from rfreport.spec import model
from rfreport.spec.chain_gains import chain_gains_of_table, chain_use_in_row
from rfreport.spec.context import LoadContext
from rfreport.spec.modes import needs_gain, resolve_mode
from rfreport.spec.table_evidence import ResolvedRow
from rfreport.spec.table_positions import with_figures_by_position
from rfreport.spec.table_powers import implied_gain, with_highest_power
from rfreport.spec.table_settings import WrittenRow, higher_gain, settle_with_radio
from rfreport.tables.rows.records import TableRow, with_values

# Such a cell is read anew in each row: channels go by the mode, and "MW" may be asked about.
_DEPENDS_ON_ROW = re.compile("[Cc][Hh]|M[Ww]")


class _ModeReader:
    """Reads rows as written modes. A table repeats most of its cells, so each is parsed once."""

    def __init__(self, context: LoadContext) -> None:
        self._context = context
        self._parsed: dict[tuple[str, str], Any] = {}  # by key and text
        self._empty_mode: model.WrittenMode | None = None

    def read(self, row: TableRow, values: Map) -> model.WrittenMode | None:
        """Read these values of a row. None if they have an error."""
        known: dict[str, Any] = {}
        unknown = Map(values.place)
        for key, node in values.items():
            if total := row.figures.chain_sums.get(key):
                known[key] = total.maximum_mw if key == "measured_power" else total
            elif isinstance(node, Text) and (key, node) in self._parsed:
                known[key] = self._parsed[key, node]
            else:
                unknown[key] = node
        mode = self._empty_mode
        if unknown or not mode:
            unknown["name"] = row.name
            mode = self._parse(unknown)
        return mode.model_copy(update=known | {"node": values}) if mode else None

    def _parse(self, values: Map) -> model.WrittenMode | None:
        mode = model.WrittenMode.read(values, self._context)
        if not mode:
            return None
        self._empty_mode = self._empty_mode or mode.model_copy(update=dict.fromkeys(values))
        for key, node in values.items():
            value = getattr(mode, key)
            if isinstance(node, Text) and value is not None and not _DEPENDS_ON_ROW.search(node):
                self._parsed[key, node] = value
        return mode


def _read_row(
    row: TableRow,
    reader: _ModeReader,
    radio: model.WrittenRadio,
    top: model.WrittenSpec,
    context: LoadContext,
) -> WrittenRow | None:
    """Read a row with its highest gain, or with an implied one if it needs a gain and has none."""
    values = with_values(row.figures.values, name=row.name)
    if gain := higher_gain(row, radio, top, context):
        values["gain"] = gain
    mode = reader.read(row, values)
    if not mode:
        return None
    # Figures that should equal ours go first: they are the likeliest to explain the others.
    compared = sorted(row.figures.compared, key=lambda cell: cell.may_be_lower)
    written = WrittenRow(row, mode, compared)
    if "gain" in values or radio.antennas or radio.given("gain") or top.given("gain"):
        return written
    if (gain := implied_gain(written)) and needs_gain(mode, radio, top):
        mode = reader.read(row, with_values(values, gain=gain)) or mode
        return written._replace(mode=mode).without_comparing("field_strength")
    return written


def resolve_rows(
    rows: Sequence[TableRow],
    radio: model.WrittenRadio,
    top: model.WrittenSpec,
    context: LoadContext,
) -> list[ResolvedRow]:
    """Pair each row with its modes, at the more conservative of any two figures."""
    reader = _ModeReader(context)
    readable = filter(None, (_read_row(row, reader, radio, top, context) for row in rows))
    placed = with_figures_by_position(list(readable), radio, top, context.problems)
    uses = [chain_use_in_row(written.row.source, written.row.figures) for written in placed]
    sources = [written.row.source for written in placed]
    gains = chain_gains_of_table(sources, uses, radio.diversity, context)
    settled = settle_with_radio(placed, radio, top, context)
    resolved = []
    for typed, written, use in zip(placed, settled, uses, strict=True):
        row = written.row
        lab_figures = tuple(cell.figure for cell in written.compared if not cell.may_be_lower)
        modes = resolve_mode(
            written.mode, radio, top, context, lab_figures, row.spectrum.is_from_band_column
        )
        modes = [gains.applied_to(mode, use) for mode in modes]
        raised = with_highest_power(written, modes, radio.name or "Radio", context)
        values = written.mode.node
        resolved.append(
            ResolvedRow(row.source, row.figures, row.spectrum, values, raised, typed.mode, use)
        )
    return _with_channel_labels(resolved)


def _with_channel_labels(rows: Sequence[ResolvedRow]) -> list[ResolvedRow]:
    """Label rows with their channels, where they share a name and a frequency but not a power."""
    levels = defaultdict(set)
    for mode in (mode for row in rows for mode in row.modes[:1]):
        levels[mode.name, mode.frequencies_mhz].add((mode.level.text, mode.measured_mw))

    def labelled(row: ResolvedRow) -> ResolvedRow:
        if all(len(levels[mode.name, mode.frequencies_mhz]) < 2 for mode in row.modes[:1]):
            return row
        update = {"channel": str(row.source.layout.channel or row.source.label("channel")) or None}
        return row._replace(modes=[mode.model_copy(update=update) for mode in row.modes])

    return [labelled(row) for row in rows]
