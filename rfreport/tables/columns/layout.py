"""Decides which columns of a table are evaluated, which are compared, and which are labels."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from rfreport.tables.columns.column import Column
from rfreport.tables.columns.dependent_roles import settle_roles
from rfreport.tables.columns.doubts import ColumnDoubt
from rfreport.tables.columns.measurement_points import MeasurementPoint, split_by_point
from rfreport.tables.columns.named_roles import WORD_KEYS
from rfreport.tables.columns.roles import (
    CONDUCTED,
    DIMENSION_BY_ROLE,
    LAB_RESULTS,
    LABELS,
    POWERS,
    POWERS_IN_WATTS,
    RADIATED,
)
from rfreport.tables.columns.unclear_columns import mark_unclear

# Of one value in two units, decibels are usually the original, and MHz and mm have more digits.
_PREFERRED_UNITS = ("db", "mhz", "mm")


class ColumnGroup(NamedTuple):
    """The columns that give one value: a single column, or one per chain and perhaps a total."""

    main: Column | None  # the single column, or the total
    chains: tuple[Column, ...] = ()  # also used for the two ends of a frequency range

    @property
    def columns(self) -> tuple[Column, ...]:
        """All columns of the group, the total first."""
        return (self.main, *self.chains) if self.main else self.chains

    @property
    def first(self) -> Column:
        """The column whose role and unit stand for the group."""
        return self.main or self.chains[0]


class ComparedColumn(NamedTuple):
    """A value of the lab's that is compared with ours. A more conservative input replaces ours."""

    role: str
    group: ColumnGroup
    may_be_lower: bool = False  # whether a value below ours is to be expected


@dataclass
class Layout:
    """How to turn a line into a row. A table has one layout for each `MeasurementPoint`."""

    frequency: str = ""  # these three are the fields of the point
    channel: str = ""
    variant: str = ""
    power_key: str = ""  # the key in `inputs` of the evaluated power; empty if there is none
    inputs: dict[str, ColumnGroup] = field(default_factory=dict)  # the inputs, by a mode's spec key
    compared: list[ComparedColumn] = field(default_factory=list)
    in_second_unit: list[Column] = field(default_factory=list)  # a frequency or separation again
    labels: list[Column] = field(default_factory=list)  # these may go into the row's name
    unused: list[Column] = field(default_factory=list)

    def label(self, *roles: str) -> Column | None:
        """Return the first label column that has one of these roles."""
        return next((column for column in self.labels if column.role in roles), None)


def _find_total(chain: Column, candidates: Sequence[Column]) -> Column | None:
    """Return the column with the total of a chain's power, best of the same role and unit."""
    if chain.role == "gain":
        return None
    roles = (chain.role, "power")
    totals = [column for column in candidates if column.is_total and column.role in roles]
    totals.sort(key=lambda total: (total.role != chain.role, total.unit != chain.unit))
    return totals[0] if totals else None


def _group_chains(chains: Sequence[Column], total: Column | None) -> ColumnGroup:
    """Group "Ant 1", "Ant 2" and "Total". Mark a chain that is repeated or has no partner."""
    if len({column.heading.chain for column in chains}) < len(chains):
        chains[-1].doubt = ColumnDoubt.REPEATED_CHAIN
    if total:
        total.role = chains[0].role
    if total or len(chains) > 1:
        return ColumnGroup(total, tuple(chains))
    if chains[0].has_named_role:
        chains[0].doubt = ColumnDoubt.LONE_CHAIN
    return ColumnGroup(chains[0])


def _preference(group: ColumnGroup) -> tuple[int, ...]:
    """Sort key. Of several groups with one role, the first is read and the rest are compared."""
    first = group.first
    is_gain = first.role == "gain"
    return (
        is_gain and bool(group.chains),
        is_gain and first.heading.has("array"),
        not first.unit.startswith(_PREFERRED_UNITS),
        not first.heading.has("tune-up"),
        not first.is_total,
        min(column.position for column in group.columns),
    )


def _group_columns(columns: Sequence[Column]) -> list[ColumnGroup]:
    """Group the chains of each role and unit with their total. Any other column stands alone."""
    chains_by_kind = defaultdict(list)
    singles = []
    for column in columns:
        if column.heading.chain and column.role in (*POWERS_IN_WATTS, "gain"):
            chains_by_kind[column.role, column.unit].append(column)
        else:
            singles.append(column)
    groups = []
    for chains in chains_by_kind.values():
        total = _find_total(chains[0], singles)
        if total:
            singles.remove(total)
        groups.append(_group_chains(chains, total))
    groups += [ColumnGroup(column) for column in singles]
    return sorted(groups, key=_preference)


def _spec_key(role: str, evaluated_role: str) -> str:
    """Return the spec key that a column supplies, or "" if it is not an input.

    `evaluated_role` is the role of the table's preferred power.
    """
    if role == evaluated_role:
        return "power" if role in CONDUCTED else role
    if role in ("power", "measured_power"):
        return "measured_power"  # beside a tune-up power, it counts only if it is higher
    if role not in POWERS and (role in DIMENSION_BY_ROLE or role in WORD_KEYS):
        return role
    return ""


def _are_range_ends(first: ColumnGroup, second: ColumnGroup) -> bool:
    """Whether two frequency columns are like "F low (MHz)" and "F high (MHz)"."""
    return not first.chains and all(
        column.heading.has("min", "max", "variant")
        or column.has_named_role
        or re.search(r"\b(from|to)\b", column.title.lower())
        for column in (first.first, second.first)
    )


def _add_repeated_input(layout: Layout, key: str, group: ColumnGroup) -> None:
    """Place a group whose spec key is taken, such as "Power (mW)" after "Power (dBm)"."""
    column, first = group.first, layout.inputs[key].first
    same_unit = column.unit == first.unit
    is_duplicate = same_unit and column.title == first.title
    if key in ("frequencies", "separation") and not same_unit:
        layout.in_second_unit.append(column)
    elif key == "frequencies" and _are_range_ends(layout.inputs[key], group):
        layout.inputs[key] = ColumnGroup(None, (first, column))
    elif is_duplicate or key not in (layout.power_key, "measured_power", "gain"):
        column.doubt = ColumnDoubt.REPEATED
    else:
        role = "declared" if key == layout.power_key else key
        differing_tags = (column.heading.tags ^ first.heading.tags) - {"filler", "antenna"}
        may_be_lower = same_unit or bool(differing_tags)
        layout.compared.append(ComparedColumn(role, group, may_be_lower))


def _may_be_lower(column: Column, evaluated_role: str, layout: Layout) -> bool:
    """Whether a compared power may rightly be below ours, as a measured or averaged one may."""
    header = column.heading
    if column.role == "time-averaged" or header.has("measured", "time-averaged"):
        return True
    if column.role in RADIATED and header.has("average"):
        return True
    if column.role == "maximum" and evaluated_role == "tune-up" and not header.has("tune-up"):
        return True  # "Max. power" beside "Tune-up power" is the most that the test reached
    compared = [check.group.first for check in layout.compared]
    return any((other.title, other.unit) == (column.title, column.unit) for other in compared)


def _add_group(layout: Layout, group: ColumnGroup, evaluated_role: str) -> None:
    """Add a group to the part of the layout where its role belongs."""
    role = group.first.role
    key = _spec_key(role, evaluated_role)
    if key in layout.inputs:
        _add_repeated_input(layout, key, group)
    elif key:
        layout.inputs[key] = group
    elif role in ("maximum", "time-averaged", *RADIATED):
        compared_as = role if role in RADIATED else "maximum"
        may_be_lower = _may_be_lower(group.first, evaluated_role, layout)
        layout.compared.append(ComparedColumn(compared_as, group, may_be_lower))
    elif role in LAB_RESULTS:
        layout.compared.append(ComparedColumn(role, group))
    elif role in LABELS:
        layout.labels.extend(group.columns)
    else:
        layout.unused.extend(group.columns)


def _build_layout(point: MeasurementPoint, columns: Sequence[Column]) -> Layout:
    """Build the layout of one point from the columns that apply to it."""
    groups = _group_columns(columns)
    roles = {group.first.role for group in groups}
    evaluated_role = next((role for role in POWERS if role in roles), "")
    layout = Layout(*point, power_key=_spec_key(evaluated_role, evaluated_role))
    for group in groups:
        _add_group(layout, group, evaluated_role)
    layout.labels.sort(
        key=lambda column: (not column.unit.startswith(_PREFERRED_UNITS), column.position)
    )
    return layout


def build_layouts(columns: Sequence[Column], has_separation: bool) -> list[Layout]:
    """Settle the columns' roles and return the table's layouts.

    The list is empty if any column is unclear; that column's `doubt` then says why.
    `has_separation` says whether the spec gives a separation.
    """
    settle_roles(columns, has_separation)
    mark_unclear(columns)
    if any(column.doubt for column in columns):
        return []
    layouts = [_build_layout(point, group) for point, group in split_by_point(columns).items()]
    # Building a layout can reveal more doubts, such as two columns for one value.
    unclear = [column for column in columns if column.doubt]
    mark_unclear(unclear)
    return [] if unclear else layouts
