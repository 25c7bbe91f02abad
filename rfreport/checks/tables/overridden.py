"""Tries the settings that a table and its spec take from each other.

A row's setting may lose to the radio's, an antenna's, a position's or another column's, which is
usually more conservative. It is not always: beside a radiated power, a higher gain means a lower
conducted power. And a setting of the spec may lose to every row, though it is the worse.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple

from rfreport.checks import mode_changes, options
from rfreport.checks.context import CheckContext
from rfreport.checks.doubts import NEVER_WARN, WARN_IF_WORSE, Doubt
from rfreport.checks.observation import Declaration, Observation
from rfreport.checks.prose.stated_figures import change_to
from rfreport.checks.prose.wording import format_figure
from rfreport.checks.question_ids import hidden_setting_key, key_for_modes
from rfreport.checks.what_if import TrialChange
from rfreport.common.units import MOBILE_FROM_MM
from rfreport.errors import Place, quoted
from rfreport.inputs import Mode, Radio
from rfreport.quantities import parsing
from rfreport.result import Option
from rfreport.rules.sources import directional_dbi
from rfreport.spec import model
from rfreport.spec.evidence import ResolvedSpec
from rfreport.spec.modes import setting_fields
from rfreport.spec.precedence import (
    RADIO_SETTINGS,
    SettingValue,
    evaluated_value,
    is_more_conservative,
    most_conservative,
    overrules_table,
    typed_text,
    written_value,
)
from rfreport.spec.table_evidence import RadioTable, ResolvedRow
from rfreport.tables.cell_text import capitalise_units
from rfreport.tables.rows.lab_figures import RoundedLevel, stated_gain

_PLAIN_KEYS = {"name", "frequencies", "power", "measured_power", "tolerance"}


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


def _may_have_unused_cell(row: ResolvedRow) -> bool:
    """Tell quickly whether a row has more than a name, a frequency and a power."""
    return bool(row.figures.compared) or not _PLAIN_KEYS.issuperset(row.figures.values)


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


def _cell_question(radio: Radio, cells: Sequence[_UnusedCell]) -> Observation:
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
        for row in filter(_may_have_unused_cell, table.rows):
            for cell in _unused_cells(row):
                by_key[cell.key].append(cell)
        for cells in by_key.values():
            ask = partial(_cell_question, context.radio_named(table.radio), cells)
            # Two figures that differ by more than rounding have a warning already.
            yield Doubt(ask, [cell.change for cell in cells], NEVER_WARN)


def _is_inherited(key: str, owner: model.Settings, modes: Sequence[Mode]) -> bool:
    """Tell whether any mode is evaluated with this owner's setting."""
    heirs = [mode for mode in modes if mode.origin.keys.get(key) == owner.place(key)]
    if key != "tolerance":
        return bool(heirs)
    # A tolerance yields to the ± in a power.
    tolerance_db = written_value(key, owner)
    return not all(is_more_conservative(key, tolerance_db, m.level.tolerance_db) for m in heirs)


def _tables_with_radios(
    context: CheckContext,
) -> Iterator[tuple[RadioTable, model.WrittenRadio, ResolvedSpec]]:
    for resolved in context.evidence(ResolvedSpec):
        radios = {radio.name: radio for radio in resolved.written.radios or ()}
        for table in context.evidence(RadioTable):
            yield table, radios[table.radio], resolved


class HiddenSetting(NamedTuple):
    """A setting of the spec that is more conservative than every row of a radio's table."""

    radio: str
    key: str
    typed: str
    value: SettingValue
    worst_in_table: SettingValue
    place: Place


def _worst_if_overruled(table: RadioTable, key: str, stated: SettingValue) -> Any:
    """Give the table's most conservative figure, or None unless `stated` is more so."""
    figures = set()
    for mode in (mode for row in table.rows for mode in row.modes if not mode.fields):
        figure = evaluated_value(key, mode)
        if figure is not None and not overrules_table(key, stated, figure):
            return None
        figures.add(figure)
    return most_conservative(key, figures)


def settings_hidden_by_tables(context: CheckContext) -> Iterator[HiddenSetting]:
    """Find each such setting that no mode takes."""
    for table, radio, resolved in _tables_with_radios(context):
        for key in (*RADIO_SETTINGS, "tolerance"):
            owner = radio if radio.given(key) else resolved.written
            stated = written_value(key, owner, resolved.written)
            if stated is None or (worst := _worst_if_overruled(table, key, stated)) is None:
                continue
            # A table's 20 cm is the stock figure of a lab's form, whatever other radios use.
            hides_portable = key == "separation" and stated < MOBILE_FROM_MM <= worst
            if hides_portable or not _is_inherited(key, owner, resolved.modes):
                yield HiddenSetting(
                    table.radio, key, typed_text(owner, key), stated, worst, owner.place(key)
                )


def _use_hidden_setting(radio: Radio, hidden: HiddenSetting) -> Option:
    """Offer the key on the radio, where it overrules a table all of whose rows are milder."""
    key, modes = hidden.key, radio.modes
    if key == "tolerance":
        return options.edit_table("Yes: correct the tolerances", modes[0].origin.of(key))
    is_in_table = all(mode.origin.given_on.get(key) == "mode" for mode in modes)
    if is_in_table and key not in radio.origin.keys:
        return options.set_on_radio("Yes", radio, key, hidden.typed)
    return options.set_for_modes("Yes", radio, modes, key, hidden.typed)


def _hidden_setting_question(radio: Radio, hidden: HiddenSetting) -> Observation:
    key, worst = hidden.key, hidden.worst_in_table
    words, typed = key.replace("_", " "), quoted(capitalise_units(hidden.typed))
    return Observation(
        f"{radio.name}: the spec gives a {words} of {typed}, but the table overrides it. "
        f"The worst that is evaluated is {format_figure(key, worst)}.",
        hidden.place,
        id_key=hidden_setting_key(radio.name, key, hidden.typed, worst),
        question=f"Does {typed} apply to {radio.name}?",
        edits=[_use_hidden_setting(radio, hidden)],
        declaration=Declaration(
            "No", f"The {words} of {radio.name} is as evaluated; {typed} does not apply to it."
        ),
        modes=radio.modes,
    )


def table_hides_setting(context: CheckContext) -> Iterator[Doubt]:
    """Ask about a setting of the spec that is worse than every row's, and that no mode takes."""
    for hidden in settings_hidden_by_tables(context):
        radio = context.radio_named(hidden.radio)
        change = change_to(radio.modes, hidden.key, hidden.value)
        yield Doubt(partial(_hidden_setting_question, radio, hidden), [change], WARN_IF_WORSE)
