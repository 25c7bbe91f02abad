"""Questions about frequencies that do not fit the names beside them."""

from collections import defaultdict
from collections.abc import Iterator
from math import inf

from rfreport import spectrum
from rfreport.checks.context import CheckContext
from rfreport.checks.observation import Observation
from rfreport.common import printing
from rfreport.common.units import at_most
from rfreport.errors import quoted
from rfreport.evaluation.simultaneous import RuleSetRun, run_rule_set
from rfreport.inputs import Mode, Radio
from rfreport.spectrum.band_names import Nickname, nicknames
from rfreport.spectrum.fit import names_spectrum
from rfreport.spectrum.lookup import in_spans

# A band that passes throughout is asked about only if its ratio is this much above the nickname's.
_WORTH_ASKING = 1.05

ModeKey = tuple[str, str]  # the names of a radio and of its mode


def _question(radio: Radio, mode: Mode, message: str, subject: str) -> Observation:
    place = mode.origin.keys.get("frequencies") or radio.origin.of("band")
    return Observation(message, place, id_key=f"{radio.name}: {subject}")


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
            more = f" So it is with {len(others)} more of its rows." if others else ""
            message = (
                f"{radio.name}, {name}: {first}.{more} "
                "Is the frequency right, with its unit, or is the name wrong?"
            )
            frequencies = sorted(spans for other, spans in distinct if other == name)
            yield _question(radio, mode, message, f"{name} {first} {frequencies}")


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


def _modes_worse_over_whole_band(context: CheckContext) -> set[ModeKey]:
    """Find the modes that would be clearly worse, or would fail a sum, over their whole band."""
    spec = context.spec
    widened = spec.model_copy(update={"radios": tuple(map(_with_whole_bands, spec.radios))})
    slightly_worse, clearly_worse, a_sum_fails = set(), set(), False
    for run in context.runs:
        widened_run = run_rule_set(widened, run.rules)
        before, after = _worst_ratios(run), _worst_ratios(widened_run)
        slightly_worse |= {key for key in before if after[key] > before[key]}
        clearly_worse |= {
            key for key in before if not at_most(after[key], before[key] * _WORTH_ASKING)
        }
        sums = zip(run.sums, widened_run.sums, strict=True)
        a_sum_fails |= any(old.passes and not new.passes for old, new in sums)
    summed_radios = {name for names in spec.groups for name in names} if a_sum_fails else set()
    return clearly_worse | {key for key in slightly_worse if key[0] in summed_radios}


def band_nickname_as_frequency(context: CheckContext) -> Iterator[Observation]:
    """Ask about a band called "6GHz", which is read as 6000 MHz though it runs on to 7125."""
    suspects = [
        (radio, mode, nickname)
        for radio in context.spec.radios
        for mode, nickname in _nicknames_of(radio)
    ]
    worse = _modes_worse_over_whole_band(context) if suspects else set()
    for radio, mode, nickname in suspects:
        if (radio.name, mode.name) in worse:
            band = quoted(f"{printing.span(*nickname.span_mhz)} MHz")
            message = (
                f"{radio.name}: is {nickname.name} the one frequency that is used, or the name of "
                f"a band? It is evaluated as {printing.plain(nickname.figure_mhz)} MHz, and part "
                f"of that band is worse. For a band, write its ends, like {band}."
            )
            yield _question(radio, mode, message, nickname.name)
