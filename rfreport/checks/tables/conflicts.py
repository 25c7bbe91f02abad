"""Checks on two figures for one thing: in two columns of a table, or in a table and its spec."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import partial

from rfreport.checks import mode_changes
from rfreport.checks.context import CheckContext
from rfreport.checks.doubts import WARN_IF_WORSE, Doubt
from rfreport.checks.observation import Declaration, Observation
from rfreport.checks.tables.edits import give_role
from rfreport.checks.what_if import TrialChange
from rfreport.common import printing
from rfreport.errors import quoted
from rfreport.spec.table_evidence import (
    GainConflict,
    PowerConflict,
    PowerOrLimit,
    RadioOverrulesTable,
)
from rfreport.spec.table_powers import LIKELY_LIMIT_DB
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
        edits=[edit(context, context.radio_named(first.radio))],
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
