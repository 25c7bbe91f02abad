"""Checks on the parts of a table's file that no radio reads: other sheets, ranges and comments."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from rfreport import spectrum
from rfreport.checks.context import CheckContext
from rfreport.checks.observation import Observation
from rfreport.checks.tables.discrepancies import EvaluatedFigures
from rfreport.checks.tables.notes import Note, ask_about_notes, notes_in_loose_cells
from rfreport.common import printing
from rfreport.errors import InputError, Place, quoted
from rfreport.inputs import Radio
from rfreport.spec.evidence import ResolvedSpec
from rfreport.spec.table_evidence import RadioTable
from rfreport.tables.files.table_files import TableFile
from rfreport.tables.prose_figures import statements_in

# Away from the table, such words describe something else.
_ABOUT_OTHER_TABLES = {
    "says-watts",
    "says-eirp",
    "says-erp",
    "says-conducted",
    "says-density",
    "says-fail",
}
# In the search for another radio: how many notes and modes, and how much of a note, are looked at.
_SAMPLE = 200


def _tables_by_file(context: CheckContext) -> dict[TableFile, list[RadioTable]]:
    by_file = defaultdict(list)
    for table in context.evidence(RadioTable):
        by_file[table.table.file].append(table)
    return by_file


def _unread_notes(
    file: TableFile, tables: Sequence[RadioTable]
) -> Iterator[tuple[str | None, list[Note]]]:
    """Make notes of the cells that no radio reads, with the name of each sheet."""
    ranges_read = defaultdict(list)
    for table in tables:
        for sheet in table.table.sheets:
            ranges_read[sheet.grid.sheet].append(table.table.cell_range)
    for name in file.sheet_names:
        if None in ranges_read[name]:
            continue  # all of it is read
        try:
            grid = file.grid(name)
        except InputError:
            continue  # a sheet that nobody reads may be damaged
        yield name, notes_in_loose_cells(grid, grid.rows, list(filter(None, ranges_read[name])))


def unread_sheet_is_worse(context: CheckContext) -> Iterator[Observation]:
    """Ask about a worse figure in a comment, or in cells that no radio reads."""
    for resolved in context.evidence(ResolvedSpec):
        settled = set(_ABOUT_OTHER_TABLES)
        if len(resolved.radios) > 1:
            settled |= {"says-together", "says-bands-together"}
        whole_spec = EvaluatedFigures(resolved.modes)
        for file, tables in _tables_by_file(context).items():
            notes = [Note(text, Place(file.name, 1, "comment")) for text in file.comments]
            for sheet, found in _unread_notes(file, tables):
                notes += [note._replace(topic=f"sheet {sheet}") for note in found]
            evaluated = EvaluatedFigures([mode for one in tables for mode in one.modes], settled)
            radios = printing.listed(table.radio for table in tables)
            yield from ask_about_notes(radios, ((note, evaluated) for note in notes), whole_spec)


def _gives_powers(notes: Sequence[Note]) -> bool:
    texts = (note.text[:_SAMPLE] for note in notes[-_SAMPLE:])  # the figures come last
    return any(found.kind in ("power", "eirp") for text in texts for found in statements_in(text))


def _families_of(radios: Sequence[Radio]) -> set[str]:
    """List the families of technology, such as Wi-Fi, that radios and their modes are named for."""
    names = {radio.name for radio in radios}
    names |= {mode.name for radio in radios for mode in radio.modes[:_SAMPLE]}
    return {technology.family for technology in map(spectrum.technology_in, names) if technology}


def _ask_about_other_family(
    sheet: str | None, notes: Sequence[Note], families: set[str]
) -> Iterator[Observation]:
    for note in notes[:_SAMPLE]:
        technology = spectrum.technology_in(note.text[:_SAMPLE])
        if technology and technology.family not in families:
            message = (
                f"Cells that no radio reads give powers for {quoted(note.text)}, and no radio of "
                "that kind is evaluated. Is it part of this product? If so, add it as a radio."
            )
            yield Observation(message, note.place, f"{sheet}|{technology.family}")
            return


def unread_sheet_has_other_radio(context: CheckContext) -> Iterator[Observation]:
    """Ask about a sheet of powers for a technology that the spec does not have."""
    for file, tables in _tables_by_file(context).items():
        for sheet, notes in _unread_notes(file, tables):
            if _gives_powers(notes) and (families := _families_of(context.spec.radios)):
                yield from _ask_about_other_family(sheet, notes, families)
