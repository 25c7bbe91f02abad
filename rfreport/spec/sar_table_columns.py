"""Recognises the columns of a SAR report's table: the position, and a reported power density.

A header such as "Position" is only a label in most tables. It names the face of each SAR when the
radio has `positions` and the table can be read that way without any error. Otherwise the table is
read as an ordinary one, and `checks/tables/reported_columns.py` looks at what that assumed.
"""

import re
from collections.abc import Iterator, Sequence

from rfreport.common.nodes import Text
from rfreport.errors import InputError
from rfreport.spec import model
from rfreport.spec.context import LoadContext
from rfreport.spec.table_rows import resolve_rows
from rfreport.tables.cell_text import dimension_of
from rfreport.tables.columns.column import Column
from rfreport.tables.read_table import read_table
from rfreport.tables.reporter import TableReporter
from rfreport.tables.request import TableRequest
from rfreport.tables.rows.records import TableRow

# Any other power density in a table is taken for the lab's own calculation.
_REPORTED = re.compile(r"reported|scaled", re.IGNORECASE)


def _roles_to_try(rows: Sequence[TableRow]) -> Iterator[tuple[Column, str]]:
    densities = {
        cell.column
        for row in rows
        for cell in row.figures.compared
        if cell.column.role == "result" and dimension_of(cell.column.unit) == "density"
        if _REPORTED.search(cell.column.title)
    }
    yield from ((column, "power_density") for column in densities)
    if densities or any(row.figures.values.keys() & {"sar", "sar_10g"} for row in rows):
        places = (row.source.layout.label("place") for row in rows)
        yield from ((column, "position") for column in set(filter(None, places)))


def _read_on_trial(request: TableRequest, trial: LoadContext) -> Sequence[TableRow]:
    reporter = TableReporter(request.radio_name, str(request.path))
    return read_table(request, trial.table_files, reporter, trial).rows


def with_sar_report_roles(
    request: TableRequest, radio: model.WrittenRadio, top: model.WrittenSpec, context: LoadContext
) -> TableRequest:
    """Add the roles "position" and "power_density" to a request, if the table then reads well."""
    if not radio.positions:
        return request
    trial = LoadContext(context.files, context.workspace)
    try:
        roles = {
            column.key: Text(role, column.place)
            for column, role in _roles_to_try(_read_on_trial(request, trial))
            if not column.has_named_role
        }
        if not roles or trial.problems.found:
            return request
        with_roles = request._replace(column_roles={**request.column_roles, **roles})
        resolve_rows(_read_on_trial(with_roles, trial), radio, top, trial)
    except InputError:
        return request
    return request if trial.problems.found else with_roles
