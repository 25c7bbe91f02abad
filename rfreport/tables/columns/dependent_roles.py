"""The roles that depend on what else a table has."""

import re
from collections.abc import Sequence

from rfreport.quantities import parsing
from rfreport.tables.cell_text import dimension_of, folded
from rfreport.tables.columns.column import Column
from rfreport.tables.columns.roles import CONDUCTED, POWERS
from rfreport.tables.prose_figures import MOST_TOLERANCE_DB

_TEST_SITE_FROM_MM = 1000
_DBM_OVER_MW = 10  # from here up, a figure is more in dBm than in mW


def _farthest_mm(column: Column) -> float:
    farthest = 0.0
    for cell in column.cells.figures[:200]:
        try:
            bare = re.fullmatch(r"[\d.,]+", cell)
            farthest = max(farthest, parsing.distance_mm(f"{cell} {column.unit if bare else ''}"))
        except ValueError:
            continue
    return farthest


def _as_fields(columns: Sequence[Column]) -> None:
    """With no power, an E beside an H is a probe's reading."""
    for column in columns:
        if not column.given:
            column.role = {"field_strength": "e", "separation": "distance"}.get(
                column.role, "unused" if column.role in ("limit", "ratio") else column.role
            )


def _settle_distances(columns: Sequence[Column], has_separation: bool) -> None:
    """Read as the separation, an emissions test's 3 m would pass almost anything."""
    fields = [each for each in columns if each.role == "field_strength"]
    for column in columns:
        tags = column.said.tags
        if column.role == "lab_distance" and not has_separation and "distance" in tags:
            column.role, column.doubt = "separation", "may be a result or the separation"
        if column.role != "separation" or column.given or "separation" in tags:
            continue
        on_site = bool(fields or tags & {"site", "measured"})
        if "distance" not in tags and has_separation:
            column.role = "lab_distance"  # a bare d or R is as often the lab's own result
        elif on_site and _farthest_mm(column) >= _TEST_SITE_FROM_MM:
            unplaced = [each for each in fields if " " not in each.unit]
            own = any("@" in cell or "at" in cell for each in unplaced for cell in each.cells.texts)
            placed = {folded(each.unit).split("@")[-1].strip() for each in fields}
            same = any(f"{cell} {column.unit}" in placed for cell in column.cells.texts)
            if unplaced and not own and len(column.cells.texts) == 1:
                cell = column.cells.texts[0]
                at = f"{cell} {column.unit}" if cell[-1].isdigit() else folded(cell)
                for each in unplaced:
                    each.unit = f"{each.unit} @ {at}"
                column.role = "detail"
            elif same or tags & {"site", "measured"} or unplaced:
                column.role, column.doubt = "ignore", "may be the distance on the test site"


def _numbers(column: Column) -> list[float]:
    """Empty unless every cell is a plain number."""
    try:
        return [float(cell) for cell in column.cells.texts]
    except ValueError:
        return []


def _is_tests_limit(column: Column, columns: Sequence[Column]) -> bool:
    """A "Limit max" beside a verdict, too far over every power to be the top of a tune-up range."""
    if column.role != "maximum" or column.said.tags - {"filler"} != {"limit", "max"}:
        return False
    powers = [each for each in columns if each.role in POWERS and each is not column]
    judged = any(each.role == "result" and not each.cells.figures for each in columns)
    if not (judged and powers) or any(
        each.unit != "dbm" or not _numbers(each) for each in (column, *powers)
    ):
        return False
    return min(_numbers(column)) - max(max(_numbers(each)) for each in powers) > MOST_TOLERANCE_DB


def _is_in_dbm(column: Column, columns: Sequence[Column]) -> bool:
    """Whether a power with no unit lies just under a declared one in dBm."""
    declared = [
        each for each in columns if each.role in ("tune-up", "maximum") and each.unit == "dbm"
    ]
    if column.unit or column.role not in ("power", "measured_power") or not declared:
        return False
    own, top = _numbers(column), _numbers(declared[0])
    return bool(own and top) and min(own) > _DBM_OVER_MW and 0 <= max(top) - max(own) <= 3


def settle_roles(columns: Sequence[Column], has_separation: bool) -> None:
    roles = {column.role for column in columns}
    conducted = roles & {*POWERS} - {"field_strength"}
    adds_up = "correction" in roles or any("reading" in each.said.tags for each in columns)
    if roles & {"h", "e"} and not conducted:
        _as_fields(columns)
        return
    for column in columns:
        dimension, tags = dimension_of(column.unit), column.said.tags
        if column.role in ("e", "distance"):  # beside a power, neither is a probe's
            column.role = "result" if column.role == "e" else "separation"
        if column.given and column.role != "h":
            continue
        if column.role in CONDUCTED and _is_in_dbm(column, columns):
            column.unit = "dbm"
        if column.role == "result" and dimension == "power":
            # In a test report, the result is the power itself.
            found = roles & {*POWERS}
            if not found or (found == {"measured_power"} and adds_up):
                column.role = "power"
        elif _is_tests_limit(column, columns):
            column.role = "limit"
        elif column.role == "field_strength" and column.unit == "v/m" and conducted:
            own_distance = any(re.search("@|at", cell) for cell in column.cells.texts[:50])
            column.role = "field_strength" if own_distance else "result"
        elif column.role == "h" or (column.role == "cable_loss" and "reading" in tags_in(columns)):
            column.role = "unused" if column.role == "h" else "correction"
        elif "each" in tags and any(c.is_total and c.role == column.role for c in columns):
            column.role = "unused"
        elif column.role in ("band", "channel") and dimension == "frequency":
            column.role = "band" if "frequencies" in roles else "frequencies"
    _settle_distances(columns, has_separation)


def tags_in(columns: Sequence[Column]) -> set[str]:
    return {tag for column in columns for tag in column.said.tags}
