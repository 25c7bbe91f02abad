"""Tries each setting in a table's row that lost to a figure which is usually more conservative.

That figure may be the radio's, an antenna's, a position's or another column's. It is not always
the worse: beside a radiated power, a higher gain means a lower conducted power.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from rfreport.checks import mode_changes, options
from rfreport.checks.context import CheckContext
from rfreport.checks.doubts import Change, Doubt, Step
from rfreport.checks.observation import Declaration, Observation
from rfreport.checks.question_ids import key_for_modes
from rfreport.checks.stated_figures import change_to
from rfreport.checks.tables.edits import radio_named
from rfreport.checks.tables.wording import format_figure
from rfreport.errors import Place
from rfreport.inputs import Mode, Radio
from rfreport.quantities import parsing
from rfreport.result import Option
from rfreport.rules.sources import directional_dbi
from rfreport.spec.modes import setting_fields
from rfreport.spec.precedence import (
    SettingValue,
    evaluated_value,
    is_more_conservative,
    written_value,
)
from rfreport.spec.table_evidence import RadioTable, ResolvedRow
from rfreport.tables.rows.lab_figures import stated_gain


class _UnusedCell(NamedTuple):
    key: str
    value: SettingValue
    place: Place
    mode: Mode

    @property
    def change(self) -> Change:
        if self.key in ("gain", "cable_loss"):
            return change_to([self.mode], self.key, self.value)
        # Farther away or on another part of the body, other methods apply, which may be stricter.
        fields = setting_fields(self.key, self.value)
        return Change([self.mode], partial(mode_changes.with_fields, **fields), Step.REPLACE)


def _own_gain(row: ResolvedRow) -> Iterator[tuple[float, Place]]:
    """Give the gain in a row's first column of gains, which another column may have replaced."""
    text = row.figures.values.get("gain")
    if isinstance(text, str) and len(gains := parsing.gains_dbi(text)) == 1:
        yield gains[0], text.place


def _unused_gains(row: ResolvedRow, mode: Mode) -> Iterator[_UnusedCell]:
    is_conducted, evaluated = mode.level.kind == "power", evaluated_value("gain", mode)
    stated = [] if is_conducted else list(_own_gain(row))
    if not is_conducted and len(row.written.gain or ()) > 1:
        typed = directional_dbi(row.written.gain or (), mode.mimo or "uncorrelated") or 0
        stated.append((typed, row.written.place("gain")))
    for figure, column, _ in row.figures.compared:
        is_antenna_gain = figure.role == "gain" and "array" not in column.heading.tags
        if is_antenna_gain and (gain := stated_gain(figure)):
            if is_conducted:
                stated.append((gain.least, figure.place))
            elif evaluated is not None and not gain.agrees(evaluated):
                stated.append((gain.value, figure.place))
    for gain_dbi, place in stated:
        pair = (gain_dbi, evaluated) if is_conducted else (evaluated, gain_dbi)
        if is_more_conservative("gain", *pair):
            yield _UnusedCell("gain", gain_dbi, place, mode)


def _unused_cells(row: ResolvedRow) -> Iterator[_UnusedCell]:
    for mode in row.modes:
        is_radiated = mode.level.kind not in ("power", "fields")
        if not mode.fields:
            yield from _unused_gains(row, mode)
        for key in ("separation", "body", "cable_loss") if is_radiated else ("separation", "body"):
            value = written_value(key, row.written)
            if value is not None and value != evaluated_value(key, mode):
                yield _UnusedCell(key, value, row.written.place(key), mode)


def _edit(radio: Radio, cell: _UnusedCell) -> Option:
    """Offer to write the cell's figure in place of the one that is evaluated."""
    value = format_figure(cell.key, cell.value)
    if cell.mode.origin.given_on.get(cell.key) == "mode":
        place = cell.mode.origin.of(cell.key)
        return options.edit_table("Yes: correct the other figure", place)
    return options.set_for_mode("Yes", radio, cell.mode, cell.key, value)


def _doubt(radio: Radio, cells: Sequence[_UnusedCell]) -> Doubt:
    first, modes = cells[0], [cell.mode for cell in cells]
    key, words = first.key, first.key.replace("_", " ")
    stated, name = format_figure(key, first.value), f"{radio.name}, {first.mode.name}"
    figures = sorted({format_figure(key, cell.value) for cell in cells})
    message = (
        f"{name}: the table gives a {words} of {stated}, but "
        f"{format_figure(key, evaluated_value(key, first.mode))} is evaluated."
    )
    if key in ("gain", "cable_loss") and first.mode.level.kind != "power":
        message += " With the table's figure, the same radiated power needs more conducted power."
    observation = Observation(
        message,
        first.place,
        id_key=key_for_modes(f"{radio.name}|table's {key}|{'|'.join(figures)}", modes),
        question=f"Does {stated} apply?",
        edits=[_edit(radio, first)],
        declaration=Declaration("No", f"The {words} of each mode of {radio.name} is as evaluated."),
        modes=modes,
    )
    # Two figures that differ by more than rounding have a warning already.
    return Doubt(observation, [cell.change for cell in cells])


def cell_not_evaluated(context: CheckContext) -> Iterator[Doubt]:
    """Ask about a row's gain, loss, separation or body that is not evaluated, and would fail."""
    for table in context.evidence(RadioTable):
        by_key = defaultdict(list)
        for row in table.rows:
            for cell in _unused_cells(row):
                by_key[cell.key].append(cell)
        for cells in by_key.values():
            yield _doubt(radio_named(context, table.radio), cells)
