"""Turns a table's rows into modes, by the same model and inheritance as the modes in a spec."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from rfreport.common.nodes import Map, Text
from rfreport.inputs import Mimo
from rfreport.spec import model
from rfreport.spec.context import LoadContext
from rfreport.spec.modes import ModeResolver
from rfreport.spec.table_chains import chain_gains_of_table, chain_use_in_row
from rfreport.spec.table_evidence import ResolvedRow
from rfreport.spec.table_positions import with_figures_by_position
from rfreport.spec.table_powers import implied_gain, with_highest_power
from rfreport.spec.table_settings import WrittenRow, higher_gain, settle_with_radio
from rfreport.tables.read_table import ParsedTable, read_table
from rfreport.tables.report_builder import TableReportBuilder
from rfreport.tables.request import TableRequest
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


def parse_table(
    request: TableRequest, report_builder: TableReportBuilder, context: LoadContext, step: str
) -> ParsedTable:
    """Read a table's file into rows, or take them from the cache.

    `step` tells apart the readings of one table, since some are only trials.
    """

    def read() -> tuple[ParsedTable, TableReportBuilder]:
        table = read_table(request, context.table_files, report_builder, context)
        filled_builder = TableReportBuilder("", "")
        filled_builder.continue_from(report_builder)
        return table, filled_builder

    # Two Texts are equal even if their places differ.
    inputs = request, [(header, role.place) for header, role in request.column_roles.items()]
    table, filled_builder = context.cached((request.file_place.field, step), inputs, read)
    report_builder.continue_from(filled_builder)
    return table


def _read_rows(
    rows: Sequence[TableRow], mimo: Mimo | None, context: LoadContext
) -> list[WrittenRow]:
    """Read each row as a written mode, with its highest gain. One with an error is left out."""
    reader, written = _ModeReader(context), []
    for row in rows:
        values = with_values(row.figures.values, name=row.name)
        if gain := higher_gain(row, mimo, context):
            values["gain"] = gain
        if mode := reader.read(row, values):
            # Figures that should equal ours go first: they are the likeliest to explain the others.
            compared = sorted(row.figures.compared, key=lambda cell: cell.may_be_lower)
            chains = chain_use_in_row(row.source, row.figures)
            written.append(WrittenRow(row, mode, compared, chains))
    return written


def _with_implied_gains(
    rows: Iterable[WrittenRow], resolver: ModeResolver, context: LoadContext
) -> Iterator[WrittenRow]:
    """Give a row that needs a gain, and has none, the one that its other figures imply."""
    reader = _ModeReader(context)
    for written in rows:
        gain = None if written.mode.given("gain") else implied_gain(written)
        if gain and resolver.needs_gain(written.mode):
            mode = reader.read(written.row, with_values(written.mode.node, gain=gain))
            written = written._replace(mode=mode or written.mode)
            yield written.without_comparing("field_strength")
        else:
            yield written


def resolve_rows(
    rows: Sequence[TableRow],
    radio: model.WrittenRadio,
    top: model.WrittenSpec,
    context: LoadContext,
    step: str,
) -> list[ResolvedRow]:
    """Pair each row with its modes, at the more conservative of any two figures."""
    resolver, mimo = ModeResolver(radio, top, context), radio.mimo or top.mimo
    readable = context.cached(
        (radio.node.place.field, step),
        (mimo, [row.source for row in rows]),  # each parse has sources of its own
        lambda: _read_rows(rows, mimo, context),
    )
    if not (radio.antennas or radio.given("gain") or top.given("gain")):
        readable = list(_with_implied_gains(readable, resolver, context))
    placed = with_figures_by_position(readable, radio, top, context.problems)
    sources, uses = [row.row.source for row in placed], [row.chains for row in placed]
    gains = chain_gains_of_table(sources, uses, radio.diversity, context)
    settled = settle_with_radio(placed, radio, top, context)
    resolved = []
    for typed, written in zip(placed, settled, strict=True):
        row, written_mode, compared, use = written
        lab_figures = tuple(cell.figure for cell in compared if not cell.may_be_lower)
        modes = resolver.resolve(written_mode, lab_figures, row.spectrum.is_from_band_column)
        modes = [gains.applied_to(mode, use) for mode in modes]
        raised = with_highest_power(written, modes, radio.name or "Radio", context)
        values = written_mode.node
        resolved.append(
            ResolvedRow(row.source, row.figures, row.spectrum, values, raised, typed.mode, use)
        )
    return _with_channel_labels(resolved)


def _with_channel_labels(rows: Sequence[ResolvedRow]) -> list[ResolvedRow]:
    """Label rows with their channels, where they share a name and a frequency but not a power."""
    first_powers: dict[object, object] = {}
    ambiguous = set()
    for mode in (row.modes[0] for row in rows if row.modes):
        key, power = (mode.name, mode.frequencies_mhz), (mode.level.text, mode.measured_mw)
        if first_powers.setdefault(key, power) != power:
            ambiguous.add(key)

    def labelled(row: ResolvedRow) -> ResolvedRow:
        if not row.modes or (row.modes[0].name, row.modes[0].frequencies_mhz) not in ambiguous:
            return row
        update = {"channel": str(row.source.layout.channel or row.source.label("channel")) or None}
        return row._replace(modes=[mode.model_copy(update=update) for mode in row.modes])

    return [labelled(row) for row in rows] if ambiguous else list(rows)
