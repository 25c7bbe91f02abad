"""Checks on a spec's files: their encoding, their source, and what `extends` did with them."""

from collections.abc import Iterator

from rfreport.checks.context import CheckContext
from rfreport.checks.observation import Observation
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
        message = (
            f"Is the product without {printing.listed(names)}? The radios of a later file under "
            '"extends" replace those of an earlier one. List all of its radios in one file.'
        )
        yield Observation(message, lost.place, id_key=" ".join(names))


def figures_imported(context: CheckContext) -> Iterator[Observation]:
    """Ask for imported figures to be checked, and ask again whenever one of them changes."""
    if any(resolved.written.imported_from for resolved in context.evidence(ResolvedSpec)):
        message = (
            "The figures were imported from a document. Have you checked each power, frequency, "
            "gain and separation against it, and that no radio or mode is missing?"
        )
        id_key = key_for_modes("imported", context.spec.modes)
        yield Observation(message, context.spec.origin.of("imported_from"), id_key)
