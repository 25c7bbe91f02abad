"""Sentences of the conclusion that several rule sets share."""

from collections.abc import Sequence

from rfreport.rules.base import FollowUp, Method, SourceEvaluation
from rfreport.rules.measured_sar import HIGHEST_MHZ

# By the kind of measurement.
EXCEEDED = {
    "sar": "The reported SAR exceeds the limit.",
    "density": "The reported power density exceeds the limit.",
    "measured": "A measured field exceeds its limit.",
}
_HEATING_FROM_MHZ = 0.1


def low_frequency(evaluation: SourceEvaluation) -> FollowUp:
    """Say what a source below 10 MHz needs."""
    heating = evaluation.source.frequency_mhz >= _HEATING_FROM_MHZ
    also = ", and a thermal assessment from 100 kHz" if heating else ""
    return FollowUp(f"A nerve stimulation assessment is required below 10 MHz{also}.")


def needed(evaluation: SourceEvaluation, mpe: Method, limit_name: str) -> FollowUp:
    """Say what a failing source needs next.

    `limit_name` is the regime's word, such as "MPE limit".
    """
    source, method = evaluation.source, evaluation.method
    if method and method.is_measurement:
        return FollowUp(EXCEEDED[method.kind])
    if source.portable:
        if source.frequency_mhz > HIGHEST_MHZ:
            return FollowUp("Power density must be measured or simulated.")
        return FollowUp("SAR evaluation is required.", is_sar_evaluation=True)
    if mpe.excludes(source):
        return FollowUp("The fields must be measured or simulated.")
    # A pinned method may need no gain, and then nothing is known of the power density.
    exempting = method and method.kind == "exemption" and method.is_pinned(source)
    if exempting and (source.known_eirp_mw is None or mpe.evaluate(source).passes):
        return FollowUp(
            f"The chosen exemption is not met: evaluation against the {limit_name} is required."
        )
    return FollowUp(f"The {limit_name} is exceeded at the declared separation.")


def measured(evaluations: Sequence[SourceEvaluation]) -> list[str]:
    """Return a sentence for each kind of measurement that the product passes by."""
    kinds = {evaluation.method.kind for evaluation in evaluations if evaluation.method}
    sentences = {
        "measured": "The measured fields are within their limits.",
        "sar": "The reported SAR is within the limit. No further SAR is required.",
        "density": "The reported power density is within the limit.",
    }
    return [sentence for kind, sentence in sentences.items() if kind in kinds]


def _portable_frequencies_mhz(evaluations: Sequence[SourceEvaluation]) -> list[float]:
    """Return the frequencies of the portable sources, leaving out measured fields."""
    sources = (evaluation.source for evaluation in evaluations)
    return [source.frequency_mhz for source in sources if source.portable and not source.reading]


def passed(evaluations: Sequence[SourceEvaluation], limit_name: str) -> str:
    """Write the conclusion for a product that passes."""
    kinds = {evaluation.method.kind for evaluation in evaluations if evaluation.method}
    portable_mhz = _portable_frequencies_mhz(evaluations)
    sentences = measured(evaluations)
    if "sar" not in kinds and any(mhz <= HIGHEST_MHZ for mhz in portable_mhz):
        sentences.append("No SAR is required.")
    if "density" not in kinds and any(mhz > HIGHEST_MHZ for mhz in portable_mhz):
        sentences.append("Above 6 GHz, no power density evaluation is required.")
    if "far-field" in kinds:
        sentences.append(f"The {limit_name} is met at the declared separation.")
    elif {"measured", "exemption"} <= kinds and not portable_mhz:
        sentences.append("The other radios are exempt.")
    return " ".join(sentences) or "The product is exempt from routine RF exposure evaluation."
