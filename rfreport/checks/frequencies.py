"""Questions about frequencies that do not fit the names beside them."""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial

from rfreport import spectrum
from rfreport.checks import mode_changes, options
from rfreport.checks.context import CheckContext
from rfreport.checks.doubts import Doubt
from rfreport.checks.observation import Declaration, Observation
from rfreport.common import printing
from rfreport.inputs import Mode, Radio, SpanMhz
from rfreport.spectrum.band_names import Nickname, nicknames
from rfreport.spectrum.fit import names_spectrum
from rfreport.spectrum.lookup import in_spans

# A band that passes throughout draws a warning if its ratio is this much above the nickname's.
_WORTH_A_WARNING = 1.05


def _misfit(radio: Radio, mode: Mode) -> str | None:
    """Say how a mode's frequencies contradict its name, or else its radio's name."""
    spans = mode.frequencies_mhz
    name = mode.name if names_spectrum(mode.name) else f"{radio.name} {mode.name}"
    # A mode that takes all of its radio's bands is covered if its own band is one of them.
    is_inherited = "frequencies" not in mode.origin.keys
    if is_inherited and any(not spectrum.misfit(name, [span]) for span in spans):
        return None
    return spectrum.misfit(name, spans)


def frequency_does_not_fit_name(context: CheckContext) -> Iterator[Observation]:
    """Ask about a mode such as "802.11b" at 2.412 MHz: once, however many rows have the slip."""
    for radio in context.spec.radios:
        distinct = {(mode.name, mode.frequencies_mhz): mode for mode in radio.modes}
        first_modes: dict[str, Mode] = {}
        reasons: dict[str, list[str]] = defaultdict(list)
        for mode in distinct.values():
            if reason := _misfit(radio, mode):
                first_modes.setdefault(mode.name, mode)
                reasons[mode.name].append(reason)
        for name, mode in first_modes.items():
            first, *others = dict.fromkeys(reasons[name])
            more = f" The same applies to {len(others)} more of its rows." if others else ""
            frequencies = sorted(spans for other, spans in distinct if other == name)
            yield Observation(
                f"{radio.name}, {name}: {first}.{more}",
                options.frequencies_place(radio, mode),
                id_key=f"{radio.name}: {name} {first} {frequencies}",
                question="Is the frequency or its unit mistyped?",
                edits=[options.set_frequencies("Yes", radio, mode)],
                declaration=Declaration(
                    "No, it is right", f"The frequencies of {radio.name}, {name} are as stated."
                ),
                modes=[mode for mode in radio.modes if mode.name == name],
            )


def _nicknames_of(radio: Radio) -> Iterator[tuple[Mode, Nickname]]:
    """Find round frequencies, such as "6 GHz", that are given as a band or beside a technology."""
    by_span = {(nickname.figure_mhz,) * 2: nickname for nickname in nicknames().values()}
    rounded = [mode for mode in radio.modes if not by_span.keys().isdisjoint(mode.frequencies_mhz)]
    spans_by_name: dict[str, set[SpanMhz]] = defaultdict(set)
    for mode in radio.modes if rounded else ():
        spans_by_name[mode.name].update(mode.frequencies_mhz)
    for mode in rounded:
        for nickname in filter(None, map(by_span.get, mode.frequencies_mhz)):
            # Beside 5180 and 5240 MHz, 5200 is a channel too.
            channels_mhz = (mhz for span in spans_by_name[mode.name] for mhz in span if mhz % 100)
            if any(in_spans(mhz, [nickname.loose_mhz]) for mhz in channels_mhz):
                continue
            if mode.origin.frequencies_are_band or names_spectrum(f"{radio.name} {mode.name}"):
                yield mode, nickname


def _nickname_question(radio: Radio, modes: list[Mode], nickname: Nickname) -> Observation:
    mode = modes[0]
    band = f"{printing.span(*nickname.span_mhz)} MHz"
    frequency = f"{printing.plain(nickname.figure_mhz)} MHz"
    return Observation(
        f"{radio.name}: {nickname.name} is evaluated as the single frequency {frequency}. "
        f"Elsewhere in the band of that name, {band}, the exposure ratio is higher.",
        options.frequencies_place(radio, mode),
        id_key=f"{radio.name}: {nickname.name}",
        question=f"Does {nickname.name} mean the whole band?",
        edits=[options.set_frequencies(f"Yes, {band}", radio, mode, band.replace("–", "-"))],
        declaration=Declaration(
            "No",
            f"In the {nickname.name} band, {radio.name} transmits only at {frequency}.",
            is_printed=True,
        ),
        modes=modes,
    )


def band_nickname_as_frequency(context: CheckContext) -> Iterator[Doubt]:
    """Ask about a band called "6GHz", which is read as 6000 MHz though it runs on to 7125."""
    for radio in context.spec.radios:
        modes_by_nickname = defaultdict(list)
        for mode, nickname in _nicknames_of(radio):
            modes_by_nickname[nickname].append(mode)
        for nickname, modes in modes_by_nickname.items():
            yield Doubt(
                partial(_nickname_question, radio, modes, nickname),
                [mode_changes.moving(modes, [nickname.span_mhz])],
                warns_from=_WORTH_A_WARNING,
            )
