"""Checks on the parts of a table's file that no radio reads: other sheets, ranges and comments."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from rfreport import spectrum
from rfreport.checks import options
from rfreport.checks.context import CheckContext
from rfreport.checks.doubts import Doubt
from rfreport.checks.observation import Declaration, Observation
from rfreport.checks.prose.discrepancies import EvaluatedFigures
from rfreport.checks.tables.unread_text import UnreadText, doubts_about_texts, texts_in_loose_cells
from rfreport.errors import InputError, Place, quoted
from rfreport.inputs import Radio, Spec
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
# In the search for another radio: how many texts and modes, and how much of a text, are looked at.
_SAMPLE = 200


def _tables_by_file(context: CheckContext) -> dict[TableFile, list[RadioTable]]:
    by_file = defaultdict(list)
    for table in context.evidence(RadioTable):
        by_file[table.table.file].append(table)
    return by_file


def _unread_texts(
    file: TableFile, tables: Sequence[RadioTable]
) -> Iterator[tuple[str | None, list[UnreadText]]]:
    """Gather the text of the cells that no radio reads, with the name of each sheet."""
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
        yield name, texts_in_loose_cells(grid, grid.rows, list(filter(None, ranges_read[name])))


def unread_sheet_is_worse(context: CheckContext) -> Iterator[Doubt]:
    """Ask about a worse figure in a comment, or in cells that no radio reads."""
    for resolved in context.evidence(ResolvedSpec):
        settled = set(_ABOUT_OTHER_TABLES)
        if len(resolved.radios) > 1:
            settled |= {"says-together", "says-bands-together"}
        whole_spec = EvaluatedFigures(resolved.modes)
        for file, tables in _tables_by_file(context).items():
            texts = [UnreadText(text, Place(file.name, 1, "comment")) for text in file.comments]
            for sheet, found in _unread_texts(file, tables):
                texts += [unread._replace(topic=f"sheet {sheet}") for unread in found]
            evaluated = EvaluatedFigures([mode for one in tables for mode in one.modes], settled)
            radios = [context.radio_named(table.radio) for table in tables]
            yield from doubts_about_texts(
                context, radios, ((unread, evaluated) for unread in texts), whole_spec
            )


def _gives_powers(texts: Sequence[UnreadText]) -> bool:
    starts = (unread.text[:_SAMPLE] for unread in texts[-_SAMPLE:])  # the figures come last
    return any(found.kind in ("power", "eirp") for text in starts for found in statements_in(text))


def _families_of(radios: Sequence[Radio]) -> set[str]:
    """List the families of technology, such as Wi-Fi, that radios and their modes are named for."""
    names = {radio.name for radio in radios}
    names |= {mode.name for radio in radios for mode in radio.modes[:_SAMPLE]}
    return {technology.family for technology in map(spectrum.technology_in, names) if technology}


def _ask_about_other_family(
    spec: Spec, sheet: str | None, texts: Sequence[UnreadText], families: set[str]
) -> Iterator[Observation]:
    for unread in texts[:_SAMPLE]:
        technology = spectrum.technology_in(unread.text[:_SAMPLE])
        if technology and technology.family not in families:
            name = quoted(unread.text)
            hint = "{name: <its name>, gain: <its gain> dBi, modes_from: <its file and sheet>}"
            yield Observation(
                f"The table's file also has powers for {name}, but no radio of that kind is "
                "evaluated.",
                unread.place,
                id_key=f"{sheet}|{technology.family}",
                question="Does this product have such a radio?",
                edits=[options.add_item("Yes", spec.origin.of("radios"), hint)],
                declaration=Declaration("No", f"The powers for {name} are not this product's."),
            )
            return


def unread_sheet_has_other_radio(context: CheckContext) -> Iterator[Observation]:
    """Ask about a sheet of powers for a technology that the spec does not have."""
    for file, tables in _tables_by_file(context).items():
        for sheet, texts in _unread_texts(file, tables):
            if _gives_powers(texts) and (families := _families_of(context.spec.radios)):
                yield from _ask_about_other_family(context.spec, sheet, texts, families)
