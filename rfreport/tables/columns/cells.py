"""A summary of the cells of one column, from which its role is recognised."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from rfreport.tables.cell_text import dimension_of, has_content, is_figure, units_in_cell

# How many different cells are examined, by the costly tests and by the cheap one for figures.
SAMPLE_CELLS = 50
_MAX_CELLS_SEARCHED = 2000


class Cells(NamedTuple):
    """The different cells of a column, in their order of appearance."""

    texts: Sequence[str]  # none is empty or "N/A"
    figures: Sequence[str]  # those among the first texts that are numbers, with or without a unit

    @property
    def unit(self) -> str:
        """The most common unit in the cells, or "" if they have none."""
        sample = self.figures[:SAMPLE_CELLS]
        units = Counter(unit for cell in sample for unit in units_in_cell(cell)[:1])
        return units.most_common(1)[0][0] if units else ""

    @property
    def dimension(self) -> str:
        """What the most common unit in the cells measures: "power" for "17 dBm"."""
        return dimension_of(self.unit)


def summarise_cells(cells: Iterable[str]) -> Cells:
    """Drop the repeated and empty cells of a column, and pick out its figures."""
    texts = [cell for cell in dict.fromkeys(cells) if has_content(cell)]
    figures = [cell for cell in texts[:_MAX_CELLS_SEARCHED] if is_figure(cell)]
    return Cells(texts, figures)
