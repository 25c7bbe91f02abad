"""Questions about a table that reads without fault, but may not mean what was read."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise

from rfreport import spectrum
from rfreport.checks.tables.chains import chain_doubts
from rfreport.common.units import from_db, to_db
from rfreport.errors import quoted
from rfreport.inputs import Remark, SpanMhz
from rfreport.rules.sources import gain_dbi, maximum_mw
from rfreport.spectrum.fit import names_spectrum
from rfreport.tables.cell_text import dimension_of, folded
from rfreport.tables.columns.roles import POWERS, WORST_CASE
from rfreport.tables.files.grid import SavedZero
from rfreport.tables.rows.cell_reader import RECALCULATE
from rfreport.tables.rows.row import Doubt, RowContext, TableRow

_FRACTION = re.compile(r"0?[.,]\d+|1([.,]0*)?")
_NUMBER = re.compile(r"\d{1,3}(\.\d+)?")
_ROUNDING_DB = 0.1
_CONTINUOUS = 0.98  # from here up, a test counts as continuous (ANSI C63.10)
_ONE_BAND = 1.25
_WORST = {"max", "peak"}


def _zeros(row: TableRow) -> Iterator[Doubt]:
    figures = [
        each for key, each in row.layout.read.items() if key not in ("separation", "cable_loss")
    ]
    figures += [check.figure for check in row.layout.checks if check.figure.first.role in POWERS]
    for column in (column for figure in figures for column in figure.columns):
        if isinstance(row.entry.line.cell(column.position), SavedZero):
            question = (
                f"a formula under {quoted(column.title)} was saved as 0, as one is that was never "
                f"calculated. Is 0 its true value? To be sure, {RECALCULATE}."
            )
            yield f"zero {column.title}", str(row.node["name"]), question, row.place(column)


def _duty_cycle(row: TableRow) -> Iterator[Doubt]:
    mode, figure = row.modes[0], row.layout.read.get("duty_cycle")
    if mode.duty_cycle == 1:
        return
    level = row.layout.read[row.layout.level].first
    if level.role == "time-averaged" or "time-averaged" in level.said.tags:
        question = (
            f"{quoted(level.title)} is already averaged over time, and a duty cycle lowers it "
            "again. Is that meant? If not, remove the duty cycle."
        )
        yield "averaged twice", level.title, question, level.place
    if figure is None or "duty_cycle" not in row.node:
        return
    column = figure.first
    cell = row.entry.line.cell(column.position)
    if column.unit == "%" and _FRACTION.fullmatch(cell):
        question = (
            f"a duty cycle of {quoted(cell)} is read as {cell} %. Is it a share of 1? Then write "
            "it in percent: 0.98 is 98."
        )
        yield "fraction", cell, question, row.place(column)
    for each in (figure.first for figure in row.layout.read.values()):
        tags = each.said.tags
        averaged = "average" in tags and not tags & {"tune-up", "including"}
        if mode.duty_cycle >= _CONTINUOUS:
            return
        if each.role in POWERS and (averaged or "measured" in tags) and "peak" not in tags:
            question = (
                f"the duty cycle lowers {quoted(each.title)}. Is it the most that the product can "
                "ever transmit, and not the test's? A test's belongs under \"ignore\", and its "
                "duty factor is added to an average that was measured over the pauses too."
            )
            yield "test's duty cycle", cell, question, row.place(column)
            return


def _corrections(row: TableRow) -> Iterator[Doubt]:
    """A duty factor or an offset that no column adds to the power beside it."""
    powers = [figure.first for figure in row.layout.read.values() if figure.first.role in POWERS]
    for column in row.layout.others if powers and row.modes[0].level.kind != "fields" else ():
        cell = row.entry.line.cell(column.position).lower().removesuffix("db").strip()
        if column.role != "correction" or not _NUMBER.fullmatch(cell := cell.replace(",", ".")):
            continue
        mode, tags = row.modes[0], powers[0].said.tags
        added = tags & {"including", "total", "result", "duty"} or re.search(
            "corr", folded(powers[0].title)
        )
        measured_mw = mode.measured_mw or mode.level.nominal_mw
        declared = powers[0].role in ("tune-up", "maximum") and not mode.measured_mw
        short_db = to_db(measured_mw * from_db(float(cell)) / maximum_mw(mode))
        if column.unit in ("db", "") and not (added or declared) and short_db > _ROUNDING_DB:
            question = (
                f"{quoted(column.title)} is not added to {quoted(powers[0].title)}. Is it in that "
                "power already? If not, add a column with their sum."
            )
            yield f"correction {column.title}", cell, question, row.place(column)


def _test_cable(row: TableRow) -> Iterator[Doubt]:
    """A product's cable lowers its power. A test's lowers only the reading, and is added back."""
    read, loss_db = row.layout.read, row.modes[0].cable_loss_db
    if not loss_db or "cable_loss" not in read or "gain" in read:
        return
    column, level = read["cable_loss"].first, read[row.layout.level].first
    limits = [each.figure.first for each in row.layout.checks if each.role == "limit"]
    tested = level.said.tags & {"measured", "peak"} or any(
        dimension_of(each.unit) == "power" for each in limits
    )
    if tested and not column.given:
        question = (
            f"{quoted(column.title)} is taken off {quoted(level.title)}. Is that cable part of "
            "the product, and not the test's? A test's belongs under \"ignore\", once its loss "
            "has been added to the powers."
        )
        yield "test's cable", str(loss_db), question, row.place(column)


def _averages(row: TableRow) -> Iterator[Doubt]:
    """Only `columns` makes such a column count."""
    for key, figure in row.layout.read.items():
        column = figure.first
        if key in WORST_CASE and "average" in column.said.tags and not column.said.tags & _WORST:
            question = (
                f"{quoted(column.title)} is an average, and the rules ask for the worst case. "
                "Can the figure be worse? Then give the worst in its place."
            )
            yield f"average {column.title}", column.title, question, column.place


def _array_gain(row: TableRow) -> Iterator[Doubt]:
    """Beamforming adds to an antenna's own gain, but some labs print the sum under that name."""
    figure = row.layout.read.get("gain")
    if figure is None:
        return
    columns = [figure.first, *(each for each in row.sources.values() if each.role == "gain")]
    cells = [(each, row.entry.line.cell(each.position).replace(",", ".")) for each in columns]
    gains = [(each, float(cell)) for each, cell in cells if _NUMBER.fullmatch(cell)]
    own = [dbi for each, dbi in gains if "array" not in each.said.tags]
    for column, dbi in gains:
        added = min(own, default=1) + dbi
        if (
            "array" in column.said.tags
            and dbi
            and added > (gain_dbi(row.modes[0]) or 0) + _ROUNDING_DB
        ):
            question = (
                f"{quoted(column.title)} is not added to the antenna's own gain. Is that in it "
                'already? If not, add a column "Directional gain (dBi)" with their sum.'
            )
            yield "array gain", str(dbi), question, row.place(column)


def _gains_carried(rows: Sequence[TableRow]) -> Iterator[Doubt]:
    for above, row in pairwise(rows):
        if "gain" not in row.carried or not row.layout.read["gain"].first.cells.texts[1:]:
            continue
        low, high = sorted(each.modes[0].frequencies_mhz[0][0] for each in (above, row))
        if high > low * _ONE_BAND:
            question = (
                f"the gain of {quoted(row.modes[0].name)} is blank, and is taken from another "
                "band's row above. Is it the same? Please fill it in."
            )
            yield "gain carried", row.modes[0].name, question, row.node.place


@lru_cache(maxsize=4096)
def _misfit(
    name: str, context: RowContext, spans: tuple[SpanMhz, ...], channel: int | None, inherited: bool
) -> str | None:
    """What a row's own name says of its frequencies is reviewed for every mode, elsewhere."""
    text = f"{context.technology} {context.band}".strip()
    tried = [(span,) for span in spans] if inherited else [spans]
    if all(spectrum.misfit(name, each) for each in tried):
        return None
    if not context.is_near and any(spectrum.misfit(text, each) for each in tried):
        return None  # a title may speak of other rows
    if inherited and channel is None:  # a radio's band may be wider than the row's
        tried += [((end, end),) for span in spans for end in span]
    reasons = [spectrum.misfit(text, each, channel) for each in tried]
    return reasons[0] if all(reasons) else None


def _channels(row: TableRow) -> Iterator[Doubt]:
    mode, context = row.modes[0], row.context
    known = context.technology and (context.technology != mode.name or row.channel is not None)
    if not (known or context.band):
        return
    name = mode.name if names_spectrum(mode.name) else ""
    if reason := _misfit(
        name, context, mode.frequencies_mhz, row.channel, "frequencies" not in row.node
    ):
        column = row.layout.label("channel", "band", "technology")
        question = f"{mode.name}: {reason}. Which is right? Only the frequency is evaluated."
        place = row.place(column) if column else row.node.place
        yield f"misfit {mode.name}", reason, question, place


def doubts_of(rows: Sequence[TableRow], radio_name: str) -> Iterator[Remark]:
    """Each kind of doubt is one question, however many rows it reaches."""
    rows = [row for row in rows if row.modes]
    found: dict[str, list[Doubt]] = defaultdict(list)
    doubts = [*chain_doubts(rows), *_gains_carried(rows)]
    for row in rows:
        doubts += [*_zeros(row), *_channels(row)]
        if row.layout.level:
            doubts += [*_duty_cycle(row), *_corrections(row), *_array_gain(row)]
            doubts += [*_test_cable(row), *_averages(row)]
    for doubt in doubts:
        found[doubt[0]].append(doubt)
    for topic, group in found.items():
        *_, question, place = group[0]
        what = "|".join([radio_name, topic, *sorted({each[1] for each in group})])
        yield Remark("table-doubtful", f"{radio_name}: {question}", place, what)
