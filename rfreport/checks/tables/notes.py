"""Turns text that was not read into notes, and asks about each note that states a worse figure."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from rfreport.checks.observation import Observation
from rfreport.checks.tables.discrepancies import Discrepancy, EvaluatedFigures
from rfreport.checks.tables.question_ids import discrepancy_key
from rfreport.checks.tables.wording import evaluated_instead
from rfreport.errors import Place, quoted
from rfreport.quantities import numbers
from rfreport.tables.cell_text import is_figure, unit_of, units_in_cell
from rfreport.tables.files.grid import Grid, Line
from rfreport.tables.header_words import parse_header, tags_in_group
from rfreport.tables.prose_figures import may_have_statement, statements_in
from rfreport.tables.request import CellRange

# So much text is looked through. Beyond that, the rest is asked about as a whole.
_MOST_CHARACTERS = 900_000
_CHARACTERS_PER_COMPARISON = 10
_DIGITS_ONLY = re.compile(r"-?\d+(\.\d+)?")


class Note(NamedTuple):
    """A piece of text that gave no figure."""

    text: str
    place: Place
    topic: str = ""  # notes of one topic, such as a column, make one question


# A note, and the modes that it may speak of.
NoteOnModes = tuple[Note, EvaluatedFigures]


def _first_discrepancy(
    text: str, evaluated: EvaluatedFigures, whole_spec: EvaluatedFigures | None
) -> Discrepancy | None:
    for statement in statements_in(text):
        discrepancy = evaluated.discrepancy(statement)
        if discrepancy and not (whole_spec and whole_spec.agrees(statement)):
            return discrepancy
    return None


def _ask(radios: str, found: Sequence[tuple[Note, Discrepancy]]) -> Observation:
    first, discrepancy = found[0]
    others = len({note.text for note, _ in found}) - 1
    more = f" (and {others} more like it)" if others else ""
    message = (
        f"{radios}: {quoted(first.text)}{more} is not read, and {evaluated_instead(discrepancy)}. "
        "Does it apply? If so, put it in a column or in the spec."
    )
    keys = {f"{note.text}|{discrepancy_key(discrepancy)}" for note, discrepancy in found}
    return Observation(message, first.place, "|".join([radios, *sorted(keys)]))


def ask_about_notes(
    radios: str, notes: Iterable[NoteOnModes], whole_spec: EvaluatedFigures | None = None
) -> Iterator[Observation]:
    """Ask once for each topic whose notes state something worse than is evaluated.

    Given `whole_spec`, a figure that any radio is evaluated with is taken to be about that radio.
    """
    by_topic = defaultdict(list)
    is_worth_reading: dict[str, bool] = {}
    characters = 0
    for note, evaluated in notes:
        if note.text not in is_worth_reading:
            is_worth_reading[note.text] = may_have_statement(note.text[:_MOST_CHARACTERS])
            characters += len(note.text)
        if is_worth_reading[note.text]:
            characters += _CHARACTERS_PER_COMPARISON
        if characters > _MOST_CHARACTERS:
            message = f"{radios}: there is more unread text than can be checked. Does any matter?"
            yield Observation(message, note.place, f"{radios}|{note.text[:200]}")
            break
        if not is_worth_reading[note.text]:
            continue
        if discrepancy := _first_discrepancy(note.text, evaluated, whole_spec):
            by_topic[note.topic or note.text].append((note, discrepancy))
    for found in by_topic.values():
        yield _ask(radios, found)


def without_middle_numbers(cells: Collection[str]) -> set[str]:
    """Of plain numbers keep only the lowest and the highest, since one of them is the worst."""
    values = {}
    for cell in filter(_DIGITS_ONLY.fullmatch, cells):
        with suppress(ValueError):
            values[cell] = numbers.amount(cell, "").number
    kept = set(cells) - values.keys()
    if values:
        kept |= {min(values, key=values.__getitem__), max(values, key=values.__getitem__)}
    return kept


def _names_quantity(text: str) -> bool:
    words = parse_header(text)
    return bool(
        words.units or words.tags & (tags_in_group("quantity") | tags_in_group("lab") | {"tune-up"})
    )


def _label_after(label: str, cell: str) -> str:
    """Move on to a cell of text: a unit adds to the label before it, and all else replaces it."""
    unit = unit_of(cell)
    return f"{label} ({unit})"[-100:] if unit else cell[:100]


def _label_and_unit(line: Line, index: int, left: str, above: str) -> tuple[str, str]:
    """Choose the label for a figure, and find its unit if that has the next cell."""
    label = next((text for text in (left, above) if text and _names_quantity(text)), above or left)
    unit = "" if units_in_cell(line.cells[index]) else unit_of(line.cell(index + 1)) or ""
    return label, unit


def notes_in_loose_cells(
    grid: Grid, lines: Iterable[Line], ranges_read: Collection[CellRange] = ()
) -> list[Note]:
    """Make notes of cells outside any table.

    A bare figure goes with the words at its left or above: "Gain | 5 | dBi" gives "Gain 5 dbi".
    """
    notes: list[Note] = []
    above: dict[int, str] = defaultdict(str)
    figures: dict[tuple[str, str], dict[str, Place]] = defaultdict(dict)
    for line in lines:
        left = previous = ""
        for index, cell in enumerate(line.cells):
            if not cell:
                continue
            was_read = any(
                line.number in rows and index in columns for rows, columns in ranges_read
            )
            if not is_figure(cell):
                above[index], left = _label_after(above[index], cell), _label_after(left, cell)
                if not was_read and cell != previous:
                    notes.append(Note(cell, grid.place(line, index)))
            elif not was_read:
                places = figures[_label_and_unit(line, index, left, above[index])]
                places.setdefault(cell, grid.place(line, index))
            previous = cell
    for (label, unit), places in figures.items():
        for cell in sorted(without_middle_numbers(places)):
            notes.append(Note(f"{label} {cell} {unit}".strip(), places[cell], label))
    return notes
