"""Questions about frequencies that do not fit the names beside them."""

from collections import defaultdict
from collections.abc import Iterator
from math import inf

from rfreport import spectrum
from rfreport.common import printing
from rfreport.common.units import at_most
from rfreport.errors import Place, quoted
from rfreport.evaluation.rows import evaluate_rows
from rfreport.evaluation.simultaneous import ratio_sums
from rfreport.inputs import Mode, Radio, Remark, Spec
from rfreport.rules import RULE_SETS
from rfreport.spectrum.band_names import Nickname, nicknames
from rfreport.spectrum.fit import names_spectrum
from rfreport.spectrum.lookup import inside

CODE = "frequency-doubtful"
# A band's end that still passes is asked about only if it is this much worse than the nickname.
_WORTH_ASKING = 1.05


def _place(radio: Radio, mode: Mode) -> Place:
    return mode.origin.keys.get("frequencies") or radio.origin.of("band")


def _question(radio: Radio, mode: Mode, message: str, doubt: str) -> Remark:
    return Remark(CODE, message, _place(radio, mode), doubt=f"{radio.name}: {doubt}")


def _misfit(radio: Radio, mode: Mode) -> str | None:
    """The mode's own name counts first: a radio's may cover several technologies."""
    spans = mode.frequencies_mhz
    text = mode.name if names_spectrum(mode.name) else f"{radio.name} {mode.name}"
    # A mode that takes all of its radio's bands is covered if its own is one of them.
    inherited = "frequencies" not in mode.origin.keys
    if inherited and any(not spectrum.misfit(text, [span]) for span in spans):
        return None
    return spectrum.misfit(text, spans)


def _misfits(spec: Spec) -> Iterator[Remark]:
    for radio in spec.radios:
        # One slip, such as a column's unit, is one question however many rows it reaches.
        found: dict[str, tuple[Mode, dict[str, None]]] = {}
        for mode in {(each.name, each.frequencies_mhz): each for each in radio.modes}.values():
            if why := _misfit(radio, mode):
                found.setdefault(mode.name, (mode, {}))[1][why] = None
        for mode, (first, *others) in found.values():
            more = f" So it is with {len(others)} more of its rows." if others else ""
            message = (
                f"{radio.name}, {mode.name}: {first}.{more} "
                "Is the frequency right, with its unit, or is the name wrong?"
            )
            same = {each.frequencies_mhz for each in radio.modes if each.name == mode.name}
            yield _question(radio, mode, message, f"{mode.name} {first} {sorted(same)}")


def _nicknames_of(radio: Radio) -> Iterator[tuple[Mode, Nickname]]:
    """Round figures beside a technology's name, or given as a band."""
    by_figure = {(each.figure_mhz,) * 2: each for each in nicknames().values()}
    exact: dict[str, set[float]] = defaultdict(set)
    for mode in radio.modes:
        exact[mode.name] |= {mhz for span in mode.frequencies_mhz for mhz in span if mhz % 100}
    for mode in radio.modes:
        for called in filter(None, map(by_figure.get, mode.frequencies_mhz)):
            as_band = "band" in _place(radio, mode).field.lower()
            # Beside 5180 and 5240 MHz, 5200 is a channel too.
            among_channels = any(inside(mhz, [called.loose_mhz]) for mhz in exact[mode.name])
            if (as_band or names_spectrum(f"{radio.name} {mode.name}")) and not among_channels:
                yield mode, called


def _widened(radio: Radio) -> Radio:
    """With a mode over the whole band beside each that has only the band's nickname."""
    whole = [
        mode.model_copy(update={"frequencies_mhz": (called.span_mhz,)})
        for mode, called in _nicknames_of(radio)
    ]
    return radio.model_copy(update={"modes": (*radio.modes, *whole)})


def _ratios(spec: Spec, name: str) -> dict[tuple[str, ...], float]:
    """Under one rule set, the worst ratio of each mode and of each sum; infinite for a fail."""
    rules = RULE_SETS[name]
    entries, worst = evaluate_rows(spec, rules), dict[tuple[str, ...], float]()
    for entry in entries:
        key, outcome = (entry.radio.name, entry.mode.name), entry.evaluation.outcome
        ratio = outcome.ratio if outcome and outcome.passes else inf
        worst[key] = max(worst.get(key, 0), ratio)
    for number, total in enumerate(ratio_sums(spec, rules, entries)):
        worst[(str(number),)] = (total.ratio or 0) if total.passes else inf
    return worst


def _nicknames(spec: Spec) -> Iterator[Remark]:
    """A band called "6GHz" is read as 6000 MHz, though it runs on to 7125."""
    suspects = [(radio, *each) for radio in spec.radios for each in _nicknames_of(radio)]
    if not suspects:
        return
    whole = spec.model_copy(update={"radios": tuple(map(_widened, spec.radios))})
    pairs = [(_ratios(spec, name), _ratios(whole, name)) for name in spec.rules]
    rises = [(key, new[key], old[key]) for old, new in pairs for key in old if new[key] > old[key]]
    tipped = {key for key, new, _ in rises if new == inf}
    worse = {key for key, new, old in rises if not at_most(new, old * _WORTH_ASKING)}
    risen, sum_tipped = {key for key, _, _ in rises}, any(len(key) == 1 for key in tipped)
    summed = {name for group in spec.groups for name in group} if sum_tipped else set()
    for radio, mode, called in suspects:
        key = radio.name, mode.name
        if key in tipped or key in worse or (key in risen and radio.name in summed):
            band = quoted(f"{printing.span(*called.span_mhz)} MHz")
            message = (
                f"{radio.name}: is {called.name} the one frequency that is used, or the name of "
                f"a band? It is evaluated as {printing.plain(called.figure_mhz)} MHz, and part "
                f"of that band is worse. For a band, write its ends, like {band}."
            )
            yield _question(radio, mode, message, called.name)


def review_frequencies(spec: Spec) -> Iterator[Remark]:
    yield from _misfits(spec)
    yield from _nicknames(spec)
