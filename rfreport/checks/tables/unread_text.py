"""Gathers the text that was not read, and doubts each piece that states something worse."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from typing import NamedTuple

from rfreport.checks import options
from rfreport.checks.context import CheckContext
from rfreport.checks.doubts import Doubt
from rfreport.checks.observation import Declaration, Observation
from rfreport.checks.prose.discrepancies import Discrepancy, EvaluatedFigures
from rfreport.checks.prose.edits import setting_stated, transmit_together
from rfreport.checks.prose.readings import doubt_about
from rfreport.checks.prose.wording import evaluated_instead, question_about
from rfreport.checks.question_ids import discrepancy_key
from rfreport.common import printing
from rfreport.errors import Place, quoted
from rfreport.inputs import Mode, Radio
from rfreport.quantities import numbers
from rfreport.result import Option
from rfreport.tables.cell_text import is_figure, unit_of, units_in_cell
from rfreport.tables.files.grid import Grid, Line
from rfreport.tables.header_words import parse_header, tags_in_group
from rfreport.tables.prose_figures import may_have_statement, statements_in
from rfreport.tables.request import CellRange

# So much text is looked through. Beyond that, the rest is asked about as a whole.
_MOST_CHARACTERS = 900_000
_CHARACTERS_PER_COMPARISON = 10
_MODES_FOR_EDIT = 200  # enough to see where a long table takes a setting from
_NUMBER_WITH_REMARK = re.compile(r"[-+]?[\d.,]+ ?\(")
_DIGITS_ONLY = re.compile(r"-?\d+(\.\d+)?")


class UnreadText(NamedTuple):
    """A piece of text that gave no figure."""

    text: str
    place: Place
    topic: str = ""  # texts of one topic, such as a column, make one question


# A text, and the modes that it may speak of.
TextOnModes = tuple[UnreadText, EvaluatedFigures]


class _WorseText(NamedTuple):
    unread: UnreadText
    discrepancies: Sequence[Discrepancy]  # the first goes into the message and the id
    modes: Sequence[Mode]


def _discrepancies(
    text: str, evaluated: EvaluatedFigures, whole_spec: EvaluatedFigures | None
) -> Iterator[Discrepancy]:
    for statement in statements_in(text):
        discrepancy = evaluated.discrepancy(statement)
        if discrepancy and not (whole_spec and whole_spec.agrees(statement)):
            yield discrepancy


def _edits(context: CheckContext, radios: Sequence[Radio], worse: _WorseText) -> list[Option]:
    kinds = [discrepancy.kind for discrepancy in worse.discrepancies]
    if kinds[0] in ("says-together", "says-bands-together"):
        return [transmit_together(context, within_radio="says-bands-together" in kinds)]
    edits = []
    for radio in radios:
        label = "Yes" if len(radios) == 1 else f"Yes, to {radio.name}"
        modes = worse.modes if len(radios) == 1 else radio.modes
        edits.append(setting_stated(label, radio, modes[:_MODES_FOR_EDIT], worse.discrepancies[0]))
    label = "Yes: correct the table's figures or headers to match"
    return list(filter(None, edits)) or [options.edit_table(label, worse.unread.place)]


def _question(
    context: CheckContext, radios: Sequence[Radio], found: Sequence[_WorseText]
) -> Observation:
    first, names = found[0], printing.listed(radio.name for radio in radios)
    others = len({worse.unread.text for worse in found}) - 1
    text = quoted(first.unread.text) + (f" (and {others} more like it)" if others else "")
    keys = {f"{worse.unread.text}|{discrepancy_key(worse.discrepancies[0])}" for worse in found}
    return Observation(
        f"{names}: the table's file says {text}, but {evaluated_instead(first.discrepancies[0])}.",
        first.unread.place,
        id_key="|".join([names, *sorted(keys)]),
        question=question_about(first.discrepancies[0]),
        edits=_edits(context, radios, first),
        declaration=Declaration("No", f"The evaluation of {names} is not affected by {text}."),
        modes=first.modes,
    )


def _too_much_text(radios: Sequence[Radio], unread: UnreadText) -> Observation:
    names = printing.listed(radio.name for radio in radios)
    return Observation(
        f"{names}: the table's file has more text than can be checked.",
        unread.place,
        id_key=f"{names}|{unread.text[:200]}",
        question="Does the rest of it state a worse figure than the table?",
        edits=[options.edit_table("Yes: put that figure in the table", unread.place)],
        declaration=Declaration("No", "No text in the file states a worse figure than the table."),
    )


def doubts_about_texts(
    context: CheckContext,
    radios: Sequence[Radio],
    texts: Iterable[TextOnModes],
    whole_spec: EvaluatedFigures | None = None,
) -> Iterator[Doubt]:
    """Find a doubt for each topic whose texts state something worse than is evaluated.

    Given `whole_spec`, a figure that any radio is evaluated with is taken to be about that radio.
    """
    by_topic = defaultdict(list)
    is_worth_reading: dict[str, bool] = {}
    characters = 0
    for unread, evaluated in texts:
        if unread.text not in is_worth_reading:
            is_worth_reading[unread.text] = may_have_statement(unread.text[:_MOST_CHARACTERS])
            characters += len(unread.text)
        if is_worth_reading[unread.text]:
            characters += _CHARACTERS_PER_COMPARISON
        if characters > _MOST_CHARACTERS:
            yield Doubt(partial(_too_much_text, radios, unread), changes=())
            break
        if not is_worth_reading[unread.text]:
            continue
        if discrepancies := list(_discrepancies(unread.text, evaluated, whole_spec)):
            worse = _WorseText(unread, discrepancies, evaluated.modes)
            by_topic[unread.topic or unread.text].append(worse)
    for found in by_topic.values():
        stated = [
            (worse.unread.text, discrepancy, worse.modes)
            for worse in found
            for discrepancy in worse.discrepancies
        ]
        yield doubt_about(partial(_question, context, radios, found), stated)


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


def texts_in_loose_cells(
    grid: Grid, lines: Iterable[Line], ranges_read: Collection[CellRange] = ()
) -> list[UnreadText]:
    """Gather the text of cells outside any table.

    A bare figure goes with the words at its left or above: "Gain | 5 | dBi" gives "Gain 5 dbi".
    """
    texts: list[UnreadText] = []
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
                # "36 (HP)" states a figure only together with its name, "Output power (dBm)".
                if not was_read and _NUMBER_WITH_REMARK.match(cell) and _names_quantity(left):
                    named = f"{left} ({unit})" if (unit := unit_of(line.cell(index + 1))) else left
                    texts.append(UnreadText(f"{named} {cell}", grid.place(line, index)))
                above[index], left = _label_after(above[index], cell), _label_after(left, cell)
                if not was_read and cell != previous:
                    texts.append(UnreadText(cell, grid.place(line, index)))
            elif not was_read:
                places = figures[_label_and_unit(line, index, left, above[index])]
                places.setdefault(cell, grid.place(line, index))
            previous = cell
    for (label, unit), places in figures.items():
        for cell in sorted(without_middle_numbers(places)):
            texts.append(UnreadText(f"{label} {cell} {unit}".strip(), places[cell], label))
    return texts
