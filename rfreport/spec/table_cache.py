"""Keeps the reading of power tables from one load of a spec to the next, for the workbench."""

from collections import Counter
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

from rfreport.common import limits
from rfreport.errors import Place

if TYPE_CHECKING:
    from rfreport.spec.context import LoadContext
    from rfreport.tables.files.table_files import OpenFiles

Value = TypeVar("Value")


class _Reading(NamedTuple):
    """What one step was given, what it returned, and all that it left in the LoadContext."""

    inputs: object
    value: Any
    evidence: list[object]
    assumed_encodings: list[Place]
    spent_values: int
    spent_characters: int
    # These three are whole, as they stood after the step.
    totals: Counter[str]
    characters: dict[str, Place]
    table_files: "OpenFiles"

    def fits_budget(self, context: "LoadContext") -> bool:
        return (
            context.budget.values + self.spent_values <= limits.VALUES
            and context.budget.characters + self.spent_characters <= limits.CHARACTERS
        )

    def replay(self, context: "LoadContext") -> None:
        """Leave the context as the step itself would."""
        context.evidence += self.evidence
        context.assumed_encodings += self.assumed_encodings
        context.budget.values += self.spent_values
        context.budget.characters += self.spent_characters
        context.totals = self.totals.copy()
        context.characters |= self.characters
        context.table_files |= self.table_files


def _record(inputs: object, read: Callable[[], object], context: "LoadContext") -> _Reading:
    evidence_before, encodings_before = len(context.evidence), len(context.assumed_encodings)
    values_before, characters_before = context.budget.values, context.budget.characters
    value = read()
    return _Reading(
        inputs=inputs,
        value=value,
        evidence=context.evidence[evidence_before:],
        assumed_encodings=context.assumed_encodings[encodings_before:],
        spent_values=context.budget.values - values_before,
        spent_characters=context.budget.characters - characters_before,
        totals=context.totals.copy(),
        characters=context.characters.copy(),
        table_files=context.table_files.copy(),
    )


class TableCache:
    """The last reading of each radio's table. One thread at a time may use it.

    A reading is used again only if all its inputs are equal, the file's bytes among them.
    """

    def __init__(self) -> None:
        self._readings: dict[object, _Reading] = {}
        self._of_bases: dict[int, TableCache] = {}

    def for_base(self, number: int) -> "TableCache":
        """Give the cache for one of the spec's bases, whose steps have the same names."""
        return self._of_bases.setdefault(number, TableCache())

    def read(
        self, step: object, inputs: object, read: Callable[[], Value], context: "LoadContext"
    ) -> Value:
        """Call `read`, unless the same `step` of the last load had the same inputs.

        `inputs` must hold all that `read` depends on, apart from the context. A reading that finds
        an error is not kept.
        """
        inputs = (
            inputs,
            context.totals.copy(),
            context.characters.copy(),
            context.table_files.copy(),
        )
        reading = self._readings.get(step)
        if reading and reading.inputs == inputs and reading.fits_budget(context):
            reading.replay(context)
        else:
            problems_before = context.problems.count
            reading = _record(inputs, read, context)
            if context.problems.count == problems_before:
                self._readings[step] = reading
        value: Value = reading.value
        return value
