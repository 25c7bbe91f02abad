"""Formats the worst case of each radio, as a table and as the bars of the chart."""

from collections.abc import Iterable
from itertools import accumulate, pairwise
from typing import NamedTuple

from rfreport.common import printing
from rfreport.evaluation.worst_cases import LimitShare, ShareBasis, worst_row
from rfreport.render import labels, sums
from rfreport.render.grid import ColumnHeading, PrintedTable, TableLine, grid
from rfreport.result import Assessment
from rfreport.rules.base import RuleSet

# The limit stands at a percentage of the chart's width, further left where a bar is longer.
_LIMIT_AT_MOST, _LIMIT_AT_LEAST = 80, 20
_CUT_AT = 2.45  # times the limit: the room that is left for a bar that must be cut
_LEAST_SEEN = 0.3  # the shortest visible bar, in percent of the chart

# Any other share is described by the title of its method.
_BASIS_TEXT: dict[ShareBasis, str] = {
    "half limit": "Half the field limit",
    "sum": "Sum",
    "highest": "Highest ratio",
    "density sum": "Sum of power densities",
}


class Bar(NamedTuple):
    """One bar of the summary chart: a radio, or a simultaneous combination."""

    name: str
    is_group: bool
    share: str
    passes: bool
    parts: list[tuple[float, float]]  # the start and width of each, in percent of the chart
    cut: bool  # it runs beyond the chart
    basis: str
    by_term: bool  # a radio that is drawn by its ratio in a sum, and not by its row
    plain_sum: bool  # its basis needs no mention


def _title(rules: RuleSet, name: str | None) -> str:
    method = rules.method(name)
    return method.title if method else "None applies"


def limit_at(shares: Iterable[LimitShare]) -> int:
    """Return where the limit stands, in percent of the width, for all of an exhibit's charts.

    The number is even, because half of the limit is marked too.
    """
    totals = [share.total for share in shares if share.total]
    # A bar that no scale could hold is cut, and must not squeeze the others.
    longest = max(
        (total if total * _LIMIT_AT_LEAST <= 100 else _CUT_AT for total in totals), default=1
    )
    return min(max(int(49 / max(longest, 0.5)) * 2, _LIMIT_AT_LEAST), _LIMIT_AT_MOST)


def bar_of(rules: RuleSet, share: LimitShare, limit_at: int) -> Bar:
    """Lay out one bar of a chart whose limit stands at `limit_at` percent of its width."""
    ratios = [] if share.total is None else share.parts or [share.total]
    ends = [min(max(end * limit_at, _LEAST_SEEN), 100) for end in accumulate(ratios)]
    basis = _BASIS_TEXT.get(share.basis) or _title(rules, share.method)
    return Bar(
        name=" + ".join(share.radios),
        is_group=bool(share.parts),
        share="not established" if share.total is None else printing.percent(share.total),
        passes=share.passes,
        parts=[(round(start, 2), round(end - start, 2)) for start, end in pairwise([0, *ends])],
        cut=(share.total or 0) * limit_at > 100,
        basis=f"{basis}, worst case: {share.position}" if share.position else basis,
        by_term=share.basis == "ratio in sum",
        plain_sum=share.basis == "sum" and not share.position,
    )


def worst_table(
    rules: RuleSet, assessment: Assessment, with_use: bool = False
) -> PrintedTable | None:
    """Build the table of each radio's worst row.

    `with_use` adds the distance and the duty cycle.
    """
    lines = []
    for radio in dict.fromkeys(row.radio for row in assessment.rows):
        row = worst_row(candidate for candidate in assessment.rows if candidate.radio == radio)
        use = [printing.plain(row.distance_mm), printing.duty(row.duty_cycle)]
        cells = [
            printing.plain(row.frequency_mhz),
            *(use if with_use else ["", ""]),
            _title(rules, row.method),
            *sums.figures(row),
            labels.verdict(row.passes),
        ]
        label = labels.label(row.radio, row.mode, row.antenna, row.position, row.place)
        lines.append(TableLine(cells, label, stressed=not row.passes))
    headings = [
        *(
            labels.FREQUENCY,
            ColumnHeading("Distance", "mm"),
            ColumnHeading("Duty cycle", "%"),
            labels.METHOD,
        ),
        *(*sums.FIGURES, labels.VERDICT),
    ]
    return grid(headings, lines, "Radio and worst-case mode")
