"""Checks on a spec's files: their encoding, their source, and what `extends` did with them."""

from collections.abc import Iterator

from rfreport.checks import options
from rfreport.checks.context import CheckContext
from rfreport.checks.observation import Declaration, Observation
from rfreport.checks.question_ids import key_for_modes
from rfreport.common import printing
from rfreport.errors import quoted
from rfreport.spec.evidence import EncodingAssumed, RadiosReplaced, ResolvedSpec


def encoding_assumed(context: CheckContext) -> Iterator[Observation]:
    """Note each file whose encoding had to be assumed."""
    for file in context.evidence(EncodingAssumed):
        message = (
            "The file is not UTF-8, and was read as Western European (Windows-1252). "
            "Check the accented letters in the exhibit."
        )
        yield Observation(message, file.place)


def radios_replaced(context: CheckContext) -> Iterator[Observation]:
    """Ask about radios that were lost: a user who extends a file for each module expects all."""
    for lost in context.evidence(RadiosReplaced):
        names = [quoted(name) for name in lost.names]
        listed = printing.listed(names)
        hint = "<every radio of the product, in one list>"
        yield Observation(
            f"The evaluation leaves out {listed}: under extends, the radios of a later file "
            "replace those of an earlier one.",
            lost.place,
            id_key=" ".join(names),
            question=f"Does the product contain {listed}?",
            edits=[options.set_at_top("Yes", context.spec, "radios", hint=hint)],
            declaration=Declaration("No", f"This device does not contain {listed}."),
        )


def figures_imported(context: CheckContext) -> Iterator[Observation]:
    """Ask for imported figures to be checked, and ask again whenever one of them changes."""
    if any(resolved.written.imported_from for resolved in context.evidence(ResolvedSpec)):
        yield Observation(
            "The figures were imported from a document, and may have been misread. Compare each "
            "power, frequency, gain and separation with it, and look for missing radios and modes.",
            context.spec.origin.of("imported_from"),
            id_key=key_for_modes("imported", context.spec.modes),
            question="Is anything wrong or missing?",
            declaration=Declaration(
                "No, or no longer", "The imported figures have been checked against their source."
            ),
        )
