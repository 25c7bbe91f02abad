"""Words the errors for a column whose meaning is unclear, and for a column that is missing.

Each error says what to do next. It suggests a role only where the column gives evidence for it.
"""

import json
import os
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from pathlib import Path

from rfreport.errors import Problem
from rfreport.tables.cell_text import dimension_of, is_figure
from rfreport.tables.columns.column import Column
from rfreport.tables.columns.doubts import ColumnDoubt
from rfreport.tables.columns.layout import Layout
from rfreport.tables.columns.named_roles import ROLES, choices, columns_line
from rfreport.tables.columns.roles import CONDUCTED
from rfreport.tables.files.grid import Grid
from rfreport.tables.request import TableRequest
from rfreport.tables.structure.blocks import Block
from rfreport.tables.structure.power_cells import POWER_WITH_UNIT

RETYPE = (
    'retype the powers under the header "Mode, Frequency (MHz), Power (dBm)", '
    "with a row for each mode"
)
# Stands in the line to paste where the user has to choose.
_PLACEHOLDER = "ROLE"
_MAX_PASTED_COLUMNS = 40
# For each role: what the column must be for the role to be right, and what else it may be.
_CONDITION_AND_ALTERNATIVES = {
    "power": ("the conducted power of all chains together", "chain power, eirp or erp"),
    "chain power": ("one of several chains that transmit together", "power, for alternatives"),
    "erp": ("an ERP", "eirp or power"),
    "gain": ("the antenna's maximum gain", "gain in dBd or gain in numeric"),
    "tolerance": ("how far the power may rise", "power in dBm or gain in dBi"),
    "separation": ("the minimum distance to the body, and not a test site's", "result or ignore"),
    "field_strength": ("a field strength at that distance", "another distance"),
    "sar": ("the reported SAR of a test report", "ignore"),
    "sar_10g": ("the reported SAR over 10 g of a test report", "ignore"),
    "duty_cycle": ("the most that the product can ever transmit", "ignore"),
    "cable_loss": ("the minimum loss on the way to the antenna", "ignore"),
}
_CONDITION_FOR_IGNORING = {
    ColumnDoubt.REPEATED: "the less conservative of the two",
    ColumnDoubt.TEST_SITE_DISTANCE: "not the distance to the body",
}
_USUAL_CHOICES = ("power in dBm", "power in mW", "eirp in dBm", "gain in dBi", "frequencies in MHz")
_FIELD_HEADERS = {"e": "E (V/m)", "h": "H (A/m)", "distance": "Distance (cm)"}


def role_in_spec(column: Column) -> str:
    """Give a column's role as the user would write it under `columns`."""
    if column.role in CONDUCTED:
        return "chain power" if column.heading.chain else "power"
    return {"name": "mode", "technology": "label"}.get(column.role, column.role)


def _choice(role: str, column: Column) -> str:
    return choices(role, column.unit)[0] if role in ROLES else _PLACEHOLDER


def _same_kind_of_power(chain: Column, columns: Sequence[Column]) -> list[Column]:
    """List the columns that a lone "Ant 2 (dBm)" may add to, like "Power (dBm)", and itself."""
    tags = chain.heading.tags | {"power", "filler"}
    return [
        column
        for column in columns
        if column.role in (*CONDUCTED, "chain power")
        and column.heading.tags <= tags
        and column.unit == chain.unit
    ]


def _suggested_choices(columns: Sequence[Column]) -> dict[Column, str]:
    """Suggest what to write under `columns` for each unclear column, and for its fellow chains."""
    roles: dict[Column, str] = {}
    for column in columns:
        role = role_in_spec(column)
        if column.doubt == ColumnDoubt.REPEATED and role in ("power", "chain power"):
            roles |= {other: "chain power" for other in columns if other.title == column.title}
        elif column.doubt:
            roles[column] = "ignore" if column.doubt == ColumnDoubt.REPEATED else role
    chains = [column for column, role in roles.items() if role == "chain power"]
    if len(chains) == 1:
        partners = _same_kind_of_power(chains[0], columns)
        roles |= dict.fromkeys(partners, "chain power" if len(partners) > 1 else "power")
    return {column: _choice(role, column) for column, role in roles.items()}


def _what_to_paste(choice_by_key: Mapping[str, str], request: TableRequest) -> str:
    """Give the whole line for the spec, with any roles that the spec has already."""
    pasted = dict(islice(choice_by_key.items(), _MAX_PASTED_COLUMNS))
    line = columns_line({**request.column_roles, **pasted})
    if request.column_roles:
        return f"replace the columns of modes_from by: {line}"
    if request.sheets or request.cell_range or request.encoding or request.ignored_headers:
        return f"add this to modes_from: {line}"
    try:
        name = os.path.relpath(request.path, Path(request.file_place.file).parent)
    except ValueError:  # it is on another drive
        name = str(request.path)
    file = json.dumps(name.replace(os.sep, "/"), ensure_ascii=False)
    return f"write: modes_from: {{file: {file}, {line}}}"


def _list_choices(column: Column) -> str:
    """List the roles that fit a column's unit, without favouring one."""
    unit = column.unit if dimension_of(column.unit) else column.cells.unit
    fitting = [choice for choice in choices("", unit) if " in " in choice]
    listed = ", ".join(fitting if unit else _USUAL_CHOICES)
    ignoring = "ignore, if it has no effect on exposure"
    return f"{listed}, or {ignoring}" if listed else ignoring


def _advice(column: Column, choice: str, paste: str) -> str:
    role = choice.partition(" in ")[0]
    if column.doubt == ColumnDoubt.LONE_CHAIN:
        return 'give every chain the role "chain power" in one unit, or this one the role "power"'
    if column.doubt == ColumnDoubt.REPEATED_CHAIN:
        return f'number the chains in their headers, like "Ant 1" and "Ant 2", or {RETYPE}'
    if choice == _PLACEHOLDER:
        return f"{paste}, where its {_PLACEHOLDER} is {_list_choices(column)}"
    if role == "ignore":
        condition = _CONDITION_FOR_IGNORING.get(column.doubt, "not about the transmitted signal")
        return f"if it is {condition}, {paste}"
    if role in _CONDITION_AND_ALTERNATIVES:
        condition, alternatives = _CONDITION_AND_ALTERNATIVES[role]
        return f"if it is {condition}, in that unit, {paste} (or else: {alternatives})"
    return f"check the unit, and {paste}"


def _header_is_data(column: Column) -> bool:
    """Whether the row that was taken for the header holds a value, like "-90 dBm" or "17.5"."""
    if column.heading.runs_across and not column.heading.unknown and not column.heading.units:
        return False
    return is_figure(column.title) or bool(POWER_WITH_UNIT.search(column.title[:200]))


def unclear_columns(tables: Sequence[Sequence[Column]], request: TableRequest) -> Iterator[Problem]:
    """Say of each unclear column why it is, with one line for the spec that settles them all."""
    unclear = [column for columns in tables for column in columns if column.doubt]
    if not unclear:
        return
    if misplaced := next(filter(_header_is_data, unclear), None):
        message = f"this column has a figure in place of a header; {RETYPE}"
        yield Problem(misplaced.place, message)
        return
    suggested: dict[Column, str] = {}
    for columns in tables:
        suggested |= _suggested_choices(columns)
    paste = _what_to_paste({column.key: choice for column, choice in suggested.items()}, request)
    for column in unclear:
        advice = _advice(column, suggested[column], paste)
        if column.doubt == ColumnDoubt.REPEATED:
            advice += (
                '. Of two tables side by side, put one below the other, or give each a "range"'
            )
        yield Problem(column.place, f"this column {column.doubt}; {advice}")


def missing_parts(grid: Grid, block: Block, layouts: Sequence[Layout]) -> Iterator[Problem]:
    """Say what a table lacks: rows, a power, or one of the columns of measured fields."""
    place = grid.row_place(block.header[0].number)
    keys = layouts[0].inputs.keys()
    if not block.body:
        yield Problem(place, f"the table has a header and no rows; {RETYPE}")
    elif keys & {"e", "h"}:
        for key in sorted(_FIELD_HEADERS.keys() - keys):
            message = f'measured fields need a column like "{_FIELD_HEADERS[key]}"; add it'
            yield Problem(place, message)
    elif not all(layout.power_key for layout in layouts):
        message = (
            'no column gives a power; if one holds it, head that "Power" with its unit, '
            f"or else {RETYPE}"
        )
        yield Problem(place, message)
