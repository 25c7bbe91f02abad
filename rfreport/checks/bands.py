"""Checks that a radio's bands and its modes' frequencies cover each other."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import partial

from rfreport.checks import mode_changes, options, question_ids
from rfreport.checks.context import CheckContext, modes_of
from rfreport.checks.doubts import Doubt
from rfreport.checks.labels import mode_label
from rfreport.checks.observation import Declaration, Observation
from rfreport.common import printing
from rfreport.evaluation.rows import EvaluatedRow
from rfreport.evaluation.simultaneous import RuleSetRun
from rfreport.inputs import Mode, Radio, SpanMhz

_MOST_LISTED = 6  # frequencies or bands in one message
# A band that is one frequency comes from a list of channels, which a mode need only be near.
_NEAR_CHANNEL = 1.05


def _is_covered(span: SpanMhz, bands: Sequence[SpanMhz]) -> bool:
    """Tell whether a range lies within one band, or within several that touch."""
    reached_mhz = span[0]
    for low_mhz, high_mhz in sorted(bands):
        if low_mhz <= reached_mhz <= high_mhz:
            if span[1] <= high_mhz:
                return True
            reached_mhz = high_mhz
    return False


def frequency_outside_band(context: CheckContext) -> Iterator[Observation]:
    """Ask about a mode whose frequencies are not all within its radio's bands."""
    for radio in context.spec.radios:
        if not radio.bands_mhz:
            continue
        outside: dict[str, dict[SpanMhz, Mode]] = defaultdict(dict)
        for mode in radio.modes:
            for span in mode.frequencies_mhz:
                if not _is_covered(span, radio.bands_mhz):
                    outside[mode.name].setdefault(span, mode)
        bands = printing.listed(printing.span(*band) for band in radio.bands_mhz[:_MOST_LISTED])
        for name, modes_by_span in outside.items():
            spans = [printing.span(*span) for span in sorted(modes_by_span)]
            mode = next(iter(modes_by_span.values()))
            listed = printing.listed(spans[:_MOST_LISTED])
            yield Observation(
                f"{radio.name}, {name} is evaluated at {listed} MHz, which is outside the "
                f"radio's {bands} MHz.",
                mode.origin.of("frequencies"),
                id_key=f"{radio.name}|{name}|{spans}|{sorted(radio.bands_mhz)}",
                question="Is the frequency mistyped, or is a band missing?",
                edits=[
                    options.set_for_mode(
                        "The frequency is mistyped", radio, mode, "frequencies", hint="<frequency>"
                    ),
                    options.set_on_radio("A band is missing", radio, "band", hint="<every band>"),
                ],
                declaration=Declaration(
                    "Both are right", f"{radio.name}, {name} transmits at {listed} MHz."
                ),
                modes=list(modes_by_span.values()),
            )


def _overlaps(band: SpanMhz, span: SpanMhz) -> bool:
    slack = _NEAR_CHANNEL if band[0] == band[1] else 1
    return span[0] <= band[1] * slack and band[0] <= span[1] * slack


def _unused_band_question(radio: Radio, band: str) -> Observation:
    return Observation(
        f"{radio.name} lists the band {band} MHz, but has no mode in it.",
        radio.origin.of("band"),
        id_key=question_ids.BAND_UNUSED.format(radio=radio.name, band=band),
        question="Does it transmit in that band?",
        edits=[options.add_mode("Yes", radio, f"{band} MHz")],
        declaration=Declaration(
            "No", f"{radio.name} does not transmit in the band {band} MHz.", is_printed=True
        ),
        modes=radio.modes,
    )


def band_without_mode(context: CheckContext) -> Iterator[Observation]:
    """Ask about a band that the exhibit would list, though no mode is evaluated in it."""
    for radio in context.spec.evaluated:
        spans = {span for mode in radio.modes for span in mode.frequencies_mhz}
        # A frequency outside the bands is asked about already, and may be the same slip.
        if not all(_is_covered(span, radio.bands_mhz) for span in spans):
            continue
        for band in radio.bands_mhz:
            if not any(_overlaps(band, span) for span in spans):
                yield _unused_band_question(radio, printing.span(*band))


def _frequency_mhz(row: EvaluatedRow) -> float:
    return row.evaluation.source.frequency_mhz


def _untested_edges(rows: Sequence[EvaluatedRow]) -> Iterator[tuple[float, list[EvaluatedRow]]]:
    """Find each band edge at which a mode has no row, with the rows of its nearest channel."""
    for low_mhz, high_mhz in rows[0].radio.bands_mhz:
        channels = [mhz for mhz in map(_frequency_mhz, rows) if low_mhz <= mhz <= high_mhz]
        if not channels:
            continue
        for edge_mhz, nearest_mhz in ((low_mhz, min(channels)), (high_mhz, max(channels))):
            if nearest_mhz != edge_mhz:
                yield edge_mhz, [row for row in rows if _frequency_mhz(row) == nearest_mhz]


def _band_edge_question(nearest: Sequence[EvaluatedRow], edge_mhz: float) -> Observation:
    row, edge = nearest[0], printing.plain(edge_mhz)
    subject = question_ids.BAND_EDGE_WORSE.format(mode=mode_label(row), edge=edge)
    channel = printing.plain(_frequency_mhz(row))
    return Observation(
        f"{mode_label(row)} passes at {channel} MHz, but the same power would fail at the edge of "
        f"its band, {edge} MHz.",
        row.mode.origin.of("frequencies"),
        id_key=question_ids.key_for_rows(subject, nearest),
        question=f"Does it have a channel between {channel} MHz and that edge?",
        edits=[options.add_mode("Yes", row.radio, "<the channel nearest the edge>")],
        declaration=Declaration(
            "No",
            f"{mode_label(row)} has no channel nearer to {edge} MHz than {channel} MHz.",
            is_printed=True,
        ),
        modes=[row.mode for row in nearest],
    )


def _passing_modes_with_bands(run: RuleSetRun) -> Iterator[list[EvaluatedRow]]:
    """Go through the rows of each mode that passes throughout, and whose radio lists its bands."""
    by_mode = defaultdict(list)
    for row in run.rows:
        if row.radio.bands_mhz:
            by_mode[mode_label(row)].append(row)
    return (rows for rows in by_mode.values() if all(row.evaluation.passes for row in rows))


def band_edge_would_fail(context: CheckContext) -> Iterator[Doubt]:
    """Ask about a mode that would fail at a band's edge, with the power of its nearest channel."""
    for run in context.runs:
        for rows in _passing_modes_with_bands(run):
            for edge_mhz, nearest in _untested_edges(rows):
                change = mode_changes.moving(modes_of(nearest), [(edge_mhz, edge_mhz)])
                ask = partial(_band_edge_question, nearest, edge_mhz)
                yield Doubt(ask, [change], rules=run.rules)
