"""Gives a radio its modes from the power table that `modes_from` names."""

from rfreport.common.nodes import Map, Seq
from rfreport.errors import InputError, refusal
from rfreport.inputs import Mode
from rfreport.spec import model
from rfreport.spec.context import LoadContext
from rfreport.spec.file_reader import path_beside
from rfreport.spec.sar_table_columns import with_sar_report_roles
from rfreport.spec.table_evidence import RadioTable, ResolvedRow
from rfreport.spec.table_model import WrittenTable
from rfreport.spec.table_positions import with_shared_modes
from rfreport.spec.table_rows import parse_table, resolve_rows
from rfreport.tables.cell_text import capitalise_units
from rfreport.tables.column_errors import RETYPE
from rfreport.tables.report_builder import TableReportBuilder
from rfreport.tables.request import TableRequest
from rfreport.tables.table_report import RowReport


def _make_request(
    table: WrittenTable, radio: model.WrittenRadio, top: model.WrittenSpec, context: LoadContext
) -> TableRequest:
    place = table.place("file")
    if not table.file.isprintable():
        raise refusal(place, "this is not the name of a file")
    path = path_beside(place.file, table.file)
    return TableRequest(
        path=path,
        data=context.files.read(path, place),
        file_place=place,
        sheet_place=table.place("sheet"),
        encoding=table.encoding,
        sheets=table.sheet or (),
        cell_range=table.range,
        column_roles=table.columns or {},
        ignored_headers=table.ignore or (),
        radio_name=radio.name or "",
        radio_has_band=radio.given("band"),
        radio_bands_mhz=radio.band or (),
        radio_has_separation=radio.given("separation") or top.given("separation"),
    )


def _describe_row(row: ResolvedRow) -> RowReport:
    """Show a row's values as they would stand in a spec, with the power that is evaluated."""
    texts = {"name": ""}  # so that it comes first
    for key, node in row.values.items():
        if key == "name":
            texts[key] = str(node)
        elif isinstance(node, Seq):
            readings = [reading.values() for reading in node if isinstance(reading, Map)]
            texts[key] = "; ".join(", ".join(map(str, reading)) for reading in readings)
        elif row.modes and key == row.modes[0].level.kind:
            texts[key] = row.modes[0].level.text
        else:
            texts[key] = capitalise_units(str(node))
    return RowReport(row.source.entry.line.number, texts)


def _read_modes(
    request: TableRequest,
    radio: model.WrittenRadio,
    top: model.WrittenSpec,
    report_builder: TableReportBuilder,
    context: LoadContext,
) -> list[Mode]:
    problems_before = context.problems.count
    table = parse_table(request, report_builder, context, "final")
    rows = with_shared_modes(resolve_rows(table.rows, radio, top, context, "final"))
    for row in rows if context.reports_rows else ():
        report_builder.add_row(row.source.grid, _describe_row(row))
    if not rows and context.problems.count == problems_before:
        message = f"no row of the table has a power; {RETYPE}"
        raise refusal(table.sheets[0].grid.row_place(1), message)
    radio_table = RadioTable(radio.name or "Radio", table, rows)
    context.evidence.append(radio_table)
    return radio_table.modes


def table_modes(
    radio: model.WrittenRadio, top: model.WrittenSpec, context: LoadContext
) -> list[Mode]:
    """Read a radio's table. Its reports go to `context.table_reports`, even if it is refused."""
    table = radio.modes_from
    assert table
    if any(getattr(table, key, True) is None for key in table.node):
        return []  # that key has had its error
    report_builder = TableReportBuilder(radio.name or "", str(table.file))
    found_before, raised = len(context.problems.found), []
    try:
        request = _make_request(table, radio, top, context)
        request = with_sar_report_roles(request, radio, top, context)
        return _read_modes(request, radio, top, report_builder, context)
    except InputError as error:
        raised = error.problems
        raise
    finally:
        report_builder.add_errors([*list(context.problems.found)[found_before:], *raised])
        context.table_reports += report_builder.reports
