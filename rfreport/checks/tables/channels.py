"""Checks that a row's channel, band and technology fit its frequencies."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

from rfreport import spectrum
from rfreport.checks.tables.edits import in_table
from rfreport.checks.tables.row_questions import RowQuestion, for_each_table
from rfreport.inputs import SpanMhz
from rfreport.spec.table_evidence import ResolvedRow
from rfreport.spectrum.fit import names_spectrum
from rfreport.tables.rows.records import NamedSpectrum


@lru_cache(maxsize=4096)
def _why_labels_misfit(
    name: str,
    named: NamedSpectrum,
    spans: tuple[SpanMhz, ...],
    channel: int | None,
    takes_radio_band: bool,
) -> str | None:
    """Say why labels do not fit frequencies. Of a radio's bands, any one may fit."""
    labels = f"{named.technology} {named.band}".strip()
    candidates = [(span,) for span in spans] if takes_radio_band else [spans]
    if all(spectrum.misfit(name, candidate) for candidate in candidates):
        return None  # the check on every mode's name asks about this
    if not named.is_near and any(spectrum.misfit(labels, candidate) for candidate in candidates):
        return None  # a title may speak of other rows
    if takes_radio_band and channel is None:  # a radio's band may be wider than the row's
        candidates += [((end, end),) for span in spans for end in span]
    reasons = [spectrum.misfit(labels, candidate, channel) for candidate in candidates]
    return reasons[0] if all(reasons) else None


@for_each_table
def labels_do_not_fit_frequency(rows: Sequence[ResolvedRow]) -> Iterator[RowQuestion]:
    """Ask about a row such as "802.11b, channel 6, 2462 MHz"."""
    for row in rows:
        mode, named, channel = row.modes[0], row.spectrum.named, row.spectrum.channel
        says_more_than_name = named.technology != mode.name or channel is not None
        if not (named.band or (named.technology and says_more_than_name)):
            continue
        name = mode.name if names_spectrum(mode.name) else ""
        takes_radio_band = "frequencies" not in row.values
        reason = _why_labels_misfit(name, named, mode.frequencies_mhz, channel, takes_radio_band)
        if reason:
            column = row.source.layout.label("channel", "band", "technology")
            place = row.source.place(column) if column else row.values.place
            yield RowQuestion(
                f"misfit {mode.name}",
                reason,
                place,
                f"{mode.name}: {reason}. Only the frequency is evaluated.",
                "Is the frequency wrong?",
                [in_table("Yes: correct it", place)],
                f"The frequency of {mode.name} is right as evaluated.",
            )
