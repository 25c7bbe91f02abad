"""Power tables: a file to a grid, its header to columns, its rows to modes."""

from rfreport import inputs, printing
from rfreport.errors import refusal
from rfreport.inputs import Claim, Remark
from rfreport.spec import model, powers
from rfreport.spec.files import beside
from rfreport.spec.modes import resolve_mode
from rfreport.spec.reading import Reading
from rfreport.spec.table_model import Table
from rfreport.spec.tables.columns import read_header
from rfreport.spec.tables.delimited import read_delimited
from rfreport.spec.tables.doubts import check_doubts
from rfreport.spec.tables.rows import read_rows
from rfreport.units import at_most, to_db


def read_table(
    table: Table, radio: model.Radio, reading: Reading
) -> list[tuple[model.Mode, tuple[Claim, ...]]]:
    """A mode for each row, with the cells that the lab computed."""
    place = table.place("file")
    if not table.file.isprintable():
        raise refusal(place, "this is not the name of a file")
    path = beside(place.file, table.file)
    data = reading.files.read(path, place)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise refusal(place, "this is an old or encrypted Excel file; save it as xlsx or CSV")
    if data.startswith(b"PK\x03\x04") or path.suffix.lower() in (".xlsx", ".xlsm"):
        from rfreport.spec.tables.workbook import read_workbook  # openpyxl is slow to import

        grid = read_workbook(data, str(path), table.sheet, table.place("sheet"), reading)
    elif table.sheet:
        raise refusal(table.place("sheet"), "only a workbook has sheets; remove this line")
    else:
        grid = read_delimited(reading.text_of(data, path, table.encoding), str(path))
    reading.budget.spend(place, 0, sum(len(cell) for row in grid.rows for cell in row.cells))
    header = read_header(grid, table.ignore or (), radio.given("band"))
    rows = read_rows(grid, header, radio.name or "Radio", reading)
    check_doubts(grid, header, [mode for mode, _ in rows], reading)
    return rows


def _at_least_claimed(written: model.Mode, mode: inputs.Mode, reading: Reading) -> inputs.Mode:
    """A table's maximum may hold a tolerance that its row lacks. The higher counts."""
    level, power = mode.level, getattr(written, mode.level.kind)
    if power.tolerance_db is not None or written.given("tolerance"):
        return mode
    for claim in mode.origin.claims:
        if claim.role not in ("maximum", "declared"):
            continue
        stated = powers.stated_power(claim.text, claim.unit)
        if stated is None or powers.agrees(level.maximum_mw, stated):
            continue
        if not at_most(stated_mw := powers.milliwatts(stated), level.maximum_mw):
            message = (
                f"The table's maximum, {claim.text}, is above its power of {mode.level.text}. "
                "The maximum is evaluated."
            )
            reading.remarks.append(Remark("table-disagrees", message, claim.place))
            decibels = to_db(stated_mw / level.nominal_mw)
            text = f"{power.text} + {printing.plain(decibels, 2)} dB"
            level = level.model_copy(update={"tolerance_db": decibels, "text": text})
    return mode.model_copy(update={"level": level})


def table_modes(
    radio: model.Radio, document: model.Document, reading: Reading
) -> list[inputs.Mode]:
    assert radio.modes_from
    return [
        _at_least_claimed(written, mode, reading)
        for written, claims in read_table(radio.modes_from, radio, reading)
        for mode in resolve_mode(written, radio, document, claims, reading)
    ]
