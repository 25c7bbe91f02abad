"""Picks the worst case of each radio and each simultaneous combination, for the summary."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from math import inf, isclose
from typing import Literal, NamedTuple

from rfreport.common.units import MOBILE_FROM_MM, at_most, to_db
from rfreport.result import Assessment, Group, GroupTerm, Row
from rfreport.rules.base import RuleSet

# What a share is: a row's own ratio, a charger's field against half its limit, or a radio's
# exposure ratio in a sum; or a combination's sum, greatest ratio, or sum of power densities.
ShareBasis = Literal["row", "half limit", "ratio in sum", "sum", "highest", "density sum"]
MarginBasis = Literal["row", "sum", "printed sum"]


class LimitShare(NamedTuple):
    """How much of its limit a radio, or a simultaneous combination, takes. 1 is the limit."""

    radios: tuple[str, ...]
    basis: ShareBasis
    total: float | None
    passes: bool
    method: str | None = None  # of a radio
    parts: Sequence[float] = ()  # of a combination: the ratios that make up the total
    position: str | None = None  # of a combination


def worst_row(rows: Iterable[Row]) -> Row:
    """Return the row with the greatest share of its limit. Any fail outranks any pass."""
    return max(rows, key=lambda row: severity(row.passes, row.share))


def limit_shares(rules: RuleSet, assessment: Assessment) -> list[LimitShare]:
    """Return the worst case of each radio, then that of each simultaneous combination."""
    chargers = {checklist.radio for checklist in assessment.checklists}
    summed = [term for group in assessment.groups if not group.exempt for term in group.terms]
    summed.sort(key=lambda term: inf if term.ratio is None else term.ratio)
    greatest_in_sum = {term.radio: term for term in summed}
    rows_by_radio = defaultdict(list)
    for row in assessment.rows:
        rows_by_radio[row.radio].append(row)
    radios = (
        _row_share(rules, row, greatest_in_sum.get(radio), radio in chargers)
        for radio, rows in rows_by_radio.items()
        # In a sum, a row may be shown by a lower ratio, so that another row becomes the worst.
        for row in (rows if radio in greatest_in_sum else [worst_row(rows)])
    )
    return [*_keep_worst(radios), *_keep_worst(map(_combination_share, assessment.groups))]


def has_sum_below_radio(shares: Sequence[LimitShare]) -> bool:
    """Return whether some combination's share is less than that of one of its own radios."""
    radio_totals = {share.radios[0]: share.total for share in shares if not share.parts}
    return any(
        not at_most(radio_totals.get(radio) or 0, share.total)
        for share in shares
        if share.parts and share.total is not None
        for radio in share.radios
    )


def margin_limiter(assessment: Assessment) -> Row | Group | None:
    """Return the row or the combination that reaches its limit first as the power rises."""
    row, group = assessment.spare_row, assessment.spare_group
    group_ratio = (group and group.worst_ratio) or 0
    return group if group_ratio > ((row and row.share) or 0) else row


def margin_basis(assessment: Assessment) -> MarginBasis:
    """Return what a reviewer can check the power margin against.

    It is a "printed sum" if the margin is just the greatest sum in the results, in decibels.
    """
    if not isinstance(margin_limiter(assessment), Group):
        return "row"
    greatest_sum = max(group.ratio or inf for group in assessment.groups)
    follows = isclose(-to_db(greatest_sum), assessment.spare_db or 0, abs_tol=0.011)
    return "printed sum" if follows else "sum"


def severity(passes: bool, share: float | None) -> tuple[bool, float]:
    """Rank a result. Any fail outranks any pass, and an unknown share outranks a known one."""
    return not passes, inf if share is None else share


def _keep_worst(shares: Iterable[LimitShare]) -> list[LimitShare]:
    """Keep one share for each radio or combination: the worst."""
    by_radios = defaultdict(list)
    for share in shares:
        by_radios[share.radios].append(share)
    return [
        max(own, key=lambda share: severity(share.passes, share.total))
        for own in by_radios.values()
    ]


def _row_share(rules: RuleSet, row: Row, term: GroupTerm | None, is_charger: bool) -> LimitShare:
    """Return the row's share, or its radio's lower ratio in a sum, so that the two compare."""
    if term and _sum_uses_lower_ratio(rules, row, term):
        return LimitShare((row.radio,), "ratio in sum", term.ratio, True, term.method)
    basis: ShareBasis = "half limit" if is_charger and row.share != row.ratio else "row"
    return LimitShare((row.radio,), basis, row.share, row.passes, row.method)


def _sum_uses_lower_ratio(rules: RuleSet, row: Row, term: GroupTerm) -> bool:
    """Return whether a sum covers this passing row by another, less conservative method."""
    is_lower = row.share and term.ratio and term.ratio < row.share
    if not (row.passes and is_lower) or term.method == row.method:
        return False
    # Under 20 cm, an estimated or a reported SAR says nothing about another row's exemption.
    is_same_row = (term.mode, term.position) == (row.mode, row.position)
    return is_same_row or row.distance_mm >= MOBILE_FROM_MM or _is_exemption_ratio(rules, term)


def _is_exemption_ratio(rules: RuleSet, term: GroupTerm) -> bool:
    """Return whether it is an exemption's own ratio: not weighted, and not an estimated SAR."""
    method = rules.method(term.method)
    if method is None or method.kind != "exemption" or term.unit == "W/kg":
        return False
    return isclose((term.ratio or 0) * (term.limit or 0), term.value or 0)


def _combination_share(group: Group) -> LimitShare:
    """Return a combination's total, or its sum of power densities if only that one fails."""
    ratios = [term.ratio or 0 for term in group.terms]
    parts = ratios if group.combined == "sum" else [max(ratios)]
    share = LimitShare(
        group.radios, group.combined, group.ratio, group.passes, None, parts, group.position
    )
    density_ratio = group.density_ratio or 0
    if group.ratio and at_most(group.ratio, 1) and not at_most(density_ratio, 1):
        return share._replace(basis="density sum", total=density_ratio, parts=[density_ratio])
    return share
