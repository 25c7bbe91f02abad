"""Checks on the distance at which a SAR was measured, for the EU and Great Britain (EN 50566)."""

from collections.abc import Iterator

from rfreport.checks import options, question_ids
from rfreport.checks.context import CheckContext
from rfreport.checks.methods import methods_used
from rfreport.checks.observation import Declaration, Observation
from rfreport.common import printing
from rfreport.common.units import at_most
from rfreport.inputs import Mode, Radio
from rfreport.rules import eu


def _modes_passed_by_sar(
    context: CheckContext, too_far: bool
) -> Iterator[tuple[Radio, list[Mode]]]:
    """Give each radio's modes that rest on a SAR from beyond 5 mm, or else from within it."""
    if not context.has_reported_figure:
        return
    used = {
        id(row.mode)
        for row, method, outcome in methods_used(context.runs)
        if method is eu.MEASURED_SAR and outcome.passes and row.mode.body != "implant"
        if at_most(row.mode.separation_mm, eu.BODY_SAR_WITHIN_MM) != too_far
    }
    for radio in context.spec.evaluated:
        if modes := [mode for mode in radio.modes if id(mode) in used]:
            yield radio, modes


def sar_measured_too_far(context: CheckContext) -> Iterator[Observation]:
    """Ask about a SAR at a separation that EN 50566 does not allow for the body."""
    for radio, modes in _modes_passed_by_sar(context, too_far=True):
        farthest = max(modes, key=lambda mode: mode.separation_mm)
        distance = printing.distance(farthest.separation_mm)
        hint = f"<the test distance, at most {eu.BODY_SAR_WITHIN_MM}> mm"
        yield Observation(
            f"{radio.name}: the reported SAR is for a separation of {distance}. For the body and "
            f"limbs, EN 50566 allows a test distance of at most {eu.BODY_SAR_WITHIN_MM} mm.",
            farthest.origin.of("separation"),
            id_key=question_ids.key_for_modes(radio.name, modes),
            question="Is it a body or limb SAR?",
            edits=[
                options.set_for_mode(
                    "Yes: test again, and give the new SAR as well as this distance",
                    *(radio, farthest, "separation"),
                    hint=hint,
                )
            ],
            declaration=Declaration(
                "No, it is a head SAR",
                f"The SAR of {radio.name} at more than {eu.BODY_SAR_WITHIN_MM} mm applies to use "
                "in front of the face, and not to use on the body.",
                is_printed=True,
            ),
            modes=modes,
        )


def sar_not_measured_in_contact(context: CheckContext) -> Iterator[Observation]:
    """Note that a newer amendment asks for 0 mm, where the SAR is for up to 5 mm."""
    for radio, modes in _modes_passed_by_sar(context, too_far=False):
        if apart := [mode for mode in modes if mode.separation_mm and mode.body == "head-body"]:
            distance = printing.distance(apart[0].separation_mm)
            message = (
                f"{radio.name}: the reported SAR is for {distance}. "
                "Amendment A2:2025 of EN 50566 requires 0 mm for a body-worn device."
            )
            yield Observation(message, apart[0].origin.of("separation"))
