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
from rfreport.checks.doubts import NEVER_WARN, Doubt
from rfreport.checks.observation import Declaration, Observation
from rfreport.checks.question_ids import key_for_modes
from rfreport.checks.stated_figures import change_to
from rfreport.checks.tables.edits import radio_named
from rfreport.checks.tables.wording import format_figure
from rfreport.checks.what_if import TrialChange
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
from rfreport.tables.rows.lab_figures import RoundedLevel, stated_gain


class _UnusedCell(NamedTuple):
    key: str
    value: SettingValue
    place: Place
    mode: Mode

    @property
    def change(self) -> TrialChange:
        if self.key in ("gain", "cable_loss"):
            return change_to([self.mode], self.key, self.value)
        # Farther away or on another part of the body, other methods apply, which may be stricter.
        return mode_changes.replacing([self.mode], **setting_fields(self.key, self.value))


def _own_gains(row: ResolvedRow, mode: Mode) -> Iterator[tuple[float, Place]]:
    """Give the gain in a row's first column of gains, which another figure may have replaced."""
    text = row.figures.values.get("gain")
    if isinstance(text, str) and len(gains := parsing.gains_dbi(text)) == 1:
        yield gains[0], text.place
    if len(chains := row.written.gain or ()) > 1:
        yield directional_dbi(chains, mode.mimo or "uncorrelated") or 0, row.written.place("gain")


def _other_gains(row: ResolvedRow) -> Iterator[tuple[RoundedLevel, Place]]:
    for figure, column, _ in row.figures.compared:
        is_antenna_gain = figure.role == "gain" and "array" not in column.heading.tags
        if is_antenna_gain and (gain := stated_gain(figure)):
            yield gain, figure.place


def _unused_gains(row: ResolvedRow, mode: Mode) -> Iterator[_UnusedCell]:
    """Find a higher gain beside a conducted power, or a lower one beside a radiated power."""
    evaluated = evaluated_value("gain", mode)
    if mode.level.kind == "power":
        for gain, place in _other_gains(row):
            if is_more_conservative("gain", gain.least, evaluated):
                yield _UnusedCell("gain", gain.least, place, mode)
    elif evaluated is not None:
        others = [(gain.value, at) for gain, at in _other_gains(row) if not gain.agrees(evaluated)]
        for gain_dbi, place in (*_own_gains(row, mode), *others):
            if is_more_conservative("gain", evaluated, gain_dbi):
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


def _question(radio: Radio, cells: Sequence[_UnusedCell]) -> Observation:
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
    return Observation(
        message,
        first.place,
        id_key=key_for_modes(f"{radio.name}|table's {key}|{'|'.join(figures)}", modes),
        question=f"Does {stated} apply?",
        edits=[_edit(radio, first)],
        declaration=Declaration("No", f"The {words} of each mode of {radio.name} is as evaluated."),
        modes=modes,
    )


def cell_not_evaluated(context: CheckContext) -> Iterator[Doubt]:
    """Ask about a row's gain, loss, separation or body that is not evaluated, and would fail."""
    for table in context.evidence(RadioTable):
        by_key = defaultdict(list)
        for row in table.rows:
            for cell in _unused_cells(row):
                by_key[cell.key].append(cell)
        for cells in by_key.values():
            ask = partial(_question, radio_named(context, table.radio), cells)
            # Two figures that differ by more than rounding have a warning already.
            yield Doubt(ask, [cell.change for cell in cells], NEVER_WARN)
