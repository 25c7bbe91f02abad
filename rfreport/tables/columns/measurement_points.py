"""Splits a table that has a power column for each channel, frequency or mode.

Each line of "Mode | CH 1 | CH 6 | CH 11 | Gain" gives three rows, which share its mode and gain.
"""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from rfreport.tables.columns.column import Column
from rfreport.tables.columns.roles import LABELS, POWERS

_ROLES_WITHOUT_POINT = (*LABELS, "detail", "frequencies", "remark", "unit", "ignore")


class MeasurementPoint(NamedTuple):
    """What a header says its column was measured at. Any field may be empty."""

    frequency: str = ""
    channel: str = ""
    variant: str = ""  # a mode, data rate or test condition


_NO_POINT = MeasurementPoint()


def _is_siso_chain(column: Column) -> bool:
    """Whether the column is for one antenna transmitting by itself, as "SISO Ant 1" is."""
    return bool(column.heading.chain) and column.heading.has("siso")


def _is_named_alternative(column: Column, columns: Sequence[Column]) -> bool:
    """Whether the spec gives several columns this same role, such as "power in dBm"."""
    if not column.has_named_role or column.role not in POWERS or column.heading.runs_across:
        return False
    named = [other for other in columns if other.has_named_role and not other.heading.chain]
    alike = [other for other in named if (other.role, other.unit) == (column.role, column.unit)]
    return len(alike) > 1


def _point_of(column: Column, columns: Sequence[Column]) -> MeasurementPoint:
    """Return the frequency, channel and variant that the column's header names."""
    if column.role in _ROLES_WITHOUT_POINT:
        return _NO_POINT
    header = column.heading
    variant = header.variant
    if _is_siso_chain(column):
        variant = f"{variant} SISO {header.chain}".strip()
    elif _is_named_alternative(column, columns):
        variant = column.title or column.key
    if header.frequency and any(other.role == "frequencies" for other in columns):
        # The rows have their own frequencies, so the "20 MHz" of a header only tells them apart.
        return MeasurementPoint(variant=f"{variant} {header.frequency}".strip())
    return MeasurementPoint(header.frequency, header.channel, variant)


def _group_by_point(columns: Sequence[Column]) -> dict[MeasurementPoint, list[Column]]:
    """Sort the columns by point. Only a power makes a point: "Limit for 802.11b" does not."""
    points = {column: _point_of(column, columns) for column in columns}
    power_points = {point for column, point in points.items() if column.role in POWERS}
    groups = defaultdict(list)
    for column, point in points.items():
        groups[point if point in power_points else _NO_POINT].append(column)
    return groups


def split_by_point(columns: Sequence[Column]) -> dict[MeasurementPoint, list[Column]]:
    """Return the columns that apply to each point. An ordinary table has a single, empty point."""
    groups = _group_by_point(columns)
    for column in filter(_is_siso_chain, columns):
        column.heading = column.heading._replace(chain="")  # it is not added to any other chain
    shared = groups.pop(_NO_POINT, [])
    if not groups:
        return {_NO_POINT: shared}
    # A plain "Power" beside "Power, CH 6" is one more point, and is not shared.
    roles_at_points = {column.role for column in columns if column not in shared}
    plain_powers = [column for column in shared if column.role in roles_at_points & set(POWERS)]
    if plain_powers:
        groups[_NO_POINT] = plain_powers
        shared = [column for column in shared if column not in plain_powers]
    return {point: shared + group for point, group in groups.items()}
