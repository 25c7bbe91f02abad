"""A measured figure beside its target."""

from collections.abc import Callable
from statistics import median
from typing import NamedTuple


class Row(NamedTuple):
    work: str
    measured: str
    target: str = ""
    met: bool = True


def quotient(above_s: float, below_s: float) -> str:
    return f"{above_s:.2f} s / {below_s:.2f} s = {above_s / below_s:.2f}"


def ratio(work: str, ours_s: float, other_s: float, most: float) -> Row:
    return Row(work, quotient(ours_s, other_s), f"≤ {most}", ours_s / other_s <= most)


def side_by_side(rounds: int, *runs: Callable[[], float]) -> list[float]:
    """Medians of runs taken in turn, so that a slow minute weighs on all alike."""
    taken = [[run() for run in runs] for _ in range(rounds)]
    return [median(column) for column in zip(*taken, strict=True)]
