"""Checks on two figures for one thing: in two columns of a table, or in a table and its spec."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rfreport.checks.context import CheckContext
from rfreport.checks.observation import Observation
from rfreport.checks.question_ids import key_for_modes
from rfreport.checks.tables.question_ids import hidden_setting_key
from rfreport.checks.tables.wording import format_figure
from rfreport.checks.what_if import radio_name
from rfreport.common import printing
from rfreport.common.units import MOBILE_FROM_MM
from rfreport.errors import Place, quoted
from rfreport.inputs import Mode
from rfreport.rules.sources import gain_dbi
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
from rfreport.spec.table_conflicts import RADIO_SETTINGS
from rfreport.spec.table_evidence import (
    GainConflict,
    PowerConflict,
    PowerOrLimit,
    RadioOverrulesTable,
    RadioTable,
    ResolvedRow,
)
from rfreport.spec.table_powers import LIKELY_LIMIT_DB
from rfreport.tables.cell_text import capitalise_units
from rfreport.tables.rows.lab_figures import stated_gain

_NAME_OF_ROLE = {"eirp": "EIRP", "erp": "ERP", "field_strength": "field strength"}

# A gain in dBi, and where it was stated.
_StatedGain = tuple[float, Place]


def radio_overrules_table(context: CheckContext) -> Iterator[Observation]:
    """Warn when a radio's setting has replaced a whole column of its table."""
    for conflict in context.evidence(RadioOverrulesTable):
        message = (
            f"{conflict.radio} has a {conflict.key.replace('_', ' ')} of "
            f"{quoted(capitalise_units(conflict.radio_text))}, and the worst in its table is "
            f"{quoted(capitalise_units(conflict.table_text))}. "
            "The radio's is evaluated in every row."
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


def second_power_may_be_limit(context: CheckContext) -> Iterator[Observation]:
    """Ask about a second column of powers that was too high to be evaluated unasked."""
    for header, evaluated_header, place in context.evidence(PowerOrLimit):
        message = (
            f"{quoted(header)} is more than {LIKELY_LIMIT_DB} dB above "
            f"{quoted(evaluated_header)}, which is evaluated. Is it a limit? If it is the power, "
            'put the lower column under "ignore".'
        )
        yield Observation(message, place, f"{header}|{evaluated_header}")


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
                    table.radio, key, typed_text(owner, key), worst, owner.place(key)
                )


def table_hides_setting(context: CheckContext) -> Iterator[Observation]:
    """Ask about a setting of the spec that is worse than every row's, and that no mode takes."""
    for radio, key, typed, worst, place in settings_hidden_by_tables(context):
        message = (
            f"{radio}: the spec gives a {key.replace('_', ' ')} of "
            f"{quoted(capitalise_units(typed))}, but the worst in the table is "
            f"{format_figure(key, worst)}, and that is evaluated. "
            f"Can {quoted(capitalise_units(typed))} occur? If so, mend the table."
        )
        yield Observation(message, place, hidden_setting_key(radio, key, typed, worst))


def _other_gains(row: ResolvedRow) -> Iterator[_StatedGain]:
    for figure, *_ in row.figures.compared:
        if figure.role == "gain" and (stated := stated_gain(figure)):
            yield stated.least, figure.place


def _modes_with_gain_rounded_down(table: RadioTable) -> dict[_StatedGain, list[Mode]]:
    """Find the modes whose gain is below another statement of it, by a table's rounding alone."""
    first_places: dict[float, Place] = {}
    found = defaultdict(list)
    for row in table.rows:
        for stated_dbi, place in _other_gains(row):
            for mode in row.modes:
                gains = stated_dbi, gain_dbi(mode)
                if is_more_conservative("gain", *gains) and not overrules_table("gain", *gains):
                    found[stated_dbi, first_places.setdefault(stated_dbi, place)].append(mode)
    return found


def unrounded_gain_would_fail(context: CheckContext) -> Iterator[Observation]:
    """Ask when a table's 2.5 dBi passes, but the 2.54 dBi that is stated elsewhere would not."""
    for table in context.evidence(RadioTable):
        rounded_down = _modes_with_gain_rounded_down(table)
        for (stated_dbi, place), modes in rounded_down.items():
            if _fails_with_gain(context, modes, stated_dbi):
                stated = format_figure("gain", stated_dbi)
                message = (
                    f"{table.radio} passes with the gain in its table, but would not with "
                    f"{stated}, which is stated too. Was the table's rounded down? "
                    "If so, give it in full."
                )
                subject = f"{table.radio}|rounded gain|{stated_dbi:.4f}"
                yield Observation(message, place, key_for_modes(subject, modes))


def _fails_with_gain(context: CheckContext, modes: Sequence[Mode], stated_dbi: float) -> bool:
    # Evaluation may copy a mode, but keeps its origin.
    origins = {id(mode.origin) for mode in modes}
    return any(
        what_if.fails(rows, gains_dbi=(stated_dbi,), mimo=None)
        for what_if in context.what_ifs
        for rows in what_if.passing_rows(lambda row: id(row.mode.origin) in origins, radio_name)
    )
