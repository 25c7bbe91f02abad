"""Finds the errors that the user can fix with a choice on the page, and words them as tasks."""

from collections.abc import Iterator
from pathlib import Path

from rfreport.errors import Place
from rfreport.spec.table_cache import TableCache
from rfreport.spec.table_explanation import table_reports_of
from rfreport.workbench.confined_files import ConfinedFileReader
from rfreport.workbench.spec_outline import radios_of


def pending_choices(
    root: Path, spec: Path, table_cache: TableCache | None
) -> Iterator[tuple[Place, str]]:
    """Give the place and the wording of each radio with no powers, unclear column and open sheet.

    The spec is inspected, not its errors. Each place is that of the error which the task replaces.
    """
    outlines = radios_of(spec, ConfinedFileReader(root))
    radios = {radio.name: radio for radio in outlines}
    for radio in outlines:
        if not radio.power_key:
            name = radio.name or f"Radio {radio.number + 1}"
            yield radio.node.place, f"{name} has no powers yet. Add a mode, or a power table."
    if not any(radio.table for radio in radios.values()):
        return
    for table in table_reports_of(spec, ConfinedFileReader(root), table_cache):
        for column in table.columns:
            if column.unclear:
                name = f"The column “{column.header}”" if column.header else "A column"
                yield column.place, f"{name} {column.doubt}. Choose what it holds."
        owner = radios.get(table.radio)
        if table.sheets[1:] and not table.sheet and owner and not owner.table_key("sheet"):
            message = f"The workbook has several sheets. Tick those that are for {table.radio}."
            yield owner.node["modes_from"].place, message
