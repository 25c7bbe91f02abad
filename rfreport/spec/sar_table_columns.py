"""Recognises the columns of a SAR report's table: the position, and a reported power density.

A header such as "Position" is only a label in most tables. It names the face of each SAR when the
radio has `positions` and the table can be read that way without any error. Otherwise the table is
read as an ordinary one, and `checks/tables/reported_columns.py` looks at what that assumed.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rfreport.common.nodes import Text
from rfreport.errors import InputError, Problem
from rfreport.spec import model
from rfreport.spec.context import LoadContext
from rfreport.spec.reported_figures import parse_reported
from rfreport.spec.table_rows import parse_table, resolve_rows
from rfreport.tables.cell_text import dimension_of
from rfreport.tables.columns.column import Column
from rfreport.tables.report_builder import TableReportBuilder
from rfreport.tables.request import TableRequest
from rfreport.tables.rows.records import TableRow

# Any other power density in a table is taken for the lab's own calculation.
_REPORTED = re.compile(r"reported|scaled", re.IGNORECASE)
_INCIDENT = re.compile(r"incident|(?<![a-z])(?:i|ps)pd", re.IGNORECASE)
_ABSORBED = re.compile(r"absor[bp]|epithelial|(?<![a-z])(?:(?:ps)?apd|s_?ab)(?![a-z])|吸收", re.I)


class PositionsNotRead(NamedTuple):
    """The first error that reading a radio's table by position would have given."""

    radio: str
    problem: Problem


def is_absorbed_density(column: Column) -> bool:
    """Tell whether a header is like "APD (W/m2)". The limits are for incident power density."""
    return bool(_ABSORBED.search(column.title))


def _highest_densities_w_m2(rows: Sequence[TableRow]) -> dict[Column, float]:
    highest_w_m2: dict[Column, float] = defaultdict(float)
    for figure, column, _ in (cell for row in rows for cell in row.figures.compared):
        if column.role == "result" and dimension_of(column.unit) == "density":
            density_w_m2 = parse_reported("power_density", figure.text, column.unit)
            highest_w_m2[column] = max(highest_w_m2[column], density_w_m2)
    return highest_w_m2


def _density_roles(rows: Sequence[TableRow]) -> Iterator[tuple[Column, str]]:
    """Evaluate the highest of the reported densities, and an absorbed one only as a last resort.

    The others are set aside, and `checks/tables/reported_values.py` tries each of their cells.
    """
    highest_w_m2 = _highest_densities_w_m2(rows)
    if reported := [column for column in highest_w_m2 if _REPORTED.search(column.title)]:
        incident = [column for column in reported if not is_absorbed_density(column)]
        incident = incident or [column for column in highest_w_m2 if _INCIDENT.search(column.title)]
        evaluated = max(incident or reported, key=highest_w_m2.__getitem__)
        yield from ((column, "ignore") for column in reported if column is not evaluated)
        yield evaluated, "power_density"


def _roles_to_try(rows: Sequence[TableRow]) -> Iterator[tuple[Column, str]]:
    by_header = defaultdict(list)
    for row in rows:
        by_header[id(row.source.block)].append(row)
    densities = [pair for own_rows in by_header.values() for pair in _density_roles(own_rows)]
    # A role goes by the header's text, so a column that is evaluated anywhere must come last.
    densities.sort(key=lambda pair: pair[1] != "ignore")
    yield from densities
    if densities or any(row.figures.values.keys() & {"sar", "sar_10g"} for row in rows):
        places = (row.source.layout.label("place") for row in rows)
        yield from ((column, "position") for column in set(filter(None, places)))


def _read_on_trial(request: TableRequest, trial: LoadContext, step: str) -> Sequence[TableRow]:
    report_builder = TableReportBuilder(request.radio_name, str(request.path))
    return parse_table(request, report_builder, trial, step).rows


def with_sar_report_roles(
    request: TableRequest, radio: model.WrittenRadio, top: model.WrittenSpec, context: LoadContext
) -> TableRequest:
    """Add the roles "position" and "power_density" to a request, if the table then reads well."""
    if not radio.positions:
        return request
    trial = LoadContext(context.files, context.workspace, table_cache=context.table_cache)
    try:
        roles = {
            column.key: Text(role, column.place)
            for column, role in _roles_to_try(_read_on_trial(request, trial, "ordinary"))
            if not column.has_named_role
        }
        if not roles or trial.problems.found:
            return request
        with_roles = request._replace(column_roles={**request.column_roles, **roles})
        rows = _read_on_trial(with_roles, trial, "by position")
        resolve_rows(rows, radio, top, trial, "by position")
        problems = list(trial.problems.found)
    except InputError as error:
        problems = list(error.problems)
    if not problems:
        return with_roles
    context.evidence.append(PositionsNotRead(radio.name or "Radio", problems[0]))
    return request
