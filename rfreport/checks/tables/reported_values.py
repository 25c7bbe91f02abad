"""Tries every SAR and power density of a table that is not evaluated as it may be meant.

A figure may stand in a row with no power or in a second column, may still need scaling to the
tune-up power, or may be another quantity than its limit is for.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from rfreport.checks import mode_changes
from rfreport.checks.context import CheckContext
from rfreport.checks.doubts import Doubt
from rfreport.checks.tables.edits import give_role, in_table
from rfreport.checks.tables.row_questions import RowQuestion, doubts_by_topic
from rfreport.checks.what_if import Step, TrialChange
from rfreport.common import printing
from rfreport.common.units import from_db
from rfreport.errors import Place, quoted
from rfreport.inputs import Mode
from rfreport.quantities import numbers
from rfreport.rules.measured_sar import HIGHEST_MHZ
from rfreport.spec.reported_figures import REPORTED_KEYS, parse_reported
from rfreport.spec.sar_table_columns import is_absorbed_density
from rfreport.spec.table_evidence import RadioTable, ResolvedRow
from rfreport.tables.cell_text import dimension_of
from rfreport.tables.columns.column import Column
from rfreport.tables.read_sheet import Sheet
from rfreport.tables.structure.blocks import row_text

_UNITS = {"sar": "W/kg", "sar_10g": "W/kg", "power_density": "W/m²"}
_SCALED = re.compile("reported|scaled|adjusted|corrected|normali[sz]ed|extrapolated", re.IGNORECASE)
_SCALING_FACTOR = re.compile("scal(?:e|ing)|factor", re.IGNORECASE)
_LEADING_NUMBER = re.compile(r"\+?[\d.,]*\d")
_MASS = re.compile(r"(?<![\d.,])(10?|ten|one)[ -]?(?:g|gm|grams?)(?![a-z])", re.IGNORECASE)
# A lab rounds its powers, its factors and its SAR.
_ROUNDING = 1.02


class _Figure(NamedTuple):
    """A row's evaluated SAR or power density."""

    row: ResolvedRow
    key: str
    column: Column
    value: float  # W/kg or W/m²
    modes: Sequence[Mode]  # at the row's own position, if it has one
    other_columns: Sequence[Column]  # those of its table that are not evaluated


def _at_position(modes: Sequence[Mode], label: str) -> Sequence[Mode]:
    """Keep the modes at the position that a label names; all of them, if it names none."""
    name = " ".join(label.casefold().split())
    return [mode for mode in modes if (mode.position or "").casefold() == name] or modes


def _in_range_of(key: str, modes: Sequence[Mode]) -> list[Mode]:
    """Keep the modes above 6 GHz for a power density, and those up to it for a SAR."""
    return [
        mode
        for mode in modes
        if not mode.fields
        if any(
            (mhz > HIGHEST_MHZ) == (key == "power_density")
            for span in mode.frequencies_mhz
            for mhz in span
        )
    ]


def _raised_to(key: str, value: float, modes: Sequence[Mode]) -> TrialChange:
    raise_figure = partial(mode_changes.with_reported_at_least, key=key, figure=value)
    # A figure that a mode did not have could make it pass, so the mode is also tried without it.
    return TrialChange(_in_range_of(key, modes), raise_figure, Step.BOUND, one_of=key)


def _figure_text(key: str, value: float) -> str:
    return f"{printing.plain(value, 3)} {_UNITS[key]}"


def _key_of(column: Column) -> str | None:
    """Give the key of the figures in a column of SARs or power densities, other than limits."""
    if column.role in REPORTED_KEYS:
        return column.role
    if column.heading.has("limit", "threshold", "calculated", "margin", "unrelated"):
        return None
    sar_key = "sar_10g" if column.heading.has("ten-gram") else "sar"
    dimension = dimension_of(column.unit or column.cells.unit)
    return {"sar": sar_key, "density": "power_density"}.get(dimension)


def _in_rows_without_power(table: RadioTable, sheet: Sheet) -> Iterator[RowQuestion]:
    """Try the figure of a row such as "802.11b, 2462, -, 1.7" on the table's other rows."""
    skipped, modes = set(map(id, sheet.lines_without_power)), table.modes
    for block, column in sheet.columns if skipped else ():
        key = _key_of(column)
        if not key or column.use == "compared":
            continue
        places = [own for of, own in sheet.columns if of is block and own.role == "position"]
        for line in (entry.line for entry in block.body if id(entry.line) in skipped):
            if value := parse_reported(key, line.cell(column.position), column.unit):
                place = sheet.grid.place(line, column.position, column.title)
                position = line.cell(places[0].position) if places else ""
                yield RowQuestion(
                    "reported figure without power",
                    f"{position} {_figure_text(key, value)}",
                    place,
                    f"a row with {_figure_text(key, value)} has no power, so it is not evaluated.",
                    "Is that figure a result for this product?",
                    [in_table("Yes: fill in the row's power", place)],
                    "The rows with no power hold no results for this product.",
                    _raised_to(key, value, _at_position(modes, position)),
                    states_figure=True,
                )


def _factor_in_cell(row: ResolvedRow, column: Column) -> float:
    """Read a cell such as "1.12*". No factor is in the thousands, so "1,250" is 1.25."""
    found = _LEADING_NUMBER.match(row.source.cell(column))
    return (found and numbers.plain_number(numbers.with_decimal_points(found[0]))) or 0


def _measured_mw(row: ResolvedRow) -> float | None:
    """Give the power at which a row was tested. Beside "Tune-up limit", a plain "Power" is that."""
    role = row.source.power_columns.first.role
    has_maximum = any(cell.column.role == "maximum" for cell in row.figures.compared)
    if row.written.power and (role == "measured_power" or (role == "power" and has_maximum)):
        return row.written.measured_power or row.written.power.nominal_mw
    return row.written.measured_power


def _scaling_factor(figure: _Figure) -> float:
    """Give the factor from the measured power to the tune-up maximum, with any for duty cycle."""
    row = figure.row
    power_factors, duty_factors = [1.0], [1.0]
    if measured_mw := _measured_mw(row):
        power_factors.append(figure.modes[0].level.maximum_mw / measured_mw)
    for column in figure.other_columns:
        if _SCALING_FACTOR.search(column.title) and column.unit in ("", "db"):
            number = _factor_in_cell(row, column)
            factors = duty_factors if column.heading.has("duty") else power_factors
            factors.append(from_db(min(number, 100)) if column.unit else number)
    return max(power_factors) * max(duty_factors)


def _others_in_row(figure: _Figure) -> Iterator[tuple[Column, float]]:
    """Go through the row's other figures for the same quantity."""
    for column in figure.other_columns:
        cell = figure.row.source.cell(column)
        if _key_of(column) == figure.key and (
            value := parse_reported(figure.key, cell, column.unit)
        ):
            yield column, value


def _not_scaled(figure: _Figure) -> Iterator[RowQuestion]:
    """Scale the row's measured figure; or the evaluated one, unless it is headed as scaled."""
    measured = [pair for pair in _others_in_row(figure) if pair[0].heading.has("measured")]
    if not measured and not _SCALED.search(figure.column.title):
        measured = [(figure.column, figure.value)]
    for column, value in measured:
        factor = _scaling_factor(figure)
        if factor > 1 and value * factor > figure.value * _ROUNDING:
            evaluated = _figure_text(figure.key, figure.value)
            scaled = _figure_text(figure.key, value * factor)
            place = figure.row.source.place(figure.column)
            yield RowQuestion(
                "reported figure not scaled",
                f"{evaluated} {scaled}",
                place,
                f"{evaluated} is evaluated, but {quoted(column.title)} gives {scaled} when it is "
                f"scaled by its row's factor of {printing.plain(factor, 2)}.",
                "Does the evaluated figure still need scaling to the tune-up maximum?",
                [in_table('Yes: give the scaled figures, and head them "Reported"', place)],
                f"The figures under {quoted(figure.column.title)} are scaled to the tune-up "
                "maximum.",
                _raised_to(figure.key, value * factor, figure.modes),
                states_figure=True,
            )


def _higher_density_beside(figure: _Figure) -> Iterator[RowQuestion]:
    for column, value in _others_in_row(figure) if figure.key == "power_density" else ():
        if value > figure.value:
            evaluated, higher = (_figure_text(figure.key, own) for own in (figure.value, value))
            place = figure.row.source.place(column)
            yield RowQuestion(
                "higher power density",
                f"{evaluated} {higher}",
                place,
                f"{evaluated} is evaluated, but {quoted(column.title)} has {higher}.",
                "Is the higher figure an incident power density of this product?",
                [in_table(f"Yes: put it under {quoted(figure.column.title)}", place)],
                f"{quoted(figure.column.title)} holds the highest incident power density.",
                _raised_to(figure.key, value, figure.modes),
            )


def _absorbed_density(figure: _Figure) -> Iterator[RowQuestion]:
    column = figure.column
    if figure.key == "power_density" and is_absorbed_density(column):
        yield RowQuestion(
            "absorbed power density",
            f"{column.title} {figure.value}",
            column.place,
            f"{quoted(column.title)} is compared with the limit for incident power density, "
            "which is usually higher than the absorbed.",
            "Is it an absorbed power density?",
            [in_table("Yes: give the incident power density in its place", column.place)],
            f"{quoted(column.title)} holds the incident power density.",
            TrialChange(figure.modes, _without_density),
        )


def _without_density(mode: Mode) -> Mode:
    return mode_changes.with_fields(mode, power_density_w_m2=None)


def _with_sar_over_10_g(mode: Mode) -> Mode:
    sar_w_kg = mode.sar_w_kg or mode.sar_10g_w_kg
    return mode_changes.with_fields(mode, sar_w_kg=None, sar_10g_w_kg=sar_w_kg)


def _masses_g(text: str) -> set[int]:
    return {10 if mass.lower() in ("10", "ten") else 1 for mass in _MASS.findall(text)}


def _ten_gram_note(sheet: Sheet) -> tuple[str, Place] | None:
    """Find a sheet's name, a title or a footnote that speaks of 10 g, and not of 1 g."""
    texts = [(sheet.grid.sheet or "", sheet.grid.row_place(1))]
    for line in (*sheet.shape.titles, *sheet.shape.notes):
        texts.append((row_text(line), sheet.grid.row_place(line.number)))
    return next((pair for pair in texts if _masses_g(pair[0]) == {10}), None)


def _texts_on_mass(figure: _Figure) -> Iterator[tuple[str, Place]]:
    """Go through the header, the cells and the section heading that may give a SAR's mass."""
    source = figure.row.source
    yield figure.column.title, figure.column.place
    for column in figure.other_columns:
        cell = source.cell(column)
        is_bare_mass = cell in ("1", "10") and re.search(r"mass|\(g\)", column.title.lower())
        yield f"{cell} g" if is_bare_mass else cell, source.place(column)
    yield source.section_title, figure.column.place


def _over_10_g(figure: _Figure, note: tuple[str, Place] | None) -> Iterator[RowQuestion]:
    """Try a SAR as one over 10 g, if the nearest text that gives a mass says so."""
    if figure.key != "sar" or "sar_10g" in figure.row.source.layout.inputs:
        return
    found = next((pair for pair in _texts_on_mass(figure) if _masses_g(pair[0])), note)
    if found and _masses_g(found[0]) == {10}:
        column = figure.column
        yield RowQuestion(
            "SAR over 10 g",
            f"{column.title} {figure.value}",
            found[1],
            f"{quoted(column.title)} is read as SAR over 1 g, but the table says "
            f"{quoted(found[0])}.",
            "Are these SARs averaged over 10 g?",
            [give_role("Yes", column, "sar_10g")],
            f"The figures under {quoted(column.title)} are averaged over 1 g.",
            TrialChange(figure.modes, _with_sar_over_10_g),
        )


def _evaluated_figures(table: RadioTable, sheet: Sheet) -> Iterator[_Figure]:
    other_columns = defaultdict(list)
    for block, column in sheet.columns:
        if column.use != "evaluated":
            other_columns[id(block)].append(column)
    for row in (row for row in table.rows if row.source.grid is sheet.grid and row.modes):
        for key in (key for key in REPORTED_KEYS if key in row.figures.values):
            yield _Figure(
                row,
                key,
                row.source.layout.inputs[key].first,
                parse_reported(key, str(row.figures.values[key])),
                _at_position(row.modes, row.source.label("position")),
                other_columns[id(row.source.block)],
            )


def _questions(table: RadioTable, sheet: Sheet) -> Iterator[RowQuestion]:
    if not any(column.role in REPORTED_KEYS for _, column in sheet.columns):
        return
    yield from _in_rows_without_power(table, sheet)
    finders: tuple[Callable[[_Figure], Iterator[RowQuestion]], ...] = (
        _not_scaled,
        _higher_density_beside,
        _absorbed_density,
        partial(_over_10_g, note=_ten_gram_note(sheet)),
    )
    for figure in _evaluated_figures(table, sheet):
        for find in finders if _in_range_of(figure.key, figure.modes) else ():
            yield from find(figure)


def reported_figure_may_be_worse(context: CheckContext) -> Iterator[Doubt]:
    """Try each SAR and power density of a table in its worst plausible reading."""
    for table in context.evidence(RadioTable):
        questions = (found for sheet in table.table.sheets for found in _questions(table, sheet))
        yield from doubts_by_topic(context, table, questions)
