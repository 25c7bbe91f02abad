"""Words the errors for a column whose meaning is unclear, and for a column that is missing."""

from collections.abc import Iterator, Sequence

from rfreport.errors import Problem
from rfreport.tables.columns.column import Column
from rfreport.tables.columns.doubts import Doubt
from rfreport.tables.columns.layout import Layout
from rfreport.tables.columns.named_roles import ROLES, choices, line_to_paste
from rfreport.tables.columns.roles import CONDUCTED
from rfreport.tables.files.grid import Grid
from rfreport.tables.structure.blocks import Block

# For each role: what the column must be for the role to be right, and what else it may be.
_CONDITION_AND_ALTERNATIVES = {
    "power": ("the conducted power of all chains together", "chain power, eirp and erp"),
    "chain power": ("one of several chains that transmit together", "power, for alternatives"),
    "erp": ("an ERP", "eirp and power"),
    "gain": ("the antenna's highest gain", "gain in dBd and gain in numeric"),
    "tolerance": ("how far the power may rise", "power in dBm and gain in dBi"),
    "separation": ("the least distance to the body, and not a test site's", "result and ignore"),
    "field_strength": ("a field strength at that distance", "other distances"),
    "duty_cycle": ("the most that the product can ever transmit", "label and ignore"),
    "cable_loss": ("the least loss on the way to the antenna", "label and ignore"),
}
_FIELD_HEADERS = {"e": "E (V/m)", "h": "H (A/m)", "distance": "Distance (cm)"}


def role_in_spec(column: Column) -> str:
    """Give a column's role as the user would write it under `columns`."""
    if column.role in CONDUCTED:
        return "chain power" if column.heading.chain else "power"
    return {"name": "mode", "technology": "label"}.get(column.role, column.role)


def _suggest_role(column: Column, columns: Sequence[Column]) -> tuple[str, list[Column]]:
    """Suggest a role for an unclear column, and list all the columns that should get it."""
    role = role_in_spec(column)
    unclear = [other for other in columns if other.doubt]
    if column.doubt == Doubt.REPEATED and role in ("power", "chain power"):
        return "chain power", [other for other in columns if other.title == column.title]
    if role == "chain power" and column.doubt != Doubt.LONE_CHAIN:
        return role, _chains_like(column, unclear)
    if role == "power" and column.heading.runs_across:
        return role, [other for other in unclear if other.heading.runs_across]
    return {Doubt.REPEATED: "ignore", Doubt.LONE_CHAIN: ""}.get(column.doubt, role), [column]


def _chains_like(column: Column, columns: Sequence[Column]) -> list[Column]:
    chains = [other for other in columns if role_in_spec(other) == "chain power"]
    return [other for other in chains if other.heading.tags == column.heading.tags]


def _advice(column: Column, columns: Sequence[Column]) -> str:
    role, alike = _suggest_role(column, columns)
    choice = choices(role, column.unit)[0] if role in ROLES else "ROLE"
    paste = f"add this to modes_from: {line_to_paste([other.key for other in alike], choice)}"
    if role in _CONDITION_AND_ALTERNATIVES:
        condition, alternatives = _CONDITION_AND_ALTERNATIVES[role]
        return f"if it is {condition}, in that unit, {paste} (or else: {alternatives})"
    if role == "ignore":
        if column.doubt == Doubt.REPEATED:
            return f"if it is the kinder of the two, {paste}"
        return f"if it is no distance to the body, {paste}"
    if role in ROLES:
        return f"check the unit, and {paste}"
    if column.doubt == Doubt.LONE_CHAIN:
        return 'give the column of every chain the role "chain power", all in one unit'
    return (
        f"{paste}, with a role like power in dBm, gain in dBi or frequencies in MHz; "
        "label is for what cannot change the result"
    )


def unclear_columns(columns: Sequence[Column]) -> Iterator[Problem]:
    """Say of each unclear column why it is, with a line for the spec that would settle it."""
    for column in columns:
        if not column.doubt:
            continue
        advice = _advice(column, columns)
        if column.doubt == Doubt.REPEATED:
            advice += (
                '. Of two tables side by side, put one below the other, or give each a "range"'
            )
        yield Problem(column.place, f"this column {column.doubt}; {advice}")


def missing_parts(grid: Grid, block: Block, layouts: Sequence[Layout]) -> Iterator[Problem]:
    """Say what a table lacks: rows, a power, or one of the columns of measured fields."""
    place = grid.row_place(block.header[0].number)
    keys = layouts[0].inputs.keys()
    if not block.body:
        yield Problem(place, "the table has a header and no rows")
    elif keys & {"e", "h"}:
        for key in sorted(_FIELD_HEADERS.keys() - keys):
            message = f'measured fields need a column like "{_FIELD_HEADERS[key]}"; add it'
            yield Problem(place, message)
    elif not all(layout.power_key for layout in layouts):
        line = line_to_paste(["HEADER"], "power in dBm")
        message = f'no column gives a power; add one like "Power (dBm)", or name it with {line}'
        yield Problem(place, message)
