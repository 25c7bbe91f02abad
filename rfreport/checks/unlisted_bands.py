"""Questions about bands that a name or a list of channels implies, and that are not evaluated."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache, partial

from rfreport import spectrum
from rfreport.checks import mode_changes, options, question_ids
from rfreport.checks.context import CheckContext
from rfreport.checks.doubts import Doubt
from rfreport.checks.maximum_gains import limit_exceeded_at
from rfreport.checks.observation import Declaration, Observation
from rfreport.checks.what_if import Step, TrialChange
from rfreport.common import printing
from rfreport.errors import Place, quoted
from rfreport.inputs import Mode, Radio, SpanMhz
from rfreport.quantities.named_frequencies import names_channels, spans_as_6_ghz_channels
from rfreport.quantities.numbers import normalised
from rfreport.spec.evidence import ResolvedSpec
from rfreport.spec.table_evidence import RadioTable
from rfreport.spectrum.fit import SLACK
from rfreport.spectrum.services import lies_in, overlaps

_SIX_GHZ_FROM_MHZ = 5925


def _moved_to(mode: Mode, spans_mhz: Sequence[SpanMhz]) -> Mode:
    """Put a mode in another band, to which its test results do not apply."""
    moved = mode_changes.with_fields(mode, frequencies_mhz=tuple(spans_mhz))
    return mode_changes.without_reported(moved)


def _ranges_text(spans_mhz: Sequence[SpanMhz]) -> str:
    return ", ".join(printing.span(*span) for span in spans_mhz).replace("–", "-") + " MHz"


def _is_used(band: spectrum.NamedBand, name: str, radio: Radio) -> bool:
    """Tell whether a band that `name` lists has a frequency, in a mode that may stand for it."""
    ranges = (*band.spans_mhz, *band.downlink_mhz)
    spans_mhz = (
        span
        for mode in radio.modes
        if name == radio.name or band in (spectrum.bands_in(mode.name) or [band])
        for span in mode.frequencies_mhz
    )
    return any(
        lies_in(span, ranges, SLACK) or any(overlaps(span, own) for own in ranges)
        for span in spans_mhz
    )


def _unused_bands(radio: Radio) -> Iterator[tuple[str, list[spectrum.NamedBand], list[Mode]]]:
    """Find the names that list several bands, of which the radio's modes use only some."""
    names = {radio.name, *(mode.name for mode in radio.modes)}
    lists_bands = {name for name in names if len(spectrum.bands_in(name)) > 1}
    modes_by_name = defaultdict(list)
    for mode in radio.modes if lists_bands else ():
        for name in () if mode.fields else {mode.name: None, radio.name: None}:
            if name in lists_bands:
                modes_by_name[name].append(mode)
    for name, modes in modes_by_name.items():
        named = spectrum.bands_in(name)
        unused = [band for band in named if not _is_used(band, name, radio)]
        # If none is used, the frequency itself is in doubt, and is asked about elsewhere.
        if 0 < len(unused) < len(named):
            yield name, unused, modes


def _named_band_question(
    radio: Radio, name: str, bands: Sequence[spectrum.NamedBand], modes: list[Mode], outcome: str
) -> Observation:
    spans = [span for band in bands for span in band.spans_mhz]
    listed = printing.listed(band.name for band in bands)
    return Observation(
        f"{radio.name}: {quoted(name)} names {listed}, but no frequency there is "
        f"evaluated. With the same power there, {outcome}.",
        modes[0].origin.of("frequencies"),
        id_key=question_ids.key_for_modes(f"{radio.name}|{name}|{spans}", modes),
        question=f"Does it transmit in {listed}?",
        edits=[options.add_mode("Yes", radio, _ranges_text(spans))],
        declaration=Declaration(
            "No", f"{radio.name} does not transmit in {listed}.", is_printed=True
        ),
        modes=modes,
    )


def named_band_without_frequency(context: CheckContext) -> Iterator[Observation | Doubt]:
    """Ask about "LTE B2/B4/B12" at 1880 MHz alone, if another band would fail or limit the gain."""
    for radio in context.spec.radios:
        for name, bands, modes in _unused_bands(radio):
            spans = [span for band in bands for span in band.spans_mhz]
            ask = partial(_named_band_question, radio, name, bands, modes)
            if any(limit_exceeded_at(context, radio, mode, spans) for mode in modes):
                yield ask("the maximum gain would be lower")
            else:
                moved = partial(_moved_to, spans_mhz=spans)
                change = TrialChange(modes, moved, Step.REPLACE, one_of="frequency")
                yield Doubt(partial(ask, "the product would fail"), [change])


def _typed_frequencies(context: CheckContext) -> dict[Place, str]:
    """Give the text of each radio's `band` and each mode's `frequencies`, by its place."""
    nodes = [
        row.values.get("frequencies") for own in context.evidence(RadioTable) for row in own.rows
    ]
    for resolved in context.evidence(ResolvedSpec):
        for radio in resolved.written.radios or ():
            nodes.append(radio.node.get("band"))
            nodes += (mode.node.get("frequencies") for mode in radio.modes or ())
    return {
        node.place: node if isinstance(node, str) else ", ".join(map(str, node))
        for node in nodes
        if node
    }


def _six_ghz_question(
    radio: Radio, modes: Sequence[Mode], typed: str, spans: Sequence[SpanMhz]
) -> Observation:
    mode, six_ghz = modes[0], _ranges_text(spans)
    return Observation(
        f"{radio.name}, {mode.name}: {quoted(typed)} is read as "
        f"{_ranges_text(mode.frequencies_mhz)}. In the 6 GHz band it is {six_ghz}, where the "
        "product would fail.",
        options.frequencies_place(radio, mode),
        id_key=question_ids.key_for_modes(f"{radio.name}|{mode.name}|6 GHz channels", modes),
        question="Are these 6 GHz channels?",
        edits=[options.set_frequencies("Yes", radio, mode, six_ghz)],
        declaration=Declaration(
            "No", f"The channels of {radio.name}, {mode.name} are in the 2.4 and 5 GHz bands."
        ),
        modes=modes,
    )


def channels_may_be_at_6_ghz(context: CheckContext) -> Iterator[Doubt]:
    """Ask about "802.11ax ch 1, 149", which is read as 2412 and 5745 MHz, if 6 GHz would fail."""
    typed_at = _typed_frequencies(context)
    plain = cache(normalised)  # a long table repeats a few frequencies
    if not any(names_channels(plain(typed)) for typed in set(typed_at.values())):
        return
    for radio in context.spec.radios:
        has_band_below = radio.bands_mhz and max(map(max, radio.bands_mhz)) <= _SIX_GHZ_FROM_MHZ
        by_text = defaultdict(list)
        for mode in radio.modes:
            own = mode.origin.keys.get("frequencies")
            if max(map(max, mode.frequencies_mhz)) <= _SIX_GHZ_FROM_MHZ and not (
                own and has_band_below
            ):
                by_text[mode.name, typed_at.get(own or radio.origin.of("band"), "")].append(mode)
        for (name, typed), modes in by_text.items():
            if spans := spans_as_6_ghz_channels(plain(typed), f"{radio.name} {name}"):
                ask = partial(_six_ghz_question, radio, modes, typed, spans)
                yield Doubt(ask, [mode_changes.moving(modes, spans)])
