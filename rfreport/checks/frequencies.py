"""Questions about frequencies that do not fit the names beside them."""

from collections import defaultdict
from collections.abc import Iterator
from math import inf

from rfreport import spectrum
from rfreport.checks import options
from rfreport.checks.context import CheckContext
from rfreport.checks.observation import Declaration, Effect, Observation
from rfreport.common import printing
from rfreport.common.units import at_most
from rfreport.errors import Place
from rfreport.evaluation.simultaneous import RuleSetRun, run_rule_set
from rfreport.inputs import Mode, Radio
from rfreport.result import Option
from rfreport.spectrum.band_names import Nickname, nicknames
from rfreport.spectrum.fit import names_spectrum
from rfreport.spectrum.lookup import in_spans

# A band that passes throughout draws a warning if its ratio is this much above the nickname's.
_WORTH_A_WARNING = 1.05

ModeKey = tuple[str, str]  # the names of a radio and of its mode


def _frequency_place(radio: Radio, mode: Mode) -> Place:
    return mode.origin.keys.get("frequencies") or radio.origin.of("band")


def _set_frequencies(label: str, radio: Radio, mode: Mode, value: str | None = None) -> Option:
    """Offer other frequencies where the mode takes them from: its own key, or the radio's band."""
    if "frequencies" in mode.origin.keys:
        return options.set_for_mode(label, radio, mode, "frequencies", value, "<frequency> MHz")
    return options.set_on_radio(label, radio, "band", value, "<low>-<high> MHz")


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
                _frequency_place(radio, mode),
                id_key=f"{radio.name}: {name} {first} {frequencies}",
                question="Is the frequency or its unit mistyped?",
                edits=[_set_frequencies("Yes", radio, mode)],
                declaration=Declaration(
                    "No, it is right", f"The frequencies of {radio.name}, {name} are as stated."
                ),
                modes=[mode for mode in radio.modes if mode.name == name],
            )


def _nicknames_of(radio: Radio) -> Iterator[tuple[Mode, Nickname]]:
    """Find round frequencies, such as "6 GHz", that are given as a band or beside a technology."""
    by_span = {(nickname.figure_mhz,) * 2: nickname for nickname in nicknames().values()}
    channels_mhz: dict[str, set[float]] = defaultdict(set)
    for mode in radio.modes:
        channels_mhz[mode.name].update(
            mhz for span in mode.frequencies_mhz for mhz in span if mhz % 100
        )
    for mode in radio.modes:
        for nickname in filter(None, map(by_span.get, mode.frequencies_mhz)):
            # Beside 5180 and 5240 MHz, 5200 is a channel too.
            if any(in_spans(mhz, [nickname.loose_mhz]) for mhz in channels_mhz[mode.name]):
                continue
            if mode.origin.frequencies_are_band or names_spectrum(f"{radio.name} {mode.name}"):
                yield mode, nickname


def _with_whole_bands(radio: Radio) -> Radio:
    """Add a mode over the whole band beside each mode that has only the band's nickname."""
    whole = [
        mode.model_copy(update={"frequencies_mhz": (nickname.span_mhz,)})
        for mode, nickname in _nicknames_of(radio)
    ]
    return radio.model_copy(update={"modes": (*radio.modes, *whole)})


def _worst_ratios(run: RuleSetRun) -> dict[ModeKey, float]:
    """Give each mode's highest ratio to its limit, which is infinite if it fails."""
    worst: dict[ModeKey, float] = defaultdict(float)
    for row in run.rows:
        key, outcome = (row.radio.name, row.mode.name), row.evaluation.outcome
        worst[key] = max(worst[key], outcome.ratio if outcome and outcome.passes else inf)
    return worst


def _effects_of_whole_bands(context: CheckContext) -> dict[ModeKey, Effect]:
    """Evaluate all the nicknames as whole bands at once, and give the effect on each mode."""
    spec = context.spec
    widened = spec.model_copy(update={"radios": tuple(map(_with_whole_bands, spec.radios))})
    effects: dict[ModeKey, Effect] = defaultdict(lambda: Effect.NONE)
    for run in context.runs:
        widened_run = run_rule_set(widened, run.rules)
        radios_in_new_fails = {
            part.radio
            for old, new in zip(run.sums, widened_run.sums, strict=True)
            for part in new.contributions
            if old.passes and not new.passes
        }
        before, after = _worst_ratios(run), _worst_ratios(widened_run)
        for key in (key for key in before if after[key] > before[key]):
            if after[key] == inf or key[0] in radios_in_new_fails:
                effects[key] = Effect.FAILS
            elif not at_most(after[key], before[key] * _WORTH_A_WARNING):
                effects[key] = max(effects[key], Effect.LESS_MARGIN)
    return effects


def band_nickname_as_frequency(context: CheckContext) -> Iterator[Observation]:
    """Ask about a band called "6GHz", which is read as 6000 MHz though it runs on to 7125."""
    suspects = [
        (radio, mode, nickname)
        for radio in context.spec.radios
        for mode, nickname in _nicknames_of(radio)
    ]
    effects = _effects_of_whole_bands(context) if suspects else {}
    for radio, mode, nickname in suspects:
        band = f"{printing.span(*nickname.span_mhz)} MHz"
        frequency = f"{printing.plain(nickname.figure_mhz)} MHz"
        yield Observation(
            f"{radio.name}: {nickname.name} is evaluated as the single frequency {frequency}. "
            f"Elsewhere in the band of that name, {band}, the exposure ratio is higher.",
            _frequency_place(radio, mode),
            id_key=f"{radio.name}: {nickname.name}",
            question=f"Does {nickname.name} mean the whole band?",
            edits=[_set_frequencies(f"Yes, {band}", radio, mode, band.replace("–", "-"))],
            declaration=Declaration(
                "No",
                f"In the {nickname.name} band, {radio.name} transmits only at {frequency}.",
                True,
            ),
            effect=effects[radio.name, mode.name],
            modes=[mode],
        )
