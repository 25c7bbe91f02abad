"""Questions that can be asked only once every radio is read: about what no row took."""

from collections.abc import Iterator, Sequence

from rfreport import inputs, spectrum
from rfreport.checks.tables.notes import EvaluatedFigures, Note, loose_notes, questions
from rfreport.common import printing
from rfreport.common.units import MOBILE_FROM_MM, to_db
from rfreport.errors import Place, quoted
from rfreport.inputs import Remark
from rfreport.rules.sources import gain_dbi
from rfreport.spec import model
from rfreport.spec.context import LoadContext
from rfreport.spec.table_conflicts import SETTINGS, is_worse, severity, typed
from rfreport.tables.files.grid import Grid
from rfreport.tables.files.table_files import TableFile
from rfreport.tables.prose_figures import statements_in

# Away from the table, such words describe something else.
_OF_OTHER_TABLES = (
    "says-watts",
    "says-eirp",
    "says-erp",
    "says-conducted",
    "says-density",
    "says-fail",
)


def _worst(key: str, modes: Sequence[inputs.Mode]) -> tuple[float | None, str]:
    """As `severity` has it, and as printed."""
    if key == "gain":
        gain = max((each for mode in modes if (each := gain_dbi(mode)) is not None), default=None)
        return gain, f"{printing.plain(gain or 0, 2)} dBi"
    if key == "separation":
        least_mm = min(mode.separation_mm for mode in modes)
        return -least_mm, printing.distance(least_mm)
    if key == "duty_cycle":
        share = max(mode.duty_cycle for mode in modes)
        return to_db(share), printing.percent(share)
    if key == "body":
        return (
            (0, "extremity")
            if all(mode.body == "extremity" for mode in modes)
            else (1 + any(mode.body == "implant" for mode in modes), "head-body")
        )
    if key == "cable_loss":
        loss_db = min(mode.cable_loss_db for mode in modes)
        return -loss_db, f"{printing.plain(loss_db, 2)} dB"
    rise_db = max(mode.level.tolerance_db or 0 for mode in modes)
    return rise_db, f"{printing.plain(rise_db, 2)} dB"


def _is_taken(key: str, owner: model.Settings, modes: Sequence[inputs.Mode]) -> bool:
    takers = [mode for mode in modes if mode.origin.keys.get(key) == owner.place(key)]
    if key == "tolerance":  # it yields to a power's own
        return any(
            not is_worse(key, severity(key, owner), mode.level.tolerance_db) for mode in takers
        )
    return bool(takers)


def _hidden(
    written: model.WrittenRadio,
    radio: inputs.Radio,
    document: model.WrittenSpec,
    every: Sequence[inputs.Mode],
) -> Iterator[Remark]:
    modes = [mode for mode in radio.modes if not mode.fields]
    for key in SETTINGS if modes else ():
        owner = written if written.given(key) else document
        outer = severity(key, owner, document)
        if outer is None:
            continue
        ours, used = _worst(key, modes)
        # A table's 20 cm is the stock figure of a lab's form, whatever other radios use.
        mobile = key == "separation" and -outer < MOBILE_FROM_MM <= -(ours or 0)
        if is_worse(key, outer, ours) and (mobile or not _is_taken(key, owner, every)):
            given, name = typed(owner, key), key.replace("_", " ")
            message = (
                f"{radio.name}: the spec gives a {name} of {given}, but the worst in the table is "
                f"{used}, and that is evaluated. Can {given} occur? If so, mend the table."
            )
            doubt = f"{radio.name}|{key}|{given}|{used}"
            yield Remark("table-doubtful", message, owner.place(key), doubt)


def _other_radio(
    grid: Grid, notes: Sequence[Note], radios: Sequence[inputs.Radio]
) -> Iterator[Remark]:
    """A sheet of powers for a technology that the spec does not have."""
    if not any(
        hint.kind in ("power", "eirp")
        for note in notes[-200:]
        for hint in statements_in(note.text[:200])
    ):
        return
    names = {
        text for radio in radios for text in (radio.name, *(m.name for m in radio.modes[:200]))
    }
    ours = {found.family for name in names if (found := spectrum.technology_in(name))}
    for note in notes[:200] if ours else ():
        if (found := spectrum.technology_in(note.text[:200])) and found.family not in ours:
            message = (
                f"Cells that no radio reads give powers for {quoted(note.text)}, and no radio of "
                "that kind is evaluated. Is it part of this product? If so, add it as a radio."
            )
            yield Remark("table-note", message, note.place, f"{grid.sheet}|{found.family}")
            return


def _left(
    book: TableFile, radios: Sequence[inputs.Radio], elsewhere: EvaluatedFigures
) -> Iterator[Remark]:
    own = [radio for radio in radios if radio.name in book.radios]
    settled = (
        {*_OF_OTHER_TABLES, "says-together", "says-bands-together"}
        if radios[1:]
        else _OF_OTHER_TABLES
    )
    evaluated = EvaluatedFigures([mode for radio in own for mode in radio.modes], settled)
    notes = [Note(text, Place(book.file, 1, "comment")) for text in book.comments]
    for grid in book.left():
        found = loose_notes(
            grid, grid.rows, [each for each in book.taken.get(grid.sheet, ()) if each]
        )
        yield from _other_radio(grid, found, radios)
        notes += [note._replace(topic=f"sheet {grid.sheet}") for note in found]
    who = printing.listed(radio.name for radio in own)
    yield from questions(who, ((note, evaluated) for note in notes), elsewhere)


def review_tables(
    document: model.WrittenSpec, radios: Sequence[inputs.Radio], reading: LoadContext
) -> list[Remark]:
    every = [mode for radio in radios for mode in radio.modes]
    remarks: list[Remark] = []
    for written, radio in zip(document.radios or (), radios, strict=True):
        if written.modes_from:
            remarks += _hidden(written, radio, document, every)
    for book in reading.workbooks.values():
        remarks += _left(book, radios, EvaluatedFigures(every))
    return remarks
