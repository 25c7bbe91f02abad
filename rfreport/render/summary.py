"""The worst case of each radio, as a table and as the bars of the chart."""

from collections.abc import Iterable, Sequence
from itertools import accumulate
from math import inf
from typing import NamedTuple

from rfreport.common import printing
from rfreport.common.units import MOBILE_FROM_MM, at_most
from rfreport.render import labels, sums
from rfreport.render.grid import Grid, Heading, Line, grid
from rfreport.result import Assessment, Group, Row
from rfreport.rules.base import RuleSet

# The limit stands at a percentage of the chart's width, further left where a bar is longer.
_LIMIT_AT_MOST, _LIMIT_AT_LEAST = 80, 20
_CUT_AT = 2.45
_LEAST_SEEN = 0.3


class Share(NamedTuple):
    """How much of its limit a radio or a group takes."""

    name: str
    basis: str
    total: float | None
    passes: bool
    terms: Sequence[float] = ()  # of a group
    by_term: bool = False  # a radio that is drawn by its term in a sum, and not by its row


class Bar(NamedTuple):
    name: str
    is_group: bool
    share: str
    passes: bool
    parts: list[tuple[float, float]]  # the start and width of each, in percent of the chart
    cut: bool  # it runs beyond the chart
    basis: str
    by_term: bool


def _badness(passes: bool, share: float | None) -> tuple[bool, float]:
    return not passes, inf if share is None else share


def worst_row(rows: Iterable[Row]) -> Row:
    return max(rows, key=lambda row: _badness(row.passes, row.share))


def _worst(shares: Iterable[Share]) -> list[Share]:
    worst: dict[str, Share] = {}
    for share in shares:
        both = worst.get(share.name, share), share
        worst[share.name] = max(both, key=lambda each: _badness(each.passes, each.total))
    return list(worst.values())


def _title(rules: RuleSet, name: str | None) -> str:
    method = rules.method(name)
    return method.title if method else "None applies"


def _radios(rules: RuleSet, assessment: Assessment) -> list[Share]:
    """A row that a sum takes by a kinder method is drawn by that one, as the sum's bar is."""
    terms, chargers = {}, {each.radio for each in assessment.checklists}
    summed = (term for group in assessment.groups if not group.exempt for term in group.terms)
    for term in sorted(summed, key=lambda term: inf if term.ratio is None else term.ratio):
        terms[term.radio] = term

    def share(row: Row) -> Share:
        halved = row.radio in chargers and row.share != row.ratio
        basis = "Half the field limit" if halved else _title(rules, row.method)
        own = Share(row.radio, basis, row.share, row.passes)
        term = terms.get(row.radio)
        if not (row.passes and row.share and term and term.ratio and term.ratio < row.share):
            return own
        # Under 20 cm, an estimated or a reported SAR says nothing of another row's exemption.
        method = rules.method(term.method)
        alike = method and method.kind == "exemption" and term.basis == method.title
        same_row = (term.mode, term.position) == (row.mode, row.position)
        if term.method == row.method or not (
            alike or same_row or row.distance_mm >= MOBILE_FROM_MM
        ):
            return own
        return Share(row.radio, _title(rules, term.method), term.ratio, True, by_term=True)

    return _worst(map(share, assessment.rows))


def _group(group: Group) -> Share:
    terms, total = [term.ratio or 0 for term in group.terms], group.ratio
    basis = "Sum" if group.combined == "sum" else "Highest term"
    if group.combined != "sum":
        terms = [max(terms)]
    if total and at_most(total, 1) and not at_most(group.density_ratio or 0, 1):
        total, terms, basis = (
            group.density_ratio,
            [group.density_ratio or 0],
            "Sum of power densities",
        )
    where = f", worst case: {group.position}" if group.position else ""
    return Share(" + ".join(group.radios), basis + where, total, group.passes, terms)


def shares_of(rules: RuleSet, assessment: Assessment) -> list[Share]:
    return [*_radios(rules, assessment), *_worst(map(_group, assessment.groups))]


def undercut(assessment: Assessment, shares: Sequence[Share]) -> bool:
    """Whether a sum's bar is shorter than that of one of its radios."""
    totals = {each.name: each.total for each in shares}
    return any(
        not at_most(totals.get(radio) or 0, total)
        for group in assessment.groups
        if (total := totals[" + ".join(group.radios)]) is not None
        for radio in group.radios
    )


def limit_at(shares: Iterable[Share]) -> int:
    """One scale for all of an exhibit's charts. It is even, since half of it is marked too."""
    totals = [each.total for each in shares if each.total]
    # A bar that no scale could hold is cut, and must not squeeze the others.
    longest = max((t if t * _LIMIT_AT_LEAST <= 100 else _CUT_AT for t in totals), default=1)
    return min(max(int(49 / max(longest, 0.5)) * 2, _LIMIT_AT_LEAST), _LIMIT_AT_MOST)


def bar_of(share: Share, scale: int) -> Bar:
    name, basis, total, passes, terms, by_term = share
    shares = [] if total is None else terms or [total]
    ends = [min(max(end * scale, _LEAST_SEEN), 100) for end in accumulate(shares)]
    return Bar(
        name=name,
        is_group=bool(terms),
        share="no figure" if total is None else printing.percent(total),
        passes=passes,
        parts=[(round(a, 2), round(b - a, 2)) for a, b in zip([0, *ends], ends, strict=False)],
        cut=(total or 0) * scale > 100,
        basis=basis,
        by_term=by_term,
    )


def worst_table(rules: RuleSet, assessment: Assessment, with_use: bool = False) -> Grid | None:
    """`with_use` adds the distance and the duty cycle."""
    lines = []
    for radio in dict.fromkeys(row.radio for row in assessment.rows):
        row = worst_row(each for each in assessment.rows if each.radio == radio)
        use = [printing.plain(row.distance_mm), printing.duty(row.duty_cycle)]
        cells = [
            printing.plain(row.frequency_mhz),
            *(use if with_use else ["", ""]),
            _title(rules, row.method),
            *sums.figures(row),
            labels.verdict(row.passes),
        ]
        label = labels.label(row.radio, row.mode, row.antenna, row.position, row.place)
        lines.append(Line(cells, label, stressed=not row.passes))
    headings = [
        *(labels.FREQUENCY, Heading("Distance", "mm"), Heading("Duty cycle", "%"), labels.METHOD),
        *(*sums.FIGURES, labels.VERDICT),
    ]
    return grid(headings, lines, "Radio and its worst mode")
