"""Checks on two figures for one thing: in two columns of a table, or in a table and its spec."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from rfreport.checks import mode_changes, options
from rfreport.checks.context import CheckContext
from rfreport.checks.doubts import WARN_IF_WORSE, Doubt
from rfreport.checks.observation import Declaration, Observation
from rfreport.checks.stated_figures import change_to
from rfreport.checks.tables.edits import give_role, radio_named
from rfreport.checks.tables.question_ids import hidden_setting_key
from rfreport.checks.tables.wording import format_figure
from rfreport.checks.what_if import TrialChange
from rfreport.common import printing
from rfreport.common.units import MOBILE_FROM_MM
from rfreport.errors import Place, quoted
from rfreport.inputs import Mode, Radio
from rfreport.result import Option
from rfreport.spec import model
from rfreport.spec.evidence import ResolvedSpec
from rfreport.spec.precedence import (
    SettingValue,
    evaluated_value,
    is_more_conservative,
    most_conservative,
    overrules_table,
    typed_text,
    written_value,
)
from rfreport.spec.table_evidence import (
    GainConflict,
    PowerConflict,
    PowerOrLimit,
    RadioOverrulesTable,
    RadioTable,
)
from rfreport.spec.table_powers import LIKELY_LIMIT_DB
from rfreport.spec.table_settings import RADIO_SETTINGS
from rfreport.tables.cell_text import capitalise_units

_NAME_OF_ROLE = {"eirp": "EIRP", "erp": "ERP", "field_strength": "field strength"}


def radio_overrules_table(context: CheckContext) -> Iterator[Observation]:
    """Warn when a radio's setting has replaced a whole column of its table."""
    for conflict in context.evidence(RadioOverrulesTable):
        message = (
            f"{conflict.radio} has a {conflict.key.replace('_', ' ')} of "
            f"{quoted(capitalise_units(conflict.radio_text))}, and the worst in its table is "
            f"{quoted(capitalise_units(conflict.table_text))}. "
            "The radio's is more conservative, and is evaluated in every row."
        )
        yield Observation(message, conflict.place)


def _two_gains(conflict: GainConflict) -> Observation:
    message = (
        f"The table gives two gains, {printing.plain(conflict.first_dbi, 2)} dBi and "
        f"{quoted(conflict.higher.text)}, which is {printing.plain(conflict.higher_dbi, 2)} dBi. "
        "The higher is evaluated."
    )
    return Observation(message, conflict.higher.place)


def gain_differs_between_units(context: CheckContext) -> Iterator[Observation]:
    """Warn when a row's numeric gain, say, is higher than its gain in dBi."""
    return (_two_gains(gains) for gains in context.evidence(GainConflict) if gains.should_agree)


def second_gain_is_higher(context: CheckContext) -> Iterator[Observation]:
    """Warn when a row has a gain of another kind, such as a directional one, that is higher."""
    return (_two_gains(gains) for gains in context.evidence(GainConflict) if not gains.should_agree)


def second_power_is_higher(context: CheckContext) -> Iterator[Observation]:
    """Warn when a row's maximum or radiated figure is higher than its power accounts for."""
    for conflict in context.evidence(PowerConflict):
        name, power = _NAME_OF_ROLE.get(conflict.role, "maximum"), conflict.power_text
        if conflict.radiated_dbm is not None:
            quantity = "ERP" if conflict.role == "erp" else "EIRP"
            power += f", which gives {printing.fixed(conflict.radiated_dbm, 2)} dBm of {quantity}"
        message = (
            f"The table's {name}, {quoted(conflict.higher.text)}, is above its power of {power}. "
            f"The {name} is evaluated."
        )
        yield Observation(message, conflict.higher.place)


def _power_or_limit_question(context: CheckContext, rows: Sequence[PowerOrLimit]) -> Observation:
    first = rows[0]
    header, evaluated_header = first.header, first.evaluated_column.title
    edit = give_role("Yes", first.evaluated_column, "ignore")
    return Observation(
        f"{quoted(header)} is more than {LIKELY_LIMIT_DB} dB above {quoted(evaluated_header)}, "
        "so it is taken for a limit and is not evaluated.",
        first.place,
        id_key=f"{header}|{evaluated_header}",
        question="Is it the product's power?",
        edits=[edit(context, radio_named(context, first.radio))],
        declaration=Declaration(
            "No", f"The product does not transmit the powers under {quoted(header)}."
        ),
        modes=[mode for row in rows for mode in row.modes],
    )


def second_power_may_be_limit(context: CheckContext) -> Iterator[Doubt]:
    """Ask about a second column of powers that was too high to be evaluated unasked."""
    by_headers = defaultdict(list)
    for found in context.evidence(PowerOrLimit):
        by_headers[found.header, found.evaluated_column.title].append(found)
    for rows in by_headers.values():
        changes = [
            TrialChange(row.modes, partial(mode_changes.with_power_raised, rise_db=row.excess_db))
            for row in rows
        ]
        yield Doubt(partial(_power_or_limit_question, context, rows), changes, WARN_IF_WORSE)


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


def settings_hidden_by_tables(context: CheckContext) -> Iterator[HiddenSetting]:
    """Find each such setting that no mode takes."""
    for table, radio, resolved in _tables_with_radios(context):
        modes = [mode for mode in table.modes if not mode.fields]
        for key in (*RADIO_SETTINGS, "tolerance"):
            owner = radio if radio.given(key) else resolved.written
            stated = written_value(key, owner, resolved.written)
            if stated is None:
                continue
            worst = most_conservative(key, {evaluated_value(key, mode) for mode in modes})
            if not overrules_table(key, stated, worst):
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
        radio = radio_named(context, hidden.radio)
        change = change_to(radio.modes, hidden.key, hidden.value)
        yield Doubt(partial(_hidden_setting_question, radio, hidden), [change], WARN_IF_WORSE)
