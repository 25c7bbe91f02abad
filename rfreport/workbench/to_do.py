"""Errors that the page can mend with a choice, told without the YAML that it would write."""

from collections.abc import Iterator
from pathlib import Path

from rfreport.errors import Place
from rfreport.spec.table_explanation import tables_of
from rfreport.workbench.confined import ConfinedFiles
from rfreport.workbench.outline import radios_of


def to_do(
    root: Path, spec: Path, unsaved: dict[Path, bytes] | None = None
) -> Iterator[tuple[Place, str]]:
    """By the place of the error that each stands for."""
    radios = {radio.name: radio for radio in radios_of(spec, ConfinedFiles(root, unsaved))}
    for radio in radios.values():
        if not radio.power_key:
            yield radio.node.place, f"{radio.name} has no powers yet."
    if not any(radio.table for radio in radios.values()):
        return
    for table in tables_of(spec, ConfinedFiles(root, unsaved)):
        for column in table.columns:
            if column.unclear:
                name = f"The column “{column.header}”" if column.header else "A column"
                yield column.place, f"{name} {column.doubt}. Choose what it holds."
        owner = radios.get(table.radio)
        if table.sheets[1:] and not table.sheet and owner and not owner.table_key("sheet"):
            message = f"The workbook has several sheets. Tick those that are for {table.radio}."
            yield owner.node["modes_from"].place, message
