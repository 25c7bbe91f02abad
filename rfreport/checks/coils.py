"""Asks about a charger whose coils are each under half the FCC's limit, but not together."""

from collections.abc import Iterator

from rfreport.checks import options
from rfreport.checks.context import CheckContext
from rfreport.checks.observation import Declaration, Observation
from rfreport.common import printing
from rfreport.common.units import at_most
from rfreport.evaluation.rows import EvaluatedRow
from rfreport.rules import fcc, fcc_fields


def _question(coils: list[EvaluatedRow], share: float) -> Observation:
    names = printing.listed(row.radio.name for row in coils)
    uncleared = next(row.radio for row in coils if not fcc_fields.has_inquiry(row.evaluation))
    place = uncleared.origin.of("charger")
    return Observation(
        f"{names} together reach {printing.percent(share)} of the field limit. Without a KDB "
        f"inquiry, {fcc_fields.KDB} requires less than 50 % from all coils that run together.",
        place,
        id_key=f"{names}|{share:.4g}",
        question="Has a KDB inquiry been made?",
        edits=[options.add_key("Yes", place, "inquiry", hint="<its number>")],
        declaration=Declaration(
            "No, but the coils were also measured together",
            f"With {names} operating simultaneously, the measured fields are below 50 % of "
            "the limits.",
            is_printed=True,
            regime=fcc.REGIME,
        ),
        modes=[row.mode for row in coils],
    )


def coils_over_half_together(context: CheckContext) -> Iterator[Observation]:
    """Ask about each passing combination whose coils together miss the KDB's condition."""
    totals = (total for run in context.runs if run.rules.checklist for total in run.sums)
    for total in totals:
        coils = [row for _, row, _ in total.contributions if row and row.radio.charger]
        share = fcc_fields.share_together([row.evaluation for row in coils])
        is_passed = total.passes and all(row.evaluation.passes for row in coils)
        if share and is_passed and at_most(fcc_fields.CHARGER_SHARE, share):
            yield _question(coils, share)
