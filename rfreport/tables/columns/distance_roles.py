"""Tells the separation from the body from other distances in a table.

An emissions test is made at 3 m. Read as the separation, that would pass almost any product.
"""

import re
from collections.abc import Sequence
from contextlib import suppress

from rfreport.quantities import parsing
from rfreport.tables.cell_text import normalise_text
from rfreport.tables.columns.column import Column
from rfreport.tables.columns.doubts import ColumnDoubt

_MIN_TEST_SITE_DISTANCE_MM = 1000
_MAX_CELLS_PARSED = 200


def mentions_distance(cells: Sequence[str]) -> bool:
    """Whether any field strength gives its own measuring distance, as "95 dBuV/m at 3 m" does."""
    return any("@" in cell or "at" in cell for cell in cells)


def _maximum_distance_mm(column: Column) -> float:
    """Return the largest distance in the column, skipping cells that cannot be parsed."""
    maximum_mm = 0.0
    for cell in column.cells.figures[:_MAX_CELLS_PARSED]:
        unit = column.unit if re.fullmatch(r"[\d.,]+", cell) else ""
        with suppress(ValueError):
            maximum_mm = max(maximum_mm, parsing.distance_mm(f"{cell} {unit}"))
    return maximum_mm


def _use_as_measuring_distance(column: Column, fields: Sequence[Column]) -> None:
    """Add the column's one distance to the unit of each field strength: "dbuv/m @ 3 m"."""
    cell = column.cells.texts[0]
    distance = f"{cell} {column.unit}" if cell[-1].isdigit() else normalise_text(cell)
    for field in fields:
        field.unit = f"{field.unit} @ {distance}"
    column.role = "detail"


def _repeats_measuring_distance(column: Column, fields: Sequence[Column]) -> bool:
    """Whether the column has "3" in metres beside a field strength in "dBuV/m @ 3 m"."""
    distances = {normalise_text(field.unit).split("@")[-1].strip() for field in fields}
    return any(f"{cell} {column.unit}" in distances for cell in column.cells.texts)


def _settle_test_site_distance(column: Column, fields: Sequence[Column]) -> None:
    """Handle a "Distance" of a metre or more that may be the test site's: use it so, or ask."""
    lacking_distance = [field for field in fields if not field.unit_has_distance]
    cells_have_distance = any(mentions_distance(field.cells.texts) for field in lacking_distance)
    if lacking_distance and not cells_have_distance and len(column.cells.texts) == 1:
        _use_as_measuring_distance(column, lacking_distance)
    elif (
        lacking_distance
        or column.heading.has("site", "measured")
        or _repeats_measuring_distance(column, fields)
    ):
        column.role = "ignore"
        column.doubt = ColumnDoubt.TEST_SITE_DISTANCE


def _settle_distance(column: Column, fields: Sequence[Column], has_separation: bool) -> None:
    """Revise a column that was taken for the separation, though its header lacks that word."""
    if has_separation and not column.heading.has("distance"):
        column.role = "lab_distance"  # a bare "d" or "R" is just as often the lab's own result
        return
    may_be_test_site = fields or column.heading.has("site", "measured")
    if may_be_test_site and _maximum_distance_mm(column) >= _MIN_TEST_SITE_DISTANCE_MM:
        _settle_test_site_distance(column, fields)


def settle_distances(columns: Sequence[Column], has_separation: bool) -> None:
    """Revise the roles of distances. `has_separation` says whether the spec gives one."""
    fields = [column for column in columns if column.role == "field_strength"]
    for column in columns:
        if column.role == "lab_distance" and column.heading.has("distance") and not has_separation:
            column.role = "separation"  # as in "Calculated distance (cm)"
            column.doubt = ColumnDoubt.RESULT_OR_SEPARATION
        if column.role == "separation" and not (
            column.has_named_role or column.heading.has("separation")
        ):
            _settle_distance(column, fields, has_separation)
