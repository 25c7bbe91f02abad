"""Reports the cells that a lab computed in its power table, where they differ from our figures."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from rfreport.checks import options, question_ids
from rfreport.checks.context import CheckContext
from rfreport.checks.observation import Declaration, Observation
from rfreport.checks.tables.lab_differences import Difference, differences_in_row
from rfreport.checks.tables.our_figures import Evaluations
from rfreport.common import printing
from rfreport.errors import quoted
from rfreport.evaluation.rows import EvaluatedRow
from rfreport.inputs import LabFigure


def _evaluations_by_table_row(context: CheckContext) -> Iterable[Evaluations]:
    """Group the evaluated rows by the table row that they came from, if it has lab figures."""
    by_table_row = defaultdict(list)
    for rules, rows, _ in context.runs:
        for row in rows:
            if row.mode.origin.lab_figures:
                # The modes of one table row, for each antenna and position, share this tuple.
                by_table_row[id(row.mode.origin.lab_figures)].append((rules, row))
    return by_table_row.values()


def _describe(row: EvaluatedRow, figure: LabFigure, difference: Difference) -> Observation:
    """Describe one cell. It gets an id key if the lab's figure is the more conservative."""
    radio, mode, cell = row.radio.name, row.mode.name, quoted(figure.text)
    frequencies = ", ".join(printing.span(*span) for span in row.mode.frequencies_mhz)
    message = (
        f"{radio}, {mode} at {frequencies} MHz: "
        f"the table has {cell} where we compute {difference.ours}."
    )
    if difference.id_key is None:
        return Observation(message, figure.place)
    id_key = question_ids.LAB_CELL.format(
        radio=radio, mode=mode, frequencies=frequencies, cell=cell, ours=difference.id_key
    )
    return Observation(message, figure.place, id_key, modes=[row.mode])


def _one_question(cells: list[Observation]) -> Observation:
    """Ask once about several cells. A change in any of them reopens the question."""
    first, *others = cells
    more = f", here and in {len(others)} more of its cells" if others else ""
    return Observation(
        f"{first.message} The lab's is the more conservative{more}.",
        first.place,
        id_key="|".join(sorted({cell.id_key for cell in cells if cell.id_key})),
        question="Did the lab work from a worse power, gain or distance than we evaluate?",
        edits=[options.edit_table("Yes: give that input a column, or correct it", first.place)],
        declaration=Declaration(
            "No", "The inputs are right as evaluated, and the lab's result does not apply to them."
        ),
        modes=[mode for cell in cells for mode in cell.modes],
    )


def lab_figure_differs(context: CheckContext) -> Iterator[Observation]:
    """Warn of each lab figure that differs from ours, and ask if it is the more conservative.

    There is one question for each radio and kind of figure.
    """
    in_doubt: dict[tuple[str, str], list[Observation]] = defaultdict(list)
    for evaluations in _evaluations_by_table_row(context):
        row = evaluations[0][1]
        for figure, difference in differences_in_row(evaluations):
            cell = _describe(row, figure, difference)
            if cell.id_key:
                in_doubt[row.radio.name, figure.role].append(cell)
            else:
                yield cell
    yield from map(_one_question, in_doubt.values())
